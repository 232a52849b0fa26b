//! Files of formulas, in paragodel's syntax or in the field's formats.

use std::io::Read;

use paragodel_formats::problems::{self, Input};
use paragodel_logic::Question;
use paragodel_logic::read::MAX_BYTES;

use crate::{Error, Formula, Options};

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
pub struct Problems(problems::Problems);

impl Problems {
    /// Reads a whole file. Its encoding and its format are recognised by content.
    pub fn read(file: impl Read) -> Result<Problems, Error> {
        let mut bytes = Vec::new();
        file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(Problems(Input::new(bytes)?.problems()))
    }
}

impl Iterator for Problems {
    type Item = Problem;

    fn next(&mut self) -> Option<Problem> {
        self.0.next().map(Problem::of_text)
    }
}

/// One problem. If it is text, it is not yet parsed.
#[derive(Clone, Debug)]
pub struct Problem {
    body: Body,
    /// The name that it was given in place of its own.
    name: Option<String>,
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
        match &self.body {
            Body::Text(text) => {
                let left = options
                    .memory
                    .map(|bytes| bytes.saturating_sub(text.text().len()));
                let budget = options.budget().reading_within(left);
                let statement = text.statement_for(question, &options.logic, &budget)?;
                Ok(Formula::printed(statement, &budget)?)
            }
            Body::Read(formula) => {
                options.logic.admits(formula.inner())?;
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
        }
    }
}
