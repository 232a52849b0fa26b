//! How values and edges are written for people. A text block's heading says which way it takes.

use std::fmt::{self, Write};

use paragodel_logic::{Degree, Logic, System, Value};

/// Opens the line that lists the atoms which are true at no world. No bare name has a space.
pub(super) const NEVER_TRUE: &str = "false everywhere:";

/// How values and edges are written for people.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// Truth and falsity, and the relations R⁺ and R⁻.
    #[default]
    Pairs,
    /// One degree and one relation, as in KbiG. In a text block, the falsity or the R⁻ is then 0.
    Degrees,
    /// True and false, and bare arrows. In a text block, a world lists its true atoms.
    Classical,
}

impl Notation {
    /// The notation of a logic.
    pub fn of(logic: &Logic) -> Notation {
        match logic.system {
            System::K => Notation::Classical,
            System::Kbig => Notation::Degrees,
            _ => Notation::Pairs,
        }
    }

    /// A value as plain text: `(1/2, 0)`, `1/2` or `true`.
    pub fn value(self, value: &Value) -> String {
        let mut text = String::new();
        let _ = self.write(&mut text, value);
        text
    }

    /// Adds [`Notation::value`] to a text.
    pub fn write(self, out: &mut String, value: &Value) -> fmt::Result {
        match self {
            Notation::Pairs => write!(out, "{value}"),
            Notation::Degrees => write!(out, "{}", value.truth),
            Notation::Classical => write!(out, "{}", value.truth == Degree::ONE),
        }
    }

    pub(super) fn heading(self) -> &'static str {
        match self {
            Notation::Pairs => "Model:",
            Notation::Classical => "Model (true atoms):",
            Notation::Degrees => "Model (truth only):",
        }
    }

    /// The notation that a line announces, if it is a heading.
    pub(super) fn of_heading(line: &str) -> Option<Notation> {
        let heading = line.split('#').next()?.trim_end();
        [Notation::Pairs, Notation::Classical, Notation::Degrees]
            .into_iter()
            .find(|notation| notation.heading() == heading)
    }
}
