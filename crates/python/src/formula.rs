//! Formulas, files of them, and their translations.

use pyo3::prelude::*;

use crate::errors::{choice, exception};
use crate::options::Options;
use crate::source::Source;
use crate::work::{run, run_on_file};

/// A text this short is read sooner than a thread starts.
const SHORT: usize = 1 << 16;

#[pyclass(frozen, module = "paragodel._native")]
pub struct Formula(pub paragodel::Formula);

#[pymethods]
impl Formula {
    #[new]
    fn new(py: Python<'_>, text: String) -> PyResult<Self> {
        if text.len() < SHORT {
            return text
                .parse()
                .map(Formula)
                .map_err(|error| exception(&error, None));
        }
        run(py, &Default::default(), move |_| text.parse().map(Formula))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn unicode(&self) -> String {
        self.0.to_unicode()
    }

    fn latex(&self) -> String {
        self.0.to_latex()
    }

    fn variables(&self) -> Vec<&str> {
        self.0.variables().collect()
    }

    fn modal_depth(&self) -> usize {
        self.0.modal_depth()
    }

    fn subformulas(&self, py: Python<'_>) -> PyResult<Vec<Formula>> {
        self.0
            .subformulas()
            .map(|part| py.check_signals().map(|()| Formula(part)))
            .collect()
    }
}

#[pyclass(frozen, module = "paragodel._native")]
pub struct Problem {
    inner: paragodel::Problem,
    file: Option<String>,
}

#[pymethods]
impl Problem {
    fn name(&self) -> String {
        self.inner.name()
    }

    fn formula(&self, py: Python<'_>, question: &str) -> PyResult<Formula> {
        let problem = self.inner.clone();
        let question = choice("question", question)?;
        run_on_file(
            py,
            &Default::default(),
            self.file.as_deref(),
            move |options| problem.formula(question, options).map(Formula),
        )
    }
}

#[pyfunction]
pub fn read_problems(py: Python<'_>, source: Source) -> PyResult<Vec<Problem>> {
    let file = source.name();
    let input = source.open(py)?;
    let problems: Vec<_> = run_on_file(py, &Default::default(), file.as_deref(), |_| {
        Ok(paragodel::Problems::read(input)?.collect())
    })?;
    Ok(problems
        .into_iter()
        .map(|inner| Problem {
            inner,
            file: file.clone(),
        })
        .collect())
}

#[pyfunction]
pub fn translate(
    py: Python<'_>,
    translation: &str,
    formula: &Formula,
    options: &Options,
) -> PyResult<Formula> {
    let formula = formula.0.clone();
    let translation = choice("translation", translation)?;
    run(py, &options.0, move |options| {
        Ok(Formula(
            paragodel::translate(&formula, translation, options)?.formula,
        ))
    })
}
