//! Hears what the SAT solver learns and deletes, and tells it when to return.

use std::rc::Rc;

use batsat::{Callbacks, ClauseKind, Lit};

use super::guide::Signals;
use crate::proof::{Proof, Scope};

pub struct Listener<'p> {
    pub signals: Rc<Signals>,
    pub proof: Proof<'p>,
    pub scope: Scope,
    /// The learnt clauses of one or two literals, which the solver never deletes.
    pub short: Vec<[Lit; 2]>,
    /// The size of the other learnt clauses.
    pub bytes: usize,
    /// The length of the last clause reported.
    last: usize,
}

fn bytes(length: usize) -> usize {
    48 + 8 * length
}

impl<'p> Listener<'p> {
    pub fn new(proof: Proof<'p>, scope: Scope) -> Self {
        Listener { signals: Rc::default(), proof, scope, short: Vec::new(), bytes: 0, last: 0 }
    }

    /// Takes back the last clause. The solver reports a core as learnt, but does not keep it.
    pub fn drop_core(&mut self) {
        self.proof.drop_core();
        self.signals.learnt.take();
        if self.last <= 2 {
            self.short.pop();
        } else {
            self.bytes -= bytes(self.last);
        }
    }
}

impl Callbacks for Listener<'_> {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.proof.learn(self.scope, clause);
        self.signals.learnt.set(Some(clause.len()));
        self.last = clause.len();
        match *clause {
            [only] => self.short.push([only, only]),
            [first, second] => self.short.push([first, second]),
            _ => self.bytes += bytes(clause.len()),
        }
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.proof.forget(self.scope, clause);
        self.bytes = self.bytes.saturating_sub(bytes(clause.len()));
    }

    #[inline]
    fn stop(&self) -> bool {
        self.signals.halt.get()
    }
}
