//! Follows the bare braces of a formula.
//!
//! In LaTeX they print nothing, so they are skipped, as in `{\sim\sim}p`. But a pair around a
//! compound formula may be meant as parentheses, and those pairs are noted.

use std::ops::Range;

use paragodel_logic::read::Parsed;
use paragodel_logic::read::parser::Token;

use super::hints;

/// The braces read so far.
#[derive(Debug, Default)]
pub(super) struct Braces {
    open: Vec<Brace>,
    /// The pairs that hold a whole formula with an infix connective, from brace to brace.
    pub around_formulas: Vec<Range<usize>>,
}

#[derive(Debug)]
struct Brace {
    at: usize,
    /// Whether it stands where a formula starts.
    before_operand: bool,
    /// How many more brackets were opened than closed since.
    brackets: isize,
    /// Whether an infix connective came since, outside those brackets.
    has_infix: bool,
}

impl Braces {
    pub fn open(&mut self, at: usize, before_operand: bool) {
        self.open.push(Brace {
            at,
            before_operand,
            brackets: 0,
            has_infix: false,
        });
    }

    /// Notes a token, which may be within braces.
    #[inline(always)]
    pub fn pass(&mut self, token: Token) {
        if !self.open.is_empty() {
            let opened = isize::from(token == Token::Open) - isize::from(token == Token::Close);
            self.note(opened, matches!(token, Token::Infix(_)));
        }
    }

    fn note(&mut self, opened: isize, has_infix: bool) {
        if let Some(brace) = self.open.last_mut() {
            brace.brackets += opened;
            brace.has_infix |= has_infix && brace.brackets == 0;
        }
    }

    pub fn close(&mut self, text: &str, at: usize, after_operand: bool) -> Parsed<()> {
        let Some(brace) = self.open.pop() else {
            return Err(hints::unopened(text, at..at + 1));
        };
        let is_whole = brace.before_operand && after_operand && brace.brackets == 0;
        if is_whole && brace.has_infix {
            self.around_formulas.push(brace.at..at + 1);
        }
        self.note(brace.brackets, brace.has_infix && !is_whole);
        Ok(())
    }

    /// Fails if a brace is still open at the end of the text.
    pub fn all_closed(&self, text: &str) -> Parsed<()> {
        let end = text.len()..text.len();
        match self.open.last() {
            Some(brace) => Err(hints::unclosed(text, brace.at..brace.at + 1, end)),
            None => Ok(()),
        }
    }
}
