//! The frame conditions and premises of one question.
//!
//! They have two sources: the [`Options`], and the file that the formula was read from. Every
//! function that is asked about a formula gets both from here, and obeys or refuses them.

use std::collections::HashSet;
use std::sync::Arc;

use paragodel_formats::read;
use paragodel_logic::{Assumptions, Budget};

use crate::prepared::{Gathered, Prepared};
use crate::{Error, Formula, Options, Origin};

/// A kind of assumption.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assumed {
    Frames,
    Global,
    Local,
}

impl Assumed {
    pub(crate) const ALL: &[Assumed] = &[Assumed::Frames, Assumed::Global, Assumed::Local];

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
    pub(crate) fn assumptions(&self, formula: &Formula) -> Result<Arc<Prepared>, Error> {
        let own = self.own_assumptions()?;
        let source = formula.source();
        let kept = &source.assumptions;
        // Only a premise with a modality can see that the file's axioms hold at other worlds too.
        let axioms = source.axioms.as_ref().filter(|_| own.is_modal());
        if kept.is_empty() && axioms.is_none() && (source.alias.is_none() || own.is_empty()) {
            return Ok(own);
        }
        let mut all = own.reopened(source.alias.as_deref());
        all.assumptions.frames.extend(kept.frames.iter().cloned());
        for (premises, given, is_global) in [
            (&kept.global, &own.global, true),
            (&kept.local, &own.local, false),
        ] {
            // A certificate's formula keeps its premises, which the options may well repeat.
            let given: HashSet<_> = given.iter().filter(|_| !premises.is_empty()).collect();
            for (at, premise) in premises.iter().enumerate() {
                let named = source.names.get(at).filter(|_| is_global);
                let origin = Origin {
                    name: named.map(|(name, _)| name.clone()),
                    file: source.origin.file.clone(),
                    line: named.map(|&(_, line)| line),
                    ..Origin::default()
                };
                if !given.contains(premise) {
                    all.push(premise.clone(), origin, is_global);
                }
            }
        }
        if let Some(axioms) = axioms.filter(|axioms| !own.global.contains(axioms)) {
            all.push(axioms.clone(), Origin::default(), true);
        }
        all.finish(self.logic, &Budget::default())
    }

    /// [`Options::assumptions`] for a command that cannot obey those of the kinds `refused`.
    pub(crate) fn assumptions_without(
        &self,
        formula: &Formula,
        command: &str,
        refused: &[Assumed],
    ) -> Result<Arc<Prepared>, Error> {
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
    pub(crate) fn own_assumptions(&self) -> Result<Arc<Prepared>, Error> {
        match &self.theory {
            Some(prepared) => Ok(prepared.clone()),
            None => self.gathered()?.finish(self.logic, &Budget::default()),
        }
    }

    /// The frame conditions and premises that stand in the fields of these options.
    pub(crate) fn gathered(&self) -> Result<Gathered, Error> {
        let mut all = Gathered::default();
        for list in &self.frames {
            let conditions = read::conditions(list).map_err(Error::input)?;
            all.assumptions.frames.extend(conditions.iter().cloned());
        }
        for (premises, is_global) in [(&self.global, true), (&self.assume, false)] {
            for premise in premises {
                all.add(premise, is_global)?;
            }
        }
        Ok(all)
    }

    /// These options with their theory prepared, so that they are cheap to clone and to use again.
    pub(crate) fn prepared(&self) -> Result<Options, Error> {
        self.logic.validate()?;
        self.tuning()?;
        Ok(Options {
            theory: Some(self.own_assumptions()?),
            global: Vec::new(),
            assume: Vec::new(),
            ..self.clone()
        })
    }
}
