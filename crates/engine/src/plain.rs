//! Finite model finding: the search for a plain model of one world, then of two, and so on.
//!
//! The question is [unrolled](crate::unroll) over that many worlds, with an unknown for the weight
//! of every edge. That leaves no modality, so a search for a single world decides it.

use std::collections::BTreeMap;

use paragodel_logic::algebra::Algebra;
use paragodel_logic::conditions::Property;
use paragodel_logic::formula::{NodeId, VarId};
use paragodel_logic::resolved::RelationId;
use paragodel_logic::{Degree, Question, Resolved, Stop, Support};

use crate::context::Context;
use crate::laws::{Law, Laws};
use crate::model::{Draft, DraftEdge, DraftWorld};
use crate::search::{Answer, Comparison, Search, World, Worlds};
use crate::settings::Settings;
use crate::terms::{Height, Op, Simplifier, TOP, Term, flatten};
use crate::unroll::{FiniteFrame, Unroller};

/// About the work of making, simplifying and unfolding one term.
const WORK_PER_TERM: u64 = 60;

/// A search that can be resumed, and remembers which sizes it has ruled out.
pub struct PlainSearch<'p> {
    question: &'p Resolved<'p>,
    settings: &'p Settings,
    /// No plain model has up to this many worlds.
    pub excluded: usize,
    /// The search for the next size, once it has begun.
    attempt: Option<Box<Attempt<'p>>>,
}

impl<'p> PlainSearch<'p> {
    pub fn new(question: &'p Resolved<'p>, settings: &'p Settings) -> Self {
        PlainSearch {
            question,
            settings,
            excluded: 0,
            attempt: None,
        }
    }

    /// Goes on for about as much `work`, up to `most` worlds. A model that is found has the fewest.
    pub fn advance(
        &mut self,
        cx: &mut Context,
        most: usize,
        mut work: u64,
    ) -> Result<Option<Draft>, Stop> {
        while self.excluded < most {
            let size = self.excluded + 1;
            let mut attempt = match self.attempt.take() {
                Some(attempt) => attempt,
                None if work < self.work_to_unroll(size) => break,
                None => {
                    work -= self.work_to_unroll(size);
                    let own = Context::new(self.question, self.settings);
                    Box::new(Attempt::new(own, size)?)
                }
            };
            let own = &mut attempt.frame.cx;
            let start = own.work;
            let answer = attempt.search.run(own, &attempt.goal, work);
            cx.stats.add(&std::mem::take(&mut own.stats));
            work = work.saturating_sub(own.work - start);
            match answer? {
                Answer::None => self.excluded = size,
                Answer::Paused => {
                    self.attempt = Some(attempt);
                    break;
                }
                Answer::World(world) => {
                    let (worlds, world) = attempt.search.into_worlds(own, world)?;
                    return Ok(Some(attempt.frame.draft(worlds.get(world))));
                }
            }
        }
        Ok(None)
    }

    fn work_to_unroll(&self, size: usize) -> u64 {
        let size = size as u64;
        let nodes = self.question.formula.nodes().len() as u64;
        let relations = self.question.relations.len() as u64;
        // About half of the subformulas are modalities, which have a term for each pair of worlds.
        let terms = nodes * size * (1 + size / 2) + relations * size.saturating_pow(3);
        terms.saturating_mul(WORK_PER_TERM)
    }
}

/// The search for one size.
struct Attempt<'p> {
    frame: UnknownFrame<'p>,
    search: Search,
    goal: Vec<Comparison>,
}

