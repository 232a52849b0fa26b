//! What people write: formulas in every notation, other tools' files, models and tables.
//! Threads and random inputs are here too, for the crates above and for the tests.
//!
//! Nothing here is trusted by the certificate checker.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

mod draft;
mod encoding;
pub mod model_file;
pub mod parallel;
pub mod problems;
pub mod random;
pub mod read;
pub mod table;

pub use draft::{Conflict, Draft};
