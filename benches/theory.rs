//! Many questions under many premises. Each time includes reading the premises and preparing them,
//! as a run of the program does.

use divan::Bencher;
use paragodel::{Formula, Options, Theory, Verdict};

const PREMISES: usize = 10_000;

fn main() {
    divan::main();
}

/// A kind of theory: its i-th global premise, and a valid and an invalid goal near that premise.
#[derive(Clone, Copy, Debug)]
enum Rules {
    /// One long chain, so that each premise bears on every later one.
    Chain,
    /// A chain through modalities, with a side condition at each step.
    Modal,
    /// Two chains that skip about, so that each variable leads to every other.
    Tangle,
}

impl Rules {
    fn premise(self, i: usize) -> String {
        let half = PREMISES / 2;
        match self {
            Rules::Chain => format!("p{i} -> p{}", i + 1),
            Rules::Modal => format!("p{i} & q{i} -> [a]p{}", i + 1),
            Rules::Tangle if i < half => format!("p{i} -> p{}", (i + 1) % half),
            Rules::Tangle => format!("p{} & q -> [a]p{}", i - half, i * 7919 % half),
        }
    }

    /// The valid goal rests on five premises.
    fn goal(self, i: usize, is_valid: bool) -> String {
        match self {
            Rules::Chain if is_valid => format!("p{i} -> p{}", i + 5),
            Rules::Chain => format!("p{} -> p{i}", i + 5),
            Rules::Modal => {
                let boxes = |depth: usize| "[a]".repeat(depth);
                let sides: String = (0..5)
                    .map(|k| format!(" & {}q{}", boxes(k), i + k))
                    .collect();
                format!(
                    "p{i}{sides} -> {}p{}",
                    boxes(5 - usize::from(!is_valid)),
                    i + 5
                )
            }
            Rules::Tangle if is_valid => format!("p{} -> p{}", i / 2, i / 2 + 5),
            Rules::Tangle => format!("p{} -> q", i / 2),
        }
    }

    /// Times `count` questions, whose goals are spread over the theory.
    fn time(self, bencher: Bencher, count: usize, is_valid: bool, options: &Options) {
        let read = |text: &String| text.parse::<Formula>().expect("it is a formula");
        let premises: Vec<String> = (0..PREMISES).map(|i| self.premise(i)).collect();
        let places = (1..=count).map(|k| k * (PREMISES - 20) / (count + 1));
        let goals: Vec<String> = places.map(|i| self.goal(i, is_valid)).collect();
        bencher.bench(|| {
            let mut options = options.clone();
            options.global = premises.iter().map(read).collect();
            let theory = Theory::new(&options).expect("the logic admits the premises");
            for goal in &goals {
                let answer = theory.prove(&read(goal)).expect("the search runs");
                let expected = if is_valid {
                    Verdict::Valid
                } else {
                    Verdict::Invalid
                };
                assert_eq!(answer.verdict(), expected, "{goal}");
                assert_eq!(
                    answer.why().map(|why| why.global.len()),
                    options.why.then_some(5)
                );
            }
        });
    }
}

const ALL: [Rules; 3] = [Rules::Chain, Rules::Modal, Rules::Tangle];

#[divan::bench(args = ALL, consts = [1, 2000], sample_count = 3)]
fn valid<const QUESTIONS: usize>(bencher: Bencher, rules: Rules) {
    rules.time(bencher, QUESTIONS, true, &Options::default());
}

#[divan::bench(args = [Rules::Chain, Rules::Modal], consts = [1, 2000], sample_count = 3)]
fn invalid<const QUESTIONS: usize>(bencher: Bencher, rules: Rules) {
    let mut options = Options::default();
    options.model = false;
    rules.time(bencher, QUESTIONS, false, &options);
}

/// Each model is judged against every premise, and in a tangle it is also searched under them all.
#[divan::bench(args = ALL, consts = [1, 20], sample_count = 3)]
fn invalid_with_a_model<const QUESTIONS: usize>(bencher: Bencher, rules: Rules) {
    rules.time(bencher, QUESTIONS, false, &Options::default());
}

#[divan::bench(args = ALL, sample_count = 3)]
fn valid_with_its_five_premises_named(bencher: Bencher, rules: Rules) {
    let mut options = Options::default();
    options.why = true;
    rules.time(bencher, 1, true, &options);
}
