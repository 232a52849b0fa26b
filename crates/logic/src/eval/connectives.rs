//! The semantics of each connective, on ranks. `top` is the rank of the degree 1.

use std::hint::select_unpredictable;

use crate::degree::{Degree, Value};
use crate::formula::{Binary, Unary};
use crate::model::{Model, Rank, Ranks, Scale};

/// Gödel implication.
#[inline]
pub fn implies(a: Rank, b: Rank, top: Rank) -> Rank {
    select_unpredictable(a <= b, top, b)
}

/// Gödel co-implication.
#[inline]
pub fn excludes(a: Rank, b: Rank) -> Rank {
    select_unpredictable(a <= b, 0, a)
}

/// The value of an infix connective.
#[inline]
pub fn binary(op: Binary, a: Ranks, b: Ranks, top: Rank) -> Ranks {
    let and = |a: Ranks, b: Ranks| [a[0].min(b[0]), a[1].max(b[1])];
    let imp = |a: Ranks, b: Ranks| [implies(a[0], b[0], top), excludes(b[1], a[1])];
    match op {
        Binary::And => and(a, b),
        Binary::Or => [a[0].max(b[0]), a[1].min(b[1])],
        Binary::Imp => imp(a, b),
        Binary::Coimp => [excludes(a[0], b[0]), implies(b[1], a[1], top)],
        Binary::Iff => and(imp(a, b), imp(b, a)),
    }
}

/// The value of `!`, `~` or `^`. A modality has no value without successors: see [`modal`].
#[inline]
pub fn unary(op: Unary, a: Ranks, top: Rank) -> Ranks {
    let short_of_one = |a: Ranks| binary(Binary::Coimp, [top, 0], a, top);
    match op {
        Unary::Neg => [a[1], a[0]],
        Unary::Not => binary(Binary::Imp, a, [0, top], top),
        Unary::Delta => short_of_one(short_of_one(a)),
        Unary::Box(_) | Unary::Dia(_) => unreachable!("a modality is evaluated by `modal`"),
    }
}

/// What one successor, with these edge weights and this value of the body, gives a modality.
#[inline]
pub fn seen(op: Unary, weights: Ranks, body: Ranks, top: Rank) -> Ranks {
    if matches!(op, Unary::Box(_)) {
        [implies(weights[0], body[0], top), weights[1].min(body[1])]
    } else {
        [weights[0].min(body[0]), implies(weights[1], body[1], top)]
    }
}

/// The value of `[]` or `<>`, from each successor's edge weights and value of the body.
/// With a grid, the infimum is rounded down to it and the supremum up.
#[inline(always)]
pub fn modal(
    op: Unary,
    successors: impl Iterator<Item = (Ranks, Ranks)>,
    grid: Option<&[Rank]>,
    top: Rank,
) -> Ranks {
    let (inf_at, sup_at) = if matches!(op, Unary::Box(_)) {
        (0, 1)
    } else {
        (1, 0)
    };
    let mut inf = top;
    let mut sup = 0;
    for (weights, body) in successors {
        let value = seen(op, weights, body, top);
        inf = inf.min(value[inf_at]);
        sup = sup.max(value[sup_at]);
    }
    if let Some(grid) = grid {
        if inf < top {
            inf = grid.iter().copied().rfind(|&rank| rank <= inf).unwrap_or(0);
        }
        if sup > 0 {
            sup = grid
                .iter()
                .copied()
                .find(|&rank| rank >= sup)
                .unwrap_or(top);
        }
    }
    if matches!(op, Unary::Box(_)) {
        [inf, sup]
    } else {
        [sup, inf]
    }
}

/// The ranks of a constant's value, in the model of an [`Evaluator`](super::Evaluator).
pub(super) fn constant(model: &Model, value: &Value) -> Ranks {
    [&value.truth, &value.falsity].map(|half| model.rank(half).expect("constants were given ranks"))
}

/// A successor's value as a scale moves it, or the degrees of that if one has no rank in the model.
#[inline]
pub fn moved(model: &Model, scale: &Scale, value: Ranks) -> Result<Ranks, [Degree; 2]> {
    if scale.is_identity() {
        return Ok(value);
    }
    let images = value.map(|rank| scale.apply(model.degree(rank)));
    match images.each_ref().map(|image| model.rank(image)) {
        [Some(truth), Some(falsity)] => Ok([truth, falsity]),
        _ => Err(images),
    }
}
