//! The value of a formula in a model.

pub mod connectives;
mod pointed;

pub use pointed::{Trace, value_at};
