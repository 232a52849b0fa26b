//! A verdict with its evidence.
//!
//! Writing an answer never changes its verdict: a model that cannot be written within the limits
//! gives way to a note.

mod figure;
mod json;
mod saved;
mod szs;
pub(crate) mod text;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use paragodel_engine::{Finding, Omission, Outcome};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Logic, Question, Stop, Support, System, Value, Verdict};

pub use saved::SavedAnswer;

use crate::format::{describe_under, rests_on_branching_under};
use crate::prepared::Prepared;
use crate::{Format, Formula, Model, Options, Picture, Why};

/// The answer to a [`Question`] about a formula. It prints as the command line's text.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) name: Option<String>,
    pub(crate) formula: Formula,
    pub(crate) question: Question,
    pub(crate) logic: Logic,
    /// Those of the options, and those of the formula's file.
    pub(crate) assumptions: Arc<Prepared>,
    /// Whether a picture has also the edges that the frame conditions imply.
    pub(crate) all_edges: bool,
    /// Whether the verdict is about one frame, and not all those of the logic.
    pub(crate) on_frame: bool,
    pub(crate) verdict: Verdict,
    pub(crate) evidence: Option<Evidence>,
    /// Why the verdict is `unknown`, or else the note.
    pub(crate) remark: Option<String>,
    pub(crate) why: Option<Why>,
    pub(crate) certificate: Option<PathBuf>,
    pub(crate) elapsed: Duration,
    pub(crate) stats: Option<Stats>,
}

/// A model, and a world of it at which the formula has a value that settles the question.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    pub(crate) model: Model,
    pub(crate) world: WorldId,
    pub(crate) value: Value,
}

