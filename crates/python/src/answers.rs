//! Verdicts and their certificates.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use paragodel::{Answer, Logic, SavedAnswer};
use pyo3::prelude::*;

use crate::errors::choice;
use crate::formula::Formula;
use crate::model::{Model, Pair, pair};
use crate::options::Options;
use crate::source::Source;
use crate::work::{run, run_on_file};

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
    fn new(answer: &Answer, certificate: Option<String>) -> Found {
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
            certificate: certificate.map(String::into_bytes),
        }
    }
}

#[derive(FromPyObject)]
pub enum Certificate {
    InMemory(bool),
    File(PathBuf),
}

#[pyfunction]
pub fn decide(
    py: Python<'_>,
    question: &str,
    formula: &Formula,
    certificate: Certificate,
    options: &Options,
) -> PyResult<Found> {
    let question = choice("question", question)?;
    let formula = formula.0.clone();
    run(py, &options.0, move |options| {
        let (answer, text) = match certificate {
            Certificate::InMemory(false) => (paragodel::decide(question, &formula, options)?, None),
            Certificate::InMemory(true) => paragodel::certify(question, &formula, options)?,
            Certificate::File(path) => (
                paragodel::certify_to_file(question, &formula, options, &path)?,
                None,
            ),
        };
        Ok(Found::new(&answer, text))
    })
}

#[pyfunction]
pub fn frame(
    py: Python<'_>,
    formula: &Formula,
    model: &Model,
    options: &Options,
) -> PyResult<Found> {
    let formula = formula.0.clone();
    let model = model.0.clone();
    run(py, &options.0, move |options| {
        Ok(Found::new(
            &paragodel::frame(&formula, &model, options)?,
            None,
        ))
    })
}

/// The fields of an answer that go into writing it, from a `dict`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Kept {
    name: Option<String>,
    formula: Py<Formula>,
    question: String,
    on_frame: bool,
    verdict: String,
    evidence: Option<(Py<Model>, String)>,
    remark: Option<String>,
    certificate: Option<PathBuf>,
    seconds: f64,
}

#[pyfunction]
pub fn render_answer(
    py: Python<'_>,
    kept: Kept,
    format: &str,
    options: &Options,
) -> PyResult<String> {
    let saved = SavedAnswer {
        name: kept.name,
        formula: kept.formula.get().0.clone(),
        question: choice("question", &kept.question)?,
        on_frame: kept.on_frame,
        verdict: choice("verdict", &kept.verdict)?,
        evidence: kept
            .evidence
            .map(|(model, world)| (model.get().0.clone(), world)),
        remark: kept.remark,
        certificate: kept.certificate,
        elapsed: Duration::try_from_secs_f64(kept.seconds).unwrap_or_default(),
    };
    let format = choice("format", format)?;
    run(py, &options.0, move |options| {
        Ok(saved.restore(options)?.render(format, options))
    })
}

#[pyfunction]
pub fn latex_document(fragments: &str) -> String {
    paragodel::latex_document(fragments)
}

/// The fields of a claim, as a `dict`.
#[derive(IntoPyObject)]
pub struct Checked {
    question: &'static str,
    formula: Formula,
    verdict: &'static str,
    logic: (&'static str, &'static str, bool, &'static str, &'static str),
    text: String,
    json: String,
}

#[pyfunction]
pub fn check(py: Python<'_>, source: Source, options: &Options) -> PyResult<Checked> {
    let file = source.name();
    let input = source.open(py)?;
    let name = file.clone().unwrap_or_else(|| "1".into());
    run_on_file(py, &options.0, file.as_deref(), move |options| {
        let claim = paragodel::check(input, options)?;
        let Logic {
            system,
            crisp,
            mono,
            support,
            branching,
            ..
        } = claim.logic;
        Ok(Checked {
            question: claim.question.word(),
            verdict: claim.verdict.word(),
            logic: (
                system.word(),
                crisp.word(),
                mono,
                support.word(),
                branching.word(),
            ),
            text: claim.to_string(),
            json: claim.to_json(&name),
            formula: Formula(claim.formula),
        })
    })
}
