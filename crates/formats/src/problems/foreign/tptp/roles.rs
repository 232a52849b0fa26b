//! The roles of annotated formulas, which say at which worlds each is meant to hold.

use std::ops::Range;

use paragodel_logic::read::parser::Operand;
use paragodel_logic::read::{Parsed, Scanner};

use super::lexer::{eat, skip_gaps};
use super::logic::{Entry, Subject};
use crate::problems::foreign::common::unsupported;

/// A formula with its role.
pub(super) struct Annotated {
    /// The place of its name.
    pub name: Range<usize>,
    pub formula: Operand,
    pub role: Role,
    /// The place of the role.
    pub place: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Role {
    pub is_conjecture: bool,
    /// Whether the formula is about every world, and not only the world of the question.
    pub is_global: bool,
    /// Whether a subrole says so, as in `axiom-local`.
    has_subrole: bool,
}

impl Role {
    /// The role that is written so, if it is that of a premise or a conjecture.
    pub fn of(written: &str) -> Option<Role> {
        let (kind, subrole) = match written.split_once('-') {
            Some((kind, subrole)) => (kind.trim_end(), Some(subrole.trim_start())),
            None => (written, None),
        };
        let is_usually_global = match kind {
            "conjecture" | "negated_conjecture" | "hypothesis" => false,
            "axiom" | "definition" | "assumption" | "lemma" | "theorem" | "corollary" | "plain" => {
                true
            }
            _ => return None,
        };
        Some(Role {
            is_conjecture: kind == "conjecture",
            is_global: match subrole {
                None => is_usually_global,
                Some("local" | "$local") => false,
                Some("global" | "$global") => true,
                Some(_) => return None,
            },
            has_subrole: subrole.is_some(),
        })
    }
}

/// Reads a role with any subrole, and gives its place.
pub(super) fn read(scanner: &mut Scanner<'_>) -> Parsed<Range<usize>> {
    skip_gaps(scanner);
    let start = scanner.at;
    if scanner.word().is_empty() {
        return Err(scanner.expected("a role such as `conjecture`"));
    }
    let mut ahead = *scanner;
    if eat(&mut ahead, "-") {
        eat(&mut ahead, "$");
        ahead.word();
        *scanner = ahead;
    }
    Ok(start..scanner.at)
}

/// Obeys `$consequence == $local`, which makes local whatever has no subrole. A problem that
/// `is_modal` is refused if its `$consequence` changes the roles in any other way.
pub(super) fn follow_consequence(
    consequence: &[Entry<'_>],
    formulas: &mut [Annotated],
    is_modal: bool,
    text: &str,
) -> Parsed<()> {
    let is_hypothesis = |formula: &Annotated| &text[formula.place.clone()] == "hypothesis";
    let has_hypothesis = formulas.iter().any(is_hypothesis);
    let mut is_local = false;
    for (subject, values) in consequence {
        for place in values {
            let what = match (subject, &text[place.clone()]) {
                (Subject::Default, "$local") => {
                    is_local = true;
                    continue;
                }
                _ if !is_modal => continue,
                (Subject::Default, "$global") if !has_hypothesis => continue,
                (Subject::Default, "$global") => "global consequence beside a `hypothesis`",
                _ => "a special kind of consequence",
            };
            let mend = "remove `$consequence`, and write `axiom` for a global premise and `hypothesis` for a local one";
            return Err(unsupported(text, place.clone(), what).mend(mend));
        }
    }
    for Annotated { role, .. } in formulas {
        if is_local && !role.has_subrole {
            role.is_global = false;
        }
    }
    Ok(())
}
