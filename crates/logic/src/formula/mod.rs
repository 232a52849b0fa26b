//! Formulas, as arenas of shared nodes.
//!
//! A node's operands come before it, the root comes last, and every node is reachable from the
//! root. So a loop over the nodes is a bottom-up traversal, and nothing needs to recurse.

mod builder;
mod print;

pub use builder::Builder;
pub use print::Piece;

use crate::degree::{Degree, Value};
use crate::family::{Logic, LogicError, System};
use crate::id::id;

id! {
    /// The place of a node in [`Formula::nodes`].
    NodeId,
    /// The place of a variable's name in [`Formula::variables`].
    VarId,
    /// An agent of a formula. The named agents are numbered from 1.
    AgentId,
    /// The place of a constant's value in [`Formula::constants`].
    ConstId
}

impl AgentId {
    /// The agent of `[]` and `<>`, in every formula.
    pub const UNNAMED: AgentId = AgentId(0);
}

/// A prefix connective.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    /// De Morgan negation, `!`.
    Neg,
    /// Gödel negation, `~`.
    Not,
    /// Baaz delta, `^`.
    Delta,
    /// An agent's box, `[a]`.
    Box(AgentId),
    /// An agent's diamond, `<a>`.
    Dia(AgentId),
}

impl Unary {
    /// The unnamed agent's box, `[]`.
    pub const BOX: Unary = Unary::Box(AgentId::UNNAMED);
    /// The unnamed agent's diamond, `<>`.
    pub const DIA: Unary = Unary::Dia(AgentId::UNNAMED);

    /// Those that are not modalities.
    pub const PROPOSITIONAL: [Unary; 3] = [Unary::Neg, Unary::Not, Unary::Delta];

    /// Whether it looks at successors.
    #[inline]
    pub fn is_modal(self) -> bool {
        self.agent().is_some()
    }

    /// Whose modality it is, if it is one.
    #[inline]
    pub fn agent(self) -> Option<AgentId> {
        match self {
            Unary::Neg | Unary::Not | Unary::Delta => None,
            Unary::Box(agent) | Unary::Dia(agent) => Some(agent),
        }
    }

    /// The same connective, with another agent if it has one.
    #[must_use]
    pub fn map_agent(self, map: impl FnOnce(AgentId) -> AgentId) -> Unary {
        match self {
            Unary::Neg | Unary::Not | Unary::Delta => self,
            Unary::Box(agent) => Unary::Box(map(agent)),
            Unary::Dia(agent) => Unary::Dia(map(agent)),
        }
    }
}

/// An infix connective.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    /// Conjunction, `&`.
    And,
    /// Disjunction, `|`.
    Or,
    /// Implication, `->`.
    Imp,
    /// Co-implication, `-<`.
    Coimp,
    /// Equivalence, `<->`.
    Iff,
}

/// A subformula, given by its main connective.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The constant with value (0, 1).
    Zero,
    /// The constant with value (1, 0).
    One,
    /// A constant with any other value.
    Const(ConstId),
    /// A variable.
    Var(VarId),
    /// A prefix connective and its operand.
    Unary(Unary, NodeId),
    /// An infix connective and its operands.
    Binary(Binary, NodeId, NodeId),
}

impl Node {
    /// The operands, from left to right.
    pub fn operands(self) -> impl DoubleEndedIterator<Item = NodeId> {
        match self {
            Node::Zero | Node::One | Node::Const(_) | Node::Var(_) => [None, None],
            Node::Unary(_, a) => [Some(a), None],
            Node::Binary(_, a, b) => [Some(a), Some(b)],
        }
        .into_iter()
        .flatten()
    }
}

/// A formula of KG²±. It prints in the canonical syntax.
// Nodes, variables, agents and constants are numbered in the order in which the printed text completes them, so two
// formulas are equal as data just when they print alike.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Formula(Tables);

