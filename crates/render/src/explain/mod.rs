//! Why a formula has its value at a world.
//!
//! An explanation is a tree of values. Under a connective stand its operands, and under a modality
//! its body at the successor that sets the inf or the sup. The tree is grown breadth first up to a
//! number of steps, so that of a huge formula it is the top that is shown.

mod folded;
mod text;

use paragodel_logic::eval::connectives::{moved, seen};
use paragodel_logic::eval::{Evaluator, Trace};
use paragodel_logic::formula::{Binary, Node, NodeId, Unary};
use paragodel_logic::model::{Edge, Rank, Ranks, WorldId};
use paragodel_logic::{Budget, Degree, Formula, Model, Stop, Support, Value};
use rustc_hash::FxHashSet;

pub use folded::stands_for;

use crate::notation::abridge;

/// The most symbols in which a step shows its subformula.
const SYMBOLS: usize = 32;

/// The values behind that of a formula, each step followed by those that it rests on.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The steps. The first is the whole formula.
    pub steps: Vec<Step>,
    /// Whether nothing was left out for lack of room.
    pub complete: bool,
}

/// The value of one subformula at one world.
#[derive(Clone, Debug)]
pub struct Step {
    /// How many steps lead from the whole formula to this one.
    pub level: usize,
    /// The subformula.
    pub node: NodeId,
    /// The subformula, shortened if it is long.
    pub shown: Formula,
    /// The world.
    pub world: WorldId,
    /// The value.
    pub value: Value,
    /// For a modality, where each support that matters comes from.
    pub bounds: Vec<Bound>,
}

/// The inf or sup behind one support of a modality. Truth reads R⁺, and falsity R⁻.
#[derive(Clone, Debug)]
pub struct Bound {
    /// The support.
    pub support: Support,
    /// The agent whose edges it ranges over. The unnamed agent has the empty name.
    pub agent: Box<str>,
    /// Whether it is an inf.
    pub inf: bool,
    /// What sets it.
    pub setter: Setter,
}

/// What sets an inf or a sup.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setter {
    /// The relation leads nowhere, so the inf is 1 or the sup 0.
    NoSuccessor,
    /// Each of several successors gives the inf 1, or the sup 0.
    Every,
    /// One successor.
    Witness {
        /// The successor.
        world: WorldId,
        /// How many other successors give the same degree.
        ties: usize,
        /// The degree of the edge to it.
        weight: Degree,
        /// The body's degree at the successor and its image, if the edge's scale moves it.
        moved: Option<[Degree; 2]>,
        /// What it gives, if the grid rounds that to another degree.
        rounded_from: Option<Degree>,
    },
}

/// A subformula at a world, under `depth` modalities, and which of its supports matter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    depth: usize,
    node: NodeId,
    world: WorldId,
    asked: [bool; 2],
}

struct Explainer<'a> {
    model: &'a Model,
    formula: &'a Formula,
    trace: Trace,
    budget: &'a Budget,
}

/// Explains these supports of a formula's value at a world, in at most `limit` steps.
pub fn explain(
    model: &Model,
    formula: &Formula,
    world: WorldId,
    supports: &[Support],
    limit: usize,
    budget: &Budget,
) -> Result<Explanation, Stop> {
    let evaluator = Evaluator::new(model, formula, budget)?;
    let model = evaluator.model();
    let trace = evaluator.trace(world, budget)?;
    let explainer = Explainer {
        model,
        formula,
        trace,
        budget,
    };
    let asked = Support::BOTH.map(|support| supports.contains(&support));
    let mut places = vec![Place {
        depth: 0,
        node: formula.root(),
        world,
        asked,
    }];
    let mut grown = Vec::new();
    let mut expanded = FxHashSet::default();
    let mut complete = true;
    while let Some(&place) = places.get(grown.len()) {
        budget.check()?;
        let (bounds, mut grounds) = explainer.grounds(place)?;
        let room = limit.saturating_sub(places.len());
        if !expanded.insert(place) {
            grounds.clear();
        } else if grounds.len() > room {
            complete = false;
            grounds = explainer.decisive(place, &grounds);
            grounds.truncate(room);
        }
        grown.push((bounds, places.len()..places.len() + grounds.len()));
        places.extend(grounds);
    }

    let mut steps = Vec::with_capacity(places.len());
    let mut pending = vec![(0, 0)];
    while let Some((at, level)) = pending.pop() {
        budget.check_at(steps.len())?;
        let Place { node, world, .. } = places[at];
        let (bounds, below) = std::mem::take(&mut grown[at]);
        let shown = abridge(formula, node, SYMBOLS);
        let value = explainer.ranks(places[at]);
        steps.push(Step {
            level,
            node,
            shown,
            world,
            value: model.value(value),
            bounds,
        });
        pending.extend(below.rev().map(|at| (at, level + 1)));
    }
    Ok(Explanation { steps, complete })
}

