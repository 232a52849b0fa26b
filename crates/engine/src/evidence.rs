//! From a world that the search has found, to the best model that can be shown for it.
//!
//! In order of preference, that is: the search's own worlds as a plain model; a small plain model,
//! found by trying each size; a folded model. A folded model must keep every law of its frame, and
//! asking for that can still refute the goal.

use paragodel_logic::judge::Flaw;
use paragodel_logic::{Resolved, Stop};

use crate::context::{Context, countable_bytes};
use crate::goals::{Goals, Progress};
use crate::laws::Use;
use crate::model::{self, Draft, Evidence, Fitting};
use crate::outcome::{Failure, Finding, Omission, Timer};
use crate::plain::PlainSearch;
use crate::search::{Search, WorldId, Worlds};
use crate::settings::Settings;

/// What the worlds found may take when no memory limit is stated.
const USUAL_WORLD_BYTES: usize = 512 << 20;
/// Beside twice the worlds of a model, there is room for this many that turn out to be dead ends.
const SPARE_WORLDS: usize = 10_000;
/// A model that the verdict itself rests on may have this many worlds, whatever is to be shown.
const WORLDS_FOR_VERDICT: usize = 100_000;
/// A model of at most this many worlds is looked for in earnest, before a larger or a folded one
/// is shown. People can take in about so many at a glance.
const FEW_WORLDS: usize = 3;
/// The work for that, in place of a folded model: some tens of milliseconds.
const EARNEST_WORK: u64 = 5_000_000;
/// The work for a model that would only be nicer: about a millisecond.
const PASSING_WORK: u64 = 200_000;

/// About the work of closing one relation at one world, and of judging that.
const WORK_PER_LOOP: u64 = 30;

/// How the pursuit of the goals ended.
pub enum Pursuit {
    Refuted,
    World(Box<Search>, WorldId),
    /// A small model was found by other means.
    Plain(Draft),
}

impl Pursuit {
    pub fn is_refuted(&self) -> bool {
        matches!(self, Pursuit::Refuted)
    }
}

/// What ends the building of evidence early.
enum Halt {
    Stopped(Stop),
    /// The laws leave no world after all.
    Refuted,
    /// There is a model on all frames, and none has been found that branches finitely.
    Undecided,
    /// The judge rejected a model that should have passed.
    Rejected(Flaw),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Halt {
        Halt::Stopped(stop)
    }
}

/// The search for one question's evidence.
pub struct Inquiry<'p> {
    question: &'p Resolved<'p>,
    settings: &'p Settings,
    plain: PlainSearch<'p>,
}

impl<'p> Inquiry<'p> {
    pub fn new(question: &'p Resolved<'p>, settings: &'p Settings) -> Self {
        Inquiry {
            question,
            settings,
            plain: PlainSearch::new(question, settings),
        }
    }

    /// The most worlds of a model that is built, if any may have to be.
    fn limit(&self) -> Option<usize> {
        let may_rest_on_model = !self.question.is_classical() && self.question.has_laws();
        self.settings
            .model_limit
            .max(may_rest_on_model.then_some(WORLDS_FOR_VERDICT))
    }

    /// Room for the worlds of a model, and for some that turn out not to be part of it.
    pub fn room(&self) -> Worlds {
        let bytes = countable_bytes(self.question, self.settings)
            .map_or(USUAL_WORLD_BYTES, |memory| memory / 4);
        let spare = self.settings.tuning.threshold(SPARE_WORLDS, 0);
        Worlds::new(
            self.limit()
                .map(|limit| (limit.saturating_mul(2).saturating_add(spare), bytes)),
        )
    }

    /// Goes on from `progress` until the goals are settled. Where degrees go round cycles, the
    /// worlds can be very many though a small model exists, so the search for one gets turns too.
    pub fn pursue(
        &mut self,
        cx: &mut Context,
        mut goals: Goals,
        progress: Result<Progress, Stop>,
    ) -> Result<Pursuit, Stop> {
        let mut progress = progress?;
        loop {
            match progress {
                Progress::Refuted => return Ok(Pursuit::Refuted),
                Progress::Found(root) => return Ok(Pursuit::World(Box::new(goals.search), root)),
                Progress::Open => {}
            }
            let takes_turns = goals.search.is_cyclic() && goals.search.passes_points();
            let start = cx.work;
            progress = goals.go_on(cx, takes_turns)?;
            if takes_turns
                && matches!(progress, Progress::Open)
                && let Some(draft) =
                    self.plain
                        .advance(cx, self.settings.max_worlds, (cx.work - start) / 2)?
            {
                return Ok(Pursuit::Plain(draft));
            }
        }
    }

