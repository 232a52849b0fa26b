//! A question about some worlds of a frame, as a formula of bi-Gödel logic with no modality.
//!
//! There is a variable for each support of each variable at each world, and one for each *fixed
//! degree*: a weight, or half of a constant, other than 0 and 1. The result supposes that the fixed
//! degrees are in their order, strictly between 0 and 1, and that the premises hold. Only the order
//! of degrees matters to any connective, so the result is valid just when the formula holds at
//! those worlds under every valuation that the premises allow.

use std::collections::BTreeMap;

use paragodel_engine::Settings;
use paragodel_logic::budget::BYTES_PER_NODE;
use paragodel_logic::formula::{AgentId, Binary, Builder, Node, NodeId, Unary, VarId};
use paragodel_logic::model::{Rank, WorldId};
use paragodel_logic::{Formula, Model, Resolved, Stop, Support};
use rustc_hash::FxHashMap;

/// The most nodes in an unrolled formula.
const LARGEST: usize = 20_000_000;
/// The most terms in a modality that the one above it takes in.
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

/// One support of one subformula at one world.
type Part = (WorldId, Support, NodeId);

/// The claim that one support of the goal holds at each of `worlds`. The frame has a rank for
/// each constant of the question.
pub(crate) fn unroll(
    frame: &Model,
    resolved: &Resolved,
    worlds: &[WorldId],
    support: Support,
    settings: &Settings,
) -> Result<Unrolled, Stop> {
    let mut unroller = Unroller {
        frame,
        resolved,
        formula: &resolved.formula,
        settings,
        steps: 0,
        builder: Builder::default(),
        terms: FxHashMap::default(),
        fixed: BTreeMap::new(),
        atoms: Vec::new(),
        gathered: FxHashMap::default(),
    };
    let mut all = None;
    for &world in worlds {
        let mut here = unroller.holds((world, support, resolved.goal))?;
        if let Some(local) = resolved.local {
            here = unroller.supposing(local, world, here)?;
        }
        all = Some(all.map_or(here, |rest| {
            unroller.builder.binary(Binary::And, rest, here)
        }));
    }
    let mut claim = all.unwrap_or_else(|| unroller.builder.constant(true));
    if let Some(global) = resolved.global {
        for world in frame.world_ids() {
            claim = unroller.supposing(global, world, claim)?;
        }
    }

    let Unroller {
        mut builder,
        fixed,
        atoms,
        ..
    } = unroller;
    if !fixed.is_empty() {
        let mut lower = builder.constant(false);
        let one = builder.constant(true);
        for upper in fixed.into_values().chain([one]) {
            let out_of_order = builder.binary(Binary::Imp, upper, lower);
            let out_of_order = builder.unary(Unary::Delta, out_of_order);
            claim = builder.binary(Binary::Or, claim, out_of_order);
            lower = upper;
        }
    }
    Ok(Unrolled {
        formula: builder.finish(claim),
        atoms,
    })
}

struct Unroller<'a> {
    frame: &'a Model,
    resolved: &'a Resolved<'a>,
    formula: &'a Formula,
    settings: &'a Settings,
    steps: usize,
    builder: Builder,
    terms: FxHashMap<Part, NodeId>,
    /// The variable for each fixed degree.
    fixed: BTreeMap<Rank, NodeId>,
    atoms: Vec<Atom>,
    /// The weighted terms of each short infimum (`true`) or supremum.
    gathered: FxHashMap<(bool, NodeId), Vec<(NodeId, Rank)>>,
}

impl<'a> Unroller<'a> {
    /// A term that is 1 just when this part is as it is in (1, 0).
    fn holds(&mut self, whole: Part) -> Result<NodeId, Stop> {
        let mut pending = vec![(whole, false)];
        while let Some((part, ready)) = pending.pop() {
            self.steps += 1;
            self.settings.budget.check_at(self.steps)?;
            let nodes = self.builder.nodes().len();
            let bytes = (nodes + self.terms.len()).saturating_mul(BYTES_PER_NODE);
            if self.settings.memory.is_some_and(|memory| bytes > memory) {
                return Err(Stop::Memory);
            } else if nodes.max(self.terms.len()) > LARGEST {
                return Err(Stop::Size);
            } else if ready {
                let term = self.term(part);
                self.terms.insert(part, term);
            } else if !self.terms.contains_key(&part) {
                pending.push((part, true));
                self.needs(part, |needed| pending.push((needed, false)));
            }
        }
        let term = self.terms[&whole];
        Ok(match whole.1 {
            Support::Truth => term,
            Support::Falsity => self.builder.unary(Unary::Not, term),
        })
    }

    /// A term that is 1 just when `claim` is, or the premise fails at `world`. A premise has to hold
    /// on every support that the logic asks about, whichever of them the claim is about.
    fn supposing(
        &mut self,
        premise: NodeId,
        world: WorldId,
        mut claim: NodeId,
    ) -> Result<NodeId, Stop> {
        for &support in self.resolved.supports() {
            let holds = self.holds((world, support, premise))?;
            let fully = self.builder.unary(Unary::Delta, holds);
            let fails = self.builder.unary(Unary::Not, fully);
            claim = self.builder.binary(Binary::Or, claim, fails);
        }
        Ok(claim)
    }

