//! The agents, frame conditions and premises of other tools' files.

use paragodel_formats::problems::Input;
use paragodel_logic::{Budget, Logic, Question, System};

use crate::formats::problems;
use crate::formats_foreign::{intohylo, reads, refuses, warnings, whole};

/// A file from `declarations / formulas`.
fn ksp(parts: &str) -> String {
    let (before, sos) = parts.split_once('/').unwrap();
    format!("{before} sos(formulas). {sos} end_of_list.")
}

/// A file from `properties / hypothesis`.
fn tptp(parts: &str) -> String {
    let (properties, formula) = parts.split_once('/').unwrap();
    format!(
        "tff(s, logic, $modal == [$modalities == {properties}]). tff(h, hypothesis, {formula})."
    )
}

#[test]
fn ksp_options_and_lists_are_followed() {
    reads(
        ksp,
        &[
            (
                "set(box, REF, sym). / [] p.",
                "[]p --frames :reflexive,symmetric",
            ),
            ("set([a], four). / <a> p.", "<>p --frames :transitive"),
            ("set(box, euc1, euc2). / p.", "p --frames :euclidean"),
            ("set(box 2, ser). / [] p.", "[]p"),
            ("set(L, ser). / [] p.", "[]p"),
            (
                "set(box, t). / [2] p. <> q.",
                "[2]p & <1>q --frames 1:reflexive",
            ),
            (
                "set(global). / p. <> q.",
                "p & <>q --global p --global '<>q'",
            ),
            ("set(global). set(ires). / p. <> q.", "p & <>q"),
            (
                "usable(formulas). [2] p. end_of_list. / <> q.",
                "<1>q --global '[2]p'",
            ),
            ("usable(formulas). p. end_of_list. /", "1 --global p"),
        ],
    );
}

#[test]
fn intohylo_has_agents_and_global_conjuncts() {
    reads(
        intohylo,
        &[
            ("[r1]p1 & <r2>p1", "[r1]p1 & <r2>p1"),
            ("[r2]p1 & <>p1", "[r2]p1 & <>p1"),
            ("Ap1 & <r1>~p1", "<>~p1 --global p1"),
            (
                "A(<r1>p1 & A p2); [r2]p3",
                "[r2]p3 --global '<r1>p1' --global p2",
            ),
            ("A p1", "1 --global p1"),
        ],
    );
    refuses(
        intohylo,
        &[
            ("A p1 & ~A p1", "global modality"),
            ("A <r1> A p1", "global modality"),
            ("A P1 & p1", "two ways"),
            ("[r3]p1 & [r1]p1 & []p1", "same modality by HTab"),
        ],
    );
}

#[test]
fn a_tptp_logic_line_gives_each_modality_its_conditions() {
    reads(
        tptp,
        &[
            (
                "$modal_system_S4 / [.] p",
                "[]p --frames reflexive,transitive",
            ),
            (
                "$modal_system_B / [#a] p",
                "[]p --frames reflexive,symmetric",
            ),
            (
                "$modal_system_S5U / [.] p",
                "[]p --frames reflexive,euclidean",
            ),
            (
                "[$modal_axiom_B, $modal_axiom_D] / p",
                "p --frames serial,symmetric",
            ),
            (
                "[$modal_system_M, {$box(#a)} == $modal_system_K4] / [#a] p & <#b> p & [.] p",
                "[a]p & <b>p & []p --frames :reflexive --frames a:transitive --frames b:reflexive",
            ),
            (
                "[$modal_system_M, [#a] == [$modal_axiom_K]] / [#a] p",
                "[]p",
            ),
        ],
    );
    refuses(
        tptp,
        &[
            ("$modal_system_S5U / [#a] p & [#b] p", "universal"),
            ("[a == $modal_system_M] / [#a] p", "no modality"),
            (
                "[[#a] == $modal_system_M, {$dia(#'a')} == $modal_system_D] / p",
                "two systems",
            ),
            (
                "[[#a] == $modal_system_K, [#a] == [$modal_axiom_4]] / p",
                "two systems",
            ),
            (
                "$modal_system_M, $modalities == $modal_system_D / p",
                "two systems",
            ),
        ],
    );
}

