//! No edit of a certificate makes the checker accept a false claim.

use paragodel_engine::{Finding, Settings, Tuning};
use paragodel_formats::random::{self, Rng, pick};
use paragodel_formats::read::parse;
use paragodel_logic::{Assumptions, Budget, Formula, Logic, Question, Resolved};

use crate::generate::problem;
use crate::{decide, seeds, verdict};

const HEADER_LINES: usize = 6;

/// Pairs of words that a slip, or a forger, might exchange.
const SWAPS: [(&str, &str); 10] = [
    ("<", "<="),
    ("plus", "minus"),
    ("min", "max"),
    ("inf", "sup"),
    ("imp", "coimp"),
    ("truth", "falsity"),
    ("frozen", "above"),
    ("frozen", "below"),
    ("row", "detachment"),
    ("p", "q"),
];

fn swap(rng: &mut Rng, words: &mut [String], everywhere: bool) {
    let (a, b) = pick(rng, &SWAPS);
    let places: Vec<usize> = (0..words.len())
        .filter(|&at| words[at] == a || words[at] == b)
        .collect();
    let chosen = places.get(rng.usize(..=places.len())).copied();
    for at in places
        .into_iter()
        .filter(|&at| everywhere || Some(at) == chosen)
    {
        words[at] = if words[at] == a { b } else { a }.to_owned();
    }
}

/// Flips a literal, drops a word or a step, or exchanges words in one place or in all.
fn mutate_steps(rng: &mut Rng, steps: &str) -> String {
    let mut lines: Vec<&str> = steps.lines().collect();
    if rng.u8(..5) == 0 {
        lines.remove(rng.usize(..lines.len()));
        return lines.join("\n");
    }
    let mut words: Vec<String> = lines.join(" \n ").split(' ').map(str::to_owned).collect();
    let at = rng.usize(..words.len());
    match (rng.u8(..5), words[at].parse::<i64>()) {
        (0, Ok(number)) => words[at] = (-number).to_string(),
        (1, Ok(_)) => drop(words.remove(at)),
        (kind, _) => swap(rng, &mut words, kind == 2),
    }
    words.join(" ")
}

/// Another logic, another question, or a formula with one symbol changed.
fn mutate_claim(
    rng: &mut Rng,
    (formula, question, mut logic): (Formula, Question, Logic),
) -> (Formula, Question, Logic) {
    let other = random::logic(rng);
    match rng.u8(..8) {
        0 => logic.system = other.system,
        1 => (logic.crisp, logic.mono) = (other.crisp, other.mono),
        2 => logic.support = other.support,
        3 => logic.branching = other.branching,
        4 => return (formula, pick(rng, &[Question::Prove, Question::Sat]), logic),
        _ => {
            let mut text = formula.to_string();
            let (a, b) = pick(
                rng,
                &[
                    ("p", "q"),
                    ("&", "|"),
                    ("[]", "<>"),
                    ("~", "^"),
                    ("^", ""),
                    ("!", ""),
                ],
            );
            let places: Vec<usize> = text.match_indices(a).map(|(at, _)| at).collect();
            if let Some(&at) = places.get(rng.usize(..=places.len())) {
                text.replace_range(at..at + a.len(), b);
            }
            return (parse(&text).unwrap(), question, logic);
        }
    }
    (formula, question, logic)
}

#[test]
fn no_mutant_establishes_a_false_claim() {
    let mut false_claims = 0;
    let mut rejected_edits = 0;
    for seed in seeds(1200) {
        let rng = &mut Rng::with_seed(seed);
        let claim = problem(rng);
        let mut certificate = Vec::new();
        let tuning = if rng.bool() {
            Tuning::default()
        } else {
            Tuning::default().impatient()
        };
        let settings = Settings {
            tuning,
            model_limit: None,
            ..Settings::default()
        };
        let outcome = decide(
            &claim.0,
            claim.1,
            &claim.2,
            &settings,
            Some(&mut certificate),
        )
        .unwrap();
        if !matches!(outcome.finding, Finding::Nothing) {
            continue;
        }
        let certificate = String::from_utf8(certificate).unwrap();
        let steps = certificate.splitn(HEADER_LINES + 1, '\n').last().unwrap();
        for _ in 0..8 {
            let (formula, question, logic) = mutate_claim(rng, claim.clone());
            let none = Assumptions::default();
            let Ok(claim) = Resolved::new(question, &logic, &none, &formula) else {
                continue;
            };
            let is_true = verdict(&formula, question, &logic) == question.verdict(false);
            false_claims += usize::from(!is_true);
            for edits in 0..4 {
                let steps = (0..edits).fold(steps.to_owned(), |steps, _| mutate_steps(rng, &steps));
                let text = claim.header(question.verdict(false)) + &steps;
                let accepted = paragodel_check::check(text.as_bytes(), &Budget::default()).is_ok();
                assert!(is_true || !accepted, "{text}");
                rejected_edits += usize::from(is_true && !accepted);
            }
        }
    }
    assert!(
        false_claims > 200 && rejected_edits > 2000,
        "{false_claims} false claims, {rejected_edits} rejected edits"
    );
}
