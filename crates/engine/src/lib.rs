//! The decision procedure for KG²± and its relatives.
//!
//! A formula is lowered to terms over degrees (`terms`), and frame conditions to inequalities among
//! them (`laws`). A world is a problem (`layer`) for a SAT solver (`sat`) whose variables compare
//! terms, and so is each of its successors (`search`). What is found becomes a model (`evidence`,
//! `model`, `plain`, `unroll`); what is learnt, a certificate (`proof`). `docs/architecture.md` follows one
//! formula all the way, and has a glossary.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

mod context;
mod decide;
mod evidence;
mod goals;
mod laws;
mod layer;
mod lucky;
mod model;
mod outcome;
mod plain;
mod proof;
mod sat;
mod search;
mod settings;
mod sweep;
mod terms;
mod theory;
pub mod unroll;

pub use decide::decide;
pub use outcome::{EngineError, Finding, Omission, Outcome, Stats};
pub use settings::{Optimisation, Settings, Tuning};
pub use theory::{Grounds, Theory};
