//! Seeded property tests of the engine, with the evaluator and the checker as its judges.

mod assumptions;
mod exhaustive;
mod generate;
mod limits;
mod models;
mod mutations;
mod optimisations;
mod properties;
mod structured;
mod theory;

use std::fmt;
use std::io::Write;

use paragodel_engine::{EngineError, Finding, Outcome, Settings, Tuning};
use paragodel_formats::read::parse;
use paragodel_logic::{Assumptions, Budget, Formula, Logic, Question, Resolved, Verdict};

/// A whole question.
#[derive(Clone)]
struct Case {
    question: Question,
    logic: Logic,
    assumptions: Assumptions,
    formula: Formula,
}

/// The command line that asks it.
impl fmt::Display for Case {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{} {}{} '{}'",
            self.question,
            self.logic,
            self.assumptions.flags(),
            self.formula
        )
    }
}

impl Case {
    fn of(formula: &str, question: Question) -> Case {
        Case {
            question,
            logic: Logic::default(),
            assumptions: Assumptions::default(),
            formula: parse(formula).unwrap(),
        }
    }

    fn finding(
        &self,
        settings: &Settings,
        certificate: Option<&mut (dyn Write + Send)>,
    ) -> Finding {
        let resolved =
            Resolved::new(self.question, &self.logic, &self.assumptions, &self.formula).unwrap();
        let run = std::panic::AssertUnwindSafe(|| {
            paragodel_engine::decide(&resolved, settings, certificate)
        });
        match std::panic::catch_unwind(run) {
            Ok(Ok(outcome)) => outcome.finding,
            Ok(Err(failure)) => panic!("{self} with {:?}: {failure}", settings.tuning),
            Err(_) => panic!("{self} with {:?}", settings.tuning),
        }
    }

    /// The verdict, after its evidence has been checked: the certificate here, the model by `decide`.
    fn verdict(&self, tuning: Tuning) -> Verdict {
        // More worlds would only make the rare undecided question slow.
        let settings = Settings {
            tuning,
            max_worlds: 4,
            ..Settings::default()
        };
        let mut certificate = Vec::new();
        match self.finding(&settings, Some(&mut certificate)) {
            Finding::Model { .. } => self.question.verdict(true),
            Finding::Nothing => {
                let claim = paragodel_check::check(&certificate[..], &Budget::default());
                claim
                    .unwrap_or_else(|error| panic!("{self} with {tuning:?}: {error}"))
                    .verdict
            }
            Finding::Undecided(_) if !self.assumptions.frames.is_empty() => Verdict::Unknown,
            other => panic!("{self} with {tuning:?}: {other:?}"),
        }
    }
}

/// The outcome of a question with neither frame conditions nor premises.
fn decide(
    formula: &Formula,
    question: Question,
    logic: &Logic,
    settings: &Settings,
    certificate: Option<&mut (dyn Write + Send)>,
) -> Result<Outcome, EngineError> {
    let none = Assumptions::default();
    paragodel_engine::decide(
        &Resolved::new(question, logic, &none, formula)?,
        settings,
        certificate,
    )
}

fn verdict_with(formula: &Formula, question: Question, logic: &Logic, tuning: Tuning) -> Verdict {
    let case = Case {
        question,
        logic: *logic,
        assumptions: Assumptions::default(),
        formula: formula.clone(),
    };
    case.verdict(tuning)
}

fn verdict(formula: &Formula, question: Question, logic: &Logic) -> Verdict {
    verdict_with(formula, question, logic, Tuning::default())
}

/// The seeds of a property test. `PARAGODEL_ROUNDS=100` makes a hundred times as many.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("PARAGODEL_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}
