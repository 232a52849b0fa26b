//! The tokens of LWB, InToHyLo, KSP and TPTP.
//!
//! Their negation is Gödel negation. An atom keeps its name, so one whose name would read back as
//! something else is refused.

use super::detect::Format;
use paragodel_logic::formula::{Binary, Builder, Unary};
use paragodel_logic::read::Scanner;
use paragodel_logic::read::parser::{Form, Infix, Lexer, Token};
use paragodel_logic::read::{Fault, Parsed};
use paragodel_logic::read::{hints, names};

pub(super) const PROPOSITIONAL: &str = "only propositional problems can be read";
const BASIC: &str = "only the box and diamond of one relation can be read";

/// `TPTP` is a constant so that each lexer is compiled without the other's cases.
pub(super) struct Field<'a, const TPTP: bool> {
    pub scanner: Scanner<'a>,
    format: Format,
    /// The index of the first modality, which all the others must share.
    modality: Option<&'a str>,
}

impl<'a, const TPTP: bool> Field<'a, TPTP> {
    pub fn new(scanner: Scanner<'a>, format: Format) -> Self {
        Field {
            scanner,
            format,
            modality: None,
        }
    }

    /// The provers of these formats disagree on how arrows bind among themselves, so such a mix
    /// needs parentheses. TPTP lets no arrow chain.
    fn arrow(&self, op: Binary, form: Form) -> Token {
        Token::Infix(match form {
            _ if self.format == Format::Lwb => Infix::of(op),
            Form::GroupsRight if TPTP => Infix {
                op,
                level: 0,
                form: Form::Alone,
            },
            _ => Infix { op, level: 0, form },
        })
    }

    #[inline]
    fn modality(&mut self, op: Unary, index: &'a str, start: usize) -> Parsed<Token> {
        if *self.modality.get_or_insert(index) != index {
            return Err(self.scanner.unsupported(start, "a second modality", BASIC));
        }
        Ok(Token::Prefix(op))
    }

    /// Reads `[index]` or `<index>`.
    fn bracketed(&mut self, op: Unary, close: &str) -> Parsed<Token> {
        let before = self.scanner;
        let start = self.scanner.at;
        self.scanner.at += 1;
        let index = self
            .scanner
            .take_while(|c| c.is_ascii_alphanumeric() || "_.#*-^ ".contains(c))
            .trim();
        if !self.scanner.eat(close) {
            return Err(hints::unknown(before));
        }
        if index.contains(['*', '-', '^']) || matches!(index, "A" | "E" | "U") {
            return Err(self.scanner.unsupported(
                start,
                "a universal, converse or iterated modality",
                BASIC,
            ));
        }
        let index = if TPTP {
            index
        } else {
            index.trim_start_matches(['r', 'R'])
        };
        self.modality(op, if index.is_empty() { "1" } else { index }, start)
    }

    /// Reads TPTP's `{$box}` or `{$dia(#index)}`, and the `@` that applies it.
    fn braced(&mut self) -> Parsed<Token> {
        let start = self.scanner.at;
        self.scanner.at += 1;
        let inside = self.scanner.take_while(|c| c != '}' && c != '\n');
        self.scanner.expect("}")?;
        let (name, index) = inside.split_once('(').unwrap_or((inside, "."));
        let op = match name.trim() {
            "$box" | "$necessary" => Unary::Box,
            "$dia" | "$possible" => Unary::Dia,
            _ => {
                return Err(self.scanner.unsupported(
                    start,
                    "a connective of another logic",
                    BASIC,
                ));
            }
        };
        let token = self.modality(op, index.trim().trim_end_matches(')').trim(), start)?;
        let mut ahead = self.scanner;
        if ahead.expect("@").is_ok() {
            self.scanner = ahead;
        }
        Ok(token)
    }

    #[inline(always)]
    fn word(&mut self, builder: &mut Builder) -> Parsed<Token> {
        use Format::{InToHyLo, Ksp, Lwb};
        let start = self.scanner.at;
        let word = self.scanner.word();
        if TPTP {
            if word.starts_with(|c: char| c.is_ascii_uppercase()) {
                return Err(self.scanner.unsupported(
                    start,
                    "a quantified variable",
                    PROPOSITIONAL,
                ));
            }
            return self.atom(word, start, builder);
        }
        let nominal = |word: &str| {
            word.strip_prefix(['n', 'N'])
                .is_some_and(|number| number.parse::<u64>().is_ok())
        };
        Ok(match (word, self.format) {
            ("box", _) => self.modality(Unary::Box, "1", start)?,
            ("dia", _) => self.modality(Unary::Dia, "1", start)?,
            ("true", _) => Token::Atom(builder.constant(true)),
            ("false", _) => Token::Atom(builder.constant(false)),
            ("v", Lwb | InToHyLo) | ("or", Ksp) => Token::Infix(Infix::of(Binary::Or)),
            ("and", Ksp) => Token::Infix(Infix::of(Binary::And)),
            ("not", Ksp) => Token::Prefix(Unary::Not),
            ("end", InToHyLo) | ("end_of_list", Ksp) => Token::End,
            ("A" | "E" | "D", InToHyLo) => {
                return Err(self.scanner.unsupported(start, "a global modality", BASIC));
            }
            (_, InToHyLo) if nominal(word) || word == "down" => {
                return Err(self.scanner.unsupported(
                    start,
                    "a nominal or binder of hybrid logic",
                    BASIC,
                ));
            }
            _ => self.atom(word, start, builder)?,
        })
    }

