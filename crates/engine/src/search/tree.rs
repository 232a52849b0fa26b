//! The depth-first search, for questions in which modal depth falls from each world to the next.
//!
//! It holds one branch of worlds, so without a model to build its space is polynomial.

use paragodel_logic::Stop;

use super::Answer;
use super::demand::{Demand, Demands};
use super::request::Request;
use super::stage::{Stage, Stages, Step};
use super::symmetry::{Finished, ON_ALL, Reliance, Symmetry};
use super::world::{Successor, World, WorldId, Worlds};
use crate::context::{Context, guarded};
use crate::layer::{Query, Reply, Sketch};
use crate::sat::Lit;
use crate::settings::Optimisation;

/// The work spent on each further successor of a sketch that has already failed.
const QUICK_LOOK: u64 = 4096;
/// The looks end once those that refuted nothing have taken this much work for each lemma learnt.
const WASTE_PER_LEMMA: u64 = 3000;

/// A model that grows past this many worlds may be put off until the verdict is known.
const MOST_BEFORE_VERDICT: usize = 2000;

/// What one open world holds. These are reused, as most worlds take about a microsecond.
#[derive(Default)]
struct Open {
    sketch: Sketch,
    demands: Demands,
    request: Request,
    successors: Vec<Successor>,
    /// For each modal literal of the sketch, what its bound relies on in the successors so far.
    below: Vec<(Lit, Reliance)>,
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
    /// Whether to stop once the worlds overflow.
    insists: bool,
    symmetry: Symmetry,
    /// The reliance of each literal of the query that was met last, own ones first. It is empty if
    /// they are not known.
    reliances: Vec<Reliance>,
}

