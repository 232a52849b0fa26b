//! The loop that answers a query: propagate, keep the order acyclic, learn, and decide.
//!
//! A query touches few of a layer's variables, so the loop does not assign them all. It decides
//! only what the agenda needs, and stops once that is met. Level 1 of the solver holds the part of
//! the query that sibling worlds share, and level 2 the rest, so what they share is propagated once.

mod decide;

use paragodel_logic::Stop;

use super::order::{self, Arc};
use super::sketch::{MET_HERE, Sketch};
use super::strategy::Strategy;
use super::{Layer, agenda};
use crate::context::Context;
use crate::sat::{Lit, Origin};
use crate::settings::Optimisation;

/// The levels that hold a query's literals.
const QUERY_LEVELS: usize = 2;
/// How many conflicts a query has before its cycles are cut into triangles.
const CONFLICTS_BEFORE_TRIANGLES: u64 = 30;
/// Arcs are added in the order of the trail. If that costs over this many steps for each, the rest
/// are sorted first.
const STEPS_BEFORE_SORTING: usize = 8;

/// What a world is asked to meet. All its literals are defined.
#[derive(Clone, Copy, Default)]
pub struct Query<'a> {
    /// Literals that must hold, and that the next query is likely to have too.
    pub shared: &'a [Lit],
    /// The others that must hold.
    pub own: &'a [Lit],
    /// Literals that must be assigned, and needed, one way or the other. True is tried first.
    pub splits: &'a [Lit],
    /// Literals to make true as well where that comes easily. None of them speaks of successors.
    pub optional: &'a [Lit],
    /// Whether nothing in the query speaks of successors. Then the optional literals cannot lead to
    /// any, and are tried before the choices that might go against them.
    pub is_leaf: bool,
}

impl Query<'_> {
    /// The literals that must hold.
    pub fn literals(&self) -> impl Iterator<Item = Lit> + Clone {
        self.own.iter().chain(self.shared).copied()
    }
}

/// What a layer says to a query.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reply {
    /// The sketch meets it.
    Sketched,
    /// No world meets the part of it that [`Layer::core`] gives.
    Refuted,
    /// The work allowed is spent.
    Paused,
}

/// How far the loop has got in each list that it works through.
#[derive(Clone, Copy, Default)]
struct Cursors {
    /// The part of the solver's trail whose arcs are in the order.
    trail: usize,
    splits: usize,
    /// The agenda's modal literals whose lemmas have been looked at.
    modal: usize,
    /// The agenda's modal literals for which the world has tried to be its own successor.
    loops: usize,
    /// How many of those tries have added a needed literal.
    witnesses: usize,
    optional: usize,
    /// How many optional literals in a row have been false.
    misses: usize,
}

/// What to go back to when a level ends.
struct Checkpoint {
    cursors: Cursors,
    order: order::OrderCheckpoint,
    agenda: agenda::AgendaCheckpoint,
}

/// How far the loop has got. It lasts between calls, as the solver's trail does.
#[derive(Default)]
pub struct SolveState {
    /// The literals of levels 1 and 2.
    assumed: [Vec<Lit>; QUERY_LEVELS],
    /// One for each open level.
    checkpoints: Vec<Checkpoint>,
    cursors: Cursors,
    arcs: Vec<Arc>,
    /// The cycle of the last conflict, if it had one.
    cycle: Vec<Arc>,
}

impl Layer {
    /// Starts a new query. Without this call, [`Layer::solve`] resumes the last one.
    pub fn begin(&mut self, cx: &Context) {
        self.strategy = Strategy::start(cx);
        self.solver.backtrack(QUERY_LEVELS - 1);
    }

