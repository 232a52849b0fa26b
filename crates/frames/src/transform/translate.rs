//! The reductions of K to each support, and those between validity and satisfiability.

use paragodel_logic::algebra::{Algebra, Meaning, Operation};
use paragodel_logic::formula::{Binary, Builder, NodeId, Unary};
use paragodel_logic::{Budget, Formula, Stop, Support, words};

/// The most symbols in a translation. Each nested `<->` doubles the length of the first two.
const LONGEST: u64 = 50_000_000;

/// A reduction of one question to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Translation {
    /// A is valid in K just when the truth of its translation is always 1.
    Nabla,
    /// A is valid in K just when the falsity of its translation is always 0.
    Triangle,
    /// A is satisfiable just when its translation is not valid.
    SatToValid,
    /// A is not valid just when its translation is satisfiable.
    ValidToSat,
}

words!(Translation: Nabla "nabla", Triangle "triangle", SatToValid "sat-to-valid",
       ValidToSat "valid-to-sat");

impl Translation {
    /// Whether it is defined on this formula. The reductions of K take no constants but 0 and 1.
    pub fn takes(self, formula: &Formula) -> bool {
        formula.constants().is_empty()
            || matches!(self, Translation::SatToValid | Translation::ValidToSat)
    }
}

/// The translation of a formula that it [takes](Translation::takes).
pub fn translate(
    formula: &Formula,
    translation: Translation,
    budget: &Budget,
) -> Result<Formula, Stop> {
    let mut builder = Builder::default();
    let root = match translation {
        Translation::Nabla => classical(formula, &mut builder, nabla, budget)?,
        Translation::Triangle => {
            let one = builder.constant(true);
            let body = classical(formula, &mut builder, triangle, budget)?;
            builder.binary(Binary::Coimp, one, body)
        }
        Translation::SatToValid | Translation::ValidToSat => {
            // `^A & !~^A` is (1, 0) where A is. Elsewhere its truth is 0 and its falsity 1.
            let whole = builder.import(formula);
            let delta = builder.unary(Unary::Delta, whole);
            let not_delta = builder.unary(Unary::Not, delta);
            let swapped = builder.unary(Unary::Neg, not_delta);
            let designated = builder.binary(Binary::And, delta, swapped);
            builder.unary(Unary::Not, designated)
        }
    };
    let translated = builder.finish(root);
    if translated.size() > LONGEST {
        Err(Stop::Size)
    } else {
        Ok(translated)
    }
}

/// The main connective of a classical formula, with its operands already translated.
enum Classical<'a> {
    Constant(bool),
    Variable(&'a str),
    Modal(Unary, NodeId),
    /// `&`, `|` or `->`.
    Infix(Binary, NodeId, NodeId),
}

/// Writes a classical formula with `0`, `1`, `&`, `|`, `->`, `[]` and `<>`, and passes each part to
/// `step`, which translates it.
struct Rewriter<'a> {
    builder: &'a mut Builder,
    step: fn(&mut Builder, Classical) -> NodeId,
}

impl Algebra<NodeId> for Rewriter<'_> {
    fn bit(&mut self, is_one: bool) -> NodeId {
        (self.step)(self.builder, Classical::Constant(is_one))
    }

    fn apply(&mut self, operation: Operation, a: NodeId, b: NodeId) -> NodeId {
        let part = match operation {
            Operation::Min => Classical::Infix(Binary::And, a, b),
            Operation::Max => Classical::Infix(Binary::Or, a, b),
            Operation::Imp => Classical::Infix(Binary::Imp, a, b),
            Operation::Coimp => Classical::Infix(Binary::And, a, self.negation(Support::Truth, b)),
        };
        (self.step)(self.builder, part)
    }

    fn delta(&mut self, _: Support, a: NodeId) -> NodeId {
        a
    }
}

/// The translation of a classical formula, of which `step` translates each part.
fn classical(
    formula: &Formula,
    builder: &mut Builder,
    step: fn(&mut Builder, Classical) -> NodeId,
    budget: &Budget,
) -> Result<NodeId, Stop> {
    let mut done: Vec<NodeId> = Vec::with_capacity(formula.nodes().len());
    for (at, &node) in formula.nodes().iter().enumerate() {
        budget.check_at(at)?;
        let operand = |id: NodeId, _| done[id.index()];
        let meaning = Rewriter { builder, step }.meaning(node, Support::Truth, true, operand);
        done.push(match meaning {
            Meaning::Term(term) => term,
            Meaning::Constant(_) => unreachable!("a classical formula has no such constant"),
            Meaning::Variable(var) => step(
                builder,
                Classical::Variable(&formula.variables()[var.index()]),
            ),
            Meaning::Modality {
                is_inf,
                agent,
                body,
            } => {
                let op = if is_inf { Unary::Box } else { Unary::Dia };
                let op = builder.adopt(formula, op(agent));
                step(builder, Classical::Modal(op, done[body.index()]))
            }
        });
    }
    Ok(done[formula.root().index()])
}

fn nabla(builder: &mut Builder, part: Classical) -> NodeId {
    let plain = match part {
        Classical::Constant(one) => builder.constant(one),
        Classical::Variable(name) => builder.variable(name),
        Classical::Modal(op, a) => builder.unary(op, a),
        Classical::Infix(op, a, b) => builder.binary(op, a, b),
    };
    let negated = builder.unary(Unary::Not, plain);
    builder.unary(Unary::Not, negated)
}

fn triangle(builder: &mut Builder, part: Classical) -> NodeId {
    match part {
        Classical::Constant(one) => builder.constant(!one),
        Classical::Variable(name) => {
            let variable = builder.variable(name);
            builder.unary(Unary::Delta, variable)
        }
        Classical::Modal(Unary::Box(agent), a) => builder.unary(Unary::Dia(agent), a),
        Classical::Modal(Unary::Dia(agent), a) => builder.unary(Unary::Box(agent), a),
        Classical::Modal(..) => unreachable!("it is a modality"),
        Classical::Infix(Binary::And, a, b) => builder.binary(Binary::Or, a, b),
        Classical::Infix(Binary::Or, a, b) => builder.binary(Binary::And, a, b),
        Classical::Infix(_, a, b) => builder.binary(Binary::Coimp, b, a),
    }
}
