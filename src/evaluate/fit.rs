//! Holds a model to the logic in which a formula is evaluated.

use std::collections::HashSet;

use paragodel_logic::model::{self, Warning};
use paragodel_logic::read::harmless;
use paragodel_logic::{Logic, Relation, System};

use crate::{Error, Formula, Model};

/// A model as a logic understands it, and what looks like a slip in asking it about a formula.
pub(super) struct Fitted {
    pub model: Model,
    pub warnings: Vec<String>,
}

/// The model in which to evaluate `formula`, or why the formula or the model is not of this logic.
/// A grid is allowed under any branching, since the model itself says what it stands for.
pub(super) fn fitted(model: &Model, formula: &Formula, logic: &Logic) -> Result<Fitted, Error> {
    logic.admits(formula.inner())?;
    let inner = model.inner();
    let variables = formula.inner().variables();
    let refuse = |cause: String| {
        let cause = harmless(&cause);
        Err(Error::input(format!(
            "the model does not fit `{logic}`: {cause}"
        )))
    };
    if let Some(cause) = misfit_edge(inner, logic) {
        return refuse(cause);
    }
    if !logic.is_classical() {
        return Ok(Fitted {
            model: model.clone(),
            warnings: unmentioned(inner, formula, "(0, 0)"),
        });
    }
    if let Some(cause) = unclassical_value(inner, variables) {
        return refuse(cause);
    }
    let mut completed = inner.clone();
    completed.default_to_false(variables);
    Ok(Fitted {
        model: Model::new(completed),
        warnings: unmentioned(inner, formula, "false"),
    })
}

/// What is wrong with the first edge that no frame of the logic has.
fn misfit_edge(model: &model::Model, logic: &Logic) -> Option<String> {
    let has_minus = logic.system != System::Kbig;
    let crisp_plus = logic.is_crisp(Relation::Plus);
    let crisp_minus = has_minus && logic.is_crisp(Relation::Minus);
    let mono = has_minus && logic.is_mono();
    if !(crisp_plus || crisp_minus || mono) {
        return None;
    }
    let fuzzy = 1..model.top();
    for from in model.world_ids() {
        for edge in model.edges(from) {
            let [plus, minus] = edge.weights;
            let rule = if crisp_plus && fuzzy.contains(&plus) {
                "R⁺ must be crisp, that is 0 or 1"
            } else if crisp_minus && fuzzy.contains(&minus) {
                "R⁻ must be crisp, that is 0 or 1"
            } else if mono && plus != minus {
                "R⁺ and R⁻ must be equal"
            } else {
                continue;
            };
            return Some(format!(
                "{rule}, but the edge from `{}` to `{}` has R⁺ = {}, R⁻ = {}",
                model.name(from),
                model.name(edge.to),
                model.degree(plus),
                model.degree(minus),
            ));
        }
    }
    None
}

/// What is wrong with the first value of these variables that is neither true nor false.
fn unclassical_value(model: &model::Model, variables: &[Box<str>]) -> Option<String> {
    let classical = [[model.top(), 0], [0, model.top()]];
    let asked: HashSet<&Box<str>> = variables.iter().collect();
    let mut valuations = model
        .valuations()
        .iter()
        .filter(|given| asked.contains(&given.name));
    valuations.find_map(|given| {
        let &(world, ranks) = given
            .values
            .iter()
            .find(|(_, ranks)| !classical.contains(ranks))?;
        Some(format!(
            "a classical value is (1, 0) or (0, 1), but `{}` is {} at `{}`",
            given.name,
            model.value(ranks),
            model.name(world),
        ))
    })
}

/// A warning if the formula has variables that the model never mentions, and that so have the value
/// `default`.
pub(super) fn unmentioned(model: &model::Model, formula: &Formula, default: &str) -> Vec<String> {
    let names = || model.valuations().iter().map(|given| &*given.name);
    let given: HashSet<&str> = names().collect();
    let asked = formula.inner().variables().iter().map(|name| &**name);
    let doubt = Warning::listing(
        &format!("the model never mentions these variables, so they are {default} everywhere"),
        asked.filter(|name| !given.contains(name)),
    );
    let known = Warning::listing("; it has", names()).map(|known| known.to_string());
    let known = known.unwrap_or_default();
    doubt
        .iter()
        .map(|doubt| format!("{doubt}{known}"))
        .collect()
}
