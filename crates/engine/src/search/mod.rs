//! The search for a world and, depth first, for its successors.
//!
//! This is the branch-by-branch procedure of the paper's Theorem 8, run in the way that CEGARBox
//! decides K (Goré and Kikkert, 2021): a successor that cannot exist comes back as a clause.

mod cache;
mod memory;
mod request;
mod world;

use std::cmp::Reverse;

use batsat::Lit;
use paragodel_logic::{Relation, Stop};

use cache::Cache;
use request::{Demand, Request};
use world::Successor;
pub use world::{World, WorldId, Worlds};

use crate::context::{Context, guarded};
use crate::layer::{Layer, Reply, Sketch, truth};
use crate::settings::Optimisation;
use crate::terms::Term;

/// No clause depends on depth, so deeper worlds take the same stages again.
const MOST_STAGES: usize = 128;
/// The work between two looks at memory.
const MEMORY_PERIOD: u64 = 1 << 19;

/// The comparison `left < right` or `left ≤ right`.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub left: Term,
    pub strict: bool,
    pub right: Term,
}

/// Whether some world meets a query.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    World(WorldId),
    None,
    /// The work allowed is spent. Asking again starts from what has been learnt.
    Paused,
}

/// A layer, with what the search keeps about it.
struct Stage {
    layer: Layer,
    cache: Cache,
    /// The demand of each modal literal that has been needed.
    demands: Vec<Demand>,
    demand_of: Vec<u32>,
    /// How many of the oldest lemmas were learnt for queries that have been answered.
    settled_lemmas: usize,
    open_queries: usize,
    places: Vec<u32>,
}

impl Stage {
    /// Makes a literal fit to be in a query.
    fn prepare(&mut self, cx: &mut Context, lit: Lit) -> Result<(), Stop> {
        self.cache.watch(lit);
        self.layer.define(cx, lit)
    }

    /// The demand of a modal literal that has one.
    fn demand(&mut self, modal: Lit) -> &mut Demand {
        &mut self.demands[self.demand_of[modal.idx() as usize] as usize - 1]
    }

    /// Where in `query`, which has just been refuted, the literals of the core are.
    fn places_of_core(&mut self, query: &[Lit]) -> impl Iterator<Item = usize> {
        for (at, lit) in query.iter().enumerate().rev() {
            *slot(&mut self.places, *lit) = at as u32;
        }
        self.layer
            .core()
            .map(|lit| self.places[lit.idx() as usize] as usize)
    }
}

/// A literal's entry in a table that is 0 wherever it has not been set.
fn slot(table: &mut Vec<u32>, lit: Lit) -> &mut u32 {
    let at = lit.idx() as usize;
    if table.len() <= at {
        table.resize(at + 1, 0);
    }
    &mut table[at]
}

/// What one open world holds. Frames are reused, as most worlds take about a microsecond.
#[derive(Default)]
struct Frame {
    sketch: Sketch,
    some: Vec<Demand>,
    every: Vec<Demand>,
    request: Request,
    successors: Vec<Successor>,
}

pub struct Search {
    pub worlds: Worlds,
    /// Which order successors are asked for in, other things being equal.
    pub shuffle: u32,
    stages: Vec<Stage>,
    #[expect(
        clippy::vec_box,
        reason = "a frame is large, and is taken out for every world"
    )]
    spare_frames: Vec<Box<Frame>>,
    /// The work at which to pause.
    until: u64,
    next_memory_check: u64,
    /// How often open queries have lost lemmas.
    setbacks: usize,
    insists: bool,
}

impl Search {
    pub fn new(worlds: Worlds) -> Self {
        Search {
            worlds,
            shuffle: 0,
            stages: Vec::new(),
            spare_frames: Vec::new(),
            until: 0,
            next_memory_check: 0,
            setbacks: 0,
            insists: false,
        }
    }

    /// Forgets everything.
    pub fn reset(&mut self) {
        *self = Search::new(self.worlds.emptied());
    }

    /// Starts keeping worlds afresh, and from now on ends with [`Stop::Size`] if they overflow.
    pub fn insist_on_worlds(&mut self) {
        self.worlds = self.worlds.emptied();
        self.insists = true;
        self.stages.iter_mut().for_each(|stage| stage.cache.clear());
    }

