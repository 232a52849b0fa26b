//! When a long computation has to give up.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The clock. It is that of `std`, except in a browser, where `std` has none.
pub use web_time::Instant;

use crate::crew::Crew;

/// Why a computation ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The deadline passed.
    #[error("the time limit was reached")]
    Time,
    /// The caller asked for it.
    #[error("interrupted")]
    Interrupted,
    /// The memory limit is too low even with everything forgotten that can be.
    #[error("the memory limit was reached")]
    Memory,
    /// The input or the result is larger than a stated limit.
    #[error("a size limit was reached")]
    Size,
}

/// About what a subformula takes once it is read, with its variable's name and its printed text.
pub const BYTES_PER_NODE: usize = 64;

/// A deadline, flags by which other threads can interrupt, and the memory that a formula may take
/// as it is read. The default has none of them.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    interrupts: Vec<Arc<AtomicBool>>,
    formula_bytes: Option<usize>,
    /// The threads that may evaluate a large model.
    pub crew: Crew,
}

impl Budget {
    /// This budget, ending at `deadline` if that is sooner.
    #[must_use]
    pub fn until(mut self, deadline: Instant) -> Self {
        self.deadline = Some(self.deadline.map_or(deadline, |old| old.min(deadline)));
        self
    }

    /// This budget, ending also once `flag` is set.
    #[must_use]
    pub fn interruptible(mut self, flag: Arc<AtomicBool>) -> Self {
        self.interrupts.push(flag);
        self
    }

    /// This budget, in which a formula may take this many bytes.
    #[must_use]
    pub fn reading_within(mut self, bytes: Option<usize>) -> Self {
        self.formula_bytes = bytes;
        self
    }

    /// Fails if the work must stop. It reads the clock, so tight loops use [`Budget::check_at`].
    pub fn check(&self) -> Result<(), Stop> {
        if self
            .interrupts
            .iter()
            .any(|flag| flag.load(Ordering::Relaxed))
        {
            return Err(Stop::Interrupted);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Stop::Time),
            _ => Ok(()),
        }
    }

    /// [`Budget::check`] at one in 1,024 of a loop's steps.
    #[inline]
    pub fn check_at(&self, step: usize) -> Result<(), Stop> {
        if is_due(step) { self.check() } else { Ok(()) }
    }

    /// [`Budget::check_at`] for a reader. It also fails if the `nodes` subformulas read so far do not fit.
    #[inline]
    pub(crate) fn check_reading_at(&self, step: usize, nodes: usize) -> Result<(), Stop> {
        if !is_due(step) {
            return Ok(());
        }
        self.check()?;
        match self.formula_bytes {
            Some(bytes) if nodes > bytes / BYTES_PER_NODE => Err(Stop::Memory),
            _ => Ok(()),
        }
    }
}

/// Whether a loop is checked at this step. Reading the clock takes as long as some dozens of steps.
#[inline]
fn is_due(step: usize) -> bool {
    step % 1024 == 1023
}
