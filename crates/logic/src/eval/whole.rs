//! Evaluation at every world: a subformula at a time, each a row of ranks, on all cores.
//!
//! A row is dropped after its last use, and the operand that needs more rows goes first. So a
//! formula that shares no subformulas holds a number of rows logarithmic in its size.

use std::borrow::Cow;

use num_traits::AsPrimitive;
use rustc_hash::FxHashMap;

use super::connectives::{binary, constant, modal, moved, unary};
use crate::budget::{Budget, Stop};
use crate::degree::Degree;
use crate::formula::{Formula, Node, NodeId, Unary};
use crate::model::{BLOCK, Model, Rank, Ranks, WorldId};

/// What an evaluation found.
pub(super) struct Evaluated {
    /// The value at each world, in the order of the worlds. It is right if nothing is missing.
    pub values: Vec<Ranks>,
    /// The degrees that a scale led to, and that have no rank in the model.
    pub missing: Vec<Degree>,
}

/// Evaluates a formula whose constants have ranks in the model.
pub(super) fn evaluate(
    model: &Model,
    formula: &Formula,
    budget: &Budget,
) -> Result<Evaluated, Stop> {
    let given = model.valuations().iter();
    let by_name: FxHashMap<&str, _> = given.map(|one| (&*one.name, &one.values[..])).collect();
    let values_of = |name: &str| by_name.get(name).copied().unwrap_or_default();
    let given = formula.variables().iter().map(|name| values_of(name));
    let rows = vec![Vec::new(); formula.nodes().len()];
    let mut pass = Pass {
        model,
        formula,
        budget,
        given: given.collect(),
        rows,
        missing: Vec::new(),
    };

    let mut uses = vec![0u32; formula.nodes().len()];
    for operand in formula.nodes().iter().flat_map(|node| node.operands()) {
        uses[operand.index()] += 1;
    }
    for id in schedule(formula) {
        pass.rows[id.index()] = match formula.node(id) {
            Node::Unary(op, body) if op.is_modal() && pass.reads_labels(op) => {
                pass.labelled_modality(op, body)?
            }
            _ => pass.row(id)?,
        };
        for operand in formula.node(id).operands() {
            uses[operand.index()] -= 1;
            if uses[operand.index()] == 0 {
                pass.rows[operand.index()] = Vec::new();
            }
        }
    }
    let values = match std::mem::take(&mut pass.rows[formula.root().index()]) {
        row if row.is_empty() => pass
            .part(formula.root(), 0, model.world_count())
            .into_owned(),
        row => row,
    };
    Ok(Evaluated {
        values,
        missing: pass.missing,
    })
}

/// The compound subformulas, operands first, in the order of Sethi and Ullman.
fn schedule(formula: &Formula) -> Vec<NodeId> {
    let mut need: Vec<u32> = Vec::with_capacity(formula.nodes().len());
    for &node in formula.nodes() {
        need.push(match node {
            Node::Unary(_, a) => need[a.index()].max(1),
            Node::Binary(_, a, b) if need[a.index()] == need[b.index()] => need[a.index()] + 1,
            Node::Binary(_, a, b) => need[a.index()].max(need[b.index()]),
            Node::Zero | Node::One | Node::Const(_) | Node::Var(_) => 0,
        });
    }
    let mut order = Vec::new();
    let mut path = vec![formula.root()];
    while let Some(&id) = path.last() {
        let waiting = formula.node(id).operands().filter(|a| need[a.index()] > 0);
        match waiting.max_by_key(|a| need[a.index()]) {
            Some(operand) => path.push(operand),
            None => {
                path.pop();
                order.extend((std::mem::take(&mut need[id.index()]) > 0).then_some(id));
            }
        }
    }
    order
}

struct Pass<'a> {
    model: &'a Model,
    formula: &'a Formula,
    budget: &'a Budget,
    given: Vec<&'a [(WorldId, Ranks)]>,
    /// The rows of the compound subformulas that are still needed. Atoms are looked up afresh.
    rows: Vec<Vec<Ranks>>,
    missing: Vec<Degree>,
}

