//! Clauses, and unit propagation with two watched literals.
//!
//! Invariant: between calls, the trail holds just what the clauses imply by propagation alone.

use std::ops::Not;

/// A variable or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lit(u32);

pub const TRUE: Lit = Lit(0);
pub const FALSE: Lit = Lit(1);

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// A literal of the clause. While it is true, the clause need not be read.
    blocker: Lit,
}

/// In a longer clause, a search for a watch goes on from the last, so that all take linear time.
const LONG: usize = 256;

#[derive(Default)]
struct Clause {
    /// The first two are watched. A forgotten clause has none.
    literals: Box<[Lit]>,
    /// Where among the others the last search for a watch ended.
    cursor: usize,
}

pub struct Clauses {
    clauses: Vec<Clause>,
    /// How many literals have been added in all.
    literals: usize,
    watches: Vec<Vec<Watch>>,
    is_true: Vec<bool>,
    trail: Vec<Lit>,
    /// Whether the clauses contradict each other, as they may if the premises have no model.
    contradictory: bool,
}

impl Clauses {
    pub fn new() -> Clauses {
        Clauses {
            clauses: Vec::new(),
            literals: 0,
            watches: vec![Vec::new(); 2],
            is_true: vec![true, false],
            trail: Vec::new(),
            contradictory: false,
        }
    }

    pub fn new_variable(&mut self) -> Lit {
        self.is_true.extend([false, false]);
        self.watches.extend([Vec::new(), Vec::new()]);
        Lit(self.is_true.len() as u32 - 2)
    }

    /// How many variables and literals have been made.
    pub fn size(&self) -> (usize, usize) {
        (self.is_true.len() / 2, self.literals)
    }

    fn holds(&self, lit: Lit) -> bool {
        self.is_true[lit.0 as usize]
    }

    /// Adds a clause that the caller has shown to hold in every situation, and returns its place.
    pub fn add(&mut self, mut clause: Vec<Lit>) -> usize {
        let place = self.clauses.len();
        self.clauses.push(Clause::default());
        self.literals += clause.len();
        clause.retain(|&lit| !self.holds(!lit));
        clause.sort_unstable();
        clause.dedup();
        match clause[..] {
            _ if clause.iter().any(|&lit| self.holds(lit)) => {}
            [first, second, ..] => {
                self.watches[first.0 as usize].push(Watch {
                    clause: place as u32,
                    blocker: second,
                });
                self.watches[second.0 as usize].push(Watch {
                    clause: place as u32,
                    blocker: first,
                });
                self.clauses[place].literals = clause.into();
            }
            _ => self.contradictory |= clause.is_empty() || !self.assume(&clause),
        }
        place
    }

    pub fn forget(&mut self, place: usize) {
        self.clauses[place] = Clause::default();
    }

    /// Whether unit propagation shows that these literals cannot all hold.
    pub fn refutes(&mut self, assumptions: &[Lit]) -> bool {
        self.under(assumptions, |_| false)
    }

    /// Whether unit propagation refutes the assumptions, or else `test` succeeds while they stand.
    pub fn under(&mut self, assumptions: &[Lit], test: impl FnOnce(&mut Clauses) -> bool) -> bool {
        let start = self.trail.len();
        let succeeds = self.contradictory || !self.assume(assumptions) || test(self);
        self.trail
            .drain(start..)
            .for_each(|lit| self.is_true[lit.0 as usize] = false);
        succeeds
    }

    /// Makes the literals true and propagates. Returns false on a conflict.
    fn assume(&mut self, literals: &[Lit]) -> bool {
        let mut next = self.trail.len();
        if !literals.iter().all(|&lit| self.assign(lit)) {
            return false;
        }
        while let Some(&lit) = self.trail.get(next) {
            next += 1;
            let mut watches = std::mem::take(&mut self.watches[(!lit).0 as usize]);
            let mut consistent = true;
            watches.retain_mut(|watch| {
                !consistent || self.holds(watch.blocker) || self.visit(watch, !lit, &mut consistent)
            });
            self.watches[(!lit).0 as usize] = watches;
            if !consistent {
                return false;
            }
        }
        true
    }

    fn assign(&mut self, lit: Lit) -> bool {
        if !self.holds(lit) && !self.holds(!lit) {
            self.is_true[lit.0 as usize] = true;
            self.trail.push(lit);
        }
        self.holds(lit)
    }

    /// Looks at a clause whose watched literal has become false. Returns whether the watch stays.
    #[inline]
    fn visit(&mut self, watch: &mut Watch, falsified: Lit, consistent: &mut bool) -> bool {
        let Clause { literals, cursor } = &mut self.clauses[watch.clause as usize];
        let [first, second, rest @ ..] = &mut **literals else {
            return false;
        };
        if *first == falsified {
            std::mem::swap(first, second);
        }
        watch.blocker = *first;
        if self.is_true[first.0 as usize] {
            return true;
        }
        let is_open = |lit: &Lit| !self.is_true[(!*lit).0 as usize];
        let later = rest[*cursor..]
            .iter()
            .position(is_open)
            .map(|at| *cursor + at);
        if let Some(open) = later.or_else(|| rest[..*cursor].iter().position(is_open)) {
            *cursor = if rest.len() > LONG { open } else { 0 };
            std::mem::swap(second, &mut rest[open]);
            self.watches[second.0 as usize].push(*watch);
            return false;
        }
        *consistent = self.assign(watch.blocker);
        true
    }
}
