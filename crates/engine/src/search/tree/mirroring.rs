//! How the depth-first search uses [`symmetry`](crate::search::symmetry), which defines the words.
//!
//! Dependencies are passed up the branch. Each successor reports those of the literals of its
//! query, and the world adds them to the modal literals that those came from.

use paragodel_logic::Stop;

use super::{Open, Tree};
use crate::context::Context;
use crate::layer::Query;
use crate::sat::Lit;
use crate::search::demand::Demand;
use crate::search::stage::{Stage, Stages, Step};
use crate::search::symmetry::{Dependencies, Finished, ON_ALL, Twin};
use crate::settings::Optimisation;

/// A model that grows past this many worlds may be put off until the verdict is known.
const MOST_BEFORE_VERDICT: usize = 2000;

fn allows_symmetry(cx: &Context) -> bool {
    cx.question.is_classical() && cx.has(Optimisation::Symmetry)
}

impl Tree {
    fn uses_symmetry(&self, cx: &Context, stages: &Stages) -> bool {
        stages.is_hard && !self.worlds.are_kept() && allows_symmetry(cx)
    }

    /// Whether symmetry is in use, and has found a variable to flip.
    pub(super) fn is_flipping(&self, cx: &Context, stages: &Stages) -> bool {
        self.symmetry.is_in_use() && self.uses_symmetry(cx, stages)
    }

    /// Resets the dependencies for a new sketch, and says whether its successors are to add to them.
    pub(super) fn begin_mirroring(&self, cx: &Context, stages: &Stages, open: &mut Open) -> bool {
        let is_mirroring = self.uses_symmetry(cx, stages);
        open.below.clear();
        if stages.is_hard {
            // Symmetry may come into use halfway through the successors. As their dependencies were
            // not tracked, they may depend on anything.
            let start = if is_mirroring { 0 } else { ON_ALL };
            open.below
                .extend(open.sketch.modal.iter().map(|&(lit, _)| (lit, start)));
        }
        is_mirroring
    }

    /// The twin of the first of these demands, among the others.
    pub(super) fn twin(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        step: Step,
        demands: &[Demand],
    ) -> Option<Twin> {
        let (first, later) = demands.split_first()?;
        let layer = &mut stages.list[step.here].layer;
        self.symmetry.twin(cx, step.here, layer, first, later)
    }

    /// Stops keeping worlds if they are many, and the sketch's first demand has a twin. Symmetry
    /// can then give the verdict soon, and the model is searched for afterwards.
    pub(super) fn put_off_model(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        step: Step,
        some: &[Demand],
    ) {
        let is_large = self.worlds.count() > cx.tuning.threshold(MOST_BEFORE_VERDICT, 2);
        let may_wait = is_large && !self.must_keep_worlds && allows_symmetry(cx);
        if may_wait && self.twin(cx, stages, step, some).is_some() {
            self.worlds.stop_keeping(Stop::Size);
        }
    }

    /// Takes in the dependencies of the successor just found for the demand at `at`. If no "every"
    /// literal depends on the twin's variable there, the flipped successor meets the twin.
    pub(super) fn mirror_successor(
        &self,
        here: &mut Stage,
        open: &mut Open,
        at: usize,
        twin: Option<Twin>,
    ) {
        let some = &open.demands.some[at];
        // They come in the order of the query: the "some" bound, and then the "every" bounds.
        let mut reported = self.dependencies.iter().copied();
        open.below[some.place as usize].1 |= reported.next().unwrap_or(ON_ALL);
        let mut of_every = 0;
        for every in open.demands.every_along(some.relation) {
            if every.bound != Lit::TRUE {
                let depends_on = reported.next().unwrap_or(ON_ALL);
                open.below[every.place as usize].1 |= depends_on;
                of_every |= depends_on;
            }
        }
        let Some(Twin { distance, bit }) = twin else {
            return;
        };
        if of_every & bit == 0 {
            open.is_mirrored[at + distance] = true;
            let place = open.demands.some[at + distance].place;
            open.below[place as usize].1 = open.below[some.place as usize].1 | bit;
        } else {
            here.demand(some.modal).failed_flips += 1;
        }
    }

    /// Works out the dependencies of a finished world's query, and caches it with its flipped copies.
    pub(super) fn finish_mirroring(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        stage: usize,
        query: Query,
        open: &Open,
        untracked: Dependencies,
    ) -> Result<(), Stop> {
        let Stage { layer, flips, .. } = &mut stages.list[stage];
        let mut world = Finished {
            stage,
            layer,
            needed: &open.sketch.needed,
            modal: &open.below,
        };
        self.symmetry
            .trace(cx, &mut world, query.literals(), &mut self.dependencies)?;
        if cx.has(Optimisation::Cache) {
            let traced = query.literals().zip(self.dependencies.iter().copied());
            self.symmetry
                .remember(cx, &mut world, traced, untracked, flips);
        }
        Ok(())
    }
}
