//! Validity on a frame, against every valuation over enough degrees.

use paragodel_engine::Settings;
use paragodel_formats::random::{self, Rng, Vocabulary};
use paragodel_formats::read::parse;
use paragodel_frames::FrameError;
use paragodel_frames::validity::{Refutation, refute};
use paragodel_logic::eval::value_at;
use paragodel_logic::model::{Label, ModelBuilder, WorldId};
use paragodel_logic::{Assumptions, Budget, Crisp, Degree, Formula, Logic, Model, Question, Stop};

/// A refutation with neither frame conditions nor premises.
pub fn refutation(frame: &Model, formula: &Formula, logic: &Logic) -> Option<Refutation> {
    refute(
        frame,
        formula,
        logic,
        &Assumptions::default(),
        &Settings::default(),
    )
    .unwrap()
}

pub fn edges(model: &Model) -> Vec<(WorldId, WorldId, &str, [Degree; 2])> {
    let from = |w| {
        model
            .edges(w)
            .map(move |e| (w, e.to, e.agent, e.weights.map(|r| model.degree(r).clone())))
    };
    model.world_ids().flat_map(from).collect()
}

/// The frame with random values in twelfths, which leaves room around weights in thirds.
fn revalued(frame: &Model, logic: &Logic, rng: &mut Rng) -> Model {
    let mut builder = ModelBuilder::default();
    let worlds: Vec<_> = frame
        .world_ids()
        .map(|world| builder.world(frame.name(world)))
        .collect();
    for (from, to, agent, weights) in edges(frame) {
        let weights = weights.map(|degree| builder.degree(degree));
        builder.labelled_edge(from, to, Label::of(agent), weights);
    }
    for variable in random::VARIABLES.map(|name| builder.variable(name)) {
        for &world in &worlds {
            let value = match logic.is_classical() {
                true => random::pick(rng, &[[0, 12], [12, 0]]),
                false => [0; 2].map(|_| {
                    if rng.bool() {
                        rng.u64(..=12)
                    } else {
                        4 * rng.u64(..=3)
                    }
                }),
            };
            let value = value.map(|n| builder.degree(Degree::new(n, 12).unwrap()));
            builder.value(world, variable, value);
        }
    }
    builder.finish()
}

#[test]
fn a_refutation_keeps_the_frame_and_no_valuation_refutes_a_valid_formula() {
    let mut rng = Rng::with_seed(5);
    let mut valid = 0;
    for round in 0..1000 {
        let logic = random::logic(&mut rng);
        let vocabulary = Vocabulary::random(&mut rng, &logic);
        let frame = random::model_of_agents(&mut rng, 1 + round % 3, 3, &logic, &vocabulary.agents);
        let [a, b] = [0; 2].map(|_| {
            random::pick(
                &mut rng,
                &[
                    "", "[]", "<>", "[]<>", "[][]", "<><>", "~~<>", "^[]", "[]^", "[a]", "[a][]",
                    "<b><a>",
                ],
            )
        });
        let body = vocabulary.formula(&mut rng, 1 + round as u32 % 7, &logic);
        let formula: Formula = format!("{a}({body}) -> {b}({body})").parse().unwrap();
        let fails = |model: &Model, world| {
            let value = value_at(model, &formula, world, &Budget::default()).unwrap();
            Question::Prove.is_settled_by(&value, &logic)
        };
        if let Some(found) = refutation(&frame, &formula, &logic) {
            assert_eq!(edges(&found.model), edges(&frame));
            assert!(fails(&found.model, found.world), "{formula} {logic}");
        } else {
            valid += 1;
            for model in (0..30).map(|_| revalued(&frame, &logic, &mut rng)) {
                assert!(
                    !model.world_ids().any(|world| fails(&model, world)),
                    "{formula} {logic}"
                );
            }
        }
    }
    assert!((200..800).contains(&valid), "{valid}");
}

fn one_edge(plus: Degree, minus: Degree) -> Model {
    let mut builder = ModelBuilder::default();
    let from = builder.world("a");
    let to = builder.world("b");
    let weights = [plus, minus].map(|degree| builder.degree(degree));
    builder.edge(from, to, weights);
    builder.finish()
}

#[test]
fn weights_a_hair_apart_are_told_apart() {
    let weight = |n| Degree::new(n, 1_000_000_007).unwrap();
    let formula = "[]p <-> !<>!p".parse().unwrap();
    let refuted = |frame| refutation(&frame, &formula, &Logic::default());
    assert!(refuted(one_edge(weight(500), weight(501))).is_some());
    assert!(refuted(one_edge(weight(500), weight(500))).is_none());
}

#[test]
fn constants_stand_in_their_places_among_the_weights() {
    let frame = one_edge(Degree::new(1, 2).unwrap(), Degree::ONE);
    for (text, valid) in [
        ("<>p -> (0.5, 0)", true),
        ("<>p -> (0.5001, 0)", true),
        ("<>p -> (0.4999, 0)", false),
        ("[]0.5 | (0, 0)", true),
        ("[]0.4999 | (0, 0)", false),
    ] {
        let found = refutation(&frame, &parse(text).unwrap(), &Logic::default());
        assert_eq!(found.is_none(), valid, "{text}");
    }
}

#[test]
fn a_frame_outside_the_logic_is_refused_and_a_deadline_holds() {
    let frame = one_edge(Degree::new(1, 2).unwrap(), Degree::ONE);
    let formula = "[]p".parse().unwrap();
    let mut logic = Logic::default();
    let late = Settings {
        budget: Budget::default().until(std::time::Instant::now()),
        ..Settings::default()
    };
    assert!(matches!(
        refute(&frame, &formula, &logic, &Assumptions::default(), &late),
        Err(FrameError::Stopped(Stop::Time))
    ));
    logic.crisp = Crisp::Both;
    assert!(matches!(
        refute(
            &frame,
            &formula,
            &logic,
            &Assumptions::default(),
            &Settings::default()
        ),
        Err(FrameError::Frame(_))
    ));
}
