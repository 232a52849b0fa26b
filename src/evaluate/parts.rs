//! A model from its parts, and the parts of a model, all by name.

use std::str::FromStr;

use paragodel_formats::Draft;
use paragodel_formats::read::agent_name;
use paragodel_logic::degree::DegreeError;
use paragodel_logic::model::{Label, Scale, WorldId};
use paragodel_logic::read::{harmless, shortened};

use crate::{Degree, Error, Model, ModelFile, Value};

/// An edge of a model, with its agent and its scale.
///
/// ```
/// use paragodel::{Degree, Edge, ModelBuilder};
///
/// let mut edge = Edge::new("w", "u", Degree::ONE, Degree::ZERO);
/// edge.agent = Some("ann");
/// let mut builder = ModelBuilder::default();
/// builder.add_edge(edge.clone());
/// let model = builder.build()?;
/// assert_eq!(model.all_edges().collect::<Vec<_>>(), [edge]);
/// assert_eq!(model.edges().count(), 0);
/// # Ok::<(), paragodel::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge<'a> {
    /// The world that it leaves.
    pub from: &'a str,
    /// The world that it leads to.
    pub to: &'a str,
    /// The degree of R⁺.
    pub plus: Degree,
    /// The degree of R⁻.
    pub minus: Degree,
    /// Whose edge it is. `None` is the unnamed agent, of `[]` and `<>`.
    pub agent: Option<&'a str>,
    /// The points of its scale, each a degree and its image. A plain edge has none.
    pub scale: Vec<(Degree, Degree)>,
}

impl<'a> Edge<'a> {
    /// A plain edge of the unnamed agent.
    pub fn new(from: &'a str, to: &'a str, plus: Degree, minus: Degree) -> Edge<'a> {
        Edge {
            from,
            to,
            plus,
            minus,
            agent: None,
            scale: Vec::new(),
        }
    }
}

/// Collects a model's worlds, values and edges, in any order. To name a world adds it, and the
/// worlds keep the order in which they are first named.
///
/// ```
/// use paragodel::{Degree, ModelBuilder, Value};
///
/// let mut builder = ModelBuilder::default();
/// builder.edge("me", "Ada", "0.5".parse()?, Degree::ONE);
/// builder.value("Ada", "rain", Value { truth: "80%".parse()?, falsity: Degree::ZERO });
/// let model = builder.build()?;
/// assert_eq!(model.to_string(), "Model:\n  me\n  Ada: rain = (4/5, 0)\n  me -> Ada: R+ = 1/2, R- = 1\n");
/// # Ok::<(), paragodel::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ModelBuilder {
    draft: Draft,
    /// What was wrong with the first edge that could not be added.
    fault: Option<String>,
}

impl ModelBuilder {
    /// Adds a world, unless it is there already.
    pub fn world(&mut self, name: &str) -> &mut Self {
        self.draft.world(name);
        self
    }

    /// Gives a variable its value at a world. Where it is given none, it is (0, 0).
    /// The variable may be spelt in any way that a formula may spell it.
    pub fn value(&mut self, world: &str, variable: &str, value: Value) -> &mut Self {
        let world = self.draft.world(world);
        self.draft.value(world, variable, value, 0);
        self
    }

    /// Gives the degrees of the unnamed agent's R⁺ and R⁻ from one world to another.
    pub fn edge(&mut self, from: &str, to: &str, plus: Degree, minus: Degree) -> &mut Self {
        let from = self.draft.world(from);
        let to = self.draft.world(to);
        self.draft.edge(from, to, [Some(plus), Some(minus)], 0);
        self
    }

    /// Adds an edge of any agent, who may be spelt in any way that a formula may spell it.
    pub fn add_edge(&mut self, edge: Edge<'_>) -> &mut Self {
        let from = self.draft.world(edge.from);
        let to = self.draft.world(edge.to);
        if let Err(cause) = self.link(from, to, &edge) {
            let [from, to] = [edge.from, edge.to].map(shortened);
            let fault = format!("on the edge from `{from}` to `{to}`, {cause}");
            self.fault.get_or_insert(harmless(&fault));
        }
        self
    }

