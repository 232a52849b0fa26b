//! The canonical syntax alone, as formulas are printed and as certificates hold them.
//!
//! No other notation is read and no name is changed, so a saved formula keeps its meaning.

use super::error::Parsed;
use super::names::{is_reserved, saved_name, within_name};
use super::parser::{Infix, Lexer, Parser, Token};
use super::scan::Scanner;
use crate::budget::Budget;
use crate::formula::{Binary, Builder, Formula, Unary};

/// Reads all that is left in the scanner as one formula.
pub(super) fn formula(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Formula> {
    let mut parser = Parser::new(budget);
    parser.formula(&mut Canonical(scanner))?;
    Ok(parser.builder.finish_in_order())
}

struct Canonical<'a>(Scanner<'a>);

impl Canonical<'_> {
    /// A constant, or a name in its normal form.
    fn atom(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let before = self.0;
        let word = self.0.take_while(|c| within_name(c).is_some());
        Ok(Token::Atom(match word {
            "0" | "1" => builder.constant(word == "1"),
            _ if is_normal(word) => builder.variable(word),
            _ => return Err(before.expected("a formula in the canonical syntax")),
        }))
    }
}

fn is_normal(word: &str) -> bool {
    if word.is_ascii() {
        return word.starts_with(char::is_alphabetic) && !is_reserved(word);
    }
    saved_name(word).is_some_and(|normal| normal == word)
}

impl Lexer for Canonical<'_> {
    #[inline(always)]
    fn token(&mut self, builder: &mut Builder) -> Parsed<(Token, usize)> {
        let infix = |op| Token::Infix(Infix::of(op));
        while self.0.eat(" ") {}
        let start = self.0.at;
        let (token, length) = match self.0.bytes() {
            [] => (Token::End, 0),
            [b'(', ..] => (Token::Open, 1),
            [b')', ..] => (Token::Close, 1),
            [b'!', ..] => (Token::Prefix(Unary::Neg), 1),
            [b'~', ..] => (Token::Prefix(Unary::Not), 1),
            [b'^', ..] => (Token::Prefix(Unary::Delta), 1),
            [b'[', b']', ..] => (Token::Prefix(Unary::BOX), 2),
            [b'<', b'>', ..] => (Token::Prefix(Unary::DIA), 2),
            [b'&', ..] => (infix(Binary::And), 1),
            [b'|', ..] => (infix(Binary::Or), 1),
            [b'-', b'>', ..] => (infix(Binary::Imp), 2),
            [b'-', b'<', ..] => (infix(Binary::Coimp), 2),
            [b'<', b'-', b'>', ..] => (infix(Binary::Iff), 3),
            _ => return Ok((self.atom(builder)?, start)),
        };
        self.0.at += length;
        Ok((token, start))
    }

    #[inline]
    fn scanner(&self) -> Scanner<'_> {
        self.0
    }
}
