//! The clauses that a layer has learnt from successors, kept so that they outlast its solver.
//!
//! A lemma may end with comparisons of points that no needed literal mentions. The guide has to
//! make one of them true, or it could choose the same degrees and meet the same failure again.

use batsat::{Lit, TheoryArg};
use rustc_hash::FxHashMap;

use super::agenda::value;
use super::atoms::{Atoms, Kind};

#[derive(Default)]
pub struct Lemmas {
    literals: Vec<Lit>,
    ends: Vec<usize>,
    /// The lemmas with comparisons of points, by the "some" literal that they rule out.
    with_order: FxHashMap<Lit, Vec<usize>>,
}

impl Lemmas {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// With the solver's copy, and its watches.
    pub fn bytes(&self) -> usize {
        self.literals.len() * 14 + self.ends.len() * 56
    }

    pub fn get(&self, lemma: usize) -> &[Lit] {
        &self.literals[lemma.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[lemma]]
    }

    pub fn push(&mut self, atoms: &Atoms, clause: &[Lit]) {
        if let [first, .., last] = *clause
            && atoms.get(first).kind == Kind::Modal
            && atoms.get(last).kind == Kind::Order
        {
            self.with_order
                .entry(!first)
                .or_default()
                .push(self.ends.len());
        }
        self.literals.extend_from_slice(clause);
        self.ends.push(self.literals.len());
    }

    /// Forgets all but the newest `count`, and those of one or two literals.
    pub fn keep_newest(&mut self, atoms: &Atoms, count: usize) {
        let old = std::mem::take(self);
        for lemma in
            (0..old.len()).filter(|&lemma| lemma + count >= old.len() || old.get(lemma).len() <= 2)
        {
            self.push(atoms, old.get(lemma));
        }
    }

    /// An unassigned comparison of points in a lemma about `some` that nothing else can meet.
    pub fn open_order_literal(&self, some: Lit, atoms: &Atoms, solver: &TheoryArg) -> Option<Lit> {
        self.with_order.get(&some)?.iter().find_map(|&lemma| {
            let mut open = None;
            for &lit in self.get(lemma) {
                match value(solver, lit) {
                    Some(false) => {}
                    None if atoms.get(lit).kind == Kind::Order => open = open.or(Some(lit)),
                    _ => return None,
                }
            }
            open
        })
    }
}
