//! The tests of the logic crate, a module a topic.

mod formats;
mod model_files;
mod syntax;
mod tables;
mod transform;
mod whole_models;
