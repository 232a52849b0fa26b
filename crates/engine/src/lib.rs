//! The decision procedure for KG²± and its relatives.
//!
//! A formula is lowered to terms over degrees (`terms`). A world is a problem for a SAT solver
//! whose variables compare terms (`layer`), and its successors are problems for the next solver
//! (`search`). What is found becomes a model (`model`); what is learnt, a certificate (`proof`).
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

mod context;
mod decide;
mod goals;
mod layer;
mod model;
mod outcome;
mod proof;
mod search;
mod settings;
mod sweep;
mod terms;

pub use decide::decide;
pub use outcome::{Failure, Finding, Omission, Outcome, Stats};
pub use settings::{Optimisation, Settings, Tuning};
