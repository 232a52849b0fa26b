//! Models, and the values of formulas in them.

use std::collections::HashMap;

use paragodel::{Degree, Error, ErrorKind, ModelBuilder, ModelFile, Tables, Value};
use pyo3::prelude::*;

use crate::errors::{InputError, choice};
use crate::formula::Formula;
use crate::options::Options;
use crate::source::Source;
use crate::work::{run, run_on_file};

/// Truth and falsity.
pub type Pair = (String, String);
/// Two names and two degrees: a row of the edge table, or of the value table.
type Row = (String, String, String, String);
type Grid = (String, Vec<String>);
/// A model, the world in question, and warnings.
type Loaded = (Model, Option<String>, Vec<String>);

pub fn pair(value: &Value) -> Pair {
    (value.truth.to_string(), value.falsity.to_string())
}

fn loaded(file: ModelFile) -> Loaded {
    (Model(file.model), file.world, file.warnings)
}

/// A degree, or an error that says at which `place` it stands.
fn degree(text: &str, place: impl Fn() -> String) -> Result<Degree, Error> {
    text.parse()
        .map_err(|error| Error::new(ErrorKind::Input, format!("{}: {error}", place())))
}

#[pyclass(frozen, module = "paragodel._native")]
pub struct Model(pub paragodel::Model);

#[pymethods]
impl Model {
    #[new]
    fn new(
        py: Python<'_>,
        worlds: Vec<String>,
        values: Vec<Row>,
        edges: Vec<Row>,
        grids: Vec<Grid>,
    ) -> PyResult<Self> {
        run(py, &Default::default(), move |_| {
            let mut builder = ModelBuilder::default();
            for world in &worlds {
                builder.world(world);
            }
            for (world, variable, truth, falsity) in &values {
                let place = || format!("the value of {variable:?} at {world:?}");
                let truth = degree(truth, place)?;
                let falsity = degree(falsity, place)?;
                builder.value(world, variable, Value { truth, falsity });
            }
            for (from, to, plus, minus) in &edges {
                let place = || format!("the edge from {from:?} to {to:?}");
                builder.edge(from, to, degree(plus, place)?, degree(minus, place)?);
            }
            for (world, grid) in &grids {
                let grid = grid
                    .iter()
                    .map(|at| degree(at, || format!("the grid of {world:?}")));
                builder.grid(world, grid.collect::<Result<Vec<_>, _>>()?);
            }
            builder.build().map(Model)
        })
    }

    #[staticmethod]
    fn read(py: Python<'_>, source: Source) -> PyResult<Loaded> {
        let file = source.name();
        let input = source.open(py)?;
        run_on_file(py, &Default::default(), file.as_deref(), |_| {
            ModelFile::read(input).map(loaded)
        })
    }

    #[staticmethod]
    fn read_tables(
        py: Python<'_>,
        edges: Source,
        values: Option<Source>,
        signed: Option<String>,
        encoding: Option<String>,
        options: &Options,
    ) -> PyResult<Loaded> {
        let edges = edges.open(py)?;
        let values = values.map(|table| table.open(py)).transpose()?;
        run(py, &options.0, move |options| {
            let mut tables = Tables::new(edges);
            if let Some(values) = values {
                tables = tables.values(values);
            }
            if let Some(max) = &signed {
                tables = tables.signed(max);
            }
            if let Some(label) = &encoding {
                tables = tables.encoding(label);
            }
            tables.read(options).map(loaded)
        })
    }

    fn worlds(&self) -> Vec<&str> {
        self.0.worlds().collect()
    }

    fn values(&self) -> Vec<Row> {
        let row = |(world, variable, value): (&str, &str, Value)| {
            (
                world.into(),
                variable.into(),
                value.truth.to_string(),
                value.falsity.to_string(),
            )
        };
        self.0.values().map(row).collect()
    }

    fn edges(&self) -> Vec<Row> {
        let row = |(from, to, plus, minus): (&str, &str, Degree, Degree)| {
            (from.into(), to.into(), plus.to_string(), minus.to_string())
        };
        self.0.edges().map(row).collect()
    }

    fn grids(&self) -> Vec<Grid> {
        let texts = |grid: Vec<Degree>| grid.iter().map(Degree::to_string).collect();
        self.0
            .grids()
            .map(|(world, grid)| (world.into(), texts(grid)))
            .collect()
    }

    fn is_crisp(&self) -> bool {
        self.0.is_crisp()
    }

    fn dual(&self, py: Python<'_>, options: &Options) -> PyResult<Model> {
        let model = self.0.clone();
        run(py, &options.0, move |options| {
            model.dual(options).map(Model)
        })
    }

    fn split(&self, py: Python<'_>, options: &Options) -> PyResult<Model> {
        let model = self.0.clone();
        run(py, &options.0, move |options| {
            model.split(options).map(Model)
        })
    }

    fn render(
        &self,
        py: Python<'_>,
        format: &str,
        marked: Option<String>,
        options: &Options,
    ) -> PyResult<String> {
        let model = self.0.clone();
        let format = choice("format", format)?;
        run(py, &options.0, move |options| {
            model.render(format, marked.as_deref(), options)
        })
    }

    fn evaluate(
        &self,
        py: Python<'_>,
        formula: &Formula,
        world: Option<String>,
        options: &Options,
    ) -> PyResult<Evaluation> {
        let model = self.0.clone();
        let formula = formula.0.clone();
        let evaluation = run(py, &options.0, move |options| match &world {
            Some(world) => model.evaluate_at(&formula, world, options),
            None => model.evaluate(&formula, options),
        })?;
        Ok(Evaluation(evaluation))
    }

    /// The value, the text, the JSON, and warnings.
    fn explain(
        &self,
        py: Python<'_>,
        formula: &Formula,
        world: String,
        options: &Options,
    ) -> PyResult<(Pair, String, String, Vec<String>)> {
        let model = self.0.clone();
        let formula = formula.0.clone();
        run(py, &options.0, move |options| {
            let why = model.explain(&formula, &world, options)?;
            Ok((
                pair(why.value()),
                why.to_string(),
                why.to_json(),
                why.warnings(),
            ))
        })
    }
}

#[pyclass(frozen, module = "paragodel._native")]
pub struct Evaluation(paragodel::Evaluation);

#[pymethods]
impl Evaluation {
    /// The worlds, each one's place among the distinct values, and those values. A `Fraction` is
    /// slow to make, and a large model has far fewer values than worlds.
    fn columns(&self, py: Python<'_>) -> (Vec<&str>, Vec<usize>, Vec<Pair>) {
        py.detach(|| {
            let mut places = HashMap::new();
            let mut distinct = Vec::new();
            let mut place = |value: Value| {
                *places.entry(value).or_insert_with_key(|value| {
                    distinct.push(pair(value));
                    distinct.len() - 1
                })
            };
            let (worlds, codes) = self
                .0
                .iter()
                .map(|(world, value)| (world, place(value)))
                .unzip();
            (worlds, codes, distinct)
        })
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings()
    }

    fn render(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let mut out = Vec::new();
        py.detach(|| match format {
            "text" => Ok(self.0.write_text(&mut out)?),
            "json" => Ok(self.0.write_json(&mut out)?),
            "csv" => Ok(self.0.write_csv(&mut out)?),
            _ => Err(InputError::new_err(format!(
                "format: `{format}` is not one of text, json, csv"
            ))),
        })?;
        Ok(String::from_utf8_lossy(&out).into_owned())
    }
}
