//! The constraints of a branch, as a graph that leads from each structure to those above it.
//!
//! A branch is closed if the graph has a strict cycle, given `0 ≤ X ≤ 1` and the order of the
//! numbers: 0, the constants and 1. Constraints are added only to an open branch, so any such cycle
//! runs through the newest one, say `a ≤ b`. To find it, we walk up from b and down from a. Either
//! the walk from b reaches a, or the two walks reach numbers that are in the wrong order:
//!
//! ```text
//! 7/10 ≤ p ≤ a ≤ b < q ≤ 3/10
//! ```
//!
//! A walk stops at a number, since the numbers' own order says all that a longer path could.

use rustc_hash::{FxHashMap, FxHashSet};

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

/// A constraint between two vertices of the graph: the lower one, then the upper one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Arrow {
    ends: [u32; 2],
    strict: bool,
}

impl Arrow {
    /// The arrow that holds just when this one fails.
    pub fn negated(self) -> Arrow {
        Arrow {
            ends: [self.ends[UP], self.ends[DOWN]],
            strict: !self.strict,
        }
    }
}

/// The two directions of a walk. Each is also the end of an arrow that such a walk arrives at.
const DOWN: usize = 0;
const UP: usize = 1;
/// The number that lies beyond every structure, in each direction.
const EXTREMES: [Structure; 2] = [Structure::Zero, Structure::One];

struct Vertex {
    structure: Structure,
    /// The lines that lead down from it, and those that lead up.
    lines: [Vec<Place>; 2],
    /// The last walk that came here by a weak path, and the last that came by a strict one.
    seen: [u64; 2],
}

/// A vertex that a walk has reached.
#[derive(Clone, Copy)]
struct Visit {
    vertex: u32,
    /// Whether the path to it has a strict step.
    strict: bool,
    /// The last line of that path, and the visit before.
    via: Option<(Place, usize)>,
}

#[derive(Default)]
pub(crate) struct Order {
    vertices: Vec<Vertex>,
    indices: FxHashMap<Structure, u32>,
    /// An arrow for each line of the branch.
    arrows: Vec<Arrow>,
    present: FxHashSet<Arrow>,
    walks: u64,
    /// The visits of the latest walk in each direction, nearest first.
    visits: [Vec<Visit>; 2],
    /// How many arrows have been followed: a measure of time that repeats exactly.
    pub work: u64,
}

impl Order {
    /// The arrow for a constraint. It is not added to the graph.
    pub fn arrow(&mut self, constraint: Constraint) -> Arrow {
        let Constraint { left, sign, right } = constraint.rising();
        let ends = [left, right].map(|structure| {
            *self.indices.entry(structure).or_insert_with(|| {
                self.vertices.push(Vertex {
                    structure,
                    lines: Default::default(),
                    seen: [0; 2],
                });
                self.vertices.len() as u32 - 1
            })
        });
        Arrow {
            ends,
            strict: sign.is_strict(),
        }
    }

    /// Whether a line says this, or says it strictly.
    pub fn has(&self, arrow: Arrow) -> bool {
        let strictly = Arrow {
            strict: true,
            ..arrow
        };
        self.present.contains(&arrow) || !arrow.strict && self.present.contains(&strictly)
    }

    /// Adds the arrow of a new line, and returns a short cycle that it closes.
    pub fn push(&mut self, arrow: Arrow) -> Option<Vec<Link>> {
        let clash = self.clash(arrow);
        let place = self.arrows.len();
        // `truncate` forgets an arrow with its line, so no two lines may share one.
        debug_assert!(!self.present.contains(&arrow));
        self.arrows.push(arrow);
        self.present.insert(arrow);
        self.vertices[arrow.ends[DOWN] as usize].lines[UP].push(place);
        self.vertices[arrow.ends[UP] as usize].lines[DOWN].push(place);
        clash.map(|visits| self.cycle(place, visits))
    }

    /// Whether a line with this arrow would close the branch.
    pub fn refutes(&mut self, arrow: Arrow) -> bool {
        self.clash(arrow).is_some()
    }

    /// Keeps only the first `length` lines.
    pub fn truncate(&mut self, length: usize) {
        for arrow in self.arrows.drain(length..).rev() {
            self.present.remove(&arrow);
            self.vertices[arrow.ends[DOWN] as usize].lines[UP].pop();
            self.vertices[arrow.ends[UP] as usize].lines[DOWN].pop();
        }
    }

