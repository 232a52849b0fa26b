//! Finds each end of a range by a binary search over its [places](super::scale).
//!
//! Every model that the engine finds on the way shows a value that the formula takes, and so
//! narrows the search for all four ends.

use std::sync::Arc;

use paragodel_logic::Instant;
use paragodel_logic::eval::value_at;

use super::scale::{Places, Side, points};
use super::{End, Range};
use crate::answer::Evidence;
use crate::decide::search;
use crate::prepared::Prepared;
use crate::{Error, ErrorKind, Formula, Options, Question, Support};

/// Why the search ended early.
pub(super) enum Halt {
    /// A step was `unknown`, for this reason.
    Unknown(String),
    Failed(Error),
}

pub(super) struct Search<'a> {
    formula: &'a Formula,
    options: &'a Options,
    prepared: &'a Arc<Prepared>,
    start: Instant,
    /// The allowed worlds that were found, each with the value of `formula`.
    seen: Vec<Evidence>,
    /// Why a model that was asked for is missing.
    pub note: Option<String>,
    pub calls: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        formula: &'a Formula,
        options: &'a Options,
        prepared: &'a Arc<Prepared>,
        start: Instant,
    ) -> Search<'a> {
        Search {
            formula,
            options,
            prepared,
            start,
            seen: Vec::new(),
            note: None,
            calls: 0,
        }
    }

    /// The range of each support that the logic asks about. There is none if no world is allowed.
    pub(super) fn ranges(&mut self) -> Result<Vec<(Support, Range)>, Halt> {
        let points = points(self.formula.inner(), self.prepared);
        let places = |support, side| Places {
            points: &points,
            support,
            side,
        };
        let supports = self.options.logic.supports();
        // Every world lies before the place after the last. The question still has the formula
        // in it, so that its model is one in which the formula can be evaluated.
        let any = places(supports[0], Side::Low);
        let (question, everywhere) = self.before(&any, any.last() + 1);
        if !self.finds(question, &everywhere)? {
            return Ok(Vec::new());
        }
        let mut ranges = Vec::new();
        for &support in supports {
            let low = self.end(&places(support, Side::Low))?;
            let high = self.end(&places(support, Side::High))?;
            ranges.push((support, Range { low, high }));
        }
        Ok(ranges)
    }

    /// The first place that an allowed world has, given that there is such a world.
    fn end(&mut self, places: &Places) -> Result<End, Halt> {
        // No world lies before `least`, and some world lies at or before `most`.
        let mut least = 0;
        let mut most = places.last();
        loop {
            let seen = self.seen.iter().map(|seen| places.of(&seen.value));
            most = seen.fold(most, usize::min);
            if least >= most {
                break;
            }
            let middle = (least + most).div_ceil(2);
            let (question, formula) = self.before(places, middle);
            if self.finds(question, &formula)? {
                most = middle - 1;
            } else {
                least = middle;
            }
        }
        if least > most {
            let why = "internal error, please report it: a model passes a bound that was proved";
            return Err(Halt::Failed(Error::new(ErrorKind::Internal, why)));
        }
        let (question, formula) = self.before(places, least);
        let mut seen = self.seen.iter();
        Ok(End {
            degree: places.point(least).clone(),
            reached: least % 2 == 0,
            question,
            formula,
            evidence: seen.find(|seen| places.of(&seen.value) == least).cloned(),
            why: None,
            certificate: None,
        })
    }

    /// [`Places::before`], under what the formula's file says.
    fn before(&self, places: &Places, place: usize) -> (Question, Formula) {
        let (question, inner) = places.before(place, self.formula.inner(), &self.options.logic);
        let mut source = self.formula.source().clone();
        source.only = None;
        (question, Formula::with_source(inner, source))
    }

    /// Whether the engine finds a model, or a countermodel. If it builds one, that is kept.
    fn finds(&mut self, question: Question, formula: &Formula) -> Result<bool, Halt> {
        self.calls += 1;
        let answer = search(
            question,
            formula,
            self.prepared,
            self.start,
            self.options,
            None,
        );
        let answer = answer.map_err(Halt::Failed)?;
        if let Some(reason) = answer.reason() {
            return Err(Halt::Unknown(reason.into()));
        }
        if let Some(note) = answer.note() {
            self.note = Some(note.into());
        }
        if let Some(mut seen) = answer.evidence {
            let budget = self.options.since(self.start).budget();
            let value = value_at(
                seen.model.inner(),
                self.formula.inner(),
                seen.world,
                &budget,
            );
            seen.value = value.map_err(|stop| Halt::Unknown(stop.to_string()))?;
            self.seen.push(seen);
        }
        Ok(answer.verdict == question.verdict(true))
    }
}
