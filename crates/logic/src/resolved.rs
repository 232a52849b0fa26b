//! A question with its options worked out: one formula, and one table of relations.
//!
//! The engine, the checker and the judge of models all start from this. None of them looks at a
//! flag, or counts on there being two relations.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::assumptions::Assumptions;
use crate::budget::{Budget, Stop};
use crate::conditions::Properties;
use crate::degree::Degree;
use crate::family::{Branching, Logic, LogicError, Relation, Support};
use crate::formula::{AgentId, Binary, Builder, Formula, Node, NodeId};
use crate::id::id;
use crate::model::{Edge, Model, Rank, WorldId};
use crate::question::Question;

id! {
    /// The place of a relation in [`Resolved::relations`].
    RelationId
}

/// One accessibility relation of the question's frames.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Accessibility {
    /// Whose it is. The unnamed agent has the empty name.
    pub agent: Box<str>,
    /// Which of the agent's two it is. If the logic has one for each agent, that is R⁺.
    pub sign: Relation,
    /// Whether it takes only 0 and 1.
    pub crisp: bool,
    /// Its properties, with those that they imply.
    pub properties: Properties,
}

impl Accessibility {
    /// The edges that leave a world of a model and weigh more than 0, with their weights.
    pub fn edges<'m>(
        &self,
        model: &'m Model,
        from: WorldId,
    ) -> impl Iterator<Item = (Edge<'m>, Rank)> + use<'m> {
        let sign = self.sign as usize;
        let edges = model.edges_of(&self.agent, from);
        edges.filter_map(move |edge| (edge.weights[sign] > 0).then_some((edge, edge.weights[sign])))
    }
}

/// A question, ready to be decided or to have its evidence judged.
#[derive(Clone, Debug)]
pub struct Resolved<'a> {
    /// What is asked.
    pub question: Question,
    /// A formula that has the goal and the premises among its subformulas.
    pub formula: Cow<'a, Formula>,
    /// The formula that is asked about.
    pub goal: NodeId,
    /// The conjunction of the global premises.
    pub global: Option<NodeId>,
    /// The conjunction of the local premises.
    pub local: Option<NodeId>,
    /// The relations, agent by agent: first those of the formula's agents, in their order.
    pub relations: Vec<Accessibility>,
    /// The logic and the assumptions as they were given, for headers and messages.
    pub(crate) logic: Logic,
    pub(crate) assumptions: &'a Assumptions,
    pub(crate) asked: &'a Formula,
    /// For each agent of the formula, the relation along which it reads each support.
    reads: Vec<[RelationId; 2]>,
}

