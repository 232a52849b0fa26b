//! Models are as small and plain as a person would draw them.

use paragodel_engine::{Finding, Settings};
use paragodel_formats::read::parse;
use paragodel_logic::{Branching, Logic, Model, Question};

use crate::decide;

fn countermodel(text: &str, branching: Branching) -> Model {
    let mut logic = Logic::default();
    logic.branching = branching;
    match decide(
        &parse(text).unwrap(),
        Question::Prove,
        &logic,
        &Settings::default(),
        None,
    )
    .unwrap()
    .finding
    {
        Finding::Model { model, .. } => model,
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn countermodels_have_the_fewest_worlds_and_degrees() {
    for (text, worlds, degrees) in [
        ("p & !p -> q", 1, 2),
        ("p | ~p", 1, 3),
        ("<>p -> p", 2, 2),
        ("[]p -> []!<>p", 3, 2),
        ("<>~~p -> ~~<>p", 2, 3),
        ("<>p & <>q & <>r -> [](p & q & r & s)", 2, 2),
        ("(p -> q) | (q -> r) | (r -> s)", 1, 4),
    ] {
        let model = countermodel(text, Branching::Finite);
        assert_eq!(
            (model.world_count(), model.top() + 1),
            (worlds, degrees),
            "{text}"
        );
    }
}

#[test]
fn a_value_that_does_not_matter_is_left_out() {
    let model = countermodel("(q | 1) & p -> p & r", Branching::Finite);
    let given: Vec<_> = model
        .valuations()
        .iter()
        .map(|valuation| &*valuation.name)
        .collect();
    assert_eq!(given, ["p"]);
}

#[test]
fn a_grid_appears_only_where_no_finite_model_will_do() {
    for (text, needs_grid) in [
        ("~~[](p | ~p)", true),
        ("[]~~p -> ~~[]p", true),
        ("~[]p -> <>q", false),
        ("[]p -> []q", false),
    ] {
        let model = countermodel(text, Branching::Any);
        assert_eq!(
            model.world_ids().any(|world| model.grid(world).is_some()),
            needs_grid,
            "{text}"
        );
    }
}
