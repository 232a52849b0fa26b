//! The worlds at one modal depth, as one incremental SAT problem.
//!
//! Invariant: every clause is true of every world, whatever its frozen points are. So a layer
//! never becomes unsatisfiable, and what it learns from one query holds for all the others.

mod activity;
mod agenda;
mod atoms;
mod degrees;
mod guide;
mod lemmas;
mod listener;
mod order;
mod rows;
mod sketch;
mod triangles;

use std::rc::Rc;

use batsat::{Lit, Solver, SolverInterface, SolverOpts, lbool};
use paragodel_logic::Stop;
use rustc_hash::FxHashSet;

pub use atoms::{Atom, truth};
use atoms::{Atoms, Kind, literal};
pub use degrees::{Height, TOP};
use guide::{Call, Guide, Halt, Signals};
use lemmas::Lemmas;
use listener::Listener;
pub use sketch::Sketch;

use crate::context::Context;
use crate::proof::Scope;
use crate::terms::Term;

/// How many learnt clauses the solver keeps at least.
const LEARNT: usize = 4000;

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

pub struct Layer<'p> {
    pub scope: Scope,
    solver: Solver<Listener<'p>>,
    signals: Rc<Signals>,
    guide: Guide,
    atoms: Atoms,
    lemmas: Lemmas,
    triangles: FxHashSet<[Lit; 3]>,
    levers: usize,
    undefined: Vec<Lit>,
    clause: Vec<Lit>,
}

fn new_solver<'p>(cx: &Context<'p>, signals: &Rc<Signals>, scope: Scope) -> Solver<Listener<'p>> {
    let min_learnts_lim = cx.tuning.threshold(LEARNT, 8) as i32;
    let options = SolverOpts { min_learnts_lim, phase_saving: 0, ..SolverOpts::default() };
    Solver::new(options, Listener::new(signals.clone(), cx.proof.clone(), scope))
}

impl<'p> Layer<'p> {
    pub fn new(cx: &mut Context<'p>) -> Self {
        let (signals, scope) = (Rc::default(), cx.proof.scope());
        let mut layer = Layer {
            scope,
            solver: new_solver(cx, &signals, scope),
            signals,
            guide: Guide::default(),
            atoms: Atoms::default(),
            lemmas: Lemmas::default(),
            triangles: FxHashSet::default(),
            levers: 0,
            undefined: Vec::new(),
            clause: Vec::new(),
        };
        layer.add_trivial(Kind::Unfolded);
        cx.proof.atom(scope, &cx.terms, truth(), Term::ZERO, false, Term::ZERO);
        layer.atoms.define(truth(), &[], &[]);
        layer.atoms.define(!truth(), &[], &[]);
        layer.add_clause(&[truth()]);
        layer.add_levers();
        layer
    }

    /// Replaces the solver by one that has only the newest `keep` lemmas, and short clauses.
    pub fn forget(&mut self, cx: &mut Context<'p>, keep: usize) -> Result<(), Stop> {
        cx.proof.forget_learnt(self.scope);
        let short = std::mem::take(&mut self.solver.cb_mut().short);
        self.solver = new_solver(cx, &self.signals, self.scope);
        self.guide.reset();
        if keep < self.lemmas.len() {
            self.triangles = FxHashSet::default();
            self.lemmas.keep_newest(&self.atoms, keep);
        }
        for lit in (0..self.atoms.len()).map(literal) {
            self.solver.new_var(lbool::TRUE, self.atoms.get(lit).kind == Kind::Lever);
        }
        self.add_clause(&[truth()]);
        for lit in (0..self.atoms.len()).map(literal) {
            self.add_needs(cx, lit)?;
            self.add_needs(cx, !lit)?;
        }
        for lemma in 0..self.lemmas.len() {
            cx.spend(8)?;
            self.solver.add_clause_reuse(&mut self.lemmas.get(lemma).to_vec());
        }
        short.iter().for_each(|clause| self.add_lemma(clause));
        Ok(())
    }

