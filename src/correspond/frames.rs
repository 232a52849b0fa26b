//! Which frames `correspond` goes through, and how many those are.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use paragodel_frames::census::Census;
use paragodel_frames::property::Property;
use paragodel_frames::small::{MOST_AGENTS, MOST_WORLDS, SmallFrame};
use paragodel_logic::read::shortened;
use paragodel_logic::{Assumptions, Logic};

use super::write;
use crate::assumptions::Assumed;
use crate::{Error, ErrorKind, Formula, Options};

/// The default of [`Frames::max_frames`], which keeps a slip from starting a run of days.
const MAX_FRAMES: u64 = 100_000_000;
/// Past this many worlds, the number of frames is beyond what a float can hold.
const COUNTABLE_WORLDS: usize = 64;

/// Which frames [`correspond`](crate::correspond) goes through. Start from [`Frames::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Frames {
    /// The most worlds, 2 by default.
    pub worlds: usize,
    /// How many evenly spaced degrees an edge can have, with 0 and 1 among them. The default is 3.
    pub degrees: usize,
    /// A property to compare with, such as `reflexive`, `crisp+ & mono` or `ann:serial`. The default
    /// is to search among all named properties and their conjunctions of two.
    pub property: Option<String>,
    /// Only the frames on which each of these formulas is valid are kept. The default has none.
    pub given: Vec<Formula>,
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
            given: Vec::new(),
            max_frames: MAX_FRAMES,
            progress: Progress::default(),
        }
    }
}

/// A count that another thread can watch. Its clones are the same count.
#[derive(Clone, Debug, Default)]
pub struct Progress(pub(crate) Arc<AtomicU64>);

impl Progress {
    /// How many frames are done.
    pub fn done(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }
}

/// What the frames for one formula are like.
pub(super) struct Class {
    /// The frame conditions. There are no premises.
    pub assumptions: Assumptions,
    /// The agents that a formula or a condition names, in order, or else the unnamed one.
    pub agents: Vec<Box<str>>,
}

impl Frames {
    /// How many frames of the logic these are for one agent, up to isomorphism. If they are too
    /// many to go through, the error says how many.
    pub fn count(&self, logic: &Logic) -> Result<u64, Error> {
        self.count_with(logic, 1)
    }

    /// [`Frames::count`] for the agents of a question. The frames that frame conditions and
    /// [given](Frames::given) formulas leave out are counted too, as each has to be looked at.
    pub fn count_for(&self, formula: &Formula, options: &Options) -> Result<u64, Error> {
        self.count_with(&options.logic, self.class(formula, options)?.agents.len())
    }

    pub(super) fn count_with(&self, logic: &Logic, agents: usize) -> Result<u64, Error> {
        let census = self.census(logic, agents)?;
        if agents > MOST_AGENTS {
            let message =
                format!("there are {agents} agents, and `correspond` takes {MOST_AGENTS} at most");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let count: f64 = (1..=self.worlds.min(COUNTABLE_WORLDS))
            .map(|worlds| census.count(worlds))
            .sum();
        let most_worlds = (1..=MOST_WORLDS)
            .filter(|&worlds| SmallFrame::has_room(worlds, agents))
            .count();
        let limit = if self.worlds > most_worlds {
            format!("{most_worlds} worlds")
        } else if count > self.max_frames as f64 {
            format!("{} (`--max-frames`)", write::grouped(self.max_frames))
        } else {
            return Ok(count as u64);
        };
        let count = match count {
            ..1e12 => write::grouped(count as u64),
            ..1e300 => format!("about {count:.1e}"),
            _ => "over 1e300".into(),
        };
        let mend = "lower `--worlds` or `--degrees`, or add `--crisp` or `--mono`";
        let message = format!("there are {count} such frames, and the limit is {limit}: {mend}");
        Err(Error::new(ErrorKind::Limit, message))
    }

    /// Fails if a formula has, or `options` have, something that `correspond` does not take.
    pub(super) fn class(&self, formula: &Formula, options: &Options) -> Result<Class, Error> {
        let assumptions = options.assumptions_without(
            formula,
            "correspond",
            &[Assumed::Global, Assumed::Local],
        )?;
        if let Some(given) = self
            .given
            .iter()
            .find(|given| !given.source().assumptions.is_empty())
        {
            return Err(Error::input(format!(
                "`{}` cannot be given, as its file gave it frame conditions or premises of its own",
                shortened(given.text())
            )));
        }
        let conditions = assumptions.frames.iter();
        let mut agents: BTreeSet<Box<str>> = conditions
            .filter_map(|condition| condition.agent.clone())
            .collect();
        for one in self.given_beside(formula).iter().chain([formula.inner()]) {
            options.logic.admits(one)?;
            if let Some(constant) = one.constants().first() {
                return Err(Error::input(format!(
                    "`correspond` takes no constants but 0 and 1, as its few weights would miss \
                     {constant}; `frame` takes them, on a frame that you give"
                )));
            }
            agents.extend(one.agents().map(|(_, name)| name.into()));
        }
        if agents.is_empty() {
            agents.insert("".into());
        }
        Ok(Class {
            assumptions: (**assumptions).clone(),
            agents: agents.into_iter().collect(),
        })
    }

    /// The given formulas. If the file of `formula` has another name for `[]`, they may use either.
    pub(super) fn given_beside(&self, formula: &Formula) -> Vec<paragodel_logic::Formula> {
        let renamed = |given: &Formula| match &formula.source().alias {
            Some(alias) => given.inner().with_unnamed(alias),
            None => given.inner().clone(),
        };
        self.given.iter().map(renamed).collect()
    }

    pub(super) fn census(&self, logic: &Logic, agents: usize) -> Result<Census, Error> {
        logic.validate()?;
        match u8::try_from(self.degrees) {
            _ if self.worlds == 0 => Err(Error::input("a frame has at least one world")),
            Ok(degrees @ 2..) => Ok(Census::new(logic, agents, degrees)),
            _ => Err(Error::input(
                "`--degrees` counts 0 and 1, so it is at least 2, and at most 255",
            )),
        }
    }

    /// The property to compare with, if one was named.
    pub(super) fn wanted(
        &self,
        logic: &Logic,
        agents: &[Box<str>],
    ) -> Result<Option<Property>, Error> {
        let Some(name) = &self.property else {
            return Ok(None);
        };
        let property = Property::read(name, agents).map_err(Error::input)?;
        property
            .within(logic)
            .map(Some)
            .ok_or_else(|| Error::input(format!("kbig has no R⁻ for `{name}` to speak of")))
    }
}
