//! The tokens of KSP, after `tokenizer.l`, with the precedences of `parser.y`.

use std::borrow::Cow;

use paragodel_logic::formula::{Binary, Builder, NodeId, Unary};
use paragodel_logic::read::parser::{Form, Infix, Lexer, Token};
use paragodel_logic::read::{Fault, Parsed, Scanner};
use rustc_hash::FxHashMap;

use crate::problems::foreign::agents::Modalities;
use crate::problems::foreign::common::{self, Signs};

pub(super) const SIGNS: Signs = Signs {
    format: "KSP's format",
    connectives: "`~` `[]` `<>` `&` `|` `<-` `->` `<->`",
    comments: "in KSP a comment starts with `%` or `//`, or stands between `/*` and `*/`",
    block_comment: Some("/*"),
};

// From the loosest to the tightest. All group to the left.
const IFF: Token = infix(Binary::Iff, 0, Form::GroupsLeft);
const IMPLY: Token = infix(Binary::Imp, 1, Form::GroupsLeft);
const ONLY_IF: Token = infix(Binary::Imp, 2, Form::ReversedGroupsLeft);
const OR: Token = infix(Binary::Or, 3, Form::GroupsLeft);
const AND: Token = infix(Binary::And, 4, Form::GroupsLeft);

const fn infix(op: Binary, level: u8, form: Form) -> Token {
    Token::Infix(Infix { op, level, form })
}

/// KSP names a modality by the spelling of its box, so `L p` and `box p` speak of two relations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Spelling {
    /// `box`, `dia`, `diamond`, `[]` and `<>`.
    #[default]
    Box,
    /// `L` and `M`.
    L,
    /// `necessary` and `possible`.
    Necessary,
    /// `nec`, which has no dual.
    Nec,
    /// `pos`, which has no dual.
    Pos,
}

/// A relation, as KSP tells one from another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Modality<'a> {
    pub spelling: Spelling,
    /// Its index in lower case, or `None` for agent 1, whose index may be left out.
    pub agent: Option<Cow<'a, str>>,
}

impl<'a> Modality<'a> {
    #[inline(always)]
    pub fn new(spelling: Spelling, index: &'a str) -> Self {
        let agent = (!matches!(index, "" | "1")).then(|| lower_case(index));
        Modality { spelling, agent }
    }

    /// Its index, which names its agent unless the file mixes spellings.
    pub fn index(&self) -> &str {
        self.agent.as_deref().unwrap_or("1")
    }

    /// A name that tells it from the other spellings' modalities with its index.
    pub fn full_name(&self) -> String {
        let prefix = match self.spelling {
            Spelling::Box => "",
            Spelling::L => "L_",
            Spelling::Necessary => "necessary_",
            Spelling::Nec => "nec_",
            Spelling::Pos => "pos_",
        };
        format!("{prefix}{}", self.index())
    }
}

/// What a word means.
#[derive(Clone, Copy)]
pub(super) enum Word {
    Name,
    Constant(bool),
    /// `start`, which is true at the first world only.
    Start,
    Not,
    Infix(Token),
    Modal(Unary, Spelling),
    /// A word of the file's outline, such as `sos` or `end_of_list`.
    Outline,
}

/// The meaning of a word, whose case counts only in `L` and `M`.
#[inline(always)]
pub(super) fn meaning(word: &str) -> Word {
    match word.as_bytes() {
        // No keyword has a digit, and the atoms of benchmarks end in one.
        [.., b'0'..=b'9'] => Word::Name,
        b"L" => Word::Modal(Unary::BOX, Spelling::L),
        b"M" => Word::Modal(Unary::DIA, Spelling::L),
        _ => keyword(&lower_case(word)),
    }
}

