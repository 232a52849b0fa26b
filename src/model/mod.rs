//! Models.

mod draw;

use std::fmt;
use std::io::Read;
use std::sync::Arc;

use paragodel_formats::model_file as file;
use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Logic, Stop};
use paragodel_render::escape::terminal;

use crate::{Error, timed};

/// A finite model with exact degrees. It is cheap to clone, and prints as a model file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model(Arc<paragodel_logic::Model>);

impl Model {
    pub(crate) fn new(inner: paragodel_logic::Model) -> Model {
        Model(Arc::new(inner))
    }

    pub(crate) fn inner(&self) -> &paragodel_logic::Model {
        &self.0
    }

    /// The names of its worlds.
    pub fn worlds(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.world_ids().map(|world| self.0.name(world))
    }

    /// The world of this name, or an error that lists some that there are.
    pub(crate) fn world(&self, name: &str) -> Result<WorldId, Error> {
        self.0.find(name).ok_or_else(|| {
            let quote = |name: &str| format!("`{}`", terminal(name));
            let some = self
                .worlds()
                .take(5)
                .map(quote)
                .collect::<Vec<_>>()
                .join(", ");
            let more = if self.worlds().len() > 5 {
                " and more"
            } else {
                ""
            };
            Error::input(format!(
                "the model has no world {}; it has {some}{more}",
                quote(name)
            ))
        })
    }

    /// The model in JSON, as it stands in an answer.
    pub fn to_json(&self) -> String {
        self.json(&Budget::default())
            .expect("the default budget never ends")
    }

    pub(crate) fn json(&self, budget: &Budget) -> Result<String, Stop> {
        timed::string(budget, |out| file::write_json(out, &self.0))
    }

    /// The line `Model:` and the block below it.
    pub(crate) fn text(&self, budget: &Budget) -> Result<String, Stop> {
        timed::string(budget, |out| file::write_text(out, &self.0))
    }

    /// [`Model::text`] in the notation of a logic.
    pub(crate) fn text_in(&self, logic: &Logic, budget: &Budget) -> Result<String, Stop> {
        timed::string(budget, |out| file::write_text_in(out, &self.0, logic))
    }
}

impl fmt::Display for Model {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(&Budget::default()).map_err(|_| fmt::Error)?)
    }
}

/// A model as read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelFile {
    /// The model.
    pub model: Model,
    /// The world in question, if the file is an answer that names one.
    pub world: Option<String>,
    /// What looked like slips, though the file could be read.
    pub warnings: Vec<String>,
}

impl ModelFile {
    /// Reads a model in JSON or as text, bare or within a whole answer.
    pub fn read(input: impl Read) -> Result<ModelFile, Error> {
        ModelFile::read_in(input, &Logic::default())
    }

    /// [`ModelFile::read`], where the model may leave out what the logic settles or does not use:
    /// falsity in K and KbiG, and R⁻ where there is one relation. Whether the model fits the logic is
    /// checked when it is evaluated.
    pub fn read_in(input: impl Read, logic: &Logic) -> Result<ModelFile, Error> {
        let mut bytes = Vec::new();
        input
            .take(file::MAX_BYTES as u64 + 1)
            .read_to_end(&mut bytes)?;
        let file::Loaded {
            model,
            world,
            warnings,
        } = file::read_in(bytes, logic)?;
        Ok(ModelFile {
            world: world.map(|world| model.name(world).to_owned()),
            warnings: warnings.iter().map(ToString::to_string).collect(),
            model: Model::new(model),
        })
    }
}
