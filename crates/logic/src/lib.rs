//! Formulas, degrees, models and the evaluator of KG²±. Nothing here searches.
//! The certificate checker trusts all of it, so it reads only the canonical syntax.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

pub mod algebra;
pub mod assumptions;
pub mod budget;
pub mod certificate;
pub mod conditions;
mod crew;
pub mod degree;
pub mod edge_rules;
pub mod eval;
pub mod family;
pub mod formula;
mod id;
pub mod judge;
pub mod model;
mod name;
pub mod question;
mod quote;
pub mod read;
pub mod resolved;

pub use assumptions::Assumptions;
pub use budget::{BYTES_PER_NODE, Budget, Instant, Stop};
pub use crew::Crew;
pub use degree::{Degree, Value};
pub use family::{Branching, Crisp, Logic, Relation, Support, Supports, System};
pub use formula::Formula;
pub use model::Model;
pub use question::{Question, Verdict};
pub use resolved::Resolved;
