//! Lets a caller lend its threads to long work. This crate starts none.

use std::sync::{Mutex, PoisonError};

/// Runs work of about so many elementary steps on one thread or on several at once, and waits for it.
#[derive(Clone, Copy, Debug)]
pub struct Crew(pub fn(usize, &(dyn Fn() + Sync)));

impl Default for Crew {
    /// The caller's own thread, and no other.
    fn default() -> Crew {
        Crew(|_, work| work())
    }
}

impl Crew {
    /// The results for `items` in order. The whole takes about `steps` elementary steps.
    pub fn map<T: Send, R: Send>(
        self,
        items: impl Iterator<Item = T> + Send,
        steps: usize,
        work: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        if matches!(items.size_hint().1, Some(0 | 1)) {
            return items.map(work).collect();
        }
        let queue = Mutex::new(items.enumerate());
        let done = Mutex::new(Vec::new());
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        (self.0)(steps, &|| {
            while let Some((place, item)) = next() {
                let result = work(item);
                let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
                done.push((place, result));
            }
        });
        let mut done = done.into_inner().unwrap_or_else(PoisonError::into_inner);
        done.sort_unstable_by_key(|&(place, _)| place);
        done.into_iter().map(|(_, result)| result).collect()
    }
}
