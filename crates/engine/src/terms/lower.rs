//! From formulas to terms, by the semantics alone.
//!
//! The certificate checker lowers the formulas too, and must arrive at the very same terms.

use paragodel_logic::algebra::{Algebra, Meaning, Operation};
use paragodel_logic::formula::NodeId;
use paragodel_logic::{Stop, Support};

use super::{Op, Term, Terms};
use crate::context::Context;
use crate::laws::Along;

/// About how many terms a subformula gives, by the time that it is simplified.
const TERMS_PER_NODE: usize = 3;

impl Algebra<Term> for Terms {
    fn bit(&mut self, is_one: bool) -> Term {
        if is_one { Term::ONE } else { Term::ZERO }
    }

    #[inline]
    fn apply(&mut self, operation: Operation, a: Term, b: Term) -> Term {
        let op = match operation {
            Operation::Min => Op::Min,
            Operation::Max => Op::Max,
            Operation::Imp => Op::Imp,
            Operation::Coimp => Op::Coimp,
        };
        self.make(op, &[a, b])
    }
}

/// For each subformula, the terms of those supports that are `read`. Each term is passed through
/// `replace`, which may simplify it, before larger ones are built on it.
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
            let operand = |id: NodeId, support: Support| lowered[id.index()][support as usize];
            let term = match terms.meaning(node, support, question.is_classical(), operand) {
                Meaning::Term(term) => term,
                Meaning::Constant(id) => {
                    terms.degree(question.formula.constants()[id.index()].of(support))
                }
                Meaning::Variable(var) if question.is_classical() => terms.make(Op::Bit(var), &[]),
                Meaning::Variable(var) => terms.make(Op::Var(var, support), &[]),
                Meaning::Modality {
                    is_inf,
                    agent,
                    body,
                } => {
                    let relation = question.relation(agent, support);
                    let weighted = !question.relations[relation.index()].crisp;
                    let along = Along { relation, weighted };
                    match is_inf {
                        true => along.inf(terms, operand(body, support)),
                        false => along.sup(terms, operand(body, support)),
                    }
                }
            };
            both[support as usize] = replace(cx, term);
        }
        lowered.push(both);
    }
    Ok(lowered)
}
