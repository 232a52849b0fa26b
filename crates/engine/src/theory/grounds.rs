//! The *grounds* of a refutation: frame conditions and premises that are enough for it, and from
//! which none can be dropped if they are `minimal`.
//!
//! They are found by asking smaller theories. Here an *item* is a premise or a frame condition. The
//! premises keep their numbers, and the conditions are numbered after them.

use paragodel_logic::conditions::Conditions;
use paragodel_logic::{Formula, Question, Stop};
use rustc_hash::FxHashSet;

use super::Theory;
use crate::outcome::{EngineError, Finding};
use crate::settings::Settings;

/// The work that each smaller theory gets in the first round: some tens of milliseconds. A theory
/// that needs more is left to a later round, so that it holds up none of the easy ones.
const FIRST_WORK: u64 = 5_000_000;
/// Each round gives this many times the work of the last.
const GROWTH: u64 = 16;
/// The nearest premises are tried alone in these numbers: 8, 32, 128, and so on.
const FEWEST_NEAREST: usize = 8;
const NEAREST_GROWTH: usize = 4;

/// What a refutation rests on.
#[derive(Clone, Debug)]
pub struct Grounds {
    /// The frame conditions.
    pub frames: Conditions,
    /// The numbers of the premises, in increasing order.
    pub premises: Vec<usize>,
    /// Whether each was shown to be needed. If not, a limit came first or a smaller theory was left
    /// undecided. They are still enough.
    pub minimal: bool,
}

impl Theory {
    /// The grounds on which `question` finds no world for `goal`, given that it finds none.
    pub fn grounds(
        &self,
        question: Question,
        goal: &Formula,
        settings: &Settings,
    ) -> Result<Grounds, EngineError> {
        let items = self.index.all.len() + self.assumptions.frames.iter().count();
        let mut shrinking = Shrinking {
            theory: self,
            question,
            goal,
            settings: settings.for_verdict(FIRST_WORK),
            kept: (0..items).collect(),
            needed: FxHashSet::default(),
            wants_work: false,
        };
        match shrinking.run() {
            Ok(()) | Err(Ending::Stopped) => {}
            Err(Ending::Failed(failure)) => return Err(failure),
        }
        let Shrinking { kept, needed, .. } = &shrinking;
        let (frames, mut premises) = self.split(kept);
        premises.sort_unstable();
        Ok(Grounds {
            frames,
            premises,
            minimal: kept.iter().all(|item| needed.contains(item)),
        })
    }

    /// Whether these frame conditions and premises are known to leave `question` no world for `goal`.
    pub fn refutes(
        &self,
        frames: &Conditions,
        premises: &[usize],
        question: Question,
        goal: &Formula,
        settings: &Settings,
    ) -> Result<bool, EngineError> {
        let Ok(module) = self.module(goal, premises, &settings.budget) else {
            return Ok(false);
        };
        let settings = settings.for_verdict(settings.work_limit);
        let outcome = self.decide_under(frames, &module.premises, question, goal, &settings)?;
        Ok(matches!(outcome.finding, Finding::Nothing))
    }

    /// The frame conditions among these items, and the premises.
    fn split(&self, items: &[usize]) -> (Conditions, Vec<usize>) {
        let count = self.index.all.len();
        let (premises, conditions): (Vec<usize>, Vec<usize>) =
            items.iter().partition(|&&item| item < count);
        let numbered = self.assumptions.frames.iter().zip(count..);
        let frames = numbered.filter(|(_, item)| conditions.contains(item));
        (frames.map(|(one, _)| one.clone()).collect(), premises)
    }
}

/// What ends the shrinking early.
enum Ending {
    Stopped,
    Failed(EngineError),
}

impl From<Stop> for Ending {
    fn from(_: Stop) -> Ending {
        Ending::Stopped
    }
}

struct Shrinking<'a> {
    theory: &'a Theory,
    question: Question,
    goal: &'a Formula,
    settings: Settings,
    /// Items that are enough for the refutation. Those at the end are the first to be dropped: the
    /// frame conditions, and then the farthest premises.
    kept: Vec<usize>,
    /// Items without which the goal has a world. They stay needed as others are dropped.
    needed: FxHashSet<usize>,
    /// Whether some theory of this round ran out of work.
    wants_work: bool,
}

impl Shrinking<'_> {
    fn run(&mut self) -> Result<(), Ending> {
        let theory = self.theory;
        let all = &theory.index.all;
        let module = theory.module(self.goal, all, &self.settings.budget)?;
        let nearest = theory.index.nearest(self.goal, &module.premises, all.len());
        self.kept.splice(..all.len(), nearest);
        loop {
            self.keep_nearest()?;
            let mut size = self.kept.len();
            while size > 2 {
                size = size.div_ceil(2);
                self.drop_groups(size)?;
            }
            self.drop_groups(1)?;
            if !std::mem::take(&mut self.wants_work) {
                return Ok(());
            }
            self.settings.work_limit = self.settings.work_limit.saturating_mul(GROWTH);
        }
    }

    /// Drops all but the premises nearest to the goal, if some number of those is enough.
    fn keep_nearest(&mut self) -> Result<(), Ending> {
        let premises = self.theory.split(&self.kept).1;
        let mut count = FEWEST_NEAREST;
        while count * 2 < premises.len() && !self.try_without(&premises[count..])? {
            count *= NEAREST_GROWTH;
        }
        Ok(())
    }

    /// Tries to drop each run of `size` items in turn.
    fn drop_groups(&mut self, size: usize) -> Result<(), Ending> {
        for group in self.kept.clone().rchunks(size) {
            self.try_without(group)?;
        }
        Ok(())
    }

    /// Drops these items if the others are enough, and says whether it did.
    fn try_without(&mut self, group: &[usize]) -> Result<bool, Ending> {
        let dropped: FxHashSet<usize> = group.iter().copied().collect();
        let mut rest = self.kept.clone();
        rest.retain(|item| !dropped.contains(item));
        if rest.len() == self.kept.len() || !dropped.is_disjoint(&self.needed) {
            return Ok(false);
        }
        let theory = self.theory;
        let budget = &self.settings.budget;
        budget.check()?;
        let (frames, premises) = theory.split(&rest);
        let module = theory.module(self.goal, &premises, budget)?.premises;
        let outcome =
            theory.decide_under(&frames, &module, self.question, self.goal, &self.settings);
        match outcome.map_err(Ending::Failed)?.finding {
            Finding::Nothing => {
                let is_in_module = theory.index.marks(&module);
                let is_condition = |item: usize| item >= is_in_module.len();
                rest.retain(|&item| is_condition(item) || is_in_module[item]);
                self.kept = rest;
                return Ok(true);
            }
            Finding::Model { .. } | Finding::ModelOmitted(_) if group.len() == 1 => {
                self.needed.insert(group[0]);
            }
            // Running out of work is reported as `Time` too. A real deadline ends the next try.
            Finding::Stopped(Stop::Time) => self.wants_work = true,
            _ => {}
        }
        Ok(false)
    }
}
