//! The tests of the formats crate, a module a topic.

mod foreign_assumptions;
mod formats;
mod formats_foreign;
mod labelled_models;
mod model_files;
mod syntax;
mod tables;
