//! Other tools' formats: each grammar's spellings, and what is refused or warned of.

use paragodel_formats::problems::{Format, Input};
use paragodel_logic::{Budget, Logic, Question, System};

use crate::formats::problems;

/// The formula or the error of a file's one problem.
fn read(text: &str) -> String {
    let read = problems(text, Question::Sat);
    assert_eq!(read.len(), 1, "{text}: {read:?}");
    read[0].split_once(": ").unwrap().1.to_owned()
}

pub fn reads(file: fn(&str) -> String, cases: &[(&str, &str)]) {
    for (text, formula) in cases {
        assert_eq!(read(&file(text)), *formula, "{text}");
    }
}

pub fn refuses(file: fn(&str) -> String, cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        let read = read(&file(text));
        assert!(
            read.starts_with("line ") && read.contains(cause),
            "{text}: {read}"
        );
    }
}

pub fn warnings(text: &str, system: System) -> String {
    let mut logic = Logic::default();
    logic.system = system;
    let problem = Input::new(text.into()).unwrap().problems().next().unwrap();
    let statement = problem.statement_for(Question::Sat, &logic, &Budget::default());
    statement
        .unwrap()
        .warnings
        .iter()
        .map(ToString::to_string)
        .collect()
}

pub fn whole(text: &str) -> String {
    text.to_owned()
}

fn ksp(formulas: &str) -> String {
    format!("sos(formulas).\n{formulas}.\nend_of_list.\n")
}

fn ksp_options(options: &str) -> String {
    format!("{options}\n{}", ksp("p"))
}

pub fn intohylo(formulas: &str) -> String {
    format!("begin\n{formulas}\nend\n")
}

fn lwb(formula: &str) -> String {
    format!("benchmark formulas k_a_p.txt\nbegin\n1: {formula}\nend\n")
}

fn tptp(formula: &str) -> String {
    format!("tff(h, hypothesis, {formula}).\n")
}

fn tptp_logic(logic: &str) -> String {
    format!("tff(s, logic, {logic}).\n{}", tptp("[.] p"))
}

#[test]
fn ksp_has_its_own_spellings_and_precedences() {
    reads(
        ksp,
        &[
            ("p -> q -> r", "(p -> q) -> r"),
            ("p <-> q <=> r", "(p <-> q) <-> r"),
            ("p <- q <= r", "r -> q -> p"),
            ("p IFF q imp r", "p <-> q -> r"),
            ("p implies q onlyif r", "p -> r -> q"),
            ("p <= q or r Imply s", "(q | r -> p) -> s"),
            ("p + q ^ r V s AND t", "p | q & r | s & t"),
            ("!p & -q & NOT r & neg s", "~p & ~q & ~r & ~s"),
            ("{p | q} & $TRUE & False", "(p | q) & 1 & 0"),
            (
                "Rain & ~rain & q & ~Q & RAIN",
                "Rain & ~Rain & q & ~q & Rain",
            ),
            ("p->q", "p -> q"),
            ("p // a\n & /* b. */ q % c\n. r", "p & q & r"),
            (". p", "p"),
        ],
    );
    reads(
        whole,
        &[
            ("// a\nSOS ( Formulas ) . p. END_OF_LIST.", "p"),
            (
                "usable(clauses). . end_of_list.. sos(formulas). p. end_of_list.",
                "p",
            ),
        ],
    );
    refuses(
        ksp,
        &[
            ("p # a\n", "`#` has no meaning"),
            ("p /* a", "never closed"),
            ("p+ & q", "`p+` as one name"),
            ("dia box-p", "`box-` as one name"),
            ("start -> p", "first world"),
            ("[p & q]", "index of a modality"),
        ],
    );
    refuses(
        whole,
        &[
            ("# a\nsos(formulas). p. end_of_list.", "`#` has no meaning"),
            ("sos(clauses). true => p. end_of_list.", "list of clauses"),
            ("sos(formulas). p.", "cut short"),
        ],
    );
}

#[test]
fn ksp_tells_modalities_apart_by_index_and_spelling() {
    reads(
        ksp,
        &[
            (
                "box 1 p & <> q & [ 1 ] r & Diamond s",
                "[]p & <>q & []r & <>s",
            ),
            ("box a p & <A> q & dia a -r", "[]p & <>q & <>~r"),
            ("box a v b & dia a <- b", "b -> []a | b & <>a"),
            ("L p & M q & l & m", "[]p & <>q & l & m"),
            ("necessary p & possible q", "[]p & <>q"),
        ],
    );
    reads(
        ksp,
        &[
            ("[r] p & <RR> p", "[r]p & <rr>p"),
            ("[2] p & <1> p & [] q", "[2]p & <1>p & [1]q"),
            ("box a (p) & dia p", "[a]p & <1>p"),
            ("L 2 p & M p", "[2]p & <1>p"),
            ("L p & <> p", "[L_1]p & <1>p"),
        ],
    );
    refuses(ksp, &[("[01] p & <> p", "would be the same agent")]);
    assert!(warnings(&ksp("nec p & pos p"), System::K).contains("`nec_1`, `pos_1`"));
}

