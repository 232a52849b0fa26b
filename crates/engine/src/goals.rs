//! The goals of a question, and the rounds of search that they get.
//!
//! A *goal* is what the first world of a model must meet. `sat` has one: truth is 1 and falsity is 0.
//! `prove` has two, "truth is below 1" and "falsity is above 0", and a world for either is a
//! countermodel. So they take turns, in rounds that grow like a SAT solver's restart intervals, and
//! an easy goal is never stuck behind a hard one.

use paragodel_logic::formula::NodeId;
use paragodel_logic::{Question, Resolved, Stop, Support};

use crate::context::Context;
use crate::laws::{Law, Laws, Use};
use crate::lucky;
use crate::model::Draft;
use crate::outcome::Timer;
use crate::search::{Answer, Comparison, Search, WorldId, Worlds};
use crate::settings::Optimisation;
use crate::sweep::sweep;
use crate::terms::{Simplifier, Term, flatten, lower};

/// One *share* of work is this much, plus [`SHARE_PER_TERM`] for each term. That is enough for a
/// problem that needs little search.
const SHARE: u64 = 50_000;
const SHARE_PER_TERM: u64 = 20;
/// How many more rounds of one share a hard goal gets before the rounds grow.
const SHORT_ROUNDS: u32 = 5;
/// Each later round is this many times as long as the last.
const GROWTH: u64 = 4;
/// If SAT sweeping leaves this much of the goals' terms, most of what was learnt still applies.
const PERCENT_TO_KEEP_SEARCH: usize = 90;

/// A world at which these supports fail, for `prove`, or all hold, for `sat`.
#[derive(Clone)]
pub struct Goal {
    supports: Vec<Support>,
    /// A simplified term for each support, with binary operations only, as sweeping needs it.
    binary: Vec<Term>,
    /// The same terms as they are searched, with `min(a, min(b, c))` as `min(a, b, c)`.
    flat: Vec<Term>,
}

/// For each support and its term, the inequality which says that the support holds.
fn holding(supports: &[Support], terms: &[Term]) -> impl Iterator<Item = Law> {
    std::iter::zip(supports, terms).map(|(support, &term)| match support {
        Support::Truth => Law::new(Term::ONE, term),
        Support::Falsity => Law::new(term, Term::ZERO),
    })
}

/// Whether it is enough to prove truth, by the paper's Lemma 1.
///
/// The *dual* of a model swaps R⁺ with R⁻, and turns each value (x, y) into (1 − y, 1 − x). So a
/// model with falsity above 0 has a dual with truth below 1. This needs crisp relations, constants
/// that are their own duals, and the same frame conditions on R⁺ and R⁻.
fn is_self_dual(question: &Resolved) -> bool {
    let relations = &question.relations;
    let are_alike = relations
        .chunk_by(|a, b| a.agent == b.agent)
        .all(|own| own.iter().all(|one| one.properties == own[0].properties));
    let frames_allow = are_alike && relations.iter().all(|relation| relation.crisp);
    let constants = question.formula.constants();
    question.supports().len() == 2
        && (frames_allow || !question.formula.is_modal())
        && constants.iter().all(|constant| constant.is_self_dual())
}

/// How far the goals have got.
pub enum GoalStatus {
    /// The last run of the search found this world.
    Found(WorldId),
    /// Every goal is refuted.
    Refuted,
    Open,
}

/// The goals that are still open, with all that has been learnt about them.
pub struct Goals {
    pub open: Vec<Goal>,
    pub search: Search,
    /// A term for each support of the local premises, and of the global ones, if there are any.
    local: Vec<Term>,
    global: Vec<Term>,
    pub laws: Use,
    /// An empty store, whose limits each new search gets for its worlds.
    store: Worlds,
    /// Whether falsity is left to Lemma 1.
    dual: bool,
    /// How many rounds the goals have had since the first, and the work of the next.
    rounds: u32,
    work: u64,
}

