//! `translate`.

use paragodel::{Format, Translation};

use crate::batch::{Formulas, Shown};
use crate::flags::{Timeout, choice};
use crate::terminal::Outcome;

/// Apply one of the paper's reductions to a formula
#[derive(clap::Args)]
#[command(after_help = "Translations:
  nabla         A is valid in K just when this is valid with `--support truth`
  triangle      A is valid in K just when this is valid with `--support falsity`
  sat-to-valid  A is satisfiable just when this is not valid
  valid-to-sat  A is not valid just when this is satisfiable

Example:
  paragodel translate nabla '[]p -> p' | paragodel prove --support truth")]
pub struct Translate {
    /// The reduction
    #[arg(value_parser = choice::<Translation>(&["nabla", "triangle", "sat-to-valid", "valid-to-sat"]))]
    translation: Translation,
    #[command(flatten)]
    formulas: Formulas,
    /// How to write the result. The text is a formula file
    #[arg(long, default_value = "text", value_parser = choice::<Format>(&["text", "json", "latex"]))]
    format: Format,
    #[command(flatten)]
    timeout: Timeout,
}

impl Translate {
    pub fn run(self) -> Outcome {
        self.formulas
            .each(self.timeout.options(), (self.format, false), |job| {
                let mut translated =
                    paragodel::translate(&job.formula, self.translation, &job.options())?;
                translated.name = job.name;
                let line = match (self.format, &translated.name) {
                    (Format::Json, _) => translated.to_json(),
                    (Format::Latex, _) => format!("${}$", translated.formula.to_latex()),
                    (_, Some(name)) if job.named => format!("{name}: {}", translated.formula),
                    _ => translated.formula.to_string(),
                };
                Ok((Shown::Line(line), false))
            })
    }
}
