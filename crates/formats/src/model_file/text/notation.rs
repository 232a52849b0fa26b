//! The notations of the text block. Its heading says which one it is in.

/// Opens the line that lists the atoms which are true at no world. No bare name has a space.
pub(super) const NEVER_TRUE: &str = "false everywhere:";

/// How a block writes values and weights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Notation {
    /// A value is a pair, and a weight is named by its relation.
    #[default]
    Pairs,
    /// A world lists its true atoms, and an edge is a bare arrow.
    Atoms,
    /// A degree by itself is a truth or an R⁺, and the falsity or the R⁻ is then 0.
    Truth,
}

impl Notation {
    pub fn heading(self) -> &'static str {
        match self {
            Notation::Pairs => "Model:",
            Notation::Atoms => "Model (true atoms):",
            Notation::Truth => "Model (truth only):",
        }
    }

    /// The notation that a line announces, if it is a heading.
    pub fn of_heading(line: &str) -> Option<Notation> {
        let heading = line.split('#').next()?.trim_end();
        [Notation::Pairs, Notation::Atoms, Notation::Truth]
            .into_iter()
            .find(|notation| notation.heading() == heading)
    }
}
