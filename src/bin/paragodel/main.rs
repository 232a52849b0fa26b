//! The `paragodel` program. Each command turns its flags into a call of the library.

mod batch;
mod commands;
mod flags;
mod interrupt;
mod server;
mod terminal;
mod usage;

use clap::Parser;

use terminal::Status;

/// A prover and model checker for the paraconsistent Gödel modal logic KG²±
#[derive(Parser)]
#[command(name = "paragodel", version, max_term_width = 100)]
#[command(after_help = "Example:\n  paragodel prove '[]p -> []!<>p'")]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() {
    let status = usage::parse::<Cli>()
        .and_then(|cli| cli.command.run())
        .unwrap_or_else(|failure| failure.report());
    interrupt::die_if_signalled();
    std::process::exit(Status::code(status));
}
