//! paragodel's own syntax, in ASCII, Unicode and LaTeX, and its entailments.
//!
//! ASCII is read from bytes, and a name is copied only when it first occurs.

use std::ops::Range;

use super::error::{Fault, Parsed};
use super::latex::{self, Braces, Meaning};
use super::parser::{Infix, Lexer, Parser, Token};
use super::scan::{Scanner, is_blank};
use super::{Statement, hints, names};
use crate::budget::Budget;
use crate::family::Logic;
use crate::formula::{Binary, Builder, Unary};
use crate::question::Question;

/// Reads a formula or an entailment.
pub fn statement(scanner: Scanner<'_>, _logic: &Logic, budget: &Budget) -> Parsed<Statement> {
    let mut lexer = Native::new(scanner);
    let statement = entailment(&mut lexer, budget)?;
    lexer.braces.all_closed()?;
    let groups = lexer.braces.around_formulas;
    let Some(first) = groups.first() else {
        return Ok(statement);
    };
    let mut grouping = Native::new(scanner);
    grouping.as_parentheses = groups
        .iter()
        .flat_map(|pair| [pair.start, pair.end - 1])
        .collect();
    grouping.as_parentheses.sort_unstable();
    if entailment(&mut grouping, budget)?.formula == statement.formula {
        return Ok(statement);
    }
    Err(Fault::new(
        first.clone(),
        "braces print nothing in LaTeX, so the formula as printed is not the formula as grouped",
    )
    .mend("write parentheses if they are meant to group, and else remove them"))
}

fn entailment(lexer: &mut Native<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = Parser::new(budget);
    let text = lexer.scanner.text;
    let mut premises = None;
    let mut comma = None;
    let mut turnstile = lexer.leading_turnstile();
    while turnstile.is_none() {
        let (formula, end) = parser.formula(lexer).map_err(|fault| {
            comma
                .and_then(|at| trailing_comma(text, at))
                .unwrap_or(fault)
        })?;
        premises = parser.conjoin(premises, formula, end.clone())?;
        match (&text[end.clone()], comma) {
            ("", None) => break,
            ("", Some(at)) => {
                return Err(Fault::new(
                    at..at + 1,
                    "a comma separates premises, but no `|=` follows",
                )
                .mend("write `A, B |= C` for an entailment, or `A & B` for a conjunction"));
            }
            (",", _) => comma = Some(end.start),
            _ => turnstile = Some(end),
        }
    }
    if let Some(turnstile) = &turnstile {
        let (conclusion, end) = parser.formula(lexer)?;
        if let Some(fault) = trailing_comma(text, end.start) {
            return Err(fault);
        } else if !end.is_empty() {
            return Err(
                Fault::new(end, "an entailment has one `|=` and one conclusion")
                    .mend("join the conclusions with `&` or `|`"),
            );
        }
        if let Some(premises) = premises {
            parser.binary(Binary::Imp, premises, conclusion, turnstile.clone())?;
        }
    }
    let only = turnstile.map(|span| {
        let objection = Fault::new(
            span,
            "an entailment is proved or refuted, so `sat` does not apply",
        );
        (
            Question::Prove,
            objection.mend("use `prove`, or write a formula with `&` or `->`"),
        )
    });
    Ok(Statement {
        formula: parser.builder.finish_in_order(),
        only,
        negation: lexer.negation.clone(),
        warnings: Vec::new(),
    })
}

/// The complaint against a comma at `at`, if there is one and no token follows it.
fn trailing_comma(text: &str, at: usize) -> Option<Fault> {
    text[at..].strip_prefix(',')?;
    let mut ahead = Native::new(Scanner::new(text, at + 1..text.len()));
    let (_, start) = ahead.token(&mut Builder::default()).ok()?;
    (start == text.len()).then(|| {
        Fault::new(at..at + 1, "the formula ends in a trailing comma")
            .mend("remove it, or indent the next line if more premises follow there")
    })
}

/// Whether the first token of a line joins it to what comes before.
pub fn starts_with_connective(line: &str) -> bool {
    let mut lexer = Native::new(Scanner::new(line, 0..line.len()));
    lexer.tilde_is_safe = true;
    match lexer.token(&mut Builder::default()) {
        Ok((Token::End, start)) => start < line.len(),
        Ok((token, _)) => matches!(token, Token::Infix(_)),
        Err(_) => false,
    }
}

/// Whether the last token of a line joins it to what comes after.
pub fn ends_with_connective(line: &str) -> bool {
    // Only the tail is read, as the line may be huge. A token cut in two at its start is skipped.
    let tail = line.ceil_char_boundary(line.len().saturating_sub(48));
    let mut lexer = Native::new(Scanner::new(line, tail..line.len()));
    lexer.tilde_is_safe = true;
    let mut builder = Builder::default();
    let mut joins = false;
    loop {
        let before = lexer.scanner.at;
        match lexer.token(&mut builder) {
            Ok((Token::End, start)) if start == line.len() => return joins,
            Ok((token, _)) => joins = matches!(token, Token::Infix(_) | Token::End),
            Err(_) => {
                joins &= line[..lexer.scanner.at].ends_with('}');
                lexer.scanner.at = line.ceil_char_boundary(lexer.scanner.at.max(before + 1));
            }
        }
    }
}

