//! Models, and their parts.

use paragodel::{Degree, Error, ErrorKind, ModelBuilder, Value};
use pyo3::prelude::*;

use crate::work::run;

/// Truth and falsity.
pub type Pair = (String, String);
/// Two names and two degrees: a row of the edge table, or of the value table.
type Row = (String, String, String, String);
type Grid = (String, Vec<String>);

pub fn pair(value: &Value) -> Pair {
    (value.truth.to_string(), value.falsity.to_string())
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
}
