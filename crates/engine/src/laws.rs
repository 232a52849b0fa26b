//! How frame conditions enter the search: as *laws*, which are inequalities between terms.
//!
//! Below, `I x` and `S x` are the infimum and the supremum of x over the successors along one
//! relation: think of `[]x` and `<>x`. The laws are the instances of the modal axioms. Reflexivity
//! gives `I x ≤ x`, and transitivity gives `I x ≤ I I x`. `docs/logic.md` has the table. If the laws
//! hold at every world, then adding the edges that the properties imply changes no value.

use paragodel_logic::conditions::{Properties, Property};
use paragodel_logic::resolved::RelationId;
use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::search::Comparison;
use crate::settings::Optimisation;
use crate::terms::{Op, Term, Terms};

/// The inequality `low ≤ high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Law {
    pub low: Term,
    pub high: Term,
}

impl Law {
    pub fn new(low: Term, high: Term) -> Law {
        Law { low, high }
    }

    /// The comparison which says that it `holds`, or else that it fails.
    pub fn comparison(self, holds: bool) -> Comparison {
        let (left, right) = if holds {
            (self.low, self.high)
        } else {
            (self.high, self.low)
        };
        let strict = !holds;
        Comparison {
            left,
            strict,
            right,
        }
    }
}

/// Where the laws are made to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    /// Only where a literal calls for one: a world that needs `c ≤ I x` then needs `c ≤ x` too.
    /// That is enough for a plain model.
    OnDemand,
    /// At every world, like global premises. A folded model must keep them all.
    Everywhere,
}

/// The relation along which an infimum or a supremum is taken.
#[derive(Clone, Copy)]
pub struct Along {
    pub relation: RelationId,
    /// Whether the edge's weight e enters, as in `inf(e → x)`. If not, any weight above 0 counts as 1.
    pub weighted: bool,
}

impl Along {
    /// `I x`.
    pub fn inf(self, terms: &mut Terms, x: Term) -> Term {
        let body = if self.weighted {
            terms.make(Op::Imp, &[Term::EDGE, x])
        } else {
            x
        };
        terms.make(Op::Inf(self.relation), &[body])
    }

    /// `S x`.
    pub fn sup(self, terms: &mut Terms, x: Term) -> Term {
        let body = if self.weighted {
            terms.make(Op::Min, &[Term::EDGE, x])
        } else {
            x
        };
        terms.make(Op::Sup(self.relation), &[body])
    }

    /// `S t` as the simplifier would write it, which for a two-valued t is `not I not t`. A law then
    /// shares its literals with the formula's own subterms.
    fn normal_sup(self, terms: &mut Terms, t: Term) -> Term {
        if self.weighted || !terms.is_two_valued(t) {
            return self.sup(terms, t);
        }
        let negated = terms.not(t);
        let never = self.inf(terms, negated);
        terms.not(never)
    }

    /// `1 ≤ S 1`.
    pub fn serial(self, terms: &mut Terms) -> Law {
        Law::new(Term::ONE, self.sup(terms, Term::ONE))
    }
}

/// A term t that is `I x` or `S x`, and its laws.
#[derive(Clone, Copy)]
pub struct Modal {
    pub t: Term,
    pub x: Term,
    pub is_inf: bool,
    pub along: Along,
}

impl Modal {
    /// Takes an infimum or supremum apart.
    pub fn of(terms: &Terms, t: Term) -> Option<Modal> {
        let (Op::Inf(relation) | Op::Sup(relation)) = terms.op(t) else {
            return None;
        };
        let is_inf = terms.op(t) == Op::Inf(relation);
        let body = terms.args(t)[0];
        let (weighted, x) = match (is_inf, terms.op(body), terms.args(body)) {
            (true, Op::Imp, &[Term::EDGE, x]) | (false, Op::Min, &[Term::EDGE, x]) => (true, x),
            (false, Op::Edge, _) => (true, Term::ONE),
            _ => (false, body),
        };
        Some(Modal {
            t,
            x,
            is_inf,
            along: Along { relation, weighted },
        })
    }

    /// `I x ≤ x`, or `x ≤ S x`.
    pub fn reflexive(self) -> Law {
        match self.is_inf {
            true => Law::new(self.t, self.x),
            false => Law::new(self.x, self.t),
        }
    }

