//! Parses the rows of one chunk, touching nothing that other chunks share.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::cells::{Cell, Cells};
use super::digits::{Numbered, millionths};
use super::layout::{Layout, column};
use super::source::Trouble;
use super::{Kind, Scale};
use paragodel_logic::degree::{Degree, Number};
use paragodel_logic::model::bulk::{Handles, Key};
use paragodel_logic::read::shortened;

/// Numbers written in more bytes than this seldom repeat, so they are not remembered.
const REMEMBERED: usize = 10;

/// Two names and two degrees.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub keys: [Key; 2],
    pub numbered: [Numbered; 2],
    pub names: [Cell; 2],
    /// The handles of the degrees. Listed ones count from the start of the chunk's own list.
    pub codes: [u32; 2],
    /// The row's number in its chunk, from 1.
    pub number: u32,
}

pub(super) struct Chunk<'a> {
    pub cells: Cells<'a>,
    pub rows: &'a mut Vec<Row>,
    pub handles: Handles,
    /// How many rows it has, with those that are blank.
    pub length: usize,
    /// The first row of ratings with a cell under no heading, and what to say of it.
    pub doubt: Option<(usize, String)>,
    layout: &'a Layout,
    known: FxHashMap<Box<str>, [u32; 2]>,
}

impl<'a> Chunk<'a> {
    /// Parses all but the first `skipped` rows of `text` into `rows`.
    pub fn parse(
        text: &'a str,
        skipped: usize,
        layout: &'a Layout,
        rows: &'a mut Vec<Row>,
    ) -> Result<Chunk<'a>, Trouble> {
        rows.clear();
        let cells = Cells::new(text, layout.delimiter);
        let known = FxHashMap::default();
        let mut chunk = Chunk {
            cells,
            rows,
            handles: Handles::default(),
            length: 0,
            doubt: None,
            layout,
            known,
        };
        let usual_order = layout.places == [0, 1, 2, 3];
        loop {
            if usual_order && chunk.length >= skipped {
                chunk.tidy_rows();
            }
            if !chunk.cells.advance() {
                return Ok(chunk);
            }
            chunk.length += 1;
            if chunk.length > skipped
                && let Err(cause) = chunk.row()
                && !chunk.is_blank_or_header()
            {
                return Err(Trouble::Row(chunk.length, cause));
            }
        }
    }

    /// Takes rows for as long as they are short names and short decimals, as a program writes them.
    #[inline(never)]
    fn tidy_rows(&mut self) {
        let row = |[(a, first), (b, second), (c, third), (d, fourth)]: [(Cell, u64); 4], number| {
            Some(Row {
                codes: [millionths(third, c.len())?, millionths(fourth, d.len())?],
                keys: [
                    Key::of_short(first, a.len()),
                    Key::of_short(second, b.len()),
                ],
                numbered: [Numbered::of(first, a.len()), Numbered::of(second, b.len())],
                names: [a, b],
                number,
            })
        };
        while let Some(row) = self
            .cells
            .take_tidy(|cells| row(cells, self.length as u32 + 1))
        {
            self.rows.push(row);
            self.length += 1;
        }
    }

    /// A header recurs where tables were joined end to end.
    fn is_blank_or_header(&self) -> bool {
        let names = |(&place, &name)| self.cells.texts().nth(place).and_then(column) == Some(name);
        let is_header = self
            .layout
            .places
            .iter()
            .zip(self.layout.kind.columns())
            .all(names);
        self.cells.flaw.is_none() && (is_header || self.cells.texts().all(str::is_empty))
    }

    #[inline]
    fn row(&mut self) -> Result<(), String> {
        if self.cells.flaw.is_some() || self.cells.row.len() > self.layout.width {
            self.check_shape()?;
        }
        let names = [self.cell(0)?, self.cell(1)?];
        let codes = match &self.layout.kind {
            Kind::Ratings(_) => self.number(2)?,
            _ => [self.degree(2)?, self.degree(3)?],
        };
        let first = self.key(names[0]);
        let second = self.key(names[1]);
        let keys = [first.0, second.0];
        let numbered = [first.1, second.1];
        self.rows.push(Row {
            keys,
            numbered,
            names,
            codes,
            number: self.length as u32,
        });
        Ok(())
    }

    #[inline(always)]
    fn key(&self, name: Cell) -> (Key, Numbered) {
        match self.cells.short(name) {
            Some(word) => (
                Key::of_short(word, name.len()),
                Numbered::of(word, name.len()),
            ),
            None => (Key::of(self.cells.get(name).as_bytes()), Numbered::NONE),
        }
    }

    /// A cell under no heading is often the second half of a number with a decimal comma.
    fn check_shape(&mut self) -> Result<(), String> {
        if let Some(flaw) = self.cells.flaw {
            return Err(flaw.into());
        } else if self.doubt.is_some() {
            return Ok(());
        }
        let is_stray = |&(at, text): &(usize, &str)| {
            !text.is_empty() && self.layout.headed.get(at) != Some(&true)
        };
        let Some((at, text)) = self.cells.texts().enumerate().find(is_stray) else {
            return Ok(());
        };
        let stray = format!(
            "`{}` in column {} is under no heading",
            shortened(text),
            at + 1
        );
        let mend = match self.layout.delimiter {
            b',' => {
                "if a number has a decimal comma, or a name a comma, put it in quotes, and else give the column a heading"
            }
            _ => {
                "if a name holds the delimiter, put it in quotes, and else give the column a heading"
            }
        };
        if !matches!(self.layout.kind, Kind::Ratings(_)) {
            return Err(format!("{stray}; {mend}"));
        }
        self.doubt = Some((
            self.length,
            format!("{stray}, and all such cells were ignored; {mend}"),
        ));
        Ok(())
    }

    /// The cell of a column, which must not be empty.
    #[inline]
    fn cell(&self, column: usize) -> Result<Cell, String> {
        match self.cells.row.get(self.layout.places[column]) {
            Some(&cell) if !cell.is_empty() => Ok(cell),
            found => Err(self.lacking(column, found.is_some())),
        }
    }

    #[cold]
    fn lacking(&self, column: usize, empty: bool) -> String {
        let name = self.layout.kind.columns()[column];
        match (empty, column) {
            (false, _) => format!("it ends before the column `{name}`"),
            (true, 0 | 1) => format!("the cell `{name}` is empty; write the name in every row"),
            (true, _) => format!(
                "the cell `{name}` is empty, which could mean 0 or unknown; write 0, or remove the row"
            ),
        }
    }

    #[inline(always)]
    fn degree(&mut self, column: usize) -> Result<u32, String> {
        let cell = self.cell(column)?;
        match self
            .cells
            .short(cell)
            .and_then(|word| millionths(word, cell.len()))
        {
            Some(code) => Ok(code),
            None => self.number(column).map(|codes| codes[0]),
        }
    }

    /// The handles of R⁺ and R⁻ for a rating, or else that of a degree, twice.
    #[inline(never)]
    fn number(&mut self, column: usize) -> Result<[u32; 2], String> {
        let written = self.cells.get(self.cell(column)?);
        let remembered = written.len() <= REMEMBERED;
        if remembered && let Some(&codes) = self.known.get(written) {
            return Ok(codes);
        }
        let text: Cow<str> = if written.contains(',') {
            written.replace(',', ".").into()
        } else {
            written.into()
        };
        let mut code = |degree| self.handles.of(degree);
        let codes = match &self.layout.kind {
            Kind::Ratings(scale) => rating(&text, scale)?.map(code),
            kind => match text.parse() {
                Ok(degree) => [code(degree); 2],
                Err(error) => {
                    let cause = format!("{error}, in the column `{}`", kind.columns()[column]);
                    return Err(cause.replacen(&*text, written, 1));
                }
            },
        };
        if remembered {
            self.known.insert(written.into(), codes);
        }
        Ok(codes)
    }
}

