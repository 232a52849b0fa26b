//! A model that is easy to edit. Its first world is the one in question.
//!
//! A plain draft stands for its closure under the frame's properties, so it need not list the edges
//! that those imply.

use paragodel_logic::Support;
use paragodel_logic::formula::VarId;
use paragodel_logic::model::{Rank, Ranks};
use paragodel_logic::resolved::RelationId;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct DraftEdge {
    pub to: usize,
    /// Its scale, as pairs of a degree and its image, without the constants. Empty means no scale.
    pub scale: Vec<[Rank; 2]>,
    pub relation: RelationId,
    pub weight: Rank,
}

impl DraftEdge {
    pub fn plain(to: usize, relation: RelationId, weight: Rank) -> DraftEdge {
        DraftEdge {
            to,
            scale: Vec::new(),
            relation,
            weight,
        }
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct DraftWorld {
    /// In the order of the variables. One that is left out is (0, 0), or in K false.
    pub values: Vec<(VarId, Ranks)>,
    /// In order, and each with a weight above 0.
    pub edges: Vec<DraftEdge>,
    /// The degrees that it rounds to, besides the constants.
    pub grid: Option<Vec<Rank>>,
}

#[derive(Clone, PartialEq)]
pub struct Draft {
    pub worlds: Vec<DraftWorld>,
    /// The ranks of the question's constants other than 0 and 1, in increasing order.
    pub constants: Vec<Rank>,
    pub top: Rank,
}

impl DraftWorld {
    /// A world with these degrees for supports of variables, and no edges.
    pub fn with_values(mut values: Vec<((VarId, Support), Rank)>) -> DraftWorld {
        values.sort_unstable();
        let mut world = DraftWorld::default();
        for ((var, support), rank) in values {
            world.set_value(var, support as usize, rank);
        }
        world
    }

    pub fn set_value(&mut self, var: VarId, support: usize, rank: Rank) {
        let values = &mut self.values;
        let at = values
            .binary_search_by_key(&var, |&(var, _)| var)
            .unwrap_or_else(|at| {
                values.insert(at, (var, [0, 0]));
                at
            });
        values[at].1[support] = rank;
        if values[at].1 == [0, 0] {
            values.remove(at);
        }
    }

    /// Puts the edges in order. Of two that differ only in weight, the heavier stays.
    pub fn sort_edges(&mut self) {
        self.edges.retain(|edge| edge.weight > 0);
        self.edges.sort_unstable();
        self.edges.dedup_by(|later, first| {
            let is_repeat = (later.to, later.relation) == (first.to, first.relation)
                && later.scale == first.scale;
            if is_repeat {
                first.weight = later.weight;
            }
            is_repeat
        });
    }

    /// Its successors, in increasing order.
    pub fn successors(&self) -> Vec<usize> {
        let mut successors: Vec<usize> = self.edges.iter().map(|edge| edge.to).collect();
        successors.dedup();
        successors
    }

    /// Makes the edges to either of two worlds lead to a third.
    pub fn redirect(&mut self, old: [usize; 2], new: usize) {
        for edge in self.edges.iter_mut().filter(|edge| old.contains(&edge.to)) {
            edge.to = new;
        }
        self.sort_edges();
    }

    fn ranks(&mut self) -> impl Iterator<Item = &mut Rank> {
        let values = self.values.iter_mut().flat_map(|(_, pair)| pair);
        let edges = self
            .edges
            .iter_mut()
            .flat_map(|edge| edge.scale.iter_mut().flatten().chain([&mut edge.weight]));
        values.chain(edges).chain(self.grid.iter_mut().flatten())
    }
}

impl Draft {
    /// The number of worlds, edges and values.
    pub fn size(&self) -> usize {
        self.worlds
            .iter()
            .map(|world| 1 + world.values.len() + world.edges.len())
            .sum()
    }

    /// Whether it has neither a grid nor a scale.
    pub fn is_plain(&self) -> bool {
        self.worlds.iter().all(|world| {
            world.grid.is_none() && world.edges.iter().all(|edge| edge.scale.is_empty())
        })
    }

    /// The part that the first world reaches, breadth first. With `unshare: Some(most)` it is
    /// unravelled into a tree, and the result is `None` if that has more than `most` worlds.
    pub fn reachable(&self, unshare: Option<usize>) -> Option<Draft> {
        let mut order = vec![0];
        let mut moved = vec![None; self.worlds.len()];
        moved[0] = Some(0);
        let mut worlds: Vec<DraftWorld> = Vec::new();
        while let Some(&old) = order.get(worlds.len()) {
            let mut world = self.worlds[old].clone();
            for edges in world.edges.chunk_by_mut(|a, b| a.to == b.to) {
                let old = edges[0].to;
                let new = moved[old].filter(|_| unshare.is_none()).unwrap_or_else(|| {
                    order.push(old);
                    order.len() - 1
                });
                moved[old] = Some(new);
                edges.iter_mut().for_each(|edge| edge.to = new);
            }
            world.sort_edges();
            worlds.push(world);
            if unshare.is_some_and(|most| order.len() > most) {
                return None;
            }
        }
        Some(Draft {
            worlds,
            constants: self.constants.clone(),
            top: self.top,
        })
    }

    /// Whether 0, 1 or another constant has this rank.
    pub fn is_constant(&self, rank: Rank) -> bool {
        rank == 0 || rank == self.top || self.constants.binary_search(&rank).is_ok()
    }

    /// Applies to every degree a map that never falls, and keeps the constants apart.
    pub fn map_ranks(&mut self, map: impl Fn(Rank) -> Rank) {
        let ranks = self.worlds.iter_mut().flat_map(DraftWorld::ranks);
        ranks
            .chain(&mut self.constants)
            .for_each(|rank| *rank = map(*rank));
        self.top = map(self.top);
        for world in &mut self.worlds {
            world.values.retain(|&(_, pair)| pair != [0, 0]);
            for edge in &mut world.edges {
                edge.scale.dedup();
                edge.scale
                    .retain(|&point| point != [0; 2] && point != [self.top; 2]);
                if edge.scale.iter().all(|[degree, image]| degree == image) {
                    edge.scale.clear();
                }
            }
            world.sort_edges();
            if let Some(grid) = &mut world.grid {
                grid.retain(|rank| (1..self.top).contains(rank));
                grid.sort_unstable();
                grid.dedup();
            }
        }
    }

    /// Renumbers the ranks in use as 0, 1, 2 and so on.
    pub fn compact(&mut self) {
        let mut used: Vec<bool> = (0..=self.top).map(|rank| self.is_constant(rank)).collect();
        for rank in self.worlds.iter_mut().flat_map(DraftWorld::ranks) {
            used[*rank as usize] = true;
        }
        let below = used.iter().scan(0, |count, &used| {
            Some(std::mem::replace(count, *count + Rank::from(used)))
        });
        let below: Vec<Rank> = below.collect();
        self.map_ranks(|rank| below[rank as usize]);
    }
}
