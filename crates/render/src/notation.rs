//! Formulas in Unicode and shortened to fit a line, and the notation of each logic's values.

use std::borrow::Cow;

use paragodel_logic::Formula;
use paragodel_logic::formula::{Binary, Builder, Node, NodeId, Piece, Unary};

pub use paragodel_formats::model_file::Notation;

/// The name that stands for a part left out by [`abridge`]. No real variable can have it.
pub const ELLIPSIS: &str = "…";

/// A subformula in the paper's symbols, such as `□p → ◇¬q`. It reads back as the same formula.
pub fn unicode(formula: &Formula, id: NodeId) -> String {
    formula.pieces(id).map(unicode_piece).collect()
}

/// One piece of [`unicode`], with the spaces around it. An agent's modalities are `[a]` and `⟨a⟩`,
/// since Unicode has no subscripts for most letters.
pub fn unicode_piece(piece: Piece<'_>) -> Cow<'_, str> {
    Cow::Borrowed(match piece {
        Piece::Constant(false) => "0",
        Piece::Constant(true) => "1",
        Piece::Value(_) => return piece.to_string().into(),
        Piece::Variable(name) => name,
        Piece::Prefix(Unary::Neg, _) => "¬",
        Piece::Prefix(Unary::Not, _) => "∼",
        Piece::Prefix(Unary::Delta, _) => "△",
        Piece::Prefix(Unary::Box(_), "") => "□",
        Piece::Prefix(Unary::Dia(_), "") => "◇",
        Piece::Prefix(Unary::Box(_), agent) => return format!("[{agent}]").into(),
        Piece::Prefix(Unary::Dia(_), agent) => return format!("⟨{agent}⟩").into(),
        Piece::Infix(Binary::And) => " ∧ ",
        Piece::Infix(Binary::Or) => " ∨ ",
        Piece::Infix(Binary::Imp) => " → ",
        Piece::Infix(Binary::Coimp) => " ⤙ ",
        Piece::Infix(Binary::Iff) => " ↔ ",
        Piece::Open => "(",
        Piece::Close => ")",
    })
}

/// The top of a subformula in at most `symbols` symbols, with [`ELLIPSIS`] for each deeper part.
/// The work depends on `symbols` alone, which must be small: it bounds the recursion.
pub fn abridge(formula: &Formula, id: NodeId, symbols: usize) -> Formula {
    let mut row = vec![id];
    let mut count = 1;
    let mut depth = 0;
    while !row.is_empty() {
        row = row
            .iter()
            .flat_map(|&id| formula.node(id).operands())
            .collect();
        count += row.len();
        if count > symbols {
            break;
        }
        depth += 1;
    }
    let mut builder = Builder::default();
    let root = copy(formula, id, depth, &mut builder);
    builder.finish(root)
}

fn copy(formula: &Formula, id: NodeId, depth: usize, builder: &mut Builder) -> NodeId {
    match formula.node(id) {
        Node::Zero => builder.constant(false),
        Node::One => builder.constant(true),
        Node::Const(id) => builder.value(formula.constants()[id.index()].clone()),
        Node::Var(var) => builder.variable(&formula.variables()[var.index()]),
        Node::Unary(..) | Node::Binary(..) if depth == 0 => builder.variable(ELLIPSIS),
        Node::Unary(op, a) => {
            let a = copy(formula, a, depth - 1, builder);
            let op = builder.adopt(formula, op);
            builder.unary(op, a)
        }
        Node::Binary(op, a, b) => {
            let [a, b] = [a, b].map(|operand| copy(formula, operand, depth - 1, builder));
            builder.binary(op, a, b)
        }
    }
}
