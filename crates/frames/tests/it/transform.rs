//! Lemmas 1 and 2, the shape of each translation, and degrees between degrees.

use paragodel_formats::random::{self, Rng};
use paragodel_formats::read::parse;
use paragodel_frames::transform::{Translation, dual, split, translate};
use paragodel_logic::eval::value_at;
use paragodel_logic::model::{ModelBuilder, WorldId};
use paragodel_logic::{Budget, Crisp, Degree, Formula, Logic, Model, Stop, Value};

fn value(model: &Model, formula: &Formula, world: WorldId) -> Value {
    value_at(model, formula, world, &Budget::default()).unwrap()
}

/// In how many of 300 random models of the logic some value is not mirrored in the dual.
fn unmirrored(logic: &Logic) -> usize {
    let mut rng = Rng::with_seed(1);
    let fails = |_: &usize| {
        let model = random::model(&mut rng, 4, 5, logic);
        let formula = random::formula(&mut rng, 12, logic);
        let dual = dual(&model, &[], &Budget::default()).unwrap();
        model.world_ids().any(|world| {
            let Value { truth, falsity } = value(&model, &formula, world);
            value(&dual, &formula, world)
                != Value {
                    truth: falsity.complement(),
                    falsity: truth.complement(),
                }
        })
    };
    (0..300).filter(fails).count()
}

#[test]
fn lemma_1_holds_on_crisp_models_and_fails_on_fuzzy_ones() {
    let mut logic = Logic::default();
    assert!(unmirrored(&logic) > 0);
    logic.crisp = Crisp::Both;
    assert_eq!(unmirrored(&logic), 0);
}

#[test]
fn the_dual_writes_out_values_that_were_left_out() {
    let mut builder = ModelBuilder::default();
    let first = builder.world("a");
    let second = builder.world("b");
    let p = builder.variable("p");
    let third = builder.degree(Degree::new(1, 3).unwrap());
    builder.value(second, p, [third, third]);
    let dual = dual(
        &builder.finish(),
        &["p".into(), "q".into()],
        &Budget::default(),
    )
    .unwrap();
    assert_eq!(
        value(&dual, &"q".parse().unwrap(), second).to_string(),
        "(1, 1)"
    );
    let values =
        [first, second].map(|world| value(&dual, &"p".parse().unwrap(), world).to_string());
    assert_eq!(values, ["(1, 1)", "(2/3, 2/3)"]);
}

#[test]
fn lemma_2_splitting_keeps_every_value_and_parts_the_relations() {
    let mut rng = Rng::with_seed(2);
    let logic = Logic::default();
    for round in 0..200 {
        let model = random::model(&mut rng, 1 + round % 4, 4, &logic);
        let formula = random::formula(&mut rng, 12, &logic);
        let split = split(&model, &Budget::default()).unwrap();
        for (copy, &original) in split.model.world_ids().zip(&split.originals) {
            assert_eq!(
                value(&split.model, &formula, copy),
                value(&model, &formula, original)
            );
            assert!(
                split
                    .model
                    .edges(copy)
                    .all(|edge| edge.weights.contains(&0))
            );
        }
        for world in model.world_ids() {
            assert_eq!(
                split.originals[split.model.find(model.name(world)).unwrap().index()],
                world
            );
        }
    }
}

#[test]
fn copies_avoid_names_that_are_taken() {
    let mut builder = ModelBuilder::default();
    builder.world("a");
    builder.world("a.2");
    let model = split(&builder.finish(), &Budget::default()).unwrap().model;
    let names: Vec<&str> = model.world_ids().map(|world| model.name(world)).collect();
    assert_eq!(names, ["a", "a.3", "a.2", "a.2.2"]);
}

#[test]
fn translations_have_the_stated_shape() {
    for (translation, formula, expected) in [
        (Translation::Nabla, "[]p -> ^p", "~~(~~[]~~p -> ~~p)"),
        (Translation::Nabla, "!p", "~~(~~p -> ~~0)"),
        (
            Translation::Triangle,
            "[]p & 1 -> <>q | 0",
            "1 -< ([]^q & 1 -< <>^p | 0)",
        ),
        (Translation::Triangle, "p -< q", "1 -< ^p | (1 -< ^q)"),
        (
            Translation::Triangle,
            "p <-> q",
            "1 -< (^q -< ^p) | (^p -< ^q)",
        ),
        (Translation::SatToValid, "[]p", "~(^[]p & !~^[]p)"),
        (Translation::ValidToSat, "p", "~(^p & !~^p)"),
    ] {
        let translated = translate(&parse(formula).unwrap(), translation, &Budget::default());
        assert_eq!(translated.unwrap().to_string(), expected);
    }
}

#[test]
fn a_translation_too_long_to_write_is_refused() {
    let formula = format!("{}p{}", "(q <-> ".repeat(80), ")".repeat(80))
        .parse()
        .unwrap();
    assert_eq!(
        translate(&formula, Translation::Nabla, &Budget::default()),
        Err(Stop::Size)
    );
}

#[test]
fn the_simplest_degree_between_two_has_the_least_denominator() {
    let fractions =
        |most: u64| (1..=most).flat_map(|d| (0..=d).map(move |n| Degree::new(n, d).unwrap()));
    for (lower, upper) in fractions(7).flat_map(|a| fractions(7).map(move |b| (a.clone(), b))) {
        let simplest = fractions(14).find(|degree| lower < *degree && *degree < upper);
        assert_eq!(lower.simplest_below(&upper), simplest);
        if let Some(spread) = lower.spread_below(&upper, 6) {
            let all: Vec<Degree> = [vec![lower], spread, vec![upper]].concat();
            assert!(all.len() == 8 && all.is_sorted_by(|a, b| a < b));
        }
    }
}
