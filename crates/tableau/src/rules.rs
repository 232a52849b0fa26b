//! The rules of the calculus.
//!
//! A rule takes apart the left side of its premise; flip a constraint to reach its right side.
//! Each rule is sound: a model that realises the premise realises one of its branches, if a fresh
//! world stands for a successor at which the infimum or supremum is reached. Each is invertible
//! too, but for those that [`Calculus::forgets`] names.
//!
//! One support of one connective is one operation on degrees, a [`Shape`], and the rules go by
//! the shape. So the derived rules for `|` and `-<` are the paper's own for `&` and `->` at the
//! other support.

use paragodel_logic::conditions::{Conditions, Properties, Property};
use paragodel_logic::formula::{Binary, Node, NodeId, Unary};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Degree, Formula, Logic, Support};

use crate::constraint::Sign::{Ge, Gt, Le, Lt};
use crate::constraint::Structure::{One, Zero};
use crate::constraint::{Access, Constraint, Sign, Structure};

/// The branches that a rule opens, each with the constraints that it adds.
pub type Branches = Vec<Vec<Constraint>>;

/// Why a line is on the tableau.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// It is the root.
    Start,
    /// The rule for the main connective of this subformula, at this support and for these signs.
    Connective(NodeId, Support, Signs),
    /// An edge of a crisp relation is 0 or 1.
    Crisp,
    /// This relation has this property.
    Frame(Property, Access),
    /// The premise at this index of [`Calculus::premises`] holds.
    Premise(usize),
}

/// Where a premise holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// At every world.
    Global,
    /// At the first world.
    Local,
}

impl Scope {
    /// The label of the premise at this index among those of the scope.
    pub fn label(self, index: usize) -> String {
        match self {
            Scope::Global => format!("global premise {}", index + 1),
            Scope::Local => format!("assumption {}", index + 1),
        }
    }
}

/// A premise of the question.
#[derive(Clone, Debug)]
pub struct Premise {
    /// Where it holds.
    pub scope: Scope,
    /// The formula.
    pub node: NodeId,
    /// What a line that comes from it calls it. The caller may set a better name.
    pub label: String,
    /// Where it was read, such as `rules.txt:3`, if the caller says so.
    pub source: Option<String>,
}

/// The signs that one rule covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signs {
    /// ≲, which is `<` or `≤`.
    Below,
    /// ≳, which is `>` or `≥`.
    Above,
    /// Just this one.
    Only(Sign),
}

/// Which worlds a rule speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Those of its premise.
    Here,
    /// The one witness of this support of this modal formula at this world, along this relation.
    Witness(Access),
    /// Each successor along this relation that is on the branch.
    Every(Access),
}

/// The degree of a compound structure, in terms of its parts.
#[derive(Clone, Copy)]
enum Shape {
    Same(Structure),
    Min(Structure, Structure),
    Max(Structure, Structure),
    /// 1 if the first is at most the second, else the second.
    Implies(Structure, Structure),
    /// 0 if the first is at most the second, else the first.
    Excludes(Structure, Structure),
    /// 1 if the two are equal, else the lesser.
    Agree(Structure, Structure),
    /// 0 if the two are equal, else the greater.
    Differ(Structure, Structure),
    /// 1 if the constraint holds, else 0.
    Test(Constraint),
    /// The infimum of `edge → body` over the successors.
    Inf(Structure, Structure),
    /// The supremum of `min(edge, body)` over the successors.
    Sup(Structure, Structure),
}

/// The rules for one question in one logic.
#[derive(Clone, Copy, Debug)]
pub struct Calculus<'a> {
    /// The formula whose nodes the structures name.
    pub formula: &'a Formula,
    /// The logic.
    pub logic: &'a Logic,
    /// The formula's [degrees](Formula::degrees).
    pub constants: &'a [Degree],
    /// The frame conditions.
    pub frames: &'a Conditions,
    /// The premises of the question.
    pub premises: &'a [Premise],
}

