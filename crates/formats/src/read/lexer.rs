//! Turns native text into the parser's tokens, by settling what depends on the context.
//!
//! Canonical ASCII is read from bytes, and a name is copied only when it first occurs. All else
//! comes through [`Lexemes`].

use std::ops::Range;

use paragodel_logic::formula::{Binary, Builder, Node, Unary};
use paragodel_logic::read::parser::{Infix, Lexer, Token};
use paragodel_logic::read::{Fault, Parsed, Scanner, is_reserved};
use paragodel_logic::{Logic, Value};

use super::braces::Braces;
use super::latex::Markup;
use super::lexemes::Lexemes;
use super::plain::is_raised;
use super::signs::{Lexeme, Shape};
use super::{constants, hints, modalities, superscripts};

/// What a [`Token::End`] was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Comma,
    Turnstile,
    Text,
}

/// The lexer of paragodel's own syntax.
pub(super) struct Native<'a> {
    lexemes: Lexemes<'a>,
    logic: Logic,
    pub markup: Markup,
    last: Option<Token>,
    /// What ended the last formula, or `None` within the first.
    pub ending: Option<Ending>,
    /// The place of the first De Morgan negation.
    pub negation: Option<Range<usize>>,
    /// The shape and the start of each open bracket.
    brackets: Vec<(Shape, u32)>,
    pub braces: Braces,
    /// Where the bare braces start that are read as brackets, in order.
    pub grouping_braces: Vec<usize>,
    /// Where the signs start that make the premises a set. They are skipped.
    pub set_signs: Vec<usize>,
}

impl<'a> Native<'a> {
    pub fn new(scanner: Scanner<'a>, logic: &Logic) -> Self {
        Native {
            lexemes: Lexemes::new(scanner),
            logic: *logic,
            markup: Markup::of(scanner),
            last: None,
            ending: None,
            negation: None,
            brackets: Vec::new(),
            braces: Braces::default(),
            grouping_braces: Vec::new(),
            set_signs: Vec::new(),
        }
    }

