//! The tokens of TPTP, after its SyntaxBNF.

use std::ops::Range;

use paragodel_logic::formula::{Binary, Builder, Unary};
use paragodel_logic::read::parser::{Form, Infix, Lexer, Token};
use paragodel_logic::read::{Fault, Parsed, Scanner};

use crate::problems::foreign::agents::Modalities;
use crate::problems::foreign::common::{self, BOX_AND_DIAMOND, Signs, arrow, unsupported};
use crate::read::names;

pub(super) const PROPOSITIONAL: &str = "only propositional problems can be read";

pub(super) const SIGNS: Signs = Signs {
    format: "TPTP",
    connectives: "`~` `[.]` `<.>` `&` `|` `=>` `<=` `<=>` `<~>` `~|` `~&`",
    comments: "in TPTP a comment starts with `%`, or stands between `/*` and `*/`",
    block_comment: Some("/*"),
};

/// The index of a modality, without its `#` and any quotes. That of `[.]` is `None`.
pub(super) type Agent<'a> = Option<&'a str>;

/// Steps over blanks and comments.
#[inline(always)]
pub(in crate::problems) fn skip_gaps(scanner: &mut Scanner<'_>) {
    scanner.eat(" ");
    if !matches!(scanner.bytes(), [b'&'..=b'.' | b'0'..=b'~', ..]) {
        skip_long_gaps(scanner);
    }
}

fn skip_long_gaps(scanner: &mut Scanner<'_>) {
    loop {
        common::skip_blanks(scanner);
        if scanner.eat("%") {
            scanner.skip_line();
        } else if !common::skip_block(scanner, "/*", "*/") {
            return;
        }
    }
}

/// Steps over gaps, and then over `wanted` if it comes next.
#[inline]
pub(super) fn eat(scanner: &mut Scanner<'_>, wanted: &str) -> bool {
    skip_gaps(scanner);
    scanner.eat(wanted)
}

/// Steps over gaps and then over `expected`, which must be there.
#[inline]
pub(super) fn expect(scanner: &mut Scanner<'_>, expected: &str) -> Parsed<()> {
    if eat(scanner, expected) {
        Ok(())
    } else {
        Err(common::expected(*scanner, &format!("`{expected}`"), &SIGNS))
    }
}

/// Reads the string whose quote comes next, and gives the place between the quotes.
pub(super) fn quoted(scanner: &mut Scanner<'_>) -> Parsed<Range<usize>> {
    let start = scanner.at;
    let bytes = scanner.bytes();
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        if byte == bytes[0] {
            scanner.at += at + 1;
            return Ok(start + 1..start + at);
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    Err(Fault::new(start..start + 1, "this quote is never closed").mend("add the closing quote"))
}

/// Reads a word or an integer, and gives its place within any quotes.
pub(super) fn name(scanner: &mut Scanner<'_>) -> Parsed<Range<usize>> {
    skip_gaps(scanner);
    if scanner.peek() == Some('\'') {
        return quoted(scanner);
    }
    scanner.eat("`");
    let start = scanner.at;
    if let [b'+' | b'-', b'0'..=b'9', ..] = scanner.bytes() {
        scanner.at += 1;
    }
    if scanner.word().is_empty() {
        return Err(common::expected(*scanner, "a name", &SIGNS));
    }
    Ok(start..scanner.at)
}

/// Reads a `$word` or a `$$word`, which is empty if none comes next.
pub(super) fn defined_word<'a>(scanner: &mut Scanner<'a>) -> &'a str {
    skip_gaps(scanner);
    let start = scanner.at;
    if !scanner.take_while(|c| c == '$').is_empty() {
        scanner.word();
    }
    &scanner.text[start..scanner.at]
}

/// Reads the modal connective whose `[`, `<` or `{` comes next.
#[inline]
pub(super) fn connective<'a>(scanner: &mut Scanner<'a>) -> Parsed<(Unary, Agent<'a>)> {
    if scanner.eat("[") {
        Ok((Unary::BOX, short_form(scanner, "]")?))
    } else if scanner.eat("<") {
        Ok((Unary::DIA, short_form(scanner, ">")?))
    } else {
        long_form(scanner)
    }
}

/// Reads the rest of `[.]` or `[#index]`.
#[inline]
fn short_form<'a>(scanner: &mut Scanner<'a>, close: &str) -> Parsed<Agent<'a>> {
    let agent = if eat(scanner, ".") {
        None
    } else {
        index(scanner)?
    };
    expect(scanner, close)?;
    Ok(agent)
}

/// Reads `{$box}` or `{$dia(#index)}`.
fn long_form<'a>(scanner: &mut Scanner<'a>) -> Parsed<(Unary, Agent<'a>)> {
    let start = scanner.at;
    expect(scanner, "{")?;
    let op = match defined_word(scanner) {
        "$box" | "$necessary" => Unary::BOX,
        "$dia" | "$possible" => Unary::DIA,
        _ => {
            return Err(other_connective(
                *scanner,
                start,
                "a connective of another logic",
            ));
        }
    };
    let mut agent = None;
    if eat(scanner, "(") {
        agent = index(scanner)?;
        if agent.is_none() || !eat(scanner, ")") {
            return Err(other_connective(
                *scanner,
                start,
                "a connective with parameters",
            ));
        }
    }
    expect(scanner, "}")?;
    Ok((op, agent))
}

