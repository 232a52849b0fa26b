//! The sketches of a graph search, and how to find one that meets a query.
//!
//! Invariant: while a sketch lives, it is found again by the query that it was made for. So no
//! query has two living sketches, and the graph is finite.

use std::hash::BuildHasher;

use paragodel_logic::resolved::RelationId;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::layer::{Query, Sketch};
use crate::sat::Lit;
use crate::search::cache::{BLOCK, Block, Indexed, MOST_BLOCKS, Members};
use crate::terms::{Height, Term};

/// The place of a node in the [`Store`].
pub type NodeId = u32;

/// In place of a node: there is none.
pub const NONE: NodeId = u32::MAX;

/// How many nodes that meet a query are offered, before a new sketch is thought quicker.
const MOST_OFFERS: usize = 8;

/// A world's part in a cluster: see [`Treatment::is_clustered`](crate::laws::Treatment::is_clustered).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// It was not reached along a clustered relation.
    Free,
    /// It is in a cluster, but the world before it may not see all of the cluster. So it asks for
    /// its own successors.
    Entry(RelationId),
    /// It is in a cluster that the world before it sees whole. So it asks for no successors along
    /// the relation: its siblings serve.
    Member(RelationId),
}

/// Tells queries apart, whatever the order of their literals. Now and then two may share a key.
pub fn key(query: Query, role: Role) -> u64 {
    let mix = |x: u64| {
        (x ^ x >> 29)
            .wrapping_mul(0xbf58_476d_1ce4_e5b9)
            .rotate_left(31)
    };
    let literals = query
        .literals()
        .map(|lit| mix(mix(lit.index() as u64 + 0x9e37_79b9_7f4a_7c15)));
    literals.fold(FxBuildHasher.hash_one(role), u64::wrapping_add)
}

/// A sketch, and the nodes that meet its demands.
pub struct Node {
    pub key: u64,
    pub role: Role,
    /// Its needed modal literals in increasing order, with the heights of their points.
    pub modal: Vec<(Lit, Height)>,
    pub values: Vec<(Term, Height)>,
    /// For each modal literal, the successor that it asked for, or [`NONE`].
    pub links: Vec<NodeId>,
    /// Whether each of its demands has been given a successor. Some may have died since.
    pub is_expanded: bool,
    pub is_alive: bool,
    /// The node that wants it as a successor. If the owner has died, expanding it can wait.
    pub owner: NodeId,
    /// Until the work has reached this, a successor's death does not put it back on the agenda.
    pub next_repair: u64,
}

impl Node {
    fn bytes(&self) -> usize {
        size_of_val(&self.modal[..]) + size_of_val(&self.values[..]) + size_of_val(&self.links[..])
    }
}

/// One block of nodes, as the cache indexes them.
#[derive(Default)]
struct Group {
    block: Block,
    alive: Members,
    expanded: Members,
}

#[derive(Default)]
pub struct Store {
    pub nodes: Vec<Node>,
    groups: Vec<Group>,
    /// The groups that have a living node or are not yet full, oldest first.
    searched: Vec<usize>,
    by_key: FxHashMap<u64, NodeId>,
    /// What the nodes and groups hold.
    held: usize,
}

impl Store {
    pub fn bytes(&self) -> usize {
        self.held
            + size_of_val(&self.nodes[..])
            + self.by_key.capacity() * size_of::<(u64, NodeId)>()
    }

    #[inline]
    pub fn get(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }

