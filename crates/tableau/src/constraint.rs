//! Structures, which stand for degrees, and the constraints that compare them.

use paragodel_logic::formula::NodeId;
use paragodel_logic::model::WorldId;
use paragodel_logic::{Relation, Support};

/// Something that a model gives a degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Structure {
    /// The degree 0.
    Zero,
    /// The degree 1.
    One,
    /// `w:1:φ` or `w:2:φ`: a support of a subformula at a world.
    Formula(WorldId, Support, NodeId),
    /// `w R w′`: the weight of an edge.
    Edge(Relation, WorldId, WorldId),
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

    pub(crate) fn renamed(self, mut name: impl FnMut(WorldId) -> WorldId) -> Structure {
        match self {
            Structure::Zero | Structure::One => self,
            Structure::Formula(world, support, id) => Structure::Formula(name(world), support, id),
            Structure::Edge(relation, from, to) => Structure::Edge(relation, name(from), name(to)),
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

    /// Whether it holds whatever the degrees are: `0 ≤ X`, `X ≤ 1`, `X ≤ X` or `0 < 1`.
    pub fn is_trivial(self) -> bool {
        let Constraint { left, sign, right } = self.rising();
        let from_zero = left == Structure::Zero;
        let to_one = right == Structure::One;
        if sign.is_strict() {
            from_zero && to_one
        } else {
            from_zero || to_one || left == right
        }
    }
}
