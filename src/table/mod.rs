//! The verdicts of many formulas in many logics.

mod layout;
mod write;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use paragodel_formats::parallel;
use paragodel_logic::Instant;

use crate::{Answer, Error, ErrorKind, Formula, Options, Problem, Progress, Question, Verdict};

/// What a [`table`] asks of each problem. Start from [`Columns::new`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Columns {
    /// For each column: its logic, frame conditions and premises, and the time for each cell.
    pub logics: Vec<Options>,
    /// For each column, a heading in place of its logic in words. The list may be shorter than
    /// `logics`, or empty.
    pub names: Vec<Option<String>>,
    /// The question. The default is [`Question::Prove`].
    pub question: Question,
    /// Counts the cells as they are done.
    pub progress: Progress,
}

impl Columns {
    /// A column for each of these.
    pub fn new(logics: impl IntoIterator<Item = Options>) -> Columns {
        Columns {
            logics: logics.into_iter().collect(),
            names: Vec::new(),
            question: Question::Prove,
            progress: Progress::default(),
        }
    }
}

/// Decides each problem in each column. A problem is read anew for each, as its logic has it.
///
/// The cells share the timeout, the interrupt, the threads and the memory of `options`. Nothing
/// else of those counts. A problem that cannot be read fails in its own row only.
///
/// ```
/// use paragodel::{Columns, Options, Problem, Verdict};
///
/// let on = |frames: &str| {
///     let mut options = Options::default();
///     options.frames.push(frames.into());
///     options
/// };
/// let columns = Columns::new([on("serial"), on("reflexive")]);
/// let table = paragodel::table(&[Problem::new("T: []p -> p")], &columns, &Options::default())?;
/// assert_eq!(table.verdict(0, 0)?, Verdict::Invalid);
/// assert_eq!(table.verdict(0, 1)?, Verdict::Valid);
/// # Ok::<(), paragodel::Error>(())
/// ```
pub fn table(problems: &[Problem], columns: &Columns, options: &Options) -> Result<Table, Error> {
    let start = Instant::now();
    let width = columns.logics.len();
    if width == 0 {
        return Err(Error::input(
            "a table needs a logic for at least one column",
        ));
    }
    let logics = columns.logics.iter().map(Options::prepared);
    let logics = logics.collect::<Result<Vec<_>, _>>()?;
    let cells: Vec<OnceLock<Cell>> = (0..problems.len() * width)
        .map(|_| OnceLock::new())
        .collect();
    let threads = options.threads.min(cells.len()).max(1);
    let next = AtomicUsize::new(0);
    parallel::together(threads, || {
        let mut at = next.fetch_add(1, Ordering::Relaxed);
        while let Some(cell) = cells.get(at) {
            let own = share(&logics[at % width], &options.since(start), threads);
            cell.get_or_init(|| Cell::new(&problems[at / width], columns.question, &own));
            columns.progress.0.fetch_add(1, Ordering::Relaxed);
            at = next.fetch_add(1, Ordering::Relaxed);
        }
    });
    let mut cells = cells.into_iter().filter_map(OnceLock::into_inner);
    let row = |problem: &Problem| Row {
        name: problem.name(),
        is_named: problem.is_named(),
        cells: cells.by_ref().take(width).collect(),
    };
    Ok(Table {
        question: columns.question,
        columns: logics,
        names: columns.names.clone(),
        rows: problems.iter().map(row).collect(),
    })
}

/// The options of one cell: its column's, within its share of what is left for the whole table.
fn share(column: &Options, whole: &Options, threads: usize) -> Options {
    let memory = whole.memory.map(|bytes| bytes / threads);
    Options {
        timeout: column.timeout.into_iter().chain(whole.timeout).min(),
        memory: column.memory.into_iter().chain(memory).min(),
        interrupt: whole.interrupt.clone().or(column.interrupt.clone()),
        threads: 1,
        model: false,
        why: false,
        ..column.clone()
    }
}

/// The answer of [`table`]. It prints as the command line's text.
#[derive(Clone, Debug)]
pub struct Table {
    question: Question,
    columns: Vec<Options>,
    names: Vec<Option<String>>,
    rows: Vec<Row>,
}

#[derive(Clone, Debug)]
struct Row {
    name: String,
    is_named: bool,
    cells: Vec<Cell>,
}

/// The answer to one problem in one logic, or why there is none.
#[derive(Clone, Debug)]
struct Cell(Result<Answer, Error>);

impl Cell {
    fn new(problem: &Problem, question: Question, options: &Options) -> Cell {
        let start = Instant::now();
        let answer = || {
            options.budget().check()?;
            let formula = problem.formula(question, options)?;
            crate::decide(question, &formula, &options.since(start))
        };
        Cell(answer())
    }

    fn verdict(&self) -> Result<Verdict, Error> {
        match &self.0 {
            Ok(answer) => Ok(answer.verdict()),
            Err(error) if error.is_stop() => Ok(Verdict::Unknown),
            Err(error) => Err(error.clone()),
        }
    }

    fn elapsed(&self) -> Duration {
        self.0.as_ref().map_or(Duration::ZERO, Answer::elapsed)
    }
}

impl Row {
    fn answers(&self) -> impl Iterator<Item = &Answer> {
        self.cells.iter().filter_map(|cell| cell.0.as_ref().ok())
    }

    /// The formula as the first column that could read it has it.
    fn formula(&self) -> Option<&Formula> {
        self.answers().next().map(Answer::formula)
    }

    /// What is wrong with the problem. That some logics lack its connectives is not wrong.
    fn error(&self) -> Option<Error> {
        let errors: Vec<Error> = (self.cells.iter())
            .filter_map(|cell| cell.verdict().err())
            .collect();
        let is_all = errors.len() == self.cells.len();
        let mut errors = errors.into_iter();
        errors.find(|error| is_all || error.kind() == ErrorKind::Internal)
    }

    /// The warnings of all its cells, each once.
    fn warnings(&self) -> Vec<String> {
        let mut all = Vec::new();
        for warning in self
            .answers()
            .flat_map(|answer| answer.formula().warnings())
        {
            if !all.contains(warning) {
                all.push(warning.clone());
            }
        }
        all
    }
}

impl Table {
    /// The verdict on a problem in a column, each counted from 0. It is an error if the problem
    /// cannot be read in that column's logic.
    ///
    /// # Panics
    ///
    /// If there is no such row or column.
    pub fn verdict(&self, row: usize, column: usize) -> Result<Verdict, Error> {
        self.rows[row].cells[column].verdict()
    }

    /// The problems that no column could answer, each with its row.
    pub fn errors(&self) -> impl Iterator<Item = (usize, Error)> {
        let rows = self.rows.iter().enumerate();
        rows.filter_map(|(at, row)| Some((at, row.error()?)))
    }

    /// What looks like a slip, each with its row.
    pub fn warnings(&self) -> impl Iterator<Item = (usize, String)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(at, row)| row.warnings().into_iter().map(move |text| (at, text)))
    }

    /// Whether a limit left some cell open.
    pub(crate) fn has_unknown(&self) -> bool {
        let mut cells = self.rows.iter().flat_map(|row| &row.cells);
        cells.any(|cell| {
            cell.verdict()
                .is_ok_and(|verdict| verdict == Verdict::Unknown)
        })
    }

    pub(crate) fn forget_warnings(&mut self) {
        let cells = self.rows.iter_mut().flat_map(|row| &mut row.cells);
        for answer in cells.filter_map(|cell| cell.0.as_mut().ok()) {
            answer.formula.forget_warnings();
        }
    }
}
