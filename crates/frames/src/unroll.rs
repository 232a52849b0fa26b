//! A formula at one world of a frame, as a formula of bi-Gödel logic with no modality.
//!
//! There is a variable for each support of each variable at each world, and one for each edge
//! weight other than 0 and 1. A premise puts the weights in their order, strictly between 0 and 1.
//! Only the order of degrees matters to any connective, so the result is valid just when the
//! formula holds at that world under every valuation.

use std::collections::BTreeMap;

use paragodel_logic::formula::{Binary, Builder, Node, NodeId, Unary, VarId};
use paragodel_logic::model::{Rank, WorldId};
use paragodel_logic::{Budget, Formula, Logic, Model, Stop, Support};
use rustc_hash::FxHashMap;

/// The most nodes in an unrolled formula.
const LARGEST: usize = 20_000_000;
/// The most terms in a modality that the one above it takes in.
const OPENED: usize = 128;

/// What a variable of the unrolled formula stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Atom {
    Value(WorldId, Support, VarId),
    Weight(Rank),
}

pub(crate) struct Unrolled {
    pub formula: Formula,
    /// The variable named `x7` is the eighth of these.
    pub atoms: Vec<Atom>,
}

/// One support of one subformula at one world.
type Part = (WorldId, Support, NodeId);

pub(crate) fn unroll(
    frame: &Model,
    formula: &Formula,
    logic: &Logic,
    (world, support): (WorldId, Support),
    budget: &Budget,
) -> Result<Unrolled, Stop> {
    let mut unroller = Unroller {
        frame,
        formula,
        logic,
        builder: Builder::default(),
        terms: FxHashMap::default(),
        weights: BTreeMap::new(),
        atoms: Vec::new(),
        gathered: FxHashMap::default(),
    };
    let whole = (world, support, formula.root());
    let mut pending = vec![(whole, false)];
    let mut step = 0;
    while let Some((part, ready)) = pending.pop() {
        step += 1;
        budget.check_at(step)?;
        if unroller.builder.nodes().len().max(unroller.terms.len()) > LARGEST {
            return Err(Stop::Size);
        } else if ready {
            let term = unroller.term(part);
            unroller.terms.insert(part, term);
        } else if !unroller.terms.contains_key(&part) {
            pending.push((part, true));
            unroller.needs(part, |needed| pending.push((needed, false)));
        }
    }

    let Unroller {
        mut builder,
        terms,
        weights,
        atoms,
        ..
    } = unroller;
    let mut claim = match support {
        Support::Truth => terms[&whole],
        Support::Falsity => builder.unary(Unary::Not, terms[&whole]),
    };
    if !weights.is_empty() {
        let mut lower = builder.constant(false);
        let one = builder.constant(true);
        for upper in weights.into_values().chain([one]) {
            let out_of_order = builder.binary(Binary::Imp, upper, lower);
            let out_of_order = builder.unary(Unary::Delta, out_of_order);
            claim = builder.binary(Binary::Or, claim, out_of_order);
            lower = upper;
        }
    }
    Ok(Unrolled {
        formula: builder.finish(claim),
        atoms,
    })
}

struct Unroller<'a> {
    frame: &'a Model,
    formula: &'a Formula,
    logic: &'a Logic,
    builder: Builder,
    terms: FxHashMap<Part, NodeId>,
    weights: BTreeMap<Rank, NodeId>,
    atoms: Vec<Atom>,
    /// The weighted terms of each short infimum (`true`) or supremum.
    gathered: FxHashMap<(bool, NodeId), Vec<(NodeId, Rank)>>,
}

