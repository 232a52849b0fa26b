//! Structures, which stand for degrees, and the constraints that compare them.

use paragodel_logic::formula::{AgentId, NodeId};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Relation, Support};

/// One accessibility relation: an agent's R⁺ or R⁻.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Access {
    /// Whose it is.
    pub agent: AgentId,
    /// Which of the agent's two it is.
    pub relation: Relation,
}

/// Something that a model gives a degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Structure {
    /// The degree 0.
    Zero,
    /// The degree 1.
    One,
    /// A degree between 0 and 1, by its place in [`Formula::degrees`](paragodel_logic::Formula::degrees).
    Constant(u32),
    /// `w:1:φ` or `w:2:φ`: a support of a subformula at a world.
    Formula(WorldId, Support, NodeId),
    /// `w R w′`: the weight of an edge.
    Edge(Access, WorldId, WorldId),
}

impl Structure {
    /// The constraint `self sign other`.
    pub fn is(self, sign: Sign, other: Structure) -> Constraint {
        Constraint {
            left: self,
            sign,
            right: other,
        }
    }

    /// If it is a *number*, that is 0, 1 or a constant, a key that orders it among the others.
    pub fn height(self) -> Option<u32> {
        match self {
            Structure::Zero => Some(0),
            Structure::Constant(place) => Some(place + 1),
            Structure::One => Some(u32::MAX),
            Structure::Formula(..) | Structure::Edge(..) => None,
        }
    }

    pub(crate) fn renamed(self, mut name: impl FnMut(WorldId) -> WorldId) -> Structure {
        match self {
            Structure::Zero | Structure::One | Structure::Constant(_) => self,
            Structure::Formula(world, support, id) => Structure::Formula(name(world), support, id),
            Structure::Edge(access, from, to) => Structure::Edge(access, name(from), name(to)),
        }
    }
}

/// How the left side of a constraint compares with the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    /// `<`
    Lt,
    /// `≤`
    Le,
    /// `≥`
    Ge,
    /// `>`
    Gt,
}

impl Sign {
    /// All four.
    pub const ALL: [Sign; 4] = [Sign::Lt, Sign::Le, Sign::Ge, Sign::Gt];

    /// Whether it rules out equality.
    pub fn is_strict(self) -> bool {
        matches!(self, Sign::Lt | Sign::Gt)
    }

    /// Whether the left side is the lower one: the paper's ≲.
    pub fn is_below(self) -> bool {
        matches!(self, Sign::Lt | Sign::Le)
    }
}

/// A comparison of two structures, the way round that it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constraint {
    /// The structure on the left.
    pub left: Structure,
    /// The comparison.
    pub sign: Sign,
    /// The structure on the right.
    pub right: Structure,
}

impl Constraint {
    /// The same comparison, written from the other side.
    #[must_use]
    pub fn flipped(self) -> Constraint {
        let sign = match self.sign {
            Sign::Lt => Sign::Gt,
            Sign::Le => Sign::Ge,
            Sign::Ge => Sign::Le,
            Sign::Gt => Sign::Lt,
        };
        self.right.is(sign, self.left)
    }

    /// The same comparison, written with `<` or `≤`.
    #[must_use]
    pub fn rising(self) -> Constraint {
        if self.sign.is_below() {
            self
        } else {
            self.flipped()
        }
    }

    /// The constraint that holds just when this one fails.
    #[must_use]
    pub fn negated(self) -> Constraint {
        let sign = match self.sign {
            Sign::Lt => Sign::Ge,
            Sign::Le => Sign::Gt,
            Sign::Ge => Sign::Lt,
            Sign::Gt => Sign::Le,
        };
        Constraint { sign, ..self }
    }

    /// The worlds that it mentions, from left to right.
    pub fn worlds(self) -> impl Iterator<Item = WorldId> {
        let of = |side| match side {
            Structure::Zero | Structure::One | Structure::Constant(_) => [None, None],
            Structure::Formula(world, ..) => [Some(world), None],
            Structure::Edge(_, from, to) => [Some(from), Some(to)],
        };
        [self.left, self.right].into_iter().flat_map(of).flatten()
    }

    /// Whether it holds in every model: `0 ≤ X`, `X ≤ 1`, `X ≤ X`, or two numbers in their order.
    pub fn is_trivial(self) -> bool {
        let Constraint { left, sign, right } = self.rising();
        let heights = left.height().zip(right.height());
        let rises = heights.is_some_and(|(lower, upper)| lower < upper);
        let is_bound = left == Structure::Zero || right == Structure::One || left == right;
        rises || (is_bound && !sign.is_strict())
    }

    /// Whether it compares two numbers wrongly, as `0 ≥ 1` does.
    pub fn is_absurd(self) -> bool {
        self.left.height().is_some() && self.right.height().is_some() && !self.is_trivial()
    }
}
