//! From a question to its finding.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use paragodel_logic::certificate::header;
use paragodel_logic::{Branching, Formula, Logic, Question, Stop};

use crate::context::Context;
use crate::goals::{Goal, Goals, Progress};
use crate::model;
use crate::outcome::{Failure, Finding, Omission, Outcome, Stats};
use crate::proof::Proof;
use crate::search::{Answer, Worlds};
use crate::settings::Settings;
use crate::terms::Terms;

/// What the worlds found may take when no memory limit is stated.
const USUAL_WORLD_BYTES: usize = 512 << 20;

/// Looks for a countermodel (`prove`) or a model (`sat`).
///
/// If there is none, a complete certificate of that has gone to `certificate`. After any other
/// finding, what went there is of no use.
pub fn decide(
    formula: &Formula,
    question: Question,
    logic: &Logic,
    settings: &Settings,
    certificate: Option<&mut (dyn Write + Send)>,
) -> Result<Outcome, Failure> {
    logic.admits(formula)?;
    let job = Job {
        formula,
        question,
        logic: *logic,
        settings: settings.clone(),
    };
    let mut cx = job.context(Terms::new(logic.is_classical()));
    if let Some(out) = certificate {
        cx.proof = Proof::new(
            out,
            formula,
            header(question, logic, formula, question.verdict(false)),
        );
    }
    let mut finding = job.run(&mut cx)?;
    cx.proof.finish(matches!(finding, Finding::Nothing))?;
    if matches!(&finding, Finding::Model { model, .. } if model.world_ids().any(|world| model.grid(world).is_some()))
    {
        finding = job.without_grids(&mut cx)?.unwrap_or(finding);
    }
    cx.stats.terms = cx.terms.len() as u64;
    Ok(Outcome {
        finding,
        stats: cx.stats,
    })
}

#[derive(Clone)]
struct Job<'a> {
    formula: &'a Formula,
    question: Question,
    logic: Logic,
    settings: Settings,
}

impl Job<'_> {
    fn context<'p>(&self, terms: Terms) -> Context<'p> {
        let Settings {
            budget,
            memory,
            tuning,
            ..
        } = self.settings.clone();
        let proof = Proof::default();
        let stats = Stats::default();
        Context {
            logic: self.logic,
            tuning,
            budget,
            memory,
            terms,
            proof,
            stats,
            work: 0,
            next_check: 0,
        }
    }

    /// Room for the worlds of a model, and for some that turn out not to be part of it.
    fn worlds(&self) -> Worlds {
        let bytes = self
            .settings
            .memory
            .map_or(USUAL_WORLD_BYTES, |memory| memory / 4);
        let spare = self.settings.tuning.threshold(10_000, 0);
        Worlds::new(
            self.settings
                .model_limit
                .map(|limit| (limit.saturating_mul(2).saturating_add(spare), bytes)),
        )
    }

    fn run(&self, cx: &mut Context) -> Result<Finding, Failure> {
        let mut goals = match Goals::new(cx, self.formula, self.question, self.worlds()) {
            Ok(goals) => goals,
            Err(stop) => return Ok(Finding::Stopped(stop)),
        };
        let progress = match goals.start(cx) {
            // A certificate is one sequence of steps, so it is written by one thread.
            Ok(Progress::Open)
                if self.settings.threads > 1 && goals.open.len() == 2 && !cx.proof.is_on() =>
            {
                return self.side_by_side(cx, goals);
            }
            Ok(Progress::Open) => goals.finish(cx),
            settled => settled,
        };
        self.conclude(cx, &mut goals, progress)
    }

    /// Gives each of two goals a thread. The first to find a world stops the other.
    fn side_by_side(&self, cx: &mut Context, goals: Goals) -> Result<Finding, Failure> {
        let Goals { open, .. } = { goals };
        let found = Arc::new(AtomicBool::new(false));
        let mut job = self.clone();
        let terms = &cx.terms;
        job.settings.memory = job.settings.memory.map(|memory| memory / 2);
        let pursue = |goal: &Goal| {
            let mut cx = job.context(terms.clone());
            let mut goals = Goals::only(goal.clone(), job.worlds());
            cx.budget = cx.budget.interruptible(found.clone());
            let progress = goals.finish(&mut cx);
            if matches!(progress, Ok(Progress::Found(..))) && found.swap(true, Ordering::Relaxed) {
                return (Ok(Finding::Stopped(Stop::Interrupted)), cx.stats);
            }
            cx.budget = job.settings.budget.clone();
            (job.conclude(&mut cx, &mut goals, progress), cx.stats)
        };
        let (first, second) = std::thread::scope(|scope| {
            let second = std::thread::Builder::new().spawn_scoped(scope, || pursue(&open[1]));
            let first = pursue(&open[0]);
            match second {
                Ok(thread) => (
                    first,
                    thread
                        .join()
                        .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                ),
                Err(_) => (first, pursue(&open[1])),
            }
        });
        cx.stats.add(&first.1);
        cx.stats.add(&second.1);
        Ok(match (first.0?, second.0?) {
            (Finding::Nothing, other) | (other, Finding::Nothing) => other,
            (Finding::Stopped(_), other) | (other, _) => other,
        })
    }

    fn conclude(
        &self,
        cx: &mut Context,
        goals: &mut Goals,
        progress: Result<Progress, Stop>,
    ) -> Result<Finding, Failure> {
        let (goal, mut root) = match progress {
            Ok(Progress::Found(goal, root)) => (goal, root),
            Ok(Progress::Refuted) => return Ok(Finding::Nothing),
            Ok(Progress::Open) => return Ok(Finding::Stopped(Stop::Size)),
            Err(stop) => return Ok(Finding::Stopped(stop)),
        };
        let Some(limit) = self.settings.model_limit else {
            return Ok(Finding::ModelOmitted(Omission::NotAsked));
        };
        let start = Instant::now();
        let search = &mut goals.search;
        if !search.worlds.are_kept() {
            // Most of the worlds that filled the room may have been dead ends, which the lemmas
            // now rule out.
            search.insist_on_worlds();
            match search.run(cx, &goal.comparisons(), u64::MAX) {
                Ok(Answer::World(world)) => root = world,
                Err(Stop::Size) => return Ok(Finding::ModelOmitted(Omission::TooLarge)),
                Err(stop) => return Ok(Finding::ModelOmitted(Omission::Stopped(stop))),
                Ok(_) => {
                    return Err(Failure::Internal(
                        "a world that was found could not be found again".into(),
                    ));
                }
            }
        }
        let worlds = search.take_worlds(&cx.budget);
        let finding = model::build(cx, self.formula, self.question, (&worlds, root), limit);
        cx.stats.model += start.elapsed();
        finding
    }

    /// A finitely branching model, which is easier to read, if one is found with little work.
    fn without_grids(&self, cx: &mut Context) -> Result<Option<Finding>, Failure> {
        let mut job = self.clone();
        job.logic.branching = Branching::Finite;
        let mut finite = job.context(Terms::new(job.logic.is_classical()));
        let Ok(mut goals) = Goals::new(&mut finite, job.formula, job.question, job.worlds()) else {
            return Ok(None);
        };
        let progress = goals.round(&mut finite, cx.work.clamp(10_000, 1_000_000));
        let finding = job.conclude(&mut finite, &mut goals, progress)?;
        cx.stats.add(&finite.stats);
        Ok(matches!(finding, Finding::Model { .. }).then_some(finding))
    }
}