impl Pass<'_> {
    /// The values of an atom or a finished subformula, at `count` worlds from `first` on.
    fn part(&self, id: NodeId, first: usize, count: usize) -> Cow<'_, [Ranks]> {
        match self.formula.node(id) {
            Node::Zero => vec![[0, self.model.top()]; count].into(),
            Node::One => vec![[self.model.top(), 0]; count].into(),
            Node::Const(id) => {
                vec![constant(self.model, &self.formula.constants()[id.index()]); count].into()
            }
            Node::Var(var) => {
                let given = self.given[var.index()];
                let before = |end: usize| given.partition_point(|(world, _)| world.index() < end);
                let mut part = vec![[0, 0]; count];
                for &(world, ranks) in &given[before(first)..before(first + count)] {
                    part[world.index() - first] = ranks;
                }
                part.into()
            }
            Node::Unary(..) | Node::Binary(..) => {
                self.rows[id.index()][first..first + count].into()
            }
        }
    }

    fn row(&self, id: NodeId) -> Result<Vec<Ranks>, Stop> {
        let top = self.model.top();
        let worlds = self.model.world_count();
        match self.formula.node(id) {
            Node::Unary(op, a) if op.is_modal() => match top {
                ..=0xff => self.modality::<u8>(op, a),
                0x100..=0xffff => self.modality::<u16>(op, a),
                _ => self.modality::<u32>(op, a),
            },
            Node::Unary(op, a) => self.by_blocks(worlds, |first, out| {
                let a = self.part(a, first, out.len());
                out.iter_mut()
                    .zip(&*a)
                    .for_each(|(out, &a)| *out = unary(op, a, top));
            }),
            Node::Binary(op, a, b) => self.by_blocks(worlds, |first, out| {
                let [a, b] = [a, b].map(|operand| self.part(operand, first, out.len()));
                for ((out, &a), &b) in out.iter_mut().zip(&*a).zip(&*b) {
                    *out = binary(op, a, b, top);
                }
            }),
            Node::Zero | Node::One | Node::Const(_) | Node::Var(_) => {
                unreachable!("only compound subformulas are scheduled")
            }
        }
    }

    /// Whether the edges of this modality may have an agent's name or a scale.
    fn reads_labels(&self, op: Unary) -> bool {
        !self.formula.agent_of(op).is_empty() || self.model.has_scale()
    }

    /// A modality along edges of any kind.
    fn labelled_modality(&mut self, op: Unary, body: NodeId) -> Result<Vec<Ranks>, Stop> {
        let model = self.model;
        let body = self.part(body, 0, model.world_count());
        let mut missing = Vec::new();
        let mut row = Vec::with_capacity(body.len());
        self.budget.check()?;
        for world in model.world_ids() {
            self.budget.check_at(world.index())?;
            let edges = model.edges_of(self.formula.agent_of(op), world);
            let successors = edges.map(|edge| {
                let value = moved(model, edge.scale, body[edge.to.index()]);
                let value = value.map_err(|images| missing.extend(images));
                (edge.weights, value.unwrap_or_default())
            });
            row.push(modal(op, successors, model.grid(world), model.top()));
        }
        self.missing.append(&mut missing);
        Ok(row)
    }

    /// A modality along the edges that have no label.
    ///
    /// The time goes into fetching the body's value at each successor, from all over memory. So
    /// the body is copied into the narrowest integers that hold a rank, and each block's fetches
    /// are made in a loop of their own, where none has to wait for another.
    fn modality<Narrow>(&self, op: Unary, body: NodeId) -> Result<Vec<Ranks>, Stop>
    where
        Narrow: Copy + Default + Send + Sync + Into<Rank> + 'static,
        Rank: AsPrimitive<Narrow>,
    {
        let top = self.model.top();
        let worlds = self.model.world_count();
        let body: Vec<[Narrow; 2]> = self.by_blocks(worlds, |first, out| {
            let part = self.part(body, first, out.len());
            out.iter_mut()
                .zip(&*part)
                .for_each(|(out, ranks)| *out = ranks.map(Rank::as_));
        })?;
        self.by_blocks(worlds + self.model.edge_count(), |first, out| {
            let (edges, bounds) = self.model.block(first);
            let fetched: Vec<_> = edges.iter().map(|edge| body[edge.to.index()]).collect();
            for (at, (out, bounds)) in out.iter_mut().zip(bounds.windows(2)).enumerate() {
                let own = bounds[0] as usize..bounds[1] as usize;
                let successors = (edges[own.clone()].iter().zip(&fetched[own]))
                    .map(|(edge, value)| (edge.weights, value.map(Narrow::into)));
                let grid = self.model.grid(WorldId((first + at) as u32));
                // Two calls, so that each modality is compiled to a loop of its own.
                *out = match op {
                    Unary::Box(agent) => modal(Unary::Box(agent), successors, grid, top),
                    Unary::Dia(agent) => modal(Unary::Dia(agent), successors, grid, top),
                    _ => unreachable!("`op` is a modality"),
                };
            }
        })
    }

    /// A row, of which `fill` is given each block with the number of its first world.
    fn by_blocks<T: Copy + Default + Send>(
        &self,
        steps: usize,
        fill: impl Fn(usize, &mut [[T; 2]]) + Sync,
    ) -> Result<Vec<[T; 2]>, Stop> {
        let mut row = vec![[T::default(); 2]; self.model.world_count()];
        let blocks = row.chunks_mut(BLOCK).enumerate();
        let filled = self.budget.crew.map(blocks, steps, |(block, out)| {
            self.budget.check().map(|()| fill(block * BLOCK, out))
        });
        filled.into_iter().collect::<Result<(), Stop>>()?;
        Ok(row)
    }
}
