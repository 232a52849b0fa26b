//! What a search reports.

use std::time::Duration;

use paragodel_logic::Instant;
use paragodel_logic::family::LogicError;
use paragodel_logic::{Model, Stop, Value};

/// The result of a search, and what it cost.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The result.
    pub finding: Finding,
    /// The cost.
    pub stats: Stats,
}

/// The result of looking for a countermodel, or for a model.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "a question has one finding")]
pub enum Finding {
    /// One was found, and the evaluator has checked it.
    Model {
        /// The model. The world in question is its first.
        model: Model,
        /// The formula's value there.
        value: Value,
        /// How far the search for a model with the fewest worlds went, if it did not finish.
        note: Option<String>,
    },
    /// There is one, but it was not built.
    ModelOmitted(Omission),
    /// There is none: the formula is valid, or unsatisfiable.
    Nothing,
    /// A limit came first.
    Stopped(Stop),
    /// The search ended without settling the question, for this reason.
    Undecided(String),
}

/// Why a model that exists was not built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Omission {
    /// None was wanted.
    NotAsked,
    /// It passes the size limit.
    TooLarge,
    /// A limit came first.
    Stopped(Stop),
}

/// Why there is no outcome.
#[derive(Debug, thiserror::Error)]
pub enum EngineError {
    /// The logic does not admit the question.
    #[error(transparent)]
    Logic(#[from] LogicError),
    /// The certificate could not be written.
    #[error("cannot write the certificate: {0}")]
    Io(#[from] std::io::Error),
    /// The evaluator rejected the engine's model.
    #[error("internal error, please report it: {0}")]
    Internal(String),
}

/// Times one phase.
pub struct Timer(Instant);

impl Timer {
    pub fn start() -> Timer {
        Timer(Instant::now())
    }

    pub fn elapsed(&self) -> Duration {
        self.0.elapsed()
    }
}

macro_rules! stats {
    (counts: $($count:ident),+; times: $($time:ident),+) => {
        /// Where the work went.
        #[derive(Clone, Copy, Debug, Default)]
        pub struct Stats {
            $(pub(crate) $count: u64,)+
            $(pub(crate) $time: Duration,)+
        }

        impl Stats {
            /// Each counter, with its name.
            pub fn counts(&self) -> Vec<(&'static str, u64)> {
                vec![$((stringify!($count), self.$count)),+]
            }

            /// The time of each phase, with its name.
            pub fn times(&self) -> Vec<(&'static str, Duration)> {
                vec![$((stringify!($time), self.$time)),+]
            }

            pub(crate) fn add(&mut self, other: &Stats) {
                $(self.$count += other.$count;)+
                $(self.$time += other.$time;)+
            }
        }
    };
}

stats! {
    counts: terms, comparisons, solver_calls, decisions, conflicts, cycles, lemmas, cache_hits,
        merged_terms, forgettings;
    times: lowering, sweeping, search, model
}
