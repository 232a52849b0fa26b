//! The theory solver for the order among degrees: a graph with an arc for each assigned comparison.
//!
//! It works as solvers for difference logic do. Each node has a *height*, and the heights are
//! always a solution. A new arc raises the nodes after it as far as it must:
//!
//! ```text
//! with p < q, the heights are    p = 0, q = STEP
//! adding q ≤ r raises r          to STEP
//! adding r ≤ p would raise p, then q, then r itself: a strict cycle, and so a conflict
//! ```
//!
//! Invariant: a constant has its fixed height, and each other node the least that the arcs allow.
//! An arc that would raise a constant is a conflict too.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::sat::Lit;
use crate::terms::{Height, STEP, TOP, Term, Terms};

/// A term's place in the graph.
pub type Node = u32;

/// The node of [`Term::EDGE`], which is always above 0.
const EDGE: Node = 2;
const NONE: u32 = u32::MAX;

/// `from < to` or `from ≤ to`, because `lit` holds.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub from: Node,
    pub to: Node,
    pub strict: bool,
    pub lit: Lit,
}

/// An arc, with the next arcs out of its start and into its end.
struct Linked {
    arc: Arc,
    next_out: u32,
    next_in: u32,
}

#[derive(Clone, Copy)]
struct Vertex {
    term: Term,
    height: Height,
    /// Whether it is a constant.
    fixed: bool,
    /// The arc that forces the height.
    forced_by: u32,
    /// Its latest entry in `raised`, if that is still there.
    logged: u32,
    first_out: u32,
    first_in: u32,
    /// In how many comparisons it is the right side.
    times_compared: u8,
    /// In how many comparisons it stands, on either side.
    comparisons: u16,
    /// Whether a path can pass through it. A term that has been compared with just one point is a
    /// dead end, so that arc is left out.
    linked: bool,
}

/// A state to go back to.
#[derive(Clone, Copy)]
pub struct OrderCheckpoint {
    arcs: u32,
    raised: u32,
}

#[derive(Default)]
pub struct Order {
    nodes: FxHashMap<Term, Node>,
    vertices: Vec<Vertex>,
    arcs: Vec<Linked>,
    /// The undo log: each raised node, with the height that it had and the arc that forced that.
    raised: Vec<(Node, Height, u32)>,
    /// The length of `raised` at the last checkpoint. From there on, one entry for a node is
    /// enough.
    floor: u32,
    queue: VecDeque<u32>,
    /// The arcs that have been followed since this was last reset.
    pub steps: usize,
}

