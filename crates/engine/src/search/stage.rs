//! The *stages* of a search. A stage is a layer (a SAT solver and its encoding) together with what
//! the search remembers about that layer: its finished worlds, and the demands of its literals.
//!
//! A world at depth d uses stage d, modulo the number of stages. Where a term can be met at many
//! depths, as under a global premise or on a reflexive relation, there is just one stage.

use std::sync::Arc;

use paragodel_logic::Stop;
use paragodel_logic::resolved::RelationId;
use rustc_hash::FxHashMap;

use super::cache::Cache;
use super::demand::{Demand, Demands, Point};
use super::symmetry::Flips;
use super::world::WorldId;
use crate::context::Context;
use crate::laws::Laws;
use crate::layer::{Atom, Layer, Query, Reply, Sketch};
use crate::sat::{Lit, slot};
use crate::terms::{Height, Op, Shift};

/// No clause depends on depth, so deeper worlds take the same stages again.
const MOST_STAGES: usize = 128;

pub struct Stage {
    pub layer: Layer,
    /// Its finished worlds, and those of them that `symmetry` can flip.
    pub cache: Cache<WorldId>,
    pub flips: Flips,
    /// The demand of each modal literal that has been needed.
    pub demands: Vec<Demand>,
    /// By literal: one more than its place in `demands`, or 0.
    demand_of: Vec<u32>,
    /// For a "some" literal that keeps failing: the bounds that its recent failures all had.
    pub common: FxHashMap<Lit, Vec<Lit>>,
    /// How many of the oldest lemmas were learnt for queries that have been answered.
    pub settled_lemmas: usize,
    /// How many worlds of the present branch are using it.
    pub open_queries: usize,
}

impl Stage {
    /// Gives a literal its clauses and its place in the cache, as a query requires.
    #[inline]
    pub fn prepare(&mut self, cx: &mut Context, lit: Lit) -> Result<(), Stop> {
        self.cache.indexed.add(lit);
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
    /// The work at which the memory in use is next measured.
    pub next_measure: u64,
    /// How often open queries have lost lemmas for lack of memory.
    pub setbacks: usize,
    /// The work at which to pause.
    pub until: u64,
    /// The seed that breaks ties in the order in which successors are asked for.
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
            next_measure: 0,
            setbacks: 0,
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

    /// Lists in `demands` what a sketch's modal literals ask along all relations `except` one.
    pub fn list_demands(
        &mut self,
        cx: &mut Context,
        step: Step,
        modal: &[(Lit, Height)],
        except: Option<RelationId>,
        demands: &mut Demands,
    ) -> Result<(), Stop> {
        demands.clear();
        for (place, &(lit, height)) in modal.iter().enumerate() {
            if *slot(&mut self.list[step.here].demand_of, lit) == 0 {
                self.add_demand(cx, step, lit)?;
            }
            let demand = *self.list[step.here].demand(lit);
            if Some(demand.relation) != except {
                demands.add(demand, place, height);
            }
        }
        demands.arrange(cx, self.shuffle);
        cx.spend(modal.len())
    }

    /// Works out the demand of a modal literal, the first time that a sketch needs the literal.
    fn add_demand(&mut self, cx: &mut Context, step: Step, modal: Lit) -> Result<(), Stop> {
        let atom @ Atom {
            point: own,
            term,
            strict,
            ..
        } = *self.list[step.here].layer.atom_of(modal);
        let relation = cx.terms.op(term).relation().expect("the literal is modal");
        let is_inf = cx.terms.op(term) == Op::Inf(relation);
        let body = cx.terms.args(term)[0];
        let side = if is_inf { Shift::Above } else { Shift::Below };
        // `c < inf x` and `c ≤ sup x` are the literals that can differ when an infimum or supremum
        // is not reached. With infinite branching they speak of a neighbour of c.
        let is_limit = strict == is_inf;
        let shifted =
            is_limit && !cx.question.is_finitely_branching() && !cx.terms.is_two_valued(body);
        let shift = if shifted { side } else { Shift::Exact };
        let frozen = cx.terms.freeze(own, shift);
        let below = &mut self.list[step.below];
        let bound = below.layer.bound(cx, frozen, body, strict != shifted) ^ !modal.is_positive();
        below.prepare(cx, bound)?;
        let is_some = atom.asks_for_some(&cx.terms, modal.is_positive());
        let point = Point {
            height: 0,
            frozen,
            own,
            shift,
        };
        self.passes_points |= !point.is_constant();
        let here = &mut self.list[step.here];
        here.demands.push(Demand {
            modal,
            bound,
            relation,
            is_some,
            is_weighted: cx.terms.reads_edge(body),
            is_flat: !cx.terms.has_modality(body),
            gap: if is_some && is_limit {
                side
            } else {
                Shift::Exact
            },
            point,
            failures: 0,
            failed_flips: 0,
            place: 0,
        });
        here.demand_of[modal.index()] = here.demands.len() as u32;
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
            let next_measure = self.bound_memory(cx, held)?;
            match self.list[at]
                .layer
                .solve(cx, query, sketch, self.until.min(next_measure))?
            {
                Reply::Paused if cx.work <= self.until => {}
                reply => return Ok(reply),
            }
        }
    }
}
