//! How the tableau's search and the engine share a question.
//!
//! Most questions get their trees from a brief search. Where that fails, the branches may be
//! endless, or lost among premises that do not matter. So the engine is asked. If it has a
//! countermodel, there is no proof to look for. If it has none, it says which premises and frame
//! conditions the verdict needs, and the long search is given only those.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use paragodel_logic::assumptions::shell_word;
use paragodel_logic::conditions::{Conditions, Property};
use paragodel_logic::read::shortened;
use paragodel_logic::{Assumptions, Instant, Question, Stop, Verdict};
use paragodel_tableau::Failure;

use super::{TableauOptions, cause};
use crate::decide::search;
use crate::prepared::Prepared;
use crate::{Answer, Error, Formula, Model, Options};

type Trees = paragodel_tableau::Tableau;

/// With more premises than this, the engine is asked first, and may take all the time.
const FEW_PREMISES: usize = 24;
/// The engine's time for each line that the tableau may have, so that `--max-lines` bounds both.
const ENGINE_TIME_PER_LINE: Duration = Duration::from_millis(1);
/// The least time that the engine gets on that account.
const GLANCE: Duration = Duration::from_millis(250);
/// The engine gets one in this many parts of the time left, as the tableau may well succeed where
/// it does not.
const ENGINE_SHARE: u32 = 3;
/// A command longer than this is described, and not spelt out.
const LONGEST_COMMAND: usize = 400;

/// What came of a question.
#[derive(Clone, Debug)]
pub(super) enum Outcome {
    /// Every tree is closed.
    Closed,
    /// A branch is open, and has this model.
    Open(Model),
    /// No branch could be finished, but `prove` has a countermodel.
    Refuted(Box<Answer>),
    /// There is no tableau, for this reason.
    Unfinished(String),
}

/// Some of a question's frame conditions and premises.
struct Selection {
    frames: Conditions,
    /// The numbers of the premises, in increasing order.
    premises: Vec<usize>,
}

/// One question, in a call that began at `start`.
pub(super) struct Inquiry<'a> {
    pub formula: &'a Formula,
    pub assumptions: &'a Arc<Prepared>,
    pub shape: &'a TableauOptions,
    pub options: &'a Options,
    pub start: Instant,
}

