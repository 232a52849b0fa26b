//! Shows how far a long piece of work is.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use paragodel::Progress;

/// How often a bar is drawn: enough to look alive, and too seldom to cost time.
pub const TICK: Duration = Duration::from_millis(200);

/// Does `work`, which counts its `total` steps in `progress`. If that takes a while and standard
/// error is a terminal, a bar shows the steps under the name `noun`.
pub fn under_a_bar<T>(total: u64, noun: &str, progress: &Progress, work: impl FnOnce() -> T) -> T {
    let (working, finished) = mpsc::channel::<()>();
    std::thread::scope(|threads| {
        threads.spawn(move || {
            let template = format!("{{bar:24}} {{human_pos}}/{{human_len}} {noun}, {{eta}} left");
            let style =
                ProgressStyle::with_template(&template).expect("the template is well formed");
            let bar = ProgressBar::new(total).with_style(style);
            while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                bar.set_position(progress.done());
            }
            bar.finish_and_clear();
        });
        let _working = working;
        work()
    })
}
