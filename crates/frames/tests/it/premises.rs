//! Premises on a frame, against a search through every valuation.

use paragodel_engine::Settings;
use paragodel_formats::random::{self, Rng, Vocabulary};
use paragodel_formats::read::parse;
use paragodel_frames::validity::refute;
use paragodel_logic::eval::value_at;
use paragodel_logic::model::{Label, ModelBuilder};
use paragodel_logic::{
    Assumptions, Budget, Degree, Formula, Logic, Model, Supports, System, Value,
};

use crate::validity::edges;

/// Valuations are in sixths. Weights and constants are in halves, so that two degrees fit into each
/// gap, and no frame here has more than two degrees to choose.
const STEPS: u64 = 6;

/// The frame with each way to give `p` a value.
fn valuations(frame: &Model, logic: &Logic) -> Vec<Model> {
    let all = || 0..=STEPS;
    let values: Vec<[u64; 2]> = match logic.system {
        System::K => vec![[0, STEPS], [STEPS, 0]],
        System::Kbig => all().map(|truth| [truth, 0]).collect(),
        _ => all()
            .flat_map(|truth| all().map(move |falsity| [truth, falsity]))
            .collect(),
    };
    let model = |mut code: usize| {
        let mut builder = ModelBuilder::default();
        let p = builder.variable("p");
        for world in frame.world_ids() {
            builder.world(frame.name(world));
            let value = values[code % values.len()];
            let value = value.map(|n| builder.degree(Degree::new(n, STEPS).unwrap()));
            builder.value(world, p, value);
            code /= values.len();
        }
        for (from, to, agent, weights) in edges(frame) {
            let weights = weights.map(|degree| builder.degree(degree));
            builder.labelled_edge(from, to, Label::of(agent), weights);
        }
        builder.finish()
    };
    (0..values.len().pow(frame.world_count() as u32))
        .map(model)
        .collect()
}

fn refutes(model: &Model, formula: &Formula, logic: &Logic, assumptions: &Assumptions) -> bool {
    let holds = |formula: &Formula, world| {
        let value = value_at(model, formula, world, &Budget::default()).unwrap();
        logic.supports().iter().all(|&support| value.holds(support))
    };
    let all_hold = |premises: &[Formula], world| premises.iter().all(|one| holds(one, world));
    model
        .world_ids()
        .all(|world| all_hold(&assumptions.global, world))
        && model
            .world_ids()
            .any(|world| all_hold(&assumptions.local, world) && !holds(formula, world))
}

#[test]
fn the_verdict_is_that_of_a_search_through_every_valuation() {
    let mut rng = Rng::with_seed(9);
    let mut narrowed = 0;
    let mut refuted = 0;
    for round in 0..600 {
        let logic = random::logic(&mut rng);
        let mut vocabulary = Vocabulary::random(&mut rng, &logic);
        for constant in &mut vocabulary.constants {
            let [truth, falsity] = [0; 2].map(|_| Degree::new(rng.u64(..=2), 2).unwrap());
            *constant = Value { truth, falsity };
        }
        let worlds = match logic.system {
            System::K => 4,
            System::Kbig => 2,
            _ => 1,
        };
        let frame = random::model_of_agents(&mut rng, worlds, 2, &logic, &vocabulary.agents);
        let [formula, global, local] = [7, 5, 4].map(|most| {
            let size = rng.u32(1..=most);
            let text = vocabulary.formula(&mut rng, size, &logic).to_string();
            text.replace(['q', 'r'], "p").parse::<Formula>().unwrap()
        });
        let mut assumptions = Assumptions::default();
        assumptions
            .global
            .extend((round % 3 != 0).then_some(global));
        assumptions.local.extend((round % 3 != 1).then_some(local));

        let models = valuations(&frame, &logic);
        let has_refutation = |assumptions| {
            models
                .iter()
                .any(|model| refutes(model, &formula, &logic, assumptions))
        };
        let found = refute(&frame, &formula, &logic, &assumptions, &Settings::default()).unwrap();
        let question = format!("{formula} {logic}{}", assumptions.flags());
        assert_eq!(found.is_some(), has_refutation(&assumptions), "{question}");
        if let Some(found) = found {
            assert!(
                refutes(&found.model, &formula, &logic, &assumptions),
                "{question}"
            );
            refuted += 1;
        } else if has_refutation(&Assumptions::default()) {
            narrowed += 1;
        }
    }
    assert!(narrowed > 100 && refuted > 100, "{narrowed} {refuted}");
}

fn is_valid(frame: &str, formula: &str, logic: &Logic, assumptions: &Assumptions) -> bool {
    let frame = paragodel_formats::model_file::read(frame.into())
        .unwrap()
        .model;
    let found = refute(
        &frame,
        &parse(formula).unwrap(),
        logic,
        assumptions,
        &Settings::default(),
    );
    found.unwrap().is_none()
}

#[test]
fn a_premise_on_one_support_can_settle_the_other() {
    let assumptions = Assumptions {
        local: vec!["p".parse().unwrap()],
        ..Assumptions::default()
    };
    let mut logic = Logic::default();
    assert!(is_valid("w: p = (0, 0)", "~!p", &logic, &assumptions));
    for support in [Supports::Truth, Supports::Falsity] {
        logic.support = support;
        assert!(!is_valid("w: p = (0, 0)", "~!p", &logic, &assumptions));
    }
}

#[test]
fn a_global_premise_holds_at_worlds_that_the_refutation_does_not_reach() {
    let mut logic = Logic::default();
    logic.system = System::K;
    // Only `b` is without a successor, and only `a` can make `p` true there.
    let assumptions = Assumptions {
        global: vec!["[]p".parse().unwrap()],
        ..Assumptions::default()
    };
    assert!(is_valid("a -> b", "[]0 -> p", &logic, &assumptions));
    assert!(!is_valid("a -> b", "p", &logic, &assumptions));
}
