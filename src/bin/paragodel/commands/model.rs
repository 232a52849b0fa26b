//! `model dual`, `model split` and `model draw`.

use std::path::{Path, PathBuf};
use std::time::Instant;

use paragodel::{Error, Format, ModelFile, Options, latex_document};

use crate::batch::Formulas;
use crate::flags::{Timeout, check_document, choice};
use crate::terminal::{Failure, Outcome, Status, open, print, remark};

/// Make the dual or the splitting of a model, or draw it
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  paragodel prove '[]p -> []!<>p' | paragodel model draw - > model.svg"
)]
pub struct Model {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Swap R⁺ and R⁻, and turn each value (x, y) into (1 − y, 1 − x), as in Lemma 1
    #[command(
        after_help = "Example:\n  paragodel prove --crisp '[]p -> p' | paragodel model dual --for p"
    )]
    Dual {
        #[command(flatten)]
        flags: Flags,
        /// Turn this formula's variables too, even one that the model leaves out as (0, 0)
        #[arg(long = "for", value_name = "FORMULA", help_heading = None)]
        formula: Option<String>,
    },
    /// Copy worlds until no two are joined by both relations, as in Lemma 2
    #[command(
        after_help = "Example:\n  paragodel prove --mono '<>p -> p' | paragodel model split -"
    )]
    Split(Flags),
    /// Draw the model
    #[command(
        after_help = "Example:\n  paragodel prove '<>p -> p' | paragodel model draw - > model.svg"
    )]
    Draw(Flags),
}

#[derive(clap::Args)]
struct Flags {
    /// A model in JSON or as text, or an answer that holds one; `-` is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// How to write the model [default: svg for `draw`, else text]
    #[arg(long, value_parser = choice::<Format>(&["text", "json", "latex", "dot", "svg"]))]
    format: Option<Format>,
    /// With `--format latex`, write a whole document instead of a fragment
    #[arg(long)]
    document: bool,
    #[command(flatten)]
    timeout: Timeout,
}

impl Model {
    pub fn run(self) -> Outcome {
        match self.action {
            Action::Dual { flags, formula } => flags.run(Format::Text, |model, options| {
                if !model.is_crisp() {
                    remark(
                        "note",
                        "the model is not crisp, so Lemma 1 need not hold of its dual",
                    );
                }
                match formula {
                    Some(text) => model.dual_for(&text.parse()?, options),
                    None => model.dual(options),
                }
            }),
            Action::Split(flags) => flags.run(Format::Text, paragodel::Model::split),
            Action::Draw(flags) => flags.run(Format::Svg, |model, _| Ok(model.clone())),
        }
    }
}

impl Flags {
    fn run(
        self,
        usual: Format,
        make: impl FnOnce(&paragodel::Model, &Options) -> Result<paragodel::Model, Error>,
    ) -> Outcome {
        let format = self.format.unwrap_or(usual);
        let options = self.timeout.options();
        check_document(format, self.document)?;
        let file = load(&self.file)?;
        let start = Instant::now();
        let model = make(&file.model, &options)?;
        let out = model.render(format, file.world.as_deref(), &options.since(start))?;
        print(if self.document {
            latex_document(&out)
        } else {
            out
        })?;
        Ok(Status::Answered)
    }
}

/// Reads a model file, and passes on its warnings.
fn load(path: &Path) -> Result<ModelFile, Failure> {
    let file = ModelFile::read(open(path)?).map_err(Failure::in_file(path))?;
    file.warnings
        .iter()
        .for_each(|warning| remark("warning", warning));
    Ok(file)
}

/// [`load`], for a command that reads formulas too.
pub fn load_beside(path: &Path, formulas: &Formulas) -> Result<ModelFile, Failure> {
    if path == "-" && formulas.use_stdin() {
        return Err(Failure::usage(
            "the model is on standard input, so give the formula as an argument",
        ));
    }
    load(path)
}
