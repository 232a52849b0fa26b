//! An answer as plain text. The block after `Model:` is a model file.

use paragodel_logic::{Assumptions, Budget, Formula, Stop};
use paragodel_render::escape::terminal;
use paragodel_render::explain::{explain, stands_for};
use paragodel_render::notation::{Notation, abridge};

use super::{Answer, Evidence, Unwritten};
use crate::format::{LINE, all_frames_hint, title};

/// The most lines of an explanation.
const STEPS: usize = 30;
/// An explanation holds a value for each subformula at each world, so it is left out beyond this.
const EXPLAINABLE: usize = 20_000_000;
/// With more premises than this, an answer lists none. To pick some would suggest that they matter.
pub(crate) const PREMISES: usize = 8;

pub(super) fn write(answer: &Answer, budget: &Budget) -> Result<String, Unwritten> {
    let title = title(answer.name(), &answer.formula);
    let mut out = format!("{title}\n{}", verdict(answer));
    if answer.rests_on_branching() {
        out += &format!("; {}", all_frames_hint(answer.question));
    }
    out.push('\n');
    if answer.why.is_none() {
        let is_refuted = answer.verdict == answer.question.verdict(false);
        out += &listed_premises(&answer.assumptions, is_refuted && !answer.on_frame);
    }
    if let Some(note) = answer.note() {
        out += &format!("Note: {note}\n");
    }
    out.extend(answer.why().map(|why| why.text("")));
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

/// The lines of [`premises`] for a terminal. If there are too many, and the answer `has_grounds`
/// among them, a line points to `--why`.
pub(crate) fn listed_premises(assumptions: &Assumptions, has_grounds: bool) -> String {
    let lines = premises(assumptions, Formula::to_string);
    if lines.is_empty() && assumptions.has_premises() && has_grounds {
        return "Premises: `--why` names those that this rests on\n".into();
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

/// A line for each premise if there are few, which `formula` sets in the format at hand.
pub(crate) fn premises(
    assumptions: &Assumptions,
    formula: impl Fn(&Formula) -> String,
) -> Vec<String> {
    if assumptions.global.len() + assumptions.local.len() > PREMISES {
        return Vec::new();
    }
    let global = assumptions.global.iter().map(|premise| ("Global", premise));
    let local = assumptions.local.iter().map(|premise| ("Assumed", premise));
    let line = |(kind, premise): (&str, &Formula)| {
        format!(
            "{kind}: {}",
            formula(&abridge(premise, premise.root(), LINE))
        )
    };
    global.chain(local).map(line).collect()
}

/// The lines of a figure about the premises: what the verdict rests on, or else [`premises`].
pub(super) fn grounds(
    answer: &Answer,
    formula: impl Fn(&Formula) -> String,
    text: impl Fn(&str) -> String,
) -> Vec<String> {
    match answer.why() {
        Some(why) => why.lines(
            |premise| formula(&abridge(premise, premise.root(), LINE)),
            text,
        ),
        None => premises(&answer.assumptions, formula),
    }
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
