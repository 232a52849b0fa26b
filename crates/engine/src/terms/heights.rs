//! Degrees within one world, as whole numbers of which only the order matters: *heights*.
//!
//! Every connective only compares degrees, so the search has no use for fractions. The constants
//! have fixed heights, far apart. With 0.3 and 0.8, those are `SPAN` and `2 * SPAN`, and a point
//! just above 0.3 has `SPAN + STEP`.

use super::{Term, Terms};

/// A degree within one world.
pub type Height = u64;

/// The heights from one constant to the next.
const SPAN: Height = 1 << 32;
/// The height of the degree 1.
pub const TOP: Height = SPAN << 30;
/// The least gap between two points. A neighbour of each, at a distance of 1, fits in it.
pub const STEP: Height = 4;

/// Whether a constant has this height.
pub fn is_fixed(height: Height) -> bool {
    height.is_multiple_of(SPAN)
}

impl Terms {
    /// The height of a constant, 0 and 1 included.
    #[inline]
    pub fn fixed_height(&self, term: Term) -> Option<Height> {
        match term {
            Term::ZERO => Some(0),
            Term::ONE => Some(TOP),
            _ => self
                .is_constant(term)
                .then(|| Height::from(term.0 - Term::EDGE.0) * SPAN),
        }
    }

    /// The heights of the constants other than 0 and 1, in increasing order.
    pub fn constant_heights(&self) -> Vec<Height> {
        (1..=self.constants.len() as Height)
            .map(|place| place * SPAN)
            .collect()
    }

    /// The greatest constant that is not above this height.
    pub fn constant_below(&self, height: Height) -> Term {
        match (height / SPAN).min(self.constants.len() as Height) {
            _ if height == TOP => Term::ONE,
            0 => Term::ZERO,
            place => Term(Term::EDGE.0 + place as u32),
        }
    }

    /// The least constant that is not below this height.
    pub fn constant_above(&self, height: Height) -> Term {
        match height.div_ceil(SPAN) {
            0 => Term::ZERO,
            place if place > self.constants.len() as Height => Term::ONE,
            place => Term(Term::EDGE.0 + place as u32),
        }
    }

    /// The place of a constant's height among those of all constants: 0 for 0, and last for 1.
    pub fn constant_place(&self, constant: Term) -> usize {
        debug_assert!(self.is_constant(constant));
        match constant {
            Term::ZERO => 0,
            Term::ONE => self.constants.len() + 1,
            _ => constant.index() - Term::EDGE.index(),
        }
    }
}
