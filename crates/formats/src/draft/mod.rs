//! Builds a model from names and degrees as a user gives them: in any order, and perhaps twice.
//!
//! Saying the same thing twice is harmless. Saying two different things is a [`Conflict`].

pub(crate) mod codes;
mod index;

use paragodel_logic::model::{ABSENT, Label, Link, Model, Parts, Valuation, WorldId};
use paragodel_logic::read::harmless;
use paragodel_logic::{Degree, Value};
use rustc_hash::FxHashMap;

use crate::parallel;
use crate::read::{make_plain, saved_name};
use codes::Codes;
pub(crate) use index::Key;
use index::NameIndex;

/// An edge with two weights, or a variable with two values at one world.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct Conflict {
    /// What is given twice, and how.
    pub cause: String,
    /// The places that the caller gave with the earlier and the later mention.
    pub places: [u32; 2],
    /// Whether it is an edge, and not a value.
    pub is_edge: bool,
}

/// A value as it was given: its world, the handles of its degrees, and its place.
type Given = (WorldId, [u32; 2], u32);

/// A model being read. Its worlds keep the order in which they are first named.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// The worlds by name.
    pub(crate) worlds: NameIndex,
    /// The degrees by their *handles*: numbers that stand for them until the model is finished.
    pub(crate) codes: Codes,
    /// The edges and the grids.
    pub(crate) parts: Parts,
    values: Vec<(Box<str>, Vec<Given>)>,
    /// The place in `values` of each spelling met, and of each normal form.
    variables: FxHashMap<Box<str>, usize>,
}

impl Draft {
    /// How many worlds are named so far.
    pub fn world_count(&self) -> usize {
        self.worlds.names.len()
    }

    /// The world of exactly this name, which is added if it is new.
    pub fn world(&mut self, name: &str) -> WorldId {
        self.worlds.intern(Key::of(name.as_bytes()), || name)
    }

    /// The world of this name, if it was added.
    pub fn find(&self, name: &str) -> Option<WorldId> {
        self.worlds.find(name)
    }

