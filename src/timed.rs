//! Puts writing under a time limit.

use std::io::{self, BufWriter, Write};

use paragodel_logic::{Budget, Stop};

/// A writer that fails once the budget is spent.
struct Timed<'a, W> {
    out: W,
    budget: &'a Budget,
}

impl<W: Write> Write for Timed<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.budget.check().map_err(io::Error::other)?;
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Lets `write` write to `out` until the budget is spent.
pub(crate) fn write(
    out: impl Write,
    budget: &Budget,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<io::Result<()>, Stop> {
    let mut timed = BufWriter::new(Timed { out, budget });
    match write(&mut timed)
        .and_then(|()| timed.flush())
        .map_err(io::Error::downcast::<Stop>)
    {
        Ok(()) => Ok(Ok(())),
        Err(Ok(stop)) => Err(stop),
        Err(Err(error)) => Ok(Err(error)),
    }
}

/// The text that `text` writes, unless the budget is spent first.
pub(crate) fn string(
    budget: &Budget,
    text: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<String, Stop> {
    let mut bytes = Vec::new();
    write(&mut bytes, budget, text)?.expect("writing to memory does not fail");
    Ok(String::from_utf8(bytes).expect("only text is written"))
}
