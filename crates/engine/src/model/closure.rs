//! The least relations above a plain draft's own that have the frame's properties.
//!
//! Edges are added from the heaviest down, and the rules of the properties are applied to each new
//! one. An edge that follows gets the weight that is being added: with wRu = 1 already there, adding
//! uRv = 1/2 to a transitive relation gives wRv = 1/2, unless a heavier path has given wRv before.
//! A serial relation has no least closure, and there a world without an edge of weight 1 gets a loop.

use paragodel_logic::conditions::Property;
use paragodel_logic::edge_rules::{EdgeRule, Pattern};
use paragodel_logic::model::Rank;
use paragodel_logic::resolved::RelationId;
use paragodel_logic::{Budget, Resolved, Stop};

use super::draft::{Draft, DraftEdge, DraftWorld};

/// The closure, or [`Stop::Size`] if it has more than `most` edges.
pub fn closed(
    draft: &Draft,
    question: &Resolved,
    mut most: usize,
    budget: &Budget,
) -> Result<Draft, Stop> {
    let count = draft.worlds.len();
    let mut closure = draft.clone();
    let mut edges: Vec<Vec<(Rank, [usize; 2])>> = vec![Vec::new(); question.relations.len()];
    for (from, world) in draft.worlds.iter().enumerate() {
        for edge in &world.edges {
            edges[edge.relation.index()].push((edge.weight, [from, edge.to]));
        }
    }
    for ((id, mut edges), relation) in (0..).map(RelationId).zip(edges).zip(&question.relations) {
        if relation.properties.is_empty() {
            continue;
        }
        budget.check()?;
        let rules: Vec<EdgeRule> = relation.properties.iter().map(Property::rule).collect();
        let mut graph = Graph::new(count);
        let mut add = |graph: &mut Graph, weight: Rank, edge: [usize; 2]| {
            graph.insert(edge);
            while let Some(edge @ [from, to]) = graph.pending.pop() {
                most = most.checked_sub(1).ok_or(Stop::Size)?;
                budget.check_at(most)?;
                closure.worlds[from]
                    .edges
                    .push(DraftEdge::plain(to, id, weight));
                rules.iter().for_each(|rule| graph.apply(rule, edge));
                if graph.pending.len() > most {
                    return Err(Stop::Size);
                }
            }
            Ok(())
        };
        edges.sort_unstable_by(|a, b| b.cmp(a));
        let (full, lighter) = edges.split_at(edges.partition_point(|edge| edge.0 == draft.top));
        for &(weight, edge) in full {
            add(&mut graph, weight, edge)?;
        }
        for rule in rules.iter().filter(|rule| rule.given.is_empty()) {
            for world in 0..count {
                if !rule.is_existential || graph.successors[world].0.is_empty() {
                    add(&mut graph, draft.top, rule.then.at([world; 3]))?;
                }
            }
        }
        for &(weight, edge) in lighter {
            add(&mut graph, weight, edge)?;
        }
    }
    closure.worlds.iter_mut().for_each(DraftWorld::sort_edges);
    Ok(closure)
}

/// The edges added so far, without their weights.
struct Graph {
    successors: Vec<WorldSet>,
    predecessors: Vec<WorldSet>,
    /// The edges to which the rules have not been applied yet.
    pending: Vec<[usize; 2]>,
}

impl Graph {
    fn new(count: usize) -> Graph {
        Graph {
            successors: vec![WorldSet::default(); count],
            predecessors: vec![WorldSet::default(); count],
            pending: Vec::new(),
        }
    }

    fn insert(&mut self, edge @ [from, to]: [usize; 2]) {
        if self.successors[from].insert(to) {
            self.predecessors[to].insert(from);
            self.pending.push(edge);
        }
    }

    /// Inserts what follows by a rule when `edge` is one of its given edges.
    fn apply(&mut self, rule: &EdgeRule, edge: [usize; 2]) {
        match *rule.given {
            [only] => self.insert(rule.then.at(only.bind(edge))),
            [first, second] => {
                for (own, other) in [(first, second), (second, first)] {
                    let (mut worlds, third) = (own.bind(edge), own.third());
                    // The worlds which, in the third role, make this pattern an edge of the graph.
                    let choices = |edge: Pattern| match edge.at(worlds) {
                        [from, _] if edge.1 == third => &self.successors[from],
                        [_, to] => &self.predecessors[to],
                    };
                    for choice in choices(other).without(choices(rule.then)) {
                        worlds[third as usize] = choice;
                        self.insert(rule.then.at(worlds));
                    }
                }
            }
            _ => {}
        }
    }
}

/// A sparse bit set: the blocks of 64 worlds that have a member, in order, each with its bits.
#[derive(Clone, Default)]
struct WorldSet(Vec<(usize, u64)>);

impl WorldSet {
    /// Whether the world is new.
    fn insert(&mut self, world: usize) -> bool {
        let at = self.find(world / 64).unwrap_or_else(|at| {
            self.0.insert(at, (world / 64, 0));
            at
        });
        let old = self.0[at].1;
        self.0[at].1 |= 1 << (world % 64);
        self.0[at].1 != old
    }

    fn find(&self, block: usize) -> Result<usize, usize> {
        match self.0.get(block) {
            Some(&(there, _)) if there == block => Ok(block),
            _ => self.0.binary_search_by_key(&block, |&(block, _)| block),
        }
    }

    fn without(&self, other: &WorldSet) -> Vec<usize> {
        let mut left = Vec::new();
        for &(block, bits) in &self.0 {
            let mut bits = bits & !other.find(block).map_or(0, |at| other.0[at].1);
            while bits != 0 {
                left.push(64 * block + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
        left
    }
}
