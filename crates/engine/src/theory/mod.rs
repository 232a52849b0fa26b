//! A theory, prepared once, and the goals that are asked of it.
//!
//! Here a *goal* is the formula that is asked about. It is searched under only those premises that
//! can bear on it, which are its [`module`]. So the search does not grow with the rest of the theory,
//! though finding the module and judging a model still do. Each search starts afresh, and a theory
//! is never written to, so no answer depends on the goals that were asked before.

mod grounds;
mod module;

use std::io::Write;

use paragodel_logic::conditions::Conditions;
use paragodel_logic::model::WorldId;
use paragodel_logic::{Assumptions, Budget, Formula, Logic, Model, Question, Resolved, Stop};

use crate::decide::decide;
use crate::outcome::{EngineError, Finding, Omission, Outcome, Stats};
use crate::settings::{Optimisation, Settings};
pub use grounds::Grounds;
use module::{Index, Module};

/// So many premises are searched about as quickly as their module is found.
const FEW_PREMISES: usize = 32;
/// The work for trying a goal under a few premises alone: about a millisecond.
const WORK_FOR_FEW: u64 = 200_000;

/// A logic, frame conditions and premises. The premises are numbered from 0, the global ones first.
#[derive(Debug)]
pub struct Theory {
    logic: Logic,
    assumptions: Assumptions,
    index: Index,
}

impl Theory {
    /// Indexes the premises by their variables. The caller has made sure that the logic admits them.
    pub fn new(logic: Logic, assumptions: Assumptions, budget: &Budget) -> Result<Theory, Stop> {
        Ok(Theory {
            logic,
            index: Index::new(&assumptions, budget)?,
            assumptions,
        })
    }

    /// The frame conditions and the premises.
    pub fn assumptions(&self) -> &Assumptions {
        &self.assumptions
    }

    /// The variables of the premises, in the order in which they first occur.
    pub fn variables(&self) -> &[Box<str>] {
        &self.index.names
    }

    /// Whether some premise has this variable.
    pub fn mentions(&self, variable: &str) -> bool {
        self.index.numbers.contains_key(variable)
    }

    /// [`decide`] under this theory. With a certificate, all the premises are searched.
    pub fn ask(
        &self,
        question: Question,
        goal: &Formula,
        settings: &Settings,
        certificate: Option<&mut (dyn Write + Send)>,
    ) -> Result<Outcome, EngineError> {
        let few = settings.tuning.threshold(FEW_PREMISES, 2);
        let is_large = self.index.all.len() > few && settings.tuning.has(Optimisation::Modules);
        if is_large
            && certificate.is_none()
            && let Some(outcome) = self.ask_module(question, goal, few, settings)?
        {
            return Ok(outcome);
        }
        self.decide_on(&self.assumptions, question, goal, settings, certificate)
    }

    /// The outcome under the goal's module, unless that is all of the theory.
    fn ask_module(
        &self,
        question: Question,
        goal: &Formula,
        few: usize,
        settings: &Settings,
    ) -> Result<Option<Outcome>, EngineError> {
        let frames = &self.assumptions.frames;
        let module_among = |premises: &[usize]| self.module(goal, premises, &settings.budget);
        // Most proofs are short. A refutation under fewer premises stands, while a model may not.
        let briefly = settings.for_verdict(WORK_FOR_FEW);
        let try_under = |some: Vec<usize>| {
            let some = module_among(&some).map_or(some, |module| module.premises);
            let outcome = self.decide_under(frames, &some, question, goal, &briefly)?;
            Ok::<_, EngineError>((outcome, some))
        };
        let (first, near) = try_under(self.start_of_module(goal, few, &settings.budget))?;
        if matches!(first.finding, Finding::Nothing) {
            return Ok(Some(first));
        }
        let module = match module_among(&self.index.all) {
            Ok(module) => module,
            Err(stop) => {
                let finding = Finding::Stopped(stop);
                return Ok(Some(Outcome { finding, ..first }));
            }
        };
        let was_tried = module.premises.iter().all(|premise| near.contains(premise));
        let is_answer =
            matches!(first.finding, Finding::ModelOmitted(_)) && settings.model_limit.is_none();
        if was_tried && is_answer {
            return Ok(Some(first));
        }
        if module.premises.len() > few {
            let (second, _) = try_under(self.index.nearest(goal, &module.premises, few))?;
            if matches!(second.finding, Finding::Nothing) {
                return Ok(Some(second));
            }
        }
        if module.premises.len() == self.index.all.len() {
            return Ok(None);
        }
        self.decide_module(&module, question, goal, settings)
            .map(Some)
    }

    /// [`decide`] under a module. Its model, if it has one, becomes a model of the whole theory.
    fn decide_module(
        &self,
        module: &Module,
        question: Question,
        goal: &Formula,
        settings: &Settings,
    ) -> Result<Outcome, EngineError> {
        let (frames, budget) = (&self.assumptions.frames, &settings.budget);
        let mut outcome = self.decide_under(frames, &module.premises, question, goal, settings)?;
        let Finding::Model { model, .. } = &mut outcome.finding else {
            return Ok(outcome);
        };
        match Resolved::within(question, &self.logic, &self.assumptions, goal, budget)? {
            Ok(whole) => match self.extend(model, module, &whole, budget) {
                Ok(true) => {}
                Ok(false) => outcome = decide(&whole, settings, None)?,
                Err(stop) => outcome.finding = Finding::Stopped(stop),
            },
            Err(stop) => outcome.finding = Finding::Stopped(stop),
        }
        // The module has shown that there is a model, even if a limit keeps it from being built.
        if let Finding::Stopped(stop) = outcome.finding {
            outcome.finding = Finding::ModelOmitted(Omission::Stopped(stop));
        }
        Ok(outcome)
    }

    /// Gives values to the variables that a model of the module lacks, until the judge accepts it
    /// as a model of the `whole` question. They are only clutter, so it tries none, then those set to
    /// true, and then also those set to false.
    ///
    /// Values are not always enough. For example, an agent who is only in the other premises may
    /// need edges to be reflexive.
    fn extend(
        &self,
        model: &mut Model,
        module: &Module,
        whole: &Resolved,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let is_accepted = |model: &Model| Ok(whole.judge(model, WorldId(0), budget)?.is_ok());
        // A classical model lists every variable, so it is judged only when it is complete.
        let may_omit = !self.logic.is_classical();
        for value in [true, false] {
            if may_omit && is_accepted(model)? {
                return Ok(true);
            }
            budget.check()?;
            model.default_to(value, &module.variables_set_to(value, &self.index));
        }
        is_accepted(model)
    }

    /// [`decide`] under these frame conditions and the premises with these numbers.
    fn decide_under(
        &self,
        frames: &Conditions,
        premises: &[usize],
        question: Question,
        goal: &Formula,
        settings: &Settings,
    ) -> Result<Outcome, EngineError> {
        let part = self.assumptions.part(frames.clone(), premises);
        self.decide_on(&part, question, goal, settings, None)
    }

    /// [`decide`] in this theory's logic, under these assumptions.
    fn decide_on(
        &self,
        assumptions: &Assumptions,
        question: Question,
        goal: &Formula,
        settings: &Settings,
        certificate: Option<&mut (dyn Write + Send)>,
    ) -> Result<Outcome, EngineError> {
        match Resolved::within(question, &self.logic, assumptions, goal, &settings.budget)? {
            Ok(resolved) => decide(&resolved, settings, certificate),
            Err(stop) => Ok(Outcome {
                finding: Finding::Stopped(stop),
                stats: Stats::default(),
            }),
        }
    }
}
