//! Which literals a query needs, and what to decide next so that all of them are met.
//!
//! This is the justification frontier of circuit SAT solvers. The query's literals are *needed*,
//! and so are the units of a needed literal and one option of each of its choices. Other variables
//! may stay unassigned.
//!
//! Invariant: every needed literal is true, and each of `choices[..met]` has a needed option. When
//! that is all of `choices`, only [dormant](Dormant) ones are left. The query then holds in any
//! world that has the needed order and successors, and in which each unassigned two-valued variable
//! is false.

use super::atoms::{Atoms, Kind, Span};
use super::blame::Blame;
use super::dormant::Dormant;
use super::order::Order;
use crate::sat::{Lit, Solver};

/// A state to go back to.
#[derive(Clone, Copy, Default)]
pub struct AgendaCheckpoint {
    needed: u32,
    choices: u32,
    met: u32,
    dormant: u32,
    seen: u32,
    modal: u32,
}

#[derive(Default)]
pub struct Agenda {
    pub needed: Vec<Lit>,
    /// The needed literals that are modal.
    pub modal: Vec<Lit>,
    /// By literal.
    is_needed: Vec<bool>,
    /// The choices of the needed literals.
    choices: Vec<Span>,
    met: usize,
    dormant: Dormant,
    /// How much of the solver's trail has woken its dormant choices.
    seen: usize,
}

impl Agenda {
    pub fn grow(&mut self, variables: usize) {
        self.is_needed.resize(2 * variables, false);
    }

    pub fn bytes(&self) -> usize {
        let choices = size_of_val(&self.choices[..]) + self.dormant.bytes();
        size_of_val(&self.needed[..]) + self.is_needed.len() + choices
    }

    pub fn is_needed(&self, lit: Lit) -> bool {
        self.is_needed[lit.index()]
    }

    /// The choices of the needed literals, other than dormant ones.
    pub fn choices(&self) -> &[Span] {
        &self.choices
    }

    pub fn checkpoint(&self) -> AgendaCheckpoint {
        AgendaCheckpoint {
            needed: self.needed.len() as u32,
            choices: self.choices.len() as u32,
            met: self.met as u32,
            dormant: self.dormant.len() as u32,
            seen: self.seen as u32,
            modal: self.modal.len() as u32,
        }
    }

    pub fn restore(&mut self, to: AgendaCheckpoint) {
        for lit in self.needed.drain(to.needed as usize..) {
            self.is_needed[lit.index()] = false;
        }
        self.choices.truncate(to.choices as usize);
        self.modal.truncate(to.modal as usize);
        self.met = to.met as usize;
        self.dormant.truncate(to.dormant as usize);
        self.seen = to.seen as usize;
    }

    /// Marks these true literals as needed, with their units, and queues their choices.
    #[inline]
    pub fn need(&mut self, atoms: &Atoms, literals: &[Lit]) {
        let mut next = self.needed.len();
        self.add(literals);
        while let Some(&lit) = self.needed.get(next) {
            next += 1;
            if atoms.is_free(lit) {
                continue;
            }
            self.add(atoms.units(lit));
            atoms
                .choices(lit)
                .iter()
                .for_each(|&choice| self.choices.push(choice));
            if atoms.is_modal(lit) {
                self.modal.push(lit);
            }
        }
    }

    fn add(&mut self, literals: &[Lit]) {
        for &lit in literals {
            if !std::mem::replace(&mut self.is_needed[lit.index()], true) {
                self.needed.push(lit);
            }
        }
    }

    /// Looks at the choices from `from` on, none of which has been met. Each becomes dormant if it
    /// has an option that holds by default and is not yet false.
    pub fn put_to_sleep(
        &mut self,
        from: usize,
        atoms: &Atoms,
        solver: &Solver,
        holds_by_default: impl Fn(Lit) -> bool,
    ) {
        debug_assert!(from >= self.met);
        self.wake(solver);
        for choice in self.choices.split_off(from) {
            let is_default =
                |option: &&Lit| solver.value(**option) != Some(false) && holds_by_default(**option);
            match atoms.literals(choice).iter().find(is_default) {
                Some(&option) => self.dormant.push(!option, choice),
                None => self.choices.push(choice),
            }
        }
    }

    /// Takes up the dormant choices that the latest assignments wake.
    #[inline]
    pub fn wake(&mut self, solver: &Solver) {
        let trail = solver.trail();
        if self.dormant.len() > 0 {
            for &lit in &trail[self.seen..] {
                self.choices.extend(self.dormant.woken_by(lit));
            }
        }
        self.seen = trail.len();
    }

    /// Goes through the choices, meeting each with an option that is already true if that is its
    /// best. Returns the first best option that has to be decided.
    pub fn next(
        &mut self,
        atoms: &Atoms,
        solver: &Solver,
        order: &Order,
        blame: &Blame,
    ) -> Option<Lit> {
        self.wake(solver);
        while let Some(&choice) = self.choices.get(self.met) {
            let options = atoms.literals(choice);
            if !options.iter().any(|option| self.is_needed[option.index()]) {
                let best = best(atoms, solver, order, blame, options);
                if solver.value(best).is_none() {
                    return Some(best);
                }
                self.need(atoms, &[best]);
            }
            self.met += 1;
        }
        debug_assert!(
            self.needed
                .last()
                .is_none_or(|&lit| solver.value(lit) == Some(true))
        );
        None
    }
}

/// The option that adds least to the agenda. In order of preference, that is:
///
/// 1. a free option that is true;
/// 2. a free option that is unassigned, above all one that the present heights already meet;
/// 3. another true option;
/// 4. another unassigned option.
///
/// In the last two cases it takes the least blamed, and then the first.
fn best(atoms: &Atoms, solver: &Solver, order: &Order, blame: &Blame, options: &[Lit]) -> Lit {
    let mut free = None;
    let mut assigned = None;
    let mut open = None;
    for &option in options {
        match solver.value(option) {
            Some(true) if atoms.is_free(option) => return option,
            Some(true) => assigned = Some(blame.lesser(assigned, option)),
            None => {
                if !open.is_some_and(|open| atoms.is_free(open)) {
                    open = Some(blame.lesser(open, option));
                }
                if free.is_none() && atoms.is_free(option) && suits_heights(atoms, order, option) {
                    free = Some(option);
                }
            }
            Some(false) => {}
        }
    }
    let first_free = open.filter(|&open| atoms.is_free(open));
    free.or(first_free)
        .or(assigned)
        .or(open)
        .expect("propagation leaves an option of a true literal's choice")
}

/// Whether the literal is no comparison of points, or one that their present heights meet.
#[inline]
fn suits_heights(atoms: &Atoms, order: &Order, lit: Lit) -> bool {
    if order.is_unused() {
        return true;
    }
    let atom = atoms.get(lit);
    let ends = atom.ends.filter(|_| atom.kind == Kind::Order);
    ends.is_none_or(|(low, high)| (order.height(low) <= order.height(high)) == lit.is_positive())
}
