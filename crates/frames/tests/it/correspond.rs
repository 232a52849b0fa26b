//! The listing of frames, their properties, and the survey with its cache.

use std::collections::BTreeSet;
use std::sync::atomic::AtomicU64;

use paragodel_engine::Settings;
use paragodel_formats::random::{self, Rng, Vocabulary};
use paragodel_formats::read::parse;
use paragodel_frames::census::Census;
use paragodel_frames::correspond::{Scope, Survey};
use paragodel_frames::property::Property;
use paragodel_frames::small::SmallFrame;
use paragodel_logic::{Assumptions, Budget, Formula, Logic, Question, Resolved, System};

use crate::validity::refutation;

fn agents(names: &[&str]) -> Vec<Box<str>> {
    names.iter().map(|&name| name.into()).collect()
}

fn property(name: &str) -> Property {
    Property::read(name, &agents(&[""])).unwrap()
}

fn logic(system: System) -> Logic {
    let mut logic = Logic::default();
    logic.system = system;
    logic
}

fn frames(census: &Census, worlds: usize) -> Vec<SmallFrame> {
    let listing = census.listing(worlds);
    let mut frames = Vec::new();
    for part in 0..listing.parts {
        let keep = |frame: &SmallFrame| {
            frames.push(*frame);
            Ok::<(), ()>(())
        };
        listing.part(part, keep).unwrap();
    }
    frames
}

fn survey(
    formula: &Formula,
    logic: &Logic,
    agents: &[Box<str>],
    worlds: usize,
    degrees: u8,
) -> Survey {
    let scope = Scope {
        census: &Census::new(logic, agents.len(), degrees),
        agents,
        required: Property::default(),
        given: &[],
        worlds,
        threads: 2,
        done: &AtomicU64::new(0),
    };
    Survey::new(formula, logic, &scope, &Settings::default()).unwrap()
}

#[test]
fn the_listing_has_as_many_frames_as_burnsides_lemma_counts() {
    // With one agent in K, these are the numbers of binary relations on unlabelled points.
    for (system, agents, degrees, counts) in [
        (System::K, 2, 2, &[4, 136, 44224][..]),
        (System::Kbig, 3, 2, &[8, 2080]),
        (System::K, 1, 2, &[2, 10, 104, 3044]),
        (System::Kbig, 1, 3, &[3, 45, 3411]),
        (System::Kg2pm, 1, 2, &[4, 136]),
        (System::Kg2pm, 1, 3, &[9, 3321]),
    ] {
        let census = Census::new(&logic(system), agents, degrees);
        for (worlds, &count) in (1..).zip(counts) {
            assert_eq!(
                frames(&census, worlds)
                    .into_iter()
                    .collect::<BTreeSet<_>>()
                    .len(),
                count
            );
            assert_eq!(census.count(worlds), count as f64);
        }
    }
}

#[test]
fn properties_pick_out_the_known_numbers_of_relations() {
    let all = frames(&Census::new(&logic(System::K), 1, 2), 4);
    let count = |name: &str| {
        let property = property(name);
        all.iter()
            .filter(|frame| Property::of(frame).includes(property))
            .count()
    };
    // Digraphs, graphs with loops, transitive relations, preorders and partitions on four points.
    let names = [
        "reflexive",
        "symmetric",
        "transitive",
        "reflexive & transitive",
        "reflexive, Euclidean",
    ];
    assert_eq!(names.map(count), [218, 90, 242, 33, 5]);
    assert_eq!(count("serial & symmetric & transitive"), 5);
}

#[test]
fn names_of_properties_read_back() {
    for agents in [agents(&[""]), agents(&["a"]), agents(&["", "2", "ann"])] {
        let named = Property::named(&Logic::default(), agents.len());
        for both in named.iter().flat_map(|a| named.iter().map(|&b| a.and(b))) {
            assert_eq!(Property::read(&both.name(&agents), &agents), Ok(both));
        }
        for bad in ["dense", "", "k", "bob:serial", "a:b:serial"] {
            assert!(Property::read(bad, &agents).is_err(), "{bad}");
        }
    }
    assert_eq!(property("crisp=minus"), property("crisp R⁻"));
    assert_eq!(property("serial-plus, R+ = R-"), property("serial+ & mono"));
    assert_eq!(property("S4+"), property("reflexive+ & transitive+"));
}

