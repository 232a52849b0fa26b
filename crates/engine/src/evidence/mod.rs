//! The scheduler, which gives turns to the ways of settling a question and of finding its model.
//!
//! The [strategies](strategies) wait in a queue. Before each one's turn, the search for a small plain
//! model gets the work that [`Scheduler::allowances`] grants it, which is often none. While a refutation
//! is still possible, that is never much more than the others have had. Work is counted in steps and
//! not in time, so a run repeats exactly.

mod strategies;

use std::collections::VecDeque;

use paragodel_logic::judge::Flaw;
use paragodel_logic::{Model, Stop, Value};

pub use strategies::{Strategy, world_store};

use crate::context::Context;
use crate::outcome::{EngineError, Finding, Omission, Timer};
use crate::plain::PlainSearch;
use crate::settings::Settings;

/// People can take in about this many worlds at a glance, so such a model is worth some work.
const FEW_WORLDS: usize = 3;
/// The work for a plain model of that size, in place of a folded one: some tens of milliseconds.
const EARNEST_WORK: u64 = 5_000_000;
/// The work for a model that would only be nicer: about a millisecond.
const SLIGHT_WORK: u64 = 200_000;
/// About the work of closing one relation at one world, and of judging that.
const WORK_PER_CLOSED_WORLD: u64 = 30;

/// What came of one turn, unless a limit ended it.
pub enum Turn {
    /// There is no model.
    Refuted,
    /// The judge accepts this model, in which the formula has this value.
    Model(Box<Model>, Value),
    /// There is a model, and none is wanted.
    Unwanted,
    /// The judge rejects a model, for this reason.
    Rejected(Flaw),
    /// These strategies join the queue. One that has only paused is among them.
    Next(Vec<Strategy>),
}

/// How sure it is that the question has a model.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Prospect {
    Open,
    /// The search has found worlds, but the frame's laws may yet rule them out.
    Likely,
    Certain,
}

struct Scheduler<'p> {
    settings: &'p Settings,
    queue: VecDeque<Strategy>,
    small: PlainSearch<'p>,
    prospect: Prospect,
    /// The best model so far, with the formula's value.
    best: Option<(Model, Value)>,
    /// Whether a plain model is sought by other means. Copying the search's own worlds sets it, and
    /// keeping a plain model clears it.
    seeks_plain: bool,
    /// The last limit that was reached.
    stop: Option<Stop>,
}

/// Goes on from a question's `first` turn to its finding.
pub fn conclude(
    cx: &mut Context,
    settings: &Settings,
    first: Result<Turn, Stop>,
) -> Result<Finding, EngineError> {
    let mut scheduler = Scheduler {
        settings,
        queue: VecDeque::new(),
        small: PlainSearch::new(cx.question, settings),
        prospect: Prospect::Open,
        best: None,
        seeks_plain: false,
        stop: None,
    };
    scheduler.run(cx, first)
}

