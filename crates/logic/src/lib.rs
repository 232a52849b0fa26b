//! Formulas, degrees, models and the evaluator of KG²±. Nothing here searches.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

pub mod assumptions;
mod between;
pub mod budget;
pub mod certificate;
pub mod conditions;
pub mod degree;
pub mod eval;
pub mod family;
pub mod formula;
pub mod judge;
pub mod model;
pub mod parallel;
pub mod question;
pub mod random;
pub mod read;
pub mod resolved;
pub mod transform;

pub use assumptions::Assumptions;
pub use budget::{BYTES_PER_NODE, Budget, Instant, Stop};
pub use degree::{Degree, Value};
pub use family::{Branching, Crisp, Logic, Relation, Support, Supports, System};
pub use formula::Formula;
pub use model::Model;
pub use question::{Question, Verdict};
pub use resolved::Resolved;
