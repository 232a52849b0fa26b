//! `man`. All commands share one page, so that it installs as one file.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man as Sections;
use clap_mangen::roff::{Roff, roman};

use crate::terminal::{Outcome, Status, print};

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  paragodel man > ~/.local/share/man/man1/paragodel.1")]
pub struct Man {}

impl Man {
    pub fn run(self, program: Command) -> Outcome {
        let mut program = program.disable_help_subcommand(true);
        program.build();
        // The first line tells `man` and groff that the page is in UTF-8.
        let mut page = b".\\\" -*- coding: utf-8 -*-\n".to_vec();
        // With an empty date, the version would move up into its place.
        let sections = Sections::new(program.clone())
            .date("\\&")
            .manual("User Commands");
        sections.render_title(&mut page)?;
        sections.render_name_section(&mut page)?;
        sections.render_synopsis_section(&mut page)?;
        sections.render_options_section(&mut page)?;
        examples(&program, &mut page)?;
        commands(&program, &mut page)?;
        print(String::from_utf8_lossy(&page))?;
        Ok(Status::Answered)
    }
}

/// A section for each command below this one.
fn commands(parent: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    for command in parent.get_subcommands() {
        let name = command
            .get_bin_name()
            .unwrap_or(command.get_name())
            .to_uppercase();
        let about = command
            .get_about()
            .map(ToString::to_string)
            .unwrap_or_default();
        Roff::new()
            .control("SH", [&*name])
            .text([roman(about + ".")])
            .to_writer(page)?;
        let sections = Sections::new(command.clone());
        let mut parts = Vec::new();
        sections.render_synopsis_section(&mut parts)?;
        sections.render_options_section(&mut parts)?;
        page.write_all(
            String::from_utf8_lossy(&parts)
                .replace("\n.SH ", "\n.SS ")
                .as_bytes(),
        )?;
        examples(command, page)?;
        commands(command, page)?;
    }
    Ok(())
}

/// What ends the command's `--help`, with its lines kept as they are.
fn examples(command: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let text = command
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default();
    Roff::new()
        .control("PP", [])
        .control("nf", [])
        .text([roman(text)])
        .control("fi", [])
        .to_writer(page)
}
