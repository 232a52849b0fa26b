//! The commands. One of the library's gets its request from the flags and its input from files.
//! The three that only the program has, `serve`, `completions` and `man`, declare their own flags.

mod check;
mod completions;
mod eval;
mod help;
mod man;
mod model;
mod serve;
mod table;

use clap::{ArgMatches, Args, FromArgMatches};
use paragodel::command::Command;

use crate::terminal::Outcome;
use crate::{batch, flags};
use completions::Completions;
use man::Man;
use serve::Serve;

/// The whole command line.
pub fn program() -> clap::Command {
    help::with_library_commands()
        .subcommand(Serve::augment_args(clap::Command::new("serve")))
        .subcommand(Completions::augment_args(clap::Command::new("completions")))
        .subcommand(Man::augment_args(clap::Command::new("man")))
}

/// Runs the command that [`program`] has parsed.
pub fn run(flags: &ArgMatches) -> Outcome {
    match flags.subcommand().expect("a command is required") {
        ("serve", flags) => own::<Serve>(flags).run(),
        ("completions", flags) => own::<Completions>(flags).run(program()),
        ("man", flags) => own::<Man>(flags).run(program()),
        ("model", flags) => {
            let (action, flags) = flags.subcommand().expect("an action is required");
            ask(&format!("model/{action}"), flags)
        }
        (name, flags) => ask(name, flags),
    }
}

fn own<T: FromArgMatches>(flags: &ArgMatches) -> T {
    T::from_arg_matches(flags).expect("these are the command's own flags")
}

fn ask(name: &str, flags: &ArgMatches) -> Outcome {
    let command = Command::named(name).expect("the other commands are the library's");
    let request = flags::request(command, flags)?;
    match command {
        Command::Check => check::run(&request, flags),
        Command::Table => table::run(request, flags),
        Command::Eval => eval::run(&request, flags),
        Command::Dual | Command::Split | Command::Draw => model::run(&request, flags),
        _ => batch::run(request, flags),
    }
}
