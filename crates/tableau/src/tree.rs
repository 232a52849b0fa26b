//! A finished tree, with its lines numbered and its worlds named in the order they appear.
//!
//! A tree is a flat list of segments, each before those below it, so nothing recurses on its depth.

use paragodel_logic::Support;
use paragodel_logic::model::WorldId;
use rustc_hash::FxHashMap;

use crate::constraint::Constraint;
use crate::order::Link;
use crate::rules::Rule;
use crate::subtree::Item;

/// A numbered constraint, and where it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// Its number, which no other line of the tableau has.
    pub number: usize,
    /// What it says.
    pub constraint: Constraint,
    /// The rule that wrote it.
    pub rule: Rule,
    /// The lines that the rule was applied to. For a connective, that is the line taken apart,
    /// then any line that the successor comes from.
    pub premises: Vec<usize>,
}

/// What follows the last line of a segment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    /// The branch splits into these segments, from left to right.
    Split(Vec<usize>),
    /// The branch closes by this strict cycle.
    Closed(Vec<Link>),
    /// The branch is open and complete.
    Open,
    /// The branch is not followed, as another is open.
    Skipped,
}

/// A stretch of a branch between two splits. It has at least one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Segment {
    /// The segment above it.
    pub parent: Option<usize>,
    /// Its lines.
    pub lines: Vec<Line>,
    /// What follows them.
    pub end: End,
}

/// The tree for one support.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// The support that the root supposes to fail.
    pub support: Support,
    /// The segments, in the order of their lines' numbers. The first is the root.
    pub segments: Vec<Segment>,
}

impl Tree {
    /// Reads a tree from its items, and numbers its lines from `first`.
    pub(crate) fn new(support: Support, items: impl Iterator<Item = Item>, first: usize) -> Tree {
        let mut segments: Vec<Segment> = Vec::new();
        let mut lines = Vec::new();
        let mut next = first;
        let mut numbers = FxHashMap::default();
        let mut names = Names::default();
        // For each branch still to come: the segment above it, and the worlds named by then.
        let mut waiting: Vec<(usize, usize)> = Vec::new();
        let mut parent = None;
        for item in items {
            let end = match item {
                Item::Line(place, constraint, rule, cited) => {
                    let premises = cited.iter().flatten().map(|p| numbers[p]).collect();
                    let constraint = names.rename(constraint);
                    lines.push(Line {
                        number: next,
                        constraint,
                        rule,
                        premises,
                    });
                    numbers.insert(place, next);
                    next += 1;
                    continue;
                }
                Item::Split(count) => {
                    waiting.extend(std::iter::repeat_n((segments.len(), names.0.len()), count));
                    End::Split(Vec::new())
                }
                Item::Closed(cycle) => {
                    let link = |link: Link| Link {
                        constraint: names.rename(link.constraint),
                        line: link.line.map(|place| numbers[&place]),
                    };
                    End::Closed(cycle.into_iter().map(link).collect())
                }
                Item::Open => End::Open,
                Item::Skipped => End::Skipped,
            };
            let index = segments.len();
            if let Some(End::Split(below)) = parent.map(|at: usize| &mut segments[at].end) {
                below.push(index);
            }
            segments.push(Segment {
                parent,
                lines: std::mem::take(&mut lines),
                end,
            });
            if let Some((above, named)) = waiting.pop() {
                parent = Some(above);
                names.0.truncate(named);
            }
        }
        Tree { support, segments }
    }

    /// Every line, in the order of the numbers.
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.segments.iter().flat_map(|segment| &segment.lines)
    }

    /// Whether every branch is closed.
    pub fn is_closed(&self) -> bool {
        self.segments.iter().all(|segment| segment.end != End::Open)
    }

    /// The lines from the root to the end of a segment.
    pub fn branch(&self, segment: usize) -> Vec<&Line> {
        let path: Vec<usize> =
            std::iter::successors(Some(segment), |&at| self.segments[at].parent).collect();
        path.into_iter()
            .rev()
            .flat_map(|at| &self.segments[at].lines)
            .collect()
    }

    /// The lines of the complete open branch, if there is one.
    pub fn open_branch(&self) -> Option<Vec<&Line>> {
        self.segments
            .iter()
            .position(|segment| segment.end == End::Open)
            .map(|at| self.branch(at))
    }
}

/// The search's worlds, in the order in which the current branch meets them.
#[derive(Default)]
struct Names(Vec<WorldId>);

impl Names {
    fn rename(&mut self, constraint: Constraint) -> Constraint {
        let mut name = |world: WorldId| {
            let known = self.0.iter().rposition(|&named| named == world);
            WorldId(known.unwrap_or_else(|| {
                self.0.push(world);
                self.0.len() - 1
            }) as u32)
        };
        constraint
            .left
            .renamed(&mut name)
            .is(constraint.sign, constraint.right.renamed(&mut name))
    }
}
