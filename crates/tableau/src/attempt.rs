//! One attempt at a tree: depth first, with the eager steps before the others.
//!
//! A closed subtree knows which lines above it it rests on. If those include nothing that a split
//! wrote, the subtree stands in for the whole split, and the split's other branches are never
//! opened: this is backjumping. The same knowledge drops the lines that no closure uses. So a
//! needless step costs time, but never makes the proof longer.

use std::collections::BTreeSet;

use paragodel_logic::Stop;

use crate::Options;
use crate::branch::{Branch, Mark};
use crate::constraint::Constraint;
use crate::order::{Link, Place};
use crate::subtree::{Item, Subtree};

/// How many tasks are tried out before one is chosen. It bounds the cost of a choice on a long branch.
const LOOKAHEAD: usize = 64;
/// Beside an open branch, a closed subtree with more lines than this is left out, as it would
/// distract from the countermodel.
const ASIDE: usize = 4;

/// A split on the way to the current branch.
struct Fork {
    task: usize,
    mark: Mark,
    /// Where the lines that the split wrote on the current branch end.
    written: Place,
    /// The subtrees of its branches to the left of the current one.
    closed: Vec<Subtree>,
}

pub(crate) struct Attempt<'a, 'b> {
    branch: &'b mut Branch<'a>,
    options: &'b Options,
    forks: Vec<Fork>,
    /// How many items the closed subtrees of the forks hold.
    held: usize,
}

impl<'a, 'b> Attempt<'a, 'b> {
    pub fn new(branch: &'b mut Branch<'a>, options: &'b Options) -> Self {
        Attempt {
            branch,
            options,
            forks: Vec::new(),
            held: 0,
        }
    }

    /// A tree from `root`, or `None` if that takes more work than is `allowed`.
    pub fn run(mut self, root: Constraint, allowed: u64) -> Result<Option<Subtree>, Stop> {
        let last_work = self.branch.order.work.saturating_add(allowed);
        self.branch.restart(root);
        let mut cycle = None;
        for round in 0.. {
            self.check_limits(round)?;
            if self.branch.order.work > last_work {
                break;
            } else if let Some(links) = cycle.take() {
                match self.backjump(links) {
                    Some(tree) => return Ok(Some(tree)),
                    None => cycle = self.enter(),
                }
            } else if let Some(task) = self.branch.next_eager() {
                cycle = self.branch.write(task, 0);
            } else if let Some(task) = self.choose() {
                if !(self.branch.strategy.shares_worlds && self.branch.is_served(task)) {
                    cycle = self.take(task);
                }
            } else if self.branch.waiting().next().is_none() {
                return Ok(Some(self.open_tree()));
            }
        }
        Ok(None)
    }

    fn check_limits(&self, round: usize) -> Result<(), Stop> {
        // Reading the clock takes about as long as an eager step.
        if round.is_multiple_of(16) {
            self.options.budget.check()?;
        }
        let bytes = self.branch.bytes() + 2 * self.held * size_of::<Item>();
        match self.options.memory {
            Some(most) if bytes > most => Err(Stop::Memory),
            _ => Ok(()),
        }
    }

    /// A task that closes the branch, or else the nearest, counting the branches that it leaves
    /// open. There is none if all that were looked at are met.
    fn choose(&mut self) -> Option<usize> {
        let waiting = self.branch.waiting();
        let branch = &mut *self.branch;
        let with_distance = |index: usize| {
            let task = branch.tasks[index];
            let timing = branch.step(index).timing;
            let distance =
                (branch.strategy).distance(task.step, timing, task.depth, branch.worlds());
            // The bits of floats that are not negative are in the order of their values.
            (distance.to_bits(), index)
        };
        let mut nearest: Vec<(u64, usize)> = waiting.map(with_distance).collect();
        if nearest.len() > LOOKAHEAD {
            nearest.select_nth_unstable(LOOKAHEAD);
            nearest.truncate(LOOKAHEAD);
        }
        nearest.sort_unstable();
        let mut best: Option<(f64, usize)> = None;
        for (distance, task) in nearest {
            let further = match branch.open_branches(task) {
                None => continue,
                Some(0) => return Some(task),
                Some(open) => (open - 1) as f64,
            };
            let score = f64::from_bits(distance) + further * branch.strategy.per_branch;
            if best.is_none_or(|(least, _)| score < least) {
                best = Some((score, task));
            }
        }
        best.map(|(_, task)| task)
    }

