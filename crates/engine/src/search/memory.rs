//! Keeps what a search remembers within its limit.
//!
//! Caches go first. Next go the lemmas of queries that have been answered. Neither can keep the
//! search from ending, as an open query still has its own lemmas, each of which rules out a sketch
//! for good.
//!
//! If open queries must lose lemmas too, that is a *setback*: the search might now go round in a
//! circle. With no stated limit, each setback raises the bound, so that in the end the lemmas fit.
//! Under a stated limit, the search gives up after some setbacks.

use std::mem::take;
use std::thread::JoinHandle;
use std::time::Duration;

use paragodel_logic::{Budget, Stop};

use super::stage::{Stage, Stages};
use crate::context::Context;

/// What caches and lemmas may take when no limit is stated, unless the problem itself takes more.
const USUAL_BYTES: usize = 64 << 20;
/// Each setback adds `1 / PARTS` of the usual bound.
const PARTS: usize = 16;
/// How many setbacks are borne under a stated limit.
const MOST_SETBACKS: usize = 64;
/// The work between two looks at memory. In that time a search takes less than a megabyte more.
const PERIOD: u64 = 1 << 18;
/// Freeing more than this would hold up an answer for some milliseconds.
const SLOW_TO_FREE: usize = 64 << 20;

impl Drop for Stages {
    fn drop(&mut self) {
        self.free();
    }
}

impl Stages {
    fn sum(&self, bytes: fn(&Stage) -> usize) -> usize {
        self.list.iter().map(bytes).sum()
    }

    /// Frees the stages. If that is slow, it goes on in the thread returned.
    fn free(&mut self) -> Option<JoinHandle<()>> {
        let is_slow =
            self.sum(|stage| stage.layer.fixed_bytes() + stage.layer.learnt_bytes()) > SLOW_TO_FREE;
        let garbage = take(&mut self.list);
        // If there is no thread to be had, it is freed here.
        is_slow.then(|| {
            std::thread::Builder::new()
                .spawn(move || drop(garbage))
                .ok()
        })?
    }

    /// Frees the stages, and waits for that as long as the budget allows.
    pub fn free_within(&mut self, budget: &Budget) {
        let freeing = self.free();
        while freeing.as_ref().is_some_and(|thread| !thread.is_finished()) && budget.check().is_ok()
        {
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    /// Now and then, forgets what does not fit beside the `held` bytes of worlds. Returns the work
    /// at which that is next due.
    #[inline]
    pub fn bound_memory(&mut self, cx: &mut Context, held: usize) -> Result<u64, Stop> {
        if cx.work >= self.next_measure {
            self.shrink(cx, held)?;
            self.next_measure = cx.work + cx.tuning.threshold(PERIOD, 256);
        }
        Ok(self.next_measure)
    }

    fn shrink(&mut self, cx: &mut Context, held: usize) -> Result<(), Stop> {
        let learnt = |stages: &Stages| stages.sum(|stage| stage.layer.learnt_bytes());
        let fixed = cx.terms.bytes()
            + self.sum(|stage| stage.layer.fixed_bytes() + size_of_val(&stage.demands[..]));
        let allowed = match cx.memory {
            None => {
                cx.tuning.threshold(USUAL_BYTES.max(fixed), 512) / PARTS * (PARTS + self.setbacks)
            }
            Some(limit) => limit.checked_sub(fixed + held).ok_or(Stop::Memory)?,
        };
        if learnt(self) + self.sum(Stage::cached_bytes) <= allowed {
            return Ok(());
        }
        cx.stats.forgettings += 1;
        self.list.iter_mut().for_each(Stage::forget_worlds);
        for setback in [false, true] {
            if learnt(self) <= allowed / 2 {
                return Ok(());
            }
            self.setbacks += usize::from(setback);
            for stage in &mut self.list {
                let open = stage.layer.lemma_count() - take(&mut stage.settled_lemmas);
                stage
                    .layer
                    .forget(cx, if setback { open / 3 } else { open });
            }
        }
        if cx.memory.is_some() && self.setbacks > MOST_SETBACKS {
            return Err(Stop::Memory);
        }
        Ok(())
    }
}
