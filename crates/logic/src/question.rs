//! What can be asked of a formula, and the verdicts.

use crate::degree::Value;
use crate::family::{Logic, words};

/// What is asked of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Question {
    /// Is its value (1, 0) at every world of every model?
    Prove,
    /// Is its value (1, 0) at some world of some model?
    Sat,
}

/// The answer to a [`Question`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// There is no countermodel.
    Valid,
    /// There is a countermodel.
    Invalid,
    /// There is a model.
    Satisfiable,
    /// There is no model.
    Unsatisfiable,
    /// A limit ended the search.
    Unknown,
}

words!(Question: Prove "prove", Sat "sat");
words!(Verdict: Valid "valid", Invalid "invalid", Satisfiable "satisfiable",
       Unsatisfiable "unsatisfiable", Unknown "unknown");

impl Question {
    /// The verdict when the search for a countermodel, or a model, finds one or shows there is none.
    pub fn verdict(self, found: bool) -> Verdict {
        match (self, found) {
            (Question::Prove, true) => Verdict::Invalid,
            (Question::Prove, false) => Verdict::Valid,
            (Question::Sat, true) => Verdict::Satisfiable,
            (Question::Sat, false) => Verdict::Unsatisfiable,
        }
    }

    /// Whether a world at which the formula has this value is what the search looks for.
    pub fn is_settled_by(self, value: &Value, logic: &Logic) -> bool {
        let holds = logic.supports().iter().all(|&support| value.holds(support));
        holds == (self == Question::Sat)
    }
}
