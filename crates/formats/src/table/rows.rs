//! Parses the rows of one chunk, touching nothing that other chunks share.

use std::rc::Rc;

use paragodel_logic::Degree;
use paragodel_logic::read::shortened;
use rustc_hash::FxHashMap;

use super::cells::{Cell, Cells};
use super::digits::{Numbered, millionths};
use super::headings::heads;
use super::layout::{Content, Layout};
use super::source::Trouble;
use super::{Kind, numbers};
use crate::draft::Key;
use crate::draft::codes::{MILLION, code};
use crate::read::{agent_name, variable_name};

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
    /// The agent of each row, if the table has a column of agents.
    pub agents: Vec<Rc<str>>,
    /// The agent that each text in that column stands for.
    known_agents: FxHashMap<Box<str>, Rc<str>>,
    /// The degrees that are no count of millionths.
    pub listed: Vec<Degree>,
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
        let mut chunk = Chunk {
            cells: Cells::new(text, layout.delimiter),
            rows,
            agents: Vec::new(),
            known_agents: FxHashMap::default(),
            listed: Vec::new(),
            length: 0,
            doubt: None,
            layout,
            known: FxHashMap::default(),
        };
        let usual_order = layout.is_usual();
        loop {
            if usual_order && chunk.length >= skipped {
                chunk.tidy_rows();
            }
            let advanced = match &layout.keys {
                None => chunk.cells.advance(),
                Some(keys) => chunk.cells.advance_dictionary(keys),
            };
            if !advanced {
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

    fn is_blank_or_header(&self) -> bool {
        self.cells.flaw.is_none() && (self.is_header() || self.cells.texts().all(str::is_empty))
    }

    /// A header recurs where tables were joined end to end.
    fn is_header(&self) -> bool {
        self.layout.columns.iter().all(|column| {
            let text = self.cells.text(column.place);
            heads(text, &column.name) || text.eq_ignore_ascii_case(&column.name)
        })
    }

    #[inline]
    fn row(&mut self) -> Result<(), String> {
        let layout = self.layout;
        if self.cells.flaw.is_some() || self.cells.row.len() > layout.width {
            self.check_shape()?;
        }
        if layout.delimiter == b' ' && layout.keys.is_none() {
            self.check_spaced()?;
        }
        let first = self.cell(0)?;
        let (second, codes) = match layout.content {
            Content::Pair => (self.cell(1)?, [self.degree(2)?, self.degree(3)?]),
            Content::Rating(_) | Content::UnitWeight | Content::Value => {
                (self.cell(1)?, self.number(2)?)
            }
            Content::Weight => (self.cell(1)?, [self.degree(2)?; 2]),
            Content::Crisp | Content::Atoms if self.is_header() => return Ok(()),
            Content::Crisp => (self.cell(1)?, [MILLION; 2]),
            Content::Atoms => return self.atoms(first),
            Content::ValueByColumn => return self.values_by_column(first),
        };
        self.push([first, second], codes);
        if layout.undirected || !layout.directions.is_empty() && self.goes_both_ways() {
            self.push([second, first], codes);
        }
        if let Some(place) = layout.agents {
            let agent = self.agent(place);
            self.agents.resize(self.rows.len(), agent);
        }
        Ok(())
    }

    /// The normal form of the row's agent. A name that no formula could hold stays as it is.
    fn agent(&mut self, place: usize) -> Rc<str> {
        let written = self.cells.text(place);
        if let Some(known) = self.known_agents.get(written) {
            return known.clone();
        }
        // pandas writes 2 as `2.0` in a column that has an empty cell.
        let whole = written
            .strip_suffix(".0")
            .filter(|rest| rest.parse::<u64>().is_ok());
        let normal = agent_name(whole.unwrap_or(written));
        let agent: Rc<str> = normal.as_deref().unwrap_or(written).into();
        self.known_agents.insert(written.into(), agent.clone());
        agent
    }

    #[inline(always)]
    fn push(&mut self, names: [Cell; 2], codes: [u32; 2]) {
        let first = self.key(names[0]);
        let second = self.key(names[1]);
        self.rows.push(Row {
            keys: [first.0, second.0],
            numbered: [first.1, second.1],
            names,
            codes,
            number: self.length as u32,
        });
    }

    fn goes_both_ways(&self) -> bool {
        !matches!(self.layout.kind, Kind::Values)
            && self.layout.directions.iter().any(|&(place, words)| {
                let text = self.cells.text(place);
                words.iter().any(|word| text.eq_ignore_ascii_case(word))
            })
    }

    /// Makes true each atom that the row lists, as `p`, `p q` or `['p', 'q']`. There may be none.
    fn atoms(&mut self, world: Cell) -> Result<(), String> {
        let listed = self.cells.text(self.layout.columns[1].place).to_owned();
        // A row with no variable still names its world.
        self.push([world, Cell::default()], [0; 2]);
        let within = ["[]", "{}", "()"]
            .iter()
            .find_map(|pair| listed.strip_prefix(&pair[..1])?.strip_suffix(&pair[1..]));
        for word in within
            .unwrap_or(&listed)
            .split([',', ';', ' '])
            .filter(|word| !word.is_empty())
        {
            let quoted = word
                .strip_prefix('\'')
                .and_then(|rest| rest.strip_suffix('\''));
            let atom = quoted.unwrap_or(word);
            if variable_name(atom).is_none() {
                return Err(format!(
                    "`{}` is not a variable; list the atoms that are true",
                    shortened(atom)
                ));
            }
            let atom = self.cells.keep(atom);
            self.push([world, atom], [MILLION, 0]);
        }
        Ok(())
    }

    fn values_by_column(&mut self, world: Cell) -> Result<(), String> {
        let layout = self.layout;
        for (at, column) in layout.columns.iter().enumerate().skip(1) {
            let codes = self.number(at)?;
            let variable = self.cells.keep(&column.name);
            self.push([world, variable], codes);
        }
        Ok(())
    }

    /// Between spaces an empty cell leaves no trace, and a name with a space is two cells. Either
    /// would put later cells under the wrong heading.
    fn check_spaced(&self) -> Result<(), String> {
        let cells = self.cells.row.len();
        let width = self.layout.width;
        if self.cells.texts().next() == Some("#") {
            Err("a comment can only stand above the rows".into())
        } else if width != usize::MAX && cells != width {
            Err(format!(
                "it has {cells} cells where {width} are expected; fill every cell, and put a name with spaces in quotes"
            ))
        } else {
            Ok(())
        }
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
        match self.cells.row.get(self.layout.columns[column].place) {
            Some(&cell) if !cell.is_empty() => Ok(cell),
            found => Err(self.lacking(column, found.is_some())),
        }
    }

    #[cold]
    fn lacking(&self, column: usize, empty: bool) -> String {
        let name = &self.layout.columns[column].name;
        let is_name =
            column == 0 || column == 1 && !matches!(self.layout.content, Content::ValueByColumn);
        match (empty, is_name) {
            (false, _) => format!("it ends before the column `{name}`"),
            (true, true) => format!("the cell `{name}` is empty; write the name in every row"),
            (true, false) => format!(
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

    /// The handles of the two degrees that a cell stands for.
    #[inline(never)]
    fn number(&mut self, column: usize) -> Result<[u32; 2], String> {
        let written = self.cells.get(self.cell(column)?);
        let remembered = written.len() <= REMEMBERED;
        if remembered && let Some(&codes) = self.known.get(written) {
            return Ok(codes);
        }
        let degrees = numbers::degrees(written, &self.layout.columns[column].name, self.layout)?;
        let codes = match self.layout.content {
            // The degree comes twice, and needs one handle.
            Content::Pair | Content::Weight => {
                let [degree, _] = degrees;
                [code(degree, &mut self.listed); 2]
            }
            _ => degrees.map(|degree| code(degree, &mut self.listed)),
        };
        if remembered {
            self.known.insert(written.into(), codes);
        }
        Ok(codes)
    }
}
