//! Hears what the SAT solver learns and deletes, and tells it when to return.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use batsat::{Callbacks, ClauseKind, Lit};

/// What the solver has done since it was last asked.
#[derive(Default)]
pub struct News {
    /// The clauses that it has learnt, one after another, and where each ends.
    pub learnt: Vec<Lit>,
    pub ends: Vec<usize>,
    /// A guess at the work of learning them, which grows with the clauses already held.
    pub work: usize,
    /// The fingerprints of the clauses that it has deleted.
    pub deleted: Vec<u64>,
}

/// The solver owns its listener, so this is how the listener and the guide reach each other.
/// Both run on one thread; the locks only let a finished layer be freed on another.
#[derive(Default)]
pub struct Signals {
    halt: AtomicBool,
    has_news: AtomicBool,
    news: Mutex<News>,
}

impl Signals {
    /// Says whether the solver is to return, without assigning anything more.
    pub fn set_halt(&self, halt: bool) {
        self.halt.store(halt, Relaxed);
    }

    /// The news, if there is any. The caller is to clear it.
    #[inline]
    pub fn news(&self) -> Option<MutexGuard<'_, News>> {
        self.has_news.load(Relaxed).then(|| self.open(false))
    }

    fn open(&self, has_news: bool) -> MutexGuard<'_, News> {
        self.has_news.store(has_news, Relaxed);
        self.news.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Default)]
pub struct Listener {
    pub signals: Arc<Signals>,
    /// The learnt clauses of one or two literals, which the solver never deletes.
    pub short: Vec<[Lit; 2]>,
    /// The size of the other learnt clauses.
    pub bytes: usize,
}

fn bytes(clause: &[Lit]) -> usize {
    48 + 8 * clause.len()
}

impl Listener {
    /// Takes back the last clause. The solver reports a core as learnt, but does not keep it.
    pub fn drop_core(&mut self) {
        let News { learnt, ends, .. } = &mut *self.signals.open(true);
        ends.pop();
        let core = learnt.drain(ends.last().copied().unwrap_or(0)..);
        if core.len() <= 2 {
            self.short.pop();
        } else {
            self.bytes -= bytes(core.as_slice());
        }
    }
}

impl Callbacks for Listener {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        let News {
            learnt, ends, work, ..
        } = &mut *self.signals.open(true);
        *work += 200 + 20 * clause.len() + self.bytes / 1000;
        learnt.extend_from_slice(clause);
        ends.push(learnt.len());
        match *clause {
            [only] => self.short.push([only, only]),
            [first, second] => self.short.push([first, second]),
            _ => self.bytes += bytes(clause),
        }
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.signals
            .open(true)
            .deleted
            .push(crate::proof::fingerprint(clause));
        self.bytes = self.bytes.saturating_sub(bytes(clause));
    }

    #[inline]
    fn stop(&self) -> bool {
        self.signals.halt.load(Relaxed)
    }
}
