//! The body of a request. Its fields are the command line's flags, with `_` for `-`, and with the
//! content of a file wherever a flag names one.

use std::fmt::Display;
use std::str::FromStr;
use std::time::Duration;

use paragodel::{Crisp, Error, ErrorKind, Format, Interrupt, Options, Problem};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::Limits;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a JSON object")]
pub struct Request {
    pub formula: Option<String>,
    pub file: Option<String>,
    pub certificate: Option<String>,
    pub model: Option<Box<RawValue>>,
    pub edges: Option<String>,
    pub values: Option<String>,
    pub signed: Option<Box<RawValue>>,
    pub world: Option<String>,

    logic: Option<String>,
    crisp: Option<Crispness>,
    mono: bool,
    support: Option<String>,
    branching: Option<String>,

    pub format: Option<String>,
    pub document: bool,
    no_model: bool,
    stats: bool,
    pub explain: bool,
    pub full: bool,

    timeout: Option<f64>,
    memory: Option<usize>,
    model_limit: Option<usize>,
    pub max_lines: Option<usize>,
    pub without: Option<Without>,

    pub worlds: Option<usize>,
    pub degrees: Option<usize>,
    pub property: Option<String>,
    pub translation: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "`crisp` is true, false, \"plus\" or \"minus\"")]
enum Crispness {
    Both(bool),
    Named(String),
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "`without` is \"box\", \"dia\", or a list of optimisations"
)]
pub enum Without {
    Modality(String),
    Optimisations(Vec<String>),
}

pub fn bad(message: impl Display) -> Error {
    Error::new(ErrorKind::Input, message)
}

/// A field that must be given.
pub fn needed<'a, T>(name: &str, field: &'a Option<T>) -> Result<&'a T, Error> {
    field
        .as_ref()
        .ok_or_else(|| bad(format!("the request has no `{name}`")))
}

/// The choice that a field's word names.
pub fn choice<T: FromStr<Err: Display>>(name: &str, word: &str) -> Result<T, Error> {
    word.parse()
        .map_err(|error| bad(format!("`{name}`: {error}")))
}

fn choice_or_default<T>(name: &str, word: &Option<String>) -> Result<T, Error>
where
    T: FromStr<Err: Display> + Default,
{
    word.as_ref()
        .map_or_else(|| Ok(T::default()), |word| choice(name, word))
}

/// The content of a string, or else the JSON as it was written, so that numbers stay exact.
pub fn text(field: &RawValue) -> String {
    serde_json::from_str(field.get()).unwrap_or_else(|_| field.get().to_owned())
}

impl Request {
    pub fn read(body: &[u8]) -> Result<Request, Error> {
        serde_json::from_slice(body)
            .map_err(|error| bad(format!("the request is malformed: {error}")))
    }

    /// What is asked for, cut down to the server's limits.
    pub fn options(&self, limits: &Limits, interrupt: Interrupt) -> Result<Options, Error> {
        let mut options = Options::default();
        options.logic.system = choice_or_default("logic", &self.logic)?;
        options.logic.crisp = match &self.crisp {
            None | Some(Crispness::Both(false)) => Crisp::Neither,
            Some(Crispness::Both(true)) => Crisp::Both,
            Some(Crispness::Named(word)) => choice("crisp", word)?,
        };
        options.logic.mono = self.mono;
        options.logic.support = choice_or_default("support", &self.support)?;
        options.logic.branching = choice_or_default("branching", &self.branching)?;
        options.timeout = Some(match self.timeout {
            Some(..=0.0) => return Err(bad("`timeout` is a number of seconds above 0")),
            Some(seconds) => Duration::try_from_secs_f64(seconds)
                .unwrap_or(limits.time)
                .min(limits.time),
            None => limits.time,
        });
        let megabytes = self.memory.unwrap_or(usize::MAX);
        options.memory = Some(megabytes.saturating_mul(1 << 20).min(limits.memory));
        options.model_limit = options
            .model_limit
            .min(self.model_limit.unwrap_or(usize::MAX));
        options.interrupt = Some(interrupt);
        options.model = !self.no_model;
        options.stats = self.stats;
        if let Some(Without::Optimisations(names)) = &self.without {
            options.without.clone_from(names);
        }
        options.validate()?;
        Ok(options)
    }

    /// The format, which is JSON unless another is asked for.
    pub fn format(&self) -> Result<Format, Error> {
        choice("format", self.format.as_deref().unwrap_or("json"))
    }

    pub fn problem(&self) -> Result<Problem, Error> {
        Ok(Problem::new(needed("formula", &self.formula)?))
    }
}
