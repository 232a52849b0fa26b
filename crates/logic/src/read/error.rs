//! What went wrong in a text, and where.
//!
//! A [`ReadError`] stands alone: it keeps a short, printable excerpt and not the input.

use std::fmt::{self, Write};
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::budget::Stop;
use crate::quote::{WINDOW, harmless, shortened};

/// What a reader gives, before the line of a fault is worked out.
pub type Parsed<T> = Result<T, Fault>;

/// An error whose line is not yet worked out. It is boxed so that results stay small.
#[derive(Clone, Debug)]
pub struct Fault(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    span: Range<usize>,
    cause: String,
    mend: Option<String>,
    stop: Option<Stop>,
    is_unsupported: bool,
}

impl Fault {
    /// The complaint that the bytes at `span` are wrong.
    #[cold]
    pub fn new(span: Range<usize>, cause: impl Into<String>) -> Fault {
        Fault(Box::new(Details {
            span,
            cause: harmless(&cause.into()),
            mend: None,
            stop: None,
            is_unsupported: false,
        }))
    }

    /// Adds what to do about it.
    pub fn mend(mut self, mend: impl Into<String>) -> Fault {
        self.0.mend = Some(harmless(&mend.into()));
        self
    }

    /// Says that the text may well be right in its own format, and asks for what paragodel lacks.
    pub fn unsupported(mut self) -> Fault {
        self.0.is_unsupported = true;
        self
    }

    /// The bytes at fault.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The limit that ended the reading, if the text is not to blame.
    pub fn stop(&self) -> Option<Stop> {
        self.0.stop
    }

    /// Why `text`, whose byte `known` is on line `line`, has no formula.
    pub fn unread(self, text: &str, known: usize, line: usize) -> Unread {
        match self.stop() {
            Some(stop) => Unread::Stopped(stop),
            None => Unread::Bad(self.locate(text, known, line)),
        }
    }

    /// Works out the place in `text`, whose byte `known` is on line `line`.
    pub fn locate(self, text: &str, known: usize, line: usize) -> ReadError {
        let Range { start, end } = self.0.span;
        let passed = &text.as_bytes()[known.min(start)..start];
        let before = &text[text[..start].rfind('\n').map_or(0, |at| at + 1)..start];
        let rest = text[start..].split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at((end - start).min(rest.len()));
        let before_window = match before.char_indices().nth_back(WINDOW) {
            Some((at, first)) => format!("…{}", &before[at + first.len_utf8()..]),
            None => before.to_owned(),
        };
        ReadError(Box::new(Located {
            line: line + memchr::memchr_iter(b'\n', passed).count(),
            column: before.chars().count() + 1,
            length: marked.chars().count(),
            excerpt: [before_window, shortened(marked), shortened(after)]
                .map(|part| harmless(&part)),
            details: *self.0,
        }))
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Fault {
        let mut fault = Fault::new(0..0, stop.to_string());
        fault.0.stop = Some(stop);
        fault
    }
}

/// A mistake in a text. It prints on one line; [`ReadError::show`] adds the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Located>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Located {
    details: Details,
    line: usize,
    column: usize,
    length: usize,
    /// The text before the mistake, the mistake and the text after it, short and safe to print.
    excerpt: [String; 3],
}

impl ReadError {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// How many characters of the line are at fault.
    pub fn length(&self) -> usize {
        self.0.length
    }

    /// The bytes at fault, in the text as decoded to UTF-8 with `\n` for each line end.
    pub fn span(&self) -> Range<usize> {
        self.0.details.span.clone()
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.0.details.cause
    }

    /// What to do about it.
    pub fn mend(&self) -> Option<&str> {
        self.0.details.mend.as_deref()
    }

    /// Whether the text is refused for [what it asks](Fault::unsupported), and not for its grammar.
    pub fn is_unsupported(&self) -> bool {
        self.0.details.is_unsupported
    }

    /// The cause, the place in `file`, the source line with the place underlined, and the mend.
    /// It has several lines, and no line end after the last.
    pub fn show(&self, file: Option<&str>) -> String {
        let line = self.line();
        let column = self.column();
        let [before, marked, after] = &self.0.excerpt;
        let gutter = " ".repeat(line.to_string().len());
        let file = file
            .map(|file| format!("{}, ", harmless(file)))
            .unwrap_or_default();
        let underline = " ".repeat(before.width()) + &"^".repeat(marked.width().max(1));
        let mut shown = format!(
            "{}\n{gutter}--> {file}line {line}, column {column}",
            self.cause()
        );
        if before.len() + marked.len() + after.len() > 0 {
            let _ = write!(
                shown,
                "\n{line} | {before}{marked}{after}\n{gutter} | {underline}"
            );
        }
        if let Some(mend) = self.mend() {
            let _ = write!(shown, "\n{gutter} = help: {mend}");
        }
        shown
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Located { line, column, .. } = *self.0;
        write!(out, "line {line}, column {column}: {}", self.cause())?;
        self.mend().map_or(Ok(()), |mend| write!(out, "; {mend}"))
    }
}

impl std::error::Error for ReadError {}

/// Why a problem has no formula.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unread {
    /// The text is at fault.
    #[error(transparent)]
    Bad(#[from] ReadError),
    /// The budget ran out first.
    #[error(transparent)]
    Stopped(#[from] Stop),
}
