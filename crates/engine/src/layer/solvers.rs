//! A layer's SAT solvers, kept up to date with its atoms and lemmas.
//!
//! The steered solver answers nearly every query. A free one, which makes its own decisions, is
//! built only for a hard query. Each keeps the clauses that it learns to itself.

use batsat::{Lit, Solver, SolverInterface, SolverOpts, lbool};
use paragodel_logic::Stop;

use super::atoms::{Atoms, Kind, literal, truth};
use super::lemmas::Lemmas;
use super::listener::Listener;
use crate::context::Context;

/// How many learnt clauses the free solver keeps at least, and the steered one. The second works
/// through the formula in a fixed order, and would have to learn again what it dropped.
const LEARNT: [usize; 2] = [4_000, 40_000];

/// A solver, with how many of the layer's definitions and lemmas it has.
struct Fed {
    solver: Solver<Listener>,
    definitions: usize,
    lemmas: usize,
}

pub struct Solvers {
    /// The free solver, then the steered one.
    fed: [Option<Box<Fed>>; 2],
    learnt: [usize; 2],
}

impl Solvers {
    pub fn new(cx: &Context) -> Self {
        Solvers {
            fed: [None, None],
            learnt: cx.tuning.threshold(LEARNT, [8; 2]),
        }
    }

    /// One of the solvers, with every variable and clause of the layer.
    pub fn ready(
        &mut self,
        cx: &mut Context,
        steered: bool,
        atoms: &Atoms,
        lemmas: &Lemmas,
    ) -> Result<&mut Solver<Listener>, Stop> {
        let fed = self.fed[usize::from(steered)].get_or_insert_with(|| {
            let phase_saving = if steered { 0 } else { 2 };
            let options = SolverOpts {
                min_learnts_lim: self.learnt[usize::from(steered)] as i32,
                phase_saving,
                ..SolverOpts::default()
            };
            let mut solver = Solver::new(options, Listener::default());
            solver.new_var(lbool::TRUE, false);
            solver.add_clause_reuse(&mut vec![truth()]);
            Box::new(Fed {
                solver,
                definitions: 0,
                lemmas: 0,
            })
        });
        let solver = &mut fed.solver;
        let mut clause = Vec::new();
        for lit in (solver.num_vars() as usize..atoms.len()).map(literal) {
            cx.spend(4)?;
            solver.new_var(
                lbool::UNDEF,
                (atoms.get(lit).kind == Kind::Lever) == steered,
            );
        }
        let mut add = |head: Option<Lit>, rest: &[Lit]| {
            clause.clear();
            clause.extend(head.iter().chain(rest));
            solver.add_clause_reuse(&mut clause);
            cx.spend(4 + rest.len())
        };
        for &lit in &atoms.defined[fed.definitions..] {
            let choices = atoms
                .choices(lit)
                .iter()
                .map(|&choice| atoms.literals(choice));
            atoms
                .units(lit)
                .chunks(1)
                .chain(choices)
                .try_for_each(|rest| add(Some(!lit), rest))?;
        }
        (fed.lemmas..lemmas.len()).try_for_each(|lemma| add(None, lemmas.get(lemma)))?;
        fed.definitions = atoms.defined.len();
        fed.lemmas = lemmas.len();
        Ok(solver)
    }

    /// The negated assumptions on which a solver's last call failed.
    pub fn core(&self, steered: bool) -> &[Lit] {
        self.fed[usize::from(steered)]
            .as_ref()
            .map_or(&[], |fed| fed.solver.unsat_core())
    }

    fn listeners(&self) -> impl Iterator<Item = &Listener> {
        self.fed.iter().flatten().map(|fed| fed.solver.cb())
    }

    pub fn short_clauses(&self) -> impl Iterator<Item = &[Lit; 2]> {
        self.listeners().flat_map(|listener| &listener.short)
    }

    /// A solver counts short clauses towards its limit though it cannot delete them. Once they
    /// had filled it, it would try to at every step.
    pub fn are_clogged(&self) -> bool {
        let mut limits = self.fed.iter().zip(self.learnt);
        limits.any(|(fed, limit)| {
            fed.as_ref()
                .is_some_and(|fed| fed.solver.cb().short.len() > limit * 3 / 4)
        })
    }

    /// The size of the learnt clauses, and of the free solver.
    pub fn bytes(&self, atoms: &Atoms, lemmas: &Lemmas) -> usize {
        let free = if self.fed[0].is_some() {
            (atoms.bytes() + lemmas.bytes()) * 2 / 3
        } else {
            0
        };
        free + self
            .listeners()
            .map(|listener| listener.bytes)
            .sum::<usize>()
    }
}
