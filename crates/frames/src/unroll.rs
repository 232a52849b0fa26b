//! A question about some worlds of a frame, as a formula of bi-Gödel logic with no modality.
//!
//! There is a variable for each support of each variable at each world, and one for each *fixed
//! degree*: a weight, or half of a constant, other than 0 and 1. The result supposes that the fixed
//! degrees are in their order, strictly between 0 and 1, and that the premises hold. Only the order
//! of degrees matters to any connective, so the result is valid just when the formula holds at
//! those worlds under every valuation that the premises allow.

use std::collections::BTreeMap;

use paragodel_engine::Settings;
use paragodel_engine::unroll::{FiniteFrame, Unroller};
use paragodel_logic::algebra::Algebra;
use paragodel_logic::formula::{Binary, Builder, NodeId, VarId};
use paragodel_logic::model::{Rank, WorldId};
use paragodel_logic::resolved::RelationId;
use paragodel_logic::{BYTES_PER_NODE, Degree, Formula, Model, Resolved, Stop, Support};
use rustc_hash::FxHashMap;

/// The most nodes in an unrolled formula.
const LARGEST: usize = 20_000_000;
/// A modality over more terms than this is not merged into the one around it.
const OPENED: usize = 128;

/// What a variable of the unrolled formula stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Atom {
    Value(WorldId, Support, VarId),
    Fixed(Rank),
}

pub(crate) struct Unrolled {
    pub formula: Formula,
    /// The variable named `x7` is the eighth of these.
    pub atoms: Vec<Atom>,
}

/// The claim that one support of the goal holds at each of `worlds`. The frame has a rank for
/// each constant of the question.
pub(crate) fn unroll(
    frame: &Model,
    resolved: &Resolved,
    worlds: &[WorldId],
    support: Support,
    settings: &Settings,
) -> Result<Unrolled, Stop> {
    let mut unroller = Unroller::new(resolved);
    let mut known = KnownFrame {
        frame,
        resolved,
        settings,
        steps: 0,
        builder: Builder::default(),
        fixed: BTreeMap::new(),
        atoms: Vec::new(),
        gathered: FxHashMap::default(),
    };
    let mut all = None;
    for &world in worlds {
        let mut here = unroller.holds(&mut known, world.index(), support, resolved.goal)?;
        if let Some(local) = resolved.local {
            here = known.supposing(&mut unroller, local, world, here)?;
        }
        all = Some(all.map_or(here, |rest| known.builder.binary(Binary::And, rest, here)));
    }
    let mut claim = all.unwrap_or_else(|| known.builder.constant(true));
    if let Some(global) = resolved.global {
        for world in frame.world_ids() {
            claim = known.supposing(&mut unroller, global, world, claim)?;
        }
    }
    let mut builder = known.builder;
    if !known.fixed.is_empty() {
        let mut lower = builder.constant(false);
        let one = builder.constant(true);
        for upper in known.fixed.into_values().chain([one]) {
            let out_of_order = builder.binary(Binary::Imp, upper, lower);
            let out_of_order = builder.delta(Support::Truth, out_of_order);
            claim = builder.binary(Binary::Or, claim, out_of_order);
            lower = upper;
        }
    }
    Ok(Unrolled {
        formula: builder.finish(claim),
        atoms: known.atoms,
    })
}

/// A frame whose weights are given, and the formula that is being unrolled over it.
struct KnownFrame<'a> {
    frame: &'a Model,
    resolved: &'a Resolved<'a>,
    settings: &'a Settings,
    steps: usize,
    builder: Builder,
    /// The variable for each fixed degree.
    fixed: BTreeMap<Rank, NodeId>,
    atoms: Vec<Atom>,
    /// The weighted terms of each short infimum (`true`) or supremum.
    gathered: FxHashMap<(bool, NodeId), Vec<(NodeId, Rank)>>,
}

