//! The constraint tableau of Bílková, Frittella and Kozhemiachenko, for people to read, with rules
//! for frame conditions and premises.
//!
//! `rules` is the calculus. `search` makes many an `attempt` at a short tree, each along a `branch`
//! and under a `strategy`. `check` then goes over each step of the result, and `realise` reads a
//! model off an open branch.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

mod attempt;
mod branch;
pub mod check;
mod constraint;
mod order;
mod realise;
pub mod rules;
mod search;
pub mod show;
mod step;
mod strategy;
mod subtree;
mod tree;

use paragodel_logic::conditions::{Conditions, Property};
use paragodel_logic::family::LogicError;
use paragodel_logic::formula::{Binary, Builder, Node, NodeId};
use paragodel_logic::model::WorldId;
use paragodel_logic::{
    Assumptions, Branching, Budget, Degree, Formula, Instant, Logic, Model, Question, Resolved,
    Stop, Support, Value, Verdict,
};

pub use constraint::{Access, Constraint, Sign, Structure};
pub use order::Link;
use rules::{Calculus, Premise, Rule, Scope};
use search::Found;
pub use tree::{End, Line, Segment, Tree};

/// The most lines that a tableau has, unless [`Options::max_lines`] says otherwise.
pub const MAX_LINES: usize = 10_000;

/// The most symbols that a tableau's formulas have, for each line that it may have.
const SYMBOLS_PER_LINE: u64 = 1_000;

/// How much to show, and when to give up.
#[derive(Clone, Debug)]
pub struct Options {
    /// Whether a step shows all its conclusions, and not only those that a closure uses.
    pub full: bool,
    /// The most lines in both trees together. The search is bounded in proportion.
    pub max_lines: usize,
    /// Whether to give up unless a tree turns up in a moment.
    pub brief: bool,
    /// The bytes that the search may hold.
    pub memory: Option<usize>,
    /// The deadline and interrupts.
    pub budget: Budget,
    /// When to be content with the tree at hand, though a shorter one might turn up.
    pub shorten_until: Option<Instant>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            full: false,
            max_lines: MAX_LINES,
            brief: false,
            memory: None,
            budget: Budget::default(),
            shorten_until: None,
        }
    }
}

/// Why there is no tableau, other than a limit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    /// The formula or the options do not fit the logic.
    #[error(transparent)]
    Logic(#[from] LogicError),
    /// The frames need not be finitely branching.
    #[error(
        "the tableau calculus does not cover `--branching any`: its rules need each infimum and \
         supremum to be reached. Use `prove --branching any --certificate FILE`"
    )]
    Branching,
    /// The checker rejects a step, or the evaluator the model of an open branch.
    #[error("internal error, please report it: the tableau is wrong, as {0}")]
    Internal(String),
}

/// Fails if the calculus does not cover this logic. With two values every infimum is reached, so
/// it covers classical logic on all frames.
pub fn covers(logic: &Logic) -> Result<(), Failure> {
    match logic.branching == Branching::Finite || logic.is_classical() {
        true => Ok(()),
        false => Err(Failure::Branching),
    }
}

/// The model of a complete open branch. The formula fails at its first world.
#[derive(Clone, Debug)]
pub struct Countermodel {
    /// The support whose tree has that branch.
    pub support: Support,
    /// The model, whose worlds are named as on the branch.
    pub model: Model,
    /// The value that the evaluator gives the formula there.
    pub value: Value,
}

/// The trees for a question, and what they show.
#[derive(Clone, Debug)]
pub struct Tableau {
    /// The formula whose nodes the lines name. The goal and the premises are subformulas of it.
    pub formula: Formula,
    /// The formula that is asked about.
    pub goal: NodeId,
    /// The global premises, then the local ones.
    pub premises: Vec<Premise>,
    /// The frame conditions.
    pub frames: Conditions,
    /// The logic.
    pub logic: Logic,
    /// The formula's [degrees](Formula::degrees), to which [`Structure::Constant`] refers.
    pub constants: Vec<Degree>,
    /// A tree for each support that counts, but for those in `unfinished`.
    pub trees: Vec<Tree>,
    /// The supports whose trees a limit stopped.
    pub unfinished: Vec<(Support, Stop)>,
    /// The model of the first open tree.
    pub countermodel: Option<Countermodel>,
}

impl Tableau {
    /// Builds a tree from `w0:1:φ < 1` and one from `w0:2:φ > 0`, where the logic asks for them.
    pub fn new(
        formula: &Formula,
        logic: &Logic,
        assumptions: &Assumptions,
        options: &Options,
    ) -> Result<Tableau, Failure> {
        let resolved = Resolved::new(Question::Prove, logic, assumptions, formula)?;
        covers(logic)?;
        let mut tableau = Tableau::blank(formula, logic, assumptions);
        let blank = tableau.clone();
        let sizes = blank.formula.sizes();
        let supports = logic.supports();
        let limits = Options {
            max_lines: options.max_lines.min(u32::MAX as usize),
            memory: options.memory.map(|bytes| bytes / supports.len()),
            ..options.clone()
        };
        // Both trees are found before either is shortened, which may take all the time that is left.
        let find = |&support| {
            Found::new(
                blank.calculus(),
                &sizes,
                blank.root(support),
                limits.clone(),
            )
        };
        let found: Vec<Result<Found, Stop>> = supports.iter().map(find).collect();
        let has_model = found.iter().flatten().any(Found::is_open);
        let stop = found.iter().find_map(|found| found.as_ref().err().copied());
        for (&support, found) in supports.iter().zip(found) {
            // A closed tree is of no use while the other has no end.
            let found = stop.filter(|_| !has_model).map_or(found, Err);
            let tree =
                found.and_then(|found| tableau.finish(found, support, &sizes, limits.max_lines));
            match tree.and_then(|tree| tableau.confirm(tree, &resolved, &options.budget)) {
                Ok(confirmed) => {
                    let (tree, model) = confirmed?;
                    tableau.trees.push(tree);
                    tableau.countermodel = tableau.countermodel.or(model);
                }
                Err(stop) => tableau.unfinished.push((support, stop)),
            }
        }
        Ok(tableau)
    }

