//! Models given as tables of edges and of values, read as people save them.
//!
//! A table is streamed in chunks of whole rows. Chunks are parsed on all cores and then added to
//! the model in the order of the file, so neither the model nor the first error depends on timing.

mod cells;
mod dictionary;
mod digits;
mod floats;
mod header;
mod headings;
mod layout;
mod numbers;
mod pipeline;
mod rows;
mod source;

use std::fmt;
use std::io::Read;

use encoding_rs::Encoding;
use paragodel_logic::Logic;
use paragodel_logic::budget::{Budget, Stop};
use paragodel_logic::degree::Number;
use paragodel_logic::model::{Model, WorldId};
use paragodel_logic::read::harmless;
use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use crate::model_file::{agents, valuation};
use crate::read::Warning;
use layout::Content;
use pipeline::Loading;
use source::Source;

/// Why one number for an edge is refused, and what to do.
const ONE_WEIGHT: &str = "one weight for two relations; give `--mono` if it is both R⁺ and R⁻, or `--signed MAX` if it is a rating, or have the columns `plus` and `minus`";

/// The tables of a model, and how to read them.
pub struct Tables<'a> {
    /// The table `from,to,plus,minus`, or with `signed` the table `from,to,rating`.
    pub edges: Box<dyn Read + Send + 'a>,
    /// The table `world,variable,truth,falsity`.
    pub values: Option<Box<dyn Read + Send + 'a>>,
    /// The greatest size of a rating, if the edges are ratings.
    pub signed: Option<&'a str>,
    /// The code page of a table that is not Unicode, such as `windows-1250`. Else it is guessed.
    pub encoding: Option<&'a str>,
    /// Whether every edge goes both ways.
    pub undirected: bool,
    /// The heading of the edge table's column of agents, where an empty cell is the unnamed agent.
    pub agents: Option<&'a str>,
    /// The logic. The tables may leave out what it settles or does not use.
    pub logic: Logic,
}

/// Why the tables give no model.
#[derive(Debug, thiserror::Error)]
pub enum TableError {
    /// A table or an option is at fault. The message names the row, if there is one.
    #[error("{0}")]
    Bad(String),
    /// A table cannot be read.
    #[error("the {0} cannot be read: {1}")]
    Io(&'static str, std::io::Error),
    /// The budget ran out.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// The greatest size of a rating, and how it was written.
#[derive(Clone, Debug)]
struct Scale {
    max: Number,
    written: String,
}

#[derive(Clone, Debug)]
enum Kind {
    Edges,
    Ratings(Scale),
    Values,
}

impl Kind {
    fn noun(&self) -> &'static str {
        if matches!(self, Kind::Values) {
            "value table"
        } else {
            "edge table"
        }
    }

    /// The two columns of names.
    fn names(&self) -> [&'static str; 2] {
        [self.columns()[0], self.columns()[1]]
    }

    /// The columns in full: two of names, then those of numbers.
    fn columns(&self) -> &'static [&'static str] {
        match self {
            Kind::Edges => &["from", "to", "plus", "minus"],
            Kind::Ratings(_) => &["from", "to", "rating"],
            Kind::Values => &["world", "variable", "truth", "falsity"],
        }
    }

    /// The error for a row, counted from 1 as a spreadsheet does.
    fn at_row(&self, row: impl fmt::Display, cause: impl fmt::Display) -> TableError {
        TableError::Bad(harmless(&format!(
            "row {row} of the {}: {cause}",
            self.noun()
        )))
    }
}

impl<'a> Tables<'a> {
    /// An edge table alone, with directed edges, in the default logic.
    pub fn new(edges: Box<dyn Read + Send + 'a>) -> Self {
        Tables {
            edges,
            values: None,
            signed: None,
            encoding: None,
            undirected: false,
            agents: None,
            logic: Logic::default(),
        }
    }

