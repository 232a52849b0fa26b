//! No reply in JSON has a key twice in one object, since a reader would keep only one of them.

use std::collections::HashSet;
use std::fmt;

use paragodel::command::{Command, respond};
use paragodel::{Options, Question};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::json;
use serde_json::value::RawValue;

use crate::program::run;

/// Takes an object apart into its members, with any that repeat.
struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Vec<(String, &'a RawValue)>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

/// The first key that some object within this JSON has twice.
fn repeated_key(json: &str) -> Option<String> {
    if json.starts_with('[') {
        let items: Vec<&RawValue> = serde_json::from_str(json).unwrap();
        return items.iter().find_map(|item| repeated_key(item.get()));
    }
    if !json.starts_with('{') {
        return None;
    }
    let members = serde_json::Deserializer::from_str(json).deserialize_map(Members);
    let mut seen = HashSet::new();
    members.unwrap().into_iter().find_map(|(key, value)| {
        let is_new = seen.insert(key.clone());
        if is_new {
            repeated_key(value.get())
        } else {
            Some(key)
        }
    })
}

fn assert_keys_are_distinct(lines: &str) {
    assert!(lines.starts_with('{'), "{lines}");
    for line in lines.lines() {
        assert_eq!(repeated_key(line), None, "{line}");
    }
}

/// One that holds, one that fails, one that is no formula of KbiG, a slip, and a mistake.
const FORMULAS: [&str; 5] = ["p -> p", "[]p -> <a>p", "!p", "pvq", "p ^ q"];
const MODEL: &str = "a: p = (1, 0)\nb: p = (1/2, 0)\na -> b\na -> a";

#[test]
fn the_search_finds_a_repeated_key() {
    let nested = r#"{"a": [1, {"b": {"a": 1, "c": 2, "c": 3}}]}"#;
    assert_eq!(repeated_key(nested).as_deref(), Some("c"));
}

#[test]
fn no_reply_of_the_server_repeats_a_key() {
    let options = Options::default();
    let (_, certificate) =
        paragodel::certify(Question::Sat, &"p".parse().unwrap(), &options).unwrap();
    let extras = [
        json!({}),
        json!({"explain": true, "stats": true, "full": true}),
        json!({"global": "0"}),
        json!({"assume": "1/2 -> qvr", "frames": "serial"}),
        json!({"given": "[]q -> q"}),
        json!({"max_lines": 1, "model_limit": 1}),
        json!({"formula": null, "file": FORMULAS.join("\n")}),
    ];
    for &command in Command::ALL {
        let mut answered = 0;
        for (formula, extra) in FORMULAS
            .iter()
            .flat_map(|formula| extras.iter().map(move |extra| (formula, extra)))
        {
            // A command passes over those of these fields for which it has no use.
            let mut fields = json!({
                "formula": formula, "model": MODEL, "world": "a", "certificate": certificate,
                "translation": "nabla", "worlds": 1,
            });
            if command == Command::Define {
                fields["without"] = json!("box");
            }
            for (name, value) in extra.as_object().unwrap() {
                fields[name] = value.clone();
            }
            match respond(command, fields.to_string().as_bytes(), &options) {
                Ok(response) => {
                    answered += 1;
                    assert_keys_are_distinct(&response.body);
                }
                Err(error) => assert_keys_are_distinct(&error.to_json("1")),
            }
        }
        assert!(answered > 0, "{command:?}");
    }
}

#[test]
fn no_line_of_a_batch_repeats_a_key() {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("model").display().to_string();
    std::fs::write(&model, MODEL).unwrap();
    let certificates = folder.path().to_str().unwrap();
    for command in [
        &["prove", "--stats", "--certificates", certificates][..],
        &["sat", "--global", "0"],
        &["bounds", "--certificates", certificates],
        &["table"],
        &["tableau"],
        &["frame", "--model", &model],
        &["correspond", "--worlds", "1"],
        &["define", "--model", &model, "--world=a", "--without=box"],
        &["translate", "nabla"],
    ] {
        // With two inputs, each line gets the further field `file`.
        let arguments = [command, &["q", "--file", "-", "--format", "json"]].concat();
        assert_keys_are_distinct(&run(&arguments, &FORMULAS.join("\n")).out);
    }
}
