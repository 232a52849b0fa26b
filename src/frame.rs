//! Validity on one frame.

use paragodel_frames::FrameError;
use paragodel_frames::validity::{Refutation, refute};
use paragodel_logic::{Instant, Question, Resolved, Verdict};

use crate::answer::Evidence;
use crate::evaluate::edgeless_agents;
use crate::{Answer, Error, ErrorKind, Formula, Model, Options};

const NO_VALUATION: &str =
    "the premises have no model on this frame, so every formula is valid under them";

/// Is the formula valid on the frame of this model, whatever the values of the variables?
///
/// The model's own values are ignored. If the verdict is `invalid`, the answer's model is the same
/// frame with a refuting valuation. To reach a limit is no error: the verdict is then `unknown`.
///
/// The frame must meet the frame conditions of `options`. Their premises narrow the valuations: a
/// global one holds at every world of the frame, and a local one at the world of the refutation.
///
/// ```
/// use paragodel::{ModelFile, Options, Verdict};
///
/// let model = ModelFile::read("a -> b: R+ = 1/2, R- = 1".as_bytes())?.model;
/// let on_frame = |text: &str| paragodel::frame(&text.parse()?, &model, &Options::default());
/// assert_eq!(on_frame("<>~~p -> ~~<>p")?.verdict(), Verdict::Valid);
/// assert_eq!(on_frame("^[]p -> []^p")?.world(), Some("a"));
/// # Ok::<(), paragodel::Error>(())
/// ```
pub fn frame(formula: &Formula, model: &Model, options: &Options) -> Result<Answer, Error> {
    let start = Instant::now();
    let assumptions = options.assumptions(formula)?;
    let settings = options.settings()?;
    let refuted = |formula| {
        refute(
            model.inner(),
            formula,
            &options.logic,
            &assumptions,
            &settings,
        )
    };
    let mut evidence = None;
    let mut remark = None;
    let zero = Formula::constant(false);
    let verdict = match refuted(formula.inner()) {
        Ok(None) => {
            // `0` fails wherever the premises hold.
            if assumptions.has_premises() && matches!(refuted(&zero), Ok(None)) {
                remark = Some(NO_VALUATION.into());
            }
            Verdict::Valid
        }
        Ok(Some(Refutation {
            model,
            world,
            value,
        })) => {
            evidence = options.model.then(|| Evidence {
                model: Model::new(model),
                world,
                value,
            });
            Verdict::Invalid
        }
        Err(FrameError::Stopped(stop)) => {
            remark = Some(stop.to_string());
            Verdict::Unknown
        }
        Err(failure) => return Err(failure.into()),
    };
    let mut warned = assumptions.doubted(formula);
    let resolved = Resolved::new(
        Question::Prove,
        &options.logic,
        &assumptions,
        formula.inner(),
    )?;
    if let Some(doubt) = edgeless_agents(model.inner(), &resolved.formula) {
        warned.warn(doubt);
    }
    Ok(Answer {
        on_frame: true,
        evidence,
        remark,
        elapsed: start.elapsed(),
        ..Answer::bare(Question::Prove, &warned, options, assumptions, verdict)
    })
}

#[doc(hidden)]
impl From<FrameError> for Error {
    fn from(failure: FrameError) -> Error {
        match failure {
            FrameError::Stopped(stop) => stop.into(),
            FrameError::Internal(_) => Error::new(ErrorKind::Internal, failure),
            FrameError::Logic(_) | FrameError::Frame(_) => Error::input(failure),
        }
    }
}
