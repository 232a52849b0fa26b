//! The worlds to look for, and the order in which work is spent on them.
//!
//! A proof needs no world for any goal, and one world for any goal is a countermodel. So the goals
//! take turns, with growing shares of work, and an easy one is never stuck behind a hard one.

use std::time::Instant;

use paragodel_logic::{Formula, Question, Relation, Stop, Support};

use crate::context::Context;
use crate::search::{Answer, Comparison, Search, WorldId, Worlds};
use crate::settings::Optimisation;
use crate::sweep::sweep;
use crate::terms::{Simplifier, Term, flatten, lower};

/// How many more rounds of one share a hard goal gets before the rounds grow.
const SHORT_ROUNDS: u32 = 5;

/// A world at which these supports fail, for `prove`, or all hold, for `sat`.
#[derive(Clone)]
pub struct Goal {
    question: Question,
    supports: Vec<Support>,
    /// A term for each support, simplified but with at most two arguments to each subterm.
    binary: Vec<Term>,
    /// The same terms, as they are searched.
    flat: Vec<Term>,
}

impl Goal {
    pub fn comparisons(&self) -> Vec<Comparison> {
        let strict = self.question == Question::Prove;
        let comparison = |(&support, &term): (&Support, &Term)| match (support, strict) {
            (Support::Truth, true) => Comparison {
                left: term,
                strict,
                right: Term::ONE,
            },
            (Support::Truth, false) => Comparison {
                left: Term::ONE,
                strict,
                right: term,
            },
            (Support::Falsity, true) => Comparison {
                left: Term::ZERO,
                strict,
                right: term,
            },
            (Support::Falsity, false) => Comparison {
                left: term,
                strict,
                right: Term::ZERO,
            },
        };
        self.supports
            .iter()
            .zip(&self.flat)
            .map(comparison)
            .collect()
    }
}

/// How far the goals have got.
pub enum Progress {
    Found(Goal, WorldId),
    /// Every goal is refuted.
    Refuted,
    Open,
}

/// The goals that are still open, with all that has been learnt about them.
pub struct Goals {
    pub open: Vec<Goal>,
    pub search: Search,
    /// Whether falsity is left to Lemma 1.
    dual: bool,
}

impl Goals {
    pub fn new(
        cx: &mut Context,
        formula: &Formula,
        question: Question,
        worlds: Worlds,
    ) -> Result<Self, Stop> {
        let start = Instant::now();
        let mut supports = cx.logic.supports();
        let dual = question == Question::Prove
            && supports.len() == 2
            && cx.has(Optimisation::Duality)
            && (Relation::BOTH
                .iter()
                .all(|&relation| cx.logic.is_crisp(relation))
                || formula.modal_depth() == 0);
        if dual {
            supports = &[Support::Truth];
        }
        let mut binary = lower(cx, formula, supports)?;
        Simplifier::default().run(cx, &mut binary)?;
        let size = if question == Question::Prove {
            1
        } else {
            supports.len()
        };
        let mut open = Vec::new();
        for (supports, binary) in supports.chunks(size).zip(binary.chunks(size)) {
            open.push(Goal {
                question,
                supports: supports.to_vec(),
                binary: binary.to_vec(),
                flat: flatten(cx, binary)?,
            });
        }
        cx.stats.lowering += start.elapsed();
        Ok(Goals {
            open,
            search: Search::new(worlds),
            dual,
        })
    }

    /// One goal, to be pursued in a context with the same terms.
    pub fn only(goal: Goal, worlds: Worlds) -> Self {
        Goals {
            open: vec![goal],
            search: Search::new(worlds),
            dual: false,
        }
    }

    /// A little work, in proportion to the size of the problem.
    fn share(cx: &Context) -> u64 {
        50_000 + 20 * cx.terms.len() as u64
    }

    /// Gives each goal a share of work. Those that this leaves open count as hard.
    pub fn start(&mut self, cx: &mut Context) -> Result<Progress, Stop> {
        let share = cx.tuning.threshold(Self::share(cx), 20);
        self.round(cx, share)
    }

    /// Gives each open goal about this much work.
    pub fn round(&mut self, cx: &mut Context, work: u64) -> Result<Progress, Stop> {
        let mut at = 0;
        while let Some(goal) = self.open.get(at) {
            let start = Instant::now();
            let answer = self.search.run(cx, &goal.comparisons(), work);
            cx.stats.search += start.elapsed();
            match answer? {
                Answer::World(world) => return Ok(Progress::Found(goal.clone(), world)),
                Answer::Paused => at += 1,
                Answer::None => {
                    cx.proof.goal(&cx.terms, &goal.supports, &goal.flat);
                    self.open.remove(at);
                }
            }
        }
        if self.dual && self.open.is_empty() {
            cx.proof.duality();
        }
        Ok(if self.open.is_empty() {
            Progress::Refuted
        } else {
            Progress::Open
        })
    }

    /// Goes on until the hard goals are settled.
    pub fn finish(&mut self, cx: &mut Context) -> Result<Progress, Stop> {
        let share = Self::share(cx);
        // Clause learning finds two-valued equalities fairly well by itself.
        let two_valued = self
            .open
            .iter()
            .flat_map(|goal| &goal.flat)
            .all(|&term| cx.terms.is_two_valued(term));
        let sweep_round = if two_valued {
            cx.tuning.threshold(SHORT_ROUNDS, 0)
        } else {
            0
        };
        let mut work = cx.tuning.threshold(share, 20);
        let mut round = 0;
        loop {
            if round == sweep_round && cx.has(Optimisation::Sweep) {
                let start = Instant::now();
                let swept = self.sweep(cx, share);
                cx.stats.sweeping += start.elapsed();
                swept?;
            }
            if round >= SHORT_ROUNDS {
                work = if self.open.len() == 1 {
                    u64::MAX
                } else {
                    work.saturating_mul(4)
                };
            }
            // One order of successors may spend an age on those that exist before it meets one
            // that does not, so each round takes another.
            self.search.shuffle = if cx.has(Optimisation::Shuffle) {
                round + 1
            } else {
                0
            };
            match self.round(cx, work)? {
                Progress::Open => round += 1,
                settled => return Ok(settled),
            }
        }
    }

    fn sweep(&mut self, cx: &mut Context, work: u64) -> Result<(), Stop> {
        let mut changed = false;
        for goal in &mut self.open {
            if sweep(cx, &mut goal.binary, work)? {
                goal.flat = flatten(cx, &goal.binary)?;
                changed = true;
            }
        }
        if changed {
            self.search.reset();
        }
        Ok(())
    }
}
