//! Every option of every command.
//!
//! The flags of the command line, the fields of a request in JSON and the keywords of Python's
//! compiled module are all made from these tables. A name is declared twice only where it means
//! something else to other commands.

/// The part of a request that only some commands have, as in `own!(request, Tableau).full = true`.
macro_rules! own {
    ($request:ident, $action:ident) => {
        match &mut $request.action {
            Action::$action(own) => own,
            _ => unreachable!("an option is declared for a command that has no place for it"),
        }
    };
}

mod limits;
mod logic;
mod output;
mod subject;

use super::declaration::Declaration;
use super::kinds::Command;

/// The declarations in the order in which the help lists them, under its headings.
pub static SECTIONS: [(Option<&str>, &[Declaration]); 4] = [
    (None, subject::OPTIONS),
    (Some("Logic"), logic::OPTIONS),
    (Some("Output"), output::OPTIONS),
    (Some("Limits"), limits::OPTIONS),
];

/// The options that choose a logic, with its frame conditions and premises.
pub(super) fn logic_options() -> impl Iterator<Item = &'static Declaration> {
    logic::OPTIONS.iter()
}

/// All the declarations.
pub fn options() -> impl Iterator<Item = &'static Declaration> + Clone {
    SECTIONS.iter().flat_map(|&(_, options)| options)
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
