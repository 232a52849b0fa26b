//! A prover and model checker for the paraconsistent Gödel modal logic KG²±.

pub use paragodel_logic::{Degree, Formula, Logic, Model, Value, Verdict};
