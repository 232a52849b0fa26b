//! Compares a formula's validity with named properties, on every frame up to a size.
//!
//! Frames that have the same properties and the same verdict are alike for this purpose, so only
//! their number and the simplest of them are kept. The result does not depend on the threads.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::sync::mpsc;

use paragodel_engine::Settings;
use paragodel_formats::parallel::together;
use paragodel_logic::{Formula, Logic, Stop};
use rustc_hash::FxHashMap;

use crate::FrameError;
use crate::census::{Census, Listing};
use crate::oracle::Oracle;
use crate::property::Property;
use crate::small::SmallFrame;

/// How many near misses are reported.
const NEAR_MISSES: usize = 3;
/// A thread reports progress and reads the clock once in this many frames, as either costs about
/// as much as a frame whose answer is cached.
const FRAMES_PER_REPORT: u64 = 64;
/// The most classes of alike frames in a thread's share, at about 130 bytes each. Only many agents
/// give this many.
const MOST_CLASSES: usize = 500_000;

/// Some frames: how many, and the simplest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// How many there are.
    pub count: u64,
    /// The one with the fewest worlds, and then edges.
    pub simplest: Option<SmallFrame>,
}

impl Tally {
    fn add(&mut self, other: Tally) {
        self.count += other.count;
        self.simplest = self
            .simplest
            .into_iter()
            .chain(other.simplest)
            .min_by_key(SmallFrame::simplicity);
    }
}

/// How a property and a formula's validity differ.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    /// The property.
    pub property: Property,
    /// The frames on which the formula is valid and that lack the property.
    pub valid_without: Tally,
    /// The frames that have the property and on which the formula is not valid.
    pub invalid_with: Tally,
}

impl Comparison {
    /// The frames that tell the two apart.
    pub fn differences(&self) -> Tally {
        let mut all = self.valid_without;
        all.add(self.invalid_with);
        all
    }
}

/// The frames that were kept, by their properties and the verdict.
type Classes = FxHashMap<(Property, bool), Tally>;

/// What is known of every frame up to some size.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// The most worlds up to which every frame was looked at.
    pub worlds: usize,
    /// What ended the survey before the size that was asked for.
    pub stopped: Option<Stop>,
    classes: Classes,
    /// Whether the scope has conditions or given formulas.
    is_narrowed: bool,
}

/// Which frames to go through, and how.
pub struct Scope<'a> {
    /// The frames of each size.
    pub census: &'a Census,
    /// The names of their agents, which include those of every formula.
    pub agents: &'a [Box<str>],
    /// A frame is kept only if it has this property.
    pub required: Property,
    /// A frame is kept only if each of these is valid on it.
    pub given: &'a [Formula],
    /// The most worlds, for which a small frame [has room](SmallFrame::has_room).
    pub worlds: usize,
    /// How many threads to use.
    pub threads: usize,
    /// Counts the frames that are done, kept or not.
    pub done: &'a AtomicU64,
}

impl Survey {
    /// Decides the formula on every frame in the scope, from the smallest size up. No formula has a
    /// constant but 0 and 1.
    pub fn new(
        formula: &Formula,
        logic: &Logic,
        scope: &Scope,
        settings: &Settings,
    ) -> Result<Survey, FrameError> {
        let oracle = |formula| Oracle::new(formula, logic, scope.agents, settings);
        let sorter = Sorter {
            required: scope.required,
            given: scope.given.iter().map(oracle).collect::<Result<_, _>>()?,
            asked: oracle(formula)?,
        };
        let mut survey = Survey {
            is_narrowed: scope.required != Property::default() || !scope.given.is_empty(),
            ..Survey::default()
        };
        for worlds in 1..=scope.worlds {
            let listing = scope.census.listing(worlds);
            let next = AtomicUsize::new(0);
            let failed = AtomicBool::new(false);
            let (sender, shares) = mpsc::channel();
            together(scope.threads, || {
                let share = share(&sorter, &listing, (&next, &failed), scope.done, settings);
                failed.fetch_or(share.is_err(), Ordering::Relaxed);
                sender
                    .send(share)
                    .expect("the receiver outlives the threads");
            });
            match shares.try_iter().collect::<Result<Vec<Classes>, _>>() {
                Ok(shares) => {
                    for (class, tally) in shares.into_iter().flatten() {
                        survey.classes.entry(class).or_default().add(tally);
                    }
                }
                Err(FrameError::Stopped(stop)) => {
                    survey.stopped = Some(stop);
                    break;
                }
                Err(failure) => return Err(failure),
            }
            survey.worlds = worlds;
        }
        Ok(survey)
    }

