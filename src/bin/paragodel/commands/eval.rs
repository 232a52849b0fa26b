//! `eval`.

use std::io::{self, Write};
use std::time::Instant;

use clap::ArgMatches;
use paragodel::command::{Request, Subject};

use crate::models;
use crate::terminal::{Outcome, Status, warn};

pub fn run(request: &Request, flags: &ArgMatches) -> Outcome {
    let start = Instant::now();
    let problem = request.pose_formula(&request.options)?;
    let model = models::load(request, flags)?;
    let loaded = Instant::now();
    let options = request.options.since(start);
    let subject = Subject {
        problem: problem.as_ref(),
        model: Some(&model),
        ..Subject::default()
    };
    let reply = request.answer(subject, &options)?;
    let evaluated = Instant::now();
    warn(&reply.warnings);
    let mut out = io::stdout().lock();
    // The values are streamed, so whatever opens the output is written on its own.
    out.write_all(request.whole_output(String::new()).as_bytes())?;
    reply.write(request.output, &options, &mut out)??;
    out.flush()?;
    if options.stats {
        let stats = serde_json::json!({
            "load_seconds": (loaded - start).as_secs_f64(),
            "evaluate_seconds": (evaluated - loaded).as_secs_f64(),
            "write_seconds": evaluated.elapsed().as_secs_f64(),
        });
        let _ = writeln!(io::stderr(), "{stats}");
    }
    Ok(Status::Answered)
}
