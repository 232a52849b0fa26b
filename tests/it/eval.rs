//! `eval`, and the library's functions behind it.

use paragodel::{Degree, Edge, Format, Model, ModelBuilder, ModelFile, Options, System, Value};
use serde_json::json;

use crate::program::{Run, run};

const MODEL: &str = "w0: p = (1, 0)
w1: p = (4/5, 1/4)
w2: p = (2/5, 3/4)
w3: p = (3/5, 1/2)
w0 -> w1: R+ = 1
w0 -> w2: R- = 1
w0 -> w3: R+ = 1, R- = 1";

fn eval(formula: &str, flags: &[&str], model: &str) -> Run {
    run(&[&["eval", formula, "--model", "-"], flags].concat(), model)
}

#[test]
fn values_come_as_text_json_and_csv() {
    assert_eq!(
        eval("□p", &[], MODEL).out,
        "[]p\n  w0  (3/5, 3/4)\n  w1  (1, 0)\n  w2  (1, 0)\n  w3  (1, 0)\n"
    );
    let one = eval("<>p", &["--world", "w0", "--format", "json"], MODEL);
    assert_eq!(
        one.out,
        "{\"world\": \"w0\", \"value\": [\"4/5\", \"1/2\"]}\n"
    );
    let table = eval(
        "p",
        &["--format", "csv"],
        "a: p = (1/3, 1/40)\nb: p = (1e-25, 1)",
    );
    assert_eq!(
        table.out,
        "world,truth,falsity\n\"a\",1/3,0.025\n\"b\",0.0000000000000000000000001,1\n"
    );
}

#[test]
fn an_answer_of_prove_has_the_value_that_it_claims() {
    for (formula, branching) in [("[]p -> []!<>p", "finite"), ("~~[](p | ~p)", "any")] {
        let prove = |format| {
            run(
                &[
                    "prove",
                    formula,
                    "-j1",
                    "--branching",
                    branching,
                    "--format",
                    format,
                ],
                "",
            )
        };
        for answer in [prove("text"), prove("json")] {
            let value = eval(formula, &["--world", "w0", "--format", "json"], &answer.out);
            assert_eq!(value.json()[0]["value"], prove("json").json()[0]["value"]);
        }
    }
}

#[test]
fn an_explanation_names_the_successors() {
    let line = &eval("[]p", &["--explain", "--format", "json"], MODEL).json()[0];
    assert_eq!(line["value"], json!(["3/5", "3/4"]));
    let bounds = json!([
        {"support": "truth", "kind": "inf", "successor": "w3", "weight": "1"},
        {"support": "falsity", "kind": "sup", "successor": "w2", "weight": "1"},
    ]);
    assert_eq!(line["steps"][0]["bounds"], bounds);
    assert!(
        eval("[]p", &["--explain", "--world", "w1"], MODEL)
            .out
            .contains("no R+ successor")
    );
}

#[test]
fn names_stay_text() {
    let names = ["007", "7", "=1+1", "@x", "雨, \"да\"", "a\u{1b}[2J\nb"];
    let model = json!({"worlds": names.map(|name| json!({"name": name}))}).to_string();
    assert_eq!(
        eval("1", &["--format", "json"], &model).field("world"),
        names
    );
    let table = eval("1", &["--format", "csv"], &model).out;
    assert!(
        table.contains(
            "\"007\",1,0\n\"7\",1,0\n\"'=1+1\",1,0\n\"'@x\",1,0\n\"雨, \"\"да\"\"\",1,0\n"
        )
    );
    let text = eval("1", &[], &model).out;
    assert!(
        text.lines().count() == 7 && !text.contains('\u{1b}'),
        "{text}"
    );
}

