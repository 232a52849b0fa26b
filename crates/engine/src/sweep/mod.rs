//! Finds subterms that are equal though they differ in form, and shares them.
//!
//! This is the SAT sweeping of circuit verification (Kuehlmann, 2004). A random model suggests
//! pairs, and the search itself proves them equal, from the bottom up. By the time a pair is
//! tried, the equal parts below it are identical, so its proof is short. Clause learning alone
//! would have to find each such equality again for every point that it is compared with.

mod simulate;

use paragodel_logic::Stop;
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::laws::Laws;
use crate::proof::Equality;
use crate::search::{Answer, Comparison, Search, Worlds};
use crate::terms::{Simplifier, Term};

/// More terms than this would take too much memory to simulate.
const MOST_TERMS: usize = 200_000;
/// What simulating and proving take for each term.
const BYTES_PER_TERM: usize = 600;
/// One attempt at a proof may take the whole work divided by this.
const LEAST_ATTEMPTS: u64 = 16;
/// How many earlier terms with the same fingerprint are tried.
const TRIES: usize = 3;

/// Replaces `roots`, whose subterms have at most two arguments, by equal terms that share more.
/// Attempts that fail take about `work` in all. Returns whether anything changed.
pub fn sweep(cx: &mut Context, roots: &mut [Term], work: u64) -> Result<bool, Stop> {
    let terms = cx
        .terms
        .reachable(&[roots, &[Term::ZERO, Term::ONE][..]].concat());
    if terms.len() > MOST_TERMS
        || cx
            .memory
            .is_some_and(|limit| BYTES_PER_TERM * terms.len() > limit)
    {
        return Ok(false);
    }
    let fingerprints = simulate::fingerprints(cx, &terms)?;
    let mut prover = Prover {
        search: Search::new(Worlds::new(None), Laws::default()),
        spare: work,
        each: work / LEAST_ATTEMPTS,
    };
    let has_laws = cx.question.has_laws();
    let mut simplifier = Simplifier::default();
    // For each fingerprint, the terms that have it and could not be proved equal.
    let mut classes: FxHashMap<u64, Vec<Term>> = FxHashMap::default();
    let mut standing_for: FxHashMap<Term, Term> = FxHashMap::default();
    for (term, fingerprint) in terms.into_iter().zip(fingerprints) {
        cx.spend(8)?;
        let rebuilt = cx.rebuild(term, |_, arg| standing_for[&arg]);
        let rebuilt = simplifier.simplify(cx, rebuilt);
        let class = classes.entry(fingerprint).or_default();
        let chosen = match standing_for.get(&rebuilt) {
            Some(&chosen) => chosen,
            // The body of a modality, such as `edge → x`, must keep its form for laws to apply.
            None if has_laws && cx.terms.reads_edge(rebuilt) => rebuilt,
            None => prover.equal_among(cx, rebuilt, class)?.unwrap_or_else(|| {
                class.push(rebuilt);
                rebuilt
            }),
        };
        standing_for.extend([(term, chosen), (rebuilt, chosen)]);
    }
    let changed = roots.iter().any(|root| standing_for[root] != *root);
    roots.iter_mut().for_each(|root| *root = standing_for[root]);
    Ok(changed)
}

struct Prover {
    search: Search,
    /// The work left for attempts that fail.
    spare: u64,
    /// The work allowed for one attempt.
    each: u64,
}

impl Prover {
    /// A term of `class` that `term` is shown to equal: the first, or one of the latest.
    fn equal_among(
        &mut self,
        cx: &mut Context,
        term: Term,
        class: &[Term],
    ) -> Result<Option<Term>, Stop> {
        let Some((first, later)) = class.split_first() else {
            return Ok(None);
        };
        for &other in [first].into_iter().chain(later.iter().rev()).take(TRIES) {
            if self.spare == 0 {
                break;
            }
            let before = cx.work;
            if self.never_below(cx, term, other)? && self.never_below(cx, other, term)? {
                cx.stats.merged_terms += 1;
                return Ok(Some(cx.equal(Equality::Antisymmetry, term, other)));
            }
            self.spare = self.spare.saturating_sub(cx.work - before);
        }
        Ok(None)
    }

    /// Whether the search proves, in the work allowed, that no world has `left < right`.
    fn never_below(&mut self, cx: &mut Context, left: Term, right: Term) -> Result<bool, Stop> {
        Ok(self.search.run(
            cx,
            &[Comparison {
                left,
                strict: true,
                right,
            }],
            self.each,
        )? == Answer::None)
    }
}
