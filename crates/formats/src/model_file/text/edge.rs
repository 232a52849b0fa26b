//! What the line of an edge says after its two worlds: an agent, weights and a scale.

use paragodel_logic::model::Scale;
use paragodel_logic::read::{Fault, Parsed, Scanner, is_blank};
use paragodel_logic::{Degree, Logic, System};

use super::notation::Notation;
use super::words::{
    at_end, degree, eat, ends_bare_name, expect, last_item, missing, name, pair, rest_of_set,
};
use crate::read::agent_name;

/// Reads the rest of an edge's line, and gives its agent, its weights and its scale. An edge with no
/// weight has 1 in both relations.
pub(super) fn details(
    mut line: Scanner<'_>,
    notation: Notation,
    logic: &Logic,
) -> Parsed<(String, [Option<Degree>; 2], Scale)> {
    let agent = agent(&mut line)?;
    let mut weights = [None, None];
    let mut scale = None;
    if !at_end(&mut line) {
        expect(&mut line, ":")?;
        loop {
            if scale.is_none() && eat(&mut line, "scale") {
                scale = Some(rest_of_scale(&mut line)?);
            } else {
                weight(&mut line, &mut weights, notation, logic)?;
            }
            if last_item(&mut line)? {
                break;
            }
        }
    }
    if weights == [None, None] {
        weights.fill(Some(Degree::ONE));
    }
    Ok((agent, weights, scale.unwrap_or_default()))
}

/// Reads `[a]` if it comes next. Only in quotes may it be a name that no formula can hold.
fn agent(line: &mut Scanner<'_>) -> Parsed<String> {
    if !eat(line, "[") || eat(line, "]") {
        return Ok(String::new());
    }
    let start = line.at;
    let agent = if line.peek() == Some('"') {
        let written = name(line, "an agent")?;
        agent_name(&written).unwrap_or_else(|| written.into_owned())
    } else {
        let written = line.take_while(|c| !matches!(c, ']' | ':'));
        agent_name(written.trim()).ok_or_else(|| {
            Fault::new(start..line.at, "this is not an agent")
                .mend("an edge has one agent, a name or a number, as in `w -> u [ann]`")
        })?
    };
    expect(line, "]")?;
    Ok(agent)
}

/// Reads the `= {(1/2, 3/4)}` of a scale.
fn rest_of_scale(line: &mut Scanner<'_>) -> Parsed<Scale> {
    let start = line.at;
    let mut points = || {
        expect(line, "=")?;
        expect(line, "{")?;
        rest_of_set(line, pair)
    };
    let points = points().map_err(|fault| {
        fault.mend("a scale lists degrees with their images, as in `scale = {(1/2, 3/4)}`")
    })?;
    Scale::new(points).map_err(|error| Fault::new(start..line.at, error.to_string()))
}

/// Reads `R+ = degree`, `R- = degree`, or `R = degree` for both. In a logic with one relation, a
/// degree alone is that too.
fn weight(
    line: &mut Scanner<'_>,
    weights: &mut [Option<Degree>; 2],
    notation: Notation,
    logic: &Logic,
) -> Parsed<()> {
    line.take_while(is_blank);
    let one_relation = logic.is_mono() || logic.system == System::Kbig;
    let is_number = line.peek().is_some_and(|c| c.is_numeric() || c == '.');
    if notation == Notation::Degrees && is_number && *weights == [None, None] {
        weights[0] = Some(degree(line)?);
        return Ok(());
    }
    if one_relation && is_number && *weights == [None, None] {
        weights.fill(Some(degree(line)?));
        return Ok(());
    }
    let before = *line;
    let relations = match line.take_while(|c| !ends_bare_name(c)) {
        "R+" | "R⁺" | "r+" | "plus" => 0..1,
        "R-" | "R⁻" | "R−" | "r-" | "minus" => 1..2,
        "R" => 0..2,
        _ => return Err(missing(before, "`R+` or `R-`")),
    };
    expect(line, "=")?;
    let degree = degree(line)?;
    if weights[relations.clone()].iter().any(Option::is_some) {
        return Err(Fault::new(before.at..line.at, "this weight is given twice")
            .mend("give `R+` and `R-` once each"));
    }
    weights[relations].fill(Some(degree));
    Ok(())
}
