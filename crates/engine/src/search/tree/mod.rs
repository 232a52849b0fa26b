//! The depth-first search, for questions in which modal depth falls from each world to the next.
//!
//! Three functions call each other. `world` answers a query, from a cache or by `refine`. That
//! sketches the world until `successors` finds all that a sketch asks for, by calling `world` one
//! level down. Only one branch is held, so without a model to build the space is polynomial.

mod lookahead;
mod mirroring;

use paragodel_logic::Stop;

use super::Answer;
use super::demand::Demands;
use super::request::Request;
use super::stage::{Stage, Stages, Step};
use super::symmetry::{Dependencies, Symmetry};
use super::world::{Successor, World, WorldId, Worlds};
use crate::context::{Context, guarded};
use crate::layer::{Query, Reply, Sketch};
use crate::sat::Lit;
use crate::settings::Optimisation;

/// What a world on the present branch holds. The buffers are reused, as most worlds take only about
/// a microsecond.
#[derive(Default)]
struct Open {
    sketch: Sketch,
    demands: Demands,
    request: Request,
    successors: Vec<Successor>,
    /// For each modal literal of the sketch, the dependencies of its bound in the successors so
    /// far.
    below: Vec<(Lit, Dependencies)>,
    /// For each "some" demand, whether a flipped copy of an earlier successor meets it.
    is_mirrored: Vec<bool>,
}

pub struct Tree {
    worlds: Worlds,
    #[expect(
        clippy::vec_box,
        reason = "each is large, and is taken out for every world"
    )]
    spare: Vec<Box<Open>>,
    /// Whether the search is for a model, and so must stop if the worlds pass their limits.
    must_keep_worlds: bool,
    symmetry: Symmetry,
    /// The dependencies of each literal of the query that was met last, in the order of
    /// [`Query::literals`]. It is empty if they are not known.
    dependencies: Vec<Dependencies>,
}

impl Tree {
    pub fn new(worlds: Worlds) -> Tree {
        Tree {
            worlds,
            spare: Vec::new(),
            must_keep_worlds: false,
            symmetry: Symmetry::default(),
            dependencies: Vec::new(),
        }
    }

    pub fn run(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        goal: &[Lit],
    ) -> Result<Answer, Stop> {
        self.world(
            cx,
            stages,
            0,
            Query {
                own: goal,
                ..Query::default()
            },
        )
    }

    /// The worlds that met `goal`, and the place of `root` among them.
    pub fn take_worlds(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        goal: &[Lit],
        mut root: WorldId,
    ) -> Result<(Worlds, WorldId), Stop> {
        if !self.worlds.are_kept() {
            // The worlds were dropped, so search again. Either the model was put off, or they
            // passed their limits. Many of those may have been dead ends, which the lemmas now rule
            // out.
            self.worlds = self.worlds.emptied();
            self.must_keep_worlds = true;
            stages.list.iter_mut().for_each(Stage::forget_worlds);
            let Answer::World(again) = self.run(cx, stages, goal)? else {
                unreachable!(
                    "lemmas are true of every world, so one that was found is found again"
                );
            };
            root = again;
        }
        Ok((std::mem::replace(&mut self.worlds, Worlds::new(None)), root))
    }

    /// A world that meets `query`.
    fn world(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        depth: usize,
        query: Query,
    ) -> Result<Answer, Stop> {
        let at = stages.reach(cx, depth)?;
        let is_flipping = self.is_flipping(cx, stages);
        let stage = &mut stages.list[at];
        if is_flipping && stage.flips.meet(query.literals(), &mut self.dependencies) {
            cx.stats.cache_hits += 1;
            cx.spend(4 + 2 * query.shared.len())?;
            return Ok(Answer::World(WorldId::default()));
        }
        if let Some(&world) = stage.cache.find(query.literals()) {
            cx.stats.cache_hits += 1;
            self.dependencies.clear();
            cx.spend(4 + query.shared.len() / 4)?;
            return Ok(Answer::World(world));
        }
        if cx.work > stages.until && depth > 0 {
            return Ok(Answer::Paused);
        }
        stage.layer.begin(cx);
        stage.open_queries += 1;
        let mut open = self.spare.pop().unwrap_or_default();
        let answer = guarded(|| self.refine(cx, stages, depth, query, &mut open));
        let stage = &mut stages.list[at];
        stage.open_queries -= 1;
        if stage.open_queries == 0 && answer != Ok(Answer::Paused) {
            stage.settled_lemmas = stage.layer.lemma_count();
        }
        if let Ok(Answer::World(world)) = answer
            && cx.has(Optimisation::Cache)
        {
            stage.cache.insert(world, &open.sketch.needed);
        }
        self.spare.push(open);
        answer
    }

