//! Builds formulas bottom-up, sharing equal subformulas.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Binary, Formula, Node, NodeId, Unary, VarId};

/// Each index is split in this many tables. A table cannot be interrupted while it grows, and one
/// table for millions of nodes would overrun a time limit.
const SHARDS: usize = 32;

/// Picks by bits of the hash that a table itself does not use.
#[inline(always)]
fn shard(hash: u64) -> usize {
    (hash >> 50) as usize % SHARDS
}

/// An arena in which equal subformulas get the same [`NodeId`].
#[derive(Clone, Debug, Default)]
pub struct Builder {
    nodes: Vec<Node>,
    node_index: [HashTable<u32>; SHARDS],
    variables: Vec<Box<str>>,
    variable_index: [HashTable<(u32, NodeId)>; SHARDS],
}

impl Builder {
    /// The nodes so far, operands first.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The constant `1` or `0`.
    pub fn constant(&mut self, one: bool) -> NodeId {
        self.intern(if one { Node::One } else { Node::Zero })
    }

    /// The variable of this name, which the caller has checked and normalised.
    pub fn variable(&mut self, name: &str) -> NodeId {
        let hash = FxBuildHasher.hash_one(name);
        let names = &mut self.variables;
        let known =
            self.variable_index[shard(hash)].find(hash, |&(var, _)| &*names[var as usize] == name);
        if let Some(&(_, id)) = known {
            return id;
        }
        let var = names.len() as u32;
        let id = NodeId(self.nodes.len() as u32);
        names.push(name.into());
        self.nodes.push(Node::Var(VarId(var)));
        let rehash = |&(var, _): &(u32, NodeId)| FxBuildHasher.hash_one(&*names[var as usize]);
        self.variable_index[shard(hash)].insert_unique(hash, (var, id), rehash);
        id
    }

    /// A prefix connective applied to a node.
    pub fn unary(&mut self, op: Unary, a: NodeId) -> NodeId {
        self.intern(Node::Unary(op, a))
    }

    /// An infix connective applied to two nodes.
    pub fn binary(&mut self, op: Binary, a: NodeId, b: NodeId) -> NodeId {
        self.intern(Node::Binary(op, a, b))
    }

    /// Copies a whole formula in, and returns its root.
    pub fn import(&mut self, formula: &Formula) -> NodeId {
        let mut copies: Vec<NodeId> = Vec::with_capacity(formula.nodes.len());
        for &node in &formula.nodes {
            copies.push(match node {
                Node::Zero | Node::One => self.intern(node),
                Node::Var(var) => self.variable(&formula.variables[var.index()]),
                Node::Unary(op, a) => self.unary(op, copies[a.index()]),
                Node::Binary(op, a, b) => self.binary(op, copies[a.index()], copies[b.index()]),
            });
        }
        copies[formula.root().index()]
    }

    /// The formula with this root. Nodes that it does not use are left behind.
    pub fn finish(&self, root: NodeId) -> Formula {
        extract(&self.nodes, &self.variables, root)
    }

    /// [`Builder::finish`] without the copy, for a caller that added just the nodes of one formula,
    /// in the order in which its text completes them.
    pub fn finish_in_order(self) -> Formula {
        Formula {
            nodes: self.nodes,
            variables: self.variables,
        }
    }

    /// Inlined, so that the caller's kind of node is known where it is hashed and compared.
    #[inline(always)]
    fn intern(&mut self, node: Node) -> NodeId {
        let hash = hash_of(node);
        let nodes = &mut self.nodes;
        if let Some(&id) = self.node_index[shard(hash)].find(hash, |&id| nodes[id as usize] == node)
        {
            return NodeId(id);
        }
        let id = nodes.len() as u32;
        nodes.push(node);
        self.node_index[shard(hash)].insert_unique(hash, id, |&id| hash_of(nodes[id as usize]));
        NodeId(id)
    }
}

#[inline(always)]
fn hash_of(node: Node) -> u64 {
    FxBuildHasher.hash_one(match node {
        Node::Zero | Node::One | Node::Var(_) => 0,
        Node::Unary(op, a) => u64::from(a.0) << 3 | op as u64,
        Node::Binary(op, a, b) => u64::from(b.0) << 32 ^ u64::from(a.0) << 3 ^ op as u64,
    })
}

impl Formula {
    /// A subformula as a formula of its own.
    pub fn subformula(&self, id: NodeId) -> Formula {
        extract(&self.nodes, &self.variables, id)
    }
}

/// Renumbers what `root` reaches in left-to-right post-order.
fn extract(nodes: &[Node], names: &[Box<str>], root: NodeId) -> Formula {
    const UNSEEN: NodeId = NodeId(u32::MAX);
    let mut formula = Formula {
        nodes: Vec::new(),
        variables: Vec::new(),
    };
    let mut moved = vec![UNSEEN; root.index() + 1];
    let mut path = vec![root];
    while let Some(&id) = path.last() {
        let node = nodes[id.index()];
        if let Some(operand) = node.operands().find(|a| moved[a.index()] == UNSEEN) {
            path.push(operand);
            continue;
        }
        path.pop();
        moved[id.index()] = NodeId(formula.nodes.len() as u32);
        formula.nodes.push(match node {
            Node::Zero | Node::One => node,
            Node::Var(var) => {
                formula.variables.push(names[var.index()].clone());
                Node::Var(VarId(formula.variables.len() as u32 - 1))
            }
            Node::Unary(op, a) => Node::Unary(op, moved[a.index()]),
            Node::Binary(op, a, b) => Node::Binary(op, moved[a.index()], moved[b.index()]),
        });
    }
    formula
}