#[test]
fn ksp_options_are_passed_over_only_if_they_keep_the_question() {
    reads(
        ksp_options,
        &[
            (
                "set(ordered). SET(SNF++). set(maxproof, 1). set(order, p, q).",
                "p",
            ),
            ("set(global). set(local). set(box,).", "p"),
        ],
    );
    refuses(
        ksp_options,
        &[
            ("set(box, ref, mck).", "`mck` is another frame condition"),
            ("set(reflexive).", "no option"),
        ],
    );
}

#[test]
fn intohylo_needs_no_spaces_between_its_tokens() {
    reads(
        intohylo,
        &[
            ("(p1vp2) & -p1 ^ !p2", "(p1 | p2) & ~p1 & ~p2"),
            ("boxdiap1vtrue", "[]<>p1 | 1"),
            ("![ r2 ]p1 --> <r2>P2", "~[]p1 -> <>P2"),
            ("p1 <-> p2 <--> p3", "p1 <-> (p2 <-> p3)"),
            ("{ a;\nend } p1 % b\n; p2 { c }", "p1 & p2"),
            ("rain & very", "rain & very"),
        ],
    );
    reads(whole, &[("{ a } begin p1;p2end { b }", "p1 & p2")]);
    refuses(
        intohylo,
        &[
            ("Ap1 | <>~p1", "global modality"),
            ("p1 & boxEp1", "global modality"),
            ("Bp1", "difference"),
            ("p1vn1", "nominal"),
            ("@n1 p1", "hybrid"),
            ("[-r1]p1", "converse"),
            ("p1 # a", "`#` has no meaning"),
            ("p1 /* a */", "`/` has no meaning"),
            ("{ p1", "never closed"),
        ],
    );
    refuses(
        whole,
        &[
            ("signature { automatic } theory {\nP1 v P2\n}", "HTab"),
            ("BEGIN\np1\nEND", "expected `begin`"),
        ],
    );
}

#[test]
fn what_two_tools_read_differently_is_refused_with_both_readings() {
    refuses(
        intohylo,
        &[
            ("P1 & ~p1", "one atom by HTab, and as two by Spartacus"),
            ("p1 & ~P1", "`P1` beside `p1`"),
            ("[]p1 & <r1>p1", "same modality by HTab"),
            ("[R2]p1 & <r2>p1", "same modality by HTab"),
            (
                "p1 <-> p2 -> p3",
                "`(p1 <-> p2) -> p3` or `p1 <-> (p2 -> p3)`",
            ),
        ],
    );
    refuses(
        lwb,
        &[
            (
                "p0 -> p1 <-> p2",
                "`(p0 -> p1) <-> p2` or `p0 -> (p1 <-> p2)`",
            ),
            ("(p0 <-> p1) & (p0 -> p1 <-> p2)", "two ways"),
        ],
    );
}

#[test]
fn lwb_has_no_comments_among_its_formulas() {
    reads(
        lwb,
        &[
            ("p0 <=> p1 => (p2 -> p3)", "p0 <-> p1 -> p2 -> p3"),
            ("p0v(box p1)\n  & ~false", "p0 | []p1 & ~0"),
        ],
    );
    reads(whole, &[("% a\ntitle\n# b\nbegin\n1: p0\nend\n% c", "p0")]);
    refuses(
        lwb,
        &[
            ("p0 % & ~p0", "no comments"),
            ("p0\n# & ~p0", "no comments"),
            ("p0vp1", "`vp1`"),
        ],
    );
}

#[test]
fn tptp_follows_its_bnf() {
    reads(
        tptp,
        &[
            ("{ $box( #a ) } @ (p) & <#'a'> @ q", "[]p & <>q"),
            ("{$necessary} @ (`P) | /* ) */ <.> 'P' % )\n", "[]P | <>P"),
        ],
    );
    reads(whole, &[("cnf(-1, axiom, p, [a(#b), \")\"]).", "p")]);
    refuses(
        tptp,
        &[
            ("(p =>\n #box :\n p)", "`#` has no meaning"),
            ("p => q => r", "two ways"),
            ("{$box($a := b)} @ (p)", "parameters"),
            ("{.} p", "another logic"),
            ("[.] p & [#'a b'] p", "no name that an agent can have"),
        ],
    );
    refuses(whole, &[("# a\nfof(a, axiom, p).", "`#` has no meaning")]);
}

