//! The worlds that a search has found. Each has heights of its own, which `model` later moves onto
//! one scale of degrees.

use paragodel_logic::Stop;
use paragodel_logic::resolved::RelationId;

use crate::terms::{Height, Term};

/// The place of a world among the [`Worlds`]. It means nothing if they are not being kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct WorldId(pub(super) u32);

#[derive(Clone, Default)]
pub struct World {
    /// The variables, frozen points and edge that matter, in order. A variable left out is 0.
    pub values: Vec<(Term, Height)>,
    pub successors: Vec<Successor>,
    /// The degrees that it rounds to. It is empty if the world does not round.
    pub grid: Vec<Height>,
}

impl World {
    /// A world with these values and successors, which may have repeats.
    pub fn new(
        mut values: Vec<(Term, Height)>,
        mut successors: Vec<Successor>,
        grid: Vec<Height>,
    ) -> World {
        values.sort_unstable();
        values.dedup();
        successors.sort_by_key(|successor| (successor.relation, successor.world));
        successors.dedup();
        World {
            values,
            successors,
            grid,
        }
    }

    pub fn height_of(&self, point: Term) -> Option<Height> {
        let at = self
            .values
            .binary_search_by_key(&point, |&(term, _)| term)
            .ok()?;
        Some(self.values[at].1)
    }
}

#[derive(Clone, PartialEq, Eq)]
pub struct Successor {
    pub relation: RelationId,
    /// Whether anything that was asked of it reads the weight of the edge. If not, that is 1.
    pub is_weighted: bool,
    pub world: WorldId,
    /// The points that bound its terms from below, and from above. Each is given by its frozen name
    /// in the successor, and its height in the world before.
    pub lowers: Vec<(Term, Height)>,
    pub uppers: Vec<(Term, Height)>,
}

impl Successor {
    pub fn bytes(&self) -> usize {
        size_of::<Successor>() + size_of_val(&self.lowers[..]) + size_of_val(&self.uppers[..])
    }
}

/// The worlds for a model. Once they pass a limit, all are dropped, and the search goes on for the
/// verdict alone.
pub struct Worlds {
    kept: Vec<World>,
    bytes: usize,
    /// The most worlds and bytes to keep, or `None` if none are wanted.
    limits: Option<(usize, usize)>,
    /// Why the worlds were dropped, if they were.
    overflow: Option<Stop>,
}

impl Worlds {
    pub fn new(limits: Option<(usize, usize)>) -> Worlds {
        Worlds {
            kept: Vec::new(),
            bytes: 0,
            limits,
            overflow: None,
        }
    }

    /// An empty store with the same limits.
    pub fn emptied(&self) -> Worlds {
        Worlds::new(self.limits)
    }

    pub fn are_kept(&self) -> bool {
        self.limits.is_some() && self.overflow.is_none()
    }

    /// Fails if the worlds are not kept, and names the limit that they passed.
    pub fn check_kept(&self) -> Result<(), Stop> {
        if self.are_kept() {
            return Ok(());
        }
        Err(self.overflow.unwrap_or(Stop::Size))
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn count(&self) -> usize {
        self.kept.len()
    }

    pub fn get(&self, world: WorldId) -> &World {
        &self.kept[world.0 as usize]
    }

    pub fn add(&mut self, world: impl FnOnce() -> World) -> WorldId {
        let Some((most_worlds, _)) = self.limits.filter(|_| self.are_kept()) else {
            return WorldId::default();
        };
        let world = world();
        let links: usize = world.successors.iter().map(Successor::bytes).sum();
        self.bytes += 2 * size_of::<World>() + size_of_val(&world.values[..]) + links;
        self.kept.push(world);
        let id = WorldId(self.kept.len() as u32 - 1);
        if self.kept.len() > most_worlds {
            self.stop_keeping(Stop::Size);
        }
        self.reserve(0);
        id
    }

    /// Drops the worlds if, with the `bytes` of one that is not finished, they pass the limit.
    pub fn reserve(&mut self, bytes: usize) {
        if self
            .limits
            .is_some_and(|(_, most)| self.bytes + bytes > most)
        {
            self.stop_keeping(Stop::Memory);
        }
    }

    /// Drops the worlds, and keeps no more.
    pub fn stop_keeping(&mut self, why: Stop) {
        *self = Worlds {
            overflow: Some(why),
            ..self.emptied()
        };
    }
}