impl<'a> Unroller<'a> {
    /// The worlds that a modality sees from `world` at this support, with the weights.
    fn successors(
        &self,
        world: WorldId,
        support: Support,
    ) -> impl Iterator<Item = (WorldId, Rank)> + use<'a> {
        let relation = self.logic.relation(support) as usize;
        let all = self
            .frame
            .edges(world)
            .iter()
            .map(move |edge| (edge.to, edge.weights[relation]));
        all.filter(|&(_, weight)| weight > 0)
    }

    fn needs(&self, (world, support, id): Part, mut need: impl FnMut(Part)) {
        match self.formula.node(id) {
            Node::Unary(Unary::Neg, a) if !self.logic.is_classical() => {
                need((world, support.other(), a));
            }
            Node::Unary(Unary::Box | Unary::Dia, a) => {
                self.successors(world, support)
                    .for_each(|(next, _)| need((next, support, a)));
            }
            Node::Unary(Unary::Neg | Unary::Not | Unary::Delta, a) => need((world, support, a)),
            Node::Binary(_, a, b) => {
                need((world, support, a));
                need((world, support, b));
            }
            Node::Zero | Node::One | Node::Var(_) => {}
        }
    }

    /// The term whose truth is this part's degree. The parts that it needs are done.
    fn term(&mut self, (world, support, id): Part) -> NodeId {
        let truth = support == Support::Truth;
        match self.formula.node(id) {
            Node::Zero => self.builder.constant(!truth),
            Node::One => self.builder.constant(truth),
            Node::Var(var) => {
                let atom = self.atom(Atom::Value(world, support, var));
                if self.logic.is_classical() {
                    self.positive(atom)
                } else {
                    atom
                }
            }
            Node::Unary(Unary::Neg, a) if !self.logic.is_classical() => {
                self.terms[&(world, support.other(), a)]
            }
            Node::Unary(Unary::Box, a) => self.modal(truth, (world, support, a)),
            Node::Unary(Unary::Dia, a) => self.modal(!truth, (world, support, a)),
            Node::Unary(Unary::Delta, a) => {
                let a = self.terms[&(world, support, a)];
                if truth {
                    self.builder.unary(Unary::Delta, a)
                } else {
                    self.positive(a)
                }
            }
            // In classical logic the two negations are one.
            Node::Unary(Unary::Not | Unary::Neg, a) => {
                let a = self.terms[&(world, support, a)];
                if truth {
                    self.builder.unary(Unary::Not, a)
                } else {
                    let one = self.builder.constant(true);
                    self.builder.binary(Binary::Coimp, one, a)
                }
            }
            Node::Binary(op, a, b) => {
                let [a, b] = [a, b].map(|operand| self.terms[&(world, support, operand)]);
                let mut join = |op, a, b| self.builder.binary(op, a, b);
                match op {
                    _ if truth => join(op, a, b),
                    Binary::And => join(Binary::Or, a, b),
                    Binary::Or => join(Binary::And, a, b),
                    Binary::Imp => join(Binary::Coimp, b, a),
                    Binary::Coimp => join(Binary::Imp, b, a),
                    Binary::Iff => {
                        let up = join(Binary::Coimp, a, b);
                        let down = join(Binary::Coimp, b, a);
                        join(Binary::Or, up, down)
                    }
                }
            }
        }
    }

    /// The infimum of `weight → body`, or the supremum of `min(weight, body)`.
    fn modal(&mut self, inf: bool, (world, support, body): Part) -> NodeId {
        let (gather, weigh) = if inf {
            (Binary::And, Binary::Imp)
        } else {
            (Binary::Or, Binary::And)
        };
        // A modality of the same kind is opened up, as c → (d → x) is min(c, d) → x. That compares
        // weights here, where their order is known, and spares the engine a search for it.
        let mut strongest: BTreeMap<NodeId, Rank> = BTreeMap::new();
        for (next, weight) in self.successors(world, support) {
            let whole = [(self.terms[&(next, support, body)], weight)];
            let opened = self
                .gathered
                .get(&(inf, whole[0].0))
                .map_or(&whole[..], Vec::as_slice);
            for &(term, inner) in opened {
                let known = strongest.entry(term).or_default();
                *known = weight.min(inner).max(*known);
            }
        }
        let mut all = None;
        for (&term, &weight) in &strongest {
            let mut seen = term;
            if weight < self.frame.top() {
                let known = self.weights.get(&weight).copied();
                let atom = known.unwrap_or_else(|| self.atom(Atom::Weight(weight)));
                self.weights.insert(weight, atom);
                seen = self.builder.binary(weigh, atom, term);
            }
            all = Some(all.map_or(seen, |rest| self.builder.binary(gather, rest, seen)));
        }
        let all = all.unwrap_or_else(|| self.builder.constant(inf));
        if strongest.len() <= OPENED {
            self.gathered
                .insert((inf, all), strongest.into_iter().collect());
        }
        all
    }

    fn atom(&mut self, atom: Atom) -> NodeId {
        self.atoms.push(atom);
        self.builder.variable(&format!("x{}", self.atoms.len() - 1))
    }

    /// 1 if the term is above 0, and otherwise 0.
    fn positive(&mut self, term: NodeId) -> NodeId {
        let zero = self.builder.unary(Unary::Not, term);
        self.builder.unary(Unary::Not, zero)
    }
}