impl Calculus<'_> {
    /// The properties of a relation, with those that they imply.
    pub fn properties(&self, access: Access) -> Properties {
        let agent = self.formula.agent_name(access.agent);
        self.frames.properties(self.logic, agent, access.relation)
    }

    /// Whether some rule takes this structure apart.
    pub fn is_compound(&self, structure: Structure) -> bool {
        let Structure::Formula(_, _, id) = structure else {
            return false;
        };
        match self.formula.node(id) {
            Node::Var(_) => false,
            Node::Zero | Node::One | Node::Const(_) | Node::Unary(..) | Node::Binary(..) => true,
        }
    }

    /// The name of the rule for the left side of `premise`, which is compound.
    pub fn rule(&self, premise: Constraint) -> Rule {
        let (world, support, id) = parts(premise.left);
        let below = premise.sign.is_below();
        let by_strictness = match self.shape(premise.left, world) {
            _ if self.logic.is_classical() => false,
            Shape::Implies(..) | Shape::Agree(..) | Shape::Inf(..) => below,
            Shape::Excludes(..) | Shape::Differ(..) => !below,
            Shape::Test(_) => true,
            Shape::Same(_) | Shape::Min(..) | Shape::Max(..) | Shape::Sup(..) => false,
        };
        let signs = match (by_strictness, below) {
            (true, _) => Signs::Only(premise.sign),
            (false, true) => Signs::Below,
            (false, false) => Signs::Above,
        };
        Rule::Connective(id, support, signs)
    }

    /// Which worlds the rule for `premise` speaks of.
    pub fn reach(&self, premise: Constraint) -> Reach {
        let (world, _, _) = parts(premise.left);
        let below = premise.sign.is_below();
        match self.shape(premise.left, world) {
            Shape::Inf(edge, _) if below => Reach::Witness(ends(edge).0),
            Shape::Sup(edge, _) if !below => Reach::Witness(ends(edge).0),
            Shape::Inf(edge, _) | Shape::Sup(edge, _) => Reach::Every(ends(edge).0),
            Shape::Same(_)
            | Shape::Test(_)
            | Shape::Min(..)
            | Shape::Max(..)
            | Shape::Implies(..)
            | Shape::Excludes(..)
            | Shape::Agree(..)
            | Shape::Differ(..) => Reach::Here,
        }
    }

    /// Whether the rule can lose sight of the bound. From `φ → ψ > X` the paper's left branch
    /// keeps only `φ ≤ ψ`, which gives the premise back only together with `X < 1`; and dually.
    pub fn forgets(&self, premise: Constraint) -> bool {
        let (world, _, _) = parts(premise.left);
        match self.shape(premise.left, world) {
            Shape::Implies(..) | Shape::Agree(..) | Shape::Inf(..) => premise.sign == Gt,
            Shape::Excludes(..) | Shape::Differ(..) | Shape::Sup(..) => premise.sign == Lt,
            Shape::Same(_) | Shape::Test(_) | Shape::Min(..) | Shape::Max(..) => false,
        }
    }

    /// The conclusions of the rule for `premise`. A modal rule speaks of the successor `next`.
    /// On a crisp relation, a rule for every successor has `w R next ≥ 1` as a second premise.
    pub fn conclusions(&self, premise: Constraint, next: WorldId) -> Branches {
        let Constraint {
            left,
            sign,
            right: x,
        } = premise;
        let shape = self.shape(left, next);
        if self.logic.is_classical() {
            return classical(shape, !sign.is_below());
        }
        let crisp = self.logic.is_crisp(self.logic.relation(parts(left).1));
        let bound = |part: Structure| part.is(sign, x);
        let equal = |a: Structure, b: Structure| vec![a.is(Le, b), b.is(Le, a)];
        match (shape, sign) {
            (Shape::Same(a), _) => vec![vec![bound(a)]],

            (Shape::Min(a, b), Ge | Gt) | (Shape::Max(a, b), Le | Lt) => {
                vec![vec![bound(a), bound(b)]]
            }
            (Shape::Min(a, b) | Shape::Max(a, b), _) => vec![vec![bound(a)], vec![bound(b)]],

            (Shape::Implies(a, b), Ge | Gt) => vec![vec![a.is(Le, b)], vec![bound(b)]],
            (Shape::Implies(a, b), Lt) => vec![vec![bound(b), a.is(Gt, b)]],
            (Shape::Implies(a, b), Le) => {
                vec![
                    vec![x.is(Ge, One)],
                    vec![x.is(Lt, One), bound(b), a.is(Gt, b)],
                ]
            }

            (Shape::Excludes(a, b), Le | Lt) => vec![vec![a.is(Le, b)], vec![bound(a)]],
            (Shape::Excludes(a, b), Gt) => vec![vec![bound(a), a.is(Gt, b)]],
            (Shape::Excludes(a, b), Ge) => {
                vec![
                    vec![x.is(Le, Zero)],
                    vec![x.is(Gt, Zero), bound(a), a.is(Gt, b)],
                ]
            }

            (Shape::Agree(a, b), Ge | Gt) | (Shape::Differ(a, b), Le | Lt) => {
                vec![equal(a, b), vec![bound(a), bound(b)]]
            }
            (Shape::Agree(a, b), Lt) | (Shape::Differ(a, b), Gt) => {
                vec![vec![bound(a), a.is(sign, b)], vec![bound(b), b.is(sign, a)]]
            }
            (Shape::Agree(a, b), Le) => {
                vec![
                    vec![x.is(Ge, One)],
                    vec![bound(a), a.is(Lt, b)],
                    vec![bound(b), b.is(Lt, a)],
                ]
            }
            (Shape::Differ(a, b), Ge) => {
                vec![
                    vec![x.is(Le, Zero)],
                    vec![bound(a), a.is(Gt, b)],
                    vec![bound(b), b.is(Gt, a)],
                ]
            }

            (Shape::Test(test), Gt) => vec![vec![test, x.is(Lt, One)]],
            (Shape::Test(test), Ge) => vec![vec![x.is(Le, Zero)], vec![test]],
            (Shape::Test(test), Lt) => vec![vec![test.negated(), x.is(Gt, Zero)]],
            (Shape::Test(test), Le) => vec![vec![x.is(Ge, One)], vec![test.negated()]],

            (Shape::Inf(_, a), Ge | Gt) | (Shape::Sup(_, a), Le | Lt) if crisp => {
                vec![vec![bound(a)]]
            }
            (Shape::Inf(edge, a), Ge | Gt) => vec![vec![bound(a)], vec![edge.is(Le, a)]],
            (Shape::Inf(edge, a), Lt) => vec![vec![edge.is(Gt, a), bound(a)]],
            (Shape::Inf(edge, a), Le) => {
                vec![
                    vec![x.is(Ge, One)],
                    vec![x.is(Lt, One), edge.is(Gt, a), bound(a)],
                ]
            }

            (Shape::Sup(edge, a), Ge | Gt) => vec![vec![bound(edge), bound(a)]],
            (Shape::Sup(edge, a), Le | Lt) => vec![vec![bound(a)], vec![bound(edge)]],
        }
    }

    fn shape(&self, structure: Structure, next: WorldId) -> Shape {
        let (world, support, id) = parts(structure);
        let truth = support == Support::Truth;
        let here = |part: NodeId| self.structure(world, support, part);
        match self.formula.node(id) {
            Node::Zero | Node::One | Node::Const(_) | Node::Var(_) => Shape::Same(here(id)),
            Node::Unary(op, a) => match (op, truth) {
                (Unary::Neg, _) if self.logic.is_classical() => Shape::Test(here(a).is(Le, Zero)),
                (Unary::Neg, _) => Shape::Same(self.structure(world, support.other(), a)),
                (Unary::Not, true) => Shape::Test(here(a).is(Le, Zero)),
                (Unary::Not, false) => Shape::Test(here(a).is(Lt, One)),
                (Unary::Delta, true) => Shape::Test(here(a).is(Ge, One)),
                (Unary::Delta, false) => Shape::Test(here(a).is(Gt, Zero)),
                (Unary::Box(agent) | Unary::Dia(agent), _) => {
                    let relation = self.logic.relation(support);
                    let edge = Structure::Edge(Access { agent, relation }, world, next);
                    let modality = if matches!(op, Unary::Box(_)) == truth {
                        Shape::Inf
                    } else {
                        Shape::Sup
                    };
                    modality(edge, self.structure(next, support, a))
                }
            },
            Node::Binary(op, a, b) => match (op, truth, here(a), here(b)) {
                (Binary::And, true, a, b) | (Binary::Or, false, a, b) => Shape::Min(a, b),
                (Binary::And, false, a, b) | (Binary::Or, true, a, b) => Shape::Max(a, b),
                (Binary::Imp, true, a, b) | (Binary::Coimp, false, b, a) => Shape::Implies(a, b),
                (Binary::Coimp, true, a, b) | (Binary::Imp, false, b, a) => Shape::Excludes(a, b),
                (Binary::Iff, true, a, b) => Shape::Agree(a, b),
                (Binary::Iff, false, a, b) => Shape::Differ(a, b),
            },
        }
    }

    /// `world:support:id`, with a constant written as its degree.
    fn structure(&self, world: WorldId, support: Support, id: NodeId) -> Structure {
        let values = self.formula.constants();
        match (self.formula.node(id), support) {
            (Node::One, Support::Truth) | (Node::Zero, Support::Falsity) => One,
            (Node::Zero, Support::Truth) | (Node::One, Support::Falsity) => Zero,
            (Node::Const(id), Support::Truth) => self.number(&values[id.index()].truth),
            (Node::Const(id), Support::Falsity) => self.number(&values[id.index()].falsity),
            (Node::Var(_) | Node::Unary(..) | Node::Binary(..), _) => {
                Structure::Formula(world, support, id)
            }
        }
    }

    /// The structure for a half of a constant.
    fn number(&self, degree: &Degree) -> Structure {
        match self.constants.binary_search(degree) {
            Ok(place) => Structure::Constant(place as u32),
            Err(_) if *degree == Degree::ZERO => Zero,
            Err(_) => {
                debug_assert!(*degree == Degree::ONE);
                One
            }
        }
    }
}

