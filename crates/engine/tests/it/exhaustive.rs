//! The engine against a search through every model in one variable with a few degrees.
//!
//! A world matters to its predecessors only through the values of the subformulas there. So the
//! search collects those lists of values, for trees of growing depth, in place of the trees.

use std::collections::BTreeSet;

use paragodel_formats::random::{self, Rng};
use paragodel_logic::eval::connectives::{binary, seen, unary};
use paragodel_logic::formula::{Node, Unary};
use paragodel_logic::model::{Rank, Ranks};
use paragodel_logic::{Branching, Formula, Logic, Question, Relation, Support};

use crate::{seeds, verdict};

const TOP: Rank = 4;

fn pairs() -> impl Iterator<Item = Ranks> {
    (0..=TOP).flat_map(|first| (0..=TOP).map(move |second| [first, second]))
}

/// Every list of values that the modal subformulas can take, with successors from `worlds`.
fn modal_values(
    modal: &[(Unary, usize)],
    worlds: &BTreeSet<Vec<Ranks>>,
    logic: &Logic,
) -> BTreeSet<Vec<Ranks>> {
    let allowed = |weights: &Ranks| {
        let fits = |r: Relation| !logic.is_crisp(r) || [0, TOP].contains(&weights[r as usize]);
        Relation::BOTH.into_iter().all(fits) && (!logic.is_mono() || weights[0] == weights[1])
    };
    let view = |weights: Ranks, world: &[Ranks]| {
        modal
            .iter()
            .map(|&(op, body)| seen(op, weights, world[body], TOP))
            .collect()
    };
    let views: BTreeSet<Vec<Ranks>> = worlds
        .iter()
        .flat_map(|world| pairs().filter(allowed).map(|weights| view(weights, world)))
        .collect();
    let join = |(&(op, _), (a, b)): (&(Unary, usize), (&Ranks, &Ranks))| match op {
        Unary::Box(_) => [a[0].min(b[0]), a[1].max(b[1])],
        _ => [a[0].max(b[0]), a[1].min(b[1])],
    };
    let mut reached = BTreeSet::from([modal
        .iter()
        .map(|&(op, _)| seen(op, [0, 0], [0, 0], TOP))
        .collect::<Vec<_>>()]);
    for view in &views {
        if !reached.contains(view) {
            let joined: Vec<Vec<Ranks>> = reached
                .iter()
                .map(|old| modal.iter().zip(old.iter().zip(view)).map(join).collect())
                .collect();
            reached.extend(joined);
        }
    }
    reached
}

/// Every value that the formula takes somewhere.
fn all_values(formula: &Formula, logic: &Logic) -> BTreeSet<Ranks> {
    let modal = formula.nodes().iter().filter_map(|&node| match node {
        Node::Unary(op, body) if op.is_modal() => Some((op, body.index())),
        _ => None,
    });
    let (modal, mut worlds): (Vec<_>, _) = (modal.collect(), BTreeSet::new());
    for _ in 0..=formula.modal_depth() {
        for given in modal_values(&modal, &worlds, logic) {
            for p in pairs().filter(|p| !logic.is_classical() || [[0, TOP], [TOP, 0]].contains(p)) {
                let mut given = given.iter();
                let mut values = Vec::<Ranks>::new();
                for &node in formula.nodes() {
                    values.push(match node {
                        Node::Zero => [0, TOP],
                        Node::Const(_) => unreachable!("the formulas have no constants"),
                        Node::One => [TOP, 0],
                        Node::Var(_) => p,
                        Node::Unary(op, _) if op.is_modal() => *given.next().unwrap(),
                        Node::Unary(op, a) => unary(op, values[a.index()], TOP),
                        Node::Binary(op, a, b) => {
                            binary(op, values[a.index()], values[b.index()], TOP)
                        }
                    });
                }
                worlds.insert(values);
            }
        }
    }
    worlds
        .iter()
        .map(|values| values[formula.root().index()])
        .collect()
}

#[test]
fn the_engine_agrees_with_exhaustive_search() {
    let mut counts = [0; 2];
    for seed in seeds(600) {
        let rng = &mut Rng::with_seed(seed);
        let mut logic = random::logic(rng);
        let size = rng.u32(3..12);
        logic.branching = Branching::Finite;
        let formula: Formula = random::formula(rng, size, &logic)
            .to_string()
            .replace(['q', 'r'], "p")
            .parse()
            .unwrap();
        if formula
            .nodes()
            .iter()
            .filter(|node| matches!(node, Node::Unary(op, _) if op.is_modal()))
            .count()
            > 2
        {
            continue;
        }
        let holds = |value: &Ranks| {
            logic
                .supports()
                .iter()
                .all(|&s| value[s as usize] == if s == Support::Truth { TOP } else { 0 })
        };
        let values = all_values(&formula, &logic);
        for (question, found) in [
            (Question::Prove, !values.iter().all(holds)),
            (Question::Sat, values.iter().any(holds)),
        ] {
            assert_eq!(
                verdict(&formula, question, &logic),
                question.verdict(found),
                "{question} {logic} '{formula}'"
            );
            counts[usize::from(found)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}
