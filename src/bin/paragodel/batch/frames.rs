//! Shows how far `correspond` is through its frames.

use indicatif::HumanCount;
use paragodel::command::{Action, Reply, Request, Subject};
use paragodel::{Error, Options, Progress};

use crate::progress::under_a_bar;
use crate::terminal::remark;

/// With more frames than this, their number is announced before the work starts.
const MANY: u64 = 1_000_000;

/// [`Request::answer`]. If `correspond` takes a while and standard error is a terminal, a bar is shown.
pub fn answer_under_a_bar(
    request: &Request,
    subject: Subject,
    options: &Options,
) -> Result<Reply, Error> {
    let Action::Correspond(frames) = &request.action else {
        return request.answer(subject, options);
    };
    let posed = subject
        .problem
        .expect("a batch gives each request a problem");
    let count = frames.count_for(&posed.formula, options)?;
    if count > MANY {
        remark(
            "note",
            format!("there are {} frames to go through", HumanCount(count)),
        );
    }
    let progress = Progress::default();
    let mut request = request.clone();
    if let Action::Correspond(frames) = &mut request.action {
        frames.progress = progress.clone();
    }
    under_a_bar(count, "frames", &progress, || {
        request.answer(subject, options)
    })
}