    /// Looks for a world that meets `query`, leaving successors aside, until the work is `until`.
    pub fn solve(
        &mut self,
        cx: &mut Context,
        query: Query,
        sketch: &mut Sketch,
        until: u64,
    ) -> Result<Reply, Stop> {
        cx.stats.solver_calls += 1;
        self.drop_other_assumptions(query);
        self.solver.steps += 20 + query.shared.len() / 8;
        loop {
            cx.spend(std::mem::take(&mut self.solver.steps) + 4)?;
            if self.solver.is_inconsistent() {
                self.core.clear();
                return Ok(Reply::Refuted);
            }
            self.follow_solver();
            let level = self.solver.level();
            if !self.propagate(cx)? {
                if level <= QUERY_LEVELS {
                    self.core.clear();
                    return Ok(self.refute());
                }
                self.learn(cx);
                if cx.work > until {
                    return Ok(Reply::Paused);
                }
            } else if level < QUERY_LEVELS {
                if !self.assume(cx, [query.shared, query.own][level]) {
                    return Ok(self.refute());
                }
            } else if level == QUERY_LEVELS && self.strategy.is_time_to_count() {
                let assumptions: Vec<Lit> = query.literals().collect();
                if self.refutes_by_counting(cx, &assumptions)? {
                    self.core = assumptions;
                    self.solver.add_clause(
                        self.core.iter().map(|&lit| !lit),
                        Origin::Definition,
                        0,
                    );
                    return Ok(Reply::Refuted);
                }
            } else if let Some(decision) = self.decision(query) {
                cx.stats.decisions += 1;
                self.open_level();
                self.solver.decide(decision);
            } else {
                sketch.draw(
                    cx,
                    &self.atoms,
                    &self.agenda,
                    &mut self.order,
                    &mut self.degrees,
                );
                self.mark_loops(sketch);
                return Ok(Reply::Sketched);
            }
        }
    }

    /// Marks the "some" literals that the world meets itself.
    fn mark_loops(&self, sketch: &mut Sketch) {
        for (lit, height) in sketch
            .modal
            .iter_mut()
            .filter(|_| !self.own_witness.is_empty())
        {
            if self
                .own_witness
                .get(lit)
                .is_some_and(|&witness| self.agenda.is_needed(witness))
            {
                *height = MET_HERE;
            }
        }
    }

    /// Takes back the levels that hold the literals of another query.
    fn drop_other_assumptions(&mut self, query: Query) {
        for (level, literals) in [query.shared, query.own].into_iter().enumerate() {
            let assumed = &mut self.state.assumed[level];
            if assumed[..] != *literals {
                self.solver.backtrack(level);
                assumed.clear();
                assumed.extend_from_slice(literals);
            }
        }
    }

    /// Takes the order and the agenda back to the solver's level.
    #[inline]
    fn follow_solver(&mut self) {
        let level = self.solver.level();
        if let Some(checkpoint) = self.state.checkpoints.get(level) {
            self.order.restore(checkpoint.order);
            self.agenda.restore(checkpoint.agenda);
            self.state.cursors = checkpoint.cursors;
            self.state.checkpoints.truncate(level);
        }
    }

    #[inline]
    fn open_level(&mut self) {
        self.state.checkpoints.push(Checkpoint {
            cursors: self.state.cursors,
            order: self.order.checkpoint(),
            agenda: self.agenda.checkpoint(),
        });
        self.solver.open_level();
    }

    /// Opens a level, and assumes these literals. Returns false on a conflict. If that is because
    /// one of them was already false, it is put in the core.
    fn assume(&mut self, cx: &Context, literals: &[Lit]) -> bool {
        self.agenda.grow(self.atoms.len());
        let is_shared = self.solver.level() == 0;
        if is_shared {
            let from = self.agenda.choices().len();
            self.agenda.need(&self.atoms, &self.everywhere);
            self.put_to_sleep(cx, from);
        }
        // Waking choices before the level opens saves doing so again for each sibling query.
        self.agenda.wake(&self.solver);
        self.open_level();
        self.core.clear();
        for &lit in literals {
            match self.solver.value(lit) {
                Some(true) => {}
                Some(false) => {
                    self.core.push(lit);
                    self.solver.set_conflict([lit].into_iter());
                    return false;
                }
                None => {
                    self.solver.decide(lit);
                    if !self.solver.propagate() {
                        return false;
                    }
                }
            }
        }
        let from = self.agenda.choices().len();
        self.agenda.need(&self.atoms, literals);
        if is_shared {
            self.put_to_sleep(cx, from);
        }
        true
    }

