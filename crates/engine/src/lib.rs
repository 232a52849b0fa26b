//! The decision procedure for KG²± and its relatives.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.
