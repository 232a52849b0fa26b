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

/// How many splits are tried out before one is chosen. It bounds the cost of a choice on a long
/// branch, where the most active splits come first anyway.
const LOOKAHEAD: usize = 96;
/// Each bump of activity is this much larger than the last, so that old closures fade, as
/// conflicts do in VSIDS.
const BUMP_GROWTH: f64 = 1.02;
/// Activities are scaled down when the bump passes this, well before a float would overflow.
const LARGEST_BUMP: f64 = 1e100;
/// From this attempt on, half of the choices of a side are random: the fixed ones have had two
/// turns each.
const FIRST_RANDOM_ATTEMPT: u32 = 8;
/// Random noise below this is added to a rule's thrift, so that any rule can draw level with any
/// other.
const NOISE: u64 = 4;

/// How little a rule adds to the tree, from least thrifty to most.
#[derive(Clone, Copy, PartialEq)]
enum Thrift {
    /// It applies again to each successor.
    Universal,
    /// It splits the branch.
    Splitting,
    /// It splits the branch, at a witness that other lines share.
    Witnessing,
    /// It only adds lines.
    Linear,
}

pub(crate) struct Strategy<'a> {
    calculus: Calculus<'a>,
    /// The number of symbols in each subformula.
    sizes: &'a [u64],
    attempt: u32,
    rng: Rng,
    /// How much recent closures have rested on each split. It outlasts an attempt.
    activity: FxHashMap<(Constraint, WorldId), f64>,
    /// What the next closure adds to an activity.
    bump: f64,
}

impl<'a> Strategy<'a> {
    pub fn new(calculus: Calculus<'a>, sizes: &'a [u64]) -> Self {
        let rng = Rng::with_seed(0);
        let activity = FxHashMap::default();
        Strategy {
            calculus,
            sizes,
            attempt: 0,
            rng,
            activity,
            bump: 1.0,
        }
    }

    /// Moves on to the next combination of choices.
    pub fn vary(&mut self) {
        self.attempt += 1;
    }

    /// The line, turned so that the side to take apart is on the left. Both sides are compound.
    pub fn orient(&mut self, line: Constraint) -> Constraint {
        if self.preference(line) >= self.preference(line.flipped()) {
            line
        } else {
            line.flipped()
        }
    }

    /// How much this attempt would like to take apart the left side of `premise`.
    fn preference(&mut self, premise: Constraint) -> (u64, u64) {
        let (world, _, id) = parts(premise.left);
        let is_linear = || self.calculus.conclusions(premise, world).len() == 1;
        let thrift = match self.calculus.reach(premise) {
            Reach::Every(_) => Thrift::Universal,
            Reach::Witness | Reach::Here if is_linear() => Thrift::Linear,
            Reach::Witness => Thrift::Witnessing,
            Reach::Here => Thrift::Splitting,
        };
        // Taking the larger side apart leaves the smaller whole, to meet itself in a cycle.
        let size = self.sizes[id.index()];
        // The attempts go round four orders of preference.
        match self.attempt % 4 {
            0 | 2 if self.attempt < FIRST_RANDOM_ATTEMPT => (thrift as u64, size),
            1 => (size, thrift as u64),
            3 => (u64::from(thrift != Thrift::Universal), size),
            _ => (thrift as u64 + self.rng.u64(..NOISE), size),
        }
    }

    /// Whether deferred sides are taken apart before any split, as in two attempts of three, or
    /// only after all of them.
    pub fn expands_deferred_early(&self) -> bool {
        self.attempt % 3 != 2
    }

    /// The split that leaves the fewest branches open, and among those the most active.
    pub fn split(&mut self, branch: &mut Branch) -> Option<Task> {
        let mut unmet = branch.unmet();
        // Ties go to the oldest split, the newest or a random one, for two attempts each.
        match self.attempt / 2 % 3 {
            0 => {}
            1 => unmet.reverse(),
            _ => self.rng.shuffle(&mut unmet),
        }
        // The bits of floats that are not negative are in the order of their values.
        let activity = |task: &Task| {
            self.activity
                .get(&task.key)
                .map_or(0, |activity| activity.to_bits())
        };
        unmet.sort_by_cached_key(|&index| std::cmp::Reverse(activity(&branch.tasks[index])));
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
    pub fn bump(&mut self, task: &Task) {
        *self.activity.entry(task.key).or_default() += self.bump;
        self.bump *= BUMP_GROWTH;
        if self.bump > LARGEST_BUMP {
            self.activity
                .values_mut()
                .for_each(|activity| *activity /= self.bump);
            self.bump = 1.0;
        }
    }
}
