//! Clauses of two literals for what the order would otherwise find only by a conflict.
//!
//! Of two constant lower bounds on one term, the higher implies the lower. So each new bound is
//! linked with its neighbours, as solvers for arithmetic do. And of `a ≤ b` and `b ≤ a`, one holds.

use std::collections::BTreeMap;

use super::Layer;
use super::atoms::{Atom, Kind};
use crate::context::Context;
use crate::sat::{Lit, Origin};
use crate::terms::{Height, Term};

/// For each term, the literal of `c ≤ term` or `c < term` by the height of c and by strictness.
#[derive(Default)]
pub struct Bounds(BTreeMap<(Term, Height, bool), Lit>);

impl Bounds {
    pub fn bytes(&self) -> usize {
        // A tree's nodes are about two thirds full.
        self.0.len() * size_of::<(Term, Height, bool, Lit)>() * 3 / 2
    }
}

impl Layer {
    /// Links a new atom that has an arc with the atoms that it implies, or that imply it.
    pub(super) fn link(&mut self, cx: &mut Context, lit: Lit) {
        let atom = *self.atoms.get(lit);
        let (key, bound) = match [atom.point, atom.term].map(|side| cx.terms.fixed_height(side)) {
            [Some(height), _] => ((atom.term, height, atom.strict), lit),
            [_, Some(height)] => ((atom.point, height, !atom.strict), !lit),
            [None, None] if atom.kind == Kind::Order => {
                let converse = Atom {
                    point: atom.term,
                    term: atom.point,
                    ..atom
                };
                if let Some(converse) = self.atoms.find(&converse) {
                    self.exclude(cx, !lit, !converse);
                }
                return;
            }
            [None, None] => return,
        };
        let on_term =
            |(other, &lit): (&(Term, Height, bool), &Lit)| (other.0 == key.0).then_some(lit);
        let weaker = self.bounds.0.range(..=key).next_back().and_then(on_term);
        let stronger = self.bounds.0.range(key..).next().and_then(on_term);
        self.bounds.0.insert(key, bound);
        if let Some(weaker) = weaker {
            self.exclude(cx, bound, !weaker);
        }
        if let Some(stronger) = stronger {
            self.exclude(cx, stronger, !bound);
        }
    }

    /// Adds the clause that two comparisons, which form a strict cycle, do not both hold.
    fn exclude(&mut self, cx: &mut Context, first: Lit, second: Lit) {
        cx.proof.cycle(self.scope, &[first, second]);
        self.solver
            .add_clause([!first, !second], Origin::Definition, 0);
    }
}
