//! The theory of a question, made ready for any number of goals.
//!
//! Beside what the engine needs, it has the origin of each premise, and remembers what is the same
//! for every goal.

use std::ops::Deref;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use paragodel_engine::Theory;
use paragodel_logic::{Assumptions, BYTES_PER_NODE, Budget, Logic};

use crate::doubts::PremiseDoubts;
use crate::{Error, Formula, Origin};

/// What a premise takes beside its subformulas: its tables, its origin and its place in the index.
const BYTES_PER_PREMISE: usize = 512;

/// Frame conditions and premises, as they are being collected.
#[derive(Debug, Default)]
pub(crate) struct Gathered {
    pub assumptions: Assumptions,
    global_origins: Vec<Origin>,
    local_origins: Vec<Origin>,
    doubts: PremiseDoubts,
    /// About how much memory the premises take.
    pub bytes: usize,
}

impl Gathered {
    /// Adds a premise, which is global or else local.
    pub fn add(&mut self, premise: &Formula, is_global: bool) -> Result<(), Error> {
        let inner = premise.as_premise()?.clone();
        self.doubts.note(premise);
        self.push(inner, premise.source().origin.clone(), is_global);
        Ok(())
    }

    pub fn push(&mut self, premise: paragodel_logic::Formula, origin: Origin, is_global: bool) {
        self.bytes += BYTES_PER_PREMISE + BYTES_PER_NODE * premise.nodes().len();
        let (premises, origins) = match is_global {
            true => (&mut self.assumptions.global, &mut self.global_origins),
            false => (&mut self.assumptions.local, &mut self.local_origins),
        };
        premises.push(premise);
        let index = origins.len();
        origins.push(Origin { index, ..origin });
    }

    /// Fails if a condition or a premise speaks of something that the logic lacks.
    pub fn finish(mut self, logic: Logic, budget: &Budget) -> Result<Arc<Prepared>, Error> {
        self.assumptions.validate(&logic)?;
        let theory = Theory::new(logic, self.assumptions, budget)?;
        self.global_origins.append(&mut self.local_origins);
        Ok(Arc::new(Prepared {
            doubts: self.doubts.completed(&theory),
            theory,
            origins: self.global_origins,
            flags: OnceLock::new(),
            has_model: OnceLock::new(),
            longest_try: Mutex::default(),
        }))
    }
}

/// A theory. It dereferences to its frame conditions and premises.
#[derive(Debug)]
pub(crate) struct Prepared {
    pub theory: Theory,
    /// The origin of each premise, by its number.
    pub origins: Vec<Origin>,
    doubts: PremiseDoubts,
    flags: OnceLock<String>,
    /// Whether the premises have a model, once that is known.
    pub has_model: OnceLock<bool>,
    /// The most time that was spent, in vain, on finding out whether there is a model.
    pub longest_try: Mutex<Duration>,
}

impl Deref for Prepared {
    type Target = Assumptions;

    fn deref(&self) -> &Assumptions {
        self.theory.assumptions()
    }
}

impl Prepared {
    /// A copy to add to, in which the agent `alias` has become the unnamed one.
    pub fn reopened(&self, alias: Option<&str>) -> Gathered {
        let (global, local) = self.origins.split_at(self.global.len());
        Gathered {
            assumptions: alias.map_or_else(|| (**self).clone(), |agent| self.with_unnamed(agent)),
            global_origins: global.to_vec(),
            local_origins: local.to_vec(),
            doubts: self.doubts.clone(),
            bytes: 0,
        }
    }

    /// Whether some premise has a modality.
    pub fn is_modal(&self) -> bool {
        !self.doubts.agents.is_empty()
    }

    /// [`Assumptions::flags`], which are written once.
    pub fn flags(&self) -> &str {
        self.flags.get_or_init(|| (**self).flags())
    }

    /// The formula, with the warnings about asking it under this theory.
    pub fn doubted(&self, formula: &Formula) -> Formula {
        formula.doubted_by(&self.doubts, &self.theory)
    }
}
