//! Turns nested minima and maxima into single ones, and draws out what distributes over them.
//!
//! ```text
//! flatten    min(a, min(b, c))  =  min(a, b, c)
//! merge      min(inf a, inf b)  =  inf min(a, b)
//! ```
//!
//! A subterm is absorbed only if it is tiny or has one user. So what is shared keeps one name, and
//! the terms do not grow. The work goes top-down, as a bottom-up pass would be quadratic on a long
//! chain.

use paragodel_logic::Stop;
use rustc_hash::FxHashSet;

use super::{Op, Term, Terms};
use crate::context::{Context, guarded};
use crate::proof::Equality;
use crate::settings::Optimisation;

/// The flattened form of each root.
pub fn flatten(cx: &mut Context, roots: &[Term]) -> Result<Vec<Term>, Stop> {
    if !cx.has(Optimisation::Flatten) {
        return Ok(roots.to_vec());
    }
    let mut uses = vec![Uses::default(); cx.terms.len()];
    for (step, term) in cx.terms.reachable(roots).into_iter().enumerate() {
        cx.budget.check_at(step)?;
        let modal = cx.terms.op(term).is_modal();
        for arg in cx.terms.args(term) {
            let Uses {
                as_operand,
                as_body,
            } = &mut uses[arg.index()];
            let count = if modal { as_body } else { as_operand };
            *count = count.saturating_add(1);
        }
    }
    let mut pass = Pass {
        uses,
        ..Pass::default()
    };
    roots.iter().map(|&root| pass.term(cx, root)).collect()
}

/// How many terms have a term as an argument: connectives, and modalities.
#[derive(Clone, Copy, Default)]
struct Uses {
    as_operand: u8,
    as_body: u8,
}

#[derive(Default)]
struct Pass {
    uses: Vec<Uses>,
    flat: Vec<Option<Term>>,
    /// The flattened arguments of the terms that are under way.
    stack: Vec<Term>,
    /// Lists that are reused from one minimum or maximum to the next.
    pending: Vec<Term>,
    leaves: Vec<Term>,
}

impl Pass {
    fn term(&mut self, cx: &mut Context, term: Term) -> Result<Term, Stop> {
        if cx.terms.args(term).is_empty() {
            return Ok(term);
        }
        if let Some(&Some(known)) = self.flat.get(term.index()) {
            return Ok(known);
        }
        let result = guarded(|| match cx.terms.op(term) {
            Op::Min | Op::Max => self.lattice(cx, term),
            _ if keeps_its_form(cx, term) => self.under_edge(cx, term),
            _ => {
                let uncurried = self.uncurry(cx, term)?;
                self.arguments(cx, uncurried)
            }
        })?;
        self.flat.resize(cx.terms.len(), None);
        self.flat[term.index()] = Some(result);
        self.flat[result.index()] = Some(result);
        Ok(result)
    }

    fn arguments(&mut self, cx: &mut Context, term: Term) -> Result<Term, Stop> {
        let start = self.stack.len();
        for place in 0..cx.terms.args(term).len() {
            cx.spend(4)?;
            let flat = self.term(cx, cx.terms.args(term)[place])?;
            self.stack.push(flat);
        }
        let rebuilt = cx.with_arguments(term, &self.stack[start..]);
        self.stack.truncate(start);
        Ok(rebuilt)
    }

    /// Flattens the x of `inf(edge → x)` or `sup(min(edge, x))`, and nothing around it.
    fn under_edge(&mut self, cx: &mut Context, term: Term) -> Result<Term, Stop> {
        let body = cx.terms.args(term)[0];
        let body = self.arguments(cx, body)?;
        Ok(cx.with_arguments(term, &[body]))
    }

    /// A term made in this pass is taken to have just the user that it was made for.
    fn has_one_user(&self, term: Term) -> bool {
        self.uses
            .get(term.index())
            .is_none_or(|uses| uses.as_operand.saturating_add(uses.as_body) <= 1)
    }

