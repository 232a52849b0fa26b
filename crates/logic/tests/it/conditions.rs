//! Lists of frame conditions.

use paragodel_formats::read;
use paragodel_logic::conditions::Conditions;
use paragodel_logic::{Logic, Relation};

fn conditions(text: &str) -> Conditions {
    read::conditions(text).unwrap()
}

#[test]
fn a_list_prints_in_one_form_that_reads_back() {
    for (text, printed) in [
        ("transitive & Reflexive", "reflexive,transitive"),
        ("s4+", "reflexive+,transitive+"),
        ("b", "reflexive,symmetric"),
        ("kb", "symmetric"),
        ("ann: KD45", "ann:serial,transitive,euclidean"),
        ("01:t-", "1:reflexive-"),
        (":d,serial", ":serial"),
    ] {
        assert_eq!(conditions(text).lists().collect::<Vec<_>>(), [printed]);
        assert_eq!(printed.parse(), Ok(conditions(text)));
    }
    assert!(conditions("k").is_empty());
}

#[test]
fn a_bad_list_gets_its_cause() {
    for (text, says) in [
        ("reflexiv", "did you mean `reflexive`"),
        ("irreflexive", "the properties are"),
        ("a:t,b:t", "one `:`"),
        ("a b:t", "no agent"),
        ("t,", "missing"),
    ] {
        let error = read::conditions(text).unwrap_err();
        assert!(error.contains(says), "{text}: {error}");
    }
}

#[test]
fn a_relation_has_the_properties_asked_of_it_and_those_that_follow() {
    let mut all = conditions("euclidean");
    all.extend(conditions("a:reflexive+").iter().cloned());
    let of = |logic: &Logic, agent, relation| {
        let properties = all.properties(logic, agent, relation).iter();
        properties
            .map(|one| one.word())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let equivalence = "reflexive symmetric transitive euclidean";
    let mut logic = Logic::default();
    assert_eq!(of(&logic, "a", Relation::Plus), equivalence);
    assert_eq!(of(&logic, "a", Relation::Minus), "euclidean");
    assert_eq!(of(&logic, "", Relation::Plus), "euclidean");
    logic.mono = true;
    assert_eq!(of(&logic, "a", Relation::Minus), equivalence);
}
