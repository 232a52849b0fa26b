//! The value of a formula in a model.

pub mod connectives;
mod pointed;
mod whole;

pub use pointed::{Trace, ranks_at, value_at};
pub use whole::values;
