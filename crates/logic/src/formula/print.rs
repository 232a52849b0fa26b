//! Prints formulas with just the parentheses that reading them back needs.

use std::fmt;

use super::{Binary, Formula, Node, NodeId, Unary};
use crate::degree::Value;

impl Unary {
    /// The canonical spelling, without the name of an agent.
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
    Emit(Piece<'static>),
}

impl Formula {
    /// The pieces of a subformula from left to right, for printing it in any notation.
    pub fn pieces(&self, id: NodeId) -> impl Iterator<Item = Piece<'_>> {
        let mut tasks = vec![Task::Print(id, false)];
        std::iter::from_fn(move || {
            loop {
                let id = match tasks.pop()? {
                    Task::Emit(piece) => return Some(piece),
                    Task::Print(id, true) => {
                        tasks.extend([Task::Emit(Piece::Close), Task::Print(id, false)]);
                        return Some(Piece::Open);
                    }
                    Task::Print(id, false) => id,
                };
                match self.node(id) {
                    Node::Zero => return Some(Piece::Constant(false)),
                    Node::One => return Some(Piece::Constant(true)),
                    Node::Const(id) => return Some(Piece::Value(&self.constants[id.index()])),
                    Node::Var(var) => return Some(Piece::Variable(&self.variables[var.index()])),
                    Node::Unary(op, a) => {
                        tasks.push(Task::Print(a, matches!(self.node(a), Node::Binary(..))));
                        return Some(Piece::Prefix(op, self.agent_of(op)));
                    }
                    Node::Binary(op, a, b) => {
                        let groups_left = matches!(op, Binary::And | Binary::Or | Binary::Coimp);
                        tasks.extend([
                            Task::Print(b, self.needs_parentheses(b, op, op == Binary::Imp)),
                            Task::Emit(Piece::Infix(op)),
                            Task::Print(a, self.needs_parentheses(a, op, groups_left)),
                        ]);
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

/// The canonical spelling, with a space on each side of an infix connective.
impl fmt::Display for Piece<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Piece::Constant(one) => out.write_str(if one { "1" } else { "0" }),
            Piece::Variable(name) => out.write_str(name),
            Piece::Value(value) if value.is_self_dual() => value.truth.fmt(out),
            Piece::Value(value) => value.fmt(out),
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

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces(self.root())
            .try_for_each(|piece| piece.fmt(out))
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Formula({self})")
    }
}
