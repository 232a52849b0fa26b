//! Which literal the loop decides next. It takes the first that there is of:
//!
//! 1. the query's splits;
//! 2. the best by score, while scores have their turn;
//! 3. an option for the agenda's next choice;
//! 4. a comparison that a lemma leaves open;
//! 5. a literal that lets the world be its own successor;
//! 6. an optional literal. If the query has no modality, these come before step 3.

use super::Query;
use crate::context::Context;
use crate::layer::Layer;
use crate::sat::Lit;
use crate::settings::Optimisation;
use crate::terms::{Op, Term};

/// After this many conflicts, a query takes on no more optional literals.
const CONFLICTS_FOR_OPTIONAL: u64 = 4;
/// It also stops after this many false ones in a row, or a wide world would take quadratic time.
const MOST_MISSES: usize = 32;
/// After this many conflicts, a world no longer tries to be its own successor.
const CONFLICTS_FOR_LOOPS: u64 = 256;
/// It tries that for at most this many literals, as it is sketched again for each that fails.
const MOST_WITNESSES: usize = 256;
/// Choices are made dormant only if there are this many. Fewer are decided about as quickly.
const FEWEST_DORMANT: usize = 200;

impl Layer {
    /// The literal to decide next, or `None` if the query is met.
    #[inline]
    pub(super) fn decision(&mut self, query: Query) -> Option<Lit> {
        let Layer {
            solver,
            agenda,
            atoms,
            ..
        } = self;
        let cursors = &mut self.state.cursors;
        while let Some(&split) = query.splits.get(cursors.splits) {
            let Some(holds) = solver.value(split) else {
                return Some(split);
            };
            agenda.need(atoms, &[split ^ !holds]);
            cursors.splits += 1;
        }
        if self.strategy.by_scores
            && let Some(best) = solver.best_scored()
        {
            return Some(best);
        }
        if query.is_leaf
            && let Some(optional) = self.next_optional(query)
        {
            return Some(optional);
        }
        loop {
            if let Some(required) = self.next_required() {
                return Some(required);
            }
            let needed = self.agenda.needed.len();
            let optional = self.next_optional(query);
            if optional.is_some() || self.agenda.needed.len() == needed {
                return optional;
            }
        }
    }

    /// The literal to decide next for what is needed so far, or `None` if that is met.
    #[inline]
    fn next_required(&mut self) -> Option<Lit> {
        let tries_loops =
            !self.own_witness.is_empty() && self.strategy.conflicts < CONFLICTS_FOR_LOOPS;
        let Layer {
            solver,
            agenda,
            atoms,
            ..
        } = self;
        let cursors = &mut self.state.cursors;
        loop {
            if let Some(option) = agenda.next(atoms, solver, &self.order, &self.blame) {
                return Some(option);
            }
            while let Some(&modal) = agenda
                .modal
                .get(cursors.modal)
                .filter(|_| !self.order_lemmas.is_empty())
            {
                if let Some(comparison) = self.order_lemmas.open_comparison(modal, atoms, solver) {
                    return Some(comparison);
                }
                cursors.modal += 1;
            }
            if !tries_loops || cursors.witnesses >= MOST_WITNESSES {
                return None;
            }
            let modal = agenda.modal.get(cursors.loops)?;
            if let Some(&witness) = self.own_witness.get(modal) {
                let Some(holds) = solver.value(witness) else {
                    return Some(witness);
                };
                if holds && !agenda.is_needed(witness) {
                    cursors.witnesses += 1;
                    agenda.need(atoms, &[witness]);
                }
            }
            cursors.loops += 1;
        }
    }

    /// The next optional literal to decide. Those before it that are true are now needed.
    #[inline]
    fn next_optional(&mut self, query: Query) -> Option<Lit> {
        let cursors = &mut self.state.cursors;
        while self.strategy.conflicts < CONFLICTS_FOR_OPTIONAL && cursors.misses < MOST_MISSES {
            let &optional = query.optional.get(cursors.optional)?;
            let is_false = |&unit: &Lit| self.solver.value(unit) == Some(false);
            match self.solver.value(optional) {
                // Its clauses may be one-way, and then nothing has made it false.
                None if self.atoms.units(optional).iter().any(is_false) => cursors.misses += 1,
                None => return Some(optional),
                Some(true) => {
                    self.agenda.need(&self.atoms, &[optional]);
                    cursors.misses = 0;
                }
                Some(false) => cursors.misses += 1,
            }
            cursors.optional += 1;
        }
        None
    }

    /// If the agenda has many choices from `from` on, makes dormant those that can be.
    pub(super) fn put_to_sleep(&mut self, cx: &Context, from: usize) {
        let count = self.agenda.choices().len() - from;
        if count < cx.tuning.threshold(FEWEST_DORMANT, 2) || !cx.has(Optimisation::Dormancy) {
            return;
        }
        let denies_variable = |lit: Lit| {
            let atom = self.atoms.get(lit);
            let is_variable = matches!(cx.terms.op(atom.term), Op::Bit(_));
            !lit.is_positive() && is_variable && self.atoms.is_free(lit) && atom.point == Term::ZERO
        };
        self.agenda
            .put_to_sleep(from, &self.atoms, &self.solver, denies_variable);
    }
}
