//! Flags that several commands share.

use std::num::NonZeroUsize;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use paragodel::{Branching, Crisp, Format, Logic, Options, Supports, System};

use crate::terminal::Failure;

/// The flags that choose a logic.
#[derive(clap::Args)]
#[command(next_help_heading = "Logic", about = None)]
pub struct LogicFlags {
    /// KG²±, KG² (crisp, one relation), KbiG (truth and R⁺ only), or classical K
    #[arg(long, value_name = "NAME", default_value = "kg2pm")]
    #[arg(value_parser = choice::<System>(&["kg2pm", "kg2", "kbig", "k"]))]
    logic: System,
    /// Both relations, or the one named, take only 0 and 1
    #[arg(long, value_name = "RELATION", require_equals = true, num_args = 0..=1)]
    #[arg(default_missing_value = "both", value_parser = choice::<Crisp>(&["plus", "minus", "both"]))]
    crisp: Vec<Crisp>,
    /// R⁺ = R⁻
    #[arg(long)]
    mono: bool,
    /// Ask only for truth 1, only for falsity 0, or for both
    #[arg(long, value_name = "WHICH", default_value = "both")]
    #[arg(value_parser = choice::<Supports>(&["truth", "falsity", "both"]))]
    support: Supports,
    /// How many successors a world may have
    #[arg(long, value_name = "KIND", default_value = "finite")]
    #[arg(value_parser = choice::<Branching>(&["finite", "any"]))]
    branching: Branching,
}

impl LogicFlags {
    pub fn logic(&self) -> Logic {
        let mut logic = Logic::default();
        let crisp = self
            .crisp
            .iter()
            .copied()
            .reduce(|a, b| if a == b { a } else { Crisp::Both });
        logic.system = self.logic;
        logic.crisp = crisp.unwrap_or_default();
        logic.mono = self.mono;
        logic.support = self.support;
        logic.branching = self.branching;
        logic
    }
}

/// The flags that say how to write an answer that may hold a model.
#[derive(clap::Args)]
#[command(about = None)]
pub struct AnswerFlags {
    /// How to write the answers
    #[arg(long, default_value = "text", help_heading = "Output")]
    #[arg(value_parser = choice::<Format>(&["text", "json", "latex", "dot", "svg"]))]
    pub format: Format,
    /// With `--format latex`, write a whole document instead of a fragment
    #[arg(long, help_heading = "Output")]
    pub document: bool,
    /// Give verdicts only
    #[arg(long, help_heading = "Output")]
    pub no_model: bool,
}

/// Refuses `--document` beside a format that has no documents.
pub fn check_document(format: Format, document: bool) -> Result<(), Failure> {
    if document && format != Format::Latex {
        return Err(Failure::usage("`--document` goes with `--format latex`"));
    }
    Ok(())
}

/// The words for verdicts. The last is the only one that decides nothing.
pub const VERDICTS: &[&str] = &[
    "valid",
    "invalid",
    "satisfiable",
    "unsatisfiable",
    "unknown",
];
/// The flag `--timeout`, for a command that has no other limit of [`Options`].
#[derive(clap::Args)]
#[command(about = None)]
pub struct Timeout {
    /// The time for each problem, after which it is `unknown`
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    #[arg(allow_negative_numbers = true)]
    timeout: Option<Duration>,
}

impl Timeout {
    /// The default options, with this limit.
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.timeout = self.timeout;
        options
    }
}

/// A parser for one of these words, which help and completions can list.
pub fn choice<T>(words: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: std::error::Error + Send + Sync> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(words).try_map(|word| word.parse::<T>())
}

/// A parser for `--timeout`.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds.is_finite() => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("give a number of seconds above 0, such as 10 or 0.5"),
    }
}

/// A parser for a count of at least 1.
pub fn count(text: &str) -> Result<usize, &'static str> {
    text.parse::<NonZeroUsize>()
        .map(usize::from)
        .map_err(|_| "give a whole number above 0")
}

/// The value of `--jobs`, which is all cores unless it is given.
pub fn jobs(given: Option<usize>) -> usize {
    given.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
}
