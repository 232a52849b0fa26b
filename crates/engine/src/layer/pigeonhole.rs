//! Refutes a query by counting, where resolution would take exponentially long.
//!
//! Take some needed choices with no option in common: the *pigeons*. Group their options into
//! *holes*, in each of which no two can hold together. Each pigeon needs a hole of its own, so if
//! some pigeons have fewer holes between them than their number, the query fails (Hall's theorem).
//! The holes are found by probing, as in Biere, Le Berre, Lonca and Manthey (2014).

use paragodel_logic::Stop;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Layer;
use crate::context::Context;
use crate::sat::Lit;

/// A choice of two options is more likely to be what keeps two pigeons out of one hole.
const FEWEST_OPTIONS: usize = 3;
/// Probing takes time and space quadratic in the options, so it stops at this many.
const MOST_OPTIONS: usize = 4096;

/// The options of all pigeons, numbered in order.
#[derive(Default)]
struct Options {
    literals: Vec<Lit>,
    /// The pigeon of each option, and the first option of each pigeon with one more for the end.
    pigeon: Vec<usize>,
    starts: Vec<usize>,
}

impl Options {
    fn of(&self, pigeon: usize) -> std::ops::Range<usize> {
        self.starts[pigeon]..self.starts[pigeon + 1]
    }
}

impl Layer {
    /// Whether counting refutes the query, whose `assumptions` are all that the trail rests on.
    pub(super) fn refutes_by_counting(
        &mut self,
        cx: &mut Context,
        assumptions: &[Lit],
    ) -> Result<bool, Stop> {
        let options = self.pigeons();
        let excluded = self.probe(cx, &options)?;
        let hole_of = holes(&options, &excluded);
        cx.spend(options.literals.len() * 16)?;
        let Some(crowded) = crowded_pigeons(&options, &hole_of) else {
            return Ok(false);
        };
        let mut by_hole: Vec<(usize, Lit)> = Vec::new();
        let mut pigeons = Vec::new();
        for pigeon in crowded {
            pigeons.push(options.literals[options.of(pigeon)].to_vec());
            by_hole.extend(
                options
                    .of(pigeon)
                    .map(|option| (hole_of[option], options.literals[option])),
            );
        }
        by_hole.sort_unstable();
        let holes = by_hole
            .chunk_by(|a, b| a.0 == b.0)
            .map(|hole| hole.iter().map(|&(_, lit)| lit).collect());
        cx.proof.pigeonhole(
            self.scope,
            assumptions,
            &pigeons,
            &holes.collect::<Vec<_>>(),
        );
        Ok(true)
    }

    /// The open options of those needed choices that nothing meets yet, and that share no option.
    fn pigeons(&self) -> Options {
        let mut options = Options {
            starts: vec![0],
            ..Options::default()
        };
        let mut taken = FxHashSet::default();
        for &choice in self.agenda.choices() {
            let all = self.atoms.literals(choice);
            let open: Vec<Lit> = all
                .iter()
                .copied()
                .filter(|&lit| self.solver.value(lit) != Some(false))
                .collect();
            let is_fresh = |lit: &Lit| self.solver.value(*lit).is_none() && !taken.contains(lit);
            if open.len() >= FEWEST_OPTIONS
                && taken.len() + open.len() <= MOST_OPTIONS
                && open.iter().all(is_fresh)
            {
                taken.extend(open.iter().copied());
                options
                    .pigeon
                    .extend(open.iter().map(|_| options.starts.len() - 1));
                options.literals.extend(open);
                options.starts.push(options.literals.len());
            }
        }
        options
    }

    /// For each option, the sorted list of the options of other pigeons that cannot hold with it,
    /// as far as propagation shows.
    fn probe(&mut self, cx: &mut Context, options: &Options) -> Result<Vec<Vec<usize>>, Stop> {
        let place: FxHashMap<Lit, usize> = options.literals.iter().copied().zip(0..).collect();
        let level = self.solver.level();
        let start = self.solver.trail().len();
        let mut excluded = vec![Vec::new(); options.literals.len()];
        for (option, &lit) in options.literals.iter().enumerate() {
            self.solver.open_level();
            self.solver.decide(lit);
            // What was propagated before a conflict is still implied.
            self.solver.propagate();
            let others = self.solver.trail()[start..]
                .iter()
                .filter_map(|&implied| place.get(&!implied));
            for &other in others.filter(|&&other| options.pigeon[other] != options.pigeon[option]) {
                excluded[option].push(other);
                excluded[other].push(option);
            }
            self.solver.backtrack(level);
            cx.spend(std::mem::take(&mut self.solver.steps))?;
        }
        for others in &mut excluded {
            others.sort_unstable();
            others.dedup();
        }
        Ok(excluded)
    }
}

/// The hole of each option, named by its first option. Holes are filled greedily: an option joins
/// one if it excludes all the members so far.
fn holes(options: &Options, excluded: &[Vec<usize>]) -> Vec<usize> {
    let mut hole_of: Vec<Option<usize>> = vec![None; options.literals.len()];
    for first in 0..hole_of.len() {
        if hole_of[first].is_some() {
            continue;
        }
        hole_of[first] = Some(first);
        let mut members = Vec::new();
        for &other in &excluded[first] {
            if hole_of[other].is_none()
                && members
                    .iter()
                    .all(|member| excluded[other].binary_search(member).is_ok())
            {
                hole_of[other] = Some(first);
                members.push(other);
            }
        }
    }
    hole_of.into_iter().flatten().collect()
}

/// Some pigeons that have fewer holes between them than their number, if there are any. Pigeons are
/// matched to holes one by one, along augmenting paths. If one has no such path, the pigeons that
/// its search reached are the answer.
fn crowded_pigeons(options: &Options, hole_of: &[usize]) -> Option<Vec<usize>> {
    let count = options.starts.len() - 1;
    let mut tenant: Vec<Option<usize>> = vec![None; hole_of.len()];
    let mut home: Vec<Option<usize>> = vec![None; count];
    for homeless in 0..count {
        // For each hole that is reached, the pigeon that could move into it.
        let mut mover: FxHashMap<usize, usize> = FxHashMap::default();
        let mut reached = vec![homeless];
        let mut next = 0;
        let mut free = None;
        while free.is_none() {
            let Some(&pigeon) = reached.get(next) else {
                return Some(reached);
            };
            next += 1;
            for &hole in &hole_of[options.of(pigeon)] {
                if *mover.entry(hole).or_insert(pigeon) == pigeon {
                    reached.extend(tenant[hole]);
                    free = free.or(tenant[hole].is_none().then_some(hole));
                }
            }
        }
        while let Some(hole) = free {
            tenant[hole] = Some(mover[&hole]);
            free = home[mover[&hole]].replace(hole);
        }
    }
    None
}