    /// Completes the core, from a conflict that rests on assumptions alone.
    fn refute(&mut self) -> Reply {
        self.solver.core(&mut self.core);
        self.solver.backtrack(self.solver.level().saturating_sub(1));
        Reply::Refuted
    }

    /// Propagates the clauses, and adds the new arcs to the order. Returns false on a conflict.
    #[inline]
    fn propagate(&mut self, cx: &mut Context) -> Result<bool, Stop> {
        self.state.cycle.clear();
        if !self.solver.propagate() {
            return Ok(false);
        }
        let from = std::mem::replace(&mut self.state.cursors.trail, self.solver.trail().len());
        if self.order.is_unused() || self.extend_order(cx, from)? {
            return Ok(true);
        }
        let path = self.state.cycle.iter().map(|arc| arc.lit);
        cx.stats.cycles += 1;
        cx.proof.passing_cycle(self.scope, path.clone());
        self.solver.set_conflict(path.map(|lit| !lit));
        Ok(false)
    }

    /// Adds the arcs of the literals on the trail from `from` on. Returns false if they close a cycle.
    fn extend_order(&mut self, cx: &mut Context, from: usize) -> Result<bool, Stop> {
        let Layer { order, atoms, .. } = self;
        let SolveState { arcs, cycle, .. } = &mut self.state;
        arcs.clear();
        arcs.extend(self.solver.trail()[from..].iter().filter_map(|&lit| {
            let atom = atoms.get(lit);
            let (point, term) = atom.ends.filter(|&(_, term)| order.is_linked(term))?;
            let (from, to) = if lit.is_positive() {
                (point, term)
            } else {
                (term, point)
            };
            Some(Arc {
                from,
                to,
                strict: atom.strict == lit.is_positive(),
                lit,
            })
        }));
        // Sorting is put off until the order of assignment has proved to be a bad one.
        let mut patience = Some(
            cx.tuning
                .threshold(STEPS_BEFORE_SORTING * arcs.len() + order.len(), 0),
        );
        for at in 0..arcs.len() {
            if !order.add(arcs[at], cycle) {
                return Ok(false);
            }
            let steps = std::mem::take(&mut order.steps);
            cx.spend(1 + steps)?;
            if patience.is_some_and(|left| left < steps) {
                order::sort_upwards(&mut arcs[at + 1..], order.len());
            }
            patience = patience.and_then(|left| left.checked_sub(steps));
        }
        Ok(true)
    }

    /// Learns from a conflict above the query's levels.
    fn learn(&mut self, cx: &mut Context) {
        cx.stats.conflicts += 1;
        self.solver
            .learn(|clause| cx.proof.learn(self.scope, clause));
        let is_hard = self.strategy.conflicts > cx.tuning.threshold(CONFLICTS_BEFORE_TRIANGLES, 0);
        if self.state.cycle.len() > 2 && is_hard && cx.has(Optimisation::Triangles) {
            self.triangulate(cx, self.state.cycle.clone());
            self.agenda.grow(self.atoms.len());
        }
        if self.strategy.count_conflict() {
            self.solver.backtrack(QUERY_LEVELS);
        }
        self.solver.reduce_if_due(|number| cx.proof.forget(number));
    }

    /// Makes the loop look again at the lemmas of all needed literals, as there is a new one.
    pub(super) fn revisit_lemmas(&mut self) {
        self.state.cursors.modal = 0;
        for checkpoint in &mut self.state.checkpoints {
            checkpoint.cursors.modal = 0;
        }
    }
}
