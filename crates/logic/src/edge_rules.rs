//! What each frame property says of a relation's edges, as one table of rules.
//!
//! A rule says that one edge weighs at least as much as the lightest of some given edges.
//! Transitivity is "given wRu and uRv, then wRv", which means min(R(w, u), R(u, v)) ≤ R(w, v).
//! With no given edge, the weight must be 1.

use crate::conditions::Property;
use Role::{U, V, W};

/// One of the worlds that a rule speaks of. It indexes an array `[w, u, v]` of worlds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The world at which the rule is applied.
    W,
    /// A successor of w.
    U,
    /// A third world.
    V,
}

/// An edge in a rule, from the first world to the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pattern(pub Role, pub Role);

/// For all worlds w, u and v, the edge `then` weighs at least the minimum of the `given` ones.
///
/// Its users rely on this shape: at most two edges are given, the first is wRu, and where there is
/// a second, both it and `then` end in v.
#[derive(Clone, Copy, Debug)]
pub struct EdgeRule {
    /// The edges that it starts from.
    pub given: &'static [Pattern],
    /// The edge that they imply.
    pub then: Pattern,
    /// Whether it asks this of some u only, as seriality does. It then implies no particular edge.
    pub is_existential: bool,
}

impl Property {
    /// The rule that defines it.
    pub fn rule(self) -> EdgeRule {
        let (given, then): (&[Pattern], _) = match self {
            Property::Reflexive => (&[], Pattern(W, W)),
            Property::Serial => (&[], Pattern(W, U)),
            Property::Symmetric => (&[Pattern(W, U)], Pattern(U, W)),
            Property::Transitive => (&[Pattern(W, U), Pattern(U, V)], Pattern(W, V)),
            Property::Euclidean => (&[Pattern(W, U), Pattern(W, V)], Pattern(U, V)),
        };
        EdgeRule {
            given,
            then,
            is_existential: self == Property::Serial,
        }
    }
}

impl Pattern {
    /// This edge, when the roles are played by the `worlds`.
    pub fn at<T: Copy>(self, worlds: [T; 3]) -> [T; 2] {
        [worlds[self.0 as usize], worlds[self.1 as usize]]
    }

    /// Worlds for the roles that make this the edge from `from` to `to`. The third role gets `from`.
    pub fn bind<T: Copy>(self, [from, to]: [T; 2]) -> [T; 3] {
        let mut worlds = [from; 3];
        worlds[self.1 as usize] = to;
        worlds
    }

    /// The role that is at neither end.
    pub fn third(self) -> Role {
        match self {
            Pattern(U | V, U | V) => W,
            Pattern(W | V, W | V) => U,
            _ => V,
        }
    }
}

/// Some edges between numbered worlds.
pub trait Edges: Iterator<Item = [usize; 2]> {}
impl<I: Iterator<Item = [usize; 2]>> Edges for I {}

impl EdgeRule {
    /// Its instances over the worlds `0..count`. Each is two lists of edges, and says that the
    /// minimum weight in the first is at most the maximum in the second.
    pub fn instances(self, count: usize) -> impl Iterator<Item = (impl Edges, impl Edges)> {
        // Each given edge brings in one more role. A role that is not brought in gets world 0.
        let range = move |is_used: bool| 0..if is_used { count } else { 1 };
        let pairs =
            (0..count).flat_map(move |w| range(!self.given.is_empty()).map(move |u| (w, u)));
        let triples =
            pairs.flat_map(move |(w, u)| range(self.given.len() > 1).map(move |v| [w, u, v]));
        triples.map(move |worlds @ [w, u, v]| {
            let given = self.given.iter().map(move |edge| edge.at(worlds));
            // An existential rule has each world as a choice for u.
            let choices = if self.is_existential {
                0..count
            } else {
                u..u + 1
            };
            (given, choices.map(move |u| self.then.at([w, u, v])))
        })
    }
}
