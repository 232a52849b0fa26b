//! Unit propagation, with two watched literals for each clause.
//!
//! While two literals of a clause are not false, it can neither propagate nor conflict. So a clause
//! is looked at only when one of its two watched literals, which are its first two, becomes false.
//! It then watches another literal if it can. If it cannot, the other watched literal must be true.

use super::watches::Watch;
use super::{Assignment, Lit, Reason, Solver};

impl Solver {
    /// Assigns the last literal of each clause whose others are false. Returns false on a conflict.
    /// The caller must then [learn](Solver::learn) from it, or take its [core](Solver::core).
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
        // This is the hottest loop of the search. Local copies let the compiler keep these in
        // registers.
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
            // The list is compacted as it is read: `list[..kept]` has the watches that stay.
            let mut kept = 0;
            let mut at = 0;
            while let Some(&watch) = list.get(at) {
                at += 1;
                list[kept] = watch;
                kept += 1;
                // A true blocker satisfies the clause, which then need not be read. In a binary
                // clause the blocker is the whole rest of the clause.
                let mut implied = watch.blocker;
                let mut value = values[implied.index()];
                if value > 0 {
                    continue;
                }
                let mut reason = Reason::binary(falsified);
                if watch.clause != Watch::BINARY {
                    steps += 2;
                    let (literals, cursor) = arena.open(watch.clause);
                    // One of the first two is `falsified`, so XOR gives the other without a branch.
                    implied = Lit(literals[0].0 ^ literals[1].0 ^ falsified.0);
                    value = values[implied.index()];
                    list[kept - 1].blocker = implied;
                    if value > 0 {
                        continue;
                    }
                    // If another literal is not false, the watch moves to it.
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
                // All the literals but `implied` are false. If it is false too, this is a conflict.
                if value < 0 {
                    conflict.clear();
                    match reason.long() {
                        Some(clause) => conflict.extend_from_slice(arena.literals(clause)),
                        None => conflict.extend([implied, falsified]),
                    }
                    // The watches that were not reached stay on the list.
                    list.copy_within(at.., kept);
                    kept += list.len() - at;
                    consistent = false;
                    break;
                }
                // This is `Solver::assign`, on the local copies.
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
