//! Finite models with exact degrees.
//!
//! Every connective only compares degrees and picks among them, so a model keeps each of its
//! degrees once, in increasing order, and holds a [`Rank`] everywhere else.
//!
//! A search makes a model with a [`ModelBuilder`]. A reader of large files fills in its [`Parts`].

mod adjacency;
mod builder;
pub mod json;
mod labelled;
mod parts;
mod scale;

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use adjacency::BLOCK;
pub use adjacency::{ABSENT, Link};
use adjacency::{Adjacency, BareEdge};
pub use builder::{DegreeId, ModelBuilder, VariableId};
use labelled::Labelled;
pub use parts::{Names, Parts};
pub use scale::{NotIncreasing, Scale};

use crate::degree::{Degree, Value};
use crate::id::id;

/// The place of a degree among those of its model. Rank 0 is the degree 0, and the top rank is 1.
pub type Rank = u32;

/// The ranks of a value's truth and falsity, indexed by `Support as usize`.
pub type Ranks = [Rank; 2];

id! {
    /// The place of a world in its model.
    WorldId
}

/// A link to a successor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge<'a> {
    /// The successor.
    pub to: WorldId,
    /// The degrees of R⁺ and R⁻, indexed by `Relation as usize`.
    pub weights: Ranks,
    /// Whose edge it is. The unnamed agent has the empty name.
    pub agent: &'a str,
    /// How it moves the degrees of the successor, and of all below that. Its weights stay.
    pub scale: &'a Scale,
}

impl<'a> Edge<'a> {
    /// Its agent and its scale.
    pub fn label(&self) -> Label<'a> {
        Label {
            agent: self.agent,
            scale: self.scale,
        }
    }
}

/// What tells apart the edges from one world to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label<'a> {
    /// The agent's name, which is empty for the unnamed agent.
    pub agent: &'a str,
    /// The scale.
    pub scale: &'a Scale,
}

impl<'a> Label<'a> {
    /// The label of an agent's edges that have no scale.
    pub fn of(agent: &'a str) -> Label<'a> {
        static IDENTITY: Scale = Scale::IDENTITY;
        Label {
            agent,
            scale: &IDENTITY,
        }
    }

    /// Whether it has neither a named agent nor a scale.
    #[inline]
    pub fn is_bare(self) -> bool {
        self.agent.is_empty() && self.scale.is_identity()
    }
}

/// A variable and the values that it is given. At other worlds it is (0, 0).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Valuation {
    /// The variable's name.
    pub name: Box<str>,
    /// Its values, in the order of the worlds.
    pub values: Vec<(WorldId, Ranks)>,
}

impl Valuation {
    /// A variable that is given no value.
    pub fn new(name: impl Into<Box<str>>) -> Valuation {
        Valuation {
            name: name.into(),
            values: Vec::new(),
        }
    }

    /// Its value at a world.
    pub fn at(&self, world: WorldId) -> Ranks {
        let place = self.values.binary_search_by_key(&world, |&(at, _)| at);
        place.map_or([0, 0], |place| self.values[place].1)
    }
}

