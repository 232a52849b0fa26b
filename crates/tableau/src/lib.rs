//! The constraint tableau of Bílková, Frittella and Kozhemiachenko, for people to read.
//!
//! It shares only formulas and the evaluator with the engine, so its verdict is a second opinion.
//!
//! This crate is internal to `paragodel`, and its interface may change in any release.

mod branch;
mod constraint;
mod order;
mod realise;
pub mod rules;
mod search;
pub mod show;
mod strategy;
mod tree;

use paragodel_logic::eval::value_at;
use paragodel_logic::family::LogicError;
use paragodel_logic::model::WorldId;
use paragodel_logic::{
    Assumptions, Branching, Budget, Degree, Formula, Logic, Model, Question, Resolved, Stop,
    Support, Value, Verdict,
};

pub use constraint::{Access, Constraint, Sign, Structure};
pub use order::Link;
use rules::Calculus;
pub use tree::{End, Line, Segment, Tree};

/// The most lines that a tableau has, unless [`Options::max_lines`] says otherwise.
pub const MAX_LINES: usize = 10_000;

/// The most symbols that a tableau's formulas have, for each line that it may have.
const SYMBOLS_PER_LINE: u64 = 1_000;

/// How much to show, and when to give up.
#[derive(Clone, Debug)]
pub struct Options {
    /// Whether to keep the lines that no closure uses.
    pub full: bool,
    /// The most lines in both trees together. The search is bounded in proportion.
    pub max_lines: usize,
    /// The deadline and interrupts.
    pub budget: Budget,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            full: false,
            max_lines: MAX_LINES,
            budget: Budget::default(),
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
    /// The evaluator rejects the model of an open branch.
    #[error("the model of the tableau's open branch is wrong: {0}")]
    Internal(String),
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

impl Countermodel {
    /// Fails unless it is a model of the logic, in which the formula fails on its support.
    fn confirm(&self, resolved: &Resolved) -> Result<(), Failure> {
        // Without conditions and premises this is one pass over the model, and needs no limit.
        match resolved.admit(&self.model, &Budget::default()) {
            Ok(Ok(())) if !self.value.holds(self.support) => Ok(()),
            Ok(Ok(())) => Err(Failure::Internal("the formula holds in it".into())),
            ruling => Err(Failure::Internal(format!("{ruling:?}"))),
        }
    }
}

/// The trees for a formula, and what they show.
#[derive(Clone, Debug)]
pub struct Tableau {
    /// The formula whose nodes the lines name.
    pub formula: Formula,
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
    pub fn new(formula: &Formula, logic: &Logic, options: &Options) -> Result<Tableau, Failure> {
        let assumptions = Assumptions::default();
        let resolved = Resolved::new(Question::Prove, logic, &assumptions, formula)?;
        if logic.branching != Branching::Finite {
            return Err(Failure::Branching);
        }
        let constants = formula.degrees();
        let mut tableau = Tableau {
            formula: formula.clone(),
            logic: *logic,
            constants: constants.clone(),
            trees: Vec::new(),
            unfinished: Vec::new(),
            countermodel: None,
        };
        let calculus = Calculus {
            formula,
            logic,
            constants: &constants,
        };
        let sizes = formula.sizes();
        for &support in logic.supports() {
            let found = grow(calculus, &sizes, support, tableau.line_count(), options);
            match found {
                Ok((tree, None)) => tableau.trees.push(tree),
                Ok((tree, Some(found))) => {
                    found.confirm(&resolved)?;
                    tableau.trees.push(tree);
                    tableau.countermodel.get_or_insert(found);
                }
                Err(stop) => tableau.unfinished.push((support, stop)),
            }
        }
        Ok(tableau)
    }

    /// Invalid if a tree is open, valid if all are closed, and otherwise unknown.
    pub fn verdict(&self) -> Verdict {
        match self.countermodel {
            Some(_) => Verdict::Invalid,
            None if self.unfinished.is_empty() => Verdict::Valid,
            None => Verdict::Unknown,
        }
    }

    /// The number of lines in all trees.
    pub fn line_count(&self) -> usize {
        self.trees.iter().map(|tree| tree.lines().count()).sum()
    }
}

/// The tree for one support, to follow `written` lines, and the model of its open branch.
fn grow(
    calculus: Calculus,
    sizes: &[u64],
    support: Support,
    written: usize,
    options: &Options,
) -> Result<(Tree, Option<Countermodel>), Stop> {
    let whole = Structure::Formula(WorldId(0), support, calculus.formula.root());
    let root = match support {
        Support::Truth => whole.is(Sign::Lt, Structure::One),
        Support::Falsity => whole.is(Sign::Gt, Structure::Zero),
    };
    let rest = Options {
        max_lines: options.max_lines.min(u32::MAX as usize) - written,
        ..options.clone()
    };
    let found = search::shortest(calculus, sizes, root, &rest)?;
    let tree = Tree::new(support, found.items.into_iter().rev(), written + 1);

    let sides = tree
        .lines()
        .flat_map(|line| [line.constraint.left, line.constraint.right]);
    let symbols = sides.fold(0, |sum: u64, side| match side {
        Structure::Formula(_, _, id) => sum.saturating_add(sizes[id.index()]),
        Structure::Edge(..) | Structure::Zero | Structure::One | Structure::Constant(_) => sum,
    });
    if symbols > SYMBOLS_PER_LINE.saturating_mul(options.max_lines as u64) {
        return Err(Stop::Size);
    }
    let Some(branch) = tree.open_branch() else {
        return Ok((tree, None));
    };
    let branch: Vec<Constraint> = branch.iter().map(|line| line.constraint).collect();
    let model = realise::model(calculus, &branch, &options.budget)?;
    let value = value_at(&model, calculus.formula, WorldId(0), &options.budget)?;
    Ok((
        tree,
        Some(Countermodel {
            support,
            model,
            value,
        }),
    ))
}