    /// Takes the step of a task, and goes on along its first branch.
    fn take(&mut self, task: usize) -> Option<Vec<Link>> {
        if self.branch.step(task).branches.len() == 1 {
            return self.branch.write(task, 0);
        }
        let mark = self.branch.mark();
        self.forks.push(Fork {
            task,
            mark,
            written: mark.lines,
            closed: Vec::new(),
        });
        self.enter()
    }

    /// Opens the next branch of the innermost split.
    fn enter(&mut self) -> Option<Vec<Link>> {
        let fork = self.forks.last_mut()?;
        let cycle = self.branch.write(fork.task, fork.closed.len());
        fork.written = self.branch.lines.len();
        cycle
    }

    /// Carries a closure up to the nearest split that it needs and that has a branch left. If there
    /// is none, the whole tree is closed.
    fn backjump(&mut self, cycle: Vec<Link>) -> Option<Subtree> {
        self.reward(&cycle);
        let Options {
            full, max_lines, ..
        } = *self.options;
        let mut tree = Subtree::leaf(Item::Closed(cycle));
        while let Some(mut fork) = self.forks.pop() {
            self.held -= fork.held();
            let needed = tree.close_over(self.branch, fork.mark.lines..fork.written, full);
            self.branch.backtrack(fork.mark);
            if !needed {
                continue;
            }
            fork.closed.push(tree);
            if fork.closed.len() < self.branch.step(fork.task).branches.len() {
                self.held += fork.held();
                self.forks.push(fork);
                return None;
            }
            tree = Subtree::join(fork.closed, max_lines);
        }
        tree.close_over(self.branch, 0..1, full);
        Some(tree)
    }

    /// Tells the strategy of every step on the way from the root to a cycle.
    fn reward(&mut self, cycle: &[Link]) {
        let mut waiting: BTreeSet<Place> = cycle.iter().filter_map(|link| link.line).collect();
        let mut steps = Vec::new();
        while let Some(place) = waiting.pop_last() {
            let task = self.branch.origin(place);
            waiting.extend(task.premises.into_iter().flatten());
            steps.push(task.step);
        }
        steps.dedup();
        self.branch.order.work += 8 * steps.len() as u64;
        self.branch.strategy.reward(steps.into_iter());
    }

    /// The tree around the current branch, which is open and complete.
    fn open_tree(mut self) -> Subtree {
        let branch = self.branch;
        let mut tree = Subtree::leaf(Item::Open);
        while let Some(fork) = self.forks.pop() {
            tree.prepend(branch, fork.mark.lines..branch.lines.len());
            let mut known = fork.closed.into_iter().chain([tree]);
            let is_shown = |tree: &Subtree| tree.open || self.options.full || tree.lines <= ASIDE;
            let mut subtrees = Vec::new();
            for side in 0..branch.step(fork.task).branches.len() {
                branch.backtrack(fork.mark);
                subtrees.push(known.next().filter(is_shown).unwrap_or_else(|| {
                    let cycle = branch.write(fork.task, side);
                    let mut stub = Subtree::leaf(cycle.map_or(Item::Skipped, Item::Closed));
                    stub.prepend(branch, fork.mark.lines..branch.lines.len());
                    stub
                }));
            }
            branch.backtrack(fork.mark);
            tree = Subtree::join(subtrees, self.options.max_lines);
        }
        tree.prepend(branch, 0..branch.lines.len());
        tree
    }
}

impl Fork {
    fn held(&self) -> usize {
        self.closed.iter().map(|tree| tree.items.len()).sum()
    }
}
