//! The frame conditions and premises of one question.
//!
//! They have two sources: the [`Options`], and the file that the formula was read from. Every
//! function that is asked about a formula gets both from here, and obeys or refuses them.

use std::collections::HashSet;

use paragodel_formats::read;
use paragodel_logic::Assumptions;
use paragodel_logic::conditions::Conditions;
use paragodel_logic::read::{harmless, shortened};

use crate::{Error, Formula, Options, Question};

/// A kind of assumption.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assumed {
    Frames,
    Global,
    Local,
}

impl Assumed {
    fn is_in(self, assumptions: &Assumptions) -> bool {
        match self {
            Assumed::Frames => !assumptions.frames.is_empty(),
            Assumed::Global => !assumptions.global.is_empty(),
            Assumed::Local => !assumptions.local.is_empty(),
        }
    }

    /// What messages call those of this kind, and the flags that give them.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Assumed::Frames => ("frame conditions", "`--frames`, or a `--logic` such as s4"),
            Assumed::Global => ("global premises", "`--global`"),
            Assumed::Local => ("local premises", "`--assume`"),
        }
    }
}

impl Options {
    /// The assumptions of a question about `formula`: these options', and those of its file.
    pub(crate) fn assumptions(&self, formula: &Formula) -> Result<Assumptions, Error> {
        let source = formula.source();
        let mut all = self.own_assumptions()?;
        if let Some(alias) = &source.alias {
            all = all.with_unnamed(alias);
        }
        // A certificate's formula keeps its premises, which the options may well repeat.
        let mut kept = source.assumptions.clone();
        // Only a premise with a modality can see that the file's axioms hold at other worlds too.
        if let Some(axioms) = &source.axioms
            && all
                .premises()
                .any(|premise| premise.agents().next().is_some())
        {
            kept.global.push(axioms.clone());
        }
        for (own, kept) in [
            (&all.global, &mut kept.global),
            (&all.local, &mut kept.local),
        ] {
            let own: HashSet<_> = own.iter().filter(|_| !kept.is_empty()).collect();
            kept.retain(|premise| !own.contains(premise));
        }
        all.extend(kept);
        all.validate(&self.logic)?;
        Ok(all)
    }

    /// [`Options::assumptions`] for a command that cannot obey those of the kinds `refused`.
    pub(crate) fn assumptions_without(
        &self,
        formula: &Formula,
        command: &str,
        refused: &[Assumed],
    ) -> Result<Assumptions, Error> {
        let all = self.assumptions(formula)?;
        let Some(kind) = refused.iter().find(|kind| kind.is_in(&all)) else {
            return Ok(all);
        };
        let (noun, flags) = kind.words();
        let cause = if kind.is_in(&formula.source().assumptions) {
            ", and the problem's file has some".to_owned()
        } else {
            format!(" ({flags})")
        };
        Err(Error::input(format!(
            "`{command}` takes no {noun}{cause}; `prove` and `sat` do"
        )))
    }

    /// The assumptions that these options make, whatever the formula.
    pub(crate) fn own_assumptions(&self) -> Result<Assumptions, Error> {
        let mut frames = Conditions::default();
        for list in &self.frames {
            let conditions = read::conditions(list).map_err(Error::input)?;
            frames.extend(conditions.iter().cloned());
        }
        Ok(Assumptions {
            frames,
            global: bare_premises(&self.global)?,
            local: bare_premises(&self.assume)?,
        })
    }
}

fn bare_premises(premises: &[Formula]) -> Result<Vec<paragodel_logic::Formula>, Error> {
    premises
        .iter()
        .map(|premise| premise.as_premise().cloned())
        .collect()
}

impl Formula {
    /// The formula, unless it keeps assumptions of its own, which a premise cannot have.
    pub(crate) fn as_premise(&self) -> Result<&paragodel_logic::Formula, Error> {
        if self.source().assumptions.is_empty() {
            return Ok(self.inner());
        }
        Err(Error::input(format!(
            "`{}` cannot be a premise, as its file gave it frame conditions or premises of its own",
            shortened(self.text())
        )))
    }

    /// This formula, with a warning of each slip in the premises that `options` give it.
    pub(crate) fn with_slips_of_premises(mut self, options: &Options) -> Formula {
        for premise in options.global.iter().chain(&options.assume) {
            for slip in premise.warnings() {
                let premise = shortened(premise.text());
                self.warn(format!("in the premise `{premise}`: {slip}"));
            }
        }
        self
    }

    /// This formula, with a warning of each frame condition that is about none of its agents, and
    /// none of those of its premises.
    pub(crate) fn with_idle_conditions(mut self, assumptions: &Assumptions) -> Formula {
        let asked = self.clone();
        let formulas = assumptions.premises().chain([asked.inner()]);
        let agents = formulas.flat_map(|formula| formula.agents());
        let mentioned: HashSet<&str> = agents.map(|(_, name)| name).collect();
        let singled_out = assumptions.frames.iter();
        for agent in singled_out.filter_map(|condition| condition.agent.as_deref()) {
            if mentioned.contains(agent) {
                continue;
            }
            let agent = match agent {
                "" => "the unnamed agent".to_owned(),
                name => format!("the agent `{}`", harmless(&shortened(name))),
            };
            self.warn(format!(
                "a frame condition is about {agent}, which no formula mentions"
            ));
        }
        self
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
