//! Prints formulas with just the parentheses that reading them back needs.

use std::fmt;

use super::{Binary, Formula, Node, NodeId, Unary};
use crate::degree::Value;

impl Unary {
    /// The canonical spelling, without the name of an agent.
    #[inline]
    pub fn symbol(self) -> &'static str {
        match self {
            Unary::Neg => "!",
            Unary::Not => "~",
            Unary::Delta => "^",
            Unary::Box(_) => "[]",
            Unary::Dia(_) => "<>",
        }
    }
}

impl Binary {
    /// The canonical spelling.
    #[inline]
    pub fn symbol(self) -> &'static str {
        match self {
            Binary::And => "&",
            Binary::Or => "|",
            Binary::Imp => "->",
            Binary::Coimp => "-<",
            Binary::Iff => "<->",
        }
    }

    /// How tightly it binds: the higher, the tighter.
    pub fn precedence(self) -> u8 {
        match self {
            Binary::And => 3,
            Binary::Or => 2,
            Binary::Imp | Binary::Coimp => 1,
            Binary::Iff => 0,
        }
    }
}

/// A piece of a printed formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// `1` if true, else `0`.
    Constant(bool),
    /// The value of any other constant.
    Value(&'a Value),
    /// A variable's name.
    Variable(&'a str),
    /// A prefix connective, and the name of its agent if that has one.
    Prefix(Unary, &'a str),
    /// An infix connective.
    Infix(Binary),
    /// An opening parenthesis.
    Open,
    /// A closing parenthesis.
    Close,
}

enum Task {
    Print(NodeId, bool),
    Infix(Binary),
    Close,
}

impl Formula {
    /// The pieces of a subformula from left to right, for printing it in any notation.
    pub fn pieces(&self, id: NodeId) -> impl Iterator<Item = Piece<'_>> {
        let mut tasks = Vec::new();
        // The task on top is kept apart, as it is most often the next piece.
        let mut top = Some(Task::Print(id, false));
        std::iter::from_fn(move || {
            loop {
                let id = match top.take().or_else(|| tasks.pop())? {
                    Task::Infix(op) => return Some(Piece::Infix(op)),
                    Task::Close => return Some(Piece::Close),
                    Task::Print(id, true) => {
                        tasks.push(Task::Close);
                        top = Some(Task::Print(id, false));
                        return Some(Piece::Open);
                    }
                    Task::Print(id, false) => id,
                };
                match self.node(id) {
                    Node::Zero => return Some(Piece::Constant(false)),
                    Node::One => return Some(Piece::Constant(true)),
                    Node::Const(id) => return Some(Piece::Value(&self.constants()[id.index()])),
                    Node::Var(var) => return Some(Piece::Variable(&self.variables()[var.index()])),
                    Node::Unary(op, a) => {
                        top = Some(Task::Print(a, matches!(self.node(a), Node::Binary(..))));
                        return Some(Piece::Prefix(op, self.agent_of(op)));
                    }
                    Node::Binary(op, a, b) => {
                        let groups_left = matches!(op, Binary::And | Binary::Or | Binary::Coimp);
                        tasks.extend([
                            Task::Print(b, self.needs_parentheses(b, op, op == Binary::Imp)),
                            Task::Infix(op),
                        ]);
                        top = Some(Task::Print(a, self.needs_parentheses(a, op, groups_left)));
                    }
                }
            }
        })
    }

    fn needs_parentheses(&self, operand: NodeId, outer: Binary, groups_this_way: bool) -> bool {
        match self.node(operand) {
            Node::Binary(inner, ..) if inner == outer => !groups_this_way,
            Node::Binary(inner, ..) => inner.precedence() <= outer.precedence(),
            _ => false,
        }
    }
}

impl Piece<'_> {
    /// Writes the canonical spelling, with a space on each side of an infix connective.
    #[inline]
    pub fn write_to(self, out: &mut impl fmt::Write) -> fmt::Result {
        match self {
            Piece::Constant(one) => out.write_str(if one { "1" } else { "0" }),
            Piece::Variable(name) => out.write_str(name),
            Piece::Value(value) if value.is_self_dual() => write!(out, "{}", value.truth),
            Piece::Value(value) => write!(out, "{value}"),
            Piece::Prefix(op, "") => out.write_str(op.symbol()),
            Piece::Prefix(op, agent) => {
                let (open, close) = op.symbol().split_at(1);
                write!(out, "{open}{agent}{close}")
            }
            Piece::Infix(op) => [" ", op.symbol(), " "]
                .iter()
                .try_for_each(|s| out.write_str(s)),
            Piece::Open => out.write_str("("),
            Piece::Close => out.write_str(")"),
        }
    }
}

impl fmt::Display for Piece<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_to(out)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces(self.root())
            .try_for_each(|piece| piece.write_to(out))
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Formula({self})")
    }
}
