//! A colon never changes the question unnoticed, and warnings see the whole question.

use std::fs;

use paragodel::command::{self, Command};
use paragodel::{Options, Problem, Question};
use serde_json::{Value, json};

use crate::program::{run, served, typed};

/// The warnings about `prove`, as the server gives them.
fn warnings(fields: Value) -> Vec<String> {
    let reply = served(Command::Prove, fields).unwrap();
    serde_json::from_value(reply["warnings"].clone()).unwrap_or_default()
}

#[test]
fn a_name_that_looks_like_a_degree_or_a_formula_is_refused_with_its_likely_meaning() {
    for (premise, meant) in [
        ("0.7: rain", "`0.7 -> rain`"),
        ("70%: rain", "`70% -> rain`"),
        ("70 % : rain", "`70% -> rain`"),
        ("7/10: rain | snow", "`7/10 -> (rain | snow)`"),
        (".7: rain", "`.7 -> rain`"),
        ("0,7: rain", "`0.7 -> rain`"),
        ("[0.7]: rain", "`0.7 -> rain`"),
        ("0.7::rain.", "`0.7 -> rain`"),
        ("(0.7, 0.2): rain", "`(0.7, 0.2) -> rain`"),
        ("[0.2, 0.6]: rain", "`(0.2 -> rain) & (rain -> 0.6)`"),
        ("rain : [0.2, 0.6]", "`(0.2 -> rain) & (rain -> 0.6)`"),
        ("rain: [1/5; 1]", "`(1/5 -> rain) & (rain -> 1)`"),
        (r"$\frac{7}{10}$: rain", "`7/10 -> rain`"),
        (r"70\%: rain", "`7/10 -> rain`"),
        ("cold => rain: 0.8", "`0.8 -> (cold => rain)`"),
        ("[ann]: rain", "`[ann]rain`"),
        ("<ann>[bob]: rain & wet", "`<ann>[bob](rain & wet)`"),
        ("cold & wet: ice -> rain", "`(cold & wet) -> (ice -> rain)`"),
        ("0.7 -> p1: rain", "looks like a formula"),
    ] {
        let done = run(&["prove", "--assume", premise, "rain"], "");
        assert!(done.status == 2 && done.err.contains(meant), "{done:?}");
        let refusal = served(
            Command::Prove,
            json!({"formula": "rain", "global": premise}),
        );
        assert!(refusal.is_err(), "{premise}");
    }
    assert_eq!(typed("prove '0.7: rain'").status, 2);
}

#[test]
fn a_name_that_may_belong_to_the_formula_gets_a_warning() {
    for (premise, formula, meant) in [
        ("ann: rain", "[ann]rain", "`[ann]rain`"),
        ("Ann: rain", "[ann]rain", "`[ann]rain`"),
        (
            "ann believes: rain | wet",
            "[ann]rain",
            "`[ann](rain | wet)`",
        ),
        ("K_a: rain", "[a]rain", "`[a]rain`"),
        ("not: rain", "rain", "`~rain`"),
        (".2: rain", "rain", "`.2 -> rain`"),
        ("2: rain", "[2]rain", "`[2]rain`"),
        ("[Ann]: rain", "rain", "`[Ann]rain`"),
        ("□: rain", "rain", "`□rain`"),
        ("rain: wet", "rain -> wet", "`rain -> wet`"),
        ("if rain: wet", "rain -> wet", "`rain -> wet`"),
        ("wet: rain -> wet", "rain", "`wet -> (rain -> wet)`"),
        ("weight 0.7: rain", "rain", "`0.7 -> rain`"),
        ("sick : 0.7", "rain", "`7/10 -> sick`"),
        ("sick: (0.7, 0.1)", "rain", "`(7/10, 1/10) -> sick`"),
        ("sick: true", "sick", "`sick` alone"),
        ("sick: false", "sick", "`~sick`"),
        ("0.7", "rain", "only the constant"),
    ] {
        let said = warnings(json!({"formula": formula, "assume": premise}));
        assert!(
            said.len() == 1 && said[0].contains(meant),
            "{premise}: {said:?}"
        );
    }
    let mut options = Options::default();
    let premise = Problem::new("ann: rain").formula(Question::Prove, &options);
    options.assume.push(premise.unwrap());
    let answer = paragodel::prove(&"[ann]rain".parse().unwrap(), &options).unwrap();
    assert!(answer.formula().warnings()[0].contains("`[ann]rain`"));
}

#[test]
fn an_ordinary_name_stays_a_name() {
    for name in [
        "rule1",
        "1",
        "0",
        "2.1",
        "1.0",
        "(3)",
        "R1",
        "T->D",
        "rain rule",
        "De Morgan (a)",
        "v0.2",
        "B",
        "Smith v Jones",
    ] {
        let premise = format!("{name}: rain -> [b]wet");
        let fields = json!({"formula": "[b]rain -> [b][b]wet", "global": premise});
        let reply = served(Command::Prove, fields).unwrap();
        assert_eq!(reply["verdict"], "valid", "{name}");
        assert_eq!(reply["warnings"], Value::Null, "{name}");
    }
    assert!(typed("prove '[a]: p -> p'").out.contains("\nvalid"));
}

