//! One branch: its lines, and the steps that they call for.
//!
//! A *task* is a step that the branch calls for. It is *met* once the branch has all the lines of
//! one of the step's own branches. When every task is met the branch is complete, and `realise`
//! reads a model off it.

mod tasks;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use paragodel_logic::conditions::Property;
use paragodel_logic::model::WorldId;
use rustc_hash::FxHashMap;

use crate::constraint::{Access, Constraint, Sign, Structure};
use crate::order::{Link, Order, Place};
use crate::rules::{Calculus, ends};
use crate::step::{Key, Step, StepId, Steps, Timing};
use crate::strategy::Strategy;

/// The work counted for making the tasks of a line, and for storing one task. Both hash, which is
/// far dearer than following an arrow, the unit of [`Order::work`].
const WORK_TO_STORE: u64 = 24;
/// The work counted for looking up whether a task is met: a few searches of a hash table.
const WORK_TO_LOOK_UP: u64 = 8;
/// About what a step takes, with its share of the graph and of the tables that find it.
const BYTES_PER_STEP: usize = 700;
/// About what a task or a line takes, with the room that its vector keeps spare.
const BYTES_PER_TASK: usize = 150;

/// A step that the branch calls for.
#[derive(Clone, Copy)]
pub(crate) struct Task {
    pub step: StepId,
    /// The lines that it rests on.
    pub premises: [Option<Place>; 2],
    /// The sum of the [costs](Strategy::cost) along the dearest chain of steps from the root to it.
    pub depth: u32,
    met: bool,
}

/// A list in which the branch files lines, each turned so that the side of interest is on the left.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum List {
    /// The first line that mentions this world.
    World(WorldId),
    /// The first line that mentions this edge.
    Edge(Structure),
    /// The first strict line in which this side, with this sign, was taken apart.
    Bounded(Structure, Sign),
    /// A line for each successor of this world. It is `R ≥ 1` if the relation is crisp.
    Successors(WorldId, Access),
    /// The lines that speak of every successor of this world.
    Universals(WorldId, Access),
    /// The lines about edges at this world to which frame rules apply.
    Incident(WorldId, Access),
}

/// A change to take back when the search backtracks.
enum Change {
    Met(usize),
    Filed(List),
}

/// A state of the branch to return to. The default is the empty branch.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    pub lines: usize,
    tasks: usize,
    changes: usize,
    progress: Progress,
}

#[derive(Clone, Copy, Default)]
struct Progress {
    /// How many lines have had their tasks made.
    lines: usize,
    /// How many tasks, from the first on, are known to be met.
    tasks: usize,
    /// How many worlds those lines mention.
    worlds: u32,
}

pub(crate) struct Branch<'a> {
    calculus: Calculus<'a>,
    pub strategy: Strategy<'a>,
    pub steps: Steps,
    pub order: Order,
    /// Each line, with the task that wrote it.
    pub lines: Vec<(Constraint, usize)>,
    pub tasks: Vec<Task>,
    /// The eager tasks that wait, least deep first. There are none when a branch splits.
    eager: BinaryHeap<Reverse<(u32, usize)>>,
    /// The deferred sides that wait: see `tasks`. There are none when a branch splits.
    deferred: Vec<(Place, Constraint)>,
    lists: FxHashMap<List, Vec<(Place, Constraint)>>,
    changes: Vec<Change>,
    progress: Progress,
}

impl<'a> Branch<'a> {
    pub fn new(calculus: Calculus<'a>, strategy: Strategy<'a>) -> Self {
        Branch {
            calculus,
            strategy,
            steps: Steps::default(),
            order: Order::default(),
            lines: Vec::new(),
            tasks: Vec::new(),
            eager: BinaryHeap::new(),
            deferred: Vec::new(),
            lists: FxHashMap::default(),
            changes: Vec::new(),
            progress: Progress::default(),
        }
    }

    /// Empties the branch, and writes its root.
    pub fn restart(&mut self, root: Constraint) {
        self.backtrack(Mark::default());
        self.add_task(Key::Start(root), [None; 2]);
        self.eager.clear();
        self.write(0, 0);
    }

    /// The step of a task.
    pub fn step(&self, task: usize) -> &Step {
        &self.steps.all[self.tasks[task].step]
    }

    /// The task that wrote a line.
    pub fn origin(&self, place: Place) -> Task {
        self.tasks[self.lines[place].1]
    }

    /// How many worlds the branch has.
    pub fn worlds(&self) -> u32 {
        self.progress.worlds
    }

    /// About how much memory the branch and its steps take.
    pub fn bytes(&self) -> usize {
        self.steps.all.len() * BYTES_PER_STEP
            + (self.tasks.len() + self.lines.len()) * BYTES_PER_TASK
    }

    /// Writes the new lines of one of a task's branches, up to the first that closes the branch.
    pub fn write(&mut self, task: usize, side: usize) -> Option<Vec<Link>> {
        let lines = &self.steps.all[self.tasks[task].step].branches[side];
        lines.iter().find_map(|&(line, arrow)| {
            if self.order.has(arrow) {
                return None;
            }
            self.lines.push((line, task));
            self.order.push(arrow)
        })
    }

    /// The present state, for [`Branch::backtrack`].
    pub fn mark(&self) -> Mark {
        debug_assert!(self.eager.is_empty() && self.deferred.is_empty());
        Mark {
            lines: self.lines.len(),
            tasks: self.tasks.len(),
            changes: self.changes.len(),
            progress: self.progress,
        }
    }

