//! What textbooks, PDFs, Word, LaTeX and CJK keyboards write is read.

use paragodel_formats::random::Rng;
use paragodel_formats::read::{Continuation, label, make_plain, parse, saved_name, variable_name};
use paragodel_logic::read::canonical;
use paragodel_logic::{Budget, Question, System};

use super::{read, statement};

fn assert_read(cases: &[(&str, &str)]) {
    for (text, printed) in cases {
        assert_eq!(read(text), *printed, "{text}");
    }
}

#[test]
fn the_signs_of_textbooks_are_read() {
    for (shape, printed, spellings) in [
        ("@ p", "!p", "⌐ ￢ ！ \u{f0d8}"),
        ("@ p", "~p", "～ 〜 ˜ ∽ \u{f07e} \\thicksim"),
        ("@ p", "^p", "𝛥 ＾ \u{f044} \\varDelta"),
        (
            "@ p",
            "[]p",
            r"⬜ ◽ ▢ ［］ 【】 [\,] 𝑏𝑜𝑥 \operatorname{box}",
        ),
        (
            "@ p",
            "<>p",
            "⬦ ＜＞ ⟨⟩ \u{f0e0} \\diamondsuit \\langle\\rangle",
        ),
        (
            "p @ q",
            "p & q",
            "· ⋅ • ・ ＆ ⋀ and AND \u{f0d9} \\cdot \\text{and}",
        ),
        ("p @ q", "p | q", "v V 𝑣 or ｜ ⋁ \u{f0da}"),
        (
            "p @ q",
            "p -> q",
            "⊃ ⟹ --> ==> −> –> —> －＞ ー＞ ➔ implies",
        ),
        (
            "p @ q",
            "p -> q",
            "\u{f0ae} \u{f0de} \u{f0c9} \\supset \\Longrightarrow",
        ),
        (
            "p @ q",
            "p <-> q",
            "≡ ⟺ <--> <==> ＜－＞ iff \u{f0ab} \u{f0db} \u{f0ba} \\equiv",
        ),
        (
            "@",
            "0",
            "⟂ ０ 𝟎 \u{f05e} \\perp \\mathbf0 \\text{false} \\boldsymbol{0}",
        ),
        (
            "@",
            "p_1",
            r"𝑝₁ 𝐩_𝟏 ｐ＿１ \mathit{p}_1 \mathrm{p_{1}} p_{\mathrm{1}} p_\text{1}",
        ),
        ("@", "φ", "𝜑 𝜙 𝛗 \u{f06a} \u{f066} \\boldsymbol{\\phi}"),
        (
            "@",
            "fish'",
            r"ﬁsh′ 𝑓𝑖𝑠ℎ' \textit{fish}' \operatorname{fish'}",
        ),
    ] {
        for spelling in spellings.split(' ') {
            assert_eq!(read(&shape.replace('@', spelling)), printed, "{spelling}");
        }
    }
}

#[test]
fn a_word_is_a_connective_only_where_no_variable_can_stand() {
    assert_read(&[
        ("v & p", "v & p"),
        ("p -> v", "p -> v"),
        ("v v v", "v | v"),
        ("(p)v(q)v¬r", "p | q | !r"),
        ("and or or", "and | or"),
        ("NOT v q", "NOT | q"),
        ("pー＞コーヒー", "p -> コーヒー"),
        ("𝒜 & ℝ & A", "𝒜 & ℝ & A"),
    ]);
}

