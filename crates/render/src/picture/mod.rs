//! Pictures of models.
//!
//! A picture stands for the whole model or is refused: a part of a model is another model. It is
//! made in three steps. A [`Figure`] says what is drawn, a [`scene`] says where, and a
//! writer for each format sets that down.

mod arrange;
mod dot;
mod figure;
mod geometry;
mod implied;
mod labels;
mod lanes;
mod layers;
mod layout;
mod route;
mod scene;
mod svg;
mod tikz;

use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Stop};

pub use dot::dot;

use crate::svg::{FONT_SIZE, Svg};
use crate::tree::Point;
pub use figure::Figure;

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

impl<'a> Figure<'a> {
    /// The figure with these worlds at these centres, in points with y growing downwards. Only
    /// their differences matter. Other worlds stay where they would be without this.
    #[must_use]
    pub fn placed(self, positions: Vec<(WorldId, Point)>) -> Figure<'a> {
        Figure { positions, ..self }
    }

    /// The sentences that a caption must have, for the picture to be read as the right model.
    pub fn caption(&self) -> &[String] {
        &self.caption
    }

    /// The picture in SVG, above its caption.
    pub fn svg(&self, budget: &Budget) -> Result<Svg, PictureError> {
        let picture = svg::write(self, budget)?;
        if self.caption().is_empty() {
            return Ok(picture);
        }
        let caption = Svg::caption(self.caption(), picture.width);
        Ok(Svg::stack(&[picture, caption], FONT_SIZE))
    }

    /// The picture as a `tikzpicture`, without its caption.
    pub fn tikz(&self, budget: &Budget) -> Result<String, PictureError> {
        tikz::write(self, budget)
    }
}
