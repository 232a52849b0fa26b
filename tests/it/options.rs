//! Each declared option is in the command line, in a request in JSON, and in the manual.

use std::fs;

use paragodel::command::{Command, Declaration, Kind, Request, options};
use serde_json::json;

use crate::program::{run, served};

fn page(name: &str) -> String {
    fs::read_to_string(format!("{}/docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The page that describes a command, if the command line has it.
fn manual_of(command: Command) -> Option<String> {
    Some(page(match command {
        Command::Prove | Command::Sat | Command::Check => "cli.md",
        Command::Bounds => "premises.md",
        Command::Table => "table.md",
        Command::Tableau => "tableau.md",
        Command::Eval => "models.md",
        Command::Frame | Command::Correspond | Command::Define | Command::Translate => "frames.md",
        Command::Dual | Command::Split | Command::Draw => "frames.md",
        Command::Parse | Command::ReadModel | Command::Inspect => return None,
    }))
}

fn has_flag(text: &str, option: &Declaration) -> bool {
    let flag = format!("--{}", option.name.replace('_', "-"));
    text.split(|c: char| !c.is_alphabetic() && c != '-')
        .any(|word| word == flag)
}

#[test]
fn each_flag_is_in_its_help_and_in_the_manual() {
    let cli = page("cli.md");
    let shared = cli
        .split("\n## ")
        .find(|section| section.starts_with("Shared flags"))
        .unwrap();
    for &command in Command::ALL {
        let Some(manual) = manual_of(command) else {
            continue;
        };
        let words: Vec<&str> = command.name().split('/').collect();
        let help = run(&[&words[..], &["--help"]].concat(), "").out;
        let named = format!("`{}`", words[0]);
        for option in command.options().filter(|option| !option.positional) {
            let is_shared = shared.lines().any(|row| {
                has_flag(row, option) && (row.contains(&named) || row.ends_with("| all |"))
            });
            let name = option.name;
            assert!(has_flag(&help, option), "{command:?} lacks {name}");
            assert!(
                is_shared || has_flag(&manual, option),
                "the manual of {command:?} lacks {name}"
            );
        }
    }
}

#[test]
fn each_field_is_read_and_in_the_manual() {
    let api = page("api.md");
    for &command in Command::ALL {
        for option in options().filter(|option| option.is_served(command)) {
            let name = option.name;
            assert!(
                api.contains(&format!("`{name}`")),
                "the manual of the API lacks {name}"
            );
            let sample = match option.kind {
                Kind::Switch(_) => json!(true),
                Kind::Count(..) => json!(2),
                Kind::Seconds(_) => json!(0.5),
                Kind::Choice(_, _) if command.formats() == ["json"] && name == "format" => continue,
                Kind::Choice(words, _) => json!(words(command)[0].to_uppercase()),
                Kind::Text(_) | Kind::File | Kind::Destination => json!("p"),
            };
            let fields = json!({name: sample}).to_string();
            let request = Request::from_json(command, fields.as_bytes()).unwrap();
            assert!(
                request.given(name).is_some(),
                "{command:?} passes over {name}"
            );
        }
    }
}

/// A request without its record of what was given, which comes last.
fn settings(request: &Request) -> String {
    let all = format!("{request:?}");
    all.rsplit_once(" given: ").unwrap().0.to_owned()
}

#[test]
fn each_option_has_a_place_in_the_request_of_each_of_its_commands() {
    for option in options() {
        assert!(!option.help.is_empty(), "{} has no help", option.name);
        for &command in option.commands.iter().chain(option.also_served) {
            let words = match option.kind {
                Kind::File | Kind::Destination => continue,
                Kind::Choice(..) if option.name == "format" => continue,
                Kind::Choice(words, _) => words(command),
                _ => vec!["7"],
            };
            let usual = Request::new(command);
            let changes_it = |word: &&str| {
                let mut request = usual.clone();
                option.set(&mut request, word).unwrap();
                settings(&request) != settings(&usual)
            };
            assert!(
                words.iter().any(changes_it),
                "{command:?} drops {}",
                option.name
            );
        }
    }
}

#[test]
fn the_defaults_that_the_help_states_are_the_real_ones() {
    for option in options() {
        let Some((_, stated)) = option.help.split_once("[default: ") else {
            continue;
        };
        let stated = stated.trim_end_matches(']');
        if stated.contains(' ') || stated == "all" {
            continue;
        }
        let usual = Request::new(option.commands[0]);
        let mut request = usual.clone();
        option.set(&mut request, stated).unwrap();
        assert_eq!(settings(&request), settings(&usual), "{}", option.name);
    }
}

#[test]
fn an_option_that_a_command_does_not_take_is_refused() {
    assert_eq!(run(&["translate", "nabla", "p", "--mono"], "").status, 2);
    for (fields, cause) in [
        (
            json!({"formula": "p", "max_frames": 1}),
            "takes no `max_frames`",
        ),
        (json!({"formula": "p", "jobs": 2}), "takes no `jobs`"),
        (
            json!({"formula": "p", "certificates": "here"}),
            "takes no `certificates`",
        ),
        (json!({"formula": "p", "mono": "false"}), "true or false"),
        (json!({"formula": 1}), "give a string"),
    ] {
        let error = served(Command::Prove, fields).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    let twice = br#"{"formula": "p", "formula": "q"}"#;
    assert!(Request::from_json(Command::Prove, twice).is_err());
}

#[test]
fn what_the_first_release_passed_over_is_still_passed_over() {
    let fields = json!({
        "formula": "p -> p", "worlds": 0, "full": true, "without": "box", "document": true,
        "model": "(", "world": null, "model_limit": 0, "crisp": false,
    });
    assert_eq!(served(Command::Prove, fields).unwrap()["verdict"], "valid");
    assert!(served(Command::Parse, json!({"formula": "p", "format": "text"})).is_ok());
}

#[test]
fn choices_ignore_case() {
    let done = run(
        &[
            "prove",
            "--logic",
            "KBiG",
            "--crisp=Plus",
            "--format",
            "JSON",
            "p",
        ],
        "",
    );
    assert_eq!(done.field("logic"), ["--logic kbig --crisp=plus"]);
}

#[test]
fn a_formula_may_start_with_a_dash() {
    for formula in ["-p | p", "-f | f", "--p -> p", "-(p & -p)", "-0"] {
        let done = run(
            &["prove", formula, "--logic", "k", "-j1", "--format", "json"],
            "",
        );
        assert_eq!(done.field("verdict"), ["valid"], "{done:?}");
    }
    assert!(run(&["prove", "-p | p"], "").err.contains("negation"));
    for flag in ["-q", "--crips"] {
        let done = run(&["prove", "--logic", "k", "-f-", flag], "p");
        assert!(
            done.status == 2 && done.err.contains("unexpected argument"),
            "{done:?}"
        );
    }
}

#[test]
fn every_command_passes_on_a_slip_unless_told_not_to() {
    let model = "a: pvq = (1, 0)";
    for line in [
        "prove",
        "sat",
        "tableau",
        "correspond --worlds 1",
        "translate nabla",
        "eval --model -",
        "eval --model - --explain",
        "frame --model -",
        "define --model - --world a --without box",
    ] {
        let mut arguments: Vec<&str> = line.split(' ').chain(["pvq", "--format", "json"]).collect();
        let done = run(&arguments, model);
        assert!(
            done.err.starts_with("warning: ") && done.err.contains("pvq"),
            "{done:?}"
        );
        assert!(
            done.json()[0]["warnings"][0]
                .as_str()
                .unwrap()
                .contains("pvq"),
            "{line}"
        );
        arguments.push("--no-warnings");
        let done = run(&arguments, model);
        assert!(
            done.err.is_empty() && done.json()[0].get("warnings").is_none(),
            "{done:?}"
        );
    }
    assert!(
        run(&["model", "dual", "--for", "pvq"], model)
            .err
            .contains("pvq")
    );
    assert!(served(Command::Parse, json!({"formula": "pvq"})).unwrap()["warnings"].is_array());
    let hushed = served(
        Command::Parse,
        json!({"formula": "pvq", "no_warnings": true}),
    );
    assert!(hushed.unwrap().get("warnings").is_none());
    assert_eq!(
        run(&["eval", "q", "--model", "-", "--no-warnings"], model).err,
        ""
    );
}

#[test]
fn a_warning_is_printed_once_for_a_file() {
    let done = run(&["prove", "--format", "json"], "pvq\npvq -> pvq\n");
    assert_eq!(
        done.err
            .matches("warning: line 1 of standard input")
            .count(),
        1
    );
    assert_eq!(done.err.lines().count(), 1);
    assert!(done.json().iter().all(|line| line["warnings"].is_array()));
}
