//! The text block: a line for each world and for each edge, easy to type.
//!
//! ```text
//! Model:
//!   w0: grid = {1/3}
//!   w1: p = (1/2, 0), q = (1, 1)
//!   "the last one"
//!   w0 -> w1: R+ = 1, R- = 1/2
//! ```

use std::borrow::Cow;
use std::ops::Range;

use paragodel_logic::degree::{Degree, Value};
use paragodel_logic::model::{Draft, Warning, WorldId};
use paragodel_logic::read::{Fault, Parsed, Scanner, is_blank, steers, variable_name};
use paragodel_logic::{Logic, System};

use super::found::{self, Found, WHICH_ANSWERS, decoded};
use super::valuation::{boolean, has_one_support, of_truth};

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

/// The lines that are more than blanks and a comment, each with the width of its indentation.
fn lines(text: &str, from: usize) -> impl Iterator<Item = (usize, Range<usize>)> {
    let mut start = from;
    text[from..].split_inclusive('\n').filter_map(move |line| {
        let content = line.trim_start_matches(is_blank);
        let indent = &line[..line.len() - content.len()];
        let at = start + line.len() - content.len();
        start += line.len();
        let width = indent.chars().filter(|c| c.is_whitespace()).count();
        let length = content.trim_end_matches(is_blank).len();
        (length > 0 && !content.starts_with('#')).then_some((width, at..at + length))
    })
}

/// The lines that say `Model:`.
pub(super) fn headings(text: &str) -> impl Iterator<Item = (usize, Range<usize>)> {
    lines(text, 0).filter(|(_, line)| {
        let rest = text[line.clone()]
            .strip_prefix("Model:")
            .map(str::trim_start);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('#'))
    })
}

/// Fails if the text is an answer, which has no model as it has no heading.
fn no_verdict(text: &str) -> Parsed<()> {
    let verdicts = [
        "valid in ",
        "invalid in ",
        "satisfiable in ",
        "unsatisfiable in ",
        "unknown in ",
    ];
    let is_verdict = |line: &str| verdicts.iter().any(|verdict| line.starts_with(verdict));
    match lines(text, 0)
        .take(2)
        .find(|(_, line)| is_verdict(&text[line.clone()]))
    {
        Some((_, line)) => Err(Fault::new(line, "this answer holds no model").mend(WHICH_ANSWERS)),
        None => Ok(()),
    }
}

/// Whether one of the first lines is a row of a table, which no line of a model is.
pub(super) fn looks_like_table(text: &str) -> bool {
    let is_row = |line: &str| {
        !line.contains(['=', '(', '>', '#', ':'])
            && [',', ';', '\t']
                .iter()
                .any(|&delimiter| line.matches(delimiter).count() >= 2)
    };
    headings(text).next().is_none() && lines(text, 0).take(5).any(|(_, line)| is_row(&text[line]))
}

