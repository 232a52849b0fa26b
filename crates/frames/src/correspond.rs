//! Compares a formula's validity with named properties, on every frame up to a size.
//!
//! Frames that have the same properties and the same verdict are alike for this purpose, so only
//! their number and the simplest of them are kept. The result does not depend on the threads.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};

use paragodel_engine::Settings;
use paragodel_logic::{Formula, Logic, Stop};
use rustc_hash::FxHashMap;

use crate::Failure;
use crate::census::{Census, Listing};
use crate::oracle::Oracle;
use crate::property::Property;
use crate::small::SmallFrame;

/// How many near misses are reported.
const NEAR_MISSES: usize = 3;
/// A thread reports progress and reads the clock once in this many frames, as either costs about
/// as much as a frame whose answer is cached.
const FRAMES_PER_REPORT: u64 = 64;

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

/// What is known of every frame up to some size.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// The most worlds up to which every frame was looked at.
    pub worlds: usize,
    /// What ended the survey before the size that was asked for.
    pub stopped: Option<Stop>,
    classes: FxHashMap<(Property, bool), Tally>,
}

/// Which frames to go through, and how.
pub struct Scope<'a> {
    /// The frames of each size.
    pub census: &'a Census,
    /// The most worlds, up to [`crate::small::MOST_WORLDS`].
    pub worlds: usize,
    /// How many threads to use.
    pub threads: usize,
    /// Counts the frames that are done.
    pub done: &'a AtomicU64,
}

impl Survey {
    /// Decides the formula on every frame in the scope, from the smallest size up.
    pub fn new(
        formula: &Formula,
        logic: &Logic,
        scope: &Scope,
        settings: &Settings,
    ) -> Result<Survey, Failure> {
        logic.admits(formula)?;
        let oracle = Oracle::new(formula, logic, settings)?;
        let mut survey = Survey::default();
        for worlds in 1..=scope.worlds {
            let listing = scope.census.listing(worlds);
            let next = AtomicUsize::new(0);
            let failed = AtomicBool::new(false);
            let work = || {
                let share = share(&oracle, &listing, (&next, &failed), scope.done, settings);
                share.inspect_err(|_| failed.store(true, Ordering::Relaxed))
            };
            let shares: Result<Vec<Survey>, Failure> = std::thread::scope(|threads| {
                let others: Vec<_> = (1..scope.threads).map(|_| threads.spawn(work)).collect();
                let own = work();
                let others = others.into_iter().map(|thread| thread.join());
                let others =
                    others.map(|share| share.unwrap_or_else(|e| std::panic::resume_unwind(e)));
                others.chain([own]).collect()
            });
            match shares {
                Ok(shares) => {
                    for (class, tally) in shares.into_iter().flat_map(|share| share.classes) {
                        survey.classes.entry(class).or_default().add(tally);
                    }
                }
                Err(Failure::Stopped(stop)) => {
                    return Ok(Survey {
                        stopped: Some(stop),
                        ..survey
                    });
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
    pub fn closest(&self, logic: &Logic) -> Vec<Comparison> {
        let valid = self.frames(true).count;
        if valid == 0 || self.frames(false).count == 0 {
            return Vec::new();
        }
        let named = Property::named(logic);
        let mut candidates: Vec<_> = named
            .iter()
            .flat_map(|a| named.iter().map(|&b| a.and(b)))
            .collect();
        candidates.sort_unstable_by_key(|&property| (property.conditions(), property));
        candidates.dedup();
        // The share, among the frames that are in either class, of those that are not in both.
        let distance =
            |c: &Comparison| c.differences().count as f64 / (valid + c.invalid_with.count) as f64;
        let mut ranked: Vec<Comparison> = candidates.into_iter().map(|p| self.compare(p)).collect();
        ranked.sort_by(|a, b| distance(a).total_cmp(&distance(b)));

        let exact = ranked
            .first()
            .is_some_and(|best| best.differences().count == 0);
        let mut closest: Vec<Comparison> = Vec::new();
        for next in ranked {
            let enough = if exact {
                next.differences().count > 0
            } else {
                closest.len() == NEAR_MISSES
            };
            if !enough
                && !closest
                    .iter()
                    .any(|kept| next.property.includes(kept.property))
            {
                closest.push(next);
            }
        }
        closest
    }

    fn select(&self, wanted: impl Fn(Property, bool) -> bool) -> Tally {
        let mut all = Tally::default();
        for (_, &tally) in self
            .classes
            .iter()
            .filter(|((has, valid), _)| wanted(*has, *valid))
        {
            all.add(tally);
        }
        all
    }
}

/// One thread's share of a listing: it takes the `next` part until none is left or another failed.
fn share(
    oracle: &Oracle,
    listing: &Listing,
    (next, failed): (&AtomicUsize, &AtomicBool),
    done: &AtomicU64,
    settings: &Settings,
) -> Result<Survey, Failure> {
    let mut share = Survey::default();
    let mut unreported = 0;
    let parts = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
    for part in parts.take_while(|&part| part < listing.parts && !failed.load(Ordering::Relaxed)) {
        settings.budget.check()?;
        listing.part(part, |frame| {
            let class = (Property::of(frame), oracle.is_valid(frame)?);
            share.classes.entry(class).or_default().add(Tally {
                count: 1,
                simplest: Some(*frame),
            });
            unreported += 1;
            if unreported == FRAMES_PER_REPORT {
                done.fetch_add(std::mem::take(&mut unreported), Ordering::Relaxed);
                settings.budget.check()?;
            }
            Ok::<(), Failure>(())
        })?;
    }
    done.fetch_add(unreported, Ordering::Relaxed);
    Ok(share)
}
