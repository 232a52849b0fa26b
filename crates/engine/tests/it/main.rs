//! Seeded property tests of the engine, with the evaluator and the checker as its judges.

mod exhaustive;
mod generate;
mod limits;
mod models;
mod mutations;
mod properties;

use paragodel_engine::{Finding, Settings, Tuning, decide};
use paragodel_logic::{Budget, Formula, Logic, Question, Verdict};

/// The verdict, after its evidence has been checked: the certificate here, the model by `decide`.
fn verdict_with(formula: &Formula, question: Question, logic: &Logic, tuning: Tuning) -> Verdict {
    let case = || format!("{question} {logic} '{formula}' with {tuning:?}");
    let settings = Settings {
        tuning,
        ..Settings::default()
    };
    let mut certificate = Vec::new();
    let outcome = decide(formula, question, logic, &settings, Some(&mut certificate));
    match outcome
        .unwrap_or_else(|failure| panic!("{}: {failure}", case()))
        .finding
    {
        Finding::Model { .. } => question.verdict(true),
        Finding::Nothing => {
            let claim = paragodel_check::check(&certificate[..], &Budget::default());
            claim
                .unwrap_or_else(|error| panic!("{}: {error}", case()))
                .verdict
        }
        other => panic!("{}: {other:?}", case()),
    }
}

fn verdict(formula: &Formula, question: Question, logic: &Logic) -> Verdict {
    verdict_with(formula, question, logic, Tuning::default())
}

/// The seeds of a property test. `PARAGODEL_ROUNDS=100` makes a hundred times as many.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("PARAGODEL_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}