    /// The model, and what looked like slips. Its worlds are in the order of the value table, and
    /// then of the edge table.
    pub fn load(self, budget: &Budget) -> Result<(Model, Vec<Warning>), TableError> {
        let edge_kind = self
            .signed
            .map_or(Ok(Kind::Edges), |max| scale(max).map(Kind::Ratings))?;
        let mut code_page = self.encoding.map(code_page).transpose()?;
        let mut loading = Loading::default();
        let mut lists_atoms = false;
        let mut read = |input, kind: &Kind| -> Result<usize, TableError> {
            let agents = self.agents.filter(|_| !matches!(kind, Kind::Values));
            let mut source = Source::open(input, kind, code_page)?;
            let warnings = &mut loading.warnings;
            let mut layout = header::layout(&source.sample(), kind, &self.logic, agents, warnings)?;
            lists_atoms |= matches!(layout.content, Content::Atoms);
            layout.undirected = self.undirected && !matches!(kind, Kind::Values);
            pipeline::run(&mut source, &layout, &mut loading, budget)?;
            if let (None, Some(guess)) = (code_page, source.code_page) {
                loading.warnings.push(Warning::new(format!( "the {} is not UTF-8, and was read as {}; if names look wrong, give `--encoding`",
                    kind.noun(),
                    guess.name()
                )));
                // The same bytes must make the same name in both tables.
                code_page = Some(guess);
            }
            Ok(loading.draft.world_count())
        };
        let mut valued = self
            .values
            .map(|values| read(values, &Kind::Values))
            .transpose()?;
        if read(self.edges, &edge_kind)? == 0 {
            return Err(TableError::Bad(
                "the tables have no rows, so the model has no world".into(),
            ));
        }
        let (mut draft, mut warnings) = (loading.draft, loading.warnings);
        let joined = floats::join(&mut draft, loading.has_float_column, &mut valued);
        warnings.extend(joined);
        warnings.extend(floats::rounded(&draft));
        warnings.extend(floats::missing(&draft));
        let mut model = draft.finish().map_err(|conflict| {
            let [first, later] = conflict.places;
            let cause = conflict.cause;
            let hint = ", or give `--agents COLUMN` if they are different agents'";
            let (kind, hint) = match (conflict.is_edge, self.agents) {
                (true, None) => (&edge_kind, hint),
                (true, Some(_)) => (&edge_kind, ""),
                (false, _) => (&Kind::Values, ""),
            };
            let cause = format!("{cause}; keep this row or row {first}{hint}");
            kind.at_row(later, cause)
        })?;
        if let Some(valued) = valued {
            let is_closed = lists_atoms || self.logic.is_classical();
            let default = if is_closed { "false" } else { "(0, 0)" };
            warnings.extend(unmatched(&model, valued, default).into_iter().flatten());
        }
        if lists_atoms {
            valuation::close(&mut model, &self.logic)
                .map_err(|cause| TableError::Bad(cause.into()))?;
        }
        warnings.extend(valuation::unmentionable(&model));
        warnings.extend(agents::unmentionable(&model));
        Ok((model, warnings))
    }
}

fn scale(written: &str) -> Result<Scale, TableError> {
    let positive = |max: &Number| !max.negative && max.numerator.bits() > 0;
    match Number::read(written).ok().filter(positive) {
        Some(max) => Ok(Scale {
            max,
            written: written.into(),
        }),
        None => Err(TableError::Bad(format!(
            "`--signed` takes the greatest rating, a positive number such as 10, and not `{}`",
            harmless(written)
        ))),
    }
}

fn code_page(label: &str) -> Result<&'static Encoding, TableError> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .map(Encoding::output_encoding)
        .ok_or_else(|| {
            let label = harmless(label);
            TableError::Bad(format!(
                "`{label}` is not an encoding such as `windows-1252` or `shift_jis`"
            ))
        })
}

/// Warnings for the worlds that only one table names. The first `valued` are in the value table,
/// and `default` is the value of a variable that is not given.
fn unmatched(model: &Model, valued: usize, default: &str) -> [Option<Warning>; 3] {
    let mut linked: Vec<bool> = model
        .world_ids()
        .map(|world| model.edges(world).next().is_some())
        .collect();
    if linked[..valued].contains(&false) {
        for edge in model.all_edges() {
            linked[edge.to.index()] = true;
        }
    }
    let name = |world: WorldId| model.name(world);
    let is_unlinked = |world: &WorldId| !linked[world.index()];
    let unlinked = || model.world_ids().take(valued).filter(is_unlinked).map(name);
    let unvalued = || model.world_ids().skip(valued).map(name);
    let composed = |name: &str| name.nfc().collect::<String>();
    let accented: FxHashSet<String> = unlinked()
        .filter(|name| !name.is_ascii())
        .map(composed)
        .collect();
    [
        Warning::listing(
            "these names look alike in the two tables but differ in their Unicode form; save both tables in NFC",
            unvalued().filter(|name| !name.is_ascii() && accented.contains(&composed(name))),
        ),
        Warning::listing(
            "these worlds are in the value table but not in the edge table",
            unlinked(),
        ),
        Warning::listing(
            &format!(
                "these worlds are in the edge table but not in the value table, so every variable is {default} there"
            ),
            unvalued(),
        ),
    ]
}