#[test]
fn slips_draw_warnings_and_mistakes_exit_with_2() {
    let typo = eval("P", &[], MODEL);
    assert!(
        typo.status == 0 && typo.err.contains("`P`; it has: `p`"),
        "{typo:?}"
    );
    for (failed, says) in [
        (eval("p", &["--world", "W1"], MODEL), "no world `W1`"),
        (eval("p", &[], "a: p = (2, 0)"), "standard input, line 1"),
        (eval("p", &["--signed", "10"], MODEL), "cannot be used with"),
        (
            run(&["eval", "p", "--edges", "-"], "from,to,plus,minus\na,b,,1"),
            "row 2",
        ),
        (
            run(&["eval", "p", "--edges", "-", "--signed", "-3"], "a,b,1"),
            "positive number",
        ),
        (run(&["eval", "p"], ""), "--model"),
    ] {
        assert!(
            failed.status == 2 && failed.out.is_empty() && failed.err.contains(says),
            "{failed:?}"
        );
    }
}

#[test]
fn a_model_is_rebuilt_from_its_parts() {
    let model: Model = format!("{MODEL}\nw0: grid = {{1/3}}").parse().unwrap();
    let mut builder = ModelBuilder::default();
    model
        .values()
        .for_each(|(world, variable, value)| _ = builder.value(world, variable, value));
    model
        .edges()
        .for_each(|(from, to, plus, minus)| _ = builder.edge(from, to, plus, minus));
    model
        .grids()
        .for_each(|(world, degrees)| _ = builder.grid(world, degrees));
    assert_eq!(builder.clone().build().unwrap(), model);
    builder.edge("w0", "w1", Degree::ZERO, Degree::ONE);
    assert!(
        builder
            .build()
            .unwrap_err()
            .to_string()
            .contains("given twice")
    );
}

#[test]
fn a_long_listing_keeps_the_order_of_the_worlds() {
    let mut builder = ModelBuilder::default();
    let worlds = 300_000;
    for number in 0..worlds {
        let value = Value {
            truth: Degree::new(number, 1_000_000).unwrap(),
            falsity: Degree::ZERO,
        };
        builder.value(&number.to_string(), "p", value);
    }
    let evaluation = builder
        .build()
        .unwrap()
        .evaluate(&"!p".parse().unwrap(), &Options::default());
    let mut table = Vec::new();
    evaluation.unwrap().write_csv(&mut table).unwrap();
    let expected = (0..worlds).map(|number| format!("\"{number}\",0,{}", number as f64 / 1e6));
    assert!(
        String::from_utf8(table)
            .unwrap()
            .lines()
            .skip(1)
            .eq(expected)
    );
}

/// The value at the world `a` in a logic, or the error.
fn value_in(system: System, formula: &str, model: &str) -> Result<String, paragodel::Error> {
    let mut options = Options::default();
    options.logic.system = system;
    let model = ModelFile::read_in(model.as_bytes(), &options.logic)?.model;
    let formula = formula.parse()?;
    let value = model.evaluate(&formula, &options)?.get("a").unwrap();
    assert_eq!(
        model
            .evaluate_at(&formula, "a", &options)?
            .get("a")
            .unwrap(),
        value
    );
    assert_eq!(
        model.explain(&formula, "a", &options)?.value().to_string(),
        value.to_string()
    );
    Ok(value.to_string())
}

#[test]
fn in_k_a_variable_that_is_not_given_is_false() {
    for model in [
        "a: p\nb: p, q\na -> b",
        "a\nb: p = (1, 0), q = (1, 0)\na -> b",
    ] {
        assert_eq!(
            value_in(System::K, "[]p & ~q & !q & !r", model).unwrap(),
            "(1, 0)"
        );
        assert_eq!(value_in(System::K, "<>r", model).unwrap(), "(0, 1)");
        assert_eq!(value_in(System::Kg2pm, "!r", model).unwrap(), "(0, 0)");
    }
}

#[test]
fn a_model_must_fit_the_logic() {
    for (system, formula, model, says) in [
        (System::K, "p", "a: p = (1, 1)", "`p` is (1, 1) at `a`"),
        (System::K, "p", "a: p = 0.5", "`p` is (1/2, 1/2) at `a`"),
        (System::Kg2, "p", "a -> b: R = 1/2", "R⁺ is not crisp"),
        (
            System::Kg2,
            "p",
            "a -> b: R+ = 1, R- = 0",
            "R⁺ differs from R⁻",
        ),
        (System::Kbig, "!p", "a: p", "De Morgan"),
    ] {
        let error = value_in(system, formula, model).unwrap_err().to_string();
        assert!(error.contains(says), "{error}");
    }
}

