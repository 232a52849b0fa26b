//! The *mirror* of a two-valued term in a variable: the term with that variable negated throughout.
//! The mirror of `min(x, inf ~x, y)` in x is `min(~x, inf x, y)`.

use rustc_hash::FxHashMap;

use super::{Op, Term, Terms};
use crate::context::guarded;

/// Remembers the mirrors that have been looked for.
#[derive(Default)]
pub struct Mirrors(FxHashMap<(Term, Term), Option<Term>>);

impl Mirrors {
    pub fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<(Term, Term, Option<Term>)>()
    }

    /// The mirror of `term` in `variable`, if it is already a term, in simplified form.
    pub fn of(&mut self, terms: &mut Terms, term: Term, variable: Term) -> Option<Term> {
        if term == variable {
            return Some(terms.not(variable));
        }
        // A term is made after its arguments, so an earlier one does not have the variable.
        if term < variable || terms.args(term).is_empty() {
            return Some(term);
        }
        if terms.negated(term) == Some(variable) {
            return Some(variable);
        }
        if let Some(&known) = self.0.get(&(term, variable)) {
            return known;
        }
        let mirror = guarded(|| {
            let mut args = terms.args(term).to_vec();
            for arg in &mut args {
                *arg = self.of(terms, *arg, variable)?;
            }
            if args == terms.args(term) {
                return Some(term);
            }
            if matches!(terms.op(term), Op::Min | Op::Max) {
                args.sort_unstable();
            }
            terms.find(terms.op(term), &args)
        });
        self.0.insert((term, variable), mirror);
        mirror
    }
}
