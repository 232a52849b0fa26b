//! Questions about particular frames and models: is a formula valid on this frame, on which small
//! frames is it valid, and does a fragment of the language have a formula with this value?
//! The paper's constructions on models and formulas are here too.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

pub mod census;
pub mod correspond;
pub mod define;
pub mod naming;
mod oracle;
pub mod property;
pub mod small;
pub mod transform;
mod unroll;
pub mod validity;

use paragodel_logic::Stop;
use paragodel_logic::family::LogicError;

/// Why a question about frames has no answer.
#[derive(Debug, thiserror::Error)]
pub enum FrameError {
    /// The formula or the options do not fit the logic.
    #[error(transparent)]
    Logic(#[from] LogicError),
    /// The frame, or the class of frames, is not one that the question can be about.
    #[error("{0}")]
    Frame(String),
    /// A limit was reached.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// The engine failed, or the evaluator rejects what it found.
    #[error("{0}")]
    Internal(String),
}
