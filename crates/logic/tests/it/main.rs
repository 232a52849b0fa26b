//! The tests of the logic crate, a module a topic.

mod formats;
mod syntax;
