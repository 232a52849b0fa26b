//! Validity and satisfiability.

use std::io::Write;
use std::sync::Arc;
use std::time::Duration;

use paragodel_engine::Finding;
use paragodel_logic::formula::Node;
use paragodel_logic::{Instant, Question, Verdict};

use crate::prepared::Prepared;
use crate::{Answer, Error, Formula, Options, Why};

pub(crate) const NO_MODEL: &str = "the premises have no model";
/// The least time for asking whether the premises have a model. It is too short to be a delay, and
/// enough for premises that a person has typed.
const GLANCE: Duration = Duration::from_millis(250);
/// What each premise adds to that time.
const TIME_PER_PREMISE: Duration = Duration::from_micros(50);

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
    let formula = prepared.doubted(formula).with_other_question(question);
    let mut answer = Answer::new(question, &formula, options, prepared.clone(), outcome);
    answer.elapsed = start.elapsed();
    Ok(answer)
}

/// The note beside a verdict that every formula has, as the premises have no model.
pub(crate) fn no_model_note(verdict: Verdict) -> String {
    format!("{NO_MODEL}, so every formula is {verdict} under them")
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
            self.remark = Some(no_model_note(self.verdict));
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

impl Prepared {
    /// Whether the premises are found to have no model. That is a second search, after one that
    /// took the time `spent`. It may take as long again, or a [`GLANCE`], within `options`.
    pub(crate) fn has_no_model(&self, spent: Duration, options: &Options) -> Result<bool, Error> {
        if let Some(has_model) = self.has_model.get() {
            return Ok(!has_model);
        }
        let glance = GLANCE + TIME_PER_PREMISE * self.origins.len() as u32;
        let left = options.timeout.unwrap_or(Duration::MAX);
        let time = spent.max(glance).min(left.saturating_sub(spent));
        let longest_try = || self.longest_try.lock().expect("nothing panics under it");
        // Hard premises would otherwise cost each of many goals a glance.
        if !self.has_premises() || time <= *longest_try() * 2 {
            return Ok(false);
        }
        let briefly = Options {
            timeout: Some(time),
            ..options.clone()
        };
        let settings = briefly.settings()?.for_verdict(u64::MAX);
        let one = Formula::constant(true);
        let has_model = match self.theory.ask(Question::Sat, &one, &settings, None) {
            Ok(outcome) if matches!(outcome.finding, Finding::Nothing) => false,
            Ok(outcome) if matches!(outcome.finding, Finding::ModelOmitted(_)) => true,
            _ if options.budget().check().is_err() => return Ok(false),
            _ => {
                *longest_try() = time;
                return Ok(false);
            }
        };
        Ok(!*self.has_model.get_or_init(|| has_model))
    }
}
