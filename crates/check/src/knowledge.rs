//! What has been established so far: equalities of terms, and clauses over comparisons of terms.
//!
//! Invariant: every clause holds in every situation.

use rustc_hash::FxHashMap;

use crate::clauses::{Clauses, FALSE, Lit, TRUE};
use crate::terms::{EDGE, ONE, Term, Terms, ZERO};

/// Why a step is not accepted.
pub type Fault = &'static str;

pub fn require(condition: bool, fault: Fault) -> Result<(), Fault> {
    if condition { Ok(()) } else { Err(fault) }
}

/// The claim that `point < term` or `point ≤ term`, or the claim that this is not so.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bound {
    pub point: Term,
    pub strict: bool,
    pub term: Term,
    pub holds: bool,
}

impl Bound {
    /// The same claim as (lower side, whether strictly, upper side).
    pub fn ascending(self) -> (Term, bool, Term) {
        if self.holds {
            (self.point, self.strict, self.term)
        } else {
            (self.term, !self.strict, self.point)
        }
    }
}

pub struct Knowledge {
    pub terms: Terms,
    pub clauses: Clauses,
    /// The variable for each `a ≤ b` that has been spoken of.
    variables: FxHashMap<(Term, Term), Lit>,
}

impl Knowledge {
    pub fn new(terms: Terms) -> Knowledge {
        Knowledge {
            terms,
            clauses: Clauses::new(),
            variables: FxHashMap::default(),
        }
    }

    /// The literal for `a < b` or `a ≤ b`. The order is linear, so `a < b` is the denial of `b ≤ a`.
    pub fn less(&mut self, a: Term, strict: bool, b: Term) -> Lit {
        if strict {
            !self.less(b, false, a)
        } else if a == b || a == ZERO || b == ONE {
            TRUE
        } else if b == ZERO && a == EDGE {
            FALSE
        } else if let Some(low) = self.terms.constant_rank(a)
            && let Some(high) = self.terms.constant_rank(b)
        {
            if low <= high { TRUE } else { FALSE }
        } else {
            *self
                .variables
                .entry((a, b))
                .or_insert_with(|| self.clauses.new_variable())
        }
    }

    pub fn literal(&mut self, bound: Bound) -> Lit {
        let (low, strict, high) = bound.ascending();
        self.less(low, strict, high)
    }
}
