//! What each strategy does in its turn, and which strategies it leads to.
//!
//! ```text
//! Search → Collect → Copy, FiniteFrames, Fold, AllLaws
//!                    AllLaws → Search → Collect → Fold, Copy
//! ```
//!
//! Each list is in order of preference, and the first plain model ends it.

use std::rc::Rc;

use paragodel_logic::Stop;
use paragodel_logic::judge::Flaw;

use super::{EARNEST_WORK, Prospect, SLIGHT_WORK, Scheduler, Turn};
use crate::context::{Context, countable_bytes};
use crate::goals::{GoalStatus, Goals};
use crate::laws::Use;
use crate::model::{self, Draft, ModelKind};
use crate::outcome::Timer;
use crate::search::{WorldId, Worlds};
use crate::settings::Settings;

/// What the worlds found may take when no memory limit is stated.
const USUAL_WORLD_BYTES: usize = 512 << 20;
/// The search may keep twice the worlds of a model, and this many more, as some are dead ends.
const SPARE_WORLDS: usize = 10_000;
/// A model that the verdict itself rests on may have this many worlds, whatever is to be shown.
const WORLDS_FOR_VERDICT: usize = 100_000;

/// A way towards a verdict or a model, with all that it needs to go on.
pub enum Strategy {
    /// Gives the open goals their next round of search.
    Search(Box<Goals>),
    /// Takes from a search the worlds that it has found, from this one on.
    Collect(Box<Goals>, WorldId),
    /// Judges a model that was guessed.
    Guess(Draft),
    /// Makes a model without scales, by copying each world as often as that takes.
    Copy(Rc<Found>),
    /// Under `--branching any`, asks about finitely branching frames, whose models need no grid.
    FiniteFrames,
    /// Makes a folded model, which has each world once, and scales on its edges.
    Fold(Rc<Found>),
    /// Starts a search in which every world keeps every law, as those of a folded model must.
    AllLaws,
}

/// The worlds that a search has found.
pub struct Found {
    pub worlds: Worlds,
    root: WorldId,
    may_diverge: bool,
    laws: Use,
    /// Whether closing their relations is known to keep every literal that they need.
    survives_closure: bool,
}

impl Found {
    fn new(cx: &mut Context, goals: Goals, root: WorldId) -> Result<Found, Stop> {
        let laws = goals.laws;
        let may_diverge = goals.may_diverge() || laws == Use::Everywhere;
        let survives_closure = laws == Use::OnDemand
            && goals.search.laws().are_complete()
            && cx.question.is_finitely_branching();
        let (worlds, root) = goals.search.into_worlds(cx, root)?;
        Ok(Found {
            worlds,
            root,
            may_diverge,
            laws,
            survives_closure,
        })
    }
}

impl Turn {
    /// The outcome of a round of search, after which the `goals` have this `status`.
    pub fn after_round(goals: Box<Goals>, status: GoalStatus) -> Turn {
        match status {
            GoalStatus::Refuted => Turn::Refuted,
            GoalStatus::Found(root) => Turn::Next(vec![Strategy::Collect(goals, root)]),
            GoalStatus::Open => Turn::Next(vec![Strategy::Search(goals)]),
        }
    }

    const NOTHING: Turn = Turn::Next(Vec::new());
}

/// The most worlds of a model that is built, if any may have to be.
fn model_limit(cx: &Context, settings: &Settings) -> Option<usize> {
    let may_rest_on_model = !cx.question.is_classical() && cx.question.has_laws();
    settings
        .model_limit
        .max(may_rest_on_model.then_some(WORLDS_FOR_VERDICT))
}

/// An empty store for the worlds that a search finds, with limits that suit the model wanted.
pub fn world_store(cx: &Context, settings: &Settings) -> Worlds {
    let bytes =
        countable_bytes(cx.question, settings).map_or(USUAL_WORLD_BYTES, |memory| memory / 4);
    let spare = settings.tuning.threshold(SPARE_WORLDS, 0);
    let most = model_limit(cx, settings).map(|limit| limit.saturating_mul(2).saturating_add(spare));
    Worlds::new(most.map(|most| (most, bytes)))
}

