//! A model from its parts, and the parts of a model, all by name.

use std::str::FromStr;

use paragodel_logic::degree::DegreeError;
use paragodel_logic::model::Draft;

use crate::{Degree, Error, Model, ModelFile, Value};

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
pub struct ModelBuilder(Draft);

impl ModelBuilder {
    /// Adds a world, unless it is there already.
    pub fn world(&mut self, name: &str) -> &mut Self {
        self.0.world(name);
        self
    }

    /// Gives a variable its value at a world. Where it is given none, it is (0, 0).
    /// The variable may be spelt in any way that a formula may spell it.
    pub fn value(&mut self, world: &str, variable: &str, value: Value) -> &mut Self {
        let world = self.0.world(world);
        self.0.value(world, variable, value, 0);
        self
    }

    /// Gives the degrees of R⁺ and R⁻ from one world to another.
    pub fn edge(&mut self, from: &str, to: &str, plus: Degree, minus: Degree) -> &mut Self {
        let from = self.0.world(from);
        let to = self.0.world(to);
        self.0.edge(from, to, [Some(plus), Some(minus)], 0);
        self
    }

    /// Makes a world round each inf down, and each sup up, to 0, 1 or one of these degrees.
    pub fn grid(&mut self, world: &str, degrees: impl IntoIterator<Item = Degree>) -> &mut Self {
        let world = self.0.world(world);
        self.0.grid(world, degrees);
        self
    }

    /// The model. It fails if there is no world, or if an edge or a value was given in two ways.
    pub fn build(self) -> Result<Model, Error> {
        if self.0.world_count() == 0 {
            return Err(Error::input("the model has no world"));
        }
        self.0.finish().map(Model::new).map_err(Error::input)
    }
}

impl Model {
    /// Each edge as its two worlds and the degrees of R⁺ and R⁻.
    pub fn edges(&self) -> impl Iterator<Item = (&str, &str, Degree, Degree)> {
        let model = self.inner();
        model.world_ids().flat_map(move |from| {
            model.edges(from).iter().map(move |edge| {
                let [plus, minus] = edge.weights.map(|rank| model.degree(rank).clone());
                (model.name(from), model.name(edge.to), plus, minus)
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
