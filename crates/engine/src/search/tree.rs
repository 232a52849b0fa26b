//! The depth-first search, for questions in which modal depth falls from each world to the next.
//!
//! It holds one branch of worlds, so without a model to build its space is polynomial.

use paragodel_logic::Stop;

use super::Answer;
use super::demand::Demands;
use super::request::Request;
use super::stage::{Stages, Step};
use super::world::{Successor, World, WorldId, Worlds};
use crate::context::{Context, guarded};
use crate::layer::{Query, Reply, Sketch};
use crate::sat::Lit;
use crate::settings::Optimisation;

/// The work spent on each further successor of a sketch that has already failed.
const QUICK_LOOK: u64 = 4096;

/// What one open world holds. These are reused, as most worlds take about a microsecond.
#[derive(Default)]
struct Open {
    sketch: Sketch,
    demands: Demands,
    request: Request,
    optional: Vec<Lit>,
    successors: Vec<Successor>,
}

pub struct Tree {
    worlds: Worlds,
    #[expect(
        clippy::vec_box,
        reason = "each is large, and is taken out for every world"
    )]
    spare: Vec<Box<Open>>,
    /// Whether to stop with [`Stop::Size`] once the worlds overflow.
    insists: bool,
}

impl Tree {
    pub fn new(worlds: Worlds) -> Tree {
        Tree {
            worlds,
            spare: Vec::new(),
            insists: false,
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
            std::iter::empty(),
        )
    }

    /// The worlds from `root` on, which met `goal`, and the place of `root` among them.
    pub fn take_worlds(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        goal: &[Lit],
        mut root: WorldId,
    ) -> Result<(Worlds, WorldId), Stop> {
        if !self.worlds.are_kept() {
            // Most of the worlds that filled the room may have been dead ends, which the lemmas
            // now rule out.
            self.worlds = self.worlds.emptied();
            self.insists = true;
            stages.list.iter_mut().for_each(|stage| stage.cache.clear());
            let Answer::World(again) = self.run(cx, stages, goal)? else {
                unreachable!(
                    "lemmas are true of every world, so one that was found is found again"
                );
            };
            root = again;
        }
        Ok((std::mem::replace(&mut self.worlds, Worlds::new(None)), root))
    }

    /// A world that meets `query`, and with luck some of the `optional` literals.
    fn world(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        depth: usize,
        query: Query,
        optional: impl Iterator<Item = Lit>,
    ) -> Result<Answer, Stop> {
        let at = stages.reach(cx, depth)?;
        let stage = &mut stages.list[at];
        if let Some(world) = stage.cache.find(query.literals()) {
            cx.stats.cache_hits += 1;
            cx.spend(4 + query.shared.len() / 4)?;
            return Ok(Answer::World(world));
        }
        stage.layer.begin(cx);
        stage.open_queries += 1;
        let mut open = self.spare.pop().unwrap_or_default();
        open.optional.clear();
        if cx.has(Optimisation::Sharing) {
            open.optional.extend(optional);
        }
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
        loop {
            open.sketch.wants_values = self.worlds.are_kept();
            let query = Query {
                optional: &open.optional,
                ..query
            };
            match stages.sketch(cx, at, query, &mut open.sketch, self.worlds.bytes())? {
                Reply::Refuted => return Ok(Answer::None),
                Reply::Sketched if self.successors(cx, stages, depth, open)? => break,
                _ if cx.work > stages.until => return Ok(Answer::Paused),
                _ => {}
            }
        }
        let world = self.worlds.add(|| {
            World::new(
                open.sketch.values.clone(),
                open.successors.clone(),
                open.demands.grid(),
            )
        });
        if self.insists && !self.worlds.are_kept() {
            return Err(Stop::Size);
        }
        Ok(Answer::World(world))
    }

    /// Whether the sketch gets all its successors. If not, a lemma rules it out, or work is spent.
    fn successors(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        depth: usize,
        open: &mut Open,
    ) -> Result<bool, Stop> {
        let Open {
            sketch,
            demands,
            request,
            successors,
            ..
        } = open;
        successors.clear();
        let here = stages.reach(cx, depth)?;
        if !Demands::are_any(cx, stages, here, &sketch.modal) {
            demands.clear();
            return Ok(true);
        }
        let step = Step {
            here,
            below: stages.reach(cx, depth + 1)?,
        };
        demands.collect(cx, stages, step, &sketch.modal)?;
        request.reset();
        let mut failed = false;
        for (at, some) in demands.some.iter().enumerate() {
            let below = &mut stages.list[step.below];
            request.prepare(cx, below, demands, some)?;
            let query = request.query();
            if failed {
                // Only a quick look: the successors of a lost sketch are not worth building.
                below.layer.begin(cx);
                if below.cache.find(query.literals()).is_some()
                    || below.layer.solve(cx, query, sketch, cx.work + QUICK_LOOK)? != Reply::Refuted
                {
                    continue;
                }
            } else {
                match self.world(cx, stages, depth + 1, query, demands.later_bounds(at))? {
                    Answer::Paused => return Ok(false),
                    Answer::World(world) => {
                        successors.extend(
                            self.worlds
                                .are_kept()
                                .then(|| request.successor(some, world)),
                        );
                        continue;
                    }
                    Answer::None => failed = true,
                }
            }
            request.learn(cx, stages, step, some);
            if !cx.has(Optimisation::Lookahead) {
                break;
            }
        }
        Ok(!failed)
    }
}
