//! A conflict-driven clause-learning (CDCL) SAT solver, as parts for a caller to drive.
//!
//! It propagates, learns from conflicts, scores variables and keeps its clauses few. It makes no
//! decisions and has no main loop: `layer::solve` is that loop, and joins the solver with the order
//! among degrees. Clauses and variables can be added at any time, and the trail is kept as far as
//! it can be.

mod analyse;
mod arena;
mod propagate;
mod reduce;
mod scores;
mod watches;

use std::ops::{BitXor, Not};

pub use arena::Origin;
use arena::{Arena, ClauseId};
use scores::Scores;
use watches::{Watch, Watches};

/// A variable or its negation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Lit(u32);

impl Lit {
    /// The first variable, which is true in every solver.
    pub const TRUE: Lit = Lit(0);
    pub const FALSE: Lit = Lit(1);

    pub fn positive(variable: usize) -> Lit {
        Lit((variable as u32) << 1)
    }

    pub fn constant(value: bool) -> Lit {
        Lit::TRUE ^ !value
    }

    #[inline]
    pub fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// Its place in a table with an entry for each literal.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn is_constant(self) -> bool {
        self.variable() == 0
    }
}

/// A literal's entry in a table that is 0 wherever it has not been set.
#[inline]
pub fn slot(table: &mut Vec<u32>, lit: Lit) -> &mut u32 {
    if table.len() <= lit.index() {
        table.resize(lit.index() + 1, 0);
    }
    &mut table[lit.index()]
}

impl Not for Lit {
    type Output = Lit;

    #[inline]
    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

/// Negates the literal if the operand is true.
impl BitXor<bool> for Lit {
    type Output = Lit;

    #[inline]
    fn bitxor(self, negate: bool) -> Lit {
        Lit(self.0 ^ u32::from(negate))
    }
}

/// Why a literal is true: it was decided, or a clause had no other literal left.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Reason(u32);

impl Reason {
    const DECISION: Reason = Reason(u32::MAX);
    /// Marks a clause of two literals, whose other literal is in the remaining bits.
    const BINARY: u32 = 1 << 31;

    fn binary(other: Lit) -> Reason {
        Reason(other.0 | Reason::BINARY)
    }

    /// The clause, if it has more than two literals.
    fn long(self) -> Option<ClauseId> {
        (self.0 & Reason::BINARY == 0).then_some(self.0)
    }

    /// The false literal of a clause of two.
    fn other(self) -> Lit {
        Lit(self.0 & !Reason::BINARY)
    }
}

#[derive(Clone, Copy)]
struct Assignment {
    level: u32,
    reason: Reason,
}

pub struct Solver {
    /// For each literal: 1 if it is true, -1 if it is false, and else 0.
    values: Vec<i8>,
    /// For each variable that has a value.
    assignments: Vec<Assignment>,
    /// The true literals in order, in the first `assigned` places. It has a place for every
    /// variable.
    trail: Vec<Lit>,
    assigned: usize,
    /// How much of the trail has been propagated.
    propagated: usize,
    /// Where on the trail each level above 0 starts.
    levels: Vec<u32>,
    arena: Arena,
    watches: Watches,
    scores: Scores,
    analysis: analyse::Scratch,
    schedule: reduce::Schedule,
    /// The false clause that was found last.
    conflict: Vec<Lit>,
    /// Whether the clauses contradict each other.
    inconsistent: bool,
    /// Steps of a few nanoseconds each, since the caller last took them.
    pub steps: usize,
    /// A buffer for the clause that is being added.
    adding: Vec<Lit>,
}

impl Solver {
    /// Learnt clauses are first thinned out after `patience` conflicts.
    pub fn new(patience: usize) -> Solver {
        let mut solver = Solver {
            values: Vec::new(),
            assignments: Vec::new(),
            trail: Vec::new(),
            assigned: 0,
            propagated: 0,
            levels: Vec::new(),
            arena: Arena::default(),
            watches: Watches::default(),
            scores: Scores::default(),
            analysis: analyse::Scratch::default(),
            schedule: reduce::Schedule::new(patience),
            conflict: Vec::new(),
            inconsistent: false,
            steps: 0,
            adding: Vec::new(),
        };
        solver.add_variable();
        solver.assign(Lit::TRUE, Reason::DECISION);
        solver
    }

    pub fn add_variable(&mut self) -> Lit {
        self.values.extend([0, 0]);
        self.assignments.push(Assignment {
            level: 0,
            reason: Reason::DECISION,
        });
        self.trail.push(Lit::TRUE);
        self.watches.add_variable();
        Lit::positive(self.assignments.len() - 1)
    }

    /// The memory in use.
    pub fn bytes(&self) -> usize {
        /// A variable's entries in the tables of this struct.
        const PER_VARIABLE: usize = 2 + size_of::<Assignment>() + size_of::<Lit>() + 1;
        self.assignments.len() * PER_VARIABLE
            + self.arena.bytes()
            + self.watches.bytes()
            + self.scores.bytes()
    }

    /// The part of [`Solver::bytes`] that forgetting clauses could free.
    pub fn forgettable_bytes(&self) -> usize {
        self.arena.forgettable_bytes()
    }

    #[inline]
    pub fn value(&self, lit: Lit) -> Option<bool> {
        let value = self.values[lit.index()];
        (value != 0).then_some(value > 0)
    }

    /// How many levels are open.
    #[inline]
    pub fn level(&self) -> usize {
        self.levels.len()
    }

    /// The true literals, in the order of their assignment.
    pub fn trail(&self) -> &[Lit] {
        &self.trail[..self.assigned]
    }

