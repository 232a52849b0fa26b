//! A table for each rule. In a case, steps are separated by `;`, and `[…]` stands for the number of
//! a term or atom written out in it, which is declared for the step: `[p]`, `[min [p] [q]]`,
//! `[[p] < [one]]`.

use paragodel_check::{CheckError, check};
use paragodel_logic::Budget;

pub const FUZZY: &str = "kg2pm crisp none mono no support both branching finite";
pub const CRISP: &str = "kg2pm crisp both mono no support both branching finite";
const ANY: &str = "kg2pm crisp none mono no support both branching any";
pub const K: &str = "k crisp none mono no support both branching finite";

/// The lines of the steps, with every declaration that they need.
fn expand(steps: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let mut terms = Vec::new();
    let mut atoms = Vec::new();
    for step in steps.split(';') {
        let mut step = step.trim().to_owned();
        while let Some(close) = step.find(']') {
            let open = step[..close].rfind('[').unwrap();
            let inner = &step[open + 1..close];
            let text = if inner.len() == 1 {
                format!("truth {inner}")
            } else {
                inner.to_owned()
            };
            let (known, kind, first) = if text.contains('<') {
                (&mut atoms, "atom", 1)
            } else {
                (&mut terms, "term", 0)
            };
            if !known.contains(&text) {
                lines.push(format!("{kind} {} {text}", first + known.len()));
                known.push(text.clone());
            }
            let number = first + known.iter().position(|known| *known == text).unwrap();
            step.replace_range(open..=close, &number.to_string());
        }
        lines.push(step);
    }
    lines
}

/// Whether the last step is accepted. All before it must be.
pub fn accepts(question: &str, logic: &str, formula: &str, steps: &str) -> bool {
    let verdict = if question == "prove" {
        "valid"
    } else {
        "unsatisfiable"
    };
    let lines = expand(steps);
    let text = format!(
        "paragodel certificate 2\nquestion {question}\nlogic {logic}\nformula\n{formula}\nverdict {verdict}\n{}\n",
        lines.join("\n")
    );
    let last = text.lines().count();
    match check(text.as_bytes(), &Budget::default()) {
        Ok(_) => true,
        Err(CheckError::Rejected { line, .. }) if line == last => false,
        Err(CheckError::Rejected { line, .. }) if line == last + 1 => true,
        Err(error) => panic!("{steps}: {error}"),
    }
}

fn table_in(logic: &str, accepted: &[&str], rejected: &[&str]) {
    for (cases, expected) in [(accepted, true), (rejected, false)] {
        for steps in cases {
            assert_eq!(
                accepts("prove", logic, "p & q & r & s", steps),
                expected,
                "{steps}"
            );
        }
    }
}

fn table(accepted: &[&str], rejected: &[&str]) {
    table_in(FUZZY, accepted, rejected);
}

#[test]
fn term() {
    table(
        &[
            "term 0 falsity p",
            "term 0 edge; term 1 above 0; term 2 frozen 1",
            "term 0 one; term 1 inf minus 0",
        ],
        &[
            "term 1 one",
            "term 0 truth absent",
            "term 0 min",
            "term 0 min 0",
            "term 0 one; term 1 imp 0",
            "term 0 one; term 1 inf 0",
            "term 0 edge; term 1 frozen 0; term 2 inf plus 1",
            "term 0 edge; term 1 frozen 0; term 2 min 0 1",
        ],
    );
}

#[test]
fn atom() {
    table(
        &["atom 1 [p] <= [q]"],
        &[
            "atom 2 [p] <= [q]",
            "atom 1 [p] = [q]",
            "atom 1 [p] < 7",
            "atom 1 [p] < [q] [q]",
        ],
    );
}

