//! Adds millions of rows to a [`Draft`]. Other threads prepare them, turning names into [`Key`]s and
//! degrees into *handles*: numbers that stand for a degree until the model is finished.

use super::adjacency::Link;
pub use super::codes::MILLION;
use super::codes::{self, LISTED};
pub use super::names::Key;
use super::{Draft, Label, WorldId};
use crate::degree::Degree;

/// Gives out handles away from the draft. A count of millionths, up to [`MILLION`], is always the
/// handle of that degree.
#[derive(Debug, Default)]
pub struct Handles(Vec<Degree>);

impl Handles {
    /// The handle of a degree. A draft must [adopt](Draft::adopt) it before it is used there.
    pub fn of(&mut self, degree: Degree) -> u32 {
        codes::code(degree, &mut self.0)
    }
}

impl Draft {
    /// Takes over the degrees of `handles`, and rewrites those `in_use` as handles of this draft.
    #[inline]
    pub fn adopt<'a>(&mut self, mut handles: Handles, in_use: impl Iterator<Item = &'a mut u32>) {
        let shift = self.codes.listed.len() as u32;
        self.codes.listed.append(&mut handles.0);
        for handle in in_use {
            self.codes.mark(*handle);
            *handle += if *handle < LISTED { 0 } else { shift };
        }
    }

    /// Brings these names' entries into the cache, ahead of [`Draft::keyed_world`].
    #[inline]
    pub fn prefetch(&self, keys: impl Iterator<Item = Key>) {
        self.worlds.fetch(keys);
    }

    /// [`Draft::world`] for a name whose key is known. A short name is not asked for unless it is new.
    #[inline]
    pub fn keyed_world<'a>(&mut self, key: Key, name: impl Fn() -> &'a str) -> WorldId {
        self.worlds.intern(key, name)
    }

    /// [`Draft::edge`] with adopted handles for R⁺ and R⁻.
    #[inline]
    pub fn edge_by_handles(&mut self, from: WorldId, to: WorldId, weights: [u32; 2], place: u32) {
        self.links.push(Link {
            from,
            to,
            weights,
            place,
        });
    }

    /// [`Draft::edge_by_handles`] for an agent whose name is in normal form.
    pub fn agent_edge_by_handles(
        &mut self,
        from: WorldId,
        to: WorldId,
        agent: &str,
        weights: [u32; 2],
        place: u32,
    ) {
        self.link(
            Label::of(agent),
            Link {
                from,
                to,
                weights,
                place,
            },
        );
    }

    /// [`Draft::value`] with adopted handles for truth and falsity.
    #[inline]
    pub fn value_by_handles(
        &mut self,
        world: WorldId,
        variable: &str,
        value: [u32; 2],
        place: u32,
    ) {
        let variable = self.variable(variable);
        self.values[variable].1.push((world, value, place));
    }
}
