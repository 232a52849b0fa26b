//! Finds the edges that a picture can leave out, since the frame conditions imply them.
//!
//! An edge goes only if one step of a property gives its exact weight, in each relation, from edges
//! that are still there. So the closure of those that stay is always the model itself. An edge and
//! its like in the other direction are one arrow, and stay or go together.

use std::cmp::Reverse;

use paragodel_logic::conditions::{Conditions, Properties, Property};
use paragodel_logic::edge_rules::{EdgeRule, Role};
use paragodel_logic::formula::Builder;
use paragodel_logic::model::{Ranks, WorldId};
use paragodel_logic::{
    Assumptions, Budget, Logic, Model, Question, Relation, Resolved, Stop, System,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::labels::join;

type Pair = [WorldId; 2];

/// The edges to leave out.
#[derive(Default)]
pub struct Implied<'a> {
    /// Each one's agent and worlds.
    pub edges: FxHashSet<(&'a str, Pair)>,
    /// What a caption must say of them, or of the frame conditions.
    pub caption: Option<String>,
}

/// The edges that follow from the others. `weights` gives those of an edge's weights that count.
pub fn implied<'a>(
    model: &'a Model,
    logic: &Logic,
    frames: &Conditions,
    weights: impl Fn(Ranks) -> Ranks,
    budget: &Budget,
) -> Result<Implied<'a>, Stop> {
    let mut implied = Implied::default();
    if frames.is_empty() || !model.is_plain() {
        return Ok(implied);
    }
    if !meets(model, logic, frames, budget)? {
        implied.caption = Some("The model does not meet the frame conditions.".into());
        return Ok(implied);
    }
    let mut clauses = Vec::new();
    for agent in model.agents() {
        let properties = Relation::BOTH.map(|sign| match logic.system {
            // KbiG has only R⁺, which its caption calls by no name.
            System::Kbig => frames.properties(logic, agent, Relation::Plus),
            _ => frames.properties(logic, agent, sign),
        });
        let mut frame = Frame::new(model, agent, properties, &weights);
        let dropped = frame.reduce(budget)?;
        if !dropped.is_empty() {
            clauses.push((agent, frame.closure_in_words()));
        }
        implied
            .edges
            .extend(dropped.into_iter().map(|pair| (agent, pair)));
    }
    implied.caption = caption(&clauses, model);
    Ok(implied)
}

fn meets(model: &Model, logic: &Logic, frames: &Conditions, budget: &Budget) -> Result<bool, Stop> {
    let mut builder = Builder::default();
    let root = builder.constant(true);
    let formula = builder.finish(root);
    let assumptions = Assumptions {
        frames: frames.clone(),
        ..Assumptions::default()
    };
    match Resolved::new(Question::Sat, logic, &assumptions, &formula) {
        Ok(resolved) => Ok(resolved.admit_frame(model, budget)?.is_ok()),
        Err(_) => Ok(false),
    }
}

/// Says which closure gives each agent's edges back. It names the agents, unless the model has only
/// the unnamed one, since none of an agent's edges need be drawn.
fn caption(clauses: &[(&str, String)], model: &Model) -> Option<String> {
    let has_names = model.agents().any(|agent| !agent.is_empty());
    let clause = |alike: &[(&str, String)]| {
        let closure = &alike[0].1;
        let agents = join(alike, |(agent, _)| match *agent {
            "" => "the unnamed agent".into(),
            agent => agent.into(),
        });
        match (has_names, alike.len()) {
            (false, _) => closure.clone(),
            (true, 1) => format!("{closure} for {agents}"),
            (true, _) => format!("{closure} for each of {agents}"),
        }
    };
    let closures: Vec<String> = clauses.chunk_by(|a, b| a.1 == b.1).map(clause).collect();
    let closures = closures.join("; ");
    (!clauses.is_empty()).then(|| format!("Implied edges are left out: take {closures}."))
}

/// The edges of one agent that are still there.
struct Frame {
    weights: FxHashMap<Pair, Ranks>,
    /// The neighbours of each world before any edge was dropped.
    successors: FxHashMap<WorldId, Vec<WorldId>>,
    predecessors: FxHashMap<WorldId, Vec<WorldId>>,
    properties: [Properties; 2],
}