    /// The names of the worlds, in order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        (0..self.world_count() as u32).map(|world| self.worlds.names.get(WorldId(world)))
    }

    /// Renames every world, and makes one of those that get the same name. Gives what each has become.
    pub fn rename_worlds(&mut self, rename: impl Fn(&str) -> &str) -> Vec<WorldId> {
        let old = std::mem::take(&mut self.worlds).names;
        let renamed: Vec<WorldId> = (0..old.len() as u32)
            .map(|world| self.world(rename(old.get(WorldId(world)))))
            .collect();
        for link in self.parts.links_mut() {
            link.from = renamed[link.from.index()];
            link.to = renamed[link.to.index()];
        }
        self.parts.refile();
        for (world, ..) in self.values.iter_mut().flat_map(|(_, given)| given) {
            *world = renamed[world.index()];
        }
        for (world, grid) in std::mem::take(&mut self.parts.grids) {
            self.parts
                .grids
                .entry(renamed[world.index()])
                .or_default()
                .extend(grid);
        }
        renamed
    }

    /// Gives the unnamed agent's R⁺, R⁻ or both between two worlds. A weight never given is 0.
    pub fn edge(&mut self, from: WorldId, to: WorldId, weights: [Option<Degree>; 2], place: u32) {
        self.labelled_edge(from, to, Label::of(""), weights, place);
    }

    /// [`Draft::edge`] for the edge with this label. Its agent's name is in normal form.
    pub fn labelled_edge(
        &mut self,
        from: WorldId,
        to: WorldId,
        label: Label<'_>,
        weights: [Option<Degree>; 2],
        place: u32,
    ) {
        let weights = weights.map(|weight| weight.map_or(ABSENT, |degree| self.codes.add(degree)));
        let link = Link {
            from,
            to,
            weights,
            place,
        };
        self.parts.link(label, link);
    }

    /// Gives a variable its value at a world. The name is put in its normal form.
    pub fn value(&mut self, world: WorldId, variable: &str, value: Value, place: u32) {
        let codes = [value.truth, value.falsity].map(|degree| self.codes.add(degree));
        self.value_by_handles(world, variable, codes, place);
    }

    /// [`Draft::value`] for degrees that have handles already.
    #[inline]
    pub fn value_by_handles(
        &mut self,
        world: WorldId,
        variable: &str,
        codes: [u32; 2],
        place: u32,
    ) {
        let variable = self.variable(variable);
        self.values[variable].1.push((world, codes, place));
    }

    /// The place in `values` of the variable with this spelling, which is added if it is new.
    fn variable(&mut self, written: &str) -> usize {
        if let Some(&known) = self.variables.get(written) {
            return known;
        }
        let name: Box<str> = saved_name(written).map_or_else(|| written.into(), Box::from);
        let at = *self
            .variables
            .entry(name.clone())
            .or_insert(self.values.len());
        if at == self.values.len() {
            self.values.push((name, Vec::new()));
        }
        self.variables.insert(written.into(), at);
        at
    }

    /// Makes a world round its modalities to 0, 1, these degrees, and any given before.
    pub fn grid(&mut self, world: WorldId, degrees: impl IntoIterator<Item = Degree>) {
        let codes = degrees.into_iter().map(|degree| self.codes.add(degree));
        self.parts.grids.entry(world).or_default().extend(codes);
    }

    /// If there are edges and none gives R⁻, makes R⁻ equal to R⁺. Says whether it did.
    pub fn copy_plus_to_minus(&mut self) -> bool {
        let any_edge = self.parts.links_mut().next().is_some();
        let only_plus = any_edge && self.parts.links_mut().all(|link| link.weights[1] == ABSENT);
        if only_plus {
            self.parts
                .links_mut()
                .for_each(|link| link.weights[1] = link.weights[0]);
        }
        only_plus
    }

    /// The model, unless two mentions disagree. Its variables are named as formulas name them,
    /// except where that would make one variable of two.
    pub fn finish(mut self) -> Result<Model, Conflict> {
        make_plain(self.values.iter_mut().map(|(name, _)| name));
        let mut parts = self.parts;
        // The braces free the index before the edges are sorted.
        parts.worlds = { self.worlds }.names;
        let (degrees, ranks) = self.codes.finish();
        let rank = |code: u32| ranks.get(code as usize).copied().unwrap_or(0);
        let pair = |codes: [u32; 2]| codes.map(|code| &degrees[rank(code) as usize]);

        for (variable, mut given) in self.values {
            given.sort_by_key(|&(world, ..)| world);
            let differ =
                |two: &&[Given]| two[0].0 == two[1].0 && two[0].1.map(rank) != two[1].1.map(rank);
            if let Some(two) = given.windows(2).filter(differ).min_by_key(|two| two[1].2) {
                let [a, b] = pair(two[0].1);
                let [c, d] = pair(two[1].1);
                let variable = harmless(&variable);
                let world = harmless(parts.worlds.get(two[0].0));
                let cause = format!(
                    "`{variable}` is given twice at `{world}`, as ({a}, {b}) and as ({c}, {d})"
                );
                return Err(Conflict {
                    cause,
                    places: [two[0].2, two[1].2],
                    is_edge: false,
                });
            }
            given.dedup_by_key(|&mut (world, ..)| world);
            let values = given
                .iter()
                .map(|&(world, codes, _)| (world, codes.map(rank)))
                .collect();
            parts.valuations.push(Valuation {
                name: variable,
                values,
            });
        }

        let (model, clash) = parts.finish(degrees, rank, parallel::CORES);
        if let Some([first, later]) = clash {
            let pair = |codes: [u32; 2]| codes.map(|code| model.degree(rank(code)));
            let name = |world: WorldId| harmless(model.name(world));
            let [a, b] = pair(first.weights);
            let [c, d] = pair(later.weights);
            let cause = format!(
                "the edge from `{}` to `{}` is given twice, with R⁺ = {a}, R⁻ = {b} and with R⁺ = {c}, R⁻ = {d}",
                name(first.from),
                name(first.to),
            );
            return Err(Conflict {
                cause,
                places: [first.place, later.place],
                is_edge: true,
            });
        }
        Ok(model)
    }
}
