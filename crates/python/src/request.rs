//! A request, made from keywords. Each keyword is an option that the library declares.

use std::path::PathBuf;

use paragodel::command::{self, Certify, Command, Content, Declaration, Kind, Posed, Subject};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};

use crate::errors::{InputError, exception};
use crate::formula::{Formula, Problem};
use crate::model::Model;
use crate::reply::Reply;
use crate::source::Source;
use crate::work::{run, run_on_file};

/// A model, the world in question, and warnings.
type Loaded = (Model, Option<String>, Vec<String>);

fn loaded(file: paragodel::ModelFile) -> Loaded {
    (Model(file.model), file.world, file.warnings)
}

#[pyclass(frozen, module = "paragodel._native")]
pub struct Request(pub command::Request);

#[pyclass(frozen, module = "paragodel._native")]
pub struct Theory(paragodel::Theory);

#[pymethods]
impl Theory {
    fn cancel(&self) {
        self.0.cancel();
    }
}

#[derive(FromPyObject)]
pub enum Certificate {
    InMemory(bool),
    File(PathBuf),
}

#[pymethods]
impl Request {
    #[new]
    #[pyo3(signature = (command, theory=None, /, **keywords))]
    fn new(
        command: &str,
        theory: Option<&Theory>,
        keywords: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Self> {
        let mut request = command::Request::new(named(command)?);
        for (keyword, value) in keywords.into_iter().flatten() {
            let keyword: String = keyword.extract()?;
            // `global` and `in` are words of Python's own, so their keywords end in `_`.
            let name = keyword.strip_suffix('_').unwrap_or(&keyword);
            let option = request.command.option(name).ok_or_else(|| {
                PyTypeError::new_err(format!("`{command}` takes no keyword `{keyword}`"))
            })?;
            for (at, word) in words(option, &value)?.into_iter().enumerate() {
                option
                    .set(&mut request, &word)
                    .map_err(|why| InputError::new_err(format!("{keyword}: {why}")))?;
                if let Some(problem) = problem_behind(&value, at)? {
                    request.read_last_premise_from(problem);
                }
            }
        }
        request
            .finish(None)
            .and_then(|()| request.has_premises_read())
            .map_err(|error| exception(&error, None))?;
        if let Some(Theory(theory)) = theory {
            request.ask_of(theory);
        }
        Ok(Request(request))
    }

    /// Its logic, frame conditions and premises, for other requests to ask.
    fn theory(&self) -> PyResult<Theory> {
        let theory = paragodel::Theory::new(&self.0.options);
        theory.map(Theory).map_err(|error| exception(&error, None))
    }

    /// The names of a command's options.
    #[staticmethod]
    fn options(command: &str) -> PyResult<Vec<&'static str>> {
        Ok(named(command)?
            .options()
            .map(|option| option.name)
            .collect())
    }

    /// The question and the named logic, which are what the reading of a problem depends on.
    fn reading(&self) -> (&'static str, &'static str) {
        (self.0.question().word(), self.0.options.logic.system.word())
    }

    /// The reply about a formula and its name, or a model and its world in question, or both.
    fn answer(
        &self,
        py: Python<'_>,
        problem: Option<(Py<Formula>, Option<String>)>,
        model: Option<(Py<Model>, Option<String>)>,
        certificate: Certificate,
    ) -> PyResult<Reply> {
        let request = self.0.clone();
        let problem = problem.map(|(formula, name)| Posed {
            formula: formula.get().0.clone(),
            named: name.is_some(),
            name,
        });
        let model = model.map(|(model, world)| command::model_file(model.get().0.clone(), world));
        run(py, &self.0.options, move |options| {
            let subject = Subject {
                problem: problem.as_ref(),
                model: model.as_ref(),
                certify: match &certificate {
                    Certificate::InMemory(false) => Certify::Nowhere,
                    Certificate::InMemory(true) => Certify::InMemory,
                    Certificate::File(path) => Certify::ToFile(path),
                },
            };
            let reply = request.answer(subject, options)?;
            Ok(Reply::new(&request, reply))
        })
    }