#[test]
fn brackets_of_any_shape_group() {
    assert_read(&[
        ("□[p → q] → [□p → □q]", "[](p -> q) -> []p -> []q"),
        ("[p] & q", "p & q"),
        ("[p] v q", "p | q"),
        ("[p] v [q]", "p | q"),
        ("[p] v v", "p | v"),
        ("[[]p] -> [1]", "[]p -> 1"),
        ("[ ]p & < >q", "[]p & <>q"),
        ("~{[p ∨ q] · r}", "~((p | q) & r)"),
        ("{p ≡ q} ≡ r", "(p <-> q) <-> r"),
        ("￢（ｐ ＆ 【ｑ ｜ ｒ】）。", "!(p & (q | r))"),
        (r"\neg\{p \vee q\}", "!(p | q)"),
        (r"\Box\left[p\right]", "[]p"),
        (r"\Bigl\lbrack p \vee q \Bigr\rbrack \land r", "(p | q) & r"),
        (r"p<->q", "p <-> q"),
        (r"1/\p", "1 & p"),
    ]);
}

#[test]
fn entailments_are_read_however_written() {
    for (text, printed) in [
        ("p, q ⊢ r", "p & q -> r"),
        ("p, q |- r", "p & q -> r"),
        ("p,q|-r", "p & q -> r"),
        ("p ||- r", "p -> r"),
        ("p、q ｜＝ r", "p & q -> r"),
        ("p, q ∴ r.", "p & q -> r"),
        ("p, q, ∴ r", "p & q -> r"),
        ("p, q /∴ r", "p & q -> r"),
        ("p \u{f05c} r", "p -> r"),
        ("0,1 |= p", "0 & 1 -> p"),
        ("{p, p -> q} |= q", "p & (p -> q) -> q"),
        (r"\{p, p \to q\} \Vdash q", "p & (p -> q) -> q"),
        (r"\left\{p, {\sim}q\right\} \therefore r", "p & ~q -> r"),
        ("{p | q} & r |= q", "(p | q) & r -> q"),
        (r"\vdash \Box p", "[]p"),
        ("|-p", "p"),
        ("∅ ⊨ p", "p"),
        (r"\{\} \vdash p", "p"),
    ] {
        let found =
            statement(text, System::Kg2pm).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(found.formula.to_string(), printed, "{text}");
        assert!(matches!(found.only, Some((Question::Prove, _))), "{text}");
    }
}

#[test]
fn what_surrounds_a_formula_in_latex_is_skipped() {
    assert_read(&[
        (r"$$\Box p \to p \tag{T$_1$}$$", "[]p -> p"),
        (r"$\Box p \to 1$.", "[]p -> 1"),
        (r"\[ p \text{.} \]", "p"),
        (
            r"\begin{equation*}\label{eq:t} p \to q. \nonumber\end{equation*}",
            "p -> q",
        ),
        (
            r"\begin{align} p &\to q \\[2pt] &\quad\wedge r \end{align}",
            "p -> q & r",
        ),
        (r"\begin{array}{rcl} p & \to & q \end{array}", "p -> q"),
        (r"\Box p &\to q \\", "[]p -> q"),
        (r"\Box p \to & q", "[]p -> q"),
        (r"\Box p & q", "[]p & q"),
        (
            r"\mathit{it\_rains}_{\mathit{now}} \lor {\rm wet}",
            "it_rains_now | wet",
        ),
        (r"\textcolor{red}{p} \hspace{1em} \land \text{ q }", "p & q"),
    ]);
}

#[test]
fn only_classical_logic_reads_a_negation_that_could_be_either() {
    for (text, printed) in [
        ("-p | p", "~p | p"),
        ("not p or NOT q", "~p | ~q"),
        ("−−p", "~~p"),
        ("-<>p->-[]-p", "~<>p -> ~[]~p"),
        ("(p|-p)", "p | ~p"),
        ("q |- p|-p", "q -> p | ~p"),
        (r"\text{not } p", "~p"),
    ] {
        assert_eq!(
            statement(text, System::K).unwrap().formula.to_string(),
            printed
        );
        for system in [System::Kg2pm, System::Kg2, System::Kbig] {
            let error = statement(text, system).unwrap_err().to_string();
            assert!(
                error.contains("negation") && error.contains("--logic k"),
                "{error}"
            );
        }
    }
}