fn keyword(lower: &str) -> Word {
    match lower {
        "true" => Word::Constant(true),
        "false" => Word::Constant(false),
        "start" => Word::Start,
        "not" | "neg" => Word::Not,
        "and" => Word::Infix(AND),
        "or" | "v" => Word::Infix(OR),
        "onlyif" => Word::Infix(ONLY_IF),
        "imp" | "imply" | "implies" => Word::Infix(IMPLY),
        "iff" => Word::Infix(IFF),
        "box" => Word::Modal(Unary::BOX, Spelling::Box),
        "dia" | "diamond" => Word::Modal(Unary::DIA, Spelling::Box),
        "necessary" => Word::Modal(Unary::BOX, Spelling::Necessary),
        "possible" => Word::Modal(Unary::DIA, Spelling::Necessary),
        "nec" => Word::Modal(Unary::BOX, Spelling::Nec),
        "pos" => Word::Modal(Unary::DIA, Spelling::Pos),
        "set" | "sos" | "usable" | "clauses" | "formulas" | "end_of_list" => Word::Outline,
        _ => Word::Name,
    }
}

#[inline(always)]
pub(super) fn lower_case(word: &str) -> Cow<'_, str> {
    if word.bytes().any(|byte| byte.is_ascii_uppercase()) {
        Cow::Owned(word.to_ascii_lowercase())
    } else {
        Cow::Borrowed(word)
    }
}

/// Steps over blanks, of which `$` is one, and comments.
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
        match scanner.bytes() {
            [b'$', ..] => scanner.at += 1,
            [b'%', ..] | [b'/', b'/', ..] => scanner.skip_line(),
            _ if common::skip_block(scanner, "/*", "*/") => {}
            _ => return,
        }
    }
}

/// Steps over gaps and then over `expected`, which must be there.
pub(super) fn expect(scanner: &mut Scanner<'_>, expected: &str) -> Parsed<()> {
    skip_gaps(scanner);
    common::require(scanner, expected)
}

/// Reads a word, which may be empty.
///
/// KSP takes a `+` or `-` that touches a word into it. That is refused, except in `p->q`, which
/// KSP itself rejects and which has one meaning.
#[inline(always)]
fn unsigned_word<'a>(scanner: &mut Scanner<'a>) -> Parsed<&'a str> {
    let start = scanner.at;
    let word = scanner.word();
    match scanner.bytes() {
        [b'-', b'>', ..] | [b'-', b'-', b'>', ..] => Ok(word),
        [b'+' | b'-', ..] if !word.is_empty() => Err(signed(scanner.text, start, scanner.at)),
        _ => Ok(word),
    }
}

#[cold]
fn signed(text: &str, start: usize, sign: usize) -> Fault {
    let place = start..sign + 1;
    let written = common::quote(text, &place);
    let cause = format!("KSP reads {written} as one name, and not as a word and a connective");
    Fault::new(place, cause).mend("put a space before the sign, or rename the atom")
}

/// Reads the number or the name that may be the index of a modality. It is empty if there is none.
pub(super) fn index<'a>(scanner: &mut Scanner<'a>) -> Parsed<&'a str> {
    skip_gaps(scanner);
    let mut ahead = *scanner;
    match scanner.bytes() {
        [b'0'..=b'9', ..] => Ok(scanner.take_while(|c| c.is_ascii_digit())),
        [b'a'..=b'z' | b'A'..=b'Z', ..] if matches!(meaning(ahead.word()), Word::Name) => {
            unsigned_word(scanner)
        }
        _ => Ok(""),
    }
}

fn starts_formula(mut scanner: Scanner<'_>) -> bool {
    skip_gaps(&mut scanner);
    match scanner.bytes() {
        [b'-', b'>', ..] | [b'-', b'-', b'>', ..] | [b'<', b'-' | b'=', ..] => false,
        [b'(' | b'{' | b'[' | b'<' | b'~' | b'!' | b'-', ..] => true,
        [b'a'..=b'z' | b'A'..=b'Z', ..] => {
            !matches!(meaning(scanner.word()), Word::Infix(_) | Word::Outline)
        }
        _ => false,
    }
}

#[derive(Default)]
pub(super) struct KspLexer<'a> {
    pub scanner: Scanner<'a>,
    pub modalities: Modalities<Modality<'a>>,
    /// For an atom that first appeared with capitals: from its name in lower case to that spelling.
    capitalised: FxHashMap<NodeId, NodeId>,
    /// The variables with an index below this have appeared already.
    fresh_from: usize,
}

impl<'a> KspLexer<'a> {
    pub fn new(scanner: Scanner<'a>) -> Self {
        KspLexer {
            scanner,
            ..Self::default()
        }
    }

