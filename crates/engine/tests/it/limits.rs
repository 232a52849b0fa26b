//! Deep and wide formulas, and what happens at each limit.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use paragodel_engine::{EngineError, Finding, Omission, Optimisation, Outcome, Settings};
use paragodel_formats::read::parse;
use paragodel_logic::{Budget, Logic, Question, Stop, System, Verdict};

use crate::{decide, verdict};

fn classical() -> Logic {
    let mut logic = Logic::default();
    logic.system = System::K;
    logic
}

/// A formula whose models hold a full binary tree of this depth.
fn tree(depth: usize) -> String {
    (0..depth).rev().fold("1".into(), |below, level| {
        let kept: String = (0..level)
            .map(|x| format!("(x{x} -> []x{x}) & (~x{x} -> []~x{x}) & "))
            .collect();
        format!("{kept}<>x{level} & <>~x{level} & []({below})")
    })
}

/// Symmetry is off, as it would spare the search all but one branch of a `tree`.
fn sat(text: &str, mut settings: Settings) -> Outcome {
    settings.tuning = settings.tuning.without(Optimisation::Symmetry);
    decide(
        &parse(text).unwrap(),
        Question::Sat,
        &classical(),
        &settings,
        None,
    )
    .unwrap()
}

#[test]
fn depth_overflows_no_stack() {
    let boxes = "[]".repeat(10_000);
    let diamonds = "<>".repeat(10_000);
    let arrows: String = (0..20_000).map(|at| format!("p{at} -> ")).collect();
    for (text, expected) in [
        (format!("{}(p -> p)", "~".repeat(100_000)), Verdict::Valid),
        (format!("{}p", "^!~".repeat(20_000)), Verdict::Invalid),
        (format!("{boxes}(p & q) -> {boxes}p"), Verdict::Valid),
        (format!("{diamonds}p -> {diamonds}q"), Verdict::Invalid),
        (format!("{arrows}p0"), Verdict::Valid),
    ] {
        assert_eq!(
            verdict(&parse(&text).unwrap(), Question::Prove, &Logic::default()),
            expected,
            "{}",
            &text[text.len() - 20..]
        );
    }
}

#[test]
fn a_model_past_its_limit_is_left_out() {
    let with_limit = |limit| {
        sat(
            &tree(6),
            Settings {
                model_limit: limit,
                ..Settings::default()
            },
        )
        .finding
    };
    assert!(
        matches!(with_limit(Some(127)), Finding::Model { model, .. } if model.world_count() == 127)
    );
    assert!(matches!(
        with_limit(Some(126)),
        Finding::ModelOmitted(Omission::TooLarge)
    ));
    assert!(matches!(
        with_limit(None),
        Finding::ModelOmitted(Omission::NotAsked)
    ));
    let overflowing = sat(
        &tree(14),
        Settings {
            model_limit: Some(10),
            ..Settings::default()
        },
    );
    assert!(matches!(
        overflowing.finding,
        Finding::ModelOmitted(Omission::TooLarge)
    ));
}

#[test]
fn a_model_of_few_worlds_that_does_not_fit_is_left_out_for_memory() {
    let ranks: Vec<String> = (0..300)
        .map(|i| format!("~^(<>p{} -> <>p{i})", i + 1))
        .collect();
    let ranking = parse(&ranks.join(" & ")).unwrap();
    let with_memory = |megabytes: usize| {
        let settings = Settings {
            memory: Some(megabytes << 20),
            ..Settings::default()
        };
        decide(&ranking, Question::Sat, &Logic::default(), &settings, None)
            .unwrap()
            .finding
    };
    assert!(matches!(with_memory(100), Finding::Model { .. }));
    assert!(matches!(
        with_memory(6),
        Finding::ModelOmitted(Omission::Stopped(Stop::Memory))
    ));
}

#[test]
fn an_interrupt_stops_the_search() {
    let budget = Budget::default().interruptible(Arc::new(AtomicBool::new(true)));
    assert!(matches!(
        sat(
            &tree(40),
            Settings {
                budget,
                ..Settings::default()
            }
        )
        .finding,
        Finding::Stopped(Stop::Interrupted)
    ));
}

#[test]
fn at_the_memory_limit_the_engine_forgets_before_it_gives_up() {
    let mut forgot = false;
    for memory in (1..40).rev().map(|step| step * 10_000) {
        let outcome = sat(
            &tree(12),
            Settings {
                memory: Some(memory),
                model_limit: None,
                ..Settings::default()
            },
        );
        match outcome.finding {
            Finding::ModelOmitted(Omission::NotAsked) => {
                forgot |= outcome
                    .stats
                    .counts()
                    .iter()
                    .any(|&(name, count)| name == "forgettings" && count > 0);
            }
            Finding::Stopped(Stop::Memory) => {
                return assert!(forgot, "it gave up at {memory} bytes");
            }
            other => panic!("{other:?}"),
        }
    }
    panic!("no limit was too low");
}

#[test]
fn a_certificate_that_cannot_be_written_is_an_error() {
    let mut full = &mut [0_u8; 16][..];
    let outcome = decide(
        &"p -> p".parse().unwrap(),
        Question::Prove,
        &classical(),
        &Settings::default(),
        Some(&mut full),
    );
    assert!(matches!(outcome, Err(EngineError::Io(_))));
}