#[test]
fn saved_names_keep_their_letters_apart() {
    let saved = canonical("𝑝 -> p & 𝐛𝐨𝐱", &Budget::default()).unwrap();
    assert_eq!(saved.to_string(), "𝑝 -> p & 𝐛𝐨𝐱");
    for other_notation in ["p v q", "p, q", "box p", "p₁", "[p]", "p |= q", "p # q"] {
        assert!(canonical(other_notation, &Budget::default()).is_err());
    }
    assert_eq!(saved_name("𝑝₁").as_deref(), Some("𝑝_1"));
    assert_eq!(variable_name("𝑝₁").as_deref(), Some("p_1"));
    let mut names = ["𝑝", "p", "𝑞", "𝐛𝐨𝐱"].map(Box::<str>::from);
    make_plain(names.iter_mut());
    assert_eq!(names, ["𝑝", "p", "q", "𝐛𝐨𝐱"].map(Box::from));
}

#[test]
fn a_problem_goes_on_while_something_is_open() {
    let length = |text: &str| {
        let lines: Vec<&str> = text.lines().collect();
        let mut continuation = Continuation::default();
        let joins =
            |two: &&[&str]| continuation.joins(two[0], two[1].trim(), two[1].starts_with(' '));
        1 + lines.windows(2).take_while(joins).count()
    };
    for (text, lines) in [
        ("[p\n ]\n q", 2),
        ("（p\n ）\n q", 2),
        ("\\{p\n \\}\n |= q\n q", 3),
        ("[]p\n q", 1),
        ("p v\n q\n v r\n v & q", 3),
        ("p & v\n q", 1),
        ("p\n -<>q", 1),
        ("p,\n q\n ∴ r", 3),
        ("p &\nq", 1),
        ("p &\n n: q", 1),
        ("\\begin{equation}\n\\label{a:b}\np\n\\end{equation}\nq", 4),
        ("\\[\np\n\\]\nq", 3),
        ("$$\np\n$$\nq", 3),
        ("$□$$p$\nq", 1),
        ("p /\\[]q\nq", 1),
        ("p \\/\\[q\\]\nq", 1),
    ] {
        assert_eq!(length(text), lines, "{text}");
    }
}

#[test]
fn a_formula_is_no_name() {
    let is_refused = |line: &str| {
        let name = label::trimmed(line, 0..label::colon(line).unwrap());
        label::bad_name(line, name).is_some()
    };
    for line in [
        "(p & q) -> p : T",
        "p -> q: q -> p",
        "[]p: K",
        "p v q: r",
        "A -> B: B -> A",
        "rain |= wet: valid",
        "(p & q -> p : T",
    ] {
        assert!(is_refused(line), "{line}");
    }
    let names = "K|(K)|p|4|.2|Axiom 4|De Morgan (a)|¬I|∧-intro (a)|T->D|refl->serial|Smith v Jones|\
        not valid|box-dia|k_p.3|a, b|Löb's axiom|□-distribution|A or B";
    for name in names.split('|') {
        assert!(!is_refused(&format!("{name}: []p -> p")), "{name}");
    }
}

/// Random strings of every kind of lexeme never panic, and what is read prints and reads back.
#[test]
fn whatever_is_read_reads_back() {
    let pieces = r"p q v 𝑝 ー NOT not 0 1 . , : - | & > < = ~ ^ ( ) [ ] { } \{ \} \ \\ _ ' $ # ∴ ∅ ⊢ ⇒ → ｜ （ \text \tag \left \to \Box \begin{align} \frac % /";
    let pieces: Vec<&str> = pieces.split(' ').chain([" ", " ", "p", "\n"]).collect();
    let mut rng = Rng::with_seed(9);
    let mut accepted = 0;
    for length in (1..8).cycle().take(20_000) {
        let text: String = (0..length)
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        Continuation::default().joins(&text, &text, true);
        if let Ok(found) = statement(&text, System::K) {
            let printed = found.formula.to_string();
            assert_eq!(parse(&printed), Ok(found.formula), "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 500);
}
