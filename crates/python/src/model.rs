//! Models, and their parts.

use paragodel::{Degree, Edge, Error, ErrorKind, ModelBuilder, Value};
use pyo3::prelude::*;

use crate::work::run;

/// Truth and falsity.
pub type Pair = (String, String);
/// Two names and two degrees: a row of the edge table, or of the value table.
type Row = (String, String, String, String);
/// From, to, R⁺, R⁻, the agent, and the points of the scale.
type EdgeRow = (String, String, String, String, String, Vec<Pair>);
type Grid = (String, Vec<String>);

pub fn pair(value: &Value) -> Pair {
    (value.truth.to_string(), value.falsity.to_string())
}

/// A degree, or an error that says at which `place` it stands.
fn degree(text: &str, place: impl Fn() -> String) -> Result<Degree, Error> {
    text.parse()
        .map_err(|error| Error::new(ErrorKind::Input, format!("{}: {error}", place())))
}

fn edge((from, to, plus, minus, agent, scale): &EdgeRow) -> Result<Edge<'_>, Error> {
    let place = || format!("the edge from {from:?} to {to:?}");
    let mut edge = Edge::new(from, to, degree(plus, place)?, degree(minus, place)?);
    edge.agent = Some(agent.as_str()).filter(|agent| !agent.is_empty());
    for (x, y) in scale {
        edge.scale.push((degree(x, place)?, degree(y, place)?));
    }
    Ok(edge)
}

#[pyclass(frozen, module = "paragodel._native")]
pub struct Model(pub paragodel::Model);

#[pymethods]
impl Model {
    /// `edges` are the unnamed agent's, as the pickles of version 0.1.0 have them.
    #[new]
    #[pyo3(signature = (worlds, values, edges, grids, all_edges=Vec::new()))]
    fn new(
        py: Python<'_>,
        worlds: Vec<String>,
        values: Vec<Row>,
        edges: Vec<Row>,
        grids: Vec<Grid>,
        all_edges: Vec<EdgeRow>,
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
            let unlabelled =
                |(from, to, plus, minus)| (from, to, plus, minus, String::new(), Vec::new());
            for row in edges.into_iter().map(unlabelled).chain(all_edges) {
                builder.add_edge(edge(&row)?);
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

    fn edges(&self) -> Vec<EdgeRow> {
        let row = |edge: Edge| {
            let scale = edge
                .scale
                .iter()
                .map(|(x, y)| (x.to_string(), y.to_string()));
            (
                edge.from.into(),
                edge.to.into(),
                edge.plus.to_string(),
                edge.minus.to_string(),
                edge.agent.unwrap_or_default().into(),
                scale.collect(),
            )
        };
        self.0.all_edges().map(row).collect()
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
