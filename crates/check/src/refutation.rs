//! Reads the steps of a certificate for `valid` or `unsatisfiable`, and hands each to its rule.

use std::str::{FromStr, SplitAsciiWhitespace};

use paragodel_logic::formula::VarId;
use paragodel_logic::{Budget, Question, Relation, Stop, Support};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::clauses::Lit;
use crate::knowledge::{Bound, Fault, Knowledge, require};
use crate::meaning::meaning;
use crate::terms::{ONE, Op, Shift, Term, ZERO};
use crate::{Claim, equalities, inferences, rows};

type Words<'a> = SplitAsciiWhitespace<'a>;

pub struct Refutation<'a> {
    claim: &'a Claim,
    known: Knowledge,
    /// The terms of the supports that the logic asks about.
    meanings: [Option<Term>; 2],
    variables: FxHashMap<&'a str, VarId>,
    /// What the file's numbers stand for.
    terms: Vec<Term>,
    atoms: Vec<(Bound, Lit)>,
    clauses: Vec<usize>,
    /// The rows whose clauses are in. Asking for one again adds nothing.
    unfolded: FxHashSet<(&'static str, Bound)>,
    /// For `prove`, the supports shown always to hold. For `sat`, both once it is refuted.
    settled: [bool; 2],
}

fn next<T: FromStr>(words: &mut Words) -> Result<T, Fault> {
    words
        .next()
        .ok_or("the step is cut short")?
        .parse()
        .map_err(|_| "a word of the step is not what belongs there")
}

impl<'a> Refutation<'a> {
    pub fn new(claim: &'a Claim, budget: &Budget) -> Result<Self, Stop> {
        let mut known = Knowledge::new(claim.logic.is_classical());
        let mut meanings = [None; 2];
        for &support in claim.logic.supports() {
            meanings[support as usize] = Some(meaning(
                &mut known.terms,
                &claim.formula,
                &claim.logic,
                support,
                budget,
            )?);
        }
        let variables = claim
            .formula
            .variables()
            .iter()
            .zip(0..)
            .map(|(name, at)| (&**name, VarId(at)))
            .collect();
        Ok(Refutation {
            claim,
            known,
            meanings,
            variables,
            terms: Vec::new(),
            atoms: Vec::new(),
            clauses: Vec::new(),
            unfolded: FxHashSet::default(),
            settled: [false; 2],
        })
    }

    /// A few short steps can unfold a wide term against many points. No search needs to, without
    /// naming what comes of it, so a file that does so is refused before it fills the memory.
    pub fn is_in_proportion(&self, bytes_read: usize) -> bool {
        let (variables, literals) = self.known.clauses.size();
        variables <= 10_000 + bytes_read && literals <= 100_000 + 32 * bytes_read
    }

    pub fn conclude(&self) -> Result<(), Fault> {
        let settled = self
            .claim
            .logic
            .supports()
            .iter()
            .all(|&support| self.settled[support as usize]);
        require(settled, "the steps do not reach the verdict")
    }

    pub fn step(&mut self, line: &str) -> Result<(), Fault> {
        let mut words = line.split_ascii_whitespace();
        let words = &mut words;
        match words.next().unwrap_or_default() {
            "term" => self.declare_term(words)?,
            "atom" => self.declare_atom(words)?,
            "row" => self.unfold("row", rows::row, words)?,
            "two-valued" => self.unfold("two-valued", rows::two_valued, words)?,
            "detachment" => self.unfold("detachment", rows::detachment, words)?,
            rule @ ("clause" | "cycle" | "witness") => self.infer(rule, words)?,
            "forget" => {
                let number = next::<usize>(words)?.wrapping_sub(1);
                self.known.clauses.forget(
                    *self
                        .clauses
                        .get(number)
                        .ok_or("there is no clause of that number")?,
                );
            }
            "goal" => self.goal(words)?,
            "duality" => self.duality()?,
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
            "truth" => (Op::Var(variable(words)?, Support::Truth), 0..=0),
            "falsity" => (Op::Var(variable(words)?, Support::Falsity), 0..=0),
            "below" => (Op::Frozen(Shift::Below), 1..=1),
            "frozen" => (Op::Frozen(Shift::Exact), 1..=1),
            "above" => (Op::Frozen(Shift::Above), 1..=1),
            "min" => (Op::Min, 1..=usize::MAX),
            "max" => (Op::Max, 1..=usize::MAX),
            "imp" => (Op::Imp, 2..=2),
            "coimp" => (Op::Coimp, 2..=2),
            "inf" => (Op::Inf(next::<Relation>(words)?), 1..=1),
            "sup" => (Op::Sup(next::<Relation>(words)?), 1..=1),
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
        rule: rows::Rule,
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
        } else if rule == "cycle" {
            let path = self.bounds(words)?;
            inferences::cycle(&mut self.known, &path)?
        } else {
            let modal = self.bounds(&mut words.take_while(|&word| word != "/"))?;
            let facts = self.bounds(words)?;
            inferences::witness(&mut self.known, self.claim.logic.branching, &modal, &facts)?
        };
        self.clauses.push(self.known.clauses.add(clause));
        Ok(())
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

    /// For `prove`, one support cannot fail. For `sat`, these supports cannot all hold.
    fn goal(&mut self, words: &mut Words) -> Result<(), Fault> {
        let proving = self.claim.question == Question::Prove;
        let mut supports = Vec::new();
        let mut wanted = Vec::new();
        while words.clone().next().is_some() {
            let support = next::<Support>(words)?;
            let term = self.next_term(words)?;
            let meaning = self.meanings[support as usize]
                .ok_or("the logic does not ask about that support")?;
            let equal = self.known.terms.class(meaning) == self.known.terms.class(term);
            require(
                equal,
                "the term has not been shown to equal that support of the formula",
            )?;
            let fails = if support == Support::Truth {
                self.known.less(term, true, ONE)
            } else {
                self.known.less(ZERO, true, term)
            };
            wanted.push(if proving { fails } else { !fails });
            supports.push(support);
        }
        require(
            !proving || supports.len() == 1,
            "a goal of `prove` names one support",
        )?;
        require(
            self.known.clauses.refutes(&wanted),
            "unit propagation does not refute the goal",
        )?;
        if proving {
            self.settled[supports[0] as usize] = true
        } else {
            self.settled = [true; 2]
        }
        Ok(())
    }

    /// The paper's Lemma 1: in the dual of a crisp model, falsity is one minus the truth here.
    fn duality(&mut self) -> Result<(), Fault> {
        let Claim { logic, formula, .. } = self.claim;
        let crisp = Relation::BOTH
            .iter()
            .all(|&relation| logic.is_crisp(relation));
        require(
            self.settled == [true, false],
            "duality goes from truth, once that is settled, to falsity",
        )?;
        require(
            crisp || formula.modal_depth() == 0,
            "duality needs crisp relations, or a formula without modalities",
        )?;
        self.settled = [true; 2];
        Ok(())
    }
}