impl Order {
    pub fn is_unused(&self) -> bool {
        self.vertices.is_empty()
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn bytes(&self) -> usize {
        // The map of nodes is about half as large as the list.
        size_of_val(&self.vertices[..]) * 3 / 2
            + size_of_val(&self.arcs[..])
            + size_of_val(&self.raised[..])
    }

    pub fn node(&mut self, terms: &Terms, term: Term) -> Node {
        if self.vertices.is_empty() {
            for term in [Term::ZERO, Term::ONE, Term::EDGE] {
                self.add_vertex(terms, term);
            }
        }
        self.nodes
            .get(&term)
            .copied()
            .unwrap_or_else(|| self.add_vertex(terms, term))
    }

    fn add_vertex(&mut self, terms: &Terms, term: Term) -> Node {
        let fixed_height = terms.fixed_height(term);
        let height = fixed_height.unwrap_or(if term == Term::EDGE { STEP } else { 0 });
        let node = self.vertices.len() as Node;
        self.nodes.insert(term, node);
        self.vertices.push(Vertex {
            term,
            height,
            fixed: fixed_height.is_some(),
            forced_by: NONE,
            logged: NONE,
            first_out: NONE,
            first_in: NONE,
            times_compared: 0,
            comparisons: 0,
            linked: false,
        });
        node
    }

    /// Notes a new comparison of `point` with `term`. Returns in how many `term` is now the right
    /// side.
    pub fn note_comparison(&mut self, point: Node, term: Node, both_points: bool) -> u8 {
        let vertex = &mut self.vertices[point as usize];
        vertex.linked = true;
        vertex.comparisons = vertex.comparisons.saturating_add(1);
        let vertex = &mut self.vertices[term as usize];
        vertex.comparisons = vertex.comparisons.saturating_add(1);
        vertex.times_compared = vertex.times_compared.saturating_add(1);
        vertex.linked |= both_points || vertex.times_compared > 1;
        vertex.times_compared
    }

    pub fn comparisons(&self, node: Node) -> u32 {
        self.vertices[node as usize].comparisons.into()
    }

    pub fn is_linked(&self, node: Node) -> bool {
        self.vertices[node as usize].linked
    }

    pub fn term(&self, node: Node) -> Term {
        self.vertices[node as usize].term
    }

    pub fn height(&self, node: Node) -> Height {
        self.vertices[node as usize].height
    }

    pub fn is_fixed(&self, node: Node) -> bool {
        self.vertices[node as usize].fixed
    }

    pub fn arcs_from(&self, node: Node) -> impl Iterator<Item = &Arc> {
        let first = self
            .arcs
            .get(self.vertices[node as usize].first_out as usize);
        std::iter::successors(first, |at| self.arcs.get(at.next_out as usize)).map(|at| &at.arc)
    }

    pub fn arcs_into(&self, node: Node) -> impl Iterator<Item = &Arc> {
        let first = self
            .arcs
            .get(self.vertices[node as usize].first_in as usize);
        std::iter::successors(first, |at| self.arcs.get(at.next_in as usize)).map(|at| &at.arc)
    }

    pub fn checkpoint(&mut self) -> OrderCheckpoint {
        self.floor = self.raised.len() as u32;
        OrderCheckpoint {
            arcs: self.arcs.len() as u32,
            raised: self.raised.len() as u32,
        }
    }

    pub fn restore(&mut self, to: OrderCheckpoint) {
        self.floor = to.raised;
        for (node, height, forced_by) in self.raised.drain(to.raised as usize..).rev() {
            let vertex = &mut self.vertices[node as usize];
            vertex.height = height;
            vertex.forced_by = forced_by;
        }
        for Linked {
            arc,
            next_out,
            next_in,
        } in self.arcs.drain(to.arcs as usize..).rev()
        {
            self.vertices[arc.from as usize].first_out = next_out;
            self.vertices[arc.to as usize].first_in = next_in;
        }
    }

    /// Adds an arc. If that closes a strict cycle, puts its arcs in `cycle`, in order, and returns
    /// false. The caller must then restore a checkpoint.
    pub fn add(&mut self, arc: Arc, cycle: &mut Vec<Arc>) -> bool {
        let new = self.arcs.len() as u32;
        let next_out = std::mem::replace(&mut self.vertices[arc.from as usize].first_out, new);
        let next_in = std::mem::replace(&mut self.vertices[arc.to as usize].first_in, new);
        self.arcs.push(Linked {
            arc,
            next_out,
            next_in,
        });
        self.queue.clear();
        let mut next = Some(new);
        while let Some(at) = next {
            let Arc {
                from, to, strict, ..
            } = self.arcs[at as usize].arc;
            let height = self.height(from) + STEP * Height::from(strict);
            if height > self.height(to) {
                if to == arc.from || self.is_fixed(to) || height > TOP {
                    self.explain(at, new, cycle);
                    return false;
                }
                let vertex = &mut self.vertices[to as usize];
                let entry = self
                    .raised
                    .get(vertex.logged as usize)
                    .filter(|_| vertex.logged >= self.floor);
                if entry.is_none_or(|&(node, ..)| node != to) {
                    vertex.logged = self.raised.len() as u32;
                    self.raised.push((to, vertex.height, vertex.forced_by));
                }
                vertex.height = height;
                vertex.forced_by = at;
                let mut out = vertex.first_out;
                while let Some(linked) = self.arcs.get(out as usize) {
                    self.queue.push_back(out);
                    out = linked.next_out;
                    self.steps += 1;
                }
            }
            next = self.queue.pop_front();
        }
        true
    }

    /// Finds the conflict, by walking back from the arc `last` that cannot be met, along the arcs
    /// that force each height. It stops when the path is a strict cycle, or contradicts the
    /// constants.
    fn explain(&self, last: u32, new: u32, cycle: &mut Vec<Arc>) {
        let end = self.arcs[last as usize].arc.to;
        let mut at = last;
        let mut strict = false;
        let mut place_of_new = None;
        cycle.clear();
        loop {
            // Back at the new arc, the path has gone round a cycle that raised its own nodes.
            if at == new
                && let Some(first) = place_of_new.replace(cycle.len())
            {
                cycle.drain(..first);
                return cycle.reverse();
            }
            let arc = self.arcs[at as usize].arc;
            cycle.push(arc);
            strict |= arc.strict;
            // The path leads from `arc.from` to `end`, and so says that the first is not the higher.
            let floor = match arc.from {
                from if self.is_fixed(from) => self.height(from),
                EDGE => STEP,
                _ => 0,
            };
            let ceiling = if self.is_fixed(end) {
                self.height(end)
            } else {
                TOP
            };
            let is_closed = at == new && arc.from == end;
            if floor > ceiling || strict && (floor == ceiling || is_closed) {
                return cycle.reverse();
            }
            at = self.vertices[arc.from as usize].forced_by;
        }
    }
}

/// Sorts arcs so that, cycles aside, those into a node come before those out of it. Added in the
/// opposite order, each arc of a chain would raise all the rest again.
pub fn sort_upwards(arcs: &mut [Arc], nodes: usize) {
    arcs.sort_by_key(|arc| arc.from);
    let first_from = |node: Node| arcs.partition_point(|arc| arc.from < node);
    let mut finished = vec![0_u32; nodes];
    let mut clock = 0;
    let mut path = Vec::new();
    for start in arcs.iter().map(|arc| arc.from) {
        let mut visit = Some(start);
        loop {
            if let Some(node) = visit.take().filter(|&node| finished[node as usize] == 0) {
                finished[node as usize] = NONE;
                path.push((node, first_from(node)));
            }
            let Some((node, next)) = path.last_mut() else {
                break;
            };
            visit = arcs
                .get(*next)
                .filter(|arc| arc.from == *node)
                .map(|arc| arc.to);
            *next += 1;
            if visit.is_none() {
                clock += 1;
                finished[*node as usize] = clock;
                path.pop();
            }
        }
    }
    arcs.sort_by_key(|arc| Reverse(finished[arc.from as usize]));
}
