//! How often each "every" literal has had a part in the failure of a successor.
//!
//! Each such literal makes all successors harder to find. So where a choice is left, a world
//! takes the option with the least *blame*: the one that the fewest lemmas have named.

use crate::sat::{Lit, slot};

#[derive(Default)]
pub struct Blame {
    /// By literal, as far as the last that has been blamed.
    counts: Vec<u32>,
}

impl Blame {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.counts[..])
    }

    pub fn add(&mut self, lit: Lit) {
        let count = slot(&mut self.counts, lit);
        *count = count.saturating_add(1);
    }

    /// The less blamed of a literal and an earlier one. If they are level, it is the earlier.
    #[inline]
    pub fn lesser(&self, earlier: Option<Lit>, lit: Lit) -> Lit {
        let count = |lit: Lit| self.counts.get(lit.index()).copied().unwrap_or(0);
        earlier
            .filter(|&earlier| count(earlier) <= count(lit))
            .unwrap_or(lit)
    }
}