/// A finite frame with a valuation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    degrees: Vec<Degree>,
    worlds: Names,
    edges: Adjacency,
    labelled: Labelled,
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

    /// The rank of a degree, if the model has it.
    pub fn rank(&self, degree: &Degree) -> Option<Rank> {
        self.degrees.binary_search(degree).ok().map(|at| at as Rank)
    }

    /// The edges that leave a world, of all agents. No two have the same successor and label.
    pub fn edges(&self, from: WorldId) -> impl Iterator<Item = Edge<'_>> + Clone {
        widen(self.edges.from(from)).chain(self.labelled.from(from, None))
    }

    /// Every edge, world by world.
    pub fn all_edges(&self) -> impl Iterator<Item = Edge<'_>> {
        self.world_ids().flat_map(|from| self.edges(from))
    }

    /// One agent's edges that leave a world.
    pub fn edges_of<'a>(
        &'a self,
        agent: &str,
        from: WorldId,
    ) -> impl Iterator<Item = Edge<'a>> + Clone + use<'a> {
        let bare = if agent.is_empty() {
            self.edges.from(from)
        } else {
            &[]
        };
        widen(bare).chain(self.labelled.from(from, Some(agent)))
    }

    /// The edges without a label of the [`BLOCK`] of worlds from `first` on, and the bounds of each
    /// world's.
    pub(crate) fn block(&self, first: usize) -> (&[BareEdge], &[u32]) {
        self.edges.block(first)
    }

    /// How many edges there are.
    pub fn edge_count(&self) -> usize {
        self.edges.len() + self.labelled.len()
    }

    /// The agents that have an edge, in order.
    pub fn agents(&self) -> impl Iterator<Item = &str> {
        let labelled = self.labelled.agents.iter().map(|agent| &**agent);
        let has_unnamed = self.edges.len() > 0 || labelled.clone().next() == Some("");
        let named = labelled.filter(|agent| !agent.is_empty());
        has_unnamed.then_some("").into_iter().chain(named)
    }

    /// The scales of its edges, leaving out the identity.
    pub fn scales(&self) -> impl Iterator<Item = &Scale> {
        self.labelled
            .scales
            .iter()
            .filter(|scale| !scale.is_identity())
    }

    /// Whether some edge has a scale.
    pub fn has_scale(&self) -> bool {
        self.scales().next().is_some()
    }

    /// Whether some world has a grid.
    pub fn has_grid(&self) -> bool {
        !self.grids.is_empty()
    }

    /// Whether it is a finite model as it stands, with neither a grid nor a scale.
    pub fn is_plain(&self) -> bool {
        !self.has_grid() && !self.has_scale()
    }

    /// The same model, in which each of these degrees has a rank too.
    pub(crate) fn with_degrees(&self, mut more: Vec<Degree>) -> Cow<'_, Model> {
        more.retain(|degree| self.rank(degree).is_none());
        if more.is_empty() {
            return Cow::Borrowed(self);
        }
        let mut model = self.clone();
        model.degrees.append(&mut more);
        model.degrees.sort();
        model.degrees.dedup();
        let moved = self.degrees.iter().filter_map(|old| model.rank(old));
        let moved: Vec<Rank> = moved.collect();
        let values = model.valuations.iter_mut().flat_map(|one| &mut one.values);
        let weights = model
            .edges
            .weights_mut()
            .chain(model.labelled.weights_mut());
        let pairs = values.map(|(_, ranks)| ranks).chain(weights);
        for rank in pairs.flatten().chain(model.grids.values_mut().flatten()) {
            *rank = moved[*rank as usize];
        }
        Cow::Owned(model)
    }

    /// The variables that are given a value somewhere.
    pub fn valuations(&self) -> &[Valuation] {
        &self.valuations
    }

    /// The model's valuations, and then an empty one for each of these variables that it lacks.
    pub fn valuations_with(&self, variables: &[Box<str>]) -> Vec<Cow<'_, Valuation>> {
        let given: FxHashSet<&str> = self.valuations.iter().map(|one| &*one.name).collect();
        let lacking = variables.iter().filter(|name| !given.contains(&***name));
        let empty = lacking.map(|name| Cow::Owned(Valuation::new(&**name)));
        Vec::from_iter(self.valuations.iter().map(Cow::Borrowed).chain(empty))
    }

    /// Every value given, as its world, the variable's name and its ranks, world by world.
    pub fn values_by_world(&self) -> Vec<(WorldId, &str, Ranks)> {
        let named = |(world, place, ranks): (WorldId, u32, Ranks)| {
            (world, &*self.valuations[place as usize].name, ranks)
        };
        self.placed_values().into_iter().map(named).collect()
    }

    /// The same, with each variable's place among the valuations for its name.
    fn placed_values(&self) -> Vec<(WorldId, u32, Ranks)> {
        // A counting sort: `next` is where the next value of each world goes.
        let mut next = vec![0; self.world_count() + 1];
        for (world, _) in self.valuations.iter().flat_map(|given| &given.values) {
            next[world.index() + 1] += 1;
        }
        for world in 0..self.world_count() {
            next[world + 1] += next[world];
        }
        let mut values = vec![(WorldId(0), 0, [0, 0]); next[self.world_count()]];
        for (place, given) in (0..).zip(&self.valuations) {
            for &(world, ranks) in &given.values {
                values[next[world.index()]] = (world, place, ranks);
                next[world.index()] += 1;
            }
        }
        values
    }

    /// The increasing ranks, other than those of 0 and 1, to which this world rounds its modalities.
    pub fn grid(&self, world: WorldId) -> Option<&[Rank]> {
        self.grids.get(&world).map(Vec::as_slice)
    }

    /// Makes each of these variables true or false, that is (1, 0) or (0, 1), at the worlds where it
    /// has no value.
    pub fn default_to(&mut self, is_true: bool, variables: &[Box<str>]) {
        let ranks = [is_true, !is_true].map(|is_one| if is_one { self.top() } else { 0 });
        let everywhere: Vec<(WorldId, Ranks)> =
            self.world_ids().map(|world| (world, ranks)).collect();
        let names = self.valuations.iter().map(|given| given.name.clone());
        let mut places: FxHashMap<Box<str>, usize> = names.zip(0..).collect();
        for name in variables {
            let place = *places.entry(name.clone()).or_insert(self.valuations.len());
            if place == self.valuations.len() {
                self.valuations.push(Valuation::new(&**name));
            }
            let values = &mut self.valuations[place].values;
            for (world, ranks) in std::mem::replace(values, everywhere.clone()) {
                values[world.index()].1 = ranks;
            }
        }
    }
}

/// Edges without a label, in the form of all edges.
fn widen(edges: &[BareEdge]) -> impl Iterator<Item = Edge<'_>> + Clone {
    let Label { agent, scale } = Label::of("");
    edges.iter().map(move |edge| Edge {
        to: edge.to,
        weights: edge.weights,
        agent,
        scale,
    })
}
