//! From a formula to terms, by the semantics alone.
//!
//! The certificate checker lowers the formula too, and must arrive at the very same terms, so
//! nothing is simplified here.

use paragodel_logic::formula::{Binary, Node, Unary};
use paragodel_logic::{Formula, Logic, Stop, Support};

use super::{Op, Term, Terms};
use crate::context::Context;

/// The term of each of these supports of the formula.
pub fn lower(cx: &mut Context, formula: &Formula, supports: &[Support]) -> Result<Vec<Term>, Stop> {
    let wanted = wanted_supports(formula, &cx.logic, supports);
    let mut lowered: Vec<[Term; 2]> = Vec::with_capacity(wanted.len());
    for (&node, wanted) in formula.nodes().iter().zip(wanted) {
        cx.spend(4)?;
        lowered.push(Support::BOTH.map(|support| match wanted[support as usize] {
            true => support_of(&mut cx.terms, &cx.logic, node, support, &lowered),
            false => Term::ZERO,
        }));
    }
    Ok(supports
        .iter()
        .map(|&support| lowered[formula.root().index()][support as usize])
        .collect())
}

/// For each node, which of its supports the root's depend on.
fn wanted_supports(formula: &Formula, logic: &Logic, supports: &[Support]) -> Vec<[bool; 2]> {
    let mut wanted = vec![[false; 2]; formula.nodes().len()];
    wanted[formula.root().index()] = Support::BOTH.map(|support| supports.contains(&support));
    for (at, node) in formula.nodes().iter().enumerate().rev() {
        let swap = usize::from(matches!(node, Node::Unary(Unary::Neg, _)) && !logic.is_classical());
        let here = wanted[at];
        for operand in node.operands() {
            wanted[operand.index()][swap] |= here[0];
            wanted[operand.index()][1 - swap] |= here[1];
        }
    }
    wanted
}

fn support_of(
    terms: &mut Terms,
    logic: &Logic,
    node: Node,
    support: Support,
    lowered: &[[Term; 2]],
) -> Term {
    let side = support as usize;
    let zero = [Term::ZERO, Term::ONE][side];
    let one = [Term::ONE, Term::ZERO][side];
    match node {
        Node::Zero => zero,
        Node::One => one,
        Node::Var(var) => terms.make(Op::Var(var, support), &[]),
        Node::Binary(op, a, b) => binary(
            terms,
            op,
            support,
            lowered[a.index()][side],
            lowered[b.index()][side],
        ),
        Node::Unary(Unary::Neg, a) if !logic.is_classical() => lowered[a.index()][1 - side],
        Node::Unary(Unary::Neg | Unary::Not, a) => {
            binary(terms, Binary::Imp, support, lowered[a.index()][side], zero)
        }
        Node::Unary(Unary::Delta, a) => {
            let short_of_one = binary(terms, Binary::Coimp, support, one, lowered[a.index()][side]);
            binary(terms, Binary::Coimp, support, one, short_of_one)
        }
        Node::Unary(modality, a) => {
            let relation = logic.relation(support);
            let body = lowered[a.index()][side];
            let (op, guard) = match (modality == Unary::Box) == (support == Support::Truth) {
                true => (Op::Inf(relation), Op::Imp),
                false => (Op::Sup(relation), Op::Min),
            };
            let body = if logic.is_crisp(relation) {
                body
            } else {
                terms.make(guard, &[Term::EDGE, body])
            };
            terms.make(op, &[body])
        }
    }
}

fn binary(terms: &mut Terms, op: Binary, support: Support, a: Term, b: Term) -> Term {
    match (op, support) {
        (Binary::And, Support::Truth) | (Binary::Or, Support::Falsity) => {
            terms.make(Op::Min, &[a, b])
        }
        (Binary::Or, Support::Truth) | (Binary::And, Support::Falsity) => {
            terms.make(Op::Max, &[a, b])
        }
        (Binary::Imp, Support::Truth) => terms.make(Op::Imp, &[a, b]),
        (Binary::Imp, Support::Falsity) => terms.make(Op::Coimp, &[b, a]),
        (Binary::Coimp, Support::Truth) => terms.make(Op::Coimp, &[a, b]),
        (Binary::Coimp, Support::Falsity) => terms.make(Op::Imp, &[b, a]),
        (Binary::Iff, _) => {
            let there = binary(terms, Binary::Imp, support, a, b);
            let back = binary(terms, Binary::Imp, support, b, a);
            binary(terms, Binary::And, support, there, back)
        }
    }
}
