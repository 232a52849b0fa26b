//! The terms for a formula's truth and falsity: the semantics, written down once more.
//!
//! The engine has its own copy on purpose. A slip in one then shows as a rejected certificate.

use paragodel_logic::formula::{Binary, Node, Unary};
use paragodel_logic::{Budget, Formula, Logic, Stop, Support};

use crate::terms::{EDGE, ONE, Op, Term, Terms, ZERO};

/// The term for one support of the formula, in the models of `logic`.
pub fn meaning(
    terms: &mut Terms,
    formula: &Formula,
    logic: &Logic,
    support: Support,
    budget: &Budget,
) -> Result<Term, Stop> {
    let swaps = !logic.is_classical()
        && formula
            .nodes()
            .iter()
            .any(|node| matches!(node, Node::Unary(Unary::Neg, _)));
    let mut values: Vec<[Term; 2]> = Vec::new();
    for &node in formula.nodes() {
        budget.check_at(values.len())?;
        let mut value = [ZERO; 2];
        for side in Support::BOTH
            .into_iter()
            .filter(|&side| swaps || side == support)
        {
            value[side as usize] = of_node(terms, logic, node, side, &values);
        }
        values.push(value);
    }
    Ok(values[formula.root().index()][support as usize])
}

fn of_node(
    terms: &mut Terms,
    logic: &Logic,
    node: Node,
    side: Support,
    values: &[[Term; 2]],
) -> Term {
    let truth = side == Support::Truth;
    let (bottom, top) = if truth { (ZERO, ONE) } else { (ONE, ZERO) };
    let mut operands = node
        .operands()
        .map(|operand| values[operand.index()][side as usize]);
    let a = operands.next().unwrap_or(ZERO);
    let b = operands.next().unwrap_or(ZERO);
    let (and, or) = if truth {
        (Op::Min, Op::Max)
    } else {
        (Op::Max, Op::Min)
    };
    let imp = |terms: &mut Terms, a, b| {
        if truth {
            terms.make(Op::Imp, &[a, b])
        } else {
            terms.make(Op::Coimp, &[b, a])
        }
    };
    let coimp = |terms: &mut Terms, a, b| {
        if truth {
            terms.make(Op::Coimp, &[a, b])
        } else {
            terms.make(Op::Imp, &[b, a])
        }
    };
    match node {
        Node::Zero => bottom,
        Node::One => top,
        Node::Var(var) => terms.make(Op::Var(var, side), &[]),
        Node::Binary(Binary::And, ..) => terms.make(and, &[a, b]),
        Node::Binary(Binary::Or, ..) => terms.make(or, &[a, b]),
        Node::Binary(Binary::Imp, ..) => imp(terms, a, b),
        Node::Binary(Binary::Coimp, ..) => coimp(terms, a, b),
        Node::Binary(Binary::Iff, ..) => {
            let both = [imp(terms, a, b), imp(terms, b, a)];
            terms.make(and, &both)
        }
        Node::Unary(Unary::Neg, operand) if !logic.is_classical() => {
            values[operand.index()][side.other() as usize]
        }
        Node::Unary(Unary::Neg | Unary::Not, _) => imp(terms, a, bottom),
        Node::Unary(Unary::Delta, _) => {
            let inner = coimp(terms, top, a);
            coimp(terms, top, inner)
        }
        Node::Unary(modality @ (Unary::Box | Unary::Dia), _) => {
            let relation = logic.relation(side);
            let is_inf = (modality == Unary::Box) == truth;
            let seen = if logic.is_crisp(relation) {
                a
            } else {
                terms.make(if is_inf { Op::Imp } else { Op::Min }, &[EDGE, a])
            };
            terms.make(
                if is_inf {
                    Op::Inf(relation)
                } else {
                    Op::Sup(relation)
                },
                &[seen],
            )
        }
    }
}