    /// Sketches a world and asks for its successors, until a sketch has them all or none is left.
    fn refine(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        depth: usize,
        query: Query,
        open: &mut Open,
    ) -> Result<Answer, Stop> {
        let at = stages.reach(cx, depth)?;
        let untracked = self.symmetry.unassigned();
        loop {
            open.sketch.wants_values = self.worlds.are_kept();
            let held = self.worlds.bytes() + self.symmetry.bytes();
            match stages.sketch(cx, at, query, &mut open.sketch, held)? {
                Reply::Refuted => return Ok(Answer::None),
                Reply::Sketched if self.successors(cx, stages, depth, open)? => break,
                _ if cx.work > stages.until => return Ok(Answer::Paused),
                _ => {}
            }
        }
        self.dependencies.clear();
        if self.is_flipping(cx, stages) {
            self.finish_mirroring(cx, stages, at, query, open, untracked)?;
        }
        let world = self.worlds.add(|| {
            World::new(
                open.sketch.values.clone(),
                open.successors.clone(),
                open.demands.grid(),
            )
        });
        if self.must_keep_worlds {
            self.worlds.check_kept()?;
        }
        Ok(Answer::World(world))
    }

    /// Finds a successor for each "some" demand of the sketch, and says whether all were found. If
    /// not, either a new lemma rules the sketch out, or the work allowed is spent.
    fn successors(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        depth: usize,
        open: &mut Open,
    ) -> Result<bool, Stop> {
        let is_mirroring = self.begin_mirroring(cx, stages, open);
        let Some(step) = open.list_demands(cx, stages, depth)? else {
            return Ok(true);
        };
        self.put_off_model(cx, stages, step, &open.demands.some);
        let mut bytes = 0;
        for at in 0..open.demands.some.len() {
            if open.is_mirrored[at] {
                continue;
            }
            let twin = is_mirroring.then(|| self.twin(cx, stages, step, &open.demands.some[at..]));
            let some = &open.demands.some[at];
            let below = &mut stages.list[step.below];
            open.request.prepare(cx, below, &open.demands, some)?;
            let mut query = open.request.query();
            query.optional = open.demands.later_bounds(at);
            match self.world(cx, stages, depth + 1, query)? {
                Answer::Paused => return Ok(false),
                Answer::None => {
                    open.request.learn(cx, stages, step, some)?;
                    open.look_ahead(cx, stages, step, at + 1)?;
                    return Ok(false);
                }
                Answer::World(world) if self.worlds.are_kept() => {
                    let successor = open.request.successor(some, world);
                    bytes += successor.bytes();
                    open.successors.push(successor);
                    self.worlds.reserve(bytes);
                }
                Answer::World(_) => {}
            }
            if let Some(twin) = twin {
                self.mirror_successor(&mut stages.list[step.here], open, at, twin);
            }
        }
        Ok(true)
    }
}

impl Open {
    /// Lists the demands of a new sketch. Returns `None` if it asks for no successor.
    #[inline]
    fn list_demands(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        depth: usize,
    ) -> Result<Option<Step>, Stop> {
        self.successors.clear();
        let here = stages.reach(cx, depth)?;
        let layer = &stages.list[here].layer;
        let is_some = |lit: Lit| {
            layer
                .atom_of(lit)
                .asks_for_some(&cx.terms, lit.is_positive())
        };
        if !self.sketch.modal.iter().any(|&(lit, _)| is_some(lit)) {
            self.demands.clear();
            return Ok(None);
        }
        let below = stages.reach(cx, depth + 1)?;
        let step = Step { here, below };
        stages.list_demands(cx, step, &self.sketch.modal, None, &mut self.demands)?;
        self.request.reset();
        self.is_mirrored.clear();
        self.is_mirrored.resize(self.demands.some.len(), false);
        Ok(Some(step))
    }
}
