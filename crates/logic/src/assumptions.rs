//! What narrows the models of a logic for one question: frame conditions and premises.

use crate::conditions::{Condition, Conditions};
use crate::family::{Logic, LogicError, Relation, System};
use crate::formula::Formula;

/// Frame conditions and premises. The default has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assumptions {
    /// What the frame must be like.
    pub frames: Conditions,
    /// The premises that hold at every world.
    pub global: Vec<Formula>,
    /// The premises that hold at the world of the question.
    pub local: Vec<Formula>,
}

impl Assumptions {
    /// Whether there is neither a condition nor a premise.
    pub fn is_empty(&self) -> bool {
        self.frames.is_empty() && !self.has_premises()
    }

    /// Whether there is a premise of either kind.
    pub fn has_premises(&self) -> bool {
        self.premises().next().is_some()
    }

    /// The global premises, then the local ones.
    pub fn premises(&self) -> impl Iterator<Item = &Formula> {
        self.global.iter().chain(&self.local)
    }

    /// The premise at this place among [`Assumptions::premises`].
    pub fn premise(&self, number: usize) -> &Formula {
        match number.checked_sub(self.global.len()) {
            None => &self.global[number],
            Some(place) => &self.local[place],
        }
    }

    /// These frame conditions, with only the premises at these places, in their old order.
    #[must_use]
    pub fn part(&self, frames: Conditions, premises: &[usize]) -> Assumptions {
        let mut premises = premises.to_vec();
        premises.sort_unstable();
        let (global, local) =
            premises.split_at(premises.partition_point(|&at| at < self.global.len()));
        let copies =
            |numbers: &[usize]| numbers.iter().map(|&at| self.premise(at).clone()).collect();
        Assumptions {
            frames,
            global: copies(global),
            local: copies(local),
        }
    }

    /// These assumptions, saying of the unnamed agent what they said of `agent`.
    #[must_use]
    pub fn with_unnamed(&self, agent: &str) -> Assumptions {
        let condition = |condition: &Condition| Condition {
            agent: (condition.agent.clone())
                .map(|own| if *own == *agent { "".into() } else { own }),
            ..*condition
        };
        let premises = |premises: &[Formula]| {
            premises
                .iter()
                .map(|premise| premise.with_unnamed(agent))
                .collect()
        };
        Assumptions {
            frames: self.frames.iter().map(condition).collect(),
            global: premises(&self.global),
            local: premises(&self.local),
        }
    }

    /// Fails if a condition or a premise speaks of something that the logic lacks.
    pub fn validate(&self, logic: &Logic) -> Result<(), LogicError> {
        let on_minus = |condition: &Condition| condition.relation == Some(Relation::Minus);
        if logic.system == System::Kbig && !logic.mono && self.frames.iter().any(on_minus) {
            return Err(LogicError::NoConditionOnMinus);
        }
        self.premises()
            .try_for_each(|premise| logic.admits(premise))
    }

    /// The flags that make these assumptions, each after a space, quoted for a POSIX shell.
    pub fn flags(&self) -> String {
        let flag = |name: &str, value: String| format!(" --{name} {}", shell_word(&value));
        let frames = self.frames.lists().map(|list| flag("frames", list));
        let global = self.global.iter().map(|p| flag("global", p.to_string()));
        let local = self.local.iter().map(|p| flag("assume", p.to_string()));
        frames.chain(global).chain(local).collect()
    }
}

/// The text as one word of a POSIX shell.
pub fn shell_word(text: &str) -> String {
    let is_safe = |c: char| c.is_ascii_alphanumeric() || "_+-,:/".contains(c);
    if text.chars().all(is_safe) {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