/// The line which says that a formula holds on one support: its truth is 1, or its falsity 0.
pub fn holds(world: WorldId, support: Support, id: NodeId) -> Constraint {
    let formula = Structure::Formula(world, support, id);
    match support {
        Support::Truth => formula.is(Ge, One),
        Support::Falsity => formula.is(Le, Zero),
    }
}

/// The conclusions of the rule [`Rule::Crisp`], for a premise with an edge on its left.
pub fn crisp(premise: Constraint) -> Branches {
    let absent = premise.left.is(Le, Zero);
    let present = premise.left.is(Ge, One);
    if premise.sign == Gt {
        vec![vec![present]]
    } else {
        vec![vec![absent], vec![present]]
    }
}

/// The rules of K. With two values, a line that is not trivial says that its left side is true
/// (`≥ 1`) or that it is false (`≤ 0`), and the rules are Smullyan's for signed formulas.
fn classical(shape: Shape, holds: bool) -> Branches {
    let signed = |part: Structure, holds| {
        if holds {
            part.is(Ge, One)
        } else {
            part.is(Le, Zero)
        }
    };
    let yes = |part| signed(part, true);
    let no = |part| signed(part, false);
    match (shape, holds) {
        (Shape::Same(a), _) | (Shape::Inf(_, a), true) | (Shape::Sup(_, a), false) => {
            vec![vec![signed(a, holds)]]
        }
        (Shape::Test(test), _) => vec![vec![signed(test.left, holds != test.sign.is_below())]],
        (Shape::Min(a, b), true) | (Shape::Max(a, b), false) => {
            vec![vec![signed(a, holds), signed(b, holds)]]
        }
        (Shape::Min(a, b) | Shape::Max(a, b), _) => {
            vec![vec![signed(a, holds)], vec![signed(b, holds)]]
        }
        (Shape::Implies(a, b), true) | (Shape::Excludes(a, b), false) => {
            vec![vec![no(a)], vec![yes(b)]]
        }
        (Shape::Implies(a, b) | Shape::Excludes(a, b), _) => vec![vec![yes(a), no(b)]],
        (Shape::Agree(a, b), true) | (Shape::Differ(a, b), false) => {
            vec![vec![yes(a), yes(b)], vec![no(a), no(b)]]
        }
        (Shape::Agree(a, b) | Shape::Differ(a, b), _) => {
            vec![vec![yes(a), no(b)], vec![no(a), yes(b)]]
        }
        (Shape::Inf(edge, a) | Shape::Sup(edge, a), _) => vec![vec![yes(edge), signed(a, holds)]],
    }
}

/// The world, support and subformula of a structure that is a formula.
pub(crate) fn parts(structure: Structure) -> (WorldId, Support, NodeId) {
    match structure {
        Structure::Formula(world, support, id) => (world, support, id),
        Structure::Edge(..) | Structure::Constant(_) | Zero | One => {
            unreachable!("a connective's rule applies only to a formula")
        }
    }
}

/// The relation of a structure that is an edge, and the worlds that it joins.
pub(crate) fn ends(structure: Structure) -> (Access, [WorldId; 2]) {
    match structure {
        Structure::Edge(access, from, to) => (access, [from, to]),
        Structure::Formula(..) | Structure::Constant(_) | Zero | One => {
            unreachable!("only an edge has ends")
        }
    }
}
