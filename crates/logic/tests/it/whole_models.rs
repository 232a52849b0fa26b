//! Evaluation at every world, against evaluation at one.

use std::time::Instant;

use paragodel_formats::Draft;
use paragodel_formats::random::{self, Rng, VARIABLES};
use paragodel_logic::eval::{Evaluator, value_at};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Degree, Formula, Logic, Model, Stop, Value};

/// A sparse model with some grids, and some values left out.
fn sparse(rng: &mut Rng, worlds: u32, edges: u32, steps: u64) -> Model {
    let mut draft = Draft::default();
    let degree = |rng: &mut Rng| Degree::new(rng.u64(..=steps), steps).unwrap();
    for number in 0..worlds {
        let world = draft.world(&number.to_string());
        for variable in &VARIABLES[..rng.usize(1..=3)] {
            draft.value(
                world,
                variable,
                Value {
                    truth: degree(rng),
                    falsity: degree(rng),
                },
                0,
            );
        }
        if rng.u8(..8) == 0 {
            draft.grid(world, [degree(rng)]);
        }
    }
    let pairs: std::collections::BTreeSet<_> = (0..edges)
        .map(|_| (rng.u32(..worlds), rng.u32(..worlds)))
        .collect();
    for (to, from) in pairs {
        draft.edge(
            WorldId(from),
            WorldId(to),
            [Some(degree(rng)), Some(degree(rng))],
            0,
        );
    }
    draft.finish().unwrap()
}

fn values(model: &Model, formula: &Formula, budget: &Budget) -> Result<Vec<Value>, Stop> {
    let evaluator = Evaluator::new(model, formula, budget)?;
    let ranks = evaluator.values(budget)?.into_iter();
    Ok(ranks.map(|ranks| evaluator.model().value(ranks)).collect())
}

#[test]
fn both_evaluators_agree() {
    let mut rng = Rng::with_seed(5);
    let budget = Budget::default();
    for (worlds, formulas) in (1..30)
        .map(|worlds| (worlds, 30))
        .chain([(1000, 20), (60_000, 10)])
    {
        let model = sparse(&mut rng, worlds, 3 * worlds, u64::from(worlds * 2).max(6));
        for size in 1..=formulas {
            let formula = random::formula(&mut rng, size, &Logic::default());
            let all = values(&model, &formula, &budget).unwrap();
            assert_eq!(all.len(), model.world_count());
            for world in model.world_ids().step_by(1 + worlds as usize / 300) {
                let one = value_at(&model, &formula, world, &budget).unwrap();
                assert_eq!(all[world.index()], one, "{formula}");
            }
        }
    }
}

#[test]
fn a_deep_formula_is_evaluated_within_a_budget() {
    let model = sparse(&mut Rng::with_seed(6), 3, 5, 6);
    let [deep, plain]: [Formula; 2] =
        ["!".repeat(100_000) + "p", "p".into()].map(|text| text.parse().unwrap());
    assert_eq!(
        values(&model, &deep, &Budget::default()),
        values(&model, &plain, &Budget::default())
    );
    assert_eq!(
        values(&model, &deep, &Budget::default().until(Instant::now())),
        Err(Stop::Time)
    );
}
