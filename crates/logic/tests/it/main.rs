//! The tests of the logic crate, a module a topic.

mod syntax;
mod transform;
mod whole_models;
