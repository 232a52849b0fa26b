//! The rules by which two terms are equal in every situation.

use rustc_hash::FxHashSet;

use crate::knowledge::{Fault, Knowledge, require};
use crate::terms::{EDGE, ONE, Op, Term, Terms, ZERO};

const MOST_OPENED: usize = 8;
const MOST_UNKNOWNS: usize = 3;

/// One operation on equal arguments.
pub fn congruence(terms: &mut Terms, a: Term, b: Term) -> Result<(), Fault> {
    let left = terms.args(a).to_vec();
    let right = terms.args(b).to_vec();
    require(
        terms.op(a) == terms.op(b) && left.len() == right.len(),
        "the terms differ in form",
    )?;
    require(
        !matches!(terms.op(a), Op::Frozen(_)),
        "frozen points are independent of each other",
    )?;
    let equal = left
        .into_iter()
        .zip(right)
        .all(|(x, y)| terms.class(x) == terms.class(y));
    require(equal, "the arguments have not been shown to be equal")
}

/// `b` is the minimum or maximum `a` with some nested ones opened, in any order.
pub fn flattening(terms: &Terms, a: Term, b: Term) -> Result<(), Fault> {
    let op = terms.op(a);
    require(
        matches!(op, Op::Min | Op::Max),
        "the first term is no minimum or maximum",
    )?;
    let has_leaves = |leaves: &[Term]| {
        let leaves: FxHashSet<Term> = leaves.iter().copied().collect();
        let mut seen = FxHashSet::default();
        let mut pending = vec![a];
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            } else if terms.op(term) == op {
                pending.extend(terms.args(term).iter().filter(|_| !leaves.contains(&term)));
            } else if !leaves.contains(&term) {
                return false;
            }
        }
        leaves.is_subset(&seen)
    };
    require(
        terms.op(b) == op && has_leaves(terms.args(b)) || has_leaves(&[b]),
        "the terms have different leaves",
    )
}

/// A minimum or maximum passes into a place in which the operation is monotone: as it is where the
/// operation rises, and as its dual where it falls.
pub fn distribution(terms: &Terms, a: Term, b: Term) -> Result<(), Fault> {
    use Op::{Coimp, Imp, Inf, Max, Min, Sup};
    let fault = "the second term is not the first with a common part drawn out";
    let split = |term: Term| match (terms.op(a), terms.op(term), terms.args(term)) {
        (Min, op @ Inf(_), &[body]) | (Max, op @ Sup(_), &[body]) => Ok((op, None, body)),
        (Min, op @ (Imp | Coimp), &[rest, body]) | (Max, op @ (Imp | Coimp), &[body, rest]) => {
            Ok((op, Some(rest), body))
        }
        _ => Err(fault),
    };
    let (op, rest, body) = split(b)?;
    let inner = if matches!(op, Inf(_) | Imp) { Min } else { Max };
    let expected = terms.args(body).iter().map(|&part| Ok((op, rest, part)));
    require(
        terms.op(body) == inner
            && terms
                .args(a)
                .iter()
                .map(|&member| split(member))
                .eq(expected),
        fault,
    )
}

/// A supremum is 0 just when its body is 0 at every successor.
pub fn negation(terms: &Terms, a: Term, b: Term) -> Result<(), Fault> {
    let fault = "the terms are not a negated supremum and the infimum of the negation";
    let negated = |term: Term| match (terms.op(term), terms.args(term)) {
        (Op::Imp, &[inner, ZERO]) => Ok(inner),
        _ => Err(fault),
    };
    let sup = negated(a)?;
    require(
        matches!((terms.op(sup), terms.op(b)), (Op::Sup(r), Op::Inf(s)) if r == s),
        fault,
    )?;
    require(negated(terms.args(b)[0])? == terms.args(sup)[0], fault)
}

/// The infimum of 1 is 1, and the supremum of 0 is 0.
pub fn constant(terms: &Terms, a: Term, b: Term) -> Result<(), Fault> {
    let holds = matches!(
        (terms.op(a), terms.args(a), b),
        (Op::Inf(_), [ONE], ONE) | (Op::Sup(_), [ZERO], ZERO)
    );
    require(
        holds,
        "the first term is not the infimum of 1 or the supremum of 0, with that value",
    )
}

/// Neither term can be below the other.
pub fn antisymmetry(known: &mut Knowledge, a: Term, b: Term) -> Result<(), Fault> {
    let below = [known.less(a, true, b), known.less(b, true, a)];
    require(
        below.iter().all(|&lit| known.clauses.refutes(&[lit])),
        "unit propagation does not show the terms to be equal",
    )
}

/// The terms agree whatever degrees their parts have, where only `opened` are looked into.
/// Only the order of degrees matters, so n unknowns need only n degrees between 0 and 1.
pub fn table(terms: &Terms, a: Term, b: Term, opened: &[Term]) -> Result<(), Fault> {
    let binary = |&term: &Term| terms.args(term).len() == 2;
    require(
        opened.len() <= MOST_OPENED && opened.iter().all(binary),
        "a table opens at most 8 terms, of two arguments each",
    )?;
    let parts = opened.iter().flat_map(|&term| terms.args(term));
    let mut all: Vec<Term> = [ZERO, ONE, a, b]
        .iter()
        .chain(opened)
        .chain(parts)
        .copied()
        .collect();
    all.sort_unstable();
    all.dedup();
    let unknowns: Vec<Term> = all[2..]
        .iter()
        .copied()
        .filter(|term| !opened.contains(term))
        .collect();
    require(
        unknowns.len() <= MOST_UNKNOWNS,
        "a table has at most 3 unknowns",
    )?;

    let top = 1 + unknowns
        .iter()
        .filter(|&&term| !terms.is_two_valued(term))
        .count();
    let place = |term: Term| all.partition_point(|&other| other < term);
    let mut degrees = vec![0; all.len()];
    degrees[1] = top;
    for mut row in 0..(top + 1).pow(unknowns.len() as u32) {
        // Arguments come before their terms.
        for (at, &term) in all.iter().enumerate().skip(2) {
            degrees[at] = if opened.contains(&term) {
                let [x, y] = [0, 1].map(|side| degrees[place(terms.args(term)[side])]);
                connective(terms.op(term), x, y, top)
            } else {
                let degree = row % (top + 1);
                row /= top + 1;
                let impossible =
                    term == EDGE && degree == 0 || terms.is_two_valued(term) && degree > 0;
                if impossible { top } else { degree }
            };
        }
        require(
            degrees[place(a)] == degrees[place(b)],
            "the terms differ in a row of the table",
        )?;
    }
    Ok(())
}

/// The four operations that can have two arguments.
fn connective(op: Op, x: usize, y: usize, top: usize) -> usize {
    match (op, x <= y) {
        (Op::Min, _) => x.min(y),
        (Op::Max, _) => x.max(y),
        (Op::Imp, true) => top,
        (Op::Imp, false) => y,
        (_, true) => 0,
        (_, false) => x,
    }
}
