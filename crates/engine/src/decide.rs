//! From a question to its finding.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use paragodel_logic::{Resolved, Stop};

use crate::context::Context;
use crate::evidence::{Strategy, Turn, conclude, world_store};
use crate::goals::{Goal, GoalStatus, Goals};
use crate::laws::Use;
use crate::outcome::{EngineError, Finding, Outcome};
use crate::proof::Proof;
use crate::settings::Settings;

/// Looks for a countermodel (`prove`) or a model (`sat`).
///
/// If there is none, a complete certificate of that has gone to `certificate`. After any other
/// finding, what went there is of no use.
pub fn decide(
    question: &Resolved,
    settings: &Settings,
    certificate: Option<&mut (dyn Write + Send)>,
) -> Result<Outcome, EngineError> {
    let mut cx = Context::new(question, settings);
    if let Some(out) = certificate {
        cx.proof = Proof::new(out, question);
    }
    let finding = run(&mut cx, settings)?;
    cx.proof.finish(matches!(finding, Finding::Nothing))?;
    cx.stats.terms = cx.terms.len() as u64;
    Ok(Outcome {
        finding,
        stats: cx.stats,
    })
}

fn run(cx: &mut Context, settings: &Settings) -> Result<Finding, EngineError> {
    let mut goals = match Goals::new(cx, Use::OnDemand, world_store(cx, settings)) {
        Ok(goals) => Box::new(goals),
        Err(stop) => return Ok(Finding::Stopped(stop)),
    };
    if let Some(guessed) = goals.guess(cx).transpose() {
        drop(goals);
        let first = guessed.map(|draft| Turn::Next(vec![Strategy::Guess(draft)]));
        return conclude(cx, settings, first);
    }
    let status = goals.start(cx);
    // A certificate is one sequence of steps, so it is written by one thread.
    let can_split = goals.open.len() == 2 && !cx.proof.is_on() && !cx.question.has_assumptions();
    if matches!(status, Ok(GoalStatus::Open)) && settings.threads > 1 && can_split {
        let open = std::mem::take(&mut goals.open);
        drop(goals);
        return side_by_side(cx, settings, &open);
    }
    conclude(
        cx,
        settings,
        status.map(|status| Turn::after_round(goals, status)),
    )
}

/// Gives each of two goals a thread. The first to find a world stops the other.
fn side_by_side(
    cx: &mut Context,
    settings: &Settings,
    open: &[Goal],
) -> Result<Finding, EngineError> {
    let found = Arc::new(AtomicBool::new(false));
    let halved = Settings {
        memory: settings.memory.map(|memory| memory / 2),
        ..settings.clone()
    };
    let question = cx.question;
    let terms = &cx.terms;
    let settle = |goal: &Goal| {
        let mut cx = Context::new(question, &halved);
        cx.terms = terms.clone();
        cx.budget = cx.budget.interruptible(found.clone());
        let mut goals = Box::new(Goals::alone(vec![goal.clone()], world_store(&cx, &halved)));
        let mut status = Ok(GoalStatus::Open);
        while matches!(status, Ok(GoalStatus::Open)) {
            status = goals.go_on(&mut cx, false);
        }
        if matches!(status, Ok(GoalStatus::Found(_))) && found.swap(true, Ordering::Relaxed) {
            return (Ok(Finding::Stopped(Stop::Interrupted)), cx.stats);
        }
        cx.budget = settings.budget.clone();
        let first = status.map(|status| Turn::after_round(goals, status));
        (conclude(&mut cx, &halved, first), cx.stats)
    };
    let (first, second) = std::thread::scope(|scope| {
        let second = std::thread::Builder::new().spawn_scoped(scope, || settle(&open[1]));
        let first = settle(&open[0]);
        match second {
            Ok(thread) => (
                first,
                thread
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            ),
            Err(_) => (first, settle(&open[1])),
        }
    });
    cx.stats.add(&first.1);
    cx.stats.add(&second.1);
    Ok(match (first.0?, second.0?) {
        (Finding::Nothing, other) | (other, Finding::Nothing) => other,
        (Finding::Stopped(_), other) | (other, _) => other,
    })
}
