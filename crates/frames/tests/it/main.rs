//! The tests of the frames crate, a module a topic.

mod correspond;
mod define;
mod premises;
mod transform;
mod validity;
