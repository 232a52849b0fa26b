//! The search for one tree: depth first, with the rules that do not branch before those that do.
//!
//! A closed subtree knows which lines above it it rests on. If those include nothing that a split
//! wrote, the subtree stands in for the whole split, and the split's other branches are never
//! opened: this is backjumping. The same knowledge drops the lines that no closure uses.

use std::collections::BTreeSet;
use std::ops::Range;

use paragodel_logic::{Budget, Stop};

use crate::Options;
use crate::branch::{Branch, Mark, Reason, Task};
use crate::constraint::Constraint;
use crate::order::{Link, Place};
use crate::rules::{Calculus, Rule};
use crate::strategy::Strategy;

/// The work allowed for each line that a tableau may have. Most of a search is spent on lines that
/// the tree never shows, and this makes `max_lines` a limit on time too.
const WORK_PER_LINE: u64 = 20_000;
/// A lower limit on lines counts as this one for the search, as even a short proof needs room.
const SMALLEST_LIMIT: usize = 100;
/// A branch may be this many times as long as the tree, which keeps only the lines that it uses.
const BRANCH_SLACK: usize = 10;
/// The work allowed to the first attempt. It is small, as another strategy often does far better.
const FIRST_ATTEMPT: u64 = 200_000;
/// Each attempt that runs out adds this fraction to the work allowed, so that restarts are geometric.
const GROWTH_DIVISOR: u64 = 5;
/// The attempts spent on looking for a shorter tree once there is one: two rounds of the
/// strategy's twelve combinations.
const SHORTENING_ATTEMPTS: u32 = 24;
/// The work spent on that, which is too little to keep a reader waiting.
const SHORTENING_WORK: u64 = 2_000_000;
/// A tree that was hard to find gets the work of this many attempts instead, if that is more.
const SHORTENING_FULL_ATTEMPTS: u64 = 4;
/// Beside an open branch, a closed subtree with more lines than this is left out, as it would
/// distract from the countermodel.
const ASIDE: usize = 4;
/// The length of a subtree that is past the limit for good.
const TOO_MANY: usize = usize::MAX / 2;

/// A piece of a tree in prefix notation: lines, then a leaf, or a split and its subtrees.
#[derive(Clone, Debug)]
pub(crate) enum Item {
    Line(Place, Constraint, Reason),
    Split(usize),
    Closed(Vec<Link>),
    Open,
    Skipped,
}

/// A subtree, built from its leaves upwards.
#[derive(Default)]
pub(crate) struct Subtree {
    /// Its items, last first. They are let go once there are too many to show.
    pub items: Vec<Item>,
    pub lines: usize,
    pub open: bool,
    /// The lines above it that it rests on.
    uses: BTreeSet<Place>,
}

impl Subtree {
    fn leaf(item: Item) -> Subtree {
        let uses = match &item {
            Item::Closed(cycle) => cycle.iter().filter_map(|link| link.line).collect(),
            Item::Line(..) | Item::Split(_) | Item::Open | Item::Skipped => BTreeSet::new(),
        };
        Subtree {
            open: matches!(item, Item::Open),
            items: vec![item],
            lines: 0,
            uses,
        }
    }

    /// Takes out the lines of a split that is undone, and all that follows from them. No closure
    /// uses these, so they are there only in a full tree.
    fn drop_consequences(&mut self, head: Range<Place>) {
        // A place is reused only on another branch, after the last line that could refer to it.
        let mut dropped = BTreeSet::new();
        self.items.reverse();
        self.items.retain(|item| {
            let Item::Line(place, _, reason) = item else {
                return true;
            };
            let follows = reason
                .premises
                .iter()
                .flatten()
                .any(|line| dropped.contains(line));
            if !head.contains(place) && !follows {
                dropped.remove(place);
                return true;
            }
            dropped.insert(*place);
            self.lines -= 1;
            false
        });
        self.items.reverse();
    }

