//! The degrees of terms in one fixed random model, as fingerprints of their meaning.

use std::hash::BuildHasher;

use fastrand::Rng;
use paragodel_logic::Stop;
use rustc_hash::FxBuildHasher;

use crate::context::Context;
use crate::terms::{Op, Term};

/// As many worlds as a byte can name.
const WORLDS: usize = 256;
/// The degree 1. With few degrees, ties are common enough to tell `<` from `≤`.
const TOP: u8 = 7;

/// A term's degree at each world.
type Row = [u8; WORLDS];

/// The pairs of worlds in one relation.
struct Links(Vec<(u8, u8)>);

impl Links {
    /// Most worlds have one successor, so that deep terms do not all sink to 0 or rise to 1.
    fn random(rng: &mut Rng) -> Links {
        let mut links = Vec::new();
        for from in 0..=u8::MAX {
            let count = [0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3][rng.u8(..16) as usize];
            links.extend((0..count).map(|_| (from, rng.u8(..))));
        }
        Links(links)
    }

    /// At each world, the `join` of `body` over its successors, or `empty` if it has none.
    fn gather(&self, body: &Row, empty: u8, join: impl Fn(u8, u8) -> u8) -> Row {
        let mut degrees = [empty; WORLDS];
        for &(from, to) in &self.0 {
            degrees[from as usize] = join(degrees[from as usize], body[to as usize]);
        }
        degrees
    }
}

/// A fingerprint for each of `terms`, which are in increasing order and include their arguments.
/// Equal terms get equal fingerprints, unless that rests on the order of many constants.
pub fn fingerprints(cx: &mut Context, terms: &[Term]) -> Result<Vec<u64>, Stop> {
    let mut rng = Rng::with_seed(1932);
    let links = [Links::random(&mut rng), Links::random(&mut rng)];
    let mut row_of = vec![0_u32; cx.terms.len()];
    let mut rows: Vec<Row> = Vec::with_capacity(terms.len());
    for &term in terms {
        cx.spend(16)?;
        let arg = |at: usize| &rows[row_of[cx.terms.args(term)[at].index()] as usize];
        let row = match cx.terms.op(term) {
            Op::Zero => [0; WORLDS],
            Op::One => [TOP; WORLDS],
            Op::Edge => std::array::from_fn(|_| rng.u8(1..2 * TOP).min(TOP)),
            Op::Const(place) => [1 + (place % u32::from(TOP - 1)) as u8; WORLDS],
            Op::Bit(_) => std::array::from_fn(|_| TOP * rng.u8(..2)),
            Op::Var(..) | Op::Frozen(_) => {
                std::array::from_fn(|_| rng.u8(..TOP + 3).saturating_sub(1).min(TOP))
            }
            Op::Min => pointwise(arg(0), arg(1), u8::min),
            Op::Max => pointwise(arg(0), arg(1), u8::max),
            Op::Imp => pointwise(arg(0), arg(1), |a, b| if a <= b { TOP } else { b }),
            Op::Coimp => pointwise(arg(0), arg(1), |a, b| if a <= b { 0 } else { a }),
            Op::Inf(relation) => links[relation.index() % links.len()].gather(arg(0), TOP, u8::min),
            Op::Sup(relation) => links[relation.index() % links.len()].gather(arg(0), 0, u8::max),
        };
        row_of[term.index()] = rows.len() as u32;
        rows.push(row);
    }
    Ok(rows.iter().map(|row| FxBuildHasher.hash_one(row)).collect())
}

fn pointwise(a: &Row, b: &Row, op: impl Fn(u8, u8) -> u8) -> Row {
    std::array::from_fn(|world| op(a[world], b[world]))
}