    /// A visit of the walk down from the arrow, and one of the walk up, that close a strict cycle.
    fn clash(&mut self, arrow: Arrow) -> Option<[usize; 2]> {
        self.walk(UP, arrow.ends[UP]);
        let returns =
            |visit: &Visit| visit.vertex == arrow.ends[DOWN] && (visit.strict || arrow.strict);
        let back = self.visits[UP].iter().position(returns);
        self.walk(DOWN, arrow.ends[DOWN]);
        if let Some(back) = back {
            return Some([0, back]);
        }
        // A bound is a number's height, and whether it is strict. Of equal bounds the nearest wins.
        let bounds = |direction: usize| {
            let visits = self.visits[direction].iter().enumerate();
            let order = &*self;
            visits.map(move |(at, visit)| {
                let number = order.number_beyond(direction, visit.vertex);
                (number.height(), visit.strict, at)
            })
        };
        let cross = |(floor, strictly_over, _), (ceiling, strictly_under, _)| {
            floor > ceiling || floor == ceiling && (arrow.strict || strictly_over || strictly_under)
        };
        let tightest = bounds(UP).min_by_key(|bound| (bound.0, !bound.1))?;
        let floor @ (.., low) = bounds(DOWN).find(|&floor| cross(floor, tightest))?;
        let (.., high) = bounds(UP).find(|&ceiling| cross(floor, ceiling))?;
        Some([low, high])
    }

    /// The vertex itself if it is a number, and otherwise 0 below it or 1 above it.
    fn number_beyond(&self, direction: usize, vertex: u32) -> Structure {
        let structure = self.vertices[vertex as usize].structure;
        structure
            .height()
            .map_or(EXTREMES[direction], |_| structure)
    }

    /// Visits all that lies in one direction from `start`, breadth first.
    fn walk(&mut self, direction: usize, start: u32) {
        self.walks += 1;
        let visits = &mut self.visits[direction];
        visits.clear();
        visits.push(Visit {
            vertex: start,
            strict: false,
            via: None,
        });
        self.vertices[start as usize].seen[0] = self.walks;
        let mut at = 0;
        while let Some(&from) = visits.get(at) {
            let vertex = &self.vertices[from.vertex as usize];
            let is_number = vertex.structure.height().is_some();
            let count = if is_number {
                0
            } else {
                vertex.lines[direction].len()
            };
            self.work += 1 + count as u64;
            for index in 0..count {
                let line = self.vertices[from.vertex as usize].lines[direction][index];
                let vertex = self.arrows[line].ends[direction];
                let strict = from.strict || self.arrows[line].strict;
                let seen = &mut self.vertices[vertex as usize].seen;
                if seen[1] != self.walks && seen[usize::from(strict)] != self.walks {
                    seen[usize::from(strict)] = self.walks;
                    let via = Some((line, at));
                    visits.push(Visit {
                        vertex,
                        strict,
                        via,
                    });
                }
            }
            at += 1;
        }
    }

    /// The cycle through the line at `place` that [`Order::clash`] has just found.
    fn cycle(&self, place: Place, last: [usize; 2]) -> Vec<Link> {
        let structure = |vertex: u32| self.vertices[vertex as usize].structure;
        let link = |line: Place| {
            let Arrow { ends, strict } = self.arrows[line];
            let sign = if strict { Sign::Lt } else { Sign::Le };
            Link {
                constraint: structure(ends[DOWN]).is(sign, structure(ends[UP])),
                line: Some(line),
            }
        };
        let path = |direction: usize| {
            let visits = &self.visits[direction];
            let steps = std::iter::successors(visits[last[direction]].via, |via| visits[via.1].via);
            steps.map(|(line, _)| link(line))
        };
        let mut links: Vec<Link> = path(UP).chain([link(place)]).collect();
        links.reverse();
        let [low, high] =
            [DOWN, UP].map(|direction| self.visits[direction][last[direction]].vertex);
        if low != high {
            let ceiling = self.number_beyond(UP, high);
            let floor = self.number_beyond(DOWN, low);
            let given = [
                structure(high).is(Sign::Le, ceiling),
                ceiling.is(Sign::Lt, floor),
                floor.is(Sign::Le, structure(low)),
            ];
            let steps = given.into_iter().filter(|step| step.left != step.right);
            links.extend(steps.map(|constraint| Link {
                constraint,
                line: None,
            }));
        }
        links.extend(path(DOWN));
        links
    }
}
