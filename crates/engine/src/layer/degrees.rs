//! The optimisation `raise`: chooses the solution of the order that asks least of successors.
//!
//! A successor must keep the order of an upper and a lower point only if the upper is not the
//! higher. So lower points keep their least heights, and upper points go as high as that allows:
//!
//! ```text
//! the sketch has    a ≤ inf x  and  sup y ≤ b,  and does not compare a with b
//! least heights     a = b = 0, so the successor is told that b ≤ a, and must have y ≤ x
//! raised            a = 0 and b = 1, so it is told nothing
//! ```

use std::collections::VecDeque;

use super::order::{Arc, Node, Order};
use crate::terms::{Height, STEP, TOP};

/// Heights that differ from a default, reset in the time that it took to set them.
#[derive(Default)]
struct Sparse {
    heights: Vec<Option<Height>>,
    touched: Vec<Node>,
}

impl Sparse {
    fn reset(&mut self, size: usize) {
        self.touched
            .drain(..)
            .for_each(|node| self.heights[node as usize] = None);
        self.heights.resize(size, None);
    }

    fn get(&self, node: Node) -> Option<Height> {
        self.heights[node as usize]
    }

    fn set_if_new(&mut self, node: Node, height: Height) {
        if self.get(node).is_none() {
            self.set(node, height);
        }
    }

    fn set(&mut self, node: Node, height: Height) {
        if self.heights[node as usize].replace(height).is_none() {
            self.touched.push(node);
        }
    }
}

#[derive(Default)]
pub struct Degrees {
    /// How high each node can go without raising a lower point or passing a constant.
    ceilings: Sparse,
    chosen: Sparse,
    arcs: VecDeque<Arc>,
    queue: VecDeque<Node>,
}

impl Degrees {
    /// Keeps `lowers` at their least heights, and raises the rest of `uppers`.
    pub fn choose(&mut self, order: &Order, lowers: &[Node], uppers: &[Node]) {
        self.chosen.reset(order.len());
        if uppers.is_empty() {
            return;
        }
        self.ceilings.reset(order.len());
        for &node in lowers {
            self.ceilings.set(node, order.height(node));
        }
        // Collect the arcs above the upper points, as only those can hold them down.
        let mut next = self.ceilings.touched.len();
        uppers
            .iter()
            .for_each(|&node| self.ceilings.set_if_new(node, TOP));
        while let Some(&node) = self.ceilings.touched.get(next) {
            next += 1;
            if order.is_fixed(node) {
                continue;
            }
            for arc in order.arcs_from(node) {
                let ceiling = if order.is_fixed(arc.to) {
                    order.height(arc.to)
                } else {
                    TOP
                };
                self.ceilings.set_if_new(arc.to, ceiling);
                self.arcs.push_front(*arc);
            }
        }
        // Pass the ceilings down along those arcs.
        while let Some(arc) = self.arcs.pop_front() {
            let (Some(from), Some(to)) = (self.ceilings.get(arc.from), self.ceilings.get(arc.to))
            else {
                continue;
            };
            let ceiling = to - STEP * Height::from(arc.strict);
            if ceiling < from {
                self.ceilings.set(arc.from, ceiling);
                self.arcs.extend(order.arcs_into(arc.from));
            }
        }
        // Lift each upper point to its ceiling, and with it the nodes above.
        for &node in uppers {
            self.lift(order, node, self.ceilings.get(node).unwrap_or(TOP));
        }
        while let Some(node) = self.queue.pop_front() {
            for arc in order.arcs_from(node) {
                self.lift(
                    order,
                    arc.to,
                    self.get(order, node) + STEP * Height::from(arc.strict),
                );
            }
        }
    }

    pub fn get(&self, order: &Order, node: Node) -> Height {
        self.chosen.get(node).unwrap_or(order.height(node))
    }

    fn lift(&mut self, order: &Order, node: Node, height: Height) {
        if height > self.get(order, node) {
            self.chosen.set(node, height);
            self.queue.push_back(node);
        }
    }
}
