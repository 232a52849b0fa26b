//! A double arrow after a single one, as in `p → q ⇒ ¬q → ¬p`.
//!
//! Books let the double arrow bind more loosely. Here both are `->`, which groups to the right.

use paragodel_logic::Budget;
use paragodel_logic::formula::Binary;
use paragodel_logic::read::{Parsed, Scanner};

use crate::read::lexemes::Lexemes;
use crate::read::signs::{Lexeme, Shape};

/// Each spelling of a double arrow holds one of these.
const DOUBLE: [&str; 7] = [
    "=>",
    "⇒",
    "⟹",
    "\u{f0de}",
    "\\Rightarrow",
    "\\Longrightarrow",
    "\\implies",
];

fn has_double(text: &str) -> bool {
    DOUBLE.iter().any(|arrow| text.contains(arrow))
}

/// The doubt about the first double arrow that follows a single one within the same brackets.
pub(super) fn doubt(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Option<String>> {
    let bytes = scanner.bytes();
    let is_canonical = bytes.is_ascii() && memchr::memchr2(b'=', b'\\', bytes).is_none();
    if is_canonical || !has_double(scanner.rest()) {
        return Ok(None);
    }
    let mut lexemes = Lexemes::new(scanner);
    let mut single = None;
    let mut outer_singles = Vec::new();
    let mut steps = 0;
    while let Some(lexeme) = lexemes.next() {
        steps += 1;
        budget.check_at(steps)?;
        let written = lexemes.written();
        match lexeme {
            Lexeme::Open(Shape::Bare) | Lexeme::Close(Shape::Bare) => {}
            Lexeme::Open(_) => outer_singles.push(single.take()),
            Lexeme::Close(_) => single = outer_singles.pop().flatten(),
            Lexeme::Infix(Binary::Imp) if !has_double(written) => single = Some(written),
            Lexeme::Infix(Binary::Imp) if let Some(single) = single => {
                return Ok(Some(format!(
                    "`{single}` and `{written}` are the same connective, so `A {single} B {written} C` \
                     is read as `A -> (B -> C)`; add parentheses, or write `|=` for an entailment"
                )));
            }
            Lexeme::Infix(Binary::Iff) | Lexeme::Comma => single = None,
            _ if lexeme.is_turnstile() => single = None,
            _ => {}
        }
    }
    Ok(None)
}