    /// `S I x ≤ x`, or `x ≤ I S x`.
    pub fn symmetric(self, terms: &mut Terms) -> Law {
        match self.is_inf {
            true => Law::new(self.along.normal_sup(terms, self.t), self.x),
            false => Law::new(self.x, self.along.inf(terms, self.t)),
        }
    }

    /// `t ≤ I t` if `rising`: no successor has a lower t. Otherwise `S t ≤ t`: none has a higher.
    ///
    /// | t is  | transitive | Euclidean |
    /// |-------|------------|-----------|
    /// | `I x` | `t ≤ I t`  | `S t ≤ t` |
    /// | `S x` | `S t ≤ t`  | `t ≤ I t` |
    pub fn inherited(self, terms: &mut Terms, rising: bool) -> Law {
        match rising {
            true => Law::new(self.t, self.along.inf(terms, self.t)),
            false => Law::new(self.along.normal_sup(terms, self.t), self.t),
        }
    }

    /// `S t ≤ I t`: along a Euclidean relation, the successors agree on t.
    pub fn uniform(self, terms: &mut Terms) -> Law {
        Law::new(
            self.along.normal_sup(terms, self.t),
            self.along.inf(terms, self.t),
        )
    }

    /// The law that `law` holds at every successor.
    pub fn at_successors(self, terms: &mut Terms, law: Law) -> Law {
        let implication = terms.make(Op::Imp, &[law.low, law.high]);
        Law::new(Term::ONE, self.along.inf(terms, implication))
    }

    /// What holds of the term in a cluster: all agree on it, and each world sees itself.
    pub fn within_cluster(self, terms: &mut Terms) -> [Law; 3] {
        [
            self.inherited(terms, true),
            self.inherited(terms, false),
            self.reflexive(),
        ]
    }

    /// The laws that one property gives.
    pub fn laws(self, terms: &mut Terms, property: Property) -> Vec<Law> {
        match property {
            Property::Reflexive => vec![self.reflexive()],
            Property::Serial => vec![self.along.serial(terms)],
            Property::Symmetric => vec![self.symmetric(terms)],
            Property::Transitive => vec![self.inherited(terms, self.is_inf)],
            Property::Euclidean => {
                let transitive = self.inherited(terms, self.is_inf);
                vec![
                    self.inherited(terms, !self.is_inf),
                    self.uniform(terms),
                    self.at_successors(terms, transitive),
                ]
            }
        }
    }
}

/// How the search treats one relation.
#[derive(Clone, Copy, Default)]
pub struct Treatment {
    /// The properties whose laws are used on demand.
    pub properties: Properties,
    /// Whether some term along it reads the weights of edges.
    pub weighted: bool,
    /// Whether some term along it is weighted, or can take other degrees than 0 and 1.
    graded: bool,
    /// For a clustered relation that is not reflexive, the term `I k`. Here k is the conjunction of
    /// all the laws that hold [within a cluster](Modal::within_cluster). A successor that is given k
    /// propagates those laws. Without it, each way of breaking them would cost a conflict.
    pub cluster_laws: Option<Term>,
}

impl Treatment {
    /// Whether the successors of a world are searched as one *cluster*: a set of worlds that all
    /// see each other, and so agree on every modal term along the relation.
    pub fn is_clustered(self) -> bool {
        self.properties.has(Property::Euclidean) && !self.graded
    }

    /// Whether a successor's literals can ask something of the world before it. On a symmetric
    /// relation, a successor that needs `[]p` needs p at that world.
    pub fn looks_back(self) -> bool {
        self.properties.has(Property::Symmetric) || self.properties.has(Property::Euclidean)
    }
}

/// What must hold at every world of one search: the global premises, and the laws.
#[derive(Default)]
pub struct Laws {
    /// What every world needs.
    pub everywhere: Vec<Law>,
    /// Indexed by relation.
    treatments: Vec<Treatment>,
    /// Indexed by term: whether its laws are used on demand. Only the question's own terms have
    /// laws. If `I I x` had some because it is in a law of `I x`, there would be no end to them.
    subjects: Vec<bool>,
    cluster_bodies: FxHashSet<Term>,
}

