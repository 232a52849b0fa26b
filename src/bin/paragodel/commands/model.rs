//! `model dual`, `model split` and `model draw`.

use std::time::Instant;

use clap::ArgMatches;
use paragodel::command::{Command, Request, Subject};

use crate::models;
use crate::terminal::{Outcome, Status, print, remark, warn};

pub fn run(request: &Request, flags: &ArgMatches) -> Outcome {
    let file = models::load(request, flags)?;
    let start = Instant::now();
    if request.command == Command::Dual && !file.model.is_crisp() {
        remark(
            "note",
            "the model is not crisp, so Lemma 1 need not hold of its dual",
        );
    }
    let problem = request.pose_formula(&request.options)?;
    let subject = Subject {
        problem: problem.as_ref(),
        model: Some(&file),
        ..Subject::default()
    };
    let reply = request.answer(subject, &request.options)?;
    warn(&reply.warnings);
    let out = reply.render(request.output, &request.options.since(start))?;
    print(request.whole_output(out))?;
    Ok(Status::Answered)
}
