//! Every option of every command.
//!
//! The flags of the command line, the fields of a request in JSON and the keywords of Python's
//! compiled module are all made from these tables. A name is declared twice only where it means
//! something else to other commands.

mod limits;
mod logic;
mod output;
mod subject;

use super::declaration::Declaration;
use super::kinds::Command;

const DECIDING: &[Command] = &[Command::Prove, Command::Sat];

/// The commands that put questions to the engine.
const SEARCHING: &[Command] = &[
    Command::Prove,
    Command::Sat,
    Command::Bounds,
    Command::Table,
];

/// The options that choose a logic, with its frame conditions and premises.
pub(super) fn logic_options() -> impl Iterator<Item = &'static Declaration> {
    logic::OPTIONS.iter()
}

/// All the declarations, in the order in which the help lists them.
pub fn options() -> impl Iterator<Item = &'static Declaration> + Clone {
    [
        subject::OPTIONS,
        logic::OPTIONS,
        output::OPTIONS,
        limits::OPTIONS,
    ]
    .into_iter()
    .flatten()
}

impl Command {
    /// The options that it has in every front end.
    pub fn options(self) -> impl Iterator<Item = &'static Declaration> {
        options().filter(move |option| option.commands.contains(&self))
    }

    /// Its option of this name.
    pub fn option(self, name: &str) -> Option<&'static Declaration> {
        self.options().find(|option| option.name == name)
    }
}
