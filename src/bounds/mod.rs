//! The exact range of a formula's truth and of its falsity, under premises.

mod scale;
mod search;
mod write;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use paragodel_logic::Instant;

use crate::answer::Evidence;
use crate::prepared::Prepared;
use crate::{
    Degree, Error, Formula, Logic, Model, Options, Question, Support, Value, Verdict, Why,
};
use scale::Side;
use search::{Halt, Search};

/// The range of each support of a formula, over the worlds that the premises allow.
///
/// The timeout is for the whole call. To reach a limit is no error: the verdict is then `unknown`.
///
/// ```
/// use paragodel::{Options, Support, Verdict};
///
/// let mut options = Options::default();
/// options.assume = vec!["0.7 -> rain".parse()?, "rain -> wet".parse()?];
/// let found = paragodel::bounds(&"wet".parse()?, &options)?;
/// let truth = found.range(Support::Truth).unwrap();
/// assert_eq!(truth.to_string(), "[7/10, 1]");
///
/// // That nothing passes an end is a verdict like any other, and has a certificate.
/// let low = &truth.low;
/// let (answer, certificate) = paragodel::certify(low.question, &low.formula, &options)?;
/// assert_eq!(answer.verdict(), Verdict::Valid);
/// paragodel::check(certificate.unwrap().as_bytes(), &options)?;
/// # Ok::<(), paragodel::Error>(())
/// ```
pub fn bounds(formula: &Formula, options: &Options) -> Result<Bounds, Error> {
    let start = Instant::now();
    let assumptions = options.assumptions(formula)?;
    let mut search = Search::new(formula, options, &assumptions, start);
    let (ranges, reason) = match search.ranges() {
        Ok(ranges) => (ranges, None),
        Err(Halt::Unknown(reason)) => (Vec::new(), Some(reason)),
        Err(Halt::Failed(error)) => return Err(error),
    };
    let mut bounds = Bounds {
        name: None,
        formula: assumptions.doubted(formula),
        logic: options.logic,
        assumptions: assumptions.clone(),
        ranges,
        reason,
        note: search.note,
        calls: search.calls,
        why: None,
        certificate: None,
        elapsed: start.elapsed(),
    };
    if options.why {
        bounds.give_reasons(start, options)?;
    }
    Ok(bounds)
}

/// The answer of [`bounds`]. It prints as the command line's text.
#[derive(Clone, Debug)]
pub struct Bounds {
    pub(crate) name: Option<String>,
    pub(crate) formula: Formula,
    logic: Logic,
    assumptions: Arc<Prepared>,
    /// One for each support that the logic asks about, or none if no world is allowed.
    ranges: Vec<(Support, Range)>,
    reason: Option<String>,
    note: Option<String>,
    calls: usize,
    /// The premises that clash, if no world is allowed.
    why: Option<Why>,
    /// The file that shows that no world is allowed.
    certificate: Option<PathBuf>,
    elapsed: Duration,
}

/// The degrees that one support takes. It prints as an interval, such as `(0, 7/10]`.
/// Not every degree between its ends need be taken.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Range {
    /// The infimum.
    pub low: End,
    /// The supremum.
    pub high: End,
}

/// One end of a [`Range`], with its evidence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct End {
    /// It is 0, 1, or half of a constant.
    pub degree: Degree,
    /// Whether some world has this very degree. If not, worlds come as near as one likes.
    pub reached: bool,
    /// What to ask of [`End::formula`], with the same options, to see that no world passes this
    /// end, nor reaches it if it is not reached. The answer is `valid` or `unsatisfiable`.
    pub question: Question,
    /// The comparison of the formula with the end.
    pub formula: Formula,
    /// What it rests on, if [`Options::why`] was set and it says more than that a degree is in [0, 1].
    pub why: Option<Why>,
    evidence: Option<Evidence>,
    certificate: Option<PathBuf>,
}

impl End {
    /// Whether it says no more than that a degree is in [0, 1].
    fn is_trivial(&self, side: Side) -> bool {
        let utmost = match side {
            Side::Low => Degree::ZERO,
            Side::High => Degree::ONE,
        };
        self.reached && self.degree == utmost
    }