impl Frame {
    fn new(
        model: &Model,
        agent: &str,
        properties: [Properties; 2],
        weights: impl Fn(Ranks) -> Ranks,
    ) -> Frame {
        let mut frame = Frame {
            weights: FxHashMap::default(),
            successors: FxHashMap::default(),
            predecessors: FxHashMap::default(),
            properties,
        };
        for from in model.world_ids() {
            for edge in model.edges_of(agent, from) {
                let weights = weights(edge.weights);
                if weights == [0, 0] {
                    continue;
                }
                frame.weights.insert([from, edge.to], weights);
                frame.successors.entry(from).or_default().push(edge.to);
                frame.predecessors.entry(edge.to).or_default().push(from);
            }
        }
        frame
    }

    /// Drops the edges that follow from the rest, and lists them.
    fn reduce(&mut self, budget: &Budget) -> Result<Vec<Pair>, Stop> {
        let mut pairs: Vec<Pair> = self.weights.keys().copied().collect();
        // An edge should go before those that it follows from. So loops come first, then the edges
        // that skip most of a transitive order, and in a cluster those of its later worlds.
        let reach = |world| self.successors.get(&world).map_or(0, Vec::len);
        pairs.sort_by_cached_key(|&[from, to]| {
            let skip = reach(from).saturating_sub(reach(to));
            let is_mutual = self.weights.contains_key(&[to, from]);
            let order = (from == to, !is_mutual, skip, from.min(to), to, from);
            Reverse(order)
        });
        let mut dropped = Vec::new();
        for pair @ [from, to] in pairs {
            budget.check()?;
            let Some(weights) = self.weights.remove(&pair) else {
                continue;
            };
            let mut arrow = vec![pair];
            if self.weights.get(&[to, from]) == Some(&weights) {
                self.weights.remove(&[to, from]);
                arrow.push([to, from]);
            }
            if arrow.iter().all(|&pair| self.implies(pair, weights)) {
                dropped.extend(arrow);
            } else {
                self.weights
                    .extend(arrow.into_iter().map(|pair| (pair, weights)));
            }
        }
        Ok(dropped)
    }

    /// Whether one step of a property gives these weights to a pair, in both relations.
    fn implies(&self, pair: Pair, weights: Ranks) -> bool {
        (0..2).filter(|&sign| weights[sign] > 0).all(|sign| {
            let carries = |pair: Pair| {
                (self.weights.get(&pair)).is_some_and(|there| there[sign] >= weights[sign])
            };
            let mut rules = self.properties[sign].iter().map(Property::rule);
            rules.any(|rule| !rule.is_existential && self.derives(rule, pair, carries))
        })
    }

    /// Whether the rule implies an edge from given ones that are heavy enough, as `carries` says.
    fn derives(&self, rule: EdgeRule, pair: Pair, carries: impl Fn(Pair) -> bool) -> bool {
        let mut worlds = rule.then.bind(pair);
        let [w, u, _] = worlds;
        let follows = |worlds| rule.given.iter().all(|edge| carries(edge.at(worlds)));
        if rule.given.len() < 2 {
            return rule.then.at(worlds) == pair && follows(worlds);
        }
        // The world that is not yet chosen is an end of the first given edge, wRu.
        let third = rule.then.third();
        let choices = match third {
            Role::W => self.predecessors.get(&u),
            _ => self.successors.get(&w),
        };
        choices.into_iter().flatten().any(|&choice| {
            worlds[third as usize] = choice;
            follows(worlds)
        })
    }

    /// Words such as `the reflexive, transitive closure`.
    fn closure_in_words(&self) -> String {
        let [plus, minus] = self.properties.map(|properties| {
            let adds_edges = |property: &Property| !property.rule().is_existential;
            let word = |property| match property {
                Property::Euclidean => "Euclidean",
                other => other.word(),
            };
            // A symmetric and transitive relation is Euclidean, which needs no saying.
            let is_said = |property: &Property| {
                *property != Property::Euclidean || !properties.has(Property::Symmetric)
            };
            let said = properties.iter().filter(adds_edges).filter(is_said);
            said.map(word).collect::<Vec<_>>().join(", ")
        });
        if plus == minus {
            return format!("the {plus} closure");
        }
        let each = [(plus, "R⁺"), (minus, "R⁻")].into_iter();
        let each = each.filter(|(words, _)| !words.is_empty());
        let each = each.map(|(words, relation)| format!("the {words} closure of {relation}"));
        each.collect::<Vec<_>>().join(" and ")
    }
}
