//! The help, the completions and the manual page cover every command.

use crate::program::run;

fn output(arguments: &[&str]) -> String {
    let run = run(arguments, "");
    assert_eq!((run.status, &*run.err), (0, ""), "{arguments:?}");
    run.out
}

/// Every command as its words, from the bare program down, with its help.
fn commands() -> Vec<(String, String)> {
    let mut waiting = vec![String::new()];
    let mut found = Vec::new();
    while let Some(command) = waiting.pop() {
        let help = output(
            &command
                .split_whitespace()
                .chain(["--help"])
                .collect::<Vec<_>>(),
        );
        let rows = help.lines().skip_while(|line| *line != "Commands:").skip(1);
        let rows = rows
            .take_while(|row| !row.is_empty())
            .filter(|row| !row.starts_with("   "));
        let names = rows.filter_map(|row| row.split_whitespace().next());
        waiting.extend(
            names
                .filter(|name| *name != "help")
                .map(|name| format!("{command} {name}")),
        );
        found.push((command, help));
    }
    assert!(found.iter().any(|(command, _)| command == " model dual"));
    found
}

fn flags(help: &str) -> impl Iterator<Item = &str> {
    let rows = help
        .lines()
        .map(str::trim_start)
        .filter(|row| row.starts_with('-'));
    let flags = rows.filter_map(|row| row.split_once("--"));
    flags.filter_map(|(_, rest)| rest.split(|c: char| !c.is_alphabetic() && c != '-').next())
}

#[test]
fn every_help_ends_with_an_example_of_its_command() {
    for (command, help) in commands() {
        let last = help.trim_end().rsplit("\n\n").next().unwrap();
        assert!(last.starts_with("Example"), "paragodel{command}:\n{help}");
        let example = last.lines().last().unwrap();
        assert!(
            example.contains(&format!("paragodel{command} ")),
            "paragodel{command}: {example}"
        );
    }
}

#[test]
fn completions_know_every_command_and_flag() {
    let commands = commands();
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = output(&["completions", shell]);
        for (command, help) in &commands {
            for word in command.split_whitespace().chain(flags(help)) {
                assert!(script.contains(word), "{shell} lacks {word}");
            }
        }
    }
    assert_eq!(run(&["completions", "cmd"], "").status, 2);
}

#[test]
fn the_manual_page_has_each_command_with_its_flags_and_example() {
    let page = output(&["man"]).replace(r"\-", "-").replace(r"\*(Aq", "'");
    for (command, help) in commands().iter().filter(|(command, _)| !command.is_empty()) {
        let heading = format!("\"PARAGODEL{}\"\n", command.to_uppercase());
        let section = page
            .split("\n.SH ")
            .find(|part| part.starts_with(&heading))
            .expect(&heading);
        for flag in flags(help) {
            assert!(
                section.contains(&format!("--{flag}")),
                "{command} lacks --{flag}"
            );
        }
        assert!(
            section.contains(help.trim_end().lines().last().unwrap()),
            "{command}"
        );
    }
}