    pub fn conclude(
        &mut self,
        cx: &mut Context,
        pursuit: Result<Pursuit, Stop>,
    ) -> Result<Finding, Failure> {
        let pursuit = match pursuit {
            Ok(Pursuit::Refuted) => return Ok(Finding::Nothing),
            Ok(pursuit) => pursuit,
            Err(stop) => return Ok(Finding::Stopped(stop)),
        };
        // Whether a model is known to exist, even if none is built.
        let is_certain = match &pursuit {
            Pursuit::World(search, _) if search.is_cyclic() && self.question.has_laws() => {
                search.laws().are_complete() && !search.passes_points()
            }
            _ => true,
        };
        if is_certain && self.settings.model_limit.is_none() {
            return Ok(Finding::ModelOmitted(Omission::NotAsked));
        }
        let timer = Timer::start();
        let built = self.evidence(cx, pursuit);
        let finding = match built {
            Ok(evidence) => self.show(cx, evidence),
            Err(Halt::Refuted) if !is_certain => Finding::Nothing,
            Err(Halt::Undecided) => Finding::Undecided(format!(
                "there is a model on frames that branch infinitely, and none was found that branches finitely: \
                 no plain model has up to {} (`--max-worlds`)",
                worlds(self.plain.excluded)
            )),
            Err(Halt::Stopped(stop)) if !is_certain => Finding::Stopped(stop),
            Err(Halt::Stopped(Stop::Size)) => Finding::ModelOmitted(Omission::TooLarge),
            Err(Halt::Stopped(stop)) => Finding::ModelOmitted(Omission::Stopped(stop)),
            Err(Halt::Refuted) => {
                return Err(Failure::Internal(
                    "the laws refute a goal that has a model".into(),
                ));
            }
            Err(Halt::Rejected(flaw)) => {
                return Err(Failure::Internal(format!(
                    "the model found is rejected: {flaw:?}"
                )));
            }
        };
        cx.stats.model += timer.elapsed();
        Ok(finding)
    }

    /// The finding for a model that has been judged, once a smaller one has been looked for.
    fn show(&mut self, cx: &mut Context, mut evidence: Evidence) -> Finding {
        let Some(limit) = self.settings.model_limit else {
            return Finding::ModelOmitted(Omission::NotAsked);
        };
        let fewer = if evidence.model.is_plain() {
            evidence.model.world_count() - 1
        } else {
            usize::MAX
        };
        let smaller = match self.settings.smallest {
            true => self.small(cx, fewer, u64::MAX),
            false if self.question.has_assumptions() => {
                self.small(cx, fewer.min(FEW_WORLDS), PASSING_WORK)
            }
            false => Ok(None),
        };
        let mut note = None;
        match smaller {
            Ok(Some(smaller)) => evidence = smaller,
            _ if !self.settings.smallest || self.plain.excluded >= fewer => {}
            Err(Halt::Stopped(stop)) => note = Some(self.unfinished(&stop.to_string())),
            _ => note = Some(self.unfinished("the search stops there (`--max-worlds`)")),
        }
        if evidence.model.world_count() > limit {
            return Finding::ModelOmitted(Omission::TooLarge);
        }
        Finding::Model {
            model: evidence.model,
            value: evidence.value,
            note,
        }
    }

    /// Says how far the search for the smallest model went, and `why` no further.
    fn unfinished(&self, why: &str) -> String {
        match self.plain.excluded {
            0 => format!("this model may not be the smallest, as {why}"),
            excluded => format!(
                "this model may not be the smallest: no plain model has up to {}, and {why}",
                worlds(excluded)
            ),
        }
    }

    fn evidence(&mut self, cx: &mut Context, pursuit: Pursuit) -> Result<Evidence, Halt> {
        let (search, root) = match pursuit {
            Pursuit::Refuted => return Err(Halt::Refuted),
            Pursuit::Plain(draft) => return self.judged(cx, draft)?.map_err(Halt::Rejected),
            Pursuit::World(search, root) => (search, root),
        };
        let is_complete = search.laws().are_complete();
        let may_diverge = search.is_cyclic() && search.passes_points();
        let found = match search.into_worlds(cx, root) {
            Err(stop @ (Stop::Size | Stop::Memory)) => return self.too_large(cx, stop),
            found => found?,
        };
        if self.question.has_assumptions() && found.0.count() > FEW_WORLDS {
            // This may take as long as building the search's own model would.
            let building = WORK_PER_LOOP * (found.0.count() * self.question.relations.len()) as u64;
            if let Some(small) = self.small(cx, FEW_WORLDS, PASSING_WORK + cx.work + building)? {
                return Ok(small);
            }
        }
        let own = match self.fitted(cx, &found, Fitting::Plain { may_diverge }) {
            Ok(Ok(evidence)) if evidence.model.is_plain() => return Ok(evidence),
            Ok(Ok(with_grids)) => Some(with_grids),
            Ok(Err(flaw)) if !self.question.has_laws() => return Err(Halt::Rejected(flaw)),
            Ok(Err(flaw)) => {
                debug_assert!(
                    !is_complete || !self.question.is_finitely_branching(),
                    "{flaw:?}"
                );
                None
            }
            Err(Stop::Size) if may_diverge => None,
            Err(Stop::Size) => return self.too_large(cx, Stop::Size),
            Err(stop) => return Err(stop.into()),
        };
        match (self.plain_instead(cx), own) {
            (Ok(Some(plain)), _) => Ok(plain),
            (_, Some(with_grids)) => Ok(with_grids),
            (Err(halt), None) => Err(halt),
            (Ok(None), None) => self.folded(cx, &found),
        }
    }