const SOURCES: &str = "w: p = (1/5, 0)
u: p = (1/2, 1/4)
w -> w: R+ = 1
w -> u [ann]: R+ = 1, R- = 1, scale = {(1/2, 3/4)}";

#[test]
fn an_explanation_follows_the_agent_and_the_scale() {
    let text = eval("[ann]p -> []p", &["--explain"], SOURCES).out;
    for words in [
        "inf set by u (R+ = 1 for ann), 1/2 moved to 3/4 by the scale",
        "inf set by w (R+ = 1); falsity: no R- successor",
        "The model is folded",
    ] {
        assert!(text.contains(words), "{text}");
    }
    let line = &eval("[ann]p", &["--explain", "--format", "json"], SOURCES).json()[0];
    assert_eq!(line["value"], json!(["3/4", "3/8"]));
    assert_eq!(line["steps"][0]["bounds"][0]["agent"], "ann");
}

#[test]
fn each_logic_has_its_notation_in_text_and_pairs_in_json() {
    let classical = "a\nb: p\na -> b";
    assert_eq!(
        eval("<>p", &["--logic", "k"], classical).out,
        "<>p\n  a  true\n  b  false\n"
    );
    let why = eval("!<>p", &["--logic", "k", "--explain"], classical).out;
    assert!(why.contains("true at b, a successor"), "{why}");
    let json = eval("<>p", &["--logic", "k", "--format", "json"], classical).json();
    assert_eq!(json[0]["value"], json!(["1", "0"]));
    assert_eq!(
        eval("0.7 -> p", &["--logic", "kbig"], "a: p = 0.5").out,
        "7/10 -> p\n  a  1/2\n"
    );
}

#[test]
fn a_model_must_fit_the_frames_the_premises_and_the_constants() {
    let chain = "a: p = (1, 0)\nb: p = (1/2, 0)\na -> b: R = 1\nb -> b: R = 1";
    let fitting = ["--frames", "kd45", "--global", "~~p"];
    assert!(eval("[]p", &fitting, chain).out.contains("a  (1/2, 0)"));
    let grid = "a: p = (1, 0), grid = {1/2}";
    assert!(eval("0.5 -> []p", &[], grid).out.contains("a  (1, 0)"));
    let refusals: [(&str, &[&str], &str, &str); 5] = [
        ("[]p", &["--frames", "t"], chain, "R⁺(a, a) = 0"),
        ("[]p", &["--global", "p"], chain, "(1/2, 0) at `b`"),
        ("[]p", &["--assume", "p"], chain, "--assume"),
        ("0.7 -> []p", &[], grid, "lacks the constant 3/10"),
        ("0.5 -> []p", &[], SOURCES, "moves the constant 1/2"),
    ];
    for (formula, flags, model, says) in refusals {
        let run = eval(formula, flags, model);
        assert!(run.out.is_empty() && run.err.contains(says), "{}", run.err);
    }
}

#[test]
fn an_agent_without_edges_is_pointed_out() {
    assert!(eval("[bob]p", &[], SOURCES).err.contains("`bob`"));
    assert_eq!(eval("[ann]p", &[], SOURCES).err, "");
}

#[test]
fn edges_with_agents_and_scales_build_the_model_that_they_came_from() {
    let model: Model = SOURCES.parse().unwrap();
    assert_eq!(model.edges().count(), 1);
    let mut builder = ModelBuilder::default();
    for (world, variable, value) in model.values() {
        builder.value(world, variable, value);
    }
    for edge in model.all_edges() {
        builder.add_edge(edge);
    }
    assert_eq!(builder.clone().build().unwrap().to_json(), model.to_json());
    let mut odd = Edge::new("w", "u", Degree::ONE, Degree::ONE);
    odd.agent = Some("two words");
    builder.add_edge(odd);
    let error = builder.build().unwrap_err().to_string();
    assert!(error.contains("`two words` is no agent"), "{error}");
}