impl<'p> Attempt<'p> {
    fn new(cx: Context<'p>, size: usize) -> Result<Self, Stop> {
        let question = cx.question;
        let mut frame = UnknownFrame {
            cx,
            size,
            unknowns: 0,
            values: Vec::new(),
            weights: BTreeMap::new(),
        };
        let mut unroller = Unroller::new(question);
        // For each support, a term that is 1 just when the subformula holds at the world.
        let mut holds = |node: NodeId, world: usize| -> Result<Vec<Term>, Stop> {
            let supports = question.supports().iter();
            supports
                .map(|&support| unroller.holds(&mut frame, world, support, node))
                .collect()
        };
        let goal = holds(question.goal, 0)?;
        let mut premises = Vec::new();
        let local = question.local.map(|local| (local, 0));
        let global = (0..size).filter_map(|world| Some((question.global?, world)));
        for (premise, world) in local.into_iter().chain(global) {
            premises.extend(holds(premise, world)?);
        }
        let mut conditions = frame.conditions()?;
        conditions.extend(premises);
        let cx = &mut frame.cx;
        let mut roots = [conditions, goal].map(|parts| fold(cx, Op::Min, parts));
        Simplifier::default().run(cx, &mut roots)?;
        let flat = flatten(cx, &roots)?;
        let is_one = |term: Term, holds| Law::new(Term::ONE, term).comparison(holds);
        let must_hold = question.question != Question::Prove;
        let goal = vec![is_one(flat[1], must_hold), is_one(flat[0], true)];
        let search = Search::new(Worlds::new(Some((1, usize::MAX))), Laws::default());
        Ok(Attempt {
            frame,
            search,
            goal,
        })
    }
}

/// The minimum or maximum of any number of terms, as terms of two arguments.
fn fold(cx: &mut Context, op: Op, parts: Vec<Term>) -> Term {
    let empty = if op == Op::Min { Term::ONE } else { Term::ZERO };
    let join = |all, part| cx.terms.make(op, &[all, part]);
    parts.into_iter().reduce(join).unwrap_or(empty)
}

/// A frame of which only the number of worlds is known.
struct UnknownFrame<'p> {
    cx: Context<'p>,
    size: usize,
    /// How many unknowns there are.
    unknowns: u32,
    /// The unknown for each support of each variable at each world.
    values: Vec<(usize, VarId, Support, Term)>,
    /// The matrix of weights of each relation that is read.
    weights: BTreeMap<RelationId, Vec<Vec<Term>>>,
}

impl FiniteFrame<Term> for UnknownFrame<'_> {
    type Weight = Term;

    fn algebra(&mut self) -> &mut impl Algebra<Term> {
        &mut self.cx.terms
    }

    fn constant(&mut self, degree: &Degree) -> Term {
        self.cx.terms.degree(degree)
    }

    fn variable(&mut self, world: usize, var: VarId, support: Support) -> Term {
        let term = self.unknown(self.cx.question.is_classical());
        self.values.push((world, var, support, term));
        term
    }

    fn successors(
        &mut self,
        relation: RelationId,
        world: usize,
    ) -> impl Iterator<Item = (usize, Term)> {
        if !self.weights.contains_key(&relation) {
            let matrix = self.matrix(relation);
            self.weights.insert(relation, matrix);
        }
        self.weights[&relation][world].iter().copied().enumerate()
    }

    fn modality(&mut self, is_inf: bool, seen: Vec<(Term, Term)>) -> Term {
        let (each, all) = if is_inf {
            (Op::Imp, Op::Min)
        } else {
            (Op::Min, Op::Max)
        };
        let weigh = |(weight, body)| self.cx.terms.make(each, &[weight, body]);
        let weighed = seen.into_iter().map(weigh).collect();
        fold(&mut self.cx, all, weighed)
    }

    fn check(&mut self, _: usize) -> Result<(), Stop> {
        self.cx.spend(4)
    }
}

