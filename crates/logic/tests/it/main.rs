//! The tests of the logic crate, a module a topic.

mod conditions;
mod folded;
mod judge;
mod whole_models;
