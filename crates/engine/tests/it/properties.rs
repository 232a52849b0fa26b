//! Verdicts against random models, sound rewrites, and the engine's own switches.

use paragodel_engine::{Finding, Optimisation, Settings, Tuning};
use paragodel_formats::random::{self, Rng};
use paragodel_logic::eval::value_at;
use paragodel_logic::formula::Binary;
use paragodel_logic::{Budget, Crisp, Logic, Question, Verdict};

use crate::generate::{against_rewritten, problem};
use crate::{decide, seeds, verdict, verdict_with};

#[test]
fn no_random_model_contradicts_a_proof() {
    let mut proofs = 0;
    for seed in seeds(2000) {
        let rng = &mut Rng::with_seed(seed);
        let (formula, question, logic) = problem(rng);
        if verdict(&formula, question, &logic) == question.verdict(true) {
            continue;
        }
        proofs += 1;
        for _ in 0..8 {
            let model = random::model(rng, 3, 4, &logic);
            for world in model.world_ids() {
                let value = value_at(&model, &formula, world, &Budget::default()).unwrap();
                assert!(
                    !question.is_settled_by(&value, &logic),
                    "{question} {logic} '{formula}'"
                );
            }
        }
    }
    assert!(proofs > 500, "only {proofs} of the problems had a proof");
}

#[test]
fn a_formula_is_equivalent_to_its_sound_rewrites() {
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        let logic = random::logic(rng);
        let size = rng.u32(5..40);
        let formula = random::formula(rng, size, &logic);
        let twins = against_rewritten(rng, &formula, Binary::Iff, true);
        for tuning in [Tuning::default(), Tuning::default().impatient()] {
            assert_eq!(
                verdict_with(&twins, Question::Prove, &logic, tuning),
                Verdict::Valid,
                "{logic} '{twins}'"
            );
        }
    }
}

#[test]
fn no_optimisation_changes_a_verdict() {
    let impatient = Tuning::default().impatient();
    let none = Optimisation::ALL
        .iter()
        .fold(Tuning::default(), |tuning, &off| tuning.without(off));
    let tunings: Vec<Tuning> = Optimisation::ALL
        .iter()
        .map(|&off| impatient.without(off))
        .chain([impatient, none])
        .collect();
    for seed in seeds(250) {
        let (formula, question, logic) = problem(&mut Rng::with_seed(seed));
        let expected = verdict(&formula, question, &logic);
        for &tuning in &tunings {
            assert_eq!(
                verdict_with(&formula, question, &logic, tuning),
                expected,
                "{question} {logic} '{formula}' {tuning:?}"
            );
        }
    }
}

#[test]
fn a_group_of_boxes_that_also_stands_whole_has_a_certificate() {
    let formula = "[][]a & [][]b & []([]a & []b) -> ([]a & []b) | [][](a & b)"
        .parse()
        .unwrap();
    let mut logic = Logic::default();
    logic.crisp = Crisp::Both;
    assert_eq!(verdict(&formula, Question::Prove, &logic), Verdict::Valid);
}

#[test]
fn a_second_thread_changes_no_verdict() {
    let settings = Settings {
        threads: 2,
        tuning: Tuning::default().impatient(),
        ..Settings::default()
    };
    for seed in seeds(400) {
        let (formula, question, logic) = problem(&mut Rng::with_seed(seed));
        let found = match decide(&formula, question, &logic, &settings, None)
            .unwrap()
            .finding
        {
            Finding::Model { .. } => true,
            Finding::Nothing => false,
            other => panic!("{question} {logic} '{formula}': {other:?}"),
        };
        assert_eq!(
            question.verdict(found),
            verdict(&formula, question, &logic),
            "{question} {logic} '{formula}'"
        );
    }
}
