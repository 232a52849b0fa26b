//! Turns the modalities of a file into agents, and its formulas into a statement about them.
//!
//! A file with one modality reads as `[]`, which is only known at its end. So while it is parsed
//! its first modality is the unnamed agent, and each other is called by its place among them.

use std::hash::Hash;
use std::ops::Range;

use paragodel_logic::Formula;
use paragodel_logic::formula::{AgentId, Builder, NodeId, Unary};
use paragodel_logic::read::parser::Token;
use paragodel_logic::read::{Fault, Parsed};
use rustc_hash::FxHashMap;

use super::common::quote;
use crate::read::{Statement, agent_name};

/// Each global premise takes a pass over all the file's subformulas. Where those passes would take
/// more steps than this together, premises are joined by `&`, down to [`FEWEST_PREMISES`].
const STEPS_FOR_PREMISES: usize = 100_000_000;
const FEWEST_PREMISES: usize = 64;

/// The modalities of a file. `Name` is how its format tells one from another.
#[derive(Default)]
pub(super) struct Modalities<Name> {
    /// Each one and the place where it first appears, in the order of the text.
    pub mentioned: Vec<(Name, Range<usize>)>,
    later: FxHashMap<Name, AgentId>,
}

impl<Name: Clone + Eq + Hash> Modalities<Name> {
    /// The token for the box or the diamond `op` of the modality `name`, which stands at `place`.
    #[inline(always)]
    pub fn mention(
        &mut self,
        op: Unary,
        name: Name,
        place: Range<usize>,
        builder: &mut Builder,
    ) -> Token {
        Token::Prefix(match self.mentioned.first() {
            // Most files have one modality, which is thus never hashed.
            Some((first, _)) if *first == name => op,
            Some(_) => {
                let agent = *self.later.entry(name).or_insert_with_key(|name| {
                    let agent = builder.agent(&self.mentioned.len().to_string());
                    self.mentioned.push((name.clone(), place));
                    agent
                });
                op.map_agent(|_| agent)
            }
            None => {
                self.mentioned.push((name, place));
                op
            }
        })
    }

    /// Their agents. `written` gives the name that the file has for each, which may be empty.
    pub fn agents(&self, text: &str, written: impl Fn(&Name) -> String) -> Parsed<Agents> {
        if let [(only, _)] = &self.mentioned[..] {
            return Ok(Agents {
                names: vec![String::new()],
                alias: agent_name(&written(only)),
            });
        }
        let mut names = Vec::new();
        let mut places = FxHashMap::default();
        for (modality, place) in &self.mentioned {
            let refuse = |cause: &str| {
                Fault::new(place.clone(), format!("{} {cause}", quote(text, place)))
                    .mend("give it a name of letters, digits and `_`, or a number of its own")
                    .unsupported()
            };
            let name = normal(&written(modality))
                .ok_or_else(|| refuse("has no name that an agent can have"))?;
            if let Some(first) = places.insert(name.clone(), place) {
                let first = quote(text, first);
                return Err(refuse(&format!(
                    "is another modality than {first}, but would be the same agent"
                )));
            }
            names.push(name);
        }
        Ok(Agents { names, alias: None })
    }
}

fn normal(written: &str) -> Option<String> {
    agent_name(written).or(written.is_empty().then(String::new))
}

/// What the modalities of a file are called in its statement.
pub(super) struct Agents {
    /// The agent of each, in the order of the text.
    pub names: Vec<String>,
    alias: Option<String>,
}

impl Agents {
    /// The statement of the conjunction of `local`, with `global` as its global premises.
    pub fn statement(
        &self,
        builder: &mut Builder,
        local: &[NodeId],
        global: &[NodeId],
    ) -> Statement {
        let mut statement = Statement::plain(self.conjunction(builder, local));
        let most = (STEPS_FOR_PREMISES / builder.nodes().len()).max(FEWEST_PREMISES);
        let groups = global.chunks(global.len().div_ceil(most).max(1));
        statement.assumptions.global = groups
            .map(|group| self.conjunction(builder, group))
            .collect();
        statement.alias = self.alias.as_deref().map(Box::from);
        statement
    }

    /// The conjunction of `parts`, as a formula of its own.
    pub fn conjunction(&self, builder: &mut Builder, parts: &[NodeId]) -> Formula {
        let root = builder.conjunction(parts.iter().copied());
        let formula = builder.finish(root);
        if self.names.len() <= 1 {
            return formula;
        }
        // So far each agent is called by its place, and the first has the empty name.
        formula.with_agents(|number| &self.names[number.parse().unwrap_or(0)])
    }
}
