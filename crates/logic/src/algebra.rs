//! What each connective means in each support, in terms of four operations on degrees.
//!
//! The falsity of `p -> !q`, for one, is `truth(q) ⤙ falsity(p)`. Whatever turns formulas into terms
//! of its own does so through [`Algebra`]. The evaluator and the checker do not: they judge the
//! results, so each has its own statement of the semantics.

use crate::family::Support;
use crate::formula::{AgentId, Binary, Builder, ConstId, Node, NodeId, Unary, VarId};

/// An operation on two degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// The lesser.
    Min,
    /// The greater.
    Max,
    /// `a → b`, which is 1 if a ≤ b, and else b.
    Imp,
    /// `a ⤙ b`, which is 0 if a ≤ b, and else a.
    Coimp,
}

/// One support of a subformula.
pub enum Meaning<T> {
    /// A term that is made from those of its operands.
    Term(T),
    /// That support of a constant other than `0` and `1`.
    Constant(ConstId),
    /// That support of a variable.
    Variable(VarId),
    /// An infimum or a supremum, over an agent's successors, of the same support of an operand.
    Modality {
        /// Whether it is the infimum.
        is_inf: bool,
        /// Whose successors.
        agent: AgentId,
        /// The operand.
        body: NodeId,
    },
}

/// A maker of terms `T`, each of which stands for one degree.
pub trait Algebra<T: Copy> {
    /// The degree 1, or else 0.
    fn bit(&mut self, is_one: bool) -> T;

    /// The result of an operation.
    fn apply(&mut self, operation: Operation, a: T, b: T) -> T;

    /// One support of a subformula. `operand` gives the term for a support of one of its operands.
    #[inline]
    fn meaning(
        &mut self,
        node: Node,
        support: Support,
        is_classical: bool,
        operand: impl Fn(NodeId, Support) -> T,
    ) -> Meaning<T> {
        let is_truth = support == Support::Truth;
        let read = node.operand_support(support, is_classical);
        let of = |id: NodeId| operand(id, read);
        Meaning::Term(match node {
            Node::Zero => self.bit(!is_truth),
            Node::One => self.bit(is_truth),
            Node::Const(id) => return Meaning::Constant(id),
            Node::Var(var) => return Meaning::Variable(var),
            Node::Binary(op, a, b) => self.infix(op, support, of(a), of(b)),
            Node::Unary(Unary::Neg, a) if read != support => of(a),
            Node::Unary(Unary::Neg | Unary::Not, a) => self.negation(support, of(a)),
            Node::Unary(Unary::Delta, a) => self.delta(support, of(a)),
            Node::Unary(op @ (Unary::Box(agent) | Unary::Dia(agent)), body) => {
                let is_inf = (op == Unary::Box(agent)) == is_truth;
                return Meaning::Modality {
                    is_inf,
                    agent,
                    body,
                };
            }
        })
    }

    /// One support of an infix connective, from the same support of its operands.
    #[inline]
    fn infix(&mut self, op: Binary, support: Support, a: T, b: T) -> T {
        use Support::{Falsity, Truth};
        match (op, support) {
            (Binary::And, Truth) | (Binary::Or, Falsity) => self.apply(Operation::Min, a, b),
            (Binary::Or, Truth) | (Binary::And, Falsity) => self.apply(Operation::Max, a, b),
            (Binary::Imp, Truth) => self.apply(Operation::Imp, a, b),
            (Binary::Imp, Falsity) => self.apply(Operation::Coimp, b, a),
            (Binary::Coimp, Truth) => self.apply(Operation::Coimp, a, b),
            (Binary::Coimp, Falsity) => self.apply(Operation::Imp, b, a),
            (Binary::Iff, _) => {
                let there = self.infix(Binary::Imp, support, a, b);
                let back = self.infix(Binary::Imp, support, b, a);
                self.infix(Binary::And, support, there, back)
            }
        }
    }

    /// One support of `~A`, which is `A -> 0`.
    fn negation(&mut self, support: Support, a: T) -> T {
        let zero = self.bit(support == Support::Falsity);
        self.infix(Binary::Imp, support, a, zero)
    }

    /// One support of `^A`, which is `1 -< (1 -< A)`.
    fn delta(&mut self, support: Support, a: T) -> T {
        let one = self.bit(support == Support::Truth);
        let short_of_one = self.infix(Binary::Coimp, support, one, a);
        self.infix(Binary::Coimp, support, one, short_of_one)
    }
}

/// A formula stands for the degree of its truth.
impl Algebra<NodeId> for Builder {
    fn bit(&mut self, is_one: bool) -> NodeId {
        self.constant(is_one)
    }

    fn apply(&mut self, operation: Operation, a: NodeId, b: NodeId) -> NodeId {
        let op = match operation {
            Operation::Min => Binary::And,
            Operation::Max => Binary::Or,
            Operation::Imp => Binary::Imp,
            Operation::Coimp => Binary::Coimp,
        };
        self.binary(op, a, b)
    }
}

impl Node {
    /// Which support of its operands goes into this `support` of it. Only `!` swaps them, and not
    /// in classical logic, where it is `~`.
    #[inline]
    pub fn operand_support(self, support: Support, is_classical: bool) -> Support {
        match self {
            Node::Unary(Unary::Neg, _) if !is_classical => support.other(),
            _ => support,
        }
    }
}
