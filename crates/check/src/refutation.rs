//! Reads the steps of a certificate for `valid` or `unsatisfiable`, and hands each to its rule.

use std::str::{FromStr, SplitAsciiWhitespace};

use paragodel_logic::formula::VarId;
use paragodel_logic::resolved::RelationId;
use paragodel_logic::{Budget, Degree, Relation, Resolved, Stop, Support};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::clauses::Lit;
use crate::knowledge::{Bound, Fault, Knowledge, require};
use crate::meaning::meanings;
use crate::terms::{Op, Shift, Term, Terms};
use crate::verdict::Established;
use crate::{equalities, inferences, laws, unfolding};

type Words<'a> = SplitAsciiWhitespace<'a>;

/// A file may make this many comparisons, and one more for each of its bytes.
const FREE_COMPARISONS: usize = 10_000;
/// Its clauses may have this many literals, and [`LITERALS_PER_BYTE`] more for each byte.
const FREE_LITERALS: usize = 100_000;
const LITERALS_PER_BYTE: usize = 32;

pub struct Refutation<'a> {
    resolved: &'a Resolved<'a>,
    budget: &'a Budget,
    known: Knowledge,
    established: Established<'a>,
    variables: FxHashMap<&'a str, VarId>,
    /// By agent and sign.
    relations: FxHashMap<(&'a str, Relation), RelationId>,
    /// What the file's numbers stand for.
    terms: Vec<Term>,
    atoms: Vec<(Bound, Lit)>,
    clauses: Vec<usize>,
    /// The unfoldings whose clauses are in. Asking for one again adds nothing.
    unfolded: FxHashSet<(&'static str, Bound)>,
}

fn next<T: FromStr>(words: &mut Words) -> Result<T, Fault> {
    words
        .next()
        .ok_or("the step is cut short")?
        .parse()
        .map_err(|_| "a word of the step is not what belongs there")
}

impl<'a> Refutation<'a> {
    pub fn new(resolved: &'a Resolved<'a>, budget: &'a Budget) -> Result<Self, Stop> {
        let mut terms = Terms::new(resolved.is_classical(), resolved.constants());
        let meanings = meanings(&mut terms, resolved, budget)?;
        let variables = resolved.formula.variables().iter().map(|name| &**name);
        let relations = resolved
            .relations
            .iter()
            .map(|relation| (&*relation.agent, relation.sign));
        Ok(Refutation {
            resolved,
            budget,
            known: Knowledge::new(terms),
            established: Established::new(resolved, meanings),
            variables: variables.zip((0..).map(VarId)).collect(),
            relations: relations.zip((0..).map(RelationId)).collect(),
            terms: Vec::new(),
            atoms: Vec::new(),
            clauses: Vec::new(),
            unfolded: FxHashSet::default(),
        })
    }

    /// A few short steps can unfold a wide term against many points. No search needs to, without
    /// naming what comes of it, so a file that does so is refused before it fills the memory.
    pub fn is_in_proportion(&self, bytes_read: usize) -> bool {
        let (variables, literals) = self.known.clauses.size();
        variables <= FREE_COMPARISONS + bytes_read
            && literals <= FREE_LITERALS + LITERALS_PER_BYTE * bytes_read
    }

    pub fn conclude(&self) -> Result<(), Fault> {
        self.established.conclude()
    }

    pub fn step(&mut self, line: &str) -> Result<(), Fault> {
        let mut words = line.split_ascii_whitespace();
        let words = &mut words;
        match words.next().unwrap_or_default() {
            "term" => self.declare_term(words)?,
            "atom" => self.declare_atom(words)?,
            "row" => self.unfold("row", unfolding::connective, words)?,
            "two-valued" => self.unfold("two-valued", unfolding::two_valued, words)?,
            "detachment" => self.unfold("detachment", unfolding::detachment, words)?,
            rule @ ("clause" | "cycle" | "witness" | "pigeonhole") => self.infer(rule, words)?,
            "forget" => {
                let number = next::<usize>(words)?.wrapping_sub(1);
                self.known.clauses.forget(
                    *self
                        .clauses
                        .get(number)
                        .ok_or("there is no clause of that number")?,
                );
            }
            "laws" => {
                let term = self.next_term(words)?;
                laws::laws(&mut self.known, &self.resolved.relations, term)?;
            }
            rule @ ("goal" | "global" | "assume") => self.advance(rule, words)?,
            "duality" => self.established.duality()?,
            rule => self.equate(rule, words)?,
        }
        require(words.next().is_none(), "the step has too many words")
    }

    fn term(&self, word: &str) -> Result<Term, Fault> {
        word.parse()
            .ok()
            .and_then(|number: usize| self.terms.get(number))
            .copied()
            .ok_or("there is no term of that number")
    }

    fn next_term(&self, words: &mut Words) -> Result<Term, Fault> {
        self.term(words.next().ok_or("the step is cut short")?)
    }

    fn claim(&self, word: &str) -> Result<(Bound, Lit), Fault> {
        let (holds, digits) = word
            .strip_prefix('-')
            .map_or((true, word), |digits| (false, digits));
        let atom = digits
            .parse()
            .ok()
            .and_then(|number: usize| self.atoms.get(number.wrapping_sub(1)));
        let &(bound, lit) = atom.ok_or("there is no atom of that number")?;
        Ok((Bound { holds, ..bound }, if holds { lit } else { !lit }))
    }

    fn bounds<'w>(&self, words: &mut impl Iterator<Item = &'w str>) -> Result<Vec<Bound>, Fault> {
        words.map(|word| Ok(self.claim(word)?.0)).collect()
    }

    fn declare_term(&mut self, words: &mut Words) -> Result<(), Fault> {
        require(
            next::<usize>(words)? == self.terms.len(),
            "terms are numbered in order, from 0",
        )?;
        let variable = |words: &mut Words| {
            words
                .next()
                .and_then(|name| self.variables.get(name))
                .copied()
                .ok_or("the formula has no such variable")
        };
        let (op, arity) = match words.next().unwrap_or_default() {
            "zero" => (Op::Zero, 0..=0),
            "one" => (Op::One, 0..=0),
            "edge" => (Op::Edge, 0..=0),
            "degree" => {
                let constant = self.known.terms.degree(&next::<Degree>(words)?);
                let constant = constant.ok_or("the question has no such constant")?;
                (self.known.terms.op(constant), 0..=0)
            }
            "truth" => (Op::Var(variable(words)?, Support::Truth), 0..=0),
            "falsity" => (Op::Var(variable(words)?, Support::Falsity), 0..=0),
            "below" => (Op::Frozen(Shift::Below), 1..=1),
            "frozen" => (Op::Frozen(Shift::Exact), 1..=1),
            "above" => (Op::Frozen(Shift::Above), 1..=1),
            "min" => (Op::Min, 1..=usize::MAX),
            "max" => (Op::Max, 1..=usize::MAX),
            "imp" => (Op::Imp, 2..=2),
            "coimp" => (Op::Coimp, 2..=2),
            "inf" => (Op::Inf(self.relation(words)?), 1..=1),
            "sup" => (Op::Sup(self.relation(words)?), 1..=1),
            _ => return Err("there is no such operation"),
        };
        let args: Vec<Term> = words
            .map(|word| self.term(word))
            .collect::<Result<_, _>>()?;
        require(
            arity.contains(&args.len()),
            "the operation has the wrong number of arguments",
        )?;
        // The witness rule gives frozen points new degrees, so nothing may look at them from outside.
        let is_frozen = |op: Op| matches!(op, Op::Frozen(_));
        let hides = !is_frozen(op) && args.iter().any(|&arg| is_frozen(self.known.terms.op(arg)));
        require(!hides, "a frozen point is the argument of an operation")?;
        self.terms.push(self.known.terms.make(op, &args));
        Ok(())
    }

    fn declare_atom(&mut self, words: &mut Words) -> Result<(), Fault> {
        require(
            next::<usize>(words)? == self.atoms.len() + 1,
            "atoms are numbered in order, from 1",
        )?;
        let point = self.next_term(words)?;
        let sign = words.next();
        let term = self.next_term(words)?;
        require(
            matches!(sign, Some("<" | "<=")),
            "a comparison is `<` or `<=`",
        )?;
        let bound = Bound {
            point,
            strict: sign == Some("<"),
            term,
            holds: true,
        };
        self.atoms.push((bound, self.known.literal(bound)));
        Ok(())
    }

    fn unfold(
        &mut self,
        name: &'static str,
        rule: unfolding::Rule,
        words: &mut Words,
    ) -> Result<(), Fault> {
        let bounds = self.bounds(&mut words.take(2))?;
        let mut fresh = bounds
            .into_iter()
            .filter(|&bound| self.unfolded.insert((name, bound)));
        fresh.try_for_each(|bound| rule(&mut self.known, bound))
    }

    fn infer(&mut self, rule: &str, words: &mut Words) -> Result<(), Fault> {
        let clause = if rule == "clause" {
            let literals = words
                .map(|word| Ok(self.claim(word)?.1))
                .collect::<Result<_, Fault>>()?;
            inferences::clause(&mut self.known, literals)?
        } else if rule == "pigeonhole" {
            self.pigeonhole(words)?
        } else if rule == "cycle" {
            let path = self.bounds(words)?;
            inferences::cycle(&mut self.known, &path)?
        } else {
            let modal = self.bounds(&mut words.take_while(|&word| word != "/"))?;
            let facts = self.bounds(words)?;
            inferences::witness(
                &mut self.known,
                self.resolved.is_finitely_branching(),
                &modal,
                &facts,
            )?
        };
        self.clauses.push(self.known.clauses.add(clause));
        Ok(())
    }

    fn pigeonhole(&mut self, words: &mut Words) -> Result<Vec<Lit>, Fault> {
        // The claims, the pigeons and the holes, and which of those is being read.
        let mut lists = [vec![Vec::new()], Vec::new(), Vec::new()];
        let mut open = 0;
        for word in words {
            if let Some(kind) = ["pigeon", "hole"].iter().position(|&opener| opener == word) {
                open = kind + 1;
                lists[open].push(Vec::new());
            } else if let Some(list) = lists[open].last_mut() {
                list.push(self.claim(word)?.1);
            }
        }
        let [claims, pigeons, holes] = lists;
        inferences::pigeonhole(&mut self.known, &claims[0], &pigeons, &holes, self.budget)
    }

    fn equate(&mut self, rule: &str, words: &mut Words) -> Result<(), Fault> {
        let listed: Result<Vec<Term>, Fault> = words.map(|word| self.term(word)).collect();
        let terms = &mut self.known.terms;
        match (rule, listed.as_deref()) {
            ("congruence", Ok(&[a, b])) => equalities::congruence(terms, a, b)?,
            ("flattening", Ok(&[a, b])) => equalities::flattening(terms, a, b)?,
            ("distribution", Ok(&[a, b])) => equalities::distribution(terms, a, b)?,
            ("negation", Ok(&[a, b])) => equalities::negation(terms, a, b)?,
            ("constant", Ok(&[a, b])) => equalities::constant(terms, a, b)?,
            ("antisymmetry", Ok(&[a, b])) => equalities::antisymmetry(&mut self.known, a, b)?,
            ("table", Ok(&[a, b, ref opened @ ..])) => equalities::table(terms, a, b, opened)?,
            _ => return Err("this is not a rule followed by the terms that it takes"),
        }
        listed.map(|listed| self.known.terms.unite(listed[0], listed[1]))
    }

    /// Reads a support and its term.
    fn stated(&self, words: &mut Words) -> Result<(Support, Term), Fault> {
        Ok((next(words)?, self.next_term(words)?))
    }

    /// Reads a relation, as `plus` or, for a named agent, as `plus:ann`.
    fn relation(&self, words: &mut Words) -> Result<RelationId, Fault> {
        let word = words.next().unwrap_or_default();
        let (sign, agent) = word.split_once(':').unwrap_or((word, ""));
        let relation = sign
            .parse()
            .ok()
            .and_then(|sign| self.relations.get(&(agent, sign)));
        relation.copied().ok_or("the question has no such relation")
    }

    /// The steps about the question's premises and goals.
    fn advance(&mut self, rule: &str, words: &mut Words) -> Result<(), Fault> {
        let mut stated = Vec::new();
        while words.clone().next().is_some() {
            stated.push(self.stated(words)?);
        }
        match (rule, &stated[..]) {
            ("goal", _) => self.established.goal(&mut self.known, &stated),
            ("global", &[one]) => self.established.global(&mut self.known, one),
            ("assume", &[one]) => self.established.assume(&mut self.known, one),
            _ => Err("a premise is stated for one support at a time"),
        }
    }
}
