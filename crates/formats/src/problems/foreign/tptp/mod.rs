//! Propositional TPTP, after its SyntaxBNF: annotated formulas, each with a role.
//!
//! A hypothesis holds at the world of the question, and an axiom at all worlds. In a problem with no
//! modality both become premises of the entailment, and the statement keeps the axioms apart too.

mod lexer;
mod logic;
mod roles;
mod systems;

use std::ops::Range;

use paragodel_logic::formula::Binary;
use paragodel_logic::read::parser::Parser;
use paragodel_logic::read::{Fault, Parsed, Scanner};
use paragodel_logic::{Budget, Question};

use super::agents::Agents;
use super::common::{self, unsupported};
use crate::read::{Statement, hinting_parser};
pub(in crate::problems) use lexer::skip_gaps;
use lexer::{PROPOSITIONAL, SIGNS, TptpLexer, eat, expect, name};
use logic::Specification;
use roles::{Annotated, Role};

/// That the premises entail the conjecture, or without one, the conjunction of the premises.
pub(in crate::problems) fn statement(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = hinting_parser(budget);
    let mut lexer = TptpLexer::new(scanner);
    let (specification, mut formulas) = parse(&mut lexer, &mut parser)?;
    let text = scanner.text;
    let modalities = &lexer.modalities;
    let agents = modalities.agents(text, |index| index.unwrap_or_default().to_owned())?;
    let (frames, left_out) = systems::frames(&specification, modalities, &agents, text)?;
    let is_modal = !agents.names.is_empty();
    roles::follow_consequence(&specification.consequence, &mut formulas, is_modal, text)?;
    let opening = scanner.at..scanner.at + scanner.clone().word().len();
    let names = names_of_axioms(&formulas, text);
    let mut statement = question(formulas, parser, &agents, opening)?;
    // Very many axioms are joined into fewer premises.
    if names.len() == statement.assumptions.global.len() {
        statement.names = names;
    }
    statement.assumptions.frames = frames;
    statement.warnings.extend(left_out);
    statement.warnings.extend(lexer.mixed_names());
    Ok(statement)
}

/// The name and the line of each global premise.
fn names_of_axioms(formulas: &[Annotated], text: &str) -> Vec<(String, usize)> {
    let (mut at, mut line) = (0, 1);
    let is_axiom = |one: &&Annotated| one.role.is_global && !one.role.is_conjecture;
    let named = formulas
        .iter()
        .filter(is_axiom)
        .map(|Annotated { name, .. }| {
            line += memchr::memchr_iter(b'\n', &text.as_bytes()[at..name.start]).count();
            at = name.start;
            (text[name.clone()].to_owned(), line)
        });
    named.collect()
}

/// What the `logic` lines of a file say, and its formulas.
fn parse<'a>(
    lexer: &mut TptpLexer<'a>,
    parser: &mut Parser<'_>,
) -> Parsed<(Specification<'a>, Vec<Annotated>)> {
    let text = lexer.scanner.text;
    let mut specification = Specification::default();
    let mut formulas = Vec::new();
    while lexer.scanner.peek().is_some() {
        parser.step()?;
        let (name, place) = opening(&mut lexer.scanner)?;
        match &text[place.clone()] {
            "type" => declaration(lexer)?,
            "logic" => specification.read(&mut lexer.scanner)?,
            written => {
                let Some(role) = Role::of(written) else {
                    let fault = unsupported(text, place, "a role");
                    return Err(fault.mend("use `axiom`, `hypothesis` or `conjecture`"));
                };
                let (formula, end) = parser.formula(lexer)?;
                lexer.scanner.at = end.start;
                formulas.push(Annotated {
                    name,
                    formula,
                    role,
                    place,
                });
            }
        }
        if eat(&mut lexer.scanner, ",") {
            skip_to_closing(&mut lexer.scanner)?;
        }
        closing(&mut lexer.scanner)?;
    }
    Ok((specification, formulas))
}

/// Joins the formulas into one question. `opening` is the place of the file's first word.
fn question(
    formulas: Vec<Annotated>,
    mut parser: Parser<'_>,
    agents: &Agents,
    opening: Range<usize>,
) -> Parsed<Statement> {
    let is_modal = !agents.names.is_empty();
    let mut premises = None;
    let mut global = Vec::new();
    let mut has_local = false;
    let mut conjecture = None;
    for next in formulas {
        parser.step()?;
        if !next.role.is_conjecture {
            if next.role.is_global {
                global.push(next.formula.id);
            } else {
                has_local = true;
            }
            if !(next.role.is_global && is_modal) {
                premises = parser.conjoin(premises, next.formula, next.place)?;
            }
        } else if conjecture.is_some() {
            let cause = "this is a second conjecture, and a problem has one";
            let mend = "join them with `&`, or give each a file of its own";
            return Err(Fault::new(next.place, cause).mend(mend).unsupported());
        } else {
            conjecture = Some(next);
        }
    }
    let (root, only) = match conjecture {
        // With no local premise, the world of the question is any world, so `-global` adds nothing.
        Some(Annotated { role, place, .. }) if role.is_global && has_local => {
            let cause = "paragodel does not support a global conjecture beside a local premise, such as a `hypothesis`";
            let mend = "make the conjecture local, or make the premise global or remove it";
            return Err(Fault::new(place, cause).mend(mend).unsupported());
        }
        Some(Annotated { formula, place, .. }) => {
            let root = match premises {
                Some(all) => parser.binary(Binary::Imp, all, formula, place.clone())?,
                None => formula,
            };
            let cause = "this TPTP problem has a conjecture, so `sat` does not apply";
            let objection = Fault::new(place, cause).mend("use `prove`");
            (Some(root.id), (Question::Prove, objection))
        }
        None if premises.is_none() && global.is_empty() => {
            return Err(common::empty(opening.start, "this TPTP problem").unsupported());
        }
        None => {
            let cause = "this TPTP problem has no conjecture, so `prove` does not apply";
            let objection = Fault::new(opening, cause).mend("use `sat`");
            (premises.map(|all| all.id), (Question::Sat, objection))
        }
    };
    let builder = &mut parser.builder;
    let apart = if is_modal { &global[..] } else { &[] };
    let mut statement = agents.statement(builder, root.as_slice(), apart);
    if !is_modal && !global.is_empty() {
        statement.axioms = Some(agents.conjunction(builder, &global));
    }
    statement.only = Some(only);
    Ok(statement)
}

