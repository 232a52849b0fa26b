//! Keeps what a search remembers within its limit.
//!
//! Caches can go at any time. So can the lemmas of queries that have been answered: an open query
//! ends as long as it keeps its own, for each of them rules out a sketch for good. If those too
//! have to go, the search might go round in a circle. Without a stated limit the bound then
//! rises, so that in the end they fit; with one, the search gives up after a few tries.

use std::mem::{replace, take};
use std::thread::JoinHandle;
use std::time::Duration;

use paragodel_logic::{Budget, Stop};

use super::{Search, Stage, Worlds};
use crate::context::Context;

/// What caches and lemmas may take when no limit is stated, unless the problem itself takes more.
const USUAL_BYTES: usize = 64 << 20;
/// How often an open query may lose its lemmas under a stated limit.
const MOST_SETBACKS: usize = 64;

/// Freeing more than this would hold up an answer for some milliseconds.
const SLOW_TO_FREE: usize = 16 << 20;

impl Drop for Search {
    fn drop(&mut self) {
        self.free();
    }
}

impl Search {
    /// Frees all that is held. If that is slow, it goes on in the thread returned.
    fn free(&mut self) -> Option<JoinHandle<()>> {
        let bytes = self
            .stages
            .iter()
            .map(|stage| stage.layer.fixed_bytes() + stage.layer.learnt_bytes());
        let slow = bytes.sum::<usize>() + self.worlds.bytes() > SLOW_TO_FREE;
        let garbage = (
            take(&mut self.stages),
            take(&mut self.spare_frames),
            replace(&mut self.worlds, Worlds::new(None)),
        );
        // If there is no thread to be had, it is freed here.
        slow.then(|| {
            std::thread::Builder::new()
                .spawn(move || drop(garbage))
                .ok()
        })?
    }

    /// The worlds found. The rest is freed first, time allowing, to make room for their model.
    pub fn take_worlds(&mut self, budget: &Budget) -> Worlds {
        let worlds = replace(&mut self.worlds, Worlds::new(None));
        let freeing = self.free();
        while freeing.as_ref().is_some_and(|thread| !thread.is_finished()) && budget.check().is_ok()
        {
            std::thread::sleep(Duration::from_millis(1));
        }
        worlds
    }

    pub(super) fn bound_memory(&mut self, cx: &mut Context) -> Result<(), Stop> {
        let sum =
            |stages: &[Stage], bytes: fn(&Stage) -> usize| stages.iter().map(bytes).sum::<usize>();
        let learnt = |stages: &[Stage]| sum(stages, |stage| stage.layer.learnt_bytes());
        let fixed = cx.terms.bytes() + sum(&self.stages, |stage| stage.layer.fixed_bytes());
        let room = match cx.memory {
            None => cx.tuning.threshold(USUAL_BYTES.max(fixed), 512) / 16 * (16 + self.setbacks),
            Some(limit) => limit
                .checked_sub(fixed + self.worlds.bytes())
                .ok_or(Stop::Memory)?,
        };
        if learnt(&self.stages) + sum(&self.stages, |stage| stage.cache.bytes()) <= room {
            return Ok(());
        }
        cx.stats.forgettings += 1;
        self.stages.iter_mut().for_each(|stage| stage.cache.clear());
        for setback in [false, true] {
            if learnt(&self.stages) <= room / 2 {
                return Ok(());
            }
            self.setbacks += usize::from(setback);
            for stage in &mut self.stages {
                let open = stage.layer.lemma_count() - take(&mut stage.settled_lemmas);
                stage
                    .layer
                    .forget(cx, if setback { open / 3 } else { open });
            }
        }
        if cx.memory.is_some() && self.setbacks > MOST_SETBACKS {
            Err(Stop::Memory)
        } else {
            Ok(())
        }
    }
}
