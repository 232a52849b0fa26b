use paragodel_formats::read;
use paragodel_logic::Budget;
use paragodel_logic::formula::{Binary, Builder, Unary};
use paragodel_render::{latex, notation};

#[test]
fn formulas_use_the_symbols_of_the_paper() {
    let mut builder = Builder::default();
    let p = builder.variable("φ_1");
    let zero = builder.constant(false);
    let excluded = builder.binary(Binary::Coimp, p, zero);
    let root = [Unary::Not, Unary::BOX]
        .into_iter()
        .fold(excluded, |a, op| builder.unary(op, a));
    let formula = builder.finish(root);
    assert_eq!(notation::unicode(&formula, formula.root()), "□∼(φ_1 ⤙ 0)");
    assert_eq!(
        latex::formula(&formula, formula.root()),
        r"\Box {\sim}(\varphi_{1} \Yleft \mathbf{0})"
    );
    assert_eq!(
        notation::abridge(&formula, formula.root(), 3).to_string(),
        "[]~…"
    );
    assert_eq!(notation::abridge(&formula, formula.root(), 5), formula);
}

#[test]
fn different_names_are_set_differently() {
    let names = [
        "p1", "p_1", "p_1'", "p'_1", "p__1", "p_", "A", "Α", "р", "é", "雨", "rain",
    ];
    let set: std::collections::HashSet<String> = names.into_iter().map(latex::name).collect();
    assert_eq!(set.len(), names.len());
    assert!(set.iter().all(|name| name.is_ascii()));
    assert_eq!(latex::name("p_12'"), "p_{12}'");
    assert_eq!(latex::world("w12"), "w_{12}");
    assert_eq!(latex::text("Gödel"), r#"G{\"{o}}del"#);
}

#[test]
fn a_code_point_is_the_last_resort() {
    for name in ["Москва", "Київ", "ąđþ", "ήΐ", "ϖϰ", "șệ", "e\u{301}"] {
        let set = latex::world(name);
        assert!(set.is_ascii() && !set.contains("U+"), "{set}");
    }
    assert_eq!(latex::name("ϖ"), r"\varpi");
    assert_eq!(latex::text("ή"), r"\ensuremath{\acute{\eta}}");
    assert!(latex::text("тс").ends_with(r"\char116\kern0pt\char115}"));
    let rain = latex::text("雨");
    assert!(
        rain.contains(r"\char38632 \else") && rain.contains("(U+96E8)"),
        "{rain}"
    );
    assert!(
        latex::text(&"雨я".repeat(5000))
            .lines()
            .all(|line| line.len() < 5000)
    );
}

#[test]
fn only_a_coimplication_loads_stmaryrd() {
    for (connective, needed) in [(Binary::Coimp, true), (Binary::Imp, false)] {
        let mut builder = Builder::default();
        // A name that spells the command is only text.
        let name = builder.variable(r"\Yleft");
        let root = builder.binary(connective, name, name);
        let formula = builder.finish(root);
        let written = latex::formula(&formula, formula.root());
        assert_eq!(latex::packages(&written).contains("stmaryrd"), needed);
    }
}

#[test]
fn agents_and_constants_read_back_from_every_notation() {
    let texts = [
        "[a]p -> <ann>[12]q & <>[]p",
        "<a_1'>[β][Bo_b]0.7 -> (0.7, 0.2) | ((1, 1) -< !(0, 1/3))",
        "[p](1/2 -> [v]v1) <-> <1>1 & [0]0",
    ];
    let budget = Budget::default();
    for text in texts {
        let formula = read::formula(text, &budget).unwrap();
        let root = formula.root();
        for written in [
            notation::unicode(&formula, root),
            latex::formula(&formula, root),
        ] {
            assert_eq!(
                read::formula(&written, &budget).ok().as_ref(),
                Some(&formula),
                "{written}"
            );
        }
        assert_eq!(notation::abridge(&formula, root, 99), formula);
    }
}

#[test]
fn symbols_in_a_name_are_set_as_symbols() {
    assert_eq!(latex::text("K□"), r"K{\ensuremath{\Box}}");
    assert_eq!(latex::text("Kₐ"), r"K{\textsubscript{a}}");
    assert_eq!(latex::text("R⁻"), r"R{\textsuperscript{{\ensuremath{-}}}}");
    for name in [
        "4◇",
        "¬¬-elim",
        "∧→∨↔",
        "T′″",
        "S4₂³",
        "⊢⊨⊥⊤",
        "≤∀∃∈",
        "△∼⤙",
        "§2°",
    ] {
        let set = latex::text(name);
        assert!(set.is_ascii() && !set.contains("U+"), "{set}");
    }
    assert!(latex::packages(&latex::text("⤙I")).contains("stmaryrd"));
}
