//! The messages for the operators and phrases of epistemic, deontic, temporal and description logic.

use std::ops::Range;

use paragodel_logic::read::{Fault, Scanner, shortened};

use crate::read::lexemes::Lexemes;
use crate::read::names::agent_name;
use crate::read::operators::{
    self, INCLUSION, NO_CONVERSE, NO_NOMINALS, NO_UNTIL, is_formula_letter,
};
use crate::read::signs::{Lexeme, Shape};
use crate::read::{hints, latex};

/// How many bytes are looked at. A phrase is shorter.
const WINDOW: usize = 120;

const NO_COUNTING: &str = "successors cannot be counted; `<r>C` says that there is at least one";

/// The first words and signs of a text. A name is in its normal form, and LaTeX's braces are left out.
fn words(text: &str) -> Vec<String> {
    let mut lexemes = Lexemes::of(&text[..text.floor_char_boundary(WINDOW)]);
    let mut words = Vec::new();
    loop {
        match lexemes.read() {
            Ok(Lexeme::End) => return words,
            Ok(Lexeme::Open(Shape::Bare) | Lexeme::Close(Shape::Bare)) => {}
            Ok(Lexeme::Name) => words.push(lexemes.name.clone()),
            Ok(_) => words.push(lexemes.written().into()),
            Err(fault) => {
                let end = fault.span().end.max(lexemes.start + 1);
                lexemes.scanner.at = lexemes.scanner.text.ceil_char_boundary(end);
                words.push(lexemes.written().into());
            }
        }
    }
}

fn borrowed(words: &[String]) -> Vec<&str> {
    words.iter().map(String::as_str).collect()
}

/// The complaint if the name at `last` is an operator or opens a phrase. No connective joins it to
/// the token at `found`.
pub(super) fn after_name(text: &str, last: Range<usize>, found: Range<usize>) -> Option<Fault> {
    let name = agent_name(&text[last.clone()])?;
    let gap = &text[last.end..found.start];
    let rest = &text[found.start..];
    let is_next_row = gap.contains('&') || gap.contains("\\\\");
    let is_mistyped_sign = rest.starts_with('^')
        || rest.starts_with("!=")
        || rest.starts_with("- ")
        || hints::advice(&text[found]).is_some();
    // The hint for a bare `L` or `M` is more definite than that for `L_a`.
    if is_next_row || is_mistyped_sign || matches!(name.as_str(), "L" | "M") {
        return None;
    }
    let after = words(rest);
    let after = borrowed(&after);
    let shown = shortened(&text[last.clone()]);
    if let Some(mend) = phrase(&shortened(&name), &after) {
        let cause = format!(
            "`{shown} {}` opens a phrase of another notation",
            shortened(after.first()?)
        );
        return Some(Fault::new(last, cause).mend(mend));
    }
    let mend = operator(&name, &after)?;
    let cause = format!(
        "`{shown}` is an operator of another notation, or a connective is missing after it"
    );
    Some(Fault::new(last, cause).mend(mend))
}

/// The advice for words such as `knows that p` or `some C`, which come after `subject`.
fn phrase(subject: &str, words: &[&str]) -> Option<String> {
    let about = |word: &&str| operators::advice(word, "", "A").filter(|_| word.len() > 3);
    Some(match words {
        ["knows", "whether" | "if", ..] => operators::advice("Kw", subject, "A")?,
        ["knows" | "believes" | "thinks" | "considers", ..] if about(&subject).is_none() => {
            let operand = words.get(2).filter(|_| words[1] == "that");
            operators::advice(words[0], subject, letter_or_stand_in(operand))?
        }
        ["does", "not", verb, ..] | ["doesn't", verb, ..] if about(verb).is_some() => {
            let advice = operators::advice(verb, subject, "A")?;
            format!("{advice}; put a negation before it")
        }
        ["is", "not", "the", "case", ..] => hints::EITHER_NEGATION.into(),
        ["is" | "ought" | "must" | "should", ..] => words.iter().take(4).find_map(about)?,
        ["some", _, ..] => format!("write `<{subject}>C` for `{subject} some C`"),
        ["only", _, ..] => format!("write `[{subject}]C` for `{subject} only C`"),
        ["min" | "max" | "exactly", _, ..] => NO_COUNTING.into(),
        ["SubClassOf", ..] => INCLUSION.into(),
        ["EquivalentTo", ..] => {
            "write `C <-> D`, and give it to `--global` if it is an axiom".into()
        }
        ["DisjointWith", ..] => {
            "write `~(C & D)`, and give it to `--global` if it is an axiom".into()
        }
        ["U" | "until" | "since", _, ..] => NO_UNTIL.into(),
        ["S" | "W" | "R", right, ..] if is_formula_letter(right) => NO_UNTIL.into(),
        _ if subject == "inverse" => NO_CONVERSE.into(),
        _ => return None,
    })
}

