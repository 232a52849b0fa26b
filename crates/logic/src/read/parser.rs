//! Operator-precedence parsing for every format, on explicit stacks.
//!
//! A node is built as soon as its text is complete, and its depths are checked then. The limits
//! depend on the formula alone and not on how it was written, so its print is within them too.

use std::ops::Range;

use super::error::{Fault, Parsed};
use super::scan::Scanner;
use super::{MAX_MODAL_DEPTH, MAX_NESTING, MAX_PARENTHESES};
use crate::budget::Budget;
use crate::formula::{Binary, Builder, Node, NodeId, Unary};
use crate::quote::shortened;

/// A message quotes an operand only if it is this shallow, was among the first so many nodes, and
/// has so few pieces. That keeps the quote short and the work small.
const QUOTED_NESTING: u32 = 8;
const QUOTED_NODES: usize = 1 << 16;
const QUOTED_PIECES: usize = 40;

/// An infix connective as a format has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Infix {
    /// The connective that it is, or derives from.
    pub op: Binary,
    /// How tightly it binds: the higher, the tighter.
    pub level: u8,
    /// How it chains, or derives from `op`.
    pub form: Form,
}

/// How an infix connective chains with itself, or else how it derives from its `op`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `a * b * c` is `(a * b) * c`.
    GroupsLeft,
    /// `a * b * c` is `a * (b * c)`.
    GroupsRight,
    /// A chain needs parentheses.
    Alone,
    /// It is `op` with the operands swapped, and a chain needs parentheses.
    Reversed,
    /// It is `op` with the operands swapped, and `a * b * c` is `(a * b) * c`.
    ReversedGroupsLeft,
    /// It is `~` of `op`, and a chain needs parentheses.
    Negated,
}

impl Infix {
    /// The connective as the canonical syntax has it.
    #[inline(always)]
    pub fn of(op: Binary) -> Infix {
        let form = match op {
            Binary::Imp => Form::GroupsRight,
            Binary::Iff => Form::Alone,
            Binary::And | Binary::Or | Binary::Coimp => Form::GroupsLeft,
        };
        Infix {
            op,
            level: op.precedence(),
            form,
        }
    }
}

/// What a [`Lexer`] gives the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// A variable or a constant, already built.
    Atom(NodeId),
    /// A prefix connective.
    Prefix(Unary),
    /// An infix connective.
    Infix(Infix),
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// What may follow a formula in this format, or the end of the text.
    End,
}

/// The tokens of one format.
pub trait Lexer {
    /// The next token and where it starts. The scanner is left at its end.
    fn token(&mut self, builder: &mut Builder) -> Parsed<(Token, usize)>;
    /// Where it stands.
    fn scanner(&self) -> Scanner<'_>;
    /// Whether `)` ends the formula when nothing is open.
    const ENDS_AT_CLOSE: bool = false;
}

/// What is missing at a token that cannot stand where it does.
#[derive(Clone, Debug)]
pub enum Gap {
    /// A formula, which the token at this place needs. There is no such token at the start.
    Operand(Option<Range<usize>>),
    /// A connective, after the token at this place.
    Connective(Range<usize>),
    /// The partner of the opening bracket at this place.
    Close(Range<usize>),
    /// The partner of the token itself, which is a closing bracket.
    Open,
}

/// Words the fault, given the text, what is missing, and the place of the token.
pub type Complain = fn(&str, Gap, Range<usize>) -> Fault;

/// A finished subformula.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    /// Its node in the parser's builder.
    pub id: NodeId,
    nesting: u32,
    modal_depth: u16,
    /// Its main connective, if that is `&` or `|`.
    run: Option<Binary>,
}

