//! Whether a relation of a plain model has its properties, and which edges show that it has not.

use crate::budget::{Budget, Stop};
use crate::conditions::Property;
use crate::model::{Model, Rank, WorldId};
use crate::read::{harmless, shortened};
use crate::resolved::{Accessibility, Resolved};

/// From this many successors on, comparing two worlds takes longer than reading the clock.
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
    let name = |world: usize| harmless(&shortened(model.name(WorldId(world as u32))));
    let letter = resolved.letter_of(relation);
    let show = |&[from, to]: &Pair| {
        let weight = model.degree(weights.get([from, to]));
        format!("{letter}({}, {}) = {weight}", name(from), name(to))
    };
    for property in relation.properties.iter() {
        for world in 0..model.world_count() {
            budget.check_at(world)?;
            let Some(pairs) = weights.fault_at(world, property, budget)? else {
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

/// One relation: for each world, its successors in increasing order with their weights above 0.
struct Weights {
    successors: Vec<Vec<(usize, Rank)>>,
    top: Rank,
}

impl Weights {
    fn of(model: &Model, relation: &Accessibility) -> Weights {
        let successors = model.world_ids().map(|world| {
            let edges = model.edges_of(&relation.agent, world);
            let weighted =
                edges.map(|edge| (edge.to.index(), edge.weights[relation.sign as usize]));
            let row: Vec<_> = weighted.filter(|&(_, weight)| weight > 0).collect();
            debug_assert!(row.is_sorted());
            row
        });
        Weights {
            successors: successors.collect(),
            top: model.top(),
        }
    }

    fn get(&self, [from, to]: Pair) -> Rank {
        let row = &self.successors[from];
        row.binary_search_by_key(&to, |&(to, _)| to)
            .map_or(0, |at| row[at].1)
    }

    /// The pairs that break the property at `w`. The weight of the last is too low.
    fn fault_at(
        &self,
        w: usize,
        property: Property,
        budget: &Budget,
    ) -> Result<Option<Vec<Pair>>, Stop> {
        let row = &self.successors[w];
        match property {
            Property::Reflexive => return Ok((self.get([w, w]) < self.top).then(|| vec![[w, w]])),
            Property::Serial => {
                return Ok(row
                    .iter()
                    .all(|&(_, weight)| weight < self.top)
                    .then(Vec::new));
            }
            Property::Symmetric | Property::Transitive | Property::Euclidean => {}
        }
        for &(u, weight) in row {
            if row.len() >= LONG_ROW {
                budget.check()?;
            }
            let fault = match property {
                Property::Transitive => self
                    .exceeds(u, weight, w)
                    .map(|v| vec![[w, u], [u, v], [w, v]]),
                Property::Euclidean => self
                    .exceeds(w, weight, u)
                    .map(|v| vec![[w, u], [w, v], [u, v]]),
                _ => (self.get([u, w]) < weight).then(|| vec![[w, u], [u, w]]),
            };
            if fault.is_some() {
                return Ok(fault);
            }
        }
        Ok(None)
    }

    /// A world v with min(`cap`, R(`from`, v)) > R(`other`, v).
    fn exceeds(&self, from: usize, cap: Rank, other: usize) -> Option<usize> {
        let mut rest = &self.successors[other][..];
        let too_high = |&&(v, weight): &&(usize, Rank)| {
            if rest.first().is_some_and(|&(to, _)| to < v) {
                rest = &rest[rest.partition_point(|&(to, _)| to < v)..];
            }
            let bound = rest
                .first()
                .filter(|&&(to, _)| to == v)
                .map_or(0, |&(_, bound)| bound);
            rest = &rest[usize::from(bound > 0)..];
            weight.min(cap) > bound
        };
        self.successors[from].iter().find(too_high).map(|&(v, _)| v)
    }
}
