//! The one error type of the library.

use std::fmt;

use paragodel_engine::EngineError;
use paragodel_logic::Stop;
use paragodel_logic::family::LogicError;
use paragodel_logic::read::{ReadError, Unread};
use serde::Serialize;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A formula or a model file cannot be read.
    Syntax,
    /// Some other input, or an option, makes no sense.
    Input,
    /// A certificate does not establish its claim.
    Rejected,
    /// A limit on time, memory or size was reached.
    Limit,
    /// An [`Interrupt`](crate::Interrupt) was triggered.
    Interrupted,
    /// A file cannot be read or written.
    Io,
    /// A check of paragodel's own work failed, so no answer is given.
    Internal,
}

/// The place of a mistake in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Location {
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
    /// How many characters are at fault. It is 0 where something is missing.
    pub length: usize,
}

/// Why there is no result. It prints on one line.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    cause: Cause,
    /// The part of the input that is at fault, where that is not the formula in question.
    part: Option<Box<str>>,
}

#[derive(Clone, Debug)]
enum Cause {
    Message(String),
    Text(ReadError),
}

impl Error {
    /// An error with this message.
    pub fn new(kind: ErrorKind, message: impl fmt::Display) -> Error {
        Error {
            kind,
            cause: Cause::Message(message.to_string()),
            part: None,
        }
    }

    pub(crate) fn input(message: impl fmt::Display) -> Error {
        Error::new(ErrorKind::Input, message)
    }

    /// This error, as one in a part of the input such as a premise, unless it names a part already.
    pub(crate) fn within(mut self, part: &str) -> Error {
        self.part.get_or_insert_with(|| part.into());
        self
    }

    /// The part of the input that is at fault, where that is not the formula in question.
    #[doc(hidden)]
    pub fn part(&self) -> Option<&str> {
        self.part.as_deref()
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where the mistake is, if it has a place in a text.
    pub fn location(&self) -> Option<Location> {
        let Cause::Text(error) = &self.cause else {
            return None;
        };
        Some(Location {
            line: error.line(),
            column: error.column(),
            length: error.length(),
        })
    }

    /// The error for a terminal, with the place in `file` underlined if it has one.
    pub fn report(&self, file: Option<&str>) -> String {
        match (&self.cause, self.part().or(file)) {
            (Cause::Text(error), file) => error.show(file),
            (Cause::Message(message), Some(file)) => format!("{file}: {message}"),
            (Cause::Message(message), None) => message.clone(),
        }
    }

    /// Whether the work was cut short, with nothing wrong in the input.
    pub fn is_stop(&self) -> bool {
        matches!(self.kind, ErrorKind::Limit | ErrorKind::Interrupted)
    }

    /// Whether a text is refused for what it asks, and not for its grammar.
    pub(crate) fn is_unsupported(&self) -> bool {
        matches!(&self.cause, Cause::Text(error) if error.is_unsupported())
    }

    /// The line that `--format json` prints in place of the answer to the problem `name`, without
    /// its line end. Its verdict is `unknown` for a [stop](Error::is_stop), and else `error`.
    pub fn to_json(&self, name: &str) -> String {
        let location = self.location();
        crate::json::Object::new()
            .with("name", name)
            .with("verdict", if self.is_stop() { "unknown" } else { "error" })
            .with("reason", self.to_string())
            .optional("in", self.part())
            .optional("line", location.map(|at| at.line))
            .optional("column", location.map(|at| at.column))
            .optional("length", location.map(|at| at.length))
            .end()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(part) = &self.part {
            write!(out, "{part}: ")?;
        }
        match &self.cause {
            Cause::Message(message) => message.fmt(out),
            Cause::Text(error) => error.fmt(out),
        }
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Error {
        Error::new(ErrorKind::Io, error)
    }
}

#[doc(hidden)]
impl From<Stop> for Error {
    fn from(stop: Stop) -> Error {
        match stop {
            Stop::Interrupted => Error::new(ErrorKind::Interrupted, stop),
            _ => Error::new(ErrorKind::Limit, stop),
        }
    }
}

#[doc(hidden)]
impl From<ReadError> for Error {
    fn from(error: ReadError) -> Error {
        Error {
            kind: ErrorKind::Syntax,
            cause: Cause::Text(error),
            part: None,
        }
    }
}

#[doc(hidden)]
impl From<Unread> for Error {
    fn from(unread: Unread) -> Error {
        match unread {
            Unread::Bad(error) => error.into(),
            Unread::Stopped(stop) => stop.into(),
        }
    }
}

#[doc(hidden)]
impl From<LogicError> for Error {
    fn from(error: LogicError) -> Error {
        Error::input(error)
    }
}

#[doc(hidden)]
impl From<EngineError> for Error {
    fn from(failure: EngineError) -> Error {
        let kind = match failure {
            EngineError::Logic(_) => ErrorKind::Input,
            EngineError::Io(_) => ErrorKind::Io,
            EngineError::Internal(_) => ErrorKind::Internal,
        };
        Error::new(kind, failure)
    }
}
