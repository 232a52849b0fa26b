//! Holds a model to the logic, the frame conditions and the premises under which it is evaluated.

use std::collections::HashSet;

use paragodel_formats::model_file;
use paragodel_formats::read::Warning;
use paragodel_logic::{Branching, Budget, Crisp, Logic, Question, Resolved, System, model};

use crate::assumptions::Assumed;
use crate::{Error, Formula, Model, Options};

/// A model as a logic understands it.
pub(crate) struct Fitted {
    pub model: Model,
    /// What looks like a slip in asking it about the formula.
    pub warnings: Vec<String>,
}

/// The model in which to evaluate `formula`, or why the formula or the model does not fit the
/// options.
pub(super) fn fitted(
    model: &Model,
    formula: &Formula,
    options: &Options,
    budget: &Budget,
) -> Result<Fitted, Error> {
    let assumptions = options.assumptions_without(formula, "eval", &[Assumed::Local])?;
    let logic = lenient(options.logic, model.inner());
    let resolved = Resolved::new(Question::Prove, &logic, &assumptions, formula.inner())?;
    if let Some(cause) = resolved.constant_misfit(model.inner()) {
        return Err(Error::input(format!(
            "{cause}: each grid must hold, and each scale must fix, every constant in use"
        )));
    }
    let fitted = completed(model, &resolved);
    if let Err(flaw) = resolved.admit(fitted.model.inner(), budget)? {
        let cause = resolved.describe(&flaw, fitted.model.inner(), budget)?;
        let frames = assumptions.frames.lists();
        let frames: String = frames.map(|list| format!(" --frames {list}")).collect();
        let logic = options.logic;
        return Err(Error::input(format!(
            "the model does not fit `{logic}{frames}`: {cause}"
        )));
    }
    Ok(fitted)
}

/// The logic to which a given model is held. A grid is allowed under any branching, since the model
/// itself says what it stands for, and KbiG has no R⁻ that could fail to be crisp.
fn lenient(mut logic: Logic, model: &model::Model) -> Logic {
    if model.has_grid() {
        logic.branching = Branching::Any;
    }
    if logic.system == System::Kbig && logic.crisp == Crisp::Both {
        logic.crisp = Crisp::Plus;
    }
    logic
}

/// The model with what its logic lets it leave out: in K, a variable that is not given is false.
pub(crate) fn completed(model: &Model, resolved: &Resolved) -> Fitted {
    let formula = &*resolved.formula;
    if !resolved.is_classical() {
        return Fitted {
            model: model.clone(),
            warnings: doubts(model.inner(), formula, "(0, 0)"),
        };
    }
    let mut completed = model.inner().clone();
    completed.default_to(false, formula.variables());
    Fitted {
        model: Model::new(completed),
        warnings: doubts(model.inner(), formula, "false"),
    }
}

/// A warning for the formula's variables that the model never mentions, which so have the value
/// `default`, and one for its agents that have no edge.
pub(super) fn doubts(
    model: &model::Model,
    formula: &paragodel_logic::Formula,
    default: &str,
) -> Vec<String> {
    let names = || model.valuations().iter().map(|given| &*given.name);
    let given: HashSet<&str> = names().collect();
    let asked = formula.variables().iter().map(|name| &**name);
    let unmentioned = Warning::listing(
        &format!("the model never mentions these variables, so they are {default} everywhere"),
        asked.filter(|name| !given.contains(name)),
    );
    let variables = unmentioned.map(|doubt| match Warning::listing("; it has", names()) {
        Some(known) => format!("{doubt}{known}"),
        None => doubt.to_string(),
    });
    let worlds = model_file::twin_worlds(model).map(|doubt| doubt.to_string());
    let agents = edgeless_agents(model, formula);
    [variables, agents, worlds].into_iter().flatten().collect()
}

/// A warning if the formula has agents with no edge in the model.
pub(crate) fn edgeless_agents(
    model: &model::Model,
    formula: &paragodel_logic::Formula,
) -> Option<String> {
    model_file::edgeless_agents(model, [formula]).map(|doubt| doubt.to_string())
}