impl FiniteFrame<NodeId> for KnownFrame<'_> {
    type Weight = Rank;

    fn algebra(&mut self) -> &mut impl Algebra<NodeId> {
        &mut self.builder
    }

    fn constant(&mut self, degree: &Degree) -> NodeId {
        self.degree(self.frame.rank(degree).expect("constants were given ranks"))
    }

    fn variable(&mut self, world: usize, var: VarId, support: Support) -> NodeId {
        let atom = self.atom(Atom::Value(WorldId(world as u32), support, var));
        if !self.resolved.is_classical() {
            return atom;
        }
        // `~~x` is 0 or 1, whatever x is.
        let is_zero = self.builder.negation(Support::Truth, atom);
        self.builder.negation(Support::Truth, is_zero)
    }

    fn successors(
        &mut self,
        relation: RelationId,
        world: usize,
    ) -> impl Iterator<Item = (usize, Rank)> {
        let relation = &self.resolved.relations[relation.index()];
        let edges = relation.edges(self.frame, WorldId(world as u32));
        edges.map(|(edge, weight)| (edge.to.index(), weight))
    }

    fn modality(&mut self, inf: bool, seen: Vec<(Rank, NodeId)>) -> NodeId {
        let (gather, weigh) = if inf {
            (Binary::And, Binary::Imp)
        } else {
            (Binary::Or, Binary::And)
        };
        // A modality of the same kind is opened up, as c → (d → x) is min(c, d) → x. That compares
        // weights here, where their order is known, and spares the engine a search for it.
        let mut strongest: BTreeMap<NodeId, Rank> = BTreeMap::new();
        for (weight, body) in seen {
            let whole = [(body, weight)];
            let opened = self
                .gathered
                .get(&(inf, body))
                .map_or(&whole[..], Vec::as_slice);
            for &(term, inner) in opened {
                let known = strongest.entry(term).or_default();
                *known = weight.min(inner).max(*known);
            }
        }
        let mut all = None;
        for (&term, &weight) in &strongest {
            let mut seen = term;
            if weight < self.frame.top() {
                let atom = self.degree(weight);
                seen = self.builder.binary(weigh, atom, term);
            }
            all = Some(all.map_or(seen, |rest| self.builder.binary(gather, rest, seen)));
        }
        let all = all.unwrap_or_else(|| self.builder.constant(inf));
        if strongest.len() <= OPENED {
            self.gathered
                .insert((inf, all), strongest.into_iter().collect());
        }
        all
    }

    fn check(&mut self, made: usize) -> Result<(), Stop> {
        let nodes = self.builder.nodes().len();
        let bytes = (nodes + made).saturating_mul(BYTES_PER_NODE);
        if self.settings.memory.is_some_and(|memory| bytes > memory) {
            return Err(Stop::Memory);
        } else if nodes.max(made) > LARGEST {
            return Err(Stop::Size);
        }
        self.steps += 1;
        self.settings.budget.check_at(self.steps)
    }
}

impl KnownFrame<'_> {
    /// A term that is 1 just when `claim` is, or the premise fails at `world`. A premise has to hold
    /// on every support that the logic asks about, whichever of them the claim is about.
    fn supposing(
        &mut self,
        unroller: &mut Unroller<NodeId>,
        premise: NodeId,
        world: WorldId,
        mut claim: NodeId,
    ) -> Result<NodeId, Stop> {
        for &support in self.resolved.supports() {
            let holds = unroller.holds(self, world.index(), support, premise)?;
            let fully = self.builder.delta(Support::Truth, holds);
            let fails = self.builder.negation(Support::Truth, fully);
            claim = self.builder.binary(Binary::Or, claim, fails);
        }
        Ok(claim)
    }

    /// The term for the degree of this rank.
    fn degree(&mut self, rank: Rank) -> NodeId {
        if rank == 0 || rank == self.frame.top() {
            return self.builder.constant(rank > 0);
        }
        let known = self.fixed.get(&rank).copied();
        let atom = known.unwrap_or_else(|| self.atom(Atom::Fixed(rank)));
        self.fixed.insert(rank, atom);
        atom
    }

    fn atom(&mut self, atom: Atom) -> NodeId {
        self.atoms.push(atom);
        self.builder.variable(&format!("x{}", self.atoms.len() - 1))
    }
}
