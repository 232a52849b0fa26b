//! The engine on families of problems that this file generates. Reading the formula is not timed.

use divan::Bencher;
use paragodel_engine::{Finding, Settings, decide};
use paragodel_formats::random::{self, Rng};
use paragodel_formats::read::parse;
use paragodel_logic::{Assumptions, Budget, Formula, Logic, Question, Resolved, System};

fn main() {
    divan::main();
}

fn join(parts: impl IntoIterator<Item = String>, connective: &str) -> String {
    format!(
        "({})",
        parts.into_iter().collect::<Vec<_>>().join(connective)
    )
}

fn classical() -> Logic {
    let mut logic = Logic::default();
    logic.system = System::K;
    logic
}

fn formula(text: &str) -> Formula {
    parse(text).expect("a generated formula can be read")
}

/// Times the search alone, or with the model too, and checks that it ends as it should.
fn time(bencher: Bencher, question: Question, logic: Logic, text: &str, model: bool, exists: bool) {
    let formula = formula(text);
    let settings = Settings {
        model_limit: model.then_some(100_000),
        ..Settings::default()
    };
    let none = Assumptions::default();
    let resolved = Resolved::new(question, &logic, &none, &formula).expect("the logic admits it");
    bencher.bench(|| {
        let finding = decide(&resolved, &settings, None)
            .expect("the search runs")
            .finding;
        assert_eq!(
            matches!(finding, Finding::Model { .. } | Finding::ModelOmitted(_)),
            exists
        );
    });
}

/// Its models hold a full binary tree, which symmetry spares a search that builds no model.
fn tree(depth: usize) -> String {
    (0..depth).rev().fold("1".into(), |below, level| {
        let kept = (0..level).map(|x| format!("(x{x} -> []x{x}) & (~x{x} -> []~x{x})"));
        join(
            kept.chain([format!("<>x{level} & <>~x{level} & []{below}")]),
            " & ",
        )
    })
}

#[divan::bench(args = [10, 14], sample_count = 10)]
fn binary_tree(bencher: Bencher, depth: usize) {
    time(
        bencher,
        Question::Sat,
        classical(),
        &tree(depth),
        false,
        true,
    );
}

#[divan::bench(args = [10, 14], sample_count = 10)]
fn binary_tree_with_model(bencher: Bencher, depth: usize) {
    time(
        bencher,
        Question::Sat,
        classical(),
        &tree(depth),
        true,
        true,
    );
}

/// One more pigeon than holes, in a successor: a world that is hard in itself.
fn pigeons(holes: usize) -> String {
    let placed = (0..=holes).map(|p| join((0..holes).map(|h| format!("p{p}_{h}")), " | "));
    let pairs = (0..holes).flat_map(|h| {
        (0..=holes).flat_map(move |p| (0..p).map(move |q| format!("p{p}_{h} & p{q}_{h}")))
    });
    format!("<>{} -> <>{}", join(placed, " & "), join(pairs, " | "))
}

#[divan::bench(args = [7, 9], sample_count = 10)]
fn pigeonhole(bencher: Bencher, holes: usize) {
    time(
        bencher,
        Question::Prove,
        classical(),
        &pigeons(holes),
        false,
        false,
    );
}

/// Random modal clauses, too many to be satisfied: nearly all the work is in lemmas.
#[divan::bench(args = [6, 9], sample_count = 10)]
fn modal_clauses(bencher: Bencher, variables: u32) {
    fn clause(rng: &mut Rng, variables: u32, modal: bool) -> String {
        let literal = |_| {
            let atom = if modal && rng.bool() {
                format!("[]{}", clause(rng, variables, false))
            } else {
                format!("p{}", rng.u32(..variables))
            };
            format!("{}{atom}", random::pick(rng, &["", "~"]))
        };
        join((0..3).map(literal), " | ")
    }
    let rng = &mut Rng::with_seed(1);
    let text = join(
        (0..40 * variables).map(|_| clause(rng, variables, true)),
        " & ",
    );
    time(bencher, Question::Sat, classical(), &text, false, false);
}

/// So many diamonds must all have different degrees.
#[divan::bench(args = [10, 40], sample_count = 10)]
fn distinct_degrees(bencher: Bencher, count: usize) {
    let equal = (0..count).flat_map(|i| (0..i).map(move |j| format!("(<>p{i} <-> <>p{j})")));
    time(
        bencher,
        Question::Prove,
        Logic::default(),
        &join(equal, " | "),
        false,
        true,
    );
}

/// The K axiom under so many boxes, on fuzzy frames.
fn tower(depth: usize) -> String {
    let boxes = "[]".repeat(depth);
    format!("{boxes}(p -> q) -> {boxes}p -> {boxes}q")
}

#[divan::bench(args = [30, 300], sample_count = 10)]
fn fuzzy_tower(bencher: Bencher, depth: usize) {
    time(
        bencher,
        Question::Prove,
        Logic::default(),
        &tower(depth),
        false,
        false,
    );
}

/// A random formula against a copy with each `p` put as an equal term.
#[divan::bench(args = [300, 3000], sample_count = 10)]
fn equal_in_disguise(bencher: Bencher, size: u32) {
    let text = random::formula(&mut Rng::with_seed(2), size, &Logic::default()).to_string();
    let disguised = text.replace('p', "(p & (q -> p) | (p -< r))");
    time(
        bencher,
        Question::Prove,
        Logic::default(),
        &format!("({text}) <-> ({disguised})"),
        false,
        false,
    );
}

fn certificate(formula: &Formula) -> Vec<u8> {
    let mut certificate = Vec::new();
    let none = Assumptions::default();
    let resolved = Resolved::new(Question::Prove, &Logic::default(), &none, formula)
        .expect("the logic admits it");
    decide(&resolved, &Settings::default(), Some(&mut certificate)).expect("the search runs");
    certificate
}

#[divan::bench(sample_count = 10)]
fn fuzzy_tower_300_with_certificate(bencher: Bencher) {
    let formula = formula(&tower(300));
    bencher.bench(|| certificate(&formula));
}

#[divan::bench(sample_count = 10)]
fn fuzzy_tower_300_checked(bencher: Bencher) {
    let certificate = certificate(&formula(&tower(300)));
    bencher.bench(|| {
        paragodel_check::check(&certificate[..], &Budget::default()).expect("it is accepted")
    });
}
