//! From the worlds that a search has found to a model that people can read.
//!
//! [`fit`] puts the worlds' degrees on one line, and gives a [`Draft`]. [`finish`] removes what the
//! draft does not need, adds the edges that the frame's properties imply, and picks exact degrees.

mod closure;
mod draft;
mod exact;
mod fit;
mod line;
mod tidy;

use paragodel_logic::model::WorldId;
use paragodel_logic::{Model, Stop};

pub use draft::{Draft, DraftEdge, DraftWorld};
pub use fit::{ModelKind, fit};

use crate::context::Context;

/// In K every world lists every variable, and a closure can join every two worlds. A model may have
/// this many values, and this many edges, for each world that its limit allows.
const ITEMS_PER_WORLD: usize = 100;
/// A lower limit on worlds still allows the values and edges of this many.
const USUAL_LIMIT: usize = 100_000;
/// About what a value or an edge takes while a model is built.
const BYTES_PER_ITEM: usize = 48;
/// The *effort* of tidying is counted in values computed. It may always take this much.
const LEAST_EFFORT: u64 = 250_000;
/// It may take one more for this many steps of the search, so a model seldom doubles the time.
const WORK_PER_EFFORT: u64 = 4;
/// The effort of taking a subformula across an edge with a scale, which takes exact arithmetic.
const EFFORT_PER_SCALED: usize = 20;

/// The effort of closing and judging a relation at one world, where there are several agents.
const EFFORT_PER_RELATION: usize = 60;

/// The world of a model that the question is about.
pub const ROOT: WorldId = WorldId(0);

/// The draft's model once it is tidied, or `None` if it has a scale that does not rise. This ends
/// with [`Stop::Size`] past `limit` worlds. Without `cycles`, a small model is shown as a tree.
pub fn finish(
    cx: &mut Context,
    draft: Draft,
    cycles: bool,
    limit: usize,
) -> Result<Option<Model>, Stop> {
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
        let Some(model) = built(cx, reached.as_ref().unwrap_or(draft), items).ok()? else {
            return Some(false);
        };
        effort = effort.saturating_sub(model.edge_count().saturating_sub(draft.size()) as u64 * 4);
        Some(cx.question.judge(&model, ROOT, &cx.budget).ok()?.is_ok())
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
    built(cx, &draft, items)
}

/// The model that a draft stands for. Its closure may have `most_edges`.
fn built(cx: &Context, draft: &Draft, most_edges: usize) -> Result<Option<Model>, Stop> {
    if cx.question.has_laws() && draft.is_plain() {
        let closed = closure::closed(draft, cx.question, most_edges, &cx.budget)?;
        return exact::model(cx, &closed);
    }
    exact::model(cx, draft)
}
