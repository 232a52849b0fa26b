//! What the readers of a model share, from its degrees to the model itself.

use paragodel_logic::Logic;
use paragodel_logic::degree::{Degree, DegreeError};
use paragodel_logic::model::{Model, WorldId};
use paragodel_logic::read::{Fault, Parsed};

use super::{agents, valuation};
use crate::Draft;
use crate::read::{Warning, not_unicode};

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
pub struct Found {
    /// The model so far.
    pub draft: Draft,
    /// The world in question.
    pub world: Option<WorldId>,
    /// What looked like slips.
    pub warnings: Vec<Warning>,
    /// Whether the worlds list their true atoms, so that the others are false.
    pub lists_atoms: bool,
}

impl Found {
    /// The model, unless it is empty or `text` gives one thing in two ways.
    pub fn finish(self, text: &str, logic: &Logic) -> Parsed<Loaded> {
        let Found {
            mut draft,
            world,
            mut warnings,
            lists_atoms,
        } = self;
        if logic.is_mono() && draft.copy_plus_to_minus() {
            warnings.push(Warning::new(
                "no edge gives R⁻ and the logic has one relation, so R⁻ was taken to be R⁺",
            ));
        }
        let mut model = draft.finish_in(text)?;
        if lists_atoms {
            valuation::close(&mut model, logic).map_err(|cause| Fault::new(0..0, cause))?;
        }
        warnings.extend(valuation::unmentionable(&model));
        warnings.extend(agents::unmentionable(&model));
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
        .map_err(|error: DegreeError| Fault::new(span, error.to_string()))
}

/// Fails if the name written at `start` holds bytes that could not be decoded.
pub fn decoded(written: &str, start: usize) -> Parsed<()> {
    let bad = written.match_indices(char::REPLACEMENT_CHARACTER).next();
    bad.map_or(Ok(()), |(at, found)| {
        Err(not_unicode(start + at..start + at + found.len()))
    })
}