impl Goals {
    /// The goals of the context's question. The worlds that are found go into `store`.
    pub fn new(cx: &mut Context, laws: Use, store: Worlds) -> Result<Self, Stop> {
        let timer = Timer::start();
        let question = cx.question;
        let asked = question.supports();
        let is_proof = question.question == Question::Prove;
        // The judge asks a folded model for the laws of every modal subformula, in both supports.
        // So a search for one may neither skip a support nor simplify a term away.
        let as_written = laws == Use::Everywhere;
        let dual =
            is_proof && !as_written && cx.has(Optimisation::Duality) && is_self_dual(question);
        let supports = if dual { &[Support::Truth] } else { asked };
        let premises = [question.local, question.global];
        let has_premises = premises != [None; 2];
        let wanted = if has_premises { asked } else { supports };
        let read = question.supports_read(&question.roots(), wanted);
        let mut simplifier = Simplifier::default();
        // Only a certificate needs the terms as they are written, before they are simplified.
        let lowered = if as_written || cx.proof.is_on() {
            lower(cx, &read, |_, term| term)?
        } else {
            lower(cx, &read, |cx, term| simplifier.simplify(cx, term))?
        };
        let terms_of = |node: Option<NodeId>, supports: &[Support]| -> Vec<Term> {
            let both = node.map(|node| lowered[node.index()]);
            let term = |&support: &Support| Some(both?[support as usize]);
            supports.iter().filter_map(term).collect()
        };
        let mut binary = terms_of(Some(question.goal), supports);
        let [mut local, mut global] = premises.map(|node| terms_of(node, asked));
        drop(lowered);
        if !as_written {
            simplifier.run(cx, &mut binary)?;
            for premises in [&mut local, &mut global] {
                simplifier.run(cx, premises)?;
                *premises = flatten(cx, premises)?;
            }
        }
        for (rule, premises) in [("assume", &local), ("global", &global)] {
            for (&support, &term) in asked.iter().zip(premises) {
                cx.proof.state(&cx.terms, rule, &[support], &[term]);
            }
        }
        let size = if is_proof { 1 } else { supports.len() };
        let mut open = Vec::new();
        for (supports, binary) in supports.chunks(size).zip(binary.chunks(size)) {
            let flat = if as_written {
                binary.to_vec()
            } else {
                flatten(cx, binary)?
            };
            open.push(Goal {
                supports: supports.to_vec(),
                binary: binary.to_vec(),
                flat,
            });
        }
        let mut goals = Goals {
            local,
            global,
            laws,
            dual,
            ..Goals::alone(open, store)
        };
        goals.start_afresh(cx);
        cx.stats.lowering += timer.elapsed();
        Ok(goals)
    }

    /// Goals with neither premises nor laws, to be searched in a context that has their terms.
    pub fn alone(open: Vec<Goal>, store: Worlds) -> Self {
        Goals {
            open,
            search: Search::new(store.emptied(), Laws::default()),
            local: Vec::new(),
            global: Vec::new(),
            laws: Use::OnDemand,
            store,
            dual: false,
            rounds: 0,
            work: 0,
        }
    }

    /// Begins a new search, with the laws of the terms as they now are.
    fn start_afresh(&mut self, cx: &mut Context) {
        let goals = self.open.iter().flat_map(|goal| &goal.flat);
        let terms = goals.chain(&self.local).chain(&self.global);
        let roots: Vec<Term> = terms.copied().collect();
        let premises = holding(cx.question.supports(), &self.global).collect();
        let laws = Laws::new(cx, &roots, premises, self.laws);
        self.search = Search::new(self.store.emptied(), laws);
    }

    /// What the first world must meet: the goal, and the local premises.
    fn comparisons(&self, cx: &Context, goal: &Goal) -> Vec<Comparison> {
        let must_hold = cx.question.question != Question::Prove;
        let own = holding(&goal.supports, &goal.flat).map(|law| law.comparison(must_hold));
        let local = holding(cx.question.supports(), &self.local);
        own.chain(local.map(|law| law.comparison(true))).collect()
    }

    /// A model of one world for some goal, if one comes to hand.
    pub fn guess(&self, cx: &mut Context) -> Result<Option<Draft>, Stop> {
        if !cx.has(Optimisation::Lucky) {
            return Ok(None);
        }
        let with_global = |goal: &Goal| {
            let mut all = self.comparisons(cx, goal);
            let global = holding(cx.question.supports(), &self.global);
            all.extend(global.map(|law| law.comparison(true)));
            all
        };
        let goals: Vec<Vec<Comparison>> = self.open.iter().map(with_global).collect();
        lucky::guess(cx, &goals)
    }

