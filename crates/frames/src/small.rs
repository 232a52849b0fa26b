//! Frames of a few worlds, as matrices of small numbers.

use paragodel_logic::model::{Label, ModelBuilder, WorldId};
use paragodel_logic::{Degree, Model, Relation};

/// The most worlds in a small frame.
pub const MOST_WORLDS: usize = 6;
/// The most agents in a small frame. A [`Property`](crate::property::Property) has room for these.
pub const MOST_AGENTS: usize = 9;
/// The most weights in a small frame: those of one agent on the most worlds. Frames with more are
/// too many to list in any logic.
const MOST_WEIGHTS: usize = 2 * MOST_WORLDS * MOST_WORLDS;

/// A renaming of the worlds.
pub(crate) type Permutation = [usize; MOST_WORLDS];

/// The number of an agent's relation in a small frame. Each agent's R⁺ comes before its R⁻.
pub fn layer(agent: usize, relation: Relation) -> usize {
    2 * agent + relation as usize
}

/// A frame whose weights are multiples of 1/`top`. Its agents are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SmallFrame {
    worlds: u8,
    agents: u8,
    /// The numerator of the degree 1.
    pub top: u8,
    /// The numerators, by [`layer`], start and end. The rest are 0.
    weights: [u8; MOST_WEIGHTS],
}

impl SmallFrame {
    /// Whether a small frame can have this many worlds and agents.
    pub fn has_room(worlds: usize, agents: usize) -> bool {
        worlds <= MOST_WORLDS
            && agents <= MOST_AGENTS
            && 2 * agents * worlds * worlds <= MOST_WEIGHTS
    }

    /// The frame with no edges.
    pub fn empty(worlds: usize, agents: usize, top: u8) -> SmallFrame {
        debug_assert!(SmallFrame::has_room(worlds, agents));
        SmallFrame {
            worlds: worlds as u8,
            agents: agents as u8,
            top,
            weights: [0; MOST_WEIGHTS],
        }
    }

    /// How many worlds it has.
    pub fn worlds(&self) -> usize {
        self.worlds.into()
    }

    /// How many agents it has.
    pub fn agents(&self) -> usize {
        self.agents.into()
    }

    /// The weights of one relation's edges from a world.
    pub fn row(&self, layer: usize, from: usize) -> &[u8] {
        let worlds = self.worlds();
        &self.weights[(layer * worlds + from) * worlds..][..worlds]
    }

    /// The weights of one relation, row after row.
    pub(crate) fn matrix(&self, layer: usize) -> &[u8] {
        let size = self.worlds() * self.worlds();
        &self.weights[layer * size..][..size]
    }

    /// [`SmallFrame::row`], to change.
    pub(crate) fn row_mut(&mut self, layer: usize, from: usize) -> &mut [u8] {
        let worlds = self.worlds();
        &mut self.weights[(layer * worlds + from) * worlds..][..worlds]
    }

    /// The same frame, in which the world `at` is the one that was `old[at]`.
    pub(crate) fn renamed(&self, old: &Permutation) -> SmallFrame {
        let mut renamed = *self;
        for layer in 0..2 * self.agents() {
            for from in 0..self.worlds() {
                let row = self.row(layer, old[from]);
                for (weight, &to) in renamed.row_mut(layer, from).iter_mut().zip(old) {
                    *weight = row[to];
                }
            }
        }
        renamed
    }

    /// Renumbers the weights strictly between 0 and 1 from 1 up, in the same order.
    pub(crate) fn close_gaps(&mut self) {
        let is_fuzzy = |weight: &u8| (1..self.top).contains(weight);
        let mut used: Vec<u8> = self.weights.into_iter().filter(is_fuzzy).collect();
        used.sort_unstable();
        used.dedup();
        for weight in &mut self.weights {
            if let Ok(place) = used.binary_search(weight) {
                *weight = place as u8 + 1;
            }
        }
    }

    /// The frame as a model with no variables, whose worlds are `w0`, `w1` and so on, and whose
    /// agents have these names.
    pub fn model(&self, agents: &[Box<str>]) -> Model {
        debug_assert_eq!(agents.len(), self.agents());
        let degree =
            |weight: u8| Degree::new(weight.into(), self.top.into()).expect("it is at most `top`");
        let mut builder = ModelBuilder::default();
        for from in 0..self.worlds() {
            let world = builder.world(format!("w{from}"));
            for (agent, name) in agents.iter().enumerate() {
                for to in 0..self.worlds() {
                    let weights =
                        Relation::BOTH.map(|relation| self.row(layer(agent, relation), from)[to]);
                    if weights != [0, 0] {
                        let weights = weights.map(|weight| builder.degree(degree(weight)));
                        builder.labelled_edge(world, WorldId(to as u32), Label::of(name), weights);
                    }
                }
            }
        }
        builder.finish()
    }

    /// A key by which the simpler frame is the lesser: fewer worlds, edges, and fuzzy edges.
    pub fn simplicity(&self) -> (u8, usize, usize, SmallFrame) {
        let edges = || self.weights.iter().filter(|&&weight| weight > 0);
        let fuzzy = edges().filter(|&&weight| weight < self.top);
        (self.worlds, edges().count(), fuzzy.count(), *self)
    }
}

/// Every renaming of this many worlds, the identity first.
pub(crate) fn permutations(worlds: usize) -> Vec<Permutation> {
    let mut all = vec![std::array::from_fn(|world| world)];
    for last in 1..worlds {
        for index in 0..all.len() {
            for other in 0..last {
                let mut permutation: Permutation = all[index];
                permutation.swap(other, last);
                all.push(permutation);
            }
        }
    }
    all
}