    /// The tableau of a question before any tree has grown.
    pub fn blank(formula: &Formula, logic: &Logic, assumptions: &Assumptions) -> Tableau {
        // The builder numbers nodes afresh when it finishes. So the premises are joined to the goal
        // one by one, and then found again by taking that conjunction apart.
        let mut builder = Builder::default();
        let mut whole = builder.import(formula);
        for premise in assumptions.premises() {
            let node = builder.import(premise);
            whole = builder.binary(Binary::And, whole, node);
        }
        let formula = builder.finish(whole);
        let mut goal = formula.root();
        let mut premises = Vec::new();
        for (scope, count) in [
            (Scope::Local, assumptions.local.len()),
            (Scope::Global, assumptions.global.len()),
        ] {
            for index in (0..count).rev() {
                let Node::Binary(_, rest, node) = formula.node(goal) else {
                    unreachable!("it was built as a conjunction")
                };
                let label = scope.label(index);
                premises.push(Premise {
                    scope,
                    node,
                    label,
                    source: None,
                });
                goal = rest;
            }
        }
        premises.reverse();
        Tableau {
            constants: formula.degrees(),
            formula,
            goal,
            premises,
            frames: assumptions.frames.clone(),
            logic: *logic,
            trees: Vec::new(),
            unfinished: Vec::new(),
            countermodel: None,
        }
    }

    /// The rules for this question.
    pub fn calculus(&self) -> Calculus<'_> {
        Calculus {
            formula: &self.formula,
            logic: &self.logic,
            constants: &self.constants,
            frames: &self.frames,
            premises: &self.premises,
        }
    }

    /// The first line of a tree: that the formula fails on this support.
    pub fn root(&self, support: Support) -> Constraint {
        rules::holds(WorldId(0), support, self.goal).negated()
    }

    /// Invalid if a tree is open, valid if all are closed, and otherwise unknown.
    pub fn verdict(&self) -> Verdict {
        match self.countermodel {
            Some(_) => Verdict::Invalid,
            None if self.trees.len() == self.logic.supports().len() => Verdict::Valid,
            None => Verdict::Unknown,
        }
    }

    /// The number of lines in all trees.
    pub fn line_count(&self) -> usize {
        self.trees.iter().map(|tree| tree.lines().count()).sum()
    }

    /// The premises that some line comes from.
    pub fn cited_premises(&self) -> impl Iterator<Item = &Premise> {
        let mut is_cited = vec![false; self.premises.len()];
        for line in self.trees.iter().flat_map(Tree::lines) {
            if let Rule::Premise(index) = line.rule {
                is_cited[index] = true;
            }
        }
        let premises = self.premises.iter().zip(is_cited);
        premises.filter_map(|(premise, is_cited)| is_cited.then_some(premise))
    }

    /// A tree and the model of its open branch, both checked, unless a limit comes first.
    fn confirm(
        &self,
        tree: Tree,
        resolved: &Resolved,
        budget: &Budget,
    ) -> Result<Result<(Tree, Option<Countermodel>), Failure>, Stop> {
        let support = tree.support;
        if let Err(fault) = check::check(self.calculus(), self.root(support), &tree) {
            return Ok(Err(Failure::Internal(fault.to_string())));
        }
        let Some(branch) = tree.open_branch() else {
            return Ok(Ok((tree, None)));
        };
        let branch: Vec<Constraint> = branch.iter().map(|line| line.constraint).collect();
        let model = realise::model(self.calculus(), &resolved.relations, &branch, budget)?;
        Ok(match resolved.judge(&model, WorldId(0), budget)? {
            Ok(value) if !value.holds(support) => Ok((
                tree,
                Some(Countermodel {
                    support,
                    model,
                    value,
                }),
            )),
            ruling => Err(Failure::Internal(format!("its model gives {ruling:?}"))),
        })
    }

    /// The shortened tree for one support, to follow the earlier trees within `max_lines` in all.
    fn finish(
        &self,
        found: Found,
        support: Support,
        sizes: &[u64],
        max_lines: usize,
    ) -> Result<Tree, Stop> {
        let written = self.line_count();
        let shortest = found.shortest(max_lines - written)?;
        let may_wait = |rule| match rule {
            Rule::Premise(index) => self.premises[index].scope == Scope::Global,
            _ => matches!(rule, Rule::Frame(Property::Reflexive, _)),
        };
        let items = shortest.in_reading_order(may_wait);
        let tree = Tree::new(support, items.into_iter(), written + 1);
        let sides = tree
            .lines()
            .flat_map(|line| [line.constraint.left, line.constraint.right]);
        let symbols = sides.fold(0, |sum: u64, side| match side {
            Structure::Formula(_, _, id) => sum.saturating_add(sizes[id.index()]),
            Structure::Edge(..) | Structure::Zero | Structure::One | Structure::Constant(_) => sum,
        });
        let most_symbols = SYMBOLS_PER_LINE.saturating_mul(max_lines as u64);
        match symbols <= most_symbols && written + tree.lines().count() <= max_lines {
            true => Ok(tree),
            false => Err(Stop::Size),
        }
    }
}