#[test]
fn each_modal_logic_of_tptp_has_its_connectives() {
    for (logic, necessary, possible) in [
        ("alethic", "necessary", "possible"),
        ("deontic", "obligatory", "permissible"),
        ("epistemic", "knows", "canKnow"),
        ("epistemic", "knows", "possible"),
        ("doxastic", "believes", "canBelieve"),
    ] {
        let file = format!(
            "tff(s, logic, ${logic}_modal == [$modalities == [{{${necessary}(#a)}} == $modal_system_D]]).
             tff(h, hypothesis, {{${necessary}(#a)}} @ (p) & {{${possible}(#a)}} @ (q))."
        );
        reads(whole, &[(&file, "[]p & <>q --frames :serial")]);
        assert_eq!(warnings(&file, System::K), "");
    }
    let forbidden =
        "$modal_system_K / {$forbidden} @ (p | q) & {$forbidden(#a)} @ ({$forbidden} @ (r))";
    reads(tptp, &[(forbidden, "[]~(p | q) & [a]~[]~r")]);
}

#[test]
fn tptp_may_declare_its_agents() {
    let file = |declared: &str| format!("tff(d, type, {declared}). tff(h, hypothesis, [#a] p).");
    let taken = [
        "t: $tType",
        "a: t",
        "(a: ($i))",
        "'a': 'a type'",
        "a: $int, file(x)",
        "p: ($o)",
    ];
    reads(file, &taken.map(|declared| (declared, "[]p")));
    let refused = [
        "f: t > $o",
        "f: (t * t) > t",
        "f: (t) > t",
        "f: !>[A: $tType]: A",
        "s << t",
    ];
    refuses(
        file,
        &refused.map(|declared| (declared, "first-order type")),
    );
    refuses(file, &[("p: t", "not declared as one")]);
}

#[test]
fn a_doubtful_tptp_modality_gets_a_warning() {
    for (parts, doubt) in [
        (
            "[[#mia] == $modal_system_S5] / [#mia] p & <#mya> p",
            "of them: `<#mya>`",
        ),
        ("[[#mia] == $modal_system_S5] / [.] p", "of them: `[.]`"),
        ("[] / [#a] p", "of them: `[#a]`"),
        (
            "[$modal_system_K, [#mia] == $modal_system_S5] / [#mya] p",
            "system: `[#mya]`",
        ),
        (
            "$modal_system_K / {$knows} @ (p) & {$believes} @ (p)",
            "`$believes` and `$knows`",
        ),
        (
            "$modal_system_K / {$forbidden} @ (p) & {$possible} @ (p)",
            "one relation",
        ),
    ] {
        let said = warnings(&tptp(parts), System::K);
        assert!(said.contains(doubt), "{parts}: {said}");
    }
    for parts in [
        "[$modal_system_K, [#a] == $modal_system_S5] / [#a] p & [#b] p",
        "[[#a] == $modal_system_M, [#b] == $modal_system_M, [#a] == $modal_system_T] / [#a] p",
        "$modal_system_K / {$knows(#a)} @ (p) & {$believes(#b)} @ (p)",
        "$modal_system_K / {$forbidden} @ (p) & {$permissible} @ (p) & {$box} @ (p)",
    ] {
        assert_eq!(warnings(&tptp(parts), System::K), "", "{parts}");
    }
}

#[test]
fn a_tptp_subrole_says_where_a_formula_holds() {
    let read = |premise: &str, goal: &str| {
        let file = format!("tff(a, {premise}, p). tff(c, {goal}, [.] p).");
        problems(file, Question::Prove).remove(0)
    };
    for local in ["axiom-$local", "lemma - local", "negated_conjecture"] {
        assert_eq!(read(local, "conjecture-$local"), "c: p -> []p");
        assert!(read(local, "conjecture-global").contains("beside a local premise"));
    }
    for global in ["axiom", "hypothesis-$global", "negated_conjecture-global"] {
        assert_eq!(read(global, "conjecture-global"), "c: []p --global p");
    }
    assert!(read("axiom-near", "conjecture").contains("is a role"));
}

#[test]
fn a_tptp_axiom_is_global_beside_a_modality() {
    let older = "tff(s, logic, $modal == [$consequence == $local]). tff(a, axiom, [.] p).";
    reads(
        whole,
        &[
            (
                "tff(a, axiom, p). tff(b, hypothesis, [.] q).",
                "[]q --global p",
            ),
            ("tff(a, axiom, <.> p).", "1 --global '<>p'"),
            ("tff(a, axiom, p). tff(b, hypothesis, q).", "p & q"),
            (older, "[]p"),
        ],
    );
    let problem = "tff(a, axiom, p). tff(b, axiom-local, q). tff(c, conjecture, [.] p).";
    assert_eq!(
        problems(problem, Question::Prove),
        ["c: q -> []p --global p"]
    );
}

#[test]
fn what_only_says_where_formulas_hold_cannot_be_proved() {
    for text in [
        ksp("set(global). / p."),
        ksp("usable(formulas). p. end_of_list. /"),
        intohylo("A p1 & p2"),
    ] {
        assert!(problems(text, Question::Prove)[0].contains("use `sat`"));
    }
}

#[test]
fn a_lone_modality_keeps_its_name_as_an_alias() {
    for (text, alias) in [
        (ksp("/ [] p."), Some("1")),
        (ksp("/ [Ann] p."), Some("ann")),
        (ksp("/ [1] p & [2] p."), None),
        (intohylo("[r1]p1"), Some("r1")),
        (tptp("$modal_system_K / [#a] p"), Some("a")),
        (tptp("$modal_system_K / [.] p"), None),
    ] {
        let problem = Input::new(text.into()).unwrap().problems().next().unwrap();
        let statement = problem.parse(&Logic::default(), &Budget::default());
        assert_eq!(statement.unwrap().alias.as_deref(), alias);
    }
}
