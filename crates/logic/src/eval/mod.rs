//! The value of a formula in a model.

pub mod connectives;
mod pointed;
mod whole;

use std::borrow::Cow;

pub use pointed::Trace;

use crate::budget::{Budget, Stop};
use crate::degree::Value;
use crate::formula::Formula;
use crate::model::{Model, Ranks, WorldId};

/// The value of a formula at a world.
pub fn value_at(
    model: &Model,
    formula: &Formula,
    world: WorldId,
    budget: &Budget,
) -> Result<Value, Stop> {
    let evaluator = Evaluator::new(model, formula, budget)?;
    let ranks = evaluator.ranks_at(world, budget)?;
    Ok(evaluator.model().value(ranks))
}

/// A formula in a model. Values are computed on ranks, so this holds a version of the model in
/// which every degree that the formula can take has a rank.
#[derive(Clone, Debug)]
pub struct Evaluator<'a> {
    model: Cow<'a, Model>,
    formula: &'a Formula,
}

impl<'a> Evaluator<'a> {
    /// Gives ranks to the formula's constants, and to the degrees that the model's scales lead to.
    pub fn new(model: &'a Model, formula: &'a Formula, budget: &Budget) -> Result<Self, Stop> {
        let mut model = model.with_degrees(formula.degrees());
        // Each round gets the values right under one more modality, so the rounds come to an end.
        while model.has_scale() {
            let missing = whole::evaluate(&model, formula, budget)?.missing;
            if missing.is_empty() {
                break;
            }
            model = Cow::Owned(model.with_degrees(missing).into_owned());
        }
        Ok(Evaluator { model, formula })
    }

    /// The model to whose degrees the ranks refer.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// [`Evaluator::model`], to keep. It is borrowed if no degree had to be added.
    pub fn into_model(self) -> Cow<'a, Model> {
        self.model
    }

    /// The formula's value at each world, in the order of the worlds.
    pub fn values(&self, budget: &Budget) -> Result<Vec<Ranks>, Stop> {
        Ok(whole::evaluate(&self.model, self.formula, budget)?.values)
    }

    /// The formula's value at one world.
    pub fn ranks_at(&self, world: WorldId, budget: &Budget) -> Result<Ranks, Stop> {
        let trace = pointed::evaluate(&self.model, self.formula, world, false, budget)?;
        let ranks = trace.get(0, self.formula.root(), world);
        Ok(ranks.expect("the whole formula's value is kept"))
    }

    /// Every value that goes into the formula's at one world.
    pub fn trace(&self, world: WorldId, budget: &Budget) -> Result<Trace, Stop> {
        pointed::evaluate(&self.model, self.formula, world, true, budget)
    }
}
