//! TPTP's problems and SZS's status lines, as its tools use them.

use std::fs;

use paragodel::{Options, Problems, Question, System, Verdict};

use crate::program::run;

#[test]
fn an_axiom_holds_at_the_worlds_that_only_a_flag_sees() {
    let local = "tff(s, logic, $modal == [$consequence == $local]).";
    for (logic, role, verdict) in [
        ("", "axiom", "valid"),
        ("", "hypothesis-global", "valid"),
        (local, "axiom-global", "valid"),
        ("", "hypothesis", "invalid"),
        ("", "axiom-local", "invalid"),
        (local, "axiom", "invalid"),
    ] {
        let file = format!("{logic} tff(a, {role}, q). tff(c, conjecture, r).");
        for flag in ["--global=~r -> <>~q", "--assume=r | <a>~q"] {
            let done = run(&["prove", "--logic=k", "--format=json", flag], &file);
            assert_eq!(done.field("verdict"), [verdict], "{file} {flag}");
        }
    }
    let sat = ["sat", "--logic=k", "--format=json", "--assume=<>~q"];
    assert_eq!(
        run(&sat, "cnf(a, axiom, q).").field("verdict"),
        ["unsatisfiable"]
    );
}

#[test]
fn a_problem_may_be_read_before_its_premises_are_known() {
    let file = "fof(a, axiom, q). fof(c, conjecture, r).";
    let problem = Problems::read(file.as_bytes()).unwrap().next().unwrap();
    let mut options = Options::default();
    options.logic.system = System::K;
    let read = problem.formula(Question::Prove, &options).unwrap();
    assert_eq!(
        (read.to_string(), read.assumptions()),
        ("q -> r".into(), String::new())
    );
    let restored = read.restore_source(&read.save_source()).unwrap();
    options.global.push("~r -> <>~q".parse().unwrap());
    for formula in [read, restored] {
        let answer = paragodel::prove(&formula, &options).unwrap();
        assert_eq!(answer.verdict(), Verdict::Valid);
    }
    // A premise with no modality leaves the question as it was.
    let done = run(&["prove", "--logic=k", "--format=json", "--global=s"], file);
    assert!(done.field("logic")[0].ends_with("--global s"), "{done:?}");
}

#[test]
fn what_is_well_formed_but_not_taken_is_inappropriate() {
    let status = |command, file| {
        let done = run(&[command, "--logic=k", "--format=szs"], file);
        assert_eq!(done.status, 2, "{file}");
        done.out.split(' ').nth(3).unwrap().to_owned()
    };
    for file in [
        "fof(c, conjecture, ! [X] : p(X)).",
        "tff(c, conjecture, 1 = 1).",
        "fof(c, conjecture, \"a\" != \"b\").",
        "fof(c, conjecture, 'a b').",
        "tff(c, conjecture, (.) p).",
        "thf(c, conjecture, p).",
        "include('Axioms/A.ax').",
        "fof(b, conjecture, p). fof(c, conjecture, q).",
        "tff(s, logic, $temporal_instant == []).",
        "tff(s, logic, $modal == [$modalities == [({$box} @ (A)) => A]]).",
        "cnf(a, axiom, p).",
        "p wcnf 1 1\n1 1 0",
    ] {
        assert_eq!(status("prove", file), "Inappropriate", "{file}");
    }
    for file in ["fof(c, conjecture, p).", "p |= q"] {
        assert_eq!(status("sat", file), "Inappropriate", "{file}");
    }
    for file in [
        "fof(c, conjecture, p &).",
        "fof(c, conjecture, p)",
        "tff(s, logic, $modal == [$terms]).",
    ] {
        assert_eq!(status("prove", file), "SyntaxError", "{file}");
    }
}

#[test]
fn a_status_line_says_which_of_several_files_it_is_about() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name).display().to_string();
    fs::write(path("a.p"), "fof(goal, conjecture, p).").unwrap();
    fs::write(path("b.p"), "fof(goal, conjecture, p(x)).").unwrap();
    fs::write(path("a.txt"), "goal: p\nq").unwrap();
    let names = |one, other| -> Vec<String> {
        let done = run(
            &[
                "prove",
                "--format=szs",
                "-f",
                &path(one),
                "-f",
                &path(other),
            ],
            "",
        );
        let name = |line: &str| line.rsplit([' ', '/', '\\']).next().unwrap().to_owned();
        done.out.lines().map(name).collect()
    };
    assert_eq!(names("a.p", "b.p"), ["a", "b"]);
    assert_eq!(names("b.p", "a.txt"), ["b", "a:goal", "a:2"]);
    assert_eq!(names("a.p", "a.txt"), ["a.p", "a.txt:goal", "a.txt:2"]);
}
