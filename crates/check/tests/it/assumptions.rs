//! The rules for frame conditions, premises, constants and counting, in the notation of `rules`.

use crate::rules::{CRISP, FUZZY, K, accepts};

/// Whether the last step is accepted, with these lines in the header.
fn accepts_under(logic: &str, header: &str, formula: &str, steps: &str) -> bool {
    accepts("prove", &format!("{logic}\n{header}"), formula, steps)
}

#[test]
fn a_law_needs_its_own_property() {
    let t = "[inf plus [p]]";
    let laws = [
        ("reflexive", format!("[{t} <= [p]]")),
        ("serial", "[[one] <= [sup plus [one]]]".to_owned()),
        ("symmetric", format!("[[sup plus {t}] <= [p]]")),
        ("transitive", format!("[{t} <= [inf plus {t}]]")),
        ("euclidean", format!("[[sup plus {t}] <= {t}]")),
    ];
    for (property, _) in &laws {
        for (owner, law) in &laws {
            let steps = format!("laws {t}; clause {law}");
            let is_accepted = accepts_under(CRISP, &format!("frames {property}"), "[]p", &steps);
            assert_eq!(is_accepted, property == owner, "{property}: {steps}");
        }
    }
}

#[test]
fn laws_are_of_one_relation_and_of_terms_that_a_modality_makes() {
    for (frames, term, expected) in [
        ("reflexive+", "[inf plus [imp [edge] [p]]]", true),
        ("reflexive+", "[inf minus [imp [edge] [p]]]", false),
        ("reflexive", "[inf plus [max [edge] [p]]]", false),
        ("reflexive", "[min [p] [p]]", false),
        ("ann:reflexive", "[inf plus:ann [p]]", true),
        ("ann:reflexive", "[inf plus [p]]", false),
    ] {
        let header = format!("frames {frames}");
        let is_accepted = accepts_under(FUZZY, &header, "[]p & [ann]p", &format!("laws {term}"));
        assert_eq!(is_accepted, expected, "{frames}: {term}");
    }
}

#[test]
fn a_global_premise_holds_everywhere_and_a_local_one_at_the_goal() {
    for (header, steps, expected) in [
        ("global p", "global truth [p]; clause [[one] <= [p]]", true),
        ("global p", "global truth [q]", false),
        ("global p", "assume truth [p]", false),
        ("assume p", "global truth [p]", false),
        ("assume p", "assume truth [p]; clause [[one] <= [p]]", false),
        ("assume q", "assume truth [q]; goal truth [q]", true),
        ("assume q", "goal truth [q]", false),
        (
            "global p",
            "global truth [p]; clause [[falsity p] <= [zero]]",
            false,
        ),
    ] {
        assert_eq!(
            accepts_under(FUZZY, header, "q", steps),
            expected,
            "{header}: {steps}"
        );
    }
}

#[test]
fn duality_needs_a_question_that_is_its_own_dual() {
    let steps = "goal truth [one]; duality";
    for (logic, header, expected) in [
        (CRISP, "frames s4\nglobal []p", true),
        (CRISP, "frames reflexive+\nglobal []p", false),
        (FUZZY, "global []p", false),
        (FUZZY, "assume []p", false),
        (FUZZY, "global 3/10 -> p", true),
        (FUZZY, "global (3/10, 3/10) -> p", false),
    ] {
        assert_eq!(
            accepts_under(logic, header, "1", steps),
            expected,
            "{header}"
        );
    }
}

#[test]
fn constants_are_those_of_the_question_and_in_their_order() {
    for (steps, expected) in [
        ("cycle [[degree 7/10] <= [p]] [[p] <= [degree 3/10]]", true),
        ("cycle [[degree 3/10] <= [p]] [[p] <= [degree 7/10]]", false),
        ("cycle [[degree 3/10] <= [p]] [[p] <= [degree 3/10]]", false),
        ("term 0 degree 1/2", false),
    ] {
        assert_eq!(
            accepts("prove", FUZZY, "3/10 -> p", steps),
            expected,
            "{steps}"
        );
    }
}

#[test]
fn pigeonhole() {
    let [p, q, r] = ["p", "q", "r"].map(|name| format!("[[zero] < [{name}]]"));
    let either = "[[zero] < [max [q] [r]]]";
    let both = "[[zero] < [min [p] [q]]]";
    let rows = format!("row {either}; row -{both}");
    for (step, expected) in [
        (
            format!("{p} {q} -{both} pigeon {p} pigeon {q} hole {p} {q}"),
            true,
        ),
        (
            format!("{p} -{both} pigeon {p} pigeon {q} hole {p} {q}"),
            false,
        ),
        (format!("{p} {q} pigeon {p} pigeon {q} hole {p} {q}"), false),
        (
            format!("{p} {q} pigeon {p} pigeon {q} hole {p} hole {q}"),
            false,
        ),
        (format!("{p} pigeon {p} pigeon {p} hole {p} {p}"), false),
        (format!("{p} {q} pigeon {p} pigeon {q} hole {p}"), false),
        (
            format!("{p} {either} -{both} pigeon {p} pigeon {q} {r} hole {p} {q} {r}"),
            false,
        ),
    ] {
        let steps = format!("{rows}; pigeonhole {step}");
        assert_eq!(accepts("prove", K, "p & q & r", &steps), expected, "{step}");
    }
}
