//! A header and the rows around it.

use paragodel_logic::read::shortened;

use super::sample::{Row, skipping};
use crate::model_file::valuation::boolean;
use crate::read::Warning;
use crate::table::layout::{Column, Content, Layout};
use crate::table::{Kind, TableError, headings};

/// A header, with an empty heading put in for row names if it has none for them.
pub(super) struct Headed<'a> {
    pub kind: &'a Kind,
    pub header: Row,
    pub above: &'a [Row],
    pub below: &'a [Row],
}

impl<'a> Headed<'a> {
    /// The table whose header is `rows[at]`.
    pub fn new(kind: &'a Kind, rows: &'a [Row], at: usize) -> Result<Headed<'a>, TableError> {
        let mut table = Headed {
            kind,
            header: rows[at].clone(),
            above: &rows[..at],
            below: &rows[at + 1..],
        };
        if table.has_row_names()? {
            table.header.cells.insert(0, String::new());
        }
        Ok(table)
    }

    /// Whether each row starts with a name that has no heading, as R's `write.table` writes it. The
    /// other reading of such a row is that its last cell has no heading.
    fn has_row_names(&self) -> Result<bool, TableError> {
        let header = &self.header;
        let all = |holds: &dyn Fn(&Row) -> bool| self.below.iter().all(holds);
        let longer = header.cells.len() + 1;
        let one_more = all(&|row| row.cells.len() == longer)
            && self.below.iter().any(|row| row.filled() == longer);
        if !one_more || header.filled() < header.cells.len() {
            return Ok(false);
        }
        let [first, second] = self.kind.names().map(|name| header.place(name));
        if matches!(self.kind, Kind::Values) && first.is_none() && second.is_none() {
            // Nothing else could name the worlds.
            return Ok(true);
        }
        let first = first.unwrap_or(0);
        let second = second.unwrap_or(first + 1).min(longer - 2);
        // R quotes the header, the row names and all text, and it quotes no number.
        let quoted_as_in_r = !header.quoted.contains(&false)
            && all(&|row| {
                let is_text = |at: usize| row.quoted[at] && !row.has_number(at);
                let names_alike = row.quoted.get(first + 1) == row.quoted.get(second + 1);
                let is_told_apart = row.quoted.contains(&false) || is_text(second + 1);
                row.quoted[0] && is_told_apart && (names_alike || is_text(second + 1))
            });
        let counts_from = |start: usize| {
            (start..)
                .zip(self.below)
                .all(|(count, row)| row.cell(0) == count.to_string())
        };
        let counted = counts_from(0) || counts_from(1);
        let names_move = all(&|row| !row.has_number(second + 1) && !row.has_number(second));
        if quoted_as_in_r || counted && names_move {
            Ok(true)
        } else if counted && self.below.len() > 1 {
            Err(self.refuse("each row has one cell more than the header, so either its first is a row name or its last has no heading; add the heading that is missing"))
        } else {
            Ok(false)
        }
    }

    /// The error for a fault of the header.
    pub fn refuse(&self, cause: impl std::fmt::Display) -> TableError {
        self.kind.at_row(self.header.number, cause)
    }

    /// The heading at a place, as a message quotes it.
    pub fn quote(&self, place: usize) -> String {
        format!("`{}`", shortened(self.header.cell(place)))
    }

    /// The cells of a column, below the header.
    pub fn column(&self, place: usize) -> impl Iterator<Item = &str> {
        self.below.iter().map(move |row| row.cell(place))
    }

    /// Whether a column has a word for true or false.
    pub fn has_boolean(&self, place: usize) -> bool {
        self.column(place).any(|cell| boolean(cell).is_some())
    }

    /// The places, other than those `taken`, of the columns that could hold degrees or ratings.
    pub fn numeric(&self, taken: &[usize]) -> Vec<usize> {
        (0..self.header.cells.len())
            .filter(|place| {
                !taken.contains(place) && !headings::is_bookkeeping(self.header.cell(*place))
            })
            .filter(|&place| self.below.iter().any(|row| row.has_number(place)))
            .collect()
    }

    /// The layout with its columns at `places`. Rows above the header are a title, unless they could
    /// be data: no data is dropped unsaid.
    pub fn layout(
        &self,
        content: Content,
        places: &[usize],
        warnings: &mut Vec<Warning>,
    ) -> Result<Layout, TableError> {
        let header = &self.header;
        for &place in places
            .iter()
            .filter(|&&place| !header.cell(place).is_empty())
        {
            // `p` and `P` are different variables.
            let is_same = |cell: &&String| match content {
                Content::ValueByColumn => *cell == header.cell(place),
                _ => cell.eq_ignore_ascii_case(header.cell(place)),
            };
            if header.cells.iter().filter(is_same).count() > 1 {
                return Err(self.refuse(format!(
                    "the column {} occurs twice; keep one",
                    self.quote(place)
                )));
            }
        }
        let has_names = |row: &&Row| places[..2].iter().all(|&at| !row.cell(at).is_empty());
        if places.len() > 2
            && let Some(row) = self
                .above
                .iter()
                .find(|row| row.is_data(places, &[self.above, self.below].concat()))
        {
            let cause = format!(
                "this looks like data, but the header is below it, in row {}",
                header.number
            );
            return Err(self.kind.at_row(row.number, cause));
        }
        let doubt = format!(
            "this is above the header of the {}, and was taken as its title",
            self.kind.noun()
        );
        warnings.extend(skipping(&doubt, self.above.iter().filter(has_names)));
        let mut layout = positional(self.kind, content, places, header);
        layout.skipped = header.number;
        head(&mut layout, header);
        for column in &mut layout.columns {
            let heading = header.cell(column.place);
            let is_own_name = heading.is_empty() || headings::heads(heading, &column.name);
            if !is_own_name {
                column.name = heading.to_owned();
            }
        }
        Ok(layout)
    }
}

/// The layout of data that starts at the row `first`, under no header.
pub(super) fn positional(kind: &Kind, content: Content, places: &[usize], first: &Row) -> Layout {
    let names = match content {
        Content::ValueByColumn => &kind.columns()[..1],
        _ => kind.columns(),
    };
    let column = |(at, &place): (usize, &usize)| Column {
        place,
        name: names.get(at).copied().unwrap_or_default().to_owned(),
    };
    Layout {
        kind: kind.clone(),
        content,
        delimiter: first.delimiter,
        keys: None,
        skipped: first.number - 1,
        columns: places.iter().enumerate().map(column).collect(),
        directions: Vec::new(),
        agents: None,
        undirected: false,
        one_support: false,
        headed: Vec::new(),
        width: usize::MAX,
    }
}

/// Notes which columns have a heading, and which of those give an edge's direction.
pub(super) fn head(layout: &mut Layout, header: &Row) {
    // pandas and R write the numbers of the rows first, under no heading.
    let margin = header
        .cells
        .iter()
        .take_while(|cell| cell.is_empty())
        .count();
    for (at, cell) in header.cells.iter().enumerate() {
        let is_read = layout.columns.iter().any(|column| column.place == at);
        layout
            .headed
            .push(at < margin || !cell.is_empty() || is_read);
        let words = headings::both_ways_words(cell).filter(|_| !is_read);
        layout.directions.extend(words.map(|words| (at, words)));
    }
    layout.width = layout.headed.iter().take_while(|&&is| is).count();
}
