//! The family of logics: which frames and valuations count, and which supports are asked about.

use std::fmt;

/// One of the two degrees that a statement has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Support {
    /// The support of truth, the paper's v₁.
    Truth,
    /// The support of falsity, the paper's v₂.
    Falsity,
}

impl Support {
    /// Truth, then falsity.
    pub const BOTH: [Support; 2] = [Support::Truth, Support::Falsity];

    /// The support that De Morgan negation turns this one into.
    #[must_use]
    pub fn other(self) -> Support {
        match self {
            Support::Truth => Support::Falsity,
            Support::Falsity => Support::Truth,
        }
    }
}

/// One of a frame's two relations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Relation {
    /// R⁺, the trust in assertions.
    Plus,
    /// R⁻, the trust in denials.
    Minus,
}

impl Relation {
    /// R⁺, then R⁻.
    pub const BOTH: [Relation; 2] = [Relation::Plus, Relation::Minus];
}

/// A named logic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum System {
    /// KG²±, with two fuzzy relations.
    #[default]
    Kg2pm,
    /// KG², with one crisp relation.
    Kg2,
    /// KbiG, in which only truth and R⁺ count.
    Kbig,
    /// Classical K.
    K,
}

/// Which relations take only the degrees 0 and 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Crisp {
    /// Neither has to.
    #[default]
    Neither,
    /// R⁺.
    Plus,
    /// R⁻.
    Minus,
    /// Both.
    Both,
}

/// Which supports a question is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Supports {
    /// Truth must be 1.
    Truth,
    /// Falsity must be 0.
    Falsity,
    /// Both.
    #[default]
    Both,
}

/// How many successors a world may have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Branching {
    /// Finitely many.
    #[default]
    Finite,
    /// Any number, so that an infimum or supremum need not be reached.
    Any,
}

/// A word that names none of an option's choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{word}` is not one of {choices}")]
pub struct UnknownChoice {
    word: String,
    choices: String,
}

/// Gives each choice of an option the word that flags, JSON and certificates use for it.
#[macro_export]
macro_rules! words {
    ($option:ident: $($choice:ident $word:literal),+) => {
        impl $option {
            /// The word for this choice in flags and files.
            pub fn word(self) -> &'static str {
                match self { $($option::$choice => $word),+ }
            }
        }

        impl std::str::FromStr for $option {
            type Err = $crate::family::UnknownChoice;

            fn from_str(word: &str) -> Result<Self, Self::Err> {
                match word {
                    $($word => Ok($option::$choice),)+
                    _ => Err($crate::family::UnknownChoice::new(word, &[$($word),+])),
                }
            }
        }

        impl std::fmt::Display for $option {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.pad(self.word())
            }
        }
    };
}
pub(crate) use words;

impl UnknownChoice {
    #[doc(hidden)]
    pub fn new(word: &str, choices: &[&str]) -> Self {
        UnknownChoice {
            word: word.to_owned(),
            choices: choices.join(", "),
        }
    }
}

words!(Support: Truth "truth", Falsity "falsity");
words!(Relation: Plus "plus", Minus "minus");
words!(System: Kg2pm "kg2pm", Kg2 "kg2", Kbig "kbig", K "k");
words!(Crisp: Neither "none", Plus "plus", Minus "minus", Both "both");
words!(Supports: Truth "truth", Falsity "falsity", Both "both");
words!(Branching: Finite "finite", Any "any");

/// A member of the family. The default is KG²± on finitely branching frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Logic {
    /// The named logic, which the other fields narrow.
    pub system: System,
    /// Which relations are crisp, beyond those that the named logic makes so.
    pub crisp: Crisp,
    /// Whether R⁺ = R⁻, even if the named logic does not say so.
    pub mono: bool,
    /// Which supports are asked about.
    pub support: Supports,
    /// How many successors a world may have.
    pub branching: Branching,
}

/// A question that makes no sense in its logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LogicError {
    /// The support of falsity was asked about.
    #[error("kbig has no support of falsity: drop `--support falsity`, or choose another logic")]
    NoFalsity,
    /// R⁻ was asked to be crisp.
    #[error("kbig has no relation R⁻: use `--crisp`, or choose another logic")]
    NoMinus,
    /// The formula has a De Morgan negation.
    #[error("kbig has no De Morgan negation `!`: use Gödel negation `~`, or choose another logic")]
    NoNegation,
    /// A frame condition is about R⁻ alone.
    #[error(
        "kbig has no relation R⁻: drop the `-` from the frame condition, or choose another logic"
    )]
    NoConditionOnMinus,
    /// A classical formula has a constant other than 0 and 1.
    #[error(
        "classical logic has no constants but 0 and 1: choose a logic with degrees, such as kg2"
    )]
    NoDegrees,
}

impl Logic {
    /// Fails if the options contradict each other.
    pub fn validate(&self) -> Result<(), LogicError> {
        match (self.system, self.support, self.crisp) {
            (System::Kbig, Supports::Falsity, _) => Err(LogicError::NoFalsity),
            (System::Kbig, _, Crisp::Minus) => Err(LogicError::NoMinus),
            _ => Ok(()),
        }
    }

    /// Whether every value is (1, 0) or (0, 1).
    pub fn is_classical(&self) -> bool {
        self.system == System::K
    }

    /// Whether R⁺ = R⁻.
    pub fn is_mono(&self) -> bool {
        self.mono || matches!(self.system, System::Kg2 | System::K)
    }

    /// Whether this relation takes only 0 and 1.
    pub fn is_crisp(&self, relation: Relation) -> bool {
        match self.crisp {
            _ if matches!(self.system, System::Kg2 | System::K) => true,
            Crisp::Neither => false,
            Crisp::Both => true,
            Crisp::Plus => self.mono || relation == Relation::Plus,
            Crisp::Minus => self.mono || relation == Relation::Minus,
        }
    }

    /// The relation along which a modality reads this support. With one relation, it is R⁺.
    pub fn relation(&self, support: Support) -> Relation {
        if support == Support::Truth || self.is_mono() {
            Relation::Plus
        } else {
            Relation::Minus
        }
    }

    /// The relations that each agent has of its own.
    pub(crate) fn relations(&self) -> &'static [Relation] {
        if self.is_mono() || self.system == System::Kbig {
            &[Relation::Plus]
        } else {
            &Relation::BOTH
        }
    }

    /// The supports that decide a verdict. In K, truth settles falsity.
    pub fn supports(&self) -> &'static [Support] {
        match (self.system, self.support) {
            (System::Kbig | System::K, _) | (_, Supports::Truth) => &[Support::Truth],
            (_, Supports::Falsity) => &[Support::Falsity],
            (_, Supports::Both) => &Support::BOTH,
        }
    }
}

/// The flags that choose this logic, such as `--logic kg2pm --crisp=minus`.
impl fmt::Display for Logic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "--logic {}", self.system)?;
        match self.crisp {
            Crisp::Neither => {}
            Crisp::Both => out.write_str(" --crisp")?,
            one => write!(out, " --crisp={one}")?,
        }
        if self.mono {
            out.write_str(" --mono")?;
        }
        if self.support != Supports::Both {
            write!(out, " --support {}", self.support)?;
        }
        if self.branching != Branching::Finite {
            write!(out, " --branching {}", self.branching)?;
        }
        Ok(())
    }
}