    /// The variable of an atom. Case does not count, and the first spelling names the variable.
    #[inline(always)]
    fn atom(&mut self, name: &str, builder: &mut Builder) -> NodeId {
        let lower = lower_case(name);
        let id = builder.variable(&lower);
        if id.index() >= self.fresh_from {
            self.fresh_from = id.index() + 1;
            if lower != name {
                self.capitalised.insert(id, builder.variable(name));
            }
        }
        self.capitalised.get(&id).copied().unwrap_or(id)
    }

    #[inline(always)]
    fn word(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        let word = unsigned_word(&mut self.scanner)?;
        Ok(match meaning(word) {
            Word::Name => Token::Atom(self.atom(word, builder)),
            Word::Constant(value) => Token::Atom(builder.constant(value)),
            Word::Not => Token::Prefix(Unary::Not),
            Word::Infix(token) => token,
            Word::Modal(op, spelling) => self.spelt_modality(op, spelling, start, builder)?,
            Word::Outline => Token::End,
            Word::Start => {
                let what = "KSP's constant for the first world";
                let fault = common::unsupported(self.scanner.text, start..self.scanner.at, what);
                return Err(fault.mend("if an atom was meant, rename it"));
            }
        })
    }

    /// Reads what follows a word such as `box`. A name is its index just when a formula follows.
    fn spelt_modality(
        &mut self,
        op: Unary,
        spelling: Spelling,
        start: usize,
        builder: &mut Builder,
    ) -> Parsed<Token> {
        let mut ahead = self.scanner;
        let mut agent = index(&mut ahead)?;
        let is_number = agent.starts_with(|c: char| c.is_ascii_digit());
        if is_number || !agent.is_empty() && starts_formula(ahead) {
            self.scanner = ahead;
        } else {
            agent = "";
        }
        let (modality, place) = (Modality::new(spelling, agent), start..self.scanner.at);
        Ok(self.modalities.mention(op, modality, place, builder))
    }

    /// Reads `[index]` or `<index>`.
    #[inline(always)]
    fn bracketed(&mut self, op: Unary, close: &str, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        self.scanner.at += 1;
        let mut agent = "";
        if !self.scanner.eat(close) {
            agent = index(&mut self.scanner)?;
            expect(&mut self.scanner, close).map_err(|fault| {
                fault.mend("these brackets hold the index of a modality; group with `(` and `)`")
            })?;
        }
        let (modality, place) = (Modality::new(Spelling::Box, agent), start..self.scanner.at);
        Ok(self.modalities.mention(op, modality, place, builder))
    }
}

impl Lexer for KspLexer<'_> {
    #[inline(always)]
    fn token(&mut self, builder: &mut Builder) -> Parsed<(Token, usize)> {
        skip_gaps(&mut self.scanner);
        let start = self.scanner.at;
        let (token, length) = match self.scanner.bytes() {
            [b'(' | b'{', ..] => (Token::Open, 1),
            [b')' | b'}', ..] => (Token::Close, 1),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => (self.word(builder)?, 0),
            [b'&' | b'^', ..] => (AND, 1),
            [b'|' | b'+', ..] => (OR, 1),
            [b'-' | b'=', b'>', ..] => (IMPLY, 2),
            [b'-', b'-', b'>', ..] => (IMPLY, 3),
            [b'~' | b'!' | b'-', ..] => (Token::Prefix(Unary::Not), 1),
            [b'<', b'-' | b'=', b'>', ..] => (IFF, 3),
            [b'<', b'-', b'-', b'>', ..] => (IFF, 4),
            [b'<', b'-' | b'=', ..] => (ONLY_IF, 2),
            [b'[', ..] => (self.bracketed(Unary::BOX, "]", builder)?, 0),
            [b'<', ..] => (self.bracketed(Unary::DIA, ">", builder)?, 0),
            [b'.', ..] => (Token::End, 1),
            [] => (Token::End, 0),
            _ => return Err(common::stray(self.scanner, &SIGNS)),
        };
        self.scanner.at += length;
        Ok((token, start))
    }

    #[inline]
    fn scanner(&self) -> Scanner<'_> {
        self.scanner
    }
}
