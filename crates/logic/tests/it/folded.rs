//! Scales, and the values of formulas with agents and constants.

use paragodel_formats::model_file;
use paragodel_formats::read::parse;
use paragodel_logic::eval::{Evaluator, value_at};
use paragodel_logic::model::{Scale, WorldId};
use paragodel_logic::{Budget, Degree, Formula};

fn degree(text: &str) -> Degree {
    text.parse().unwrap()
}

#[test]
fn a_scale_is_linear_between_its_points() {
    let scale = Scale::new(vec![["1/2", "3/4"].map(degree)]).unwrap();
    for [from, to] in [
        ["0", "0"],
        ["1/4", "3/8"],
        ["1/2", "3/4"],
        ["3/4", "7/8"],
        ["1", "1"],
    ] {
        assert_eq!(scale.apply(&degree(from)), degree(to));
    }
    assert!(
        Scale::new(vec![["1/3", "1/3"].map(degree)])
            .unwrap()
            .is_identity()
    );
    for points in [
        vec![["0", "1/2"]],
        vec![["1/2", "1"]],
        vec![["1/4", "1/2"], ["1/2", "1/2"]],
        vec![["1/2", "1/2"], ["1/4", "3/4"]],
    ] {
        assert!(Scale::new(points.iter().map(|point| point.map(degree)).collect()).is_err());
    }
}

#[test]
fn each_agent_sees_along_its_own_edges_and_through_their_scales() {
    let text = "w: p = (1/2, 1/4)
        u: p = (1/5, 1)
        w -> w: R = 1, scale = {(1/2, 3/4)}
        w -> w [a]: R = 2/3, scale = {(1/2, 3/4)}
        w -> u [b]: R+ = 1, R- = 1/3";
    let model = model_file::read(text.into()).unwrap().model;
    let budget = Budget::default();
    for (formula, expected) in [
        ("<>p", "(3/4, 3/8)"),
        ("<><><>p", "(15/16, 25/32)"),
        ("<a>p", "(2/3, 3/8)"),
        ("[b]p", "(1/5, 1/3)"),
        ("<><b>1", "(1, 0)"),
        ("<>[b]p", "(3/10, 1/2)"),
        ("[c]0", "(1, 0)"),
        ("0.7 -> p", "(1/2, 0)"),
        ("(0.1, 0.9) & [b]p", "(1/10, 9/10)"),
    ] {
        let formula: Formula = parse(formula).unwrap();
        let at_one = value_at(&model, &formula, WorldId(0), &budget).unwrap();
        assert_eq!(at_one.to_string(), expected, "{formula}");
        let evaluator = Evaluator::new(&model, &formula, &budget).unwrap();
        let at_all = evaluator.values(&budget).unwrap();
        assert_eq!(evaluator.model().value(at_all[0]), at_one, "{formula}");
    }
}
