//! Frame conditions and premises: from flags, from files, and in requests.

use std::fs;

use paragodel::command::Command;
use paragodel::{Formula, Options, Problems, Question, Verdict};
use serde_json::json;

use crate::program::{hopeless, run, served, typed};

/// `[]p` follows only if the axiom is global, and `q` from `[]q` only on reflexive frames.
const TPTP: &str = "tff(s, logic, $modal == [$modalities == $modal_system_T]).
    tff(a, axiom, p). tff(c, conjecture, ([.] p) & (([.] q) => q)).";

#[test]
fn the_verdict_names_the_logic_whole() {
    for (flags, logic) in [
        ("--logic s4", "S4"),
        ("--logic KT45", "S5"),
        ("--logic k --frames serial --frames k45", "KD45"),
        ("--logic t --frames a:s4", "T (S4 for a)"),
        ("--frames s4", "KG²± (S4 frames)"),
        ("--frames s4+,serial-", "KG²± (S4 R⁺, serial R⁻)"),
        ("--mono --frames reflexive-", "KG²± (reflexive, R⁺ = R⁻)"),
        ("--assume p --assume q", "KG²± under 2 local premises"),
    ] {
        let said = typed(&format!("prove {flags} 'p -> p'")).out;
        assert_eq!(said.lines().nth(1), Some(&*format!("valid in {logic}")));
    }
    assert!(
        typed("prove --global '<>p' 1")
            .out
            .contains("finitely branching")
    );
}

#[test]
fn the_logic_of_an_answer_and_of_its_certificate_asks_the_same_again() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("c.cert").display().to_string();
    let flags = r#"--crisp=plus --frames a:kd4 --global "p' -> q" --assume "0.7 -> [a]p'""#;
    for (formula, verdict) in [("0.7 -> <a>q", "valid"), ("0.8 -> <a>q", "invalid")] {
        let first = typed(&format!(
            "prove {flags} --format json --certificate '{path}' '{formula}'"
        ));
        let logic = first.field("logic");
        let again = typed(&format!("prove {} --format json '{formula}'", logic[0]));
        let checked = run(&["check", "--format", "json", &path], "");
        for done in [first, again, checked] {
            assert_eq!(done.field("verdict"), [verdict]);
            assert_eq!(done.field("logic"), logic);
        }
    }
}

#[test]
fn a_formula_keeps_what_its_file_assumes() {
    let options = Options::default();
    let problem = Problems::read(TPTP.as_bytes()).unwrap().next().unwrap();
    let formula = problem.formula(Question::Prove, &options).unwrap();
    let (answer, certificate) = paragodel::certify(Question::Prove, &formula, &options).unwrap();
    assert_eq!(answer.verdict(), Verdict::Valid);
    let bare: Formula = formula.to_string().parse().unwrap();
    assert_eq!(
        paragodel::prove(&bare, &options).unwrap().verdict(),
        Verdict::Invalid
    );

    // A program that compares a certificate's formula with its own is not misled.
    let claim = paragodel::check(certificate.unwrap().as_bytes(), &options).unwrap();
    assert_eq!(claim.formula, formula);
    assert_ne!(claim.formula, bare);

    let mut as_premise = options.clone();
    as_premise.global.push(formula);
    assert!(paragodel::prove(&bare, &as_premise).is_err());
}

#[test]
fn a_command_that_cannot_obey_refuses() {
    for line in [
        "correspond --assume p p",
        "translate nabla --frames t p",
        "eval --model - --assume p p",
    ] {
        let done = typed(line);
        assert!(
            done.status == 2 && done.err.contains("`prove`"),
            "{line}: {done:?}"
        );
    }
    for line in ["correspond", "translate sat-to-valid", "translate nabla"] {
        let done = run(&line.split(' ').collect::<Vec<_>>(), TPTP);
        assert!(done.status == 2 && done.out.is_empty(), "{line}: {done:?}");
    }
    for (field, value) in [
        ("logic", "s4"),
        ("frames", "s4"),
        ("global", "p"),
        ("assume", "p"),
    ] {
        for command in [Command::Define, Command::Translate] {
            let fields = json!({"formula": "p", "translation": "nabla", field: value});
            let refusal = served(command, fields).unwrap_err().to_string();
            assert!(refusal.contains("takes no"), "{refusal}");
        }
    }
    assert!(served(Command::Correspond, json!({"formula": "p", "global": []})).is_ok());
}

