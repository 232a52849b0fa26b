//! One world, as an incremental SAT problem.
//!
//! A *layer* is a SAT solver whose variables compare degrees (`atoms`), with clauses that are added
//! on demand (`unfold`) and a theory of linear order (`order`). A *query* is a set of assumptions,
//! and the layer answers it (`solve`) with a core or a `sketch`. One layer serves many worlds.
//!
//! Invariant: every clause is true of every world of the question's models, whatever its frozen
//! points are. So what a layer learns from one query holds for all the others.

mod agenda;
mod atoms;
mod blame;
mod bounds;
mod degrees;
mod dormant;
mod frames;
mod lemmas;
mod order;
mod pigeonhole;
mod sketch;
mod solve;
mod strategy;
mod triangles;
mod unfold;

use std::sync::Arc;

use paragodel_logic::Stop;
use rustc_hash::FxHashMap;

use agenda::Agenda;
pub use atoms::{Atom, Span};
use atoms::{Atoms, Kind};
use blame::Blame;
use bounds::Bounds;
use degrees::Degrees;
use lemmas::OrderLemmas;
use order::Order;
pub use sketch::{MET_HERE, Sketch};
pub use solve::{Query, Reply};
use strategy::Strategy;
use triangles::Triangles;

use crate::context::Context;
use crate::laws::Laws;
use crate::proof::Scope;
use crate::sat::{Lit, Origin, Solver};
use crate::settings::Optimisation;
use crate::terms::Term;

/// The conflicts before a solver first deletes learnt clauses. Decisions that follow the formula
/// meet the same conflicts again if their clauses go too soon.
const CONFLICTS_BEFORE_REDUCING: usize = 4000;

pub struct Layer {
    /// The name of this layer's variables in the certificate.
    pub scope: Scope,
    laws: Arc<Laws>,
    solver: Solver,
    atoms: Atoms,
    order: Order,
    bounds: Bounds,
    agenda: Agenda,
    blame: Blame,
    degrees: Degrees,
    order_lemmas: OrderLemmas,
    triangles: Triangles,
    strategy: Strategy,
    state: solve::SolveState,
    /// What every world needs.
    everywhere: Vec<Lit>,
    /// For a "some" literal on a reflexive relation: the literal by which the world itself meets it.
    own_witness: FxHashMap<Lit, Lit>,
    /// How many lemmas have been added since the last were forgotten.
    lemmas: usize,
    /// The part of the last query that no world meets.
    core: Vec<Lit>,
    scratch: unfold::Scratch,
}

impl Layer {
    pub fn new(cx: &mut Context, laws: &Arc<Laws>) -> Result<Self, Stop> {
        let mut layer = Layer {
            scope: cx.proof.scope(&cx.terms),
            laws: laws.clone(),
            solver: Solver::new(cx.tuning.threshold(CONFLICTS_BEFORE_REDUCING, 4)),
            atoms: Atoms::default(),
            order: Order::default(),
            bounds: Bounds::default(),
            agenda: Agenda::default(),
            blame: Blame::default(),
            degrees: Degrees::default(),
            order_lemmas: OrderLemmas::default(),
            triangles: Triangles::default(),
            strategy: Strategy::default(),
            state: solve::SolveState::default(),
            everywhere: Vec::new(),
            own_witness: FxHashMap::default(),
            lemmas: 0,
            core: Vec::new(),
            scratch: unfold::Scratch::default(),
        };
        // The first variable is `0 ≤ 0`, which is `Lit::TRUE`.
        layer.atoms.push(Atom {
            kind: Kind::Order,
            strict: false,
            point: Term::ZERO,
            term: Term::ZERO,
            ends: None,
        });
        layer.atoms.define(Lit::TRUE, &[], &[]);
        layer.atoms.define(Lit::FALSE, &[], &[]);
        for &law in &laws.everywhere {
            let holds = layer.law(cx, law)?;
            layer.everywhere.push(holds);
        }
        Ok(layer)
    }

    /// Deletes the learnt clauses, and all but the newest `keep` lemmas. Short clauses stay.
    pub fn forget(&mut self, cx: &mut Context, keep: usize) {
        if keep < self.lemmas {
            self.triangles = Triangles::default();
            self.order_lemmas.keep_newest(keep);
            self.lemmas = keep;
        }
        self.solver.forget(keep, |number| cx.proof.forget(number));
    }

    #[inline]
    pub fn atom_of(&self, lit: Lit) -> &Atom {
        self.atoms.get(lit)
    }

    /// How many needs a defined literal has.
    #[inline]
    pub fn need_count(&self, lit: Lit) -> usize {
        self.atoms.units(lit).len() + self.atoms.choices(lit).len()
    }

    /// One of those needs. It is met by any of its [options](Layer::options).
    #[inline]
    pub fn need(&self, lit: Lit, place: usize) -> Span {
        self.atoms.span(lit, place)
    }

    pub fn options(&self, need: Span) -> &[Lit] {
        self.atoms.literals(need)
    }

    /// The term t, if the literal is `0 < t` or its denial.
    pub fn positive_term(&self, lit: Lit) -> Option<Term> {
        let atom = self.atoms.get(lit);
        (atom.point == Term::ZERO && atom.strict).then_some(atom.term)
    }

    /// The literal by which a world meets a "some" literal along its own loop.
    pub fn own_witness(&self, some: Lit) -> Option<Lit> {
        self.own_witness.get(&some).copied()
    }

    /// The part of the last query that no world meets.
    pub fn core(&self) -> &[Lit] {
        &self.core
    }

    /// Keeps the last core as a clause.
    pub fn keep_core(&mut self, cx: &mut Context) {
        let clause: Vec<Lit> = self.core.iter().map(|&lit| !lit).collect();
        cx.proof.clause(self.scope, &clause);
        self.solver.add_clause(clause, Origin::Definition, 0);
    }

    /// Adds a lemma. The denial of its "some" literal comes first, and its comparisons of points
    /// last.
    pub fn add_lemma(&mut self, cx: &Context, clause: &[Lit]) {
        if self.order_lemmas.add(&self.atoms, clause) {
            self.revisit_lemmas();
        }
        if cx.has(Optimisation::Blame) {
            clause.iter().skip(1).for_each(|&lit| self.blame.add(!lit));
        }
        self.add_derived(clause);
    }

    /// Adds a clause that the solver may forget when memory is short, though the certificate keeps
    /// it.
    fn add_derived(&mut self, clause: &[Lit]) {
        self.lemmas += 1;
        self.solver
            .add_clause(clause.iter().copied(), Origin::Lemma, 0);
    }

    pub fn lemma_count(&self) -> usize {
        self.lemmas
    }

    /// The size of what cannot be forgotten.
    pub fn fixed_bytes(&self) -> usize {
        let solver = self
            .solver
            .bytes()
            .saturating_sub(self.solver.forgettable_bytes());
        let choosing = self.agenda.bytes() + self.blame.bytes();
        solver + choosing + self.atoms.bytes() + self.order.bytes() + self.bounds.bytes()
    }

    /// The size of what can be forgotten.
    pub fn learnt_bytes(&self) -> usize {
        self.solver.forgettable_bytes() + self.order_lemmas.bytes() + self.triangles.bytes()
    }
}
