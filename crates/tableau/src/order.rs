//! The constraints of a branch, as a graph that leads from each structure to those above it.
//!
//! A branch is closed if the graph has a strict cycle, given `0 ≤ X ≤ 1` and the order of the
//! numbers: 0, the constants and 1. Constraints are added only to an open branch, so any such cycle
//! runs through the newest.

use rustc_hash::FxHashMap;

use crate::constraint::{Constraint, Sign, Structure};

/// The place of a line on its branch.
pub(crate) type Place = usize;

/// One step of a cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    /// The step, written with `<` or `≤`.
    pub constraint: Constraint,
    /// The line that says so. There is none for `0 ≤ X`, `X ≤ 1` and two numbers in their order.
    pub line: Option<usize>,
}

const ZERO: usize = 0;
const ONE: usize = 1;
/// The constants come next, in increasing order.
const FIRST_CONSTANT: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Arrow {
    from: usize,
    to: usize,
    strict: bool,
}

/// A structure that a path has reached, and whether the path is strict by then.
#[derive(Clone, Copy)]
struct Visit {
    arrow: Arrow,
    line: Option<Place>,
    strict: bool,
    previous: usize,
}

pub(crate) struct Order {
    structures: Vec<Structure>,
    /// How many of the structures, from the first on, are 0, 1 or a constant.
    fixed: usize,
    numbers: FxHashMap<Structure, usize>,
    /// An arrow for each line of the branch.
    arrows: Vec<Arrow>,
    present: FxHashMap<Arrow, Place>,
    above: Vec<Vec<Place>>,
    seen: Vec<[u64; 2]>,
    searches: u64,
    visits: Vec<Visit>,
    /// How many arrows have been followed: a measure of time that repeats exactly.
    pub work: u64,
}

impl Order {
    /// The order of 0, 1 and this many constants.
    pub fn new(constants: usize) -> Order {
        let mut order = Order {
            structures: Vec::new(),
            fixed: FIRST_CONSTANT + constants,
            numbers: FxHashMap::default(),
            arrows: Vec::new(),
            present: FxHashMap::default(),
            above: Vec::new(),
            seen: Vec::new(),
            searches: 0,
            visits: Vec::new(),
            work: 0,
        };
        order.number(Structure::Zero);
        order.number(Structure::One);
        for place in 0..constants as u32 {
            order.number(Structure::Constant(place));
        }
        order
    }

    /// Whether the constraint is trivial, or a line says it or says it strictly.
    pub fn has(&self, constraint: Constraint) -> bool {
        let Constraint { left, sign, right } = constraint.rising();
        let (Some(&from), Some(&to)) = (self.numbers.get(&left), self.numbers.get(&right)) else {
            return constraint.is_trivial();
        };
        let said = |strict| self.present.contains_key(&Arrow { from, to, strict });
        constraint.is_trivial() || said(true) || (!sign.is_strict() && said(false))
    }

    /// Adds a constraint that the branch lacks, and returns a shortest cycle that it closes.
    pub fn push(&mut self, constraint: Constraint) -> Option<Vec<Link>> {
        let Constraint { left, sign, right } = constraint.rising();
        let from = self.number(left);
        let to = self.number(right);
        let arrow = Arrow {
            from,
            to,
            strict: sign.is_strict(),
        };
        // `truncate` forgets an arrow with its line, so no two lines may share one.
        debug_assert!(!self.present.contains_key(&arrow));
        let place = self.arrows.len();
        self.arrows.push(arrow);
        self.present.insert(arrow, place);
        self.above[from].push(place);
        self.cycle(place)
    }

    /// Keeps only the first `length` constraints.
    pub fn truncate(&mut self, length: usize) {
        for arrow in self.arrows.drain(length..).rev() {
            self.present.remove(&arrow);
            self.above[arrow.from].pop();
        }
    }

    fn number(&mut self, structure: Structure) -> usize {
        *self.numbers.entry(structure).or_insert_with(|| {
            self.structures.push(structure);
            self.above.push(Vec::new());
            self.seen.push([0; 2]);
            self.structures.len() - 1
        })
    }

    /// Searches breadth first from the top of a line's arrow for a way back to its foot.
    fn cycle(&mut self, place: Place) -> Option<Vec<Link>> {
        let first = self.arrows[place];
        self.searches += 1;
        self.visits.clear();
        self.visit(first, Some(place), None);
        let mut at = 0;
        while let Some(&Visit {
            arrow: Arrow { to: from, .. },
            strict,
            ..
        }) = self.visits.get(at)
        {
            if from == first.from && strict {
                return Some(self.path(at));
            }
            let fixed = self.fixed;
            let free = |to| Arrow {
                from,
                to,
                strict: from != to && from < fixed && to < fixed,
            };
            // Steps that need no line come first, so that a closure rests on few lines.
            if from == ZERO {
                self.visit(free(first.from), None, Some(at));
            }
            self.visit(free(ONE), None, Some(at));
            if from >= FIRST_CONSTANT && from + 1 < fixed {
                self.visit(free(from + 1), None, Some(at));
            }
            for index in 0..self.above[from].len() {
                let line = self.above[from][index];
                self.visit(self.arrows[line], Some(line), Some(at));
            }
            if from == ZERO {
                for line in 0..self.arrows.len() {
                    self.visit(free(self.arrows[line].from), None, Some(at));
                }
            }
            at += 1;
        }
        None
    }

    fn visit(&mut self, arrow: Arrow, line: Option<Place>, previous: Option<usize>) {
        self.work += 1;
        let strict = arrow.strict || previous.is_some_and(|at| self.visits[at].strict);
        let seen = &mut self.seen[arrow.to];
        if seen[1] != self.searches && seen[usize::from(strict)] != self.searches {
            seen[usize::from(strict)] = self.searches;
            self.visits.push(Visit {
                arrow,
                line,
                strict,
                previous: previous.unwrap_or(0),
            });
        }
    }

    fn path(&self, last: usize) -> Vec<Link> {
        let earlier = |&at: &usize| (at > 0).then(|| self.visits[at].previous);
        let link = |at: usize| {
            let Visit { arrow, line, .. } = self.visits[at];
            let sign = if arrow.strict { Sign::Lt } else { Sign::Le };
            Link {
                constraint: self.structures[arrow.from].is(sign, self.structures[arrow.to]),
                line,
            }
        };
        let mut links: Vec<Link> = std::iter::successors(Some(last), earlier)
            .map(link)
            .collect();
        links.reverse();
        // A climb through the constants is shown as one step.
        links.dedup_by(|next, step| {
            let climbs = step.line.is_none()
                && next.line.is_none()
                && matches!(next.constraint.left, Structure::Constant(_));
            if climbs {
                step.constraint.right = next.constraint.right;
            }
            climbs
        });
        // Only a strict cycle closes a branch.
        debug_assert!(links.iter().any(|link| link.constraint.sign.is_strict()));
        debug_assert!(links[0].constraint.left == links[links.len() - 1].constraint.right);
        links
    }
}
