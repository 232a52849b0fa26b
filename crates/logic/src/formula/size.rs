//! How long formulas are when written out. Sharing can make that exponential in their nodes.

use super::Formula;

impl Formula {
    /// For each subformula, its number of variables, constants and connectives, up to `u64::MAX`.
    pub fn sizes(&self) -> Vec<u64> {
        let mut sizes: Vec<u64> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            sizes.push(
                node.operands()
                    .fold(1, |sum, a| sum.saturating_add(sizes[a.index()])),
            );
        }
        sizes
    }

    /// The number of variables, constants and connectives in the whole, up to `u64::MAX`.
    pub fn size(&self) -> u64 {
        self.sizes()[self.root().index()]
    }
}
