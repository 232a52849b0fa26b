//! Evaluation at one world.
//!
//! A subformula under d modalities matters only at worlds d steps away. So the work is split into
//! levels, each pairing those subformulas with those worlds, and done from the deepest level up.
//! On a deep tree that is far less than every subformula at every world.

use rustc_hash::FxHashMap;

use super::connectives::{binary, constant, modal, moved, unary};
use crate::budget::{Budget, Stop};
use crate::formula::{AgentId, Formula, Node, NodeId, Unary};
use crate::model::{Edge, Model, Ranks, WorldId};

/// How many values are held for the subformulas that the level above does not read.
const SCRATCH: usize = 1 << 20;

/// The most values in a [`Trace`].
const MAX_TRACE: usize = 250_000_000;

/// The subformulas and worlds at one distance, each in increasing order.
#[derive(Clone, Debug, Default)]
struct Level {
    worlds: Vec<WorldId>,
    nodes: Vec<NodeId>,
    /// The subformulas whose values are kept.
    kept: Vec<NodeId>,
    /// A row for each kept subformula, with a value for each world.
    values: Vec<Ranks>,
}

impl Level {
    fn row(&self, node: NodeId) -> Option<&[Ranks]> {
        let row = self.kept.binary_search(&node).ok()?;
        Some(&self.values[row * self.worlds.len()..][..self.worlds.len()])
    }
}

/// Every value that goes into that of a formula at one world.
#[derive(Clone, Debug)]
pub struct Trace(Vec<Level>);

impl Trace {
    /// The value of a subformula under `depth` modalities, at a world that many steps away.
    pub fn get(&self, depth: usize, node: NodeId, world: WorldId) -> Option<Ranks> {
        let level = self.0.get(depth)?;
        Some(level.row(node)?[level.worlds.binary_search(&world).ok()?])
    }
}

fn plan(
    model: &Model,
    formula: &Formula,
    world: WorldId,
    budget: &Budget,
) -> Result<Vec<Level>, Stop> {
    let mut levels: Vec<Level> = Vec::new();
    let mut met_at = vec![usize::MAX; formula.nodes().len()];
    let mut worlds = vec![world];
    let mut kept = vec![formula.root()];
    while !worlds.is_empty() && !kept.is_empty() {
        budget.check()?;
        let mut nodes = Vec::new();
        let mut bodies = Vec::new();
        let mut pending = kept.clone();
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut met_at[id.index()], levels.len()) != levels.len() {
                budget.check_at(nodes.len())?;
                nodes.push(id);
                match formula.node(id) {
                    Node::Unary(op, body) if op.is_modal() => bodies.push(body),
                    node => pending.extend(node.operands()),
                }
            }
        }
        let successors = worlds
            .iter()
            .flat_map(|&w| model.edges(w))
            .map(|edge| edge.to)
            .collect();
        levels.push(Level {
            worlds,
            nodes: sorted(nodes),
            kept,
            values: Vec::new(),
        });
        worlds = sorted(successors);
        kept = sorted(bodies);
    }
    Ok(levels)
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

/// The values behind that of `formula` at `world`. Unless `keep_all`, only its own is left.
pub(super) fn evaluate(
    model: &Model,
    formula: &Formula,
    world: WorldId,
    keep_all: bool,
    budget: &Budget,
) -> Result<Trace, Stop> {
    let mut levels = plan(model, formula, world, budget)?;
    let size = |level: &Level| level.nodes.len() * level.worlds.len();
    if keep_all && levels.iter().map(size).sum::<usize>() > MAX_TRACE {
        return Err(Stop::Size);
    }
    let mut given: FxHashMap<&str, &[(WorldId, Ranks)]> = FxHashMap::default();
    given.reserve(model.valuations().len());
    for (step, valuation) in model.valuations().iter().enumerate() {
        budget.check_at(step)?;
        given.insert(&valuation.name, &valuation.values);
    }
    let mut pass = Pass {
        model,
        formula,
        budget,
        given,
        row_of: vec![0; formula.nodes().len()],
    };
    for depth in (0..levels.len()).rev() {
        if keep_all {
            levels[depth].kept = levels[depth].nodes.clone();
        }
        levels[depth].values = pass.level(&levels[depth], levels.get(depth + 1))?;
        if !keep_all {
            levels.truncate(depth + 1);
        }
    }
    Ok(Trace(levels))
}

