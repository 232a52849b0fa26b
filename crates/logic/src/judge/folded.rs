//! Whether a folded model stands for a model with the frame's properties.
//!
//! It stands for the closure of its unfolding under those properties. The closure keeps every
//! value if the *laws* of the properties hold at every world, for each modal subformula that the
//! question reads. `docs/logic.md` lists the laws.

use super::{Flaw, Ruling, first_failure, quote};
use crate::budget::{Budget, Stop};
use crate::conditions::Property;
use crate::family::Support;
use crate::formula::{AgentId, Binary, Builder, Formula, Node, NodeId, Unary};
use crate::model::{Model, WorldId};
use crate::resolved::{Accessibility, Resolved};

pub(super) fn admit(
    resolved: &Resolved,
    model: &Model,
    relations: &[Accessibility],
    budget: &Budget,
) -> Ruling<()> {
    for relation in relations
        .iter()
        .filter(|_| resolved.is_finitely_branching())
    {
        if let Some(world) = scale_on_cycle(model, relation, budget)? {
            return Ok(Err(Flaw::Endless(format!(
                "an edge with a scale leaves {} on a cycle of {}, so the closure branches infinitely",
                quote(model, world),
                resolved.name_of(relation)
            ))));
        }
    }
    for property in Property::ALL {
        for support in Support::BOTH {
            let Some(laws) = laws(resolved, property, support) else {
                continue;
            };
            if let Some(world) = first_failure(model, &laws, &[support], budget)? {
                let world = quote(model, world);
                let why = format!("the folded model breaks a law of {property} frames at {world}");
                return Ok(Err(Flaw::Misfit(why)));
            }
        }
    }
    Ok(Ok(()))
}

/// A formula that holds in `support` just where the laws of `property` hold, for the modal
/// subformulas whose `support` is read. It is `None` if there are no such laws.
fn laws(resolved: &Resolved, property: Property, support: Support) -> Option<Formula> {
    let formula = &*resolved.formula;
    let read = resolved.supports_read(&resolved.roots(), resolved.supports());
    // The first formula of a builder keeps the numbers of its nodes and agents.
    let mut builder = Builder::default();
    builder.import(formula);
    debug_assert_eq!(builder.nodes(), formula.nodes());
    let mut all = None;
    for (at, &node) in formula.nodes().iter().enumerate() {
        let Node::Unary(op @ (Unary::Box(agent) | Unary::Dia(agent)), x) = node else {
            continue;
        };
        let relation = &resolved.relations[resolved.relation(agent, support).index()];
        if !read[at][support as usize] || !relation.properties.has(property) {
            continue;
        }
        let mut terms = Along {
            builder: &mut builder,
            agent,
            support,
        };
        let is_inf = op == terms.operators()[0];
        for law in terms.laws(property, NodeId(at as u32), is_inf, x) {
            all = Some(all.map_or(law, |all| builder.binary(Binary::And, all, law)));
        }
    }
    all.map(|all| builder.finish(all))
}

/// Writes operations on degrees as formulas, of which only one support counts.
struct Along<'a> {
    builder: &'a mut Builder,
    agent: AgentId,
    support: Support,
}

impl Along<'_> {
    /// The laws for `t`, which is the infimum of `x` or else its supremum.
    fn laws(&mut self, property: Property, t: NodeId, is_inf: bool, x: NodeId) -> Vec<NodeId> {
        let one = self.builder.constant(self.support == Support::Truth);
        let inf_t = self.inf(t);
        let sup_t = self.sup(t);
        let pairs = match (property, is_inf) {
            (Property::Reflexive, true) => vec![(t, x)],
            (Property::Reflexive, false) => vec![(x, t)],
            (Property::Serial, _) => vec![(one, self.sup(one))],
            (Property::Symmetric, true) => vec![(sup_t, x)],
            (Property::Symmetric, false) => vec![(x, inf_t)],
            (Property::Transitive, true) => vec![(t, inf_t)],
            (Property::Transitive, false) => vec![(sup_t, t)],
            (Property::Euclidean, true) => {
                let passed_on = self.implies(t, inf_t);
                vec![(sup_t, t), (sup_t, inf_t), (one, self.inf(passed_on))]
            }
            (Property::Euclidean, false) => {
                let passed_on = self.implies(sup_t, t);
                vec![(t, inf_t), (sup_t, inf_t), (one, self.inf(passed_on))]
            }
        };
        pairs
            .into_iter()
            .map(|(low, high)| self.at_most(low, high))
            .collect()
    }

    /// The modalities that take the infimum and the supremum of this support.
    fn operators(&self) -> [Unary; 2] {
        match self.support {
            Support::Truth => [Unary::Box(self.agent), Unary::Dia(self.agent)],
            Support::Falsity => [Unary::Dia(self.agent), Unary::Box(self.agent)],
        }
    }

    fn inf(&mut self, x: NodeId) -> NodeId {
        self.builder.unary(self.operators()[0], x)
    }

    fn sup(&mut self, x: NodeId) -> NodeId {
        self.builder.unary(self.operators()[1], x)
    }

    /// A formula whose support is the Gödel implication from that of `a` to that of `b`.
    fn implies(&mut self, a: NodeId, b: NodeId) -> NodeId {
        match self.support {
            Support::Truth => self.builder.binary(Binary::Imp, a, b),
            Support::Falsity => self.builder.binary(Binary::Coimp, b, a),
        }
    }

    /// A formula that holds just where the support of `low` is at most that of `high`.
    fn at_most(&mut self, low: NodeId, high: NodeId) -> NodeId {
        match self.support {
            Support::Truth => self.builder.binary(Binary::Imp, low, high),
            Support::Falsity => self.builder.binary(Binary::Imp, high, low),
        }
    }
}

/// The start of an edge with a scale that lies on a cycle of a transitive or Euclidean relation.
fn scale_on_cycle(
    model: &Model,
    relation: &Accessibility,
    budget: &Budget,
) -> Result<Option<WorldId>, Stop> {
    let properties = relation.properties;
    if !properties.has(Property::Transitive) && !properties.has(Property::Euclidean) {
        return Ok(None);
    }
    let edges = |from: WorldId| relation.edges(model, from).map(|(edge, _)| edge);
    // For each world, the start from which it was last reached.
    let mut reached_from = vec![None; model.world_count()];
    for start in model.world_ids() {
        budget.check()?;
        let scaled = edges(start).filter(|edge| !edge.scale.is_identity());
        let mut pending: Vec<WorldId> = scaled.map(|edge| edge.to).collect();
        while let Some(world) = pending.pop() {
            if world == start {
                return Ok(Some(start));
            } else if reached_from[world.index()].replace(start) != Some(start) {
                pending.extend(edges(world).map(|edge| edge.to));
            }
        }
    }
    Ok(None)
}