    fn link(&mut self, from: WorldId, to: WorldId, edge: &Edge<'_>) -> Result<(), String> {
        let agent = match edge.agent {
            None | Some("") => String::new(),
            Some(written) => agent_name(written).ok_or_else(|| {
                let written = shortened(written);
                format!("`{written}` is no agent: an agent is one name or number")
            })?,
        };
        let points = edge.scale.iter().cloned().map(<[Degree; 2]>::from);
        let scale = Scale::new(points.collect()).map_err(|error| error.to_string())?;
        let label = Label {
            agent: &agent,
            scale: &scale,
        };
        let weights = [&edge.plus, &edge.minus].map(|weight| Some(weight.clone()));
        self.draft.labelled_edge(from, to, label, weights, 0);
        Ok(())
    }

    /// Makes a world round each inf down, and each sup up, to 0, 1 or one of these degrees.
    pub fn grid(&mut self, world: &str, degrees: impl IntoIterator<Item = Degree>) -> &mut Self {
        let world = self.draft.world(world);
        self.draft.grid(world, degrees);
        self
    }

    /// The model. It fails if there is no world, if an edge or a value was given in two ways, or if
    /// an edge has an agent or a scale that is none.
    pub fn build(self) -> Result<Model, Error> {
        if let Some(fault) = self.fault {
            return Err(Error::input(fault));
        }
        if self.draft.world_count() == 0 {
            return Err(Error::input("the model has no world"));
        }
        self.draft.finish().map(Model::new).map_err(Error::input)
    }
}

impl Model {
    /// Each edge of the unnamed agent, as its two worlds and the degrees of R⁺ and R⁻. For other
    /// agents, and for scales, see [`Model::all_edges`].
    pub fn edges(&self) -> impl Iterator<Item = (&str, &str, Degree, Degree)> {
        let unnamed = self.all_edges().filter(|edge| edge.agent.is_none());
        unnamed.map(|edge| (edge.from, edge.to, edge.plus, edge.minus))
    }

    /// The edges of all agents, world by world.
    pub fn all_edges(&self) -> impl Iterator<Item = Edge<'_>> {
        let model = self.inner();
        model.world_ids().flat_map(move |from| {
            model.edges(from).map(move |edge| {
                let [plus, minus] = edge.weights.map(|rank| model.degree(rank).clone());
                let points = edge.scale.points().iter().cloned();
                Edge {
                    agent: Some(edge.agent).filter(|agent| !agent.is_empty()),
                    scale: points.map(<(Degree, Degree)>::from).collect(),
                    ..Edge::new(model.name(from), model.name(edge.to), plus, minus)
                }
            })
        })
    }

    /// Each value that is given, as its world, its variable and the value, world by world.
    pub fn values(&self) -> impl Iterator<Item = (&str, &str, Value)> {
        let model = self.inner();
        (model.values_by_world().into_iter())
            .map(|(world, variable, ranks)| (model.name(world), variable, model.value(ranks)))
    }

    /// Each world that has a grid, with the grid's degrees other than 0 and 1.
    pub fn grids(&self) -> impl Iterator<Item = (&str, Vec<Degree>)> {
        let model = self.inner();
        model.world_ids().filter_map(move |world| {
            let degrees = model
                .grid(world)?
                .iter()
                .map(|&rank| model.degree(rank).clone());
            Some((model.name(world), degrees.collect()))
        })
    }
}

/// Reads a model in JSON or as text. [`ModelFile::read`] also gives the warnings.
impl FromStr for Model {
    type Err = Error;

    fn from_str(text: &str) -> Result<Model, Error> {
        Ok(ModelFile::read(text.as_bytes())?.model)
    }
}

#[doc(hidden)]
impl From<DegreeError> for Error {
    fn from(error: DegreeError) -> Error {
        Error::input(error)
    }
}
