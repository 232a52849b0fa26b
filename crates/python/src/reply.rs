//! A reply, and its parts as plain data. Each command's reply has only some of the parts.

use std::collections::HashMap;
use std::sync::Arc;

use paragodel::command::{self, Command, Content};
use paragodel::{Options, Value};
use pyo3::prelude::*;

use crate::answers::{Checked, Found};
use crate::errors::{InputError, InternalError};
use crate::formula::Formula;
use crate::model::{Model, Pair, pair};
use crate::work::run;

/// A tableau's verdict, its reason, its model with the formula's value, and its number of lines.
type Outline = (
    &'static str,
    Option<String>,
    Option<Model>,
    Option<Pair>,
    usize,
);

#[pyclass(frozen, module = "paragodel._native")]
pub struct Reply {
    command: Command,
    /// The logic and the like, in whose notation the reply is written.
    options: Options,
    inner: Arc<command::Reply>,
}

impl Reply {
    pub fn new(request: &command::Request, reply: command::Reply) -> Reply {
        Reply {
            command: request.command,
            options: request.options.clone(),
            inner: Arc::new(reply),
        }
    }

    fn lacks(&self, part: &str) -> PyErr {
        let command = self.command.name();
        InternalError::new_err(format!("the reply of `{command}` has no {part}"))
    }
}

#[pymethods]
impl Reply {
    fn warnings(&self) -> Vec<String> {
        self.inner.warnings.clone()
    }

    #[pyo3(signature = (format, timeout=None))]
    fn render(&self, py: Python<'_>, format: &str, timeout: Option<f64>) -> PyResult<String> {
        let output = self
            .command
            .output(format)
            .map_err(|why| InputError::new_err(format!("format: {why}")))?;
        let mut options = self.options.clone();
        options.timeout =
            timeout.and_then(|seconds| std::time::Duration::try_from_secs_f64(seconds).ok());
        let reply = self.inner.clone();
        run(py, &options, move |options| reply.render(output, options))
    }

    fn answer(&self) -> PyResult<Found> {
        match &self.inner.content {
            Content::Answer(answer, certificate) => Ok(Found::new(answer, certificate.as_deref())),
            _ => Err(self.lacks("answer")),
        }
    }

    fn claim(&self) -> PyResult<Checked> {
        match &self.inner.content {
            Content::Claim(claim, _) => Ok(Checked::new(claim)),
            _ => Err(self.lacks("claim")),
        }
    }

    fn tableau(&self) -> PyResult<Outline> {
        let Content::Tableau(tableau) = &self.inner.content else {
            return Err(self.lacks("tableau"));
        };
        let model = tableau.model().cloned().map(Model);
        let value = tableau.value().map(pair);
        Ok((
            tableau.verdict().word(),
            tableau.reason(),
            model,
            value,
            tableau.lines(),
        ))
    }

    /// For each comparison of a correspondence, its example.
    fn examples(&self) -> PyResult<Vec<Option<Model>>> {
        let Content::Correspondence(found) = &self.inner.content else {
            return Err(self.lacks("examples"));
        };
        let examples = found
            .comparisons
            .iter()
            .map(|compared| compared.example.as_ref());
        Ok(examples
            .map(|example| example.map(|example| Model(example.model.clone())))
            .collect())
    }

    /// The translation, or the definition if there is one.
    fn formula(&self) -> Option<Formula> {
        match &self.inner.content {
            Content::Translated { translated, .. } => Some(Formula(translated.formula.clone())),
            Content::Definition(found) => found.definition().cloned().map(Formula),
            _ => None,
        }
    }

    fn model(&self) -> PyResult<Model> {
        match &self.inner.content {
            Content::Model(model, _) => Ok(Model(model.clone())),
            _ => Err(self.lacks("model")),
        }
    }

    /// The value that an explanation is about.
    fn value(&self) -> PyResult<Pair> {
        match &self.inner.content {
            Content::Explanation(explanation, _) => Ok(pair(explanation.value())),
            _ => Err(self.lacks("value")),
        }
    }

    /// The worlds, each one's place among the distinct values, and those values. A `Fraction` is
    /// slow to make, and a large model has far fewer values than worlds.
    fn columns(&self, py: Python<'_>) -> PyResult<(Vec<&str>, Vec<usize>, Vec<Pair>)> {
        let Content::Evaluation(evaluation, _) = &self.inner.content else {
            return Err(self.lacks("values"));
        };
        Ok(py.detach(|| {
            let mut places = HashMap::new();
            let mut distinct = Vec::new();
            let mut place = |value: Value| {
                *places.entry(value).or_insert_with_key(|value| {
                    distinct.push(pair(value));
                    distinct.len() - 1
                })
            };
            let (worlds, codes) = evaluation
                .iter()
                .map(|(world, value)| (world, place(value)))
                .unzip();
            (worlds, codes, distinct)
        }))
    }
}
