//! Formulas, as arenas of shared nodes.
//!
//! A node's operands come before it, the root comes last, and every node is reachable from the
//! root. So a loop over the nodes is a bottom-up traversal, and nothing needs to recurse.

mod builder;
mod print;
mod size;

pub use builder::Builder;
pub use print::Piece;

/// The place of a node in its formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

/// The place of a variable's name in its formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VarId(pub u32);

impl NodeId {
    /// The index into [`Formula::nodes`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl VarId {
    /// The index into [`Formula::variables`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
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
    /// Box, `[]`.
    Box,
    /// Diamond, `<>`.
    Dia,
}

impl Unary {
    /// Whether it looks at successors.
    pub fn is_modal(self) -> bool {
        matches!(self, Unary::Box | Unary::Dia)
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
            Node::Zero | Node::One | Node::Var(_) => [None, None],
            Node::Unary(_, a) => [Some(a), None],
            Node::Binary(_, a, b) => [Some(a), Some(b)],
        }
        .into_iter()
        .flatten()
    }
}

/// A formula of KG²±. It prints in the canonical syntax.
// Nodes and variables are numbered in the order in which the printed text completes them, so two
// formulas are equal as data just when they print alike.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Formula {
    nodes: Vec<Node>,
    variables: Vec<Box<str>>,
}

impl Formula {
    /// Every distinct subformula, operands first.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// One subformula.
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id.index()]
    }

    /// The whole formula's node.
    pub fn root(&self) -> NodeId {
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// The names of the variables, in the order in which they first occur.
    pub fn variables(&self) -> &[Box<str>] {
        &self.variables
    }

    /// The greatest number of modalities nested in each other.
    pub fn modal_depth(&self) -> usize {
        let mut depths: Vec<u32> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let below = node
                .operands()
                .map(|a| depths[a.index()])
                .max()
                .unwrap_or(0);
            depths.push(below + u32::from(matches!(node, Node::Unary(op, _) if op.is_modal())));
        }
        depths[self.root().index()] as usize
    }
}
