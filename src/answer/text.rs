//! An answer as plain text. The block after `Model:` is a model file.

use paragodel_logic::{Assumptions, Budget, Formula, Stop};
use paragodel_render::escape::terminal;
use paragodel_render::explain::{explain, stands_for};
use paragodel_render::notation::{Notation, abridge};

use super::{Answer, Evidence, Unwritten};
use crate::format::{LINE, all_frames_hint};

/// The most lines of an explanation.
const STEPS: usize = 30;
/// An explanation holds a value for each subformula at each world, so it is left out beyond this.
const EXPLAINABLE: usize = 20_000_000;
/// The most premises of one kind that are listed. A file may bring thousands.
const PREMISES: usize = 8;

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
    for line in premises(&answer.assumptions, Formula::to_string) {
        out += &format!("{line}\n");
    }
    if let Some(note) = answer.note() {
        out += &format!("Note: {note}\n");
    }
    if let Some(path) = answer.certificate() {
        out += &format!("Certificate: {}\n", terminal(&path.to_string_lossy()));
    }
    if let Some(evidence) = &answer.evidence {
        out += &evidence.model.text_in(&answer.logic, budget)?;
        // The model is the evidence, so it stays even if there is no time to explain it.
        let mut why = reasons(answer, evidence, budget).unwrap_or_default();
        for line in stands_for(evidence.model.inner(), &answer.assumptions.frames) {
            why += &format!("  {line}\n");
        }
        if !why.is_empty() {
            out += &format!("Why:\n{why}");
        }
    }
    Ok(out)
}

pub(super) fn verdict(answer: &Answer) -> String {
    answer.sentence(&answer.logic_in_words(), |world, value| {
        [terminal(world), Notation::of(&answer.logic).value(value)]
    })
}

/// A line for each premise, which `formula` sets in the format at hand.
pub(crate) fn premises(
    assumptions: &Assumptions,
    formula: impl Fn(&Formula) -> String,
) -> Vec<String> {
    let mut lines = Vec::new();
    for (kind, premises) in [
        ("Global", &assumptions.global),
        ("Assumed", &assumptions.local),
    ] {
        for premise in premises.iter().take(PREMISES) {
            let shown = abridge(premise, premise.root(), LINE);
            lines.push(format!("{kind}: {}", formula(&shown)));
        }
        if premises.len() > PREMISES {
            lines.push(format!("{kind}: and {} more", premises.len() - PREMISES));
        }
    }
    lines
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
    let explanation = explain(model, formula, evidence.world, supports, STEPS, budget)?;
    Ok(explanation.text(model, Notation::of(&answer.logic)))
}
