//! `model dual`, `model split` and `model draw`.

use std::io::{self, BufRead, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use clap::ArgMatches;
use paragodel::command::{Command, Request, Subject};
use paragodel_logic::Stop;

use crate::flags::paths;
use crate::models;
use crate::terminal::{Failure, Outcome, Status, print, remark, warn};

/// The time past the limit in which a small model can still be written, and nobody notices a delay.
const GRACE: Duration = Duration::from_millis(100);

/// Reading a large model and sorting its edges cannot be stopped halfway. So the work gets a thread
/// of its own, and at the time limit the program ends without it.
pub fn run(request: &Request, flags: &ArgMatches) -> Outcome {
    let mut limit = request.options.timeout.unwrap_or(Duration::MAX);
    // To wait for a person, or for another program to begin, is no work.
    if paths(flags, "model").all(|path| path == "-") {
        if io::stdin().is_terminal() {
            limit = Duration::MAX;
        } else {
            let _ = io::stdin().lock().fill_buf();
        }
    }
    let (sender, receiver) = mpsc::channel();
    let (request, flags) = (request.clone(), flags.clone());
    std::thread::spawn(move || sender.send(output(&request, &flags)));
    match receiver.recv_timeout(limit.saturating_add(GRACE)) {
        Ok(out) => print(out?)?,
        Err(RecvTimeoutError::Timeout) => return Err(paragodel::Error::from(Stop::Time).into()),
        Err(RecvTimeoutError::Disconnected) => panic!("the work on the model panicked"),
    }
    Ok(Status::Answered)
}

fn output(request: &Request, flags: &ArgMatches) -> Result<String, Failure> {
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
    Ok(request.whole_output(out))
}