impl UnknownFrame<'_> {
    fn unknown(&mut self, is_two_valued: bool) -> Term {
        self.unknowns += 1;
        let op = match is_two_valued {
            true => Op::Bit(VarId(self.unknowns)),
            false => Op::Var(VarId(self.unknowns), Support::Truth),
        };
        self.cx.terms.make(op, &[])
    }

    /// The weights of a relation. To save unknowns, a reflexive one has 1 on the diagonal, and a
    /// symmetric one has the same unknown on both sides of it.
    fn matrix(&mut self, id: RelationId) -> Vec<Vec<Term>> {
        let relation = &self.cx.question.relations[id.index()];
        let mut weights: Vec<Vec<Term>> = Vec::new();
        for from in 0..self.size {
            let row = (0..self.size).map(|to| match to {
                _ if to == from && relation.properties.has(Property::Reflexive) => Term::ONE,
                _ if to < from && relation.properties.has(Property::Symmetric) => weights[to][from],
                _ => self.unknown(relation.crisp),
            });
            let row = row.collect();
            weights.push(row);
        }
        weights
    }

    /// Terms that are all 1 just when the relations have their properties, and the worlds are in
    /// breadth-first order.
    fn conditions(&mut self) -> Result<Vec<Term>, Stop> {
        let cx = &mut self.cx;
        let mut conditions = Vec::new();
        for (id, r) in &self.weights {
            let weight = |[from, to]: [usize; 2]| r[from][to];
            let properties = cx.question.relations[id.index()].properties;
            let rules = properties.iter().map(Property::rule);
            for (given, then) in rules.flat_map(|rule| rule.instances(self.size)) {
                cx.spend(8)?;
                let given: Vec<Term> = given.map(weight).collect();
                let then: Vec<Term> = then.map(weight).collect();
                let is_trivial = |one: &Term| *one == Term::ONE || given.contains(one);
                if !then.iter().any(is_trivial) {
                    let sides = [fold(cx, Op::Min, given), fold(cx, Op::Max, then)];
                    conditions.push(cx.terms.make(Op::Imp, &sides));
                }
            }
        }
        // This breaks the symmetry among worlds. In a smallest model the first world reaches all the
        // others, so each has an edge from an earlier one. In breadth-first order, if none of the
        // first k worlds sees some world, then none of them sees the next world either.
        let unseen = |cx: &mut Context, world: usize, earlier: usize| {
            let rows = self.weights.values().flat_map(|r| &r[..earlier]);
            let weights = rows.map(|row| row[world]);
            let greatest = fold(cx, Op::Max, weights.collect());
            cx.terms.not(greatest)
        };
        for world in 1..self.size {
            let is_lost = unseen(cx, world, world);
            conditions.push(cx.terms.not(is_lost));
            for earlier in (1..world).filter(|_| world + 1 < self.size) {
                let sides = [world, world + 1].map(|world| unseen(cx, world, earlier));
                conditions.push(cx.terms.make(Op::Imp, &sides));
            }
        }
        Ok(conditions)
    }

    /// The model that a solution stands for. The world `found` has a degree for each unknown.
    fn draft(&self, found: &World) -> Draft {
        let cx = &self.cx;
        let constants = cx.terms.constant_heights();
        let mut heights: Vec<Height> = found.values.iter().map(|&(_, height)| height).collect();
        heights.extend([0, TOP]);
        heights.extend(&constants);
        heights.sort_unstable();
        heights.dedup();
        let rank = |height: Height| heights.partition_point(|&lower| lower < height) as u32;
        let rank_of = |term: Term| {
            let height = cx.terms.fixed_height(term).or(found.height_of(term));
            rank(height.unwrap_or(0))
        };
        let mut worlds = vec![DraftWorld::default(); self.size];
        for &(world, var, support, term) in &self.values {
            worlds[world].set_value(var, support as usize, rank_of(term));
        }
        for (&relation, weights) in &self.weights {
            for (world, row) in worlds.iter_mut().zip(weights) {
                let edge = |to| DraftEdge::plain(to, relation, rank_of(row[to]));
                world.edges.extend((0..self.size).map(edge));
            }
        }
        worlds.iter_mut().for_each(DraftWorld::sort_edges);
        Draft {
            worlds,
            constants: constants.into_iter().map(rank).collect(),
            top: rank(TOP),
        }
    }
}
