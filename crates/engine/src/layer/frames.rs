//! The literals that the laws of frames add to a world.
//!
//! A law `a ≤ b` carries a bound across: `c ≤ a` gives `c ≤ b`. So a needed bound on a modal term
//! also needs the same bound on the other side of each law that applies.

use paragodel_logic::Stop;
use paragodel_logic::conditions::Property;

use super::Layer;
use super::atoms::Atom;
use crate::context::Context;
use crate::laws::{Along, Law, Modal};
use crate::sat::{Lit, Origin};
use crate::settings::Optimisation;
use crate::terms::Term;

impl Layer {
    /// The literal of an inequality that holds in every world. It is made true, and is defined.
    pub fn law(&mut self, cx: &mut Context, law: Law) -> Result<Lit, Stop> {
        let holds = self.assert_law(cx, law);
        self.define(cx, holds)?;
        Ok(holds)
    }

    fn assert_law(&mut self, cx: &mut Context, law: Law) -> Lit {
        let holds = self.compare(cx, law.low, law.high);
        self.solver.add_clause([holds], Origin::Definition, 0);
        holds
    }

    /// Adds to `needs` what the laws ask of a world that needs this modal literal.
    pub(super) fn apply_laws(&mut self, cx: &mut Context, lit: Lit, needs: &mut Vec<Lit>) {
        let atom = *self.atoms.get(lit);
        let holds = lit.is_positive();
        let modal = Modal::of(&cx.terms, atom.term).expect("the literal is modal");
        let treatment = self.laws.treatment(modal.along.relation);
        let has = |property: Property| treatment.properties.has(property);
        let is_every = !atom.asks_for_some(&cx.terms, holds);
        if has(Property::Transitive) && (is_every || treatment.is_clustered()) {
            let law = modal.inherited(&mut cx.terms, holds);
            needs.push(self.carry(cx, atom, holds, law));
        }
        if !is_every {
            if has(Property::Reflexive)
                && cx.terms.is_constant(atom.point)
                && cx.has(Optimisation::Loops)
            {
                let witness = self.bound(cx, atom.point, modal.x, atom.strict) ^ !holds;
                self.own_witness.insert(lit, witness);
            }
            let law = treatment.cluster_laws.map(|high| Law {
                low: Term::ONE,
                high,
            });
            needs.extend(law.map(|law| self.assert_law(cx, law)));
            return;
        }
        if has(Property::Reflexive) {
            needs.push(self.carry(cx, atom, holds, modal.reflexive()));
            return;
        }
        if has(Property::Serial) {
            let along = Along {
                weighted: treatment.weighted,
                ..modal.along
            };
            let law = along.serial(&mut cx.terms);
            needs.push(self.assert_law(cx, law));
        }
        // On a symmetric relation, a world that sees a cluster is part of it.
        if has(Property::Symmetric) && treatment.is_clustered() {
            let law = modal.symmetric(&mut cx.terms);
            needs.push(self.assert_law(cx, law));
        }
    }

    /// Whether the literal's denial gets its clauses at the same time. A cluster must decide each
    /// of its modal literals one way or the other, and having the laws of both ways helps
    /// propagation.
    pub(super) fn is_two_sided(&self, cx: &Context, lit: Lit) -> bool {
        let term = self.atoms.get(lit).term;
        let relation = cx
            .terms
            .op(term)
            .relation()
            .filter(|_| self.laws.govern(term));
        relation.is_some_and(|relation| self.laws.treatment(relation).is_clustered())
    }

    /// The literal that a law `low ≤ high` draws from a bound. If the atom `holds`, that is from
    /// `c ≤ low` to `c ≤ high`. Otherwise it is from `high < c` to `low < c`.
    fn carry(&mut self, cx: &mut Context, atom: Atom, holds: bool, law: Law) -> Lit {
        debug_assert_eq!(atom.term, if holds { law.low } else { law.high });
        cx.proof
            .carry(&cx.terms, atom.point, atom.strict, law.low, law.high);
        let other = if holds { law.high } else { law.low };
        self.bound(cx, atom.point, other, atom.strict) ^ !holds
    }
}