#[test]
fn congruence() {
    let swap = "flattening [min [p] [q]] [min [q] [p]]";
    table(
        &[&format!(
            "{swap}; congruence [inf plus [min [p] [q]]] [inf plus [min [q] [p]]]"
        )],
        &[
            "congruence [inf plus [min [p] [q]]] [inf plus [min [q] [p]]]",
            &format!("{swap}; congruence [inf plus [min [p] [q]]] [inf minus [min [q] [p]]]"),
            &format!("{swap}; congruence [frozen [min [p] [q]]] [frozen [min [q] [p]]]"),
            "congruence [p] [q]",
            "congruence [min [p] [q]] [min [p] [q] [r]]",
        ],
    );
}

#[test]
fn flattening() {
    table(
        &[
            "flattening [max [p] [max [q] [p]]] [max [q] [p]]",
            "flattening [min [p] [p]] [p]",
        ],
        &[
            "flattening [max [p] [min [q] [r]]] [max [p] [q] [r]]",
            "flattening [min [p] [q]] [min [p] [q] [r]]",
            "flattening [min [p] [q] [r]] [min [p] [q]]",
            "flattening [min [p] [q]] [max [p] [q]]",
            "flattening [imp [p] [p]] [p]",
        ],
    );
}

#[test]
fn distribution() {
    table(
        &[
            "distribution [min [inf plus [p]] [inf plus [q]]] [inf plus [min [p] [q]]]",
            "distribution [max [sup minus [p]] [sup minus [q]]] [sup minus [max [p] [q]]]",
            "distribution [min [imp [r] [p]] [imp [r] [q]]] [imp [r] [min [p] [q]]]",
            "distribution [max [imp [p] [r]] [imp [q] [r]]] [imp [min [p] [q]] [r]]",
            "distribution [max [coimp [p] [r]] [coimp [q] [r]]] [coimp [max [p] [q]] [r]]",
            "distribution [min [coimp [r] [p]] [coimp [r] [q]]] [coimp [r] [max [p] [q]]]",
        ],
        &[
            "distribution [max [inf plus [p]] [inf plus [q]]] [inf plus [max [p] [q]]]",
            "distribution [min [sup plus [p]] [sup plus [q]]] [sup plus [min [p] [q]]]",
            "distribution [min [inf plus [p]] [inf minus [q]]] [inf plus [min [p] [q]]]",
            "distribution [min [imp [r] [p]] [imp [s] [q]]] [imp [r] [min [p] [q]]]",
            "distribution [max [imp [p] [r]] [imp [q] [r]]] [imp [max [p] [q]] [r]]",
            "distribution [min [inf plus [p]] [inf plus [q]]] [inf plus [min [p] [q] [r]]]",
        ],
    );
}

#[test]
fn negation() {
    table(
        &["negation [imp [sup plus [p]] [zero]] [inf plus [imp [p] [zero]]]"],
        &[
            "negation [imp [sup plus [p]] [zero]] [inf minus [imp [p] [zero]]]",
            "negation [imp [inf plus [p]] [zero]] [sup plus [imp [p] [zero]]]",
            "negation [imp [sup plus [p]] [q]] [inf plus [imp [p] [q]]]",
            "negation [imp [sup plus [p]] [zero]] [inf plus [imp [q] [zero]]]",
        ],
    );
}

#[test]
fn constant() {
    table(
        &[
            "constant [inf plus [one]] [one]",
            "constant [sup minus [zero]] [zero]",
        ],
        &[
            "constant [sup plus [one]] [one]",
            "constant [inf plus [zero]] [zero]",
            "constant [inf plus [one]] [zero]",
        ],
    );
}

#[test]
fn table_of_values() {
    let not_p = "[imp [p] [zero]]";
    let twice = "[imp [imp [p] [zero]] [zero]]";
    let double_negation = format!("table {twice} [p] {twice} {not_p}");
    table_in(K, &[&double_negation], &[]);
    table(
        &[
            "table [min [p] [imp [p] [q]]] [min [p] [q]] [min [p] [imp [p] [q]]] [imp [p] [q]] [min [p] [q]]",
            "table [imp [edge] [zero]] [zero] [imp [edge] [zero]]",
        ],
        &[
            &double_negation,
            "table [imp [edge] [p]] [p] [imp [edge] [p]]",
            "table [imp [p] [p]] [one]",
            "table [inf plus [p]] [p] [inf plus [p]]",
            // These differ only where 0 < r < q < p < 1.
            "table [max [imp [p] [q]] [max [imp [q] [r]] [max [p] [imp [r] [zero]]]]] [one] \
             [max [imp [p] [q]] [max [imp [q] [r]] [max [p] [imp [r] [zero]]]]] [imp [p] [q]] \
             [max [imp [q] [r]] [max [p] [imp [r] [zero]]]] [imp [q] [r]] [max [p] [imp [r] [zero]]] [imp [r] [zero]]",
            "table [min [p] [q]] [min [q] [p]] [min [p] [q]] [min [q] [p]] [min [r] [s]]",
        ],
    );
}

