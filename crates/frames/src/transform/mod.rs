//! The paper's constructions: formulas from formulas, and models from models.

mod models;
mod translate;

pub use models::{Splitting, dual, split};
pub use translate::{Translation, translate};
