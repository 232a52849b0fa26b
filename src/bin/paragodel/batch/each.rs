//! For the commands other than `prove` and `sat`: answers formulas one after another.

use std::path::PathBuf;
use std::time::Instant;

use paragodel::{Error, Format, Formula, Options, Picture, Question};

use super::input::{Source, Task};
use super::printer::Printer;
use super::{Batch, Report};
use crate::interrupt;
use crate::terminal::{Failure, Outcome, Status};

/// The flags that give a command its formulas.
#[derive(clap::Args)]
#[command(about = None)]
pub struct Formulas {
    /// A formula in ASCII, Unicode or LaTeX. With no formula and no file, standard input is read
    formula: Option<String>,
    /// A file with one problem a line. May be repeated
    #[arg(short, long, value_name = "FILE")]
    file: Vec<PathBuf>,
}

/// One formula to answer.
pub struct Job {
    pub formula: Formula,
    /// Its own name or line number. A bare formula on the command line has none.
    pub name: Option<String>,
    /// Whether that name is its own.
    pub named: bool,
    options: Options,
    start: Instant,
}

impl Job {
    /// The options, with the time that is left for this formula.
    pub fn options(&self) -> Options {
        self.options.since(self.start)
    }
}

/// The answer to one formula, ready to print.
pub enum Shown {
    Text(String),
    /// One line of a list, without its line end.
    Line(String),
    Picture(Picture),
}

impl Formulas {
    /// Whether they come from standard input.
    pub fn use_stdin(&self) -> bool {
        self.formula.is_none() && self.file.is_empty() || self.file.iter().any(|file| file == "-")
    }

    /// Prints what `answer` makes of each formula. It also says whether a limit left that unknown.
    pub fn each(
        self,
        options: Options,
        (format, document): (Format, bool),
        answer: impl Fn(Job) -> Result<(Shown, bool), Error>,
    ) -> Outcome {
        let mut batch = Batch {
            question: Question::Prove,
            options,
            format,
            document,
            expect: None,
        };
        let inputs = batch.read(&Source::all(self.formula, self.file))?;
        if inputs.tasks().next().is_none() {
            return Err(Failure::usage("the input holds no formula"));
        }
        let interrupt = interrupt::catch();
        batch.options.interrupt = Some(interrupt.clone());
        let mut printer = Printer::new(&batch, None::<fn() -> usize>);
        let mut tasks = inputs.tasks().take_while(|_| !interrupt.is_triggered());
        let printed = tasks.try_for_each(|task| {
            let mut report = report(&batch, &task, &answer);
            report.interrupted = interrupt.is_triggered() && report.status == Status::Unknown;
            printer.print(report)
        });
        printer.finish(printed, interrupt.is_triggered())
    }
}

fn report(
    batch: &Batch,
    task: &Task,
    answer: impl Fn(Job) -> Result<(Shown, bool), Error>,
) -> Report {
    let start = Instant::now();
    let options = batch.options.clone();
    let named = task.problem.is_named();
    let name = (named || task.file.is_some()).then(|| task.problem.name());
    let answered = match task.problem.formula(Question::Prove, &options) {
        Ok(formula) => answer(Job {
            formula,
            name,
            named,
            options,
            start,
        }),
        Err(error) => return batch.complain(task, &error),
    };
    let mut report = Report::default();
    match answered {
        Ok((shown, unknown)) => {
            report.status = if unknown {
                Status::Unknown
            } else {
                Status::Answered
            };
            match shown {
                Shown::Text(text) => report.out = text,
                Shown::Line(line) => (report.out, report.listed) = (line + "\n", true),
                Shown::Picture(picture) => report.picture = Some(picture),
            }
        }
        Err(error) => {
            report = batch.complain(task, &error);
            let place = task.file.map(|_| task.describe());
            report.remarks = vec![("error", error.report(place.as_deref()))];
        }
    }
    report
}
