//! The commands, flags, exit statuses and JSON fields, as `commands.jsonl` records them.

use std::fs;
use std::process::{Command, Stdio};

use serde::Deserialize;

use crate::fields::Record;

#[derive(Deserialize)]
struct Run {
    /// The arguments, none of which holds a space. They may name the files of `files/`.
    run: String,
    status: i32,
    #[serde(flatten)]
    output: Record,
}

#[test]
fn each_released_command_line_is_still_answered() {
    // Some runs write files, which later ones read.
    let folder = tempfile::tempdir().unwrap();
    let files = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/files");
    for file in fs::read_dir(files).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    for line in include_str!("commands.jsonl").lines() {
        let released: Run = serde_json::from_str(line).unwrap();
        let done = Command::new(env!("CARGO_BIN_EXE_paragodel"))
            .args(released.run.split(' '))
            .current_dir(&folder)
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let remarks = String::from_utf8_lossy(&done.stderr);
        let run = released.run;
        assert_eq!(
            done.status.code(),
            Some(released.status),
            "{run}: {remarks}"
        );
        let reply = String::from_utf8(done.stdout).unwrap();
        released.output.assert_kept_by(&reply, &run);
    }
}