#[test]
fn antisymmetry() {
    let up = "row -[[p] <= [min [p] [p]]]";
    let down = "row [[p] < [min [p] [p]]]";
    let equal = "antisymmetry [p] [min [p] [p]]";
    table(
        &[&format!("{up}; {down}; {equal}")],
        &[&format!("{up}; {equal}"), &format!("{down}; {equal}")],
    );
}

/// Cases in which `rule` unfolds `claim`, and the clause `¬claim ∨ consequence` is then asked for.
fn consequences(logic: &str, rule: &str, accepted: &[(&str, &str)], rejected: &[(&str, &str)]) {
    for (cases, expected) in [(accepted, true), (rejected, false)] {
        for (claim, consequence) in cases {
            let denial = claim
                .strip_prefix('-')
                .map_or(format!("-{claim}"), str::to_owned);
            let steps = format!("{rule} {claim}; clause {denial} {consequence}");
            assert_eq!(
                accepts("prove", logic, "p & q & r", &steps),
                expected,
                "{steps}"
            );
        }
    }
}

#[test]
fn row() {
    consequences(
        FUZZY,
        "row",
        &[
            ("[[r] < [min [p] [q]]]", "[[r] < [q]]"),
            ("-[[r] <= [min [p] [q]]]", "[[p] < [r]] [[q] < [r]]"),
            ("[[r] <= [max [p] [q]]]", "[[r] <= [p]] [[r] <= [q]]"),
            ("[[r] < [imp [p] [q]]]", "[[p] <= [q]] [[r] < [q]]"),
            ("[[r] < [imp [p] [q]]]", "[[r] < [one]]"),
            ("-[[r] <= [imp [p] [q]]]", "[[q] < [p]]"),
            ("[[one] <= [imp [p] [q]]]", "[[p] <= [q]]"),
            ("[[zero] < [imp [p] [q]]]", "[[p] <= [zero]] [[zero] < [q]]"),
            ("[[r] < [coimp [p] [q]]]", "[[q] < [p]]"),
            ("-[[r] <= [coimp [p] [q]]]", "[[p] <= [q]] [[p] < [r]]"),
            ("[[one] <= [coimp [p] [q]]]", "[[q] < [one]]"),
            ("[[r] < [inf plus [p]]]", "[[r] < [one]]"),
            ("-[[r] <= [sup plus [p]]]", "[[zero] < [r]]"),
        ],
        &[
            ("[[r] <= [min [p] [q]]]", "[[r] < [q]]"),
            ("[[r] <= [max [p] [q]]]", "[[r] <= [p]]"),
            ("-[[r] < [imp [p] [q]]]", "[[q] < [p]]"),
            ("[[r] <= [imp [p] [q]]]", "[[p] <= [q]]"),
            ("[[r] <= [coimp [p] [q]]]", "[[q] < [p]]"),
            ("[[zero] < [imp [p] [q]]]", "[[p] <= [q]]"),
            ("[[r] <= [inf plus [p]]]", "[[r] < [one]]"),
        ],
    );
    table(
        &[],
        &[
            "row [[r] < [p]]",
            "row -[[r] < [inf plus [p]]]",
            "row [[r] < [frozen [p]]]",
        ],
    );
}