    fn join(subtrees: Vec<Subtree>, limit: usize) -> Subtree {
        let mut tree = Subtree::default();
        let count = subtrees.len();
        for mut subtree in subtrees.into_iter().rev() {
            tree.lines = tree.lines.saturating_add(subtree.lines);
            tree.open |= subtree.open;
            tree.uses.append(&mut subtree.uses);
            tree.items.append(&mut subtree.items);
        }
        tree.items.push(Item::Split(count));
        if tree.lines > limit {
            tree.items = Vec::new();
            tree.lines = TOO_MANY;
        }
        tree
    }
}

/// A split on the way to the current branch.
struct Fork {
    task: Task,
    mark: Mark,
    /// Where the lines that the split wrote on the current branch end.
    written: Place,
    closed: Vec<Subtree>,
}

/// The shortest tree from `root` that some strategy finds.
pub(crate) fn shortest(
    calculus: Calculus,
    sizes: &[u64],
    root: Constraint,
    options: &Options,
) -> Result<Subtree, Stop> {
    let mut strategy = Strategy::new(calculus, sizes);
    let mut left = WORK_PER_LINE.saturating_mul(options.max_lines.max(SMALLEST_LIMIT) as u64);
    let mut allowed = FIRST_ATTEMPT;
    let mut attempts_left = SHORTENING_ATTEMPTS;
    let mut best: Option<Subtree> = None;
    while left > 0 && attempts_left > 0 {
        let branch = Branch::new(calculus);
        let mut search = Search {
            branch,
            forks: Vec::new(),
            strategy: &mut strategy,
            options,
        };
        let found = search.run(root, allowed.min(left), &options.budget);
        left = left.saturating_sub(search.branch.order.work);
        match found {
            Ok(tree) if best.as_ref().is_none_or(|best| tree.lines < best.lines) => {
                if tree.lines <= options.max_lines {
                    left = left.min(SHORTENING_WORK.max(SHORTENING_FULL_ATTEMPTS * allowed));
                }
                best = Some(tree);
            }
            Ok(_) => {}
            Err(Stop::Size) => allowed = allowed.saturating_add(allowed / GROWTH_DIVISOR),
            Err(stop) => {
                return best
                    .filter(|tree| tree.lines <= options.max_lines)
                    .ok_or(stop);
            }
        }
        attempts_left -= u32::from(best.is_some());
        strategy.vary();
    }
    best.filter(|tree| tree.lines <= options.max_lines)
        .ok_or(Stop::Size)
}

struct Search<'a, 's> {
    branch: Branch<'a>,
    forks: Vec<Fork>,
    strategy: &'s mut Strategy<'a>,
    options: &'s Options,
}

impl Search<'_, '_> {
    /// One attempt. It stops with [`Stop::Size`] once it has done more work than is `allowed`.
    fn run(&mut self, root: Constraint, allowed: u64, budget: &Budget) -> Result<Subtree, Stop> {
        let start = Reason {
            rule: Rule::Start,
            premises: [None; 2],
        };
        let mut cycle = self.branch.write(&[root], start);
        loop {
            budget.check()?;
            let longest = self
                .options
                .max_lines
                .max(SMALLEST_LIMIT)
                .saturating_mul(BRANCH_SLACK);
            if self.branch.order.work > allowed {
                return Err(Stop::Size);
            } else if self.branch.lines.len() > longest {
                return Ok(Subtree {
                    lines: TOO_MANY,
                    ..Subtree::default()
                });
            }
            if let Some(links) = cycle.take() {
                match self.backjump(Subtree::leaf(Item::Closed(links))) {
                    Some(tree) => return Ok(tree),
                    None => cycle = self.enter(),
                }
            } else if let Some(task) = self.branch.next_linear(|line| self.strategy.orient(line)) {
                cycle = self.branch.write(&task.branches[0], task.reason);
            } else if self.strategy.expands_deferred_early() && self.branch.expand_deferred() {
                continue;
            } else if let Some(task) = self.strategy.split(&mut self.branch) {
                let mark = self.branch.mark();
                self.forks.push(Fork {
                    task,
                    mark,
                    written: mark.lines,
                    closed: Vec::new(),
                });
                cycle = self.enter();
            } else if !self.branch.expand_deferred() {
                return self.open_tree(budget);
            }
        }
    }