impl<'a> Resolved<'a> {
    /// Fails if the options contradict each other, or a formula is not in the logic's language.
    pub fn new(
        question: Question,
        logic: &Logic,
        assumptions: &'a Assumptions,
        asked: &'a Formula,
    ) -> Result<Resolved<'a>, LogicError> {
        let resolved = Resolved::within(question, logic, assumptions, asked, &Budget::default())?;
        Ok(resolved.expect("there is no limit"))
    }

    /// [`Resolved::new`], which the budget may stop, as very many premises take long to join.
    pub fn within(
        question: Question,
        logic: &Logic,
        assumptions: &'a Assumptions,
        asked: &'a Formula,
        budget: &Budget,
    ) -> Result<Result<Resolved<'a>, Stop>, LogicError> {
        logic.admits(asked)?;
        assumptions.validate(logic)?;
        let mut resolved = Resolved {
            question,
            formula: Cow::Borrowed(asked),
            goal: asked.root(),
            global: None,
            local: None,
            relations: Vec::new(),
            logic: *logic,
            assumptions,
            asked,
            reads: Vec::new(),
        };
        if assumptions.has_premises()
            && let Err(stop) = resolved.join_premises(budget)
        {
            return Ok(Err(stop));
        }
        resolved.list_relations();
        Ok(Ok(resolved))
    }

    /// Makes the formula `(goal & global) & local`, with `1` for what is missing.
    fn join_premises(&mut self, budget: &Budget) -> Result<(), Stop> {
        let mut builder = Builder::default();
        let mut whole = builder.import(self.asked);
        for premises in [&self.assumptions.global, &self.assumptions.local] {
            let mut roots = Vec::new();
            for (step, premise) in premises.iter().enumerate() {
                budget.check_at(step)?;
                roots.push(builder.import(premise));
            }
            let all = builder.conjunction(roots);
            whole = builder.binary(Binary::And, whole, all);
        }
        let formula = builder.finish(whole);
        let halves = |id: NodeId| match formula.node(id) {
            Node::Binary(_, left, right) => (left, right),
            _ => unreachable!("it was built as a conjunction"),
        };
        let (rest, local) = halves(formula.root());
        let (goal, global) = halves(rest);
        self.goal = goal;
        self.global = (!self.assumptions.global.is_empty()).then_some(global);
        self.local = (!self.assumptions.local.is_empty()).then_some(local);
        self.formula = Cow::Owned(formula);
        Ok(())
    }

    /// Lists the relations of each agent that a formula or a condition names. If there is none,
    /// the question is about the unnamed agent.
    fn list_relations(&mut self) {
        let mut relations = Vec::new();
        for (agent, name) in self.formula.agents() {
            let first = RelationId(relations.len() as u32);
            relations.extend(self.relations_of(name));
            let last = RelationId(relations.len() as u32 - 1);
            self.reads.resize(agent.index() + 1, [first, last]);
        }
        let mut listed: FxHashSet<&str> = self.formula.agents().map(|(_, name)| name).collect();
        for condition in self.assumptions.frames.iter() {
            if let Some(name) = condition.agent.as_deref()
                && listed.insert(name)
            {
                relations.extend(self.relations_of(name));
            }
        }
        if relations.is_empty() {
            relations = self.relations_of("");
        }
        self.relations = relations;
    }

    /// The relations that an agent has in the question's logic, whether or not it is named.
    pub(crate) fn relations_of(&self, agent: &str) -> Vec<Accessibility> {
        let relation = |&sign: &Relation| Accessibility {
            agent: agent.into(),
            sign,
            crisp: self.logic.is_crisp(sign),
            properties: self.assumptions.frames.properties(&self.logic, agent, sign),
        };
        self.logic.relations().iter().map(relation).collect()
    }

    /// The relation along which an agent's modalities read a support.
    pub fn relation(&self, agent: AgentId, support: Support) -> RelationId {
        self.reads[agent.index()][support as usize]
    }

    /// The supports in which a premise holds, and which decide the verdict.
    pub fn supports(&self) -> &'static [Support] {
        self.logic.supports()
    }

    /// Whether every variable is true or false, so that truth settles falsity.
    pub fn is_classical(&self) -> bool {
        self.logic.is_classical()
    }

    /// Whether a model repeats each agent's R⁺ as its R⁻.
    pub fn mirrors_relations(&self) -> bool {
        self.logic.is_mono()
    }

    /// Whether every infimum and supremum over successors is reached.
    pub fn is_finitely_branching(&self) -> bool {
        self.logic.branching == Branching::Finite
    }

    /// Whether some relation has a property.
    pub fn has_laws(&self) -> bool {
        self.relations
            .iter()
            .any(|relation| !relation.properties.is_empty())
    }

    /// Whether there is a frame condition or a premise.
    pub fn has_assumptions(&self) -> bool {
        !self.assumptions.is_empty()
    }

    /// The same question, about finitely branching frames.
    #[must_use]
    pub fn on_finite_frames(&self) -> Resolved<'a> {
        let mut finite = self.clone();
        finite.logic.branching = Branching::Finite;
        finite
    }

    /// The degrees other than 0 and 1 that are half of a constant, in increasing order.
    pub fn constants(&self) -> Vec<Degree> {
        self.formula.degrees()
    }

    /// For each subformula, which of its supports go into those `wanted` of the subformulas `roots`.
    pub fn supports_read(&self, roots: &[NodeId], wanted: &[Support]) -> Vec<[bool; 2]> {
        let mut read = vec![[false; 2]; self.formula.nodes().len()];
        for root in roots {
            read[root.index()] = Support::BOTH.map(|support| wanted.contains(&support));
        }
        for (at, node) in self.formula.nodes().iter().enumerate().rev() {
            let own = read[at];
            for support in Support::BOTH {
                let below = node.operand_support(support, self.is_classical());
                for operand in node.operands() {
                    read[operand.index()][below as usize] |= own[support as usize];
                }
            }
        }
        read
    }

    /// The goal, and the conjunction of each kind of premise that there is.
    pub fn roots(&self) -> Vec<NodeId> {
        [Some(self.goal), self.global, self.local]
            .into_iter()
            .flatten()
            .collect()
    }
}
