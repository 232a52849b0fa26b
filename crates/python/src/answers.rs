//! Verdicts and their certificates.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use paragodel::command::{Content, Reply};
use paragodel::{Answer, Claim, SavedAnswer};
use pyo3::prelude::*;

use crate::errors::{InputError, choice};
use crate::formula::Formula;
use crate::model::{Model, Pair, pair};
use crate::request::Request;
use crate::work::run;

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
    pub fn new(answer: &Answer, certificate: Option<&str>) -> Found {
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
    request: &Request,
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
    let output = (request.0.command.output(format))
        .map_err(|why| InputError::new_err(format!("format: {why}")))?;
    run(py, &request.0.options, move |options| {
        let reply = Reply {
            content: Content::Answer(saved.restore(options)?, None),
            warnings: Vec::new(),
        };
        reply.render(output, options)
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
}

impl Checked {
    pub fn new(claim: &Claim) -> Checked {
        let logic = claim.logic;
        Checked {
            question: claim.question.word(),
            formula: Formula(claim.formula.clone()),
            verdict: claim.verdict.word(),
            logic: (
                logic.system.word(),
                logic.crisp.word(),
                logic.mono,
                logic.support.word(),
                logic.branching.word(),
            ),
        }
    }
}
