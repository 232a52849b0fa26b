//! A tree as text, as LaTeX `forest`s and as SVG.

mod blocks;
mod latex;
mod parts;
mod svg;
mod text;
mod words;

pub use latex::latex;
pub use svg::svg;
pub use text::text;
pub use words::{Notation, Words, symbol};
