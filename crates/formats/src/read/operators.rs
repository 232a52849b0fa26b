//! The operators that other modal logics write as letters or words, and what to write for each.
//!
//! None is read. `K_a` and `B_a` would both become `[a]`, and `P` is a permission in one book and
//! the past in another, so only the user can say what is meant.

/// The spellings of an operator, with spaces between them, and its advice. A word of
/// four letters or more may have capitals. In the advice `{a}` is the operator's agent, and `{A}`
/// is its operand.
const OPERATORS: &[(&str, &str)] = &[
    (
        "K know knows known",
        "for knowledge write `[{a}]{A}`, usually with `--frames s5`",
    ),
    (
        "Kw",
        "for knowing whether write `[{a}]{A} | [{a}]~{A}`, usually with `--frames s5`",
    ),
    (
        "B Bel bel believe believes believed thinks",
        "for belief write `[{a}]{A}`, usually with `--frames kd45`; \
         beside knowledge it needs an agent of its own",
    ),
    (
        "K\u{302} B\u{302} considers",
        "for what an agent considers possible write `<{a}>{A}`",
    ),
    (
        "C CK CB common commonly",
        "there is no common knowledge or belief; write out the levels needed, as in `[a][b]{A}`",
    ),
    (
        "D DK distributed",
        "there is no distributed knowledge, as relations cannot be intersected",
    ),
    (
        "E EK everybody everyone",
        "for what everybody knows write `[a]{A} & [b]{A}`; there is no universal modality",
    ),
    (
        "O OB Ob Obl obligatory ought must should required",
        "for obligation write `[{a}]{A}`, usually with `--frames kd`",
    ),
    (
        "PE perm permitted permissible allowed",
        "for permission write `<{a}>{A}`, usually with `--frames kd`",
    ),
    (
        "IM forb forbidden prohibited impermissible",
        "for prohibition write `[{a}]~{A}`, usually with `--frames kd`",
    ),
    (
        "P",
        "for permission write `<{a}>{A}`, usually with `--frames kd`; \
         there is no past, which needs a converse",
    ),
    (
        "F",
        "write `<{a}>{A}` for some later time, or `[{a}]~{A}` for a prohibition; there is no linear time",
    ),
    (
        "G always henceforth globally",
        "write `[{a}]{A}` for all later times, with `--frames s4` or `k4`; there is no linear time",
    ),
    (
        "eventually sometime sometimes finally",
        "write `<{a}>{A}` for some later time, with `--frames s4` or `k4`; there is no linear time",
    ),
    (
        "H historically once previously",
        "there is no past, which needs a converse",
    ),
    ("X next", NO_NEXT),
    (
        "AX",
        "for every next state write `[]{A}`, with `--frames serial`",
    ),
    (
        "EX",
        "for some next state write `<>{A}`, with `--frames serial`",
    ),
    (
        "AG EF AF EG",
        "there are no quantifiers over paths, and no iteration of a relation",
    ),
    (
        "L M",
        "write `[{a}]{A}` for an agent's box, or `<{a}>{A}` for its diamond",
    ),
    (
        "N",
        "write `~{A}` for a negation, or `[{a}]{A}` for necessity",
    ),
    ("necessary necessarily", "for necessity write `[{a}]{A}`"),
    ("possible possibly", "for possibility write `<{a}>{A}`"),
    ("impossible", "for impossibility write `~<{a}>{A}`"),
    ("contingent", "for contingency write `<{a}>{A} & <{a}>~{A}`"),
];

pub(super) const NO_CONVERSE: &str = "there are no converse modalities, though on `--frames symmetric` a relation is its own converse";
pub(super) const NO_UNTIL: &str = "there is no until or since, and no linear time";
pub(super) const INCLUSION: &str =
    "write `C -> D` for an inclusion of concepts, and give it to `--global` if it is an axiom";
pub(super) const NO_ITERATION: &str =
    "there is no iteration of a relation; write out the steps needed, as in `A & [a]A & [a][a]A`";
pub(super) const NO_NOMINALS: &str =
    "there are no nominals or binders, so a formula cannot name a world";
pub(super) const NO_NEXT: &str = "there is no next-time operator: `[]` speaks of every successor";

pub(super) const NO_GROUPS: &str = "there is no common or distributed knowledge, and there are no \
    coalitions; for what each agent knows write `[a]A & [b]A`";

/// The advice for the operator with this spelling. Its agent is empty if it has none.
pub(super) fn advice(operator: &str, agent: &str, operand: &str) -> Option<String> {
    let is_word = operator.chars().count() > 3;
    let operator = if is_word {
        &operator.to_lowercase()
    } else {
        operator
    };
    let is_spelt = |spellings: &str| spellings.split(' ').any(|spelling| spelling == operator);
    let (_, advice) = OPERATORS
        .iter()
        .find(|(spellings, _)| is_spelt(spellings))?;
    Some(advice.replace("{a}", agent).replace("{A}", operand))
}

/// Whether books use this variable for a formula, and not for a thing or an agent.
pub(super) fn is_formula_letter(name: &str) -> bool {
    let index = name.strip_prefix(['p', 'q', 'r', 's', 'φ', 'ψ', 'χ']);
    index.is_some_and(|index| !index.contains(char::is_alphabetic))
}
