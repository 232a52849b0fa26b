//! Runs the library without the GIL, and stops it when a signal handler raises.
//!
//! Python runs signal handlers only between its own steps. So the work goes to a thread of its own,
//! and the caller waits, waking to let them run. No thread stands by between calls, which makes it
//! safe to fork.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use paragodel::{Error, Interrupt, Options};
use pyo3::prelude::*;

use crate::errors::{InternalError, exception};

const POLL: Duration = Duration::from_millis(20);
/// How long interrupted work gets to clean up. Work that is blocked on a pipe is then left behind.
const GRACE: Duration = Duration::from_secs(1);
/// As much as the main thread of the command line has.
const STACK: usize = 8 << 20;

pub fn run<T: Send + 'static>(
    py: Python<'_>,
    options: &Options,
    work: impl FnOnce(&Options) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    run_on_file(py, options, None, work)
}

/// [`run`], naming `file` in any error.
pub fn run_on_file<T: Send + 'static>(
    py: Python<'_>,
    options: &Options,
    file: Option<&str>,
    work: impl FnOnce(&Options) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let interrupt = Interrupt::default();
    let mut options = options.clone();
    options.interrupt = Some(interrupt.clone());
    let (sender, receiver) = mpsc::channel();
    let worker = std::thread::Builder::new().stack_size(STACK);
    let worker = worker.spawn(move || drop(sender.send(work(&options))))?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(result) => {
                    let _ = worker.join();
                    return result.map_err(|error| exception(&error, file));
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(InternalError::new_err(
                        "paragodel panicked; see standard error",
                    ));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Some(Err(signal)) = Python::try_attach(|py| py.check_signals()) {
                interrupt.trigger();
                if receiver.recv_timeout(GRACE).is_ok() {
                    let _ = worker.join();
                }
                return Err(signal);
            }
        }
    })
}
