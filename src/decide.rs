//! Validity and satisfiability.

use std::io::Write;
use std::sync::Arc;

use paragodel_logic::formula::Node;
use paragodel_logic::{Instant, Question};

use crate::prepared::Prepared;
use crate::{Answer, Error, Formula, Options, Why};

pub(crate) const NO_MODEL: &str = "the premises have no model";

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
/// A [note](Answer::note) points out premises that have no model.
pub fn decide(question: Question, formula: &Formula, options: &Options) -> Result<Answer, Error> {
    let start = Instant::now();
    let prepared = options.assumptions(formula)?;
    let mut answer = search(question, formula, &prepared, start, options, None)?;
    answer.give_reasons(options)?;
    Ok(answer)
}

/// The engine's answer, in a call that began at `start`. The steps of a proof are written to
/// `proof` on the way.
pub(crate) fn search(
    question: Question,
    formula: &Formula,
    prepared: &Arc<Prepared>,
    start: Instant,
    options: &Options,
    proof: Option<&mut (dyn Write + Send)>,
) -> Result<Answer, Error> {
    let settings = options.since(start).settings()?;
    let outcome = (prepared.theory).ask(question, formula.inner(), &settings, proof)?;
    let formula = formula
        .doubted_under(prepared)
        .with_other_question(question);
    let mut answer = Answer::new(question, &formula, options, prepared.clone(), outcome);
    answer.elapsed = start.elapsed();
    Ok(answer)
}

impl Answer {
    /// To a verdict of `valid` or `unsatisfiable`, adds a note if the premises have no model, and
    /// what it rests on if that is asked for. `options` are those with which it was found.
    pub(crate) fn give_reasons(&mut self, options: &Options) -> Result<(), Error> {
        if self.verdict != self.question.verdict(false) {
            return Ok(());
        }
        let start = Instant::now();
        let is_clash = self.assumptions.has_premises() && self.shows_clash(options)?;
        if is_clash {
            let verdict = self.verdict;
            self.remark = Some(format!(
                "{NO_MODEL}, so every formula is {verdict} under them"
            ));
        }
        if options.why {
            let options = options.less(self.elapsed + start.elapsed());
            self.why = Some(match is_clash {
                true => Why::of_clash(&self.assumptions, &options)?,
                false => Why::of(
                    self.question,
                    self.formula.inner(),
                    &self.assumptions,
                    &options,
                )?,
            });
        }
        Ok(())
    }

    /// Whether the premises are found to have no model, given that no world settles the question.
    fn shows_clash(&self, options: &Options) -> Result<bool, Error> {
        // Every world settles `sat 1` and `prove 0`, so there the verdict already says it.
        let is_about_premises = matches!(
            (self.question, self.formula.inner().nodes()),
            (Question::Sat, [Node::One]) | (Question::Prove, [Node::Zero])
        );
        Ok(is_about_premises || self.assumptions.has_no_model(self.elapsed, options)?)
    }

    /// Whether its note says that the premises have no model.
    pub(crate) fn has_empty_premises(&self) -> bool {
        self.note().is_some_and(|note| note.starts_with(NO_MODEL))
    }
}
