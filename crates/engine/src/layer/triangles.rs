//! Transitivity clauses, added for the cycles that a hard world runs into.
//!
//! A learnt clause can mention only the comparisons that exist, and some problems have
//! exponentially many cycles over those. Cutting each cycle into triangles, always removing its
//! nodes in one fixed order, adds just the part of a chordal completion (Bryant and Velev, 2002)
//! that the search has a use for.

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
    /// The degree that each node had before any chord was added to it.
    degrees: Vec<u32>,
}

impl Triangles {
    pub fn bytes(&self) -> usize {
        self.joined.capacity() * size_of::<[Lit; 2]>()
    }
}

impl Layer {
    pub(super) fn triangulate(&mut self, cx: &mut Context, mut path: Vec<Arc>) {
        let order = &self.order;
        let degrees = &mut self.triangles.degrees;
        degrees.extend((degrees.len()..order.len()).map(|node| order.degree(node as Node)));
        // An open path is closed by what is known of constants, so its two ends stay.
        let count = path.len();
        let closed = path[0].from == path[path.len() - 1].to;
        let mut corners: Vec<usize> = (usize::from(!closed)..count).collect();
        // Hubs go last, and among the rest, what the formula mentions last goes first.
        corners.sort_by_key(|&at| {
            (
                (degrees[path[at].from as usize] + 1).ilog2(),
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

    /// The arc that two arcs imply, unless it always holds or never does.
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
