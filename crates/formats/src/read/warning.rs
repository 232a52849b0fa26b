//! What is allowed in an input but is probably a slip.

use std::fmt;

use paragodel_logic::read::{harmless, shortened};

/// How many names a warning lists.
const SHOWN: usize = 5;

/// A doubt about an input that was read all the same. It is one line, safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(String);

impl Warning {
    /// The warning that says `text`.
    pub fn new(text: impl AsRef<str>) -> Warning {
        Warning(harmless(text.as_ref()))
    }

    /// Says `doubt` and lists the first few of the names that it is about, if there are any.
    pub fn listing<'a>(doubt: &str, mut names: impl Iterator<Item = &'a str>) -> Option<Warning> {
        let shown: Vec<_> = names
            .by_ref()
            .take(SHOWN)
            .map(|name| format!("`{}`", shortened(name)))
            .collect();
        let more = match names.count() {
            0 => String::new(),
            more => format!(" and {more} more"),
        };
        (!shown.is_empty()).then(|| Warning::new(format!("{doubt}: {}{more}", shown.join(", "))))
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}
