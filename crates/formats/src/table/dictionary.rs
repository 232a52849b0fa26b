//! Rows as NetworkX's `write_edgelist` writes them: two names and a Python dictionary, as in
//! `a b {'weight': 7}`.

/// The two names of a row, and each key of its dictionary with the text of its value.
pub(super) struct Entry<'a> {
    pub names: [&'a str; 2],
    pub items: Vec<(&'a str, &'a str)>,
}

/// The parts of a line, if it has that shape.
pub(super) fn entry(line: &str, delimiter: u8) -> Option<Entry<'_>> {
    let mut parts = line.splitn(3, char::from(delimiter)).map(str::trim);
    let names = [parts.next()?, parts.next()?];
    let mut rest = parts.next()?.strip_prefix('{')?.strip_suffix('}')?;
    let mut items = Vec::new();
    while !rest.trim().is_empty() {
        let (item, after) = split_outside(rest, ',')?;
        let (key, value) = split_outside(item, ':')?;
        // A second colon means that the comma between two items is missing.
        split_outside(value, ':').filter(|(_, more)| more.is_empty())?;
        items.push((bare(key), bare(value)));
        rest = after;
    }
    Some(Entry { names, items })
}

/// Splits at the first `mark` that is outside quotes and brackets, or else at the end.
fn split_outside(text: &str, mark: char) -> Option<(&str, &str)> {
    let mut depth = 0usize;
    let mut quote = None;
    let mut characters = text.char_indices();
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' if quote.is_some() => drop(characters.next()),
            _ if quote == Some(c) => quote = None,
            _ if quote.is_some() => {}
            '\'' | '"' => quote = Some(c),
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.checked_sub(1)?,
            _ if c == mark && depth == 0 => return Some((&text[..at], &text[at + 1..])),
            _ => {}
        }
    }
    (depth == 0 && quote.is_none()).then_some((text, ""))
}

/// A value without its quotes, or without the type around it, as in `np.float64(0.5)`.
fn bare(value: &str) -> &str {
    let value = value.trim();
    let typed = || {
        value
            .strip_prefix("np.")?
            .split_once('(')?
            .1
            .strip_suffix(')')
    };
    typed().unwrap_or(value).trim_matches(['\'', '"'])
}
