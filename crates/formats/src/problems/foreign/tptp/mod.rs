//! Propositional TPTP, after its SyntaxBNF: annotated formulas, each with a role.
//!
//! A hypothesis holds at the world of the question, and an axiom at all worlds. In a problem with no
//! modality that is the same, and both are premises of the entailment.

mod lexer;
mod logic;
mod systems;

use std::ops::Range;

use paragodel_logic::formula::Binary;
use paragodel_logic::read::parser::{Operand, Parser};
use paragodel_logic::read::{Fault, Parsed, Scanner};
use paragodel_logic::{Budget, Question};

use super::agents::{Agents, Modalities};
use super::common::{self, unsupported};
use crate::read::Statement;

use crate::read::hinting_parser;
pub(in crate::problems) use lexer::skip_gaps;
use lexer::{Agent, PROPOSITIONAL, SIGNS, TptpLexer, eat, expect, name};
use logic::{Specification, Subject};

/// All that a file says.
struct File<'a> {
    specification: Specification<'a>,
    formulas: Vec<Annotated>,
    modalities: Modalities<Agent<'a>>,
}

/// A formula with its role.
struct Annotated {
    formula: Operand,
    role: Role,
    /// The place of the role.
    place: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Conjecture,
    /// A premise that holds at the world of the question.
    Local,
    /// A premise that holds at all worlds.
    Global,
}

impl Role {
    fn of(written: &str) -> Option<Role> {
        let (kind, scope) = written.split_once('-').unwrap_or((written, ""));
        let usual = match kind {
            "conjecture" => return matches!(scope, "" | "local").then_some(Role::Conjecture),
            "hypothesis" | "negated_conjecture" => Role::Local,
            "axiom" | "definition" | "assumption" | "lemma" | "theorem" | "corollary" | "plain" => {
                Role::Global
            }
            _ => return None,
        };
        match scope {
            "" => Some(usual),
            "local" => Some(Role::Local),
            "global" => Some(Role::Global),
            _ => None,
        }
    }
}

/// That the premises entail the conjecture, or without one, the conjunction of the premises.
pub(in crate::problems) fn statement(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = hinting_parser(budget);
    let mut file = parse(scanner, &mut parser)?;
    let text = scanner.text;
    let agents = file
        .modalities
        .agents(text, |index| index.unwrap_or_default().to_owned())?;
    let frames = systems::frames(&file.specification, &file.modalities, &agents, text)?;
    settle_scopes(&mut file, text)?;
    let opening = scanner.at..scanner.at + scanner.clone().word().len();
    let mut statement = question(file.formulas, parser, &agents, opening)?;
    statement.assumptions.frames = frames;
    Ok(statement)
}

