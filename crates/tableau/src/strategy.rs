//! The choices that the calculus leaves open: which side of a line to take apart, and which step
//! to take next.
//!
//! No choice changes the verdict, but each changes the length of the tree, and none is best for all
//! formulas. So the search makes many attempts, each with choices of its own. They are drawn from a
//! fixed seed, so a run repeats exactly.
//!
//! Steps near the root go first, so that an endless chain of worlds cannot keep any step waiting
//! for ever. A step that has helped to close a branch is *active*, and counts as nearer than it is.

use fastrand::Rng;
use paragodel_logic::conditions::Property;
use paragodel_logic::model::WorldId;
use rustc_hash::FxHashSet;

use crate::constraint::{Access, Constraint};
use crate::rules::{Calculus, Reach, ends, parts};
use crate::step::{Key, Step, StepId, Steps, Timing};

/// The cost of a step that writes one line and has not been of use yet.
const LINE: f64 = 64.0;
/// How many times nearer a step counts for each closure that it has just helped.
const PULL: f64 = 4.0;
/// Each bump of activity is this much larger than the last, so that old closures fade, as
/// conflicts do in the VSIDS heuristic of SAT solvers.
const BUMP_GROWTH: f64 = 1.05;
/// Activities are scaled down when the bump passes this, well before a float would overflow.
const LARGEST_BUMP: f64 = 1e100;
/// The activity that the steps of a proof start with, in an attempt to improve on it.
const HEAD_START: f64 = 4.0;
/// Random noise below this is added to a rule's thrift, so that any rule can draw level with any
/// other.
const THRIFT_NOISE: u64 = 4;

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

/// What an attempt starts from.
#[derive(Clone, Copy)]
pub(crate) enum Plan<'a> {
    /// Nothing.
    Afresh,
    /// The activities that the last attempt left.
    Continue,
    /// The steps of this proof. It favours most of them, and may forbid one.
    Vary(&'a [StepId]),
    /// The steps of this proof and no others, in their plainest order.
    Tidy(&'a [StepId]),
}

pub(crate) struct Strategy<'a> {
    calculus: Calculus<'a>,
    /// The number of symbols in each subformula.
    sizes: &'a [u64],
    attempt: u64,
    rng: Rng,
    /// How much recent closures have rested on each step.
    activity: Vec<f64>,
    /// What the next closure adds to an activity.
    bump: f64,
    /// The lines that the favoured steps take apart, each with that side on the left.
    favoured: FxHashSet<Constraint>,
    /// The favoured steps of reflexivity and seriality, by the world that they give a successor.
    pub given_successors: Vec<(WorldId, Access)>,
    /// Whether an old successor may serve for a new one. That helps a branch to end, but a proof may
    /// be shorter without.
    pub shares_worlds: bool,
    forbidden: Option<StepId>,
    /// Whether only active steps may be taken.
    is_tidying: bool,
    /// The most by which chance raises a cost, as a multiple of it.
    noise: f64,
    /// What each further open branch of a split counts against it.
    pub per_branch: f64,
    /// What each world on the branch counts against making another.
    per_world: f64,
}

impl<'a> Strategy<'a> {
    pub fn new(calculus: Calculus<'a>, sizes: &'a [u64]) -> Self {
        Strategy {
            calculus,
            sizes,
            attempt: 0,
            rng: Rng::with_seed(0),
            activity: Vec::new(),
            bump: 1.0,
            favoured: FxHashSet::default(),
            given_successors: Vec::new(),
            shares_worlds: false,
            forbidden: None,
            is_tidying: false,
            noise: 0.0,
            per_branch: 8.0 * LINE,
            per_world: LINE / 2.0,
        }
    }

