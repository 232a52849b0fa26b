//! A model that is easy to edit. Its worlds form no cycle, and the first is the one in question.

use paragodel_logic::formula::VarId;
use paragodel_logic::model::{DegreeId, ModelBuilder, Rank, Ranks, WorldId};
use paragodel_logic::{Budget, Degree, Formula, Logic, Model, Stop};

#[derive(Clone, Default, PartialEq)]
pub struct DraftWorld {
    /// A variable left out is (0, 0), or in K false.
    pub values: Vec<(VarId, Ranks)>,
    /// With one relation, only R⁺ is given.
    pub edges: Vec<(usize, Ranks)>,
    pub grid: Option<Vec<Rank>>,
}

#[derive(Clone, PartialEq)]
pub struct Draft {
    pub worlds: Vec<DraftWorld>,
    pub top: Rank,
}

/// Sets one side of a pair in a list sorted by key, in which (0, 0) is left out.
fn set<K: Ord + Copy>(pairs: &mut Vec<(K, Ranks)>, key: K, side: usize, rank: Rank) {
    let at = pairs
        .binary_search_by_key(&key, |&(key, _)| key)
        .unwrap_or_else(|at| {
            pairs.insert(at, (key, [0, 0]));
            at
        });
    pairs[at].1[side] = rank;
    if pairs[at].1 == [0, 0] {
        pairs.remove(at);
    }
}

impl DraftWorld {
    pub fn set_value(&mut self, var: VarId, support: usize, rank: Rank) {
        set(&mut self.values, var, support, rank);
    }

    pub fn set_weight(&mut self, to: usize, relation: usize, rank: Rank) {
        set(&mut self.edges, to, relation, rank);
    }

    fn ranks(&mut self) -> impl Iterator<Item = &mut Rank> {
        let pairs = self
            .values
            .iter_mut()
            .map(|(_, pair)| pair)
            .chain(self.edges.iter_mut().map(|(_, pair)| pair));
        pairs.flatten().chain(self.grid.iter_mut().flatten())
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

    /// The part that the first world reaches, breadth first. With `unshare`, each path gets worlds
    /// of its own, and the result is `None` if that makes more than so many.
    pub fn reachable(&self, unshare: Option<usize>) -> Option<Draft> {
        let mut order = vec![0];
        let mut moved = vec![None; self.worlds.len()];
        let mut worlds: Vec<DraftWorld> = Vec::new();
        while let Some(&old) = order.get(worlds.len()) {
            let mut world = self.worlds[old].clone();
            for (to, _) in &mut world.edges {
                let old = *to;
                *to = moved[old].filter(|_| unshare.is_none()).unwrap_or_else(|| {
                    order.push(old);
                    order.len() - 1
                });
                moved[old] = Some(*to);
            }
            world.edges.sort_unstable();
            worlds.push(world);
            if unshare.is_some_and(|most| order.len() > most) {
                return None;
            }
        }
        Some(Draft {
            worlds,
            top: self.top,
        })
    }

    /// Applies a map to every degree.
    pub fn map_ranks(&mut self, map: impl Fn(Rank) -> Rank) {
        self.worlds
            .iter_mut()
            .flat_map(DraftWorld::ranks)
            .for_each(|rank| *rank = map(*rank));
        self.top = map(self.top);
        for world in &mut self.worlds {
            world.values.retain(|&(_, pair)| pair != [0, 0]);
            world.edges.retain(|&(_, pair)| pair != [0, 0]);
            if let Some(grid) = &mut world.grid {
                grid.retain(|rank| (1..self.top).contains(rank));
                grid.sort_unstable();
                grid.dedup();
            }
        }
    }

    /// Closes the gaps between the degrees in use.
    pub fn compact(&mut self) {
        let mut used = vec![false; self.top as usize + 1];
        used[0] = true;
        used[self.top as usize] = true;
        self.worlds
            .iter_mut()
            .flat_map(DraftWorld::ranks)
            .for_each(|rank| used[*rank as usize] = true);
        let below = used.iter().scan(0, |count, &used| {
            Some(std::mem::replace(count, *count + Rank::from(used)))
        });
        let below: Vec<Rank> = below.collect();
        self.map_ranks(|rank| below[rank as usize]);
    }

    /// The model, with its degrees evenly spaced.
    pub fn model(&self, formula: &Formula, logic: &Logic, budget: &Budget) -> Result<Model, Stop> {
        let mut builder = ModelBuilder::default();
        let spaced = (0..=self.top).filter_map(|rank| Degree::new(rank.into(), self.top.into()));
        let degrees: Vec<DegreeId> = spaced.map(|degree| builder.degree(degree)).collect();
        let pair = |ranks: Ranks| ranks.map(|rank| degrees[rank as usize]);
        let mut variables = Vec::with_capacity(formula.variables().len());
        for (step, name) in formula.variables().iter().enumerate() {
            budget.check_at(step)?;
            variables.push(builder.variable(name.clone()));
        }
        for (at, world) in self.worlds.iter().enumerate() {
            budget.check()?;
            let id = builder.world(format!("w{at}"));
            let mut given = world.values.iter().peekable();
            for (var, &variable) in variables
                .iter()
                .enumerate()
                .filter(|_| logic.is_classical())
            {
                budget.check_at(var)?;
                let holds = given.next_if(|(next, _)| next.index() == var).is_some();
                builder.value(
                    id,
                    variable,
                    pair(if holds { [self.top, 0] } else { [0, self.top] }),
                );
            }
            given.for_each(|&(var, ranks)| builder.value(id, variables[var.index()], pair(ranks)));
            for &(to, [plus, minus]) in &world.edges {
                builder.edge(
                    id,
                    WorldId(to as u32),
                    pair([plus, if logic.is_mono() { plus } else { minus }]),
                );
            }
            if let Some(grid) = &world.grid {
                builder.grid(id, grid.iter().map(|&rank| degrees[rank as usize]));
            }
        }
        Ok(builder.finish())
    }
}