    /// From `a → (b → c)` to `min(a, b) → c`, and dually, which takes one point instead of two.
    fn uncurry(&self, cx: &mut Context, mut term: Term) -> Result<Term, Stop> {
        loop {
            cx.spend(4)?;
            let (op, lattice, nested) = match cx.terms.op(term) {
                Op::Imp => (Op::Imp, Op::Min, 1),
                Op::Coimp => (Op::Coimp, Op::Max, 0),
                _ => return Ok(term),
            };
            let inner = cx.terms.args(term)[nested];
            let outer = cx.terms.args(term)[1 - nested];
            // The edge stays by itself, where one comparison serves every modality.
            let plain = outer != Term::EDGE && !cx.terms.is_two_valued(term);
            if !(plain && cx.terms.op(inner) == op && self.has_one_user(inner)) {
                return Ok(term);
            }
            let mut args = [cx.terms.args(inner)[0], cx.terms.args(inner)[1]];
            args[1 - nested] = cx.terms.make(lattice, &[outer, args[1 - nested]]);
            let joined = cx.terms.make(op, &args);
            term = cx.equal(
                Equality::Table(&[term, inner, args[1 - nested], joined]),
                term,
                joined,
            );
        }
    }

    /// Flattens a minimum or maximum, and merges its arguments.
    fn lattice(&mut self, cx: &mut Context, term: Term) -> Result<Term, Stop> {
        let op = cx.terms.op(term);
        let two_valued = cx.terms.is_two_valued(term);
        self.leaves.clear();
        self.pending.extend_from_slice(cx.terms.args(term));
        while let Some(arg) = self.pending.pop() {
            cx.spend(2)?;
            // A two-valued part stays whole in a graded term: it needs one comparison, not many.
            let alike = cx.terms.op(arg) == op && cx.terms.is_two_valued(arg) == two_valued;
            if alike && (self.has_one_user(arg) || is_tiny(&cx.terms, arg)) {
                self.pending.extend_from_slice(cx.terms.args(arg));
            } else {
                self.leaves.push(arg);
            }
        }
        self.leaves.reverse();
        let mut current = restate(cx, term, &mut self.leaves);
        if cx.terms.op(current) != op || cx.terms.args(current).is_empty() {
            return self.term(cx, current);
        }
        // Implications show that they share a consequent only once they are flat themselves.
        for inner in [op, if op == Op::Min { Op::Max } else { Op::Min }] {
            let merged = self.merge(cx, current, inner);
            if inner == op || merged != current {
                current = self.arguments(cx, merged)?;
            }
        }
        if cx.terms.args(current).len() > 1 && cx.terms.args(current).is_sorted_by(|a, b| a < b) {
            return Ok(current);
        }
        cx.terms.args(current).clone_into(&mut self.leaves);
        Ok(restate(cx, current, &mut self.leaves))
    }

