//! A formula's values at worlds, a line for each, as text, JSON or CSV. Names stay text in all three.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use paragodel_formats::model_file::text_name;
use paragodel_formats::parallel;
use paragodel_logic::Model;
use paragodel_logic::model::json::Quoted;
use paragodel_logic::model::{Ranks, WorldId};
use unicode_width::UnicodeWidthStr;

use crate::escape::csv;
use crate::notation::Notation;

/// Longer names do not widen the column of names.
const WIDEST: usize = 40;
/// The lines in one piece of output, and the pieces that are made side by side.
const PIECE: usize = 4096;
const PIECES: usize = 64;

/// The values at consecutive worlds of a model.
#[derive(Clone, Copy, Debug)]
pub struct Listing<'a> {
    /// The model.
    pub model: &'a Model,
    /// The world of the first value.
    pub first: WorldId,
    /// The values.
    pub values: &'a [Ranks],
    /// How the text writes them. JSON and CSV always have both degrees.
    pub notation: Notation,
}

impl Listing<'_> {
    /// Two aligned columns, indented by two spaces. An odd name is quoted as in a model file.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let worlds = (self.first.0..).take(self.values.len()).map(WorldId);
        let widths = worlds.map(|world| text_name(self.model.name(world)).width());
        let widest = widths.filter(|&width| width <= WIDEST).max().unwrap_or(0);
        self.lines(out, |line, name, ranks| {
            let name = text_name(name);
            let gap = widest.saturating_sub(name.width());
            let value = self.model.value(ranks);
            write!(line, "  {name}{:gap$}  ", "")?;
            self.notation.write(line, &value)?;
            writeln!(line)
        })
    }

    /// A JSON object on each line.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        self.lines(out, |line, name, ranks| {
            let [truth, falsity] = ranks.map(|rank| self.model.degree(rank));
            writeln!(
                line,
                r#"{{"world": {}, "value": ["{truth}", "{falsity}"]}}"#,
                Quoted(name)
            )
        })
    }

    /// A table with a header. Degrees are decimals where that is exact, since a spreadsheet takes
    /// `3/5` for a date.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(b"world,truth,falsity\n")?;
        self.lines(out, |line, name, ranks| {
            let [truth, falsity] = ranks.map(|rank| self.model.degree(rank).as_decimal());
            csv(line, name);
            writeln!(line, ",{truth},{falsity}")
        })
    }

    fn lines(
        &self,
        out: &mut dyn Write,
        line: impl Fn(&mut String, &str, Ranks) -> fmt::Result + Sync,
    ) -> io::Result<()> {
        let mut pieces = self
            .values
            .chunks(PIECE)
            .zip((self.first.0..).step_by(PIECE));
        for _ in 0..self.values.len().div_ceil(PIECE * PIECES) {
            let texts = parallel::CORES.map(
                pieces.by_ref().take(PIECES),
                self.values.len(),
                |(values, first)| {
                    let mut text = String::new();
                    for (&ranks, world) in values.iter().zip(first..) {
                        line(&mut text, self.model.name(WorldId(world)), ranks)
                            .expect("a string takes any text");
                    }
                    text
                },
            );
            texts
                .iter()
                .try_for_each(|text| out.write_all(text.as_bytes()))?;
        }
        Ok(())
    }
}
