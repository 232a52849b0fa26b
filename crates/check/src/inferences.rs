//! The rules that derive a clause. Each returns the clause, which holds in every situation.

use paragodel_logic::Budget;

use crate::clauses::{Clauses, Lit, TRUE};
use crate::knowledge::{Bound, Fault, Knowledge, require};
use crate::terms::{EDGE, ONE, Op, Shift, Term, ZERO};

/// Unit propagation refutes the clause's negation.
pub fn clause(known: &mut Knowledge, clause: Vec<Lit>) -> Result<Vec<Lit>, Fault> {
    let denied: Vec<Lit> = clause.iter().map(|&lit| !lit).collect();
    require(
        known.clauses.refutes(&denied),
        "the clause does not follow by unit propagation",
    )?;
    Ok(clause)
}

/// The claims cannot all hold: each leads up to the next, the last to the first, and some step is
/// strict. Between two claims there may be a step that always holds: from 0, to 1, or from a
/// constant to a greater one.
pub fn cycle(known: &mut Knowledge, path: &[Bound]) -> Result<Vec<Lit>, Fault> {
    let mut strict = false;
    for (step, next) in path.iter().zip(path.iter().cycle().skip(1)) {
        let (_, rises, end) = step.ascending();
        let (start, ..) = next.ascending();
        let ranks = [end, start].map(|side| known.terms.constant_rank(side));
        let climbs = matches!(ranks, [Some(low), Some(high)] if low < high);
        require(
            end == start || end == ZERO || start == ONE || climbs,
            "the comparisons do not form a cycle",
        )?;
        strict |= rises || climbs || end == ZERO && start == EDGE;
    }
    require(strict, "no step of the cycle is strict")?;
    Ok(path.iter().map(|&step| !known.literal(step)).collect())
}

/// The claims cannot all hold. If they did, each pigeon would have a true option, no two pigeons
/// the same one, and no hole two true options. But the options lie in fewer holes than there are
/// pigeons.
pub fn pigeonhole(
    known: &mut Knowledge,
    claims: &[Lit],
    pigeons: &[Vec<Lit>],
    holes: &[Vec<Lit>],
    budget: &Budget,
) -> Result<Vec<Lit>, Fault> {
    let [mut options, mut housed] = [pigeons, holes].map(<[Vec<Lit>]>::concat);
    options.sort_unstable();
    housed.sort_unstable();
    require(
        options.windows(2).all(|two| two[0] != two[1]),
        "an option is given twice",
    )?;
    require(
        options == housed,
        "the holes do not have just the pigeons' options",
    )?;
    require(holes.len() < pigeons.len(), "there are holes enough")?;
    let is_shown = known.clauses.under(claims, |clauses| {
        let has_option = |pigeon: &Vec<Lit>| {
            clauses.refutes(&pigeon.iter().map(|&option| !option).collect::<Vec<_>>())
        };
        pigeons.iter().all(has_option)
            && holes.iter().all(|hole| {
                (1..hole.len()).all(|at| {
                    let excludes_earlier = |clauses: &mut Clauses| {
                        hole[..at].iter().all(|&other| clauses.refutes(&[other]))
                    };
                    budget.check().is_ok() && clauses.under(&hole[at..=at], excludes_earlier)
                })
            })
    });
    require(
        is_shown,
        "unit propagation does not show each pigeon in a hole of its own",
    )?;
    Ok(claims.iter().map(|&claim| !claim).collect())
}

/// The modal claims cannot all hold, with the points so ordered as `facts` say of their frozen
/// names: the first claim calls for a successor, and unit propagation refutes what they all say of it.
pub fn witness(
    known: &mut Knowledge,
    finitely_branching: bool,
    modal: &[Bound],
    facts: &[Bound],
) -> Result<Vec<Lit>, Fault> {
    let mut here = Vec::new();
    let mut there = Vec::new();
    let mut relation = None;
    require(!modal.is_empty(), "no claim calls for a successor")?;
    for (at, &bound) in modal.iter().enumerate() {
        let (is_inf, along) = match known.terms.op(bound.term) {
            Op::Inf(along) => (true, along),
            Op::Sup(along) => (false, along),
            _ => return Err("a claim before `/` is not about an infimum or supremum"),
        };
        require(
            *relation.get_or_insert(along) == along,
            "the claims are about different relations",
        )?;
        let calls = is_inf != bound.holds;
        require(
            calls == (at == 0),
            "the first claim, and only it, must call for a successor",
        )?;
        here.push(known.literal(bound));

        // `inf ≤ c` and `c ≤ sup` call for a successor only if c is not 1, or not 0. They and
        // their denials are also the claims that an unreached limit can meet.
        let body = known.terms.args(bound.term)[0];
        let limit = bound.strict == is_inf;
        let side = if is_inf { Shift::Above } else { Shift::Below };
        if limit && calls {
            here.push(room(known, bound.point, side));
        }
        let shifted = limit && !finitely_branching && !known.terms.is_two_valued(body);
        let point = freeze(
            known,
            bound.point,
            if shifted { side } else { Shift::Exact },
        );
        there.push(known.literal(Bound {
            point,
            strict: bound.strict != shifted,
            term: body,
            ..bound
        }));
    }
    for &fact in facts {
        let (low, strict, high) = fact.ascending();
        let (a, a_shift) = thaw(known, low)?;
        let (b, b_shift) = thaw(known, high)?;
        // If a = b, the shifts alone decide the fact.
        let holds_if_equal = if strict {
            a_shift < b_shift
        } else {
            a_shift <= b_shift
        };
        here.extend([
            known.less(a, !holds_if_equal, b),
            room(known, a, a_shift),
            room(known, b, b_shift),
        ]);
        there.push(known.literal(fact));
    }
    require(
        known.clauses.refutes(&there),
        "unit propagation does not refute the successor",
    )?;
    Ok(here.into_iter().map(|lit| !lit).collect())
}

/// That there are degrees on this side of `point`.
fn room(known: &mut Knowledge, point: Term, side: Shift) -> Lit {
    match side {
        Shift::Below => known.less(ZERO, true, point),
        Shift::Exact => TRUE,
        Shift::Above => known.less(point, true, ONE),
    }
}

fn freeze(known: &mut Knowledge, point: Term, shift: Shift) -> Term {
    let constant = shift == Shift::Exact && known.terms.constant_rank(point).is_some();
    if constant {
        point
    } else {
        known.terms.make(Op::Frozen(shift), &[point])
    }
}

fn thaw(known: &Knowledge, point: Term) -> Result<(Term, Shift), Fault> {
    match known.terms.op(point) {
        Op::Zero | Op::One | Op::Const(_) => Ok((point, Shift::Exact)),
        Op::Frozen(shift) => Ok((known.terms.args(point)[0], shift)),
        _ => Err("a claim after `/` is not about frozen points and constants"),
    }
}
