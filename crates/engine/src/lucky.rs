//! Tries a few models of one world, before a large question is searched.
//!
//! This takes a few nanoseconds for each term, far less than making its clauses, and settles many
//! questions that are large and easy. The world is its own successor along every relation, so its
//! frame has every property.

use fastrand::Rng;
use paragodel_logic::Stop;
use paragodel_logic::resolved::RelationId;

use crate::context::Context;
use crate::model::{Draft, DraftEdge, DraftWorld};
use crate::search::Comparison;
use crate::terms::{Op, Term};

/// How many valuations are tried at once: as many as fill a wide register.
const TRIES: usize = 16;
/// A question with fewer terms than this is searched about as quickly.
const FEWEST_TERMS: usize = 2000;

/// A term's degree under each valuation. The constants are 0, 2, 4 and so on up to `top`, which
/// stands for 1, so an odd number lies strictly between two of them.
type Samples = [u8; TRIES];

/// A model in which all the comparisons of one of the `goals` hold, if luck gives one.
pub fn guess(cx: &mut Context, goals: &[Vec<Comparison>]) -> Result<Option<Draft>, Stop> {
    let Ok(top) = u8::try_from(2 * cx.terms.constants().len() + 2) else {
        return Ok(None);
    };
    if cx.terms.len() < cx.tuning.threshold(FEWEST_TERMS, 30) {
        return Ok(None);
    }
    let sides: Vec<Term> = goals
        .iter()
        .flatten()
        .flat_map(|one| [one.left, one.right])
        .collect();
    let terms = cx.terms.reachable(&sides);
    let mut rng = Rng::with_seed(1932);
    let mut degrees = vec![[0; TRIES]; terms.last().map_or(0, |last| last.index() + 1)];
    for &term in &terms {
        cx.spend(2)?;
        let args = cx.terms.args(term).iter().map(|arg| degrees[arg.index()]);
        let own = match cx.terms.op(term) {
            Op::Zero => None,
            Op::One | Op::Edge => Some([top; TRIES]),
            Op::Const(place) => Some([2 * place as u8 + 2; TRIES]),
            Op::Var(..) | Op::Frozen(_) => Some(valuations(top, || rng.u8(..=top))),
            Op::Bit(_) => Some(valuations(top, || top * rng.u8(..2))),
            Op::Min => combine(args, u8::min),
            Op::Max | Op::Inf(_) | Op::Sup(_) => combine(args, u8::max),
            Op::Imp => combine(args, |a, b| if a <= b { top } else { b }),
            Op::Coimp => combine(args, |a, b| if a <= b { 0 } else { a }),
        };
        degrees[term.index()] = own.unwrap_or_default();
    }
    let holds = |one: &Comparison, at: usize| {
        let [left, right] = [one.left, one.right].map(|side| degrees[side.index()][at]);
        left < right || left == right && !one.strict
    };
    let is_lucky = |&at: &usize| {
        goals
            .iter()
            .any(|goal| goal.iter().all(|one| holds(one, at)))
    };
    Ok((0..TRIES)
        .find(is_lucky)
        .map(|at| draft(cx, &terms, top, |term| degrees[term.index()][at])))
}

/// Folds the arguments with `op`, under each valuation apart.
fn combine(args: impl Iterator<Item = Samples>, op: impl Fn(u8, u8) -> u8) -> Option<Samples> {
    args.reduce(|a, b| std::array::from_fn(|at| op(a[at], b[at])))
}

/// A variable's degrees: 0 in the first valuation, 1 in the second, and `any` in the others.
fn valuations(top: u8, mut any: impl FnMut() -> u8) -> Samples {
    std::array::from_fn(|at| [0, top].get(at).copied().unwrap_or_else(&mut any))
}

/// The model of one world in which each variable has its `degree`.
fn draft(cx: &Context, terms: &[Term], top: u8, degree: impl Fn(Term) -> u8) -> Draft {
    let values = terms
        .iter()
        .filter_map(|&term| Some((cx.terms.op(term).variable()?, degree(term).into())));
    let mut world = DraftWorld::with_values(values.collect());
    let relations = (0..cx.question.relations.len() as u32).map(RelationId);
    world
        .edges
        .extend(relations.map(|relation| DraftEdge::plain(0, relation, top.into())));
    Draft {
        worlds: vec![world],
        constants: (2..top.into()).step_by(2).collect(),
        top: top.into(),
    }
}
