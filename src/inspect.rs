//! A small model at a glance: every subformula's value at every world.

use std::collections::HashSet;

use paragodel_logic::eval::Evaluator;
use paragodel_logic::{Question, Resolved, Support, Value};
use paragodel_render::notation::abridge;

use crate::answer::failing;
use crate::evaluate::completed;
use crate::{Error, ErrorKind, Formula, Model, Options};

/// The most worlds, subformulas, and symbols in which a subformula is shown.
const WORLDS: usize = 1000;
const ROWS: usize = 80;
const SYMBOLS: usize = 48;

/// The values of a formula and its parts throughout a model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inspection {
    /// The formula, then its distinct subformulas, outermost first. There are at most 80.
    pub subformulas: Vec<Subformula>,
    /// For each world, the supports that the logic asks about and on which the formula fails there.
    pub fails: Vec<Vec<Support>>,
    /// Why the model is not one of the logic, its frame conditions and its global premises, if so.
    pub misfit: Option<String>,
}

/// One row of an [`Inspection`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subformula {
    /// Its text in the canonical syntax, with `…` for the depths of a long one.
    pub text: String,
    /// Its value at each of [`Model::worlds`].
    pub values: Vec<Value>,
}

/// Tabulates a formula's parts in a model of up to 1,000 worlds.
///
/// ```
/// use paragodel::{ModelFile, Options};
///
/// let model = ModelFile::read("a\nb: p = (1/2, 0)\na -> b: R+ = 1".as_bytes())?.model;
/// let table = paragodel::inspect(&"[]p".parse()?, &model, &Options::default())?;
/// assert_eq!(table.subformulas[1].text, "p");
/// assert_eq!(table.subformulas[0].values[0], table.subformulas[1].values[1]);
/// assert!(!table.fails[0].is_empty() && table.fails[1].is_empty());
/// # Ok::<(), paragodel::Error>(())
/// ```
pub fn inspect(formula: &Formula, model: &Model, options: &Options) -> Result<Inspection, Error> {
    let assumptions = options.assumptions(formula)?;
    let formula = formula.inner();
    let budget = options.budget();
    if model.worlds().len() > WORLDS {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("the model has over {WORLDS} worlds"),
        ));
    }
    let resolved = Resolved::new(Question::Prove, &options.logic, &assumptions, formula)?;
    let model = completed(model, &resolved).model;
    let model = model.inner();
    if let Some(cause) = resolved.constant_misfit(model) {
        return Err(Error::input(cause));
    }
    let mut nodes = vec![formula.root()];
    let mut met = HashSet::new();
    let mut subformulas = Vec::new();
    while let Some(&node) = nodes
        .get(subformulas.len())
        .filter(|_| subformulas.len() < ROWS)
    {
        nodes.extend(
            formula
                .node(node)
                .operands()
                .filter(|&operand| met.insert(operand)),
        );
        let subformula = formula.subformula(node);
        let evaluator = Evaluator::new(model, &subformula, &budget)?;
        let ranks = evaluator.values(&budget)?.into_iter();
        let values = ranks.map(|ranks| evaluator.model().value(ranks)).collect();
        subformulas.push(Subformula {
            text: abridge(formula, node, SYMBOLS).to_string(),
            values,
        });
    }
    let fails = subformulas[0]
        .values
        .iter()
        .map(|value| failing(value, &options.logic))
        .collect();
    let misfit = match resolved.admit(model, &budget)? {
        Ok(()) => None,
        Err(flaw) => Some(resolved.describe(&flaw, model, &budget)?),
    };
    Ok(Inspection {
        subformulas,
        fails,
        misfit,
    })
}
