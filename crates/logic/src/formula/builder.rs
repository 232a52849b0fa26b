//! Builds formulas bottom-up, sharing equal subformulas.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{AgentId, Binary, ConstId, Formula, Node, NodeId, Tables, Unary, VarId};
use crate::degree::{Degree, Value};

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
    tables: Tables,
    node_index: [HashTable<u32>; SHARDS],
    variable_index: [HashTable<(u32, NodeId)>; SHARDS],
    agent_index: FxHashMap<Box<str>, AgentId>,
    constant_index: FxHashMap<Value, NodeId>,
}

impl Builder {
    /// The nodes so far, operands first.
    #[inline]
    pub fn nodes(&self) -> &[Node] {
        &self.tables.nodes
    }

    /// The constant `1` or `0`.
    pub fn constant(&mut self, one: bool) -> NodeId {
        self.intern(if one { Node::One } else { Node::Zero })
    }

    /// The constant with this value.
    pub fn value(&mut self, value: Value) -> NodeId {
        let is_two_valued = value.truth == Degree::ZERO || value.truth == Degree::ONE;
        if is_two_valued && value.falsity == value.truth.complement() {
            return self.constant(value.truth == Degree::ONE);
        }
        let tables = &mut self.tables;
        let entry = self.constant_index.entry(value);
        *entry.or_insert_with_key(|value| {
            let id = ConstId(tables.constants.len() as u32);
            tables.constants.push(value.clone());
            tables.nodes.push(Node::Const(id));
            NodeId(tables.nodes.len() as u32 - 1)
        })
    }

    /// The agent of this name, which the caller has checked and normalised. The unnamed agent's
    /// name is empty.
    #[inline]
    pub fn agent(&mut self, name: &str) -> AgentId {
        if name.is_empty() {
            return AgentId::UNNAMED;
        }
        if let Some(&known) = self.agent_index.get(name) {
            return known;
        }
        self.tables.agents.push(name.into());
        let id = AgentId(self.tables.agents.len() as u32);
        self.agent_index.insert(name.into(), id);
        id
    }

    /// A prefix connective of another formula, as one of this builder.
    pub fn adopt(&mut self, formula: &Formula, op: Unary) -> Unary {
        op.map_agent(|_| self.agent(formula.agent_of(op)))
    }

    /// The variable of this name, which the caller has checked and normalised.
    pub fn variable(&mut self, name: &str) -> NodeId {
        let hash = FxBuildHasher.hash_one(name);
        let names = &mut self.tables.variables;
        let known =
            self.variable_index[shard(hash)].find(hash, |&(var, _)| &*names[var as usize] == name);
        if let Some(&(_, id)) = known {
            return id;
        }
        let var = names.len() as u32;
        let id = NodeId(self.tables.nodes.len() as u32);
        names.push(name.into());
        self.tables.nodes.push(Node::Var(VarId(var)));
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
        self.import_renaming(formula, |agent| agent)
    }

    /// [`Builder::import`], with `rename` of each agent's name in its place.
    fn import_renaming<'a>(
        &mut self,
        formula: &'a Formula,
        rename: impl Fn(&'a str) -> &'a str,
    ) -> NodeId {
        let mut agents = vec![AgentId::UNNAMED; formula.0.agents.len() + 1];
        for (agent, name) in formula.agents() {
            agents[agent.index()] = self.agent(rename(name));
        }
        let mut copies: Vec<NodeId> = Vec::with_capacity(formula.nodes().len());
        for &node in formula.nodes() {
            let copy = |operand: NodeId| copies[operand.index()];
            copies.push(match node {
                Node::Zero | Node::One => self.intern(node),
                Node::Const(id) => self.value(formula.constants()[id.index()].clone()),
                Node::Var(var) => self.variable(&formula.variables()[var.index()]),
                Node::Unary(op, a) => self.unary(op.map_agent(|own| agents[own.index()]), copy(a)),
                Node::Binary(op, a, b) => self.binary(op, copy(a), copy(b)),
            });
        }
        copies[formula.root().index()]
    }

    /// The conjunction of some nodes, grouped to the left. That of none is `1`.
    pub fn conjunction(&mut self, parts: impl IntoIterator<Item = NodeId>) -> NodeId {
        let and = |all, next| self.binary(Binary::And, all, next);
        let all = parts.into_iter().reduce(and);
        all.unwrap_or_else(|| self.constant(true))
    }