    /// Looks for a world that meets all of `goal`, for about as much `work`.
    pub fn run(
        &mut self,
        cx: &mut Context,
        goal: &[Comparison],
        work: u64,
    ) -> Result<Answer, Stop> {
        self.reach(cx, 0);
        let root = &mut self.stages[0];
        let mut query = Vec::new();
        for &Comparison {
            left,
            strict,
            right,
        } in goal
        {
            let lit = if strict {
                !root.layer.compare(cx, right, left)
            } else {
                root.layer.compare(cx, left, right)
            };
            root.prepare(cx, lit)?;
            query.push(lit);
        }
        self.until = cx.work.saturating_add(work);
        self.world(cx, 0, &query, &[])
    }

    /// Makes sure that the stage for `depth` exists, and returns its place.
    fn reach(&mut self, cx: &mut Context, depth: usize) -> usize {
        let at = depth % cx.tuning.threshold(MOST_STAGES, 2);
        if at == self.stages.len() {
            let layer = Layer::new(cx);
            let mut cache = Cache::default();
            cache.watch(truth());
            let (demands, demand_of, places) = Default::default();
            self.stages.push(Stage {
                layer,
                cache,
                demands,
                demand_of,
                settled_lemmas: 0,
                open_queries: 0,
                places,
            });
        }
        at
    }

    /// The stages for `depth` and for the depth below.
    fn pair(&mut self, cx: &mut Context, depth: usize) -> [&mut Stage; 2] {
        let places = [self.reach(cx, depth), self.reach(cx, depth + 1)];
        self.stages
            .get_disjoint_mut(places)
            .expect("there are at least two stages to take turns")
    }

    /// A world that meets `query`, and with luck some of the demands that come `later`.
    fn world(
        &mut self,
        cx: &mut Context,
        depth: usize,
        query: &[Lit],
        later: &[Demand],
    ) -> Result<Answer, Stop> {
        let at = self.reach(cx, depth);
        let stage = &mut self.stages[at];
        if let Some(world) = stage.cache.find(query) {
            cx.stats.cache_hits += 1;
            return cx.spend(4 + query.len() / 4).map(|()| Answer::World(world));
        }
        stage.layer.begin();
        stage.open_queries += 1;
        let mut frame = self.spare_frames.pop().unwrap_or_default();
        let wishes = later
            .iter()
            .filter(|demand| demand.is_plain && cx.has(Optimisation::Wishes));
        frame.sketch.wishes.clear();
        frame
            .sketch
            .wishes
            .extend(wishes.map(|demand| demand.bound));
        cx.work += later.len() as u64;
        let answer = guarded(|| self.refine(cx, depth, query, &mut frame));
        let stage = &mut self.stages[at];
        stage.open_queries -= 1;
        if stage.open_queries == 0 && answer != Ok(Answer::Paused) {
            stage.settled_lemmas = stage.layer.lemma_count();
        }
        if let (Ok(Answer::World(world)), true) = (answer, cx.has(Optimisation::Cache)) {
            stage.cache.insert(world, &frame.sketch.needed);
        }
        self.spare_frames.push(frame);
        answer
    }

    /// Sketches a world and asks for its successors, until a sketch has them all or none is left.
    fn refine(
        &mut self,
        cx: &mut Context,
        depth: usize,
        query: &[Lit],
        frame: &mut Frame,
    ) -> Result<Answer, Stop> {
        let at = self.reach(cx, depth);
        let start = cx.work;
        loop {
            if cx.work >= self.next_memory_check {
                self.bound_memory(cx)?;
                self.next_memory_check = cx.work + cx.tuning.threshold(MEMORY_PERIOD, 256);
            }
            frame.sketch.wants_values = self.worlds.are_kept();
            // A pause may cost the solver its learnt clauses, so pauses grow ever further apart.
            let until = self
                .until
                .min(cx.work + 8 * MEMORY_PERIOD + (cx.work - start) / 4);
            match self.stages[at]
                .layer
                .solve(cx, query, &mut frame.sketch, until)?
            {
                Reply::Refuted => return Ok(Answer::None),
                Reply::Sketched if self.successors(cx, depth, frame)? => {
                    let world = self.worlds.add(|| frame.world());
                    let lost = self.insists && !self.worlds.are_kept();
                    return if lost {
                        Err(Stop::Size)
                    } else {
                        Ok(Answer::World(world))
                    };
                }
                _ if cx.work > self.until => return Ok(Answer::Paused),
                _ => {}
            }
        }
    }