    /// Undoes all that was done since `mark`, which must lie on this branch.
    pub fn backtrack(&mut self, mark: Mark) {
        for change in self.changes.drain(mark.changes..).rev() {
            match change {
                Change::Met(task) => self.tasks[task].met = false,
                Change::Filed(list) => _ = self.lists.entry(list).or_default().pop(),
            }
        }
        self.lines.truncate(mark.lines);
        self.order.truncate(mark.lines);
        self.tasks.truncate(mark.tasks);
        self.eager.clear();
        self.deferred.clear();
        self.progress = mark.progress;
    }

    /// The least deep of the eager tasks that wait.
    pub fn next_eager(&mut self) -> Option<usize> {
        while self.progress.lines < self.lines.len() {
            self.take_in(self.progress.lines);
            self.progress.lines += 1;
        }
        if self.eager.is_empty() {
            self.take_deferred_apart();
        }
        self.eager.pop().map(|Reverse((_, task))| task)
    }

    /// The tasks that are not yet known to be met, oldest first.
    pub fn waiting(&mut self) -> impl Iterator<Item = usize> + use<> {
        let tasks = &self.tasks;
        let waiting = (self.progress.tasks..tasks.len()).filter(|&task| !tasks[task].met);
        let waiting: Vec<usize> = waiting.collect();
        self.order.work += ((tasks.len() - self.progress.tasks) / 4 + waiting.len()) as u64;
        self.progress.tasks = waiting.first().copied().unwrap_or(tasks.len());
        waiting.into_iter()
    }

    /// How many of a task's branches would not close at once, or `None` if the task is met.
    pub fn open_branches(&mut self, task: usize) -> Option<usize> {
        let step = &self.steps.all[self.tasks[task].step];
        let order = &mut self.order;
        order.work += WORK_TO_LOOK_UP;
        // A line between two edges is never taken apart, so it need not be written if it follows.
        let may_follow = matches!(step.key, Key::Compare(..));
        let mut is_there = |arrow| order.has(arrow) || may_follow && order.refutes(arrow.negated());
        let mut branches = step.branches.iter();
        if branches.any(|lines| lines.iter().all(|&(_, arrow)| is_there(arrow))) {
            self.note_met(task);
            return None;
        }
        let branches = step.branches.iter();
        let open = branches.filter(|lines| !lines.iter().any(|&(_, arrow)| order.refutes(arrow)));
        Some(open.count())
    }

    /// Whether a task asks for a new successor, and one that is there already does as well. The
    /// task then counts as met. This lets many a branch end that would go on for ever.
    pub fn is_served(&mut self, task: usize) -> bool {
        let Step { key, timing, .. } = *self.step(task);
        let Timing::Successor(world, access) = timing else {
            return false;
        };
        let successors = self.listed(List::Successors(world, access));
        let served = successors.into_iter().any(|(_, line)| {
            let key = match key {
                Key::Connective(premise, _) => Key::Connective(premise, ends(line.left).1[1]),
                _ => Key::Bound(Property::Serial, line.left.is(Sign::Ge, Structure::One)),
            };
            self.order.work += WORK_TO_STORE;
            let step = self.steps.id(key, self.calculus, &mut self.order);
            let mut branches = self.steps.all[step].branches.iter();
            branches.any(|lines| lines.iter().all(|&(_, arrow)| self.order.has(arrow)))
        });
        if served {
            self.note_met(task);
        }
        served
    }

    fn note_met(&mut self, task: usize) {
        self.tasks[task].met = true;
        self.changes.push(Change::Met(task));
    }

    fn add_task(&mut self, key: Key, premises: [Option<Place>; 2]) {
        self.order.work += WORK_TO_STORE;
        let id = self.steps.id(key, self.calculus, &mut self.order);
        let step = &self.steps.all[id];
        let is_there = |&(_, arrow): &_| self.order.has(arrow);
        let is_met = step.branches.iter().any(|lines| lines.iter().all(is_there));
        if is_met || self.strategy.forbids(id) {
            return;
        }
        let above = premises
            .iter()
            .flatten()
            .map(|&place| self.origin(place).depth);
        let depth = above
            .max()
            .unwrap_or(0)
            .saturating_add(self.strategy.cost(id, step));
        let is_eager = step.timing == Timing::Eager;
        if is_eager {
            self.eager.push(Reverse((depth, self.tasks.len())));
        }
        self.tasks.push(Task {
            step: id,
            premises,
            depth,
            met: is_eager,
        });
    }

    /// Adds a line to a list, and returns whether it is the first there.
    fn file(&mut self, list: List, place: Place, line: Constraint) -> bool {
        let lines = self.lists.entry(list).or_default();
        lines.push((place, line));
        self.changes.push(Change::Filed(list));
        lines.len() == 1
    }

    /// Adds a line to a list if that is empty, and returns whether it was.
    fn file_first(&mut self, list: List, place: Place, line: Constraint) -> bool {
        self.lists.get(&list).is_none_or(Vec::is_empty) && self.file(list, place, line)
    }

    fn listed(&self, list: List) -> Vec<(Place, Constraint)> {
        self.lists.get(&list).cloned().unwrap_or_default()
    }
}