fn parse<'a>(scanner: Scanner<'a>, parser: &mut Parser<'_>) -> Parsed<File<'a>> {
    let text = scanner.text;
    let mut lexer = TptpLexer {
        scanner,
        modalities: Modalities::new(),
    };
    let mut specification = Specification::default();
    let mut formulas = Vec::new();
    while lexer.scanner.peek().is_some() {
        parser.step()?;
        let (_, place) = opening(&mut lexer.scanner)?;
        match &text[place.clone()] {
            "type" => declaration(&mut lexer.scanner)?,
            "logic" => specification.read(&mut lexer.scanner)?,
            written => {
                let Some(role) = Role::of(written) else {
                    let fault = unsupported(text, place, "a role");
                    return Err(fault.mend("use `axiom`, `hypothesis` or `conjecture`"));
                };
                let (formula, end) = parser.formula(&mut lexer)?;
                lexer.scanner.at = end.start;
                formulas.push(Annotated {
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
    Ok(File {
        specification,
        formulas,
        modalities: lexer.modalities,
    })
}

/// Makes a premise local if the problem has no modality, or if `$consequence` says so.
fn settle_scopes(file: &mut File<'_>, text: &str) -> Parsed<()> {
    let mut is_local = file.modalities.mentioned.is_empty();
    let consequence = if is_local {
        &[][..]
    } else {
        &file.specification.consequence
    };
    let mut roles = file
        .formulas
        .iter()
        .map(|formula| &text[formula.place.clone()]);
    let has_hypothesis = roles.any(|role| role == "hypothesis");
    for (subject, place) in consequence {
        let what = match (subject, &text[place.clone()]) {
            (Subject::Default, "$local") => {
                is_local = true;
                continue;
            }
            (Subject::Default, "$global") if !has_hypothesis => continue,
            (Subject::Default, "$global") => "global consequence beside a `hypothesis`",
            _ => "a special kind of consequence",
        };
        let mend = "remove `$consequence`, and write `axiom` for a global premise and `hypothesis` for a local one";
        return Err(unsupported(text, place.clone(), what).mend(mend));
    }
    for formula in &mut file.formulas {
        let is_explicit =
            text[formula.place.clone()].ends_with("-global") && !consequence.is_empty();
        if is_local && formula.role == Role::Global && !is_explicit {
            formula.role = Role::Local;
        }
    }
    Ok(())
}

/// Joins the formulas into one question. `opening` is the place of the file's first word.
fn question(
    formulas: Vec<Annotated>,
    mut parser: Parser<'_>,
    agents: &Agents,
    opening: Range<usize>,
) -> Parsed<Statement> {
    let mut premises = None;
    let mut global = Vec::new();
    let mut conjecture = None;
    for next in formulas {
        parser.step()?;
        if next.role == Role::Global {
            global.push(next.formula.id);
        } else if next.role == Role::Local {
            premises = parser.conjoin(premises, next.formula, next.place)?;
        } else if conjecture.is_none() {
            conjecture = Some(next);
        } else {
            let cause = "this is a second conjecture, and a problem has one";
            let mend = "join them with `&`, or give each a file of its own";
            return Err(Fault::new(next.place, cause).mend(mend));
        }
    }
    let Some(Annotated { formula, place, .. }) = conjecture else {
        let local = premises.map(|all| all.id);
        if local.is_none() && global.is_empty() {
            return Err(common::empty(opening.start, "this TPTP problem"));
        }
        let mut statement = agents.statement(&mut parser.builder, local.as_slice(), &global);
        let cause = "this TPTP problem has no conjecture, so `prove` does not apply";
        statement.only = Some((Question::Sat, Fault::new(opening, cause).mend("use `sat`")));
        return Ok(statement);
    };
    let root = match premises {
        Some(all) => parser.binary(Binary::Imp, all, formula, place.clone())?,
        None => formula,
    };
    let mut statement = agents.statement(&mut parser.builder, &[root.id], &global);
    let cause = "this TPTP problem has a conjecture, so `sat` does not apply";
    statement.only = Some((
        Question::Prove,
        Fault::new(place, cause).mend("use `prove`"),
    ));
    Ok(statement)
}

/// The place of the conjecture's name, if a line of a formula file could have that name too.
pub(in crate::problems) fn conjecture_name(mut scanner: Scanner<'_>) -> Option<Range<usize>> {
    // Stepping over the premises takes a while, and this does not.
    memchr::memmem::find(scanner.bytes(), b"conjecture")?;
    loop {
        let (name, role) = opening(&mut scanner).ok()?;
        if Role::of(&scanner.text[role]) == Some(Role::Conjecture) {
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
    skip_gaps(scanner);
    let start = scanner.at;
    scanner.take_while(|c| c.is_ascii_alphabetic() || c == '_' || c == '-');
    let role = start..scanner.at;
    if role.is_empty() {
        return Err(scanner.expected("a role such as `conjecture`"));
    }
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

/// Reads `p: $o`, the only declaration that a propositional problem has.
fn declaration(scanner: &mut Scanner<'_>) -> Parsed<()> {
    let mut open = 0;
    while eat(scanner, "(") {
        open += 1;
    }
    let start = scanner.at;
    name(scanner)?;
    expect(scanner, ":")?;
    let boolean = matches!(lexer::defined_word(scanner), "$o" | "$oType");
    skip_gaps(scanner);
    if !boolean || !matches!(scanner.peek(), Some(')' | ',')) {
        scanner.take_while(|c| c != ')' && c != '\n');
        let fault = unsupported(scanner.text, start..scanner.at, "a first-order type");
        return Err(fault.mend(PROPOSITIONAL));
    }
    (0..open).try_for_each(|_| expect(scanner, ")"))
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