    /// A model with a world at this end or, if it is not reached, short of it by less than any
    /// constant is. Degrees between two constants can be moved at will, so that one nears it.
    pub fn model(&self) -> Option<&Model> {
        self.evidence.as_ref().map(|evidence| &evidence.model)
    }

    /// That world of [`End::model`].
    pub fn world(&self) -> Option<&str> {
        let evidence = self.evidence.as_ref()?;
        Some(evidence.model.inner().name(evidence.world))
    }

    /// The value at [`End::world`] of the formula whose range this ends.
    pub fn value(&self) -> Option<&Value> {
        self.evidence.as_ref().map(|evidence| &evidence.value)
    }
}

impl Bounds {
    /// `bounded`, `unsatisfiable` if the premises allow no world, or `unknown`.
    pub fn verdict(&self) -> &'static str {
        match (&self.reason, self.ranges.is_empty()) {
            (Some(_), _) => Verdict::Unknown.word(),
            (None, true) => Verdict::Unsatisfiable.word(),
            (None, false) => "bounded",
        }
    }

    /// The range of a support, if the verdict is `bounded` and the logic asks about that support.
    pub fn range(&self, support: Support) -> Option<&Range> {
        let mut ranges = self.ranges.iter();
        ranges.find_map(|(own, range)| (*own == support).then_some(range))
    }

    /// Why the verdict is `unknown`.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// How many questions were put to the engine.
    pub fn calls(&self) -> usize {
        self.calls
    }

    /// The premises that clash, if the verdict is `unsatisfiable` and [`Options::why`] was set.
    pub fn why(&self) -> Option<&Why> {
        self.why.as_ref()
    }

    /// Whether the premises allow no world.
    fn is_empty(&self) -> bool {
        self.ranges.is_empty() && self.reason.is_none()
    }

    /// Finds what each end rests on, in a call that began at `start`.
    fn give_reasons(&mut self, start: Instant, options: &Options) -> Result<(), Error> {
        if self.is_empty() {
            self.why = Some(Why::of_clash(&self.assumptions, &options.since(start))?);
        }
        for (_, Range { low, high }) in &mut self.ranges {
            for (side, end) in [(Side::Low, low), (Side::High, high)] {
                if !end.is_trivial(side) {
                    let goal = end.formula.inner();
                    end.why = Some(Why::of(
                        end.question,
                        goal,
                        &self.assumptions,
                        &options.since(start),
                    )?);
                }
            }
        }
        Ok(())
    }

    /// Writes a certificate for each end, with a name such as `truth-low.cert` in place of the
    /// extension of `path`. If no world is allowed, `premises.cert` shows that.
    pub(crate) fn certify_to_files(&mut self, path: &Path, options: &Options) -> Result<(), Error> {
        let start = Instant::now();
        let is_empty = self.is_empty();
        let note = &mut self.note;
        let mut certify = |question, formula: &Formula, part: &str| {
            let path = path.with_extension(format!("{part}.cert"));
            let without_model = Options {
                model: false,
                why: false,
                ..options.since(start)
            };
            let answer = crate::certify_to_file(question, formula, &without_model, &path)?;
            if let Some(reason) = answer.reason() {
                *note = Some(format!("a certificate is missing, as {reason}"));
            }
            Ok::<_, Error>(answer.certificate)
        };
        if is_empty {
            let one = Formula::with_source(Formula::constant(true), self.formula.source().clone());
            self.certificate = certify(Question::Sat, &one, "premises")?;
        }
        for (support, range) in &mut self.ranges {
            for (side, end) in [(Side::Low, &mut range.low), (Side::High, &mut range.high)] {
                let part = format!("{support}-{}", side.word());
                end.certificate = certify(end.question, &end.formula, &part)?;
            }
        }
        Ok(())
    }

    /// Each end, with what it is an end of.
    fn ends(&self) -> impl Iterator<Item = (Support, Side, &End)> {
        self.ranges.iter().flat_map(|(support, range)| {
            [
                (*support, Side::Low, &range.low),
                (*support, Side::High, &range.high),
            ]
        })
    }
}

impl fmt::Display for Range {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let open = if self.low.reached { '[' } else { '(' };
        let close = if self.high.reached { ']' } else { ')' };
        write!(
            out,
            "{open}{}, {}{close}",
            self.low.degree, self.high.degree
        )
    }
}
