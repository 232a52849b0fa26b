//! `check`.

use std::path::PathBuf;
use std::time::Duration;

use paragodel::{Format, Options, Verdict};

use crate::flags::{self, VERDICTS, choice};
use crate::terminal::{Failure, Outcome, Status, file_name, open, print, remark};

/// Check certificates, and say what each establishes
#[derive(clap::Args)]
#[command(after_help = "Example:
  paragodel prove --certificate k.cert '[](p -> q) -> []p -> []q'
  paragodel check k.cert")]
pub struct Check {
    /// A file written by `--certificate`, or `-` for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to write what is established
    #[arg(long, default_value = "text", value_parser = choice::<Format>(&["text", "json"]))]
    format: Format,
    /// Exit with status 1 if a certificate establishes another verdict
    #[arg(long, value_name = "VERDICT", value_parser = choice::<Verdict>(&VERDICTS[..4]))]
    expect: Option<Verdict>,
    /// The time for each certificate
    #[arg(long, value_name = "SECONDS", value_parser = flags::seconds)]
    timeout: Option<Duration>,
}

impl Check {
    pub fn run(self) -> Outcome {
        let mut options = Options::default();
        options.timeout = self.timeout;
        let mut status = Status::Answered;
        for path in &self.files {
            let name = file_name(path);
            let checked = open(path)
                .and_then(|file| paragodel::check(file, &options).map_err(Failure::in_file(path)));
            let text = match (&checked, self.format) {
                (Ok(claim), Format::Json) => claim.to_json(&name) + "\n",
                (Err(Failure::Error(error, _)), Format::Json) => error.to_json(&name) + "\n",
                (Ok(claim), _) if self.files.len() > 1 => format!("{name}: {claim}\n"),
                (Ok(claim), _) => format!("{claim}\n"),
                (Err(_), _) => String::new(),
            };
            status = status.max(match (checked, self.expect) {
                (Ok(claim), Some(expected)) if claim.verdict != expected => {
                    remark(
                        "unexpected",
                        format!("{name} shows {}, not {expected}", claim.verdict),
                    );
                    Status::Contradicted
                }
                (Ok(_), _) => Status::Answered,
                (Err(failure), _) => failure.report(),
            });
            match print(text) {
                Err(Failure::ClosedPipe) => break,
                other => other?,
            }
        }
        Ok(status)
    }
}
