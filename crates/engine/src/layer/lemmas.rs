//! The lemmas that end with comparisons of points.
//!
//! No needed literal may mention those comparisons. One of them has to be decided all the same, or
//! the next sketch could choose the same degrees and meet the same failure again.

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

    /// An unassigned comparison of points in a lemma about `some` that nothing else can meet.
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
