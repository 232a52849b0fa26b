//! Splits text into rows of trimmed cells, eight bytes at a time.
//!
//! A quote opens a quoted cell only if nothing but spaces comes before it in the cell. That allows
//! `a, "b, c"` as people type it, which a strict CSV reader would split in three.

use paragodel_logic::read::is_blank;

use super::dictionary;
use super::headings::{heads, suggests_weight};

/// A word with 1 in each byte.
const ONES: u64 = u64::MAX / 255;

/// Where a cell's content is: in the text, or beyond its end among the unquoted copies.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell {
    start: u32,
    end: u32,
}

impl Cell {
    #[inline(always)]
    fn new(start: usize, end: usize) -> Cell {
        let (start, end) = (start as u32, end as u32);
        Cell { start, end }
    }

    #[inline]
    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

#[derive(Default)]
pub(super) struct Cells<'a> {
    text: &'a str,
    at: usize,
    delimiter: u8,
    /// The contents of the cells that are not a slice of the text, as where a quote was doubled.
    unquoted: String,
    /// The cells of the current row.
    pub row: Vec<Cell>,
    /// What is wrong with the quotes of the current row.
    pub flaw: Option<&'static str>,
}

/// The eight bytes at `at`, with line ends for those past the end.
#[inline]
fn word(bytes: &[u8], at: usize) -> u64 {
    let rest = &bytes[at..];
    u64::from_le_bytes(
        rest.first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|at| rest.get(at).copied().unwrap_or(b'\n'))),
    )
}

