//! The keywords that calls share, checked as the command line checks its flags.

use std::time::Duration;

use pyo3::prelude::*;

use crate::errors::{InputError, choice, count, exception};

#[pyclass(frozen, module = "paragodel._native")]
pub struct Options(pub paragodel::Options);

#[pymethods]
impl Options {
    #[new]
    #[pyo3(signature = (
        *, logic="kg2pm", crisp="none", mono=false, support="both", branching="finite",
        timeout=None, no_model=false, model_limit=None, memory=None, jobs=Some(1), stats=false,
        without=None,
    ))]
    #[allow(clippy::too_many_arguments)]
    fn new(
        logic: &str,
        crisp: &str,
        mono: bool,
        support: &str,
        branching: &str,
        timeout: Option<f64>,
        no_model: bool,
        model_limit: Option<i64>,
        memory: Option<i64>,
        jobs: Option<i64>,
        stats: bool,
        without: Option<Vec<String>>,
    ) -> PyResult<Self> {
        let mut options = paragodel::Options::default();
        options.logic.system = choice("logic", logic)?;
        options.logic.crisp = choice("crisp", crisp)?;
        options.logic.mono = mono;
        options.logic.support = choice("support", support)?;
        options.logic.branching = choice("branching", branching)?;
        options.timeout = timeout.map(seconds).transpose()?;
        options.model = !no_model;
        options.stats = stats;
        if let Some(worlds) = model_limit {
            options.model_limit = count("model_limit", worlds)?;
        }
        if let Some(megabytes) = memory {
            options.memory = Some(count("memory", megabytes)?.saturating_mul(1 << 20));
        }
        options.threads = match jobs {
            Some(jobs) => count("jobs", jobs)?,
            None => std::thread::available_parallelism().map_or(1, usize::from),
        };
        options.without = without.unwrap_or_default();
        options
            .validate()
            .map_err(|error| exception(&error, None))?;
        Ok(Options(options))
    }
}

fn seconds(seconds: f64) -> PyResult<Duration> {
    if seconds > 0.0 {
        return Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    }
    Err(InputError::new_err(
        "timeout: give a number of seconds above 0, or None",
    ))
}
