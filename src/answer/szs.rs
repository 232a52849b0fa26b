//! The status line of the SZS ontology, which TPTP's tools look for in a prover's output.

use paragodel_logic::{Stop, Verdict};
use paragodel_render::escape::terminal;

use super::Answer;
use crate::decide::NO_MODEL;
use crate::{Error, ErrorKind};

impl Answer {
    /// The line that `--format szs` prints, such as `% SZS status Theorem for 1`, without its end.
    pub fn to_szs(&self) -> String {
        let status = match self.verdict {
            Verdict::Valid => "Theorem",
            Verdict::Invalid => "CounterSatisfiable",
            Verdict::Satisfiable => "Satisfiable",
            Verdict::Unsatisfiable => "Unsatisfiable",
            _ => self.reason().and_then(stopped).unwrap_or("GaveUp"),
        };
        let line = line(status, self.name().unwrap_or("1"));
        // The status stays one that tools already look for, and a comment may follow a colon.
        match self.has_empty_premises() {
            true => format!("{line} : {NO_MODEL} (ContradictoryAxioms)"),
            false => line,
        }
    }
}

impl Error {
    /// The line that `--format szs` prints in place of the answer to the problem `name`.
    pub fn to_szs(&self, name: &str) -> String {
        let status = match self.kind() {
            ErrorKind::Syntax if self.is_unsupported() => "Inappropriate",
            ErrorKind::Syntax => "SyntaxError",
            ErrorKind::Input | ErrorKind::Rejected => "InputError",
            ErrorKind::Limit => stopped(&self.to_string()).unwrap_or("ResourceOut"),
            ErrorKind::Interrupted => "User",
            ErrorKind::Io => "OSError",
            ErrorKind::Internal => "Error",
        };
        line(status, name)
    }
}

/// The status for the limit that this reason names. An answer keeps its reason as text, so that
/// it can be saved and restored.
fn stopped(reason: &str) -> Option<&'static str> {
    let statuses = [
        (Stop::Time, "Timeout"),
        (Stop::Memory, "MemoryOut"),
        (Stop::Size, "ResourceOut"),
        (Stop::Interrupted, "User"),
    ];
    let mut statuses = statuses.into_iter();
    statuses.find_map(|(stop, status)| (stop.to_string() == reason).then_some(status))
}

/// The tools split the line at blanks, so the name is made one word.
fn line(status: &str, name: &str) -> String {
    let name = terminal(name).replace(char::is_whitespace, "_");
    format!("% SZS status {status} for {name}")
}