#[test]
fn two_valued() {
    let accepted = [
        ("-[[one] <= [p]]", "[[p] <= [zero]]"),
        ("[[edge] <= [p]]", "[[zero] < [p]]"),
    ];
    consequences(
        K,
        "two-valued",
        &accepted,
        &[("-[[frozen [edge]] < [p]]", "[[p] <= [zero]]")],
    );
    table(
        &["two-valued [[r] < [inf plus [imp [p] [zero]]]]"],
        &[
            "two-valued [[r] < [p]]",
            "two-valued [[r] < [imp [one] [p]]]",
        ],
    );
}

#[test]
fn detachment() {
    consequences(
        FUZZY,
        "detachment",
        &[
            ("[[r] < [imp [p] [q]]]", "-[[r] < [p]] [[r] < [q]]"),
            ("[[r] <= [imp [p] [q]]]", "[[r] <= [p]] [[p] <= [q]]"),
            ("-[[r] < [coimp [p] [q]]]", "[[r] < [q]] [[p] <= [r]]"),
        ],
        &[
            ("[[r] <= [imp [p] [q]]]", "-[[r] <= [p]] [[r] < [q]]"),
            ("[[r] <= [imp [p] [q]]]", "-[[r] <= [q]] [[r] <= [p]]"),
        ],
    );
    table(
        &[],
        &[
            "detachment -[[r] < [imp [p] [q]]]",
            "detachment [[r] < [coimp [p] [q]]]",
            "detachment [[r] < [min [p] [q]]]",
        ],
    );
}

#[test]
fn clause_and_forget() {
    let cycle = "cycle [[p] < [q]] [[q] < [p]]";
    let clause = "clause [[p] <= [q]] [[q] <= [p]]";
    table(
        &[
            "clause [[p] < [q]] [[q] <= [p]]",
            "clause [[zero] < [edge]]",
            &format!("{cycle}; {clause}"),
            &format!("{cycle}; forget 1"),
        ],
        &[
            "clause",
            "clause [[p] < [q]] [[q] < [p]]",
            "clause [[edge] < [one]]",
            clause,
            &format!("{cycle}; forget 1; {clause}"),
            "forget 0",
            "forget 1",
            "clause 1",
        ],
    );
}

#[test]
fn cycle() {
    table(
        &[
            "cycle [[p] <= [q]] [[q] <= [r]] -[[p] <= [r]]",
            "cycle [[p] < [q]] [[q] <= [zero]]",
            "cycle [[one] <= [p]] [[p] < [q]]",
            "cycle [[one] <= [p]] [[p] <= [zero]]",
            "cycle [[edge] <= [p]] [[p] <= [zero]]",
        ],
        &[
            "cycle",
            "cycle [[p] <= [q]] [[q] <= [p]]",
            "cycle [[p] < [q]] [[q] < [r]]",
            "cycle [[p] <= [q]] [[q] <= [zero]]",
            "cycle [[zero] < [p]] [[p] < [one]]",
            "cycle [[p] < [q]] [[r] < [p]]",
        ],
    );
}

#[test]
fn witness() {
    let some = "-[[r] < [inf plus [p]]]";
    let every = "-[[q] <= [sup plus [p]]]";
    let below = "-[[r] <= [inf plus [p]]]";
    let above = "[[q] <= [inf plus [p]]]";
    let chain = "cycle [[p] < [frozen [r]]] [[frozen [r]] <= [frozen [q]]] [[frozen [q]] <= [p]]";
    let ordered = format!("{chain}; witness {below} {above} / [[frozen [r]] <= [frozen [q]]]");
    let two_calls = format!("witness {some} [[r] < [sup plus [p]]] /");
    let at_zero = "witness [[r] <= [sup plus [zero]]] / [[zero] < [frozen [r]]]";
    table(
        &[
            "witness -[[q] <= [inf plus [p]]] [[q] <= [inf plus [p]]] /",
            "witness [[q] <= [sup plus [p]]] -[[q] <= [sup plus [p]]] /",
            &format!("{ordered}; clause [[r] <= [inf plus [p]]] -{above} [[q] < [r]]"),
            &format!("{at_zero}; clause -[[r] <= [sup plus [zero]]] [[r] <= [zero]]"),
        ],
        &[
            "witness /",
            &format!("witness {below} {above} /"),
            &format!("{ordered}; clause [[r] <= [inf plus [p]]] -{above}"),
            &format!("{at_zero}; clause -[[r] <= [sup plus [zero]]]"),
            "witness -[[q] <= [inf plus [p]]] [[q] <= [inf minus [p]]] /",
            &format!("witness {above} {every} /"),
            &two_calls,
            "witness -[[q] <= [inf plus [p]]] / [[p] < [p]]",
            "witness -[[q] <= [p]] [[q] <= [p]] /",
        ],
    );
}

