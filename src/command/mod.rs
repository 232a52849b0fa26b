//! What the front ends share: each command has one [`Request`] and one [`Reply`].
//!
//! This is no part of the public API. The command line, the server and Python each fill a request
//! from the declarations in [`options()`], hand it the formula and the model that they have read,
//! and show the reply. [`respond`] does all three for a request in JSON, and opens no file.

mod action;
mod columns;
mod declaration;
mod fields;
mod finish;
mod kinds;
mod options;
mod premises;
mod reply;
mod request;
mod run;
mod served;

pub use action::Action;
pub use declaration::{Declaration, Kind, count, seconds};
pub use kinds::{Command, Output};
pub use options::{SECTIONS, options};
pub use premises::Opener;
pub use reply::{Content, Reply};
pub use request::{Posed, Request, all_cores, model_file};
pub use run::{Certify, Subject};
pub use served::{JSON, Response, respond};