impl Tree {
    pub fn new(worlds: Worlds) -> Tree {
        Tree {
            worlds,
            spare: Vec::new(),
            insists: false,
            symmetry: Symmetry::default(),
            reliances: Vec::new(),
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

    /// The worlds from `root` on, which met `goal`, and the place of `root` among them.
    pub fn take_worlds(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        goal: &[Lit],
        mut root: WorldId,
    ) -> Result<(Worlds, WorldId), Stop> {
        if !self.worlds.are_kept() {
            // The model was put off, or else most of the worlds that filled the room may have been
            // dead ends, which the lemmas now rule out.
            self.worlds = self.worlds.emptied();
            self.insists = true;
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
        let is_flipping = self.symmetry.is_in_use() && self.uses_symmetry(cx, stages);
        let stage = &mut stages.list[at];
        if is_flipping && stage.flips.meet(query.literals(), &mut self.reliances) {
            cx.stats.cache_hits += 1;
            cx.spend(4 + 2 * query.shared.len())?;
            return Ok(Answer::World(WorldId::default()));
        }
        if let Some(&world) = stage.cache.find(query.literals()) {
            cx.stats.cache_hits += 1;
            self.reliances.clear();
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

            match stages.sketch(
                cx,
                at,
                query,
                &mut open.sketch,
                self.worlds.bytes() + self.symmetry.bytes(),
            )? {
                Reply::Refuted => return Ok(Answer::None),
                Reply::Sketched if self.successors(cx, stages, depth, open)? => break,
                _ if cx.work > stages.until => return Ok(Answer::Paused),
                _ => {}
            }
        }
        self.reliances.clear();
        if self.symmetry.is_in_use() && self.uses_symmetry(cx, stages) {
            let Stage { layer, flips, .. } = &mut stages.list[at];
            let mut world = Finished {
                stage: at,
                layer,
                needed: &open.sketch.needed,
                modal: &open.below,
            };
            self.symmetry
                .rely(cx, &mut world, query.literals(), &mut self.reliances)?;
            if cx.has(Optimisation::Cache) {
                let relied = query.literals().zip(self.reliances.iter().copied());
                self.symmetry
                    .remember(cx, &mut world, relied, untracked, flips);
            }
        }
        let world = self.worlds.add(|| {
            World::new(
                open.sketch.values.clone(),
                open.successors.clone(),
                open.demands.grid(),
            )
        });
        if self.insists {
            self.worlds.check_kept()?;
        }
        Ok(Answer::World(world))
    }

    fn uses_symmetry(&self, cx: &Context, stages: &Stages) -> bool {
        stages.is_hard && !self.worlds.are_kept() && allows_symmetry(cx)
    }

    /// Stops keeping worlds if they are many, and the first of a sketch's demands has a mirror.
    /// Symmetry then gives the verdict soon, whether or not the model turns out to be too large.
    fn put_off_model(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        here: usize,
        some: &[Demand],
    ) {
        let is_large = self.worlds.count() > cx.tuning.threshold(MOST_BEFORE_VERDICT, 2);
        if is_large
            && !self.insists
            && allows_symmetry(cx)
            && let [first, later @ ..] = some
            && self
                .symmetry
                .twin(cx, here, &mut stages.list[here].layer, first, later)
                .is_some()
        {
            self.worlds.stop_keeping(Stop::Size);
        }
    }

    /// Adds to `relied` what the successor just found for `some` relies on. Returns what it relies
    /// on for the "every" literals.
    fn note_reliances(
        &self,
        demands: &Demands,
        some: &Demand,
        relied: &mut [(Lit, Reliance)],
    ) -> Reliance {
        let every = demands
            .every_along(some.relation)
            .iter()
            .filter(|every| every.bound != Lit::TRUE);
        let mut reliances = self
            .reliances
            .iter()
            .copied()
            .chain(std::iter::repeat(ON_ALL));
        relied[some.place as usize].1 |= reliances.next().unwrap_or(ON_ALL);
        let mut shared = 0;
        for (every, reliance) in every.zip(reliances) {
            relied[every.place as usize].1 |= reliance;
            shared |= reliance;
        }
        shared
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
            below: relied,
            is_mirrored,
        } = open;
        successors.clear();
        let is_symmetric = self.uses_symmetry(cx, stages);
        relied.clear();
        // Successors that were found before symmetry came into use may rely on anything.
        let start = if is_symmetric { 0 } else { ON_ALL };
        relied.extend(
            sketch
                .modal
                .iter()
                .filter(|_| stages.is_hard)
                .map(|&(lit, _)| (lit, start)),
        );
        let here = stages.reach(cx, depth)?;
        if !Demands::are_any(cx, stages, here, &sketch.modal) {
            demands.clear();
            return Ok(true);
        }
        let step = Step {
            here,
            below: stages.reach(cx, depth + 1)?,
        };
        demands.collect(cx, stages, step, &sketch.modal, None)?;
        self.put_off_model(cx, stages, here, &demands.some);
        request.reset();
        is_mirrored.clear();
        is_mirrored.resize(demands.some.len(), false);
        let mut lemmas = 0;
        let mut waste = 0;
        let mut successor_bytes = 0;
        for (at, some) in demands.some.iter().enumerate() {
            if is_mirrored[at] {
                continue;
            }
            let later = &demands.some[at + 1..];
            let twin = (is_symmetric && lemmas == 0)
                .then(|| {
                    self.symmetry
                        .twin(cx, here, &mut stages.list[here].layer, some, later)
                })
                .flatten();
            let below = &mut stages.list[step.below];
            request.prepare(cx, below, demands, some)?;
            let query = request.query();
            if lemmas > 0 {
                // Only a quick look: the successors of a lost sketch are not worth building.
                below.layer.begin(cx);
                let start = cx.work;
                if below.cache.find(query.literals()).is_some()
                    || below.layer.solve(cx, query, sketch, cx.work + QUICK_LOOK)? != Reply::Refuted
                {
                    waste += cx.work - start;
                    if waste > WASTE_PER_LEMMA * lemmas {
                        break;
                    }
                    continue;
                }
            } else {
                match self.world(
                    cx,
                    stages,
                    depth + 1,
                    Query {
                        optional: demands.later_bounds(at),
                        ..query
                    },
                )? {
                    Answer::Paused => return Ok(false),
                    Answer::World(world) => {
                        if self.worlds.are_kept() {
                            let successor = request.successor(some, world);
                            successor_bytes += successor.bytes();
                            successors.push(successor);
                            self.worlds.leave_room(successor_bytes);
                        }
                        if is_symmetric {
                            let shared = self.note_reliances(demands, some, relied);
                            if let Some((place, bit)) = twin
                                && shared & bit == 0
                            {
                                is_mirrored[at + 1 + place] = true;
                                relied[later[place].place as usize].1 =
                                    relied[some.place as usize].1 | bit;
                            } else if twin.is_some() {
                                stages.list[here].demand(some.modal).reliances += 1;
                            }
                        }
                        continue;
                    }
                    Answer::None => {}
                }
            }
            request.learn(cx, stages, step, some)?;
            lemmas += 1;
            if !cx.has(Optimisation::Lookahead) {
                break;
            }
        }
        Ok(lemmas == 0)
    }
}

fn allows_symmetry(cx: &Context) -> bool {
    cx.question.is_classical() && cx.has(Optimisation::Symmetry)
}