#[test]
fn names_are_compared_across_the_whole_question() {
    for (premises, formula, doubt) in [
        (&["P -> q"][..], "p -> q", "`P` and `p` are two variables"),
        (&["p -> q"], "P -> q", "`P` and `p` are two variables"),
        (&["Rain -> wet", "rain"], "wet", "`Rain` and `rain`"),
        (&["p_1"], "p1", "`p_1` and `p1`"),
        (&["р -> q"], "p -> q", "Cyrillic"),
        (&["[Ann]p"], "[ann]p", "two agents: case matters"),
        (&["[a_1]p", "[a1]p"], "p", "two agents"),
        (&[], "[Ann]p -> [ann]p", "two agents"),
        (&["[a]p -> <b>p"], "[a]stay -> <b>stay", "no schema"),
    ] {
        let said = warnings(json!({"formula": formula, "global": premises}));
        assert!(
            said.len() == 1 && said[0].contains(doubt),
            "{formula}: {said:?}"
        );
    }
    let many: Vec<String> = (0..600).map(|i| format!("rain{i} -> wet")).collect();
    let said = warnings(json!({"formula": "Rain7 -> wet", "global": many}));
    assert!(said[0].contains("`Rain7` and `rain7`"), "{said:?}");
    let done = run(&["prove", "--global", "[]p -> p"], "[]q -> q\n[]r -> r\n");
    assert_eq!(done.err.matches("no schema").count(), 1, "{done:?}");
    assert!(typed("prove --no-warnings --global P p").err.is_empty());
    assert!(typed("sat --global p 1").err.is_empty());
}

#[test]
fn a_warning_reaches_every_format_of_every_command() {
    let model = "caf\u{e9}: p = (1, 0)\ncafe\u{301}\ncaf\u{e9} -> cafe\u{301}: R+ = 1, R- = 1";
    for &command in Command::ALL.iter().filter(|&&one| one != Command::Check) {
        let takes =
            |name: &str| command::options().any(|one| one.name == name && one.is_served(command));
        let (mut fields, doubt) = match takes("model") {
            true => (json!({"model": model, "formula": "p"}), "normal forms"),
            false => (json!({"formula": "P -> p"}), "case matters"),
        };
        match command {
            Command::Define => fields["without"] = "box".into(),
            Command::Translate => fields["translation"] = "nabla".into(),
            _ => {}
        }
        for format in command.formats() {
            fields["format"] = (*format).into();
            let request = fields.to_string();
            let reply = command::respond(command, request.as_bytes(), &Options::default()).unwrap();
            let all = reply.body + &reply.warnings.concat();
            assert_eq!(all.matches(doubt).count(), 1, "{command:?} {format}: {all}");
        }
    }
    for command in [&["eval", "p", "--model", "-"][..], &["model", "split"]] {
        assert_eq!(run(command, model).err.matches("normal forms").count(), 1);
    }
}

#[test]
fn every_format_says_that_the_premises_have_no_model() {
    for (command, formats) in [
        (
            "prove --no-model",
            &["text", "json", "szs", "latex", "dot", "svg"][..],
        ),
        ("sat --no-model", &["text", "json", "szs"]),
        ("bounds --no-model", &["text", "json"]),
        (
            "table --logic kg2",
            &["text", "json", "csv", "markdown", "latex"],
        ),
    ] {
        for format in formats {
            let done = typed(&format!(
                "{command} --format {format} --assume p --assume '!p' p"
            ));
            assert!(done.out.contains("have no model"), "{command}: {done:?}");
        }
    }
    let csv = typed("table --format csv --in '--assume ~p' --in '--assume p' --global p p").out;
    let notes: Vec<_> = csv
        .lines()
        .map(|line| line.rsplit(',').next().unwrap())
        .collect();
    assert_eq!(notes[0], "\"note\"");
    assert!(notes[1].ends_with("--assume '~p'\""), "{csv}");
    let fields = json!({"formula": "p", "model": "a", "global": ["p", "~p"], "no_model": true});
    assert!(served(Command::Frame, fields).unwrap()["note"].is_string());
}

#[test]
fn a_file_without_its_at_sign_is_pointed_out() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my rules");
    fs::write(&path, "p\n").unwrap();
    for file in ["rules.txt", path.to_str().unwrap()] {
        let done = run(&["prove", "--global", file, "p"], "");
        assert!(
            done.err.contains(&format!("`--global @{file}`")),
            "{done:?}"
        );
    }
}
