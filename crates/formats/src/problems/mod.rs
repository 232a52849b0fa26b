//! Reads files of formulas, and other tools' formats: LWB, InToHyLo, KSP, TPTP and DIMACS.
//!
//! Whatever is read prints, in the canonical syntax, to text that reads back as the same formula.
//! An [`Input`] is only split into [`Problem`]s. Each is parsed when asked, on any thread.
//!
//! ```
//! use paragodel_formats::problems::Input;
//! use paragodel_logic::{Budget, Logic, Question};
//!
//! let input = Input::new("T: □p → p\np ^ q\n".into())?;
//! let mut formulas = input.problems().map(|problem| {
//!     problem.statement_for(Question::Prove, &Logic::default(), &Budget::default())
//! });
//! assert_eq!(formulas.next().unwrap()?.formula.to_string(), "[]p -> p");
//! assert!(formulas.next().unwrap().is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod detect;
mod foreign;
mod split;

use std::ops::Range;
use std::sync::Arc;

use paragodel_logic::read::{
    Fault, MAX_BYTES, MAX_PRINTED, Parsed, ReadError, Scanner, Unread, too_long,
};
use paragodel_logic::{Budget, Logic, Question, System};

use crate::read::{Statement, Warning, native};

pub use detect::Format;
use foreign::{dimacs, intohylo, ksp, lwb, tptp};
pub use split::Problems;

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
        let text = crate::encoding::text(bytes);
        Ok(Input {
            format: Format::of(&text),
            text: Arc::new(text),
        })
    }

    /// The format that the content shows.
    pub fn format(&self) -> Format {
        self.format
    }
}

/// One problem of an input, not yet parsed.
#[derive(Clone, Debug)]
pub struct Problem {
    input: Input,
    name: Option<Range<usize>>,
    body: Range<usize>,
    /// The number of the line on which the body starts.
    line: usize,
    /// The title above its block, in LWB.
    title: Option<Range<usize>>,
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

    /// The format of the input that it is part of.
    pub fn format(&self) -> Format {
        self.input.format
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
    pub fn parse(&self, logic: &Logic, budget: &Budget) -> Result<Statement, Unread> {
        self.statement(logic, budget)
            .map_err(|fault| self.unread(fault))
    }

    /// What it says, provided that the question may be asked of it and the logic has its connectives.
    pub fn statement_for(
        &self,
        question: Question,
        logic: &Logic,
        budget: &Budget,
    ) -> Result<Statement, Unread> {
        let mut statement = self.parse(logic, budget)?;
        statement.warnings.extend(self.other_logic(logic));
        match (statement.only.clone(), statement.negation.clone()) {
            (Some((only, fault)), _) if only != question => Err(self.unread(fault.unsupported())),
            (_, Some(span)) if logic.system == System::Kbig => Err(self.unread(
                Fault::new(span, "kbig has no De Morgan negation `!`")
                    .mend("use Gödel negation `~`, or choose another logic")
                    .unsupported(),
            )),
            _ => Ok(statement),
        }
    }

    /// Fails if it has a name that would do for a problem, and not for a premise.
    pub fn fits_premise(&self) -> Result<(), Unread> {
        let name = self
            .name
            .clone()
            .filter(|_| self.input.format == Format::Native);
        let fault = name.and_then(|place| {
            crate::read::dropped::premise_fault(&self.input.text[place.clone()], self.text(), place)
        });
        fault.map_or(Ok(()), |fault| Err(self.unread(fault)))
    }

    /// Warnings that the file was written for another logic than the one that is asked about.
    fn other_logic(&self, logic: &Logic) -> impl Iterator<Item = Warning> {
        let format = self.input.format.foreign_name();
        let classical = format.filter(|_| logic.system != System::K).map(|format| {
            Warning::new(format!(
                "{format} files are written for classical logic, but this one is asked in a \
                 many-valued logic; give `--logic k` for its classical meaning"
            ))
        });
        let title = self.title.clone().map(|title| &self.input.text[title]);
        classical
            .into_iter()
            .chain(title.and_then(lwb::other_system))
    }

    fn statement(&self, logic: &Logic, budget: &Budget) -> Parsed<Statement> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let scanner = Scanner::new(&self.input.text, self.body.clone());
        match self.input.format {
            Format::Native if self.body.len() > MAX_PRINTED => Err(Fault::new(
                self.body.start..self.body.start,
                too_long(MAX_PRINTED).cause(),
            )),
            Format::Native => native::statement(scanner, logic, budget),
            Format::Lwb => lwb::statement(scanner, budget),
            Format::InToHyLo => intohylo::statement(scanner, budget),
            Format::HTab => Err(intohylo::signature(scanner)),
            Format::Ksp => ksp::statement(scanner, budget),
            Format::Tptp => tptp::statement(scanner, budget),
            Format::Dimacs => dimacs::statement(scanner, budget),
        }
    }

    fn unread(&self, fault: Fault) -> Unread {
        fault.unread(&self.input.text, self.body.start, self.line)
    }
}
