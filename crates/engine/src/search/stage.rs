//! The layers of a search, each with what the search keeps about it.

use std::sync::Arc;

use paragodel_logic::Stop;
use rustc_hash::FxHashMap;

use super::Memory;
use super::cache::Cache;
use super::demand::Demand;
use super::symmetry::Flips;
use super::world::WorldId;
use crate::context::Context;
use crate::laws::Laws;
use crate::layer::{Layer, Query, Reply, Sketch};
use crate::sat::Lit;

/// No clause depends on depth, so deeper worlds take the same stages again.
const MOST_STAGES: usize = 128;

/// A layer, with what the search keeps about it.
pub struct Stage {
    pub layer: Layer,
    pub cache: Cache<WorldId>,
    pub flips: Flips,
    /// The demand of each modal literal that has been needed.
    pub demands: Vec<Demand>,
    /// By literal: one more than its place in `demands`, or 0.
    pub demand_of: Vec<u32>,
    /// For a "some" literal that keeps failing: the bounds that its recent failures all had.
    pub common: FxHashMap<Lit, Vec<Lit>>,
    /// How many of the oldest lemmas were learnt for queries that have been answered.
    pub settled_lemmas: usize,
    pub open_queries: usize,
}

impl Stage {
    /// Makes a literal fit to be in a query.
    #[inline]
    pub fn prepare(&mut self, cx: &mut Context, lit: Lit) -> Result<(), Stop> {
        self.cache.watched.add(lit);
        self.layer.define(cx, lit)
    }

    /// The size of the worlds that it remembers.
    pub fn cached_bytes(&self) -> usize {
        self.cache.bytes() + self.flips.bytes()
    }

    pub fn forget_worlds(&mut self) {
        self.cache.clear();
        self.flips.clear();
    }

    /// The demand of a modal literal that has one.
    #[inline]
    pub fn demand(&mut self, modal: Lit) -> &mut Demand {
        &mut self.demands[self.demand_of[modal.index()] as usize - 1]
    }
}

/// The places of a world's stage and of its successors'. They may be the same.
#[derive(Clone, Copy)]
pub struct Step {
    pub here: usize,
    pub below: usize,
}

pub struct Stages {
    pub list: Vec<Stage>,
    /// How many stages there may be. It is a power of two.
    most: usize,
    pub laws: Arc<Laws>,
    pub memory: Memory,
    /// The work at which to pause.
    pub until: u64,
    /// Which order successors are asked for in, other things being equal.
    pub shuffle: u32,
    /// Whether the goal has proved hard.
    pub is_hard: bool,
    /// Whether some demand has a point that is no constant.
    pub passes_points: bool,
}

impl Stages {
    pub fn new(laws: Laws) -> Stages {
        Stages {
            list: Vec::new(),
            most: if laws.mix_depths() { 1 } else { MOST_STAGES },
            laws: Arc::new(laws),
            memory: Memory::default(),
            until: 0,
            shuffle: 0,
            is_hard: false,
            passes_points: false,
        }
    }

    /// Makes sure that the stage for `depth` exists, and returns its place.
    #[inline]
    pub fn reach(&mut self, cx: &mut Context, depth: usize) -> Result<usize, Stop> {
        let at = depth & (cx.tuning.threshold(self.most, self.most.min(2)) - 1);
        if at == self.list.len() {
            self.add(cx)?;
        }
        Ok(at)
    }

    #[cold]
    fn add(&mut self, cx: &mut Context) -> Result<(), Stop> {
        let mut stage = Stage {
            layer: Layer::new(cx, &self.laws)?,
            cache: Cache::default(),
            flips: Flips::default(),
            demands: Vec::new(),
            demand_of: Vec::new(),
            common: FxHashMap::default(),
            settled_lemmas: 0,
            open_queries: 0,
        };
        stage.prepare(cx, Lit::TRUE)?;
        self.list.push(stage);
        Ok(())
    }

    /// Asks a stage for a sketch, within the limits on memory and work. `held` is the memory that
    /// the worlds found so far take.
    #[inline]
    pub fn sketch(
        &mut self,
        cx: &mut Context,
        at: usize,
        query: Query,
        sketch: &mut Sketch,
        held: usize,
    ) -> Result<Reply, Stop> {
        loop {
            let next_look = self.bound_memory(cx, held)?;
            match self.list[at]
                .layer
                .solve(cx, query, sketch, self.until.min(next_look))?
            {
                Reply::Paused if cx.work <= self.until => {}
                reply => return Ok(reply),
            }
        }
    }
}
