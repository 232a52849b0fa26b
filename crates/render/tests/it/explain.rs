use paragodel_formats::random::{self, Rng, Vocabulary};
use paragodel_logic::eval::value_at;
use paragodel_logic::formula::{Binary, Builder, Node, Unary};
use paragodel_logic::model::{DegreeId, ModelBuilder, WorldId};
use paragodel_logic::{Budget, Degree, Logic, Support};
use paragodel_render::explain::{Setter, explain};
use paragodel_render::notation::Notation;

#[test]
fn each_step_has_the_evaluators_value_and_each_witness_gives_its_bound() {
    let mut rng = Rng::with_seed(3);
    let logic = Logic::default();
    let budget = Budget::default();
    let mut witnesses = 0;
    for _ in 0..300 {
        let vocabulary = Vocabulary::random(&mut rng, &logic);
        let formula = vocabulary.formula(&mut rng, 14, &logic);
        let agents: Vec<&str> = formula.agents().map(|(_, name)| name).collect();
        let model = random::model_of_agents(&mut rng, 4, 5, &logic, &agents);
        let value =
            |node, world| value_at(&model, &formula.subformula(node), world, &budget).unwrap();
        for step in explain(&model, &formula, WorldId(0), &Support::BOTH, 99, &budget)
            .unwrap()
            .steps
        {
            assert_eq!(step.value, value(step.node, step.world));
            for bound in &step.bounds {
                let Setter::Witness { world, weight, .. } = &bound.setter else {
                    continue;
                };
                let Node::Unary(_, body) = formula.node(step.node) else {
                    panic!("not modal")
                };
                let (ours, there) = match (bound.support, step.value.clone(), value(body, *world)) {
                    (Support::Truth, ours, there) => (ours.truth, there.truth),
                    (Support::Falsity, ours, there) => (ours.falsity, there.falsity),
                };
                let implied = if *weight <= there {
                    Degree::ONE
                } else {
                    there.clone()
                };
                assert_eq!(
                    ours,
                    if bound.inf {
                        implied
                    } else {
                        there.min(weight.clone())
                    }
                );
                witnesses += 1;
            }
        }
    }
    assert!(witnesses > 500);
}

#[test]
fn of_a_long_conjunction_the_conjunct_that_sets_the_value_is_shown() {
    let mut formula = Builder::default();
    let mut model = ModelBuilder::default();
    let [root, next] = ["w0", "w1"].map(|name| model.world(name));
    let half = model.degree(Degree::new(1, 2).unwrap());
    model.edge(root, next, [DegreeId::ONE, DegreeId::ZERO]);
    model.grid(root, []);
    let mut all = formula.constant(true);
    for at in 0..5000 {
        let name = format!("p{at}");
        let truth = if at == 77 { half } else { DegreeId::ONE };
        let conjunct = formula.variable(&name);
        let variable = model.variable(name);
        all = formula.binary(Binary::And, all, conjunct);
        model.value(next, variable, [truth, DegreeId::ZERO]);
    }
    let boxed = formula.unary(Unary::BOX, all);
    let formula = formula.finish(boxed);
    let model = model.finish();
    let why = explain(
        &model,
        &formula,
        root,
        &[Support::Truth],
        20,
        &Budget::default(),
    )
    .unwrap();
    let text = why.text(&model, Notation::Pairs);
    assert!(text.contains("truth: inf set by w1 (R+ = 1), 1/2 rounded down to the grid\n"));
    assert!(text.ends_with("  w1  (1/2, 0)      p77\n  (further subformulas are left out)\n"));
    assert_eq!(why.steps.len(), 3);
}
