//! `table`.

use std::collections::HashSet;

use clap::ArgMatches;
use paragodel::command::{Action, Content, Request};
use paragodel::{ErrorKind, Problem};

use crate::batch::input::{Inputs, Source, Task};
use crate::flags::paths;
use crate::terminal::{Failure, Outcome, Status, print, remark};
use crate::{interrupt, progress};

pub fn run(mut request: Request, flags: &ArgMatches) -> Outcome {
    let files = paths(flags, "file").cloned().collect();
    let inputs = Inputs::read(&Source::all(request.formula.take(), files))?;
    let tasks: Vec<Task> = inputs.tasks().collect();
    if tasks.is_empty() {
        return Err(Failure::usage("the input holds no formula"));
    }
    let problems: Vec<Problem> = tasks.iter().map(|task| task.problem.clone()).collect();
    let mut whole = request.options.clone();
    whole.timeout = None;
    whole.interrupt = Some(interrupt::catch());
    let Action::Table(action) = &request.action else {
        unreachable!("`table` has columns");
    };
    let cells = (problems.len() * action.columns.logics.len()) as u64;
    let reply = progress::under_a_bar(cells, "cells", &action.columns.progress, || {
        request.table(&problems, &whole)
    })?;
    let out = reply.render(request.output, &whole)?;
    // Every cell has been decided, so the status is known even if nobody reads the table.
    match print(request.whole_output(out)) {
        Err(Failure::ClosedPipe) => {}
        printed => printed?,
    }
    let Content::Table(table) = &reply.content else {
        unreachable!("`table` gives a table");
    };
    let mut warned = HashSet::new();
    for (row, warning) in table.warnings() {
        if warned.insert((tasks[row].file, warning.clone())) {
            let place = tasks[row].file.map(|_| tasks[row].describe() + ": ");
            remark("warning", place.unwrap_or_default() + &warning);
        }
    }
    let mut status = if reply.is_unknown() {
        Status::Unknown
    } else {
        Status::Answered
    };
    for (row, error) in table.errors() {
        let task = &tasks[row];
        let place = match error.kind() {
            ErrorKind::Syntax => task.file.map(String::from),
            _ => task.file.map(|_| task.describe()),
        };
        status = status.max(Failure::Error(error, place).report());
    }
    Ok(status)
}
