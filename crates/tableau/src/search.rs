//! The search for a short tree, in two stages.
//!
//! 1. *Find one.* Attempts are made with more and more work allowed. Most keep what the last one
//!    learnt about which steps close branches, so those steps rise to the top of the tree.
//! 2. *Shorten it.* Most attempts now favour the steps of the best proof, but for a few, and may
//!    forbid one. That keeps what is good in the proof, and looks for a way round the rest. The
//!    other attempts start afresh, in case there is a different and better idea.

use paragodel_logic::Stop;

use crate::Options;
use crate::attempt::Attempt;
use crate::branch::Branch;
use crate::constraint::Constraint;
use crate::rules::Calculus;
use crate::step::StepId;
use crate::strategy::{Plan, Strategy};
use crate::subtree::Subtree;

/// The work allowed for each line that a tableau may have. Most of a search is spent on lines that
/// the tree never shows, and this makes `max_lines` a limit on time too.
const WORK_PER_LINE: u64 = 12_000;
/// A lower limit on lines counts as this one for the search, as even a short proof needs room.
const SMALLEST_LIMIT: usize = 100;
/// The work allowed to a brief search: enough for an exercise, and too little to notice.
const BRIEF_WORK: u64 = 3_000_000;
/// The work allowed to the first attempt. It is small, as another often does far better.
const FIRST_ATTEMPT: u64 = 20_000;
/// Each attempt that runs out adds this fraction to the work allowed, so that restarts are geometric.
const GROWTH_DIVISOR: u64 = 10;
/// One attempt in this many starts afresh.
const FRESH_EVERY: usize = 4;
/// Shortening ends after this many attempts in a row without gain, for each line of the proof.
const PATIENCE_PER_LINE: usize = 8;
/// The same for a tree with an open branch, whose length matters less.
const PATIENCE_IF_OPEN: usize = 16;
/// The same for a tree that is too long to show.
const PATIENCE_IF_TOO_LONG: usize = 32;
/// The work spent on shortening, which is too little to keep a reader waiting.
const SHORTENING_WORK: u64 = 12_000_000;
/// An attempt to shorten may take this many times the work that found the best tree.
const SHORTENING_SLACK: u64 = 3;

/// The search for one tree, from the time that it has found one.
pub(crate) struct Found<'a> {
    search: Search<'a>,
    best: Subtree,
    /// The work of the attempt that found it.
    work: u64,
}

impl<'a> Found<'a> {
    /// Any tree from `root`, however long.
    pub fn new(
        calculus: Calculus<'a>,
        sizes: &'a [u64],
        root: Constraint,
        options: Options,
    ) -> Result<Self, Stop> {
        let mut search = Search {
            branch: Branch::new(calculus, Strategy::new(calculus, sizes)),
            root,
            options,
            may_not_end: !calculus.frames.is_empty() || !calculus.premises.is_empty(),
        };
        let (best, work) = search.find()?;
        Ok(Found { search, best, work })
    }

    pub fn is_open(&self) -> bool {
        self.best.open
    }

    /// The shortest tree that the search finds, if that has at most `max_lines`.
    pub fn shortest(mut self, max_lines: usize) -> Result<Subtree, Stop> {
        self.search.options.max_lines = max_lines;
        if let Some(deadline) = self
            .search
            .options
            .shorten_until
            .filter(|_| self.best.lines <= max_lines)
        {
            self.search.options.budget = self.search.options.budget.until(deadline);
        }
        match self.search.shorten(&mut self.best, self.work) {
            // A limit that comes now only leaves the tree longer than it might be.
            _ if self.best.lines <= max_lines => Ok(self.best),
            Ok(()) => Err(Stop::Size),
            Err(stop) => Err(stop),
        }
    }
}

struct Search<'a> {
    branch: Branch<'a>,
    root: Constraint,
    options: Options,
    /// Whether a branch can go on for ever.
    may_not_end: bool,
}

impl Search<'_> {
    /// The work done so far.
    fn work(&self) -> u64 {
        self.branch.order.work
    }

    /// The work allowed in all.
    fn limit(&self) -> u64 {
        let lines = self.options.max_lines.max(SMALLEST_LIMIT) as u64;
        let limit = WORK_PER_LINE.saturating_mul(lines);
        if self.options.brief {
            limit.min(BRIEF_WORK)
        } else {
            limit
        }
    }

    /// Any tree that ends, and the work of the attempt that found it.
    fn find(&mut self) -> Result<(Subtree, u64), Stop> {
        let mut allowed = FIRST_ATTEMPT;
        for count in 1.. {
            let start = self.work();
            if start >= self.limit() {
                break;
            }
            if let Some(tree) = self.attempt(allowed.min(self.limit() - start), self.may_not_end)? {
                return Ok((tree, self.work() - start));
            }
            allowed += allowed / GROWTH_DIVISOR;
            self.adopt(if count % FRESH_EVERY == 0 {
                Plan::Afresh
            } else {
                Plan::Continue
            });
        }
        Err(Stop::Size)
    }

    /// Replaces `best`, which took `work` to find, with any shorter tree that turns up.
    fn shorten(&mut self, best: &mut Subtree, mut work: u64) -> Result<(), Stop> {
        let start = self.work();
        // The steps of the latest proof that is as short as the best.
        let mut proof = steps_of(best);
        let mut idle = 0;
        for count in 0.. {
            let (patience, end) = match best.lines {
                lines if lines > self.options.max_lines => (PATIENCE_IF_TOO_LONG, self.limit()),
                _ if best.open => (PATIENCE_IF_OPEN, start + SHORTENING_WORK),
                lines => (
                    PATIENCE_PER_LINE * lines,
                    start + SHORTENING_WORK.max(start),
                ),
            };
            if idle >= patience || self.work() >= end {
                break;
            }
            let plan = match count % FRESH_EVERY {
                1 => Plan::Afresh,
                _ if best.open || best.lines > self.options.max_lines => Plan::Continue,
                _ => Plan::Vary(&proof),
            };
            self.adopt(plan);
            idle += 1;
            let before = self.work();
            let allowed = (SHORTENING_SLACK * work).max(FIRST_ATTEMPT);
            let found = self.attempt(allowed, self.may_not_end && best.open)?;
            let Some(tree) =
                found.filter(|tree| tree.open == best.open && tree.lines <= best.lines)
            else {
                continue;
            };
            proof = steps_of(&tree);
            if tree.lines < best.lines {
                work = (self.work() - before).max(work / 2);
                *best = tree;
                idle = 0;
            }
        }
        if !best.open && best.lines <= self.options.max_lines {
            self.adopt(Plan::Tidy(&steps_of(best)));
            let found = self.attempt(SHORTENING_SLACK * work, false)?;
            if let Some(tree) = found.filter(|tree| !tree.open && tree.lines <= best.lines) {
                *best = tree;
            }
        }
        Ok(())
    }

    fn adopt(&mut self, plan: Plan) {
        self.branch.order.work += self.branch.steps.all.len() as u64 / 8;
        self.branch.strategy.adopt(plan, &self.branch.steps);
    }

    fn attempt(&mut self, allowed: u64, shares_worlds: bool) -> Result<Option<Subtree>, Stop> {
        self.branch.strategy.shares_worlds = shares_worlds;
        Attempt::new(&mut self.branch, &self.options).run(self.root, allowed)
    }
}

/// The distinct steps of a tree. The root's is the first.
fn steps_of(tree: &Subtree) -> Vec<StepId> {
    let mut steps = tree.steps.clone();
    steps.sort_unstable();
    steps.dedup();
    steps
}
