//! The frame conditions that a `logic` line asks for.

use std::ops::Range;

use paragodel_logic::conditions::{Conditions, Properties};
use paragodel_logic::read::{Fault, Parsed};
use rustc_hash::FxHashMap;

use super::lexer::Agent;
use super::logic::{Specification, Subject};
use crate::problems::foreign::agents::{Agents, Modalities};
use crate::problems::foreign::common::unsupported;
use crate::read::Warning;

const CUBE: &str = "the systems that can be read are those of the axioms K, M, D, B, 4 and 5";

/// The logics that differ only in what they call the box and the diamond.
const LOGICS: [&str; 5] = [
    "$modal",
    "$alethic_modal",
    "$deontic_modal",
    "$epistemic_modal",
    "$doxastic_modal",
];

/// What is asked of the relation of each subject.
type Systems<'a> = FxHashMap<Subject<'a>, Properties>;

/// The conditions on the file's agents, and a warning of any that the `logic` line leaves out.
/// A modality with a system of its own ignores the default.
pub(super) fn frames<'a>(
    specification: &Specification<'a>,
    modalities: &Modalities<Agent<'a>>,
    agents: &Agents,
    text: &str,
) -> Parsed<(Conditions, Option<Warning>)> {
    let mut systems = systems(specification, agents, text)?;
    let default = systems.remove(&Subject::Default);
    let is_uniform = systems.is_empty();
    let mut frames = Conditions::default();
    if is_uniform {
        frames.extend(default.unwrap_or_default().asked_of(None, None));
    }
    let mut left_out = Vec::new();
    for ((modality, place), name) in modalities.mentioned.iter().zip(&agents.names) {
        let own = systems.remove(&Subject::Modality(*modality));
        if own.is_none() {
            left_out.push(&text[place.clone()]);
        }
        if !is_uniform {
            let properties = own.or(default).unwrap_or_default();
            frames.extend(properties.asked_of(Some(name), None));
        }
    }
    let doubt = if default.is_none() && !specification.logics.is_empty() {
        "the `logic` line gives no system to these modalities, so it asks nothing of them"
    } else if !systems.is_empty() {
        "the `logic` line names an index that no formula has, while these get its default system"
    } else {
        return Ok((frames, None));
    };
    Ok((frames, Warning::listing(doubt, left_out.into_iter())))
}

fn systems<'a>(
    specification: &Specification<'a>,
    agents: &Agents,
    text: &str,
) -> Parsed<Systems<'a>> {
    for place in &specification.logics {
        if !LOGICS.contains(&&text[place.clone()]) {
            let mend = format!("the logics that can be read are `{}`", LOGICS.join("`, `"));
            return Err(unsupported(text, place.clone(), "another logic").mend(mend));
        }
    }
    let mut systems = Systems::default();
    for (subject, values) in &specification.modalities {
        let refuse = |cause, mend| Err(Fault::new(values[0].clone(), cause).mend(mend));
        if let Subject::Named(_) = subject {
            return refuse(
                "this value is given to something that is no modality",
                "name a modality as in `{$box(#a)} == $modal_system_S4`",
            );
        }
        let mut all = Properties::default();
        for place in values {
            all = properties(text, place, agents)?
                .iter()
                .fold(all, Properties::with);
        }
        if let Some(second) = specification.logics.get(1).filter(|_| !all.is_empty()) {
            let cause = "this is a second `logic` line, and a problem has one";
            return Err(Fault::new(second.clone(), cause).mend("keep one"));
        }
        if systems
            .insert(*subject, all)
            .is_some_and(|earlier| earlier != all)
        {
            return refuse(
                "the `logic` line gives one modality two systems, and this is the second",
                "keep one, or list all its axioms, as in `[$modal_axiom_M, $modal_axiom_4]`",
            );
        }
    }
    Ok(systems)
}

/// What the system or the axiom at `place` asks of a relation.
fn properties(text: &str, place: &Range<usize>, agents: &Agents) -> Parsed<Properties> {
    let symbol = &text[place.clone()];
    let system = match symbol.strip_prefix("$modal_").unwrap_or_default() {
        "system_K" | "axiom_K" => "k",
        "system_M" | "axiom_M" | "system_T" | "axiom_T" => "kt",
        "system_D" | "axiom_D" => "kd",
        "system_KB" | "axiom_B" => "kb",
        "system_K4" | "axiom_4" => "k4",
        "system_K5" | "axiom_5" => "k5",
        "system_K45" => "k45",
        "system_KB5" => "kb5",
        "system_DB" => "kdb",
        "system_D4" => "kd4",
        "system_D5" => "kd5",
        "system_D45" => "kd45",
        "system_B" => "ktb",
        "system_S4" => "s4",
        "system_S5" => "s5",
        // With one modality, a world's own class is all that counts, and there S5 is universal.
        "system_S5U" if agents.names.len() <= 1 => "s5",
        "system_S5U" => {
            let fault = unsupported(text, place.clone(), "a universal relation beside others");
            return Err(fault.mend("write `$modal_system_S5` if an equivalence is meant"));
        }
        _ => return Err(unsupported(text, place.clone(), "another modal system").mend(CUBE)),
    };
    Ok(Properties::of_system(system).expect("each of these names a system"))
}
