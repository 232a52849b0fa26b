//! The closure misses no value, whatever the shape of the model.

use paragodel_frames::Failure;
use paragodel_frames::define::{Definition, Goal, define};
use paragodel_logic::eval::value_at;
use paragodel_logic::formula::{Node, Unary};
use paragodel_logic::model::WorldId;
use paragodel_logic::random::{self, Rng};
use paragodel_logic::{Budget, Formula, Logic, Model, Stop};

fn search(model: &Model, text: &str, without: Unary, effort: u64) -> Result<Definition, Failure> {
    let formula: Formula = text.parse().unwrap();
    let world = WorldId(0);
    let budget = Budget::default();
    let wanted = value_at(model, &formula, world, &budget).unwrap();
    define(
        &Goal {
            formula: &formula,
            model,
            world,
            without,
        },
        &wanted,
        effort,
        &budget,
    )
}

#[test]
fn the_value_of_a_formula_of_the_fragment_is_found_with_no_more_symbols() {
    let mut rng = Rng::with_seed(7);
    let logic = Logic::default();
    for round in 0..300 {
        let model = random::model(&mut rng, 1 + round % 4, 9, &logic);
        let known = random::formula(&mut rng, 6, &logic)
            .to_string()
            .replace("[]", "<>");
        // The box puts the formula outside the fragment, and leaves its value alone.
        let found = search(
            &model,
            &format!("({known}) & ([]p -> []p)"),
            Unary::Box,
            u64::MAX,
        );
        let Ok(Definition::Found(found)) = found else {
            panic!("{known}: {found:?}")
        };
        assert!(found.size() <= 6, "{known}: {found}");
        assert!(
            !found
                .nodes()
                .iter()
                .any(|node| matches!(node, Node::Unary(Unary::Box, _)))
        );
    }
}

#[test]
fn a_limit_is_not_taken_for_a_complete_closure() {
    let model = random::model(&mut Rng::with_seed(8), 4, 1000, &Logic::default());
    assert!(matches!(
        search(&model, "[]!<>p", Unary::Box, 30),
        Err(Failure::Stopped(Stop::Size))
    ));
}

#[test]
fn a_variable_that_no_formula_can_mention_defines_nothing() {
    let file = "w: \"is open\" = (1/2, 0), box = (1/2, 0)\nu: p = (1/2, 0)\nw -> u";
    let model = paragodel_formats::model_file::read(file.into())
        .unwrap()
        .model;
    let found = search(&model, "[]p", Unary::Box, u64::MAX);
    assert!(
        matches!(&found, Ok(Definition::Found(f)) if f.to_string() == "<>p"),
        "{found:?}"
    );
}