    fn text(&self) -> &'a str {
        self.lexemes.scanner.text
    }

    /// The place of the last lexeme.
    fn span(&self) -> Range<usize> {
        self.lexemes.start..self.lexemes.scanner.at
    }

    #[inline(always)]
    fn after_operand(&self) -> bool {
        matches!(self.last, Some(Token::Atom(_) | Token::Close))
    }

    /// Steps over the next token if it is canonical ASCII that no context could change. This only
    /// saves time: [`Native::any_token`] would give the same token.
    #[inline(always)]
    fn common_token(&mut self, builder: &mut Builder) -> Option<Token> {
        let infix = |op| Token::Infix(Infix::of(op));
        let is_plain = self.markup == Markup::Plain;
        let (token, length) = match self.lexemes.scanner.bytes() {
            [b'a'..=b'z' | b'A'..=b'Z', ..] => return self.common_variable(builder),
            [
                b'(',
                b'(' | b'!' | b'~' | b'<' | b'A'..=b'[' | b'a'..=b'z',
                ..,
            ] => (self.open(Shape::Round), 1),
            [b')', ..] if matches!(self.brackets.last(), Some((Shape::Round, _))) => {
                self.brackets.pop();
                (Token::Close, 1)
            }
            [b'~', ..] if is_plain => (Token::Prefix(Unary::Not), 1),
            [b'!', ..] if self.negation.is_some() => (Token::Prefix(Unary::Neg), 1),
            [b'^', rest @ ..] if is_plain && superscripts::is_none(rest) => {
                (Token::Prefix(Unary::Delta), 1)
            }
            [b'[', b']', rest @ ..] if modalities::opens_no_subscript(rest) => {
                (Token::Prefix(Unary::BOX), 2)
            }
            [b'<', b'>', rest @ ..] if modalities::opens_no_subscript(rest) => {
                (Token::Prefix(Unary::DIA), 2)
            }
            [b'&', b' ' | b'(' | b'a'..=b'~', ..] if is_plain => (infix(Binary::And), 1),
            [b'|', b' ' | b'(' | b'a'..=b'z' | b'~', ..] => (infix(Binary::Or), 1),
            [b'-', b'>', ..] => (infix(Binary::Imp), 2),
            [b'-', b'<', b' ', ..] => (infix(Binary::Coimp), 2),
            [b'<', b'-', b'>', ..] => (infix(Binary::Iff), 3),
            _ => return None,
        };
        self.lexemes.scanner.at += length;
        Some(token)
    }

    #[inline(always)]
    fn common_variable(&mut self, builder: &mut Builder) -> Option<Token> {
        let mut ahead = self.lexemes.scanner;
        let word = ahead.word();
        let may_go_on = matches!(ahead.bytes(), [b'\'' | b'{' | b'\\' | 0x80.., ..]);
        if may_go_on || self.after_operand() || is_reserved(word) || is_capital_not(word) {
            return None;
        }
        self.lexemes.scanner.at = ahead.at;
        Some(Token::Atom(builder.variable(word)))
    }

    /// Steps over the next token, however it is written.
    #[inline(never)]
    fn any_token(&mut self, builder: &mut Builder) -> Parsed<Token> {
        loop {
            let lexeme = self.lexemes.read()?;
            if !self.set_signs.contains(&self.lexemes.start)
                && let Some(token) = self.in_context(lexeme, builder)?
            {
                return Ok(token);
            }
        }
    }

    /// The token for the lexeme that was just read, or `None` if it says nothing here.
    fn in_context(&mut self, lexeme: Lexeme, builder: &mut Builder) -> Parsed<Option<Token>> {
        Ok(Some(match lexeme {
            Lexeme::Name => self.name(builder)?,
            Lexeme::Constant(one) => Token::Atom(builder.constant(one)),
            Lexeme::Degree => self.degree(builder)?,
            Lexeme::Prefix(op) if op.is_modal() => self.modality(op, String::new(), builder)?,
            Lexeme::Prefix(op) => self.prefix(op)?,
            Lexeme::Negation => self.classical_negation()?,
            Lexeme::Infix(_) if self.separates_columns() => return Ok(None),
            Lexeme::Infix(op) => Token::Infix(Infix::of(op)),
            Lexeme::Open(Shape::Bare) | Lexeme::Close(Shape::Bare) if !self.brace_groups() => {
                self.skip_brace()?;
                return Ok(None);
            }
            Lexeme::Open(shape) => self.opening_bracket(shape, builder)?,
            Lexeme::Close(shape) => self.close(shape)?,
            Lexeme::Comma | Lexeme::FullStop if self.lexemes.peek() == Some(Lexeme::Therefore) => {
                return Ok(None);
            }
            Lexeme::FullStop if self.lexemes.peek() == Some(Lexeme::End) => return Ok(None),
            Lexeme::Comma | Lexeme::Semicolon if self.ends_display() => return Ok(None),
            Lexeme::FullStop | Lexeme::Semicolon | Lexeme::EmptySet => {
                return Err(self.unexpected());
            }
            Lexeme::Comma => self.end(Ending::Comma),
            Lexeme::Therefore if self.last.is_none() => {
                return Err(hints::no_premises(self.text(), self.span()));
            }
            Lexeme::Turnstile | Lexeme::Therefore => self.end(Ending::Turnstile),
            Lexeme::BarDash => self.bar_dash()?,
            Lexeme::Blank => return Ok(None),
            Lexeme::End => self.end(Ending::Text),
        }))
    }

    /// The complaint that the last lexeme has no meaning where it stands.
    fn unexpected(&self) -> Fault {
        let text = self.text();
        hints::unknown(Scanner::new(text, self.lexemes.start..text.len()))
    }

    /// Whether the last lexeme is the punctuation of a sentence, at the end of LaTeX's mathematics.
    /// With no delimiter or command beside it, a comma may mean that a premise is missing.
    fn ends_display(&self) -> bool {
        if self.markup == Markup::Plain || self.lexemes.peek() != Some(Lexeme::End) {
            return false;
        }
        let before = self.text()[..self.lexemes.start].trim_end();
        let after = self.lexemes.scanner;
        let is_inside = Markup::of(after) != Markup::Plain || after.rest().starts_with('}');
        is_inside || ["$", "\\]", "\\)"].iter().any(|end| before.ends_with(end))
    }

    fn end(&mut self, ending: Ending) -> Token {
        self.ending = Some(ending);
        Token::End
    }

    /// A name is a variable wherever a variable can stand.
    fn name(&mut self, builder: &mut Builder) -> Parsed<Token> {
        if self.after_operand()
            && let Some(op) = self.lexemes.name_as_infix()
        {
            return Ok(Token::Infix(Infix::of(op)));
        }
        // `□ⁿp` has a superscript, while `[]ⁿp` is how the box of a variable `ⁿp` prints.
        let before = &self.text()[..self.lexemes.start];
        if self.lexemes.name.starts_with(is_raised)
            && before.ends_with(|c: char| !c.is_ascii() || c.is_ascii_alphabetic())
        {
            return Err(hints::superscript(self.span()));
        }
        if is_capital_not(&self.lexemes.name) && self.lexemes.formula_follows() {
            return self.classical_negation();
        }
        Ok(Token::Atom(builder.variable(&self.lexemes.name)))
    }

    /// A number by itself is as false as it falls short of true.
    fn degree(&self, builder: &mut Builder) -> Parsed<Token> {
        if self.markup != Markup::Plain && constants::may_end_in_comment(self.lexemes.written()) {
            return Err(hints::percent_in_latex(self.span()));
        }
        let truth = self.lexemes.degree.clone();
        let falsity = truth.complement();
        self.constant(Value { truth, falsity }, builder)
    }

    fn constant(&self, value: Value, builder: &mut Builder) -> Parsed<Token> {
        let id = builder.value(value);
        if self.logic.is_classical() && matches!(builder.nodes()[id.index()], Node::Const(_)) {
            return Err(hints::classical_constant(self.text(), self.span()));
        }
        Ok(Token::Atom(id))
    }

    /// The modality `op` of this agent. If that is the unnamed one, a subscript may name another.
    fn modality(&mut self, op: Unary, mut agent: String, builder: &mut Builder) -> Parsed<Token> {
        if agent.is_empty() {
            let is_latex = self.markup != Markup::Plain;
            agent = modalities::subscript(&mut self.lexemes.scanner, is_latex)?;
        }
        Ok(Token::Prefix(op.map_agent(|_| builder.agent(&agent))))
    }

    fn prefix(&mut self, op: Unary) -> Parsed<Token> {
        if self.markup >= Markup::Commands && self.lexemes.written() == "~" {
            return Err(hints::tilde_in_latex(self.span()));
        }
        if self.lexemes.written() == "^" && self.starts_superscript() {
            return Err(hints::superscript(self.span()));
        }
        if op == Unary::Neg && self.negation.is_none() {
            self.negation = Some(self.span());
        }
        Ok(Token::Prefix(op))
    }

    /// Whether the `^` that was just read raises something on the token before it.
    fn starts_superscript(&self) -> bool {
        let has_base = match self.last {
            Some(Token::Prefix(_) | Token::Infix(_) | Token::End) => true,
            // After a formula it is at fault anyway, and the parser says why.
            Some(Token::Atom(_) | Token::Close | Token::Open) | None => false,
        };
        has_base && superscripts::follows(self.lexemes.scanner, self.markup != Markup::Plain)
    }

    /// `-` or `not`. After a formula it is at fault in any logic, and the parser says why.
    fn classical_negation(&self) -> Parsed<Token> {
        if self.logic.is_classical() || self.after_operand() {
            return Ok(Token::Prefix(Unary::Not));
        }
        Err(hints::negation_in(&self.logic, self.text(), self.span()))
    }

    /// Whether the last lexeme is an `&` that only aligns LaTeX's columns. In a row pasted without
    /// its environment, that shows by a connective beside it.
    fn separates_columns(&self) -> bool {
        if !matches!(self.lexemes.written(), "&" | "&&") {
            return false;
        }
        match self.markup {
            Markup::Plain | Markup::Dollars => false,
            Markup::Columns => true,
            Markup::Commands => {
                let mut ahead = Lexemes::new(self.lexemes.scanner);
                let joins = ahead.read_visible().is_some_and(Lexeme::joins);
                let before = self.text()[..self.lexemes.start].trim_end();
                let after_command = matches!(self.last, Some(Token::Infix(_) | Token::End))
                    && before.ends_with(|c: char| c.is_ascii_alphabetic() || c == '}');
                after_command || joins && ahead.written().starts_with('\\')
            }
        }
    }

    fn brace_groups(&self) -> bool {
        let at = self.lexemes.start;
        self.grouping_braces.binary_search(&at).is_ok()
    }

    fn skip_brace(&mut self) -> Parsed<()> {
        let at = self.lexemes.start;
        if self.lexemes.written() == "{" {
            self.braces.open(at, !self.after_operand());
            return Ok(());
        }
        self.braces.close(self.text(), at, self.after_operand())
    }

    /// An opening bracket starts a modality, a pair of degrees or a group.
    fn opening_bracket(&mut self, shape: Shape, builder: &mut Builder) -> Parsed<Token> {
        match shape {
            Shape::Square => match modalities::bracketed(&mut self.lexemes, shape) {
                Some(agent) => self.modality(Unary::BOX, agent, builder),
                None => Ok(self.open(shape)),
            },
            Shape::Angle => match modalities::bracketed(&mut self.lexemes, shape) {
                Some(agent) => self.modality(Unary::DIA, agent, builder),
                None => Err(self.unexpected()),
            },
            Shape::Round => match self.lexemes.rest_of_pair()? {
                Some(value) => self.constant(value, builder),
                None => Ok(self.open(shape)),
            },
            Shape::Curly | Shape::Bare => Ok(self.open(shape)),
        }
    }

    #[inline(always)]
    fn open(&mut self, shape: Shape) -> Token {
        self.brackets.push((shape, self.lexemes.start as u32));
        Token::Open
    }

    /// A bracket that closes nothing is left to the parser.
    fn close(&mut self, shape: Shape) -> Parsed<Token> {
        if shape == Shape::Angle {
            return Err(self.unexpected());
        }
        match self.brackets.pop() {
            Some((opened, start)) if opened != shape => {
                let text = self.text();
                let mut opener = Lexemes::new(Scanner::new(text, start as usize..text.len()));
                opener.read()?;
                Err(hints::mismatched(text, opener.written(), self.span()))
            }
            _ => Ok(Token::Close),
        }
    }

    /// The `|-` of `p|-q` is read only where just one of `p |- q` and `p | -q` could be meant.
    fn bar_dash(&mut self) -> Parsed<Token> {
        if !self.brackets.is_empty() || self.ending == Some(Ending::Turnstile) {
            let bar = self.lexemes.written().chars().next().unwrap_or('|');
            self.lexemes.scanner.at = self.lexemes.start + bar.len_utf8();
            return Ok(Token::Infix(Infix::of(Binary::Or)));
        }
        let has_premises = self.ending == Some(Ending::Comma) || !self.set_signs.is_empty();
        if has_premises || !self.after_operand() {
            return Ok(self.end(Ending::Turnstile));
        }
        Err(hints::bar_dash(self.span()))
    }
}

/// These are variables, unless a formula follows.
#[inline(always)]
fn is_capital_not(word: &str) -> bool {
    matches!(word, "Not" | "NOT")
}

impl Lexer for Native<'_> {
    #[inline(always)]
    fn token(&mut self, builder: &mut Builder) -> Parsed<(Token, usize)> {
        while let [b' ' | b'\n', ..] = self.lexemes.scanner.bytes() {
            self.lexemes.scanner.at += 1;
        }
        self.lexemes.start = self.lexemes.scanner.at;
        let token = match self.common_token(builder) {
            Some(token) => token,
            None => self.any_token(builder)?,
        };
        self.last = Some(token);
        self.braces.pass(token);
        Ok((token, self.lexemes.start))
    }

    #[inline]
    fn scanner(&self) -> Scanner<'_> {
        self.lexemes.scanner
    }
}