    /// Makes the choices for the next attempt.
    pub fn adopt(&mut self, plan: Plan, steps: &Steps) {
        self.attempt += 1;
        self.noise = [0.5, 2.0, 6.0][self.rng.usize(..3)];
        self.per_branch = LINE * [2.0, 8.0, 32.0][self.rng.usize(..3)];
        self.per_world = LINE * [0.1, 0.5, 2.0][self.rng.usize(..3)];
        self.forbidden = None;
        self.is_tidying = matches!(plan, Plan::Tidy(_));
        self.favoured.clear();
        self.given_successors.clear();
        let (proof, dropped_share) = match plan {
            Plan::Continue => return,
            Plan::Afresh => (&[][..], 0.0),
            Plan::Vary(proof) => {
                // The first step is the root, which no proof can do without.
                self.forbidden = self
                    .rng
                    .choice(&proof[1..])
                    .copied()
                    .filter(|_| self.rng.bool());
                (proof, [0.0, 0.1, 0.3][self.rng.usize(..3)])
            }
            Plan::Tidy(proof) => {
                self.noise = 0.0;
                (proof, 0.0)
            }
        };
        self.activity.clear();
        self.activity.resize(steps.all.len(), 0.0);
        self.bump = 1.0;
        for &step in proof {
            if self.rng.f64() < dropped_share || self.forbidden == Some(step) {
                continue;
            }
            self.activity[step] = HEAD_START;
            match steps.all[step].key {
                Key::Connective(premise, _) => _ = self.favoured.insert(premise),
                Key::Bound(Property::Reflexive | Property::Serial, line) if !self.is_tidying => {
                    let (access, [world, _]) = ends(line.left);
                    self.given_successors.push((world, access));
                }
                _ => {}
            }
        }
    }

    /// Whether this attempt does without a step. If it leaves a branch open, that shows nothing.
    pub fn forbids(&self, step: StepId) -> bool {
        self.forbidden == Some(step) || self.is_tidying && self.pull(step) == 1.0
    }

    /// How many times nearer to the root a step counts, for being active.
    fn pull(&self, step: StepId) -> f64 {
        1.0 + PULL * self.activity.get(step).unwrap_or(&0.0) / self.bump
    }

    /// About how many lines a step adds to a proof, in units of [`LINE`], blurred by chance.
    pub fn cost(&self, id: StepId, step: &Step) -> u32 {
        let lines = match step.key {
            // A successor that a formula brings in is worth more than one that seriality gives.
            Key::Bound(..) if matches!(step.timing, Timing::Successor(..)) => 4.0,
            Key::Compare(..) => 1.5 * step.branches.len() as f64,
            _ => step.branches.len() as f64,
        };
        // The same step has the same luck on every branch of an attempt.
        let luck = Rng::with_seed(self.attempt << 32 | id as u64).f64();
        1 + (LINE * lines * (1.0 + self.noise * luck) / self.pull(id)) as u32
    }

    /// How far from the root a task counts, on a branch with this many worlds. The nearest goes first.
    pub fn distance(&self, id: StepId, timing: Timing, depth: u32, worlds: u32) -> f64 {
        let crowding = match timing {
            Timing::Successor(..) => self.per_world * f64::from(worlds),
            Timing::Eager | Timing::Chosen => 0.0,
        };
        (f64::from(depth) + crowding) / self.pull(id)
    }

    /// Notes that a closure rests on these steps.
    pub fn reward(&mut self, steps: impl Iterator<Item = StepId>) {
        for step in steps {
            if step >= self.activity.len() {
                self.activity.resize(step + 1, 0.0);
            }
            self.activity[step] += self.bump;
        }
        self.bump *= BUMP_GROWTH;
        if self.bump > LARGEST_BUMP {
            for activity in &mut self.activity {
                *activity /= self.bump;
            }
            self.bump = 1.0;
        }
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
        if self.favoured.contains(&premise) {
            return (u64::MAX, 0);
        }
        let (world, _, id) = parts(premise.left);
        let is_linear = || self.calculus.conclusions(premise, world).len() == 1;
        let thrift = match self.calculus.reach(premise) {
            Reach::Every(_) => Thrift::Universal,
            Reach::Witness(_) | Reach::Here if is_linear() => Thrift::Linear,
            Reach::Witness(_) => Thrift::Witnessing,
            Reach::Here => Thrift::Splitting,
        };
        // Taking the larger side apart leaves the smaller whole, to meet itself in a cycle.
        let size = self.sizes[id.index()];
        // The attempts go round five orders of preference.
        match self.attempt % 5 {
            0 => (thrift as u64, size),
            1 => (size, thrift as u64),
            2 => (u64::from(thrift != Thrift::Universal), size),
            _ => (thrift as u64 + self.rng.u64(..THRIFT_NOISE), size),
        }
    }
}
