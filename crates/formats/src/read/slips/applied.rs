//! Names that look like another logic's operators applied to a variable, such as `Kₐp` and `BBq`.
//!
//! Ordinary names have that shape too: `Bar`, `Pr`, `B_up`. So a name counts only if its letters
//! are those that logic books use, if its operand is a variable of the same formula, or if its
//! subscript visibly ends before the name does.

use paragodel_logic::Budget;
use paragodel_logic::read::{Parsed, Scanner, is_subscript, shortened};
use rustc_hash::FxHashMap;

use super::variables::Variables;
use crate::read::lexemes::Lexemes;
use crate::read::names::variable_name;
use crate::read::operators::{self, is_formula_letter};
use crate::read::signs::Lexeme;

/// The operators that are looked for, the longer ones first.
const OPERATORS: [&str; 24] = [
    "K\u{302}", "B\u{302}", "OB", "PE", "AG", "AF", "AX", "EG", "EF", "EX", "K", "B", "O", "P",
    "G", "F", "H", "X", "N", "C", "D", "E", "L", "M",
];

/// The letters that books use for agents.
const AGENTS: [char; 6] = ['a', 'b', 'c', 'i', 'j', 'm'];

/// Ordinary words that would otherwise be cut.
const WORDS: &str = "Bar Bas Kip Pr Dr Mr Ms";

/// The most bytes in a name that is cut.
const LONGEST: usize = 48;

/// The names of one text whose subscript ends early, as that of `K_{ann}p` does. The normal form
/// `K_annp` no longer shows this. Each has the length of its normal form up to that place.
pub(super) struct Seams(FxHashMap<String, usize>);

impl Seams {
    pub fn of(scanner: Scanner<'_>, names: &[Box<str>], budget: &Budget) -> Parsed<Seams> {
        let mut seams = FxHashMap::default();
        let may_have_seam = |name: &str| {
            let subscript = operator(name).and_then(|(_, rest)| rest.strip_prefix('_'));
            subscript.is_some_and(|rest| rest.chars().skip(1).any(char::is_alphabetic))
        };
        let is_plain =
            scanner.bytes().is_ascii() && memchr::memchr(b'}', scanner.bytes()).is_none();
        if is_plain || !names.iter().any(|name| may_have_seam(name)) {
            return Ok(Seams(seams));
        }
        let mut lexemes = Lexemes::new(scanner);
        let mut steps = 0;
        while let Some(lexeme) = lexemes.next() {
            steps += 1;
            budget.check_at(steps)?;
            if lexeme == Lexeme::Name
                && may_have_seam(&lexemes.name)
                && let Some(head) = before_seam(lexemes.written())
            {
                seams.insert(lexemes.name.clone(), head.len());
            }
        }
        Ok(Seams(seams))
    }
}

/// The normal form of a written name up to the first subscript that a letter follows.
fn before_seam(written: &str) -> Option<String> {
    let (seam, _) = written.char_indices().find(|&(at, c)| {
        let after_subscript = written[..at].ends_with(|c| c == '}' || is_subscript(c));
        after_subscript && c.is_alphabetic() && !is_subscript(c)
    })?;
    variable_name(&written[..seam])
}

/// Splits off the operator that opens the text.
fn operator(text: &str) -> Option<(&'static str, &str)> {
    let first = text
        .as_bytes()
        .first()
        .filter(|first| first.is_ascii_uppercase())?;
    let mut candidates = OPERATORS.iter().filter(|one| one.as_bytes()[0] == *first);
    candidates.find_map(|&one| Some((one, text.strip_prefix(one)?)))
}

/// Splits off the agent after an operator: a number, or one letter. It is empty if none comes next.
fn agent<'a>(operator: &str, text: &'a str) -> (&'a str, &'a str) {
    let bare = text.strip_prefix('_').unwrap_or(text);
    let digits = bare.len() - bare.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let is_subscript = bare.len() < text.len();
    match bare.chars().next() {
        _ if digits > 0 => bare.split_at(digits),
        Some(c) if is_subscript || operator.starts_with(['K', 'B']) && AGENTS.contains(&c) => {
            bare.split_at(c.len_utf8())
        }
        _ => ("", text),
    }
}

/// The doubt about a name, if it looks like operators before a variable.
#[inline]
pub(super) fn doubt(name: &str, variables: &Variables<'_>, seams: &Seams) -> Option<String> {
    // Most names are passed over at their second byte. After an operator other than `K` or `B`,
    // a small letter can only be the operand.
    let may_be_applied = match name.as_bytes() {
        [b'K' | b'B', _, ..] => true,
        [b'A'..=b'Z', second, ..] => !matches!(second, b'a'..=b'o' | b't'..=b'z'),
        _ => false,
    };
    if !may_be_applied || name.len() > LONGEST {
        return None;
    }
    let (first, rest) = operator(name)?;
    let seam = seams
        .0
        .get(name)
        .and_then(|&seam| name.split_at_checked(seam));
    let (first_agent, first_operand) = match seam {
        Some((head, operand)) => (head.strip_prefix(first)?.strip_prefix('_')?, operand),
        None => agent(first, rest),
    };
    let mut operand = first_operand;
    while let Some((next, rest)) = operator(operand)
        && let (_, inner) = agent(next, rest)
        && !inner.is_empty()
    {
        operand = inner;
    }
    let is_chain = operand.len() < first_operand.len();
    let has_subscript = rest.starts_with('_');
    let is_epistemic = first.starts_with(['K', 'B']);
    let is_variable = || variables.has(operand);
    let is_likely = if seam.is_some() {
        true
    } else if !is_formula_letter(operand) {
        let is_capital = matches!(operand, "A" | "P" | "Q");
        let is_repeated = is_chain && first_operand.starts_with(first);
        let is_word = first == "K" && operand.len() > 2;
        let is_marked = has_subscript || is_capital;
        is_epistemic && is_marked && is_repeated
            || (is_epistemic && is_marked || is_word) && is_variable()
    } else if first_agent.is_empty() {
        !operand.starts_with(['r', 's']) || is_chain && is_epistemic || is_variable()
    } else {
        let is_usual = first_agent.starts_with(|c: char| c.is_ascii_digit() || AGENTS.contains(&c));
        is_usual && first.starts_with(['K', 'B', 'O', 'L', 'M']) || is_variable()
    };
    if !is_likely || WORDS.split(' ').any(|word| word == name) {
        return None;
    }
    let shown = shortened(operand);
    let advice = operators::advice(first, first_agent, if is_chain { "A" } else { &shown })?;
    let apart = match is_variable() {
        true => format!(", apart from `{shown}`"),
        false => String::new(),
    };
    Some(format!("is read as one variable{apart}; {advice}"))
}
