//! `define`.

use std::path::PathBuf;

use paragodel::{Definability, Format, Modality};

use super::model::load_beside;
use crate::batch::{Formulas, Shown};
use crate::flags::{Timeout, choice};
use crate::terminal::{Failure, Outcome, remark};

/// Find a formula without one modality that has the same value at a world, or show there is none
#[derive(clap::Args)]
#[command(after_help = "Example:
  paragodel define '[]p' --model examples/paper/model-a.txt --world w0 --without box")]
pub struct Define {
    #[command(flatten)]
    formulas: Formulas,
    /// A model in JSON or as text, or an answer that holds one; `-` is standard input
    #[arg(long, value_name = "FILE")]
    model: PathBuf,
    /// The world [default: the one that the answer in the model file is about]
    #[arg(long, value_name = "NAME")]
    world: Option<String>,
    /// The modality to do without
    #[arg(long, value_name = "MODALITY", value_parser = choice::<Modality>(&["box", "dia"]))]
    without: Modality,
    /// How to write the answer
    #[arg(long, default_value = "text", value_parser = choice::<Format>(&["text", "json"]))]
    format: Format,
    #[command(flatten)]
    timeout: Timeout,
}

impl Define {
    pub fn run(self) -> Outcome {
        let file = load_beside(&self.model, &self.formulas)?;
        let world = self.world.or(file.world);
        let world = world.ok_or_else(|| Failure::usage("say which world with `--world NAME`"))?;
        self.formulas
            .each(self.timeout.options(), (self.format, false), |job| {
                let mut found = paragodel::define(
                    &job.formula,
                    &file.model,
                    &world,
                    self.without,
                    &job.options(),
                )?;
                found
                    .warnings()
                    .iter()
                    .for_each(|warning| remark("warning", warning));
                if let Some(name) = job.name {
                    found = found.named(name);
                }
                let out = if self.format == Format::Json {
                    found.to_json()
                } else {
                    found.to_string()
                };
                Ok((
                    Shown::Text(out + "\n"),
                    found.verdict() == Definability::Unknown,
                ))
            })
    }
}
