//! Models given as CSV tables.

use std::io::Read;

use paragodel_formats::table::{self, TableError};

use crate::{Error, ErrorKind, Model, ModelFile, Options};

/// The tables of a model, to be read as spreadsheets and scripts save them. They are streamed,
/// and parsed on all cores.
///
/// ```
/// use paragodel::{Options, Tables};
///
/// let ratings = "Ada;Bo;7\nBo;Ada;-2,5\n";
/// let values = "world,variable,truth,falsity\nAda,p,1,0\nBo,p,60%,1/3\n";
/// let tables = Tables::new(ratings.as_bytes()).signed("10").values(values.as_bytes());
/// let model = tables.read(&Options::default())?.model;
/// assert!(model.to_string().ends_with("Ada -> Bo: R+ = 7/10\n  Bo -> Ada: R- = 1/4\n"));
/// # Ok::<(), paragodel::Error>(())
/// ```
#[must_use]
pub struct Tables<'a>(table::Tables<'a>);

impl<'a> Tables<'a> {
    /// The edge table, with the columns `from,to,plus,minus`. With no weights its edges are crisp.
    pub fn new(edges: impl Read + Send + 'a) -> Self {
        Tables(table::Tables::new(Box::new(edges)))
    }

    /// Adds the value table, with the columns `world,variable,truth,falsity`.
    pub fn values(mut self, values: impl Read + Send + 'a) -> Self {
        self.0.values = Some(Box::new(values));
        self
    }

    /// Takes the edge table as `from,to,rating`, with or without a header. A rating divided by the
    /// number `max` is the degree of R⁺ if it is positive, and of R⁻ if it is negative.
    pub fn signed(mut self, max: &'a str) -> Self {
        self.0.signed = Some(max);
        self
    }

    /// Makes every edge go both ways. Without this, only one does that a column such as `Type` says
    /// is undirected.
    pub fn undirected(mut self) -> Self {
        self.0.undirected = true;
        self
    }

    /// Takes each edge's agent from this column of the edge table. An empty cell there is the
    /// unnamed agent. Without this, every edge is the unnamed agent's.
    pub fn agents(mut self, column: &'a str) -> Self {
        self.0.agents = Some(column);
        self
    }

    /// Names the code page, such as `windows-1250`, of a table that is not Unicode. Otherwise it is
    /// guessed, with a warning.
    pub fn encoding(mut self, label: &'a str) -> Self {
        self.0.encoding = Some(label);
        self
    }

    /// The model. Its worlds are in the order of the value table, and then of the edge table.
    /// Of the options, the timeout and the interrupt play a part, and so does the logic: the tables
    /// may leave out what it settles or does not use.
    pub fn read(self, options: &Options) -> Result<ModelFile, Error> {
        let tables = table::Tables {
            logic: options.logic,
            ..self.0
        };
        let (model, warnings) = tables
            .load(&options.budget())
            .map_err(|error| match error {
                TableError::Bad(_) => Error::input(error),
                TableError::Io(..) => Error::new(ErrorKind::Io, error),
                TableError::Stopped(stop) => stop.into(),
            })?;
        let warnings = warnings.iter().map(ToString::to_string).collect();
        Ok(ModelFile {
            model: Model::new(model),
            world: None,
            warnings,
        })
    }
}
