//! Which properties of frames a formula defines, as far as small frames can tell.

mod frames;
mod write;

use std::time::Duration;

use paragodel_engine::Settings;
use paragodel_frames::correspond::{self, Scope, Survey};
use paragodel_frames::property::Property;
use paragodel_frames::small::{MOST_AGENTS, SmallFrame};
use paragodel_frames::validity::refute;
use paragodel_logic::{Assumptions, Instant, Logic, Value};

pub use frames::{Frames, Progress};

use crate::{Error, ErrorKind, Formula, Model, Options};

/// More threads than this are a slip in `--jobs`, and the system may refuse them.
const MOST_THREADS: usize = 256;

/// Decides a formula on every frame up to a size, and compares that with named properties.
///
/// What it finds is evidence up to the bound, and no proof. If a limit ends it early, the answer
/// speaks of the sizes that were finished. It uses as many threads as `options` allow.
///
/// The frames have every agent that a formula or a frame condition names. The frame conditions of
/// `options`, and the [given](Frames::given) formulas, narrow them. Premises are refused, and so are
/// constants other than 0 and 1.
///
/// ```
/// use paragodel::{Frames, Options};
///
/// let found = paragodel::correspond(&"[]p <-> !<>!p".parse()?, &Frames::default(), &Options::default())?;
/// assert_eq!(found.matches().collect::<Vec<_>>(), ["mono"]);
/// # Ok::<(), paragodel::Error>(())
/// ```
pub fn correspond(
    formula: &Formula,
    frames: &Frames,
    options: &Options,
) -> Result<Correspondence, Error> {
    let start = Instant::now();
    let logic = options.logic;
    let mut settings = options.settings()?;
    settings.threads = 1;
    let frames::Class {
        assumptions,
        agents,
    } = frames.class(formula, options)?;
    let count = frames.count_with(&logic, agents.len());
    // Bad input is reported before a limit. A property has room only for a few agents.
    let wanted = if agents.len() <= MOST_AGENTS {
        frames.wanted(&logic, &agents)?
    } else {
        None
    };
    count?;
    let census = frames.census(&logic, agents.len())?;
    let given = frames.given_beside(formula);
    let scope = Scope {
        census: &census,
        agents: &agents,
        required: Property::required(&assumptions.frames, &logic, &agents),
        given: &given,
        worlds: frames.worlds,
        threads: options.threads.clamp(1, MOST_THREADS),
        done: &frames.progress.0,
    };
    let survey = Survey::new(formula.inner(), &logic, &scope, &settings)?;
    let compared = wanted.map_or_else(
        || survey.closest(&logic, agents.len()),
        |p| vec![survey.compare(p)],
    );

    settings.budget = options.since(start).budget_for_writing();
    let example = |frame| example(frame, formula, &logic, &assumptions, &scope, &settings);
    let comparison = |found: correspond::Comparison| {
        Ok(Comparison {
            property: found.property.name(&agents),
            description: found.property.describe(&logic, &agents),
            valid_without: found.valid_without.count,
            invalid_with: found.invalid_with.count,
            example: found.differences().simplest.map(example).transpose()?,
        })
    };
    let comparisons = compared
        .into_iter()
        .map(comparison)
        .collect::<Result<_, Error>>()?;
    let valid = survey.frames(true).count;
    let invalid = survey.frames(false);
    let refuting = invalid.simplest.filter(|_| !given.is_empty());
    Ok(Correspondence {
        name: None,
        formula: formula.clone(),
        logic,
        agents: agents.iter().map(ToString::to_string).collect(),
        given: frames.given.clone(),
        worlds: survey.worlds,
        degrees: census.degrees(),
        frames: valid + invalid.count,
        valid,
        comparisons,
        independence: refuting.map(example).transpose()?,
        reason: survey
            .stopped
            .map(|stop| format!("{stop} among the frames of size {}", survey.worlds + 1)),
        assumptions,
        asked: wanted.is_some(),
        elapsed: start.elapsed(),
    })
}

/// A frame of the survey, to be shown. Each formula is decided on it afresh, without the survey's
/// cache, and the judge checks it against the frame conditions.
fn example(
    frame: SmallFrame,
    formula: &Formula,
    logic: &Logic,
    assumptions: &Assumptions,
    scope: &Scope,
    settings: &Settings,
) -> Result<Example, Error> {
    let model = frame.model(scope.agents);
    for given in scope.given {
        if refute(&model, given, logic, assumptions, settings)?.is_some() {
            let message = "a given formula fails on a frame that was kept";
            return Err(Error::new(ErrorKind::Internal, message));
        }
    }
    let found = refute(&model, formula.inner(), logic, assumptions, settings)?;
    let failure = found
        .as_ref()
        .map(|at| (model.name(at.world).to_owned(), at.value.clone()));
    Ok(Example {
        model: Model::new(found.map_or(model, |at| at.model)),
        failure,
    })
}

/// The answer of [`correspond`]. It prints as the command line's text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Correspondence {
    /// The name of the problem, if it has one.
    pub name: Option<String>,
    /// The formula.
    pub formula: Formula,
    /// The logic.
    pub logic: Logic,
    /// The agents of the frames. The unnamed agent has the empty name.
    pub agents: Vec<String>,
    /// The formulas that are valid on all the frames that were kept.
    pub given: Vec<Formula>,
    /// The most worlds up to which every frame was looked at.
    pub worlds: usize,
    /// How many degrees an edge could have.
    pub degrees: usize,
    /// How many of those frames were kept, up to isomorphism.
    pub frames: u64,
    /// On how many of them the formula is valid.
    pub valid: u64,
    /// The property that was asked about; or else those that coincide with the formula's validity;
    /// or else the nearest. A formula that is valid on all the frames, or on none, needs none.
    pub comparisons: Vec<Comparison>,
    /// The smallest frame on which the given formulas are valid and the formula is not. It proves
    /// the formula independent of them. Without given formulas there is none.
    pub independence: Option<Example>,
    /// Why `worlds` is less than was asked for.
    pub reason: Option<String>,
    assumptions: Assumptions,
    asked: bool,
    elapsed: Duration,
}

impl Correspondence {
    /// The names of the properties that hold of just the frames on which the formula is valid.
    pub fn matches(&self) -> impl Iterator<Item = &str> {
        self.comparisons
            .iter()
            .filter(|found| found.example.is_none())
            .map(|found| &*found.property)
    }
}

/// How a property compares with a formula's validity.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// Its name, as [`Frames::property`] takes it.
    pub property: String,
    /// The property in words.
    pub description: String,
    /// How many frames lack it, though the formula is valid on them.
    pub valid_without: u64,
    /// How many frames have it, though the formula is not valid on them.
    pub invalid_with: u64,
    /// The smallest frame that tells the two apart. There is none if they coincide.
    pub example: Option<Example>,
}

/// A frame that tells a formula's validity from a property, or from that of given formulas.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The frame, with a refuting valuation if there is one.
    pub model: Model,
    /// The world at which the formula fails, and its value there. If there is none, the formula is
    /// valid on the frame, and the frame lacks the property.
    pub failure: Option<(String, Value)>,
}
