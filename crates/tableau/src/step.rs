//! A *step* is one application of a rule. The same step turns up on many branches and in many
//! attempts, so its conclusions are worked out once, and it is known by a number from then on.

use paragodel_logic::Support;
use paragodel_logic::conditions::Property;
use paragodel_logic::model::WorldId;
use rustc_hash::FxHashMap;

use crate::constraint::{Access, Constraint, Sign, Structure};
use crate::order::{Arrow, Order};
use crate::rules::{self, Branches, Calculus, Reach, Rule, ends};

/// The number of a step.
pub(crate) type StepId = usize;

/// What a step applies, and to what.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    /// The root.
    Start(Constraint),
    /// The rule for the left side of this line, at this successor or at the line's own world.
    Connective(Constraint, WorldId),
    /// The rule for the crisp edge on the left of this line.
    Crisp(Constraint),
    /// A property gives this lower bound of an edge.
    Bound(Property, Constraint),
    /// A property says that the last edge weighs at least as much as one of the first two.
    Compare(Property, [Structure; 3]),
    /// A premise holds at this world, on this support.
    Premise(usize, WorldId, Support),
}

/// When a step is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Timing {
    /// At once: it neither splits the branch nor brings in a world.
    Eager,
    /// When the strategy chooses it.
    Chosen,
    /// When the strategy chooses it. It brings in a successor of this world along this relation.
    Successor(WorldId, Access),
}

pub(crate) struct Step {
    pub key: Key,
    pub rule: Rule,
    pub timing: Timing,
    /// The lines of each of its branches, but for those that hold in every model.
    pub branches: Vec<Vec<(Constraint, Arrow)>>,
}

/// Every step that the search has come across.
#[derive(Default)]
pub(crate) struct Steps {
    pub all: Vec<Step>,
    ids: FxHashMap<Key, StepId>,
    /// The world for each modal formula that needs a witness, and for each use of seriality.
    witnesses: FxHashMap<Structure, WorldId>,
}

impl Steps {
    /// The witness of a modal formula. For an edge from a world to itself, it is the successor that
    /// seriality gives that world. It has the same number on every branch.
    pub fn witness(&mut self, of: Structure) -> WorldId {
        let fresh = WorldId(self.witnesses.len() as u32 + 1);
        *self.witnesses.entry(of).or_insert(fresh)
    }

    pub fn id(&mut self, key: Key, calculus: Calculus, order: &mut Order) -> StepId {
        *self.ids.entry(key).or_insert_with(|| {
            self.all.push(Step::new(key, calculus, order));
            self.all.len() - 1
        })
    }
}

impl Step {
    fn new(key: Key, calculus: Calculus, order: &mut Order) -> Step {
        let (rule, mut branches) = key.conclusions(calculus);
        // Nobody writes down a branch that opens with `0 ≥ 1`, if there is another.
        let is_absurd = |lines: &Vec<Constraint>| lines.iter().any(|line| line.is_absurd());
        if !branches.iter().all(is_absurd) {
            branches.retain(|lines| !is_absurd(lines));
        }
        branches.dedup();
        let timing = match key {
            Key::Connective(premise, _) if let Reach::Witness(access) = calculus.reach(premise) => {
                Timing::Successor(rules::parts(premise.left).0, access)
            }
            Key::Bound(Property::Serial, line) => {
                let (access, [from, _]) = ends(line.left);
                Timing::Successor(from, access)
            }
            // There is such a step for every bound of every edge, and few of them are of use.
            Key::Bound(_, line) if line.right != Structure::One => Timing::Chosen,
            _ if branches.len() > 1 => Timing::Chosen,
            _ => Timing::Eager,
        };
        let with_arrows = |lines: Vec<Constraint>| {
            let telling = lines.into_iter().filter(|line| !line.is_trivial());
            telling.map(|line| (line, order.arrow(line))).collect()
        };
        Step {
            key,
            rule,
            timing,
            branches: branches.into_iter().map(with_arrows).collect(),
        }
    }
}

impl Key {
    fn conclusions(self, calculus: Calculus) -> (Rule, Branches) {
        match self {
            Key::Start(root) => (Rule::Start, vec![vec![root]]),
            Key::Connective(premise, next) => {
                (calculus.rule(premise), calculus.conclusions(premise, next))
            }
            Key::Crisp(premise) => (Rule::Crisp, rules::crisp(premise)),
            Key::Bound(property, line) => {
                (Rule::Frame(property, ends(line.left).0), vec![vec![line]])
            }
            Key::Compare(property, [first, second, implied]) => {
                let branches = [first, second].map(|given| vec![given.is(Sign::Le, implied)]);
                (Rule::Frame(property, ends(implied).0), branches.into())
            }
            Key::Premise(index, world, support) => {
                let line = rules::holds(world, support, calculus.premises[index].node);
                (Rule::Premise(index), vec![vec![line]])
            }
        }
    }
}