pub(super) fn read(text: &str, logic: &Logic) -> Parsed<Found> {
    let mut headings = headings(text);
    let heading = headings.next();
    if heading.is_none() {
        no_verdict(text)?;
    }
    if let Some((_, second)) = headings.next() {
        return Err(
            Fault::new(second, "this is a second model").mend("keep one answer in the file")
        );
    }
    let mut rest = lines(text, heading.as_ref().map_or(0, |(_, line)| line.end)).peekable();
    // A block typed with no indentation runs to the end of the file.
    let margin = heading
        .map(|(indent, _)| indent)
        .filter(|&margin| rest.peek().is_some_and(|line| line.0 > margin));
    let mut reader = Reader {
        logic: *logic,
        ..Reader::default()
    };
    while let Some((_, line)) = rest.next_if(|line| margin.is_none_or(|margin| line.0 > margin)) {
        reader.line(Scanner::new(text, line))?;
    }
    let Reader {
        draft,
        listed,
        first_atom,
        has_pairs,
        ..
    } = reader;
    if let Some(atom) = first_atom
        .clone()
        .filter(|_| has_pairs && !has_one_support(logic))
    {
        let cause = "the model mixes true atoms with pairs, so a variable that is left out could be false or (0, 0)";
        return Err(Fault::new(atom, cause).mend("write `p = (1, 0)`, or give `--logic k`"));
    }

    let unlisted =
        (0..draft.world_count()).filter(|&at| !listed.is_empty() && listed.get(at) != Some(&true));
    let unlisted = unlisted.map(|at| draft.name(WorldId(at as u32)));
    let mut scratch = Reader::default();
    let strays = rest.filter(|(indent, line)| {
        Some(*indent) <= margin
            && text[line.clone()].contains('=')
            && scratch.line(Scanner::new(text, line.clone())).is_ok()
    });
    let warnings = [
        Warning::listing("these worlds have edges but no line of their own", unlisted),
        Warning::listing(
            "these lines are not indented under `Model:`, and were ignored",
            strays.map(|(_, line)| &text[line]),
        ),
    ];
    Ok(Found {
        warnings: warnings.into_iter().flatten().collect(),
        draft,
        world: None,
        lists_atoms: first_atom.is_some(),
    })
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    /// Which worlds have a line of their own.
    listed: Vec<bool>,
    logic: Logic,
    /// Where a variable is first listed as an atom, with no value.
    first_atom: Option<Range<usize>>,
    /// Whether some value is written as a pair.
    has_pairs: bool,
}

impl Reader {
    fn line(&mut self, mut line: Scanner<'_>) -> Parsed<()> {
        let place = line.at as u32;
        let from = self.draft.world(&name(&mut line, "a world's name")?);
        if eat(&mut line, "->") || eat(&mut line, "→") {
            let to = self.draft.world(&name(&mut line, "a world's name")?);
            if at_end(&mut line) {
                self.draft
                    .edge(from, to, [Some(Degree::ONE), Some(Degree::ONE)], place);
                return Ok(());
            }
            expect(&mut line, ":")?;
            let mut weights = [None, None];
            loop {
                weight(&mut line, &mut weights, &self.logic)?;
                if last_item(&mut line)? {
                    self.draft.edge(from, to, weights, place);
                    return Ok(());
                }
            }
        }
        self.listed
            .resize(self.listed.len().max(from.index() + 1), false);
        self.listed[from.index()] = true;
        if !at_end(&mut line) {
            expect(&mut line, ":")?;
        }
        if eat(&mut line, "{") {
            return self.set_of_atoms(from, line);
        } else if eat(&mut line, "∅") {
            return end(line);
        }
        while !at_end(&mut line) {
            self.assignment(from, &mut line)?;
            last_item(&mut line)?;
        }
        Ok(())
    }

    /// Reads the rest of a line such as `w: {p, q}`, from after its brace.
    fn set_of_atoms(&mut self, world: WorldId, mut line: Scanner<'_>) -> Parsed<()> {
        let Some(length) = line.rest().find('}') else {
            return Err(Fault::new(line.at - 1..line.at, "this `{` is never closed"));
        };
        let mut within = Scanner::new(line.text, line.at..line.at + length);
        while !at_end(&mut within) {
            self.assignment(world, &mut within)?;
            last_item(&mut within)?;
        }
        line.at += length + 1;
        end(line)
    }

    /// Takes `p` as true, and `!p`, `~p`, `¬p` or `-p` as false.
    fn literal(&mut self, world: WorldId, written: &str, span: Range<usize>) -> Parsed<()> {
        let negated = written.strip_prefix(['!', '~', '¬', '∼', '-']);
        let atom = negated.unwrap_or(written);
        if variable_name(atom).is_none() {
            let mend =
                "list the true atoms, as in `w: p, q`, or give values, as in `w: p = (1/2, 0)`";
            return Err(Fault::new(span, "this is not a variable").mend(mend));
        }
        let truth = if negated.is_some() {
            Degree::ZERO
        } else {
            Degree::ONE
        };
        self.draft
            .value(world, atom, of_truth(truth), span.start as u32);
        self.first_atom.get_or_insert(span);
        Ok(())
    }

