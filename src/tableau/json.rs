//! A tableau as one line of JSON. Fields may be added, and are never renamed or dropped.
//!
//! A tree is a flat list of segments that refer to each other by index, so that no reader has to
//! recurse on its depth.

use paragodel_logic::{Budget, Stop};
use paragodel_tableau::rules::Scope;
use paragodel_tableau::show::{Notation, Words, symbol};
use paragodel_tableau::{Constraint, End, Segment};
use serde::Serialize;
use serde_json::value::RawValue;

use super::Tableau;
use crate::json::{self, Head};

#[derive(Serialize)]
struct Whole<'a> {
    #[serde(flatten)]
    head: Head<'a>,
    logic: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    premises: Vec<Premise<'a>>,
    lines: usize,
    trees: Vec<Tree>,
    #[serde(skip_serializing_if = "Option::is_none")]
    world: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<Box<RawValue>>,
}

/// A premise that some line comes from.
#[derive(Serialize)]
struct Premise<'a> {
    label: &'a str,
    kind: &'static str,
    formula: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<&'a str>,
}

#[derive(Serialize)]
struct Tree {
    support: &'static str,
    closed: bool,
    segments: Vec<Part>,
}

#[derive(Serialize)]
struct Part {
    lines: Vec<Line>,
    end: &'static str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    branches: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    cycle: Vec<Link>,
}

#[derive(Serialize)]
struct Line {
    number: usize,
    #[serde(flatten)]
    sides: Sides,
    rule: String,
    from: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    signed: Option<Signed>,
}

/// A classical line and its rule, as the textbooks write them.
#[derive(Serialize)]
struct Signed {
    text: String,
    rule: String,
}

#[derive(Serialize)]
struct Link {
    #[serde(flatten)]
    sides: Sides,
    line: Option<usize>,
}

#[derive(Serialize)]
struct Sides {
    left: String,
    sign: &'static str,
    right: String,
}

pub(super) fn write(tableau: &Tableau, budget: &Budget) -> Result<String, Stop> {
    let words = Words {
        tableau: &tableau.inner,
        notation: Notation::Paper,
    };
    let mut trees = Vec::new();
    for tree in &tableau.inner.trees {
        let segments = tree
            .segments
            .iter()
            .map(|segment| part(words, segment, budget));
        let segments = segments.collect::<Result<_, Stop>>()?;
        trees.push(Tree {
            support: tree.support.word(),
            closed: tree.is_closed(),
            segments,
        });
    }
    let premises = tableau.inner.cited_premises().map(|premise| Premise {
        label: &premise.label,
        kind: if premise.scope == Scope::Global {
            "global"
        } else {
            "assume"
        },
        formula: tableau.inner.formula.subformula(premise.node).to_string(),
        source: premise.source.as_deref(),
    });
    let name = tableau.name.as_deref();
    let verdict = tableau.verdict().word();
    Ok(json::line(&Whole {
        head: Head::new(
            name,
            &tableau.formula,
            verdict,
            tableau.reason(),
            tableau.elapsed,
        ),
        logic: format!("{}{}", tableau.inner.logic, tableau.assumptions.flags()),
        note: tableau.note(),
        premises: premises.collect(),
        lines: tableau.lines(),
        trees,
        world: tableau.model().map(|_| "w0"),
        value: tableau.value().map(json::value),
        model: tableau
            .model()
            .map(|model| json::model(model, budget))
            .transpose()?,
    }))
}

fn part(words: Words, segment: &Segment, budget: &Budget) -> Result<Part, Stop> {
    let sides = |Constraint { left, sign, right }| Sides {
        left: words.structure(left),
        sign: symbol(sign),
        right: words.structure(right),
    };
    let textbook = Words {
        notation: Notation::Plain,
        ..words
    };
    let mut lines = Vec::new();
    for line in &segment.lines {
        budget.check()?;
        let rule = words.rule(line.rule);
        let from = line.premises.clone();
        lines.push(Line {
            number: line.number,
            sides: sides(line.constraint),
            rule,
            from,
            signed: textbook.is_signed().then(|| Signed {
                text: textbook.constraint(line.constraint),
                rule: textbook.rule(line.rule),
            }),
        });
    }
    let (end, branches, cycle) = match &segment.end {
        End::Split(below) => ("split", below.clone(), &[][..]),
        End::Closed(cycle) => ("closed", Vec::new(), &cycle[..]),
        End::Open => ("open", Vec::new(), &[][..]),
        End::Skipped => ("skipped", Vec::new(), &[][..]),
    };
    let cycle = cycle.iter().map(|link| Link {
        sides: sides(link.constraint),
        line: link.line,
    });
    Ok(Part {
        lines,
        end,
        branches,
        cycle: cycle.collect(),
    })
}
