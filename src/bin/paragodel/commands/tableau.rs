//! `tableau`.

use paragodel::{Branching, Format, TableauOptions, Verdict};

use crate::batch::{Formulas, Shown};
use crate::flags::{self, LogicFlags, Timeout, choice};
use crate::terminal::Outcome;

/// Show the paper's constraint tableau: a proof to read, or an open branch and its countermodel
#[derive(clap::Args)]
#[command(after_help = "Examples:
  paragodel tableau --format latex --document '[](p -> q) -> []p -> []q' > k.tex
  paragodel tableau '[]p -> []!<>p'")]
pub struct Tableau {
    #[command(flatten)]
    formulas: Formulas,
    #[command(flatten)]
    logic: LogicFlags,

    /// How to write the tableau
    #[arg(long, default_value = "text", help_heading = "Output")]
    #[arg(value_parser = choice::<Format>(&["text", "json", "latex", "svg"]))]
    format: Format,
    /// With `--format latex`, write a whole document instead of a fragment
    #[arg(long, help_heading = "Output")]
    document: bool,
    /// Keep the lines that no closure uses
    #[arg(long, help_heading = "Output")]
    full: bool,

    /// Give up on a tableau with more lines than this
    #[arg(long, value_name = "N", value_parser = flags::count, help_heading = "Limits")]
    #[arg(default_value_t = TableauOptions::default().max_lines)]
    max_lines: usize,
    #[command(flatten)]
    timeout: Timeout,
}

impl Tableau {
    pub fn run(self) -> Outcome {
        let mut options = self.timeout.options();
        let mut shape = TableauOptions::default();
        options.logic = self.logic.logic();
        shape.full = self.full;
        shape.max_lines = self.max_lines;
        if options.logic.branching == Branching::Any {
            // The library refuses this for any formula. Once is enough, and before any input is read.
            paragodel::tableau(&"1".parse()?, &shape, &options)?;
        }
        self.formulas
            .each(options, (self.format, self.document), |job| {
                let mut tableau = paragodel::tableau(&job.formula, &shape, &job.options())?;
                if let Some(name) = &job.name {
                    tableau = tableau.named(name);
                }
                let shown = match self.format {
                    Format::Svg => Shown::Picture(tableau.picture(&job.options())?),
                    format => Shown::Text(tableau.render(format, &job.options())?),
                };
                Ok((shown, tableau.verdict() == Verdict::Unknown))
            })
    }
}
