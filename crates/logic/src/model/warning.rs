//! What is allowed in a model's files but is probably a slip.

use std::fmt;

use rustc_hash::FxHashSet;

use super::Model;
use crate::formula::Formula;
use crate::read::{harmless, shortened, variable_name};

/// How many names a warning lists.
const SHOWN: usize = 5;

/// A doubt about an input that was read all the same. It is one line, safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(String);

impl Warning {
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

impl Model {
    /// A warning if some of its variables have names that no formula can hold.
    pub fn unmentionable(&self) -> Option<Warning> {
        let names = self.valuations.iter().map(|given| &*given.name);
        Warning::listing(
            "no formula can mention these variables, whose names are reserved or not one word",
            names.filter(|name| variable_name(name).is_none()),
        )
    }

    /// A warning if the formula has variables that this model never mentions.
    pub fn unmentioned(&self, formula: &Formula) -> Option<Warning> {
        let given: FxHashSet<&str> = self.valuations.iter().map(|given| &*given.name).collect();
        let missing = formula
            .variables()
            .iter()
            .map(|name| &**name)
            .filter(|name| !given.contains(name));
        let Warning(doubt) = Warning::listing(
            "the model never mentions these variables, so they are (0, 0) everywhere",
            missing,
        )?;
        let known = Warning::listing("; it has", self.valuations.iter().map(|given| &*given.name));
        Some(Warning(
            doubt + &known.map(|known| known.0).unwrap_or_default(),
        ))
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}