impl<'a> Cells<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        Cells {
            text,
            delimiter,
            ..Cells::default()
        }
    }

    #[inline]
    pub fn get(&self, cell: Cell) -> &str {
        let start = cell.start as usize;
        let end = cell.end as usize;
        match start.checked_sub(self.text.len()) {
            None => &self.text[start..end],
            Some(start) => &self.unquoted[start..end - self.text.len()],
        }
    }

    /// A word that starts with the cell, if that has one to eight bytes and lies in the text.
    #[inline]
    pub fn short(&self, cell: Cell) -> Option<u64> {
        let fits = (1..=8).contains(&cell.len()) && (cell.start as usize) < self.text.len();
        fits.then(|| word(self.text.as_bytes(), cell.start as usize))
    }

    /// Whether the cell stands in quotes.
    pub fn is_quoted(&self, cell: Cell) -> bool {
        // A cell that ends beyond the text is an unquoted copy. Its start does not tell, as the
        // first copy starts just where an empty last cell does.
        let after = self.text.get(cell.end as usize..);
        after.is_none_or(|after| {
            after.starts_with('"') && self.text[..cell.start as usize].ends_with('"')
        })
    }

    /// A cell with this content.
    pub fn keep(&mut self, content: &str) -> Cell {
        let start = self.text.len() + self.unquoted.len();
        self.unquoted.push_str(content);
        Cell::new(start, start + content.len())
    }

    /// Moves to the next row, which is two names and a dictionary. Its cells are the names and the
    /// values of `keys`.
    pub fn advance_dictionary(&mut self, keys: &[String]) -> bool {
        let text = self.text;
        let Some(line) = text[self.at..].split_inclusive('\n').next() else {
            return false;
        };
        self.at += line.len();
        self.row.clear();
        self.flaw = None;
        let Some(entry) = dictionary::entry(line, self.delimiter) else {
            let is_blank = line.trim().is_empty();
            self.flaw = (!is_blank).then_some("expected two names and a dictionary, as in the first row; a name cannot hold the delimiter");
            return true;
        };
        let is_weight =
            |key: &str| suggests_weight(key) || heads(key, "plus") || heads(key, "minus");
        let is_new = |key: &str| !keys.iter().any(|known| known == key);
        let mut own_keys = entry.items.iter().map(|&(key, _)| key);
        if own_keys.any(|key| is_weight(key) && is_new(key)) {
            self.flaw =
                Some("this edge has a weight that the first edges lack; give it to every edge");
        }
        let value = |key: &String| {
            let item = entry.items.iter().find(|item| item.0 == key);
            item.map_or("", |item| item.1)
        };
        for content in entry.names.into_iter().chain(keys.iter().map(value)) {
            let cell = self.keep(content);
            self.row.push(cell);
        }
        true
    }

    /// Drops the empty cells that a run of spaces leaves.
    #[inline(never)]
    fn join_spaces(&mut self) {
        let mut row = std::mem::take(&mut self.row);
        row.retain(|&cell| !cell.is_empty() || self.is_quoted(cell));
        self.row = row;
    }

    /// The text at a place of the current row. Past its end, that is empty.
    pub fn text(&self, place: usize) -> &str {
        self.row.get(place).map_or("", |&cell| self.get(cell))
    }

    /// The texts of the current row.
    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.row.iter().map(|&cell| self.get(cell))
    }

    /// Offers the next row to `take`, and moves past it if that accepts, provided that the row is
    /// four cells of one to eight plain ASCII bytes. Each cell comes with a word that starts with it.
    #[inline(always)]
    pub fn take_tidy<T>(&mut self, take: impl FnOnce([(Cell, u64); 4]) -> Option<T>) -> Option<T> {
        let window: &[u8; 48] = self.text.as_bytes().get(self.at..)?.first_chunk()?;
        let mut cells = [(Cell::default(), 0); 4];
        let mut at = 0;
        for (column, cell) in cells.iter_mut().enumerate() {
            let word = u64::from_le_bytes(*window[at..].first_chunk()?);
            let difference = word ^ (ONES * u64::from(self.delimiter));
            // Blanks, quotes and line ends are below `#`.
            let stops =
                word | word.wrapping_sub(ONES * u64::from(b'#')) | difference.wrapping_sub(ONES);
            let end = at + (stops & ONES << 7).trailing_zeros() as usize / 8;
            if end == at || column < 3 && window[end] != self.delimiter {
                return None;
            }
            *cell = (Cell::new(self.at + at, self.at + end), word);
            at = end + 1;
        }
        let length = match window[at - 1..] {
            [b'\n', ..] => at,
            [b'\r', b'\n', ..] => at + 1,
            _ => return None,
        };
        let taken = take(cells)?;
        self.at += length;
        Some(taken)
    }

    /// Moves to the next row, if there is one.
    #[inline]
    pub fn advance(&mut self) -> bool {
        let bytes = self.text.as_bytes();
        let mut at = self.at;
        if at >= bytes.len() {
            return false;
        }
        self.row.clear();
        self.flaw = None;
        loop {
            let mut end = self.cell_end(at);
            let plain = |byte: u8| (b'#'..0x80).contains(&byte);
            let mut cell = Cell::new(at, end);
            if at < end && !(plain(bytes[at]) && plain(bytes[end - 1])) {
                (cell, end) = self.untidy(at, end);
            }
            self.row.push(cell);
            at = end + 1;
            match bytes.get(end) {
                Some(&byte) if byte == self.delimiter => continue,
                Some(b'\r') if bytes.get(at) == Some(&b'\n') => self.at = at + 1,
                _ => self.at = at,
            }
            if self.delimiter == b' ' {
                self.join_spaces();
            }
            return true;
        }
    }

    /// The place of the next delimiter or line end.
    #[inline]
    fn cell_end(&self, mut at: usize) -> usize {
        loop {
            let word = word(self.text.as_bytes(), at);
            // The lowest set bit marks the first such byte. Higher ones may be false.
            let equal = |byte: u8| {
                let difference = word ^ (ONES * u64::from(byte));
                difference.wrapping_sub(ONES) & !difference
            };
            let found = (equal(self.delimiter) | equal(b'\n') | equal(b'\r')) & (ONES << 7);
            if found != 0 {
                return at + found.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
    }

    /// A cell that may have blanks or quotes around it, and where it really ends.
    fn untidy(&mut self, start: usize, end: usize) -> (Cell, usize) {
        let bytes = self.text.as_bytes();
        let open = end - self.text[start..end].trim_start_matches(' ').len();
        if bytes.get(open) != Some(&b'"') {
            return (self.trimmed(start, end), end);
        }
        let Some((close, doubled)) = closing_quote(bytes, open) else {
            self.flaw = Some("a quote is never closed");
            return (Cell::default(), bytes.len());
        };
        let end = self.cell_end(close + 1);
        if !self.trimmed(close + 1, end).is_empty() {
            self.flaw =
                Some("a cell goes on after its closing quote; within quotes, write a quote twice");
        }
        let mut cell = self.trimmed(open + 1, close);
        if doubled {
            let content = self.get(cell).replace("\"\"", "\"");
            cell = self.keep(&content);
        }
        (cell, end)
    }

    fn trimmed(&self, start: usize, end: usize) -> Cell {
        // Unlike other blanks, a variation selector belongs to the character before it.
        let stray = |c: char| is_blank(c) && !matches!(c, '\u{fe0e}' | '\u{fe0f}') || c == '\x1a';
        let from_start = self.text[start..end].trim_start_matches(stray);
        let start = end - from_start.len();
        Cell::new(start, start + from_start.trim_end_matches(stray).len())
    }
}

/// The quote that closes the one at `open`, and whether a doubled quote lies between.
fn closing_quote(bytes: &[u8], open: usize) -> Option<(usize, bool)> {
    let mut at = open + 1;
    let mut doubled = false;
    loop {
        at += bytes[at..].iter().position(|&byte| byte == b'"')?;
        if bytes.get(at + 1) != Some(&b'"') {
            return Some((at, doubled));
        }
        at += 2;
        doubled = true;
    }
}

/// The length of the rows that are sure to be whole, given that more bytes may follow.
pub(super) fn whole_rows(bytes: &[u8], delimiter: u8) -> usize {
    // A last `\r` may be half of a line end.
    let bytes = bytes.strip_suffix(b"\r").unwrap_or(bytes);
    let mut whole = 0;
    let mut at = 0;
    loop {
        let quote = memchr::memchr(b'"', &bytes[at..]).map_or(bytes.len(), |skipped| at + skipped);
        if let Some(last) = bytes[at..quote]
            .iter()
            .rposition(|byte| matches!(byte, b'\n' | b'\r'))
        {
            whole = at + last + 1;
        }
        if quote == bytes.len() {
            return whole;
        }
        let before = bytes[..quote]
            .iter()
            .rfind(|&&byte| byte != b' ' || byte == delimiter);
        if before.is_some_and(|byte| ![delimiter, b'\n', b'\r'].contains(byte)) {
            at = quote + 1;
        } else if let Some((close, _)) = closing_quote(bytes, quote) {
            at = close + 1;
        } else {
            return whole;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_with_a_doubled_quote_stands_in_quotes_however_the_text_ends() {
        for end in ["", "\n", ","] {
            let text = format!(r#""a""b",c,"d""e"{end}"#);
            let mut cells = Cells::new(&text, b',');
            assert!(cells.advance());
            let quoted = cells.row.iter().filter(|&&cell| cells.is_quoted(cell));
            let quoted = Vec::from_iter(quoted.map(|&cell| cells.get(cell)));
            assert_eq!(quoted, [r#"a"b"#, r#"d"e"#], "{text}");
        }
    }
}
