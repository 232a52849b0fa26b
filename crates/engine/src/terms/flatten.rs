//! Turns nested minima and maxima into single ones, and draws modalities out of them.
//!
//! Only a subterm with one user is absorbed, so that what is shared keeps one name and the terms
//! do not grow. The work goes top-down, as a bottom-up pass would be quadratic on a long chain.

use paragodel_logic::{Relation, Stop};

use super::{Op, Term};
use crate::context::{Context, guarded};
use crate::proof::Equality;
use crate::settings::Optimisation;

/// The flattened form of each root.
pub fn flatten(cx: &mut Context, roots: &[Term]) -> Result<Vec<Term>, Stop> {
    if !cx.has(Optimisation::Flatten) {
        return Ok(roots.to_vec());
    }
    let mut uses = vec![Uses::default(); cx.terms.len()];
    for (step, term) in cx.terms.reachable(roots).into_iter().enumerate() {
        cx.budget.check_at(step)?;
        let modal = cx.terms.op(term).is_modal();
        for arg in cx.terms.args(term) {
            let Uses { as_operand, as_body } = &mut uses[arg.index()];
            let count = if modal { as_body } else { as_operand };
            *count = count.saturating_add(1);
        }
    }
    let mut pass = Pass { uses, flat: Vec::new() };
    roots.iter().map(|&root| pass.term(cx, root)).collect()
}

#[derive(Clone, Copy, Default)]
struct Uses {
    as_operand: u8,
    as_body: u8,
}

struct Pass {
    uses: Vec<Uses>,
    flat: Vec<Option<Term>>,
}

impl Pass {
    fn term(&mut self, cx: &mut Context, term: Term) -> Result<Term, Stop> {
        if cx.terms.args(term).is_empty() {
            return Ok(term);
        }
        if let Some(&Some(known)) = self.flat.get(term.index()) {
            return Ok(known);
        }
        let result = guarded(|| match cx.terms.op(term) {
            Op::Min | Op::Max => self.lattice(cx, term),
            _ => self.arguments(cx, term),
        })?;
        self.flat.resize(cx.terms.len(), None);
        self.flat[term.index()] = Some(result);
        Ok(result)
    }

    fn arguments(&mut self, cx: &mut Context, term: Term) -> Result<Term, Stop> {
        let mut args = cx.terms.args(term).to_vec();
        for arg in &mut args {
            cx.spend(4)?;
            *arg = self.term(cx, *arg)?;
        }
        Ok(cx.with_arguments(term, &args))
    }

    fn lattice(&mut self, cx: &mut Context, term: Term) -> Result<Term, Stop> {
        let (op, two_valued) = (cx.terms.op(term), cx.terms.is_two_valued(term));
        let (mut leaves, mut pending) = (Vec::new(), cx.terms.args(term).to_vec());
        while let Some(arg) = pending.pop() {
            cx.spend(2)?;
            // A two-valued part stays whole in a graded term: it needs one comparison, not many.
            let alike = cx.terms.op(arg) == op && cx.terms.is_two_valued(arg) == two_valued;
            let alone = |uses: &Uses| uses.as_operand.saturating_add(uses.as_body) == 1;
            if alike && self.uses.get(arg.index()).is_some_and(alone) {
                pending.extend_from_slice(cx.terms.args(arg));
            } else {
                leaves.push(arg);
            }
        }
        leaves.reverse();
        let mut current = restate(cx, term, leaves);
        if cx.terms.op(current) != op || cx.terms.args(current).is_empty() {
            return self.term(cx, current);
        }
        if cx.has(Optimisation::Merge) {
            for relation in Relation::BOTH {
                current = self.merge(cx, current, relation);
            }
        }
        let current = self.arguments(cx, current)?;
        let args = cx.terms.args(current).to_vec();
        Ok(restate(cx, current, args))
    }

    /// Puts one modal term for all those along `relation` that distribute over `term`.
    fn merge(&self, cx: &mut Context, term: Term, relation: Relation) -> Term {
        let (op, two_valued) = (cx.terms.op(term), cx.terms.is_two_valued(term));
        let modal = if op == Op::Min { Op::Inf(relation) } else { Op::Sup(relation) };
        let joins = |&arg: &Term| {
            cx.terms.op(arg) == modal
                && cx.terms.is_two_valued(arg) == two_valued
                && self.uses.get(arg.index()).is_some_and(|uses| uses.as_operand <= 1)
        };
        if cx.terms.args(term).iter().copied().filter(joins).nth(1).is_none() {
            return term;
        }
        let (members, mut others): (Vec<Term>, Vec<Term>) =
            cx.terms.args(term).iter().copied().partition(joins);
        let bodies: Vec<Term> = members.iter().map(|&member| cx.terms.args(member)[0]).collect();
        let (group, body) = (cx.terms.make(op, &members), cx.terms.make(op, &bodies));
        let merged = cx.terms.make(modal, &[body]);
        cx.equal(Equality::Distribution, group, merged);
        others.push(group);
        let grouped = cx.terms.make(op, &others);
        cx.equal(Equality::Flattening, grouped, term);
        others.pop();
        others.push(merged);
        cx.with_arguments(grouped, &others)
    }
}

/// The minimum or maximum `term` as one over `leaves`, sorted and without repeats.
fn restate(cx: &mut Context, term: Term, mut leaves: Vec<Term>) -> Term {
    leaves.sort();
    leaves.dedup();
    let flat =
        if let [only] = leaves[..] { only } else { cx.terms.make(cx.terms.op(term), &leaves) };
    if flat == term { term } else { cx.equal(Equality::Flattening, term, flat) }
}
