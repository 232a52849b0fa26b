//! A layer's variables, or *atoms*. Each compares a point with a term.
//!
//! What a literal *needs* is the right-hand side of its Tseitin clauses. A need is a *unit*, which
//! is one literal, or a *choice* among several *options*:
//!
//! ```text
//! c < min(x, max(y, z))    needs the unit  c < x,  and the choice  c < y or c < z
//! ```
//!
//! Invariant: a literal holds in any world that meets its needs, its arc in the order, and, if it
//! is modal, its demand on successors.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::order::Node;
use crate::sat::Lit;
use crate::terms::{Op, Term, Terms};

/// How a comparison is established.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// By its arc in the order, where both sides are taken as points.
    Order,
    /// By the rule of the term's connective.
    Unfolded,
    /// By successors.
    Modal,
    /// By the order, with a point that names the term's degree. A second literal ties that name to
    /// the term.
    Named,
    /// Between two compound terms: by naming the left one, and unfolding the right against that name.
    Between,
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
    /// What identifies it. Whether an unfolded comparison is modal or named is settled when it is
    /// made, so a look-up must find all three kinds.
    fn key(&self) -> (Term, Term, bool, Kind) {
        let sort = if matches!(self.kind, Kind::Modal | Kind::Named) {
            Kind::Unfolded
        } else {
            self.kind
        };
        (self.point, self.term, self.strict, sort)
    }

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
    modal: bool,
}

/// In `needs_of`: the literal has no clauses yet.
const UNDEFINED: u32 = 0;
/// In `needs_of`: the literal is *free*. It needs nothing of other literals or of successors.
const FREE: u32 = 1;

pub struct Atoms {
    list: Vec<Atom>,
    /// For each literal, its place in `needs`.
    needs_of: Vec<u32>,
    needs: Vec<Needs>,
    pool: Vec<Lit>,
    choices: Vec<Span>,
    by_sides: HashTable<u32>,
}

impl Default for Atoms {
    fn default() -> Self {
        Atoms {
            list: Vec::new(),
            needs_of: Vec::new(),
            needs: vec![Needs::default(); 2],
            pool: Vec::new(),
            choices: Vec::new(),
            by_sides: HashTable::new(),
        }
    }
}

impl Atoms {
    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.list[..])
            + size_of_val(&self.needs_of[..])
            + size_of_val(&self.needs[..])
            + size_of_val(&self.pool[..])
            + size_of_val(&self.choices[..])
            + self.by_sides.allocation_size()
    }

    pub fn push(&mut self, atom: Atom) -> Lit {
        let at = self.list.len();
        self.list.push(atom);
        self.needs_of.extend([UNDEFINED; 2]);
        let hash = |&at: &u32| FxBuildHasher.hash_one(self.list[at as usize].key());
        self.by_sides
            .insert_unique(hash(&(at as u32)), at as u32, hash);
        Lit::positive(at)
    }

    /// The literal of the same comparison, established in the same sort of way.
    pub fn find(&self, atom: &Atom) -> Option<Lit> {
        let same = |&at: &u32| self.list[at as usize].key() == atom.key();
        self.by_sides
            .find(FxBuildHasher.hash_one(atom.key()), same)
            .map(|&at| Lit::positive(at as usize))
    }

    fn needs(&self, lit: Lit) -> &Needs {
        &self.needs[self.needs_of[lit.index()] as usize]
    }

    pub fn get(&self, lit: Lit) -> &Atom {
        &self.list[lit.variable()]
    }

    pub fn is_defined(&self, lit: Lit) -> bool {
        self.needs_of[lit.index()] != UNDEFINED
    }

    pub fn literals(&self, Span(start, end): Span) -> &[Lit] {
        &self.pool[start as usize..end as usize]
    }

    /// The literals that `lit` needs all of.
    #[inline]
    pub fn units(&self, lit: Lit) -> &[Lit] {
        self.literals(self.needs(lit).units)
    }

    /// The choices of `lit`. It needs one option of each.
    #[inline]
    pub fn choices(&self, lit: Lit) -> &[Span] {
        let needs = self.needs(lit);
        &self.choices[needs.first_choice as usize..][..needs.choices as usize]
    }

    /// The need of `lit` at this place, as a run of options. The units come first, as runs of one.
    #[inline]
    pub fn span(&self, lit: Lit, place: usize) -> Span {
        let Span(start, end) = self.needs(lit).units;
        let at = start + place as u32;
        match at.checked_sub(end) {
            None => Span(at, at + 1),
            Some(choice) => self.choices(lit)[choice as usize],
        }
    }

    pub fn is_free(&self, lit: Lit) -> bool {
        self.needs_of[lit.index()] == FREE
    }

    pub fn is_modal(&self, lit: Lit) -> bool {
        self.needs(lit).modal
    }

    pub fn store(&mut self, literals: &[Lit]) -> Span {
        self.pool.extend_from_slice(literals);
        Span(
            (self.pool.len() - literals.len()) as u32,
            self.pool.len() as u32,
        )
    }

    pub fn define(&mut self, lit: Lit, units: &[Lit], choices: &[Span]) {
        let modal = self.get(lit).kind == Kind::Modal;
        if units.is_empty() && choices.is_empty() && !modal {
            self.needs_of[lit.index()] = FREE;
            return;
        }
        let units = self.store(units);
        let first_choice = self.choices.len() as u32;
        self.needs_of[lit.index()] = self.needs.len() as u32;
        self.needs.push(Needs {
            units,
            first_choice,
            choices: choices.len() as u32,
            modal,
        });
        self.choices.extend_from_slice(choices);
    }
}
