//! Deletes clauses: the less useful learnt ones from time to time, and more when memory is short.
//!
//! A learnt clause is judged by its glue and by when it was last used (Audemard and Simon, 2009).

use std::cmp::Reverse;

use super::arena::ClauseId;
use super::{Origin, Reason, Solver};

/// A learnt clause with at most this glue is kept until memory is short.
const LASTING_GLUE: u32 = 2;
/// The interval between reductions grows each time by `1 / GROWTH` of the first interval. So a
/// search that needs many clauses can keep them in the end.
const GROWTH: usize = 8;
/// A reduction reads every clause. So it waits for at least one conflict per this many bytes of
/// clauses.
const BYTES_PER_CONFLICT: usize = 2048;

/// When to reduce.
pub struct Schedule {
    conflicts: usize,
    interval: usize,
    step: usize,
}

impl Schedule {
    pub fn new(interval: usize) -> Schedule {
        Schedule {
            conflicts: 0,
            interval,
            step: interval.div_ceil(GROWTH),
        }
    }

    pub fn count_conflict(&mut self) {
        self.conflicts += 1;
    }
}

impl Solver {
    /// If it is time, deletes the worse three quarters of the learnt clauses that have not been
    /// used lately. `forgotten` is given the number that each has in the certificate.
    #[inline]
    pub fn reduce_if_due(&mut self, forgotten: impl FnMut(u32)) {
        let Schedule {
            conflicts,
            interval,
            step,
        } = &mut self.schedule;
        if *conflicts < *interval || *conflicts < self.arena.bytes() / BYTES_PER_CONFLICT {
            return;
        }
        *conflicts = 0;
        *interval += *step;
        let mut candidates = Vec::new();
        for id in self.arena.ids().collect::<Vec<_>>() {
            if let Some(Origin::Learnt(glue)) = self.arena.origin(id)
                && !self.arena.age(id)
                && glue > LASTING_GLUE
            {
                candidates.push((Reverse((glue, self.arena.literals(id).len())), id));
            }
        }
        candidates.sort_unstable();
        candidates.truncate(candidates.len() * 3 / 4);
        self.delete(
            candidates.into_iter().map(|(_, id)| id).collect(),
            forgotten,
        );
    }

    /// Deletes the learnt clauses, and all but the newest `kept_lemmas` lemmas. Clauses of one or
    /// two literals stay.
    pub fn forget(&mut self, kept_lemmas: usize, forgotten: impl FnMut(u32)) {
        self.backtrack(0);
        let origin = |id: &ClauseId| self.arena.origin(*id);
        let mut doomed: Vec<ClauseId> = self
            .arena
            .ids()
            .filter(|id| origin(id) == Some(Origin::Lemma))
            .collect();
        doomed.truncate(doomed.len().saturating_sub(kept_lemmas));
        doomed.extend(
            self.arena
                .ids()
                .filter(|id| matches!(origin(id), Some(Origin::Learnt(_)))),
        );
        self.delete(doomed, forgotten);
    }

    /// Deletes those of the clauses that are not the reason of a literal.
    fn delete(&mut self, clauses: Vec<ClauseId>, mut forgotten: impl FnMut(u32)) {
        for id in clauses {
            let is_reason = self.arena.literals(id)[..2].iter().any(|&lit| {
                self.value(lit) == Some(true)
                    && self.assignments[lit.variable()].reason == Reason(id)
            });
            if !is_reason {
                forgotten(self.arena.delete(id));
            }
        }
        self.steps += self.arena.bytes() / 16;
        self.arena.compact(|place| {
            self.watches.relocate(place);
            for lit in &self.trail[..self.assigned] {
                let reason = &mut self.assignments[lit.variable()].reason;
                if let Some(id) = reason.long().and_then(place) {
                    *reason = Reason(id);
                }
            }
        });
    }
}