struct Pass<'a> {
    model: &'a Model,
    formula: &'a Formula,
    budget: &'a Budget,
    given: FxHashMap<&'a str, &'a [(WorldId, Ranks)]>,
    row_of: Vec<usize>,
}

impl Pass<'_> {
    /// The values of a level's kept subformulas, given the finished level below it.
    fn level(&mut self, level: &Level, below: Option<&Level>) -> Result<Vec<Ranks>, Stop> {
        for (row, id) in level.nodes.iter().enumerate() {
            self.row_of[id.index()] = row;
        }
        let mut values = vec![[0, 0]; level.kept.len() * level.worlds.len()];
        let width = (SCRATCH / level.nodes.len()).clamp(1, 256);
        for (number, worlds) in level.worlds.chunks(width).enumerate() {
            let rows = self.chunk(&level.nodes, worlds, below)?;
            for (kept, id) in level.kept.iter().enumerate() {
                let row = &rows[self.row_of[id.index()] * worlds.len()..][..worlds.len()];
                values[kept * level.worlds.len() + number * width..][..row.len()]
                    .copy_from_slice(row);
            }
        }
        Ok(values)
    }

    /// A row of values for each of `nodes`, at a few worlds.
    fn chunk(
        &self,
        nodes: &[NodeId],
        worlds: &[WorldId],
        below: Option<&Level>,
    ) -> Result<Vec<Ranks>, Stop> {
        self.budget.check()?;
        let top = self.model.top();
        let width = worlds.len();
        // The edges of each agent are listed when its first modality is met.
        let mut frames: FxHashMap<AgentId, Vec<Vec<(Edge, usize)>>> = FxHashMap::default();
        let links = |agent: AgentId, world: WorldId| -> Vec<(Edge, usize)> {
            let place = |to: WorldId| below?.worlds.binary_search(&to).ok();
            let edges = self.model.edges_of(self.formula.agent_name(agent), world);
            edges
                .filter_map(|edge| Some((edge, place(edge.to)?)))
                .collect()
        };
        let mut rows: Vec<Ranks> = vec![[0, 0]; nodes.len() * width];
        for (at, &id) in nodes.iter().enumerate() {
            self.budget.check_at(at)?;
            let (done, rest) = rows.split_at_mut(at * width);
            let out = &mut rest[..width];
            let row = |a: NodeId| &done[self.row_of[a.index()] * width..][..width];
            match self.formula.node(id) {
                Node::Zero => out.fill([0, top]),
                Node::One => out.fill([top, 0]),
                Node::Var(var) => {
                    let given = self.given.get(&*self.formula.variables()[var.index()]);
                    look_up(given.copied().unwrap_or_default(), worlds, out);
                }
                Node::Const(id) => {
                    out.fill(constant(self.model, &self.formula.constants()[id.index()]))
                }
                Node::Unary(op @ (Unary::Box(agent) | Unary::Dia(agent)), body) => {
                    let body = below.and_then(|level| level.row(body)).unwrap_or_default();
                    let frame = frames.entry(agent).or_insert_with(|| {
                        worlds.iter().map(|&world| links(agent, world)).collect()
                    });
                    let seen = |&(edge, to): &(Edge, usize)| {
                        let value = moved(self.model, edge.scale, body[to]);
                        (edge.weights, value.expect("the images were given ranks"))
                    };
                    for ((out, links), &world) in out.iter_mut().zip(&*frame).zip(worlds) {
                        *out = modal(op, links.iter().map(seen), self.model.grid(world), top);
                    }
                }
                Node::Unary(op, a) => out
                    .iter_mut()
                    .zip(row(a))
                    .for_each(|(out, &a)| *out = unary(op, a, top)),
                Node::Binary(op, a, b) => {
                    for ((out, &a), &b) in out.iter_mut().zip(row(a)).zip(row(b)) {
                        *out = binary(op, a, b, top);
                    }
                }
            }
        }
        Ok(rows)
    }
}

/// Copies a variable's values at `worlds` into `out`. Both lists are in the order of the worlds.
fn look_up(mut given: &[(WorldId, Ranks)], worlds: &[WorldId], out: &mut [Ranks]) {
    for (out, &world) in out.iter_mut().zip(worlds) {
        if given.first().is_some_and(|&(first, _)| first < world) {
            given = &given[given.partition_point(|&(at, _)| at < world)..];
        }
        if let Some((&(at, value), rest)) = given.split_first()
            && at == world
        {
            *out = value;
            given = rest;
        }
    }
}
