//! What the program reads and prints, and how it ends.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use paragodel::{Error, ErrorKind};

use crate::in_use;

/// How a run went. Where several apply, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Answered,
    /// A limit left something unknown.
    Unknown,
    /// A verdict is not the expected one, or a certificate is rejected.
    Contradicted,
    BadInput,
}

impl Status {
    pub fn code(self) -> i32 {
        match self {
            Status::Answered => 0,
            Status::Contradicted => 1,
            Status::BadInput => 2,
            Status::Unknown => 3,
        }
    }

    pub fn of(error: &Error) -> Status {
        match error.kind() {
            ErrorKind::Rejected => Status::Contradicted,
            _ if error.is_stop() => Status::Unknown,
            _ => Status::BadInput,
        }
    }
}

/// What ends a command early.
#[derive(Debug)]
pub enum Failure {
    /// An error, and the file that it is about.
    Error(Error, Option<String>),
    /// Nobody reads the output any more.
    ClosedPipe,
}

pub type Outcome = Result<Status, Failure>;

/// The status of a run that was to judge or certify all its input, and that a closed pipe cut short.
/// `so_far` is the status of the part that was done. The result is never success.
pub fn cut_short(so_far: Status) -> Status {
    if so_far >= Status::Contradicted {
        return so_far;
    }
    remark(
        "error",
        "standard output was closed before the run was complete",
    );
    Status::BadInput
}

impl Failure {
    /// Flags that make no sense.
    pub fn usage(message: impl Display) -> Failure {
        Error::new(ErrorKind::Input, message).into()
    }

    /// For `map_err`: says which file an error is about.
    pub fn in_file<E: Into<Error>>(path: &Path) -> impl Fn(E) -> Failure {
        move |error| Failure::Error(error.into(), Some(file_name(path)))
    }

    /// Tells the user, and gives the status to end with.
    pub fn report(self) -> Status {
        match self {
            Failure::Error(error, file) => {
                remark("error", error.report(file.as_deref()));
                Status::of(&error)
            }
            Failure::ClosedPipe => Status::Answered,
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Error(error, None)
    }
}

/// An error in writing to standard output. For any other, use [`Failure::in_file`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Error(error.into(), Some("standard output".into())),
        }
    }
}

/// Writes to standard output. Unlike `print!`, it does not panic on a closed pipe.
pub fn print(text: impl AsRef<str>) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_ref().as_bytes())?;
    Ok(out.flush()?)
}

/// Writes a line such as `warning: …` to standard error, if anyone is there to read it.
pub fn remark(label: &str, message: impl Display) {
    let _ = io::stderr().write_all(format!("{label}: {message}\n").as_bytes());
}

/// Passes warnings on to the user.
pub fn warn(warnings: &[String]) {
    for warning in warnings {
        remark("warning", warning);
    }
}

/// What messages call a file.
pub fn file_name(path: &Path) -> String {
    if path == "-" {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

/// Opens a file to read, and keeps this run from writing over it.
pub fn open_file(path: &Path) -> io::Result<File> {
    in_use::note_input(path);
    File::open(path)
}

/// A file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read + Send>, Failure> {
    if path != "-" {
        return Ok(Box::new(open_file(path).map_err(Failure::in_file(path))?));
    }
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
        remark(
            "note",
            format!("reading from standard input; end it with {end}"),
        );
    }
    Ok(Box::new(io::stdin()))
}
