//! Warnings of likely slips: text that has a meaning, but probably not the one that was meant.
//!
//! Nothing here changes a formula. Each rule first looks at a few bytes of a name, so that a formula
//! with a million ordinary names pays little.

mod applied;
mod arrows;
mod glued;
mod twins;
mod variables;

use paragodel_logic::read::{Parsed, Scanner, shortened};
use paragodel_logic::{Budget, Formula};

use super::lexemes::Lexemes;
use super::plain::is_raised;
use super::signs::Lexeme;
use super::warning::Warning;
pub use twins::{twin_agents, twin_variables};
use variables::Variables;

/// The most warnings about the names of one formula. More would bury the answer.
const MOST: usize = 8;

/// The warnings for a formula that was read from the text at `scanner`.
pub(super) fn warnings(
    scanner: Scanner<'_>,
    formula: &Formula,
    budget: &Budget,
) -> Parsed<Vec<Warning>> {
    let variables = Variables::new(formula.variables());
    let mut look_alikes = twins::LookAlikes::among(formula.variables());
    let seams = applied::Seams::of(scanner, formula.variables(), budget)?;
    let mut warnings = Vec::new();
    for (step, name) in formula.variables().iter().enumerate() {
        budget.check_at(step)?;
        let doubt = look_alikes
            .doubt(name)
            .or_else(|| meaningful_word(name, &variables))
            .or_else(|| glued::doubt(name, &variables))
            .or_else(|| applied::doubt(name, &variables, &seams))
            .or_else(|| twins::respelt(name, &variables));
        let Some(doubt) = doubt else { continue };
        if warnings.len() == MOST {
            warnings.push(Warning::new(
                "more names look like slips, and are not listed",
            ));
            break;
        }
        warnings.push(Warning::new(format!("`{}` {doubt}", shortened(name))));
    }
    warnings.extend(arrows::doubt(scanner, budget)?.map(Warning::new));
    warnings.extend(announcement(formula, &variables).map(Warning::new));
    warnings.extend(pointed_model(scanner).map(Warning::new));
    Ok(warnings)
}

/// The doubt about an agent with the name of a formula, as in the announcement `[φ]ψ`.
fn announcement(formula: &Formula, variables: &Variables<'_>) -> Option<String> {
    let (_, agent) = formula.agents().find(|&(_, agent)| {
        matches!(agent, "φ" | "ψ" | "χ") || matches!(agent, "p" | "q") && variables.has(agent)
    })?;
    Some(format!(
        "`[{agent}]` and `<{agent}>` are read as the modalities of an agent `{agent}`; \
         there are no announcements"
    ))
}

/// The doubt about a text that opens as `M, w ⊨ p` does, with a model and a world.
fn pointed_model(scanner: Scanner<'_>) -> Option<&'static str> {
    let mut lexemes = Lexemes::new(scanner);
    let mut is_next = |wanted: Lexeme, names: &[&str]| {
        lexemes.read_visible() == Some(wanted)
            && (names.is_empty() || names.contains(&&*lexemes.name))
    };
    let is_pointed = is_next(Lexeme::Name, &["M", "ℳ", "𝓜", "𝔐"])
        && is_next(Lexeme::Comma, &[])
        && is_next(Lexeme::Name, &["w", "s", "u", "x", "w_0", "s_0"])
        && is_next(Lexeme::Turnstile, &[]);
    is_pointed.then_some(
        "the model and the world before the turnstile are read as two premises; \
         `eval` gives the value of a formula at a world of a model",
    )
}

/// The doubt about a name that other notations have for a constant or a connective.
fn meaningful_word(name: &str, variables: &Variables<'_>) -> Option<String> {
    let meant = match name {
        // In a run of letters they are variables like the others.
        "T" if variables.has("R") && variables.has("S") => return None,
        "F" if variables.has("D") && variables.has("E") => return None,
        "T" | "True" | "TRUE" | "top" | "Top" | "TOP" | "tt" => "the constant true is `1`",
        "verum" | "Verum" | "VERUM" | "Thing" => "the constant true is `1`",
        "F" | "False" | "FALSE" | "bot" | "Bot" | "BOT" | "ff" => "the constant false is `0`",
        "falsum" | "Falsum" | "FALSUM" | "Bottom" | "BOTTOM" | "Nothing" => {
            "the constant false is `0`"
        }
        "丄" | "ㅗ" => "the constant false is `0`",
        "and" | "And" | "AND" => "a conjunction is `A & B`",
        "or" | "Or" | "OR" => "a disjunction is `A | B`",
        "implies" | "Implies" | "IMPLIES" => "an implication is `A -> B`",
        "iff" | "Iff" | "IFF" => "an equivalence is `A <-> B`",
        "Not" | "NOT" => "a negation is `!A` or `~A`",
        "Box" | "BOX" => "the box is `[]`",
        "Dia" | "DIA" => "the diamond is `<>`",
        _ if name.starts_with(is_raised) => "a connective has no superscript",
        _ => return None,
    };
    Some(format!("is read as a variable; {meant}"))
}
