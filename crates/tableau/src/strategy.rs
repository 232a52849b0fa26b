//! The choices that the calculus leaves open: which side of a line, and which split, comes first.
//!
//! No choice changes the verdict, but each changes the length of the tree, and none is best for
//! all formulas. So the search runs under several strategies, and the shortest tree is shown.

use fastrand::Rng;
use paragodel_logic::model::WorldId;
use rustc_hash::FxHashMap;

use crate::branch::{Branch, Task};
use crate::constraint::Constraint;
use crate::rules::{Calculus, Reach, parts};

/// How many splits are looked into before one is chosen.
const LOOKAHEAD: usize = 96;

pub(crate) struct Strategy<'a> {
    calculus: Calculus<'a>,
    /// The number of symbols in each subformula.
    sizes: &'a [u64],
    attempt: u32,
    rng: Rng,
    /// How much recent closures have rested on each split. It outlasts an attempt.
    merit: FxHashMap<(Constraint, WorldId), f64>,
    reward: f64,
}

impl<'a> Strategy<'a> {
    pub fn new(calculus: Calculus<'a>, sizes: &'a [u64]) -> Self {
        let rng = Rng::with_seed(0);
        let merit = FxHashMap::default();
        Strategy {
            calculus,
            sizes,
            attempt: 0,
            rng,
            merit,
            reward: 1.0,
        }
    }

    /// Moves on to the next combination of choices.
    pub fn vary(&mut self) {
        self.attempt += 1;
    }

    /// The line, turned so that the side to take apart is on the left. Both sides are compound.
    pub fn side(&mut self, line: Constraint) -> Constraint {
        let mut rank = |premise: Constraint| {
            let (world, _, id) = parts(premise.left);
            let plain = match self.calculus.reach(premise) {
                Reach::Every(_) => 0,
                _ if self.calculus.conclusions(premise, world).len() == 1 => 3,
                Reach::Witness => 2,
                Reach::Here => 1,
            };
            // Taking the larger side apart leaves the smaller whole, to meet itself in a cycle.
            let size = self.sizes[id.index()];
            match self.attempt % 4 {
                0 | 2 if self.attempt < 8 => (plain, size),
                1 => (size, plain),
                3 => (u64::from(plain > 0), size),
                _ => (plain + self.rng.u64(..4), size),
            }
        };
        if rank(line) >= rank(line.flipped()) {
            line
        } else {
            line.flipped()
        }
    }

    /// Whether the sides in reserve are taken apart before any split, or only after all of them.
    pub fn calls_reserve_early(&self) -> bool {
        self.attempt % 3 != 2
    }

    /// The split that leaves the fewest branches open, and among those the one of most merit.
    pub fn split(&mut self, branch: &mut Branch) -> Option<Task> {
        let mut unmet = branch.unmet();
        match self.attempt / 2 % 3 {
            0 => {}
            1 => unmet.reverse(),
            _ => self.rng.shuffle(&mut unmet),
        }
        // The bits of floats that are not negative are in the order of their values.
        let merit = |task: &Task| self.merit.get(&task.key).map_or(0, |merit| merit.to_bits());
        unmet.sort_by_cached_key(|&index| std::cmp::Reverse(merit(&branch.tasks[index])));
        let mut best: Option<(usize, Task)> = None;
        for index in unmet.into_iter().take(LOOKAHEAD) {
            let task = branch.tasks[index].clone();
            let open = task
                .branches
                .iter()
                .filter(|b| !branch.would_close(b, task.reason))
                .count();
            if open == 0 {
                return Some(task);
            }
            if best.as_ref().is_none_or(|(fewest, _)| open < *fewest) {
                best = Some((open, task));
            }
        }
        best.map(|(_, task)| task)
    }

    /// Notes that every branch of this split closed, and that each needed it.
    pub fn credit(&mut self, task: &Task) {
        *self.merit.entry(task.key).or_default() += self.reward;
        self.reward *= 1.02;
        if self.reward > 1e100 {
            self.merit
                .values_mut()
                .for_each(|merit| *merit /= self.reward);
            self.reward = 1.0;
        }
    }
}
