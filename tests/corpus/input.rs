//! `input.jsonl`: input as people type and save it is read rightly, warned of, or refused.

use serde::Deserialize;

use crate::{assert_none, run, words};

const VERDICTS: [&str; 4] = ["valid", "invalid", "satisfiable", "unsatisfiable"];
/// The exit status for bad input.
const REFUSED: i32 = 2;

/// A run, and the outcomes of which any one is right.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    run: String,
    input: String,
    says: Option<String>,
    warns: Option<String>,
    refuses: Option<String>,
}

impl Case {
    fn accepts(&self, status: Option<i32>, out: &str, err: &str) -> bool {
        let first_words = out
            .lines()
            .filter_map(|line| line.split(|c| !is_in_word(c)).next());
        let verdicts = first_words.filter(|word| VERDICTS.contains(word)).count();
        // A message must name the cause in words of its own.
        let own_lines = err.lines().filter(|line| !quotes_the_input(line));
        let message = own_lines.collect::<Vec<_>>().join("\n").to_lowercase();
        let names = |cause: &Option<String>| {
            cause
                .as_ref()
                .is_some_and(|cause| message.contains(&cause.to_lowercase()))
        };
        let prints = self
            .says
            .as_ref()
            .is_some_and(|text| starts_a_word(out, text));
        let says = prints && status == Some(0) && verdicts <= 1;
        let refuses = names(&self.refuses) && status == Some(REFUSED) && verdicts == 0;
        says || refuses || names(&self.warns)
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Whether `text` stands in `out` at the start of a word, so that `invalid` does not say `valid`.
fn starts_a_word(out: &str, text: &str) -> bool {
    out.match_indices(text)
        .any(|(at, _)| !out[..at].ends_with(is_in_word))
}

/// Whether this line of a message is one like `1 | p -> q`.
fn quotes_the_input(line: &str) -> bool {
    line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit())
        .starts_with('|')
}

#[test]
fn each_input_has_a_right_outcome() {
    let lines = include_str!("input.jsonl").lines();
    let mut faults = Vec::new();
    for line in lines.clone() {
        let case: Case = serde_json::from_str(line).expect(line);
        let done = run(&words(&case.run), &case.input);
        let out = String::from_utf8_lossy(&done.stdout);
        let err = String::from_utf8_lossy(&done.stderr);
        if !case.accepts(done.status.code(), &out, &err) {
            faults.push(format!("{line}\n{out}{err}"));
        }
    }
    assert_none(&faults, lines.count());
}
