//! Searches a fragment of the language for a formula with a given value at a world of a model.
//!
//! Formulas are listed by size, and one is kept only if its values are new. What matters of a
//! subformula under d modalities is its values d steps away, so there is a closure for each
//! distance, which feeds the one before it. Once the worlds within reach stop shrinking, one last
//! closure over all of them feeds itself. Each closure is finite, and is complete once no two of
//! its members can combine to the size at hand.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use paragodel_formats::read::{agent_name, variable_name};
use paragodel_logic::eval::connectives::{binary, modal, unary};
use paragodel_logic::eval::value_at;
use paragodel_logic::formula::{AgentId, Binary, Builder, Node, NodeId, Unary};
use paragodel_logic::model::{Ranks, WorldId};
use paragodel_logic::{Budget, Formula, Model, Stop, Value};
use rustc_hash::FxBuildHasher;

use crate::FrameError;

/// The most distances that get a closure of their own.
const DISTANCES: usize = 8;
/// The most values held, in all closures together.
const MOST_VALUES: usize = 50_000_000;
/// What a member costs beside its values, and a candidate beside computing them, counted in values.
const OVERHEAD: usize = 8;
/// The clock is read once for this many values computed, as reading it costs more than a value.
const VALUES_PER_CHECK: usize = 10_000;

/// What the search found.
#[derive(Clone, Debug)]
pub enum Definition {
    /// A formula of the fragment with that value. The evaluator has confirmed it.
    Found(Formula),
    /// The closure is complete without it. The fragment has this many values at the world.
    None(usize),
}

/// What to define.
pub struct Goal<'a> {
    /// The formula whose value is wanted.
    pub formula: &'a Formula,
    /// The model, which has no scale.
    pub model: &'a Model,
    /// The world.
    pub world: WorldId,
    /// The modality that the fragment lacks, for every agent: [`Unary::BOX`] or [`Unary::DIA`].
    pub without: Unary,
}

/// A shortest formula of the fragment, over the variables of the model and the formula, that has
/// the value `wanted`. It has no constants but 0 and 1. A variable or an agent that no formula can
/// mention is left out. The search gives up after computing `effort` values.
pub fn define(
    goal: &Goal,
    wanted: &Value,
    effort: u64,
    budget: &Budget,
) -> Result<Definition, FrameError> {
    debug_assert!(!goal.model.has_scale());
    let kept = if goal.without == Unary::BOX {
        Unary::DIA
    } else {
        Unary::BOX
    };
    let mut builder = Builder::default();
    // The modality of an agent with no edge is 0 or 1 everywhere, and adds nothing.
    let modalities = (goal.model.agents())
        .filter(|name| name.is_empty() || agent_name(name).as_deref() == Some(name))
        .map(|name| (kept.map_agent(|_| builder.agent(name)), name))
        .collect();
    let closures = distances(goal.model, goal.world)
        .into_iter()
        .map(Closure::new)
        .collect();
    let mut search = Search {
        goal,
        wanted,
        modalities,
        closures,
        builder,
        row: Vec::new(),
        held: 0,
        effort,
        offers: 0,
        budget,
    };
    // A formula that is in the fragment defines itself, so only a shorter one is of interest.
    let uses = |node: &Node| matches!(node, Node::Unary(op, _) if op.map_agent(|_| AgentId::UNNAMED) == goal.without);
    let is_inside = goal.formula.constants().is_empty() && !goal.formula.nodes().iter().any(uses);
    let own = is_inside.then_some(goal.formula);
    let found = match (
        search.run(own.map_or(u64::MAX, |formula| formula.size() - 1)),
        own,
    ) {
        (Err(Exit::Found(id)), _) => search.builder.finish(id),
        (_, Some(formula)) => return Ok(Definition::Found(formula.clone())),
        (Err(Exit::Stopped(stop)), None) => return Err(stop.into()),
        (Ok(()), None) => return Ok(Definition::None(search.closures[0].members.len())),
    };
    if value_at(goal.model, &found, goal.world, budget)? != *wanted {
        return Err(FrameError::Internal(format!(
            "`{found}` does not have the value {wanted}"
        )));
    }
    Ok(Definition::Found(found))
}

