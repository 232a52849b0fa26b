//! What a conflict shows: a clause to learn, or which assumptions cannot all hold.
//!
//! Both follow from the solver's clauses by unit propagation, which is how a certificate's checker
//! confirms them.

use super::{Lit, Origin, Reason, Solver};

/// How deep the reasons of a literal are followed, to show that a learnt clause can do without it.
const DEEPEST_MINIMISATION: usize = 64;
/// A clause with at most this glue is spared for two reductions after each use, and others for one.
const USEFUL_GLUE: u32 = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Unseen,
    /// The literal is in the clause, or follows from those that are.
    Seen,
    /// Minimisation has found that it does not follow from the clause's literals.
    NotImplied,
}

/// Tables that are clean between two conflicts.
#[derive(Default)]
pub struct Scratch {
    /// By variable.
    visits: Vec<Visit>,
    marked: Vec<Lit>,
    /// By level: whether the learnt clause has a literal of it.
    levels: Vec<bool>,
    learnt: Vec<Lit>,
}

impl Scratch {
    #[inline]
    fn mark(&mut self, lit: Lit, visit: Visit) {
        self.visits[lit.variable()] = visit;
        self.marked.push(lit);
    }

    fn clean(&mut self) {
        for lit in self.marked.drain(..) {
            self.visits[lit.variable()] = Visit::Unseen;
        }
    }
}

impl Solver {
    /// Takes a clause that is false, and has a literal of the present level, as the conflict.
    pub fn set_conflict(&mut self, clause: impl Iterator<Item = Lit>) {
        self.conflict.clear();
        self.conflict.extend(clause);
        debug_assert!(
            self.conflict
                .iter()
                .all(|&lit| self.value(lit) == Some(false))
        );
    }

    /// Learns the clause of the conflict's first unique implication point, and goes back to the
    /// level at which it propagates. The present level must have one decision. `record` is given
    /// the clause, and returns its number in the certificate.
    pub fn learn(&mut self, record: impl FnOnce(&[Lit]) -> u32) {
        self.analysis
            .visits
            .resize(self.assignments.len(), Visit::Unseen);
        let mut clause = std::mem::take(&mut self.analysis.learnt);
        self.resolve_conflict(&mut clause);
        let glue = self.minimise(&mut clause);
        self.steps += 40 + 4 * self.analysis.marked.len();
        self.analysis.clean();
        self.scores.decay();
        self.schedule.count_conflict();
        let number = record(&clause);
        let latest = (1..clause.len()).max_by_key(|&at| self.level_of(clause[at]));
        match latest {
            None => {
                self.backtrack(0);
                self.assign(clause[0], Reason::DECISION);
            }
            Some(latest) => {
                clause.swap(1, latest);
                self.backtrack(self.level_of(clause[1]));
                let reason = self.attach(&clause, Origin::Learnt(glue), number);
                self.assign(clause[0], reason);
            }
        }
        self.analysis.learnt = clause;
    }

    /// Resolves the conflict with reasons until one literal of the present level is left, which
    /// comes first in `clause`.
    fn resolve_conflict(&mut self, clause: &mut Vec<Lit>) {
        let Solver {
            analysis,
            assignments,
            scores,
            arena,
            trail,
            ..
        } = self;
        let present = self.levels.len() as u32;
        clause.clear();
        clause.push(Lit::FALSE);
        let mut unresolved = 0;
        let mut at = self.assigned;
        let mut other;
        let mut reason = &self.conflict[..];
        loop {
            for &lit in reason {
                let level = assignments[lit.variable()].level;
                if level > 0 && analysis.visits[lit.variable()] == Visit::Unseen {
                    analysis.mark(lit, Visit::Seen);
                    scores.bump(!lit);
                    if level == present {
                        unresolved += 1
                    } else {
                        clause.push(lit)
                    }
                }
            }
            let is_seen = |lit: &Lit| analysis.visits[lit.variable()] == Visit::Seen;
            at = trail[..at]
                .iter()
                .rposition(is_seen)
                .expect("the level has a part in its conflict");
            unresolved -= 1;
            if unresolved == 0 {
                clause[0] = !trail[at];
                return;
            }
            let why = assignments[trail[at].variable()].reason;
            debug_assert!(why != Reason::DECISION, "the level has one decision");
            other = [why.other()];
            reason = match why.long() {
                None => &other,
                Some(id) => {
                    let is_useful =
                        matches!(arena.origin(id), Some(Origin::Learnt(..=USEFUL_GLUE)));
                    arena.spare(id, 1 + u32::from(is_useful));
                    arena.literals(id)
                }
            };
        }
    }

    /// Drops the literals that the others imply (Sörensson and Biere, 2009), and returns the glue.
    fn minimise(&mut self, clause: &mut Vec<Lit>) -> u32 {
        let mut analysis = std::mem::take(&mut self.analysis);
        analysis
            .levels
            .resize(analysis.levels.len().max(self.level()), false);
        let mut glue = 0;
        for &lit in &clause[1..] {
            glue += u32::from(!std::mem::replace(
                &mut analysis.levels[self.level_of(lit)],
                true,
            ));
        }
        let first = clause[0];
        clause.retain(|&lit| lit == first || !self.is_implied(&mut analysis, lit, 0));
        // A level's first literal is implied by no others, so each level is still in the clause.
        clause[1..]
            .iter()
            .for_each(|&lit| analysis.levels[self.level_of(lit)] = false);
        self.analysis = analysis;
        glue
    }

    /// Whether a false literal is false because of literals that are marked as seen.
    fn is_implied(&self, analysis: &mut Scratch, lit: Lit, depth: usize) -> bool {
        let reason = self.assignments[lit.variable()].reason;
        if reason == Reason::DECISION || depth > DEEPEST_MINIMISATION {
            return false;
        }
        let other = [reason.other()];
        let causes = reason
            .long()
            .map_or(&other[..], |id| self.arena.literals(id));
        causes.iter().all(|&cause| {
            let level = self.level_of(cause);
            match analysis.visits[cause.variable()] {
                _ if level == 0 || cause == !lit => true,
                Visit::Seen => true,
                Visit::NotImplied => false,
                Visit::Unseen => {
                    let implied =
                        analysis.levels[level] && self.is_implied(analysis, cause, depth + 1);
                    analysis.mark(
                        cause,
                        if implied {
                            Visit::Seen
                        } else {
                            Visit::NotImplied
                        },
                    );
                    implied
                }
            }
        })
    }

    /// Adds to `core` the decisions that led to the conflict. With none, the clauses contradict
    /// each other.
    pub fn core(&mut self, core: &mut Vec<Lit>) {
        self.analysis
            .visits
            .resize(self.assignments.len(), Visit::Unseen);
        let mut pending = std::mem::take(&mut self.conflict);
        while let Some(lit) = pending.pop() {
            if self.level_of(lit) == 0 || self.analysis.visits[lit.variable()] == Visit::Seen {
                continue;
            }
            self.analysis.mark(lit, Visit::Seen);
            let reason = self.assignments[lit.variable()].reason;
            match reason.long() {
                Some(id) => pending.extend_from_slice(self.arena.literals(id)),
                None if reason == Reason::DECISION => core.push(!lit),
                None => pending.push(reason.other()),
            }
        }
        self.steps += 2 * self.analysis.marked.len();
        self.analysis.clean();
        self.conflict = pending;
        self.inconsistent |= core.is_empty();
    }
}
