//! Runs every `console` block of the README, `docs/` and `examples/`, and compares the output.
//!
//! In a block, `$ ` starts a command and `> ` continues one. All else is what the commands print,
//! on either stream, and a line of just `...` stands for any lines. The blocks of a page run in
//! order in one fresh folder, which holds a copy of `examples/`.
//! With `PARAGODEL_BLESS=1`, blocks that differ are rewritten instead.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::program::PROGRAM;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                files(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

/// What a terminal would show if the block's commands were typed.
fn transcript(block: &str, folder: &Path) -> String {
    let mut commands: Vec<Vec<&str>> = Vec::new();
    let mut continues = false;
    for line in block.lines() {
        if line.starts_with("$ ") {
            commands.push(Vec::new());
        }
        continues = line.starts_with("$ ") || continues && (line == ">" || line.starts_with("> "));
        if continues {
            commands.last_mut().unwrap().push(line);
        }
    }
    let mut script = String::from("exec 2>&1\n");
    for lines in commands {
        let typed = lines.join("\n").replace('\'', r"'\''");
        script += &format!("status=$?; printf '%s\\n' '{typed}'; (exit $status)\n");
        lines
            .iter()
            .for_each(|line| script.extend([line.get(2..).unwrap_or_default(), "\n"]));
    }
    let programs = Path::new(PROGRAM).parent().unwrap().display();
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &script])
        .current_dir(folder)
        .stdin(Stdio::null());
    shell.env(
        "PATH",
        format!("{programs}:{}", std::env::var("PATH").unwrap()),
    );
    String::from_utf8(shell.output().unwrap().stdout).unwrap()
}

fn without_times(line: &str) -> String {
    let is_number = |c: char| c.is_ascii_digit() || " .e-".contains(c);
    let mut parts = line.trim_end().split("seconds\":");
    let first = parts.next().unwrap_or_default();
    parts.fold(first.to_owned(), |line, part| {
        line + part.trim_start_matches(is_number)
    })
}

fn agree(shown: &[String], printed: &[String]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if line.trim() == "..." => {
            (0..=printed.len()).any(|skipped| agree(rest, &printed[skipped..]))
        }
        Some((line, rest)) => printed.first() == Some(line) && agree(rest, &printed[1..]),
    }
}

#[test]
fn every_example_prints_what_the_docs_show() {
    let root = Path::new(ROOT);
    let examples = files(&root.join("examples"));
    let pages = [
        vec![root.join("README.md")],
        files(&root.join("docs")),
        examples.clone(),
    ]
    .concat();
    let mut blocks = 0;
    let mut faults = String::new();
    for page in pages
        .iter()
        .filter(|page| page.extension().is_some_and(|kind| kind == "md"))
    {
        let folder = tempfile::tempdir().unwrap();
        for example in &examples {
            let copy = folder.path().join(example.strip_prefix(root).unwrap());
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::copy(example, copy).unwrap();
        }
        let text = fs::read_to_string(page).unwrap();
        let mut parts: Vec<String> = text.split("```console\n").map(String::from).collect();
        for part in &mut parts[1..] {
            let end = part.find("\n```").expect("a block is closed") + 1;
            let shown = &part[..end];
            let printed = transcript(&part[..end], folder.path());
            let lines = |text: &str| text.lines().map(without_times).collect::<Vec<_>>();
            if !agree(&lines(shown), &lines(&printed)) {
                faults += &format!("{} shows\n{shown}but gives\n{printed}\n", page.display());
                part.replace_range(..end, &printed);
            }
            blocks += 1;
        }
        if std::env::var_os("PARAGODEL_BLESS").is_some() {
            fs::write(page, parts.join("```console\n")).unwrap();
        }
    }
    assert!(faults.is_empty(), "{faults}");
    assert!(blocks > 0);
}
