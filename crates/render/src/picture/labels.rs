//! What is written on a picture's worlds and arrows, before it is set in any format.

use paragodel_logic::model::{Edge, Scale, WorldId};
use paragodel_logic::{Budget, Degree, Model, Stop, Value};

use crate::latex;

/// Which relations an arrow stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Plus,
    Minus,
    Both,
}

impl Stroke {
    /// `None` for an edge of weight 0 in both relations, which is no edge.
    pub fn of(edge: &Edge) -> Option<Stroke> {
        match edge.weights {
            [0, 0] => None,
            [_, 0] => Some(Stroke::Plus),
            [0, _] => Some(Stroke::Minus),
            _ => Some(Stroke::Both),
        }
    }

    /// The name of its style.
    pub fn name(self) -> &'static str {
        match self {
            Stroke::Plus => "plus",
            Stroke::Minus => "minus",
            Stroke::Both => "both",
        }
    }

    pub fn colour(self) -> &'static str {
        match self {
            Stroke::Plus => "#17508f",
            Stroke::Minus => "#b0391e",
            Stroke::Both => "#222222",
        }
    }
}

/// One statement in a label.
#[derive(Clone, Debug)]
pub enum Fact<'a> {
    World(&'a str),
    Value(&'a str, Value),
    Grid(Vec<&'a Degree>),
    Plus(&'a Degree),
    Minus(&'a Degree),
    Agent(&'a str),
    Scale(&'a Scale),
}

/// Lines of statements.
pub type Label<'a> = Vec<Vec<Fact<'a>>>;

impl Fact<'_> {
    pub fn plain(&self) -> String {
        match self {
            Fact::World(name) => (*name).into(),
            Fact::Value(name, value) => format!("{name} = {value}"),
            Fact::Grid(grid) => format!("grid {{{}}}", join(grid, |degree| degree.to_string())),
            Fact::Agent(name) => (*name).into(),
            Fact::Scale(scale) => format!("scale {scale}"),
            Fact::Plus(degree) => format!("R⁺ = {degree}"),
            Fact::Minus(degree) => format!("R⁻ = {degree}"),
        }
    }

    /// For math mode.
    pub fn latex(&self) -> String {
        match self {
            Fact::World(name) => latex::world(name),
            Fact::Value(name, value) => format!("{} = {}", latex::name(name), latex::value(value)),
            Fact::Grid(grid) => {
                format!(r"\text{{grid }}\{{{}\}}", join(grid, |d| latex::degree(d)))
            }
            Fact::Agent(name) => latex::name(name),
            Fact::Scale(_) => format!(r"\text{{{}}}", latex::text(&self.plain())),
            Fact::Plus(degree) => format!("R^+ = {}", latex::degree(degree)),
            Fact::Minus(degree) => format!("R^- = {}", latex::degree(degree)),
        }
    }
}

pub fn join<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(", ")
}

/// The label of each world: its name, its values and its grid.
pub fn worlds<'a>(model: &'a Model, budget: &Budget) -> Result<Vec<Label<'a>>, Stop> {
    let mut values: Vec<Vec<Fact>> = vec![Vec::new(); model.world_count()];
    let given = model
        .valuations()
        .iter()
        .flat_map(|v| v.values.iter().map(|at| (&*v.name, at)));
    for (step, (name, &(world, ranks))) in given.enumerate() {
        budget.check_at(step)?;
        values[world.index()].push(Fact::Value(name, model.value(ranks)));
    }
    let label = |(world, values): (WorldId, Vec<Fact<'a>>)| {
        budget.check_at(world.index())?;
        // A value is about five times as wide as it is high, so this keeps a full box squarish.
        let columns = (values.len() / 3).isqrt().max(1);
        let mut lines = vec![vec![Fact::World(model.name(world))]];
        lines.extend(values.chunks(columns).map(<[Fact]>::to_vec));
        if let Some(inner) = model.grid(world) {
            let ranks = [0]
                .into_iter()
                .chain(inner.iter().copied())
                .chain([model.top()]);
            lines.push(vec![Fact::Grid(
                ranks.map(|rank| model.degree(rank)).collect(),
            )]);
        }
        Ok(lines)
    };
    model.world_ids().zip(values).map(label).collect()
}

/// The label of an arrow: a line for each relation that is not 0.
pub fn edge<'a>(model: &'a Model, edge: &Edge<'a>) -> Label<'a> {
    let [plus, minus] = edge
        .weights
        .map(|rank| (rank > 0).then(|| model.degree(rank)));
    let agent = (!edge.agent.is_empty()).then_some(Fact::Agent(edge.agent));
    let scale = (!edge.scale.is_identity()).then_some(Fact::Scale(edge.scale));
    [agent, plus.map(Fact::Plus), minus.map(Fact::Minus), scale]
        .into_iter()
        .flatten()
        .map(|f| vec![f])
        .collect()
}
