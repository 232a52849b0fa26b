//! The `paragodel` program. Each command turns its flags into a request, and shows the reply.

mod batch;
mod commands;
mod flags;
mod in_use;
mod interrupt;
mod models;
mod progress;
mod server;
mod terminal;
mod usage;

use terminal::Status;

fn main() {
    let status = usage::parse(commands::program())
        .and_then(|flags| commands::run(&flags))
        .unwrap_or_else(|failure| failure.report());
    interrupt::die_if_signalled();
    std::process::exit(Status::code(status));
}
