//! Transitivity clauses, added for the cycles that a hard world runs into.
//!
//! A learnt clause can mention only the comparisons that exist, and some problems have
//! exponentially many cycles over those. Suppose that each step of a chain goes by y or by z:
//!
//! ```text
//! x0 ≤ y0 ≤ x1  or  x0 ≤ z0 ≤ x1,    x1 ≤ y1 ≤ x2  or  x1 ≤ z1 ≤ x2,    …
//! ```
//!
//! Each of the 2ⁿ paths is refuted by itself, unless there are atoms for the *chords* `x0 ≤ x1` and
//! so on. So each cycle is cut into triangles, by removing its nodes in one fixed order. That adds
//! just the part of a chordal completion (Bryant and Velev, 2002) that the search has a use for.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::Layer;
use super::order::{Arc, Node};
use crate::context::Context;
use crate::sat::Lit;

#[derive(Default)]
pub struct Triangles {
    /// The pairs of arcs that have their triangle.
    joined: FxHashSet<[Lit; 2]>,
    /// In how many comparisons each node stood before any chord was added to it.
    comparisons: Vec<u32>,
}

impl Triangles {
    pub fn bytes(&self) -> usize {
        self.joined.capacity() * size_of::<[Lit; 2]>()
    }
}

impl Layer {
    /// Cuts corners off the path of a conflict, with a clause for each, until two arcs are left.
    pub(super) fn triangulate(&mut self, cx: &mut Context, mut path: Vec<Arc>) {
        let order = &self.order;
        let comparisons = &mut self.triangles.comparisons;
        comparisons
            .extend((comparisons.len()..order.len()).map(|node| order.comparisons(node as Node)));
        // An open path is closed by what is known of constants, so its two ends stay.
        let count = path.len();
        let closed = path[0].from == path[path.len() - 1].to;
        let mut corners: Vec<usize> = (usize::from(!closed)..count).collect();
        // Nodes that stand in many comparisons are removed last. Among the rest, later terms go
        // first.
        corners.sort_by_key(|&at| {
            (
                (comparisons[path[at].from as usize] + 1).ilog2(),
                Reverse(order.term(path[at].from)),
            )
        });
        let mut before: Vec<usize> = (0..count).map(|at| (at + count - 1) % count).collect();
        let mut after: Vec<usize> = (0..count).map(|at| (at + 1) % count).collect();
        for &at in &corners[..count - 2] {
            let Some(chord) = self.join(cx, [path[before[at]], path[at]]) else {
                return;
            };
            path[before[at]] = chord;
            after[before[at]] = after[at];
            before[after[at]] = before[at];
        }
    }

    /// Adds the clause that two arcs imply their chord, and returns the chord, unless it is a
    /// constant.
    fn join(&mut self, cx: &mut Context, [into, out]: [Arc; 2]) -> Option<Arc> {
        let from = into.from;
        let to = out.to;
        let strict = into.strict || out.strict;
        let chord = self.order(cx, self.order.term(from), self.order.term(to), strict);
        cx.work += 20;
        if chord.is_constant() {
            return None;
        }
        if self.triangles.joined.insert([into.lit, out.lit]) {
            cx.proof.cycle(self.scope, &[into.lit, out.lit, !chord]);
            self.add_derived(&[!into.lit, !out.lit, chord]);
        }
        Some(Arc {
            from,
            to,
            strict,
            lit: chord,
        })
    }
}
