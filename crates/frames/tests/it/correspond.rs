//! The listing of frames, their properties, and the survey with its cache.

use std::collections::BTreeSet;
use std::sync::atomic::AtomicU64;

use paragodel_engine::Settings;
use paragodel_frames::census::Census;
use paragodel_frames::correspond::{Scope, Survey};
use paragodel_frames::property::Property;
use paragodel_frames::small::SmallFrame;
use paragodel_frames::validity::refute;
use paragodel_logic::random::{self, Rng};
use paragodel_logic::{Formula, Logic, System};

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

fn survey(formula: &Formula, logic: &Logic, worlds: usize, degrees: u8) -> Survey {
    let scope = Scope {
        census: &Census::new(logic, degrees),
        worlds,
        threads: 2,
        done: &AtomicU64::new(0),
    };
    Survey::new(formula, logic, &scope, &Settings::default()).unwrap()
}

#[test]
fn the_listing_has_as_many_frames_as_burnsides_lemma_counts() {
    // The first row is the number of binary relations on unlabelled points.
    for (system, degrees, counts) in [
        (System::K, 2, &[2, 10, 104, 3044][..]),
        (System::Kbig, 3, &[3, 45, 3411]),
        (System::Kg2pm, 2, &[4, 136, 44224]),
        (System::Kg2pm, 3, &[9, 3321]),
    ] {
        let census = Census::new(&logic(system), degrees);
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
    let all = frames(&Census::new(&logic(System::K), 2), 4);
    let count = |name: &str| {
        let property: Property = name.parse().unwrap();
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
    for property in Property::named(&Logic::default()) {
        assert_eq!(property.to_string().parse(), Ok(property));
    }
    assert_eq!("crisp=minus".parse::<Property>(), "crisp R⁻".parse());
    assert!("dense".parse::<Property>().is_err() && "".parse::<Property>().is_err());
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
        let census = Census::new(&logic, degrees);
        let valid = |frame: &SmallFrame| {
            refute(&frame.model(), &formula, &logic, &Settings::default())
                .unwrap()
                .is_none()
        };
        let count = (1..=worlds)
            .flat_map(|size| frames(&census, size))
            .filter(valid)
            .count();
        assert_eq!(
            survey(&formula, &logic, worlds, degrees).frames(true).count,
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
    ] {
        let logic = logic(System::K);
        let closest = survey(&formula.parse().unwrap(), &logic, 3, 2).closest(&logic);
        let found: Vec<_> = closest
            .iter()
            .map(|c| (c.property.to_string(), c.differences().count))
            .collect();
        assert_eq!(found, [(expected.to_owned(), 0)]);
    }
}

#[test]
fn a_near_miss_comes_with_the_simplest_frame_that_tells_them_apart() {
    let survey = survey(&"[]([]p -> p)".parse().unwrap(), &logic(System::K), 3, 2);
    let comparison = survey.compare("reflexive".parse().unwrap());
    assert_eq!(comparison.invalid_with.count, 0);
    assert_eq!(
        comparison.differences().simplest,
        Some(SmallFrame::empty(1, 1))
    );
}
