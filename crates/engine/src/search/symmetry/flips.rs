//! Finished worlds, each of which stands for its flipped copies too.
//!
//! If a literal depends on one variable alone, then flipping that variable makes its mirror true.
//! So a world found for `x, y, z`, each depending only on itself, also answers `~x, y, ~z` and six
//! other queries. A learnt cube does the same in a QBF solver.

use super::Dependencies;
use crate::sat::Lit;
use crate::search::cache::Cache;

/// A literal that a world, or a flipped copy of it, makes true.
#[derive(Clone, Copy)]
pub struct Offer {
    pub lit: Lit,
    /// Whether it is true only after a flip of the one variable that it depends on.
    pub takes_flip: bool,
    /// Its dependencies, in halves so that the struct has no padding.
    halves: [u64; 2],
}

impl Offer {
    pub fn new(lit: Lit, takes_flip: bool, depends_on: Dependencies) -> Offer {
        Offer {
            lit,
            takes_flip,
            halves: [depends_on as u64, (depends_on >> 64) as u64],
        }
    }

    fn depends_on(&self) -> Dependencies {
        Dependencies::from(self.halves[0]) | Dependencies::from(self.halves[1]) << 64
    }
}

#[derive(Default)]
struct Entry {
    /// In the order of the literals.
    offers: Vec<Offer>,
    /// The bits that no variable had when the search for the world began. It may depend on any of
    /// them.
    untracked: Dependencies,
}

/// The worlds of one stage.
#[derive(Default)]
pub struct Flips {
    cache: Cache<Entry>,
    /// The most offers of any entry.
    widest: usize,
}

impl Flips {
    pub fn bytes(&self) -> usize {
        self.cache.bytes() + self.cache.len() * self.widest * size_of::<Offer>()
    }

    pub fn clear(&mut self) {
        self.cache.clear();
    }

    pub fn insert(&mut self, mut offers: Vec<Offer>, untracked: Dependencies) {
        offers.sort_unstable_by_key(|offer| (offer.lit, offer.takes_flip));
        self.widest = self.widest.max(offers.len());
        let literals: Vec<Lit> = offers.iter().map(|offer| offer.lit).collect();
        literals.iter().for_each(|&lit| self.cache.indexed.add(lit));
        self.cache.insert(Entry { offers, untracked }, &literals);
    }

    /// Whether some copy of a world meets the query. If so, `dependencies` has those of each
    /// literal.
    pub fn meet(
        &mut self,
        query: impl Iterator<Item = Lit> + Clone,
        dependencies: &mut Vec<Dependencies>,
    ) -> bool {
        if !query.clone().all(|lit| self.cache.indexed.has(lit)) {
            return false;
        }
        let Some(entry) = self.cache.find(query.clone()) else {
            return false;
        };
        let mut flipped = 0;
        let mut kept = 0;
        dependencies.clear();
        for lit in query {
            let at = entry.offers.partition_point(|offer| offer.lit < lit);
            let Some(offer) = entry.offers.get(at).filter(|offer| offer.lit == lit) else {
                return false;
            };
            if offer.takes_flip {
                flipped |= offer.depends_on();
            } else {
                kept |= offer.depends_on();
            }
            dependencies.push(offer.depends_on() | entry.untracked);
        }
        flipped & (kept | entry.untracked) == 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const X: Dependencies = 1;
    const Y: Dependencies = 2;

    /// Whether a copy of one world meets `!x & other`. The world has `x`, and `other` with these dependencies.
    fn meets_flipped(depends_on: Dependencies, untracked: Dependencies) -> bool {
        let x = Lit::positive(1);
        let other = Lit::positive(2);
        let offers = vec![
            Offer::new(x, false, X),
            Offer::new(!x, true, X),
            Offer::new(other, false, depends_on),
        ];
        let mut flips = Flips::default();
        flips.insert(offers, untracked);
        flips.meet([!x, other].into_iter(), &mut Vec::new())
    }

    #[test]
    fn a_variable_is_flipped_only_if_no_kept_literal_depends_on_it() {
        assert!(meets_flipped(Y, 0));
        assert!(!meets_flipped(X | Y, 0));
    }

    #[test]
    fn a_variable_whose_uses_were_not_tracked_is_not_flipped() {
        assert!(meets_flipped(0, Y));
        assert!(!meets_flipped(0, X));
    }
}