/// The worlds of each closure, in increasing order. The last set has its own successors in it.
fn distances(model: &Model, world: WorldId) -> Vec<Vec<WorldId>> {
    let step = |worlds: &[WorldId]| {
        let edges = worlds.iter().flat_map(|&world| model.edges(world));
        let mut next: Vec<_> = edges.map(|edge| edge.to).collect();
        next.sort_unstable();
        next.dedup();
        next
    };
    let reach = |worlds: &[WorldId]| {
        let mut seen = vec![false; model.world_count()];
        let mut pending = worlds.to_vec();
        while let Some(world) = pending.pop() {
            if !std::mem::replace(&mut seen[world.index()], true) {
                pending.extend(model.edges(world).map(|edge| edge.to));
            }
        }
        model
            .world_ids()
            .filter(|world| seen[world.index()])
            .collect::<Vec<_>>()
    };
    // The first closure is over the one world, where it is small, whatever the rest look like.
    let mut sets = vec![vec![world]];
    loop {
        let next = step(&sets[sets.len() - 1]);
        let within_reach = reach(&next);
        if sets.len() == DISTANCES || reach(&step(&next)).len() == within_reach.len() {
            sets.push(within_reach);
            return sets;
        }
        sets.push(next);
    }
}

/// The formulas found so far that differ on some worlds.
#[derive(Default)]
struct Closure {
    worlds: Vec<WorldId>,
    members: Vec<NodeId>,
    /// A row for each member, with its value at each world.
    values: Vec<Ranks>,
    index: HashTable<usize>,
    /// The members of each size.
    sizes: Vec<Range<usize>>,
}

impl Closure {
    fn new(worlds: Vec<WorldId>) -> Closure {
        Closure {
            worlds,
            sizes: vec![Range::default()],
            ..Closure::default()
        }
    }

    fn row(&self, member: usize) -> &[Ranks] {
        &self.values[member * self.worlds.len()..][..self.worlds.len()]
    }
}

enum Exit {
    Found(NodeId),
    Stopped(Stop),
}

