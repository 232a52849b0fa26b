//! `correspond`.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use paragodel::{Format, Frames, Progress};

use crate::batch::{Formulas, Shown};
use crate::flags::{self, LogicFlags, Timeout, choice};
use crate::terminal::{Outcome, remark};

/// With more frames than this, their number is announced before the work starts.
const MANY: u64 = 1_000_000;

/// Go through all small frames, and find the named properties that a formula defines on them
#[derive(clap::Args)]
#[command(after_help = "Properties:
  crisp, reflexive, serial, symmetric, transitive and euclidean are about both relations, or with
  `+` or `-` after them about one. mono is R⁺ = R⁻. Join them with `&`.

Examples:
  paragodel correspond '[]p -> p' --worlds 3 --degrees 2 --property reflexive+
  paragodel correspond '^[]p -> []^p' --worlds 2 --degrees 3")]
pub struct Correspond {
    #[command(flatten)]
    formulas: Formulas,
    /// The most worlds in a frame
    #[arg(long, value_name = "N", value_parser = flags::count)]
    #[arg(default_value_t = Frames::default().worlds)]
    worlds: usize,
    /// How many degrees an edge can have, counting 0 and 1; so 2 is crisp
    #[arg(long, value_name = "K", default_value_t = Frames::default().degrees)]
    degrees: usize,
    /// Compare with this property only
    #[arg(long, value_name = "NAME")]
    property: Option<String>,
    /// How to write the answer
    #[arg(long, default_value = "text", value_parser = choice::<Format>(&["text", "json"]))]
    format: Format,
    #[command(flatten)]
    logic: LogicFlags,

    /// Refuse to start on more frames than this
    #[arg(long, value_name = "N", default_value_t = Frames::default().max_frames, help_heading = "Limits")]
    max_frames: u64,
    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N", value_parser = flags::count, help_heading = "Limits")]
    jobs: Option<usize>,
    #[command(flatten)]
    timeout: Timeout,
}

impl Correspond {
    pub fn run(self) -> Outcome {
        let mut options = self.timeout.options();
        let mut frames = Frames::default();
        options.logic = self.logic.logic();
        options.threads = flags::jobs(self.jobs);
        frames.worlds = self.worlds;
        frames.degrees = self.degrees;
        frames.property = self.property;
        frames.max_frames = self.max_frames;
        self.formulas.each(options, (self.format, false), |job| {
            let (mut frames, count) = (frames.clone(), frames.count(&job.options().logic)?);
            if count > MANY {
                remark(
                    "note",
                    format!("there are {} frames to go through", HumanCount(count)),
                );
            }
            frames.progress = Progress::default();
            let work = || paragodel::correspond(&job.formula, &frames, &job.options());
            let mut found = under_a_bar(&frames.progress, count, work)?;
            found.name = job.name;
            let out = if self.format == Format::Json {
                found.to_json()
            } else {
                found.to_string()
            };
            Ok((Shown::Text(out + "\n"), found.reason.is_some()))
        })
    }
}

/// Does the work. If it takes a while and standard error is a terminal, a bar shows how far it is.
fn under_a_bar<T>(progress: &Progress, count: u64, work: impl FnOnce() -> T) -> T {
    let (working, finished) = mpsc::channel::<()>();
    std::thread::scope(|threads| {
        threads.spawn(move || {
            let template = "{bar:24} {human_pos}/{human_len} frames, {eta} left";
            let style =
                ProgressStyle::with_template(template).expect("the template is well formed");
            let bar = ProgressBar::new(count).with_style(style);
            while finished.recv_timeout(Duration::from_millis(200))
                == Err(RecvTimeoutError::Timeout)
            {
                bar.set_position(progress.done());
            }
            bar.finish_and_clear();
        });
        let _working = working;
        work()
    })
}
