//! The canonical syntax alone, as formulas are printed and as certificates hold them.
//!
//! No other notation is read and no name is changed, so a saved formula keeps its meaning.

use std::ops::Range;

use super::error::{Fault, Parsed};
use super::parser::{Gap, Infix, Lexer, Parser, Token};
use super::scan::Scanner;
use crate::budget::Budget;
use crate::degree::{Degree, Value};
use crate::formula::{Binary, Builder, Formula, Unary};
use crate::name::{is_agent, is_variable, within_name};

/// Reads all that is left in the scanner as one formula.
pub(super) fn formula(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Formula> {
    let mut parser = Parser::new(budget, complain);
    parser.formula(&mut Canonical(scanner))?;
    Ok(parser.builder.finish_in_order())
}

fn complain(_: &str, gap: Gap, span: Range<usize>) -> Fault {
    let missing = match gap {
        Gap::Operand(_) => "a formula",
        Gap::Connective(_) => "a connective",
        Gap::Close(_) | Gap::Open => "a parenthesis",
    };
    Fault::new(span, format!("{missing} is missing"))
}

struct Canonical<'a>(Scanner<'a>);

impl Canonical<'_> {
    /// A constant, or a name in its normal form.
    fn atom(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let before = self.0;
        let id = match self.0.bytes() {
            [b'0'..=b'9', ..] => degree(&mut self.0).map(|truth| {
                let falsity = truth.complement();
                builder.value(Value { truth, falsity })
            }),
            _ => {
                let word = self.0.take_while(|c| within_name(c).is_some());
                is_variable(word).then(|| builder.variable(word))
            }
        };
        id.map(Token::Atom)
            .ok_or_else(|| before.expected("a formula in the canonical syntax"))
    }

    /// A pair of degrees, or else an opening parenthesis.
    fn pair_or_open(&mut self, builder: &mut Builder) -> Token {
        self.0.at += "(".len();
        let mut ahead = self.0;
        if let Some(truth) = degree(&mut ahead)
            && ahead.eat(", ")
            && let Some(falsity) = degree(&mut ahead)
            && ahead.eat(")")
        {
            self.0 = ahead;
            return Token::Atom(builder.value(Value { truth, falsity }));
        }
        Token::Open
    }

    /// The modality `op` of a named agent, from its opening bracket to `close`.
    fn modality(&mut self, op: Unary, close: &str, builder: &mut Builder) -> Parsed<Token> {
        self.0.at += 1;
        let before = self.0;
        let name = self.0.take_while(|c| within_name(c).is_some());
        if !is_agent(name) || !self.0.eat(close) {
            return Err(before.expected("an agent in the canonical syntax"));
        }
        Ok(Token::Prefix(op.map_agent(|_| builder.agent(name))))
    }
}

/// Steps over `0`, `1` or a fraction in lowest terms.
fn degree(scanner: &mut Scanner<'_>) -> Option<Degree> {
    let written = scanner.take_while(|c| c.is_ascii_digit() || c == '/');
    let degree: Degree = written.parse().ok()?;
    (degree.to_string() == written).then_some(degree)
}

impl Lexer for Canonical<'_> {
    #[inline(always)]
    fn token(&mut self, builder: &mut Builder) -> Parsed<(Token, usize)> {
        let infix = |op| Token::Infix(Infix::of(op));
        while self.0.eat(" ") {}
        let start = self.0.at;
        let (token, length) = match self.0.bytes() {
            [] => (Token::End, 0),
            [b'(', b'0'..=b'9', ..] => return Ok((self.pair_or_open(builder), start)),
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
            [b'[', ..] => return Ok((self.modality(Unary::BOX, "]", builder)?, start)),
            [b'<', ..] => return Ok((self.modality(Unary::DIA, ">", builder)?, start)),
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
