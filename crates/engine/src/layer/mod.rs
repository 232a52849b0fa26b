//! The worlds at one modal depth, as one incremental SAT problem.
//!
//! Invariant: every clause is true of every world, whatever its frozen points are. So a layer
//! never becomes unsatisfiable, and what it learns from one query holds for all the others.

mod agenda;
mod atoms;
mod degrees;
mod guide;
mod lemmas;
mod listener;
mod order;
mod rows;
mod sketch;
mod solvers;
mod triangles;

use batsat::{Lit, SolverInterface, lbool};
use paragodel_logic::Stop;

pub use atoms::{Atom, truth};
use atoms::{Atoms, Kind};
pub use degrees::{Height, TOP};
use guide::{Call, Guide, Halt};
use lemmas::Lemmas;
pub use sketch::Sketch;
use solvers::Solvers;
use triangles::Triangles;

use crate::context::Context;
use crate::proof::Scope;
use crate::settings::Optimisation;
use crate::terms::Term;

/// The work on one query that the steered solver is always ahead of the free one by.
const HEAD_START: u64 = 300_000;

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

pub struct Layer {
    pub scope: Scope,
    solvers: Solvers,
    guide: Guide,
    atoms: Atoms,
    lemmas: Lemmas,
    triangles: Triangles,
    levers: usize,
    /// The work that the present query has taken in the steered solver, and in the free one.
    spent: [u64; 2],
    /// Which of the two was called last.
    steered: bool,
}

impl Layer {
    pub fn new(cx: &mut Context) -> Self {
        let scope = cx.proof.scope();
        let mut layer = Layer {
            scope,
            solvers: Solvers::new(cx),
            guide: Guide::default(),
            atoms: Atoms::default(),
            lemmas: Lemmas::default(),
            triangles: Triangles::default(),
            levers: 0,
            spent: [0; 2],
            steered: true,
        };
        layer.add_trivial(Kind::Unfolded);
        cx.proof
            .atom(scope, &cx.terms, truth(), Term::ZERO, false, Term::ZERO);
        layer.atoms.define(truth(), &[], &[]);
        layer.atoms.define(!truth(), &[], &[]);
        layer.add_levers();
        layer
    }

    /// Starts the solvers again with only the newest `keep` lemmas, and short clauses.
    pub fn forget(&mut self, cx: &mut Context, keep: usize) {
        cx.proof.forget_learnt(self.scope);
        if keep < self.lemmas.len() {
            self.triangles = Triangles::default();
            self.lemmas.keep_newest(&self.atoms, keep);
        }
        let old = std::mem::replace(&mut self.solvers, Solvers::new(cx));
        old.short_clauses()
            .for_each(|clause| self.lemmas.push(&self.atoms, clause));
        self.guide.reset();
    }

    /// Looks for a world that meets `query`, whose literals are defined, leaving successors aside.
    pub fn solve(
        &mut self,
        cx: &mut Context,
        query: &[Lit],
        sketch: &mut Sketch,
        until: u64,
    ) -> Result<Reply, Stop> {
        loop {
            if self.solvers.are_clogged() {
                self.forget(cx, usize::MAX);
            }
            cx.stats.solver_calls += 1;
            cx.spend(20 + query.len())?;
            let turn = self.take_turn(cx);
            let start = cx.work;
            let Layer {
                solvers,
                guide,
                atoms,
                lemmas,
                scope,
                steered,
                ..
            } = self;
            let solver = solvers.ready(cx, *steered, atoms, lemmas)?;
            let signals = solver.cb().signals.clone();
            let conflicts = solver.num_conflicts();
            signals.set_halt(false);
            guide.agenda.grow(atoms.len());
            let scope = *scope;
            let steered = *steered;
            let pause = until.min(cx.work.saturating_add(turn));
            let mut call = Call {
                cx,
                guide,
                atoms,
                lemmas,
                signals: &signals,
                scope,
                query,
                sketch,
                steered,
                until: pause,
                halt: None,
            };
            let result = solver.solve_limited_th(&mut call, query);
            if result == lbool::FALSE {
                assert!(solver.is_ok(), "a layer's clauses hold in every world");
                solver.cb_mut().drop_core();
            }
            call.read_news();
            let halt = call.halt;
            cx.stats.conflicts += solver.num_conflicts() - conflicts;
            self.spent[usize::from(!steered)] += cx.work - start;
            if result == lbool::FALSE {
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

    /// Chooses the solver for the next call, and returns the work that its turn has left.
    ///
    /// The formula's own order suits structured problems, and the solver's scores suit others,
    /// each by an exponential margin. So a hard query has both in turn, for ever longer.
    fn take_turn(&mut self, cx: &Context) -> u64 {
        if !cx.has(Optimisation::Activity) {
            return u64::MAX;
        }
        let head_start = cx
            .tuning
            .threshold(HEAD_START + 100 * self.atoms.len() as u64, 30);
        let left = |steered: bool| {
            let [own, other] = [steered, !steered].map(|steered| self.spent[usize::from(!steered)]);
            (head_start * u64::from(steered) + other + other / 2).saturating_sub(own)
        };
        let steered = self.spent == [0; 2] || self.steered == (left(self.steered) > 0);
        let turn = left(steered);
        if std::mem::replace(&mut self.steered, steered) != steered {
            self.guide.reset();
        }
        turn
    }

    pub fn atom_of(&self, lit: Lit) -> &Atom {
        self.atoms.get(lit)
    }

    /// Says that the next call is for another query than the last.
    pub fn begin(&mut self) {
        self.guide.conflicts = 0;
        self.spent = [0; 2];
    }

    /// The part of the last query that no world meets.
    pub fn core(&self) -> impl Iterator<Item = Lit> {
        self.solvers.core(self.steered).iter().map(|&lit| !lit)
    }

    /// Adds a clause with its "some" literal first, and its comparisons of points last.
    pub fn add_lemma(&mut self, clause: &[Lit]) {
        self.lemmas.push(&self.atoms, clause);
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
        self.lemmas.bytes() + self.triangles.bytes() + self.solvers.bytes(&self.atoms, &self.lemmas)
    }

    fn add_trivial(&mut self, kind: Kind) {
        self.atoms.push(Atom {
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
}