    /// Reads `p`, `p = truth`, `p = (truth, falsity)` or `grid = {degrees}`.
    fn assignment(&mut self, world: WorldId, line: &mut Scanner<'_>) -> Parsed<()> {
        let place = line.at as u32;
        let variable = name(line, "a variable")?;
        let span = place as usize..line.at;
        if at_end(line) || matches!(line.peek(), Some(',' | ';')) {
            return self.literal(world, &variable, span);
        }
        expect(line, "=").map_err(|fault| {
            fault.mend("give a value, as in `w: p = (1/2, 0)`, or list true atoms with commas, as in `w: p, q`")
        })?;
        if variable == "grid" && eat(line, "{") {
            let mut degrees = Vec::new();
            while !eat(line, "}") {
                if !degrees.is_empty() {
                    expect(line, ",")?;
                }
                degrees.push(degree(line)?);
            }
            self.draft.grid(world, degrees);
            return Ok(());
        }
        line.take_while(is_blank);
        if has_one_support(&self.logic) && line.peek() != Some('(') {
            self.draft
                .value(world, &variable, of_truth(degree(line)?), place);
            return Ok(());
        }
        self.has_pairs = true;
        let pair = |fault: Fault| {
            fault.mend("a value is a pair (truth, falsity) with decimal points, as in `(0.5, 0)`; one degree will do under `--logic kbig` or `--logic k`")
        };
        expect(line, "(").map_err(pair)?;
        let truth = degree(line)?;
        expect(line, ",").map_err(pair)?;
        let falsity = degree(line).map_err(pair)?;
        expect(line, ")").map_err(pair)?;
        self.draft
            .value(world, &variable, Value { truth, falsity }, place);
        Ok(())
    }
}

/// Reads `R+ = degree`, `R- = degree`, or `R = degree` for both. In a logic with one relation, a
/// degree alone is that too.
fn weight(line: &mut Scanner<'_>, weights: &mut [Option<Degree>; 2], logic: &Logic) -> Parsed<()> {
    line.take_while(is_blank);
    let one_relation = logic.is_mono() || logic.system == System::Kbig;
    let is_number = line.peek().is_some_and(|c| c.is_numeric() || c == '.');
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

fn name<'a>(line: &mut Scanner<'a>, what: &str) -> Parsed<Cow<'a, str>> {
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
        Cow::Borrowed(
            Some(bare)
                .filter(|bare| !bare.is_empty())
                .ok_or_else(|| missing(before, what))?,
        )
    };
    decoded(&line.text[before.at..line.at], before.at)?;
    Ok(name)
}

fn degree(line: &mut Scanner<'_>) -> Parsed<Degree> {
    line.take_while(is_blank);
    let before = *line;
    match line
        .take_while(|c| !matches!(c, ',' | ';' | ')' | '}' | '#'))
        .trim_end()
    {
        "" => Err(missing(before, "a degree")),
        written => match boolean(written) {
            Some(degree) => Ok(degree),
            None => found::degree(written, before.at..before.at + written.len()),
        },
    }
}

fn eat(line: &mut Scanner<'_>, symbol: &str) -> bool {
    line.take_while(is_blank);
    line.eat(symbol)
}

fn expect(line: &mut Scanner<'_>, symbol: &str) -> Parsed<()> {
    if eat(line, symbol) {
        Ok(())
    } else {
        Err(missing(*line, &format!("`{symbol}`")))
    }
}

fn at_end(line: &mut Scanner<'_>) -> bool {
    line.take_while(is_blank);
    matches!(line.peek(), None | Some('#'))
}

fn end(mut line: Scanner<'_>) -> Parsed<()> {
    if at_end(&mut line) {
        Ok(())
    } else {
        Err(missing(line, "the end of the line"))
    }
}

/// Steps over the comma after an item, and says whether the line ends there.
fn last_item(line: &mut Scanner<'_>) -> Parsed<bool> {
    if !at_end(line) && !line.eat(";") {
        expect(line, ",")?;
    }
    Ok(at_end(line))
}

fn missing(line: Scanner<'_>, what: &str) -> Fault {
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