    pub fn is_inconsistent(&self) -> bool {
        self.inconsistent
    }

    /// Opens a level. All that is on the trail must have been propagated.
    #[inline]
    pub fn open_level(&mut self) {
        debug_assert_eq!(self.propagated, self.assigned);
        self.levels.push(self.assigned as u32);
    }

    /// Makes an unassigned literal true without a reason. A level may have several such literals,
    /// as assumptions. A conflict on that level can give a [core](Solver::core), but no learnt
    /// clause.
    #[inline]
    pub fn decide(&mut self, lit: Lit) {
        debug_assert!(self.level() > 0);
        self.assign(lit, Reason::DECISION);
    }

    #[inline]
    fn assign(&mut self, lit: Lit, reason: Reason) {
        debug_assert_eq!(self.value(lit), None);
        self.values[lit.index()] = 1;
        self.values[(!lit).index()] = -1;
        self.assignments[lit.variable()] = Assignment {
            level: self.levels.len() as u32,
            reason,
        };
        self.trail[self.assigned] = lit;
        self.assigned += 1;
    }

    /// Takes back all levels above `level`.
    #[inline]
    pub fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.levels.get(level) else {
            return;
        };
        let undone = &self.trail[start as usize..self.assigned];
        for &lit in undone {
            self.values[lit.index() & !1..][..2].fill(0);
        }
        self.scores.unassign(undone, level);
        self.assigned = start as usize;
        self.propagated = self.assigned;
        self.levels.truncate(level);
    }

    /// Adds a clause at any level. If the trail makes it unit or false, this backtracks as little
    /// as it can, and assigns the literal that is left. `number` is what the certificate calls the
    /// clause.
    pub fn add_clause(
        &mut self,
        literals: impl IntoIterator<Item = Lit>,
        origin: Origin,
        number: u32,
    ) {
        let mut clause = std::mem::take(&mut self.adding);
        clause.clear();
        clause.extend(literals);
        self.steps += 4 + clause.len();
        if self.normalise(&mut clause) {
            self.watch_best(&mut clause);
            self.insert(&clause, origin, number);
        }
        self.adding = clause;
    }

    /// Adds the clause that `cause` implies `effect`, but may propagate it in that direction alone.
    /// No conflict is missed by that, and `effect` becomes false at no cost.
    pub fn add_one_way(&mut self, cause: Lit, effect: Lit) {
        if self.value(cause).is_some() || cause.variable() == effect.variable() {
            return self.add_clause([!cause, effect], Origin::Definition, 0);
        }
        self.steps += 4;
        let watch = Watch {
            blocker: effect,
            clause: Watch::BINARY,
        };
        self.watches.push(!cause, watch);
    }

    /// Drops repeats, and literals that are false at level 0. Returns false if the clause is a
    /// tautology, or is true at level 0.
    fn normalise(&self, clause: &mut Vec<Lit>) -> bool {
        let is_fixed = |lit: Lit| self.values[lit.index()] > 0 && self.level_of(lit) == 0;
        if clause.iter().any(|&lit| is_fixed(lit)) {
            return false;
        }
        clause.retain(|&lit| !is_fixed(!lit));
        clause.sort_unstable();
        clause.dedup();
        clause.windows(2).all(|pair| pair[0] != !pair[1])
    }

    /// Moves to the front the two best literals to watch: those that are not false, or else became
    /// false last.
    fn watch_best(&self, clause: &mut [Lit]) {
        let rank = |lit: Lit| {
            if self.values[lit.index()] < 0 {
                self.level_of(lit)
            } else {
                usize::MAX
            }
        };
        for first in 0..clause.len().min(2) {
            if rank(clause[first]) == usize::MAX {
                continue;
            }
            let best = (first..clause.len()).max_by_key(|&at| rank(clause[at]));
            clause.swap(first, best.unwrap_or(first));
        }
    }

    /// Adds a clause whose two best literals come first.
    fn insert(&mut self, clause: &[Lit], origin: Origin, number: u32) {
        let (first, second) = match *clause {
            [] => return self.inconsistent = true,
            [only] => {
                self.backtrack(0);
                return self.assign(only, Reason::DECISION);
            }
            [first, second, ..] => (first, second),
        };
        let reason = self.attach(clause, origin, number);
        if self.value(second) != Some(false) {
            return;
        }
        let level = self.level_of(second);
        match self.value(first) {
            Some(true) if self.level_of(first) <= level => {}
            Some(false) if self.level_of(first) == level => self.backtrack(level - 1),
            _ => {
                self.backtrack(level);
                self.assign(first, reason);
            }
        }
    }

    /// Stores a clause and watches its first two literals. Returns it as a reason for the first.
    fn attach(&mut self, clause: &[Lit], origin: Origin, number: u32) -> Reason {
        let id = if clause.len() == 2 {
            Watch::BINARY
        } else {
            self.arena.push(clause, origin, number)
        };
        self.watches.push(
            clause[0],
            Watch {
                blocker: clause[1],
                clause: id,
            },
        );
        self.watches.push(
            clause[1],
            Watch {
                blocker: clause[0],
                clause: id,
            },
        );
        if clause.len() == 2 {
            Reason::binary(clause[1])
        } else {
            Reason(id)
        }
    }

    #[inline]
    fn level_of(&self, lit: Lit) -> usize {
        self.assignments[lit.variable()].level as usize
    }

    /// The unassigned variable that has had the largest part in recent conflicts, with the value
    /// that it had last. It is `None` if all that have had a part are assigned.
    pub fn best_scored(&mut self) -> Option<Lit> {
        self.scores.take_best(&self.values, self.levels.len())
    }
}
