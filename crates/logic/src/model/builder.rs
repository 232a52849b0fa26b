//! Collects a model's parts in any order, then ranks and compresses them.

use rustc_hash::FxHashMap;

use super::adjacency::Link;
use super::{Label, Model, Parts, Rank, Valuation, WorldId};
use crate::crew::Crew;
use crate::degree::Degree;

/// A degree that a [`ModelBuilder`] knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DegreeId(u32);

impl DegreeId {
    /// The degree 0.
    pub const ZERO: DegreeId = DegreeId(0);
    /// The degree 1.
    pub const ONE: DegreeId = DegreeId(1);
}

/// A variable that a [`ModelBuilder`] knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VariableId(u32);

/// A model in the making. The caller gives each world and variable a name of its own, and gives
/// each edge and each value at most once.
#[derive(Clone, Debug)]
pub struct ModelBuilder {
    degrees: FxHashMap<Degree, DegreeId>,
    parts: Parts,
}

impl Default for ModelBuilder {
    fn default() -> Self {
        ModelBuilder {
            degrees: [(Degree::ZERO, DegreeId::ZERO), (Degree::ONE, DegreeId::ONE)]
                .into_iter()
                .collect(),
            parts: Parts::default(),
        }
    }
}

impl ModelBuilder {
    /// The handle of a degree.
    pub fn degree(&mut self, degree: Degree) -> DegreeId {
        let next = DegreeId(self.degrees.len() as u32);
        *self.degrees.entry(degree).or_insert(next)
    }

    /// The handle of each of a model's degrees as `map` moves it, in the order of their ranks.
    pub fn degrees_of(&mut self, model: &Model, map: fn(&Degree) -> Degree) -> Vec<DegreeId> {
        let images = model.degrees.iter().map(map);
        images.map(|image| self.degree(image)).collect()
    }

    /// Adds a world.
    pub fn world(&mut self, name: impl Into<Box<str>>) -> WorldId {
        self.parts.worlds.push(&name.into())
    }

    /// Adds a variable.
    pub fn variable(&mut self, name: impl Into<Box<str>>) -> VariableId {
        self.parts.valuations.push(Valuation::new(name));
        VariableId(self.parts.valuations.len() as u32 - 1)
    }

    /// Gives a variable its truth and falsity at a world.
    pub fn value(&mut self, world: WorldId, variable: VariableId, value: [DegreeId; 2]) {
        self.parts.valuations[variable.0 as usize]
            .values
            .push((world, value.map(|id| id.0)));
    }

    /// Gives the unnamed agent's R⁺ and R⁻ between two worlds.
    pub fn edge(&mut self, from: WorldId, to: WorldId, weights: [DegreeId; 2]) {
        self.labelled_edge(from, to, Label::of(""), weights);
    }

    /// Gives R⁺ and R⁻ on the edge with this label between two worlds.
    pub fn labelled_edge(
        &mut self,
        from: WorldId,
        to: WorldId,
        label: Label<'_>,
        weights: [DegreeId; 2],
    ) {
        let link = Link {
            from,
            to,
            weights: weights.map(|id| id.0),
            place: 0,
        };
        self.parts.link(label, link)
    }

    /// Makes a world round its modalities to these degrees, 0 and 1.
    pub fn grid(&mut self, world: WorldId, degrees: impl IntoIterator<Item = DegreeId>) {
        self.parts
            .grids
            .insert(world, degrees.into_iter().map(|id| id.0).collect());
    }

    /// The model.
    pub fn finish(mut self) -> Model {
        let mut degrees: Vec<(Degree, DegreeId)> = self.degrees.into_iter().collect();
        degrees.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let mut ranks: Vec<Rank> = vec![0; degrees.len()];
        for (rank, (_, id)) in degrees.iter().enumerate() {
            ranks[id.0 as usize] = rank as Rank;
        }
        let rank = |id: u32| ranks[id as usize];

        let valuations = &mut self.parts.valuations;
        valuations.retain(|valuation| !valuation.values.is_empty());
        for Valuation { values, .. } in valuations {
            values.sort_unstable_by_key(|&(world, _)| world);
            for (_, value) in values {
                *value = value.map(rank);
            }
        }
        let degrees = degrees.into_iter().map(|(degree, _)| degree).collect();
        self.parts.finish(degrees, rank, Crew::default()).0
    }
}
