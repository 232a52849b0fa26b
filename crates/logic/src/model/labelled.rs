//! The edges that carry a label: the name of an agent, a scale, or both.
//!
//! They are kept apart, in one sorted list, so that the other edges stay small.

use std::collections::BTreeMap;

use super::adjacency::{Link, earliest, merged};
use super::{Edge, Label, Rank, Ranks, Scale, WorldId};

/// The labelled edges given so far, by agent and then by scale.
#[derive(Clone, Debug, Default)]
pub struct LabelledLinks(BTreeMap<Box<str>, BTreeMap<Scale, Vec<Link>>>);

impl LabelledLinks {
    /// Adds a link.
    pub fn push(&mut self, label: Label<'_>, link: Link) {
        if !self.0.contains_key(label.agent) {
            self.0.insert(label.agent.into(), BTreeMap::new());
        }
        if let Some(by_scale) = self.0.get_mut(label.agent) {
            by_scale.entry(label.scale.clone()).or_default().push(link);
        }
    }

    /// Each link.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Link> {
        self.0.values_mut().flat_map(BTreeMap::values_mut).flatten()
    }

    /// The edges, and the earliest two links that give one edge two weights.
    pub(super) fn finish(self, rank: impl Fn(u32) -> Rank) -> (Labelled, Option<[Link; 2]>) {
        let mut labelled = Labelled::default();
        let mut clashes = Vec::new();
        for (agent, by_scale) in self.0 {
            for (scale, links) in by_scale {
                let (links, clash) = merged(links, &rank);
                clashes.push(clash);
                labelled.edges.extend(links.iter().map(|link| Entry {
                    from: link.from,
                    agent: labelled.agents.len() as u32,
                    to: link.to,
                    scale: labelled.scales.len() as u32,
                    weights: link.weights.map(&rank),
                }));
                labelled.scales.push(scale);
            }
            labelled.agents.push(agent);
        }
        labelled.edges.sort_unstable();
        for (at, edge) in labelled.edges.iter().enumerate() {
            labelled.starts.resize(edge.from.index() + 1, at);
        }
        (labelled, earliest(clashes))
    }
}

/// An edge, with the places of its agent and its scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    from: WorldId,
    agent: u32,
    to: WorldId,
    scale: u32,
    weights: Ranks,
}

/// The labelled edges of a model.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Labelled {
    /// In increasing order.
    pub agents: Vec<Box<str>>,
    pub scales: Vec<Scale>,
    /// In increasing order.
    edges: Vec<Entry>,
    /// Where the edges of each world start, as far as the last world that has one.
    starts: Vec<usize>,
}

impl Labelled {
    pub fn len(&self) -> usize {
        self.edges.len()
    }

    /// The edges that leave a world: one agent's, or with `None` those of all.
    pub fn from(
        &self,
        world: WorldId,
        agent: Option<&str>,
    ) -> impl Iterator<Item = Edge<'_>> + Clone + use<'_> {
        let place = |agent: &str| self.agents.binary_search_by(|known| (**known).cmp(agent));
        let agents = match agent.map(place) {
            None => 0..self.agents.len() as u32,
            Some(Ok(place)) => place as u32..place as u32 + 1,
            Some(Err(_)) => 0..0,
        };
        let start = |world: usize| self.starts.get(world).copied().unwrap_or(self.edges.len());
        let own = &self.edges[start(world.index())..start(world.index() + 1)];
        let before = |agent: u32| own.partition_point(|edge| edge.agent < agent);
        own[before(agents.start)..before(agents.end)]
            .iter()
            .map(|entry| Edge {
                to: entry.to,
                weights: entry.weights,
                agent: &self.agents[entry.agent as usize],
                scale: &self.scales[entry.scale as usize],
            })
    }

    pub fn weights_mut(&mut self) -> impl Iterator<Item = &mut Ranks> {
        self.edges.iter_mut().map(|edge| &mut edge.weights)
    }
}
