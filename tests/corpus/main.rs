//! Runs the program on the model-labelled cases in this folder, which `README.md` describes.

mod fuzzed;
mod input;
mod verdicts;

use std::io::{Seek, Write};
use std::process::{Command, Output};

/// Runs the program with `input` on its standard input.
fn run(arguments: &[String], input: &str) -> Output {
    // A pipe could fill up while the program waits for its own output to be read.
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).unwrap();
    file.rewind().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_paragodel"));
    command.args(arguments).stdin(file).output().unwrap()
}

/// The arguments that a shell would make of this text.
fn words(text: &str) -> Vec<String> {
    shlex::split(text).expect(text)
}

/// Fails with all the faults, so that one run shows the whole of a regression.
fn assert_none(faults: &[String], cases: usize) {
    assert!(cases > 0, "there are no cases");
    let wrong = faults.len();
    assert!(
        wrong == 0,
        "{}\n{wrong} faults in {cases} cases",
        faults.join("\n")
    );
}
