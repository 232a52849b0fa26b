//! Files: those of formulas, in our syntax and in other tools', those of models, and tables.
//!
//! Nothing here is trusted by the certificate checker.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

mod encoding;
pub mod model_file;
pub mod problems;
pub mod table;