#[test]
fn a_file_of_premises_is_read_in_the_logic_and_only_by_the_command_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules.txt");
    fs::write(&path, "# Rules\nfirst: p\n-p | q\n").unwrap();
    let at = format!("@{}", path.display());
    let classical = run(&["prove", "--logic", "k", "--global", &at, "[]q"], "");
    assert!(classical.out.contains("valid in K under 2 global premises"));
    let graded = run(&["prove", "--global", &at, "[]q"], "");
    assert!(
        graded.status == 2 && graded.err.contains("rules.txt, line 3, column 1"),
        "{graded:?}"
    );
    for (command, fields) in [
        (
            Command::Prove,
            json!({"formula": "q", "logic": "k", "assume": [at]}),
        ),
        (Command::Correspond, json!({"formula": "q", "given": at})),
        (
            Command::Table,
            json!({"formula": "q", "in": format!("--global '{at}'")}),
        ),
    ] {
        let refusal = served(command, fields).unwrap_err().to_string();
        assert!(
            refusal.contains("only the command line opens files"),
            "{refusal}"
        );
    }
}

#[test]
fn bad_flags_get_their_cause() {
    for (flags, cause) in [
        ("--frames reflexiv", "did you mean `reflexive`?"),
        ("--frames a:t,b:t", "one `:` at most"),
        ("--logic s6", "s4"),
        ("--logic kbig --frames serial-", "no relation R⁻"),
        (
            "--logic kbig --global '!p'",
            "--global '!p', line 1, column 1",
        ),
        ("--logic k --assume '0.5 -> p'", "classical"),
        ("--assume '1.5 -> p'", "--assume '1.5 -> p', line 1"),
        ("--global @missing.txt", "missing.txt"),
        ("--global @", "name of a file"),
        ("--global --crisp", "a value is required"),
        ("--smallest --no-model", "asks for a model"),
    ] {
        let done = typed(&format!("prove p {flags}"));
        assert!(
            done.status == 2 && done.err.contains(cause),
            "{flags}: {done:?}"
        );
    }
    assert!(typed("prove --logic k --assume -p '~p' --expect valid").status == 0);
}

#[test]
fn slips_in_premises_and_idle_conditions_are_warned_of() {
    for command in ["prove", "bounds", "table"] {
        for (flags, warning) in [
            ("--global pvq", "in the premise `pvq`"),
            ("--frames anne:t", "`anne`"),
        ] {
            let line = format!("{command} {flags} --format json '[ann]p'");
            let done = typed(&line);
            assert!(done.err.contains(warning), "{line}: {done:?}");
            assert!(done.json()[0]["warnings"].is_array());
            let hushed = typed(&format!("{line} --no-warnings"));
            assert!(
                hushed.err.is_empty() && !hushed.out.contains("warnings"),
                "{hushed:?}"
            );
        }
    }
    assert_eq!(typed("prove --frames ann:t --global '[ann]p' p").err, "");
    let entailment = "p |= q".parse().unwrap();
    let answer = paragodel::sat(&entailment, &Options::default()).unwrap();
    assert!(answer.formula().warnings()[0].contains("entailment"));
}

#[test]
fn premises_that_have_no_model_are_pointed_out() {
    let is_noted = |line: &str| typed(line).out.contains("the premises have no model");
    for flags in ["", "--no-model", "--format json", "--format latex"] {
        assert!(
            is_noted(&format!("prove --assume p --assume '!p' q {flags}")),
            "{flags}"
        );
    }
    assert!(is_noted("sat --frames serial --global '[]0' q"));
    assert!(!is_noted("sat --global '[]0' '<>q'"));
    assert!(is_noted("prove --assume 0 q --no-model --format json"));
}

#[test]
fn szs_has_one_line_for_each_problem() {
    let problems = format!("a: p -> p\nb: p\nc: p ^\nd: {}\n", hopeless());
    let done = run(&["prove", "--format", "szs", "--timeout", "0.5"], &problems);
    let statuses = [
        "Theorem for a",
        "CounterSatisfiable for b",
        "SyntaxError for c",
        "Timeout for d",
    ];
    let lines: Vec<&str> = done.out.lines().collect();
    assert_eq!(
        lines,
        statuses.map(|status| format!("% SZS status {status}"))
    );
    assert_eq!(
        typed("sat --format szs 0").out,
        "% SZS status Unsatisfiable for 1\n"
    );
    assert_eq!(
        typed("sat --format szs -f no/such.p").out,
        "% SZS status OSError for such\n"
    );
}
