//! A cursor over text, shared by all the lexers. It always stands at the start of a character.

use std::ops::Range;

use super::error::Fault;
use crate::quote::shortened;

/// Which bytes are ASCII letters, digits or `_`.
const WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

/// A place in a text. A copy of it serves to look ahead.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scanner<'a> {
    /// The input up to the end of the part being read, so that places are those of the input.
    pub text: &'a str,
    /// The byte at which it stands.
    pub at: usize,
}

impl<'a> Scanner<'a> {
    /// Stands at the start of this part of the text, and sees nothing after it.
    pub fn new(text: &'a str, part: Range<usize>) -> Self {
        Scanner {
            text: &text[..part.end],
            at: part.start,
        }
    }

    /// The bytes still to read.
    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    /// The text still to read.
    #[inline]
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next character.
    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Steps over `expected` if it comes next.
    #[inline]
    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.bytes().starts_with(expected.as_bytes());
        self.at += if found { expected.len() } else { 0 };
        found
    }

    /// Steps over the characters that are wanted, and gives them.
    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Steps over ASCII letters, digits and `_`.
    #[inline]
    pub fn word(&mut self) -> &'a str {
        let start = self.at;
        let bytes = self.text.as_bytes();
        let mut end = start;
        while end < bytes.len() && WORD[bytes[end] as usize] {
            end += 1;
        }
        self.at = end;
        &self.text[start..end]
    }

    /// Moves to the end of the line.
    pub fn skip_line(&mut self) {
        self.at += memchr::memchr(b'\n', self.bytes()).unwrap_or(self.bytes().len());
    }

    /// The complaint that `what` does not come next.
    pub fn expected(&self, what: &str) -> Fault {
        let mut ahead = *self;
        if ahead.word().is_empty() {
            ahead.at += self.peek().map_or(0, char::len_utf8);
        }
        if ahead.at == self.at {
            let end = self.text.trim_end().len();
            return Fault::new(end..end, format!("the input ends where {what} should come"))
                .mend("is the file cut short?");
        }
        Fault::new(
            self.at..ahead.at,
            format!("expected {what}, found {}", ahead.quote(self.at)),
        )
    }

    /// The text from `start` to here, for a message.
    pub fn quote(&self, start: usize) -> String {
        format!("`{}`", shortened(&self.text[start..self.at]))
    }
}
