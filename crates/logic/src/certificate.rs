//! The first lines of a certificate, which say what it claims.

use std::fmt::Write;

use crate::family::Logic;
use crate::question::Verdict;
use crate::resolved::Resolved;

/// The first line of a certificate, up to the number of its format's version.
pub const MAGIC: &str = "paragodel certificate";

/// The latest version of the format.
pub const VERSION: u32 = 2;

impl Resolved<'_> {
    /// The lines that open a certificate of this verdict.
    pub fn header(&self, verdict: Verdict) -> String {
        let Logic {
            system,
            crisp,
            mono,
            support,
            branching,
        } = self.logic;
        let mono = if mono { "yes" } else { "no" };
        let mut header = format!(
            "{MAGIC} {VERSION}\nquestion {}\n\
             logic {system} crisp {crisp} mono {mono} support {support} branching {branching}\n",
            self.question
        );
        // Writing to a string cannot fail.
        for list in self.assumptions.frames.lists() {
            let _ = writeln!(header, "frames {list}");
        }
        for premise in &self.assumptions.global {
            let _ = writeln!(header, "global {premise}");
        }
        for premise in &self.assumptions.local {
            let _ = writeln!(header, "assume {premise}");
        }
        let _ = writeln!(header, "formula\n{}\nverdict {verdict}", self.asked);
        header
    }
}
