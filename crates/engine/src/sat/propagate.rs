//! Unit propagation, with two watched literals for each clause.

use super::watches::Watch;
use super::{Assignment, Lit, Reason, Solver};

impl Solver {
    /// Makes true each literal that a clause is down to. Returns false if a clause becomes false,
    /// and then the caller must [learn](Solver::learn) from that, or take its [core](Solver::core).
    #[inline]
    pub fn propagate(&mut self) -> bool {
        self.propagated == self.assigned || self.propagate_pending()
    }

    fn propagate_pending(&mut self) -> bool {
        let Solver {
            arena,
            watches,
            conflict,
            ..
        } = self;
        let values = &mut self.values[..];
        let assignments = &mut self.assignments[..];
        let trail = &mut self.trail[..];
        let level = self.levels.len() as u32;
        let mut assigned = self.assigned;
        let mut next = self.propagated;
        let mut steps = 0;
        let mut consistent = true;
        while consistent && next < assigned {
            let falsified = !trail[next];
            next += 1;
            let (list, moved) = watches.open(falsified);
            steps += 1 + list.len() / 2;
            let mut kept = 0;
            let mut at = 0;
            while let Some(&watch) = list.get(at) {
                at += 1;
                list[kept] = watch;
                kept += 1;
                let mut implied = watch.blocker;
                let mut value = values[implied.index()];
                if value > 0 {
                    continue;
                }
                let mut reason = Reason::binary(falsified);
                if watch.clause != Watch::BINARY {
                    steps += 2;
                    let (literals, cursor) = arena.open(watch.clause);
                    implied = Lit(literals[0].0 ^ literals[1].0 ^ falsified.0);
                    value = values[implied.index()];
                    list[kept - 1].blocker = implied;
                    if value > 0 {
                        continue;
                    }
                    if let Some(open) = find_open(literals, *cursor as usize, values) {
                        *cursor = open as u32;
                        let replacement = std::mem::replace(&mut literals[open], falsified);
                        literals[0] = implied;
                        literals[1] = replacement;
                        moved.push((
                            replacement,
                            Watch {
                                blocker: implied,
                                ..watch
                            },
                        ));
                        kept -= 1;
                        continue;
                    }
                    reason = Reason(watch.clause);
                }
                if value < 0 {
                    conflict.clear();
                    match reason.long() {
                        Some(clause) => conflict.extend_from_slice(arena.literals(clause)),
                        None => conflict.extend([implied, falsified]),
                    }
                    list.copy_within(at.., kept);
                    kept += list.len() - at;
                    consistent = false;
                    break;
                }
                values[implied.index()] = 1;
                values[(!implied).index()] = -1;
                assignments[implied.variable()] = Assignment { level, reason };
                trail[assigned] = implied;
                assigned += 1;
            }
            watches.close(falsified, kept);
        }
        self.assigned = assigned;
        self.propagated = next;
        self.steps += steps;
        consistent
    }
}

/// The place of an unwatched literal that is not false, looking from `cursor` on and then before it.
#[inline(always)]
fn find_open(literals: &[Lit], cursor: usize, values: &[i8]) -> Option<usize> {
    let is_open = |lit: &Lit| values[lit.index()] >= 0;
    let later = literals[cursor..]
        .iter()
        .position(is_open)
        .map(|at| cursor + at);
    later.or_else(|| {
        literals[2..cursor]
            .iter()
            .position(is_open)
            .map(|at| 2 + at)
    })
}
