//! Validity and satisfiability.

use std::io::Write;
use std::time::Instant;

use paragodel_logic::Question;

use crate::{Answer, Error, Formula, Options};

/// Is the formula's value (1, 0) at every world of every model?
pub fn prove(formula: &Formula, options: &Options) -> Result<Answer, Error> {
    decide(Question::Prove, formula, options)
}

/// Is the formula's value (1, 0) at some world of some model?
pub fn sat(formula: &Formula, options: &Options) -> Result<Answer, Error> {
    decide(Question::Sat, formula, options)
}

/// [`prove`] or [`sat`]. To reach a limit is no error: the verdict is then `unknown`.
pub fn decide(question: Question, formula: &Formula, options: &Options) -> Result<Answer, Error> {
    search(question, formula, options, None)
}

/// [`decide`], writing the steps of a proof to `proof` on the way.
pub(crate) fn search(
    question: Question,
    formula: &Formula,
    options: &Options,
    proof: Option<&mut (dyn Write + Send)>,
) -> Result<Answer, Error> {
    let start = Instant::now();
    let settings = options.settings()?;
    let outcome =
        paragodel_engine::decide(formula.inner(), question, &options.logic, &settings, proof)?;
    Ok(Answer::new(
        question,
        formula,
        options,
        outcome,
        start.elapsed(),
    ))
}
