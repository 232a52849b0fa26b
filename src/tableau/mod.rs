//! The paper's constraint tableau.

mod json;
mod pages;

use std::fmt;
use std::time::Duration;

use paragodel_logic::{Budget, Instant, Stop, Value, Verdict};
use paragodel_tableau::Failure;

use crate::assumptions::Assumed;
use crate::{Error, ErrorKind, Format, Formula, Model, Options, Picture};

/// How much of a tableau to keep. Start from [`TableauOptions::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TableauOptions {
    /// Whether to keep the lines that no closure uses. The default is to drop them.
    pub full: bool,
    /// The most lines, 10,000 by default. The search is bounded in proportion.
    pub max_lines: usize,
}

impl Default for TableauOptions {
    fn default() -> Self {
        TableauOptions {
            full: false,
            max_lines: paragodel_tableau::MAX_LINES,
        }
    }
}

/// A proof that people can read, or a failed proof with the countermodel of its open branch.
///
/// The tableau is found by a search of its own, which shares nothing with that of
/// [`prove`](crate::prove). To reach a limit is no error: the verdict is then `unknown`. The
/// calculus covers only finitely branching frames, and takes no frame conditions or premises.
///
/// ```
/// use paragodel::{Options, TableauOptions, Verdict};
///
/// let formula = "(p -> q) | (q -> p)".parse()?;
/// let tableau = paragodel::tableau(&formula, &TableauOptions::default(), &Options::default())?;
/// assert_eq!(tableau.verdict(), Verdict::Valid);
/// assert!(tableau.to_string().contains("× w0:1:p < w0:1:q < w0:1:p"));
/// # Ok::<(), paragodel::Error>(())
/// ```
pub fn tableau(
    formula: &Formula,
    shape: &TableauOptions,
    options: &Options,
) -> Result<Tableau, Error> {
    let start = Instant::now();
    options.assumptions_without(
        formula,
        "tableau",
        &[Assumed::Frames, Assumed::Global, Assumed::Local],
    )?;
    let TableauOptions { full, max_lines } = shape.clone();
    let limits = paragodel_tableau::Options {
        full,
        max_lines,
        budget: options.budget(),
    };
    let inner = paragodel_tableau::Tableau::new(formula.inner(), &options.logic, &limits);
    let inner = inner.map_err(|failure| match failure {
        Failure::Internal(_) => Error::new(ErrorKind::Internal, failure),
        Failure::Logic(_) | Failure::Branching => Error::input(failure),
    })?;
    let model = inner
        .countermodel
        .as_ref()
        .map(|found| Model::new(found.model.clone()));
    let formula = formula.clone();
    let elapsed = start.elapsed();
    Ok(Tableau {
        name: None,
        formula,
        inner,
        model,
        max_lines,
        elapsed,
    })
}

/// The trees for a formula. It prints as the command line's text.
#[derive(Clone, Debug)]
pub struct Tableau {
    pub(crate) name: Option<String>,
    formula: Formula,
    inner: paragodel_tableau::Tableau,
    model: Option<Model>,
    max_lines: usize,
    elapsed: Duration,
}

impl Tableau {
    /// This tableau under the name of its problem.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Tableau {
        Tableau {
            name: Some(name.into()),
            ..self
        }
    }

    /// The formula.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// `invalid` if a tree is open, `valid` if all are closed, and otherwise `unknown`.
    pub fn verdict(&self) -> Verdict {
        self.inner.verdict()
    }

    /// Why the verdict is `unknown`.
    pub fn reason(&self) -> Option<String> {
        let &(_, stop) = self.inner.unfinished.first()?;
        let hint = "`prove --certificate FILE` gives a proof of any size";
        (self.verdict() == Verdict::Unknown).then(|| format!("{}; {hint}", self.cause(stop)))
    }

    /// The model of the first open branch, in which the formula fails at `w0`. The evaluator has
    /// checked it.
    pub fn model(&self) -> Option<&Model> {
        self.model.as_ref()
    }

    /// The formula's value at `w0` in [`Tableau::model`].
    pub fn value(&self) -> Option<&Value> {
        self.inner.countermodel.as_ref().map(|found| &found.value)
    }

    /// The number of lines in all trees.
    pub fn lines(&self) -> usize {
        self.inner.line_count()
    }

    /// The line that `--format json` prints, without its line end.
    pub fn to_json(&self) -> String {
        json::write(self, &Budget::default()).expect("the default budget never ends")
    }

    /// The tableau as the command line prints it, within the time that `options` allow.
    /// There is no DOT, and no LaTeX for a tree that TeX could not set.
    pub fn render(&self, format: Format, options: &Options) -> Result<String, Error> {
        let budget = options.budget_for_writing();
        match format {
            Format::Text => Ok(pages::text(self, &budget)?),
            Format::Json => Ok(json::write(self, &budget)? + "\n"),
            Format::Latex => pages::latex(self, &budget),
            Format::Svg => Ok(self.picture(options)?.to_string()),
            Format::Dot => Err(Error::input(
                "a tableau is written as text, json, latex or svg",
            )),
        }
    }

    /// The tableau as a picture, to be [collected](Picture::from_iter) with others.
    pub fn picture(&self, options: &Options) -> Result<Picture, Error> {
        pages::svg(self, &options.budget_for_writing())
    }

    /// Why a tree is missing.
    fn cause(&self, stop: Stop) -> String {
        match stop {
            Stop::Size => {
                let s = crate::format::plural(self.max_lines as u64);
                format!(
                    "no tableau was found within {} line{s} (`--max-lines`)",
                    self.max_lines
                )
            }
            _ => stop.to_string(),
        }
    }
}

impl fmt::Display for Tableau {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(
            pages::text(self, &Budget::default())
                .map_err(|_| fmt::Error)?
                .trim_end(),
        )
    }
}
