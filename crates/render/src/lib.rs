//! Shows formulas, models and the reasons for a value. Nothing here searches or reads.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

pub mod escape;
pub mod explain;
pub mod latex;
pub mod notation;
pub mod picture;
pub mod svg;
pub mod tree;
pub mod values;
