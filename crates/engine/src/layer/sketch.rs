//! A *sketch*: a world that meets a query, provided that it gets the successors it asks for.

use super::agenda::Agenda;
use super::atoms::{Atoms, Kind};
use super::degrees::Degrees;
use super::order::{Node, Order};
use crate::context::Context;
use crate::sat::Lit;
use crate::settings::Optimisation;
use crate::terms::{Height, Op, TOP, Term, Terms};

/// In place of a height: the world is its own successor for this "some" literal.
pub const MET_HERE: Height = Height::MAX;

#[derive(Default)]
pub struct Sketch {
    /// Whether to fill in `values`.
    pub wants_values: bool,
    /// The literals that it makes true.
    pub needed: Vec<Lit>,
    /// Those that are modal, each with the height of its point.
    pub modal: Vec<(Lit, Height)>,
    /// The heights of the variables, frozen points and edge that matter, with repeats.
    pub values: Vec<(Term, Height)>,
    lowers: Vec<Node>,
    uppers: Vec<Node>,
}

impl Sketch {
    /// Fills in the sketch from an agenda whose choices are all met, with heights that the order
    /// allows.
    pub fn draw(
        &mut self,
        cx: &mut Context,
        atoms: &Atoms,
        agenda: &Agenda,
        order: &mut Order,
        degrees: &mut Degrees,
    ) {
        cx.work += agenda.needed.len() as u64;
        self.needed.clone_from(&agenda.needed);
        let terms = &cx.terms;
        if !order.is_unused() {
            self.lowers.clear();
            self.uppers.clear();
            for &lit in agenda.modal.iter().filter(|_| cx.has(Optimisation::Raise)) {
                let point = atoms.get(lit).point;
                if !terms.is_constant(point) {
                    let side = if lit.is_positive() {
                        &mut self.lowers
                    } else {
                        &mut self.uppers
                    };
                    side.push(order.node(terms, point));
                }
            }
            degrees.choose(order, &self.lowers, &self.uppers);
        }
        let mut height = |point: Term| {
            terms.fixed_height(point).unwrap_or_else(|| {
                let node = order.node(terms, point);
                degrees.get(order, node)
            })
        };
        self.modal.clear();
        self.modal.extend(
            agenda
                .modal
                .iter()
                .map(|&lit| (lit, height(atoms.get(lit).point))),
        );
        self.values.clear();
        if self.wants_values {
            self.list_values(terms, atoms, height);
        }
    }

    fn list_values(
        &mut self,
        terms: &Terms,
        atoms: &Atoms,
        mut height: impl FnMut(Term) -> Height,
    ) {
        for &lit in &self.needed {
            let atom = atoms.get(lit);
            // An atom that only the constants bear on has no node, and needs no height.
            if atom.kind == Kind::Order || atom.ends.is_some() {
                let sides = [atom.point, atom.term].into_iter();
                let points = sides.filter(|&side| !terms.is_constant(side) && terms.is_point(side));
                let placed = points.map(|point| (point, height(point)));
                let says_something = |&(point, height): &(Term, Height)| {
                    height > 0 || !matches!(terms.op(point), Op::Var(..))
                };
                self.values.extend(placed.filter(says_something));
            } else if lit.is_positive()
                && atom.point == Term::ZERO
                && matches!(terms.op(atom.term), Op::Bit(_))
            {
                self.values.push((atom.term, TOP));
            }
        }
    }
}