#[test]
fn a_tptp_logic_line_is_read_whole() {
    reads(
        tptp_logic,
        &[
            (
                "$modal == [$terms ==\n $global, $modalities == $modal_system_K]",
                "[]p",
            ),
            (
                "($alethic_modal == [$domains == [$constant, t == $varying], $terms == [$global]])",
                "[]p",
            ),
            (
                "$modal == [$modalities == [$modal_system_K, {$box(#a)} == [$modal_axiom_K]]]",
                "[]p",
            ),
            (
                "($modal) == ([($terms) == ($local), ($modalities) == ([([.]) == ($modal_system_D)])])",
                "[]p --frames :serial",
            ),
        ],
    );
    refuses(
        tptp_logic,
        &[
            (
                "$modal == [$modalities == [$modal_axiom_K, ({$box} @ (A)) => A]]",
                "axiom schemes",
            ),
            (
                "$modal == [$modalities == [{$box} @ (A) => A]]",
                "`logic` line",
            ),
            ("$modal == [$modalities == $$mine]", "another modal system"),
            (
                "$modal == [$modalities == [[#a] == $modal_axiom_C4]]",
                "another modal system",
            ),
            (
                "$modal == [$consequence == $global]",
                "beside a `hypothesis`",
            ),
            ("$modal == [$time == $density]", "another property"),
            ("$temporal_instant == []", "another logic"),
            ("(($modal == []", "`)` in the `logic` line"),
        ],
    );
}

#[test]
fn dimacs_is_a_conjunction_of_clauses() {
    reads(
        whole,
        &[
            (
                "c a: b\np cnf 2 2\n-1 -2 0\nc c\n1\n0\n",
                "(~p1 | ~p2) & p1",
            ),
            ("p cnf 2 1\n1 2 0\n%\n0\n", "p1 | p2"),
            ("p cnf 2 2\n0\n1 2", "0 & (p1 | p2)"),
            ("p cnf 0 0", "1"),
            ("p cnf 1 2 c seed: 1\n1 0\n-1 0\n", "p1 & ~p1"),
            ("p\tcnf 1 1\tc:x\n1 0\n", "p1"),
            ("p cnf 1 1 1 0 c last: yes", "p1"),
        ],
    );
    refuses(
        whole,
        &[
            ("p cnf 2 2\n1 2 0\n", "promises 2 clauses"),
            ("p cnf 2 2\n1 2", "cut short"),
            ("p cnf 1 1 % seed: 1\n1 0", "DIMACS literal"),
            ("c a\n% b\np cnf 1 1\n1 0", "`p`"),
            ("p wcnf 1 1 9 c seed: 1\n3 1 0", "another kind of DIMACS"),
            ("p cnf 2 1\na 1 0\n1 2 0\n", "QDIMACS"),
            ("p cnf 2 1\nx1 2 0\n", "DIMACS literal"),
            ("p wcnf 2 1\n3 1 0\n", "another kind of DIMACS"),
        ],
    );
}

#[test]
fn a_file_of_ours_is_never_taken_for_another_tools() {
    for text in [
        "set (K): p -> p",
        "sos(1): p\nfof(2): q.",
        "cnf\n(p & q)",
        "p cnf 1: p",
        "p sat down: p",
        "c\nc -> p\np",
        "begin v p",
        "begin --> end",
        "begin: p",
        "signature {theory}: p",
        "{p, q} |= begin",
        "# sos(formulas).\np",
    ] {
        assert_eq!(
            Input::new(text.into()).unwrap().format(),
            Format::Native,
            "{text}"
        );
    }
}

#[test]
fn a_file_for_another_logic_gets_a_warning() {
    for text in [
        ksp("p"),
        intohylo("p1"),
        lwb("p0"),
        tptp("p"),
        whole("p cnf 1 1\n1 0"),
    ] {
        assert!(
            warnings(&text, System::Kg2pm).contains("--logic k"),
            "{text}"
        );
        assert_eq!(warnings(&text, System::K), "");
    }
    assert_eq!(warnings("p", System::Kg2pm), "");
    let titled = |name| warnings(&lwb("p0").replace("k_a_p", name), System::K);
    assert!(titled("kt_45_p").contains("system KT,"));
    assert!(titled("s4_s5_n").contains("system S4,"));
    assert_eq!(titled("k_grz_n"), "");
}

#[test]
fn text_beyond_a_grammar_gets_a_warning() {
    assert!(warnings(&intohylo("p1vq & boxq"), System::K).contains("`p1vq`, `boxq`"));
    assert!(warnings("p cnf 1 1\n1 0\n-1 0", System::K).contains("there are 2"));
    assert!(warnings("p cnf 2 1\n1 -3 2 10 0", System::K).ends_with("too: `3`, `10`"));
}
