//! The notation of other modal logics gets our spelling, or the name of what the logic lacks.

use paragodel_formats::read::conditions;

use super::read;
use super::refusals::assert_refused;
use super::slips::warnings;

#[test]
fn an_operator_before_a_formula_is_refused_with_our_spelling() {
    assert_refused(&[
        ("K_a p -> p", "`[a]p`"),
        ("K_m (q & r)", "`[m]A`"),
        (r"K_{ann}\varphi", "`[ann]φ`"),
        (r"\mathbf{K}_a p", "`[a]p`"),
        (r"\mathsf{K}p", "`[]p`"),
        (r"\mathcal{K}_a p", "`[a]A`"),
        (r"\hat{K}_a p", "`<a>A`"),
        ("K(a,p)", "`[a]p`"),
        ("Kb p", "`[b]p`"),
        ("¬K₁¬p", "`[1]A`"),
        ("Bel(ann, p)", "`--frames kd45`"),
        ("O(p) -> P(p)", "obligation"),
        ("Obligatory(p)", "obligation"),
        ("P ~p", "permission"),
        ("G(p -> F q)", "later times"),
        ("mia knows that q -> q", "`[mia]q`"),
        ("p -> ann knows whether q", "`[ann]A | [ann]~A`"),
        ("bob does not believe p", "`[bob]A`"),
        ("everybody knows that p", "`[a]A & [b]A`"),
        ("it is obligatory that p", "`--frames kd`"),
        ("it is forbidden that p", "`[]~A`"),
        ("it is not the case that p", "Gödel negation"),
    ]);
}

#[test]
fn a_program_or_a_concept_is_refused_with_our_spelling() {
    assert_refused(&[
        ("[a;b]p", "`[a][b]A`"),
        (r"\[ \langle a \cup b\rangle p \]", "`<a>A | <b>A`"),
        ("[p?]q", "`A -> B`"),
        ("∀r.C", "`[r]C`"),
        ("∃owns.(Cat ⊓ Old) ⊑ ∃owns.Cat", "`<owns>C`"),
        (r"\forall \mathit{hasChild}.C", "`[hasChild]C`"),
        ("Cat ⊑ Animal", "`--global`"),
        ("r some C", "`<r>C`"),
        ("r only C", "`[r]C`"),
        ("Cat SubClassOf Animal", "`C -> D`"),
    ]);
}

#[test]
fn what_the_logic_lacks_is_named() {
    for (says, texts) in [
        (
            "common",
            r"C_G p; C_{a,b} p; [a,b]p; it is common knowledge that p",
        ),
        ("distributed", r"D_G p; D_{\{a,b\}} p"),
        ("announcements", "[!p]q; [p!]q; <!(p -> q)>r; [p & q]r"),
        ("iteration", r"[a*]p; <a^+>p; [a^{*}]p; □*p; AG p"),
        (
            "converse",
            r"[r2-]q; <r->p; <-r>p; <r⁻>p; [r^{-1}]p; ∃r⁻.C; \exists r^-.C; H p",
        ),
        ("until", r"p U q; (p & q) U r; A[p U q]; p \mathcal{U} q"),
        ("next-time", "X p; ○p"),
        ("counted", r"≥2 r.C; \leq 1 r.C; r min 2 C"),
        ("nominals", "@i p; ↓x.p"),
        ("coalitions", "<<a>>p; ⟪a⟫p"),
        ("conditional", "O(p/q); O(p|q); p □→ q"),
    ] {
        texts
            .split("; ")
            .for_each(|text| assert_refused(&[(text, says)]));
    }
}

#[test]
fn other_mistakes_keep_their_own_hints() {
    assert_refused(&[
        ("P(a) -> P(b)", "no arguments"),
        ("∀x.P(x)", "no quantifiers"),
        ("P xor Q", "exclusive or"),
        ("P ^ Q", "conjunction"),
        ("p < q & r > s", "the diamond is"),
        ("[p ? q] -> r", "remove it"),
    ]);
}

#[test]
fn operators_run_into_a_variable_get_a_warning() {
    for (text, says) in [
        ("Kₐp → p", "`[a]p`"),
        ("Kₘq → KₘKₘq", "`[m]q`"),
        ("K_{ann}rain", "`[ann]rain`"),
        ("K_aRain -> Rain", "`[a]Rain`"),
        ("K_aK_bP", "`[a]A`"),
        ("K̂ₐp", "`<a>p`"),
        ("K_1p", "`[1]p`"),
        ("KaKbp", "`[a]A`"),
        ("Kφ", "`[]φ`"),
        ("KP -> P", "`[]P`"),
        ("Krain -> rain", "`[]rain`"),
        ("BBq", "belief"),
        ("Op → Pp", "obligation"),
        ("PEp", "permission"),
        ("GFp", "later times"),
        (r"[\varphi]\psi", "announcement"),
        ("[p]q <-> (p -> q)", "announcement"),
        ("M, w ⊨ p", "`eval`"),
        ("[]ⁿp", "superscript"),
        ("Verum", "`1`"),
        ("<>Falsum", "`0`"),
    ] {
        let found = warnings(text);
        assert!(
            found.first().is_some_and(|first| first.contains(says)),
            "{text}: {found:?}"
        );
    }
    let ordinary = "Bar & Bus & Ops & Pr & Br & B_up & K_a & K_{12} & P_1 & X_pq & Gap & Open \
        & Brain & rain & OK & K & Pa & [r]C & [a]a & K_{max}";
    assert_eq!(warnings(ordinary), [""; 0]);
}

#[test]
fn a_superscript_on_a_connective_is_not_baaz_delta() {
    let raised = r"\Box^\neg p; \triangle^\neg p; \Box ^{\neg }p; \Box^ap; \Box^2 p; \Box_a^b p;
        \Box^{-1} p; \Diamond^\Box_a p; p \wedge^\sim q; p \to^a q; \Box^\prime p; []^-p;
        □^¬ p; □^n p; □ⁿp; □ᵃp; □²p; □⁻¹p; K^a p";
    for text in raised.split(';') {
        assert_refused(&[(text.trim(), "superscript")]);
    }
    for (text, printed) in [
        ("[]^!p", "[]^!p"),
        ("□^¬p", "[]^!p"),
        ("[]^p v q", "[]^p | q"),
        ("~^0.5 -> ^ap", "~^1/2 -> ^ap"),
        (r"\Box^p \to ^\neg q", "[]^p -> ^!q"),
        (r"\Box^\varphi_1", "[]^φ_1"),
        (r"\Box^\left(p\right)", "[]^p"),
        ("p² -> pᵃ", "p² -> pᵃ"),
    ] {
        assert_eq!(read(text), printed, "{text}");
    }
}

#[test]
fn a_frame_condition_that_is_not_supported_is_not_taken_for_another() {
    let error = |word: &str| conditions(word).unwrap_err();
    let lacking = "shift-reflexive quasi-reflexive coreflexive irreflexive antisymmetric \
        nontransitive dense convergent functional linear s4.3 transitive-closure";
    for word in lacking.split(' ') {
        assert!(error(word).contains("not supported"), "{}", error(word));
    }
    for (word, says) in [
        ("universal", "`--frames s5 --crisp --mono`"),
        ("total", "`serial`"),
        ("equivalence", "`s5`"),
        ("preorder", "`s4`"),
        ("reflexivity", "`reflexive`"),
        ("symmetry", "`symmetric`"),
        ("euclidian", "`euclidean`"),
        ("trans", "`transitive`"),
        ("reflexive transitive", "commas"),
    ] {
        assert!(error(word).contains(says), "{}", error(word));
    }
}
