//! Frames of a few worlds, as matrices of small numbers.

use paragodel_logic::model::{ModelBuilder, WorldId};
use paragodel_logic::{Degree, Model, Relation};

/// The most worlds in a small frame.
pub const MOST_WORLDS: usize = 6;

/// A renaming of the worlds.
pub(crate) type Permutation = [usize; MOST_WORLDS];

/// A frame whose weights are multiples of 1/`top`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SmallFrame {
    /// How many worlds it has.
    pub worlds: usize,
    /// The numerator of the degree 1.
    pub top: u8,
    /// The numerators, by relation, start and end. Those beyond `worlds` are 0.
    pub weights: [[[u8; MOST_WORLDS]; MOST_WORLDS]; 2],
}

impl SmallFrame {
    /// The frame with no edges.
    pub fn empty(worlds: usize, top: u8) -> SmallFrame {
        SmallFrame {
            worlds,
            top,
            weights: Default::default(),
        }
    }

    /// The frame as a model with no variables, whose worlds are `w0`, `w1` and so on.
    pub fn model(&self) -> Model {
        let mut builder = ModelBuilder::default();
        for from in 0..self.worlds {
            let world = builder.world(format!("w{from}"));
            for to in 0..self.worlds {
                let weights =
                    Relation::BOTH.map(|relation| self.weights[relation as usize][from][to]);
                if weights != [0, 0] {
                    let degree = |weight: u8| Degree::new(weight.into(), self.top.into());
                    let degrees =
                        weights.map(|weight| degree(weight).expect("it is at most `top`"));
                    let weights = degrees.map(|degree| builder.degree(degree));
                    builder.edge(world, WorldId(to as u32), weights);
                }
            }
        }
        builder.finish()
    }

    /// A key by which the simpler frame is the lesser: fewer worlds, edges, and fuzzy edges.
    pub fn simplicity(&self) -> (usize, usize, usize, SmallFrame) {
        let edges = || {
            self.weights
                .as_flattened()
                .as_flattened()
                .iter()
                .filter(|&&weight| weight > 0)
        };
        (
            self.worlds,
            edges().count(),
            edges().filter(|&&weight| weight < self.top).count(),
            *self,
        )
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
