//! The theory of a question, made ready for any number of goals.
//!
//! Beside what the engine needs, it has the origin of each premise, and remembers what is the same
//! for every goal.

use std::ops::Deref;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use paragodel_engine::{Finding, Theory};
use paragodel_logic::{Assumptions, BYTES_PER_NODE, Budget, Logic, Question};

use crate::doubts::PremiseDoubts;
use crate::{Error, Formula, Options, Origin};

/// What a premise takes beside its subformulas: its tables, its origin and its place in the index.
const BYTES_PER_PREMISE: usize = 512;
/// The least time for asking whether the premises have a model. It is too short to be a delay, and
/// enough for premises that a person has typed.
const GLANCE: Duration = Duration::from_millis(250);
/// What each premise adds to that time.
const TIME_PER_PREMISE: Duration = Duration::from_micros(50);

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
    pub doubts: PremiseDoubts,
    flags: OnceLock<String>,
    has_model: OnceLock<bool>,
    /// The most time that was spent, in vain, on finding out whether there is a model.
    longest_try: Mutex<Duration>,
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

    /// [`Assumptions::flags`], which are written once.
    pub fn flags(&self) -> &str {
        self.flags.get_or_init(|| (**self).flags())
    }

    /// Whether the premises are found to have no model. That is a second search, after one that
    /// took the time `spent`. It may take as long again, or a [`GLANCE`], within `options`.
    pub fn has_no_model(&self, spent: Duration, options: &Options) -> Result<bool, Error> {
        if let Some(has_model) = self.has_model.get() {
            return Ok(!has_model);
        }
        let glance = GLANCE + TIME_PER_PREMISE * self.origins.len() as u32;
        let left = options.timeout.unwrap_or(Duration::MAX);
        let time = spent.max(glance).min(left.saturating_sub(spent));
        let longest_try = || self.longest_try.lock().expect("nothing panics under it");
        // Hard premises would otherwise cost each of many goals a glance.
        if !self.has_premises() || time <= *longest_try() * 2 {
            return Ok(false);
        }
        let briefly = Options {
            timeout: Some(time),
            ..options.clone()
        };
        let settings = briefly.settings()?.for_verdict(u64::MAX);
        let one = Formula::constant(true);
        let has_model = match self.theory.ask(Question::Sat, &one, &settings, None) {
            Ok(outcome) if matches!(outcome.finding, Finding::Nothing) => false,
            Ok(outcome) if matches!(outcome.finding, Finding::ModelOmitted(_)) => true,
            _ if options.budget().check().is_err() => return Ok(false),
            _ => {
                *longest_try() = time;
                return Ok(false);
            }
        };
        Ok(!*self.has_model.get_or_init(|| has_model))
    }
}