struct Native<'a> {
    scanner: Scanner<'a>,
    whole: Scanner<'a>,
    /// Whether the text is known to have no LaTeX command, beside which `~` is a space.
    tilde_is_safe: bool,
    negation: Option<Range<usize>>,
    after_operand: bool,
    braces: Braces,
    /// The places of the braces to read as parentheses, in order.
    as_parentheses: Vec<usize>,
    name: String,
}

impl<'a> Native<'a> {
    fn new(scanner: Scanner<'a>) -> Self {
        Native {
            scanner,
            whole: scanner,
            tilde_is_safe: false,
            negation: None,
            after_operand: false,
            braces: Braces::default(),
            as_parentheses: Vec::new(),
            name: String::new(),
        }
    }

    /// Steps over the `|=` of an entailment with no premises.
    fn leading_turnstile(&mut self) -> Option<Range<usize>> {
        let mut ahead = Native::new(self.scanner);
        ahead.tilde_is_safe = true;
        let (token, start) = ahead.token(&mut Builder::default()).ok()?;
        let span = start..ahead.scanner.at;
        if token != Token::End || matches!(&self.scanner.text[span.clone()], "" | ",") {
            return None;
        }
        self.scanner = ahead.scanner;
        self.braces = ahead.braces;
        Some(span)
    }

    #[inline(always)]
    fn word(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        let word = self.scanner.word();
        if matches!(self.scanner.bytes(), [b'\'' | b'{' | b'\\' | 0x80.., ..]) {
            self.name.clear();
            self.name.push_str(word);
            return self.rest_of_name(start, builder);
        }
        self.named(word, start, builder)
    }

    fn rest_of_name(&mut self, start: usize, builder: &mut Builder) -> Parsed<Token> {
        names::finish_name(&mut self.scanner, &mut self.name)?;
        self.named(&self.name, start, builder)
    }

    #[inline(always)]
    fn named(&self, name: &str, start: usize, builder: &mut Builder) -> Parsed<Token> {
        Ok(match name {
            "box" => Token::Prefix(Unary::Box),
            "dia" => Token::Prefix(Unary::Dia),
            "true" => Token::Atom(builder.constant(true)),
            "false" => Token::Atom(builder.constant(false)),
            "not" => {
                return Err(hints::either_negation(
                    self.scanner.text,
                    start..self.scanner.at,
                ));
            }
            _ => Token::Atom(builder.variable(name)),
        })
    }

    fn number(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        self.scanner.word();
        if let [b'.' | b'/', b'0'..=b'9', ..] = self.scanner.bytes() {
            self.scanner.at += 1;
            self.scanner.word();
        }
        match &self.scanner.text[start..self.scanner.at] {
            digit @ ("0" | "1") => Ok(Token::Atom(builder.constant(digit == "1"))),
            _ => Err(Fault::new(
                start..self.scanner.at,
                format!(
                    "{} is neither a constant nor a variable",
                    self.scanner.quote(start)
                ),
            )
            .mend("the constants are `0` and `1`, and a variable starts with a letter")),
        }
    }

    #[cold]
    fn check_tilde(&mut self) -> Parsed<()> {
        self.tilde_is_safe = !latex::has_command(self.whole);
        if self.tilde_is_safe {
            return Ok(());
        }
        Err(Fault::new(
            self.scanner.at..self.scanner.at + 1,
            "beside LaTeX commands a bare `~` is a space, not a negation",
        )
        .mend("write `\\sim` for Gödel negation, or remove the `~`"))
    }

    /// Everything but canonical ASCII. It gives no token for what is to be skipped.
    #[inline(never)]
    fn uncommon(&mut self, builder: &mut Builder) -> Parsed<Option<Token>> {
        let start = self.scanner.at;
        let meaning = match self.scanner.peek().unwrap_or_default() {
            '\\' => latex::command(&mut self.scanner)?,
            '#' => {
                self.scanner.skip_line();
                Meaning::Nothing
            }
            brace @ ('{' | '}') => self.brace(brace)?,
            c if names::starts_name(c) => {
                self.name.clear();
                return self.rest_of_name(start, builder).map(Some);
            }
            c => {
                let meaning = symbol(c).ok_or_else(|| hints::unknown(self.scanner))?;
                self.scanner.at += c.len_utf8();
                meaning
            }
        };
        Ok(Some(match meaning {
            Meaning::Nothing => return Ok(None),
            Meaning::Constant(one) => Token::Atom(builder.constant(one)),
            Meaning::Letter(letter) => {
                self.name = letter.into();
                self.rest_of_name(start, builder)?
            }
            Meaning::Prefix(op) => {
                if op == Unary::Neg {
                    self.negation.get_or_insert(start..self.scanner.at);
                }
                Token::Prefix(op)
            }
            Meaning::Infix(op) => Token::Infix(Infix::of(op)),
            Meaning::Entails => Token::End,
            Meaning::Open => Token::Open,
            Meaning::Close => Token::Close,
        }))
    }

