//! Whether a relation of a plain model has its properties, and which edges show that it has not.

use std::cmp::Reverse;

use crate::budget::{Budget, Stop};
use crate::edge_rules::EdgeRule;
use crate::model::{Model, Rank, WorldId};
use crate::read::excerpt;
use crate::resolved::{Accessibility, Resolved};

/// The clock is read once for this many successors of a world.
const LONG_ROW: usize = 64;

/// A pair of worlds.
type Pair = [usize; 2];

/// The first property that the relation lacks, in words.
pub(super) fn misfit(
    resolved: &Resolved,
    model: &Model,
    relation: &Accessibility,
    budget: &Budget,
) -> Result<Option<String>, Stop> {
    if relation.properties.is_empty() {
        return Ok(None);
    }
    let weights = Weights::of(model, relation);
    let name = |world: usize| excerpt(model.name(WorldId(world as u32)));
    let letter = resolved.letter_of(relation);
    let show = |&[from, to]: &Pair| {
        let weight = model.degree(weights.get([from, to]));
        format!("{letter}({}, {}) = {weight}", name(from), name(to))
    };
    for property in relation.properties.iter() {
        for world in 0..model.world_count() {
            budget.check_at(world)?;
            let Some(pairs) = weights.fault_at(world, property.rule(), budget)? else {
                continue;
            };
            let shown: Vec<String> = pairs.iter().map(show).collect();
            let why = match shown.split_last() {
                None => format!("no edge of weight 1 leaves {}", name(world)),
                Some((only, [])) => only.clone(),
                Some((last, others)) => format!("{}, but {last}", others.join(" and ")),
            };
            return Ok(Some(format!(
                "{} is not {property}: {why}",
                resolved.name_of(relation)
            )));
        }
    }
    Ok(None)
}

/// The successors of one world that lie in one block of 64 worlds, and have at least one weight.
/// With these bit sets, two worlds of a clique are compared 64 successors at a time.
struct Cut {
    block: u32,
    weight: Rank,
    worlds: u64,
}

impl Cut {
    fn key(&self) -> (u32, Reverse<Rank>) {
        (self.block, Reverse(self.weight))
    }
}

/// One relation of a model.
struct Weights<'a> {
    model: &'a Model,
    relation: &'a Accessibility,
    /// For each world, a cut for each block and each weight in it, in the order of their keys.
    cuts: Vec<Vec<Cut>>,
}

impl<'a> Weights<'a> {
    fn of(model: &'a Model, relation: &'a Accessibility) -> Self {
        let mut weights = Weights {
            model,
            relation,
            cuts: Vec::with_capacity(model.world_count()),
        };
        for world in 0..model.world_count() {
            let single = weights.successors(world).map(|(to, weight)| Cut {
                block: to as u32 / 64,
                weight,
                worlds: 1 << (to % 64),
            });
            let mut row: Vec<Cut> = single.collect();
            row.sort_unstable_by_key(Cut::key);
            row.dedup_by(|next, last| {
                if next.block == last.block {
                    next.worlds |= last.worlds;
                }
                if next.key() == last.key() {
                    last.worlds = next.worlds;
                }
                next.key() == last.key()
            });
            weights.cuts.push(row);
        }
        weights
    }

    /// The edges that leave a world, with their weights above 0.
    fn successors(&self, world: usize) -> impl Iterator<Item = (usize, Rank)> + use<'a> {
        let edges = self.relation.edges(self.model, WorldId(world as u32));
        edges.map(|(edge, weight)| (edge.to.index(), weight))
    }

    fn get(&self, [from, to]: Pair) -> Rank {
        let (row, block) = (&self.cuts[from], to as u32 / 64);
        let rest = row[row.partition_point(|cut| cut.block < block)..].iter();
        let mut cuts = rest.take_while(|cut| cut.block == block);
        cuts.find(|cut| cut.worlds >> (to % 64) & 1 == 1)
            .map_or(0, |cut| cut.weight)
    }

    /// The edges that break the rule at `w`. The weight of the last is too low.
    fn fault_at(
        &self,
        w: usize,
        rule: EdgeRule,
        budget: &Budget,
    ) -> Result<Option<Vec<Pair>>, Stop> {
        let top = self.model.top();
        let edges = |worlds| {
            let all = rule.given.iter().chain([&rule.then]);
            all.map(|edge| edge.at(worlds)).collect()
        };
        if rule.is_existential {
            return Ok(self.cuts[w]
                .iter()
                .all(|cut| cut.weight < top)
                .then(Vec::new));
        } else if rule.given.is_empty() {
            return Ok((self.get(rule.then.at([w; 3])) < top).then(|| edges([w; 3])));
        }
        for (seen, (u, weight)) in self.successors(w).enumerate() {
            if seen % LONG_ROW == LONG_ROW - 1 {
                budget.check()?;
            }
            let then = rule.then.at([w, u, u]);
            let v = match rule.given.get(1) {
                Some(second) => self.exceeds(second.at([w, u, u])[0], weight, then[0]),
                None => (self.get(then) < weight).then_some(u),
            };
            if let Some(v) = v {
                return Ok(Some(edges([w, u, v])));
            }
        }
        Ok(None)
    }

    /// A world v with min(`cap`, R(`from`, v)) > R(`other`, v).
    fn exceeds(&self, from: usize, cap: Rank, other: usize) -> Option<usize> {
        let row = &self.cuts[other];
        let mut passed = 0;
        self.cuts[from].iter().find_map(|cut| {
            let key = (cut.block, Reverse(cut.weight.min(cap)));
            let is_passed = |there: &Cut| there.key() <= key;
            // Rows are often alike, so one step is tried before a binary search.
            passed += usize::from(row.get(passed).is_some_and(is_passed));
            if row.get(passed).is_some_and(is_passed) {
                passed += row[passed..].partition_point(is_passed);
            }
            let there = row[..passed]
                .last()
                .filter(|there| there.block == cut.block);
            let missing = cut.worlds & !there.map_or(0, |there| there.worlds);
            (missing != 0).then(|| (64 * cut.block + missing.trailing_zeros()) as usize)
        })
    }
}
