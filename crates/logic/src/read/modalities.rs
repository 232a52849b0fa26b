//! Modalities written with brackets or with an index.
//!
//! Empty brackets are the box or the diamond. A bracketed name is an agent's modality just when a
//! formula follows it, and so is a modality with a subscript. The logic has no agents, so those are
//! refused by name.

use super::error::Parsed;
use super::hints;
use super::lexemes::Lexemes;
use super::names::is_subscript;
use super::plain::plain;
use super::scan::{Scanner, is_blank};
use super::signs::{Lexeme, Shape};
use crate::formula::Unary;

/// Steps over the rest of the modality that the last lexeme opens, if it opens one. That lexeme is
/// a bracket of this shape, and `op` is the modality of such brackets.
pub(super) fn bracketed(
    lexemes: &mut Lexemes<'_>,
    shape: Shape,
    op: Unary,
) -> Parsed<Option<Unary>> {
    let mut ahead = Lexemes::new(lexemes.scanner);
    ahead.scanner.take_while(is_blank);
    let number = ahead.scanner.take_while(|c| plain(c).is_ascii_digit());
    if number.is_empty() {
        match ahead.read() {
            Ok(Lexeme::Name) => {}
            Ok(Lexeme::Close(closing)) if closing == shape => {
                lexemes.scanner = ahead.scanner;
                return Ok(Some(op));
            }
            _ => return Ok(None),
        }
    }
    if ahead.read().ok() == Some(Lexeme::Close(shape)) && ahead.formula_follows() {
        let span = lexemes.start..ahead.scanner.at;
        return Err(hints::agent(ahead.scanner.text, span, op));
    }
    Ok(None)
}

/// Fails if a subscript comes next, after the modality `op`.
pub(super) fn no_index(mut scanner: Scanner<'_>, op: Unary) -> Parsed<()> {
    scanner.take_while(is_blank);
    let start = scanner.at;
    if scanner.eat("_") || !scanner.take_while(is_subscript).is_empty() {
        return Err(hints::agent(scanner.text, start..scanner.at, op));
    }
    Ok(())
}