impl Laws {
    /// The laws for the modal terms below `roots`, beside the global `premises`.
    pub fn new(cx: &mut Context, roots: &[Term], premises: Vec<Law>, how: Use) -> Laws {
        let relations = &cx.question.relations;
        let mut laws = Laws {
            everywhere: premises,
            ..Laws::default()
        };
        if !cx.question.has_laws() {
            return laws;
        }
        laws.treatments = vec![Treatment::default(); relations.len()];
        laws.subjects = vec![false; cx.terms.len()];
        let mut modals = Vec::new();
        for t in cx.terms.reachable(roots) {
            let Some(modal) = Modal::of(&cx.terms, t) else {
                continue;
            };
            let properties = relations[modal.along.relation.index()].properties;
            if properties.is_empty() {
                continue;
            }
            cx.proof.laws(&cx.terms, t);
            let treatment = &mut laws.treatments[modal.along.relation.index()];
            treatment.weighted |= modal.along.weighted;
            treatment.graded |= modal.along.weighted || !cx.terms.is_two_valued(t);
            if how == Use::OnDemand {
                treatment.properties = properties;
                laws.subjects[t.index()] = true;
                modals.push(modal);
            } else {
                for property in properties.iter() {
                    laws.everywhere.extend(modal.laws(&mut cx.terms, property));
                }
            }
        }
        modals.sort_by_key(|modal| modal.along.relation);
        for along in modals.chunk_by(|a, b| a.along.relation == b.along.relation) {
            let treatment = &mut laws.treatments[along[0].along.relation.index()];
            if treatment.is_clustered()
                && !treatment.properties.has(Property::Reflexive)
                && cx.has(Optimisation::Clusters)
            {
                let all = cluster_laws(cx, along);
                treatment.cluster_laws = Some(all);
                laws.cluster_bodies.insert(cx.terms.args(all)[0]);
            }
        }
        laws
    }

    pub fn treatment(&self, relation: RelationId) -> Treatment {
        let known = self.treatments.get(relation.index());
        known.copied().unwrap_or_default()
    }

    /// Whether the term's laws are used on demand.
    #[inline]
    pub fn govern(&self, term: Term) -> bool {
        self.subjects.get(term.index()) == Some(&true)
    }

    /// Whether the term is the k of some [`Treatment::cluster_laws`]. Closing the relation makes k
    /// true, so the search need not find successors for it.
    pub fn is_cluster_law(&self, term: Term) -> bool {
        self.cluster_bodies.contains(&term)
    }

    /// Whether a bound on the term is passed on to all later worlds, as `[]p` is by transitivity.
    pub fn pass_on(&self, terms: &Terms, term: Term) -> bool {
        let relation = terms.op(term).relation().filter(|_| self.govern(term));
        let treatment = relation.map(|relation| self.treatment(relation));
        treatment.is_some_and(|one| one.properties.has(Property::Transitive))
    }

    /// Whether one term can be needed at many distances from the first world. On a reflexive
    /// relation, `[][]p` needs p at distances 0, 1 and 2. One layer then serves all depths.
    pub fn mix_depths(&self) -> bool {
        self.treatments
            .iter()
            .any(|treatment| treatment.properties.has(Property::Reflexive))
    }

    /// Whether the worlds form a tree: each successor is asked about terms of less modal depth, and
    /// asks nothing of the world before it.
    pub fn keep_depth_falling(&self) -> bool {
        let is_local = |treatment: &Treatment| {
            !treatment.looks_back() && !treatment.properties.has(Property::Transitive)
        };
        self.everywhere.is_empty() && self.treatments.iter().all(is_local)
    }

    /// Whether every needed literal is sure to stay true when the relations are closed. Only a
    /// Euclidean relation with degrees can break one.
    pub fn are_complete(&self) -> bool {
        let is_complete = |treatment: &Treatment| {
            treatment.is_clustered() || !treatment.properties.has(Property::Euclidean)
        };
        self.treatments.iter().all(is_complete)
    }
}

/// The term [`Treatment::cluster_laws`] for the modal terms along one relation.
fn cluster_laws(cx: &mut Context, modals: &[Modal]) -> Term {
    let mut each = Vec::new();
    for modal in modals {
        let laws = modal.within_cluster(&mut cx.terms);
        each.extend(laws.map(|law| modal.at_successors(&mut cx.terms, law).high));
    }
    let parts: Vec<Term> = each.iter().map(|&inf| cx.terms.args(inf)[0]).collect();
    let body = cx.terms.make(Op::Min, &parts);
    let all = modals[0].along.inf(&mut cx.terms, body);
    cx.proof.conjoin(&cx.terms, all, &each);
    all
}
