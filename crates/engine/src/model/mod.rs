//! Builds the model that a search has found, tidies it, and has it judged.

mod closure;
mod draft;
mod exact;
mod fit;
mod line;
mod tidy;

use paragodel_logic::judge::{Flaw, Ruling};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Model, Stop, Value};

pub use draft::{Draft, DraftEdge, DraftWorld};
pub use fit::{Fitting, fit};

use crate::context::Context;

/// In K every world lists every variable, and a closure can join every two worlds. A model may have
/// this many values, and this many edges, for each world that its limit allows.
const ITEMS_PER_WORLD: usize = 100;
/// A limit below this does not lower the number of those.
const USUAL_LIMIT: usize = 100_000;
/// About what a value or an edge takes while a model is built.
const BYTES_PER_ITEM: usize = 48;
/// The effort of tidying, in values computed: this much, and a part of what the search took.
const LEAST_EFFORT: u64 = 250_000;
/// The search's work is divided by this for that part, so that a model seldom doubles the time.
const WORK_PER_EFFORT: u64 = 4;

/// The effort of taking a subformula across an edge with a scale, which takes exact arithmetic.
const EFFORT_PER_SCALED: usize = 20;

/// The effort of closing and judging a relation at one world, where there are several agents.
const EFFORT_PER_RELATION: usize = 60;

/// A model whose first world settles the question, and the formula's value there.
pub struct Evidence {
    pub model: Model,
    pub value: Value,
}

/// The draft, tidied and judged. It ends with [`Stop::Size`] past `limit` worlds.
/// Without `cycles`, a small model is shown as a tree.
pub fn finish(cx: &mut Context, draft: Draft, cycles: bool, limit: usize) -> Ruling<Evidence> {
    let mut effort = LEAST_EFFORT + cx.work / WORK_PER_EFFORT;
    let items = limit.max(USUAL_LIMIT).saturating_mul(ITEMS_PER_WORLD);
    let items = items.min(
        cx.memory
            .map_or(usize::MAX, |memory| memory / BYTES_PER_ITEM),
    );
    let formula = &cx.question.formula;
    let listed = if cx.question.is_classical() {
        formula.variables().len()
    } else {
        0
    };
    let relations = cx.question.relations.len().saturating_sub(2);
    // What it takes to build and evaluate a model, as measured against the search's steps.
    let cost = |draft: &Draft| {
        let framing = EFFORT_PER_RELATION * relations * draft.worlds.len();
        let building = 100 + 20 * formula.variables().len() + 4 * draft.size() + framing;
        let evaluating = (draft.worlds.len() + 4) * (formula.nodes().len() + listed) / 2;
        let edges = draft.worlds.iter().flat_map(|world| &world.edges);
        let scaled = edges.filter(|edge| !edge.scale.is_empty()).count();
        (building + evaluating + EFFORT_PER_SCALED * scaled * formula.nodes().len()) as u64
    };
    let can_tidy = cost(&draft) <= effort;
    let settles = |draft: &Draft| {
        effort = effort.checked_sub(cost(draft))?;
        // Worlds that an edit has cut off need not keep the premises.
        let reached = cx
            .question
            .has_assumptions()
            .then(|| draft.reachable(None))
            .flatten();
        let (ruling, edges) = judged(cx, reached.as_ref().unwrap_or(draft), items).ok()?;
        effort = effort.saturating_sub(edges.saturating_sub(draft.size()) as u64 * 4);
        Some(ruling.is_ok())
    };
    let draft = match can_tidy {
        true => tidy::tidy(draft, cycles, settles),
        false => tidy::renumbered(&draft, cycles),
    };
    if draft.worlds.len() > limit {
        return Err(Stop::Size);
    }
    if draft.worlds.len().saturating_mul(listed) + draft.size() > items {
        return Err(if cx.memory.is_some() {
            Stop::Memory
        } else {
            Stop::Size
        });
    }
    Ok(judged(cx, &draft, items)?.0)
}

/// The ruling on a draft, and how many edges its model has. Its closure may have `most_edges`.
fn judged(
    cx: &Context,
    draft: &Draft,
    most_edges: usize,
) -> Result<(Result<Evidence, Flaw>, usize), Stop> {
    let model = match cx.question.has_laws() && draft.is_plain() {
        true => exact::model(
            cx,
            &closure::closed(draft, cx.question, most_edges, &cx.budget)?,
        )?,
        false => exact::model(cx, draft)?,
    };
    let Some(model) = model else {
        return Ok((Err(Flaw::Misfit("a scale does not rise".into())), 0));
    };
    let edges = model.edge_count();
    let ruling = cx.question.judge(&model, WorldId(0), &cx.budget)?;
    Ok((ruling.map(|value| Evidence { model, value }), edges))
}