/// The place of the conjecture's name, if a line of a formula file could have that name too.
pub(in crate::problems) fn conjecture_name(mut scanner: Scanner<'_>) -> Option<Range<usize>> {
    // Stepping over the premises takes a while, and this does not.
    memchr::memmem::find(scanner.bytes(), b"conjecture")?;
    loop {
        let (name, role) = opening(&mut scanner).ok()?;
        if Role::of(&scanner.text[role]).is_some_and(|role| role.is_conjecture) {
            let written = &scanner.text[name.clone()];
            let odd = |c: char| c.is_control() || "#:\\\u{fffd}".contains(c);
            return (!written.trim().is_empty() && !written.contains(odd)).then_some(name);
        }
        skip_to_closing(&mut scanner).ok()?;
        closing(&mut scanner).ok()?;
    }
}

/// Reads `fof(name, role,` and gives the places of the name and of the role.
fn opening(scanner: &mut Scanner<'_>) -> Parsed<(Range<usize>, Range<usize>)> {
    let before = *scanner;
    let language = scanner.word();
    let refuse = |what| unsupported(before.text, before.at..before.at + language.len(), what);
    match language {
        "fof" | "cnf" | "tff" => {}
        "include" => return Err(refuse("a reference to another file").mend("paste that file in")),
        "thf" | "tcf" | "qmf" | "tpi" => {
            return Err(refuse("another TPTP language").mend("use `fof`, `cnf` or `tff`"));
        }
        _ => return Err(common::expected(before, "`fof`, `cnf` or `tff`", &SIGNS)),
    }
    expect(scanner, "(")?;
    let name = name(scanner)?;
    expect(scanner, ",")?;
    let role = roles::read(scanner)?;
    expect(scanner, ",")?;
    Ok((name, role))
}

/// Reads the `).` that ends an annotated formula, and the gaps after it.
fn closing(scanner: &mut Scanner<'_>) -> Parsed<()> {
    expect(scanner, ")")?;
    expect(scanner, ".")?;
    skip_gaps(scanner);
    Ok(())
}

/// Reads the declaration of an atom, `p: $o`, or of what an index may name: a type or an
/// individual, as in `person: $tType` and `mia: person`.
fn declaration(lexer: &mut TptpLexer<'_>) -> Parsed<()> {
    let scanner = &mut lexer.scanner;
    let text = scanner.text;
    let mut open = 0;
    while eat(scanner, "(") {
        open += 1;
    }
    let start = scanner.at;
    let symbol = name(scanner)?;
    let first_order = || {
        let length = text[start..]
            .find([')', '\n'])
            .unwrap_or(text.len() - start);
        unsupported(text, start..start + length, "a first-order type").mend(PROPOSITIONAL)
    };
    if eat(scanner, "<<") {
        return Err(first_order());
    }
    expect(scanner, ":")?;
    while eat(scanner, "(") {
        open += 1;
    }
    if matches!(scanner.peek(), Some('!' | '[')) {
        return Err(first_order());
    }
    let kind = lexer::defined_word(scanner);
    if kind.is_empty() {
        name(scanner)?;
    }
    let is_closed = (0..open).all(|_| eat(scanner, ")"));
    skip_gaps(scanner);
    if !is_closed || !matches!(scanner.peek(), Some(')' | ',')) {
        return Err(first_order());
    }
    if !matches!(kind, "$o" | "$oType") {
        lexer.individuals.insert(&text[symbol]);
    }
    Ok(())
}

/// Goes up to the `)` that ends an annotated formula.
fn skip_to_closing(scanner: &mut Scanner<'_>) -> Parsed<()> {
    let mut open = 0usize;
    loop {
        skip_gaps(scanner);
        match scanner.peek() {
            None => return Err(scanner.expected("`).`")),
            Some(')') if open == 0 => return Ok(()),
            Some('\'' | '"') => _ = lexer::quoted(scanner)?,
            Some('/') if scanner.rest().starts_with("/*") => {
                return Err(common::stray(*scanner, &SIGNS));
            }
            Some(c) => {
                open = open + usize::from(c == '(') - usize::from(c == ')');
                scanner.at += c.len_utf8();
            }
        }
    }
}
