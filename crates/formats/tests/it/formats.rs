//! Whole inputs: formula files, encodings, and the field's formats.

use paragodel_formats::problems::Input;
use paragodel_formats::random::{Rng, pick};
use paragodel_formats::read::parse;
use paragodel_logic::read::Unread;
use paragodel_logic::{Budget, Logic, Question};

/// Each problem as `name: formula flags` or `name: error`, having checked that its print reads back.
pub fn problems(bytes: impl Into<Vec<u8>>, question: Question) -> Vec<String> {
    let input = Input::new(bytes.into()).unwrap();
    let read = input.problems().map(|problem| {
        match problem.statement_for(question, &Logic::default(), &Budget::default()) {
            Ok(statement) => {
                let formula = statement.formula;
                assert_eq!(parse(&formula.to_string()).as_ref(), Ok(&formula));
                let flags = statement.assumptions.flags();
                format!("{}: {formula}{flags}", problem.name())
            }
            Err(Unread::Bad(error)) => {
                assert!(
                    !error
                        .show(None)
                        .replace('\n', "")
                        .contains(char::is_control)
                );
                format!("{}: {error}", problem.name())
            }
            Err(Unread::Stopped(stop)) => panic!("{stop}"),
        }
    });
    read.collect()
}

const FILE: &str = "# axioms\nT: □p → p # reflexivity\n\n(p &\n  # why\n  q)\nlong: p\n\t-> q \\to\\!\n  r\n  s\nt |\n  u: v\n";

#[test]
fn a_formula_file_has_names_comments_and_continuations() {
    let read = problems(FILE, Question::Prove);
    assert_eq!(
        read[..4],
        ["T: []p -> p", "4: p & q", "long: p -> q -> r", "10: s"]
    );
    assert!(read[4].starts_with("11: line 11, column 3: a formula is missing"));
    assert_eq!(read[5..], ["u: v"]);
}

#[test]
fn any_open_bracket_or_display_continues_a_problem() {
    let read = problems(
        "[p\n  ] -> q\n\\[\nr\n\\]\n(p & q) -> p : T",
        Question::Prove,
    );
    assert_eq!(read[..2], ["1: p -> q", "3: r"]);
    assert!(read[2].contains("line 6, column 14"), "{read:?}");
}

#[test]
fn encodings_and_line_ends_read_alike() {
    let clean = problems(FILE, Question::Prove);
    for mark in ["", "\u{feff}"] {
        for line_end in ["\n", "\r\n", "\r", "\r\r\n", "\u{2028}"] {
            let text = format!("{mark}{}", FILE.replace('\n', line_end));
            let encodings: [Vec<u8>; 4] = [
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars()
                    .flat_map(|c| u32::from(c).to_le_bytes())
                    .collect(),
                text.into_bytes(),
            ];
            for bytes in encodings {
                assert_eq!(problems(bytes, Question::Prove), clean);
            }
        }
    }
    let symbols: Vec<u8> = "□φ→φ".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(problems(symbols, Question::Prove), ["1: []φ -> φ"]);
}

#[test]
fn bytes_of_another_encoding_spoil_only_their_line() {
    let read = problems(*b"p # caf\xe9\n\xacq\nr\n", Question::Prove);
    assert!(
        read[0] == "1: p" && read[1].contains("UTF-8") && read[2] == "3: r",
        "{read:?}"
    );
}

const FIELD: [(&str, Question, &str); 9] = [
    (
        "benchmark formulas a.txt\nbegin\n7: (box p0) v ~(dia true)\nend\n",
        Question::Sat,
        "7: []p0 | ~<>1",
    ),
    (
        "begin\n[r1] p1 -> <r1> ~p2 ;\n p1 | false\nend",
        Question::Sat,
        "1: ([]p1 -> <>~p2) & (p1 | 0)",
    ),
    (
        "usable(formulas).\nend_of_list.\nsos(formulas).\nbox not p. % one\n<> q <- r.\nend_of_list.",
        Question::Prove,
        "1: []~p & (r -> <>q)",
    ),
    (
        "% x\nfof(c, conjecture, a <= b).\nfof('h 1', axiom, a <~> 'b', file('x)', y)).",
        Question::Prove,
        "c: ~(a <-> b) -> b -> a",
    ),
    (
        "cnf(1, axiom, ~ a | b). /* c */ fof(2, hypothesis, (a ~| b) ~& $false).",
        Question::Sat,
        "1: (~a | b) & ~(~(a | b) & 0)",
    ),
    (
        "tff(k, logic, $modal == [$terms == $global, $modalities == $modal_system_K]).\ntff(t, type, p: $o).\ntff(h, hypothesis, [.] p).\ntff(c, conjecture, {$dia} @ (p) & <.> p).",
        Question::Prove,
        "c: []p -> <>p & <>p",
    ),
    ("begin -> end", Question::Prove, "1: begin -> end"),
    ("fof & sos", Question::Prove, "1: fof & sos"),
    ("p, q |= r", Question::Prove, "1: p & q -> r"),
];

