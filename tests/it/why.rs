//! `--why`: what a verdict rests on.

use std::fs;

use paragodel::command::Command;
use serde_json::{Value, json};

use crate::program::{run, served, typed};

/// A hundred rules that do not matter, around those that do.
fn rules(that_matter: &str) -> String {
    let idle = |i| format!("idle{i}: rain & a{i} -> b{i}\n");
    let (before, after): (String, String) =
        ((0..50).map(idle).collect(), (50..100).map(idle).collect());
    before + that_matter + &after
}

fn why(fields: Value) -> Value {
    served(Command::Prove, fields).unwrap()["why"].clone()
}

#[test]
fn each_premise_is_given_with_its_name_file_and_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules.txt").display().to_string();
    fs::write(&path, rules("soaks: rain -> wet\n\nwet -> slippery\n")).unwrap();
    let flags =
        format!("--frames ann:s5 --global '@{path}' --assume '0.7 -> [ann]rain' --assume cold");
    let line = format!("prove {flags} '0.7 -> slippery'");
    let reply = &typed(&format!("{line} --why --format json")).json()[0]["why"];
    assert_eq!(reply["minimal"], true);
    assert_eq!(reply["frames"], json!(["ann:reflexive"]));
    assert_eq!(reply["unneeded"], json!(["ann:euclidean"]));
    assert_eq!(reply["global"], json!(["rain -> wet", "wet -> slippery"]));
    assert_eq!(reply["assume"], json!(["7/10 -> [ann]rain"]));
    assert_eq!(
        reply["origins"],
        json!([
            {"name": "soaks", "file": path, "line": 51, "index": 50},
            {"name": null, "file": path, "line": 53, "index": 51},
            {"name": null, "file": null, "line": null, "index": 0},
        ])
    );
    let text = typed(&format!("{line} --why")).out;
    assert!(
        text.contains(&format!("  Global: rain -> wet  (soaks, {path}:51)\n")),
        "{text}"
    );
    for text in [
        text,
        typed(&line).out,
        typed(&format!("table {flags} wet")).out,
    ] {
        assert!(!text.contains("a0") && !text.contains("cold"), "{text}");
    }
}

#[test]
fn a_system_counts_as_its_properties() {
    let reply = why(json!({"formula": "[]p -> [][]p", "logic": "s4", "why": true}));
    assert_eq!(reply["frames"], json!(["transitive"]));
    let reply = why(json!({"formula": "[]p -> [][]p", "logic": "s5", "why": true}));
    assert_eq!(reply["frames"], json!(["reflexive", "euclidean"]));
    assert_eq!(reply["instead"], "transitive");
    let reply = why(json!({"formula": "p -> p", "logic": "s5", "global": "p", "why": true}));
    assert_eq!(
        (&reply["frames"], &reply["global"]),
        (&json!([]), &json!([]))
    );
    assert_eq!(
        why(json!({"formula": "[]p -> p", "why": true})),
        Value::Null
    );
    assert_eq!(why(json!({"formula": "p -> p"})), Value::Null);
}

#[test]
fn premises_with_no_model_name_one_clash_and_say_if_there_is_another() {
    for (premises, has_another) in [
        (&["q", "p", "~p"][..], false),
        (&["p", "~p", "r", "~r", "q"], true),
    ] {
        let reply = why(json!({"formula": "q", "assume": premises, "why": true}));
        assert_eq!(reply["clash"], true);
        assert_eq!(reply["assume"].as_array().unwrap().len(), 2);
        assert_eq!(reply["further_clash"], has_another);
    }
    let text = typed("bounds --why --assume q --assume p --assume '~p' q").out;
    assert!(
        text.contains("Why: the clash rests on 2 premises\n  Assumed: p\n"),
        "{text}"
    );
}

#[test]
fn each_end_that_says_something_has_its_reason() {
    let premises = ["0.7 -> rain", "rain -> wet", "0.5 -> wet", "~^wet"];
    let fields = json!({"formula": "wet", "logic": "kbig", "assume": premises, "why": true});
    let truth = &served(Command::Bounds, fields).unwrap()["truth"];
    assert_eq!(
        truth["why_low"]["assume"],
        json!(["7/10 -> rain", "rain -> wet"])
    );
    assert_eq!(truth["why_high"]["assume"], json!(["~^wet"]));
    let fields = json!({"formula": "wet", "assume": "0.7 -> wet", "why": true});
    let reply = served(Command::Bounds, fields).unwrap();
    assert_eq!(reply["truth"]["why_high"], Value::Null);
    assert_eq!(
        reply["falsity"]["why_high"]["assume"],
        json!(["7/10 -> wet"])
    );
}

#[test]
fn a_name_stays_text_in_every_format() {
    let premise = r"50$ \rule <b> x: p";
    for (format, escaped) in [("latex", r"50\$"), ("svg", "&lt;b&gt;")] {
        let done = run(
            &[
                "prove", "--why", "--format", format, "--assume", premise, "p",
            ],
            "",
        );
        assert!(done.out.contains(escaped), "{done:?}");
    }
}

#[test]
fn an_axiom_of_a_tptp_problem_has_its_name_and_line() {
    let idle = (0..200).map(|i| format!("tff(idle{i}, axiom, a{i} => b{i}).\n"));
    let problem = "tff(s, logic, $modal == [$modalities == $modal_system_K]).\n".to_owned()
        + &idle.collect::<String>()
        + "tff(always, axiom, p).\ntff(goal, conjecture, [.] p).\n";
    let done = run(
        &["prove", "--why", "--logic", "k", "--format", "json"],
        &problem,
    );
    let reply = &done.json()[0]["why"];
    assert_eq!(reply["global"], json!(["p"]));
    assert_eq!(reply["origins"][0]["name"], "always");
    assert_eq!(reply["origins"][0]["line"], 202);
}