struct Search<'a> {
    goal: &'a Goal<'a>,
    wanted: &'a Value,
    /// The fragment's modalities, each with the name of its agent.
    modalities: Vec<(Unary, &'a str)>,
    closures: Vec<Closure>,
    builder: Builder,
    /// The values of the candidate at hand.
    row: Vec<Ranks>,
    held: usize,
    effort: u64,
    offers: usize,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Ends without an exit once every closure is complete, or the sizes up to `longest` are done.
    fn run(&mut self, longest: u64) -> Result<(), Exit> {
        let mut size = 1;
        let mut largest = 1;
        while size <= 2 * largest + 1 && size as u64 <= longest {
            for at in 0..self.closures.len() {
                let before = self.closures[at].members.len();
                if size == 1 {
                    self.atoms(at)?;
                } else {
                    for index in 0..self.modalities.len() {
                        self.modalised(at, size, index)?;
                    }
                    self.prefixed(at, size)?;
                    self.joined(at, size)?;
                }
                let closure = &mut self.closures[at];
                closure.sizes.push(before..closure.members.len());
                if closure.members.len() > before {
                    largest = size;
                }
            }
            size += 1;
        }
        Ok(())
    }

    fn atoms(&mut self, at: usize) -> Result<(), Exit> {
        let model = self.goal.model;
        let worlds = self.closures[at].worlds.clone();
        for (one, value) in [(false, [0, model.top()]), (true, [model.top(), 0])] {
            self.row = vec![value; worlds.len()];
            self.offer(at, |builder| builder.constant(one))?;
        }
        for given in model.valuations_with(self.goal.formula.variables()) {
            if variable_name(&given.name).is_some() {
                self.row = worlds.iter().map(|&world| given.at(world)).collect();
                self.offer(at, |builder| builder.variable(&given.name))?;
            }
        }
        Ok(())
    }

    /// Offers the formulas of this size that start with the modality at `index`.
    fn modalised(&mut self, at: usize, size: usize, index: usize) -> Result<(), Exit> {
        let model = self.goal.model;
        let (modality, agent) = self.modalities[index];
        let below = (at + 1).min(self.closures.len() - 1);
        for member in self.closures[below].sizes[size - 1].clone() {
            let closure = &self.closures[at];
            let below = &self.closures[below];
            let body = |world| below.row(member)[below.worlds.partition_point(|&w| w < world)];
            let mut edges = 0;
            self.row.clear();
            for &world in &closure.worlds {
                let successors = model
                    .edges_of(agent, world)
                    .inspect(|_| edges += 1)
                    .map(|edge| (edge.weights, body(edge.to)));
                self.row
                    .push(modal(modality, successors, model.grid(world), model.top()));
            }
            self.effort = self.effort.saturating_sub(edges);
            let body = below.members[member];
            self.offer(at, |builder| builder.unary(modality, body))?;
        }
        Ok(())
    }

    fn prefixed(&mut self, at: usize, size: usize) -> Result<(), Exit> {
        let top = self.goal.model.top();
        for member in self.closures[at].sizes[size - 1].clone() {
            for op in Unary::PROPOSITIONAL {
                let closure = &self.closures[at];
                let operands = closure.row(member).iter();
                self.row.clear();
                self.row.extend(operands.map(|&a| unary(op, a, top)));
                let operand = closure.members[member];
                self.offer(at, |builder| builder.unary(op, operand))?;
            }
        }
        Ok(())
    }

    fn joined(&mut self, at: usize, size: usize) -> Result<(), Exit> {
        const OPS: [Binary; 5] = [
            Binary::Imp,
            Binary::Coimp,
            Binary::And,
            Binary::Or,
            Binary::Iff,
        ];
        let top = self.goal.model.top();
        for left_size in 1..size - 1 {
            let [lefts, rights] =
                [left_size, size - 1 - left_size].map(|n| self.closures[at].sizes[n].clone());
            for (left, right) in
                lefts.flat_map(|left| rights.clone().map(move |right| (left, right)))
            {
                // The last three commute.
                for &op in if left < right { &OPS[..] } else { &OPS[..2] } {
                    let closure = &self.closures[at];
                    let pairs = closure.row(left).iter().zip(closure.row(right));
                    self.row.clear();
                    self.row.extend(pairs.map(|(&a, &b)| binary(op, a, b, top)));
                    let [a, b] = [left, right].map(|member| closure.members[member]);
                    self.offer(at, |builder| builder.binary(op, a, b))?;
                }
            }
        }
        Ok(())
    }

    /// Keeps the candidate, which `build` makes, if its values are new.
    fn offer(&mut self, at: usize, build: impl FnOnce(&mut Builder) -> NodeId) -> Result<(), Exit> {
        let cost = self.row.len() + OVERHEAD;
        self.effort = self.effort.saturating_sub(cost as u64);
        self.offers += cost;
        if self.offers > VALUES_PER_CHECK {
            self.offers = 0;
            self.budget.check().map_err(Exit::Stopped)?;
        }
        if self.effort == 0 || self.held > MOST_VALUES {
            return Err(Exit::Stopped(Stop::Size));
        }
        let closure = &mut self.closures[at];
        let hash = FxBuildHasher.hash_one(&self.row[..]);
        if closure
            .index
            .find(hash, |&member| closure.row(member) == self.row)
            .is_some()
        {
            return Ok(());
        }
        let id = build(&mut self.builder);
        if at == 0 && self.goal.model.value(self.row[0]) == *self.wanted {
            return Err(Exit::Found(id));
        }
        self.held += cost;
        closure.values.extend(&self.row);
        let values = &closure.values;
        let width = closure.worlds.len();
        let rehash = |&member: &usize| FxBuildHasher.hash_one(&values[member * width..][..width]);
        closure
            .index
            .insert_unique(hash, closure.members.len(), rehash);
        closure.members.push(id);
        Ok(())
    }
}