    #[inline]
    pub fn get_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id as usize]
    }

    #[inline]
    pub fn is_alive(&self, id: NodeId) -> bool {
        self.nodes
            .get(id as usize)
            .is_some_and(|node| node.is_alive)
    }

    /// Whether each of the node's demands has a living successor.
    pub fn is_complete(&self, id: NodeId) -> bool {
        let node = self.get(id);
        node.is_expanded
            && node
                .links
                .iter()
                .all(|&link| link == NONE || self.is_alive(link))
    }

    pub fn add(&mut self, indexed: &Indexed, key: u64, role: Role, sketch: &Sketch) -> NodeId {
        let id = self.nodes.len();
        if id.is_multiple_of(BLOCK) {
            self.searched.push(self.groups.len());
            self.groups.push(Group::default());
        }
        let group = &mut self.groups[id / BLOCK];
        self.held -= group.block.bytes();
        group.block.insert(indexed, id % BLOCK, &sketch.needed);
        group.alive.insert(id % BLOCK);
        let mut modal = sketch.modal.clone();
        modal.sort_unstable();
        let node = Node {
            key,
            role,
            links: vec![NONE; modal.len()],
            modal,
            values: sketch.values.clone(),
            is_expanded: false,
            is_alive: true,
            owner: NONE,
            next_repair: 0,
        };
        self.held += group.block.bytes() + node.bytes();
        self.nodes.push(node);
        self.by_key.insert(key, id as NodeId);
        id as NodeId
    }

    pub fn mark_expanded(&mut self, id: NodeId) {
        self.get_mut(id).is_expanded = true;
        self.groups[id as usize / BLOCK]
            .expanded
            .insert(id as usize % BLOCK);
    }

    /// Drops a node whose sketch has failed. The links to it stay, until their nodes are repaired.
    pub fn kill(&mut self, id: NodeId) {
        let node = &mut self.nodes[id as usize];
        self.held -= node.bytes();
        node.is_alive = false;
        node.modal = Vec::new();
        node.values = Vec::new();
        node.links = Vec::new();
        if self.by_key.get(&node.key) == Some(&id) {
            self.by_key.remove(&node.key);
        }
        let number = id as usize / BLOCK;
        let is_full = self.nodes.len() >= (number + 1) * BLOCK;
        let group = &mut self.groups[number];
        group.alive.remove(id as usize % BLOCK);
        if group.alive.is_empty() && is_full {
            self.held -= std::mem::take(&mut group.block).bytes();
            self.searched.retain(|&other| other != number);
        }
    }

    /// Whether a living node is known to make all of these indexed literals true.
    #[inline]
    pub fn meets(
        &self,
        indexed: &Indexed,
        id: NodeId,
        literals: impl Iterator<Item = Lit>,
    ) -> bool {
        let mut only = Members::default();
        only.insert(id as usize % BLOCK);
        !self.groups[id as usize / BLOCK]
            .block
            .meeting(indexed, only, literals)
            .is_empty()
    }

    /// The living node that was made for this very query.
    pub fn made_for(
        &self,
        indexed: &Indexed,
        key: u64,
        query: Query,
        role: Role,
    ) -> Option<NodeId> {
        let fits =
            |&id: &NodeId| self.get(id).role == role && self.meets(indexed, id, query.literals());
        self.by_key.get(&key).copied().filter(fits)
    }

    /// Lists in `offers` a few living nodes that meet the query, the expanded ones first. Returns
    /// how many blocks were looked at.
    pub fn offer(
        &self,
        indexed: &Indexed,
        query: Query,
        role: Role,
        offers: &mut Vec<NodeId>,
    ) -> usize {
        offers.clear();
        let mut looked = 0;
        for &number in self.searched.iter().rev().take(MOST_BLOCKS) {
            looked += 1;
            let group = &self.groups[number];
            let mut meeting = group.block.meeting(indexed, group.alive, query.literals());
            while let Some(member) = meeting.and(group.expanded).first().or(meeting.first())
                && offers.len() < MOST_OFFERS
            {
                meeting.remove(member);
                let id = (number * BLOCK + member) as NodeId;
                offers.extend((self.get(id).role == role).then_some(id));
            }
            if offers.len() == MOST_OFFERS || offers.iter().any(|&id| self.get(id).is_expanded) {
                break;
            }
        }
        offers.sort_by_key(|&id| !self.get(id).is_expanded);
        looked
    }
}
