//! The tokens of TPTP, after its SyntaxBNF.

use std::collections::BTreeSet;
use std::ops::Range;

use paragodel_logic::formula::{Binary, Builder, Unary};
use paragodel_logic::read::parser::{Form, Infix, Lexer, Token};
use paragodel_logic::read::{Fault, Parsed, Scanner};
use rustc_hash::FxHashSet;

use crate::problems::foreign::agents::Modalities;
use crate::problems::foreign::common::{self, BOX_AND_DIAMOND, Signs, arrow, unsupported};
use crate::read::{Warning, names};

pub(super) const PROPOSITIONAL: &str = "only propositional problems can be read";

pub(super) const SIGNS: Signs = Signs {
    format: "TPTP",
    connectives: "`~` `[.]` `<.>` `&` `|` `=>` `<=` `<=>` `<~>` `~|` `~&`",
    comments: "in TPTP a comment starts with `%`, or stands between `/*` and `*/`",
    block_comment: Some("/*"),
};

/// The index of a modality, without its `#` and any quotes. That of `[.]` is `None`.
pub(super) type Agent<'a> = Option<&'a str>;

/// A modal connective.
pub(super) struct Connective<'a> {
    op: Unary,
    pub agent: Agent<'a>,
    /// Its name, such as `$knows`. It is empty for a short form, such as `[.]`.
    name: &'a str,
}

/// The box and the diamond of each modal logic. All are names of one pair of modalities.
const NAMES: [[&str; 2]; 5] = [
    ["$box", "$dia"],
    ["$necessary", "$possible"],
    ["$obligatory", "$permissible"],
    ["$knows", "$canKnow"],
    ["$believes", "$canBelieve"],
];
/// What is forbidden is obliged not to hold, so this is a box with a negation under it.
const FORBIDDEN: &str = "$forbidden";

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

/// Reads the modal connective that comes next, such as `[.]`, `<#index>` or `{$box}`.
#[inline]
pub(super) fn connective<'a>(scanner: &mut Scanner<'a>) -> Parsed<Connective<'a>> {
    let (op, close) = match scanner.bytes() {
        [b'[', ..] => (Unary::BOX, "]"),
        [b'<', ..] => (Unary::DIA, ">"),
        _ => return long_form(scanner),
    };
    scanner.at += 1;
    let agent = match eat(scanner, ".") {
        true => None,
        false => index(scanner)?,
    };
    expect(scanner, close)?;
    let name = "";
    Ok(Connective { op, agent, name })
}

/// Reads `{$box}` or `{$dia(#index)}`.
fn long_form<'a>(scanner: &mut Scanner<'a>) -> Parsed<Connective<'a>> {
    let start = scanner.at;
    expect(scanner, "{")?;
    let name = defined_word(scanner);
    let op = match NAMES.iter().find(|pair| pair.contains(&name)) {
        Some([boxed, _]) if name == *boxed => Unary::BOX,
        Some(_) => Unary::DIA,
        None if name == FORBIDDEN => Unary::BOX,
        None => return Err(refused(*scanner, start, "a connective of another logic")),
    };
    let mut agent = None;
    if eat(scanner, "(") {
        agent = index(scanner)?;
        if agent.is_none() || !eat(scanner, ")") {
            return Err(refused(*scanner, start, "a connective with parameters"));
        }
    }
    expect(scanner, "}")?;
    Ok(Connective { op, agent, name })
}

/// The complaint that the connective in braces at `start` is `what`.
#[cold]
fn refused(mut scanner: Scanner<'_>, start: usize, what: &str) -> Fault {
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

#[derive(Default)]
pub(super) struct TptpLexer<'a> {
    pub scanner: Scanner<'a>,
    pub modalities: Modalities<Agent<'a>>,
    /// The symbols that are declared as types or individuals, as agents are.
    pub individuals: FxHashSet<&'a str>,
    /// The names that each modality has gone by, other than `$box` and `$dia`.
    names: BTreeSet<(Agent<'a>, &'a str)>,
    /// After `{$forbidden}`, the place to which its negation is put down.
    negation: Option<usize>,
}

impl<'a> TptpLexer<'a> {
    pub fn new(scanner: Scanner<'a>) -> Self {
        TptpLexer {
            scanner,
            ..Self::default()
        }
    }

    /// A warning if one modality has names from two logics, as in "what is known is believed".
    pub fn mixed_names(&self) -> Option<Warning> {
        let logic = |agent, name| match name {
            FORBIDDEN => Some("$obligatory"),
            // TPTP's own definition of epistemic logic calls its diamond so.
            "$possible" if self.names.contains(&(agent, "$knows")) => Some("$knows"),
            _ => NAMES
                .iter()
                .find(|pair| pair.contains(&name))
                .map(|pair| pair[0]),
        };
        let mut neighbours = self.names.iter().zip(self.names.iter().skip(1));
        let ((_, one), (_, other)) = neighbours.find(|&(&(agent, one), &(next, other))| {
            agent == next && logic(agent, one) != logic(agent, other)
        })?;
        Some(Warning::new(format!(
            "`{one}` and `{other}` are read along one relation, as TPTP has one for each index; \
             give them different indices if they differ"
        )))
    }

    /// Reads a modal connective, and the `@` that may apply it.
    fn modality(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        let Connective { op, agent, name } = connective(&mut self.scanner)?;
        if !matches!(name, "" | "$box" | "$dia") {
            self.names.insert((agent, name));
            self.negation = (name == FORBIDDEN).then_some(start);
        }
        let place = start..self.scanner.at;
        let mut ahead = self.scanner;
        if eat(&mut ahead, "@") {
            self.scanner = ahead;
        }
        Ok(self.modalities.mention(op, agent, place, builder))
    }

    /// The atom called `name`, whose text runs from `start` to here.
    #[inline(always)]
    fn atom(&self, name: &str, start: usize, builder: &mut Builder) -> Parsed<Token> {
        if self.scanner.bytes().trim_ascii_start().starts_with(b"(") {
            return Err(self.first_order(start, "a first-order predicate"));
        }
        if !self.individuals.is_empty() && self.individuals.contains(name) {
            let cause = "this stands as a formula, but is not declared as one";
            return Err(Fault::new(start..self.scanner.at, cause).mend("give it the type `$o`"));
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
            [b'0'..=b'9', ..] => ("a number", ahead.word().len()),
            [b'-' | b'+', b'0'..=b'9', ..] => ("the sign of a number", 1),
            [b'"', ..] => ("a distinct object", quoted(&mut ahead)?.len() + 2),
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
        if let Some(start) = self.negation.take() {
            return Ok((Token::Prefix(Unary::Not), start));
        }
        skip_gaps(&mut self.scanner);
        let start = self.scanner.at;
        let (token, length) = match self.scanner.bytes() {
            [b'(', b'.', b')', ..] => {
                let what = "a connective of another logic";
                return Err(unsupported(self.scanner.text, start..start + 3, what));
            }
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
