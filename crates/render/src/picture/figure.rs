//! What a picture of a model shows, before anything has a place.
//!
//! Edges that differ only in their named agents, or only in their direction, share one arrow. With
//! two relations an arrow is solid for R⁺ alone, dashed for R⁻ alone and double for both, so that
//! they can be told apart in black and white.

use paragodel_logic::conditions::Conditions;
use paragodel_logic::model::{Edge, Ranks, Scale, WorldId};
use paragodel_logic::{Budget, Logic, Model, Relation, Stop};

use super::implied::{Implied, implied};
use super::labels::{self, Fact, Label, Sign};
use crate::notation::Notation;
use crate::tree::Point;

/// The most agents, and the most points of a scale, on one line of a label.
const AGENTS_IN_A_LINE: usize = 3;
const POINTS_IN_A_LINE: usize = 2;

/// A model that is ready to be drawn in any format.
pub struct Figure<'a> {
    pub(super) model: &'a Model,
    pub(super) marked: Option<WorldId>,
    /// The label of each world.
    pub(super) worlds: Vec<Label<'a>>,
    pub(super) arrows: Vec<Arrow<'a>>,
    pub(super) caption: Vec<String>,
    /// The centres that the user chose for some worlds.
    pub(super) positions: Vec<(WorldId, Point)>,
}

pub struct Arrow<'a> {
    /// The indices of the world that it leaves and of the world that it leads to.
    pub ends: [usize; 2],
    /// Whether it has a head at both ends.
    pub is_mutual: bool,
    /// The relations that it stands for, or `None` if the logic has only one.
    pub sign: Option<Sign>,
    /// It has no lines if there is nothing to say.
    pub label: Label<'a>,
}

impl Arrow<'_> {
    pub fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    /// Whether it joins these two worlds, in either direction.
    pub fn joins(&self, one: usize, other: usize) -> bool {
        self.ends == [one, other] || self.ends == [other, one]
    }

    /// The colour of its line and its label on a screen.
    pub fn colour(&self) -> &'static str {
        match self.sign {
            Some(Sign::Plus) => "#17508f",
            Some(Sign::Minus) => "#b0391e",
            Some(Sign::Both) | None => "#222222",
        }
    }
}

/// How much of an edge has to be said.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Relations {
    /// The weights of R⁺ and R⁻.
    Two,
    /// One weight.
    One,
    /// That it is there.
    OneCrisp,
}

/// Edges between two worlds that have the same weights and scale.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Bundle<'a> {
    /// The worlds, the earlier one first.
    pair: [WorldId; 2],
    weights: Ranks,
    scale: &'a Scale,
    /// Named agents in order, or else the unnamed one alone.
    agents: Vec<&'a str>,
    /// Whether it leads from the later world to the earlier.
    is_backward: bool,
}

impl<'a> Figure<'a> {
    /// A model in the notation of a logic, with a heavier frame around the world `marked`. The
    /// edges that the conditions `frames` imply are left out, if the model meets them.
    pub fn new(
        model: &'a Model,
        marked: Option<WorldId>,
        logic: &Logic,
        frames: &Conditions,
        budget: &Budget,
    ) -> Result<Figure<'a>, Stop> {
        let (notation, relations) = notation(model, logic);
        let counted = |[plus, minus]: Ranks| match relations {
            Relations::Two => [plus, minus],
            Relations::One | Relations::OneCrisp => [plus, 0],
        };
        let implied = implied(model, logic, frames, counted, budget)?;
        let bundles = bundles(model, &implied, counted, budget)?;
        // A scale moves degrees one way, so an arrow that has one never has two heads.
        let are_opposite = |a: &Bundle, b: &Bundle| {
            a.scale.is_identity()
                && (a.pair, a.weights, a.scale, &a.agents)
                    == (b.pair, b.weights, b.scale, &b.agents)
        };
        let arrows = (bundles.chunk_by(are_opposite))
            .map(|group| group[0].arrow(group.len() > 1, relations, model))
            .collect();
        let folded = match (model.is_plain(), frames.is_empty()) {
            (true, _) => None,
            (false, true) => Some("The model is folded: it stands for an infinite one."),
            (false, false) => Some(
                "The model is folded: it stands for an infinite one, closed under the frame conditions.",
            ),
        };
        Ok(Figure {
            model,
            marked,
            worlds: labels::worlds(model, notation, budget)?,
            arrows,
            caption: (implied.caption.into_iter().chain(folded.map(String::from))).collect(),
            positions: Vec::new(),
        })
    }
}

