//! Writes an answer that Python holds as plain data.

use std::path::PathBuf;
use std::time::Duration;

use paragodel::SavedAnswer;
use paragodel::command::{Content, Reply};
use pyo3::prelude::*;

use crate::errors::{InputError, choice};
use crate::formula::Formula;
use crate::model::Model;
use crate::request::Request;
use crate::work::run;

/// The fields of an answer that go into writing it, from a `dict`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Kept {
    name: Option<String>,
    formula: Py<Formula>,
    warnings: Vec<String>,
    question: String,
    on_frame: bool,
    verdict: String,
    evidence: Option<(Py<Model>, String)>,
    remark: Option<String>,
    why: Option<String>,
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
        warnings: kept.warnings,
        question: choice("question", &kept.question)?,
        on_frame: kept.on_frame,
        verdict: choice("verdict", &kept.verdict)?,
        evidence: kept
            .evidence
            .map(|(model, world)| (model.get().0.clone(), world)),
        remark: kept.remark,
        why: kept.why,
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
