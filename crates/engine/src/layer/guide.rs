//! The theory that the SAT solver calls: it keeps the order, and makes the decisions.
//!
//! Left to itself, the solver would assign every variable of the layer on every call, though a
//! query touches few. So the only variables that it may decide are levers, which are in no clause.
//! Each time it does, the guide propagates the literal that it wants decided. That literal implies
//! all else on its level, so conflict analysis stops there and never asks for its reason.

use batsat::{Lit, Theory, TheoryArg};
use paragodel_logic::Stop;

use super::agenda::{self, Agenda, value};
use super::atoms::{Atoms, Kind};
use super::degrees::Degrees;
use super::lemmas::Lemmas;
use super::listener::{News, Signals};
use super::order::{self, Arc, Order};
use super::sketch::Sketch;
use crate::context::Context;
use crate::proof::Scope;
use crate::settings::Optimisation;

/// How many conflicts a query has before its cycles are cut into triangles.
const CONFLICTS_BEFORE_TRIANGLES: u64 = 30;
/// After this many conflicts, a query takes on no more wishes.
const CONFLICTS_FOR_WISHES: u64 = 4;
/// How many cycles are collected before the solver returns, so that their triangles can be added.
const CYCLES_PER_PAUSE: usize = 4;

/// Why the guide made the solver return.
#[derive(Clone, Copy)]
pub enum Halt {
    /// The query is met, and the sketch says how.
    Met,
    /// There are clauses to add, or there is work to account for.
    Pause,
    Stopped(Stop),
}

struct Level {
    trail: usize,
    order: order::Mark,
    agenda: agenda::Mark,
    checked: usize,
    wished: usize,
}

/// The guide's state, which lasts between calls.
#[derive(Default)]
pub struct Guide {
    pub order: Order,
    pub agenda: Agenda,
    pub degrees: Degrees,
    /// The conflicts since the present query was first asked.
    pub conflicts: u64,
    /// Long cycles, kept to be cut into triangles.
    pub cycles: Vec<Vec<Arc>>,
    levels: Vec<Level>,
    /// How much of the solver's trail has been read.
    trail: usize,
    /// How many of the agenda's modal literals have had their lemmas checked.
    checked: usize,
    /// How many of the sketch's wishes have been looked at.
    wished: usize,
    arcs: Vec<Arc>,
    cycle: Vec<Arc>,
    clause: Vec<Lit>,
}

impl Guide {
    /// Makes ready for another solver.
    pub fn reset(&mut self) {
        self.order.clear();
        self.trail = 0;
    }
}

/// The guide, for the length of one call.
pub struct Call<'a, 'p> {
    pub cx: &'a mut Context<'p>,
    pub guide: &'a mut Guide,
    pub atoms: &'a Atoms,
    pub lemmas: &'a Lemmas,
    pub signals: &'a Signals,
    pub scope: Scope,
    pub query: &'a [Lit],
    pub sketch: &'a mut Sketch,
    /// Whether the solver decides only levers. If not, it assigns every variable by itself.
    pub steered: bool,
    /// The work at which to pause.
    pub until: u64,
    pub halt: Option<Halt>,
}

impl Call<'_, '_> {
    fn stop(&mut self, why: Halt) {
        self.halt = Some(why);
        self.signals.set_halt(true);
    }

    /// Passes on to the certificate what the solver has learnt and deleted.
    #[inline]
    pub fn read_news(&mut self) {
        let Some(mut news) = self.signals.news() else {
            return;
        };
        let News {
            learnt,
            ends,
            work,
            deleted,
        } = &mut *news;
        let mut start = 0;
        for end in ends.drain(..) {
            self.cx
                .proof
                .learn(self.scope, &learnt[std::mem::replace(&mut start, end)..end]);
            self.guide.conflicts += 1;
        }
        self.cx.work += std::mem::take(work) as u64;
        learnt.clear();
        deleted
            .drain(..)
            .for_each(|clause| self.cx.proof.forget(self.scope, clause));
    }

    /// Whether the query is assumed, and the solver has just opened a level for a decision.
    #[inline]
    fn is_on_lever(&self, solver: &TheoryArg) -> bool {
        self.guide.levels.len() > self.query.len()
            && solver
                .model()
                .last()
                .is_some_and(|&last| self.atoms.get(last).kind == Kind::Lever)
    }

    fn is_hard(&self) -> bool {
        self.guide.conflicts > self.cx.tuning.threshold(CONFLICTS_BEFORE_TRIANGLES, 0)
    }

