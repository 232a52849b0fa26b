//! One branch: its lines, and the rule applications that they call for.
//!
//! A *task* is such an application, and is *met* once the branch has the lines of one of its
//! conclusions. When every task is met the branch is complete, and the ranking of its structures
//! realises each line, by induction on the size of its sides. For that it is enough to take apart
//! one compound side of a line, unless that side's rule forgets the bound: the other side is then
//! *deferred*, and taken apart later to show that it is below 1, or above 0. So is the left side of
//! `X < 1` and of `X > 0`. A deferred side is left alone if some strict line has taken it apart
//! already, as the paper's footnote allows.

use std::rc::Rc;

use paragodel_logic::model::WorldId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::constraint::{Access, Constraint, Sign, Structure};
use crate::order::{Link, Order, Place};
use crate::rules::{self, Branches, Calculus, Reach, Rule};

/// The work counted for making the tasks of a line, and for storing one task. Both hash and
/// allocate, which is far dearer than following an arrow, the unit of [`Order::work`].
const WORK_TO_STORE: u64 = 32;
/// The work counted for looking up whether a task is met: a few searches of a hash table.
const WORK_TO_LOOK_UP: u64 = 8;

/// A rule with its premises.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reason {
    pub rule: Rule,
    /// The line taken apart, and the line that puts the successor on the branch.
    pub premises: [Option<Place>; 2],
}

/// A rule application that the branch calls for.
#[derive(Clone)]
pub(crate) struct Task {
    pub reason: Reason,
    /// The premise and successor, which name this application on every branch.
    pub key: (Constraint, WorldId),
    pub branches: Rc<Branches>,
    met: bool,
}

/// A change to take back when the search backtracks.
enum Change {
    Met(usize),
    Bounded(Structure, Sign),
    Edge(Structure),
    Successor(WorldId, Access),
    Universal(WorldId, Access),
}

/// A state of the branch to return to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub lines: usize,
    tasks: usize,
    changes: usize,
    deferred: usize,
    cursors: Cursors,
}

/// How far each list has been worked through.
#[derive(Clone, Copy, Default)]
struct Cursors {
    lines: usize,
    linear: usize,
    splits: usize,
    deferred: usize,
}

/// The successors of a world along one relation, and the lines that speak of them all.
#[derive(Default)]
struct Neighbourhood {
    successors: Vec<(Place, WorldId)>,
    universals: Vec<(Place, Constraint)>,
}

pub(crate) struct Branch<'a> {
    calculus: Calculus<'a>,
    pub lines: Vec<(Constraint, Reason)>,
    pub order: Order,
    pub tasks: Vec<Task>,
    deferred: Vec<(Place, Constraint)>,
    cursors: Cursors,
    /// The sides of strict lines that have been taken apart.
    bounded: FxHashSet<(Structure, Sign)>,
    edges: FxHashSet<Structure>,
    neighbourhoods: FxHashMap<(WorldId, Access), Neighbourhood>,
    witnesses: FxHashMap<Structure, WorldId>,
    changes: Vec<Change>,
}

impl<'a> Branch<'a> {
    pub fn new(calculus: Calculus<'a>) -> Self {
        Branch {
            calculus,
            lines: Vec::new(),
            order: Order::new(calculus.constants.len()),
            tasks: Vec::new(),
            deferred: Vec::new(),
            cursors: Cursors::default(),
            bounded: FxHashSet::default(),
            edges: FxHashSet::default(),
            neighbourhoods: FxHashMap::default(),
            witnesses: FxHashMap::default(),
            changes: Vec::new(),
        }
    }

    /// Writes the constraints that are new, up to the first that closes the branch.
    pub fn write(&mut self, constraints: &[Constraint], reason: Reason) -> Option<Vec<Link>> {
        constraints.iter().find_map(|&constraint| {
            if self.order.has(constraint) {
                return None;
            }
            // A line comes after its premises, so dropping a branch's end leaves no line unfounded.
            debug_assert!(
                reason
                    .premises
                    .iter()
                    .flatten()
                    .all(|&at| at < self.lines.len())
            );
            self.lines.push((constraint, reason));
            self.order.push(constraint)
        })
    }

    /// Whether writing these constraints would close the branch.
    pub fn would_close(&mut self, constraints: &[Constraint], reason: Reason) -> bool {
        let length = self.lines.len();
        let closes = self.write(constraints, reason).is_some();
        self.lines.truncate(length);
        self.order.truncate(length);
        closes
    }

    /// The present state, for [`Branch::backtrack`].
    pub fn mark(&self) -> Mark {
        Mark {
            lines: self.lines.len(),
            tasks: self.tasks.len(),
            changes: self.changes.len(),
            deferred: self.deferred.len(),
            cursors: self.cursors,
        }
    }

    /// Undoes all that was done since `mark`, which must lie on this branch.
    pub fn backtrack(&mut self, mark: Mark) {
        debug_assert!(mark.lines <= self.lines.len() && mark.tasks <= self.tasks.len());
        for change in self.changes.drain(mark.changes..).rev() {
            match change {
                Change::Met(task) => self.tasks[task].met = false,
                Change::Bounded(side, sign) => _ = self.bounded.remove(&(side, sign)),
                Change::Edge(edge) => _ = self.edges.remove(&edge),
                Change::Successor(world, access) => {
                    self.neighbourhoods
                        .entry((world, access))
                        .or_default()
                        .successors
                        .pop();
                }
                Change::Universal(world, access) => {
                    self.neighbourhoods
                        .entry((world, access))
                        .or_default()
                        .universals
                        .pop();
                }
            }
        }
        self.lines.truncate(mark.lines);
        self.order.truncate(mark.lines);
        self.tasks.truncate(mark.tasks);
        self.deferred.truncate(mark.deferred);
        self.cursors = mark.cursors;
    }