    /// The reply of `table`. A row that no column can read is a warning, unless every row is one.
    fn table(&self, py: Python<'_>, problems: Vec<Py<Problem>>) -> PyResult<Reply> {
        if problems.is_empty() {
            return Err(InputError::new_err("a table needs at least one formula"));
        }
        let request = self.0.clone();
        let problems: Vec<_> = problems
            .iter()
            .map(|problem| problem.get().inner.clone())
            .collect();
        let mut whole = request.options.clone();
        whole.timeout = None;
        run(py, &whole, move |options| {
            let mut reply = request.table(&problems, options)?;
            if let Content::Table(table) = &reply.content {
                let mut errors: Vec<_> = table.errors().collect();
                if errors.len() == problems.len() {
                    return Err(errors.swap_remove(0).1);
                }
                let said = |(row, error)| format!("row {} has no verdicts: {error}", row + 1_usize);
                reply.warnings.extend(errors.into_iter().map(said));
            }
            Ok(Reply::new(&request, reply))
        })
    }

    fn check(&self, py: Python<'_>, source: Source) -> PyResult<Reply> {
        let request = self.0.clone();
        let file = source.name();
        let input = source.open(py)?;
        let name = file.clone().unwrap_or_else(|| "1".into());
        run_on_file(py, &self.0.options, file.as_deref(), move |options| {
            let reply = request.check(input, &name, options)?;
            Ok(Reply::new(&request, reply))
        })
    }

    fn read_model(&self, py: Python<'_>, source: Source) -> PyResult<Loaded> {
        let request = self.0.clone();
        let file = source.name();
        let input = source.open(py)?;
        run_on_file(py, &self.0.options, file.as_deref(), move |_| {
            request.read_model(input).map(loaded)
        })
    }

    fn read_tables(
        &self,
        py: Python<'_>,
        edges: Source,
        values: Option<Source>,
    ) -> PyResult<Loaded> {
        let request = self.0.clone();
        let edges = edges.open(py)?;
        let values = values.map(|table| table.open(py)).transpose()?;
        run(py, &self.0.options, move |options| {
            request.read_tables(edges, values, options).map(loaded)
        })
    }
}

/// The problem that the text at this place of a tuple of premises was made from, if it keeps one.
fn problem_behind(texts: &Bound<'_, PyAny>, at: usize) -> PyResult<Option<paragodel::Problem>> {
    let text = texts
        .cast::<PyTuple>()
        .ok()
        .map(|texts| texts.get_item(at))
        .transpose()?;
    let Some(text) = text.filter(|text| !text.is_exact_instance_of::<PyString>()) else {
        return Ok(None);
    };
    let problem = text.getattr_opt("problem")?;
    Ok(problem.and_then(|problem| Some(problem.cast::<Problem>().ok()?.get().inner.clone())))
}

fn named(command: &str) -> PyResult<Command> {
    Command::named(command)
        .ok_or_else(|| InputError::new_err(format!("there is no command `{command}`")))
}

/// A keyword's value as the words that the command line would have. `None` is the default,
/// except that for `jobs` it is all cores.
fn words(option: &Declaration, value: &Bound<'_, PyAny>) -> PyResult<Vec<String>> {
    if value.is_none() {
        let cores = || command::all_cores().to_string();
        return Ok((option.name == "jobs").then(cores).into_iter().collect());
    }
    let is_text = value.is_instance_of::<PyString>();
    // Any other object would be true just for holding something, as `{"plus"}` is.
    let is_on = || {
        value
            .extract()
            .or_else(|_| value.extract().map(|number: i64| number != 0))
    };
    let only_if = |wanted: bool, word: &str| wanted.then(|| word.to_owned()).into_iter().collect();
    Ok(match (option.kind, option.bare) {
        (Kind::Switch(_), _) => only_if(value.extract()?, "true"),
        (Kind::Count(..), _) => vec![value.extract::<i64>()?.to_string()],
        // An infinite time is no limit. `clamp` keeps a NaN, which is refused.
        (Kind::Seconds(_), _) => vec![value.extract::<f64>()?.clamp(0.0, f64::MAX).to_string()],
        (_, Some(word)) if !is_text => only_if(is_on()?, word),
        _ if option.repeats && !is_text => value
            .try_iter()?
            .map(|item| item?.extract())
            .collect::<PyResult<_>>()?,
        (Kind::Choice(..), _) if option.repeats => value
            .extract::<String>()?
            .split(',')
            .map(String::from)
            .collect(),
        _ => vec![value.extract()?],
    })
}
