//! `frame`.

use std::path::PathBuf;

use paragodel::{Format, Verdict};

use super::model::load_beside;
use crate::batch::{Formulas, Shown};
use crate::flags::{AnswerFlags, LogicFlags, Timeout};
use crate::terminal::Outcome;

/// Decide whether a formula is valid on one frame, under every valuation
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  echo 'a -> b: R+ = 1/2' | paragodel frame '^[]p -> []^p' --model -"
)]
pub struct Frame {
    #[command(flatten)]
    formulas: Formulas,
    /// A model in JSON or as text, whose values are ignored; `-` is standard input
    #[arg(long, value_name = "FILE")]
    model: PathBuf,
    #[command(flatten)]
    logic: LogicFlags,

    #[command(flatten)]
    answers: AnswerFlags,
    #[command(flatten)]
    timeout: Timeout,
}

impl Frame {
    pub fn run(self) -> Outcome {
        let mut options = self.timeout.options();
        let file = load_beside(&self.model, &self.formulas)?;
        let AnswerFlags {
            format,
            document,
            no_model,
        } = self.answers;
        options.logic = self.logic.logic();
        options.model = !no_model;
        self.formulas.each(options, (format, document), |job| {
            let mut answer = paragodel::frame(&job.formula, &file.model, &job.options())?;
            if let Some(name) = &job.name {
                answer = answer.named(name);
            }
            let shown = match format {
                Format::Svg => Shown::Picture(answer.picture(&job.options())),
                format => Shown::Text(answer.render(format, &job.options())),
            };
            Ok((shown, answer.verdict() == Verdict::Unknown))
        })
    }
}