    /// Adds the arcs of newly assigned literals. Returns false if they close a cycle.
    fn extend_order(&mut self, assigned: &[Lit]) -> Result<bool, Stop> {
        let Guide {
            order, arcs, cycle, ..
        } = &mut *self.guide;
        arcs.clear();
        arcs.extend(assigned.iter().filter_map(|&lit| {
            let atom = self.atoms.get(lit);
            let (point, term) = atom.ends.filter(|&(_, term)| order.is_linked(term))?;
            let (from, to) = if lit.sign() {
                (point, term)
            } else {
                (term, point)
            };
            Some(Arc {
                from,
                to,
                strict: atom.strict == lit.sign(),
                lit,
            })
        }));
        // Sorting is put off until the order of assignment has proved to be a bad one.
        let mut patience = Some(self.cx.tuning.threshold(8 * arcs.len() + order.len(), 0));
        for at in 0..arcs.len() {
            if !order.add(arcs[at], cycle) {
                return Ok(false);
            }
            let steps = std::mem::take(&mut order.steps);
            self.cx.spend(1 + steps)?;
            if patience.is_some_and(|left| left < steps) {
                order::sort_upwards(&mut arcs[at + 1..], order.len());
            }
            patience = patience.and_then(|left| left.checked_sub(steps));
        }
        Ok(true)
    }

    /// Makes a conflict of the cycle just found.
    fn reject_cycle(&mut self, solver: &mut TheoryArg) {
        let guide = &mut *self.guide;
        self.cx.stats.cycles += 1;
        guide.clause.clear();
        guide.clause.extend(guide.cycle.iter().map(|arc| arc.lit));
        self.cx.proof.cycle(self.scope, &guide.clause, true);
        guide.clause.iter_mut().for_each(|lit| *lit = !*lit);
        solver.raise_conflict(&guide.clause, false);
        if guide.cycle.len() > 2 && self.cx.has(Optimisation::Triangles) && self.is_hard() {
            self.guide.cycles.push(self.guide.cycle.clone());
        }
    }

    fn decide(&mut self, solver: &mut TheoryArg) {
        if let Some(lit) = self.decision(solver) {
            self.cx.stats.decisions += 1;
            solver.propagate(lit);
        } else {
            self.sketch.draw(self.cx, self.atoms, self.guide);
            self.stop(Halt::Met);
        }
    }

    /// The literal to decide next, or `None` if the query is met.
    fn decision(&mut self, solver: &TheoryArg) -> Option<Lit> {
        let guide = &mut *self.guide;
        if guide.agenda.needed.is_empty() {
            guide.agenda.need(self.atoms, self.query);
        }
        if let Some(lit) = guide.agenda.next(self.atoms, solver) {
            return Some(lit);
        }
        while let Some(&modal) = guide.agenda.modal.get(guide.checked) {
            if let Some(lit) = self.lemmas.open_order_literal(modal, self.atoms, solver) {
                return Some(lit);
            }
            guide.checked += 1;
        }
        while let Some(&wish) = self
            .sketch
            .wishes
            .get(guide.wished)
            .filter(|_| guide.conflicts < CONFLICTS_FOR_WISHES)
        {
            match value(solver, wish) {
                None => return Some(wish),
                Some(true) => guide.agenda.need(self.atoms, &[wish]),
                Some(false) => {}
            }
            guide.wished += 1;
            if let Some(lit) = guide.agenda.next(self.atoms, solver) {
                return Some(lit);
            }
        }
        None
    }
}

impl Theory for Call<'_, '_> {
    #[inline]
    fn partial_check(&mut self, solver: &mut TheoryArg) {
        self.read_news();
        let from = std::mem::replace(&mut self.guide.trail, solver.model().len());
        if !self.guide.order.is_unused() {
            match self.extend_order(&solver.model()[from..]) {
                Ok(true) => {}
                Ok(false) => return self.reject_cycle(solver),
                Err(stop) => return self.stop(Halt::Stopped(stop)),
            }
        }
        self.cx.work += (self.guide.trail - from) as u64;
        if self.steered && !self.is_on_lever(solver) || self.halt.is_some() {
            return;
        }
        if let Err(stop) = self.cx.spend(4) {
            return self.stop(Halt::Stopped(stop));
        }
        if self.cx.work > self.until
            || self.guide.cycles.len() >= self.cx.tuning.threshold(CYCLES_PER_PAUSE, 1)
        {
            return self.stop(Halt::Pause);
        }
        if self.steered {
            self.decide(solver);
        }
    }

    /// A steered solver gets here only if its levers have run out, which the layer sees and mends.
    fn final_check(&mut self, solver: &mut TheoryArg) {
        if !self.steered && self.halt.is_none() {
            self.decide(solver);
        }
    }

    #[inline]
    fn create_level(&mut self) {
        let guide = &mut *self.guide;
        let order = guide.order.mark();
        let agenda = guide.agenda.mark();
        guide.levels.push(Level {
            trail: guide.trail,
            order,
            agenda,
            checked: guide.checked,
            wished: guide.wished,
        });
    }

    fn pop_levels(&mut self, count: usize) {
        let guide = &mut *self.guide;
        let kept = guide.levels.len() - count;
        let level = &guide.levels[kept];
        guide.order.restore(level.order);
        guide.agenda.restore(level.agenda);
        guide.trail = level.trail;
        guide.checked = level.checked;
        guide.wished = level.wished;
        guide.levels.truncate(kept);
    }

    fn n_levels(&self) -> usize {
        self.guide.levels.len()
    }

    fn explain_propagation(&mut self, _: Lit) -> &[Lit] {
        unreachable!("the guide propagates only what stands for a decision")
    }
}