    /// Merges each group of arguments that differ in just one place. `inner` is the operation that
    /// joins them there: `min(a → x, a → y)` is `a → min(x, y)`, but `max(x → a, y → a)` is
    /// `min(x, y) → a`.
    fn merge(&self, cx: &mut Context, term: Term, inner: Op) -> Term {
        let op = cx.terms.op(term);
        let two_valued = cx.terms.is_two_valued(term);
        let splits = |arg: &&Term| split(&cx.terms, op, inner, **arg).is_some();
        let has_two = cx.terms.args(term).iter().filter(splits).nth(1).is_some();
        if !has_two || !cx.has(Optimisation::Merge) {
            return term;
        }
        let mut members = Vec::new();
        let mut parts = Vec::new();
        for &arg in cx.terms.args(term) {
            let alone = self
                .uses
                .get(arg.index())
                .is_none_or(|uses| uses.as_operand <= 1);
            match split(&cx.terms, op, inner, arg).filter(|_| {
                alone && cx.terms.is_two_valued(arg) == two_valued && !keeps_its_form(cx, arg)
            }) {
                Some((shell, body)) => members.push((shell, arg, body)),
                None => parts.push(arg),
            }
        }
        members.sort_unstable();
        if members.windows(2).all(|pair| pair[0].0 != pair[1].0) {
            return term;
        }
        let mut merged = parts.clone();
        let present: FxHashSet<Term> = parts.iter().copied().collect();
        for group in members.chunk_by(|a, b| a.0 == b.0) {
            let (args, bodies): (Vec<Term>, Vec<Term>) =
                group.iter().map(|&(_, arg, body)| (arg, body)).unzip();
            // The checker does not look inside a group that is also an argument as it stands.
            let part = (args.len() > 1).then(|| cx.terms.make(op, &args));
            let Some(part) = part.filter(|part| !present.contains(part)) else {
                parts.extend(&args);
                merged.extend(&args);
                continue;
            };
            let body = cx.terms.make(inner, &bodies);
            let drawn = match group[0].0 {
                (arrow @ (Op::Imp | Op::Coimp), rest) if op == Op::Min => {
                    cx.terms.make(arrow, &[rest, body])
                }
                (arrow @ (Op::Imp | Op::Coimp), rest) => cx.terms.make(arrow, &[body, rest]),
                (modal, _) => cx.terms.make(modal, &[body]),
            };
            parts.push(part);
            merged.push(cx.equal(Equality::Distribution, part, drawn));
        }
        let grouped = cx.terms.make(op, &parts);
        cx.equal(Equality::Flattening, grouped, term);
        cx.with_arguments(grouped, &merged)
    }
}

/// Whether it is a weighted infimum or supremum with laws, which hold only for terms of that form.
fn keeps_its_form(cx: &Context, term: Term) -> bool {
    cx.terms.op(term).relation().is_some_and(|relation| {
        !cx.question.relations[relation.index()]
            .properties
            .is_empty()
            && cx.terms.reads_edge(cx.terms.args(term)[0])
    })
}

/// Whether a minimum or maximum costs less to repeat than to name.
fn is_tiny(terms: &Terms, term: Term) -> bool {
    let is_literal = |&arg: &Term| terms.args(terms.negated(arg).unwrap_or(arg)).is_empty();
    terms.args(term).len() == 2 && terms.args(term).iter().all(is_literal)
}

/// Splits `term` into a shell and a body, if an `outer` of terms with that shell is the shell
/// around an `inner` of their bodies. The shell of `a → x` under a minimum is `(Imp, a)`, and its
/// body is x. Two-valued implications are left to their own normal form.
fn split(terms: &Terms, outer: Op, inner: Op, term: Term) -> Option<((Op, Term), Term)> {
    use Op::{Coimp, Imp, Inf, Max, Min, Sup};
    let op = terms.op(term);
    match (outer, op, inner, terms.args(term)) {
        (Min, Inf(_), Min, &[body]) | (Max, Sup(_), Max, &[body]) => Some(((op, Term::ZERO), body)),
        _ if terms.is_two_valued(term) => None,
        (Min, Imp, Min, &[rest, body]) | (Min, Coimp, Max, &[rest, body]) => {
            Some(((op, rest), body))
        }
        (Max, Coimp, Max, &[body, rest]) | (Max, Imp, Min, &[body, rest]) => {
            Some(((op, rest), body))
        }
        _ => None,
    }
}

/// The minimum or maximum `term` as one over `leaves`, sorted and without repeats.
fn restate(cx: &mut Context, term: Term, leaves: &mut Vec<Term>) -> Term {
    leaves.sort();
    leaves.dedup();
    let flat = if let [only] = leaves[..] {
        only
    } else {
        cx.terms.make(cx.terms.op(term), leaves)
    };
    if flat == term {
        term
    } else {
        cx.equal(Equality::Flattening, term, flat)
    }
}
