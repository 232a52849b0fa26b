//! A reply, and its parts as plain data. Each command's reply has only some of the parts.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use paragodel::command::{self, Command, Content};
use paragodel::{Answer, Claim, Options, Value};
use pyo3::prelude::*;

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

/// The named logic, the crisp relations, whether R⁺ = R⁻, the supports, and the branching.
type Logic = (&'static str, &'static str, bool, &'static str, &'static str);

/// The fields of an answer, as a `dict`.
#[derive(IntoPyObject)]
pub struct Found {
    verdict: &'static str,
    model: Option<Model>,
    world: Option<String>,
    value: Option<Pair>,
    fails: Vec<&'static str>,
    reason: Option<String>,
    note: Option<String>,
    seconds: f64,
    counts: BTreeMap<&'static str, u64>,
    times: BTreeMap<&'static str, f64>,
    saved: bool,
    certificate: Option<Vec<u8>>,
}

impl Found {
    fn new(answer: &Answer, certificate: Option<&str>) -> Found {
        let stats = answer.stats().into_iter();
        let times = stats.clone().flat_map(|stats| &stats.times);
        Found {
            verdict: answer.verdict().word(),
            model: answer.model().cloned().map(Model),
            world: answer.world().map(String::from),
            value: answer.value().map(pair),
            fails: answer
                .fails()
                .into_iter()
                .map(|support| support.word())
                .collect(),
            reason: answer.reason().map(String::from),
            note: answer.note().map(String::from),
            seconds: answer.elapsed().as_secs_f64(),
            counts: stats.flat_map(|stats| stats.counts.clone()).collect(),
            times: times
                .map(|&(name, time)| (name, time.as_secs_f64()))
                .collect(),
            saved: answer.certificate().is_some(),
            certificate: certificate.map(Vec::from),
        }
    }
}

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

    /// The formula of a claim, with its premises, and the claim's logic.
    fn claim(&self) -> PyResult<(Formula, Logic)> {
        let Content::Claim(Claim { formula, logic, .. }, _) = &self.inner.content else {
            return Err(self.lacks("claim"));
        };
        let words = (
            logic.system.word(),
            logic.crisp.word(),
            logic.mono,
            logic.support.word(),
            logic.branching.word(),
        );
        Ok((Formula(formula.clone()), words))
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

    /// The worlds, each one's place among the distinct values, and those values. A `Fraction` is
    /// slow to make, and a large model has far fewer values than worlds.
    fn columns(&self, py: Python<'_>) -> PyResult<(Vec<&str>, Vec<usize>, Vec<Pair>)> {
        let Content::Evaluation(evaluation) = &self.inner.content else {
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
