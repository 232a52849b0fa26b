//! What a successor asks back of the world before it, along a symmetric or Euclidean relation.
//!
//! Closing such a relation gives the successor more successors: the world before it, or its
//! siblings. Its "every" literals must hold of those too. On a symmetric relation:
//!
//! ```text
//! the successor v needs      []p
//! so the world w before it   must keep the law  <>[]p -> p
//! ```
//!
//! Such a law is a *duty* of w. If the sketch of w lacks one, w is sketched again with it.

use std::collections::hash_map::Entry;

use paragodel_logic::Stop;
use paragodel_logic::conditions::Property;
use paragodel_logic::resolved::RelationId;
use rustc_hash::FxHashMap;

use super::store::{NodeId, Role, Store};
use crate::context::Context;
use crate::laws::{Law, Modal};
use crate::sat::Lit;
use crate::search::stage::Stages;
use crate::terms::Term;

/// What a query has to meet besides its own literals.
#[derive(Clone, Default)]
pub struct Duties {
    /// The literals of laws, which are true and must be needed.
    pub laws: Vec<Lit>,
    /// Literals to take a side on.
    pub splits: Vec<Lit>,
}

impl Duties {
    pub fn is_empty(&self) -> bool {
        self.laws.is_empty() && self.splits.is_empty()
    }

    pub fn extend(&mut self, more: &Duties) {
        self.laws.extend(&more.laws);
        self.splits.extend(&more.splits);
    }

    /// Drops repeats.
    pub fn tidy(&mut self) {
        self.laws.sort_unstable();
        self.laws.dedup();
        self.splits.sort_by_key(|split| split.variable());
        self.splits.dedup_by_key(|split| split.variable());
    }
}

/// What one modal literal of a successor asks back.
struct Claim {
    duties: Duties,
    /// A literal that makes the duties needless, if the world before needs it.
    enough: Option<Lit>,
}

/// The claim of each modal literal that has been met in a successor that is no cluster's member.
#[derive(Default)]
pub struct Claims(FxHashMap<Lit, Claim>);

impl Claims {
    /// Adds to `owed` the duties that `parent` lacks for `child` to be its successor along `relation`.
    pub fn collect(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        store: &Store,
        (parent, relation, child): (NodeId, RelationId, NodeId),
        owed: &mut Duties,
    ) -> Result<(), Stop> {
        let treatment = stages.laws.treatment(relation);
        if !treatment.looks_back() {
            return Ok(());
        }
        cx.spend(store.get(child).modal.len())?;
        for &(lit, _) in &store.get(child).modal {
            let atom = *stages.list[0].layer.atom_of(lit);
            if cx.terms.op(atom.term).relation() != Some(relation) || !stages.laws.govern(atom.term)
            {
                continue;
            }
            if store.get(child).role == Role::Member(relation) {
                // A cluster agrees on the literal, and its parent says which way.
                if store
                    .get(parent)
                    .modal
                    .binary_search_by_key(&lit, |&(lit, _)| lit)
                    .is_err()
                {
                    stages.list[0].prepare(cx, !lit)?;
                    owed.splits.push(lit);
                }
            } else if treatment.is_clustered() || !atom.asks_for_some(&cx.terms, lit.is_positive())
            {
                let Claim { duties, enough } = match self.0.entry(lit) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => new.insert(claim(cx, stages, lit)?),
                };
                let indexed = &stages.list[0].cache.indexed;
                let is_needless =
                    enough.is_some_and(|enough| store.meets(indexed, parent, [enough].into_iter()));
                if !is_needless && !store.meets(indexed, parent, duties.laws.iter().copied()) {
                    owed.extend(duties);
                }
            }
        }
        Ok(())
    }
}

fn claim(cx: &mut Context, stages: &mut Stages, lit: Lit) -> Result<Claim, Stop> {
    let stage = &mut stages.list[0];
    let atom = *stage.layer.atom_of(lit);
    let holds = lit.is_positive();
    let modal = Modal::of(&cx.terms, atom.term).expect("the literal is modal");
    let treatment = stages.laws.treatment(modal.along.relation);
    let terms = &mut cx.terms;
    let mut laws: Vec<Law> = Vec::new();
    let mut claim = Claim {
        duties: Duties::default(),
        enough: None,
    };
    if treatment.is_clustered() {
        // Each successor must see itself, agree with the others on the term, and pass the term on
        // to the rest of its cluster.
        let within = modal.within_cluster(terms);
        let uniform = modal.uniform(terms);
        laws.push(uniform);
        laws.extend(within.map(|law| modal.at_successors(terms, law)));
        let side = if holds { uniform.high } else { uniform.low };
        let agrees = stage.layer.bound(cx, Term::ZERO, side, true) ^ !holds;
        stage.prepare(cx, agrees)?;
        stage.prepare(cx, !agrees)?;
        claim.duties.splits.push(agrees);
    } else {
        for property in [Property::Symmetric, Property::Euclidean] {
            if treatment.properties.has(property) {
                laws.extend(modal.laws(terms, property));
            }
        }
        if terms.is_constant(atom.point) && !treatment.properties.has(Property::Euclidean) {
            let enough = stage.layer.bound(cx, atom.point, modal.x, atom.strict) ^ !holds;
            stage.prepare(cx, enough)?;
            claim.enough = Some(enough);
        }
    }
    for law in laws {
        let law = stage.layer.law(cx, law)?;
        stage.prepare(cx, law)?;
        claim.duties.laws.push(law);
    }
    Ok(claim)
}
