//! Something to read: bytes, or a file that is streamed.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::PathBuf;

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

#[derive(FromPyObject)]
pub enum Source {
    Bytes(PyBackedBytes),
    Path(PathBuf),
}

impl Source {
    /// What errors call it.
    pub fn name(&self) -> Option<String> {
        if let Source::Path(path) = self {
            Some(path.display().to_string())
        } else {
            None
        }
    }

    /// A failure is the `OSError` that Python's own `open` would raise.
    pub fn open(self, py: Python<'_>) -> PyResult<Box<dyn Read + Send>> {
        let path = match self {
            Source::Bytes(bytes) => return Ok(Box::new(Cursor::new(bytes))),
            Source::Path(path) => path,
        };
        let error = match py.detach(|| File::open(&path)) {
            Ok(file) => return Ok(Box::new(file)),
            Err(error) => error,
        };
        let Some(code) = error.raw_os_error() else {
            return Err(error.into());
        };
        let cause = error
            .to_string()
            .replace(&format!(" (os error {code})"), "");
        Err(PyOSError::new_err((code, cause, path.into_os_string())))
    }
}
