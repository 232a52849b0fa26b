//! What has no one meaning is refused, with a hint that fits it.

use paragodel_logic::System;

use super::statement;

pub fn assert_refused(cases: &[(&str, &str)]) {
    for (text, says) in cases {
        for system in [System::K, System::Kg2pm] {
            match statement(text, system) {
                Ok(found) => panic!("{text} is read as {}", found.formula),
                Err(error) => assert!(error.to_string().contains(says), "{text}: {error}"),
            }
        }
    }
}

#[test]
fn a_connective_that_the_logic_lacks_is_named() {
    assert_refused(&[
        ("p ⊕ q", "exclusive or"),
        ("p xor q", "exclusive or"),
        ("p != q", "exclusive or"),
        (r"p \veebar q", "exclusive or"),
        ("p \u{f0c5} q", "exclusive or"),
        ("p ↑ q", "Sheffer"),
        ("p ⥽ q", "strict implication"),
        ("p <- q", "turn the implication round"),
        ("p ⊭ q", "`invalid`"),
        (r"p \not\models q", "`invalid`"),
        (r"\vdash_{S4} p", "`--logic`"),
        ("■p", "one box"),
        ("∀x p", "quantifiers"),
        (r"\mathcal{A}", "another variable"),
    ]);
}

#[test]
fn a_mistyped_or_spoilt_sign_is_explained() {
    assert_refused(&[
        ("p - > p", "`->` with no space"),
        ("p < - > p", "`<->` with no space"),
        ("p | = p", "`|=` with no space"),
        ("p -&gt; q", "HTML"),
        ("p &amp; q", "HTML"),
        ("p â†’ q", "another encoding"),
        ("p ® q", "`→`"),
        ("p Ù q", "`∧`"),
        ("p \u{f0e0} q", "automatic arrow"),
        ("\u{f070}p", "other fonts"),
        ("(p & q)vr", "a space on each side"),
        ("if p then q", "`A -> B`"),
        (r"\text{it rains}", "no spaces"),
        (r"p \to \\bot", "one backslash"),
        (r"p \to q \\ & q \to p", "separates"),
        (r"\begin{align} p & q \end{align}", r"`\wedge`"),
        (r"\begin{cases} p \end{cases}", "environment"),
        ("p . q", "full stop"),
        ("1. p", "`1: formula`"),
        ("(2) p", "`2: formula`"),
        ("[]p -> p (T)", "`K: formula`"),
        ("(K) []p", "`K: formula`"),
        ("(p & q) -> p : T", "looks like a formula"),
    ]);
}

#[test]
fn a_text_with_two_readings_is_refused() {
    assert_refused(&[
        ("p|-p", "turnstile"),
        ("∴ q", "no premises"),
        ("p |= q |= r", "one `|=`"),
        ("p |=", "conclusion is missing"),
        ("{p, q}", "no `|=`"),
        ("p ≡ q ≡ r", "two ways"),
        (r"\Box\text{p \wedge q}", "print nothing"),
        ("$□{p ∧ q}$", "print nothing"),
    ]);
}

#[test]
fn brackets_must_match() {
    assert_refused(&[
        ("(p & q]", "close it with `)`"),
        ("[(p & q])", "`]` cannot close `(`"),
        ("[p & q", "add `]`"),
        ("p & q]", "add `[`"),
        (r"\left[p \wedge q", r"add `\right]`"),
        (r"\{p)", r"close it with `\}`"),
        ("{p & q", "add `}`"),
    ]);
}
