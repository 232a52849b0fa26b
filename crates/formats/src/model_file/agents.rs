//! Warnings about the agents of a model.

use paragodel_logic::Formula;
use paragodel_logic::model::Model;
use rustc_hash::FxHashSet;

use crate::read::{Warning, agent_name};

/// A warning if the formulas have agents with no edge in the model. A model with no edges at all
/// draws none for the unnamed agent, as no other agent could be meant.
pub fn edgeless_agents<'a>(
    model: &Model,
    formulas: impl IntoIterator<Item = &'a Formula>,
) -> Option<Warning> {
    let mut settled: FxHashSet<&str> = model.agents().collect();
    if settled.is_empty() {
        settled.insert("");
    }
    let asked = formulas.into_iter().flat_map(Formula::agents);
    let edgeless = asked
        .map(|(_, agent)| agent)
        .filter(|agent| settled.insert(agent));
    let doubt = Warning::listing(
        "these agents have no edge in the model",
        edgeless.map(shown),
    )?;
    Some(
        match Warning::listing("it has edges of", model.agents().map(shown)) {
            Some(known) => Warning::new(format!("{doubt}; {known}")),
            None => doubt,
        },
    )
}

/// The unnamed agent is shown as its box.
fn shown(agent: &str) -> &str {
    if agent.is_empty() { "[]" } else { agent }
}

/// A warning if some of the model's agents have names that no formula can hold.
pub(crate) fn unmentionable(model: &Model) -> Option<Warning> {
    Warning::listing(
        "no formula can mention these agents, whose names are reserved or not one word or number",
        model
            .agents()
            .filter(|agent| !agent.is_empty() && agent_name(agent).is_none()),
    )
}
