//! Works on several threads, and hands the results over in order.

use std::collections::BTreeMap;
use std::sync::{Mutex, mpsc};
use std::thread;

/// How far the workers may run ahead of a slow reader of the output.
const BACKLOG: usize = 256;
/// As much as the main thread has, so that no answer depends on `--jobs`.
const STACK: usize = 8 << 20;

/// Gives `work` of each task to `deliver`, on the calling thread, until that fails. With one job
/// no thread is started.
pub fn in_order<T, R: Send, E>(
    jobs: usize,
    tasks: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
    mut deliver: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    if jobs == 1 {
        return tasks.map(work).try_for_each(deliver);
    }
    let tasks = Mutex::new(tasks.enumerate());
    let next_task = || tasks.lock().ok()?.next();
    thread::scope(|scope| {
        let (sender, results) = mpsc::sync_channel(BACKLOG);
        let start = |_| {
            let sender = sender.clone();
            let work = &work;
            let worker = move || {
                while let Some((at, task)) = next_task()
                    && sender.send((at, work(task))).is_ok()
                {}
            };
            thread::Builder::new()
                .stack_size(STACK)
                .spawn_scoped(scope, worker)
                .ok()
        };
        // The system may refuse some of the threads, or all.
        if (0..jobs).map_while(start).count() == 0 {
            return std::iter::from_fn(next_task).try_for_each(|(_, task)| deliver(work(task)));
        }
        drop(sender);
        let mut early = BTreeMap::new();
        let mut due = 0;
        for (at, result) in results {
            early.insert(at, result);
            while let Some(result) = early.remove(&due) {
                deliver(result)?;
                due += 1;
            }
        }
        Ok(())
    })
}
