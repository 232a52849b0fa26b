//! A proof to read: the paper's constraint tableau, or for classical logic the textbooks'.

mod find;
mod json;
mod pages;

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use paragodel_logic::{Budget, Instant, Stop, Value, Verdict};

use crate::decide::no_model_note;
use crate::prepared::Prepared;
use crate::{Answer, Error, Format, Formula, Model, Options, Picture};
use find::{Inquiry, Outcome};

/// How much of a tableau to keep. Start from [`TableauOptions::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TableauOptions {
    /// Whether a rule shows all its conclusions. The default is to drop those that no closure uses.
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

/// A proof that people can read, or a failed proof with a countermodel.
///
/// It follows the frame conditions and premises of `options`, and each of its steps has been
/// checked. To reach a limit is no error: the verdict is then `unknown`. In a graded logic the
/// calculus covers only finitely branching frames.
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
    paragodel_tableau::covers(&options.logic)?;
    let assumptions = options.assumptions(formula)?;
    let inquiry = Inquiry {
        formula,
        assumptions: &assumptions,
        shape,
        options,
        start,
    };
    let (inner, outcome) = inquiry.run()?;
    let is_vacuous =
        matches!(outcome, Outcome::Closed) && assumptions.has_no_model(start.elapsed(), options)?;
    Ok(Tableau {
        name: None,
        formula: assumptions.doubted(formula),
        vacuity: is_vacuous.then(|| no_model_note(Verdict::Valid)),
        assumptions,
        inner,
        outcome,
        max_lines: shape.max_lines,
        elapsed: start.elapsed(),
    })
}

/// The trees for a formula. It prints as the command line's text.
#[derive(Clone, Debug)]
pub struct Tableau {
    pub(crate) name: Option<String>,
    formula: Formula,
    /// Those of the options, and those of the formula's file.
    assumptions: Arc<Prepared>,
    /// The note that the premises have no model, if they were found to have none.
    vacuity: Option<String>,
    inner: paragodel_tableau::Tableau,
    outcome: Outcome,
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

    /// `valid` if every tree is closed, `invalid` if there is a countermodel, and otherwise `unknown`.
    pub fn verdict(&self) -> Verdict {
        match self.outcome {
            Outcome::Closed => Verdict::Valid,
            Outcome::Open(_) | Outcome::Refuted(_) => Verdict::Invalid,
            Outcome::Unfinished(_) => Verdict::Unknown,
        }
    }

    /// Why the verdict is `unknown`, with the command that writes a certificate instead.
    pub fn reason(&self) -> Option<String> {
        match &self.outcome {
            Outcome::Unfinished(reason) => Some(reason.clone()),
            _ => None,
        }
    }

    /// Why the verdict `invalid` comes with no open branch, or that the premises have no model.
    pub fn note(&self) -> Option<&str> {
        match &self.outcome {
            Outcome::Refuted(answer) => answer.note(),
            _ => self.vacuity.as_deref(),
        }
    }

    /// A model in which the formula fails at `w0`: that of the first open branch, or where no
    /// branch could be finished, that of [`prove`](crate::prove). The evaluator has checked it.
    pub fn model(&self) -> Option<&Model> {
        match &self.outcome {
            Outcome::Open(model) => Some(model),
            Outcome::Refuted(answer) => answer.model(),
            Outcome::Closed | Outcome::Unfinished(_) => None,
        }
    }

    /// The formula's value at `w0` in [`Tableau::model`].
    pub fn value(&self) -> Option<&Value> {
        match &self.outcome {
            Outcome::Refuted(answer) => answer.value(),
            _ => self.inner.countermodel.as_ref().map(|found| &found.value),
        }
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
    /// There is no DOT.
    pub fn render(&self, format: Format, options: &Options) -> Result<String, Error> {
        let budget = options.budget_for_writing();
        match format {
            Format::Text | Format::Latex if let Some(answer) = self.bare_answer() => {
                Ok(answer.render(format, options))
            }
            Format::Text => Ok(pages::text(self, &budget)?),
            Format::Json => Ok(json::write(self, &budget)? + "\n"),
            Format::Latex => pages::latex(self, options, &budget),
            Format::Svg => Ok(self.picture(options)?.to_string()),
            Format::Dot => Err(Error::input(
                "a tableau is written as text, json, latex or svg",
            )),
        }
    }

    /// The tableau as a picture, to be [collected](Picture::from_iter) with others.
    pub fn picture(&self, options: &Options) -> Result<Picture, Error> {
        match self.bare_answer() {
            Some(answer) => Ok(answer.picture(options)),
            None => pages::svg(self, options, &options.budget_for_writing()),
        }
    }

    /// The answer of `prove`, if it stands in for the trees.
    fn bare_answer(&self) -> Option<Answer> {
        let Outcome::Refuted(answer) = &self.outcome else {
            return None;
        };
        let mut answer = Answer::clone(answer);
        answer.name.clone_from(&self.name);
        Some(answer)
    }
}

/// Why a tree is missing.
fn cause(stop: Stop, max_lines: usize) -> String {
    match stop {
        Stop::Size => {
            let s = crate::format::plural(max_lines as u64);
            format!("no tableau was found within {max_lines} line{s} (`--max-lines`)")
        }
        _ => stop.to_string(),
    }
}

impl From<paragodel_tableau::Failure> for Error {
    fn from(failure: paragodel_tableau::Failure) -> Error {
        match failure {
            paragodel_tableau::Failure::Internal(_) => {
                Error::new(crate::ErrorKind::Internal, failure)
            }
            _ => Error::input(failure),
        }
    }
}

impl fmt::Display for Tableau {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.render(Format::Text, &Options::default());
        out.write_str(text.map_err(|_| fmt::Error)?.trim_end())
    }
}
