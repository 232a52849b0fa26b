//! The optimisation `lookahead`: one failed sketch can teach several lemmas.
//!
//! When one successor cannot exist, the sketch is lost, but its later demands may be impossible
//! too. Finding that out now saves sketching the world again for each of them.

use paragodel_logic::Stop;

use super::Open;
use crate::context::Context;
use crate::layer::Reply;
use crate::search::stage::{Stages, Step};
use crate::settings::Optimisation;

/// The work allowed for each later demand.
const QUICK_LOOK: u64 = 4096;
/// Looks that refute nothing may waste this much work for each lemma learnt.
const WASTE_PER_LEMMA: u64 = 3000;

impl Open {
    /// Learns a lemma for each "some" demand from `first` on that the next layer refutes quickly.
    /// No deeper layer is asked, as the successors of a lost sketch are not worth building.
    pub(super) fn look_ahead(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        step: Step,
        first: usize,
    ) -> Result<(), Stop> {
        if !cx.has(Optimisation::Lookahead) {
            return Ok(());
        }
        let mut allowed = WASTE_PER_LEMMA;
        let mut wasted = 0;
        for (at, some) in self.demands.some.iter().enumerate().skip(first) {
            if self.is_mirrored[at] {
                continue;
            }
            let below = &mut stages.list[step.below];
            self.request.prepare(cx, below, &self.demands, some)?;
            let query = self.request.query();
            below.layer.begin(cx);
            let start = cx.work;
            let until = start + QUICK_LOOK;
            let is_known = below.cache.find(query.literals()).is_some();
            if !is_known && below.layer.solve(cx, query, &mut self.sketch, until)? == Reply::Refuted
            {
                self.request.learn(cx, stages, step, some)?;
                allowed += WASTE_PER_LEMMA;
            } else {
                wasted += cx.work - start;
                if wasted > allowed {
                    break;
                }
            }
        }
        Ok(())
    }
}
