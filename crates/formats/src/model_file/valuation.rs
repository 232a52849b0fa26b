//! What text files and tables share in giving variables their values.

use paragodel_logic::model::Model;
use paragodel_logic::{Degree, Logic, System, Value};

use crate::read::{Warning, variable_name};

/// The most values that [`close`] writes out. They take 12 bytes each.
const MOST_VALUES: usize = 50_000_000;

/// Whether one degree says all that counts of a value: in K truth settles falsity, and KbiG has none.
pub(crate) fn has_one_support(logic: &Logic) -> bool {
    matches!(logic.system, System::K | System::Kbig)
}

/// The value that is as true as `truth`, and false for the rest.
pub(crate) fn of_truth(truth: Degree) -> Value {
    Value {
        falsity: truth.complement(),
        truth,
    }
}

/// The truth value that a word names, as Python, R, JSON and spreadsheets write it.
pub(crate) fn boolean(word: &str) -> Option<Degree> {
    [("true", Degree::ONE), ("false", Degree::ZERO)]
        .into_iter()
        .find_map(|(name, degree)| word.eq_ignore_ascii_case(name).then_some(degree))
}

/// Makes the variables of a model that lists true atoms false wherever they are not listed.
pub(crate) fn close(model: &mut Model, logic: &Logic) -> Result<(), &'static str> {
    let names: Vec<_> = model
        .valuations()
        .iter()
        .map(|given| given.name.clone())
        .collect();
    if names.len().saturating_mul(model.world_count()) <= MOST_VALUES {
        model.default_to(false, &names);
    } else if !has_one_support(logic) {
        // In those logics, evaluation takes a variable that is not given as false by itself.
        return Err("the model has too many false atoms to write out; give `--logic k`");
    }
    Ok(())
}

/// A warning if some of the model's variables have names that no formula can hold.
pub(crate) fn unmentionable(model: &Model) -> Option<Warning> {
    let names = model.valuations().iter().map(|given| &*given.name);
    Warning::listing(
        "no formula can mention these variables, whose names are reserved or not one word",
        names.filter(|name| variable_name(name).as_deref() != Some(name)),
    )
}
