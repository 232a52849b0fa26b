//! Reads formulas in the canonical syntax. The scanner and the parser serve every other format too.

mod canonical;
mod error;
pub mod parser;
mod scan;

use std::str::FromStr;

pub use error::{Fault, Parsed, ReadError, Unread};
pub use scan::Scanner;

use crate::budget::Budget;
use crate::formula::Formula;
pub use crate::name::{is_blank, is_reserved, is_subscript, starts_name, within_name};
pub use crate::quote::{excerpt, harmless, shortened, steers};

/// The most bytes in one input.
pub const MAX_BYTES: usize = 256 << 20;
/// The most connectives nested in each other. A run of `&`, or of `|`, counts once.
pub const MAX_NESTING: usize = 1_000_000;
/// The most modalities nested in each other.
pub const MAX_MODAL_DEPTH: usize = 20_000;
/// The most parentheses open at once.
const MAX_PARENTHESES: usize = 10_000_000;

/// The canonical print of a formula can be longer than its file, and must still read back.
pub const MAX_PRINTED: usize = 4 * MAX_BYTES;

/// Reads a formula in the canonical syntax and no other, with its names as they were saved.
pub fn canonical(text: &str, budget: &Budget) -> Result<Formula, Unread> {
    if text.len() > MAX_PRINTED {
        return Err(Unread::Bad(too_long(MAX_PRINTED)));
    }
    let scanner = Scanner::new(text, 0..text.len());
    canonical::formula(scanner, budget).map_err(|fault| fault.unread(text, 0, 1))
}

/// Reads the canonical syntax alone.
impl FromStr for Formula {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Formula, ReadError> {
        canonical(text, &Budget::default()).map_err(|unread| match unread {
            Unread::Bad(error) => error,
            Unread::Stopped(_) => unreachable!("the default budget never ends"),
        })
    }
}

/// The complaint that an input has more bytes than `limit`.
pub fn too_long(limit: usize) -> ReadError {
    let cause = format!("the input is larger than the limit of {} MiB", limit >> 20);
    Fault::new(0..0, cause)
        .mend("split it into several files")
        .unsupported()
        .locate("", 0, 1)
}