    /// The oldest task that does not branch and has not been handed out.
    ///
    /// `orient` turns a line with two compound sides so that the one to take apart is on the left.
    pub fn next_linear(
        &mut self,
        mut orient: impl FnMut(Constraint) -> Constraint,
    ) -> Option<Task> {
        while self.cursors.lines < self.lines.len() {
            self.take_in(self.cursors.lines, &mut orient);
            self.cursors.lines += 1;
        }
        while let Some(task) = self.tasks.get(self.cursors.linear) {
            self.cursors.linear += 1;
            if task.branches.len() == 1 {
                return Some(task.clone());
            }
        }
        None
    }

    /// The tasks none of whose branches is written out yet, oldest first.
    pub fn unmet(&mut self) -> Vec<usize> {
        let mut unmet = Vec::new();
        for index in self.cursors.splits..self.tasks.len() {
            let task = &mut self.tasks[index];
            self.order.work += 1;
            if task.met || task.branches.len() == 1 {
                continue;
            }
            self.order.work += WORK_TO_LOOK_UP;
            task.met = task
                .branches
                .iter()
                .any(|all| all.iter().all(|&c| self.order.has(c)));
            if task.met {
                self.changes.push(Change::Met(index))
            } else {
                unmet.push(index)
            }
        }
        self.cursors.splits = unmet.first().copied().unwrap_or(self.tasks.len());
        unmet
    }

    /// Takes apart one deferred side, and returns whether any was still needed.
    pub fn expand_deferred(&mut self) -> bool {
        while let Some(&(place, premise)) = self.deferred.get(self.cursors.deferred) {
            self.cursors.deferred += 1;
            if !self.bounded.contains(&(premise.left, premise.sign)) {
                self.take_apart(place, premise);
                return true;
            }
        }
        false
    }

    /// Makes the tasks for a new line.
    fn take_in(&mut self, place: Place, orient: impl FnOnce(Constraint) -> Constraint) {
        let calculus = self.calculus;
        let line = self.lines[place].0;
        self.order.work += WORK_TO_STORE;
        self.note_edge(place, line);
        self.note_edge(place, line.flipped());
        let compound = [line.left, line.right].map(|side| calculus.is_compound(side));
        let premise = match compound {
            [false, false] => return,
            [true, false] => line,
            [false, true] => line.flipped(),
            [true, true] => orient(line),
        };
        if premise.sign.is_strict() && matches!(premise.right, Structure::Zero | Structure::One) {
            self.deferred.push((place, premise));
            return;
        }
        self.take_apart(place, premise);
        if compound == [true, true] && calculus.forgets(premise) {
            self.deferred.push((place, premise.flipped()));
        }
    }

    /// If the left side of `line` is an edge, brings in the rules that speak of its end.
    fn note_edge(&mut self, place: Place, line: Constraint) {
        let edge @ Structure::Edge(access, from, to) = line.left else {
            return;
        };
        let crisp = self.calculus.logic.is_crisp(access.relation);
        let new = self.edges.insert(edge);
        if new {
            self.changes.push(Change::Edge(edge));
            if crisp {
                let reason = Reason {
                    rule: Rule::Crisp,
                    premises: [Some(place), None],
                };
                self.add_task(reason, (line, to), rules::crisp(line));
            }
        }
        let gives_successor = if crisp {
            line == edge.is(Sign::Ge, Structure::One)
        } else {
            new
        };
        if gives_successor {
            let around = self.neighbourhoods.entry((from, access)).or_default();
            around.successors.push((place, to));
            self.changes.push(Change::Successor(from, access));
            for (universal, premise) in around.universals.clone() {
                self.apply(premise, to, [Some(universal), Some(place)]);
            }
        }
    }

    /// Makes the tasks of the rule for the left side of `premise`, now and for later successors.
    fn take_apart(&mut self, place: Place, premise: Constraint) {
        debug_assert!(self.calculus.is_compound(premise.left));
        if premise.sign.is_strict() && self.bounded.insert((premise.left, premise.sign)) {
            self.changes
                .push(Change::Bounded(premise.left, premise.sign));
        }
        let world = rules::parts(premise.left).0;
        match self.calculus.reach(premise) {
            Reach::Here => self.apply(premise, world, [Some(place), None]),
            Reach::Witness => {
                let fresh = WorldId(self.witnesses.len() as u32 + 1);
                let witness = *self.witnesses.entry(premise.left).or_insert(fresh);
                self.apply(premise, witness, [Some(place), None]);
            }
            Reach::Every(access) => {
                let around = self.neighbourhoods.entry((world, access)).or_default();
                around.universals.push((place, premise));
                self.changes.push(Change::Universal(world, access));
                for (edge, successor) in around.successors.clone() {
                    self.apply(premise, successor, [Some(place), Some(edge)]);
                }
            }
        }
    }

    fn apply(&mut self, premise: Constraint, next: WorldId, premises: [Option<Place>; 2]) {
        let reason = Reason {
            rule: self.calculus.rule(premise),
            premises,
        };
        self.add_task(
            reason,
            (premise, next),
            self.calculus.conclusions(premise, next),
        );
    }

    fn add_task(&mut self, reason: Reason, key: (Constraint, WorldId), mut branches: Branches) {
        // Nobody writes down a branch that opens with `0 ≥ 1`, if there is another.
        let absurd = |constraint: &Constraint| constraint.is_absurd();
        if !branches.iter().all(|branch| branch.iter().any(absurd)) {
            branches.retain(|branch| !branch.iter().any(absurd));
        }
        self.order.work += WORK_TO_STORE;
        self.tasks.push(Task {
            reason,
            key,
            branches: Rc::new(branches),
            met: false,
        });
    }
}
