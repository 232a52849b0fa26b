//! Reads the syntax of formulas, in ASCII, Unicode and LaTeX.
//!
//! Whatever is read prints, in the canonical syntax, to text that reads back as the same formula.
//! The scanner and the parser also serve the readers of other formats.
//!
//! | Step | Modules |
//! |---|---|
//! | Text to lexemes, whatever their context | `lexemes`, with `plain`, `signs`, `latex`, `names` and `constants` |
//! | Lexemes to tokens, by their context | `lexer`, with `braces` and `modalities` |
//! | Tokens to a formula or an entailment | `parser`, `native` |
//! | Certificates, which have no other notation | `canonical`, in place of the first two steps |
//! | Formula files | `label`, `lines` |
//! | Words for people, which decide nothing | `hints` for what is refused, `slips` for warnings |

mod braces;
mod canonical;
mod constants;
mod error;
mod hints;
pub mod label;
mod latex;
mod lexemes;
mod lexer;
mod lines;
mod modalities;
pub mod names;
pub mod native;
pub mod parser;
mod plain;
mod scan;
mod signs;
mod slips;
mod warning;

use std::ops::Range;
use std::str::FromStr;

pub use error::{Excerpt, Fault, Parsed, ReadError, Unread, harmless, shortened, steers};
pub use hints::not_unicode;
pub use lines::Continuation;
pub use names::{agent_name, make_plain, saved_name, variable_name};
pub use scan::{Scanner, is_blank};
pub use warning::Warning;

use crate::assumptions::Assumptions;
use crate::budget::Budget;
use crate::family::Logic;
use crate::formula::Formula;
use crate::question::Question;

/// The most bytes in one input.
pub const MAX_BYTES: usize = 256 << 20;
/// The most connectives nested in each other. A run of `&`, or of `|`, counts once.
pub const MAX_NESTING: usize = 1_000_000;
/// The most modalities nested in each other.
pub const MAX_MODAL_DEPTH: usize = 20_000;
/// The most parentheses open at once.
const MAX_PARENTHESES: usize = 10_000_000;

/// What a problem says.
#[derive(Clone, Debug)]
pub struct Statement {
    /// The formula. That of `A, B |= C` is `A & B -> C`.
    pub formula: Formula,
    /// The one question that may be asked, and the objection to the other.
    pub only: Option<(Question, Fault)>,
    /// The place of the first De Morgan negation.
    pub negation: Option<Range<usize>>,
    /// What looked like slips, though the text could be read.
    pub warnings: Vec<Warning>,
    /// What a file says of frames and premises. It adds to what the flags say.
    pub assumptions: Assumptions,
    /// What a file calls its one modality, which is read as `[]`. Flags may use either name.
    pub alias: Option<Box<str>>,
}

impl Statement {
    /// A formula of which any question may be asked.
    pub fn plain(formula: Formula) -> Statement {
        Statement {
            formula,
            only: None,
            negation: None,
            warnings: Vec::new(),
            assumptions: Assumptions::default(),
            alias: None,
        }
    }

    /// Whether this question may be asked. An entailment can only be proved.
    pub fn may_be_asked(&self, question: Question) -> bool {
        self.only.as_ref().is_none_or(|(only, _)| *only == question)
    }
}

/// The canonical print of a formula can be longer than its file, and must still read back.
pub const MAX_PRINTED: usize = 4 * MAX_BYTES;

/// Reads one formula or entailment that has no name, as `logic` has it. Line ends count as spaces.
pub fn statement(text: &str, logic: &Logic, budget: &Budget) -> Result<Statement, Unread> {
    if text.len() > MAX_PRINTED {
        return Err(Unread::Bad(too_long(MAX_PRINTED)));
    }
    if let Some(fault) = label::name_cut_by_comment(text, 0).or_else(|| label::unwanted_name(text))
    {
        return Err(unread(fault, text));
    }
    let scanner = Scanner::new(text, 0..text.len());
    native::statement(scanner, logic, budget).map_err(|fault| unread(fault, text))
}

/// The formula of a [`statement`] in the default logic.
pub fn formula(text: &str, budget: &Budget) -> Result<Formula, Unread> {
    Ok(statement(text, &Logic::default(), budget)?.formula)
}

/// Reads a formula in the canonical syntax and no other, with its names as they were saved.
pub fn canonical(text: &str, budget: &Budget) -> Result<Formula, Unread> {
    if text.len() > MAX_PRINTED {
        return Err(Unread::Bad(too_long(MAX_PRINTED)));
    }
    let scanner = Scanner::new(text, 0..text.len());
    canonical::formula(scanner, budget).map_err(|fault| unread(fault, text))
}

fn unread(fault: Fault, text: &str) -> Unread {
    match fault.stop() {
        Some(stop) => Unread::Stopped(stop),
        None => Unread::Bad(fault.locate(text, 0, 1)),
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

/// The complaint that an input has more bytes than `limit`.
pub fn too_long(limit: usize) -> ReadError {
    let cause = format!("the input is larger than the limit of {} MiB", limit >> 20);
    Fault::new(0..0, cause)
        .mend("split it into several files")
        .locate("", 0, 1)
}
