//! `table`: its columns, its cells and its formats.

use paragodel::command::Command;
use paragodel::{Columns, Options, Problem};
use serde_json::{Value, json};

use crate::program::{hopeless, run, served, typed};

fn cells<'a>(row: &'a Value, field: &str) -> Vec<&'a str> {
    let cells = row["verdicts"].as_array().unwrap().iter();
    cells.map(|cell| cell[field].as_str().unwrap()).collect()
}

#[test]
fn each_cell_is_what_prove_says_under_its_flags() {
    let formulas = "[]p -> p\n<>~~p -> ~~<>p\np & !p -> q\n-p | p\n0.5 -> q\n";
    let done = run(
        &["table", "--assume", "q | r", "--format", "json"],
        formulas,
    );
    assert_eq!(done.status, 0);
    let rows = done.json();
    for (column, flags) in cells(&rows[0], "logic").into_iter().enumerate() {
        let mut words = shlex::split(flags).unwrap();
        words.splice(0..0, ["prove".into(), "--format=json".into()]);
        let alone = run(
            &words.iter().map(String::as_str).collect::<Vec<_>>(),
            formulas,
        );
        let in_table: Vec<&str> = rows
            .iter()
            .map(|row| cells(row, "verdict")[column])
            .collect();
        assert_eq!(alone.field("verdict"), in_table, "{flags}");
    }
    assert_eq!(cells(&rows[0], "column").len(), 10);
}

#[test]
fn the_cube_tells_where_an_axiom_holds() {
    let row = served(
        Command::Table,
        json!({"formula": "[]p -> [][]p", "in": "cube"}),
    )
    .unwrap();
    let pairs = cells(&row, "column")
        .into_iter()
        .zip(cells(&row, "verdict"));
    let valid: Vec<&str> = pairs
        .filter(|pair| pair.1 == "valid")
        .map(|pair| pair.0)
        .collect();
    assert_eq!(valid, ["K4", "KD4", "K45", "KB5", "KD45", "S4", "S5"]);
}

#[test]
fn a_column_adds_to_the_outer_flags_and_replaces_their_logic() {
    let done = typed(
        "table 0 --sat --logic s4 --frames serial --in '--logic kg2' --in \"--assume 'p | q'\" --format json",
    );
    let row = &done.json()[0];
    assert_eq!(
        cells(row, "column"),
        ["KG² (serial)", "S4 --assume 'p | q'"]
    );
    assert_eq!(cells(row, "verdict"), ["unsatisfiable"; 2]);
}

#[test]
fn a_name_stays_text() {
    let problems = [Problem::new("p").named("=1+\"a\"|<b>\\c_&\u{1b}")];
    let columns = Columns::new([Options::default()]);
    let table = paragodel::table(&problems, &columns, &Options::default()).unwrap();
    assert!(table.to_csv().contains("\n\"'=1+\"\"a\"\"|"));
    assert!(
        table
            .to_markdown()
            .contains(r#"| =1+"a"\|\<b\>\\c\_\&\\u{1b} |"#)
    );
    assert!(table.to_latex().contains(r"c\_\&") && !table.to_latex().contains(r"\c_"));
    assert!(!table.to_string().contains('\u{1b}'));
    assert_eq!(columns.progress.done(), 1);
}

#[test]
fn a_bad_row_or_a_limit_leaves_the_other_rows() {
    let ask = |formulas: &str| {
        run(
            &["table", "--in=", "--timeout=0.5", "--format=csv"],
            formulas,
        )
    };
    let done = ask("p ^ q\n1\n");
    assert!(
        done.status == 2 && done.err.contains("line 1, column 3"),
        "{done:?}"
    );
    assert!(
        done.out.ends_with(",error\n\"2\",\"1\",valid\n"),
        "{done:?}"
    );
    let done = ask(&format!("{}\n1\n", hopeless()));
    assert!(done.status == 3 && done.out.ends_with(",unknown\n\"2\",\"1\",valid\n"));
}

#[test]
fn a_bad_column_gets_its_cause() {
    for (flags, cause) in [
        ("s4", "--in '--logic s4'"),
        ("--timeout 1", "does not choose a logic"),
        ("--logic", "needs a value"),
        ("--logic s6", "`s6` is not one of"),
        ("--mono=no", "takes no value"),
        ("--crisp plus", "--crisp=plus"),
        ("--global 'p", "quote is not closed"),
        ("--frames serail", "did you mean `serial`?"),
        ("--logic kbig --support falsity", "no support of falsity"),
    ] {
        let done = run(&["table", "p", "--in", flags], "");
        assert!(
            done.status == 2 && done.err.contains(cause),
            "{flags}: {done:?}"
        );
    }
}

#[test]
fn a_column_goes_by_its_name() {
    let columns = r#"--in 'Gödel: all: --branching any' --in 'plain:' --in '--frames ann:t' --in "K□:--logic k --assume 'a: q'""#;
    let ask = |more: &str| typed(&format!("table '[ann]p -> [ann]p' {columns} {more}"));
    let row = &ask("--format json").json()[0];
    let headings = ["Gödel: all", "plain", "KG²± (reflexive for ann)", "K□"];
    assert_eq!(cells(row, "column"), headings);
    assert_eq!(cells(row, "logic")[3], "--logic k --assume q");
    assert!(
        ask("")
            .out
            .contains("In Gödel: all: frames may branch infinitely.")
    );
    assert!(ask("--format latex").out.contains(r"K{\ensuremath{\Box}}"));
    assert!(ask("--in 'plain: --mono'").err.contains("the same name"));
    let shared = typed("table q --assume 'p & q' --in 'A: --mono' --in --crisp").out;
    assert!(
        shared.starts_with("formula  A      KG²± (crisp)\n"),
        "{shared}"
    );
}

#[test]
fn a_cell_that_is_not_expressible_keeps_its_heading() {
    let row = &typed("table 'p & !p' --in '--logic kbig' --in= --format json").json()[0];
    assert_eq!(cells(row, "column"), ["KbiG", "KG²±"]);
    assert_eq!(row["verdicts"][0]["character"], 5);
}

#[test]
fn csv_has_a_byte_order_mark_only_on_request() {
    for (line, input) in [("table", "p"), ("eval p --model -", "é: p = (1, 0)")] {
        let ask = |more: &[&str]| run(&[&Vec::from_iter(line.split(' ')), more].concat(), input);
        let plain = ask(&["--format=csv"]).out;
        assert!(plain.starts_with(['n', 'w']));
        assert_eq!(
            ask(&["--format=csv", "--bom"]).out,
            format!("\u{feff}{plain}")
        );
        assert!(ask(&["--bom"]).err.contains("goes with `--format csv`"));
    }
    let body = br#"{"formula": "p", "format": "csv", "bom": true}"#;
    let response = paragodel::command::respond(Command::Table, body, &Options::default());
    assert!(response.unwrap().body.starts_with("\u{feff}name,"));
}

#[test]
fn a_document_loads_only_the_packages_that_it_uses() {
    for (line, packages) in [
        ("prove 'p -> p'", "amsmath,amssymb"),
        ("prove 'p -< q'", "amsmath,amssymb,stmaryrd,tikz"),
        ("table p", "amsmath,amssymb,booktabs,graphicx"),
    ] {
        let document = typed(&format!("{line} --format latex --document")).out;
        let loading = document
            .lines()
            .filter(|line| line.starts_with(r"\usepackage"));
        assert_eq!(
            Vec::from_iter(loading),
            [format!(r"\usepackage{{{packages}}}")]
        );
    }
}
