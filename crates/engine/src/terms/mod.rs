//! The engine's language: one term for each support of a formula.
//!
//! The truth of `[]p` is the term `inf(edge → p)`, where `edge` is the weight of the edge into the
//! successor. So a term has a degree at a world, given that weight and a degree for each frozen
//! point. Equal terms are stored once, and a term has a higher number than its arguments.

mod flatten;
mod heights;
mod lower;
mod mirror;
mod simplify;

use std::hash::BuildHasher;

use hashbrown::HashTable;
use paragodel_logic::formula::VarId;
use paragodel_logic::resolved::RelationId;
use paragodel_logic::{Degree, Support};
use rustc_hash::FxBuildHasher;

pub use flatten::flatten;
pub use heights::{Height, STEP, TOP, is_fixed};
pub use lower::lower;
pub use mirror::Mirrors;
pub use simplify::Simplifier;

/// The place of a term among the [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub u32);

impl Term {
    pub const ZERO: Term = Term(0);
    pub const ONE: Term = Term(1);
    /// The weight of the edge into this world. It is above 0, or this would be no successor.
    pub const EDGE: Term = Term(2);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where a frozen point lies: at the degree that it was taken from, or at a *neighbour* just below
/// or above it. Only infinite branching has a use for neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Shift {
    Below = -1,
    Exact = 0,
    Above = 1,
}

/// A term's main operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Op {
    Zero,
    One,
    Edge,
    /// A constant other than 0 and 1, by its place among them in increasing order.
    Const(u32),
    /// A support of a variable.
    Var(VarId, Support),
    /// The truth of a variable that is 0 or 1.
    Bit(VarId),
    /// The degree that its argument had at the world before.
    Frozen(Shift),
    Min,
    Max,
    Imp,
    Coimp,
    /// The infimum of its argument over the successors along a relation.
    Inf(RelationId),
    Sup(RelationId),
}

impl Op {
    pub fn is_modal(self) -> bool {
        self.relation().is_some()
    }

    /// The variable, and which of its supports, if it is one.
    pub fn variable(self) -> Option<(VarId, Support)> {
        match self {
            Op::Var(var, support) => Some((var, support)),
            Op::Bit(var) => Some((var, Support::Truth)),
            _ => None,
        }
    }