    /// Opens the next branch of the innermost split.
    fn enter(&mut self) -> Option<Vec<Link>> {
        let fork = self.forks.last_mut()?;
        let cycle = self
            .branch
            .write(&fork.task.branches[fork.closed.len()], fork.task.reason);
        fork.written = self.branch.lines.len();
        cycle
    }

    /// Carries a closed subtree up to the nearest split that it needs and that has a branch left.
    /// If there is none, the whole tree is closed.
    fn backjump(&mut self, mut tree: Subtree) -> Option<Subtree> {
        while let Some(mut fork) = self.forks.pop() {
            let needed = self.close_over(&mut tree, fork.mark.lines..fork.written);
            self.branch.backtrack(fork.mark);
            if !needed {
                continue;
            }
            fork.closed.push(tree);
            if fork.closed.len() < fork.task.branches.len() {
                self.forks.push(fork);
                return None;
            }
            self.strategy.bump(&fork.task);
            tree = Subtree::join(fork.closed, self.options.max_lines);
        }
        self.close_over(&mut tree, 0..1);
        debug_assert!(
            !tree.open && tree.uses.is_empty(),
            "a proof rests on nothing above its root"
        );
        Some(tree)
    }

    /// Puts on top of a closed subtree the lines from the start of `head` on that it uses.
    /// Returns whether it uses any line of `head`.
    fn close_over(&self, tree: &mut Subtree, head: Range<Place>) -> bool {
        let mut used = vec![false; self.branch.lines.len() - head.start];
        while let Some(&place) = tree.uses.last().filter(|&&place| place >= head.start) {
            tree.uses.pop_last();
            tree.uses
                .extend(self.branch.lines[place].1.premises.into_iter().flatten());
            used[place - head.start] = true;
        }
        let needed = used[..head.len()].contains(&true);
        let shown = |place: &Place| self.options.full || used[place - head.start];
        self.prepend(tree, (head.start..self.branch.lines.len()).filter(shown));
        if self.options.full && !needed {
            tree.drop_consequences(head);
        }
        needed
    }

    fn prepend(&self, tree: &mut Subtree, places: impl DoubleEndedIterator<Item = Place>) {
        for place in places.rev() {
            let (constraint, reason) = self.branch.lines[place];
            tree.items.push(Item::Line(place, constraint, reason));
            tree.lines = tree.lines.saturating_add(1);
        }
    }

    /// The tree around the current branch, which is open and complete.
    fn open_tree(&mut self, budget: &Budget) -> Result<Subtree, Stop> {
        let mut tree = Subtree::leaf(Item::Open);
        while let Some(fork) = self.forks.pop() {
            budget.check()?;
            self.prepend(&mut tree, fork.mark.lines..self.branch.lines.len());
            let mut closed = fork.closed.into_iter();
            let mut open = Some(tree);
            let mut subtrees = Vec::new();
            for constraints in fork.task.branches.iter() {
                self.branch.backtrack(fork.mark);
                let shown = |tree: &Subtree| tree.open || self.options.full || tree.lines <= ASIDE;
                let known = closed.next().or_else(|| open.take()).filter(shown);
                subtrees.push(known.unwrap_or_else(|| {
                    let cycle = self.branch.write(constraints, fork.task.reason);
                    let mut stub = Subtree::leaf(cycle.map_or(Item::Skipped, Item::Closed));
                    self.prepend(&mut stub, fork.mark.lines..self.branch.lines.len());
                    stub
                }));
            }
            self.branch.backtrack(fork.mark);
            tree = Subtree::join(subtrees, self.options.max_lines);
        }
        self.prepend(&mut tree, 0..self.branch.lines.len());
        Ok(tree)
    }
}
