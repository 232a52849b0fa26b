//! Validity on one frame.

use std::time::Instant;

use paragodel_frames::Failure;
use paragodel_frames::validity::{Refutation, refute};
use paragodel_logic::{Question, Verdict};

use crate::answer::Evidence;
use crate::{Answer, Error, ErrorKind, Formula, Model, Options};

/// Is the formula valid on the frame of this model, whatever the values of the variables?
///
/// The model's own values are ignored. If the verdict is `invalid`, the answer's model is the same
/// frame with a refuting valuation. To reach a limit is no error: the verdict is then `unknown`.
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
    let found = refute(
        model.inner(),
        formula.inner(),
        &options.logic,
        &options.settings()?,
    );
    let (verdict, evidence, remark) = match found {
        Ok(None) => (Verdict::Valid, None, None),
        Ok(Some(Refutation {
            model,
            world,
            value,
        })) => {
            let evidence = options.model.then(|| Evidence {
                model: Model::new(model),
                world,
                value,
            });
            (Verdict::Invalid, evidence, None)
        }
        Err(Failure::Stopped(stop)) => (Verdict::Unknown, None, Some(stop.to_string())),
        Err(failure) => return Err(failure.into()),
    };
    Ok(Answer {
        name: None,
        formula: formula.clone(),
        question: Question::Prove,
        logic: options.logic,
        on_frame: true,
        verdict,
        evidence,
        remark,
        elapsed: start.elapsed(),
        stats: None,
        certificate: None,
    })
}

#[doc(hidden)]
impl From<Failure> for Error {
    fn from(failure: Failure) -> Error {
        match failure {
            Failure::Stopped(stop) => stop.into(),
            Failure::Internal(_) => Error::new(ErrorKind::Internal, failure),
            Failure::Logic(_) | Failure::Frame(_) => Error::input(failure),
        }
    }
}
