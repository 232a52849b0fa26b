//! The certificate checker. It does no search, and trusts nothing but the question.
//!
//! `docs/certificates.md` defines the format, and says why each rule is sound.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

mod clauses;
mod equalities;
mod exhibit;
mod inferences;
mod knowledge;
mod laws;
mod lines;
mod meaning;
mod refutation;
mod terms;
mod unfolding;
mod verdict;

use std::io::BufRead;

use paragodel_logic::{Assumptions, Budget, Formula, Logic, Question, Resolved, Stop, Verdict};

pub use exhibit::write_model_certificate;
use lines::Lines;
use refutation::Refutation;

/// What a certificate establishes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    /// What was asked.
    pub question: Question,
    /// In which logic.
    pub logic: Logic,
    /// Under which frame conditions and premises.
    pub assumptions: Assumptions,
    /// Of which formula.
    pub formula: Formula,
    /// The answer.
    pub verdict: Verdict,
}

/// Why a certificate establishes nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CheckError {
    /// It is not a certificate that this version can read.
    #[error("{0}")]
    Unreadable(String),
    /// A step fails.
    #[error("line {line}: {reason}")]
    Rejected {
        /// The step's line, counted from 1.
        line: usize,
        /// What is wrong with it.
        reason: String,
    },
    /// A limit came first.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// Checks a certificate, and returns what it establishes.
pub fn check(input: impl BufRead, budget: &Budget) -> Result<Claim, CheckError> {
    let mut lines = Lines::new(input, budget);
    let claim = lines.header()?;
    let resolved = Resolved::new(
        claim.question,
        &claim.logic,
        &claim.assumptions,
        &claim.formula,
    )
    .map_err(|error| lines.reject(error))?;
    if claim.verdict == claim.question.verdict(true) {
        exhibit::check(&mut lines, &resolved)?;
    } else {
        let mut refutation = Refutation::new(&resolved, budget)?;
        while lines.next()? != "end" {
            if let Err(fault) = refutation.step(lines.current()) {
                // A long step fails when the time runs out, and that is no fault of the certificate's.
                budget.check()?;
                return Err(lines.reject(fault));
            }
            if !refutation.is_in_proportion(lines.bytes_read) {
                return Err(lines
                    .reject("the unfoldings so far are out of all proportion to the file's size"));
            }
        }
        refutation.conclude().map_err(|fault| lines.reject(fault))?;
    }
    lines.finish()?;
    Ok(claim)
}
