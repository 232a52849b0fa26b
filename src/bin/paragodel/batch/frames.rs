//! Shows how far `correspond` is through its frames.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use paragodel::command::{Reply, Request, Subject};
use paragodel::{Error, Options, Progress};

use crate::terminal::remark;

/// With more frames than this, their number is announced before the work starts.
const MANY: u64 = 1_000_000;
/// How often the bar is drawn: enough to look alive, and too seldom to cost time.
pub const TICK: Duration = Duration::from_millis(200);

/// [`Request::answer`]. If it takes a while and standard error is a terminal, a bar is shown.
pub fn answer_under_a_bar(
    request: &Request,
    subject: Subject,
    options: &Options,
) -> Result<Reply, Error> {
    let count = request.frames.count(&options.logic)?;
    if count > MANY {
        remark(
            "note",
            format!("there are {} frames to go through", HumanCount(count)),
        );
    }
    let progress = Progress::default();
    let mut request = request.clone();
    request.frames.progress = progress.clone();
    let (working, finished) = mpsc::channel::<()>();
    std::thread::scope(|threads| {
        threads.spawn(move || {
            let template = "{bar:24} {human_pos}/{human_len} frames, {eta} left";
            let style =
                ProgressStyle::with_template(template).expect("the template is well formed");
            let bar = ProgressBar::new(count).with_style(style);
            while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                bar.set_position(progress.done());
            }
            bar.finish_and_clear();
        });
        let _working = working;
        request.answer(subject, options)
    })
}
