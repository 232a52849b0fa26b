//! A theory that is asked many questions, and the limits on its premises.

use std::fs;

use paragodel::{Formula, Options, System, Theory, Verdict};

use crate::program::{hopeless, run, typed};

fn formula(text: &str) -> Formula {
    text.parse().unwrap()
}

/// Two chains of rules, one of them through a modality, and a few facts.
fn chains(length: usize) -> Options {
    let mut options = Options::default();
    for i in 0..length {
        options.global.push(formula(&format!("p{i} -> p{}", i + 1)));
        options
            .global
            .push(formula(&format!("q{i} & p{i} -> [a]q{}", i + 1)));
    }
    options.assume = vec![formula("0.7 -> p40"), formula("~q3")];
    options
}

#[test]
fn no_answer_depends_on_the_goals_before_it() {
    let options = chains(50);
    let goals = [
        ("p3 -> p9", Verdict::Valid),
        ("p9 -> p3", Verdict::Invalid),
        ("0.7 -> p50", Verdict::Valid),
        ("0.8 -> p50", Verdict::Invalid),
        ("q7 & p2 -> [a]q8", Verdict::Valid),
        ("q7 -> [a]q8", Verdict::Invalid),
        ("q3 -> r", Verdict::Valid),
        ("<a>r -> r", Verdict::Invalid),
    ];
    let alone = goals.map(|(goal, verdict)| {
        let answer = paragodel::prove(&formula(goal), &options).unwrap();
        assert_eq!(answer.verdict(), verdict, "{goal}");
        answer.to_string()
    });
    let theory = Theory::new(&options).unwrap();
    let mut rng = fastrand::Rng::with_seed(18);
    for _ in 0..100 {
        let at = rng.usize(..goals.len());
        let answer = theory.prove(&formula(goals[at].0)).unwrap();
        assert_eq!(answer.to_string(), alone[at]);
    }
    let bounds = theory.bounds(&formula("p45")).unwrap().to_string();
    assert!(bounds.contains("truth in [7/10, 1]"), "{bounds}");
    let answer = theory.sat(&formula("p3 & ~p9")).unwrap();
    assert_eq!(answer.verdict(), Verdict::Unsatisfiable);
}

#[test]
fn a_goal_is_searched_under_only_the_premises_that_bear_on_it() {
    let terms = |without: &[&str]| {
        let mut options = chains(500);
        options.stats = true;
        options.without = without.iter().map(ToString::to_string).collect();
        let answer = paragodel::prove(&formula("p9 -> p3"), &options).unwrap();
        let counts = &answer.stats().unwrap().counts;
        counts.iter().find(|(name, _)| *name == "terms").unwrap().1
    };
    assert!(terms(&[]) * 20 < terms(&["modules"]));
}

#[test]
fn a_model_lists_no_more_variables_than_the_other_premises_need() {
    let mut options = Options::default();
    options.global = (0..100)
        .map(|i| formula(&format!("a{i} -> b{i}")))
        .collect();
    let variables = |options: &Options| {
        let answer = paragodel::prove(&formula("b7 -> a7"), options).unwrap();
        answer.model().unwrap().values().count()
    };
    assert!(variables(&options) <= 2);
    options.logic.system = System::K;
    assert_eq!(variables(&options), 200);
}

#[test]
fn cancelling_ends_the_question_at_hand_and_no_later_one() {
    let theory = Theory::new(&chains(2)).unwrap();
    let hard = formula(&hopeless());
    let answer = std::thread::scope(|scope| {
        let search = scope.spawn(|| theory.prove(&hard).unwrap());
        while !search.is_finished() {
            theory.cancel();
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        search.join().unwrap()
    });
    assert_eq!(answer.reason(), Some("interrupted"));
    let later = theory.prove(&formula("p0 -> p2")).unwrap();
    assert_eq!(later.verdict(), Verdict::Valid);
}

#[test]
fn premises_that_pass_a_limit_leave_each_problem_unknown() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules.txt");
    let rules: String = (0..5000).map(|i| format!("p{i} -> p{}\n", i + 1)).collect();
    fs::write(&path, rules).unwrap();
    let rules = format!("@{}", path.display());
    for (limit, reason) in [
        (["--memory", "1"], "the memory limit was reached"),
        (["--timeout", "0.000001"], "the time limit was reached"),
    ] {
        let flags = ["prove", "--global", &rules, "--format", "json"];
        let done = run(&[&flags[..], &limit].concat(), "p1 -> p2\np2 -> p1\n");
        assert_eq!(done.field("verdict"), ["unknown"; 2], "{done:?}");
        assert!(done.field("reason")[0].ends_with(reason), "{done:?}");
        assert_eq!(done.status, 3);
    }
    let roomy = typed(&format!("prove --memory 50 --global '{rules}' 'p1 -> p2'"));
    assert!(roomy.out.contains("\nvalid"), "{roomy:?}");
    assert_eq!(
        typed(&format!("table --memory 1 --global '{rules}' p")).status,
        3
    );
}
