//! What all parts of one search share.

use paragodel_logic::{BYTES_PER_NODE, Budget, Resolved, Stop};

use crate::outcome::Stats;
use crate::proof::Proof;
use crate::settings::{Optimisation, Settings, Tuning};
use crate::terms::Terms;

/// Reading the clock takes as long as some dozens of steps.
const STEPS_BETWEEN_CHECKS: u64 = 2048;
/// No step of a recursion takes more stack than this.
const STACK_RESERVE: usize = 128 << 10;
/// The size of each new piece of stack.
const STACK_PIECE: usize = 4 << 20;

/// The search adds up the sizes of the items that it holds. The process takes up to this percentage
/// of that sum, because of spare capacity, old copies of grown tables, and scratch space.
const PERCENT_TAKEN: usize = 220;

/// How many bytes the search may count, so that the process stays within the memory limit.
pub fn countable_bytes(question: &Resolved, settings: &Settings) -> Option<usize> {
    let formula = question.formula.nodes().len() * BYTES_PER_NODE;
    let left = settings.memory?.saturating_sub(formula);
    Some(left / PERCENT_TAKEN * 100)
}

/// The terms, the certificate and the accounts of one search.
pub struct Context<'p> {
    pub question: &'p Resolved<'p>,
    pub tuning: Tuning,
    pub budget: Budget,
    /// The limit on what the search counts of its own memory.
    pub memory: Option<usize>,
    pub terms: Terms,
    pub proof: Proof<'p>,
    pub stats: Stats,
    /// The effort so far, in steps of a few nanoseconds (the "ticks" of other solvers). Unlike
    /// time, it is the same in every run, so all scheduling goes by it.
    pub work: u64,
    /// The work at which the clock is next read.
    next_check: u64,
    work_limit: u64,
}

impl<'p> Context<'p> {
    /// A context with no terms yet, and no certificate.
    pub fn new(question: &'p Resolved<'p>, settings: &Settings) -> Self {
        Context {
            question,
            tuning: settings.tuning,
            budget: settings.budget.clone(),
            memory: countable_bytes(question, settings),
            terms: Terms::new(question.constants()),
            proof: Proof::default(),
            stats: Stats::default(),
            work: 0,
            next_check: 0,
            work_limit: settings.work_limit,
        }
    }

    pub fn has(&self, optimisation: Optimisation) -> bool {
        self.tuning.has(optimisation)
    }

    /// Counts work, and now and then checks the budget.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.work += steps as u64;
        if self.work < self.next_check {
            Ok(())
        } else {
            self.check()
        }
    }

    #[cold]
    fn check(&mut self) -> Result<(), Stop> {
        self.next_check = self.work + STEPS_BETWEEN_CHECKS;
        if self.memory.is_some_and(|limit| self.terms.bytes() > limit) {
            return Err(Stop::Memory);
        }
        if self.work > self.work_limit {
            return Err(Stop::Time);
        }
        // There is no point in going on once the certificate is lost.
        if self.proof.has_failed() {
            Err(Stop::Interrupted)
        } else {
            self.budget.check()
        }
    }
}

/// Runs a step of a recursion, on a new piece of stack if this one is nearly used up.
#[inline]
pub fn guarded<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_RESERVE, STACK_PIECE, step)
}
