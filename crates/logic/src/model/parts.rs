//! The parts of a model, in which a degree is still a *handle*: any number that stands for it.

use std::collections::BTreeMap;

use super::adjacency::{Link, Links};
use super::labelled::LabelledLinks;
use super::{Label, Model, Rank, Valuation, WorldId};
use crate::crew::Crew;
use crate::degree::Degree;

/// A model whose edges are not yet sorted.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    /// The worlds.
    pub worlds: Names,
    /// The unnamed agent's edges without a scale.
    links: Links,
    /// The other edges.
    labelled: LabelledLinks,
    /// The variables. Their values must be ranks, in the order of the worlds, before [`Parts::finish`].
    pub valuations: Vec<Valuation>,
    /// The degrees to which a world rounds its modalities.
    pub grids: BTreeMap<WorldId, Vec<u32>>,
}

impl Parts {
    /// Adds an edge with this label.
    #[inline]
    pub fn link(&mut self, label: Label<'_>, link: Link) {
        if label.is_bare() {
            self.links.push(link)
        } else {
            self.labelled.push(label, link)
        }
    }

    /// Each edge so far. If the world that one leaves is changed, call [`Parts::refile`].
    pub fn links_mut(&mut self) -> impl Iterator<Item = &mut Link> {
        self.links.iter_mut().chain(self.labelled.iter_mut())
    }

    /// Links are filed by where they start. This files them anew, in the order of their places.
    pub fn refile(&mut self) {
        let mut old = std::mem::take(&mut self.links);
        let mut links: Vec<Link> = old.iter_mut().map(|link| *link).collect();
        drop(old);
        links.sort_by_key(|link| link.place);
        links.into_iter().for_each(|link| self.links.push(link));
    }

    /// The model, and the earliest two links that give one edge two weights. Of those, the first stands.
    /// `degrees` rise from 0 to 1, and `rank` gives the place of a handle's degree among them.
    pub fn finish(
        mut self,
        degrees: Vec<Degree>,
        rank: impl Fn(u32) -> Rank + Sync,
        crew: Crew,
    ) -> (Model, Option<[Link; 2]>) {
        let inner = 1..degrees.len() as Rank - 1;
        for grid in self.grids.values_mut() {
            grid.iter_mut().for_each(|handle| *handle = rank(*handle));
            grid.retain(|rank| inner.contains(rank));
            grid.sort_unstable();
            grid.dedup();
        }
        let (edges, clash) = self.links.finish(self.worlds.len(), crew, &rank);
        let (labelled, labelled_clash) = self.labelled.finish(rank);
        let model = Model {
            degrees,
            worlds: self.worlds,
            edges,
            labelled,
            valuations: self.valuations,
            grids: self.grids,
        };
        (model, clash.or(labelled_clash))
    }
}

/// The names of worlds end to end, and where each ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    /// How many there are.
    #[expect(clippy::len_without_is_empty, reason = "it serves as the next number")]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// A world's name.
    #[inline]
    pub fn get(&self, world: WorldId) -> &str {
        let start = world
            .index()
            .checked_sub(1)
            .map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[world.index()]]
    }

    /// Adds a world.
    pub fn push(&mut self, name: &str) -> WorldId {
        self.text.push_str(name);
        self.ends.push(self.text.len());
        WorldId(self.ends.len() as u32 - 1)
    }
}