impl Inquiry<'_> {
    pub fn run(&self) -> Result<(Trees, Outcome), Error> {
        let all = Selection {
            frames: self.assumptions.frames.clone(),
            premises: (0..self.assumptions.origins.len()).collect(),
        };
        // Without frame conditions and premises, every branch ends.
        let may_not_end = !self.assumptions.is_empty();
        let brief = self.has_few_premises().then(|| self.grow(&all, true));
        let brief = match brief.transpose()? {
            Some(trees) if trees.unfinished.is_empty() => return Ok(settled(trees)),
            Some(trees) if trees.countermodel.is_some() && may_not_end => {
                return Ok(settled(trees));
            }
            unfinished => unfinished,
        };
        let limits = self.engine_limits();
        let answer = search(
            Question::Prove,
            self.formula,
            self.assumptions,
            Instant::now(),
            &limits,
            None,
        )?;
        let needed = match answer.verdict() {
            Verdict::Valid if may_not_end => self.needed()?,
            _ => all,
        };
        let is_hopeless = answer.verdict() == Verdict::Invalid && may_not_end;
        let mut trees = match brief {
            Some(brief) if is_hopeless => brief,
            _ => self.grow(&needed, is_hopeless)?,
        };
        let stop = trees
            .unfinished
            .first()
            .map_or(Stop::Size, |&(_, stop)| stop);
        let outcome = match (trees.verdict(), answer.verdict()) {
            (Verdict::Valid, Verdict::Invalid) | (Verdict::Invalid, Verdict::Valid) => {
                return Err(Failure::Internal("`prove` has the opposite verdict".into()).into());
            }
            (Verdict::Valid | Verdict::Invalid, _) => return Ok(settled(trees)),
            (_, Verdict::Invalid) => {
                // A closed tree for the other support would only distract from the verdict.
                trees.trees.clear();
                self.refuted(answer, stop)
            }
            (_, verdict) => Outcome::Unfinished(self.reason(verdict, stop)),
        };
        Ok((trees, outcome))
    }

    fn has_few_premises(&self) -> bool {
        self.assumptions.origins.len() <= FEW_PREMISES
    }

    /// The options, with the time that one question to the engine may take.
    fn engine_limits(&self) -> Options {
        let mut options = self.options.since(self.start);
        options.model = true;
        options.smallest = false;
        if self.has_few_premises() {
            let lines = u32::try_from(self.shape.max_lines).unwrap_or(u32::MAX);
            let most = (ENGINE_TIME_PER_LINE * lines).max(GLANCE);
            options.timeout = Some(
                options
                    .timeout
                    .map_or(most, |left| most.min(left / ENGINE_SHARE)),
            );
        }
        options
    }

    /// The frame conditions and premises that the verdict `valid` needs.
    fn needed(&self) -> Result<Selection, Error> {
        let mut limits = self.engine_limits();
        if self.has_few_premises() {
            limits.timeout = limits.timeout.min(Some(GLANCE));
        }
        let theory = &self.assumptions.theory;
        let grounds = theory.grounds(Question::Prove, self.formula.inner(), &limits.settings()?)?;
        Ok(Selection {
            frames: grounds.frames,
            premises: grounds.premises,
        })
    }

    fn part(&self, selection: &Selection) -> Assumptions {
        self.assumptions
            .part(selection.frames.clone(), &selection.premises)
    }

    /// The trees that the search finds from these assumptions alone.
    fn grow(&self, selection: &Selection, brief: bool) -> Result<Trees, Error> {
        let (formula, logic) = (self.formula.inner(), &self.options.logic);
        let rest = self.options.since(self.start);
        let limits = paragodel_tableau::Options {
            full: self.shape.full,
            max_lines: self.shape.max_lines,
            brief,
            memory: self.options.memory,
            budget: rest.budget(),
            // The last third of the time is kept for checking the tree and writing it out.
            shorten_until: (rest.timeout)
                .and_then(|left| Instant::now().checked_add(left - left / 3)),
        };
        if selection.premises.len() > limits.max_lines.max(FEW_PREMISES) {
            // These alone are more lines than a branch may have.
            let mut trees = Trees::blank(formula, logic, &Assumptions::default());
            let stop = limits.budget.check().err().unwrap_or(Stop::Size);
            trees.unfinished.push((logic.supports()[0], stop));
            return Ok(trees);
        }
        let mut trees = Trees::new(formula, logic, &self.part(selection), &limits)?;
        self.label(&mut trees, &selection.premises);
        Ok(trees)
    }

    /// Calls each premise by its name, or if it has none of its own, by its place among those given.
    fn label(&self, trees: &mut Trees, numbers: &[usize]) {
        let globals = self.assumptions.global.len();
        // A premise must not pass for a rule, or for another premise.
        let rules = Property::ALL.map(Property::word).into_iter();
        let mut taken: HashSet<String> = rules
            .chain(["start", "crisp", "Euclidean"])
            .map(String::from)
            .collect();
        for (premise, &number) in trees.premises.iter_mut().zip(numbers) {
            let origin = &self.assumptions.origins[number];
            let name = origin.name.as_deref().map(shortened);
            let index = number.checked_sub(globals).unwrap_or(number);
            premise.label = match name.filter(|name| taken.insert(name.clone())) {
                Some(name) => name,
                None => premise.scope.label(index),
            };
            let place = origin.file.as_ref().zip(origin.line);
            premise.source = place.map(|(file, line)| format!("{file}:{line}"));
        }
    }

    /// The engine's countermodel, with a note of why it comes with no open branch.
    fn refuted(&self, mut answer: Answer, stop: Stop) -> Outcome {
        let why = match stop {
            Stop::Size if !self.assumptions.is_empty() => {
                "under frame conditions or premises a branch need not end".into()
            }
            _ => cause(stop, self.shape.max_lines),
        };
        let note = format!("this is the answer of `prove`; no open branch was finished, as {why}");
        answer.remark = Some(match answer.remark {
            Some(other) => format!("{note}; {other}"),
            None => note,
        });
        Outcome::Refuted(Box::new(answer))
    }

    /// Why there is no tableau, and how to get a certificate instead. `verdict` is the engine's.
    fn reason(&self, verdict: Verdict, stop: Stop) -> String {
        let mut reason = cause(stop, self.shape.max_lines);
        if verdict == Verdict::Valid {
            reason.insert_str(0, "`prove` finds it valid, but ");
        }
        let flags = self.assumptions.flags();
        let formula = shell_word(self.formula.text());
        let command = if flags.len() + formula.len() <= LONGEST_COMMAND {
            let logic = self.options.logic;
            format!("`paragodel prove --certificate proof.cert {logic}{flags} {formula}`")
        } else {
            "`paragodel prove --certificate proof.cert` on the same question".into()
        };
        format!("{reason}; {command} gives a proof of any size")
    }
}

/// The outcome of trees that have a verdict.
fn settled(trees: Trees) -> (Trees, Outcome) {
    let model = trees
        .countermodel
        .as_ref()
        .map(|found| Model::new(found.model.clone()));
    (trees, model.map_or(Outcome::Closed, Outcome::Open))
}
