//! `completions`.

use clap_complete::Shell;

use crate::terminal::{Outcome, Status, print};

/// Print a script with which a shell completes paragodel's commands and flags
#[derive(clap::Args)]
#[command(after_help = "Examples:
  paragodel completions fish > ~/.config/fish/completions/paragodel.fish
  paragodel completions bash > ~/.local/share/bash-completion/completions/paragodel")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut program: clap::Command) -> Outcome {
        // The generator panics if it cannot write, as to a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "paragodel", &mut script);
        print(String::from_utf8_lossy(&script))?;
        Ok(Status::Answered)
    }
}