    #[inline(always)]
    fn atom(&mut self, name: &str, start: usize, builder: &mut Builder) -> Parsed<Token> {
        if names::is_reserved(name) {
            return Err(self.unnameable(start));
        }
        if TPTP && self.scanner.bytes().trim_ascii_start().starts_with(b"(") {
            return Err(self
                .scanner
                .unsupported(start, "a first-order predicate", PROPOSITIONAL));
        }
        Ok(Token::Atom(builder.variable(name)))
    }

    fn unnameable(&self, start: usize) -> Fault {
        let cause = format!(
            "the atom {} cannot be a variable's name here",
            self.scanner.quote(start)
        );
        Fault::new(start..self.scanner.at, cause).mend(
            "rename it to letters, digits and `_`, other than `box`, `dia`, `not`, `true` and \
             `false`; the constants are `$true` and `$false`",
        )
    }

    #[inline(never)]
    fn uncommon(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        let (length, what, mend) = match self.scanner.bytes() {
            [b'[', ..] => return self.bracketed(Unary::Box, "]"),
            [b'<', ..] => return self.bracketed(Unary::Dia, ">"),
            [b'{', ..] if TPTP => return self.braced(),
            [b'\'', ..] if TPTP => {
                let name = quoted(&mut self.scanner)?;
                if names::variable_name(name).as_deref() != Some(name) {
                    return Err(self.unnameable(start));
                }
                return self.atom(name, start, builder);
            }
            [b'$', ..] => {
                self.scanner.at += 1;
                match self.scanner.word() {
                    word @ ("true" | "false") => {
                        return Ok(Token::Atom(builder.constant(word == "true")));
                    }
                    _ => (0, "a defined symbol", PROPOSITIONAL),
                }
            }
            [b'!', b'=', ..] if TPTP => (2, "equality", PROPOSITIONAL),
            [b'=', ..] if TPTP => (1, "equality", PROPOSITIONAL),
            [b'!' | b'?' | b'^', ..] if TPTP => (1, "a quantifier", PROPOSITIONAL),
            [b'@' | b':', ..] if self.format == Format::InToHyLo => {
                (1, "an operator of hybrid logic", BASIC)
            }
            [b'0'..=b'9', ..] if self.scanner.text[..start].trim_end().ends_with(['x', 'a']) => {
                self.scanner.word();
                (
                    0,
                    "the index of a second modality",
                    "write the one modality with no index",
                )
            }
            _ => return Err(hints::unknown(self.scanner)),
        };
        self.scanner.at += length;
        Err(self.scanner.unsupported(start, what, mend))
    }
}

/// Reads the TPTP string whose quote comes next, and gives what is between the quotes.
pub(super) fn quoted<'a>(scanner: &mut Scanner<'a>) -> Parsed<&'a str> {
    let start = scanner.at;
    let bytes = scanner.bytes();
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        if byte == bytes[0] {
            scanner.at += at + 1;
            return Ok(&scanner.text[start + 1..start + at]);
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    Err(Fault::new(start..start + 1, "this quote is never closed").mend("add the closing quote"))
}

impl<const TPTP: bool> Lexer for Field<'_, TPTP> {
    const ENDS_AT_CLOSE: bool = TPTP;

    #[inline(always)]
    fn token(&mut self, builder: &mut Builder) -> Parsed<(Token, usize)> {
        self.scanner.skip_gaps();
        let start = self.scanner.at;
        let lwb = self.format == Format::Lwb;
        let (token, length) = match self.scanner.bytes() {
            [b'(', ..] => (Token::Open, 1),
            [b')', ..] => (Token::Close, 1),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => (self.word(builder)?, 0),
            [b'&', ..] => (Token::Infix(Infix::of(Binary::And)), 1),
            [b'|', ..] => (Token::Infix(Infix::of(Binary::Or)), 1),
            [b'~', b'&', ..] if TPTP => (self.arrow(Binary::And, Form::Negated), 2),
            [b'~', b'|', ..] if TPTP => (self.arrow(Binary::Or, Form::Negated), 2),
            [b'<', b'~', b'>', ..] if TPTP => (self.arrow(Binary::Iff, Form::Negated), 3),
            [b'~', ..] => (Token::Prefix(Unary::Not), 1),
            [b'-' | b'=', b'>', ..] => (self.arrow(Binary::Imp, Form::GroupsRight), 2),
            [b'-', b'-', b'>', ..] if !TPTP => (self.arrow(Binary::Imp, Form::GroupsRight), 3),
            [b'<', b'-' | b'=', b'>', ..] => (self.arrow(Binary::Iff, Form::Alone), 3),
            [b'<', b'-', b'-', b'>', ..] => (self.arrow(Binary::Iff, Form::Alone), 4),
            [b'<', b'=', ..] if !lwb => (self.arrow(Binary::Imp, Form::Reversed), 2),
            [b'<', b'-', ..] if self.format == Format::Ksp => {
                (self.arrow(Binary::Imp, Form::Reversed), 2)
            }
            [b'-', ..] if !TPTP && !lwb => (Token::Prefix(Unary::Not), 1),
            [b'.' | b',' | b';', ..] if !lwb => (Token::End, 1),
            [] => (Token::End, 0),
            _ => (self.uncommon(builder)?, 0),
        };
        self.scanner.at += length;
        Ok((token, start))
    }

    #[inline]
    fn scanner(&self) -> Scanner<'_> {
        self.scanner
    }
}
