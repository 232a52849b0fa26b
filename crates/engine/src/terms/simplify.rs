//! Local rewriting of terms.
//!
//! A simplified term has no constant that folds away, and its two-valued parts use only negation,
//! minimum and infimum. So a classical formula, however it is embedded, ends as the same terms.
//! Each rewrite is one equality that the certificate checker verifies.

use paragodel_logic::Stop;

use super::{Op, Term, Terms};
use crate::context::Context;
use crate::proof::Equality;
use crate::settings::Optimisation;

const ZERO: Term = Term::ZERO;
const ONE: Term = Term::ONE;
const EDGE: Term = Term::EDGE;

/// Remembers the simplified form of each term that it has met.
#[derive(Default)]
pub struct Simplifier {
    simplified: Vec<Option<Term>>,
}

impl Simplifier {
    /// Simplifies terms of any depth, in place.
    pub fn run(&mut self, cx: &mut Context, roots: &mut [Term]) -> Result<(), Stop> {
        if roots.iter().any(|&root| self.known(root).is_none()) {
            for term in cx.terms.reachable(roots) {
                cx.spend(8)?;
                self.simplify(cx, term);
            }
        }
        roots
            .iter_mut()
            .for_each(|root| *root = self.simplify(cx, *root));
        Ok(())
    }

    /// Simplifies a term of at most two arguments. It recurses into the subterms that are not yet
    /// simplified, so a deep term must be taken from the bottom up, as [`Simplifier::run`] does.
    #[inline]
    pub fn simplify(&mut self, cx: &mut Context, term: Term) -> Term {
        if !cx.has(Optimisation::Simplify) {
            return term;
        }
        self.known(term)
            .unwrap_or_else(|| self.simplify_new(cx, term))
    }

    fn known(&self, term: Term) -> Option<Term> {
        self.simplified.get(term.index()).copied().flatten()
    }

    fn simplify_new(&mut self, cx: &mut Context, term: Term) -> Term {
        let rebuilt = cx.rebuild(term, |cx, arg| self.simplify(cx, arg));
        let next = if rebuilt == term {
            rewrite(cx, term)
        } else {
            Some(rebuilt)
        };
        let result = next.map_or(term, |next| self.simplify(cx, next));
        self.simplified.resize(cx.terms.len(), None);
        self.simplified[term.index()] = Some(result);
        result
    }
}

impl Context<'_> {
    /// A term of at most two arguments, with each replaced by one known to be equal.
    pub fn rebuild(
        &mut self,
        term: Term,
        mut replace: impl FnMut(&mut Self, Term) -> Term,
    ) -> Term {
        let mut args = [ZERO; 2];
        let count = self.terms.args(term).len();
        for (at, arg) in args[..count].iter_mut().enumerate() {
            *arg = replace(self, self.terms.args(term)[at]);
        }
        self.with_arguments(term, &args[..count])
    }

    /// `term` over other arguments, each known to equal the one that it replaces.
    pub fn with_arguments(&mut self, term: Term, args: &[Term]) -> Term {
        if self.terms.args(term) == args {
            return term;
        }
        let rebuilt = self.terms.make(self.terms.op(term), args);
        self.equal(Equality::Congruence, term, rebuilt)
    }

    /// Records that two terms are equal, and returns the second.
    pub fn equal(&mut self, why: Equality, term: Term, other: Term) -> Term {
        self.proof.equality(&self.terms, why, term, other);
        other
    }
}

/// One step on a term whose arguments are simplified.
fn rewrite(cx: &mut Context, term: Term) -> Option<Term> {
    match (cx.terms.op(term), cx.terms.args(term)) {
        (Op::Inf(_), &[ONE]) => Some(cx.equal(Equality::Constant, term, ONE)),
        (Op::Sup(_), &[ZERO]) => Some(cx.equal(Equality::Constant, term, ZERO)),
        (Op::Sup(_), _) if cx.terms.is_two_valued(term) => {
            let negated = cx.terms.not(term);
            let twice = cx.terms.not(negated);
            cx.equal(Equality::Table(&[negated, twice]), term, twice);
            let inf = push_negation(cx, negated, term);
            Some(cx.with_arguments(twice, &[inf, ZERO]))
        }
        (Op::Imp, &[a, ZERO]) => negation(cx, term, a),
        (op, &[a, b]) => match fold(op, a, b) {
            Some(folded) => Some(cx.equal(Equality::Table(&[term]), term, folded)),
            None => two_valued(cx, term, a, b),
        },
        _ => None,
    }
}

