//! Runs a table through the cores. Each thread takes a chunk, parses it, waits for its turn, and
//! adds its rows to the model. So only as many chunks as there are threads are in memory.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::layout::Layout;
use super::rows::{Chunk, Row};
use super::source::{Source, Trouble};
use super::{Kind, TableError};
use crate::budget::Budget;
use crate::model::Draft;
use crate::model::adjacency::Link;
use crate::model::codes::LISTED;
use crate::parallel;

/// More threads than this would only wait for their turn.
const MOST_THREADS: usize = 6;
/// The most rows in a table, so that rows, worlds and degrees can be counted in 32 bits.
const MAX_ROWS: usize = 500_000_000;
/// How many rows have their names' slots fetched together.
const BATCH: usize = 128;

struct Sink<'a> {
    draft: &'a mut Draft,
    /// The number of the chunk whose turn it is.
    turn: usize,
    rows_before: usize,
    error: Option<TableError>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn run(
    source: &mut Source<'_>,
    layout: &Layout,
    draft: &mut Draft,
    budget: &Budget,
) -> Result<(), TableError> {
    let threads =
        if source.exhausted { 1 } else { parallel::threads_for(usize::MAX).min(MOST_THREADS) };
    let (source, turn_passed) = (Mutex::new((source, 0)), Condvar::new());
    let sink = Mutex::new(Sink { draft, turn: 0, rows_before: 0, error: None });
    parallel::together(threads, || {
        let (mut text, mut rows) = (String::new(), Vec::new());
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
    lock(&sink).error.take().map_or(Ok(()), Err)
}

impl Sink<'_> {
    fn add(
        &mut self,
        parsed: Result<Chunk<'_>, Trouble>,
        kind: &Kind,
        budget: &Budget,
    ) -> Result<(), TableError> {
        budget.check()?;
        let mut chunk = parsed.map_err(|trouble| match trouble {
            Trouble::Row(row, cause) => kind.at_row(self.rows_before + row, cause),
            Trouble::Table(error) => error,
        })?;
        if self.rows_before + chunk.length > MAX_ROWS {
            return Err(kind.at_row(MAX_ROWS + 1, "the table passes the limit on rows"));
        }
        let draft = &mut *self.draft;
        let (shift, is_values) = (draft.codes.listed.len() as u32, matches!(kind, Kind::Values));
        draft.codes.listed.append(&mut chunk.listed);
        for batch in chunk.rows.chunks(BATCH) {
            draft.worlds.fetch(batch.iter().flat_map(|row| row.keys));
            for &Row { keys, names, codes, number } in batch {
                let codes = codes.map(|code| if code < LISTED { code } else { code + shift });
                codes.into_iter().for_each(|code| draft.codes.mark(code));
                let place = self.rows_before as u32 + number;
                let from = draft.worlds.intern(keys[0], || chunk.cells.get(names[0]));
                if is_values {
                    let variable = draft.variable(chunk.cells.get(names[1]));
                    draft.values[variable].1.push((from, codes, place));
                } else {
                    let to = draft.worlds.intern(keys[1], || chunk.cells.get(names[1]));
                    draft.links.push(Link { from, to, weights: codes, place });
                }
            }
        }
        self.rows_before += chunk.length;
        Ok(())
    }
}
