//! Unrolls formulas over a fixed set of worlds, so that no modality is left.
//!
//! Each variable gets an unknown at each world, and a modality becomes a minimum or maximum over
//! the successors. If w sees u and v with the weights a and b, the truth of `[]p` at w is
//! `min(a → p at u, b → p at v)`. The weights may be known, or be unknowns too.

use paragodel_logic::algebra::{Algebra, Meaning};
use paragodel_logic::formula::{Node, NodeId, Unary, VarId};
use paragodel_logic::resolved::RelationId;
use paragodel_logic::{Degree, Resolved, Stop, Support};
use rustc_hash::FxHashMap;

/// The worlds to unroll over, which are numbered, and the maker of the terms `T` for them.
pub trait FiniteFrame<T: Copy> {
    /// What is known of an edge's weight.
    type Weight;

    /// What makes the terms for the connectives.
    fn algebra(&mut self) -> &mut impl Algebra<T>;

    /// The term for a degree of one of the question's constants.
    fn constant(&mut self, degree: &Degree) -> T;

    /// A new unknown, for one support of a variable at a world.
    fn variable(&mut self, world: usize, var: VarId, support: Support) -> T;

    /// The worlds that `world` may see, with the weights.
    fn successors(
        &mut self,
        relation: RelationId,
        world: usize,
    ) -> impl Iterator<Item = (usize, Self::Weight)>;

    /// The minimum of `weight → body` over the `seen`, or else the maximum of `min(weight, body)`.
    fn modality(&mut self, is_inf: bool, seen: Vec<(Self::Weight, T)>) -> T;

    /// Fails if the work must stop. It is called at each step, with the number of terms made so far.
    fn check(&mut self, made: usize) -> Result<(), Stop>;
}

/// One support of one subformula at one world.
type Part = (u32, Support, NodeId);

/// Makes the term for each part of a question when it is first needed, and keeps it.
pub struct Unroller<'a, T> {
    question: &'a Resolved<'a>,
    terms: FxHashMap<Part, T>,
}

impl<'a, T: Copy> Unroller<'a, T> {
    /// An unroller that has made no term. It must be given the same frame in every call.
    pub fn new(question: &'a Resolved<'a>) -> Self {
        let terms = FxHashMap::default();
        Unroller { question, terms }
    }

    /// A term that is 1 just when the subformula's truth at `world` is 1, or its falsity is 0.
    pub fn holds(
        &mut self,
        frame: &mut impl FiniteFrame<T>,
        world: usize,
        support: Support,
        node: NodeId,
    ) -> Result<T, Stop> {
        let whole = (world as u32, support, node);
        let mut pending = vec![(whole, false)];
        while let Some((part, has_operands)) = pending.pop() {
            frame.check(self.terms.len())?;
            if has_operands {
                let term = self.term(frame, part);
                self.terms.insert(part, term);
            } else if !self.terms.contains_key(&part) {
                pending.push((part, true));
                self.operands(frame, part, |operand| pending.push((operand, false)));
            }
        }
        Ok(match support {
            Support::Truth => self.terms[&whole],
            Support::Falsity => frame.algebra().negation(Support::Truth, self.terms[&whole]),
        })
    }

    /// Visits the parts from which this one is made.
    fn operands(
        &self,
        frame: &mut impl FiniteFrame<T>,
        (world, support, id): Part,
        visit: impl FnMut(Part),
    ) {
        let node = self.question.formula.node(id);
        if let Node::Unary(Unary::Box(agent) | Unary::Dia(agent), body) = node {
            let edges = frame.successors(self.question.relation(agent, support), world as usize);
            edges
                .map(|(to, _)| (to as u32, support, body))
                .for_each(visit);
        } else {
            let support = node.operand_support(support, self.question.is_classical());
            node.operands().map(|a| (world, support, a)).for_each(visit);
        }
    }

    /// The term for a part whose operands have theirs.
    fn term(&self, frame: &mut impl FiniteFrame<T>, (world, support, id): Part) -> T {
        let question = self.question;
        let node = question.formula.node(id);
        let operand = |id, support| self.terms[&(world, support, id)];
        let meaning = frame
            .algebra()
            .meaning(node, support, question.is_classical(), operand);
        match meaning {
            Meaning::Term(term) => term,
            Meaning::Constant(id) => {
                frame.constant(question.formula.constants()[id.index()].of(support))
            }
            Meaning::Variable(var) => frame.variable(world as usize, var, support),
            Meaning::Modality {
                is_inf,
                agent,
                body,
            } => {
                let edges = frame.successors(question.relation(agent, support), world as usize);
                let seen =
                    edges.map(|(to, weight)| (weight, self.terms[&(to as u32, support, body)]));
                let seen = seen.collect();
                frame.modality(is_inf, seen)
            }
        }
    }
}
