//! Finished worlds, each of which stands for its flipped copies too.
//!
//! If a literal of a world's query relies on one variable alone, then flipping that variable makes
//! its mirror true. So the world answers many queries, as a learnt cube does in a QBF solver.

use super::Reliance;
use crate::sat::Lit;
use crate::search::cache::Cache;

/// A literal that a world, or a flipped copy of it, makes true.
#[derive(Clone, Copy)]
pub struct Offer {
    pub lit: Lit,
    /// Whether it takes a flip of the one variable that it relies on.
    pub takes_flip: bool,
    /// Its reliance, in halves so that the struct has no padding.
    halves: [u64; 2],
}

impl Offer {
    pub fn new(lit: Lit, takes_flip: bool, reliance: Reliance) -> Offer {
        Offer {
            lit,
            takes_flip,
            halves: [reliance as u64, (reliance >> 64) as u64],
        }
    }

    fn reliance(&self) -> Reliance {
        Reliance::from(self.halves[0]) | Reliance::from(self.halves[1]) << 64
    }
}

#[derive(Default)]
struct Entry {
    /// In the order of the literals.
    offers: Vec<Offer>,
    /// The bits that no variable had when the search for the world began. It may rely on any of them.
    untracked: Reliance,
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

    pub fn insert(&mut self, mut offers: Vec<Offer>, untracked: Reliance) {
        offers.sort_unstable_by_key(|offer| (offer.lit, offer.takes_flip));
        self.widest = self.widest.max(offers.len());
        let literals: Vec<Lit> = offers.iter().map(|offer| offer.lit).collect();
        literals.iter().for_each(|&lit| self.cache.watched.add(lit));
        self.cache.insert(Entry { offers, untracked }, &literals);
    }

    /// Whether some copy of a world meets the query. If so, `reliances` has that of each literal.
    pub fn meet(
        &mut self,
        query: impl Iterator<Item = Lit> + Clone,
        reliances: &mut Vec<Reliance>,
    ) -> bool {
        if !query.clone().all(|lit| self.cache.watched.has(lit)) {
            return false;
        }
        let Some(entry) = self.cache.find(query.clone()) else {
            return false;
        };
        let mut flipped = 0;
        let mut kept = 0;
        reliances.clear();
        for lit in query {
            let at = entry.offers.partition_point(|offer| offer.lit < lit);
            let Some(offer) = entry.offers.get(at).filter(|offer| offer.lit == lit) else {
                return false;
            };
            if offer.takes_flip {
                flipped |= offer.reliance();
            } else {
                kept |= offer.reliance();
            }
            reliances.push(offer.reliance() | entry.untracked);
        }
        flipped & (kept | entry.untracked) == 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const X: Reliance = 1;
    const Y: Reliance = 2;

    /// Whether a copy of one world meets `!x & other`. The world has `x`, and `other` with this reliance.
    fn meets_flipped(reliance: Reliance, untracked: Reliance) -> bool {
        let x = Lit::positive(1);
        let other = Lit::positive(2);
        let offers = vec![
            Offer::new(x, false, X),
            Offer::new(!x, true, X),
            Offer::new(other, false, reliance),
        ];
        let mut flips = Flips::default();
        flips.insert(offers, untracked);
        flips.meet([!x, other].into_iter(), &mut Vec::new())
    }

    #[test]
    fn a_variable_is_flipped_only_if_no_kept_literal_relies_on_it() {
        assert!(meets_flipped(Y, 0));
        assert!(!meets_flipped(X | Y, 0));
    }

    #[test]
    fn a_variable_whose_uses_were_not_tracked_is_not_flipped() {
        assert!(meets_flipped(0, Y));
        assert!(!meets_flipped(0, X));
    }
}
