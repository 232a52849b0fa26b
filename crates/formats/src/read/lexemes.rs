//! Cuts native text into [`Lexeme`]s. It keeps no context, so it also serves to look ahead.

use paragodel_logic::formula::{Binary, Unary};
use paragodel_logic::read::{Parsed, Scanner, is_blank, within_name};
use paragodel_logic::{Degree, Value};

use super::comments::is_latex_comment;
use super::names::{self, Letters};
use super::plain::{in_symbol_font, plain};
use super::signs::{self, Lexeme, Shape};
use super::{constants, hints, latex};

/// A cursor over the lexemes of a text.
#[derive(Clone, Debug)]
pub(super) struct Lexemes<'a> {
    /// It stands at the end of the last lexeme.
    pub scanner: Scanner<'a>,
    /// Where the last lexeme starts.
    pub start: usize,
    /// The normal form of the last lexeme, if that is a name.
    pub name: String,
    /// The degree of the last lexeme, if that is a number.
    pub degree: Degree,
}

impl<'a> Lexemes<'a> {
    pub fn new(scanner: Scanner<'a>) -> Self {
        Lexemes {
            scanner,
            start: scanner.at,
            name: String::new(),
            degree: Degree::ZERO,
        }
    }

    /// The lexemes of all of a text.
    pub fn of(text: &'a str) -> Self {
        Lexemes::new(Scanner::new(text, 0..text.len()))
    }

    /// The text of the last lexeme.
    pub fn written(&self) -> &'a str {
        &self.scanner.text[self.start..self.scanner.at]
    }

    /// The next lexeme that is not blank.
    pub fn read(&mut self) -> Parsed<Lexeme> {
        loop {
            self.scanner.take_while(is_blank);
            self.start = self.scanner.at;
            match self.read_any()? {
                Lexeme::Blank => {}
                lexeme => return Ok(lexeme),
            }
        }
    }

    /// The next lexeme that LaTeX would print, or `None` where the text is at fault.
    pub fn read_visible(&mut self) -> Option<Lexeme> {
        loop {
            match self.read().ok()? {
                Lexeme::Open(Shape::Bare) | Lexeme::Close(Shape::Bare) => {}
                lexeme => return Some(lexeme),
            }
        }
    }

    /// What [`Lexemes::read_visible`] would give.
    pub fn peek(&self) -> Option<Lexeme> {
        Lexemes::new(self.scanner).read_visible()
    }

    /// The infix connective that the last name stands for, if it stands between two formulas.
    pub fn name_as_infix(&self) -> Option<Binary> {
        match self.name.as_str() {
            "and" | "And" | "AND" => Some(Binary::And),
            "v" | "V" | "or" | "Or" | "OR" => Some(Binary::Or),
            "implies" | "Implies" | "IMPLIES" => Some(Binary::Imp),
            "iff" | "Iff" | "IFF" => Some(Binary::Iff),
            _ => None,
        }
    }

    /// Whether a formula starts here, at a place where an infix connective could also stand.
    /// So `v q` is none, while `v & q` and `v v q` are.
    pub fn formula_follows(&self) -> bool {
        let mut ahead = Lexemes::new(self.scanner);
        // Words such as `v` alternate between connective and variable, counted from the last.
        let mut after_odd_run = false;
        loop {
            let starts_formula = match ahead.read_visible() {
                Some(Lexeme::Name) if ahead.name_as_infix().is_some() => {
                    after_odd_run = !after_odd_run;
                    continue;
                }
                Some(Lexeme::Prefix(Unary::Delta)) if ahead.written() == "^" => {
                    !ahead.scanner.rest().starts_with(is_blank)
                }
                Some(Lexeme::Name | Lexeme::Constant(_) | Lexeme::Degree) => true,
                Some(Lexeme::Open(_) | Lexeme::Prefix(_) | Lexeme::Negation) => true,
                _ => false,
            };
            return starts_formula != after_odd_run;
        }
    }

    /// Steps over the rest of a value such as `(0.7, 0.2)`, if the last lexeme opens one.
    pub fn rest_of_pair(&mut self) -> Parsed<Option<Value>> {
        let mut ahead = Lexemes::new(self.scanner);
        let mut degree_before = |after: Lexeme| -> Parsed<Option<Degree>> {
            if ahead.read()? != Lexeme::Degree {
                return Ok(None);
            }
            let degree = ahead.degree.clone();
            Ok((ahead.read()? == after).then_some(degree))
        };
        let Some(truth) = degree_before(Lexeme::Comma)? else {
            return Ok(None);
        };
        let Some(falsity) = degree_before(Lexeme::Close(Shape::Round))? else {
            return Ok(None);
        };
        self.scanner = ahead.scanner;
        Ok(Some(Value { truth, falsity }))
    }

    fn read_any(&mut self) -> Parsed<Lexeme> {
        let Some(first) = self.scanner.peek() else {
            return Ok(Lexeme::End);
        };
        if first == '#' || first == '%' && is_latex_comment(self.scanner.text, self.scanner.at) {
            self.scanner.skip_line();
            return Ok(Lexeme::Blank);
        }
        if !first.is_ascii_alphabetic() {
            if let Some(degree) = constants::read(&mut self.scanner)? {
                self.degree = degree;
                return Ok(Lexeme::Degree);
            }
            if let Some(sign) = signs::read(&mut self.scanner) {
                // `-<a>p` negates a diamond, as `-<>p` does.
                let is_minus = sign == Lexeme::Infix(Binary::Coimp) && first != '⤙';
                if is_minus && diamond_goes_on(self.scanner) {
                    self.scanner.at = self.start + first.len_utf8();
                    return Ok(Lexeme::Negation);
                }
                return Ok(sign);
            }
        }
        if names::read(&mut self.scanner, &mut self.name, Letters::Plain)? {
            return self.word(first);
        }
        let mut ahead = self.scanner;
        let command = latex::command(&mut ahead).ok_or_else(|| hints::unknown(self.scanner))?;
        self.scanner = ahead;
        Ok(command)
    }

    /// The lexeme of the name that was just read, whose first character is `first`.
    fn word(&self, first: char) -> Parsed<Lexeme> {
        // Wingdings has its boxes at the codes of some of the Symbol font's letters.
        let second = self.written().chars().nth(1).map(plain);
        if in_symbol_font(first) && second.is_some_and(char::is_alphabetic) {
            return Err(hints::unknown_font(self.start, first));
        }
        Ok(match self.name.as_str() {
            "box" => Lexeme::Prefix(Unary::BOX),
            "dia" => Lexeme::Prefix(Unary::DIA),
            "true" => Lexeme::Constant(true),
            "false" => Lexeme::Constant(false),
            "not" => Lexeme::Negation,
            _ => Lexeme::Name,
        })
    }
}

/// Whether an agent and a `>` come next, so that the `<` before them opens a diamond.
fn diamond_goes_on(mut scanner: Scanner<'_>) -> bool {
    let agent = scanner.take_while(|c| within_name(plain(c)).is_some());
    !agent.is_empty() && scanner.peek().map(plain) == Some('>')
}

/// The lexemes up to the end, without whatever is at fault. This is for judging a text without
/// parsing it.
impl Iterator for Lexemes<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        loop {
            match self.read() {
                Ok(Lexeme::End) => return None,
                Ok(lexeme) => return Some(lexeme),
                Err(fault) => {
                    let end = fault.span().end.max(self.start + 1);
                    self.scanner.at = self.scanner.text.ceil_char_boundary(end);
                }
            }
        }
    }
}
