//! Runs a table through the cores. Each thread takes a chunk, parses it, waits for its turn, and
//! adds its rows to the model. So only as many chunks as there are threads are in memory.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use paragodel_logic::budget::Budget;
use paragodel_logic::model::{Label, Link, WorldId};

use super::cells::Cells;
use super::digits::{ByNumber, UNKNOWN};
use super::floats::FloatColumns;
use super::layout::Layout;
use super::rows::{Chunk, Row};
use super::source::{Source, Trouble};
use super::{Kind, TableError};
use crate::read::Warning;
use crate::{Draft, parallel};

/// More threads than this would only wait for their turn.
const MOST_THREADS: usize = 6;
/// The most rows in a table, so that rows, worlds and degrees can be counted in 32 bits.
const MAX_ROWS: usize = 500_000_000;
/// How many rows have their names' slots fetched together.
const BATCH: usize = 128;

/// What the tables have said so far.
#[derive(Default)]
pub(super) struct Loading {
    pub draft: Draft,
    by_number: ByNumber,
    pub has_float_column: bool,
    pub warnings: Vec<Warning>,
}

/// Where the chunks of one table go, in turn.
struct Sink<'a> {
    loading: &'a mut Loading,
    float_columns: FloatColumns,
    /// The number of the chunk whose turn it is.
    turn: usize,
    rows_before: usize,
    error: Option<TableError>,
    warning: Option<Warning>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn run(
    source: &mut Source<'_>,
    layout: &Layout,
    loading: &mut Loading,
    budget: &Budget,
) -> Result<(), TableError> {
    let threads = if source.exhausted {
        1
    } else {
        parallel::threads_for(usize::MAX).min(MOST_THREADS)
    };
    let source = Mutex::new((source, 0));
    let turn_passed = Condvar::new();
    let sink = Mutex::new(Sink {
        loading,
        float_columns: FloatColumns::default(),
        turn: 0,
        rows_before: 0,
        error: None,
        warning: None,
    });
    parallel::together(threads, || {
        let mut text = String::new();
        let mut rows = Vec::new();
        loop {
            let (next, number) = {
                let (source, taken) = &mut *lock(&source);
                let Some(next) = source.next(layout, std::mem::take(&mut text)).transpose() else {
                    return;
                };
                (next, std::mem::replace(taken, *taken + 1))
            };
            let skipped = if number == 0 { layout.skipped } else { 0 };
            let parsed = match next {
                Ok(next) => {
                    text = next;
                    Chunk::parse(&text, skipped, layout, &mut rows)
                }
                Err(trouble) => Err(trouble),
            };
            let waited = turn_passed.wait_while(lock(&sink), |sink| sink.turn != number);
            let mut sink = waited.unwrap_or_else(PoisonError::into_inner);
            if sink.error.is_none() {
                sink.error = sink.add(parsed, &layout.kind, budget).err();
            }
            sink.turn += 1;
            turn_passed.notify_all();
            if sink.error.is_some() {
                return;
            }
        }
    });
    let sink = sink.into_inner().unwrap_or_else(PoisonError::into_inner);
    sink.loading.has_float_column |= sink.float_columns.any();
    sink.loading.warnings.extend(sink.warning);
    sink.error.map_or(Ok(()), Err)
}

impl Sink<'_> {
    fn add(
        &mut self,
        parsed: Result<Chunk<'_>, Trouble>,
        kind: &Kind,
        budget: &Budget,
    ) -> Result<(), TableError> {
        budget.check()?;
        let chunk = parsed.map_err(|trouble| match trouble {
            Trouble::Row(row, cause) => kind.at_row(self.rows_before + row, cause),
            Trouble::Table(error) => error,
        })?;
        if self.rows_before + chunk.length > MAX_ROWS {
            return Err(kind.at_row(MAX_ROWS + 1, "the table passes the limit on rows"));
        }
        if let (None, Some((row, doubt))) = (&self.warning, &chunk.doubt) {
            let placed = kind.at_row(self.rows_before + row, doubt);
            self.warning = Some(Warning::new(placed.to_string()));
        }
        self.float_columns.note(&chunk);
        let in_use = chunk.rows.iter_mut().flat_map(|row| &mut row.codes);
        let loading = &mut *self.loading;
        loading.draft.codes.adopt(chunk.listed, in_use);
        let before = self.rows_before as u32;
        let mut agents = chunk.agents.iter();
        for batch in chunk.rows.chunks(BATCH) {
            if matches!(kind, Kind::Values) {
                for (row, [world]) in batch.iter().zip(loading.worlds(batch, &chunk.cells)) {
                    if row.names[1].is_empty() {
                        continue;
                    }
                    let variable = chunk.cells.get(row.names[1]);
                    loading
                        .draft
                        .value_by_handles(world, variable, row.codes, before + row.number);
                }
            } else {
                let worlds = loading.worlds(batch, &chunk.cells);
                for (row, &[from, to]) in batch.iter().zip(&worlds) {
                    let place = before + row.number;
                    let agent = agents.next().map_or("", |agent| &**agent);
                    let link = Link {
                        from,
                        to,
                        weights: row.codes,
                        place,
                    };
                    loading.draft.parts.link(Label::of(agent), link);
                }
            }
        }
        self.rows_before += chunk.length;
        Ok(())
    }
}

impl Loading {
    /// The worlds that the first `N` names of each row stand for. Each step is a short loop over
    /// the whole batch, so that its cache misses overlap.
    fn worlds<const N: usize>(
        &mut self,
        batch: &[Row],
        cells: &Cells<'_>,
    ) -> [[WorldId; N]; BATCH] {
        let mut worlds = [[UNKNOWN; N]; BATCH];
        for (worlds, row) in worlds.iter_mut().zip(batch) {
            *worlds = std::array::from_fn(|side| self.by_number.get(row.numbered[side]));
        }
        let found = worlds[..batch.len()].as_flattened_mut();
        if found.contains(&UNKNOWN) {
            let unknown = (0..found.len()).filter(|&at| found[at] == UNKNOWN);
            let index = &mut self.draft.worlds;
            index.fetch(unknown.map(|at| batch[at / N].keys[at % N]));
            for (at, world) in found.iter_mut().enumerate() {
                if *world == UNKNOWN {
                    let (row, side) = (&batch[at / N], at % N);
                    *world = index.intern(row.keys[side], || cells.get(row.names[side]));
                    self.by_number.set(row.numbered[side], *world);
                }
            }
        }
        worlds
    }
}
