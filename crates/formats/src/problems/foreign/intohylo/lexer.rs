//! The tokens of InToHyLo, after Spartacus's `intohylo.lex` and HTab's `HyLoLexer.x`.

use std::ops::Range;

use paragodel_logic::formula::{AgentId, Binary, Builder, Unary};
use paragodel_logic::read::parser::{Form, Infix, Lexer, Token};
use paragodel_logic::read::{Fault, Parsed, Scanner};
use rustc_hash::FxHashMap;

use crate::problems::foreign::agents::Modalities;
use crate::problems::foreign::common::{self, BOX_AND_DIAMOND, Signs, arrow};

pub(super) const SIGNS: Signs = Signs {
    format: "InToHyLo",
    connectives: "`~` `[r1]` `<r1>` `&` `|` `->` `<->`",
    comments: "in InToHyLo a comment starts with `%`, or stands between `{` and `}`",
    block_comment: Some("{"),
};

/// Steps over blanks and comments.
#[inline(always)]
pub(in crate::problems) fn skip_gaps(scanner: &mut Scanner<'_>) {
    scanner.eat(" ");
    if !matches!(scanner.bytes(), [b'&'..=b'z' | b'|' | b'~', ..]) {
        skip_long_gaps(scanner);
    }
}

fn skip_long_gaps(scanner: &mut Scanner<'_>) {
    loop {
        common::skip_blanks(scanner);
        match scanner.bytes() {
            [b'%', ..] => scanner.skip_line(),
            _ if common::skip_block(scanner, "{", "}") => {}
            _ => return,
        }
    }
}

/// The length of the keyword, atom or nominal that `word` starts with.
#[inline(always)]
fn leading_token(word: &[u8]) -> Option<usize> {
    match word {
        [b'p' | b'P' | b'n' | b'N', number @ ..] => {
            let digits = number
                .iter()
                .take_while(|byte| byte.is_ascii_digit())
                .count();
            (digits > 0).then_some(1 + digits)
        }
        [b'v' | b'A' | b'E' | b'D' | b'B', ..] => Some(1),
        _ => ["box", "dia", "true", "false", "end"]
            .into_iter()
            .find(|keyword| word.starts_with(keyword.as_bytes()))
            .map(str::len),
    }
}

/// Whether a word is tokens run together, as `boxp1vp2` is.
#[inline(always)]
fn is_tokens(mut word: &[u8]) -> bool {
    while !word.is_empty() {
        match leading_token(word) {
            Some(length) => word = &word[length..],
            None => return false,
        }
    }
    true
}

#[derive(Default)]
pub(super) struct InToHyLoLexer<'a> {
    pub scanner: Scanner<'a>,
    pub relations: Modalities<&'a str>,
    /// The agent that stands for the global modality, and the place where that first appears.
    pub global: Option<(AgentId, Range<usize>)>,
    /// The atoms such as `P1`, each with the place where it first appears.
    pub capitals: FxHashMap<&'a str, Range<usize>>,
    /// The atoms that neither grammar has, such as `rain`, likewise.
    pub free_names: FxHashMap<&'a str, Range<usize>>,
    /// The end of the last word that was found to be tokens run together.
    tokens_until: usize,
}

impl<'a> InToHyLoLexer<'a> {
    pub fn new(scanner: Scanner<'a>) -> Self {
        InToHyLoLexer {
            scanner,
            ..Self::default()
        }
    }

    /// Reads the first token of a word. A word that is not made of tokens is one atom.
    #[inline(always)]
    fn word(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        if start >= self.tokens_until {
            let word = self.scanner.word();
            if let [b'p', number @ ..] = word.as_bytes()
                && !number.is_empty()
                && number.iter().all(u8::is_ascii_digit)
            {
                return Ok(Token::Atom(builder.variable(word)));
            }
            if !is_tokens(word.as_bytes()) {
                return self.free_name(word, start, builder);
            }
            self.tokens_until = self.scanner.at;
        }
        let rest = &self.scanner.text[start..self.tokens_until];
        let length = leading_token(rest.as_bytes()).expect("the word is made of tokens");
        self.scanner.at = start + length;
        self.word_token(&rest[..length], start, builder)
    }