#[test]
fn the_fields_formats_are_recognised() {
    for (text, question, expected) in FIELD {
        assert_eq!(problems(text, question), [expected]);
    }
}

#[test]
fn what_cannot_be_expressed_is_refused_by_name() {
    for (text, says) in [
        ("begin n1 & p1 end", "nominal"),
        ("begin E p1 end", "global modality"),
        ("begin p1 & p2", "cut short"),
        ("begin p1 -> p2 <-> p3 end", "two ways"),
        ("begin\n1: p0\n", "no `end`"),
        ("set(ref,1). sos(formulas). p. end_of_list.", "option"),
        ("fof(a, axiom, ![X]: p(X)).", "quantifier"),
        ("fof(a, axiom, p(a)).", "predicate"),
        ("fof(a, axiom, a = b).", "equality"),
        ("fof(a, axiom, true).", "rename"),
        ("fof(a, axiom, 'a & b').", "rename"),
        ("fof(a, axiom, 'p₁').", "rename"),
        ("include('x.ax').", "another file"),
        ("tff(a, hypothesis, {$until} @ (p)).", "another logic"),
        (
            "tff(a, logic, $modal == [$modalities == [$modal_system_GL]]).",
            "another modal system",
        ),
        (
            "fof(a, conjecture, p). fof(b, conjecture, q).",
            "second conjecture",
        ),
        ("fof(a, conjecture, p).", "use `prove`"),
        ("p |= q", "use `prove`"),
    ] {
        let read = problems(text, Question::Sat);
        assert!(read.last().unwrap().contains(says), "{text}: {read:?}");
    }
    assert!(problems("cnf(a, axiom, p).", Question::Prove)[0].contains("use `sat`"));
}

const FURTHER_SEEDS: [&str; 4] = [
    "set(snf++). set([a], ref). SOS(formulas). /* é */ L a {P + q} iff neg dia 1 p. end_of_list.",
    "{ é } begin boxp1vP2 ^ ![ r1 ]A x; $true end",
    "c é\np cnf 2 2\n-1 2 0\n1 0\n%\n0",
    "tff(-1, logic, $modal == [$modalities == [{$box(#'é')} == [$modal_axiom_K]]]). cnf(a, axiom, `P).",
];

#[test]
fn the_reader_survives_arbitrary_bytes() {
    let mut rng = Rng::with_seed(2);
    let latex = r"x: {\sim\sim}\left(\phi_{1}' \to p₁\right), \mathbf{0} ⊨ {q -< é} <-> box r";
    let samples: Vec<&str> = FIELD
        .iter()
        .map(|case| case.0)
        .chain([FILE, latex])
        .chain(FURTHER_SEEDS)
        .collect();
    for _ in 0..40_000 {
        let mut bytes = pick(&mut rng, &samples).as_bytes().to_vec();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..=bytes.len());
            let other = pick(&mut rng, &samples).as_bytes();
            let end = (at + rng.usize(..4)).min(bytes.len());
            match rng.u8(..8) {
                0 => bytes.truncate(at),
                1 => bytes = (0..at).map(|_| rng.u8(..)).collect(),
                2 => bytes.insert(at, rng.u8(..)),
                _ => {
                    let piece = other
                        .iter()
                        .skip(rng.usize(..other.len()))
                        .take(rng.usize(..6));
                    bytes.splice(at..end, piece.copied());
                }
            }
        }
        problems(bytes, pick(&mut rng, &[Question::Prove, Question::Sat]));
    }
}

#[test]
fn a_name_with_a_hash_is_not_read_as_a_variable() {
    for line in [
        "Axiom #1: p -> p",
        "C#: p",
        "C# : p",
        "Satz_ä #2 (K): p\n  -> q",
        "1#a: p",
    ] {
        let read = problems(format!("q\n{line}"), Question::Prove);
        assert!(
            read.len() == 2 && read[1].contains("`#` starts a comment"),
            "{read:?}"
        );
    }
    let comments = "p # note: text\n#1: q\np #1\nn: p #to do: q\n!p #a: b\np #http://a\np\n#a: b";
    let read = problems(comments, Question::Prove);
    assert_eq!(read, ["1: p", "3: p", "n: p", "5: !p", "6: p", "7: p"]);
}

#[test]
fn a_tptp_problem_has_the_name_of_its_conjecture() {
    let premises = "% fof(no, conjecture, p).\nfof(conjecture, axiom, (p), file('a).')).\n";
    for (name, shown) in [("goal", "goal"), ("'my goal'", "my goal"), ("'a: #1'", "2")] {
        let text = format!("{premises}fof( {name} , conjecture, q).");
        assert_eq!(
            problems(text, Question::Prove),
            [format!("{shown}: p -> q")]
        );
    }
    assert_eq!(
        problems("cnf(a, negated_conjecture, p).", Question::Sat),
        ["1: p"]
    );
}