/// The logic's notation for values and for edges, as far as that hides nothing of this model.
fn notation(model: &Model, logic: &Logic) -> (Notation, Relations) {
    let top = model.top();
    let edges = || model.all_edges();
    let is_crisp = |edge: Edge| [0, top].contains(&edge.weights[0]);
    let is_mirrored = |edge: Edge| edge.weights[0] == edge.weights[1];
    let wanted = Notation::of(logic);
    let has_one = wanted == Notation::Degrees || logic.is_mono() && edges().all(is_mirrored);
    let relations = match has_one {
        false => Relations::Two,
        true if logic.is_crisp(Relation::Plus) && edges().all(is_crisp) => Relations::OneCrisp,
        true => Relations::One,
    };
    let mut values = model.valuations().iter().flat_map(|given| &given.values);
    if wanted == Notation::Classical
        && values.any(|(_, ranks)| ![[top, 0], [0, top]].contains(ranks))
    {
        return (Notation::Pairs, relations);
    }
    (wanted, relations)
}

/// The bundles of the edges that are drawn, in order, so that opposite ones stand side by side.
fn bundles<'a>(
    model: &'a Model,
    implied: &Implied,
    counted: impl Fn(Ranks) -> Ranks,
    budget: &Budget,
) -> Result<Vec<Bundle<'a>>, Stop> {
    let mut bundles = Vec::new();
    let kind = |edge: &Edge<'a>| {
        (
            edge.to,
            counted(edge.weights),
            edge.scale,
            edge.agent.is_empty(),
        )
    };
    for from in model.world_ids() {
        budget.check_at(from.index())?;
        let is_drawn = |edge: &Edge| {
            counted(edge.weights) != [0, 0]
                && !implied.edges.contains(&(edge.agent, [from, edge.to]))
        };
        let mut edges: Vec<Edge> = model.edges(from).filter(is_drawn).collect();
        edges.sort_by_key(|edge| (kind(edge), edge.agent));
        for group in edges.chunk_by(|a, b| kind(a) == kind(b)) {
            let (to, weights, scale, _) = kind(&group[0]);
            bundles.push(Bundle {
                pair: [from.min(to), from.max(to)],
                weights,
                scale,
                agents: group.iter().map(|edge| edge.agent).collect(),
                is_backward: to < from,
            });
        }
    }
    bundles.sort();
    Ok(bundles)
}

impl<'a> Bundle<'a> {
    fn arrow(&self, is_mutual: bool, relations: Relations, model: &'a Model) -> Arrow<'a> {
        let mut ends = self.pair.map(WorldId::index);
        if self.is_backward {
            ends.reverse();
        }
        let sign = match self.weights {
            [_, 0] => Sign::Plus,
            [0, _] => Sign::Minus,
            _ => Sign::Both,
        };
        Arrow {
            ends,
            is_mutual,
            sign: (relations == Relations::Two).then_some(sign),
            label: self.label(relations, model),
        }
    }

    /// The agents, the weights and the scale.
    fn label(&self, relations: Relations, model: &'a Model) -> Label<'a> {
        let [plus, minus] = self.weights.map(|rank| model.degree(rank));
        let (&last, others) = self.agents.split_last().expect("a bundle has an edge");
        let mut names: Vec<Fact> = others.iter().map(|agent| Fact::Name(agent)).collect();
        names.extend(match relations {
            // A bare number above a scale would be hard to make sense of.
            Relations::One if last.is_empty() && !self.scale.is_identity() => {
                Some(Fact::Truth("R", plus))
            }
            Relations::One => Some(Fact::Weight(last, plus)),
            Relations::Two if others.is_empty() => None,
            Relations::Two | Relations::OneCrisp => (!last.is_empty()).then_some(Fact::Name(last)),
        });
        let mut lines: Label = (names.chunks(AGENTS_IN_A_LINE).map(<[Fact]>::to_vec)).collect();
        if relations == Relations::Two {
            let index = if others.is_empty() { last } else { "" };
            let line = |sign, weight| vec![Fact::Signed(sign, index, weight)];
            lines.extend(match self.weights {
                [_, 0] => vec![line(Sign::Plus, plus)],
                [0, _] => vec![line(Sign::Minus, minus)],
                _ if plus == minus => vec![line(Sign::Both, plus)],
                _ => vec![line(Sign::Plus, plus), line(Sign::Minus, minus)],
            });
        }
        let mut points: Vec<Fact> = self.scale.points().iter().map(Fact::Moves).collect();
        if let Some(first) = self.scale.points().first() {
            points[0] = Fact::Scale(first);
        }
        lines.extend(points.chunks(POINTS_IN_A_LINE).map(<[Fact]>::to_vec));
        lines
    }
}