impl Explainer<'_> {
    fn ranks(&self, place: Place) -> Ranks {
        self.trace
            .get(place.depth, place.node, place.world)
            .expect("the trace holds every ground")
    }

    /// The places whose values give that of `place`. A chain of `&` or of `|` counts as one step.
    fn grounds(&self, place: Place) -> Result<(Vec<Bound>, Vec<Place>), Stop> {
        let mut bounds = Vec::new();
        let mut grounds = Vec::<Place>::new();
        match self.formula.node(place.node) {
            Node::Unary(op @ (Unary::Box(_) | Unary::Dia(_)), node) => {
                for support in Support::BOTH
                    .into_iter()
                    .filter(|&s| place.asked[s as usize])
                {
                    let bound = self.bound(place, op, node, support);
                    if let Setter::Witness { world, .. } = bound.setter {
                        if grounds.last().is_none_or(|last| last.world != world) {
                            let depth = place.depth + 1;
                            grounds.push(Place {
                                depth,
                                node,
                                world,
                                asked: [false; 2],
                            });
                        }
                        grounds.last_mut().expect("just pushed").asked[support as usize] = true;
                    }
                    bounds.push(bound);
                }
            }
            Node::Binary(chain @ (Binary::And | Binary::Or), a, b) => {
                let mut pending = vec![b, a];
                let mut met = vec![false; place.node.index()];
                while let Some(node) = pending.pop() {
                    self.budget.check_at(node.index())?;
                    if std::mem::replace(&mut met[node.index()], true) {
                        continue;
                    }
                    if let Node::Binary(op, a, b) = self.formula.node(node)
                        && op == chain
                    {
                        pending.extend([b, a]);
                    } else {
                        grounds.push(Place { node, ..place });
                    }
                }
            }
            other => {
                let asked =
                    Support::BOTH.map(|s| place.asked[other.operand_support(s, false) as usize]);
                grounds.extend(other.operands().map(|node| Place {
                    node,
                    asked,
                    ..place
                }));
            }
        }
        grounds.retain(|ground| {
            !matches!(
                self.formula.node(ground.node),
                Node::Zero | Node::One | Node::Const(_)
            )
        });
        Ok((bounds, grounds))
    }

    /// For each support that matters, the first of `grounds` that has the same degree as `place`.
    fn decisive(&self, place: Place, grounds: &[Place]) -> Vec<Place> {
        let value = self.ranks(place);
        let first = |s: usize| {
            grounds
                .iter()
                .find(|&&ground| self.ranks(ground)[s] == value[s])
        };
        let mut chosen: Vec<Place> = (0..2)
            .filter(|&s| place.asked[s])
            .filter_map(first)
            .copied()
            .collect();
        chosen.dedup();
        chosen
    }

    fn bound(&self, place: Place, op: Unary, body: NodeId, support: Support) -> Bound {
        let top = self.model.top();
        let s = support as usize;
        let inf = matches!(op, Unary::Box(_)) == (support == Support::Truth);
        // How far a degree is from that of the empty inf or sup.
        let pull = |rank: Rank| if inf { top - rank } else { rank };
        let agent = self.formula.agent_of(op);
        let edges = self
            .model
            .edges_of(agent, place.world)
            .filter(|edge| edge.weights[s] > 0);
        // The body's value at the successor, and at the copy of it that the edge leads to.
        let body_along = |edge: &Edge| {
            let there = self.ranks(Place {
                depth: place.depth + 1,
                node: body,
                world: edge.to,
                ..place
            });
            let image = moved(self.model, edge.scale, there);
            [
                there,
                image.expect("the evaluator ranked the images under scales"),
            ]
        };
        let gifts = edges.clone().map(|edge| {
            let [_, image] = body_along(&edge);
            (edge, seen(op, edge.weights, image, top)[s])
        });
        let degree = |rank: Rank| self.model.degree(rank).clone();
        // Of equal gifts, this takes the first.
        let setter = match gifts.clone().min_by_key(|&(_, rank)| top - pull(rank)) {
            None => Setter::NoSuccessor,
            Some((_, rank)) if pull(rank) == 0 && edges.count() > 1 => Setter::Every,
            Some((edge, rank)) => {
                let [there, image] = body_along(&edge).map(|ranks| ranks[s]);
                // Edges with different scales may lead to one successor, which counts once.
                let equal = gifts.filter(|&(_, gift)| gift == rank);
                let setters: FxHashSet<WorldId> = equal.map(|(edge, _)| edge.to).collect();
                Setter::Witness {
                    world: edge.to,
                    ties: setters.len() - 1,
                    weight: degree(edge.weights[s]),
                    moved: (there != image).then(|| [there, image].map(degree)),
                    rounded_from: (rank != self.ranks(place)[s]).then(|| degree(rank)),
                }
            }
        };
        Bound {
            support,
            agent: agent.into(),
            inf,
            setter,
        }
    }
}