    /// The frames on which the formula is valid, or those on which it is not.
    pub fn frames(&self, valid: bool) -> Tally {
        self.select(|_, verdict| verdict == valid)
    }

    /// How one property compares with the formula's validity.
    pub fn compare(&self, property: Property) -> Comparison {
        Comparison {
            property,
            valid_without: self.select(|has, valid| valid && !has.includes(property)),
            invalid_with: self.select(|has, valid| !valid && has.includes(property)),
        }
    }

    /// The named properties, and conjunctions of two, that coincide with the formula's validity;
    /// or, if there are none, the nearest. One that only adds to another as good is left out.
    pub fn closest(&self, logic: &Logic, agents: usize) -> Vec<Comparison> {
        let valid = self.frames(true).count;
        if valid == 0 || self.frames(false).count == 0 {
            return Vec::new();
        }
        let classes: Vec<(Property, bool, u64)> = (self.classes.iter())
            .map(|(&(has, valid), tally)| (has, valid, tally.count))
            .collect();
        let mut named = Property::named(logic, agents);
        if self.is_narrowed {
            // What the narrowing brings with it says nothing of the formula.
            named.retain(|&one| !classes.iter().all(|&(has, ..)| has.includes(one)));
        }
        let mut candidates: Vec<_> = named
            .iter()
            .flat_map(|a| named.iter().map(|&b| a.and(b)))
            .collect();
        candidates.sort_unstable_by_key(|&property| (property.conditions(), property));
        candidates.dedup();
        // The share, among the frames that are in either class, of those that are not in both.
        let distance = |property: Property| {
            let mut either = valid;
            let mut both = 0;
            for &(_, is_valid, count) in classes.iter().filter(|class| class.0.includes(property)) {
                if is_valid {
                    both += count
                } else {
                    either += count
                }
            }
            (either - both) as f64 / either as f64
        };
        let mut ranked: Vec<(f64, Property)> = candidates
            .into_iter()
            .map(|one| (distance(one), one))
            .collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));

        let exact = ranked.first().is_some_and(|&(best, _)| best == 0.0);
        let mut closest: Vec<Comparison> = Vec::new();
        for (distance, next) in ranked {
            let enough = if exact {
                distance > 0.0
            } else {
                closest.len() == NEAR_MISSES
            };
            if !enough && !closest.iter().any(|kept| next.includes(kept.property)) {
                closest.push(self.compare(next));
            }
        }
        closest
    }

    fn select(&self, wanted: impl Fn(Property, bool) -> bool) -> Tally {
        let mut all = Tally::default();
        for (&(has, valid), &tally) in &self.classes {
            if wanted(has, valid) {
                all.add(tally);
            }
        }
        all
    }
}

/// Puts each frame in its class, or leaves it out.
struct Sorter<'a> {
    required: Property,
    given: Vec<Oracle<'a>>,
    asked: Oracle<'a>,
}

impl Sorter<'_> {
    /// The properties of a frame that is kept, and whether the formula is valid on it.
    fn class(&self, frame: &SmallFrame) -> Result<Option<(Property, bool)>, FrameError> {
        let properties = Property::of(frame);
        if !properties.includes(self.required) {
            return Ok(None);
        }
        for given in &self.given {
            if !given.is_valid(frame)? {
                return Ok(None);
            }
        }
        Ok(Some((properties, self.asked.is_valid(frame)?)))
    }
}

/// One thread's share of a listing: it takes the `next` part until none is left or another failed.
fn share(
    sorter: &Sorter,
    listing: &Listing,
    (next, failed): (&AtomicUsize, &AtomicBool),
    done: &AtomicU64,
    settings: &Settings,
) -> Result<Classes, FrameError> {
    let mut share = Classes::default();
    let mut unreported = 0;
    let parts = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
    for part in parts.take_while(|&part| part < listing.parts && !failed.load(Ordering::Relaxed)) {
        settings.budget.check()?;
        listing.part(part, |frame| {
            if let Some(class) = sorter.class(frame)? {
                share.entry(class).or_default().add(Tally {
                    count: 1,
                    simplest: Some(*frame),
                });
            }
            if share.len() > MOST_CLASSES {
                return Err(Stop::Size.into());
            }
            unreported += 1;
            if unreported == FRAMES_PER_REPORT {
                done.fetch_add(std::mem::take(&mut unreported), Ordering::Relaxed);
                settings.budget.check()?;
            }
            Ok::<(), FrameError>(())
        })?;
    }
    done.fetch_add(unreported, Ordering::Relaxed);
    Ok(share)
}
