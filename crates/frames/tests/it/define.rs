//! The closure misses no value, whatever the shape of the model.

use paragodel_formats::random::{self, Rng, Vocabulary};
use paragodel_formats::read::parse;
use paragodel_frames::FrameError;
use paragodel_frames::define::{Definition, Goal, define};
use paragodel_logic::eval::value_at;
use paragodel_logic::formula::{Node, Unary};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Formula, Logic, Model, Stop};

fn search(
    model: &Model,
    text: &str,
    without: Unary,
    effort: u64,
) -> Result<Definition, FrameError> {
    let formula: Formula = parse(text).unwrap();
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
        let agents = [vec![""], vec!["", "a"]][round % 2].clone();
        let model = random::model_of_agents(&mut rng, 1 + round / 2 % 4, 9, &logic, &agents);
        let vocabulary = Vocabulary {
            agents,
            ..Vocabulary::default()
        };
        let known = vocabulary
            .formula(&mut rng, 6, &logic)
            .to_string()
            .replace('[', "<")
            .replace(']', ">");
        // The box puts the formula outside the fragment, and leaves its value alone.
        let found = search(
            &model,
            &format!("({known}) & ([]p -> []p)"),
            Unary::BOX,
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
                .any(|node| matches!(node, Node::Unary(Unary::Box(_), _)))
        );
    }
}

#[test]
fn a_limit_is_not_taken_for_a_complete_closure() {
    let model = random::model(&mut Rng::with_seed(8), 4, 1000, &Logic::default());
    assert!(matches!(
        search(&model, "[]!<>p", Unary::BOX, 30),
        Err(FrameError::Stopped(Stop::Size))
    ));
}

#[test]
fn a_variable_that_no_formula_can_mention_defines_nothing() {
    let file = "w: \"is open\" = (1/2, 0), box = (1/2, 0)\nu: p = (1/2, 0)\nw -> u";
    let model = paragodel_formats::model_file::read(file.into())
        .unwrap()
        .model;
    let found = search(&model, "[]p", Unary::BOX, u64::MAX);
    assert!(
        matches!(&found, Ok(Definition::Found(f)) if f.to_string() == "<>p"),
        "{found:?}"
    );
}

#[test]
fn a_definition_has_no_constant_and_no_box_of_any_agent() {
    let file = "w: p = (1/3, 2/3)\nu: p = (1/4, 1/5)\nw -> u [ann]: R+ = 1, R- = 1";
    let model = paragodel_formats::model_file::read(file.into())
        .unwrap()
        .model;
    let defined = |text| match search(&model, text, Unary::BOX, u64::MAX).unwrap() {
        Definition::Found(formula) => Some(formula.to_string()),
        Definition::None(_) => None,
    };
    assert_eq!(defined("[ann]p").as_deref(), Some("<ann>p"));
    assert_eq!(defined("1/3").as_deref(), Some("p"));
    assert_eq!(defined("1/2"), None);
}
