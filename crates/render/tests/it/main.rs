//! Tests of notations, layouts, pictures and explanations.

mod explain;
mod notation;
mod picture;
mod tree;