    /// Looks for a world that meets `query`, whose literals are defined, leaving successors aside.
    pub fn solve(
        &mut self,
        cx: &mut Context<'p>,
        query: &[Lit],
        sketch: &mut Sketch,
        until: u64,
    ) -> Result<Reply, Stop> {
        loop {
            // The solver counts short clauses towards its limit though it cannot delete them, and
            // would try to at every step once they had filled it.
            if self.solver.cb().short.len() > cx.tuning.threshold(LEARNT, 8) / 2 {
                self.forget(cx, usize::MAX)?;
            }
            cx.stats.solver_calls += 1;
            cx.spend(20 + query.len())?;
            self.guide.agenda.grow(self.atoms.len());
            self.signals.halt.set(false);
            let conflicts = self.solver.num_conflicts();
            let Layer { solver, guide, atoms, lemmas, signals, scope, .. } = self;
            let mut call = Call {
                cx,
                guide,
                atoms,
                lemmas,
                signals,
                scope: *scope,
                query,
                sketch,
                until,
                halt: None,
            };
            let result = solver.solve_limited_th(&mut call, query);
            let halt = call.halt;
            cx.stats.conflicts += self.solver.num_conflicts() - conflicts;
            if result == lbool::FALSE {
                assert!(self.solver.is_ok(), "a layer's clauses hold in every world");
                self.solver.cb_mut().drop_core();
                self.signals.learnt.borrow_mut().clear();
                return Ok(Reply::Refuted);
            }
            for cycle in std::mem::take(&mut self.guide.cycles) {
                self.triangulate(cx, cycle);
            }
            match halt {
                Some(Halt::Met) => return Ok(Reply::Sketched),
                Some(Halt::Stopped(stop)) => return Err(stop),
                Some(Halt::Pause) if cx.work > until => return Ok(Reply::Paused),
                Some(Halt::Pause) => {}
                None => self.add_levers(),
            }
        }
    }
}

impl Layer<'_> {
    pub fn atom_of(&self, lit: Lit) -> &Atom {
        self.atoms.get(lit)
    }

    /// Says that the next call is for another query than the last.
    pub fn begin(&mut self) {
        self.guide.conflicts = 0;
        self.guide.activity.start_afresh();
    }

    /// The part of the last query that no world meets.
    pub fn core(&self) -> impl Iterator<Item = Lit> {
        self.solver.unsat_core().iter().map(|&lit| !lit)
    }

    /// Adds a clause with its "some" literal first, and its comparisons of points last.
    pub fn add_lemma(&mut self, clause: &[Lit]) {
        self.lemmas.push(&self.atoms, clause);
        self.add_clause(clause);
    }

    pub fn lemma_count(&self) -> usize {
        self.lemmas.len()
    }

    /// The size of what cannot be forgotten.
    pub fn fixed_bytes(&self) -> usize {
        self.atoms.bytes()
    }

    /// The size of what can.
    pub fn learnt_bytes(&self) -> usize {
        self.lemmas.bytes() + self.solver.cb().bytes + 24 * self.triangles.len()
    }

    fn add_variable(&mut self, atom: Atom) -> Lit {
        self.solver.new_var(lbool::TRUE, atom.kind == Kind::Lever);
        self.atoms.push(atom)
    }

    fn add_trivial(&mut self, kind: Kind) {
        self.add_variable(Atom {
            kind,
            strict: false,
            point: Term::ZERO,
            term: Term::ZERO,
            ends: None,
        });
    }

    fn add_levers(&mut self) {
        let more = 8 + 2 * self.levers;
        self.levers += more;
        (0..more).for_each(|_| self.add_trivial(Kind::Lever));
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.clause.clear();
        self.clause.extend_from_slice(clause);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    fn add_needs(&mut self, cx: &mut Context, lit: Lit) -> Result<(), Stop> {
        for at in 0..self.atoms.units(lit).len() {
            cx.spend(4)?;
            self.add_clause(&[!lit, self.atoms.units(lit)[at]]);
        }
        if !self.atoms.choice(lit).is_empty() {
            self.clause.clear();
            self.clause.push(!lit);
            self.clause.extend_from_slice(self.atoms.choice(lit));
            self.solver.add_clause_reuse(&mut self.clause);
        }
        Ok(())
    }
}
