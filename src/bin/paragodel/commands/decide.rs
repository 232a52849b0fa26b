//! `prove` and `sat`.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use paragodel::{Options, Question, Verdict};

use crate::batch::{Batch, Destination, Source};
use crate::flags::{self, AnswerFlags, LogicFlags, Timeout, choice};
use crate::terminal::{Failure, Outcome};

/// Decide whether formulas are valid, and show a countermodel to each that is not
#[derive(clap::Args)]
#[command(after_help = "Examples:
  paragodel prove --logic k --timeout 10 -f problems.txt
  paragodel prove '[]p -> []!<>p'")]
pub struct Prove {
    #[command(flatten)]
    flags: Flags,
}

/// Decide whether formulas are satisfiable, and show a model of each that is
#[derive(clap::Args)]
#[command(after_help = "Example:\n  paragodel sat '<>p & <>!p'")]
pub struct Sat {
    #[command(flatten)]
    flags: Flags,
}

impl Prove {
    pub fn run(self) -> Outcome {
        self.flags.run(Question::Prove)
    }
}

impl Sat {
    pub fn run(self) -> Outcome {
        self.flags.run(Question::Sat)
    }
}

#[derive(clap::Args)]
struct Flags {
    /// A formula in ASCII, Unicode or LaTeX. With no formula and no file, standard input is read
    formula: Option<String>,
    /// A file with one problem a line, or in LWB, InToHyLo, KSP or TPTP format. May be repeated
    #[arg(short, long, value_name = "FILE")]
    file: Vec<PathBuf>,

    #[command(flatten)]
    logic: LogicFlags,

    #[command(flatten)]
    answers: AnswerFlags,
    /// Exit with status 1 if any problem gets another verdict
    #[arg(long, value_name = "VERDICT", help_heading = "Output")]
    #[arg(value_parser = choice::<Verdict>(flags::VERDICTS))]
    expect: Option<Verdict>,
    /// Write a certificate of the one problem's verdict, for `paragodel check`
    #[arg(
        long,
        value_name = "FILE",
        conflicts_with = "certificates",
        help_heading = "Output"
    )]
    certificate: Option<PathBuf>,
    /// Write a certificate for each problem, under the problem's name
    #[arg(long, value_name = "FOLDER", help_heading = "Output")]
    certificates: Option<PathBuf>,
    /// Show where the work went
    #[arg(long, help_heading = "Output")]
    stats: bool,

    #[command(flatten)]
    timeout: Timeout,
    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N", value_parser = flags::count, help_heading = "Limits")]
    jobs: Option<usize>,
    /// The memory for searching, shared among the jobs
    #[arg(long, value_name = "MB", value_parser = flags::count, help_heading = "Limits")]
    memory: Option<usize>,
    /// Leave out a model with more worlds than this. The verdict stands
    #[arg(long, value_name = "WORLDS", value_parser = flags::count, help_heading = "Limits")]
    #[arg(default_value = "100000")]
    model_limit: usize,
    /// Turn off one of the engine's optimisations. May be repeated
    #[arg(
        long,
        value_name = "NAME",
        value_delimiter = ',',
        help_heading = "Limits"
    )]
    #[arg(value_parser = PossibleValuesParser::new(Options::optimisations()))]
    without: Vec<String>,
}

impl Flags {
    fn run(self, question: Question) -> Outcome {
        let [found, none] = [true, false].map(|found| question.verdict(found));
        if let Some(other) = self
            .expect
            .filter(|v| ![found, none, Verdict::Unknown].contains(v))
        {
            let message =
                format!("`{question}` never says `{other}`: expect `{none}` or `{found}`");
            return Err(Failure::usage(message));
        }
        let AnswerFlags {
            format,
            document,
            no_model,
        } = self.answers;
        let mut options = self.timeout.options();
        options.logic = self.logic.logic();
        options.model = !no_model;
        options.model_limit = self.model_limit;
        options.memory = self
            .memory
            .map(|megabytes| megabytes.saturating_mul(1 << 20));
        options.threads = flags::jobs(self.jobs);
        options.stats = self.stats;
        options.without = self.without;

        let certificates = self
            .certificate
            .map(Destination::File)
            .or(self.certificates.map(Destination::Folder));
        let batch = Batch {
            question,
            options,
            format,
            document,
            expect: self.expect,
        };
        batch.run(&Source::all(self.formula, self.file), certificates)
    }
}
