//! `--certificate`, `--certificates` and `check`.

use std::fs;
use std::path::Path;

use paragodel::{ErrorKind, Options, Question};

use crate::program::{hopeless, run};

/// The names in a folder, hidden ones too, in order.
pub fn listing(folder: &Path) -> Vec<String> {
    let name =
        |entry: std::io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string().unwrap();
    let mut names: Vec<String> = fs::read_dir(folder).unwrap().map(name).collect();
    names.sort();
    names
}

#[test]
fn each_verdict_has_a_certificate_that_check_accepts() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("c").display().to_string();
    for (question, formula, verdict) in [
        ("prove", "[](p & q) -> []p", "valid"),
        ("prove", "[]p -> p", "invalid"),
        ("sat", "<>p & ~p", "satisfiable"),
        ("sat", "p & !p", "unsatisfiable"),
    ] {
        let flags = [
            question,
            formula,
            "--mono",
            "--no-model",
            "--format=json",
            "--certificate",
            &file,
        ];
        let answer = &run(&flags, "").json()[0];
        assert_eq!(
            (answer["certificate"].as_str(), answer.get("model")),
            (Some(&*file), None)
        );
        let checked = run(&["check", "--format=json", &file], "");
        assert_eq!(checked.status, 0);
        for field in ["formula", "verdict", "logic"] {
            assert_eq!(checked.json()[0][field], answer[field]);
        }
        assert_eq!(checked.field("verdict"), [verdict]);
    }
    assert_eq!(run(&["check", "--expect", "valid", &file], "").status, 1);
    assert_eq!(listing(folder.path()), ["c"]);
}

#[test]
fn a_false_claim_is_rejected_and_a_foreign_file_is_unreadable() {
    let formula = "[](p & q) -> []p".parse().unwrap();
    let (_, text) = paragodel::certify(Question::Prove, &formula, &Options::default()).unwrap();
    let forged = text.unwrap().replace("p & q", "p | q");
    let done = run(&["check", "-"], &forged);
    assert!(
        done.status == 1 && done.out.is_empty() && done.err.contains("line "),
        "{done:?}"
    );
    assert_eq!(run(&["check", "Cargo.toml"], "").status, 2);
}

#[test]
fn names_become_safe_and_distinct_files() {
    let folder = tempfile::tempdir().unwrap();
    let inner = folder.path().join("new");
    let input = "T: p\nt: p\nT-2: p\nT: p\n../up: p\nnul: p\np\n";
    let done = run(
        &[
            "prove",
            "--format=json",
            "--certificates",
            inner.to_str().unwrap(),
        ],
        input,
    );
    assert_eq!(done.status, 0, "{done:?}");
    let expected =
        ["7", "T-2-2", "T-3", "T", "_._up", "_nul", "t-2"].map(|stem| format!("{stem}.cert"));
    assert_eq!(listing(&inner), expected);
    assert_eq!(listing(folder.path()), ["new"]);
}

#[test]
fn without_a_certificate_nothing_is_written_or_lost() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("old").display().to_string();
    fs::write(&file, "p -> p").unwrap();
    let attempt = |flags: &[&str], input: &str| {
        let done = run(&[&["prove", "--certificate", &file], flags].concat(), input);
        assert_eq!(fs::read_to_string(&file).unwrap(), "p -> p");
        assert_eq!(listing(folder.path()), ["old"]);
        done
    };
    assert_eq!(attempt(&["--timeout", "0.2"], &hopeless()).status, 3);
    assert!(
        attempt(&["--model-limit", "1"], "<>p -> p")
            .out
            .contains("no certificate")
    );
    assert!(attempt(&[], "p\nq\n").err.contains("--certificates FOLDER"));
    assert!(attempt(&["-f", &file], "").err.contains("would overwrite"));
    let into_folder = run(
        &[
            "prove",
            "p",
            "--certificate",
            folder.path().to_str().unwrap(),
        ],
        "",
    );
    assert!(into_folder.status == 2 && into_folder.err.contains("not an ordinary file"));
}

#[test]
fn a_certificate_in_memory_keeps_to_the_memory_limit() {
    let mut options = Options::default();
    options.memory = Some(1 << 20);
    let formula = format!("{0} -> {0}", "p".repeat(1 << 20)).parse().unwrap();
    let error = paragodel::certify(Question::Prove, &formula, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
}
