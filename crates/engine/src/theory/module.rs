//! The *module* of a goal: the premises that can bear on it.
//!
//! Take the premises `p -> q`, `q -> r` and `s -> p`, and a goal about p and q. The last premise
//! holds if s is false everywhere, and the second if r is true everywhere, whatever p and q are. So
//! any model of `p -> q` becomes a model of all three, and the goal keeps its value. The module is
//! `p -> q` alone, and the goal has the same verdict under it as under the whole theory.
//!
//! This is the locality of description logics (Cuenca Grau, Horrocks, Kazakov and Sattler, "Modular
//! reuse of ontologies", 2008). A *pass* starts with the goal's variables *free*, and the others all
//! false, or all true. It keeps each premise that might then fail, which frees that premise's
//! variables too. The next pass goes over what was kept, with the other of these two *constants*.
//!
//! An agent who is only in the dropped premises gets the identity as its relation, which has every
//! frame property.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use paragodel_logic::algebra::{Algebra, Meaning, Operation};
use paragodel_logic::formula::NodeId;
use paragodel_logic::{Assumptions, Budget, Formula, Stop, Support};
use rustc_hash::FxHashMap;

use super::Theory;

/// The constant of each pass. Further passes seldom drop more.
const PASSES: [bool; 3] = [false, true, false];
/// A premise with more subformulas is kept as soon as one of its variables is free. To evaluate it
/// for each of them would take quadratic time.
const LONG_PREMISE: usize = 200;

/// The values of Kleene's logic, which stand for (0, 1) everywhere, anything, and (1, 0) everywhere.
const FALSE: u8 = 0;
const UNKNOWN: u8 = 1;
const TRUE: u8 = 2;

/// Which premises have which variables. Both are known by their numbers.
#[derive(Debug, Default)]
pub struct Index {
    /// The list 0, 1, 2, … of all the premises.
    pub all: Vec<usize>,
    /// The name of each variable, and the number of each name.
    pub names: Vec<Box<str>>,
    pub numbers: FxHashMap<Box<str>, usize>,
    /// For each premise its variables, and for each variable its uses.
    variables: Vec<Box<[usize]>>,
    uses: Vec<Vec<Use>>,
    /// For each constant, the premises that may fail when all variables have it.
    failing: [Vec<usize>; 2],
}

/// The use of a variable in a premise.
#[derive(Clone, Copy, Debug)]
struct Use {
    premise: usize,
    /// For each constant, whether the premise may fail when all its other variables have it. So
    /// a pass seldom has to evaluate a premise.
    may_fail: [bool; 2],
}

/// A goal's module.
pub struct Module {
    /// Its premises.
    pub premises: Vec<usize>,
    /// For each pass, which variables it left free.
    free: Vec<Vec<bool>>,
}

impl Module {
    /// The variables that a model of the module has to be given as this constant. Each variable
    /// that is not free in the end takes the constant of the first pass that did not free it.
    pub fn variables_set_to(&self, constant: bool, index: &Index) -> Vec<Box<str>> {
        let is_set = |variable: usize| {
            let pass = self.free.iter().position(|free| !free[variable]);
            pass.is_some_and(|pass| PASSES[pass] == constant)
        };
        let set = (0..index.names.len()).filter(|&variable| is_set(variable));
        set.map(|variable| index.names[variable].clone()).collect()
    }
}

impl Index {
    pub fn new(assumptions: &Assumptions, budget: &Budget) -> Result<Index, Stop> {
        let mut index = Index::default();
        let mut values = Vec::new();
        for (number, premise) in assumptions.premises().enumerate() {
            budget.check_at(number)?;
            let is_long = premise.nodes().len() > LONG_PREMISE;
            let mut variables = Vec::new();
            for (place, name) in premise.variables().iter().enumerate() {
                let may_fail = [FALSE, TRUE].map(|others| {
                    let value = |at| if at == place { UNKNOWN } else { others };
                    is_long || !holds(premise, value, &mut values)
                });
                let variable = index.number(name);
                index.uses[variable].push(Use {
                    premise: number,
                    may_fail,
                });
                variables.push(variable);
            }
            for (all, failing) in [FALSE, TRUE].into_iter().zip(&mut index.failing) {
                failing.extend((!holds(premise, |_| all, &mut values)).then_some(number));
            }
            index.variables.push(variables.into());
            index.all.push(number);
        }
        Ok(index)
    }

    /// The number of a variable, which is given one if it is new.
    fn number(&mut self, name: &str) -> usize {
        self.numbers.get(name).copied().unwrap_or_else(|| {
            self.numbers.insert(name.into(), self.names.len());
            self.names.push(name.into());
            self.uses.push(Vec::new());
            self.names.len() - 1
        })
    }

    /// The variables that the goal shares with the premises.
    fn variables_of<'a>(&'a self, goal: &'a Formula) -> impl Iterator<Item = usize> + 'a {
        let names = goal.variables().iter();
        names.filter_map(|name| self.numbers.get(name).copied())
    }

    /// For each premise, whether it is among these.
    pub fn marks(&self, premises: &[usize]) -> Vec<bool> {
        let is_all = premises.len() == self.all.len();
        let mut marks = vec![is_all; self.all.len()];
        if !is_all {
            premises.iter().for_each(|&premise| marks[premise] = true);
        }
        marks
    }

