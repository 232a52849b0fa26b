//! Where a premise comes from.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// Where a premise comes from. It prints as `rule1, rules.txt:3`, without the parts that it lacks.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Origin {
    /// The name before its colon, if it has one.
    pub name: Option<String>,
    /// Its file, if that was [named](crate::Problems::of_file).
    pub file: Option<Arc<str>>,
    /// Its line in that file, counted from 1.
    pub line: Option<usize>,
    /// Its place among the global premises, or among the local ones, counted from 0.
    pub index: usize,
}

impl fmt::Display for Origin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = match (&self.file, self.line) {
            (Some(file), Some(line)) => Some(format!("{file}:{line}")),
            (Some(file), None) => Some(file.to_string()),
            (None, line) => line.map(|line| format!("line {line}")),
        };
        let parts: Vec<String> = self.name.clone().into_iter().chain(place).collect();
        out.write_str(&parts.join(", "))
    }
}
