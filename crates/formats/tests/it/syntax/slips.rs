//! A likely slip is read as it stands, with a warning. Ordinary names get none.

use paragodel_logic::System;

use super::{read, statement};

pub fn warnings(text: &str) -> Vec<String> {
    let found = statement(text, System::K).unwrap_or_else(|error| panic!("{text}: {error}"));
    found.warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn a_slip_gets_one_warning_that_says_what_was_meant() {
    for (text, says) in [
        (
            "pvq",
            "`pvq` is read as one variable; did you mean `p | q`?",
        ),
        ("p1vp2vp3", "`p1 | p2 | p3`"),
        ("AvB", "`A | B`"),
        ("xvy", "`x | y`"),
        ("φvψ", "`φ | ψ`"),
        ("pandq", "`p & q`"),
        ("pΛq", "`p & q`"),
        ("pq -> p", "`p & q`"),
        ("Lq", "`[]q`"),
        ("MLp", "`<>[]p`"),
        ("LA -> A", "`[]A`"),
        ("boxp", "`[]p`"),
        ("diafalse", "`<>false`"),
        ("notp", "`~p`"),
        ("notA", "`~A`"),
        ("notrain | rain", "`~rain`"),
        ("Øp", "`¬p`"),
        ("Kp -> p", "apart from `p`"),
        (
            "p & T",
            "`T` is read as a variable; the constant true is `1`",
        ),
        ("F", "`0`"),
        ("True", "`1`"),
        ("FALSE", "`0`"),
        ("AND", "`A & B`"),
        ("р -> p", "Cyrillic `р` (U+0440)"),
        ("Α -> A", "Greek"),
        ("rain -> rаin", "Cyrillic `а`"),
        ("truе", "looks like `true`"),
        ("p₁ -> p1", "`p_1` and `p1` are two variables"),
        ("P1 -> p1", "case matters"),
        ("Rain -> rain", "case matters"),
        ("p | p\u{304}", "negation"),
        ("p → q ⇒ ¬q → ¬p", "add parentheses"),
    ] {
        let found = warnings(text);
        assert!(
            found.len() == 1 && found[0].contains(says),
            "{text}: {found:?}"
        );
    }
    assert_eq!(read("pvq & T"), "pvq & T");
}

#[test]
fn ordinary_formulas_get_none() {
    let names = "rain even Mary Low over p1 A B a p q t f v L M L1 M2 Me My Mr Ms Lisa note dial boxes \
        nothing not_p eve avg ivy word port sort sands handy FORK MP Pa Fx Pr x_1 v12 pvc l I α \
        дождь снег 雨 φ_1";
    assert_eq!(
        warnings(&names.split(' ').collect::<Vec<_>>().join(" & ")),
        [""; 0]
    );
    for text in [
        "р -> q",
        "R & S -> T",
        "p => q => r",
        "(p → q) ⇒ r",
        "p ⇒ q → r",
        "𝑝 -> p",
    ] {
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
}

#[test]
fn many_slips_get_few_warnings() {
    let names: Vec<String> = (0..500).map(|index| format!("Lp{index}")).collect();
    let found = warnings(&names.join(" & "));
    assert!(found.len() < 10 && found.last().unwrap().contains("more"));
}