    fn brace(&mut self, brace: char) -> Parsed<Meaning> {
        let at = self.scanner.at;
        self.scanner.at += 1;
        match (brace, self.as_parentheses.binary_search(&at).is_ok()) {
            ('{', true) => return Ok(Meaning::Open),
            (_, true) => return Ok(Meaning::Close),
            ('{', false) => self.braces.open(at, !self.after_operand),
            (_, false) => self
                .braces
                .close(self.scanner.text, at, self.after_operand)?,
        }
        Ok(Meaning::Nothing)
    }
}

fn symbol(c: char) -> Option<Meaning> {
    use Meaning::{Constant, Entails, Infix, Nothing, Prefix};
    Some(match c {
        '¬' => Prefix(Unary::Neg),
        '∼' => Prefix(Unary::Not),
        '△' | 'Δ' | '∆' => Prefix(Unary::Delta),
        '□' | '◻' | '☐' => Prefix(Unary::Box),
        '◇' | '◊' | '⋄' | '♢' => Prefix(Unary::Dia),
        '∧' => Infix(Binary::And),
        '∨' => Infix(Binary::Or),
        '→' | '⟶' | '⇒' => Infix(Binary::Imp),
        '⤙' => Infix(Binary::Coimp),
        '↔' | '⟷' | '⇔' => Infix(Binary::Iff),
        '⊥' | '𝟎' => Constant(false),
        '⊤' | '𝟏' => Constant(true),
        '⊨' | '⊧' => Entails,
        _ if c == '$' || is_blank(c) => Nothing,
        _ => return None,
    })
}

impl Lexer for Native<'_> {
    #[inline(always)]
    fn token(&mut self, builder: &mut Builder) -> Parsed<(Token, usize)> {
        let infix = |op| Token::Infix(Infix::of(op));
        let (token, start) = loop {
            let start = self.scanner.at;
            let (token, length) = match self.scanner.bytes() {
                [b' ' | b'\n', ..] => {
                    self.scanner.at += 1;
                    continue;
                }
                [b'(', ..] => (Token::Open, 1),
                [b')', ..] => (Token::Close, 1),
                [b'a'..=b'z' | b'A'..=b'Z', ..] => break (self.word(builder)?, start),
                [b'0'..=b'9', ..] => break (self.number(builder)?, start),
                [b'~', ..] => {
                    if !self.tilde_is_safe {
                        self.check_tilde()?;
                    }
                    (Token::Prefix(Unary::Not), 1)
                }
                [b'!', ..] => {
                    self.negation.get_or_insert(start..start + 1);
                    (Token::Prefix(Unary::Neg), 1)
                }
                [b'^', ..] => (Token::Prefix(Unary::Delta), 1),
                [b'[', b']', ..] => (Token::Prefix(Unary::Box), 2),
                [b'<', b'>', ..] => (Token::Prefix(Unary::Dia), 2),
                [b'&', b'&', ..] | [b'/', b'\\', ..] => (infix(Binary::And), 2),
                [b'&', ..] => (infix(Binary::And), 1),
                [b'|', b'|', ..] | [b'\\', b'/', ..] => (infix(Binary::Or), 2),
                [b'|', b'=', ..] => (Token::End, 2),
                [b'|', b'-', ..] => return Err(hints::unknown(self.scanner)),
                [b'|', ..] => (infix(Binary::Or), 1),
                [b'-' | b'=', b'>', ..] => (infix(Binary::Imp), 2),
                [b'-', b'<', ..] => (infix(Binary::Coimp), 2),
                [b'<', b'-' | b'=', b'>', ..] => (infix(Binary::Iff), 3),
                [b',', ..] => (Token::End, 1),
                [] => (Token::End, 0),
                _ => match self.uncommon(builder)? {
                    Some(token) => break (token, start),
                    None => continue,
                },
            };
            self.scanner.at += length;
            break (token, start);
        };
        self.after_operand = matches!(token, Token::Atom(_) | Token::Close);
        if self.braces.any_open() {
            let opened = isize::from(token == Token::Open) - isize::from(token == Token::Close);
            self.braces.pass(opened, matches!(token, Token::Infix(_)));
        }
        Ok((token, start))
    }

    #[inline]
    fn scanner(&self) -> Scanner<'_> {
        self.scanner
    }
}
