//! A layer's variables. Each compares a point with a term, and lists what it needs.
//!
//! Invariant: a literal holds in any world that meets one literal of each of its needs, its edge
//! in the order, and, if it is modal, what it asks of successors.

use batsat::{Lit, Var};
use rustc_hash::FxHashMap;

use super::order::Node;
use crate::terms::{Op, Term, Terms};

/// How a comparison is established.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// By its edge in the order, where both sides are taken as points.
    Order,
    /// By the row of the term's connective.
    Unfolded,
    /// By successors.
    Modal,
    /// By the order of the two as points, and by pinning the term to its point.
    Named,
    /// Between two compound terms: by pinning the left one, and unfolding the right against it.
    Between,
    /// No comparison: the solver decides it, and so opens a level for the guide's choice.
    Lever,
}

/// The comparison `point < term` or `point ≤ term`.
#[derive(Clone, Copy, Debug)]
pub struct Atom {
    pub kind: Kind,
    pub strict: bool,
    pub point: Term,
    pub term: Term,
    /// The nodes of the point and of the term, unless the order has no use for this atom.
    pub ends: Option<(Node, Node)>,
}

impl Atom {
    /// Whether this modal comparison, or its denial, speaks of some successor and not of every one.
    pub fn asks_for_some(&self, terms: &Terms, holds: bool) -> bool {
        matches!(terms.op(self.term), Op::Sup(_)) == holds
    }
}

/// A run of literals in the pool.
#[derive(Clone, Copy, Default)]
pub struct Span(u32, u32);

/// What a literal needs: all of its units, and one of each of its choices.
#[derive(Clone, Copy, Default)]
struct Needs {
    units: Span,
    first_choice: u32,
    choices: u32,
    defined: bool,
    /// Whether it needs nothing of other literals or of successors.
    free: bool,
    modal: bool,
}

#[derive(Default)]
pub struct Atoms {
    list: Vec<Atom>,
    needs: Vec<Needs>,
    /// The literals that have been defined, in that order.
    pub defined: Vec<Lit>,
    pool: Vec<Lit>,
    choices: Vec<Span>,
    pub by_sides: FxHashMap<(Term, Term, bool, Kind), Lit>,
}

/// The literal `0 ≤ 0`, which is every layer's first.
pub fn truth() -> Lit {
    literal(0)
}

pub fn constant(value: bool) -> Lit {
    truth() ^ !value
}

pub fn literal(variable: usize) -> Lit {
    Lit::new(Var::unsafe_from_idx(variable as u32), true)
}

pub fn variable(lit: Lit) -> usize {
    lit.var().idx() as usize
}

impl Atoms {
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// With the solver's share: its tables for each variable, and a clause for each need.
    pub fn bytes(&self) -> usize {
        self.list.len() * 280 + self.pool.len() * 32
    }

    pub fn push(&mut self, atom: Atom) -> Lit {
        self.list.push(atom);
        self.needs.resize(2 * self.list.len(), Needs::default());
        literal(self.list.len() - 1)
    }

    pub fn get(&self, lit: Lit) -> &Atom {
        &self.list[variable(lit)]
    }

    pub fn is_defined(&self, lit: Lit) -> bool {
        self.needs[lit.idx() as usize].defined
    }

    pub fn literals(&self, Span(start, end): Span) -> &[Lit] {
        &self.pool[start as usize..end as usize]
    }

    /// The literals that `lit` needs all of.
    pub fn units(&self, lit: Lit) -> &[Lit] {
        self.literals(self.needs[lit.idx() as usize].units)
    }

    /// The runs of literals, each with its cheapest first, that `lit` needs one of.
    pub fn choices(&self, lit: Lit) -> &[Span] {
        let needs = &self.needs[lit.idx() as usize];
        &self.choices[needs.first_choice as usize..][..needs.choices as usize]
    }

    pub fn is_free(&self, lit: Lit) -> bool {
        self.needs[lit.idx() as usize].free
    }

    pub fn is_modal(&self, lit: Lit) -> bool {
        self.needs[lit.idx() as usize].modal
    }

    pub fn store(&mut self, literals: &[Lit]) -> Span {
        self.pool.extend_from_slice(literals);
        Span((self.pool.len() - literals.len()) as u32, self.pool.len() as u32)
    }

    pub fn define(&mut self, lit: Lit, units: &[Lit], choices: &[Span]) {
        let modal = self.get(lit).kind == Kind::Modal;
        self.needs[lit.idx() as usize] = Needs {
            units: self.store(units),
            first_choice: self.choices.len() as u32,
            choices: choices.len() as u32,
            defined: true,
            free: units.is_empty() && choices.is_empty() && !modal,
            modal,
        };
        self.choices.extend_from_slice(choices);
        self.defined.push(lit);
    }
}
