//! The input of the KSP prover, after `parser.y` of version 0.1.6: options, then lists of formulas.

mod lexer;
mod options;

use paragodel_logic::conditions::{Conditions, Properties};
use paragodel_logic::formula::NodeId;
use paragodel_logic::read::parser::{Operand, Parser};
use paragodel_logic::read::{Fault, Parsed, Scanner};
use paragodel_logic::{Budget, Question};

use super::agents::{Agents, Modalities};
use super::common::{self, unsupported};
use crate::read::{Statement, Warning, hinting_parser};
pub(in crate::problems) use lexer::skip_gaps;
use lexer::{KspLexer, Modality, SIGNS, expect};
use options::Options;

/// All that a file says.
#[derive(Default)]
struct File<'a> {
    options: Options<'a>,
    sos: List,
    usable: List,
    modalities: Modalities<Modality<'a>>,
}

/// The lists of one name, taken together.
#[derive(Default)]
struct List {
    conjunction: Option<Operand>,
    formulas: Vec<NodeId>,
}

/// The conjunction of the `sos` list. The `usable` list is global, and under `set(global)` both are.
pub(in crate::problems) fn statement(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = hinting_parser(budget);
    let mut file = parse(scanner, &mut parser)?;
    let sos = file.sos.conjunction.map(|all| all.id);
    let mut global = std::mem::take(&mut file.usable.formulas);
    let mut objection = None;
    if let Some(place) = file.options.global() {
        global.extend(&file.sos.formulas);
        let cause = "this option asks whether the formulas can hold at all worlds, so `prove` does not apply";
        objection = Some(Fault::new(place, cause).mend("use `sat`"));
    }
    if sos.is_none() {
        let empty = common::empty(scanner.at, "the `sos` list");
        if global.is_empty() {
            return Err(empty);
        }
        objection = Some(empty.mend("add one, or use `sat`"));
    }
    let mixes_spellings = file.mixes_spellings();
    let agents = file
        .modalities
        .agents(scanner.text, |modality| match mixes_spellings {
            true => modality.full_name(),
            false => modality.index().to_owned(),
        })?;
    let mut statement = agents.statement(&mut parser.builder, sos.as_slice(), &global);
    statement.assumptions.frames = file.frames(&agents);
    statement.only = objection.map(|fault| (Question::Sat, fault));
    if mixes_spellings {
        statement.warnings.extend(Warning::listing(
            "KSP gives each spelling of a modality a relation of its own, so these are different agents",
            agents.names.iter().map(String::as_str),
        ));
    }
    Ok(statement)
}

impl File<'_> {
    fn mixes_spellings(&self) -> bool {
        let mut pairs = self.modalities.mentioned.windows(2);
        pairs.any(|pair| pair[0].0.spelling != pair[1].0.spelling)
    }

    /// The conditions on the agents. Those on a modality that no formula has make no difference.
    fn frames(&self, agents: &Agents) -> Conditions {
        let named = self.modalities.mentioned.iter().zip(&agents.names);
        let of_agent = named.flat_map(|((modality, _), name)| {
            let axioms = self.options.axioms.iter();
            let own = axioms.filter_map(|(about, one)| (about == modality).then_some(*one));
            own.collect::<Properties>().asked_of(Some(name), None)
        });
        of_agent.collect()
    }
}

fn parse<'a>(scanner: Scanner<'a>, parser: &mut Parser<'_>) -> Parsed<File<'a>> {
    let mut lexer = KspLexer::new(scanner);
    let mut file = File::default();
    while lexer.scanner.peek().is_some() {
        parser.step()?;
        let before = lexer.scanner;
        match &*lexer::lower_case(lexer.scanner.word()) {
            "set" => file.options.read(&mut lexer.scanner, before.at)?,
            "sos" => file.sos.read(parser, &mut lexer, before.at)?,
            "usable" => file.usable.read(parser, &mut lexer, before.at)?,
            // The grammar has a second full stop between two lists.
            "" if before.peek() == Some('.') => {}
            _ => return Err(common::expected(before, "`sos(formulas).`", &SIGNS)),
        }
        expect(&mut lexer.scanner, ".")?;
        skip_gaps(&mut lexer.scanner);
    }
    file.modalities = lexer.modalities;
    // The flags may bring premises about a modality that only an option names.
    let mentioned = &mut file.modalities.mentioned;
    if let ([], Some((modality, _))) = (&mentioned[..], file.options.axioms.first()) {
        mentioned.push((modality.clone(), 0..0));
    }
    Ok(file)
}

impl List {
    /// Reads from the `(formulas).` after the word at `start` to `end_of_list`.
    fn read(
        &mut self,
        parser: &mut Parser<'_>,
        lexer: &mut KspLexer<'_>,
        start: usize,
    ) -> Parsed<()> {
        expect(&mut lexer.scanner, "(")?;
        let of_clauses = eat_word(&mut lexer.scanner, "clauses");
        if !of_clauses && !eat_word(&mut lexer.scanner, "formulas") {
            return Err(lexer.scanner.expected("`formulas`"));
        }
        expect(&mut lexer.scanner, ")")?;
        let heading = start..lexer.scanner.at;
        expect(&mut lexer.scanner, ".")?;
        // The first item of a list may be empty.
        skip_gaps(&mut lexer.scanner);
        lexer.scanner.eat(".");
        while !eat_word(&mut lexer.scanner, "end_of_list") {
            if lexer.scanner.peek().is_none() {
                return Err(lexer.scanner.expected("`end_of_list.`"));
            }
            if of_clauses {
                let fault = unsupported(lexer.scanner.text, heading, "a list of clauses");
                return Err(fault.mend("give `sos(formulas).`"));
            }
            let (formula, end) = parser.formula(lexer)?;
            lexer.scanner.at = end.start;
            self.formulas.push(formula.id);
            self.conjunction = parser.conjoin(self.conjunction, formula, end)?;
            expect(&mut lexer.scanner, ".")?;
        }
        Ok(())
    }
}

/// Steps over gaps, and then over `word` in any case if it comes next.
fn eat_word(scanner: &mut Scanner<'_>, word: &str) -> bool {
    skip_gaps(scanner);
    let mut ahead = *scanner;
    let found = ahead.word().eq_ignore_ascii_case(word);
    if found {
        *scanner = ahead;
    }
    found
}