#[test]
fn a_picture_leaves_out_implied_edges_unless_all_are_asked_for() {
    let question = ["prove", "--logic", "t", "--smallest", "p -> []p"];
    for (format, arrow) in [("latex", r"\draw"), ("svg", "data-from"), ("dot", " -> n")] {
        let draw =
            |flags: &[&str]| run(&[&question[..], &["--format", format], flags].concat(), "").out;
        let reduced = draw(&[]);
        let whole = draw(&["--all-edges"]);
        assert_eq!(
            whole.matches(arrow).count(),
            reduced.matches(arrow).count() + 2
        );
        assert!(reduced.contains("take the reflexive closure") && !whole.contains("closure"));
    }
}

#[test]
fn a_picture_has_its_worlds_where_the_options_say() {
    let model: Model = "a -> b".parse().unwrap();
    let mut options = Options::default();
    let positions = [
        ("a", [0.0, 0.0]),
        ("b", [-200.0, 0.0]),
        ("gone", [9.0, 9.0]),
    ];
    options.positions = positions
        .map(|(name, centre)| (name.into(), centre))
        .to_vec();
    let picture = model.render(Format::Latex, None, &options).unwrap();
    assert!(
        picture.contains("(a) at (211, ") && picture.contains("(b) at (11, "),
        "{picture}"
    );
    options.positions[0].1[0] = f64::NAN;
    let error = model.render(Format::Svg, None, &options).unwrap_err();
    assert!(error.to_string().contains("the position of `a`"), "{error}");
}

#[test]
fn an_explanation_counts_the_successors_that_tie() {
    let model = "w\na: p = (1/4, 0)\nb: p = (1/2, 0)\nc: p = (1, 0)\nd: p = (1/2, 0)
w -> a: R+ = 1\nw -> b: R+ = 1\nw -> c: R+ = 1/2\nw -> d: R+ = 1";
    let why = |formula| eval(formula, &["--explain"], model).out;
    assert!(why("<>p").contains("sup set by b (R+ = 1), tied with 2 others;"));
    assert!(why("[]p").contains("inf set by a (R+ = 1);"));
    let line = &eval("<>p", &["--explain", "--format=json"], model).json()[0];
    assert_eq!(line["steps"][0]["bounds"][0]["ties"], 2);
    let classical = "w\na: p\nb: p\nc\nw -> a\nw -> b\nw -> c";
    let why = eval("<>p", &["--explain", "--logic=k"], classical).out;
    assert!(
        why.contains("true at a, a successor, and at 1 other\n"),
        "{why}"
    );
}

#[test]
fn a_degree_that_is_null_is_refused() {
    let model = |world: &str, edge: &str| {
        format!(
            r#"{{"worlds": [{{"name": "a"{world}}}], "edges": [{{"from": "a", "to": "a", {edge}}}]}}"#
        )
    };
    for (world, edge) in [
        ("", r#""plus": null, "minus": 1"#),
        ("", r#""plus": 1, "Minus": null"#),
        ("", r#""plus": null"#),
        ("", r#""plus": 1, "scale": [[0.5, null]]"#),
        (r#", "values": {"p": [null, 1]}"#, r#""plus": 1"#),
        (r#", "grid": [null]"#, r#""plus": 1"#),
    ] {
        let done = eval("<>1", &[], &model(world, edge));
        assert!(
            done.status == 2 && done.err.contains("0 or unknown"),
            "{done:?}"
        );
    }
    let twice = model("", r#""plus": 1, "agent": null, "agent": "ann""#);
    assert!(eval("<>1", &[], &twice).err.contains("given twice"));
    // Where it can only mean that there is none, it is read so.
    let none = model(
        r#", "values": null, "grid": null"#,
        r#""plus": 1, "agent": null, "scale": null"#,
    );
    assert_eq!(eval("<>1", &[], &none).out, "<>1\n  a  (1, 1)\n");
}
