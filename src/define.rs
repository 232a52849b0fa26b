//! Whether a fragment of the language can express a formula's value at a world.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use paragodel_frames::FrameError;
use paragodel_frames::define::{self, Goal};
use paragodel_logic::eval::value_at;
use paragodel_logic::formula::Unary;
use paragodel_logic::{Instant, Logic, Question, Resolved, Stop, Value};
use paragodel_render::escape::terminal;

use crate::assumptions::Assumed;
use crate::format::title;
use crate::json::{self, Head};
use crate::{Error, Formula, Model, Options};

/// How many values the search computes before it gives up, if it has no time limit.
const EFFORT: u64 = 500_000_000;

/// One of the two modalities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Modality {
    /// `[]`
    Box,
    /// `<>`
    Dia,
}

/// Reads `box` or `dia`.
impl FromStr for Modality {
    type Err = Error;

    fn from_str(word: &str) -> Result<Modality, Error> {
        match word {
            "box" => Ok(Modality::Box),
            "dia" => Ok(Modality::Dia),
            _ => Err(Error::input(format!("`{word}` is not one of box, dia"))),
        }
    }
}

/// The verdict of [`define`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Definability {
    /// Some formula of the fragment has the value.
    Definable,
    /// None has: the closure is complete.
    Undefinable,
    /// A limit ended the search.
    Unknown,
}

impl Definability {
    /// The word for it in text and JSON.
    pub fn word(self) -> &'static str {
        match self {
            Definability::Definable => "definable",
            Definability::Undefinable => "undefinable",
            Definability::Unknown => "unknown",
        }
    }
}

/// Looks for a shortest formula `without` one modality that has the same value at `world`.
///
/// The fragment lacks that modality for every agent, and has no constants but 0 and 1. It has every
/// other connective, and the variables of the model and of the formula. The logic of `options` plays
/// no part, and frame conditions, premises and a model with a scale are refused. Without a timeout, the search ends after some seconds'
/// worth of work. To reach a limit is no error: the verdict is then `unknown`.
///
/// ```
/// use paragodel::{Modality, ModelFile, Options};
///
/// let file = "w\nu: p = (1/3, 1/4)\nv: p = (2/3, 1/2)\nw -> u: R+ = 1, R- = 1\nw -> v: R+ = 1, R- = 1";
/// let model = ModelFile::read(file.as_bytes())?.model;
/// let found = paragodel::define(&"[]p".parse()?, &model, "w", Modality::Box, &Options::default())?;
/// assert_eq!(found.definition().unwrap().to_string(), "!<>!p");
/// # Ok::<(), paragodel::Error>(())
/// ```
pub fn define(
    formula: &Formula,
    model: &Model,
    world: &str,
    without: Modality,
    options: &Options,
) -> Result<Definition, Error> {
    let start = Instant::now();
    let budget = options.budget();
    let assumptions = options.assumptions_without(formula, "define", Assumed::ALL)?;
    model.refuse_scale("define")?;
    let resolved = Resolved::new(
        Question::Prove,
        &Logic::default(),
        &assumptions,
        formula.inner(),
    )?;
    if let Some(cause) = resolved.constant_misfit(model.inner()) {
        return Err(Error::input(format!(
            "{cause}: each grid must hold every constant in use"
        )));
    }
    let goal = Goal {
        formula: formula.inner(),
        model: model.inner(),
        world: model.world(world)?,
        without: if without == Modality::Box {
            Unary::BOX
        } else {
            Unary::DIA
        },
    };
    let value = value_at(goal.model, goal.formula, goal.world, &budget)?;
    let effort = if options.timeout.is_some() {
        u64::MAX
    } else {
        EFFORT
    };
    let found = match define::define(&goal, &value, effort, &budget) {
        Ok(define::Definition::Found(formula)) => Found::Formula(Formula::new(formula)),
        Ok(define::Definition::None(values)) => Found::Nothing(values),
        Err(FrameError::Stopped(stop)) => Found::Stopped(stop),
        Err(failure) => return Err(failure.into()),
    };
    let warnings = model.doubts(formula);
    let mut formula = formula.clone();
    for doubt in &warnings {
        formula.warn(doubt.clone());
    }
    let world = world.to_owned();
    Ok(Definition {
        name: None,
        formula,
        world,
        without,
        value,
        found,
        warnings,
        elapsed: start.elapsed(),
    })
}

/// The answer of [`define`]. It prints as the command line's text.
#[derive(Clone, Debug)]
pub struct Definition {
    pub(crate) name: Option<String>,
    pub(crate) formula: Formula,
    world: String,
    without: Modality,
    value: Value,
    found: Found,
    warnings: Vec<String>,
    elapsed: Duration,
}

#[derive(Clone, Debug)]
enum Found {
    Formula(Formula),
    /// The fragment has this many other values.
    Nothing(usize),
    Stopped(Stop),
}

impl Definition {
    /// This answer under the name of its problem.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Definition {
        Definition {
            name: Some(name.into()),
            ..self
        }
    }

    /// The verdict.
    pub fn verdict(&self) -> Definability {
        match self.found {
            Found::Formula(_) => Definability::Definable,
            Found::Nothing(_) => Definability::Undefinable,
            Found::Stopped(_) => Definability::Unknown,
        }
    }

    /// The formula of the fragment. The evaluator has checked its value.
    pub fn definition(&self) -> Option<&Formula> {
        if let Found::Formula(formula) = &self.found {
            Some(formula)
        } else {
            None
        }
    }

    /// The value that was looked for.
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// What is probably a slip: a variable or an agent of the formula that the model never mentions.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Why the verdict is `unknown`.
    pub fn reason(&self) -> Option<String> {
        let Found::Stopped(stop) = self.found else {
            return None;
        };
        Some(format!("{stop} before the closure was complete"))
    }

    /// The line that `--format json` prints, without its line end.
    pub fn to_json(&self) -> String {
        let name = self.name.as_deref();
        let verdict = self.verdict().word();
        let without = match self.without {
            Modality::Box => "box",
            Modality::Dia => "dia",
        };
        let line = Head::new(name, &self.formula, verdict, self.reason(), self.elapsed)
            .object()
            .with("without", without)
            .with("world", &self.world)
            .with("value", json::value(&self.value));
        match &self.found {
            Found::Formula(formula) => line.with("definition", formula.text()).end(),
            Found::Nothing(values) => line.with("values", values).end(),
            Found::Stopped(_) => line.end(),
        }
    }
}

impl fmt::Display for Definition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbol = if self.without == Modality::Box {
            "[]"
        } else {
            "<>"
        };
        let world = terminal(&self.world);
        let value = &self.value;
        writeln!(out, "{}", title(self.name.as_deref(), &self.formula))?;
        write!(out, "{} without {symbol}: ", self.verdict().word())?;
        match &self.found {
            Found::Formula(formula) => {
                write!(
                    out,
                    "at {world} its value is {value}, and so is that of\n  {formula}"
                )
            }
            Found::Nothing(values) => {
                let has_constants = !self.formula.inner().constants().is_empty();
                let also = if has_constants {
                    " or graded constants"
                } else {
                    ""
                };
                write!(
                    out,
                    "at {world} its value is {value}.\nThe closure is complete: formulas without \
                 {symbol}{also} take {values} values there, and that is not one of them."
                )
            }
            Found::Stopped(_) => out.write_str(&self.reason().unwrap_or_default()),
        }
    }
}
