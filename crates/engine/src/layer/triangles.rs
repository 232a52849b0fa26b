//! Transitivity clauses, added for the cycles that a hard world runs into.
//!
//! A learnt clause can mention only the comparisons that exist, and some problems have
//! exponentially many cycles over those. Cutting each cycle into triangles, always removing its
//! nodes in one fixed order, adds just the part of a chordal completion (Bryant and Velev, 2002)
//! that the search has a use for.

use batsat::Lit;

use super::order::{Arc, Node};
use super::{Layer, truth};
use crate::context::Context;

impl Layer<'_> {
    pub(super) fn triangulate(&mut self, cx: &mut Context, mut path: Vec<Arc>) {
        // An open path is closed by 0 ≤ x or x ≤ 1, so its two ends stay.
        let closed = path[0].from == path[path.len() - 1].to;
        let count = path.len();
        let mut corners: Vec<usize> = (usize::from(!closed)..count).collect();
        corners.sort_by_key(|&corner| self.removal_key(path[corner].from));
        let mut before: Vec<usize> = (0..count).map(|at| (at + count - 1) % count).collect();
        let mut after: Vec<usize> = (0..count).map(|at| (at + 1) % count).collect();
        for &corner in &corners[..count - 2] {
            let (into, out) = (path[before[corner]], path[corner]);
            let strict = into.strict || out.strict;
            let (from, to) = (self.guide.order.term(into.from), self.guide.order.term(out.to));
            let chord = self.order(cx, from, to, strict);
            if chord.var() == truth().var() {
                return;
            }
            self.add_triangle(cx, [into.lit, out.lit, !chord]);
            path[before[corner]] = Arc { from: into.from, to: out.to, strict, lit: chord };
            after[before[corner]] = after[corner];
            before[after[corner]] = before[corner];
            cx.work += 20;
        }
    }

    fn removal_key(&self, node: Node) -> impl Ord + use<> {
        std::cmp::Reverse(node)
    }

    /// Rules out three literals that form a strict cycle, unless that has been done.
    fn add_triangle(&mut self, cx: &mut Context, cycle: [Lit; 3]) {
        if self.triangles.insert(cycle) {
            cx.proof.cycle(self.scope, &cycle, false);
            self.add_lemma(&cycle.map(|lit| !lit));
        }
    }
}
