//! Answers any number of problems, and prints the answers in the order of the input.
//!
//! A problem is read, answered and written out on one thread, under one time limit. An answer is
//! printed whole or not at all, and as soon as those before it are.

mod certificates;
mod frames;
pub mod input;
mod pool;
mod printer;
mod report;

use std::time::Instant;

use clap::ArgMatches;
use paragodel::ModelFile;
use paragodel::command::{Certify, Command, Output, Request, Subject};

use crate::flags::paths;
use crate::terminal::{Failure, Outcome, Status, print};
use crate::{interrupt, models};
use certificates::{Destination, Namer};
use input::{Inputs, Source, Task, stem};
use printer::Printer;
use report::Report;

/// Answers the request's formula and the problems of the files that the flags name.
pub fn run(mut request: Request, flags: &ArgMatches) -> Outcome {
    let sources = Source::all(
        request.formula.take(),
        paths(flags, "file").cloned().collect(),
    );
    let model = model_beside(&sources, &request, flags)?;
    // Until the input is read, Ctrl-C ends the program at once.
    let inputs = Inputs::read(&sources).inspect_err(|failure| {
        if let (Output::Szs, Failure::Error(error, Some(file))) = (request.output, failure) {
            let _ = print(error.to_szs(stem(file)) + "\n");
        }
    })?;
    let interrupt = interrupt::catch();
    let mut rest = inputs.tasks();
    let first: Vec<Task> = rest.by_ref().take(request.options.threads.max(2)).collect();
    if first.is_empty() {
        return Err(Failure::usage("the input holds no formula"));
    }
    let single = first.len() == 1;
    let file = paths(flags, "certificate").cloned().map(Destination::File);
    let folder = paths(flags, "certificates")
        .cloned()
        .map(Destination::Folder);
    let mut namer = file
        .chain(folder)
        .next()
        .map(|to| Namer::new(to, single))
        .transpose()?;

    // `prove`, `sat` and `bounds` take problems side by side. The others give each problem all their threads.
    let side_by_side = request.command.decides() || request.command == Command::Bounds;
    let jobs = if side_by_side {
        first.len().min(request.options.threads)
    } else {
        1
    };
    request.options.threads /= jobs;
    request.options.memory = request.options.memory.map(|bytes| bytes / jobs);
    request.options.interrupt = Some(interrupt.clone());

    let count = (side_by_side && !single).then_some(|| inputs.tasks().count());
    let mut printer = Printer::new(&request, count);
    let tasks = first
        .into_iter()
        .chain(rest)
        .take_while(|_| !interrupt.is_triggered());
    let tasks = tasks.map(|task| Task {
        certificate: namer.as_mut().map(|namer| namer.path(&task.problem.name())),
        ..task
    });
    let naming = inputs.naming();
    let work = |mut task: Task| {
        if request.output == Output::Szs {
            task.name_after_file(naming);
        }
        // The time that it took to load a file and the premises is charged to an only problem.
        let start = if single {
            (inputs.loading.checked_sub(request.preparation)).unwrap_or(inputs.loading)
        } else {
            Instant::now()
        };
        let mut report = answer(&request, &task, model.as_ref(), start, single);
        report.interrupted = interrupt.is_triggered() && report.status == Status::Unknown;
        if let Some(expected) = request.action.expected() {
            report.compare(expected, &task);
        }
        if let Some(file) = task.file.filter(|_| sources.len() > 1) {
            report.name_file(file, request.output);
        }
        report
    };
    let printed = pool::in_order(jobs, tasks, work, |report| {
        printer.print(report).inspect_err(|_| interrupt.trigger())
    });
    let must_complete = request.action.expected().is_some() || namer.is_some() && !single;
    printer.finish(printed, interrupt.is_triggered(), must_complete)
}

/// The model that all the problems are about, if the command has one.
fn model_beside(
    sources: &[Source],
    request: &Request,
    flags: &ArgMatches,
) -> Result<Option<ModelFile>, Failure> {
    let Some(path) = paths(flags, "model").next() else {
        return Ok(None);
    };
    if path == "-"
        && sources
            .iter()
            .any(|source| matches!(source, Source::File(file) if file == "-"))
    {
        return Err(Failure::usage(
            "the model is on standard input, so give the formula as an argument",
        ));
    }
    let file = models::load(request, flags)?;
    if request.command == Command::Define && request.world_in(&file).is_none() {
        return Err(Failure::usage("say which world with `--world NAME`"));
    }
    Ok(Some(file))
}

/// Reads and answers one problem, whose time runs from `start`. It may be the `only` one.
fn answer(
    request: &Request,
    task: &Task,
    model: Option<&ModelFile>,
    start: Instant,
    only: bool,
) -> Report {
    if let Some(path) = &task.certificate
        && let Err(error) = certificates::guard(request.command, path)
    {
        return Report::failed(request, task, &error);
    }
    let options = || request.options.since(start);
    let posed = match request.pose(&task.problem, task.file.is_some(), &options()) {
        Ok(posed) => posed,
        Err(error) => return Report::unread(request, task, &error),
    };
    let subject = Subject {
        problem: Some(&posed),
        model,
        certify: task
            .certificate
            .as_deref()
            .map_or(Certify::Nowhere, Certify::ToFile),
    };
    let reply = frames::answer_under_a_bar(request, subject, &options());
    let report = reply.and_then(|reply| {
        let report = Report::of(request, task, &reply, &options());
        if only {
            // The program is about to end, and to free a huge reply would only delay that.
            std::mem::forget(reply);
        }
        report
    });
    report.unwrap_or_else(|error| Report::failed(request, task, &error))
}
