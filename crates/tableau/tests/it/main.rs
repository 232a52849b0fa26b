//! The tests of the tableau, a module a topic.

mod check;
mod rules;
mod search;
mod show;

use paragodel_formats::read::parse;
use paragodel_logic::model::WorldId;
use paragodel_logic::{Assumptions, Budget, Degree, Formula, Logic, Model, Support, eval};
use paragodel_tableau::{Constraint, Options, Sign, Structure, Tableau};

/// The logic of flags such as `k`, `crisp` or `mono`.
fn logic(flags: &str) -> Logic {
    let mut logic = Logic::default();
    for flag in flags.split_whitespace() {
        match flag {
            "mono" => logic.mono = true,
            "crisp" => logic.crisp = "both".parse().unwrap(),
            "truth" | "falsity" => logic.support = flag.parse().unwrap(),
            _ => logic.system = flag.parse().unwrap(),
        }
    }
    logic
}

/// The logic and the assumptions of flags such as `k --frames s4 --global p`.
fn question(flags: &str) -> (Logic, Assumptions) {
    let mut parts = flags.split("--");
    let logic = logic(parts.next().unwrap());
    let mut assumptions = Assumptions::default();
    for part in parts {
        match part.trim().split_once(' ').unwrap() {
            ("frames", list) => assumptions.frames = list.parse().unwrap(),
            ("global", premise) => assumptions.global.push(parse(premise).unwrap()),
            (_, premise) => assumptions.local.push(parse(premise).unwrap()),
        }
    }
    (logic, assumptions)
}

fn tableau_within(formula: &str, flags: &str, options: &Options) -> Tableau {
    let (logic, assumptions) = question(flags);
    Tableau::new(&parse(formula).unwrap(), &logic, &assumptions, options).unwrap()
}

fn tableau(formula: &str, flags: &str) -> Tableau {
    tableau_within(formula, flags, &Options::default())
}

/// The calculus for a question, with no tree.
fn blank(formula: &str, flags: &str) -> Tableau {
    let (logic, assumptions) = question(flags);
    Tableau::blank(&parse(formula).unwrap(), &logic, &assumptions)
}

/// Whether the evaluator's degrees meet a constraint.
fn realises(model: &Model, formula: &Formula, constraint: Constraint) -> bool {
    let degree = |structure| match structure {
        Structure::Zero => Degree::ZERO,
        Structure::One => Degree::ONE,
        Structure::Constant(place) => formula.degrees()[place as usize].clone(),
        Structure::Formula(world, support, id) => {
            let value = eval::value_at(model, &formula.subformula(id), world, &Budget::default());
            if support == Support::Truth {
                value.unwrap().truth
            } else {
                value.unwrap().falsity
            }
        }
        Structure::Edge(access, from, to) => {
            let edge = model
                .edges_of(formula.agent_name(access.agent), from)
                .find(|edge| edge.to == to);
            model
                .degree(edge.map_or(0, |edge| edge.weights[access.relation as usize]))
                .clone()
        }
    };
    let left = degree(constraint.left);
    let right = degree(constraint.right);
    match constraint.sign {
        Sign::Lt => left < right,
        Sign::Le => left <= right,
        Sign::Ge => left >= right,
        Sign::Gt => left > right,
    }
}

const ROOT: WorldId = WorldId(0);
