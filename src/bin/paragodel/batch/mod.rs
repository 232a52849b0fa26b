//! Answers any number of problems, and prints the answers in the order of the input.
//!
//! A problem is read, decided and written out on one thread, under one time limit. An answer is
//! printed whole or not at all, and as soon as those before it are.

mod certificates;
mod each;
mod input;
mod pool;
mod printer;

use std::time::Instant;

use paragodel::{Answer, Error, ErrorKind, Format, Options, Picture, Question, Verdict};

pub use certificates::Destination;
pub use each::{Formulas, Shown};
pub use input::Source;

use crate::flags::check_document;
use crate::interrupt;
use crate::terminal::{Failure, Outcome, Status};
use certificates::Namer;
use input::{Inputs, Task};
use printer::Printer;

pub struct Batch {
    pub question: Question,
    /// Its memory and threads are those of the whole batch.
    pub options: Options,
    pub format: Format,
    pub document: bool,
    pub expect: Option<Verdict>,
}

/// All that is to be said about one problem.
#[derive(Default)]
struct Report {
    /// `None` for bad input, and for the commands other than `prove` and `sat`.
    verdict: Option<Verdict>,
    status: Status,
    out: String,
    /// Whether `out` is a line of a list, which needs no blank line before it.
    listed: bool,
    picture: Option<Picture>,
    /// Labelled messages for standard error.
    remarks: Vec<(&'static str, String)>,
    interrupted: bool,
}

impl Report {
    /// Says which of several files the problem is from, as names may repeat from file to file.
    fn name_file(&mut self, file: &str, format: Format) {
        match (format, self.out.strip_suffix("}\n")) {
            (Format::Json, Some(fields)) => {
                self.out = format!("{fields}, \"file\": {}}}\n", serde_json::json!(file));
            }
            (Format::Text, _) if !self.out.is_empty() => {
                self.out.insert_str(0, &format!("# {file}\n"))
            }
            _ => {}
        }
    }
}

impl Batch {
    /// Checks the flags, and then reads the input. Ctrl-C ends a wait for that at once.
    fn read(&self, sources: &[Source]) -> Result<Inputs, Failure> {
        check_document(self.format, self.document)?;
        self.options.validate()?;
        Inputs::read(sources)
    }

    pub fn run(mut self, sources: &[Source], certificates: Option<Destination>) -> Outcome {
        let inputs = self.read(sources)?;
        let interrupt = interrupt::catch();
        let mut rest = inputs.tasks();
        let first: Vec<Task> = rest.by_ref().take(self.options.threads.max(2)).collect();
        if first.is_empty() {
            return Err(Failure::usage("the input holds no formula"));
        }
        let single = first.len() == 1;
        let jobs = first.len().min(self.options.threads);
        let mut namer = certificates
            .map(|to| Namer::new(to, sources, single))
            .transpose()?;
        self.options.threads /= jobs;
        self.options.memory = self.options.memory.map(|bytes| bytes / jobs);
        self.options.interrupt = Some(interrupt.clone());

        let mut printer = Printer::new(&self, (!single).then_some(|| inputs.tasks().count()));
        let tasks = first
            .into_iter()
            .chain(rest)
            .take_while(|_| !interrupt.is_triggered());
        let tasks = tasks.map(|task| Task {
            certificate: namer.as_mut().map(|namer| namer.path(&task.problem.name())),
            ..task
        });
        let work = |task: Task| {
            // The time that it took to load a file is charged to its problem, if it has only one.
            let start = if single {
                inputs.loading
            } else {
                Instant::now()
            };
            let answer = self.answer(&task, start);
            let mut report = self.report(&task, &answer, start);
            if let Some(file) = task.file.filter(|_| sources.len() > 1) {
                report.name_file(file, self.format);
            }
            if single {
                // The program is about to end, and to free a huge answer would only delay that.
                std::mem::forget(answer);
            }
            report
        };
        let printed = pool::in_order(jobs, tasks, work, |report| {
            printer.print(report).inspect_err(|_| interrupt.trigger())
        });
        printer.finish(printed, interrupt.is_triggered())
    }

    fn report(&self, task: &Task, answer: &Result<Answer, Error>, start: Instant) -> Report {
        let mut report = match answer {
            Ok(answer) => self.show(answer, start),
            Err(error) if error.is_stop() && self.format == Format::Text => Report {
                verdict: Some(Verdict::Unknown),
                status: Status::Unknown,
                out: format!("{}\nunknown: {error} in reading it\n", task.describe()),
                ..Report::default()
            },
            Err(error) => self.complain(task, error),
        };
        if let (Some(verdict), Some(expected)) = (report.verdict, self.expect)
            && verdict != expected
        {
            report.status = Status::Contradicted;
            let problem = task.describe();
            report.remarks.push((
                "unexpected",
                format!("{problem} is {verdict}, not {expected}"),
            ));
        }
        let stopping = self
            .options
            .interrupt
            .as_ref()
            .is_some_and(|switch| switch.is_triggered());
        report.interrupted = stopping && report.verdict == Some(Verdict::Unknown);
        report
    }

    fn answer(&self, task: &Task, start: Instant) -> Result<Answer, Error> {
        let formula = task
            .problem
            .formula(self.question, &self.options.since(start))?;
        let options = self.options.since(start);
        let answer = match &task.certificate {
            Some(path) => paragodel::certify_to_file(self.question, &formula, &options, path),
            None => paragodel::decide(self.question, &formula, &options),
        }?;
        let is_bare = task.file.is_none() && !task.problem.is_named();
        Ok(if is_bare {
            answer
        } else {
            answer.named(task.problem.name())
        })
    }

    fn show(&self, answer: &Answer, start: Instant) -> Report {
        let mut report = Report {
            verdict: Some(answer.verdict()),
            ..Report::default()
        };
        if answer.verdict() == Verdict::Unknown {
            report.status = Status::Unknown;
        }
        match self.format {
            Format::Svg => report.picture = Some(answer.picture(&self.options.since(start))),
            format => report.out = answer.render(format, &self.options.since(start)),
        }
        if let Some(stats) = answer.stats().filter(|_| self.format != Format::Json) {
            let seconds = answer.elapsed().as_secs_f64();
            report.remarks.push((
                "stats",
                format!("{seconds:.6} s\n{}", stats.to_string().trim_end()),
            ));
        }
        report
    }

    fn complain(&self, task: &Task, error: &Error) -> Report {
        let verdict = error.is_stop().then_some(Verdict::Unknown);
        let mut report = Report {
            verdict,
            status: Status::of(error),
            ..Report::default()
        };
        if self.format == Format::Json {
            report.out = error.to_json(&task.problem.name()) + "\n";
        }
        report.remarks.push(match error.kind() {
            ErrorKind::Syntax => ("error", error.report(task.file)),
            _ if error.is_stop() => (
                "unknown",
                format!("{}: {error} in reading it", task.describe()),
            ),
            _ => ("error", error.report(Some(&task.describe()))),
        });
        report
    }
}
