//! Why a formula has its value at one world.

use std::fmt;

use paragodel_render::explain::{self, Bound, Setter, Step};
use paragodel_render::notation::Notation;
use serde::Serialize;

use crate::{Degree, Error, Formula, Model, Options, Value, json};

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

#[derive(Serialize)]
struct Line<'a> {
    world: &'a str,
    value: [String; 2],
    formula: &'a str,
    complete: bool,
    steps: Vec<StepJson<'a>>,
}

#[derive(Serialize)]
struct StepJson<'a> {
    level: usize,
    world: &'a str,
    formula: String,
    value: [String; 2],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    bounds: Vec<BoundJson<'a>>,
}

#[derive(Serialize)]
struct BoundJson<'a> {
    support: &'static str,
    kind: &'static str,
    #[serde(skip_serializing_if = "str::is_empty")]
    agent: &'a str,
    successor: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ties: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    moved: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rounded_from: Option<String>,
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
        let steps: Vec<_> = self
            .inner
            .steps
            .iter()
            .map(|step| self.step(step))
            .collect();
        let world = steps[0].world;
        let value = steps[0].value.clone();
        json::line(&Line {
            world,
            value,
            formula: self.formula.text(),
            complete: self.inner.complete,
            steps,
        })
    }

    fn step<'a>(&'a self, step: &'a Step) -> StepJson<'a> {
        StepJson {
            level: step.level,
            world: self.model.inner().name(step.world),
            formula: step.shown.to_string(),
            value: [&step.value.truth, &step.value.falsity].map(Degree::to_string),
            bounds: step.bounds.iter().map(|bound| self.bound(bound)).collect(),
        }
    }

    fn bound<'a>(&'a self, bound: &'a Bound) -> BoundJson<'a> {
        let support = bound.support.word();
        let kind = if bound.inf { "inf" } else { "sup" };
        let unset = BoundJson {
            support,
            kind,
            agent: &bound.agent,
            successor: None,
            ties: None,
            moved: None,
            weight: None,
            rounded_from: None,
        };
        match &bound.setter {
            Setter::NoSuccessor | Setter::Every => unset,
            Setter::Witness {
                world,
                ties,
                weight,
                moved,
                rounded_from,
            } => BoundJson {
                successor: Some(self.model.inner().name(*world)),
                ties: (*ties > 0).then_some(*ties),
                weight: Some(weight.to_string()),
                moved: moved
                    .as_ref()
                    .map(|pair| pair.each_ref().map(Degree::to_string)),
                rounded_from: rounded_from.as_ref().map(Degree::to_string),
                ..unset
            },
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
