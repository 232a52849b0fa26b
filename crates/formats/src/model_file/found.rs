//! What the readers of a model share, from its degrees to the model itself.

use std::ops::Range;

use paragodel_logic::Logic;
use paragodel_logic::model::{Model, WorldId};
use paragodel_logic::read::{Fault, Parsed};

use super::{agents, valuation};
use crate::Draft;
use crate::read::Warning;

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
    /// The model so far. The place of each edge and value is its offset in the text.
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
    pub fn finish(mut self, text: &str, logic: &Logic) -> Parsed<Loaded> {
        let mut warnings = self.warnings;
        if logic.is_mono() && self.draft.copy_plus_to_minus() {
            warnings.push(Warning::new(
                "no edge gives R⁻ and the logic has one relation, so R⁻ was taken to be R⁺",
            ));
        }
        if self.draft.world_count() == 0 {
            let fault = Fault::new(0..0, "the model has no world");
            return Err(fault.mend("a model needs at least one"));
        }
        let mut model = self.draft.finish().map_err(|conflict| {
            let [first, later] = conflict.places.map(|place| place as usize);
            let line = 1 + text[..first].matches('\n').count();
            Fault::new(later..later, conflict.cause)
                .mend(format!("keep this one or the one on line {line}"))
        })?;
        if self.lists_atoms {
            valuation::close(&mut model, logic).map_err(|cause| Fault::new(0..0, cause))?;
        }
        warnings.extend(valuation::unmentionable(&model));
        warnings.extend(agents::unmentionable(&model));
        Ok(Loaded {
            model,
            world: self.world,
            warnings,
        })
    }
}

/// The complaint against a file that holds a model already, and another at `span`.
pub fn second_model(span: Range<usize>) -> Fault {
    Fault::new(span, "this is a second model").mend("keep one answer in the file")
}
