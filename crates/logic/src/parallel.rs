//! Spreads work over the cores on scoped threads.
//!
//! No thread outlives a call. A standing pool would slow the start of every small run, and would
//! hang in a process that Python has forked.

use std::sync::{Mutex, OnceLock, PoisonError};

/// The fewest elementary steps that are worth a thread of their own.
const STEPS_A_THREAD: usize = 100_000;

/// How many threads to use for about this many elementary steps.
pub fn threads_for(steps: usize) -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    match steps / STEPS_A_THREAD {
        0 | 1 => 1,
        useful => useful.min(*CORES.get_or_init(cores)),
    }
}

/// Runs `work` on this thread and on up to `threads - 1` more, and waits for all.
pub fn together(threads: usize, work: impl Fn() + Sync) {
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // If the system has no thread to give, the others do that share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, &work);
        }
        work();
    });
}

/// The results for `items` in order. The whole takes about `steps` elementary steps.
pub fn map<T: Send, R: Send>(
    items: impl Iterator<Item = T> + Send,
    steps: usize,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let threads = threads_for(steps);
    if threads == 1 {
        return items.map(work).collect();
    }
    let queue = Mutex::new(items.enumerate());
    let done = Mutex::new(Vec::new());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    together(threads, || {
        while let Some((place, item)) = next() {
            let result = work(item);
            done.lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push((place, result));
        }
    });
    let mut done = done.into_inner().unwrap_or_else(PoisonError::into_inner);
    done.sort_unstable_by_key(|&(place, _)| place);
    done.into_iter().map(|(_, result)| result).collect()
}