    /// Whether the sketch gets all its successors. If not, a lemma rules it out, or work is spent.
    fn successors(
        &mut self,
        cx: &mut Context,
        depth: usize,
        frame: &mut Frame,
    ) -> Result<bool, Stop> {
        frame.successors.clear();
        self.collect_demands(cx, depth, frame)?;
        let Frame {
            some: all_some,
            every,
            request,
            successors,
            sketch,
        } = frame;
        let mut failed = false;
        for relation in Relation::BOTH {
            let along = |demand: &&Demand| demand.relation == relation;
            if all_some.iter().any(|demand| along(&demand)) {
                let [_, below] = self.pair(cx, depth);
                request.for_every(cx, below, every.iter().filter(along))?;
            }
            for (at, some) in all_some.iter().enumerate().filter(|(_, some)| along(some)) {
                let [_, below] = self.pair(cx, depth);
                request.for_some(cx, below, some)?;
                if failed {
                    // Only a quick look: the successors of a lost sketch are not worth building.
                    below.layer.begin();
                    sketch.wishes.clear();
                    if below.cache.find(&request.query).is_some()
                        || below
                            .layer
                            .solve(cx, &request.query, sketch, cx.work + 4096)?
                            != Reply::Refuted
                    {
                        continue;
                    }
                } else {
                    match self.world(cx, depth + 1, &request.query, &all_some[at + 1..])? {
                        Answer::Paused => return Ok(false),
                        Answer::World(world) => {
                            successors.extend(
                                self.worlds
                                    .are_kept()
                                    .then(|| request.successor(relation, world)),
                            );
                            continue;
                        }
                        Answer::None => failed = true,
                    }
                }
                let [here, below] = self.pair(cx, depth);
                request.learn(cx, here, below, some);
                here.demand(some.modal).failures += 1;
                if !cx.has(Optimisation::Harvest) {
                    return Ok(false);
                }
            }
        }
        Ok(!failed)
    }

    /// Lists what the sketch asks of successors, with the likeliest failures first.
    fn collect_demands(
        &mut self,
        cx: &mut Context,
        depth: usize,
        frame: &mut Frame,
    ) -> Result<(), Stop> {
        frame.some.clear();
        frame.every.clear();
        let at = self.reach(cx, depth);
        let layer = &self.stages[at].layer;
        let is_some =
            |&(lit, _): &(Lit, _)| layer.atom_of(lit).asks_for_some(&cx.terms, lit.sign());
        if !frame.sketch.modal.iter().any(is_some) {
            return Ok(());
        }
        let [here, below] = self.pair(cx, depth);
        for &(modal, height) in &frame.sketch.modal {
            if *slot(&mut here.demand_of, modal) == 0 {
                here.demands.push(Demand::new(cx, here, below, modal)?);
                *slot(&mut here.demand_of, modal) = here.demands.len() as u32;
            }
            let demand = here.demand(modal);
            if demand.is_some {
                &mut frame.some
            } else {
                &mut frame.every
            }
            .extend(demand.at(height));
        }
        // An odd number reverses the order that the even one before it gives.
        let seed = (self.shuffle / 2).wrapping_mul(0x9e37_79b9) | 1;
        let flip = 0_u32.wrapping_sub(self.shuffle % 2);
        frame.some.sort_unstable_by_key(|some| {
            (
                Reverse(some.failures),
                some.modal.idx().wrapping_mul(seed) ^ flip,
            )
        });
        Ok(())
    }
}

impl Frame {
    fn world(&self) -> World {
        let mut values = self.sketch.values.clone();
        values.sort_unstable();
        values.dedup();
        let mut successors = self.successors.clone();
        successors.sort_by_key(|successor| (successor.relation, successor.world));
        successors.dedup();
        let demands = || self.some.iter().chain(&self.every);
        let rounds = demands().any(|demand| demand.point.is_shifted());
        let grid = demands()
            .filter(|_| rounds)
            .map(|demand| demand.point.height)
            .collect();
        World {
            values,
            successors,
            grid,
        }
    }
}
