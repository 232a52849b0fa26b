//! Whether the next decision follows the agenda or the solver's scores (VSIDS), and when to
//! restart.
//!
//! The agenda follows the formula, which suits structured problems, and scores suit others. Either
//! can win by an exponential margin. So on a hard query they take turns, and the turns grow.

use crate::context::Context;
use crate::settings::Optimisation;

/// A query has this many conflicts before scores get their first turn.
const HEAD_START: u64 = 10;
/// Each turn is longer than the last by `1 / GROWTH` of it.
const GROWTH: u64 = 4;
/// A turn of the scores is this many times as long as one of the agenda.
const SCORES_SHARE: u64 = 8;
/// While scores decide, the conflicts between restarts are this times the Luby sequence.
const RESTART_UNIT: u64 = 64;

/// Counting pigeons is first tried after this many conflicts, which have cost more than it will.
const CONFLICTS_BEFORE_COUNTING: u64 = 50;
/// It is tried again whenever the conflicts have grown by this factor.
const COUNTING_BACKOFF: u64 = 8;

#[derive(Default)]
pub struct Strategy {
    /// The conflicts since the present query was first asked.
    pub conflicts: u64,
    /// Whether scores have the turn.
    pub by_scores: bool,
    /// The length of the present turn, and the count of conflicts at which it ends.
    turn: u64,
    turn_end: u64,
    restarts: u64,
    /// The count of conflicts at which counting is next tried.
    next_count: u64,
    next_restart: u64,
}

impl Strategy {
    /// The strategy for a query that is new.
    pub fn start(cx: &Context) -> Strategy {
        let turn = cx.tuning.threshold(HEAD_START, 2);
        let turn_end = if cx.has(Optimisation::Activity) {
            turn
        } else {
            u64::MAX
        };
        Strategy {
            turn,
            turn_end,
            next_count: if cx.has(Optimisation::Counting) {
                cx.tuning.threshold(CONFLICTS_BEFORE_COUNTING, 0)
            } else {
                u64::MAX
            },
            ..Strategy::default()
        }
    }

    /// Whether it is time to try counting pigeons. If so, the next try is scheduled.
    #[inline]
    pub fn is_time_to_count(&mut self) -> bool {
        let is_due = self.conflicts >= self.next_count;
        if is_due {
            self.next_count = self.conflicts * COUNTING_BACKOFF + 1;
        }
        is_due
    }

    /// Counts a conflict, and says whether to restart.
    pub fn count_conflict(&mut self) -> bool {
        self.conflicts += 1;
        let turn_is_over = self.conflicts >= self.turn_end;
        if turn_is_over {
            self.by_scores = !self.by_scores;
            self.turn += self.turn.div_ceil(GROWTH);
            self.turn_end =
                self.conflicts + self.turn * if self.by_scores { SCORES_SHARE } else { 1 };
        }
        let restarts = turn_is_over || self.by_scores && self.conflicts >= self.next_restart;
        if restarts {
            self.restarts += 1;
            self.next_restart = self.conflicts + RESTART_UNIT * luby(self.restarts);
        }
        restarts
    }
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, … of Luby, Sinclair and Zuckerman (1993), counted from 1.
fn luby(mut place: u64) -> u64 {
    while !(place + 1).is_power_of_two() {
        place -= (1 << place.ilog2()) - 1;
    }
    place.div_ceil(2)
}
