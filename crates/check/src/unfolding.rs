//! The rules that unfold a comparison by the form of its term.
//!
//! Below, `c ⋖ t` is the comparison, strict or not. Each rule adds the clauses by which the claim,
//! that it holds or that it does not, implies its unfolding.

use crate::clauses::{Lit, TRUE};
use crate::knowledge::{Bound, Fault, Knowledge, require};
use crate::terms::{ONE, Op, Term, ZERO};

pub type Rule = fn(&mut Knowledge, Bound) -> Result<(), Fault>;

/// By the term's main operation.
pub fn connective(known: &mut Knowledge, bound: Bound) -> Result<(), Fault> {
    let Bound {
        point: c,
        strict,
        term,
        holds,
    } = bound;
    let args = known.terms.args(term).to_vec();
    let parts: Vec<Lit> = args.iter().map(|&arg| known.less(c, strict, arg)).collect();
    let sign = |lit: Lit| if holds { lit } else { !lit };
    let signed = parts.iter().copied().map(sign);
    let unfolding = match (known.terms.op(term), holds) {
        (Op::Min, true) | (Op::Max, false) => signed.map(|part| vec![part]).collect(),
        (Op::Min, false) | (Op::Max, true) => vec![signed.collect()],
        // 0 < a → b when a is 0 or b is not, and dually.
        (Op::Imp, _) if c == ZERO && strict => either(holds, TRUE, !parts[0], parts[1]),
        (Op::Coimp, _) if c == ONE && !strict => either(!holds, TRUE, parts[1], !parts[0]),
        // 1 ≤ a → b when a ≤ b, and dually.
        (Op::Imp, _) if c == ONE && !strict => {
            vec![vec![sign(known.less(args[0], false, args[1]))]]
        }
        (Op::Coimp, _) if c == ZERO && strict => {
            vec![vec![sign(known.less(args[1], true, args[0]))]]
        }
        (Op::Imp, _) => either(
            holds,
            known.less(c, strict, ONE),
            known.less(args[0], false, args[1]),
            parts[1],
        ),
        (Op::Coimp, _) => either(
            !holds,
            !known.less(c, strict, ZERO),
            known.less(args[0], false, args[1]),
            !parts[0],
        ),
        (Op::Inf(_), true) => vec![vec![known.less(c, strict, ONE)]],
        (Op::Sup(_), false) => vec![vec![!known.less(c, strict, ZERO)]],
        _ => return Err("the claim cannot be unfolded"),
    };
    imply(known, bound, unfolding);
    Ok(())
}

/// A term that is 0 or 1 is 1 just when it is above 0.
pub fn two_valued(known: &mut Knowledge, bound: Bound) -> Result<(), Fault> {
    require(
        known.terms.is_two_valued(bound.term),
        "the term is not two-valued by its form",
    )?;
    let [below_zero, below_one] = ends(known, bound.point, bound.strict);
    let is_one = known.less(ZERO, true, bound.term);
    imply(
        known,
        bound,
        either(bound.holds, below_one, is_one, below_zero),
    );
    Ok(())
}

/// If `c ⋖ a → b`, then `c ⋖ b` where `c ⋖ a`, and `a ≤ b` elsewhere. And the dual.
pub fn detachment(known: &mut Knowledge, bound: Bound) -> Result<(), Fault> {
    let (&[a, b], (Op::Imp, true) | (Op::Coimp, false)) = (
        known.terms.args(bound.term),
        (known.terms.op(bound.term), bound.holds),
    ) else {
        return Err(
            "the claim is no lower bound on an implication, nor upper bound on a co-implication",
        );
    };
    let [premise, conclusion] = if bound.holds { [a, b] } else { [b, a] }
        .map(|term| known.literal(Bound { term, ..bound }));
    let ordered = known.less(a, false, b);
    imply(
        known,
        bound,
        vec![vec![!premise, conclusion], vec![premise, ordered]],
    );
    Ok(())
}

/// `c ⋖ 0` and `c ⋖ 1`.
fn ends(known: &mut Knowledge, c: Term, strict: bool) -> [Lit; 2] {
    [ZERO, ONE].map(|end| known.less(c, strict, end))
}

/// The clauses of `(room and first) or second`, or of its negation. `second` implies `room`.
fn either(holds: bool, room: Lit, first: Lit, second: Lit) -> Vec<Vec<Lit>> {
    if holds {
        vec![vec![room], vec![first, second]]
    } else {
        vec![vec![!room, !first], vec![!second]]
    }
}

fn imply(known: &mut Knowledge, bound: Bound, unfolding: Vec<Vec<Lit>>) {
    let claim = known.literal(bound);
    for mut clause in unfolding {
        clause.push(!claim);
        known.clauses.add(clause);
    }
}
