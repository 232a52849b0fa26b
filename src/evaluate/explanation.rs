//! Why a formula has its value at one world.

use std::fmt;

use paragodel_render::explain::{self, Bound, Setter, Step};
use paragodel_render::notation::Notation;

use crate::json::{self, Object};
use crate::{Degree, Error, Formula, Model, Options, Value};

/// The most steps in an explanation.
const STEPS: usize = 10_000;

impl Model {
    /// The value of each subformula that goes into a formula's value at a world, and the successor
    /// that sets each inf and sup. Past 10,000 steps the deepest are left out.
    ///
    /// ```
    /// use paragodel::{Model, Options};
    ///
    /// let model: Model = "w -> u\nw -> v\nu: p = (1, 0)\nv: p = (1/3, 0)".parse()?;
    /// let explanation = model.explain(&"[]p".parse()?, "w", &Options::default())?;
    /// assert_eq!(explanation.value().to_string(), "(1/3, 0)");
    /// assert!(explanation.to_string().contains("truth: inf set by v"));
    /// # Ok::<(), paragodel::Error>(())
    /// ```
    pub fn explain(
        &self,
        formula: &Formula,
        world: &str,
        options: &Options,
    ) -> Result<Explanation, Error> {
        let world = self.world(world)?;
        let budget = options.budget();
        let fitted = super::fit::fitted(self, formula, options, &budget)?;
        let inner = explain::explain(
            fitted.model.inner(),
            formula.inner(),
            world,
            options.logic.supports(),
            STEPS,
            &budget,
        )?;
        Ok(Explanation {
            notation: Notation::of(&options.logic),
            stands_for: explain::stands_for(self.inner(), &options.assumptions(formula)?.frames),
            model: fitted.model,
            warnings: fitted.warnings,
            formula: formula.clone(),
            inner,
        })
    }
}

/// The values behind that of a formula at one world. It prints as the formula and a table.
#[derive(Clone, Debug)]
pub struct Explanation {
    model: Model,
    formula: Formula,
    warnings: Vec<String>,
    inner: explain::Explanation,
    notation: Notation,
    /// What the model stands for, if it is folded.
    stands_for: Vec<String>,
}

impl Explanation {
    /// The value of the whole formula.
    pub fn value(&self) -> &Value {
        &self.inner.steps[0].value
    }

    /// What looks like a slip, such as a variable that the model never mentions.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }

    /// One line of JSON, without its line end: `world`, `value`, `formula`, `complete` and `steps`.
    pub fn to_json(&self) -> String {
        let steps = &self.inner.steps;
        Object::new()
            .with("world", self.model.inner().name(steps[0].world))
            .with("value", json::value(self.value()))
            .with("formula", self.formula.text())
            .with("complete", self.inner.complete)
            .nested(
                "steps",
                json::list(steps.iter().map(|step| self.step(step))),
            )
            .end()
    }

    fn step(&self, step: &Step) -> String {
        let bounds = || json::list(step.bounds.iter().map(|bound| self.bound(bound)));
        Object::new()
            .with("level", step.level)
            .with("world", self.model.inner().name(step.world))
            .with("formula", step.shown.to_string())
            .with("value", json::value(&step.value))
            .nested("bounds", (!step.bounds.is_empty()).then(bounds))
            .end()
    }

    fn bound(&self, bound: &Bound) -> String {
        let agent: &str = &bound.agent;
        let fields = Object::new()
            .with("support", bound.support.word())
            .with("kind", if bound.inf { "inf" } else { "sup" })
            .optional("agent", (!agent.is_empty()).then_some(agent));
        let texts = |pair: &[Degree; 2]| pair.each_ref().map(Degree::to_string);
        match &bound.setter {
            Setter::NoSuccessor | Setter::Every => fields.with("successor", None::<&str>).end(),
            Setter::Witness {
                world,
                ties,
                weight,
                moved,
                rounded_from,
            } => fields
                .with("successor", self.model.inner().name(*world))
                .optional("ties", (*ties > 0).then_some(ties))
                .with("weight", weight.to_string())
                .optional("moved", moved.as_ref().map(texts))
                .optional("rounded_from", rounded_from.as_ref().map(Degree::to_string))
                .end(),
        }
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = self.inner.text(self.model.inner(), self.notation);
        write!(out, "{}\n{table}", self.formula)?;
        (self.stands_for.iter()).try_for_each(|line| writeln!(out, "  {line}"))
    }
}
