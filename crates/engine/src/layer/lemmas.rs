//! The lemmas that end with comparisons of points, such as `inf x < c or d ≤ inf x or c < d`.
//!
//! The solver stops before all variables are assigned, and nothing else may need `c < d`. If such
//! comparisons were left open, the next sketch could choose the same heights and fail in the same
//! way. So where only they can satisfy the lemma, one of them is decided.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::atoms::{Atoms, Kind};
use crate::sat::{Lit, Solver};

#[derive(Default)]
pub struct OrderLemmas {
    literals: Vec<Lit>,
    /// Each lemma's part of `literals`, oldest first.
    lemmas: Vec<Range<usize>>,
    /// The lemmas by the "some" literal that they rule out.
    by_some: FxHashMap<Lit, Vec<u32>>,
}

impl OrderLemmas {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.literals[..]) + 2 * size_of_val(&self.lemmas[..])
    }

    pub fn is_empty(&self) -> bool {
        self.lemmas.is_empty()
    }

    /// Keeps the lemma, whose denied "some" literal is first, if it ends with a comparison of points.
    /// Says whether it does.
    pub fn add(&mut self, atoms: &Atoms, lemma: &[Lit]) -> bool {
        let is_kept = lemma
            .last()
            .is_some_and(|&last| atoms.get(last).kind == Kind::Order);
        if is_kept {
            self.push(lemma);
        }
        is_kept
    }

    fn push(&mut self, lemma: &[Lit]) {
        self.by_some
            .entry(!lemma[0])
            .or_default()
            .push(self.lemmas.len() as u32);
        self.lemmas
            .push(self.literals.len()..self.literals.len() + lemma.len());
        self.literals.extend_from_slice(lemma);
    }

    /// Forgets all but the newest `count`.
    pub fn keep_newest(&mut self, count: usize) {
        let old = std::mem::take(self);
        for lemma in &old.lemmas[old.lemmas.len().saturating_sub(count)..] {
            self.push(&old.literals[lemma.clone()]);
        }
    }

    /// A comparison to decide, from a lemma about `some` whose literals are all false but for
    /// unassigned comparisons of points.
    pub fn open_comparison(&self, some: Lit, atoms: &Atoms, solver: &Solver) -> Option<Lit> {
        self.by_some.get(&some)?.iter().find_map(|&lemma| {
            let mut open = None;
            for &lit in &self.literals[self.lemmas[lemma as usize].clone()] {
                match solver.value(lit) {
                    Some(false) => {}
                    None if atoms.get(lit).kind == Kind::Order => open = open.or(Some(lit)),
                    _ => return None,
                }
            }
            open
        })
    }
}
