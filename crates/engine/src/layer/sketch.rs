//! A world that meets a query, provided that it gets the successors it asks for.

use batsat::Lit;

use super::atoms::{Atoms, Kind};
use super::degrees::{Height, TOP};
use super::guide::Guide;
use super::order::Node;
use crate::context::Context;
use crate::settings::Optimisation;
use crate::terms::{Op, Term};

#[derive(Default)]
pub struct Sketch {
    /// Whether to fill in `values`.
    pub wants_values: bool,
    /// Literals to make true as well where that comes easily. None of them speaks of successors.
    pub wishes: Vec<Lit>,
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
    /// Copies out what the guide has found, before the solver takes its assignment back.
    pub fn draw(&mut self, cx: &mut Context, atoms: &Atoms, guide: &mut Guide) {
        let Guide {
            order,
            agenda,
            degrees,
            ..
        } = guide;
        cx.work += agenda.needed.len() as u64;
        self.needed.clone_from(&agenda.needed);
        self.lowers.clear();
        self.uppers.clear();
        if !order.is_unused() {
            for &lit in agenda.modal.iter().filter(|_| cx.has(Optimisation::Raise)) {
                let point = atoms.get(lit).point;
                if !point.is_constant() {
                    if lit.sign() {
                        &mut self.lowers
                    } else {
                        &mut self.uppers
                    }
                    .push(order.node(point));
                }
            }
            degrees.choose(order, &self.lowers, &self.uppers);
        }
        let mut height = |point: Term| match point {
            Term::ZERO => 0,
            Term::ONE => TOP,
            _ => {
                let node = order.node(point);
                degrees.get(order, node)
            }
        };
        self.modal.clear();
        self.modal.extend(
            agenda
                .modal
                .iter()
                .map(|&lit| (lit, height(atoms.get(lit).point))),
        );
        self.values.clear();
        for &lit in agenda.needed.iter().filter(|_| self.wants_values) {
            let atom = atoms.get(lit);
            // An atom that only the constants bear on has no node, and needs no height.
            if atom.kind == Kind::Order || atom.ends.is_some() {
                let sides = [atom.point, atom.term].into_iter();
                let points = sides.filter(|&side| !side.is_constant() && cx.terms.is_point(side));
                let placed = points.map(|point| (point, height(point)));
                let says_something = |&(point, height): &(Term, Height)| {
                    height > 0 || !matches!(cx.terms.op(point), Op::Var(..))
                };
                self.values.extend(placed.filter(says_something));
            } else if lit.sign()
                && atom.point == Term::ZERO
                && matches!(cx.terms.op(atom.term), Op::Var(..))
            {
                self.values.push((atom.term, TOP));
            }
        }
    }
}
