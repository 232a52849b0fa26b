//! Which properties of frames a formula defines, as far as small frames can tell.

mod write;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use paragodel_frames::census::Census;
use paragodel_frames::correspond::{self, Scope, Survey};
use paragodel_frames::property::Property;
use paragodel_frames::small::{MOST_WORLDS, SmallFrame};
use paragodel_frames::validity::refute;
use paragodel_logic::{Logic, Value};

use crate::{Error, ErrorKind, Formula, Model, Options};

/// The default of [`Frames::max_frames`], which keeps a slip from starting a run of days.
const MAX_FRAMES: u64 = 100_000_000;
/// Past this many worlds, the number of frames is beyond what a float can hold.
const COUNTABLE_WORLDS: usize = 64;
/// More threads than this are a slip in `--jobs`, and the system may refuse them.
const MOST_THREADS: usize = 256;

/// Which frames [`correspond`] goes through. Start from [`Frames::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Frames {
    /// The most worlds, 2 by default.
    pub worlds: usize,
    /// How many evenly spaced degrees an edge can have, with 0 and 1 among them. The default is 3.
    pub degrees: usize,
    /// A property to compare with, such as `reflexive` or `crisp+ & mono`. The default is to
    /// search among all named properties and their conjunctions of two.
    pub property: Option<String>,
    /// With more frames than this, the call is refused at once. The default is 100 million.
    pub max_frames: u64,
    /// Counts the frames as they are done.
    pub progress: Progress,
}

impl Default for Frames {
    fn default() -> Self {
        Frames {
            worlds: 2,
            degrees: 3,
            property: None,
            max_frames: MAX_FRAMES,
            progress: Progress::default(),
        }
    }
}

/// A count that another thread can watch. Its clones are the same count.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<AtomicU64>);

impl Progress {
    /// How many frames are done.
    pub fn done(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }
}

impl Frames {
    /// How many frames of the logic these are, up to isomorphism. If they are too many to go
    /// through, the error says how many.
    pub fn count(&self, logic: &Logic) -> Result<u64, Error> {
        let census = self.census(logic)?;
        let count: f64 = (1..=self.worlds.min(COUNTABLE_WORLDS))
            .map(|worlds| census.count(worlds))
            .sum();
        if count <= self.max_frames as f64 && self.worlds <= MOST_WORLDS {
            return Ok(count as u64);
        }
        let count = match count {
            ..1e12 => write::grouped(count as u64),
            ..1e300 => format!("about {count:.1e}"),
            _ => "over 1e300".into(),
        };
        let limit = match self.worlds {
            ..=MOST_WORLDS => format!("{} (`--max-frames`)", write::grouped(self.max_frames)),
            _ => format!("{MOST_WORLDS} worlds"),
        };
        let mend = "lower `--worlds` or `--degrees`, or add `--crisp` or `--mono`";
        let message = format!("there are {count} such frames, and the limit is {limit}: {mend}");
        Err(Error::new(ErrorKind::Limit, message))
    }

    fn census(&self, logic: &Logic) -> Result<Census, Error> {
        logic.validate()?;
        match u8::try_from(self.degrees) {
            _ if self.worlds == 0 => Err(Error::input("a frame has at least one world")),
            Ok(degrees @ 2..) => Ok(Census::new(logic, degrees)),
            _ => Err(Error::input(
                "`--degrees` counts 0 and 1, so it is at least 2, and at most 255",
            )),
        }
    }

    fn wanted(&self, logic: &Logic) -> Result<Option<Property>, Error> {
        let Some(name) = &self.property else {
            return Ok(None);
        };
        let property = name
            .parse::<Property>()
            .map_err(Error::input)?
            .within(logic);
        property
            .map(Some)
            .ok_or_else(|| Error::input(format!("kbig has no R⁻ for `{name}` to speak of")))
    }
}

/// Decides a formula on every frame up to a size, and compares that with named properties.
///
/// What it finds is evidence up to the bound, and no proof. If a limit ends it early, the answer
/// speaks of the sizes that were finished. It uses as many threads as `options` allow.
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
    logic.admits(formula.inner())?;
    let census = frames.census(&logic)?;
    let wanted = frames.wanted(&logic)?;
    frames.count(&logic)?;
    settings.threads = 1;
    let worlds = frames.worlds;
    let threads = options.threads.clamp(1, MOST_THREADS);
    let scope = Scope {
        census: &census,
        worlds,
        threads,
        done: &frames.progress.0,
    };
    let survey = Survey::new(formula.inner(), &logic, &scope, &settings)?;

    settings.budget = options.since(start).budget_for_writing();
    let example = |frame: SmallFrame| {
        let model = frame.model();
        let found = refute(&model, formula.inner(), &logic, &settings)?;
        let failure = found
            .as_ref()
            .map(|at| (model.name(at.world).to_owned(), at.value.clone()));
        Ok::<_, Error>(Example {
            model: Model::new(found.map_or(model, |at| at.model)),
            failure,
        })
    };
    let compared = wanted.map_or_else(|| survey.closest(&logic), |p| vec![survey.compare(p)]);
    let comparison = |found: correspond::Comparison| {
        Ok(Comparison {
            property: found.property.to_string(),
            description: found.property.describe(),
            valid_without: found.valid_without.count,
            invalid_with: found.invalid_with.count,
            example: found.differences().simplest.map(example).transpose()?,
        })
    };
    let valid = survey.frames(true).count;
    Ok(Correspondence {
        name: None,
        formula: formula.clone(),
        logic,
        worlds: survey.worlds,
        degrees: census.degrees(),
        frames: valid + survey.frames(false).count,
        valid,
        comparisons: compared
            .into_iter()
            .map(comparison)
            .collect::<Result<_, Error>>()?,
        reason: survey
            .stopped
            .map(|stop| format!("{stop} among the frames of size {}", survey.worlds + 1)),
        asked: wanted.is_some(),
        elapsed: start.elapsed(),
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
    /// The most worlds up to which every frame was looked at.
    pub worlds: usize,
    /// How many degrees an edge could have.
    pub degrees: usize,
    /// How many frames those are, up to isomorphism.
    pub frames: u64,
    /// On how many of them the formula is valid.
    pub valid: u64,
    /// The property that was asked about; or else those that coincide with the formula's validity;
    /// or else the nearest. A formula that is valid on all the frames, or on none, needs none.
    pub comparisons: Vec<Comparison>,
    /// Why `worlds` is less than was asked for.
    pub reason: Option<String>,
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

/// A frame that tells a property from a formula's validity.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The frame, with a refuting valuation if there is one.
    pub model: Model,
    /// The world at which the formula fails, and its value there. If there is none, the formula is
    /// valid on the frame, and the frame lacks the property.
    pub failure: Option<(String, Value)>,
}
