//! The paper's constructions: formulas from formulas, and models from models.

mod interpolate;
mod models;
mod translate;

pub use interpolate::interpolate;
pub use models::{Splitting, dual, split};
pub use translate::{Translation, translate};
