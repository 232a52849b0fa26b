//! Reads formulas, files of formulas, and the field's formats: LWB, InToHyLo, KSP and TPTP.
//!
//! Whatever is read prints, in the canonical syntax, to text that reads back as the same formula.
//! An [`Input`] is only split into [`Problem`]s. Each is parsed when asked, on any thread.
//!
//! ```
//! use paragodel_logic::read::Input;
//! use paragodel_logic::{Budget, Logic, Question};
//!
//! let input = Input::new("T: □p → p\np ^ q\n".into())?;
//! let mut formulas = input.problems().map(|problem| {
//!     problem.formula_for(Question::Prove, &Logic::default(), &Budget::default())
//! });
//! assert_eq!(formulas.next().unwrap()?.to_string(), "[]p -> p");
//! assert!(formulas.next().unwrap().is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod blocks;
pub(crate) mod decode;
mod detect;
mod error;
mod field;
mod hints;
mod latex;
mod names;
mod native;
mod parser;
mod scan;
mod split;
mod tptp;

use std::ops::Range;
use std::str::FromStr;
use std::sync::Arc;

pub use detect::Format;
pub use error::{Excerpt, ReadError, Unread, harmless};
pub use names::variable_name;
pub use split::Problems;

use crate::budget::Budget;
use crate::family::{Logic, System};
use crate::formula::Formula;
use crate::question::Question;
pub(crate) use error::{Fault, Parsed, shortened, steers};
pub(crate) use hints::not_unicode;
pub(crate) use scan::{Scanner, is_blank};

/// The most bytes in one input.
pub const MAX_BYTES: usize = 256 << 20;
/// The most connectives nested in each other. A run of `&`, or of `|`, counts once.
pub const MAX_NESTING: usize = 1_000_000;
/// The most modalities nested in each other.
pub const MAX_MODAL_DEPTH: usize = 20_000;
/// The most parentheses open at once.
pub const MAX_PARENTHESES: usize = 10_000_000;

/// A whole file, decoded.
#[derive(Clone, Debug)]
pub struct Input {
    text: Arc<String>,
    format: Format,
}

impl Input {
    /// Decodes the bytes and recognises their format. It fails only past [`MAX_BYTES`], so a
    /// caller need read no more than one byte beyond that.
    pub fn new(bytes: Vec<u8>) -> Result<Input, ReadError> {
        if bytes.len() > MAX_BYTES {
            return Err(too_long(MAX_BYTES));
        }
        let text = decode::text(bytes);
        Ok(Input {
            format: Format::of(&text),
            text: Arc::new(text),
        })
    }

    /// The format that the content shows.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The problems in order, found as they are asked for. Blanks and comments hold none.
    pub fn problems(&self) -> Problems {
        Problems::new(self.clone())
    }
}

fn too_long(limit: usize) -> ReadError {
    let cause = format!("the input is larger than the limit of {} MiB", limit >> 20);
    Fault::new(0..0, cause)
        .mend("split it into several files")
        .locate("", 0, 1)
}

/// One problem of an input, not yet parsed.
#[derive(Clone, Debug)]
pub struct Problem {
    input: Input,
    name: Option<Range<usize>>,
    body: Range<usize>,
    /// The number of the line on which the body starts.
    line: usize,
    /// What splitting already found to be wrong.
    fault: Option<Fault>,
}

impl Problem {
    /// One formula or entailment, as given on a command line. It may have a name, and span lines.
    pub fn of_formula(text: &str) -> Problem {
        split::whole(Input {
            text: Arc::new(text.to_owned()),
            format: Format::Native,
        })
    }

    /// Its own name, or else its line number.
    pub fn name(&self) -> String {
        self.own_name()
            .map_or_else(|| self.line.to_string(), str::to_owned)
    }

    /// The name that the input gives it, if any.
    pub fn own_name(&self) -> Option<&str> {
        self.name.clone().map(|name| &self.input.text[name])
    }

    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its text, without the name.
    pub fn text(&self) -> &str {
        &self.input.text[self.body.clone()]
    }

    /// Its formula, and the questions that may be asked of it.
    pub fn parse(&self, budget: &Budget) -> Result<Statement, Unread> {
        self.statement(budget).map_err(|fault| self.unread(fault))
    }

    /// Its formula, provided that the question may be asked of it and the logic has its connectives.
    pub fn formula_for(
        &self,
        question: Question,
        logic: &Logic,
        budget: &Budget,
    ) -> Result<Formula, Unread> {
        let statement = self.parse(budget)?;
        match (statement.only, statement.negation) {
            (Some((only, fault)), _) if only != question => Err(self.unread(fault)),
            (_, Some(span)) if logic.system == System::Kbig => Err(self.unread(
                Fault::new(span, "kbig has no De Morgan negation `!`")
                    .mend("use Gödel negation `~`, or choose another logic"),
            )),
            _ => Ok(statement.formula),
        }
    }

    fn statement(&self, budget: &Budget) -> Parsed<Statement> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let scanner = Scanner::new(&self.input.text, self.body.clone());
        match self.input.format {
            Format::Native if self.body.len() > MAX_PRINTED => Err(Fault::new(
                self.body.start..self.body.start,
                too_long(MAX_PRINTED).cause(),
            )),
            Format::Native => native::statement(scanner, budget),
            Format::Lwb => blocks::lwb(scanner, budget),
            Format::InToHyLo => blocks::intohylo(scanner, budget),
            Format::Ksp => blocks::ksp(scanner, budget),
            Format::Tptp => tptp::problem(scanner, budget),
        }
    }

    fn unread(&self, fault: Fault) -> Unread {
        match fault.stop() {
            Some(stop) => Unread::Stopped(stop),
            None => Unread::Bad(fault.locate(&self.input.text, self.body.start, self.line)),
        }
    }
}

/// What a problem says.
#[derive(Clone, Debug)]
pub struct Statement {
    /// The formula. That of `A, B |= C` is `A & B -> C`.
    pub formula: Formula,
    /// The one question that may be asked, and the objection to the other.
    only: Option<(Question, Fault)>,
    /// The place of the first De Morgan negation.
    negation: Option<Range<usize>>,
}

impl Statement {
    fn plain(formula: Formula) -> Statement {
        Statement {
            formula,
            only: None,
            negation: None,
        }
    }

    /// Whether this question may be asked. An entailment can only be proved.
    pub fn may_be_asked(&self, question: Question) -> bool {
        self.only.as_ref().is_none_or(|(only, _)| *only == question)
    }
}

/// The canonical print of a formula can be longer than its file, and must still read back.
const MAX_PRINTED: usize = 4 * MAX_BYTES;

/// Reads one formula or entailment under a budget. Line ends count as spaces.
pub fn formula(text: &str, budget: &Budget) -> Result<Formula, Unread> {
    if text.len() > MAX_PRINTED {
        return Err(Unread::Bad(too_long(MAX_PRINTED)));
    }
    if let Some(fault) = split::name_cut_by_comment(text, 0).or_else(|| split::unwanted_name(text))
    {
        return Err(fault.locate(text, 0, 1).into());
    }
    match native::statement(Scanner::new(text, 0..text.len()), budget) {
        Ok(statement) => Ok(statement.formula),
        Err(fault) => Err(fault
            .stop()
            .map_or_else(|| fault.locate(text, 0, 1).into(), Unread::Stopped)),
    }
}

impl FromStr for Formula {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Formula, ReadError> {
        formula(text, &Budget::default()).map_err(|unread| match unread {
            Unread::Bad(error) => error,
            Unread::Stopped(_) => unreachable!("the default budget never ends"),
        })
    }
}
