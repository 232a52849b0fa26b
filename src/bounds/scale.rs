//! The places that a degree can have among the constants of a question.
//!
//! The *points* are 0, 1 and the halves of the constants. A *place* is a point, or the open gap
//! between two neighbours. Connectives only compare degrees, so an increasing map that fixes the
//! points turns a model into a model. Hence a formula that takes one degree of a gap takes them
//! all, and its range is known once its lowest and its highest place are.

use paragodel_logic::formula::{Binary, Builder};
use paragodel_logic::{Assumptions, Degree, Formula, Logic, Question, Support, Value};

/// An end of a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Low,
    High,
}

impl Side {
    pub(super) fn word(self) -> &'static str {
        match self {
            Side::Low => "low",
            Side::High => "high",
        }
    }
}

/// The places of one support, numbered from one side: points are even, and gaps odd.
pub(super) struct Places<'a> {
    /// In increasing order.
    pub points: &'a [Degree],
    pub support: Support,
    pub side: Side,
}

/// The points of a question, in increasing order.
pub(super) fn points(formula: &Formula, assumptions: &Assumptions) -> Vec<Degree> {
    let formulas = assumptions.premises().chain([formula]);
    let mut points: Vec<Degree> = formulas.flat_map(Formula::degrees).collect();
    points.extend([Degree::ZERO, Degree::ONE]);
    points.sort_unstable();
    points.dedup();
    points
}

impl Places<'_> {
    /// The place at the far side.
    pub(super) fn last(&self) -> usize {
        2 * (self.points.len() - 1)
    }

    /// The place of this value's support.
    pub(super) fn of(&self, value: &Value) -> usize {
        let degree = match self.support {
            Support::Truth => &value.truth,
            Support::Falsity => &value.falsity,
        };
        match self.points.binary_search(degree) {
            Ok(point) => self.counted_from_side(2 * point),
            Err(above) => self.counted_from_side(2 * above - 1),
        }
    }

    /// The point at this place, or the one with which this gap starts.
    pub(super) fn point(&self, place: usize) -> &Degree {
        &self.points[self.counted_from_side(place - place % 2) / 2]
    }

    fn counted_from_side(&self, place: usize) -> usize {
        match self.side {
            Side::Low => place,
            Side::High => self.last() - place,
        }
    }

    /// The question whose model, or countermodel, is a world at which `formula` lies before
    /// `place`. Before a gap is at or before its point. Before a point is not at or after it.
    pub(super) fn before(
        &self,
        place: usize,
        formula: &Formula,
        logic: &Logic,
    ) -> (Question, Formula) {
        let is_gap = place % 2 == 1;
        let question = if is_gap {
            Question::Sat
        } else {
            Question::Prove
        };
        let at_most = is_gap == (self.side == Side::Low);
        (
            question,
            self.comparison(formula, at_most, self.point(place), logic),
        )
    }

    /// A formula that holds just where the support of `formula` is at most `degree`, or else at
    /// least that.
    ///
    /// Premises hold in every support that the logic asks about, so the logic must stay as it is.
    /// If it asks about the other support too, the constant makes that half hold everywhere.
    fn comparison(
        &self,
        formula: &Formula,
        at_most: bool,
        degree: &Degree,
        logic: &Logic,
    ) -> Formula {
        // An implication holds where truth does not fall and falsity does not rise.
        let constant_last = at_most == (self.support == Support::Truth);
        let other = match (logic.supports().len(), at_most) {
            (1, _) => degree.complement(),
            (_, true) => Degree::ZERO,
            (_, false) => Degree::ONE,
        };
        let value = match self.support {
            Support::Truth => Value {
                truth: degree.clone(),
                falsity: other,
            },
            Support::Falsity => Value {
                truth: other,
                falsity: degree.clone(),
            },
        };
        let mut builder = Builder::default();
        let constant = builder.value(value);
        let compared = builder.import(formula);
        let root = if constant_last {
            builder.binary(Binary::Imp, compared, constant)
        } else {
            builder.binary(Binary::Imp, constant, compared)
        };
        builder.finish(root)
    }
}
