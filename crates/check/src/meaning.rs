//! The terms for the truth and falsity of formulas: the semantics, written down once more.
//!
//! The engine has its own copy on purpose. A slip in one then shows as a rejected certificate.

use paragodel_logic::formula::{Binary, Node, Unary};
use paragodel_logic::{Budget, Resolved, Stop, Support};

use crate::laws::Along;
use crate::terms::{ONE, Op, Term, Terms, ZERO};

/// For each subformula of the question, the term of each support that the question reads.
pub fn meanings(
    terms: &mut Terms,
    resolved: &Resolved,
    budget: &Budget,
) -> Result<Vec<[Term; 2]>, Stop> {
    let read = resolved.supports_read(&resolved.roots(), resolved.supports());
    let mut values: Vec<[Term; 2]> = Vec::new();
    for (&node, read) in resolved.formula.nodes().iter().zip(read) {
        budget.check_at(values.len())?;
        let mut value = [ZERO; 2];
        for side in Support::BOTH
            .into_iter()
            .filter(|&side| read[side as usize])
        {
            value[side as usize] = of_node(terms, resolved, node, side, &values);
        }
        values.push(value);
    }
    Ok(values)
}

fn of_node(
    terms: &mut Terms,
    resolved: &Resolved,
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
        Node::Const(id) => terms
            .degree(resolved.formula.constants()[id.index()].of(side))
            .expect("the terms know the question's constants"),
        Node::Var(var) => terms.make(Op::Var(var, side), &[]),
        Node::Binary(Binary::And, ..) => terms.make(and, &[a, b]),
        Node::Binary(Binary::Or, ..) => terms.make(or, &[a, b]),
        Node::Binary(Binary::Imp, ..) => imp(terms, a, b),
        Node::Binary(Binary::Coimp, ..) => coimp(terms, a, b),
        Node::Binary(Binary::Iff, ..) => {
            let both = [imp(terms, a, b), imp(terms, b, a)];
            terms.make(and, &both)
        }
        Node::Unary(Unary::Neg, operand) if !resolved.is_classical() => {
            values[operand.index()][side.other() as usize]
        }
        Node::Unary(Unary::Neg | Unary::Not, _) => imp(terms, a, bottom),
        Node::Unary(Unary::Delta, _) => {
            let inner = coimp(terms, top, a);
            coimp(terms, top, inner)
        }
        Node::Unary(modality @ (Unary::Box(agent) | Unary::Dia(agent)), _) => {
            let relation = resolved.relation(agent, side);
            let along = Along {
                relation,
                weighted: !resolved.relations[relation.index()].crisp,
            };
            let is_inf = (modality == Unary::Box(agent)) == truth;
            if is_inf {
                along.inf(terms, a)
            } else {
                along.sup(terms, a)
            }
        }
    }
}
