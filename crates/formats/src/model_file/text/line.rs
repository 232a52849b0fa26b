//! Reads the lines of the text block, one by one, into a model.

use std::ops::Range;

use paragodel_logic::Logic;
use paragodel_logic::degree::{Degree, Value};
use paragodel_logic::model::{Label, WorldId};
use paragodel_logic::read::{Fault, Parsed, Scanner, is_blank};
use rustc_hash::FxHashMap;

use super::edge;
use super::notation::{NEVER_TRUE, Notation};
use super::words::{at_end, degree, eat, end, expect, last_item, name, pair, rest_of_set};
use crate::Draft;
use crate::model_file::valuation::{has_one_support, of_truth};
use crate::read::variable_name;

/// What the lines have said so far.
#[derive(Default)]
pub(super) struct Reader {
    pub draft: Draft,
    /// Which worlds have a line of their own.
    pub listed: Vec<bool>,
    pub logic: Logic,
    pub notation: Notation,
    /// The atoms that are said to be false everywhere, and the place of each.
    never_true: Vec<(String, u32)>,
    /// For each atom that is listed as true, one world that lists it.
    true_at: FxHashMap<String, WorldId>,
    /// Where a variable is first listed as an atom, with no value.
    pub first_atom: Option<Range<usize>>,
    /// Whether some value is written as a pair.
    pub has_pairs: bool,
}

impl Reader {
    pub fn new(logic: &Logic, notation: Notation) -> Reader {
        Reader {
            logic: *logic,
            notation,
            ..Reader::default()
        }
    }

    /// Enters the atoms that are false everywhere. One world suffices, as an atom is false wherever
    /// it is not listed. A world that lists it is chosen, so that the conflict is reported.
    pub fn settle_never_true(&mut self) {
        let first = (self.draft.world_count() > 0).then_some(WorldId(0));
        for (atom, place) in &self.never_true {
            if let Some(world) = self.true_at.get(atom).copied().or(first) {
                self.draft
                    .value(world, atom, of_truth(Degree::ZERO), *place);
            }
        }
    }

    pub fn line(&mut self, mut line: Scanner<'_>) -> Parsed<()> {
        if eat(&mut line, NEVER_TRUE) {
            while !at_end(&mut line) {
                let place = line.at as u32;
                let atom = name(&mut line, "a variable")?;
                self.first_atom.get_or_insert(place as usize..line.at);
                self.never_true.push((atom.into_owned(), place));
                last_item(&mut line)?;
            }
            return Ok(());
        }
        let place = line.at as u32;
        let from = self.draft.world(&name(&mut line, "a world's name")?);
        if eat(&mut line, "->") || eat(&mut line, "→") {
            let to = self.draft.world(&name(&mut line, "a world's name")?);
            let (agent, weights, scale) = edge::details(line, self.notation, &self.logic)?;
            let (agent, scale) = (&*agent, &scale);
            self.draft
                .labelled_edge(from, to, Label { agent, scale }, weights, place);
            return Ok(());
        }
        self.listed
            .resize(self.listed.len().max(from.index() + 1), false);
        self.listed[from.index()] = true;
        if !at_end(&mut line) {
            expect(&mut line, ":")?;
        }
        if eat(&mut line, "{") {
            return self.set_of_atoms(from, line);
        } else if eat(&mut line, "∅") {
            return end(line);
        }
        self.assignments(from, line)
    }

    /// Reads all that is left as a list of what holds at a world.
    fn assignments(&mut self, world: WorldId, mut line: Scanner<'_>) -> Parsed<()> {
        while !at_end(&mut line) {
            self.assignment(world, &mut line)?;
            last_item(&mut line)?;
        }
        Ok(())
    }

    /// Reads the rest of a line such as `w: {p, q}`, from after its brace.
    fn set_of_atoms(&mut self, world: WorldId, mut line: Scanner<'_>) -> Parsed<()> {
        let Some(length) = line.rest().find('}') else {
            return Err(Fault::new(line.at - 1..line.at, "this `{` is never closed"));
        };
        self.assignments(world, Scanner::new(line.text, line.at..line.at + length))?;
        line.at += length + 1;
        end(line)
    }

    /// Takes `p` as true, and `!p`, `~p`, `¬p` or `-p` as false.
    fn literal(&mut self, world: WorldId, written: &str, span: Range<usize>) -> Parsed<()> {
        let negated = written.strip_prefix(['!', '~', '¬', '∼', '-']);
        let atom = negated.unwrap_or(written);
        if variable_name(atom).is_none() {
            let mend =
                "list the true atoms, as in `w: p, q`, or give values, as in `w: p = (1/2, 0)`";
            return Err(Fault::new(span, "this is not a variable").mend(mend));
        }
        if negated.is_none() && !self.true_at.contains_key(atom) {
            self.true_at.insert(atom.to_owned(), world);
        }
        let truth = if negated.is_some() {
            Degree::ZERO
        } else {
            Degree::ONE
        };
        self.draft
            .value(world, atom, of_truth(truth), span.start as u32);
        self.first_atom.get_or_insert(span);
        Ok(())
    }

    /// Reads `p`, `p = truth`, `p = (truth, falsity)` or `grid = {degrees}`.
    fn assignment(&mut self, world: WorldId, line: &mut Scanner<'_>) -> Parsed<()> {
        let place = line.at as u32;
        let variable = name(line, "a variable")?;
        let span = place as usize..line.at;
        if at_end(line) || matches!(line.peek(), Some(',' | ';')) {
            return self.literal(world, &variable, span);
        }
        expect(line, "=").map_err(|fault| {
            fault.mend("give a value, as in `w: p = (1/2, 0)`, or list true atoms with commas, as in `w: p, q`")
        })?;
        if variable == "grid" && eat(line, "{") {
            self.draft.grid(world, rest_of_set(line, degree)?);
            return Ok(());
        }
        let value = self.value(line)?;
        self.draft.value(world, &variable, value, place);
        Ok(())
    }

    /// Reads a pair, or one degree where the notation or the logic settles the other.
    fn value(&mut self, line: &mut Scanner<'_>) -> Parsed<Value> {
        line.take_while(is_blank);
        let is_pair = line.peek() == Some('(');
        if !is_pair && self.notation == Notation::Degrees {
            let falsity = Degree::ZERO;
            return degree(line).map(|truth| Value { truth, falsity });
        } else if !is_pair && has_one_support(&self.logic) {
            return degree(line).map(of_truth);
        }
        self.has_pairs = true;
        let explain = |fault: Fault| {
            fault.mend("a value is a pair (truth, falsity) with decimal points, as in `(0.5, 0)`; one degree will do under `--logic kbig` or `--logic k`")
        };
        // A fault of the first degree is about that number, and not about the shape.
        let mut first = *line;
        if first.eat("(") {
            degree(&mut first)?;
        }
        let [truth, falsity] = pair(line).map_err(explain)?;
        Ok(Value { truth, falsity })
    }
}
