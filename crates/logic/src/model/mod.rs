//! Finite models with exact degrees.
//!
//! Every connective only compares degrees and picks among them, so a model keeps each of its
//! degrees once, in increasing order, and holds a [`Rank`] everywhere else.
//!
//! A search makes a model with a [`ModelBuilder`]. A reader makes one with a [`Draft`], which also
//! looks up names and finds what is given twice.

mod adjacency;
mod builder;
pub mod bulk;
mod codes;
mod draft;
pub mod json;
mod names;
mod warning;

use std::collections::BTreeMap;

use adjacency::Adjacency;
pub(crate) use adjacency::BLOCK;
pub use builder::{DegreeId, ModelBuilder, VariableId};
pub use draft::{Conflict, Draft};
use names::Names;
pub use warning::Warning;

use crate::degree::{Degree, Value};
use crate::family::{Branching, Logic, Relation, System};

/// The place of a degree among those of its model. Rank 0 is the degree 0, and the top rank is 1.
pub type Rank = u32;

/// The ranks of a value's truth and falsity, indexed by `Support as usize`.
pub type Ranks = [Rank; 2];

/// The place of a world in its model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct WorldId(pub u32);

impl WorldId {
    /// The index among the model's worlds.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A link to a successor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The successor.
    pub to: WorldId,
    /// The degrees of R⁺ and R⁻, indexed by `Relation as usize`.
    pub weights: Ranks,
}

/// A variable and the values that it is given. At other worlds it is (0, 0).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Valuation {
    /// The variable's name.
    pub name: Box<str>,
    /// Its values, in the order of the worlds.
    pub values: Vec<(WorldId, Ranks)>,
}

/// A finite frame with a valuation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    degrees: Vec<Degree>,
    worlds: Names,
    edges: Adjacency,
    valuations: Vec<Valuation>,
    grids: BTreeMap<WorldId, Vec<Rank>>,
}

impl Model {
    /// How many worlds there are.
    pub fn world_count(&self) -> usize {
        self.worlds.len()
    }

    /// The worlds in order.
    pub fn world_ids(&self) -> impl ExactSizeIterator<Item = WorldId> + use<> {
        (0..self.worlds.len() as u32).map(WorldId)
    }

    /// A world's name.
    pub fn name(&self, world: WorldId) -> &str {
        self.worlds.get(world)
    }

    /// The world of this name.
    pub fn find(&self, name: &str) -> Option<WorldId> {
        self.world_ids().find(|&world| self.name(world) == name)
    }

    /// The rank of the degree 1.
    pub fn top(&self) -> Rank {
        self.degrees.len() as Rank - 1
    }

    /// The degree of a rank.
    pub fn degree(&self, rank: Rank) -> &Degree {
        &self.degrees[rank as usize]
    }

    /// The value of a pair of ranks.
    pub fn value(&self, [truth, falsity]: Ranks) -> Value {
        Value {
            truth: self.degree(truth).clone(),
            falsity: self.degree(falsity).clone(),
        }
    }

    /// The edges that leave a world, at most one for each successor.
    pub fn edges(&self, from: WorldId) -> &[Edge] {
        self.edges.from(from)
    }

    /// The edges of the [`BLOCK`] of worlds from `first` on, and the bounds of each world's.
    pub(crate) fn block(&self, first: usize) -> (&[Edge], &[u32]) {
        self.edges.block(first)
    }

    /// How many pairs of worlds have an edge.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The variables that are given a value somewhere.
    pub fn valuations(&self) -> &[Valuation] {
        &self.valuations
    }

    /// Every value given, as its world, the variable's name and its ranks, world by world.
    pub fn values_by_world(&self) -> Vec<(WorldId, &str, Ranks)> {
        let mut values: Vec<_> = (self.valuations.iter())
            .flat_map(|given| {
                given
                    .values
                    .iter()
                    .map(|&(world, ranks)| (world, &*given.name, ranks))
            })
            .collect();
        values.sort_by_key(|&(world, ..)| world);
        values
    }

    /// The increasing ranks, other than those of 0 and 1, to which this world rounds its modalities.
    pub fn grid(&self, world: WorldId) -> Option<&[Rank]> {
        self.grids.get(&world).map(Vec::as_slice)
    }

    /// Makes each of these variables false, that is (0, 1), at the worlds where it has no value.
    pub fn default_to_false(&mut self, variables: &[Box<str>]) {
        let all_false: Vec<(WorldId, Ranks)> = self
            .world_ids()
            .map(|world| (world, [0, self.top()]))
            .collect();
        let names = self.valuations.iter().map(|given| given.name.clone());
        let mut places: rustc_hash::FxHashMap<Box<str>, usize> = names.zip(0..).collect();
        for name in variables {
            let place = *places.entry(name.clone()).or_insert(self.valuations.len());
            if place == self.valuations.len() {
                self.valuations.push(Valuation {
                    name: name.clone(),
                    values: Vec::new(),
                });
            }
            let values = &mut self.valuations[place].values;
            for (world, ranks) in std::mem::replace(values, all_false.clone()) {
                values[world.index()].1 = ranks;
            }
        }
    }

    /// Why this is not a model of `logic` for these variables, if it is not.
    pub fn misfit(&self, logic: &Logic, variables: &[Box<str>]) -> Option<&'static str> {
        let top = self.top();
        let fuzzy = |relation: Relation| {
            let between = |edge: &Edge| (1..top).contains(&edge.weights[relation as usize]);
            logic.is_crisp(relation) && self.edges.iter().any(between)
        };
        let differ = |edge: &Edge| edge.weights[0] != edge.weights[1];
        let classical = |valuation: &&Valuation| {
            valuation.values.len() == self.world_count()
                && valuation
                    .values
                    .iter()
                    .all(|(_, ranks)| [[top, 0], [0, top]].contains(ranks))
        };
        if fuzzy(Relation::Plus) {
            Some("R⁺ is not crisp")
        } else if fuzzy(Relation::Minus) {
            Some("R⁻ is not crisp")
        } else if logic.is_mono() && self.edges.iter().any(differ) {
            Some("R⁺ differs from R⁻")
        } else if logic.branching == Branching::Finite && !self.grids.is_empty() {
            Some("a world has a grid, but the frame must be finitely branching")
        } else if logic.system == System::K {
            let given: rustc_hash::FxHashSet<&str> = self
                .valuations
                .iter()
                .filter(classical)
                .map(|v| &*v.name)
                .collect();
            let all_given = variables.iter().all(|name| given.contains(&**name));
            (!all_given).then_some("a value is neither (1, 0) nor (0, 1)")
        } else {
            None
        }
    }
}
