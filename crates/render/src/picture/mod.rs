//! Pictures of models.
//!
//! A picture shows the whole model or is refused: a part of a model is another model. Each linked
//! pair of worlds has one arrow, labelled with its degrees. It is solid for R⁺ alone, dashed for
//! R⁻ alone and double for both, so that the relations can be told apart in black and white.

mod dot;
mod labels;
mod layers;
mod scene;
mod svg;
mod tikz;

use paragodel_logic::Stop;

pub use dot::dot;
pub use svg::svg;
pub use tikz::tikz;

/// Why there is no picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PictureError {
    /// The model is beyond what the format's viewers can show.
    #[error("the model is too large to draw in this format; DOT and JSON take any size")]
    TooLarge,
    /// The budget ran out.
    #[error(transparent)]
    Stopped(#[from] Stop),
}
