//! The first lines of a certificate, which say what it claims.

use crate::family::Logic;
use crate::formula::Formula;
use crate::question::{Question, Verdict};

/// The first line of a certificate, up to the number of its format's version.
pub const MAGIC: &str = "paragodel certificate";

/// The version of the format that is written.
pub const VERSION: u32 = 1;

/// The lines that open a certificate.
pub fn header(question: Question, logic: &Logic, formula: &Formula, verdict: Verdict) -> String {
    let Logic {
        system,
        crisp,
        mono,
        support,
        branching,
    } = logic;
    let mono = if *mono { "yes" } else { "no" };
    format!(
        "{MAGIC} {VERSION}\nquestion {question}\n\
         logic {system} crisp {crisp} mono {mono} support {support} branching {branching}\n\
         formula\n{formula}\nverdict {verdict}\n"
    )
}
