//! The threads that read millions of rows turn their degrees into *handles*: numbers that stand for
//! a degree until the model is finished.

use paragodel_logic::Degree;

use crate::Draft;
use crate::draft::codes::{self, LISTED};

/// Gives out handles away from the draft. A count of millionths, up to a million, is always the
/// handle of that degree.
#[derive(Debug, Default)]
pub struct Handles(Vec<Degree>);

impl Handles {
    /// The handle of a degree. It must be [handed over](Handles::hand_over) before a draft uses it.
    pub fn of(&mut self, degree: Degree) -> u32 {
        codes::code(degree, &mut self.0)
    }

    /// Gives the degrees to the draft, and rewrites the handles `in_use` as handles of the draft.
    #[inline]
    pub fn hand_over<'a>(mut self, draft: &mut Draft, in_use: impl Iterator<Item = &'a mut u32>) {
        let shift = draft.codes.listed.len() as u32;
        draft.codes.listed.append(&mut self.0);
        for handle in in_use {
            draft.codes.mark(*handle);
            *handle += if *handle < LISTED { 0 } else { shift };
        }
    }
}