    /// The formula with this root. Nodes that it does not use are left behind.
    pub fn finish(&self, root: NodeId) -> Formula {
        self.tables.extract(root)
    }

    /// [`Builder::finish`] without the copy, for a caller that added just the nodes of one formula,
    /// in the order in which its text completes them.
    pub fn finish_in_order(mut self) -> Formula {
        // An agent is named before its modality is complete, so the names may be out of order.
        if !self.tables.agents.is_empty() {
            return self.finish(NodeId(self.tables.nodes.len() as u32 - 1));
        }
        let is_modal = |node: &Node| matches!(node, Node::Unary(op, _) if op.is_modal());
        self.tables.has_unnamed = self.nodes().iter().any(is_modal);
        Formula(self.tables)
    }

    /// Inlined, so that the caller's kind of node is known where it is hashed and compared.
    #[inline(always)]
    fn intern(&mut self, node: Node) -> NodeId {
        let hash = hash_of(node);
        let nodes = &mut self.tables.nodes;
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
        Node::Zero | Node::One | Node::Const(_) | Node::Var(_) => 0,
        Node::Unary(op, a) => {
            let code = match op {
                Unary::Neg => 0,
                Unary::Not => 1,
                Unary::Delta => 2,
                Unary::Box(agent) => u64::from(agent.0) << 35 | 3,
                Unary::Dia(agent) => u64::from(agent.0) << 35 | 4,
            };
            u64::from(a.0) << 3 | code
        }
        Node::Binary(op, a, b) => u64::from(b.0) << 32 ^ u64::from(a.0) << 3 ^ op as u64,
    })
}

impl Formula {
    /// A subformula as a formula of its own.
    pub fn subformula(&self, id: NodeId) -> Formula {
        self.0.extract(id)
    }

    /// This formula with the unnamed agent's modalities in place of those of `agent`.
    #[must_use]
    pub fn with_unnamed(&self, agent: &str) -> Formula {
        self.with_agents(|own| if own == agent { "" } else { own })
    }

    /// This formula with `rename` of each agent's name in its place. The unnamed agent's is empty.
    #[must_use]
    pub fn with_agents<'a>(&'a self, rename: impl Fn(&'a str) -> &'a str) -> Formula {
        let mut builder = Builder::default();
        let root = builder.import_renaming(self, rename);
        builder.finish(root)
    }
}

impl Tables {
    /// Renumbers what `root` reaches in left-to-right post-order.
    fn extract(&self, root: NodeId) -> Formula {
        const UNSEEN: NodeId = NodeId(u32::MAX);
        let mut copy = Tables::default();
        let mut moved = vec![UNSEEN; root.index() + 1];
        let mut moved_agents = vec![None; self.agents.len()];
        let mut path = vec![root];
        while let Some(&id) = path.last() {
            let node = self.nodes[id.index()];
            if let Some(operand) = node.operands().find(|a| moved[a.index()] == UNSEEN) {
                path.push(operand);
                continue;
            }
            path.pop();
            moved[id.index()] = NodeId(copy.nodes.len() as u32);
            let move_agent = |agent: AgentId| {
                let Some(named) = agent.index().checked_sub(1) else {
                    copy.has_unnamed = true;
                    return agent;
                };
                *moved_agents[named].get_or_insert_with(|| {
                    copy.agents.push(self.agents[named].clone());
                    AgentId(copy.agents.len() as u32)
                })
            };
            copy.nodes.push(match node {
                Node::Zero | Node::One => node,
                Node::Const(id) => {
                    copy.constants.push(self.constants[id.index()].clone());
                    Node::Const(ConstId(copy.constants.len() as u32 - 1))
                }
                Node::Var(var) => {
                    copy.variables.push(self.variables[var.index()].clone());
                    Node::Var(VarId(copy.variables.len() as u32 - 1))
                }
                Node::Unary(op, a) => Node::Unary(op.map_agent(move_agent), moved[a.index()]),
                Node::Binary(op, a, b) => Node::Binary(op, moved[a.index()], moved[b.index()]),
            });
        }
        Formula(copy)
    }
}