    /// Whether degrees are passed round cycles, so that a plain model may need endless copies.
    pub fn may_diverge(&self) -> bool {
        self.search.is_cyclic() && self.search.passes_points()
    }

    /// A little work, in proportion to the size of the problem.
    fn share(cx: &Context) -> u64 {
        SHARE + SHARE_PER_TERM * cx.terms.len() as u64
    }

    /// Gives each goal a share of work. Those that this leaves open count as hard.
    pub fn start(&mut self, cx: &mut Context) -> Result<GoalStatus, Stop> {
        self.round(cx, cx.tuning.threshold(Self::share(cx), 20))
    }

    /// Gives each open goal about this much work.
    pub fn round(&mut self, cx: &mut Context, work: u64) -> Result<GoalStatus, Stop> {
        let mut at = 0;
        while let Some(goal) = self.open.get(at) {
            let timer = Timer::start();
            let comparisons = self.comparisons(cx, goal);
            let answer = self.search.run(cx, &comparisons, work);
            cx.stats.search += timer.elapsed();
            match answer? {
                Answer::World(world) => return Ok(GoalStatus::Found(world)),
                Answer::Paused => at += 1,
                Answer::None => {
                    cx.proof
                        .state(&cx.terms, "goal", &goal.supports, &goal.flat);
                    self.open.remove(at);
                }
            }
        }
        if !self.open.is_empty() {
            return Ok(GoalStatus::Open);
        } else if self.dual {
            cx.proof.duality();
        }
        Ok(GoalStatus::Refuted)
    }

    /// Gives the hard goals their next round. The last open goal gets all the work that it needs,
    /// unless `others_wait` for a turn.
    pub fn go_on(&mut self, cx: &mut Context, others_wait: bool) -> Result<GoalStatus, Stop> {
        if self.rounds == 0 {
            self.work = cx.tuning.threshold(Self::share(cx), 20);
        }
        // Clause learning finds two-valued equalities fairly well, so sweeping can wait for those.
        let mut terms = self.open.iter().flat_map(|goal| &goal.flat);
        let sweep_round = match terms.all(|&term| cx.terms.is_two_valued(term)) {
            true => cx.tuning.threshold(SHORT_ROUNDS, 0),
            false => 0,
        };
        if self.rounds == sweep_round && self.laws == Use::OnDemand && cx.has(Optimisation::Sweep) {
            let timer = Timer::start();
            let swept = self.sweep(cx);
            cx.stats.sweeping += timer.elapsed();
            swept?;
        }
        if self.rounds >= SHORT_ROUNDS {
            self.work = match self.open.len() == 1 && !others_wait {
                true => u64::MAX,
                false => self.work.saturating_mul(GROWTH),
            };
        }
        self.rounds += 1;
        self.search.try_harder();
        // One impossible successor refutes a world, but the search may spend an age on the possible
        // ones before it. So each round asks for them in another order.
        if cx.has(Optimisation::Shuffle) {
            self.search.shuffle(self.rounds);
        }
        self.round(cx, self.work)
    }

    /// SAT sweeping: proves subterms of the goals equal, and merges them.
    fn sweep(&mut self, cx: &mut Context) -> Result<(), Stop> {
        let work = Self::share(cx);
        let size = |cx: &Context, open: &[Goal]| -> usize {
            let sizes = open.iter().map(|goal| cx.terms.reachable(&goal.flat).len());
            sizes.sum()
        };
        let before = size(cx, &self.open);
        let mut changed = false;
        for goal in &mut self.open {
            if sweep(cx, &mut goal.binary, work)? {
                goal.flat = flatten(cx, &goal.binary)?;
                changed = true;
            }
        }
        if !changed {
            return Ok(());
        }
        // A search has laws only for the terms that it began with, so new terms need a new search.
        if cx.question.has_laws() || size(cx, &self.open) * 100 < before * PERCENT_TO_KEEP_SEARCH {
            self.start_afresh(cx);
        }
        Ok(())
    }
}