    /// Up to `most` of the premises `among`, from those nearest to the goal on. A step from one
    /// premise to another goes through a shared variable, and is the longer the more common that is.
    /// Those that no steps lead to come last.
    pub fn nearest(&self, goal: &Formula, among: &[usize], most: usize) -> Vec<usize> {
        let mut is_left = self.marks(among);
        let mut is_reached = vec![false; self.names.len()];
        let step =
            |from: usize, variable: usize| Reverse((from + self.uses[variable].len(), variable));
        let mut queue: BinaryHeap<_> = self.variables_of(goal).map(|to| step(0, to)).collect();
        let mut nearest = Vec::new();
        while let Some(Reverse((distance, variable))) = queue.pop()
            && nearest.len() < most
        {
            if std::mem::replace(&mut is_reached[variable], true) {
                continue;
            }
            let users = self.uses[variable].iter().map(|one| one.premise);
            let fresh = users.filter(|&premise| std::mem::take(&mut is_left[premise]));
            for premise in fresh.take(most - nearest.len()) {
                nearest.push(premise);
                queue.extend(self.variables[premise].iter().map(|&to| step(distance, to)));
            }
        }
        let unreached = among.iter().filter(|&&premise| is_left[premise]);
        nearest.extend(unreached.take(most - nearest.len()));
        nearest
    }
}

impl Theory {
    /// The goal's module in the theory that has only the premises `among`.
    pub(super) fn module(
        &self,
        goal: &Formula,
        among: &[usize],
        budget: &Budget,
    ) -> Result<Module, Stop> {
        let mut kept: Option<Vec<usize>> = None;
        let mut free = Vec::new();
        for constant in PASSES {
            let among = kept.as_deref().unwrap_or(among);
            let (premises, freed) = self.pass(goal, among, constant, usize::MAX, budget)?;
            let is_settled = kept.is_some() && premises.len() == among.len();
            kept = Some(premises);
            free.push(freed);
            if is_settled {
                break;
            }
        }
        let premises = kept.unwrap_or_default();
        Ok(Module { premises, free })
    }

    /// The first few premises that a pass keeps, found without a look at the others. In a theory of
    /// rules, these lead forwards from the goal's variables.
    pub(super) fn start_of_module(
        &self,
        goal: &Formula,
        few: usize,
        budget: &Budget,
    ) -> Vec<usize> {
        let pass = self.pass(goal, &self.index.all, PASSES[0], few, budget);
        pass.map_or_else(|_| Vec::new(), |(kept, _)| kept)
    }

    /// The premises `among` that one pass keeps, and for each variable whether it ends up free. The
    /// pass is cut short once it has kept `most`.
    fn pass(
        &self,
        goal: &Formula,
        among: &[usize],
        constant: bool,
        most: usize,
        budget: &Budget,
    ) -> Result<(Vec<usize>, Vec<bool>), Stop> {
        let index = &self.index;
        let mut is_left = index.marks(among);
        let mut is_free = vec![false; index.names.len()];
        // What may fail with nothing free is kept, related to the goal or not. So no clash is dropped.
        let failing = index.failing[usize::from(constant)].iter().copied();
        let mut kept: Vec<usize> = failing
            .filter(|&premise| is_left[premise])
            .take(most)
            .collect();
        let mut to_free: VecDeque<usize> = index.variables_of(goal).collect();
        for &premise in &kept {
            is_left[premise] = false;
            to_free.extend(&index.variables[premise]);
        }
        let set = Kleene.bit(constant);
        let mut values = Vec::new();
        let mut steps = 0;
        while let Some(variable) = to_free.pop_front() {
            if std::mem::replace(&mut is_free[variable], true) {
                continue;
            }
            steps += 1;
            budget.check_at(steps)?;
            for &Use { premise, may_fail } in &index.uses[variable] {
                if kept.len() == most {
                    return Ok((kept, is_free));
                }
                if !is_left[premise] {
                    continue;
                }
                let own = &index.variables[premise];
                let value = |at: usize| if is_free[own[at]] { UNKNOWN } else { set };
                let has_more_free = || own.iter().any(|&other| other != variable && is_free[other]);
                let formula = self.assumptions.premise(premise);
                if may_fail[usize::from(constant)]
                    || has_more_free() && !holds(formula, value, &mut values)
                {
                    is_left[premise] = false;
                    kept.push(premise);
                    to_free.extend(own.iter().filter(|&&other| !is_free[other]));
                }
            }
        }
        Ok((kept, is_free))
    }
}

/// Whether the premise is sure to hold at every world of every frame, if each of its variables has
/// the value that `variable` gives for its place in the premise. `values` is scratch space.
fn holds(premise: &Formula, variable: impl Fn(usize) -> u8, values: &mut Vec<u8>) -> bool {
    values.clear();
    for &node in premise.nodes() {
        // Where the truth is known, so is the falsity. So `!` is plain negation, as in K.
        let operand = |id: NodeId, _| values[id.index()];
        let value = match Kleene.meaning(node, Support::Truth, true, operand) {
            Meaning::Term(value) => value,
            Meaning::Constant(_) => UNKNOWN,
            Meaning::Variable(place) => variable(place.index()),
            // A world may have no successor, so `[]0` is not always false, nor `<>1` true.
            Meaning::Modality {
                is_inf: true, body, ..
            } => values[body.index()].max(UNKNOWN),
            Meaning::Modality { body, .. } => values[body.index()].min(UNKNOWN),
        };
        values.push(value);
    }
    values.last() == Some(&TRUE)
}

/// Computes with [`FALSE`], [`UNKNOWN`] and [`TRUE`].
struct Kleene;

impl Algebra<u8> for Kleene {
    fn bit(&mut self, is_one: bool) -> u8 {
        if is_one { TRUE } else { FALSE }
    }

    fn apply(&mut self, operation: Operation, a: u8, b: u8) -> u8 {
        match operation {
            Operation::Min => a.min(b),
            Operation::Max => a.max(b),
            Operation::Imp => (TRUE - a).max(b),
            Operation::Coimp => a.min(TRUE - b),
        }
    }
}
