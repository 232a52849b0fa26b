//! `check`.

use std::path::PathBuf;

use clap::ArgMatches;
use paragodel::command::{Output, Request};

use crate::flags::paths;
use crate::terminal::{Failure, Outcome, Status, cut_short, file_name, open, print, remark};

pub fn run(request: &Request, flags: &ArgMatches) -> Outcome {
    let files: Vec<&PathBuf> = paths(flags, "certificate").collect();
    let options = &request.options;
    let in_json = request.output == Output::JSON;
    let mut status = Status::Answered;
    for path in &files {
        let name = file_name(path);
        let checked = open(path).and_then(|file| {
            request
                .check(file, &name, options)
                .map_err(Failure::in_file(path))
        });
        let text = match &checked {
            Ok(reply) if files.len() > 1 && !in_json => {
                format!("{name}: {}", reply.render(request.output, options)?)
            }
            Ok(reply) => reply.render(request.output, options)?,
            Err(Failure::Error(error, _)) if in_json => error.to_json(&name) + "\n",
            Err(_) => String::new(),
        };
        status = status.max(
            match (
                checked.map(|reply| reply.verdict()),
                request.action.expected(),
            ) {
                (Ok(Some(verdict)), Some(expected)) if verdict != expected => {
                    remark(
                        "unexpected",
                        format!("{name} shows {verdict}, not {expected}"),
                    );
                    Status::Contradicted
                }
                (Ok(_), _) => Status::Answered,
                (Err(failure), _) => failure.report(),
            },
        );
        match print(text) {
            Err(Failure::ClosedPipe) => return Ok(cut_short(status)),
            other => other?,
        }
    }
    Ok(status)
}
