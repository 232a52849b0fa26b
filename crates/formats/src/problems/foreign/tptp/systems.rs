//! The frame conditions that a `logic` line asks for.

use std::ops::Range;

use paragodel_logic::conditions::{Conditions, Properties};
use paragodel_logic::read::{Fault, Parsed};

use super::lexer::Agent;
use super::logic::{Specification, Subject};
use crate::problems::foreign::agents::{Agents, Modalities, conditions};
use crate::problems::foreign::common::unsupported;

const CUBE: &str = "the systems that can be read are those of the axioms K, M, D, B, 4 and 5";

/// The conditions on the file's agents. A modality with a value of its own ignores the default.
pub(super) fn frames(
    specification: &Specification<'_>,
    modalities: &Modalities<Agent<'_>>,
    agents: &Agents,
    text: &str,
) -> Parsed<Conditions> {
    for place in &specification.logics {
        if !matches!(&text[place.clone()], "$modal" | "$alethic_modal") {
            let fault = unsupported(text, place.clone(), "another logic");
            return Err(fault.mend("the logics that can be read are `$modal` and `$alethic_modal`"));
        }
    }
    let mut values = Vec::new();
    for (subject, place) in &specification.modalities {
        if let Subject::Named(_) = subject {
            return Err(Fault::new(
                place.clone(),
                "this value is given to something that is no modality",
            )
            .mend("name a modality as in `{$box(#a)} == $modal_system_S4`"));
        }
        values.push((*subject, properties(text, place, agents)?));
    }
    let asked_of = |subject: Subject<'_>| {
        let own = values.iter().filter(|(about, _)| *about == subject);
        own.map(|&(_, properties)| properties)
            .reduce(|all, more| all.iter().chain(more.iter()).collect())
    };
    let default = asked_of(Subject::Default).unwrap_or_default();
    let mut frames = Conditions::default();
    if values
        .iter()
        .all(|(subject, _)| *subject == Subject::Default)
    {
        frames.extend(conditions(None, default));
    } else {
        let named = modalities.mentioned.iter().zip(&agents.names);
        frames.extend(named.flat_map(|((modality, _), name)| {
            conditions(
                Some(name),
                asked_of(Subject::Modality(*modality)).unwrap_or(default),
            )
        }));
    }
    match specification.logics.get(1) {
        Some(second) if values.iter().any(|(_, properties)| !properties.is_empty()) => {
            Err(Fault::new(
                second.clone(),
                "this is a second `logic` line, and a problem has one",
            )
            .mend("keep one"))
        }
        _ => Ok(frames),
    }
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
