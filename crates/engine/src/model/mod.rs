//! Builds the model that a search has found, tidies it, and checks it.

mod draft;
mod fit;
mod scale;
mod tidy;

use paragodel_logic::eval::value_at;
use paragodel_logic::model::WorldId as ModelWorld;
use paragodel_logic::{Formula, Model, Question, Stop, Value};

use draft::Draft;

use crate::context::Context;
use crate::outcome::{Failure, Finding, Omission};
use crate::search::{WorldId, Worlds};

/// In K every world lists every variable. A model may have this many values for each world that
/// its limit allows.
const VALUES_PER_WORLD: usize = 100;
/// The effort of tidying, in values computed: this much, and as much again as the search took.
const LEAST_EFFORT: u64 = 250_000;

/// The model below `root`, once the evaluator agrees that it settles the question.
pub fn build(
    cx: &mut Context,
    formula: &Formula,
    question: Question,
    found: (&Worlds, WorldId),
    limit: usize,
) -> Result<Finding, Failure> {
    match tidied(cx, formula, question, found, limit) {
        Err(Stop::Size) => Ok(Finding::ModelOmitted(Omission::TooLarge)),
        Err(stop) => Ok(Finding::ModelOmitted(Omission::Stopped(stop))),
        Ok((model, value)) => match model.misfit(&cx.logic, formula.variables()) {
            Some(misfit) => Err(Failure::Internal(format!("in the model found, {misfit}"))),
            None if question.is_settled_by(&value, &cx.logic) => {
                Ok(Finding::Model { model, value })
            }
            None => Err(Failure::Internal(format!(
                "the model found gives the formula the value {value}"
            ))),
        },
    }
}

fn tidied(
    cx: &mut Context,
    formula: &Formula,
    question: Question,
    (worlds, root): (&Worlds, WorldId),
    limit: usize,
) -> Result<(Model, Value), Stop> {
    let mut effort = LEAST_EFFORT + cx.work;
    // Tidying can bring a small model under a small limit.
    let draft = fit::fit(cx, worlds, root, limit.max(1000))?;
    let listed = if cx.logic.is_classical() {
        formula.variables().len()
    } else {
        0
    };
    let cost = |draft: &Draft| {
        (100 + 20 * formula.variables().len()
            + 4 * draft.size()
            + (draft.worlds.len() + 4) * (formula.nodes().len() + listed) / 2) as u64
    };
    let draft = tidy::tidy(draft, |draft: &Draft| {
        effort = effort.checked_sub(cost(draft))?;
        let (_, value) = evaluated(cx, formula, draft).ok()?;
        Some(question.is_settled_by(&value, &cx.logic))
    });
    let values = draft.worlds.len().saturating_mul(listed);
    if draft.worlds.len() > limit || values > limit.max(100_000).saturating_mul(VALUES_PER_WORLD) {
        return Err(Stop::Size);
    }
    if cx
        .memory
        .is_some_and(|memory| 24 * (values + draft.size()) + worlds.bytes() > memory)
    {
        return Err(Stop::Memory);
    }
    evaluated(cx, formula, &draft)
}

fn evaluated(cx: &Context, formula: &Formula, draft: &Draft) -> Result<(Model, Value), Stop> {
    let model = draft.model(formula, &cx.logic, &cx.budget)?;
    let value = value_at(&model, formula, ModelWorld(0), &cx.budget)?;
    Ok((model, value))
}
