//! Warnings that take the whole question into view: its formula, premises and frame conditions.

use std::collections::BTreeSet;

use paragodel_engine::Theory;
use paragodel_logic::read::{harmless, shortened};

use crate::prepared::Prepared;
use crate::{Formula, Origin, Question};

/// What looks like a slip in the premises, whatever the goal.
#[derive(Clone, Debug, Default)]
pub(crate) struct PremiseDoubts {
    warnings: Vec<String>,
    /// The agents of the premises.
    agents: BTreeSet<Box<str>>,
}

impl PremiseDoubts {
    /// Takes over the warnings of one premise.
    pub fn note(&mut self, premise: &Formula) {
        for slip in premise.warnings() {
            let premise = shortened(premise.text());
            self.warnings
                .push(format!("in the premise `{premise}`: {slip}"));
        }
    }

    /// Adds what only all the premises together show.
    pub fn completed(mut self, theory: &Theory, _origins: &[Origin]) -> PremiseDoubts {
        let premises = theory.assumptions().premises();
        let agents = premises.flat_map(|premise| premise.agents());
        self.agents = agents.map(|(_, name)| name.into()).collect();
        self
    }
}

impl Formula {
    /// This formula, with the warnings about asking it under this theory.
    pub(crate) fn doubted_under(&self, prepared: &Prepared) -> Formula {
        let mut formula = self.clone();
        for warning in &prepared.doubts.warnings {
            formula.warn(warning.clone());
        }
        let is_own = |agent: &str| self.inner().agents().any(|(_, name)| name == agent);
        let singled_out = prepared.frames.iter();
        for agent in singled_out.filter_map(|condition| condition.agent.as_deref()) {
            if prepared.doubts.agents.contains(agent) || is_own(agent) {
                continue;
            }
            let agent = match agent {
                "" => "the unnamed agent".to_owned(),
                name => format!("the agent `{}`", harmless(&shortened(name))),
            };
            formula.warn(format!(
                "a frame condition is about {agent}, which no formula mentions"
            ));
        }
        formula
    }

    /// This formula, with a warning if it was read as a problem for the other question.
    pub(crate) fn with_other_question(mut self, question: Question) -> Formula {
        match (self.source().only, question) {
            (Some(Question::Prove), Question::Sat) => self.warn(format!(
                "an entailment is a question for `prove`; this asks whether `{}` is satisfiable",
                shortened(self.text())
            )),
            (Some(Question::Sat), Question::Prove) => self.warn(
                "its file asks whether this formula is satisfiable, and not whether it is valid"
                    .into(),
            ),
            _ => {}
        }
        self
    }
}