/// The nodes of a formula or a builder, and what their numbers stand for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Tables {
    nodes: Vec<Node>,
    variables: Vec<Box<str>>,
    /// The named agents, and whether the unnamed one has a modality too.
    agents: Vec<Box<str>>,
    has_unnamed: bool,
    constants: Vec<Value>,
}

impl Formula {
    /// Every distinct subformula, operands first.
    pub fn nodes(&self) -> &[Node] {
        &self.0.nodes
    }

    /// One subformula.
    pub fn node(&self, id: NodeId) -> Node {
        self.0.nodes[id.index()]
    }

    /// The whole formula's node.
    pub fn root(&self) -> NodeId {
        NodeId(self.0.nodes.len() as u32 - 1)
    }

    /// The names of the variables, in the order in which they first occur.
    pub fn variables(&self) -> &[Box<str>] {
        &self.0.variables
    }

    /// The agents whose modalities occur, in increasing order, with their names.
    pub fn agents(&self) -> impl Iterator<Item = (AgentId, &str)> {
        let ids = (u32::from(!self.0.has_unnamed)..=self.0.agents.len() as u32).map(AgentId);
        ids.map(|agent| (agent, self.agent_name(agent)))
    }

    /// An agent's name. The unnamed agent's is empty.
    pub fn agent_name(&self, agent: AgentId) -> &str {
        let named = agent.index().checked_sub(1);
        named.map_or("", |at| &self.0.agents[at])
    }

    /// The name of a connective's agent. It is empty if there is no named one.
    pub fn agent_of(&self, op: Unary) -> &str {
        op.agent().map_or("", |agent| self.agent_name(agent))
    }

    /// Whether some modality occurs.
    pub fn is_modal(&self) -> bool {
        self.agents().next().is_some()
    }

    /// The values of the constants other than `0` and `1`.
    pub fn constants(&self) -> &[Value] {
        &self.0.constants
    }

    /// The degrees other than 0 and 1 that are half of a constant, in increasing order.
    pub fn degrees(&self) -> Vec<Degree> {
        let halves = self
            .constants()
            .iter()
            .flat_map(|value| [&value.truth, &value.falsity]);
        let inner = halves.filter(|&half| *half != Degree::ZERO && *half != Degree::ONE);
        let mut degrees: Vec<Degree> = inner.cloned().collect();
        degrees.sort_unstable();
        degrees.dedup();
        degrees
    }

    /// For each subformula, its number of variables, constants and connectives, up to `u64::MAX`.
    /// Sharing can make that exponential in the number of nodes.
    pub fn sizes(&self) -> Vec<u64> {
        let mut sizes: Vec<u64> = Vec::with_capacity(self.nodes().len());
        for node in self.nodes() {
            let below = node.operands().map(|a| sizes[a.index()]);
            sizes.push(below.fold(1, u64::saturating_add));
        }
        sizes
    }

    /// The number of variables, constants and connectives in the whole, up to `u64::MAX`.
    pub fn size(&self) -> u64 {
        self.sizes()[self.root().index()]
    }

    /// The greatest number of modalities nested in each other.
    pub fn modal_depth(&self) -> usize {
        let mut depths: Vec<u32> = Vec::with_capacity(self.0.nodes.len());
        for node in &self.0.nodes {
            let below = node.operands().map(|a| depths[a.index()]).fold(0, u32::max);
            depths.push(below + u32::from(matches!(node, Node::Unary(op, _) if op.is_modal())));
        }
        depths[self.root().index()] as usize
    }
}

impl Logic {
    /// Fails if the options contradict each other, or the formula is not in this logic's language.
    pub fn admits(&self, formula: &Formula) -> Result<(), LogicError> {
        self.validate()?;
        let negation = |node: &Node| matches!(node, Node::Unary(Unary::Neg, _));
        if self.system == System::Kbig && formula.nodes().iter().any(negation) {
            return Err(LogicError::NoNegation);
        }
        if self.is_classical() && !formula.constants().is_empty() {
            return Err(LogicError::NoDegrees);
        }
        Ok(())
    }
}
