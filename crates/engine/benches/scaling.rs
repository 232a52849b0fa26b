//! Wide and easy questions, as a knowledge base has them, each at one size and at ten times that.
//! The model is built and checked. Reading the formulas is not timed.

use divan::Bencher;
use paragodel_engine::{Finding, Settings, decide};
use paragodel_formats::read::parse;
use paragodel_logic::{Assumptions, Formula, Logic, Question, Resolved, System};

fn main() {
    divan::main();
}

/// A question, but for its formula.
#[derive(Default)]
struct Setting {
    logic: Logic,
    assumptions: Assumptions,
}

impl Setting {
    fn of(system: System, frames: &str) -> Setting {
        let mut setting = Setting::default();
        setting.logic.system = system;
        setting.assumptions.frames = frames.parse().expect("these are frame conditions");
        setting
    }

    /// Times the question, and checks that a model `exists` or does not.
    fn time(&self, bencher: Bencher, question: Question, text: &str, exists: bool) {
        let formula = formula(text);
        bencher.bench(|| {
            let resolved = Resolved::new(question, &self.logic, &self.assumptions, &formula)
                .expect("the logic admits the question");
            let outcome = decide(&resolved, &Settings::default(), None).expect("the search runs");
            match outcome.finding {
                Finding::Model { .. } => assert!(exists),
                Finding::Nothing => assert!(!exists),
                other => panic!("{other:?}"),
            }
        });
    }
}

fn formula(text: &str) -> Formula {
    parse(text).expect("a generated formula can be read")
}

/// The conjunction of `part(i, i + 1)` for each i below `count`.
fn all(count: usize, part: impl Fn(usize, usize) -> String) -> String {
    let parts: Vec<String> = (0..count).map(|i| part(i, i + 1)).collect();
    parts.join(" & ")
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn successors(bencher: Bencher, count: usize) {
    let text = all(count, |i, j| format!("<>(p{i} & ~p{j})"));
    Setting::default().time(bencher, Question::Sat, &text, true);
}

/// Each successor is its own world, and has to keep a bound on every variable. So the search, and
/// the check of the model, are quadratic.
#[divan::bench(args = [100, 1000], sample_count = 3)]
fn ranking(bencher: Bencher, count: usize) {
    let text = all(count, |i, j| format!("~^(<>p{j} -> <>p{i})"));
    Setting::default().time(bencher, Question::Sat, &text, true);
}

#[divan::bench(args = [3000, 30_000], sample_count = 3)]
fn nested_equivalences(bencher: Bencher, count: usize) {
    let opened: String = (0..count).map(|i| format!("p{i} <-> (")).collect();
    let text = opened + "q" + &")".repeat(count);
    Setting::default().time(bencher, Question::Prove, &text, true);
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn agents(bencher: Bencher, count: usize) {
    let text = all(count, |i, _| format!("<a{i}>p & [a{i}]q{i}"));
    Setting::default().time(bencher, Question::Sat, &text, true);
}

#[divan::bench(args = [300, 3000], sample_count = 3)]
fn undecided_believers(bencher: Bencher, count: usize) {
    let text = all(count, |i, _| format!("<a{i}>p & <a{i}>~p & [a{i}]q"));
    Setting::of(System::K, "kd45").time(bencher, Question::Sat, &text, true);
}

#[divan::bench(args = [100, 1000], sample_count = 3)]
fn graded_believers(bencher: Bencher, count: usize) {
    let text = all(count, |i, _| format!("[a{i}](p -> q{i})")) + " -> [a0]p -> <a1>q1";
    Setting::of(Logic::default().system, "kd45").time(bencher, Question::Prove, &text, true);
}

fn rules(count: usize) -> Setting {
    let mut setting = Setting::default();
    let rules = (0..count).map(|i| formula(&format!("p{i} -> p{}", i + 1)));
    setting.assumptions.global.extend(rules);
    setting
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn rules_forwards(bencher: Bencher, count: usize) {
    rules(count).time(
        bencher,
        Question::Prove,
        &format!("[]p0 -> []p{count}"),
        false,
    );
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn rules_backwards(bencher: Bencher, count: usize) {
    rules(count).time(
        bencher,
        Question::Prove,
        &format!("[]p{count} -> []p0"),
        true,
    );
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn graded_facts(bencher: Bencher, count: usize) {
    let mut setting = Setting::default();
    let facts = (1..=count).map(|i| formula(&format!("{i}/{} -> []p{i}", count + 2)));
    setting.assumptions.local.extend(facts);
    setting.time(bencher, Question::Prove, "<>1 -> <>q", true);
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn intervals(bencher: Bencher, count: usize) {
    let whole = count + 2;
    let text = all(count, |_, j| {
        format!("({j}/{whole} -> p{j}) & (p{j} -> {}/{whole})", j + 1)
    });
    Setting::default().time(bencher, Question::Sat, &text, true);
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn thresholds(bencher: Bencher, count: usize) {
    let text = all(count, |_, j| format!("({j}/{} -> <>p{j})", count + 2));
    Setting::of(System::Kbig, "k").time(bencher, Question::Sat, &text, true);
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn comparisons(bencher: Bencher, count: usize) {
    let text = all(count, |i, j| format!("~^(p{j} -> p{i})"));
    Setting::default().time(bencher, Question::Sat, &text, true);
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn boxed_rules(bencher: Bencher, count: usize) {
    let rules = all(count, |i, j| format!("[](p{i} -> p{j})"));
    let text = format!("{rules} -> []p0 -> []p{count}");
    Setting::default().time(bencher, Question::Prove, &text, false);
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn rules_at_successors(bencher: Bencher, count: usize) {
    let text = all(count, |i, _| format!("<>p{i} & [](p{i} -> q{i})"));
    Setting::default().time(bencher, Question::Sat, &text, true);
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn exclusive_successors(bencher: Bencher, count: usize) {
    let text = all(count, |i, j| {
        format!("<>(p{i} & ~q{i}) & [](p{i} -> q{j} & ~p{j})")
    });
    Setting::of(System::K, "k").time(bencher, Question::Sat, &text, true);
}

#[divan::bench(args = [1000, 10_000], sample_count = 3)]
fn steps_in_s4(bencher: Bencher, count: usize) {
    let steps = all(count, |i, j| format!("[](p{i} -> <>p{j})"));
    let text = format!("{steps} -> p0 -> <>p{count}");
    Setting::of(System::K, "s4").time(bencher, Question::Prove, &text, false);
}