/// The judge says which frames meet the conditions, and each formula is decided on each frame.
#[test]
fn conditions_and_given_formulas_keep_just_their_frames() {
    let mut rng = Rng::with_seed(10);
    let names = vec!["a", "b"];
    let agents = agents(&names);
    let vocabulary = Vocabulary {
        agents: names,
        ..Vocabulary::default()
    };
    let mut split = 0;
    for _ in 0..30 {
        let logic = random::logic(&mut rng);
        let has_one_relation = logic.is_mono() || logic.system == System::Kbig;
        let (worlds, degrees) = if has_one_relation { (2, 2) } else { (1, 3) };
        let lists = ["k", "serial", "a:reflexive+", "b:k45", "symmetric+", "a:s5"];
        let frames_asked = random::pick(&mut rng, &lists).parse().unwrap();
        let assumptions = Assumptions {
            frames: frames_asked,
            ..Assumptions::default()
        };
        let [formula, given] = [0; 2].map(|_| {
            let prefixes = ["", "[a]", "<b>", "[b][a]", "<a>[b]"];
            let [x, y] = [0; 2].map(|_| random::pick(&mut rng, &prefixes));
            let body = vocabulary.formula(&mut rng, 2, &logic);
            format!("{x}({body}) -> {y}({body})")
                .parse::<Formula>()
                .unwrap()
        });
        let both: Formula = "[a]p & [b]p".parse().unwrap();
        let judge = Resolved::new(Question::Prove, &logic, &assumptions, &both).unwrap();
        let census = Census::new(&logic, agents.len(), degrees);
        let mut counts = [0; 2];
        for frame in (1..=worlds).flat_map(|size| frames(&census, size)) {
            let model = frame.model(&agents);
            let fits = judge
                .admit_frame(&model, &Budget::default())
                .unwrap()
                .is_ok();
            if fits && refutation(&model, &given, &logic).is_none() {
                counts[usize::from(refutation(&model, &formula, &logic).is_none())] += 1;
            }
        }
        let scope = Scope {
            census: &census,
            agents: &agents,
            required: Property::required(&assumptions.frames, &logic, &agents),
            given: std::slice::from_ref(&given),
            worlds,
            threads: 1,
            done: &AtomicU64::new(0),
        };
        let survey = Survey::new(&formula, &logic, &scope, &Settings::default()).unwrap();
        let found = [false, true].map(|valid| survey.frames(valid).count);
        assert_eq!(
            found,
            counts,
            "{formula} given {given}, {logic}{}",
            assumptions.flags()
        );
        split += usize::from(!counts.contains(&0));
    }
    assert!(split >= 10, "{split}");
}

#[test]
fn the_cache_changes_no_verdict() {
    let mut rng = Rng::with_seed(6);
    for round in 0..40 {
        let logic = random::logic(&mut rng);
        let (worlds, degrees) = match logic.system {
            System::K | System::Kg2 => (3, 2),
            _ if logic.mono || logic.system == System::Kbig => (2, 4),
            _ => [(2, 2), (1, 5)][round % 2],
        };
        let [a, b] =
            [0; 2].map(|_| random::pick(&mut rng, &["", "[]", "<>", "[][]", "<>[]", "~~<>"]));
        let body = random::formula(&mut rng, 1 + round as u32 % 4, &logic);
        let formula: Formula = format!("{a}({body}) -> {b}({body})").parse().unwrap();
        let agents = agents(&[""]);
        let census = Census::new(&logic, 1, degrees);
        let valid =
            |frame: &SmallFrame| refutation(&frame.model(&agents), &formula, &logic).is_none();
        let count = (1..=worlds)
            .flat_map(|size| frames(&census, size))
            .filter(valid)
            .count();
        assert_eq!(
            survey(&formula, &logic, &agents, worlds, degrees)
                .frames(true)
                .count,
            count as u64,
            "{formula}"
        );
    }
}

#[test]
fn the_classical_axioms_find_their_properties() {
    for (formula, expected) in [
        ("[]p -> p", "reflexive"),
        ("[]p -> <>p", "serial"),
        ("p -> []<>p", "symmetric"),
        ("[]p -> [][]p", "transitive"),
        ("<>p -> []<>p", "euclidean"),
        ("[]p -> p & [][]p", "reflexive & transitive"),
        ("[a]p -> p", "a:reflexive"),
        ("[a]p | [b]p -> p", "reflexive"),
        ("([a]p -> p) & ([]q -> <>q)", ":serial & a:reflexive"),
        ("[a]p -> p & [a][a]p", "a:reflexive & transitive"),
    ] {
        let logic = logic(System::K);
        let formula: Formula = parse(formula).unwrap();
        let agents: Vec<Box<str>> = formula.agents().map(|(_, name)| name.into()).collect();
        let worlds = if agents.len() == 1 { 3 } else { 2 };
        let closest = survey(&formula, &logic, &agents, worlds, 2).closest(&logic, agents.len());
        let found: Vec<_> = closest
            .iter()
            .map(|c| (c.property.name(&agents), c.differences().count))
            .collect();
        assert_eq!(found, [(expected.to_owned(), 0)]);
    }
}

#[test]
fn a_near_miss_comes_with_the_simplest_frame_that_tells_them_apart() {
    let survey = survey(
        &"[]([]p -> p)".parse().unwrap(),
        &logic(System::K),
        &agents(&[""]),
        3,
        2,
    );
    let comparison = survey.compare(property("reflexive"));
    assert_eq!(comparison.invalid_with.count, 0);
    assert_eq!(
        comparison.differences().simplest,
        Some(SmallFrame::empty(1, 1, 1))
    );
}
