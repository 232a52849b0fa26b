//! Where a table's cells are, and what they mean.

use super::{Kind, Scale};

/// What a row says besides its names.
#[derive(Clone, Debug)]
pub(super) enum Content {
    /// Two degrees: R⁺ and R⁻, or truth and falsity.
    Pair,
    /// A rating, whose sign chooses the relation.
    Rating(Scale),
    /// One degree for both relations.
    Weight,
    /// One weight for two relations that may differ. Only 0 and 1 are clear then.
    UnitWeight,
    /// Nothing: the edge has the degree 1 in both relations.
    Crisp,
    /// A variable's value in one cell.
    Value,
    /// Nothing: the variables that it names are true, and the others false.
    Atoms,
    /// A value in one cell for each variable, whose name is the heading.
    ValueByColumn,
}

/// A column that is read.
#[derive(Clone, Debug)]
pub(super) struct Column {
    /// Its place in a row, from 0.
    pub place: usize,
    /// What messages call it.
    pub name: String,
}

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub kind: Kind,
    pub content: Content,
    /// Whether one degree can be a whole value, as in K and KbiG.
    pub one_support: bool,
    /// A space stands for any run of spaces.
    pub delimiter: u8,
    /// If each row ends in a dictionary, the keys whose values are its cells after the two names.
    pub keys: Option<Vec<String>>,
    /// How many rows come before the data.
    pub skipped: usize,
    /// The columns of names, and then those of the content.
    pub columns: Vec<Column>,
    /// The places of the columns that can make an edge go both ways, and the words that do.
    pub directions: Vec<(usize, &'static [&'static str])>,
    /// The place of the column of agents.
    pub agents: Option<usize>,
    /// Whether every edge goes both ways.
    pub undirected: bool,
    /// For each cell of the header, whether it heads a column.
    pub headed: Vec<bool>,
    /// How many cells a row can have before one is under no heading.
    pub width: usize,
}

impl Layout {
    /// Whether the rows are just two names and two degrees, in that order.
    pub fn is_usual(&self) -> bool {
        let places = self.columns.iter().map(|column| column.place);
        matches!(self.content, Content::Pair)
            && self.keys.is_none()
            && self.agents.is_none()
            && !self.undirected
            && places.eq(0..4)
            && (self.delimiter != b' ' || self.width == 4)
    }
}