/// Folds a connective that has a constant or a repeated argument. `a → a` is left alone. It costs
/// the search nothing, and `min(a → a, a → b)` may later merge into `a → min(a, b)`, whose minimum
/// other terms share.
fn fold(op: Op, a: Term, b: Term) -> Option<Term> {
    match (op, a, b) {
        (Op::Min, ZERO, _) | (Op::Min, _, ZERO) | (Op::Coimp, ZERO, _) | (Op::Coimp, _, ONE) => {
            Some(ZERO)
        }
        (Op::Max, ONE, _) | (Op::Max, _, ONE) | (Op::Imp, ZERO, _) | (Op::Imp, _, ONE) => Some(ONE),
        (Op::Min | Op::Imp, ONE, other) | (Op::Min, other, ONE) => Some(other),
        (Op::Max | Op::Coimp, other, ZERO) | (Op::Max, ZERO, other) => Some(other),
        (Op::Min | Op::Max, ..) if a == b => Some(a),
        _ => None,
    }
}

/// Rewrites `term`, which is `a → 0`.
fn negation(cx: &mut Context, term: Term, a: Term) -> Option<Term> {
    let terms = &cx.terms;
    let on_edge = |t: Term| match (terms.op(t), terms.args(t)) {
        (Op::Min, &[EDGE, body]) if terms.is_two_valued(body) => Some(body),
        _ => None,
    };
    if a <= EDGE {
        Some(cx.equal(
            Equality::Table(&[term]),
            term,
            if a == ZERO { ONE } else { ZERO },
        ))
    } else if let Some(inner) = terms.negated(a).filter(|&inner| terms.is_two_valued(inner)) {
        Some(cx.equal(Equality::Table(&[term, a]), term, inner))
    } else if let Some(body) = on_edge(a) {
        let negated = cx.terms.not(body);
        Some(cx.equal(Equality::Table(&[term, a, negated]), term, negated))
    } else if matches!(terms.op(a), Op::Sup(_)) && on_edge(terms.args(a)[0]).is_some() {
        Some(push_negation(cx, term, a))
    } else {
        None
    }
}

/// From `negated`, which is the negation of `sup`, to the infimum of the negated body.
fn push_negation(cx: &mut Context, negated: Term, sup: Term) -> Term {
    let Op::Sup(relation) = cx.terms.op(sup) else {
        unreachable!("the caller matched a supremum")
    };
    let body = cx.terms.not(cx.terms.args(sup)[0]);
    let inf = cx.terms.make(Op::Inf(relation), &[body]);
    cx.equal(Equality::Negation, negated, inf)
}

/// The negation of a term, and the one of the two that has the form `x → 0`, which the certificate
/// must open. For a two-valued p, both p and `~p` give `~p` as the second.
fn opposite(terms: &mut Terms, term: Term) -> (Term, Term) {
    match terms.negated(term) {
        Some(inner) if terms.is_two_valued(inner) => (inner, term),
        _ => {
            let negation = terms.not(term);
            (negation, negation)
        }
    }
}

/// Restates a two-valued connective with negation and minimum. The checker verifies that by a truth
/// table, over the connectives of the terms in `opened`.
fn two_valued(cx: &mut Context, term: Term, a: Term, b: Term) -> Option<Term> {
    let terms = &mut cx.terms;
    let (result, opened): (Term, &[Term]) = match terms.op(term) {
        Op::Min if terms.negated(a) == Some(b) => (ZERO, &[term, a]),
        Op::Min if terms.negated(b) == Some(a) => (ZERO, &[term, b]),
        _ if !terms.is_two_valued(term) => return None,
        Op::Imp if a == EDGE => (b, &[term]),
        op @ (Op::Max | Op::Imp) => {
            let (not_b, negation_b) = opposite(terms, b);
            let (left, negations_a) = if op == Op::Max {
                let (not_a, negation) = opposite(terms, a);
                (not_a, [negation; 2])
            } else if terms.is_two_valued(a) {
                (a, [term; 2])
            } else {
                let not_a = terms.not(a);
                let twice = terms.not(not_a);
                (twice, [not_a, twice])
            };
            let neither = terms.make(Op::Min, &[left, not_b]);
            let result = terms.not(neither);
            let [first, second] = negations_a;
            (result, &[term, first, second, negation_b, neither, result])
        }
        Op::Coimp if a != ONE || terms.is_two_valued(b) => {
            let below_one = if terms.is_two_valued(b) {
                terms.not(b)
            } else {
                terms.make(Op::Coimp, &[ONE, b])
            };
            let result = terms.make(Op::Min, &[a, below_one]);
            (result, &[term, below_one, result])
        }
        _ => return None,
    };
    Some(cx.equal(Equality::Table(opened), term, result))
}
