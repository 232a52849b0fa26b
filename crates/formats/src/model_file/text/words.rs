//! The pieces of a line of the text block: names, degrees and punctuation.

use std::borrow::Cow;

use paragodel_logic::degree::Degree;
use paragodel_logic::read::{Fault, Parsed, Scanner, is_blank, steers};

use crate::model_file::valuation::boolean;
use crate::read::decoded;

const SHAPES: &str = "a line is `w: p = (1/2, 0)` or `w -> u: R+ = 1, R- = 1/2`, and a name with spaces goes in double quotes";

/// Whether it is an arrow, or the head of one.
fn is_arrow(c: char) -> bool {
    matches!(c, '<' | '>' | '←'..='⇿' | '➔' | '➘'..='➾' | '⟰'..='⟿' | '⤀'..='⥿')
        || matches!(c, '⬀'..='⬑' | '⬰'..='⭌' | '⭠'..='⮳' | '＜' | '＞' | '🠀'..='🣿')
}

/// The shaft of a long arrow, or an edge with no direction. No bare name holds it.
pub(super) const SHAFT: &str = "--";

pub(super) fn ends_bare_name(c: char) -> bool {
    is_blank(c)
        || steers(c)
        || is_arrow(c)
        || matches!(c, ':' | '#' | '"' | ',' | ';' | '=' | '(' | ')')
}

pub(super) fn name<'a>(line: &mut Scanner<'a>, what: &str) -> Parsed<Cow<'a, str>> {
    line.take_while(is_blank);
    let before = *line;
    let name = if line.peek() == Some('"') {
        let mut strings = serde_json::Deserializer::from_str(line.rest()).into_iter::<String>();
        let Some(Ok(name)) = strings.next() else {
            return Err(Fault::new(
                line.at..line.text.len(),
                "this quoted name is not closed, or has a bad escape",
            )
            .mend(r#"within quotes, write `\"` for a quote and `\\` for a backslash"#));
        };
        line.at += strings.byte_offset();
        Cow::Owned(name)
    } else {
        let bare = line.take_while(|c| !ends_bare_name(c));
        let bare = match bare.split_once(SHAFT) {
            Some((name, _)) => name,
            None => bare
                .strip_suffix('-')
                .filter(|_| line.peek() == Some('>'))
                .unwrap_or(bare),
        };
        line.at = before.at + bare.len();
        if bare.is_empty() {
            return Err(missing(before, what));
        }
        Cow::Borrowed(bare)
    };
    decoded(&line.text[before.at..line.at], before.at)?;
    Ok(name)
}

pub(super) fn degree(line: &mut Scanner<'_>) -> Parsed<Degree> {
    line.take_while(is_blank);
    let before = *line;
    let written = line.take_while(|c| !matches!(c, ',' | ';' | ')' | '}' | '#'));
    let written = written.trim_end();
    if written.is_empty() {
        return Err(missing(before, "a degree"));
    }
    let span = before.at..before.at + written.len();
    let degree = boolean(written).map_or_else(|| written.parse(), Ok);
    degree.map_err(|error| Fault::new(span, error.to_string()))
}

pub(super) fn eat(line: &mut Scanner<'_>, symbol: &str) -> bool {
    line.take_while(is_blank);
    line.eat(symbol)
}

pub(super) fn expect(line: &mut Scanner<'_>, symbol: &str) -> Parsed<()> {
    if eat(line, symbol) {
        Ok(())
    } else {
        Err(missing(*line, &format!("`{symbol}`")))
    }
}

pub(super) fn at_end(line: &mut Scanner<'_>) -> bool {
    line.take_while(is_blank);
    matches!(line.peek(), None | Some('#'))
}

pub(super) fn end(mut line: Scanner<'_>) -> Parsed<()> {
    if at_end(&mut line) {
        Ok(())
    } else {
        Err(missing(line, "the end of the line"))
    }
}

/// Steps over the comma after an item, and says whether the line ends there.
pub(super) fn last_item(line: &mut Scanner<'_>) -> Parsed<bool> {
    if !at_end(line) && !line.eat(";") {
        expect(line, ",")?;
    }
    Ok(at_end(line))
}

pub(super) fn missing(line: Scanner<'_>, what: &str) -> Fault {
    let mut ahead = line;
    let arrow = ahead.take_while(|c| is_arrow(c) || "-=–—−".contains(c));
    if arrow.contains(is_arrow) || arrow.contains(SHAFT) {
        let cause = format!("expected {what}, found the arrow {}", ahead.quote(line.at));
        return Fault::new(line.at..ahead.at, cause).mend(
            "write each edge as `w -> u` on a line of its own, and put a name with an arrow in double quotes",
        );
    }
    match line.peek() {
        None => Fault::new(
            line.at..line.at,
            format!("the line ends where {what} should come"),
        ),
        Some(_) => line.expected(what),
    }
    .mend(SHAPES)
}

/// Reads a set such as `{1/3, 2/3}`, from after its opening brace.
pub(super) fn rest_of_set<T>(
    line: &mut Scanner<'_>,
    item: impl Fn(&mut Scanner<'_>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = Vec::new();
    while !eat(line, "}") {
        if !items.is_empty() {
            expect(line, ",")?;
        }
        items.push(item(line)?);
    }
    Ok(items)
}

/// Reads two degrees such as `(1/2, 0)`.
pub(super) fn pair(line: &mut Scanner<'_>) -> Parsed<[Degree; 2]> {
    expect(line, "(")?;
    let first = degree(line)?;
    expect(line, ",")?;
    let second = degree(line)?;
    expect(line, ")")?;
    Ok([first, second])
}
