//! The values of a formula in a model, and the ways to get a model from one's own data.

mod explanation;
mod fit;
mod parts;
mod tables;

use std::borrow::Cow;
use std::io::{self, Write};

use paragodel_logic::eval::Evaluator;
use paragodel_logic::formula::NodeId;
use paragodel_logic::model::{Ranks, WorldId};
use paragodel_render::notation::Notation;
use paragodel_render::values::Listing;

pub use explanation::Explanation;
pub(crate) use fit::{completed, edgeless_agents};
pub use parts::{Edge, ModelBuilder};
pub use tables::Tables;

use crate::{Error, Formula, Model, Options, Value};

impl Model {
    /// The exact value of a formula at every world. A large model is evaluated on all cores.
    /// The model must fit the options' logic, frame conditions and global premises, and local
    /// premises are refused. In K a variable that is not given is false. Of the limits, the timeout
    /// and the interrupt play a part.
    ///
    /// ```
    /// use paragodel::{Model, Options};
    ///
    /// let model: Model = "me\nAda: rain = (0.8, 0.1)\nme -> Ada: R+ = 1/2, R- = 1".parse()?;
    /// let evaluation = model.evaluate(&"<>rain".parse()?, &Options::default())?;
    /// assert_eq!(evaluation.get("me").unwrap().to_string(), "(1/2, 1/10)");
    /// assert_eq!(evaluation.iter().len(), 2);
    /// # Ok::<(), paragodel::Error>(())
    /// ```
    pub fn evaluate(&self, formula: &Formula, options: &Options) -> Result<Evaluation, Error> {
        self.evaluation(formula, None, options)
    }

    /// [`Model::evaluate`] at one world. It visits only the worlds that the formula can see from there.
    pub fn evaluate_at(
        &self,
        formula: &Formula,
        world: &str,
        options: &Options,
    ) -> Result<Evaluation, Error> {
        self.evaluation(formula, Some(self.world(world)?), options)
    }

    /// The values at one world, or at all.
    fn evaluation(
        &self,
        formula: &Formula,
        world: Option<WorldId>,
        options: &Options,
    ) -> Result<Evaluation, Error> {
        let budget = options.budget();
        let fitted = fit::fitted(self, formula, options, &budget)?;
        let evaluator = Evaluator::new(fitted.model.inner(), formula.inner(), &budget)?;
        let values = match world {
            Some(world) => vec![evaluator.ranks_at(world, &budget)?],
            None => evaluator.values(&budget)?,
        };
        let model = match evaluator.into_model() {
            Cow::Borrowed(_) => fitted.model.clone(),
            Cow::Owned(with_more_degrees) => Model::new(with_more_degrees),
        };
        Ok(Evaluation {
            model,
            warnings: fitted.warnings,
            formula: formula.clone(),
            first: world.unwrap_or(WorldId(0)),
            values,
            notation: Notation::of(&options.logic),
        })
    }

    /// What looks like a slip in asking this model about this formula.
    pub(crate) fn doubts(&self, formula: &Formula) -> Vec<String> {
        fit::doubts(self.inner(), formula.inner(), "(0, 0)")
    }
}

impl Formula {
    /// Its distinct subformulas, each after its operands, with the whole formula last.
    ///
    /// ```
    /// let formula: paragodel::Formula = "[]p -> p".parse()?;
    /// let parts: Vec<String> = formula.subformulas().map(|part| part.to_string()).collect();
    /// assert_eq!(parts, ["p", "[]p", "[]p -> p"]);
    /// # Ok::<(), paragodel::Error>(())
    /// ```
    pub fn subformulas(&self) -> impl ExactSizeIterator<Item = Formula> {
        let ids = (0..self.inner().nodes().len() as u32).map(NodeId);
        ids.map(|id| Formula::new(self.inner().subformula(id)))
    }
}

/// The values of a formula at all the worlds of a model, or at one.
#[derive(Clone, Debug)]
pub struct Evaluation {
    model: Model,
    formula: Formula,
    warnings: Vec<String>,
    first: WorldId,
    values: Vec<Ranks>,
    notation: Notation,
}

impl Evaluation {
    /// Each world's name and the value there, in the order of the model.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, Value)> {
        let model = self.model.inner();
        (self.values.iter().enumerate()).map(|(at, &ranks)| {
            (
                model.name(WorldId(self.first.0 + at as u32)),
                model.value(ranks),
            )
        })
    }

    /// The value at the world of this name. It searches the names, so for many worlds use
    /// [`Evaluation::iter`].
    pub fn get(&self, world: &str) -> Option<Value> {
        let at = self
            .model
            .inner()
            .find(world)?
            .index()
            .checked_sub(self.first.index())?;
        self.values
            .get(at)
            .map(|&ranks| self.model.inner().value(ranks))
    }

    /// What looks like a slip, such as a variable that the model never mentions.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }

    /// Writes the formula, and below it a line for each world in the notation of the logic.
    pub fn write_text(&self, mut out: impl Write) -> io::Result<()> {
        out.write_all(format!("{}\n", self.formula).as_bytes())?;
        self.listing().write_text(&mut out)
    }

    /// Writes a line such as `{"world": "w0", "value": ["3/5", "3/4"]}` for each world.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        self.listing().write_json(&mut out)
    }

    /// Writes the table `world,truth,falsity`, with decimals where they are exact. A name that a
    /// spreadsheet would run as a formula gets an apostrophe before it.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        self.listing().write_csv(&mut out)
    }

    fn listing(&self) -> Listing<'_> {
        Listing {
            model: self.model.inner(),
            first: self.first,
            values: &self.values,
            notation: self.notation,
        }
    }
}