#[cold]
fn other_connective(mut scanner: Scanner<'_>, start: usize, what: &str) -> Fault {
    scanner.take_while(|c| c != '}' && c != '\n');
    scanner.eat("}");
    unsupported(scanner.text, start..scanner.at, what).mend(BOX_AND_DIAMOND)
}

/// Reads `#index` if it comes next.
fn index<'a>(scanner: &mut Scanner<'a>) -> Parsed<Agent<'a>> {
    if !eat(scanner, "#") {
        return Ok(None);
    }
    let place = name(scanner)?;
    Ok(Some(&scanner.text[place]))
}

pub(super) struct TptpLexer<'a> {
    pub scanner: Scanner<'a>,
    pub modalities: Modalities<Agent<'a>>,
}

impl TptpLexer<'_> {
    /// Reads a modal connective, and the `@` that may apply it.
    fn modality(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        let (op, agent) = connective(&mut self.scanner)?;
        let op = self
            .modalities
            .mention(op, agent, start..self.scanner.at, builder);
        let mut ahead = self.scanner;
        if eat(&mut ahead, "@") {
            self.scanner = ahead;
        }
        Ok(Token::Prefix(op))
    }

    /// The atom called `name`, whose text runs from `start` to here.
    #[inline(always)]
    fn atom(&self, name: &str, start: usize, builder: &mut Builder) -> Parsed<Token> {
        if self.scanner.bytes().trim_ascii_start().starts_with(b"(") {
            return Err(self.first_order(start, "a first-order predicate"));
        }
        common::variable(name, start..self.scanner.at, builder).map(Token::Atom)
    }

    fn quoted_atom(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        let place = name(&mut self.scanner)?;
        let name = &self.scanner.text[place];
        if names::variable_name(name).as_deref() != Some(name) {
            return Err(common::unnameable(name, start..self.scanner.at));
        }
        self.atom(name, start, builder)
    }

    #[cold]
    fn first_order(&self, start: usize, what: &str) -> Fault {
        unsupported(self.scanner.text, start..self.scanner.at, what).mend(PROPOSITIONAL)
    }

    #[inline(never)]
    fn uncommon(&mut self, builder: &mut Builder) -> Parsed<Token> {
        if let Some(constant) = common::dollar_constant(&mut self.scanner, builder) {
            return Ok(constant);
        }
        let start = self.scanner.at;
        let mut ahead = self.scanner;
        let (what, length) = match self.scanner.bytes() {
            [b'[' | b'<' | b'{', ..] => return self.modality(builder),
            [b'\'' | b'`', ..] => return self.quoted_atom(builder),
            [b'A'..=b'Z', ..] => ("a quantified variable", ahead.word().len()),
            [b'$', ..] => ("a defined symbol", defined_word(&mut ahead).len()),
            [b'!', b'=', ..] => ("equality", 2),
            [b'=', ..] => ("equality", 1),
            [b'!' | b'?' | b'^', ..] => ("a quantifier", 1),
            _ => return Err(common::stray(self.scanner, &SIGNS)),
        };
        self.scanner.at += length;
        Err(self.first_order(start, what))
    }
}

impl Lexer for TptpLexer<'_> {
    const ENDS_AT_CLOSE: bool = true;

    /// Only `&` and `|` may chain.
    #[inline(always)]
    fn token(&mut self, builder: &mut Builder) -> Parsed<(Token, usize)> {
        skip_gaps(&mut self.scanner);
        let start = self.scanner.at;
        let (token, length) = match self.scanner.bytes() {
            [b'(', ..] => (Token::Open, 1),
            [b')', ..] => (Token::Close, 1),
            [b'a'..=b'z', ..] => {
                let name = self.scanner.word();
                (self.atom(name, start, builder)?, 0)
            }
            [b'&', ..] => (Token::Infix(Infix::of(Binary::And)), 1),
            [b'|', ..] => (Token::Infix(Infix::of(Binary::Or)), 1),
            [b'~', b'&', ..] => (arrow(Binary::And, Form::Negated), 2),
            [b'~', b'|', ..] => (arrow(Binary::Or, Form::Negated), 2),
            [b'~', ..] => (Token::Prefix(Unary::Not), 1),
            [b'=' | b'-', b'>', ..] => (arrow(Binary::Imp, Form::Alone), 2),
            [b'<', b'~', b'>', ..] => (arrow(Binary::Iff, Form::Negated), 3),
            [b'<', b'=' | b'-', b'>', ..] => (arrow(Binary::Iff, Form::Alone), 3),
            [b'<', b'=', ..] => (arrow(Binary::Imp, Form::Reversed), 2),
            [b'.' | b',', ..] => (Token::End, 1),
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
