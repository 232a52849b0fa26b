//! What the properties of a relation say of an infimum or supremum along it.
//!
//! `I x` and `S x` are the infimum and the supremum of x over the successors. They are *weighted*,
//! as `inf(edge → x)` and `sup(min(edge, x))`, or else unweighted, as `inf x` and `sup x`. The
//! unweighted ones go along the crisp relation "has a weight above 0", which has the same properties.

use paragodel_logic::conditions::Property;
use paragodel_logic::resolved::{Accessibility, RelationId};

use crate::knowledge::{Fault, Knowledge, require};
use crate::terms::{EDGE, ONE, Op, Term, Terms, ZERO};

/// Adds `a ≤ b` as a clause, for each law of the term `t`.
pub fn laws(known: &mut Knowledge, relations: &[Accessibility], t: Term) -> Result<(), Fault> {
    let terms = &mut known.terms;
    let (is_inf, relation) = match terms.op(t) {
        Op::Inf(relation) => (true, relation),
        Op::Sup(relation) => (false, relation),
        _ => return Err("the term is no infimum or supremum"),
    };
    let body = terms.args(t)[0];
    let (weighted, x) = match (is_inf, terms.op(body), terms.args(body)) {
        (true, Op::Imp, &[EDGE, x]) | (false, Op::Min, &[EDGE, x]) => (true, x),
        (false, Op::Edge, _) => (true, ONE),
        _ => (false, body),
    };
    require(
        !terms.reads_edge(x),
        "the term's body uses the edge in another way than a modality does",
    )?;
    let properties = relations[relation.index()].properties;
    require(
        !properties.is_empty(),
        "no frame condition is about the term's relation",
    )?;

    let along = Along { relation, weighted };
    let mut forms = vec![along.sup(terms, t)];
    if !weighted && terms.is_two_valued(t) {
        // The supremum of a two-valued term is also `not I not t`.
        let negated = terms.make(Op::Imp, &[t, ZERO]);
        let never = along.inf(terms, negated);
        forms.push(terms.make(Op::Imp, &[never, ZERO]));
    }
    let inf_t = along.inf(terms, t);
    let reflexive = if is_inf { [t, x] } else { [x, t] };
    let mut pairs = Vec::new();
    for (property, &sup_t) in properties
        .iter()
        .flat_map(|property| forms.iter().map(move |form| (property, form)))
    {
        match property {
            Property::Reflexive => pairs.push(reflexive),
            Property::Serial => pairs.extend(
                [true, false].map(|weighted| [ONE, Along { relation, weighted }.sup(terms, ONE)]),
            ),
            Property::Symmetric => pairs.push(if is_inf { [sup_t, x] } else { [x, inf_t] }),
            Property::Transitive => pairs.push(if is_inf { [t, inf_t] } else { [sup_t, t] }),
            Property::Euclidean => {
                pairs.push(if is_inf { [sup_t, t] } else { [t, inf_t] });
                pairs.push([sup_t, inf_t]);
                // The successors along a crisp Euclidean relation lie in a cluster, where all see all.
                let at_successors = match (weighted, is_inf) {
                    (true, true) => vec![[t, inf_t]],
                    (true, false) => vec![[sup_t, t]],
                    (false, _) => vec![[t, inf_t], [sup_t, t], reflexive],
                };
                for sides in at_successors {
                    let implication = terms.make(Op::Imp, &sides);
                    pairs.push([ONE, along.inf(terms, implication)]);
                }
            }
        }
    }
    for [low, high] in pairs {
        let law = known.less(low, false, high);
        known.clauses.add(vec![law]);
    }
    Ok(())
}

/// One way of looking at successors.
#[derive(Clone, Copy)]
pub struct Along {
    pub relation: RelationId,
    pub weighted: bool,
}

impl Along {
    /// `I x`.
    pub fn inf(self, terms: &mut Terms, x: Term) -> Term {
        let body = if self.weighted {
            terms.make(Op::Imp, &[EDGE, x])
        } else {
            x
        };
        terms.make(Op::Inf(self.relation), &[body])
    }

    /// `S x`.
    pub fn sup(self, terms: &mut Terms, x: Term) -> Term {
        let body = if self.weighted {
            terms.make(Op::Min, &[EDGE, x])
        } else {
            x
        };
        terms.make(Op::Sup(self.relation), &[body])
    }
}
