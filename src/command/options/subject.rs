//! The options that say what a command is about: its formulas, its model, and what to find.

use crate::Question;
use crate::command::declaration::Kind::{Choice, Count, File, Switch, Text};
use crate::command::declaration::{Declaration, choice};
use crate::command::kinds::Command::{
    self, Bounds, Check, Correspond, Define, Draw, Dual, Eval, Frame, Inspect, Parse, Prove,
    ReadModel, Sat, Split, Table, Tableau, Translate,
};
use crate::command::premises::{Premise, Role};

/// The commands that answer any number of problems.
const BATCHES: &[Command] = &[
    Prove, Sat, Bounds, Table, Tableau, Frame, Correspond, Define, Translate,
];
const WITH_MODEL: &[Command] = &[Eval, Frame, Define, Dual, Split, Draw, ReadModel, Inspect];

pub(super) static OPTIONS: &[Declaration] = &[
    // The formulas.
    Declaration {
        value_name: "TRANSLATION",
        positional: true,
        required: true,
        ..Declaration::new(
            "translation",
            &[Translate],
            "The reduction",
            Choice(
                |_| vec!["nabla", "triangle", "sat-to-valid", "valid-to-sat"],
                |request, word| {
                    request.translation = Some(choice(word)?);
                    Ok(())
                },
            ),
        )
    },
    Declaration {
        value_name: "FORMULA",
        positional: true,
        also_served: &[Dual, Parse, ReadModel, Inspect],
        ..Declaration::new(
            "formula",
            BATCHES,
            "A formula in ASCII, Unicode or LaTeX. With no formula and no file, standard input is read",
            Text(|request, text| request.formula = Some(text)),
        )
    },
    Declaration {
        value_name: "FORMULA",
        positional: true,
        required: true,
        ..Declaration::new(
            "formula",
            &[Eval],
            "The formula, in single quotes",
            Text(|request, text| request.formula = Some(text)),
        )
    },
    Declaration {
        value_name: "FORMULA",
        ..Declaration::new(
            "for",
            &[Dual],
            "Turn this formula's variables too, even one that the model leaves out as (0, 0)",
            Text(|request, text| request.formula = Some(text)),
        )
    },
    Declaration {
        value_name: "FILE",
        short: Some('f'),
        repeats: true,
        ..Declaration::new(
            "file",
            BATCHES,
            "A file with one problem a line, or in another prover's format. May be repeated",
            File(|request, text| request.file = Some(text)),
        )
    },
    Declaration {
        value_name: "FILE",
        positional: true,
        required: true,
        repeats: true,
        ..Declaration::new(
            "certificate",
            &[Check],
            "A file written by `--certificate`, or `-` for standard input",
            File(|request, text| request.certificate = Some(text)),
        )
    },
    // The model.
    Declaration {
        value_name: "FILE",
        also_served: WITH_MODEL,
        ..Declaration::new(
            "model",
            &[Eval, Frame, Define],
            "A model in JSON or as text, or an answer that holds one; `-` is standard input",
            File(|request, text| request.model = Some(text)),
        )
    },
    Declaration {
        value_name: "FILE",
        positional: true,
        ..Declaration::new(
            "model",
            &[Dual, Split, Draw],
            "A model in JSON or as text, or an answer that holds one [default: `-`, standard input]",
            File(|request, text| request.model = Some(text)),
        )
    },
    Declaration {
        value_name: "CSV",
        also_served: WITH_MODEL,
        ..Declaration::new(
            "edges",
            &[Eval],
            "A table with the columns from,to,plus,minus",
            File(|request, text| request.edges = Some(text)),
        )
    },
    Declaration {
        value_name: "CSV",
        also_served: WITH_MODEL,
        ..Declaration::new(
            "values",
            &[Eval],
            "A table with the columns world,variable,truth,falsity",
            File(|request, text| request.values = Some(text)),
        )
    },
    Declaration {
        value_name: "MAX",
        also_served: WITH_MODEL,
        ..Declaration::new(
            "signed",
            &[Eval],
            "The edges are from,to,rating: rating/MAX is R⁺ if positive, and R⁻ if negative",
            Text(|request, max| request.signed = Some(max)),
        )
    },
    Declaration {
        value_name: "COLUMN",
        also_served: WITH_MODEL,
        ..Declaration::new(
            "agents",
            &[Eval],
            "The column of the edge table that names each edge's agent: its heading, or its number",
            Text(|request, column| request.agents = Some(column)),
        )
    },
    Declaration {
        also_served: WITH_MODEL,
        ..Declaration::new(
            "undirected",
            &[Eval],
            "Make every row of the edge table an edge in both directions",
            Switch(|request| request.undirected = true),
        )
    },
    Declaration {
        value_name: "NAME",
        local: true,
        ..Declaration::new(
            "encoding",
            &[Eval],
            "The code page of a table that is not Unicode, such as windows-1250 [default: a guess]",
            Text(|request, label| request.encoding = Some(label)),
        )
    },
    Declaration {
        value_name: "NAME",
        ..Declaration::new(
            "world",
            &[Eval],
            "Give the value at this world only",
            Text(|request, name| request.world = Some(name)),
        )
    },
    Declaration {
        value_name: "NAME",
        also_served: &[Dual, Split, ReadModel, Inspect],
        ..Declaration::new(
            "world",
            &[Define],
            "The world [default: the one that the answer in the model file is about]",
            Text(|request, name| request.world = Some(name)),
        )
    },
    Declaration {
        value_name: "NAME",
        ..Declaration::new(
            "world",
            &[Draw],
            "Mark this world [default: the one that an answer in JSON is about]",
            Text(|request, name| request.world = Some(name)),
        )
    },
    // What to find.
    Declaration {
        value_name: "FLAGS",
        repeats: true,
        ..Declaration::new(
            "in",
            &[Table],
            "Add a column for the logic that these flags choose, or 15 for `cube`. `NAME: FLAGS` gives it a heading. May be repeated [default: the playground's logics]",
            Text(|request, flags| request.column_flags.push(flags)),
        )
    },
    Declaration::new(
        "sat",
        &[Table],
        "Ask whether each formula is satisfiable, and not whether it is valid",
        Switch(|request| request.columns.question = Question::Sat),
    ),
    Declaration::new(
        "explain",
        &[Eval],
        "Show each subformula's value, and the successor that sets each inf and sup, at `--world` or else at the first world",
        Switch(|request| request.explain = true),
    ),
    Declaration {
        value_name: "MODALITY",
        required: true,
        ..Declaration::new(
            "without",
            &[Define],
            "The modality to do without",
            Choice(
                |_| vec!["box", "dia"],
                |request, word| {
                    request.modality = Some(choice(word)?);
                    Ok(())
                },
            ),
        )
    },
    Declaration {
        value_name: "N",
        ..Declaration::new(
            "worlds",
            &[Correspond],
            "The most worlds in a frame [default: 2]",
            Count(1, |request, worlds| request.frames.worlds = worlds),
        )
    },
    Declaration {
        value_name: "K",
        ..Declaration::new(
            "degrees",
            &[Correspond],
            "How many degrees an edge can have, counting 0 and 1; so 2 is crisp [default: 3]",
            Count(1, |request, degrees| request.frames.degrees = degrees),
        )
    },
    Declaration {
        value_name: "NAME",
        ..Declaration::new(
            "property",
            &[Correspond],
            "Compare with this property only",
            Text(|request, name| request.frames.property = Some(name)),
        )
    },
    Declaration {
        value_name: "FORMULA",
        repeats: true,
        ..Declaration::new(
            "given",
            &[Correspond],
            "Only frames on which this formula is valid, or each of `@FILE`. May be repeated",
            Text(|request, word| request.premises.push(Premise::new(Role::Given, word))),
        )
    },
];
