//! Formulas from formulas, and models from models.

use paragodel_logic::transform::{self, Translation};
use paragodel_logic::{Crisp, Logic, Stop};
use paragodel_render::latex::packages;
use paragodel_render::picture::{self, PictureError};
use serde::Serialize;

use crate::{Error, ErrorKind, Format, Formula, Model, Options, Picture, json};

/// What a symbol of a translation takes, in its text and in a JSON copy of that.
const BYTES_PER_SYMBOL: u64 = 12;

/// One of the paper's reductions, applied to a formula.
///
/// ```
/// use paragodel::{Options, Translation};
///
/// let translated = paragodel::translate(&"[]p -> p".parse()?, Translation::Triangle, &Options::default())?;
/// assert_eq!(translated.formula.to_string(), "1 -< (^p -< <>^p)");
///
/// let mut tight = Options::default();
/// tight.memory = Some(50);
/// assert!(paragodel::translate(&translated.source, Translation::Triangle, &tight).is_err());
/// # Ok::<(), paragodel::Error>(())
/// ```
pub fn translate(
    formula: &Formula,
    translation: Translation,
    options: &Options,
) -> Result<Translated, Error> {
    let budget = options.budget();
    let translated = transform::translate(formula.inner(), translation, &budget);
    let translated =
        translated.map_err(too_large("the translation would pass 50 million symbols"))?;
    if options
        .memory
        .is_some_and(|memory| translated.size() > memory as u64 / BYTES_PER_SYMBOL)
    {
        return Err(Stop::Memory.into());
    }
    let source = formula.clone();
    let formula = Formula::printed(paragodel_logic::read::Statement::plain(translated), &budget)?;
    Ok(Translated {
        name: None,
        source,
        translation,
        formula,
    })
}

/// A formula and its translation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translated {
    /// The name of the problem, if it has one.
    pub name: Option<String>,
    /// The formula that was given.
    pub source: Formula,
    /// The reduction.
    pub translation: Translation,
    /// The formula that it gives.
    pub formula: Formula,
}

impl Translated {
    /// The line that `--format json` prints, without its line end.
    pub fn to_json(&self) -> String {
        #[derive(Serialize)]
        struct Line<'a> {
            name: &'a str,
            source: &'a str,
            translation: &'a str,
            formula: &'a str,
            #[serde(skip_serializing_if = "<[_]>::is_empty")]
            warnings: &'a [String],
        }
        json::line(&Line {
            name: self.name.as_deref().unwrap_or("1"),
            source: self.source.text(),
            translation: self.translation.word(),
            formula: self.formula.text(),
            warnings: self.source.warnings(),
        })
    }
}

impl Model {
    /// Whether both relations take only the degrees 0 and 1.
    pub fn is_crisp(&self) -> bool {
        let mut crisp = Logic::default();
        crisp.crisp = Crisp::Both;
        crisp.branching = paragodel_logic::Branching::Any;
        self.inner().misfit(&crisp, &[]).is_none()
    }

    /// The dual model of Lemma 1: R⁺ and R⁻ are swapped, and each value (x, y) of a variable
    /// becomes (1 − y, 1 − x). If the model [is crisp](Model::is_crisp), so does that of every
    /// formula over its variables.
    ///
    /// ```
    /// use paragodel::{ModelFile, Options};
    ///
    /// let model = ModelFile::read("w: p = (1, 1/3)\nw -> w: R+ = 1".as_bytes())?.model;
    /// let dual = model.dual(&Options::default())?;
    /// assert_eq!(dual.to_string(), "Model:\n  w: p = (2/3, 0)\n  w -> w: R- = 1\n");
    /// # Ok::<(), paragodel::Error>(())
    /// ```
    pub fn dual(&self, options: &Options) -> Result<Model, Error> {
        self.dual_with(&[], options)
    }

    /// [`Model::dual`], in which a variable of `formula` that the model never mentions is turned
    /// too, from (0, 0) to (1, 1).
    pub fn dual_for(&self, formula: &Formula, options: &Options) -> Result<Model, Error> {
        self.dual_with(formula.inner().variables(), options)
    }

    fn dual_with(&self, also: &[Box<str>], options: &Options) -> Result<Model, Error> {
        let dual = transform::dual(self.inner(), also, &options.budget());
        Ok(Model::new(dual.map_err(too_large(
            "the dual would pass 50 million values",
        ))?))
    }

    /// The splitting of Lemma 2, in which no two worlds are joined by both relations. A world `w`
    /// has the copies `w`, `w.2`, `w.3` and so on, and every formula has the same value at all.
    pub fn split(&self, options: &Options) -> Result<Model, Error> {
        let split = transform::split(self.inner(), &options.budget());
        let split = split.map_err(too_large(
            "the splitting would pass 50 million edges and values",
        ))?;
        Ok(Model::new(split.model))
    }

    /// The model as a file in text or JSON, or as a picture with the world `marked` set off.
    pub fn render(
        &self,
        format: Format,
        marked: Option<&str>,
        options: &Options,
    ) -> Result<String, Error> {
        let model = self.inner();
        let budget = options.budget();
        let marked = marked.map(|name| self.world(name)).transpose()?;
        Ok(match format {
            Format::Text => self.text(&budget)?,
            Format::Json => self.json(&budget)? + "\n",
            Format::Latex => {
                let figure = picture::tikz(model, marked, &budget)?;
                format!("% Needs {}\n{figure}", packages(&figure))
            }
            Format::Dot => picture::dot(Some(model), marked, &[], &budget)?,
            Format::Svg => Picture(picture::svg(model, marked, &budget)?).to_string(),
        })
    }
}

/// For `map_err`: says which size limit was reached.
fn too_large(message: &'static str) -> impl Fn(Stop) -> Error {
    move |stop| {
        if stop == Stop::Size {
            Error::new(ErrorKind::Limit, message)
        } else {
            stop.into()
        }
    }
}

#[doc(hidden)]
impl From<PictureError> for Error {
    fn from(error: PictureError) -> Error {
        match error {
            PictureError::Stopped(stop) => stop.into(),
            PictureError::TooLarge => Error::new(ErrorKind::Limit, error),
        }
    }
}
