//! The tasks that a new line calls for.
//!
//! They are enough for a complete branch to have a model, by induction on the size of a line's
//! sides. If both sides of a line are compound, one of them is taken apart, and the strategy says
//! which. The other is needed only where the rule [forgets](crate::rules::Calculus::forgets) it:
//! `a ≤ b` gives back `a → b > X` only if `X < 1`. Then X is *deferred*. So is the left side of
//! `X < 1` and of `X > 0`. A deferred side is taken apart after the eager tasks, unless some strict
//! line has taken it apart by then, as the paper's footnote allows.

use paragodel_logic::Relation;
use paragodel_logic::conditions::Property;
use paragodel_logic::model::WorldId;

use super::{Branch, List, WORK_TO_STORE};
use crate::constraint::Structure::{Edge, One, Zero};
use crate::constraint::{Access, Constraint, Sign, Structure};
use crate::order::Place;
use crate::rules::{Reach, Scope, ends, parts};
use crate::step::Key;

impl Branch<'_> {
    /// Makes the tasks for a new line.
    pub(super) fn take_in(&mut self, place: Place) {
        let calculus = self.calculus;
        let line = self.lines[place].0;
        self.order.work += WORK_TO_STORE;
        for world in line.worlds() {
            if self.file_first(List::World(world), place, line) {
                self.enter_world(place, world);
            }
        }
        for turned in [line, line.flipped()] {
            if matches!(turned.left, Edge(..)) {
                self.take_in_edge(place, turned);
            }
        }
        let compound = [line.left, line.right].map(|side| calculus.is_compound(side));
        let premise = match compound {
            [false, false] => return,
            [true, false] => line,
            [false, true] => line.flipped(),
            [true, true] => self.strategy.orient(line),
        };
        if place > 0 && premise.sign.is_strict() && matches!(premise.right, Zero | One) {
            self.deferred.push((place, premise));
            return;
        }
        self.take_apart(place, premise);
        if compound == [true, true] && calculus.forgets(premise) {
            self.deferred.push((place, premise.flipped()));
        }
    }

    /// Takes apart the deferred sides that still need it.
    pub(super) fn take_deferred_apart(&mut self) {
        for (place, premise) in std::mem::take(&mut self.deferred) {
            if self.file_first(List::Bounded(premise.left, premise.sign), place, premise) {
                self.take_apart(place, premise);
            }
        }
    }

    /// Makes the tasks for a new world: above all, those of the premises that hold there.
    fn enter_world(&mut self, place: Place, world: WorldId) {
        self.progress.worlds += 1;
        // A successor that the best proof needs is given at once, so that its branches share the line.
        for (other, access) in self.strategy.given_successors.clone() {
            if other == world {
                self.give_successor(world, access);
            }
        }
        // The textbooks' open branches have each world see itself.
        if self.strategy.shares_worlds && self.calculus.logic.is_classical() {
            for (agent, _) in self.calculus.formula.agents() {
                let relation = Relation::Plus;
                let access = Access { agent, relation };
                if self.calculus.properties(access).has(Property::Reflexive) {
                    self.give_successor(world, access);
                }
            }
        }
        for (index, premise) in self.calculus.premises.iter().enumerate() {
            if premise.scope == Scope::Global || world == WorldId(0) {
                for &support in self.calculus.logic.supports() {
                    self.add_task(Key::Premise(index, world, support), [Some(place), None]);
                }
            }
        }
    }

    /// Makes the tasks of the rule for the left side of `premise`, now and for later successors.
    fn take_apart(&mut self, place: Place, premise: Constraint) {
        if premise.sign.is_strict() {
            self.file_first(List::Bounded(premise.left, premise.sign), place, premise);
        }
        let world = parts(premise.left).0;
        match self.calculus.reach(premise) {
            Reach::Here => self.add_task(Key::Connective(premise, world), [Some(place), None]),
            Reach::Witness(_) => {
                let witness = self.steps.witness(premise.left);
                self.add_task(Key::Connective(premise, witness), [Some(place), None]);
            }
            Reach::Every(access) => {
                if self.file(List::Universals(world, access), place, premise) {
                    self.give_successor(world, access);
                }
                for (edge, line) in self.listed(List::Successors(world, access)) {
                    let [_, successor] = ends(line.left).1;
                    let key = Key::Connective(premise, successor);
                    self.add_task(key, [Some(place), Some(edge)]);
                }
            }
        }
    }

    /// Makes the task of reflexivity or of seriality at a world, if the relation has either.
    fn give_successor(&mut self, world: WorldId, access: Access) {
        let properties = self.calculus.properties(access);
        let (property, successor) = if properties.has(Property::Reflexive) {
            (Property::Reflexive, world)
        } else if properties.has(Property::Serial) {
            (
                Property::Serial,
                self.steps.witness(Edge(access, world, world)),
            )
        } else {
            return;
        };
        let (first_mention, _) = self.lists[&List::World(world)][0];
        let line = Edge(access, world, successor).is(Sign::Ge, One);
        self.add_task(Key::Bound(property, line), [Some(first_mention), None]);
    }

    /// Makes the tasks for a line that has an edge on its left.
    fn take_in_edge(&mut self, place: Place, line: Constraint) {
        let (access, [from, to]) = ends(line.left);
        let is_crisp = self.calculus.logic.is_crisp(access.relation);
        let is_new = self.file_first(List::Edge(line.left), place, line);
        if is_crisp && is_new {
            self.add_task(Key::Crisp(line), [Some(place), None]);
        }
        let gives_successor = if is_crisp { is_full(line) } else { is_new };
        let properties = self.calculus.properties(access);
        if gives_successor {
            let is_first = self.file(List::Successors(from, access), place, line);
            for (universal, premise) in self.listed(List::Universals(from, access)) {
                self.add_task(Key::Connective(premise, to), [Some(universal), Some(place)]);
            }
            // The loop that `realise` would give this world could make the relation non-Euclidean.
            if is_first && properties.has(Property::Euclidean) && !is_crisp {
                self.give_successor(from, access);
            }
        }
        let is_of_use = gives_successor || !is_crisp && is_lower_bound(line);
        if is_of_use && !properties.is_empty() {
            self.file(List::Incident(from, access), place, line);
            if from != to {
                self.file(List::Incident(to, access), place, line);
            }
            for property in properties.iter() {
                self.apply_to_edge(property, (place, line));
            }
        }
    }

    /// Makes the tasks of a property for a new line about an edge, alone or with an earlier line.
    fn apply_to_edge(&mut self, property: Property, new: (Place, Constraint)) {
        let (access, worlds) = ends(new.1.left);
        match property.rule().given.len() {
            0 => {}
            1 => self.apply_property(property, [new, new]),
            _ => {
                for world in worlds {
                    for other in self.listed(List::Incident(world, access)) {
                        self.apply_property(property, [new, other]);
                        self.apply_property(property, [other, new]);
                    }
                }
            }
        }
    }

    /// Makes the tasks of a property, if these lines are about the edges that its rule starts from.
    /// A rule that starts from one edge gets the same line twice.
    fn apply_property(&mut self, property: Property, given: [(Place, Constraint); 2]) {
        self.order.work += 1;
        let rule = property.rule();
        let lines = given.map(|(_, line)| line);
        let (access, [w, u]) = ends(lines[0].left);
        let (_, [_, v]) = ends(lines[1].left);
        let edge = |[from, to]: [WorldId; 2]| Edge(access, from, to);
        let mut patterns = rule.given.iter().zip(lines);
        let implied = edge(rule.then.at([w, u, v]));
        if patterns.any(|(pattern, line)| line.left != edge(pattern.at([w, u, v])))
            || lines.iter().any(|line| line.left == implied)
        {
            return;
        }
        let premises = [
            Some(given[0].0),
            Some(given[1].0).filter(|&at| at != given[0].0),
        ];
        if let Some((sign, bound)) = common_bound(lines) {
            self.add_task(Key::Bound(property, implied.is(sign, bound)), premises);
        }
        let is_first_mention =
            |(place, line): &(Place, Constraint)| self.lists[&List::Edge(line.left)][0].0 == *place;
        if !self.calculus.logic.is_crisp(access.relation) && given.iter().all(is_first_mention) {
            let edges = [lines[0].left, lines[1].left, implied];
            self.add_task(Key::Compare(property, edges), premises);
        }
    }
}

/// Whether a line says that its left side is 1.
fn is_full(line: Constraint) -> bool {
    (line.sign, line.right) == (Sign::Ge, One)
}

fn is_lower_bound(line: Constraint) -> bool {
    !line.sign.is_below()
}

/// The lower bound that two lines give the lesser of their left sides, if one of them names it.
fn common_bound([first, second]: [Constraint; 2]) -> Option<(Sign, Structure)> {
    match (is_lower_bound(first), is_lower_bound(second)) {
        (true, true) if is_full(first) => Some((second.sign, second.right)),
        (true, true) if is_full(second) => Some((first.sign, first.right)),
        (true, true) if first.right == second.right => {
            let sign = if first.sign == second.sign {
                first.sign
            } else {
                Sign::Ge
            };
            Some((sign, first.right))
        }
        _ => None,
    }
}
