//! Terms, and the classes of those shown to be equal.
//!
//! A term has a degree in a *situation*: a world of one of the question's models, a weight above 0 for the edge into it,
//! and any degree for each frozen point. Two terms are in one class only if their degrees agree
//! in every situation.

use std::rc::Rc;

use paragodel_logic::formula::VarId;
use paragodel_logic::resolved::RelationId;
use paragodel_logic::{Degree, Support};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

pub const ZERO: Term = Term(0);
pub const ONE: Term = Term(1);
pub const EDGE: Term = Term(2);

/// Where the witness rule puts a frozen point: just below its argument's degree, at it, or above.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Shift {
    Below,
    Exact,
    Above,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Zero,
    One,
    Edge,
    /// One of the other constants, by its place among them in increasing order.
    Const(u32),
    Var(VarId, Support),
    /// A free degree. Its argument only tells it apart from the others.
    Frozen(Shift),
    Min,
    Max,
    Imp,
    Coimp,
    Inf(RelationId),
    Sup(RelationId),
}

struct Entry {
    op: Op,
    args: Rc<[Term]>,
    two_valued: bool,
    reads_edge: bool,
    /// A term of the same class, nearer to the one that stands for it.
    parent: Term,
}

pub struct Terms {
    entries: Vec<Entry>,
    index: FxHashMap<(Op, Rc<[Term]>), Term>,
    classical: bool,
    /// The degrees of the constants other than 0 and 1, in increasing order.
    constants: Vec<Degree>,
}

impl Terms {
    pub fn new(classical: bool, constants: Vec<Degree>) -> Terms {
        let mut terms = Terms {
            entries: Vec::new(),
            index: FxHashMap::default(),
            classical,
            constants,
        };
        for op in [Op::Zero, Op::One, Op::Edge] {
            terms.make(op, &[]);
        }
        terms
    }

    /// The one term of this form. The caller gives each operation the right number of arguments.
    pub fn make(&mut self, op: Op, args: &[Term]) -> Term {
        let two_valued = match op {
            Op::Zero | Op::One => true,
            Op::Edge | Op::Const(_) | Op::Frozen(_) => false,
            Op::Var(..) => self.classical,
            Op::Min | Op::Max => args.iter().all(|&arg| self.is_two_valued(arg)),
            Op::Imp => self.is_two_valued(args[1]),
            Op::Coimp | Op::Inf(_) | Op::Sup(_) => self.is_two_valued(args[0]),
        };
        let looks_ahead = matches!(op, Op::Inf(_) | Op::Sup(_));
        let reads_edge =
            op == Op::Edge || !looks_ahead && args.iter().any(|&arg| self.reads_edge(arg));
        let args: Rc<[Term]> = args.into();
        let parent = Term(self.entries.len() as u32);
        *self.index.entry((op, args.clone())).or_insert_with(|| {
            self.entries.push(Entry {
                op,
                args,
                two_valued,
                reads_edge,
                parent,
            });
            parent
        })
    }

    /// The term for 0, 1 or one of the question's constants.
    pub fn degree(&mut self, degree: &Degree) -> Option<Term> {
        match self.constants.binary_search(degree) {
            Ok(place) => Some(self.make(Op::Const(place as u32), &[])),
            Err(_) if *degree == Degree::ZERO => Some(ZERO),
            Err(_) => (*degree == Degree::ONE).then_some(ONE),
        }
    }

    /// For a constant, 0 and 1 included, a number that orders it among the others.
    pub fn constant_rank(&self, term: Term) -> Option<u32> {
        match self.op(term) {
            Op::Zero => Some(0),
            Op::Const(place) => Some(place + 1),
            Op::One => Some(u32::MAX),
            _ => None,
        }
    }

    /// Whether its degree may depend on the weight of the edge into this world.
    pub fn reads_edge(&self, term: Term) -> bool {
        self.entries[term.0 as usize].reads_edge
    }

    pub fn op(&self, term: Term) -> Op {
        self.entries[term.0 as usize].op
    }

    pub fn args(&self, term: Term) -> &[Term] {
        &self.entries[term.0 as usize].args
    }

    /// Whether its form shows that it is 0 or 1 in every situation.
    pub fn is_two_valued(&self, term: Term) -> bool {
        self.entries[term.0 as usize].two_valued
    }

    /// The term that stands for this one's class.
    pub fn class(&mut self, mut term: Term) -> Term {
        loop {
            let parent = self.entries[term.0 as usize].parent;
            if parent == term {
                return term;
            }
            self.entries[term.0 as usize].parent = self.entries[parent.0 as usize].parent;
            term = parent;
        }
    }

    pub fn unite(&mut self, a: Term, b: Term) {
        let a = self.class(a);
        let b = self.class(b);
        self.entries[a.0 as usize].parent = b;
    }
}
