//! A logic in words, with its frame conditions and premises.

use paragodel_logic::conditions::{Condition, Properties, Property};
use paragodel_logic::{Assumptions, Branching, Logic, Relation, Supports, System};

/// The logics of the modal cube but K, under their usual names.
pub(crate) const CUBE: [&str; 14] = [
    "D", "T", "KB", "K4", "K5", "KDB", "KD4", "KD5", "K45", "KB5", "KD45", "B", "S4", "S5",
];

/// A logic in words, such as `KG²± (crisp R⁻, truth only)`. Finite branching is the default, so
/// it is named only for a verdict that rests on it. The frame conditions are named, and the
/// premises of each kind are counted.
pub(crate) fn describe_under(
    logic: &Logic,
    assumptions: &Assumptions,
    rests_on_branching: bool,
) -> String {
    let mut name = match logic.system {
        System::Kg2 => "KG²",
        System::Kbig => "KbiG",
        System::K => "K",
        _ => "KG²±",
    };
    let mut remarks = Vec::new();
    let conditions: Vec<&Condition> = assumptions.frames.iter().collect();
    for group in conditions.chunk_by(|a, b| a.agent == b.agent) {
        let agent = group[0].agent.as_deref();
        let [plus, minus] = Relation::BOTH.map(|relation| asked_of(relation, group, logic));
        let whose = match agent {
            None => String::new(),
            Some("") => " for the unnamed agent".into(),
            Some(agent) => format!(" for {agent}"),
        };
        if logic.is_classical() && agent.is_none() {
            name = system_name(plus);
        } else if plus == minus || logic.system == System::Kbig {
            remarks.push(format!("{}{whose}", frames_in_words(plus, agent.is_none())));
        } else {
            let each = [(plus, "R⁺"), (minus, "R⁻")].into_iter();
            let asked = each.filter(|(properties, _)| !properties.is_empty());
            remarks.extend(asked.map(|(properties, letter)| {
                format!("{} {letter}{whose}", frames_in_words(properties, false))
            }));
        }
    }
    remarks.extend(narrowings(logic).map(String::from));
    match logic.branching {
        Branching::Any if conditions.is_empty() => remarks.push("all frames".into()),
        Branching::Any => remarks.push("any branching".into()),
        _ => {}
    }
    remarks.extend(rests_on_branching.then(|| "finitely branching".to_owned()));
    let premises = premises_in_words(assumptions);
    if remarks.is_empty() {
        format!("{name}{premises}")
    } else {
        format!("{name} ({}){premises}", remarks.join(", "))
    }
}

/// What the logic's flags add to its named system.
fn narrowings(logic: &Logic) -> impl Iterator<Item = &'static str> {
    let narrows = !matches!(logic.system, System::Kg2 | System::K);
    let two_supports = !matches!(logic.system, System::Kbig | System::K);
    let crisp = match Relation::BOTH.map(|relation| narrows && logic.is_crisp(relation)) {
        [true, false] if two_supports => Some("crisp R⁺"),
        [false, true] => Some("crisp R⁻"),
        [false, false] => None,
        _ => Some("crisp"),
    };
    let remarks = [
        crisp,
        (narrows && two_supports && logic.mono).then_some("R⁺ = R⁻"),
        (two_supports && logic.support == Supports::Truth).then_some("truth only"),
        (two_supports && logic.support == Supports::Falsity).then_some("falsity only"),
    ];
    remarks.into_iter().flatten()
}

/// The properties that the conditions of one agent ask of one of its relations.
fn asked_of(relation: Relation, conditions: &[&Condition], logic: &Logic) -> Properties {
    let about = conditions.iter().filter(|condition| {
        logic.is_mono() || condition.relation.is_none_or(|own| own == relation)
    });
    about.map(|condition| condition.property).collect()
}

/// One property by its name, and several by that of their system, which may take a noun.
fn frames_in_words(properties: Properties, with_noun: bool) -> String {
    let each: Vec<Property> = properties.iter().collect();
    match each[..] {
        [Property::Euclidean] => "Euclidean".into(),
        [only] => only.to_string(),
        _ if with_noun => format!("{} frames", system_name(properties)),
        _ => system_name(properties).into(),
    }
}

/// The logic of the cube whose frames have just these properties.
fn system_name(properties: Properties) -> &'static str {
    let is_it =
        |name: &&str| Properties::of_system(name).map(implied_by) == Some(implied_by(properties));
    CUBE.into_iter().find(is_it).unwrap_or("K")
}

/// The properties with all that follow, so that two sets are equal just when their frames are.
pub(crate) fn implied_by(properties: Properties) -> Properties {
    use Property::{Reflexive, Serial, Symmetric, Transitive};
    let all = properties.completed();
    // A serial world sees a world that sees it back, and so by transitivity it sees itself.
    let is_equivalence = [Serial, Symmetric, Transitive]
        .iter()
        .all(|&property| all.has(property));
    if is_equivalence || all.has(Reflexive) {
        all.with(Reflexive).with(Serial)
    } else {
        all
    }
}

/// Such as ` under 2 global premises and 1 local premise`, or nothing.
pub(crate) fn premises_in_words(assumptions: &Assumptions) -> String {
    let kinds = [
        (assumptions.global.len(), "global"),
        (assumptions.local.len(), "local"),
    ];
    let counted: Vec<String> = kinds
        .into_iter()
        .filter(|&(count, _)| count > 0)
        .map(|(count, kind)| format!("{count} {kind} premise{}", plural(count as u64)))
        .collect();
    if counted.is_empty() {
        String::new()
    } else {
        format!(" under {}", counted.join(" and "))
    }
}

/// The ending of a noun that comes after this number.
pub(crate) fn plural(number: u64) -> &'static str {
    if number == 1 { "" } else { "s" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_set_of_properties_is_one_of_the_fifteen_systems() {
        let mut names = std::collections::BTreeSet::new();
        for bits in 0..32 {
            let chosen = Property::ALL.into_iter().enumerate();
            let chosen = chosen.filter(|(at, _)| bits >> at & 1 == 1);
            let name = system_name(chosen.map(|(_, property)| property).collect());
            assert_eq!(name == "K", bits == 0);
            names.insert(name);
        }
        assert_eq!(names.len(), 15);
    }
}
