//! What the readers of a model share, from its degrees to the model itself.

use super::{Draft, Model, Warning, WorldId};
use crate::degree::Degree;
use crate::read::{Fault, Parsed, not_unicode};

/// The help for an answer that was given in place of a model, and holds none.
pub const WHICH_ANSWERS: &str =
    "an answer has a model if it is `invalid` or `satisfiable`, unless `--no-model` was given";

/// A model as read from a file.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// The model.
    pub model: Model,
    /// The world in question, if the file is a JSON answer that names one.
    pub world: Option<WorldId>,
    /// What looked like slips.
    pub warnings: Vec<Warning>,
}

/// What a reader found, before repeats are looked for.
#[derive(Default)]
pub struct Found {
    /// The model so far.
    pub draft: Draft,
    /// The world in question.
    pub world: Option<WorldId>,
    /// What looked like slips.
    pub warnings: Vec<Warning>,
}

impl Found {
    /// The model, unless it is empty or `text` gives one thing in two ways.
    pub fn finish(self, text: &str) -> Parsed<Loaded> {
        let Found {
            draft,
            world,
            mut warnings,
        } = self;
        if draft.world_count() == 0 {
            return Err(
                Fault::new(0..0, "the model has no world").mend("a model needs at least one")
            );
        }
        let model = draft.finish().map_err(|conflict| {
            let [first, later] = conflict.places.map(|place| place as usize);
            let line = 1 + text[..first].matches('\n').count();
            Fault::new(later..later, conflict.cause)
                .mend(format!("keep this one or the one on line {line}"))
        })?;
        warnings.extend(model.unmentionable());
        Ok(Loaded {
            model,
            world,
            warnings,
        })
    }
}

/// Reads the degree written at `span`.
pub fn degree(written: &str, span: std::ops::Range<usize>) -> Parsed<Degree> {
    written
        .parse()
        .map_err(|error: crate::degree::DegreeError| Fault::new(span, error.to_string()))
}

/// Fails if the name written at `start` holds bytes that could not be decoded.
pub fn decoded(written: &str, start: usize) -> Parsed<()> {
    let bad = written.match_indices(char::REPLACEMENT_CHARACTER).next();
    bad.map_or(Ok(()), |(at, found)| {
        Err(not_unicode(start + at..start + at + found.len()))
    })
}