    /// The relation along which it looks at successors, if it does.
    pub fn relation(self) -> Option<RelationId> {
        match self {
            Op::Inf(relation) | Op::Sup(relation) => Some(relation),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
struct Entry {
    op: Op,
    first: u32,
    count: u32,
    two_valued: bool,
    has_modality: bool,
    reads_edge: bool,
    /// A guess at how much successors are asked for if the term is to be high, and low.
    weights: [u16; 2],
}

/// Every term of one search.
#[derive(Clone)]
pub struct Terms {
    entries: Vec<Entry>,
    arguments: Vec<Term>,
    /// Each term with its hash, so that growing the table reads nothing else.
    index: HashTable<(Term, u32)>,
    /// The degrees of the other constants, whose terms follow [`Term::EDGE`] in increasing order.
    constants: Vec<Degree>,
}

impl Terms {
    /// The terms for 0, 1, the edge, and these other constants, which are in increasing order.
    pub fn new(constants: Vec<Degree>) -> Terms {
        let mut terms = Terms {
            entries: Vec::new(),
            arguments: Vec::new(),
            index: HashTable::new(),
            constants,
        };
        for op in [Op::Zero, Op::One, Op::Edge] {
            terms.make(op, &[]);
        }
        for place in 0..terms.constants.len() {
            terms.make(Op::Const(place as u32), &[]);
        }
        terms
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Reserves memory for this many more terms.
    pub fn reserve(&mut self, count: usize) {
        self.entries.reserve(count);
        self.arguments.reserve(2 * count);
        self.index.reserve(count, |&(_, hash)| spread(hash));
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..])
            + size_of_val(&self.arguments[..])
            + self.index.allocation_size()
    }

    pub fn op(&self, term: Term) -> Op {
        self.entries[term.index()].op
    }

    pub fn args(&self, term: Term) -> &[Term] {
        let entry = &self.entries[term.index()];
        &self.arguments[entry.first as usize..][..entry.count as usize]
    }

    /// Whether its form shows that it is always 0 or 1.
    pub fn is_two_valued(&self, term: Term) -> bool {
        self.entries[term.index()].two_valued
    }

    pub fn has_modality(&self, term: Term) -> bool {
        self.entries[term.index()].has_modality
    }

    /// Whether its degree may depend on the weight of the edge into this world.
    pub fn reads_edge(&self, term: Term) -> bool {
        self.entries[term.index()].reads_edge
    }

    /// Whether it is 0, 1 or another constant.
    #[inline]
    pub fn is_constant(&self, term: Term) -> bool {
        term != Term::EDGE && term.index() <= Term::EDGE.index() + self.constants.len()
    }

    /// The degrees of the constants other than 0 and 1, in increasing order.
    pub fn constants(&self) -> &[Degree] {
        &self.constants
    }

    /// The term for 0, 1 or one of the other constants.
    pub fn degree(&self, degree: &Degree) -> Term {
        match self.constants.binary_search(degree) {
            Ok(place) => Term(Term::EDGE.0 + 1 + place as u32),
            Err(_) if *degree == Degree::ZERO => Term::ZERO,
            Err(_) => Term::ONE,
        }
    }

    /// Whether it is a degree that the order can place without looking inside.
    pub fn is_point(&self, term: Term) -> bool {
        match self.op(term) {
            Op::Zero | Op::One | Op::Edge | Op::Const(_) | Op::Var(..) | Op::Frozen(_) => true,
            Op::Bit(_) | Op::Min | Op::Max | Op::Imp | Op::Coimp | Op::Inf(_) | Op::Sup(_) => false,
        }
    }

    /// A guess at how much successors are asked for if the term is to be high, or else low.
    pub fn weight(&self, term: Term, high: bool) -> u16 {
        self.entries[term.index()].weights[usize::from(!high)]
    }

    /// The `a` of `a → 0`.
    pub fn negated(&self, term: Term) -> Option<Term> {
        match (self.op(term), self.args(term)) {
            (Op::Imp, &[a, Term::ZERO]) => Some(a),
            _ => None,
        }
    }

    /// The term of this form, if it has been made.
    pub fn find(&self, op: Op, args: &[Term]) -> Option<Term> {
        self.find_hashed(short_hash(op, args), op, args)
    }

    #[inline]
    fn find_hashed(&self, short: u32, op: Op, args: &[Term]) -> Option<Term> {
        let same = |&(term, hash): &(Term, u32)| {
            hash == short && self.op(term) == op && self.args(term) == args
        };
        self.index.find(spread(short), same).map(|&(term, _)| term)
    }

    /// The one term of this form.
    pub fn make(&mut self, op: Op, args: &[Term]) -> Term {
        let short = short_hash(op, args);
        if let Some(term) = self.find_hashed(short, op, args) {
            return term;
        }
        let term = Term(self.entries.len() as u32);
        self.entries.push(Entry {
            op,
            first: self.arguments.len() as u32,
            count: args.len() as u32,
            two_valued: self.yields_two_values(op, args),
            has_modality: op.is_modal() || args.iter().any(|&arg| self.has_modality(arg)),
            reads_edge: op == Op::Edge
                || !op.is_modal() && args.iter().any(|&arg| self.reads_edge(arg)),
            weights: [true, false].map(|high| self.weigh(op, args, high)),
        });
        self.arguments.extend_from_slice(args);
        self.index
            .insert_unique(spread(short), (term, short), |&(_, hash)| spread(hash));
        term
    }

    pub fn not(&mut self, term: Term) -> Term {
        self.make(Op::Imp, &[term, Term::ZERO])
    }

    /// The name by which a successor knows a point of this world.
    pub fn freeze(&mut self, point: Term, shift: Shift) -> Term {
        if self.is_constant(point) && shift == Shift::Exact {
            point
        } else {
            self.make(Op::Frozen(shift), &[point])
        }
    }

    /// The terms that `roots` are built from, themselves included, in increasing order.
    pub fn reachable(&self, roots: &[Term]) -> Vec<Term> {
        let mut reached = vec![false; roots.iter().max().map_or(0, |last| last.index() + 1)];
        roots.iter().for_each(|root| reached[root.index()] = true);
        let mut found = Vec::new();
        for term in (0..reached.len() as u32).rev().map(Term) {
            if reached[term.index()] {
                found.push(term);
                self.args(term)
                    .iter()
                    .for_each(|arg| reached[arg.index()] = true);
            }
        }
        found.reverse();
        found
    }

    fn yields_two_values(&self, op: Op, args: &[Term]) -> bool {
        match op {
            Op::Zero | Op::One | Op::Bit(_) => true,
            Op::Edge | Op::Const(_) | Op::Var(..) | Op::Frozen(_) => false,
            Op::Min | Op::Max => args.iter().all(|&arg| self.is_two_valued(arg)),
            Op::Imp => self.is_two_valued(args[1]),
            Op::Coimp | Op::Inf(_) | Op::Sup(_) => self.is_two_valued(args[0]),
        }
    }

    /// The [weight](Terms::weight) of a new term: the sum for arguments that are all needed, and
    /// the least where one is enough.
    fn weigh(&self, op: Op, args: &[Term], high: bool) -> u16 {
        /// The weight of a bound on every successor, which costs nothing until there is one.
        const EVERY: u16 = 4;
        /// The weight of asking for a successor, which is a query of its own.
        const SOME: u16 = 16;
        let weights = args.iter().map(|&arg| self.weight(arg, high));
        match (op, high) {
            (Op::Zero | Op::One | Op::Edge | Op::Const(_), _) => 0,
            (Op::Var(..) | Op::Bit(_) | Op::Frozen(_), _) => 0,
            (Op::Min, true) | (Op::Max, false) => weights.fold(0, u16::saturating_add),
            (Op::Min, false) | (Op::Max, true) => weights.min().unwrap_or(0),
            (Op::Imp, true) if args[1] == Term::ZERO => self.weight(args[0], false),
            (Op::Imp, true) => self.weight(args[0], false).min(self.weight(args[1], true)),
            (Op::Imp, false) | (Op::Coimp, true) => self
                .weight(args[0], true)
                .saturating_add(self.weight(args[1], false)),
            (Op::Coimp, false) if args[0] == Term::ONE => self.weight(args[1], true),
            (Op::Coimp, false) => self.weight(args[0], false).min(self.weight(args[1], true)),
            (Op::Inf(_), true) | (Op::Sup(_), false) => EVERY + self.weight(args[0], high) / 2,
            (Op::Inf(_), false) | (Op::Sup(_), true) => {
                SOME.saturating_add(self.weight(args[0], high))
            }
        }
    }
}

#[inline]
fn short_hash(op: Op, args: &[Term]) -> u32 {
    FxBuildHasher.hash_one((op, args)) as u32
}

/// Spreads a short hash over all the bits that a table reads.
#[inline]
fn spread(short: u32) -> u64 {
    u64::from(short).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