    /// The worlds that an agent's modality sees from `world` at this support, with the weights.
    fn successors(
        &self,
        agent: AgentId,
        world: WorldId,
        support: Support,
    ) -> impl Iterator<Item = (WorldId, Rank)> + use<'a> {
        let relation = &self.resolved.relations[self.resolved.relation(agent, support).index()];
        let sign = relation.sign as usize;
        let edges = self.frame.edges_of(&relation.agent, world);
        let all = edges.map(move |edge| (edge.to, edge.weights[sign]));
        all.filter(|&(_, weight)| weight > 0)
    }

    fn needs(&self, (world, support, id): Part, mut need: impl FnMut(Part)) {
        match self.formula.node(id) {
            Node::Unary(Unary::Neg, a) if !self.resolved.is_classical() => {
                need((world, support.other(), a));
            }
            Node::Unary(Unary::Box(agent) | Unary::Dia(agent), a) => {
                self.successors(agent, world, support)
                    .for_each(|(next, _)| need((next, support, a)));
            }
            Node::Unary(Unary::Neg | Unary::Not | Unary::Delta, a) => need((world, support, a)),
            Node::Binary(_, a, b) => {
                need((world, support, a));
                need((world, support, b));
            }
            Node::Zero | Node::One | Node::Const(_) | Node::Var(_) => {}
        }
    }

    /// The term whose truth is this part's degree. The parts that it needs are done.
    fn term(&mut self, (world, support, id): Part) -> NodeId {
        let truth = support == Support::Truth;
        match self.formula.node(id) {
            Node::Zero => self.builder.constant(!truth),
            Node::One => self.builder.constant(truth),
            Node::Const(id) => {
                let value = &self.formula.constants()[id.index()];
                let half = if truth { &value.truth } else { &value.falsity };
                self.degree(self.frame.rank(half).expect("constants were given ranks"))
            }
            Node::Var(var) => {
                let atom = self.atom(Atom::Value(world, support, var));
                if self.resolved.is_classical() {
                    self.positive(atom)
                } else {
                    atom
                }
            }
            Node::Unary(Unary::Neg, a) if !self.resolved.is_classical() => {
                self.terms[&(world, support.other(), a)]
            }
            Node::Unary(Unary::Box(agent), a) => self.modal(truth, agent, (world, support, a)),
            Node::Unary(Unary::Dia(agent), a) => self.modal(!truth, agent, (world, support, a)),
            Node::Unary(Unary::Delta, a) => {
                let a = self.terms[&(world, support, a)];
                if truth {
                    self.builder.unary(Unary::Delta, a)
                } else {
                    self.positive(a)
                }
            }
            // In classical logic the two negations are one.
            Node::Unary(Unary::Not | Unary::Neg, a) => {
                let a = self.terms[&(world, support, a)];
                if truth {
                    self.builder.unary(Unary::Not, a)
                } else {
                    let one = self.builder.constant(true);
                    self.builder.binary(Binary::Coimp, one, a)
                }
            }
            Node::Binary(op, a, b) => {
                let [a, b] = [a, b].map(|operand| self.terms[&(world, support, operand)]);
                let mut join = |op, a, b| self.builder.binary(op, a, b);
                match op {
                    _ if truth => join(op, a, b),
                    Binary::And => join(Binary::Or, a, b),
                    Binary::Or => join(Binary::And, a, b),
                    Binary::Imp => join(Binary::Coimp, b, a),
                    Binary::Coimp => join(Binary::Imp, b, a),
                    Binary::Iff => {
                        let up = join(Binary::Coimp, a, b);
                        let down = join(Binary::Coimp, b, a);
                        join(Binary::Or, up, down)
                    }
                }
            }
        }
    }

    /// The infimum of `weight → body`, or the supremum of `min(weight, body)`.
    fn modal(&mut self, inf: bool, agent: AgentId, (world, support, body): Part) -> NodeId {
        let (gather, weigh) = if inf {
            (Binary::And, Binary::Imp)
        } else {
            (Binary::Or, Binary::And)
        };
        // A modality of the same kind is opened up, as c → (d → x) is min(c, d) → x. That compares
        // weights here, where their order is known, and spares the engine a search for it.
        let mut strongest: BTreeMap<NodeId, Rank> = BTreeMap::new();
        for (next, weight) in self.successors(agent, world, support) {
            let whole = [(self.terms[&(next, support, body)], weight)];
            let opened = self
                .gathered
                .get(&(inf, whole[0].0))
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

    /// 1 if the term is above 0, and otherwise 0.
    fn positive(&mut self, term: NodeId) -> NodeId {
        let zero = self.builder.unary(Unary::Not, term);
        self.builder.unary(Unary::Not, zero)
    }
}
