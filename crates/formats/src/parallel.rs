//! Spreads work over the cores on scoped threads.
//!
//! No thread outlives a call. A standing pool would slow the start of every small run, and would
//! hang in a process that Python has forked.

use std::sync::OnceLock;

use paragodel_logic::Crew;

/// The fewest elementary steps that are worth a thread of their own.
const STEPS_A_THREAD: usize = 100_000;

/// How many threads to use for about this many elementary steps.
pub fn threads_for(steps: usize) -> usize {
    static COUNT: OnceLock<usize> = OnceLock::new();
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    match steps / STEPS_A_THREAD {
        0 | 1 => 1,
        useful => useful.min(*COUNT.get_or_init(cores)),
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

/// As many threads as a piece of work is worth.
pub const CORES: Crew = Crew(|steps, work| together(threads_for(steps), work));
