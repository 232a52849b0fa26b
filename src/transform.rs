//! Formulas from formulas, and models from models.

use paragodel_frames::transform::{self, Translation};
use paragodel_logic::Stop;
use paragodel_render::picture::PictureError;

use crate::assumptions::Assumed;
use crate::json::Object;
use crate::{Error, ErrorKind, Formula, Model, Options};

/// What a symbol of a translation takes, in its text and in a JSON copy of that.
const BYTES_PER_SYMBOL: u64 = 12;

/// One of the paper's reductions, applied to a formula.
///
/// Frame conditions and premises are refused, and so are constants in the reductions of K.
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
    options.assumptions_without(formula, "translate", Assumed::ALL)?;
    if !translation.takes(formula.inner()) {
        return Err(Error::input(format!(
            "`translate {translation}` reads its formula classically, so it takes no constants but 0 and 1"
        )));
    }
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
    let formula = Formula::new(translated);
    formula.print(&budget)?;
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
        Object::new()
            .with("name", self.name.as_deref().unwrap_or("1"))
            .with("source", self.source.text())
            .with("translation", self.translation.word())
            .with("formula", self.formula.text())
            .nonempty("warnings", self.source.warnings())
            .end()
    }
}

impl Model {
    /// Whether all relations take only the degrees 0 and 1.
    pub fn is_crisp(&self) -> bool {
        let model = self.inner();
        let edges = model.world_ids().flat_map(|world| model.edges(world));
        let mut weights = edges.flat_map(|edge| edge.weights);
        weights.all(|weight| weight == 0 || weight == model.top())
    }

    /// The dual model of Lemma 1: R⁺ and R⁻ are swapped, and each value (x, y) of a variable
    /// becomes (1 − y, 1 − x). If the model [is crisp](Model::is_crisp), so does that of every
    /// formula over its variables whose constants are all of the form (c, 1 − c). A model with a
    /// scale is refused.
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
        options.assumptions_without(formula, "model dual", Assumed::ALL)?;
        self.dual_with(formula.inner().variables(), options)
    }

    fn dual_with(&self, also: &[Box<str>], options: &Options) -> Result<Model, Error> {
        self.admit_to("model dual", options)?;
        let dual = transform::dual(self.inner(), also, &options.budget());
        Ok(Model::new(dual.map_err(too_large(
            "the dual would pass 50 million values",
        ))?))
    }

    /// The splitting of Lemma 2, in which no two worlds are joined by both relations. A world `w`
    /// has the copies `w`, `w.2`, `w.3` and so on, and every formula has the same value at all.
    /// A model with a scale is refused.
    pub fn split(&self, options: &Options) -> Result<Model, Error> {
        self.admit_to("model split", options)?;
        let split = transform::split(self.inner(), &options.budget());
        let split = split.map_err(too_large(
            "the splitting would pass 50 million edges and values",
        ))?;
        Ok(Model::new(split.model))
    }

    /// Fails if an edge has a scale, which `command` cannot follow.
    pub(crate) fn refuse_scale(&self, command: &str) -> Result<(), Error> {
        if self.inner().has_scale() {
            return Err(Error::input(format!(
                "an edge has a scale, so the model stands for an infinite one; `{command}` takes no such model"
            )));
        }
        Ok(())
    }

    /// Fails if the model has a scale, or `options` have frame conditions or premises.
    fn admit_to(&self, command: &str, options: &Options) -> Result<(), Error> {
        if !options.own_assumptions()?.is_empty() {
            return Err(Error::input(format!(
                "`{command}` takes no frame conditions or premises"
            )));
        }
        self.refuse_scale(command)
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