    /// The search's own model is too large for this `limit`, but there may be a small one.
    fn too_large(&mut self, cx: &mut Context, limit: Stop) -> Result<Evidence, Halt> {
        let small = if self.settings.smallest {
            self.small(cx, usize::MAX, u64::MAX)?
        } else {
            None
        };
        small.ok_or(Halt::Stopped(limit))
    }

    /// A plain model, where the search's own is not one, if it takes little work to find.
    fn plain_instead(&mut self, cx: &mut Context) -> Result<Option<Evidence>, Halt> {
        if !self.question.is_finitely_branching() {
            let finite = self.question.on_finite_frames();
            let mut own = Context::new(&finite, self.settings);
            let work = cx.work.clamp(PASSING_WORK, EARNEST_WORK);
            let mut goals = Goals::new(&mut own, Use::OnDemand, self.room())?;
            let progress = goals.round(&mut own, work);
            cx.stats.add(&own.stats);
            match progress? {
                Progress::Refuted => return Ok(None),
                Progress::Found(root) => {
                    let may_diverge = goals.search.is_cyclic() && goals.search.passes_points();
                    let found = goals.search.into_worlds(&mut own, root)?;
                    if let Ok(Ok(plain)) =
                        self.fitted(&mut own, &found, Fitting::Plain { may_diverge })
                    {
                        return Ok(Some(plain));
                    }
                }
                Progress::Open if !self.question.has_assumptions() => return Ok(None),
                Progress::Open => {}
            }
        }
        match self.small(cx, FEW_WORLDS, EARNEST_WORK)? {
            None => self.small(cx, usize::MAX, PASSING_WORK),
            small => Ok(small),
        }
    }

    /// A folded model: from the worlds `found` if they keep the laws, and else from a search that
    /// makes every world keep them.
    fn folded(&mut self, cx: &mut Context, found: &(Worlds, WorldId)) -> Result<Evidence, Halt> {
        match self.fitted(cx, found, Fitting::Folded)? {
            Ok(evidence) => return Ok(evidence),
            Err(flaw) if !self.question.has_laws() => return Err(Halt::Rejected(flaw)),
            Err(_) => {}
        }
        let mut goals = Goals::new(cx, Use::Everywhere, self.room())?;
        let progress = goals.start(cx);
        let found = match self.pursue(cx, goals, progress)? {
            Pursuit::Refuted => return Err(Halt::Refuted),
            Pursuit::Plain(draft) => return self.judged(cx, draft)?.map_err(Halt::Rejected),
            Pursuit::World(search, root) => search.into_worlds(cx, root)?,
        };
        match self.fitted(cx, &found, Fitting::Folded)? {
            Ok(evidence) => return Ok(evidence),
            Err(Flaw::Endless(_)) => {}
            Err(flaw) => return Err(Halt::Rejected(flaw)),
        }
        // Copies of some worlds may take the scales off the cycles.
        if let Ok(Ok(evidence)) = self.fitted(cx, &found, Fitting::Plain { may_diverge: true }) {
            return Ok(evidence);
        }
        self.small(cx, usize::MAX, u64::MAX)?.ok_or(Halt::Undecided)
    }

    /// A plain model of the least size that is not yet excluded, up to `most` worlds.
    fn small(
        &mut self,
        cx: &mut Context,
        most: usize,
        work: u64,
    ) -> Result<Option<Evidence>, Halt> {
        let Some(draft) = self
            .plain
            .advance(cx, most.min(self.settings.max_worlds), work)?
        else {
            return Ok(None);
        };
        self.judged(cx, draft)?.map(Some).map_err(Halt::Rejected)
    }

    fn fitted(
        &self,
        cx: &mut Context,
        found: &(Worlds, WorldId),
        how: Fitting,
    ) -> Result<Result<Evidence, Flaw>, Stop> {
        let draft = model::fit(
            cx,
            &found.0,
            found.1,
            how,
            self.limit().unwrap_or(WORLDS_FOR_VERDICT),
        )?;
        self.judged(cx, draft)
    }

    fn judged(&self, cx: &mut Context, draft: Draft) -> Result<Result<Evidence, Flaw>, Stop> {
        let cycles = self.question.has_assumptions() || self.settings.smallest;
        model::finish(
            cx,
            draft,
            cycles,
            self.limit().unwrap_or(WORLDS_FOR_VERDICT),
        )
    }
}

fn worlds(count: usize) -> String {
    format!("{count} world{}", if count == 1 { "" } else { "s" })
}
