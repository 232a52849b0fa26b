//! The messages for a modality that holds more than an agent: a program, an announcement or a group.

use std::ops::Range;

use paragodel_logic::read::{Fault, Scanner, shortened};

use crate::read::lexemes::Lexemes;
use crate::read::names::agent_name;
use crate::read::operators::{NO_CONVERSE, NO_GROUPS, NO_ITERATION};

/// How many bytes are searched for a bracket on each side of a fault.
const WINDOW: usize = 120;

/// The complaint against brackets such as those of `[a;b]p`, if the fault at byte `at` lies there.
/// The scanner stands at the start of the problem.
pub(super) fn in_modality(scanner: Scanner<'_>, at: usize) -> Option<Fault> {
    let text = scanner.text;
    let from = text.ceil_char_boundary(at.saturating_sub(WINDOW).max(scanner.at));
    let near = &text[from..text.floor_char_boundary(at + WINDOW)];
    let (whole, inside) = angles(near, at - from).or_else(|| squares(near, at - from))?;
    let span = from + whole.start..from + whole.end;
    let after = Lexemes::new(Scanner::new(text, span.end..text.len()));
    if !after.formula_follows() {
        return None;
    }
    let is_coalition = ["<<", "⟨⟨", "⟪"]
        .iter()
        .any(|open| near[whole.start..].starts_with(open));
    let mend = if is_coalition {
        NO_GROUPS
    } else {
        advice(inside.trim())?
    };
    let cause = format!(
        "`{}` is no modality, which has one agent in one pair of brackets",
        shortened(&near[whole])
    );
    Some(Fault::new(span, cause).mend(mend))
}

/// The place of the angle brackets that open at `at`, and what is inside them.
fn angles(text: &str, at: usize) -> Option<(Range<usize>, &str)> {
    const PAIRS: [(&str, &str); 6] = [
        ("<<", ">>"),
        ("⟨⟨", "⟩⟩"),
        ("⟪", "⟫"),
        ("<", ">"),
        ("⟨", "⟩"),
        ("\\langle", "\\rangle"),
    ];
    let (open, close) = PAIRS
        .iter()
        .find(|(open, _)| text[at..].starts_with(open))?;
    let (inside, _) = text[at + open.len()..].split_once(close)?;
    // These are comparisons and arrows, as in `p < q` and `p <- q`.
    let is_sign = *open == "<" && inside.trim_start_matches(['-', '=', '~']).starts_with(' ');
    let is_sign = is_sign || !inside.contains(char::is_alphanumeric);
    (!is_sign).then_some((at..at + open.len() + inside.len() + close.len(), inside))
}

/// The place of the square brackets that are around `at` or end just before it, and what is inside.
fn squares(text: &str, at: usize) -> Option<(Range<usize>, &str)> {
    let mut open = Vec::new();
    for (place, bracket) in text.match_indices(['[', ']']) {
        if text[..place].ends_with('\\') {
            continue;
        } else if bracket == "[" {
            open.push(place);
        } else if let Some(start) = open.pop()
            && start < at
            && (at <= place || text[place + 1..at].trim().is_empty())
        {
            return Some((start..place + 1, &text[start + 1..place]));
        }
    }
    None
}

/// The advice for what stands inside the brackets of a modality, if that is no agent.
fn advice(inside: &str) -> Option<&'static str> {
    let has = |signs: &str| signs.split(' ').any(|sign| inside.contains(sign));
    let is_raised = |signs: &str| {
        let bare = inside.trim_end_matches(['}', '1', '¹']);
        signs.split(' ').any(|sign| bare.ends_with(sign))
    };
    let is_negated_agent = inside.strip_prefix('-').and_then(agent_name).is_some();
    Some(match inside {
        _ if inside.is_empty() || agent_name(inside).is_some() => return None,
        _ if inside.starts_with('!') || inside.ends_with('!') => {
            "there are no announcements, as no formula changes the model"
        }
        _ if has(r"* ∗ ⋆ \ast \star") || is_raised("+ ⁺") => NO_ITERATION,
        _ if has(r"⁻ ˘ ⌣ \smile \breve inv( inverse") || is_raised("-") || is_negated_agent => {
            NO_CONVERSE
        }
        _ if has(r"∩ \cap") => "relations cannot be intersected",
        _ if has("?") => "for a test, write `A -> B` for `[A?]B`, and `A & B` for `<A?>B`",
        _ if has(r"; ∘ \circ") => {
            "for a sequence, write `[a][b]A` for `[a;b]A`, and `<a><b>A` for `<a;b>A`"
        }
        _ if has(r"∪ \cup +") => {
            "for a choice, write `[a]A & [b]A` for `[a∪b]A`, and `<a>A | <b>A` for `<a∪b>A`"
        }
        _ if has(",") => NO_GROUPS,
        _ if has("stit") => "there is no logic of agency; `[a]A` is a plain box of the agent `a`",
        _ if Lexemes::of(inside).count() > 1 => {
            "there are no announcements or programs; if these brackets group, put a connective after them"
        }
        _ => return None,
    })
}