    fn word_token(&mut self, word: &'a str, start: usize, builder: &mut Builder) -> Parsed<Token> {
        Ok(match word {
            "box" => self.modality(Unary::BOX, "", start, builder),
            "dia" => self.modality(Unary::DIA, "", start, builder),
            "A" => self.modality(Unary::BOX, word, start, builder),
            "E" => self.modality(Unary::DIA, word, start, builder),
            "true" => Token::Atom(builder.constant(true)),
            "false" => Token::Atom(builder.constant(false)),
            "v" => Token::Infix(Infix::of(Binary::Or)),
            "end" => {
                // The reader goes back to look at what ended the formula.
                self.tokens_until = 0;
                Token::End
            }
            "D" | "B" => return Err(self.beyond(start, "a global modality of difference")),
            _ if word.starts_with(['n', 'N']) => {
                return Err(self.beyond(start, "a nominal of hybrid logic"));
            }
            _ => {
                if word.starts_with('P') {
                    self.capitals.entry(word).or_insert(start..self.scanner.at);
                }
                Token::Atom(builder.variable(word))
            }
        })
    }

    fn free_name(&mut self, name: &'a str, start: usize, builder: &mut Builder) -> Parsed<Token> {
        if name == "down" {
            return Err(self.beyond(start, "a binder of hybrid logic"));
        }
        let place = start..self.scanner.at;
        self.free_names.entry(name).or_insert(place.clone());
        common::variable(name, place, builder).map(Token::Atom)
    }

    /// Reads `[relation]` or `<relation>`.
    #[inline(always)]
    fn bracketed(&mut self, op: Unary, close: &str, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        self.scanner.at += 1;
        skip_gaps(&mut self.scanner);
        let relation = self.scanner.word();
        skip_gaps(&mut self.scanner);
        if self.scanner.eat("*") || self.scanner.eat("-") || self.scanner.eat("^") {
            return Err(self.beyond(start, "a converse or iterated modality"));
        }
        common::require(&mut self.scanner, close)?;
        Ok(self.modality(op, relation, start, builder))
    }

    /// The box or the diamond of a relation as it is written, which is empty in `[]` and `box`.
    /// `A`, `E` and `U` range over all worlds.
    #[inline(always)]
    fn modality(&mut self, op: Unary, name: &'a str, start: usize, builder: &mut Builder) -> Token {
        let place = start..self.scanner.at;
        if !matches!(name, "A" | "E" | "U") {
            return self.relations.mention(op, name, place, builder);
        }
        let (all, _) = self
            .global
            .get_or_insert_with(|| (builder.agent("A"), place));
        Token::Prefix(op.map_agent(|_| *all))
    }

    /// The complaint that the text from `start` to here is beyond modal logic.
    #[cold]
    fn beyond(&self, start: usize, what: &str) -> Fault {
        common::unsupported(self.scanner.text, start..self.scanner.at, what).mend(BOX_AND_DIAMOND)
    }

    #[inline(never)]
    fn uncommon(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        if self.scanner.eat("@") || self.scanner.eat(":") {
            return Err(self.beyond(start, "an operator of hybrid logic"));
        }
        common::dollar_constant(&mut self.scanner, builder)
            .ok_or_else(|| common::stray(self.scanner, &SIGNS))
    }
}

impl Lexer for InToHyLoLexer<'_> {
    /// Both tools group each arrow to the right. Spartacus binds `->` more tightly than `<->`, and
    /// HTab less, so here the two have one level and need parentheses between them.
    #[inline(always)]
    fn token(&mut self, builder: &mut Builder) -> Parsed<(Token, usize)> {
        skip_gaps(&mut self.scanner);
        let start = self.scanner.at;
        let (token, length) = match self.scanner.bytes() {
            [b'(', ..] => (Token::Open, 1),
            [b')', ..] => (Token::Close, 1),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => (self.word(builder)?, 0),
            [b'&' | b'^', ..] => (Token::Infix(Infix::of(Binary::And)), 1),
            [b'|', ..] => (Token::Infix(Infix::of(Binary::Or)), 1),
            [b'-' | b'=', b'>', ..] => (arrow(Binary::Imp, Form::GroupsRight), 2),
            [b'-', b'-', b'>', ..] => (arrow(Binary::Imp, Form::GroupsRight), 3),
            [b'~' | b'!' | b'-', ..] => (Token::Prefix(Unary::Not), 1),
            [b'<', b'-' | b'=', b'>', ..] => (arrow(Binary::Iff, Form::GroupsRight), 3),
            [b'<', b'-', b'-', b'>', ..] => (arrow(Binary::Iff, Form::GroupsRight), 4),
            [b'<', b'=', ..] => (arrow(Binary::Imp, Form::Reversed), 2),
            [b'[', ..] => (self.bracketed(Unary::BOX, "]", builder)?, 0),
            [b'<', ..] => (self.bracketed(Unary::DIA, ">", builder)?, 0),
            [b';', ..] => (Token::End, 1),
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
