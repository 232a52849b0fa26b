//! Warnings of likely slips: text that has a meaning, but probably not the one that was meant.
//!
//! Nothing here changes a formula. Each rule first looks at a few bytes of a name, so that a formula
//! with a million ordinary names pays little.

mod arrows;
mod glued;
mod twins;
mod variables;

use paragodel_logic::read::{Parsed, Scanner, shortened};
use paragodel_logic::{Budget, Formula};

use super::warning::Warning;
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
    let mut warnings = Vec::new();
    for (step, name) in formula.variables().iter().enumerate() {
        budget.check_at(step)?;
        let doubt = look_alikes
            .doubt(name)
            .or_else(|| meaningful_word(name, &variables))
            .or_else(|| glued::doubt(name, &variables))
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
    Ok(warnings)
}

/// The doubt about a name that other notations have for a constant or a connective.
fn meaningful_word(name: &str, variables: &Variables<'_>) -> Option<String> {
    let meant = match name {
        // In a run of letters they are variables like the others.
        "T" if variables.has("R") && variables.has("S") => return None,
        "F" if variables.has("D") && variables.has("E") => return None,
        "T" | "True" | "TRUE" | "top" | "Top" | "TOP" | "verum" | "tt" => {
            "the constant true is `1`"
        }
        "F" | "False" | "FALSE" | "bot" | "Bot" | "BOT" | "falsum" | "ff" => {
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
        _ => return None,
    };
    Some(format!("is read as a variable; {meant}"))
}
