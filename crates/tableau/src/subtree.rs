//! A subtree as the search builds it, from its leaves upwards.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use paragodel_logic::conditions::Property;

use crate::branch::Branch;
use crate::constraint::Constraint;
use crate::order::{Link, Place};
use crate::rules::Rule;
use crate::step::StepId;

/// The length of a subtree that is past the limit for good.
const TOO_MANY: usize = usize::MAX / 2;

/// A piece of a tree in prefix notation: lines, then a leaf, or a split and its subtrees.
#[derive(Clone, Debug)]
pub(crate) enum Item {
    /// A line, with its rule and the lines that it cites.
    Line(Place, Constraint, Rule, [Option<Place>; 2]),
    Split(usize),
    Closed(Vec<Link>),
    Open,
    Skipped,
}

#[derive(Default)]
pub(crate) struct Subtree {
    /// Its items, last first. They are let go once there are too many to show.
    pub items: Vec<Item>,
    /// The step of each line that counts, last first.
    pub steps: Vec<StepId>,
    /// How many lines count: those that a closure uses, and those of an open branch.
    pub lines: usize,
    pub open: bool,
    /// The lines above it that it rests on.
    uses: BTreeSet<Place>,
}

impl Subtree {
    pub fn leaf(item: Item) -> Subtree {
        let uses = match &item {
            Item::Closed(cycle) => cycle.iter().filter_map(|link| link.line).collect(),
            Item::Line(..) | Item::Split(_) | Item::Open | Item::Skipped => BTreeSet::new(),
        };
        Subtree {
            open: matches!(item, Item::Open),
            items: vec![item],
            uses,
            ..Subtree::default()
        }
    }

    /// A split with these branches. Past `limit` lines, only what it rests on is kept.
    pub fn join(subtrees: Vec<Subtree>, limit: usize) -> Subtree {
        let count = subtrees.len();
        let mut subtrees = subtrees.into_iter().rev();
        let mut tree = subtrees.next().unwrap_or_default();
        for mut subtree in subtrees {
            tree.lines = tree.lines.saturating_add(subtree.lines);
            tree.open |= subtree.open;
            tree.uses.append(&mut subtree.uses);
            tree.items.append(&mut subtree.items);
            tree.steps.append(&mut subtree.steps);
        }
        tree.items.push(Item::Split(count));
        if tree.lines > limit {
            tree.items = Vec::new();
            tree.steps = Vec::new();
            tree.lines = TOO_MANY;
        }
        tree
    }

    /// Puts on top of a closed subtree the lines that it uses, from the start of `head` to the end
    /// of the branch. If `full`, each brings along the other lines that its step wrote. Returns
    /// whether it uses any line of `head`.
    pub fn close_over(&mut self, branch: &Branch, head: Range<Place>, full: bool) -> bool {
        let mut uses_head = false;
        while let Some(&last) = self.uses.last().filter(|&&place| place >= head.start) {
            uses_head |= head.contains(&last);
            // The lines that one task wrote stand together.
            let task = branch.lines[last].1;
            let is_sibling = |place: &Place| branch.lines[*place].1 == task;
            let end = (last..branch.lines.len()).take_while(is_sibling).last();
            for place in (0..=end.unwrap_or(last)).rev().take_while(is_sibling) {
                if self.uses.remove(&place) {
                    self.prepend(branch, place..place + 1);
                } else if full {
                    self.items.push(item(branch, place));
                }
            }
            self.uses
                .extend(branch.tasks[task].premises.into_iter().flatten());
        }
        uses_head
    }

    /// The items from first to last. A line that cites nothing and that `may_wait`, such as a global
    /// premise, is moved down to just before the line that cites it, or to the end of its segment.
    pub fn in_reading_order(self, may_wait: impl Fn(Rule) -> bool) -> Vec<Item> {
        let mut ordered = Vec::new();
        let mut waiting = BTreeMap::new();
        for item in self.items.into_iter().rev() {
            match &item {
                Item::Line(place, _, rule, _) if may_wait(*rule) => {
                    waiting.insert(*place, item);
                    continue;
                }
                Item::Line(.., cited) => {
                    ordered.extend(cited.iter().flatten().filter_map(|at| waiting.remove(at)));
                }
                _ => ordered.extend(std::mem::take(&mut waiting).into_values()),
            }
            ordered.push(item);
        }
        ordered
    }

    /// Puts these lines of the branch on top.
    pub fn prepend(&mut self, branch: &Branch, places: Range<Place>) {
        for place in places.rev() {
            self.items.push(item(branch, place));
            self.steps.push(branch.origin(place).step);
            self.lines = self.lines.saturating_add(1);
        }
    }
}

fn item(branch: &Branch, place: Place) -> Item {
    let (constraint, task) = branch.lines[place];
    let rule = branch.step(task).rule;
    let cited = match rule {
        // These rest only on the line that brings their world in, which nobody cites.
        Rule::Premise(_) | Rule::Frame(Property::Reflexive | Property::Serial, _) => [None; 2],
        _ => branch.tasks[task].premises,
    };
    Item::Line(place, constraint, rule, cited)
}
