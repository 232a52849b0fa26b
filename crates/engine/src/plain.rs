//! The search for a plain model with a given number of worlds, for one number after another.
//!
//! With a variable for each value at each world and for each weight, a modality is a minimum or
//! maximum over the worlds. So the question becomes one with no modality, for a search of its own.

use paragodel_logic::conditions::Property;
use paragodel_logic::formula::{NodeId, VarId};
use paragodel_logic::resolved::RelationId;
use paragodel_logic::{Question, Resolved, Stop, Support};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::laws::Laws;
use crate::model::{Draft, DraftEdge, DraftWorld};
use crate::search::{Answer, Comparison, Search, World, Worlds};
use crate::settings::Settings;
use crate::terms::{Height, Op, Outside, Simplifier, TOP, Term, connective, flatten};

/// About the work of making, simplifying and unfolding one term.
const WORK_PER_TERM: u64 = 60;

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
                None => match work.checked_sub(self.work_to_unroll(size)) {
                    None => return Ok(None),
                    Some(left) => {
                        work = left;
                        Box::new(Attempt::new(
                            Context::new(self.question, self.settings),
                            size,
                        )?)
                    }
                },
            };
            let start = attempt.cx.work;
            let answer = attempt.search.run(&mut attempt.cx, &attempt.goal, work);
            cx.stats.add(&std::mem::take(&mut attempt.cx.stats));
            work = work.saturating_sub(attempt.cx.work - start);
            match answer? {
                Answer::None => self.excluded = size,
                Answer::Paused => {
                    self.attempt = Some(attempt);
                    return Ok(None);
                }
                Answer::World(world) => {
                    let Attempt {
                        mut cx,
                        search,
                        unknowns,
                        ..
                    } = *attempt;
                    let (worlds, world) = search.into_worlds(&mut cx, world)?;
                    return Ok(Some(unknowns.draft(&cx, worlds.get(world))));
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
    cx: Context<'p>,
    search: Search,
    goal: Vec<Comparison>,
    unknowns: Unknowns,
}

impl<'p> Attempt<'p> {
    fn new(mut cx: Context<'p>, size: usize) -> Result<Self, Stop> {
        let question = cx.question;
        let mut unknowns = Unknowns {
            size,
            ..Unknowns::default()
        };
        let lowered = unknowns.lower(&mut cx)?;
        // A term that is 1 just where the subformula holds at the world.
        let holds = |cx: &mut Context, node: NodeId, world: usize| {
            let [truth, falsity] = lowered[world][node.index()];
            let parts = question.supports().iter().map(|&support| match support {
                Support::Truth => truth,
                Support::Falsity => cx.terms.not(falsity),
            });
            let parts = parts.collect();
            fold(cx, Op::Min, parts)
        };
        let mut conditions = unknowns.frame_conditions(&mut cx)?;
        conditions.extend(question.local.map(|local| holds(&mut cx, local, 0)));
        for world in 0..size {
            conditions.extend(question.global.map(|global| holds(&mut cx, global, world)));
        }
        let mut roots = [
            fold(&mut cx, Op::Min, conditions),
            holds(&mut cx, question.goal, 0),
        ];
        Simplifier::default().run(&mut cx, &mut roots)?;
        let flat = flatten(&mut cx, &roots)?;
        let is_one = |term: Term| Comparison {
            left: Term::ONE,
            strict: false,
            right: term,
        };
        let wanted = match question.question {
            Question::Prove => Comparison {
                left: flat[1],
                strict: true,
                right: Term::ONE,
            },
            _ => is_one(flat[1]),
        };
        let search = Search::new(Worlds::new(Some((1, usize::MAX))), Laws::default());
        Ok(Attempt {
            cx,
            search,
            goal: vec![wanted, is_one(flat[0])],
            unknowns,
        })
    }
}

/// The minimum or maximum of any number of terms, as terms of two arguments.
fn fold(cx: &mut Context, op: Op, parts: Vec<Term>) -> Term {
    let empty = if op == Op::Min { Term::ONE } else { Term::ZERO };
    parts
        .into_iter()
        .reduce(|all, part| cx.terms.make(op, &[all, part]))
        .unwrap_or(empty)
}

/// The variables of the unrolled question.
#[derive(Default)]
struct Unknowns {
    size: usize,
    count: u32,
    /// For each support of each variable at each world.
    values: Vec<(usize, VarId, Support, Term)>,
    /// For each relation that is read, its weights, by the world that they leave.
    weights: Vec<(RelationId, Vec<Vec<Term>>)>,
    places: FxHashMap<RelationId, usize>,
}

impl Unknowns {
    fn fresh(&mut self, cx: &mut Context, two_valued: bool) -> Term {
        self.count += 1;
        let id = VarId(self.count);
        cx.terms.make(
            if two_valued {
                Op::Bit(id)
            } else {
                Op::Var(id, Support::Truth)
            },
            &[],
        )
    }

    /// The place in `weights` of a relation. Its loops are 1 if it is reflexive, and its pairs have
    /// one variable if it is symmetric.
    fn place_of(&mut self, cx: &mut Context, id: RelationId) -> usize {
        if let Some(&known) = self.places.get(&id) {
            return known;
        }
        let relation = &cx.question.relations[id.index()];
        let mut weights: Vec<Vec<Term>> = Vec::new();
        for from in 0..self.size {
            let row = (0..self.size).map(|to| match to {
                _ if to == from && relation.properties.has(Property::Reflexive) => Term::ONE,
                _ if to < from && relation.properties.has(Property::Symmetric) => weights[to][from],
                _ => self.fresh(cx, relation.crisp),
            });
            let row = row.collect();
            weights.push(row);
        }
        self.places.insert(id, self.weights.len());
        self.weights.push((id, weights));
        self.weights.len() - 1
    }

    /// For each world and each subformula, the terms of the supports that are read.
    fn lower(&mut self, cx: &mut Context) -> Result<Vec<Vec<[Term; 2]>>, Stop> {
        let question = cx.question;
        let read = question.supports_read(&question.roots(), question.supports());
        let mut lowered = vec![Vec::with_capacity(read.len()); self.size];
        for (&node, read) in question.formula.nodes().iter().zip(read) {
            for world in 0..self.size {
                cx.spend(4 * self.size)?;
                let mut both = [Term::ZERO; 2];
                for support in Support::BOTH
                    .into_iter()
                    .filter(|&support| read[support as usize])
                {
                    let own = connective(&mut cx.terms, question, node, support, &lowered[world]);
                    both[support as usize] = own.unwrap_or_else(|outside| {
                        self.outside(cx, outside, world, support, &lowered)
                    });
                }
                lowered[world].push(both);
            }
        }
        Ok(lowered)
    }

    fn outside(
        &mut self,
        cx: &mut Context,
        outside: Outside,
        world: usize,
        support: Support,
        lowered: &[Vec<[Term; 2]>],
    ) -> Term {
        match outside {
            Outside::Variable(var, support) => {
                let term = self.fresh(cx, cx.question.is_classical());
                self.values.push((world, var, support, term));
                term
            }
            Outside::Modal {
                is_inf,
                relation,
                operand,
            } => {
                let place = self.place_of(cx, relation);
                let (each, all) = if is_inf {
                    (Op::Imp, Op::Min)
                } else {
                    (Op::Min, Op::Max)
                };
                let weights = self.weights[place].1[world].iter();
                let seen = weights.zip(lowered).map(|(&weight, there)| {
                    cx.terms
                        .make(each, &[weight, there[operand.index()][support as usize]])
                });
                let seen = seen.collect();
                fold(cx, all, seen)
            }
        }
    }

    /// Terms that are all 1 just when the relations have their properties, and the worlds are
    /// numbered as a breadth-first walk from the first could number them.
    fn frame_conditions(&self, cx: &mut Context) -> Result<Vec<Term>, Stop> {
        let mut conditions = Vec::new();
        for (id, r) in &self.weights {
            let weight = |[from, to]: [usize; 2]| r[from][to];
            let properties = cx.question.relations[id.index()].properties;
            for (given, then) in properties
                .iter()
                .flat_map(|one| one.rule().instances(self.size))
            {
                cx.spend(8)?;
                let given: Vec<Term> = given.map(weight).collect();
                let then: Vec<Term> = then.map(weight).collect();
                if !then
                    .iter()
                    .any(|one| *one == Term::ONE || given.contains(one))
                {
                    let sides = [fold(cx, Op::Min, given), fold(cx, Op::Max, then)];
                    conditions.push(cx.terms.make(Op::Imp, &sides));
                }
            }
        }
        // A smallest model has no world that the first does not reach. So each other world has an
        // edge from an earlier one, and from one no later than the next world has.
        let unseen = |cx: &mut Context, world: usize, earlier: usize| {
            let weights = self
                .weights
                .iter()
                .flat_map(|(_, r)| r[..earlier].iter().map(move |row| row[world]));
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

    /// The model in which the unknowns are as the one world of the search has them.
    fn draft(&self, cx: &Context, found: &World) -> Draft {
        let constants = cx.terms.constant_heights();
        let mut heights: Vec<Height> = found.values.iter().map(|&(_, height)| height).collect();
        heights.extend([0, TOP]);
        heights.extend(&constants);
        heights.sort_unstable();
        heights.dedup();
        let rank = |height: Height| heights.partition_point(|&lower| lower < height) as u32;
        let rank_of = |term: Term| {
            rank(
                cx.terms
                    .fixed_height(term)
                    .or(found.height_of(term))
                    .unwrap_or(0),
            )
        };
        let mut worlds = vec![DraftWorld::default(); self.size];
        for &(world, var, support, term) in &self.values {
            worlds[world].set_value(var, support as usize, rank_of(term));
        }
        for &(relation, ref weights) in &self.weights {
            for (world, row) in worlds.iter_mut().zip(weights) {
                let edges = row
                    .iter()
                    .enumerate()
                    .map(|(to, &weight)| DraftEdge::plain(to, relation, rank_of(weight)));
                world.edges.extend(edges);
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