impl Operand {
    /// A variable or a constant.
    pub fn atom(id: NodeId) -> Operand {
        Operand {
            id,
            nesting: 0,
            modal_depth: 0,
            run: None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Waiting {
    Open,
    Prefix(Unary),
    /// `clash` is set if it needs parentheses against the connective before it. That is reported
    /// once its right operand is known, so as to show both readings.
    Infix {
        infix: Infix,
        clash: bool,
    },
}

/// A token that waits for its operand, and where it stands.
#[derive(Clone, Copy, Debug)]
struct Pending {
    what: Waiting,
    start: u32,
    end: u32,
}

impl Pending {
    #[inline]
    fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Reads formulas into one builder. After a fault it cannot be used again.
pub struct Parser<'a> {
    /// The nodes of all that was read.
    pub builder: Builder,
    budget: &'a Budget,
    complain: Complain,
    pending: Vec<Pending>,
    /// The left operand of each pending infix connective.
    lefts: Vec<Operand>,
    open: usize,
    open_modalities: usize,
    steps: usize,
}

impl<'a> Parser<'a> {
    /// A parser that gives up when the budget ends.
    pub fn new(budget: &'a Budget, complain: Complain) -> Self {
        Parser {
            builder: Builder::default(),
            budget,
            complain,
            pending: Vec::new(),
            lefts: Vec::new(),
            open: 0,
            open_modalities: 0,
            steps: 0,
        }
    }

    /// Counts a step against the budget.
    #[inline(always)]
    pub fn step(&mut self) -> Parsed<()> {
        self.steps += 1;
        let nodes = self.builder.nodes().len();
        Ok(self.budget.check_reading_at(self.steps, nodes)?)
    }

    /// Reads a formula and the token after it, whose place is returned.
    pub fn formula<L: Lexer>(&mut self, lexer: &mut L) -> Parsed<(Operand, Range<usize>)> {
        let complain = self.complain;
        loop {
            self.step()?;
            let (token, start) = lexer.token(&mut self.builder)?;
            let span = start..lexer.scanner().at;
            let mut operand = match token {
                Token::Atom(id) => Operand::atom(id),
                Token::Prefix(op) => {
                    self.open_modalities += usize::from(op.is_modal());
                    self.wait(Waiting::Prefix(op), span)?;
                    continue;
                }
                Token::Open => {
                    self.open += 1;
                    self.wait(Waiting::Open, span)?;
                    continue;
                }
                _ => {
                    let after = self.pending.last().map(|pending| pending.span());
                    return Err(complain(lexer.scanner().text, Gap::Operand(after), span));
                }
            };
            let mut last = span;
            loop {
                operand = self.apply_prefixes(operand)?;
                let (token, start) = lexer.token(&mut self.builder)?;
                let text = lexer.scanner().text;
                let span = start..lexer.scanner().at;
                match token {
                    Token::Infix(infix) => {
                        let (left, clash) = self.reduce(operand, Some(infix), text)?;
                        self.lefts.push(left);
                        self.wait(Waiting::Infix { infix, clash }, span)?;
                        break;
                    }
                    Token::Close | Token::End => {
                        operand = self.reduce(operand, None, text)?.0;
                        match (self.pending.pop(), token) {
                            (Some(_), Token::Close) => self.open -= 1,
                            (Some(open), _) => {
                                return Err(complain(text, Gap::Close(open.span()), span));
                            }
                            (None, Token::Close) if !L::ENDS_AT_CLOSE => {
                                return Err(complain(text, Gap::Open, span));
                            }
                            (None, _) => return Ok((operand, span)),
                        }
                    }
                    _ => return Err(complain(text, Gap::Connective(last), span)),
                }
                last = span;
                self.step()?;
            }
        }
    }

    #[inline(always)]
    fn wait(&mut self, what: Waiting, span: Range<usize>) -> Parsed<()> {
        self.pending.push(Pending {
            what,
            start: span.start as u32,
            end: span.end as u32,
        });
        // The least of the limits, so that shallow formulas pay for one test.
        if self.pending.len() > MAX_MODAL_DEPTH {
            if self.open > MAX_PARENTHESES {
                return Err(too_deep(span, MAX_PARENTHESES, "parentheses"));
            }
            within_limits(self.pending.len() - self.open, self.open_modalities, span)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn apply_prefixes(&mut self, mut operand: Operand) -> Parsed<Operand> {
        while let Some(&top) = self.pending.last()
            && let Waiting::Prefix(op) = top.what
        {
            self.step()?;
            self.pending.pop();
            self.open_modalities -= usize::from(op.is_modal());
            operand = self.unary(op, operand, top.span())?;
        }
        Ok(operand)
    }

    /// Applies the pending connectives that bind tighter than `next`, or all up to a parenthesis.
    /// Also says whether `next` clashes with the connective that is then pending.
    #[inline(always)]
    fn reduce(
        &mut self,
        mut right: Operand,
        next: Option<Infix>,
        text: &str,
    ) -> Parsed<(Operand, bool)> {
        while let Some(&top) = self.pending.last()
            && let Waiting::Infix { infix, clash } = top.what
        {
            if let Some(next) = next
                && next.level >= infix.level
                && !(next == infix
                    && matches!(infix.form, Form::GroupsLeft | Form::ReversedGroupsLeft))
            {
                let chains = next == infix && infix.form == Form::GroupsRight;
                return Ok((right, next.level == infix.level && !chains));
            }
            if clash {
                return Err(self.two_readings(right, text));
            }
            self.step()?;
            self.pending.pop();
            let left = self
                .lefts
                .pop()
                .expect("each pending infix connective has a left operand");
            right = match infix.form {
                Form::Reversed | Form::ReversedGroupsLeft => {
                    self.binary(infix.op, right, left, top.span())?
                }
                Form::Negated => {
                    let plain = self.binary(infix.op, left, right, top.span())?;
                    self.unary(Unary::Not, plain, top.span())?
                }
                Form::GroupsLeft | Form::GroupsRight | Form::Alone => {
                    self.binary(infix.op, left, right, top.span())?
                }
            };
        }
        Ok((right, false))
    }

    #[inline(always)]
    fn unary(&mut self, op: Unary, a: Operand, span: Range<usize>) -> Parsed<Operand> {
        let nesting = a.nesting + 1;
        let modal_depth = a.modal_depth + u16::from(op.is_modal());
        within_limits(nesting as usize, modal_depth.into(), span)?;
        Ok(Operand {
            id: self.builder.unary(op, a.id),
            nesting,
            modal_depth,
            run: None,
        })
    }

    /// Joins two operands. `span` is blamed if the result is too deep.
    #[inline(always)]
    pub fn binary(
        &mut self,
        op: Binary,
        a: Operand,
        b: Operand,
        span: Range<usize>,
    ) -> Parsed<Operand> {
        let nesting = (a.nesting + u32::from(a.run != Some(op))).max(b.nesting + 1);
        within_limits(nesting as usize, 0, span)?;
        Ok(Operand {
            id: self.builder.binary(op, a.id, b.id),
            nesting,
            modal_depth: a.modal_depth.max(b.modal_depth),
            run: matches!(op, Binary::And | Binary::Or).then_some(op),
        })
    }

    /// Adds a conjunct to those so far, if there are any.
    pub fn conjoin(
        &mut self,
        all: Option<Operand>,
        next: Operand,
        span: Range<usize>,
    ) -> Parsed<Option<Operand>> {
        all.map_or(Ok(next), |all| self.binary(Binary::And, all, next, span))
            .map(Some)
    }

    #[cold]
    fn two_readings(&self, right: Operand, text: &str) -> Fault {
        let [.., first, second] = self.pending[..] else {
            unreachable!("a clash is between two pending connectives");
        };
        let [.., left, middle] = self.lefts[..] else {
            unreachable!("each pending infix connective has a left operand");
        };
        let [a, b, c] = [(left, "A"), (middle, "B"), (right, "C")].map(|(operand, stand_in)| {
            if operand.nesting > QUOTED_NESTING || operand.id.index() > QUOTED_NODES {
                return stand_in.to_owned();
            }
            let formula = self.builder.finish(operand.id);
            let pieces = formula.pieces(formula.root()).take(QUOTED_PIECES);
            let printed: String = pieces.map(|piece| piece.to_string()).collect();
            match formula.node(formula.root()) {
                _ if shortened(&printed) != printed => stand_in.to_owned(),
                Node::Binary(..) => format!("({printed})"),
                Node::Zero | Node::One | Node::Const(_) | Node::Var(_) | Node::Unary(..) => printed,
            }
        });
        let x = &text[first.span()];
        let y = &text[second.span()];
        let cause = format!("`{y}` after `{x}` can be read in two ways");
        let mend = format!("write `({a} {x} {b}) {y} {c}` or `{a} {x} ({b} {y} {c})`");
        Fault::new(second.span(), cause).mend(mend)
    }
}

#[inline(always)]
fn within_limits(nesting: usize, modal_depth: usize, span: Range<usize>) -> Parsed<()> {
    if modal_depth > MAX_MODAL_DEPTH {
        Err(too_deep(span, MAX_MODAL_DEPTH, "modalities"))
    } else if nesting > MAX_NESTING {
        Err(too_deep(span, MAX_NESTING, "connectives"))
    } else {
        Ok(())
    }
}

#[cold]
fn too_deep(span: Range<usize>, limit: usize, what: &str) -> Fault {
    Fault::new(
        span,
        format!("the formula passes the limit of {limit} nested {what}"),
    )
    .mend("split it into shallower problems")
    .unsupported()
}
