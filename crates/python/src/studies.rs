//! Tableaux, correspondence and definability.

use std::sync::Arc;

use paragodel::{Frames, TableauOptions};
use pyo3::prelude::*;

use crate::errors::{choice, count};
use crate::formula::Formula;
use crate::model::{Model, Pair, pair};
use crate::options::Options;
use crate::work::run;

#[pyclass(frozen, module = "paragodel._native")]
pub struct Tableau(Arc<paragodel::Tableau>);

#[pymethods]
impl Tableau {
    fn verdict(&self) -> &'static str {
        self.0.verdict().word()
    }

    fn reason(&self) -> Option<String> {
        self.0.reason()
    }

    fn model(&self) -> Option<Model> {
        self.0.model().cloned().map(Model)
    }

    fn value(&self) -> Option<Pair> {
        self.0.value().map(pair)
    }

    fn lines(&self) -> usize {
        self.0.lines()
    }

    fn render(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let tableau = self.0.clone();
        let format = choice("format", format)?;
        run(py, &Default::default(), move |options| {
            tableau.render(format, options)
        })
    }
}

#[pyfunction]
pub fn tableau(
    py: Python<'_>,
    name: Option<String>,
    formula: &Formula,
    full: bool,
    max_lines: i64,
    options: &Options,
) -> PyResult<Tableau> {
    let formula = formula.0.clone();
    let mut shape = TableauOptions::default();
    shape.full = full;
    shape.max_lines = count("max_lines", max_lines)?;
    let mut tableau = run(py, &options.0, move |o| {
        paragodel::tableau(&formula, &shape, o)
    })?;
    if let Some(name) = name {
        tableau = tableau.named(name);
    }
    Ok(Tableau(Arc::new(tableau)))
}

/// The bounds of a correspondence, from a `dict`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Bounds {
    worlds: i64,
    degrees: i64,
    property: Option<String>,
    max_frames: i64,
}

/// The text, the JSON, and for each comparison its example.
#[pyfunction]
pub fn correspond(
    py: Python<'_>,
    name: Option<String>,
    formula: &Formula,
    bounds: Bounds,
    options: &Options,
) -> PyResult<(String, String, Vec<Option<Model>>)> {
    let formula = formula.0.clone();
    let mut frames = Frames::default();
    frames.worlds = count("worlds", bounds.worlds)?;
    frames.degrees = count("degrees", bounds.degrees)?;
    frames.max_frames = count("max_frames", bounds.max_frames)? as u64;
    frames.property = bounds.property;
    run(py, &options.0, move |options| {
        let mut found = paragodel::correspond(&formula, &frames, options)?;
        found.name = name;
        let examples = found
            .comparisons
            .iter()
            .map(|compared| compared.example.as_ref());
        let models = examples.map(|example| example.map(|example| Model(example.model.clone())));
        Ok((found.to_string(), found.to_json(), models.collect()))
    })
}

/// The text and the JSON.
#[pyfunction]
pub fn define(
    py: Python<'_>,
    name: Option<String>,
    formula: &Formula,
    model: &Model,
    world: String,
    without: &str,
    options: &Options,
) -> PyResult<(String, String)> {
    let formula = formula.0.clone();
    let model = model.0.clone();
    let without = choice("without", without)?;
    run(py, &options.0, move |options| {
        let mut found = paragodel::define(&formula, &model, &world, without, options)?;
        if let Some(name) = name {
            found = found.named(name);
        }
        Ok((found.to_string(), found.to_json()))
    })
}
