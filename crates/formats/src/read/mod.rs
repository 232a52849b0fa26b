//! Reads the syntax of formulas, in ASCII, Unicode and LaTeX.
//!
//! Whatever is read prints, in the canonical syntax, to text that reads back as the same formula.
//!
//! | Step | Modules |
//! |---|---|
//! | Text to lexemes, whatever their context | `lexemes`, with `plain`, `signs`, `latex`, `names` and `constants` |
//! | Lexemes to tokens, by their context | `lexer`, with `braces`, `modalities` and `superscripts` |
//! | Tokens to a formula or an entailment | `native`, with the parser of `paragodel_logic` |
//! | Formula files | `comments`, `label` with `dropped`, and `lines` |
//! | Lists of frame conditions | `frames` |
//! | Words for people, which decide nothing | `hints` and `other_logics` for what is refused, `slips` for warnings, and `operators` for all three |

mod braces;
mod comments;
mod constants;
pub mod dropped;
mod frames;
mod hints;
pub mod label;
mod latex;
mod lexemes;
mod lexer;
mod lines;
mod modalities;
pub mod names;
pub mod native;
mod operators;
mod other_logics;
mod plain;
mod signs;
mod slips;
mod superscripts;
mod warning;

use std::ops::Range;

use paragodel_logic::read::parser::Parser;
use paragodel_logic::read::{Fault, MAX_PRINTED, Scanner, Unread, too_long};
use paragodel_logic::{Assumptions, Budget, Formula, Logic, Question};

pub(crate) use comments::content_end;
pub use frames::conditions;
pub(crate) use hints::{decoded, not_unicode};
pub use lines::Continuation;
pub use names::{agent_name, make_plain, saved_name, variable_name};
pub use slips::{twin_agents, twin_variables};
pub use warning::Warning;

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
    /// The conjunction of the axioms of a file that has no modality. The formula has them as
    /// premises, but they hold at every world, which matters beside a premise with a modality.
    pub axioms: Option<Formula>,
    /// The name and the line of each global premise, if the file gives them.
    pub names: Vec<(String, usize)>,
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
            axioms: None,
            names: Vec::new(),
            alias: None,
        }
    }
}

/// Reads one formula or entailment that has no name, as `logic` has it. Line ends count as spaces.
pub fn statement(text: &str, logic: &Logic, budget: &Budget) -> Result<Statement, Unread> {
    if text.len() > MAX_PRINTED {
        return Err(Unread::Bad(too_long(MAX_PRINTED)));
    }
    if let Some(fault) = label::name_cut_by_comment(text, 0).or_else(|| label::unwanted_name(text))
    {
        return Err(fault.unread(text, 0, 1));
    }
    let scanner = Scanner::new(text, 0..text.len());
    native::statement(scanner, logic, budget).map_err(|fault| fault.unread(text, 0, 1))
}

/// The formula of a [`statement`] in the default logic.
pub fn formula(text: &str, budget: &Budget) -> Result<Formula, Unread> {
    Ok(statement(text, &Logic::default(), budget)?.formula)
}

/// The [`formula`] of a text, with no limit on the time.
pub fn parse(text: &str) -> Result<Formula, Unread> {
    formula(text, &Budget::default())
}

/// A parser whose complaints come with hints.
pub(crate) fn hinting_parser(budget: &Budget) -> Parser<'_> {
    Parser::new(budget, hints::missing)
}
