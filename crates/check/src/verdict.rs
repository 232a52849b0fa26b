//! The steps that speak of the question itself: its premises, its goals, and duality.

use paragodel_logic::formula::NodeId;
use paragodel_logic::{Question, Resolved, Support};

use crate::clauses::Lit;
use crate::knowledge::{Fault, Knowledge, require};
use crate::terms::{ONE, Term, ZERO};

/// How far the steps have got towards the verdict.
pub struct Established<'a> {
    resolved: &'a Resolved<'a>,
    /// For each subformula, the term of each support that the question reads.
    meanings: Vec<[Term; 2]>,
    /// What the local premises have been shown to say, by support.
    assumed: [Option<Lit>; 2],
    /// For `prove`, the supports shown always to hold. For `sat`, both once it is refuted.
    settled: [bool; 2],
}

impl<'a> Established<'a> {
    pub fn new(resolved: &'a Resolved<'a>, meanings: Vec<[Term; 2]>) -> Self {
        Established {
            resolved,
            meanings,
            assumed: [None; 2],
            settled: [false; 2],
        }
    }

    /// The literal that says that a subformula holds in a support, given a term for that support.
    fn holds(
        &self,
        known: &mut Knowledge,
        formula: NodeId,
        (support, term): (Support, Term),
    ) -> Result<Lit, Fault> {
        require(
            self.resolved.supports().contains(&support),
            "the logic does not ask about that support",
        )?;
        let meaning = self.meanings[formula.index()][support as usize];
        require(
            known.terms.class(meaning) == known.terms.class(term),
            "the term has not been shown to equal that support of the formula",
        )?;
        Ok(match support {
            Support::Truth => known.less(ONE, false, term),
            Support::Falsity => known.less(term, false, ZERO),
        })
    }

    /// The global premises hold in every situation.
    pub fn global(&self, known: &mut Knowledge, stated: (Support, Term)) -> Result<(), Fault> {
        let premises = self
            .resolved
            .global
            .ok_or("the header has no global premise")?;
        let holds = self.holds(known, premises, stated)?;
        known.clauses.add(vec![holds]);
        Ok(())
    }

    /// The local premises hold at the world of each later goal.
    pub fn assume(&mut self, known: &mut Knowledge, stated: (Support, Term)) -> Result<(), Fault> {
        let premises = self
            .resolved
            .local
            .ok_or("the header has no local premise")?;
        self.assumed[stated.0 as usize] = Some(self.holds(known, premises, stated)?);
        Ok(())
    }

    /// For `prove`, one support cannot fail. For `sat`, these supports cannot all hold.
    pub fn goal(&mut self, known: &mut Knowledge, stated: &[(Support, Term)]) -> Result<(), Fault> {
        let proving = self.resolved.question == Question::Prove;
        let mut wanted: Vec<Lit> = self.assumed.into_iter().flatten().collect();
        for &one in stated {
            let holds = self.holds(known, self.resolved.goal, one)?;
            wanted.push(if proving { !holds } else { holds });
        }
        require(
            !proving || stated.len() == 1,
            "a goal of `prove` names one support",
        )?;
        require(
            known.clauses.refutes(&wanted),
            "unit propagation does not refute the goal",
        )?;
        if proving {
            self.settled[stated[0].0 as usize] = true;
        } else {
            self.settled = [true; 2];
        }
        Ok(())
    }

    /// The paper's Lemma 1: in the dual of a model, falsity is one minus the truth here. That dual
    /// must be one of the question's models again.
    pub fn duality(&mut self) -> Result<(), Fault> {
        let Resolved {
            formula, relations, ..
        } = self.resolved;
        require(
            self.settled == [true, false] && self.resolved.supports().len() == 2,
            "duality goes from truth, once that is settled, to falsity",
        )?;
        require(
            !formula.is_modal() || relations.iter().all(|relation| relation.crisp),
            "duality needs crisp relations, or a formula without modalities",
        )?;
        let swappable = relations
            .windows(2)
            .all(|two| two[0].agent != two[1].agent || two[0].properties == two[1].properties);
        require(
            !formula.is_modal() || swappable,
            "duality needs the same properties of R⁺ and R⁻",
        )?;
        require(
            formula
                .constants()
                .iter()
                .all(|constant| constant.is_self_dual()),
            "duality needs constants whose falsity is one minus their truth",
        )?;
        self.settled = [true; 2];
        Ok(())
    }

    pub fn conclude(&self) -> Result<(), Fault> {
        let is_settled = |&support: &Support| self.settled[support as usize];
        require(
            self.resolved.supports().iter().all(is_settled),
            "the steps do not reach the verdict",
        )
    }
}
