//! Files of formulas, in paragodel's syntax or in the field's formats.

use std::io::Read;
use std::sync::Arc;

use paragodel_formats::problems::{self, Input};
use paragodel_logic::read::MAX_BYTES;
use paragodel_logic::{Budget, Logic, Question};

use crate::{Error, Formula, Options, Origin};

/// The problems of a file, in order. A mistake in one does not hide the others.
///
/// ```
/// use paragodel::{Options, Problems, Question};
///
/// let file = "T: []p -> p  # reflexivity\np ^ q\n";
/// let problems: Vec<_> = Problems::read(file.as_bytes())?.collect();
/// assert_eq!(problems[0].name(), "T");
/// let mistake = problems[1].formula(Question::Prove, &Options::default()).unwrap_err();
/// assert_eq!(mistake.location().unwrap().line, 2);
/// # Ok::<(), paragodel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problems {
    rest: problems::Problems,
    file: Option<Arc<str>>,
}

impl Problems {
    /// Reads a whole file. Its encoding and its format are recognised by content.
    pub fn read(file: impl Read) -> Result<Problems, Error> {
        let mut bytes = Vec::new();
        file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(Problems {
            rest: Input::new(bytes)?.problems(),
            file: None,
        })
    }

    /// These problems, with the name of their file for the [`Origin`] of each formula.
    #[must_use]
    pub fn of_file(self, name: &str) -> Problems {
        Problems {
            file: Some(name.into()),
            ..self
        }
    }
}

impl Iterator for Problems {
    type Item = Problem;

    fn next(&mut self) -> Option<Problem> {
        Some(Problem {
            file: self.file.clone(),
            ..Problem::of_text(self.rest.next()?)
        })
    }
}

/// One problem. If it is text, it is not yet parsed.
#[derive(Clone, Debug)]
pub struct Problem {
    body: Body,
    /// The name that it was given in place of its own.
    name: Option<String>,
    file: Option<Arc<str>>,
}

#[derive(Clone, Debug)]
enum Body {
    Text(problems::Problem),
    Read(Formula),
}

impl Problem {
    /// One formula or entailment, optionally as `name: formula`.
    pub fn new(text: &str) -> Problem {
        Problem::of_text(problems::Problem::of_formula(text))
    }

    fn of_text(text: problems::Problem) -> Problem {
        Problem {
            body: Body::Text(text),
            name: None,
            file: None,
        }
    }

    /// This problem under another name.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Problem {
        Problem {
            name: Some(name.into()),
            ..self
        }
    }

    /// Its own name, or else its line number.
    pub fn name(&self) -> String {
        match (&self.name, &self.body) {
            (Some(name), _) => name.clone(),
            (None, Body::Text(text)) => text.name(),
            (None, Body::Read(_)) => "1".into(),
        }
    }

    /// Whether it has a name of its own.
    pub fn is_named(&self) -> bool {
        self.name.is_some() || matches!(&self.body, Body::Text(text) if text.own_name().is_some())
    }

    /// Its formula, provided that `question` may be asked of it in the logic of `options`.
    /// The formula keeps the frame conditions and premises that the file gives it.
    pub fn formula(&self, question: Question, options: &Options) -> Result<Formula, Error> {
        let budget = options.budget();
        let formula = self.read(question, &options.logic, options.memory, &budget)?;
        if matches!(self.body, Body::Text(_)) {
            formula.print(&budget)?;
        }
        Ok(formula)
    }

    /// Fails if it has a name that would do for a problem, and not for a premise.
    pub(crate) fn fits_premise(&self) -> Result<(), Error> {
        match &self.body {
            Body::Text(text) => Ok(text.fits_premise()?),
            Body::Read(_) => Ok(()),
        }
    }

    /// [`Problem::formula`], within this many bytes.
    pub(crate) fn read(
        &self,
        question: Question,
        logic: &Logic,
        memory: Option<usize>,
        budget: &Budget,
    ) -> Result<Formula, Error> {
        match &self.body {
            Body::Text(text) => {
                let left = memory.map(|bytes| bytes.saturating_sub(text.text().len()));
                let budget = budget.clone().reading_within(left);
                let origin = Origin {
                    name: self.is_named().then(|| self.name()),
                    file: self.file.clone(),
                    line: self.file.as_ref().map(|_| text.line()),
                    index: 0,
                };
                let statement = text.statement_for(question, logic, &budget)?;
                Ok(Formula::stated(statement, origin))
            }
            Body::Read(formula) => {
                logic.admits(formula.inner())?;
                Ok(formula.clone())
            }
        }
    }
}

impl From<Formula> for Problem {
    fn from(formula: Formula) -> Problem {
        Problem {
            body: Body::Read(formula),
            name: None,
            file: None,
        }
    }
}
