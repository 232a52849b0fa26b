//! The syntax of one formula: spellings, names, mistakes and limits.

mod agents;
mod constants;
mod displays;
mod notation;
mod other_logics;
mod refusals;
mod slips;

use std::time::Instant;

use paragodel_formats::problems::Problem;
use paragodel_formats::random::{Rng, Vocabulary};
use paragodel_formats::read::{self, Statement, parse, variable_name};
use paragodel_logic::read::{MAX_MODAL_DEPTH, MAX_NESTING, ReadError, Unread, canonical};
use paragodel_logic::{Budget, Formula, Logic, Question, Stop, System};

fn logic(system: System) -> Logic {
    let mut logic = Logic::default();
    logic.system = system;
    logic
}

fn statement(text: &str, system: System) -> Result<Statement, Unread> {
    read::statement(text, &logic(system), &Budget::default())
}

fn read(text: &str) -> String {
    let formula: Formula = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(parse(&formula.to_string()).as_ref(), Ok(&formula));
    formula.to_string()
}

fn refusal(text: &str) -> ReadError {
    match parse(text) {
        Err(Unread::Bad(error)) => error,
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn printing_then_reading_gives_the_formula_back() {
    let mut rng = Rng::with_seed(1);
    for size in (1..60).cycle().take(5000) {
        let logic = Logic::default();
        let formula = Vocabulary::random(&mut rng, &logic).formula(&mut rng, size, &logic);
        assert_eq!(parse(&formula.to_string()).as_ref(), Ok(&formula));
        let saved = canonical(&formula.to_string(), &Budget::default());
        assert_eq!(saved.as_ref(), Ok(&formula));
        assert_eq!(parse(&formula.to_string().replace(' ', "")), Ok(formula));
    }
}

#[test]
fn every_spelling_is_read() {
    for (shape, spellings) in [
        ("@ p", r"! ¬ \neg \lnot"),
        ("@ p", r"~ ∼ \sim"),
        ("@ p", r"^ △ Δ ∆ \triangle \Delta"),
        ("@ p", "[] □ ◻ ◻\u{fe0f} ☐ \\Box \\square box"),
        ("@ p", r"<> ◇ ◊ ⋄ ♢ \lozenge \Diamond dia"),
        ("p @ q", r"& ∧ && /\ \wedge \land"),
        ("p @ q", r"| ∨ || \/ \vee \lor"),
        ("p @ q", r"-> → => \to \rightarrow |= ⊨ \models \vDash"),
        ("p @ q", r"-< ⤙ \coimplies \Yleft"),
        ("p @ q", r"<-> ↔ <=> \leftrightarrow"),
        ("@", r"0 ⊥ false \bot \mathbf{0}"),
        ("@", r"1 ⊤ true \top \mathbf{1}"),
        ("@", r"p_12 p_{12} p₁₂ p\_12"),
        ("@", r"φ ϕ \phi \varphi"),
        ("@", r"φ_1' \phi_{1}' ϕ₁′"),
        ("@", "é e\u{301}"),
    ] {
        let canonical = shape
            .replace("@ p", "@p")
            .replace('@', spellings.split(' ').next().unwrap());
        for spelling in spellings.split(' ') {
            assert_eq!(read(&shape.replace('@', spelling)), canonical, "{spelling}");
        }
    }
}

#[test]
fn formulas_group_as_documented() {
    for (text, same_as) in [
        ("!p & q | r -> s <-> t", "((((!p) & q) | r) -> s) <-> t"),
        ("p -> q -> r", "p -> (q -> r)"),
        ("p -< q -< r", "(p -< q) -< r"),
        (
            "p | q, r -> s, t |= p <-> q",
            "((p | q) & (r -> s) & t) -> (p <-> q)",
        ),
        ("|= p", "p"),
        (r"~p /\ ~q \/ r # not \sim", "~p & ~q | r"),
        (r"${\sim\sim}\Box(p\!\vee\!{\sim}p)$", "~~[](p | ~p)"),
        (
            r"\[\left(p\,{\to}\,q\right)\wedge\neg{r}\]",
            "(p -> q) & !r",
        ),
        (r"{p \wedge q} \to \Box{(p \vee q)}", "p & q -> [](p | q)"),
        (r"\mathbf{1}\!\coimplies\!\lozenge\neg\psi", "1 -< <>!ψ"),
        ("boxΔдождь∧雨", "[]^дождь & 雨"),
    ] {
        assert_eq!(read(text), read(same_as));
    }
}

#[test]
fn a_mistake_has_a_place_a_cause_and_a_mend() {
    for (text, column, says) in [
        ("p -> q -< r", 8, "`(p -> q) -< r` or `p -> (q -< r)`"),
        (
            "p <-> q & s <-> r",
            13,
            "`(p <-> (q & s)) <-> r` or `p <-> ((q & s) <-> r)`",
        ),
        ("not p", 1, "either negation"),
        ("p & -q", 5, "either negation"),
        ("-<>q", 1, "either negation"),
        ("p ^ q", 3, "conjunction"),
        (r"p~\wedge q", 2, r"\sim"),
        (r"~p \to q", 1, r"\sim"),
        (r"\Box{p \wedge q}", 5, "parentheses"),
        (r"\Boxp", 1, r"`\Box p`"),
        ("□(p ∧ q", 2, "never closed"),
        ("p)", 2, "closes nothing"),
        ("p &", 3, "missing after `&`"),
        ("p + q", 3, "did you mean `|`"),
        ("p > q", 3, "did you mean `->`"),
        ("p, q", 2, "no `|=`"),
        ("p |= q, r", 7, "one conclusion"),
        ("p & 1.5", 5, "outside [0, 1]"),
        ("p_{1", 3, "subscript"),
        ("", 1, "missing"),
        ("Axiom #1: p -> p", 7, "only `Axiom`"),
        ("a: p", 1, "without a name"),
        ("p-<>q", 2, "`p -< <>q`"),
        (r"\Box p^{\prime}", 7, "superscript"),
        ("p^2", 2, "superscript"),
        (r"p \to q,", 8, "trailing comma"),
        (r"p \models q,", 12, "trailing comma"),
        (r"\Box_{a,b} p", 5, "names no agent"),
    ] {
        let error = refusal(text);
        assert_eq!(error.column(), column, "{error}");
        assert!(
            error.to_string().contains(says) && error.mend().is_some(),
            "{error}"
        );
    }
}

#[test]
fn an_excerpt_is_short_harmless_and_underlined() {
    let error = refusal("雨 &\n雨 & \x1b[2J");
    let shown = error.show(Some("a.txt"));
    assert!(
        shown.contains(" --> a.txt, line 2, column 5\n2 | 雨 & ␛[2J\n  |      ^\n"),
        "{shown}"
    );
    let long = format!("{0} ? {0}", "p & ".repeat(10_000));
    assert!(refusal(&long).show(None).len() < 400);
}

#[test]
fn kbig_points_at_a_de_morgan_negation() {
    let kbig = logic(System::Kbig);
    let found =
        Problem::of_formula("~p → ¬p").statement_for(Question::Prove, &kbig, &Budget::default());
    assert!(matches!(found, Err(Unread::Bad(error)) if error.column() == 6));
}

#[test]
fn a_normalised_name_reads_as_itself() {
    // The gaps hold ideographs, syllables and ancient scripts, which no rule treats specially.
    let blocks = [
        '\0'..='\u{33ff}',
        '\u{f000}'..='\u{ffff}',
        '\u{1d400}'..='\u{1d7ff}',
    ];
    for c in blocks.into_iter().flatten().filter(|c| !c.is_ascii_digit()) {
        for name in [format!("{c}"), format!("a{c}\u{301}")]
            .iter()
            .filter_map(|n| variable_name(n))
        {
            assert_eq!(read(&name), name);
        }
    }
}

#[test]
fn limits_are_exact_and_a_flat_conjunction_has_none() {
    for (prefix, limit) in [
        ("!", MAX_NESTING),
        ("[]", MAX_MODAL_DEPTH),
        ("p -> ", MAX_NESTING),
    ] {
        assert!(parse(&(prefix.repeat(limit) + "p")).is_ok());
        let error = refusal(&(prefix.repeat(limit + 1) + "p"));
        assert!(error.cause().contains(&limit.to_string()));
    }
    let flat = (0..MAX_NESTING + 9)
        .map(|n| format!("p{}", n % 999))
        .collect::<Vec<_>>()
        .join(" & ");
    assert!(read(&flat) == flat);
    let spent = Budget::default().until(Instant::now());
    assert_eq!(
        read::formula(&flat, &spent),
        Err(Unread::Stopped(Stop::Time))
    );
}