fn letter_or_stand_in<'a>(word: Option<&&'a str>) -> &'a str {
    word.filter(|word| is_formula_letter(word))
        .map_or("A", |word| word)
}

/// The advice if `name`, which comes before these words, is an operator such as `K_a`.
fn operator(name: &str, after: &[&str]) -> Option<String> {
    let (operator, agent) = with_agent(name);
    let takes_agent = operator.starts_with(['K', 'k', 'B', 'b']);
    let inside = after.split(|word| *word == ")").next()?;
    match after {
        ["(", agent, ",", operand, ..] if takes_agent && !is_thing(operand) => operators::advice(
            operator,
            &agent_name(agent)?,
            letter_or_stand_in(Some(operand)),
        ),
        // `P(a)` is a predicate.
        ["(", argument, ")" | ",", ..] if is_thing(argument) => None,
        ["(" | "[", _, "U", ..] if matches!(name, "A" | "E") => Some(NO_UNTIL.into()),
        ["(", ..]
            if operator == "O" && inside.iter().any(|word| ["|", "/", "\\mid"].contains(word)) =>
        {
            let plain = operators::advice(operator, &agent, "A")?;
            Some(format!(
                "there is no conditional obligation `O(A/B)`; {plain}"
            ))
        }
        _ => operators::advice(
            operator,
            &shortened(&agent),
            letter_or_stand_in(after.first()),
        ),
    }
}

/// A word such as `K_ann`, `K1` or `Ka`, cut into an operator and an agent, which may be empty.
fn with_agent(word: &str) -> (&str, String) {
    let (operator, agent) = match word.as_bytes() {
        _ if let Some(parts) = word.split_once('_') => parts,
        [b'K' | b'B', b'a'..=b'n'] => word.split_at(1),
        _ => word.split_at(word.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
    };
    (operator, agent_name(agent).unwrap_or_default())
}

/// Whether books use this letter for an individual.
fn is_thing(word: &str) -> bool {
    matches!(word, "a" | "b" | "c" | "x" | "y" | "z")
}

/// The advice if the text opens with a restriction such as `∃r.C`, or with a decorated operator
/// such as `\hat{K}_a p`.
pub(super) fn at_sign(text: &str) -> Option<String> {
    let words = words(text);
    match borrowed(&words)[..] {
        ["∀" | "∃" | "\\forall" | "\\exists", role, ref rest @ ..] => {
            restriction(&words[0], role, rest)
        }
        [
            "≥" | "≤" | "⩾" | "⩽" | "\\geq" | "\\leq" | "\\ge" | "\\le",
            count,
            ref rest @ ..,
        ] => {
            let is_count = count.starts_with(|c: char| c.is_ascii_digit()) || count == "n";
            (is_count && rest.iter().take(2).any(|word| *word == ".")).then(|| NO_COUNTING.into())
        }
        ["↓" | "\\downarrow", _, ".", ..] => Some(NO_NOMINALS.into()),
        ["\\mathcal" | "\\mathbb", "U" | "S", right, ..] if is_formula_letter(right) => {
            Some(NO_UNTIL.into())
        }
        ["\\hat" | "\\widehat", ..] => decorated(text, "\u{302}"),
        ["\\mathcal" | "\\mathbb" | "\\mathscr" | "\\mathfrak", ..] => decorated(text, ""),
        _ => None,
    }
}

/// The advice for a quantifier, if it has a role and not a bound variable.
fn restriction(quantifier: &str, role: &str, rest: &[&str]) -> Option<String> {
    let role = agent_name(role).filter(|role| !is_thing(role) && role != "p")?;
    match rest {
        ["⁻" | "-", ..] | ["^", "-", ..] => return Some(NO_CONVERSE.into()),
        ["."] | [".", _, ..] => {}
        _ => return None,
    }
    let role = shortened(&role);
    let (sign, modality) = match quantifier {
        "∀" | "\\forall" => ('∀', format!("[{role}]")),
        _ => ('∃', format!("<{role}>")),
    };
    Some(format!(
        "write `{modality}C` for `{sign}{role}.C`, and `&`, `|` and `->` for `⊓`, `⊔` and `⊑`"
    ))
}

/// The advice if the text opens with a command on an operator's letter, and a formula follows.
/// The command puts `accent` on the letter.
fn decorated(text: &str, accent: &str) -> Option<String> {
    let mut scanner = Scanner::new(text, 0..text.floor_char_boundary(WINDOW));
    latex::command_name(&mut scanner)?;
    // A font command reads the letter together with any subscript after the braces.
    let plain = match scanner.rest().trim_start() {
        braced if braced.starts_with('{') => format!("\\mathrm{braced}"),
        bare => bare.to_owned(),
    };
    let mut lexemes = Lexemes::of(&plain);
    (lexemes.read_visible()? == Lexeme::Name && lexemes.formula_follows()).then_some(())?;
    let (operator, agent) = with_agent(&lexemes.name);
    operators::advice(&format!("{operator}{accent}"), &agent, "A")
}