#[test]
fn witness_on_all_frames() {
    // An infimum of degrees above 0 is above 0 only if it is reached.
    let positive = "[max [p] [imp [p] [zero]]]";
    let rows = format!("row -[[zero] < {positive}] -[[zero] < [imp [p] [zero]]]");
    let reached = format!("{rows}; witness -[[zero] < [inf plus {positive}]] /");
    table_in(FUZZY, &[&reached], &[]);

    let some = "-[[r] < [inf plus [p]]]";
    let every = "[[q] <= [inf plus [p]]]";
    let fact = "[[above [r]] <= [frozen [q]]]";
    let step = format!(
        "cycle [[p] < [above [r]]] {fact} [[frozen [q]] <= [p]]; witness {some} {every} / {fact}"
    );
    let clause =
        |premises: &str| format!("{step}; clause [[r] < [inf plus [p]]] -{every} {premises}");
    table_in(
        ANY,
        &[&clause("-[[r] < [q]] -[[r] < [one]]")],
        &[
            &reached,
            &clause("-[[r] <= [q]] -[[r] < [one]]"),
            &clause("-[[r] < [one]]"),
        ],
    );
}

#[test]
fn goal_duality_and_end() {
    let truth = "table [imp [p] [p]] [one] [imp [p] [p]]; goal truth [one]";
    let falsity = "table [coimp [falsity p] [falsity p]] [zero] [coimp [falsity p] [falsity p]]; goal falsity [zero]";
    let boxed = "table [imp [p] [p]] [one] [imp [p] [p]]; congruence [inf plus [imp [p] [p]]] [inf plus [one]]; \
                 constant [inf plus [one]] [one]; goal truth [one]";
    let only_plus = "kg2pm crisp plus mono no support both branching finite";
    for (question, logic, formula, steps, expected) in [
        (
            "prove",
            FUZZY,
            "p -> p",
            format!("{truth}; {falsity}; end"),
            true,
        ),
        (
            "prove",
            FUZZY,
            "p -> p",
            format!("{truth}; duality; end"),
            true,
        ),
        ("prove", K, "p -> p", format!("{truth}; end"), true),
        (
            "prove",
            CRISP,
            "[](p -> p)",
            format!("{boxed}; duality; end"),
            true,
        ),
        (
            "sat",
            FUZZY,
            "0",
            "goal truth [zero] falsity [one]; end".into(),
            true,
        ),
        ("prove", FUZZY, "p -> p", format!("{truth}; end"), false),
        (
            "prove",
            FUZZY,
            "p -> p",
            format!("{falsity}; duality"),
            false,
        ),
        (
            "prove",
            only_plus,
            "[](p -> p)",
            format!("{boxed}; duality"),
            false,
        ),
        ("prove", FUZZY, "[](p -> p)", boxed.into(), false),
        ("prove", FUZZY, "p | p", truth.into(), false),
        ("prove", FUZZY, "p", "goal truth [p]".into(), false),
        ("prove", FUZZY, "1 | !1", "goal".into(), false),
        ("sat", FUZZY, "p -> p", truth.into(), false),
        ("sat", K, "0", "goal falsity [one]".into(), false),
        ("sat", FUZZY, "0", "end".into(), false),
    ] {
        assert_eq!(
            accepts(question, logic, formula, &steps),
            expected,
            "{question} {logic} {formula}: {steps}"
        );
    }
}