/// Where the work of a search went. The names may change from release to release.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stats {
    /// How often each thing was done.
    pub counts: Vec<(&'static str, u64)>,
    /// How long each phase took.
    pub times: Vec<(&'static str, Duration)>,
}

impl Answer {
    /// An answer that has only its verdict.
    pub(crate) fn bare(
        question: Question,
        formula: &Formula,
        options: &Options,
        assumptions: Arc<Prepared>,
        verdict: Verdict,
    ) -> Answer {
        Answer {
            name: None,
            formula: formula.clone(),
            question,
            logic: options.logic,
            assumptions,
            all_edges: options.all_edges,
            on_frame: false,
            verdict,
            evidence: None,
            remark: None,
            why: None,
            certificate: None,
            elapsed: Duration::ZERO,
            stats: None,
        }
    }

    /// The answer that the engine's outcome gives.
    pub(crate) fn new(
        question: Question,
        formula: &Formula,
        options: &Options,
        assumptions: Arc<Prepared>,
        outcome: Outcome,
    ) -> Answer {
        let found = question.verdict(true);
        let (verdict, evidence, remark) = match outcome.finding {
            Finding::Model { model, value, note } => {
                let evidence = Evidence {
                    model: Model::new(model),
                    world: WorldId(0),
                    value,
                };
                (found, Some(evidence), note)
            }
            Finding::ModelOmitted(Omission::NotAsked) => (found, None, None),
            Finding::ModelOmitted(Omission::TooLarge) => {
                let limit = options.model_limit;
                let s = crate::format::plural(limit as u64);
                let why = format!("it passes the size limit of {limit} world{s} (`--model-limit`)");
                (found, None, Some(left_out(why)))
            }
            Finding::ModelOmitted(Omission::Stopped(stop)) => (found, None, Some(left_out(stop))),
            Finding::Nothing => (question.verdict(false), None, None),
            Finding::Undecided(reason) => (Verdict::Unknown, None, Some(reason.to_string())),
            Finding::Stopped(stop) => (Verdict::Unknown, None, Some(stop.to_string())),
        };
        let stats = &outcome.stats;
        let stats = options.stats.then(|| Stats {
            counts: stats.counts(),
            times: stats.times(),
        });
        Answer {
            evidence,
            remark,
            stats,
            ..Answer::bare(question, formula, options, assumptions, verdict)
        }
    }

    /// This answer under the name of its problem.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Answer {
        Answer {
            name: Some(name.into()),
            ..self
        }
    }

    /// The name of the problem, if it was [given](Answer::named) one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The formula.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// What was asked.
    pub fn question(&self) -> Question {
        self.question
    }

    /// The logic in which it was asked.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// The flags that ask the same question again, quoted for a POSIX shell: the logic, and each
    /// frame condition and premise, wherever it came from.
    pub fn flags(&self) -> String {
        format!("{}{}", self.logic, self.assumptions.flags())
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The countermodel, or the model. The evaluator has checked it against the formula, the
    /// premises and the frame conditions.
    pub fn model(&self) -> Option<&Model> {
        self.evidence.as_ref().map(|evidence| &evidence.model)
    }

    /// The world of [`Answer::model`] at which the formula fails, or holds.
    pub fn world(&self) -> Option<&str> {
        self.evidence
            .as_ref()
            .map(|evidence| evidence.model.inner().name(evidence.world))
    }

    /// The formula's value at [`Answer::world`].
    pub fn value(&self) -> Option<&Value> {
        self.evidence.as_ref().map(|evidence| &evidence.value)
    }

    /// The supports, among those asked about, on which the countermodel makes the formula fail.
    pub fn fails(&self) -> Vec<Support> {
        self.value()
            .map(|value| failing(value, &self.logic))
            .unwrap_or_default()
    }

    /// Why the verdict is `unknown`.
    pub fn reason(&self) -> Option<&str> {
        self.remark
            .as_deref()
            .filter(|_| self.verdict == Verdict::Unknown)
    }

    /// Why a model or a certificate that was asked for is missing, how far the search for the
    /// smallest model went if it did not finish, or that the premises have no model.
    pub fn note(&self) -> Option<&str> {
        self.remark
            .as_deref()
            .filter(|_| self.verdict != Verdict::Unknown)
    }

    /// What a verdict of `valid` or `unsatisfiable` rests on, if [`Options::why`] was set.
    pub fn why(&self) -> Option<&Why> {
        self.why.as_ref()
    }

    /// The file that [`certify_to_file`](crate::certify_to_file) wrote, if it wrote one.
    pub fn certificate(&self) -> Option<&Path> {
        self.certificate.as_deref()
    }

    /// How long the search took.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// Where the work went, if [`Options::stats`] was set.
    pub fn stats(&self) -> Option<&Stats> {
        self.stats.as_ref()
    }

    /// The line that `--format json` prints, without its line end.
    pub fn to_json(&self) -> String {
        let mut line = self.render(Format::Json, &Options::default());
        line.pop();
        line
    }

    /// The answer as the command line prints it, within the time that `options` allow.
    pub fn render(&self, format: Format, options: &Options) -> String {
        self.within(options, |answer, budget| match format {
            Format::Text => text::write(answer, budget),
            Format::Json => json::write(answer, budget),
            Format::Latex => figure::latex(answer, options, budget),
            Format::Dot => figure::dot(answer, options, budget),
            Format::Svg => figure::svg(answer, options, budget).map(|picture| picture.to_string()),
        })
    }

    /// The answer as a picture, to be [collected](Picture::from_iter) with others.
    pub fn picture(&self, options: &Options) -> Picture {
        self.within(options, |answer, budget| {
            figure::svg(answer, options, budget)
        })
    }

    /// What `write` makes of this answer, or of this answer without its model if that fails.
    fn within<T>(
        &self,
        options: &Options,
        write: impl Fn(&Answer, &Budget) -> Result<T, Unwritten>,
    ) -> T {
        write(self, &options.budget_for_writing()).unwrap_or_else(|Unwritten(why)| {
            let bare = Answer {
                evidence: None,
                remark: Some(left_out(why)),
                ..self.clone()
            };
            write(&bare, &Budget::default()).expect("only a model can fail to be written")
        })
    }

    /// Whether the verdict might change under `--branching any`. One about a given frame cannot.
    pub(crate) fn rests_on_branching(&self) -> bool {
        !self.on_frame
            && rests_on_branching_under(
                self.verdict,
                &self.formula,
                &self.logic,
                self.assumptions.is_modal(),
            )
    }

    fn logic_in_words(&self) -> String {
        describe_under(&self.logic, &self.assumptions, self.rests_on_branching())
    }

    /// The verdict in words, with `logic` and the world and value as `show` sets them.
    fn sentence(&self, logic: &str, show: impl Fn(&str, &Value) -> [String; 2]) -> String {
        let place = if self.on_frame {
            "on this frame in"
        } else {
            "in"
        };
        let mut sentence = format!("{} {place} {logic}", self.verdict);
        if let (Some(world), Some(value)) = (self.world(), self.value()) {
            let [world, value] = show(world, value);
            sentence += &format!(": at {world} its value is {value}");
            sentence += match self.fails()[..] {
                _ if matches!(self.logic.system, System::K | System::Kbig) => "",
                [] => "",
                [Support::Truth] => ", so it fails on truth",
                [Support::Falsity] => ", so it fails on falsity",
                _ => ", so it fails on truth and on falsity",
            };
        } else if let Some(reason) = self.reason() {
            sentence += &format!(": {reason}");
        }
        sentence
    }
}

/// The supports that the logic asks about, and on which this value falls short.
pub(crate) fn failing(value: &Value, logic: &Logic) -> Vec<Support> {
    logic
        .supports()
        .iter()
        .copied()
        .filter(|&support| !value.holds(support))
        .collect()
}

fn left_out(why: impl fmt::Display) -> String {
    format!("the model is left out, as {why}")
}

/// Why a model could not be written.
#[derive(Debug)]
struct Unwritten(String);

impl From<Stop> for Unwritten {
    fn from(stop: Stop) -> Self {
        Unwritten(stop.to_string())
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.render(Format::Text, &Options::default()).trim_end())
    }
}

/// A line for each count, then one for each phase.
impl fmt::Display for Stats {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, count) in &self.counts {
            writeln!(out, "  {:<16}{count:>12}", name.replace('_', " "))?;
        }
        for (name, time) in &self.times {
            writeln!(
                out,
                "  {:<16}{:>12.6} s",
                name.replace('_', " "),
                time.as_secs_f64()
            )?;
        }
        Ok(())
    }
}
