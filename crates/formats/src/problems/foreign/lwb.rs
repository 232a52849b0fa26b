//! The formulas of the Logics Workbench's benchmarks, after Spartacus's `lwb.lex` and `lwb.grm`.
//!
//! The format has no comments. Its numbered lines are found in `split`.

use paragodel_logic::Budget;
use paragodel_logic::formula::{Binary, Builder, Unary};
use paragodel_logic::read::parser::{Form, Infix, Lexer, Token};
use paragodel_logic::read::{Parsed, Scanner};

use super::common::{self, Signs, arrow};
use crate::read::{Statement, Warning, hinting_parser};

pub(in crate::problems) const NO_COMMENTS: &str =
    "an LWB file has no comments between `begin` and `end`";

const SIGNS: Signs = Signs {
    format: "LWB's format",
    connectives: "`~` `box` `dia` `&` `v` `->` `<->`",
    comments: NO_COMMENTS,
    block_comment: None,
};

/// The formula of one numbered line.
pub(in crate::problems) fn statement(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = hinting_parser(budget);
    parser.formula(&mut LwbLexer {
        scanner,
        depth: 0,
        equivalences: Vec::new(),
    })?;
    Ok(Statement::plain(parser.builder.finish_in_order()))
}

/// A warning if the first modal system that a title names is not K.
///
/// Only the first counts, since `k_d4_p.txt` holds formulas for K.
pub(in crate::problems) fn other_system(title: &str) -> Option<Warning> {
    let words = title.split(|c: char| !c.is_ascii_alphanumeric());
    let system = words
        .map(str::to_ascii_uppercase)
        .find(|word| is_system(word))?;
    (system != "K").then(|| {
        Warning::new(format!(
            "the title of this LWB file names the system {system}, but a title sets no frame \
             condition; only `--logic` and `--frames` do"
        ))
    })
}

fn is_system(word: &str) -> bool {
    let extends_k = |axioms: &str| axioms.chars().all(|axiom| "TDB45".contains(axiom));
    matches!(word, "S4" | "S5" | "GL" | "GRZ" | "IPC")
        || word.strip_prefix('K').is_some_and(extends_k)
}

struct LwbLexer<'a> {
    scanner: Scanner<'a>,
    /// How many parentheses are open.
    depth: usize,
    /// The depths of the open groups that have had a `<->`, from the outermost.
    equivalences: Vec<usize>,
}

impl LwbLexer<'_> {
    #[inline(always)]
    fn word(&mut self, builder: &mut Builder) -> Parsed<Token> {
        let start = self.scanner.at;
        let mut word = self.scanner.word();
        Ok(match word {
            "box" => Token::Prefix(Unary::BOX),
            "dia" => Token::Prefix(Unary::DIA),
            "true" => Token::Atom(builder.constant(true)),
            "false" => Token::Atom(builder.constant(false)),
            "v" => Token::Infix(Infix::of(Binary::Or)),
            _ => {
                // An atom ends with its digits, so `p0v(p1)` is a disjunction.
                let mut pairs = word.as_bytes().windows(2);
                if let Some(at) = pairs.position(|pair| matches!(pair, [b'0'..=b'9', b'v'])) {
                    word = &word[..=at];
                    self.scanner.at = start + word.len();
                }
                Token::Atom(common::variable(word, start..self.scanner.at, builder)?)
            }
        })
    }

    fn after_equivalence(&self) -> bool {
        self.equivalences.last() == Some(&self.depth)
    }

    /// Spartacus groups a mix of arrows to the right, where by custom `->` binds more tightly.
    /// The two agree on `a <-> b -> c`. In `a -> b <-> c` they do not, so there the arrows get one
    /// level, which makes the parser ask for parentheses.
    fn implication(&self) -> Token {
        if self.after_equivalence() {
            Token::Infix(Infix::of(Binary::Imp))
        } else {
            arrow(Binary::Imp, Form::GroupsRight)
        }
    }

    fn equivalence(&mut self) -> Token {
        if !self.after_equivalence() {
            self.equivalences.push(self.depth);
        }
        arrow(Binary::Iff, Form::Alone)
    }

    #[inline(always)]
    fn open(&mut self) -> Token {
        self.depth += 1;
        Token::Open
    }

    #[inline(always)]
    fn close(&mut self) -> Token {
        if self.after_equivalence() {
            self.equivalences.pop();
        }
        self.depth = self.depth.saturating_sub(1);
        Token::Close
    }

    #[inline(never)]
    fn uncommon(&mut self, builder: &mut Builder) -> Parsed<Token> {
        common::dollar_constant(&mut self.scanner, builder)
            .ok_or_else(|| common::stray(self.scanner, &SIGNS))
    }
}

impl Lexer for LwbLexer<'_> {
    #[inline(always)]
    fn token(&mut self, builder: &mut Builder) -> Parsed<(Token, usize)> {
        self.scanner.eat(" ");
        if !matches!(self.scanner.bytes(), [b'!'..=b'~', ..]) {
            common::skip_blanks(&mut self.scanner);
        }
        let start = self.scanner.at;
        let (token, length) = match self.scanner.bytes() {
            [b'(', ..] => (self.open(), 1),
            [b')', ..] => (self.close(), 1),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => (self.word(builder)?, 0),
            [b'&', ..] => (Token::Infix(Infix::of(Binary::And)), 1),
            [b'|', ..] => (Token::Infix(Infix::of(Binary::Or)), 1),
            [b'~', ..] => (Token::Prefix(Unary::Not), 1),
            [b'-' | b'=', b'>', ..] => (self.implication(), 2),
            [b'-', b'-', b'>', ..] => (self.implication(), 3),
            [b'<', b'-' | b'=', b'>', ..] => (self.equivalence(), 3),
            [b'<', b'-', b'-', b'>', ..] => (self.equivalence(), 4),
            [b'[', b']', ..] => (Token::Prefix(Unary::BOX), 2),
            [b'<', b'>', ..] => (Token::Prefix(Unary::DIA), 2),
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
