//! The library's errors as the exceptions of `paragodel._errors`.

use std::fmt::Display;
use std::str::FromStr;

use paragodel::{Error, ErrorKind};
use pyo3::exceptions::{PyKeyboardInterrupt, PyOSError};
use pyo3::prelude::*;

pyo3::import_exception!(paragodel._errors, InputError);
pyo3::import_exception!(paragodel._errors, InternalError);
pyo3::import_exception!(paragodel._errors, LimitError);
pyo3::import_exception!(paragodel._errors, ParseError);
pyo3::import_exception!(paragodel._errors, RejectedError);

/// The exception for an error in the file of this name, or in no file.
pub fn exception(error: &Error, file: Option<&str>) -> PyErr {
    let message = error.report(file).trim_end().to_owned();
    match (error.kind(), error.location()) {
        (_, Some(at)) => ParseError::new_err((message, at.line, at.column, at.length)),
        (ErrorKind::Syntax | ErrorKind::Input, _) => InputError::new_err(message),
        (ErrorKind::Rejected, _) => RejectedError::new_err(message),
        (ErrorKind::Limit, _) => LimitError::new_err(message),
        (ErrorKind::Interrupted, _) => PyKeyboardInterrupt::new_err(()),
        (ErrorKind::Io, _) => PyOSError::new_err(message),
        _ => InternalError::new_err(message),
    }
}

/// The choice that a word names, for the keyword `keyword`.
pub fn choice<T: FromStr<Err: Display>>(keyword: &str, word: &str) -> PyResult<T> {
    word.to_ascii_lowercase()
        .parse()
        .map_err(|error| InputError::new_err(format!("{keyword}: {error}")))
}
