//! Formulas, and files of them.

use paragodel::{Options, SavedSource};
use pyo3::prelude::*;

use crate::errors::{choice, exception};
use crate::source::Source;
use crate::work::{run, run_on_file};

/// A text this short is read sooner than a thread starts.
const SHORT: usize = 1 << 16;

/// Frame conditions, global and local premises, the alias of the unnamed agent, the question, and
/// the axioms of a file that has no modality.
type Kept = (
    Vec<String>,
    Vec<String>,
    Vec<String>,
    Option<String>,
    Option<String>,
    Option<String>,
);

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

    fn assumptions(&self) -> String {
        self.0.assumptions()
    }

    /// What it keeps of its problem, if anything.
    fn source(&self) -> Option<Kept> {
        let saved = self.0.save_source();
        let only = saved.only.map(|question| question.word().to_owned());
        let kept = (
            saved.frames,
            saved.global,
            saved.assume,
            saved.alias,
            only,
            saved.axioms,
        );
        (kept != Kept::default()).then_some(kept)
    }

    fn with_source(&self, source: Kept) -> PyResult<Formula> {
        let (frames, global, assume, alias, only, axioms) = source;
        let saved = SavedSource {
            frames,
            global,
            assume,
            axioms,
            alias,
            only: only.map(|word| choice("question", &word)).transpose()?,
        };
        let restored = self.0.restore_source(&saved);
        restored
            .map(Formula)
            .map_err(|error| exception(&error, None))
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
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
    pub inner: paragodel::Problem,
    file: Option<String>,
    /// Whether it is known to be [`SHORT`].
    is_short: bool,
}

#[pymethods]
impl Problem {
    #[new]
    fn new(text: &str) -> Problem {
        Problem {
            inner: paragodel::Problem::new(text),
            file: None,
            is_short: text.len() < SHORT,
        }
    }

    #[staticmethod]
    fn of(formula: &Formula) -> Problem {
        Problem {
            inner: formula.0.clone().into(),
            file: None,
            is_short: false,
        }
    }

    fn named(&self, name: &str) -> Problem {
        Problem {
            inner: self.inner.clone().named(name),
            file: self.file.clone(),
            is_short: self.is_short,
        }
    }

    fn name(&self) -> String {
        self.inner.name()
    }

    fn is_named(&self) -> bool {
        self.inner.is_named()
    }

    /// Its formula for this question, in this named logic.
    fn formula(&self, py: Python<'_>, question: &str, logic: &str) -> PyResult<Formula> {
        let question = choice("question", question)?;
        let mut options = Options::default();
        options.logic.system = choice("logic", logic)?;
        let problem = self.inner.clone();
        let read = move |options: &Options| problem.formula(question, options).map(Formula);
        if self.is_short {
            return read(&options).map_err(|error| exception(&error, None));
        }
        run_on_file(py, &options, self.file.as_deref(), read)
    }
}

#[pyfunction]
pub fn read_problems(py: Python<'_>, source: Source) -> PyResult<Vec<Problem>> {
    let file = source.name();
    let input = source.open(py)?;
    let read = |_: &Options| paragodel::Problems::read(input);
    let mut problems = run_on_file(py, &Default::default(), file.as_deref(), read)?;
    if let Some(name) = &file {
        problems = problems.of_file(name);
    }
    Ok(problems
        .map(|inner| Problem {
            inner,
            file: file.clone(),
            is_short: false,
        })
        .collect())
}
