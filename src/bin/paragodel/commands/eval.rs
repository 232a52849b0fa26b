//! `eval`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use paragodel::{Formula, Model, ModelFile, Options, Tables};

use crate::flags;
use crate::terminal::{Failure, Outcome, Status, open, print, remark};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Layout {
    Text,
    Json,
    Csv,
}

/// Give a formula's value at each world of a model
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("source").required(true).args(["model", "edges"]))]
#[command(after_help = "Examples:
  paragodel prove '[]p -> p' | paragodel eval '[]p' --model - --explain
  paragodel eval '<>honest' --edges ratings.csv --signed 10 --values reports.csv --format csv")]
pub struct Eval {
    /// The formula, in single quotes
    formula: String,
    /// A model in JSON or as text, such as an answer of `prove`; `-` is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["values", "signed", "encoding"])]
    model: Option<PathBuf>,
    /// A table with the columns from,to,plus,minus
    #[arg(long, value_name = "CSV")]
    edges: Option<PathBuf>,
    /// A table with the columns world,variable,truth,falsity
    #[arg(long, value_name = "CSV")]
    values: Option<PathBuf>,
    /// The edges are from,to,rating: rating/MAX is R⁺ if positive, and R⁻ if negative
    #[arg(long, value_name = "MAX", allow_negative_numbers = true)]
    signed: Option<String>,
    /// The code page of a table that is not Unicode, such as windows-1250 [default: a guess]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Give the value at this world only
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    world: Option<String>,
    /// Show each subformula's value, and the successor that sets each inf and sup, at `--world`
    /// or else at the first world
    #[arg(long)]
    explain: bool,
    /// How to write the values
    #[arg(long, default_value = "text")]
    format: Layout,
    /// The time for loading tables and evaluating
    #[arg(long, value_name = "SECONDS", value_parser = flags::seconds)]
    timeout: Option<Duration>,
    /// Say on standard error how long loading, evaluating and writing took
    #[arg(long, conflicts_with = "explain")]
    stats: bool,
}

impl Eval {
    pub fn run(self) -> Outcome {
        if self.explain && self.format == Layout::Csv {
            return Err(Failure::usage(
                "an explanation is no table: use `--format text` or `--format json`",
            ));
        }
        let start = Instant::now();
        let mut options = Options::default();
        options.timeout = self.timeout;
        let formula: Formula = self.formula.parse()?;
        let ModelFile {
            model,
            world,
            warnings,
            ..
        } = self.load(&options)?;
        warn(warnings);
        let loaded = Instant::now();
        let options = options.since(start);
        if self.explain {
            return self.explain(&model, &formula, world.as_deref(), &options);
        }
        let evaluation = match &self.world {
            Some(world) => model.evaluate_at(&formula, world, &options),
            None => model.evaluate(&formula, &options),
        }?;
        let evaluated = Instant::now();
        warn(evaluation.warnings());
        let mut out = io::stdout().lock();
        match self.format {
            Layout::Text => evaluation.write_text(&mut out),
            Layout::Json => evaluation.write_json(&mut out),
            Layout::Csv => evaluation.write_csv(&mut out),
        }?;
        out.flush()?;
        if self.stats {
            let stats = serde_json::json!({
                "load_seconds": (loaded - start).as_secs_f64(),
                "evaluate_seconds": (evaluated - loaded).as_secs_f64(),
                "write_seconds": evaluated.elapsed().as_secs_f64(),
            });
            let _ = writeln!(io::stderr(), "{stats}");
        }
        Ok(Status::Answered)
    }

    fn load(&self, options: &Options) -> Result<ModelFile, Failure> {
        let Some(edges) = &self.edges else {
            let path = self
                .model
                .as_deref()
                .expect("one of `--model` and `--edges` is required");
            return ModelFile::read(open(path)?).map_err(Failure::in_file(path));
        };
        if edges == "-" && self.values.as_deref() == Some(Path::new("-")) {
            return Err(Failure::usage(
                "only one of the tables can come from standard input",
            ));
        }
        let mut tables = Tables::new(open(edges)?);
        if let Some(values) = &self.values {
            tables = tables.values(open(values)?);
        }
        if let Some(max) = &self.signed {
            tables = tables.signed(max);
        }
        if let Some(label) = &self.encoding {
            tables = tables.encoding(label);
        }
        Ok(tables.read(options)?)
    }

    fn explain(
        &self,
        model: &Model,
        formula: &Formula,
        in_question: Option<&str>,
        options: &Options,
    ) -> Outcome {
        let world = self
            .world
            .as_deref()
            .or(in_question)
            .or(model.worlds().next());
        let explanation = model.explain(formula, world.unwrap_or_default(), options)?;
        warn(explanation.warnings());
        print(match self.format {
            Layout::Json => explanation.to_json() + "\n",
            _ => explanation.to_string(),
        })?;
        Ok(Status::Answered)
    }
}

fn warn(warnings: Vec<String>) {
    warnings
        .iter()
        .for_each(|warning| remark("warning", warning));
}
