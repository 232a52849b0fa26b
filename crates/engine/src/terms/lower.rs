//! From formulas to terms, by the semantics alone.
//!
//! The certificate checker lowers the formulas too, and must arrive at the very same terms.

use paragodel_logic::formula::{Binary, Node, NodeId, Unary, VarId};
use paragodel_logic::resolved::RelationId;
use paragodel_logic::{Resolved, Stop, Support};

use super::{Op, Term, Terms};
use crate::context::Context;
use crate::laws::Along;

/// About how many terms a subformula gives, by the time that it is simplified.
const TERMS_PER_NODE: usize = 3;

/// A support of a subformula that is not a function of its operands' at the same world.
pub enum Outside {
    Variable(VarId, Support),
    /// An infimum or else a supremum, of the same support of this operand.
    Modal {
        is_inf: bool,
        relation: RelationId,
        operand: NodeId,
    },
}

/// For each subformula, the terms of those supports that are `read`. Each is built on what
/// `replace` has made of its operands' terms.
pub fn lower(
    cx: &mut Context,
    read: &[[bool; 2]],
    mut replace: impl FnMut(&mut Context, Term) -> Term,
) -> Result<Vec<[Term; 2]>, Stop> {
    let question = cx.question;
    if cx.memory.is_none() {
        cx.terms.reserve(TERMS_PER_NODE * read.len());
    }
    let mut lowered: Vec<[Term; 2]> = Vec::with_capacity(read.len());
    for (&node, read) in question.formula.nodes().iter().zip(read) {
        cx.spend(4)?;
        let mut both = [Term::ZERO; 2];
        for support in Support::BOTH
            .into_iter()
            .filter(|&support| read[support as usize])
        {
            let terms = &mut cx.terms;
            let term = match connective(terms, question, node, support, &lowered) {
                Ok(term) => term,
                Err(Outside::Variable(var, _)) if question.is_classical() => {
                    terms.make(Op::Bit(var), &[])
                }
                Err(Outside::Variable(var, support)) => terms.make(Op::Var(var, support), &[]),
                Err(Outside::Modal {
                    is_inf,
                    relation,
                    operand,
                }) => {
                    let along = Along {
                        relation,
                        weighted: !question.relations[relation.index()].crisp,
                    };
                    let x = lowered[operand.index()][support as usize];
                    if is_inf {
                        along.inf(terms, x)
                    } else {
                        along.sup(terms, x)
                    }
                }
            };
            both[support as usize] = replace(cx, term);
        }
        lowered.push(both);
    }
    Ok(lowered)
}

/// The term of one support of a subformula, from the `lowered` terms of its operands.
#[inline]
pub fn connective(
    terms: &mut Terms,
    question: &Resolved,
    node: Node,
    support: Support,
    lowered: &[[Term; 2]],
) -> Result<Term, Outside> {
    let side = support as usize;
    let zero = [Term::ZERO, Term::ONE][side];
    let one = [Term::ONE, Term::ZERO][side];
    let of = |operand: NodeId| lowered[operand.index()][side];
    Ok(match node {
        Node::Zero => zero,
        Node::One => one,
        Node::Const(id) => terms.degree(question.formula.constants()[id.index()].of(support)),
        Node::Var(var) => return Err(Outside::Variable(var, support)),
        Node::Binary(op, a, b) => binary(terms, op, support, of(a), of(b)),
        Node::Unary(Unary::Neg, a) if !question.is_classical() => lowered[a.index()][1 - side],
        Node::Unary(Unary::Neg | Unary::Not, a) => binary(terms, Binary::Imp, support, of(a), zero),
        Node::Unary(Unary::Delta, a) => {
            let short_of_one = binary(terms, Binary::Coimp, support, one, of(a));
            binary(terms, Binary::Coimp, support, one, short_of_one)
        }
        Node::Unary(modality @ (Unary::Box(agent) | Unary::Dia(agent)), operand) => {
            return Err(Outside::Modal {
                is_inf: (modality == Unary::Box(agent)) == (support == Support::Truth),
                relation: question.relation(agent, support),
                operand,
            });
        }
    })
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
