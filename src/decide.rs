//! Validity and satisfiability.

use std::io::Write;
use std::time::Duration;

use paragodel_engine::{Finding, Settings};
use paragodel_logic::{Instant, Question, Resolved};

use crate::{Answer, Error, Formula, Options};

/// The time for asking whether the premises alone have a model, where the verdict itself took
/// less. It is too short to be a delay, and enough for premises that a person has typed.
const GLANCE: Duration = Duration::from_millis(250);

/// Is the formula's value (1, 0) at every world of every model?
pub fn prove(formula: &Formula, options: &Options) -> Result<Answer, Error> {
    decide(Question::Prove, formula, options)
}

/// Is the formula's value (1, 0) at some world of some model?
pub fn sat(formula: &Formula, options: &Options) -> Result<Answer, Error> {
    decide(Question::Sat, formula, options)
}

/// [`prove`] or [`sat`]. To reach a limit is no error: the verdict is then `unknown`.
///
/// Unless [`Options::model`] is off, a [note](Answer::note) points out premises that have no model.
pub fn decide(question: Question, formula: &Formula, options: &Options) -> Result<Answer, Error> {
    let mut answer = search(question, formula, options, None)?;
    if options.model {
        answer.point_out_empty_premises(options)?;
    }
    Ok(answer)
}

/// The engine's answer. The steps of a proof are written to `proof` on the way.
pub(crate) fn search(
    question: Question,
    formula: &Formula,
    options: &Options,
    proof: Option<&mut (dyn Write + Send)>,
) -> Result<Answer, Error> {
    let start = Instant::now();
    let settings = options.settings()?;
    let assumptions = options.assumptions(formula)?;
    let resolved = Resolved::new(question, &options.logic, &assumptions, formula.inner())?;
    let outcome = paragodel_engine::decide(&resolved, &settings, proof)?;
    let formula = formula
        .clone()
        .with_slips_of_premises(options)
        .with_idle_conditions(&assumptions)
        .with_other_question(question);
    let mut answer = Answer::new(question, &formula, options, assumptions, outcome);
    answer.elapsed = start.elapsed();
    Ok(answer)
}

impl Answer {
    /// Adds a note if the verdict is `valid` or `unsatisfiable` only because the premises have no
    /// model. That is a second question. It gets at most the time that the first took or a
    /// [`GLANCE`], within what is left of the timeout of `options`, and never changes the verdict.
    pub(crate) fn point_out_empty_premises(&mut self, options: &Options) -> Result<(), Error> {
        if self.verdict != self.question.verdict(false) || !self.assumptions.has_premises() {
            return Ok(());
        }
        let left = options.timeout.unwrap_or(Duration::MAX);
        let left = left.saturating_sub(self.elapsed);
        let briefly = Options {
            timeout: Some(self.elapsed.max(GLANCE).min(left)),
            ..options.clone()
        };
        let settings = Settings {
            model_limit: None,
            smallest: false,
            ..briefly.settings()?
        };
        let one = Formula::one();
        let premises = Resolved::new(Question::Sat, &self.logic, &self.assumptions, &one)?;
        let outcome = paragodel_engine::decide(&premises, &settings, None);
        if outcome.is_ok_and(|outcome| matches!(outcome.finding, Finding::Nothing)) {
            self.remark = Some(format!(
                "the premises have no model, so every formula is {} under them",
                self.verdict
            ));
        }
        Ok(())
    }
}