impl Scheduler<'_> {
    /// Whether the search for a small model takes turns with this one. Where degrees go round
    /// cycles, a search can make very many worlds though a small model exists.
    pub(super) fn shares_turns(&self, goals: &Goals) -> bool {
        goals.may_diverge() || self.seeks_plain
    }

    pub(super) fn turn(&mut self, cx: &mut Context, strategy: Strategy) -> Result<Turn, Stop> {
        let timer = Timer::start();
        let turn = match strategy {
            Strategy::Search(mut goals) => {
                let others_wait = self.shares_turns(&goals) || !self.queue.is_empty();
                let status = goals.go_on(cx, others_wait)?;
                return Ok(Turn::after_round(goals, status));
            }
            Strategy::AllLaws => {
                let mut goals = Box::new(Goals::new(
                    cx,
                    Use::Everywhere,
                    world_store(cx, self.settings),
                )?);
                let status = goals.start(cx)?;
                return Ok(Turn::after_round(goals, status));
            }
            Strategy::Collect(goals, root) => self.collect(cx, *goals, root),
            Strategy::Guess(_) if self.settings.model_limit.is_none() => Ok(Turn::Unwanted),
            Strategy::Guess(draft) => {
                self.prospect = Prospect::Certain;
                self.judge(cx, draft)
            }
            Strategy::Copy(found) => self.copy(cx, &found),
            Strategy::FiniteFrames => self.on_finite_frames(cx),
            Strategy::Fold(found) => self.fold(cx, &found),
        };
        cx.stats.model += timer.elapsed();
        turn
    }

    fn collect(&mut self, cx: &mut Context, goals: Goals, root: WorldId) -> Result<Turn, Stop> {
        let (question, search) = (cx.question, &goals.search);
        if goals.laws == Use::Everywhere {
            let found = Rc::new(Found::new(cx, goals, root)?);
            // If a scale lies on a cycle, copies of some worlds may take it off.
            return Ok(Turn::Next(vec![
                Strategy::Fold(found.clone()),
                Strategy::Copy(found),
            ]));
        }
        // With degrees round a cycle, the frame's laws may fail once the relations are closed.
        let is_exact = search.laws().are_complete() && !search.passes_points();
        let is_certain = is_exact || !search.is_cyclic() || !question.has_laws();
        if is_certain && self.settings.model_limit.is_none() {
            return Ok(Turn::Unwanted);
        }
        self.prospect = if is_certain {
            Prospect::Certain
        } else {
            Prospect::Likely
        };
        let found = Rc::new(Found::new(cx, goals, root)?);
        let mut next = vec![Strategy::Copy(found.clone())];
        next.extend((!question.is_finitely_branching()).then_some(Strategy::FiniteFrames));
        next.extend([Strategy::Fold(found), Strategy::AllLaws]);
        Ok(Turn::Next(next))
    }

    fn copy(&mut self, cx: &mut Context, found: &Found) -> Result<Turn, Stop> {
        let may_diverge = found.may_diverge;
        let turn = match self.build(cx, found, ModelKind::Copied { may_diverge }) {
            Err(Stop::Size) if may_diverge => Turn::NOTHING,
            Ok(Turn::Rejected(flaw)) if cx.question.has_laws() => {
                debug_assert!(!found.survives_closure, "{flaw:?}");
                Turn::NOTHING
            }
            turn => turn?,
        };
        self.seeks_plain = true;
        Ok(turn)
    }

    /// This has one turn, of about as much work as the question has had so far.
    fn on_finite_frames(&mut self, cx: &mut Context) -> Result<Turn, Stop> {
        let finite = cx.question.on_finite_frames();
        let mut own = Context::new(&finite, self.settings);
        let mut goals = Goals::new(&mut own, Use::OnDemand, world_store(cx, self.settings))?;
        let status = goals.round(&mut own, cx.work.clamp(SLIGHT_WORK, EARNEST_WORK));
        cx.stats.add(&own.stats);
        match status? {
            GoalStatus::Refuted => self.seeks_plain = false,
            GoalStatus::Open => self.seeks_plain = finite.has_assumptions(),
            GoalStatus::Found(root) => {
                let found = Found::new(&mut own, goals, root)?;
                let may_diverge = found.may_diverge;
                if let plain @ Ok(Turn::Model(..)) =
                    self.build(&mut own, &found, ModelKind::Copied { may_diverge })
                {
                    return plain;
                }
            }
        }
        Ok(Turn::NOTHING)
    }

    fn fold(&self, cx: &mut Context, found: &Found) -> Result<Turn, Stop> {
        Ok(match self.build(cx, found, ModelKind::Folded)? {
            Turn::Rejected(Flaw::Endless(_)) => Turn::NOTHING,
            Turn::Rejected(_) if cx.question.has_laws() && found.laws == Use::OnDemand => {
                Turn::NOTHING
            }
            turn => turn,
        })
    }

    fn build(&self, cx: &mut Context, found: &Found, kind: ModelKind) -> Result<Turn, Stop> {
        let limit = model_limit(cx, self.settings).unwrap_or(WORLDS_FOR_VERDICT);
        let draft = model::fit(cx, &found.worlds, found.root, kind, limit)?;
        self.judge(cx, draft)
    }

    /// Tidies a draft, and has the judge accept or reject it.
    pub(super) fn judge(&self, cx: &mut Context, draft: Draft) -> Result<Turn, Stop> {
        let cycles = cx.question.has_assumptions() || self.settings.smallest;
        let limit = model_limit(cx, self.settings).unwrap_or(WORLDS_FOR_VERDICT);
        let Some(model) = model::finish(cx, draft, cycles, limit)? else {
            return Ok(Turn::Rejected(Flaw::Misfit("a scale does not rise".into())));
        };
        Ok(match cx.question.judge(&model, model::ROOT, &cx.budget)? {
            Ok(value) => Turn::Model(Box::new(model), value),
            Err(flaw) => Turn::Rejected(flaw),
        })
    }
}