/// R⁺ and R⁻ for a rating.
fn rating(text: &str, scale: &Scale) -> Result<[Degree; 2], String> {
    let shown = shortened(text);
    let max = &scale.written;
    let degree = |text: &str| -> Result<(bool, Option<Degree>), String> {
        let number = Number::read(text).ok().filter(|_| !text.ends_with('%'));
        let number = number.ok_or_else(|| format!("the rating `{shown}` is not a plain number"))?;
        let above = number.numerator * &scale.max.denominator;
        let below = number.denominator * &scale.max.numerator;
        Ok((number.negative, Degree::from_big(above, below)))
    };
    if let Some((whole, fraction)) = text.trim_start_matches(['-', '+']).split_once('.')
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && fraction.len() == 3
        && degree(&format!("{whole}{fraction}"))?.1.is_some()
    {
        return Err(format!(
            "the mark in the rating `{shown}` could be for decimals or for thousands; remove it, or add a 0 after the decimals"
        ));
    }
    match degree(text)? {
        (_, None) => Err(format!(
            "the rating `{shown}` is outside [-{max}, {max}]; raise `--signed`"
        )),
        (false, Some(degree)) => Ok([degree, Degree::ZERO]),
        (true, Some(degree)) => Ok([Degree::ZERO, degree]),
    }
}
