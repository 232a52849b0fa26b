//! Each optimisation does something. `benches/optimisations.py` measures what that is worth.

use paragodel_engine::{Optimisation, Settings, Theory, Tuning};
use paragodel_formats::random::{Rng, pick};
use paragodel_formats::read::parse;
use paragodel_logic::{Budget, Question};

use crate::Case;
use crate::structured::{classical, join, pigeons};

/// The counts of `--stats`, for a search that builds no model.
fn counts(case: &Case, tuning: Tuning) -> Vec<(&'static str, u64)> {
    let settings = Settings {
        model_limit: None,
        tuning,
        ..Settings::default()
    };
    let theory = Theory::new(case.logic, case.assumptions.clone(), &Budget::default()).unwrap();
    let outcome = theory.ask(case.question, &case.formula, &settings, None);
    outcome.unwrap().stats.counts()
}

/// `count` copies of `part`, with `#` as the number of the copy and `@` as the next number.
fn each(count: usize, part: &str, connective: &str) -> String {
    let copy = |i: usize| {
        part.replace('#', &i.to_string())
            .replace('@', &(i + 1).to_string())
    };
    join((0..count).map(|i| format!("({})", copy(i))), connective)
}

fn prove(text: &str) -> Case {
    Case::of(text, Question::Prove)
}

fn sat(text: &str) -> Case {
    Case::of(text, Question::Sat)
}

fn on(frames: &str, mut case: Case) -> Case {
    case.assumptions.frames = frames.parse().unwrap();
    case
}

/// A question that the optimisation was made for, and a count that it lowers there. Heuristics have
/// none, as they gain only on average.
fn made_for(optimisation: Optimisation) -> Option<(&'static str, Case)> {
    use Optimisation::*;
    Some(match optimisation {
        Simplify => ("comparisons", classical("<>p & []~p")),
        Flatten => ("comparisons", prove("p & (q & r) -> (r & p) & q")),
        Merge => ("comparisons", prove("[]p & []q -> [](p & q)")),
        Duality => ("terms", prove("p & q -> p")),
        Sweep => {
            let boxes = "[]".repeat(40);
            (
                "lemmas",
                prove(&format!("{boxes}(p & (p | q)) <-> {boxes}p")),
            )
        }
        Detachment => {
            let rules = each(20, "[](p# -> p@)", "&");
            ("decisions", prove(&format!("{rules} -> []p0 -> []p20")))
        }
        Naming => {
            let opened: String = (0..30).map(|i| format!("p{i} <-> (")).collect();
            ("comparisons", prove(&(opened + "q" + &")".repeat(30))))
        }
        Triangles => {
            let step = "^(x# -> y#) & ^(y# -> x@) | ^(x# -> z#) & ^(z# -> x@)";
            (
                "conflicts",
                prove(&(each(10, step, "&") + " -> ^(x0 -> x10)")),
            )
        }
        Counting => ("conflicts", pigeons(7, 6, || false)),
        Bounds => (
            "cycles",
            prove(&each(9, "(#/9 -> []p) & ([]p -> @/9)", "|")),
        ),
        Weights => ("solver_calls", classical("(<><>p | []q) & (<><>r | []s)")),
        Dormancy => (
            "decisions",
            classical(&(each(200, "[](p# -> q#)", "&") + " & <>p0")),
        ),
        Raise => (
            "lemmas",
            sat("<>1 & (a -> []x) & (<>y -> b) & []~^(y -> x)"),
        ),
        Chain => {
            let apart = "~^([]x# -> a#) & ~^(a# -> m) & ~^(m -> b#) & ~^(b# -> <>y#)";
            ("comparisons", sat(&(each(40, apart, "&") + " & <>1")))
        }
        Sharing => ("solver_calls", classical("<>p & <>q & <>r")),
        Loops => ("solver_calls", on("kt", classical("<><><>p"))),
        Clusters => ("lemmas", on("k45", classical("<>([]p & ~p)"))),
        Cache => ("solver_calls", classical("<>(p & <>r) & <>(q & <>r)")),
        Lucky => ("solver_calls", classical(&each(1000, "p# | q#", "&"))),
        Symmetry => {
            let tree = (0..12).rev().fold("1".into(), |below: String, level| {
                let kept = each(level + 1, "(x# -> []x#) & (~x# -> []~x#)", "&");
                format!("(<>x{level} & <>~x{level} & []({kept} & {below}))")
            });
            ("solver_calls", classical(&tree))
        }
        Modules => {
            let mut case = prove("q");
            let rules = (0..50).map(|i| parse(&format!("p{i} -> p{}", i + 1)).unwrap());
            case.assumptions.global.extend(rules);
            ("terms", case)
        }
        _ => return None,
    })
}

/// Three literals, each a variable or, while `depth` is left, perhaps a boxed clause.
fn modal_clause(rng: &mut Rng, depth: u32) -> String {
    let literal = |_| {
        let atom = match depth > 0 && rng.bool() {
            true => format!("[]{}", modal_clause(rng, depth - 1)),
            false => format!("p{}", rng.u8(..5)),
        };
        format!("{}{atom}", pick(rng, &["", "~"]))
    };
    join((0..3).map(literal), " | ")
}

#[test]
fn each_optimisation_saves_work_on_its_own_question_or_changes_a_random_search() {
    for &optimisation in Optimisation::ALL {
        if let Some((name, case)) = made_for(optimisation) {
            let usual = Tuning::default();
            let [with, without] = [usual, usual.without(optimisation)]
                .map(|tuning| counts(&case, tuning).into_iter().find(|one| one.0 == name));
            assert!(with < without, "{optimisation:?}: {with:?}, {without:?}");
            continue;
        }
        let changes = |seed: u64| {
            let rng = &mut Rng::with_seed(seed);
            let case = classical(&join((0..70).map(|_| modal_clause(rng, 1)), " & "));
            let usual = Tuning::default().impatient();
            counts(&case, usual) != counts(&case, usual.without(optimisation))
        };
        assert!((0..30).any(changes), "{optimisation:?}");
    }
}
