//! A tree as text, as a LaTeX `forest` and as SVG.

mod blocks;
mod latex;
mod svg;
mod text;
mod words;

pub use latex::latex;
pub use svg::svg;
pub use text::text;
pub use words::{Notation, Words, symbol};
