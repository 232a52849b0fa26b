//! What a world learns when no successor meets its request.
//!
//! Each literal of the successor's core is traced back to the literal that asked for it. The
//! *lemma* is the clause that those do not all hold:
//!
//! ```text
//! the core     c ≤ x,        x < d,          d ≤ c
//! the lemma    inf x < c  or  d ≤ inf x  or  c < d
//! ```

use paragodel_logic::Stop;

use super::{Purpose, Request};
use crate::context::Context;
use crate::layer::{Query, Reply, Sketch};
use crate::sat::{Lit, slot};
use crate::search::demand::Demand;
use crate::search::stage::{Stages, Step};
use crate::settings::Optimisation;
use crate::terms::{Shift, Term};

/// What the failures of a demand have in common is first tried after this many, and again whenever
/// their number has doubled.
const FAILURES_BEFORE_GENERALISING: u32 = 64;
/// The work for such a try, for each failure so far: about as much as a failure takes.
const WORK_PER_FAILURE: u64 = 2000;

impl Request {
    /// Why a literal is asked for, if it is. `places` must be up to date.
    fn purpose_of(&self, lit: Lit) -> Option<Purpose> {
        let place = *self.places.get(lit.index())? as usize;
        (self.literals.get(place) == Some(&lit)).then(|| self.purposes[place])
    }

    /// The optimisation `generalise`. It keeps the "every" bounds that all recent failures of a
    /// demand had, and now and then asks whether those alone leave no successor. If they do, one
    /// lemma replaces the many that would differ only in the other bounds.
    fn generalise(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        step: Step,
        some: &Demand,
    ) -> Result<(), Stop> {
        let first_try = cx.tuning.threshold(FAILURES_BEFORE_GENERALISING, 2);
        if some.failures < first_try / 2 || !cx.has(Optimisation::Generalise) {
            return Ok(());
        }
        let common = stages.list[step.here]
            .common
            .entry(some.modal)
            .or_insert_with(|| self.query().shared.to_vec());
        common.retain(|&bound| matches!(self.purpose_of(bound), Some(Purpose::Modal(_))));
        if some.failures < first_try || !some.failures.is_power_of_two() {
            return Ok(());
        }
        let common = stages.list[step.here]
            .common
            .remove(&some.modal)
            .unwrap_or_default();
        let query = Query {
            shared: &common,
            own: &[some.bound],
            ..Query::default()
        };
        let below = &mut stages.list[step.below].layer;
        below.begin(cx);
        let until = cx.work + WORK_PER_FAILURE * u64::from(some.failures);
        if below.solve(cx, query, &mut Sketch::default(), until)? == Reply::Refuted {
            self.add_lemma(cx, stages, step, some);
        }
        Ok(())
    }

    /// Turns the core that the successor's layer has found into a clause of the world's own.
    pub fn learn(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        step: Step,
        some: &Demand,
    ) -> Result<(), Stop> {
        for (at, &lit) in self.literals.iter().enumerate().rev() {
            *slot(&mut self.places, lit) = at as u32;
        }
        self.add_lemma(cx, stages, step, some);
        stages.list[step.here].demand(some.modal).failures += 1;
        self.generalise(cx, stages, step, some)
    }

    fn add_lemma(&self, cx: &mut Context, stages: &mut Stages, step: Step, some: &Demand) {
        let mut modal = vec![some.modal];
        let mut facts = Vec::new();
        let mut pairs = Vec::new();
        // The "some" literal is in the lemma in any case. A literal with no purpose is a law.
        for &lit in stages.list[step.below]
            .layer
            .core()
            .iter()
            .filter(|&&lit| lit != some.bound)
        {
            match self.purpose_of(lit) {
                None => {}
                Some(Purpose::Modal(every)) => modal.push(every),
                Some(Purpose::Order(pair)) => {
                    facts.push(lit);
                    pairs.push(self.pairs[pair as usize]);
                }
            }
        }
        let below = stages.list[step.below].layer.scope;
        let here = &mut stages.list[step.here];
        // A successor, or a neighbour of a point, exists only if there is a gap on that side of the
        // point. The lemma assumes those gaps.
        let mut gap = |cx: &mut Context, point: Term, side: Shift| match side {
            Shift::Above => here.layer.order(cx, point, Term::ONE, true),
            Shift::Below => here.layer.order(cx, Term::ZERO, point, true),
            Shift::Exact => Lit::TRUE,
        };
        let mut lemma: Vec<Lit> = modal.iter().map(|&lit| !lit).collect();
        lemma.push(!gap(cx, some.point.own, some.gap));
        lemma.extend(
            pairs
                .iter()
                .flatten()
                .map(|point| !gap(cx, point.own, point.shift)),
        );
        for [upper, lower] in pairs {
            // The successor compared neighbours, and the lemma compares the points themselves. For
            // example, c⁺ ≤ d takes `c < d`, but c < d⁺ takes only `c ≤ d`.
            let strict = if upper.height < lower.height {
                upper.shift >= lower.shift
            } else {
                upper.shift > lower.shift
            };
            lemma.push(!here.layer.order(cx, upper.own, lower.own, strict));
        }
        lemma.retain(|&lit| lit != Lit::FALSE);
        cx.stats.lemmas += 1;
        cx.proof
            .witness((here.layer.scope, &modal), (below, &facts));
        here.layer.add_lemma(cx, &lemma);
    }
}
