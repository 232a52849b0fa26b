//! An answer as plain text. The block after `Model:` is a model file.

use paragodel_logic::{Budget, Stop};
use paragodel_render::escape::terminal;
use paragodel_render::explain::explain;

use super::{Answer, Evidence, Unwritten};
use crate::format::all_frames_hint;

/// The most lines of an explanation.
const STEPS: usize = 30;
/// An explanation holds a value for each subformula at each world, so it is left out beyond this.
const EXPLAINABLE: usize = 20_000_000;

pub(super) fn write(answer: &Answer, budget: &Budget) -> Result<String, Unwritten> {
    let name = answer
        .name()
        .map(|name| terminal(name) + ": ")
        .unwrap_or_default();
    let mut out = format!("{name}{}\n{}", answer.formula, verdict(answer));
    if answer.rests_on_branching() {
        out += &format!("; {}", all_frames_hint(answer.question));
    }
    out.push('\n');
    if let Some(note) = answer.note() {
        out += &format!("Note: {note}\n");
    }
    if let Some(path) = answer.certificate() {
        out += &format!("Certificate: {}\n", terminal(&path.to_string_lossy()));
    }
    if let Some(evidence) = &answer.evidence {
        out += &evidence.model.text(budget)?;
        // The model is the evidence, so it stays even if there is no time to explain it.
        if let Ok(why) = reasons(answer, evidence, budget) {
            out += "Why:\n";
            out += &why;
        }
    }
    Ok(out)
}

pub(super) fn verdict(answer: &Answer) -> String {
    answer.sentence(&answer.logic_in_words(), |world, value| {
        [terminal(world), value.to_string()]
    })
}

fn reasons(answer: &Answer, evidence: &Evidence, budget: &Budget) -> Result<String, Stop> {
    let model = evidence.model.inner();
    let formula = answer.formula.inner();
    if model.world_count().saturating_mul(formula.nodes().len()) > EXPLAINABLE {
        return Err(Stop::Size);
    }
    let fails = answer.fails();
    let supports = if fails.is_empty() {
        answer.logic.supports()
    } else {
        &fails
    };
    Ok(explain(model, formula, evidence.world, supports, STEPS, budget)?.text(model))
}