impl Scheduler<'_> {
    fn run(
        &mut self,
        cx: &mut Context,
        mut turn: Result<Turn, Stop>,
    ) -> Result<Finding, EngineError> {
        let mut spent = 0;
        let mut is_last = false;
        loop {
            match turn {
                Ok(Turn::Next(next)) => self.queue.extend(next),
                Ok(Turn::Model(model, value)) => self.keep(*model, value),
                Ok(Turn::Unwanted) => return Ok(Finding::ModelOmitted(Omission::NotAsked)),
                Ok(Turn::Refuted) if self.prospect < Prospect::Certain => {
                    return Ok(Finding::Nothing);
                }
                Ok(Turn::Refuted) => {
                    return Err(internal("the laws refute a goal that has a model"));
                }
                Ok(Turn::Rejected(flaw)) => {
                    return Err(internal(&format!("the model found is rejected: {flaw:?}")));
                }
                Err(stop) => {
                    self.stop = Some(stop);
                    self.queue.clear();
                    // Where the search's own model is too large, `--smallest` may still find one.
                    is_last |= self.prospect == Prospect::Open
                        || !matches!(stop, Stop::Size | Stop::Memory);
                }
            }
            if is_last {
                return Ok(self.finding());
            }
            let timer = Timer::start();
            if let Some(small) = self.small_turn(cx, spent) {
                // No other model has fewer worlds, or a limit has been reached. Nothing is left to try.
                (turn, is_last) = (small, true);
                cx.stats.model += timer.elapsed();
                continue;
            }
            cx.stats.model += timer.elapsed();
            let Some(strategy) = self.queue.pop_front() else {
                return Ok(self.finding());
            };
            let start = cx.work;
            turn = self.turn(cx, strategy);
            spent = cx.work - start;
        }
    }

    /// Keeps a model. Of the strategies only `FiniteFrames` stays, and only while a plain model is
    /// sought.
    fn keep(&mut self, model: Model, value: Value) {
        self.prospect = Prospect::Certain;
        self.seeks_plain &= !model.is_plain();
        let seeks_plain = self.seeks_plain;
        self.queue
            .retain(|strategy| seeks_plain && matches!(strategy, Strategy::FiniteFrames));
        self.best = Some((model, value));
    }

    /// A plain model with up to this many worlds would be better than the best so far.
    fn better_size(&self) -> usize {
        match &self.best {
            Some((model, _)) if model.is_plain() => model.world_count() - 1,
            _ => usize::MAX,
        }
    }

    /// How far the search for a small model may go now: pairs of the most worlds and the most work.
    /// The last strategy has `spent` so much.
    fn allowances(&self, cx: &Context, spent: u64) -> Vec<(usize, u64)> {
        let question = cx.question;
        let better = self.better_size();
        let is_undecided = self.best.is_none() && self.stop.is_none();
        match self.queue.front() {
            // The search's rounds grow, and this share with them.
            Some(Strategy::Search(goals)) if self.shares_turns(goals) => vec![(better, spent / 2)],
            // The small search may take as long as building the search's own model would.
            Some(Strategy::Copy(found)) if question.has_assumptions() && !self.seeks_plain => {
                let count = found.worlds.count();
                let building = WORK_PER_CLOSED_WORLD * (count * question.relations.len()) as u64;
                Vec::from_iter(
                    (count > FEW_WORLDS).then_some((FEW_WORLDS, SLIGHT_WORK + cx.work + building)),
                )
            }
            Some(Strategy::Fold(_)) if self.seeks_plain => vec![(FEW_WORLDS, SLIGHT_WORK)],
            Some(_) => Vec::new(),
            None if self.best.is_some() && self.settings.model_limit.is_none() => Vec::new(),
            None if is_undecided || self.settings.smallest => vec![(better, u64::MAX)],
            None if self.seeks_plain => vec![(FEW_WORLDS, EARNEST_WORK), (better, SLIGHT_WORK)],
            None if self.best.is_some() && question.has_assumptions() => {
                vec![(better.min(FEW_WORLDS), SLIGHT_WORK)]
            }
            None => Vec::new(),
        }
    }

    /// The turn of the search for a small model, or `None` if it uses up its allowances in vain.
    fn small_turn(&mut self, cx: &mut Context, spent: u64) -> Option<Result<Turn, Stop>> {
        let draft = self
            .allowances(cx, spent)
            .into_iter()
            .find_map(|(worlds, work)| {
                let worlds = worlds.min(self.settings.max_worlds);
                self.small.advance(cx, worlds, work).transpose()
            })?;
        Some(draft.and_then(|draft| {
            self.prospect = Prospect::Certain;
            match self.queue.front() {
                Some(Strategy::Search(_)) if self.settings.model_limit.is_none() => {
                    Ok(Turn::Unwanted)
                }
                _ => self.judge(cx, draft),
            }
        }))
    }

    /// The finding once no strategy is left.
    fn finding(&mut self) -> Finding {
        let excluded = self.small.excluded;
        let plural = if excluded == 1 { "" } else { "s" };
        let tried = format!("no plain model has up to {excluded} world{plural}");
        let note = (self.settings.smallest && excluded < self.better_size()).then(|| {
            let why = self
                .stop
                .map_or("the search stops there (`--max-worlds`)".into(), |stop| {
                    stop.to_string()
                });
            match excluded {
                0 => format!("this model may not be the smallest, as {why}"),
                _ => format!("this model may not be the smallest: {tried}, and {why}"),
            }
        });
        match (self.best.take(), self.stop) {
            (Some((model, value)), _) => match self.settings.model_limit {
                None => Finding::ModelOmitted(Omission::NotAsked),
                Some(limit) if model.world_count() > limit => {
                    Finding::ModelOmitted(Omission::TooLarge)
                }
                Some(_) => Finding::Model { model, value, note },
            },
            (None, Some(stop)) if self.prospect < Prospect::Certain => Finding::Stopped(stop),
            (None, Some(Stop::Size)) => Finding::ModelOmitted(Omission::TooLarge),
            (None, Some(stop)) => Finding::ModelOmitted(Omission::Stopped(stop)),
            // The search with all the laws found worlds, but their folded model branches
            // infinitely, and copying them gave none.
            (None, None) => Finding::Undecided(format!(
                "there is a model on frames that branch infinitely, and none was found that branches finitely: \
                 {tried} (`--max-worlds`)"
            )),
        }
    }
}

fn internal(why: &str) -> EngineError {
    EngineError::Internal(why.into())
}
