//! The options that say what a command is about: its formulas, its model, and what to find.

use crate::Question;
use crate::command::action::{Action, Study};
use crate::command::declaration::{Declaration, Kind, choice, option};
use crate::command::kinds::Command::{
    self, Bounds, Check, Correspond, Define, Draw, Dual, Eval, Frame, Inspect, Parse, Prove,
    ReadModel, Sat, Split, Table, Tableau, Translate,
};
use crate::command::premises::Role;
use crate::command::request::Request;

/// The commands that answer any number of problems.
const BATCHES: &[Command] = &[
    Prove, Sat, Bounds, Table, Tableau, Frame, Correspond, Define, Translate,
];
const WITH_MODEL: &[Command] = &[Eval, Frame, Define, Dual, Split, Draw, ReadModel, Inspect];

pub(super) static OPTIONS: &[Declaration] = &[
    // The formulas.
    option("translation", &[Translate])
        .help("The reduction")
        .positional()
        .required()
        .choice(
            "TRANSLATION",
            |_| vec!["nabla", "triangle", "sat-to-valid", "valid-to-sat"],
            |request, word| {
                *own!(request, Translate) = Some(choice(word)?);
                Ok(())
            },
        ),
    option("formula", BATCHES)
        .help(
            "A formula in ASCII, Unicode or LaTeX. With no formula and no file, standard input is \
             read",
        )
        .positional()
        .also_served(&[Dual, Parse, ReadModel, Inspect])
        .text("FORMULA", set_formula),
    option("formula", &[Eval])
        .help("The formula, in single quotes")
        .positional()
        .required()
        .text("FORMULA", set_formula),
    option("for", &[Dual])
        .help("Turn this formula's variables too, even one that the model leaves out as (0, 0)")
        .text("FORMULA", set_formula),
    option("file", BATCHES)
        .help("A file with one problem a line, or in another prover's format. May be repeated")
        .short('f')
        .repeats()
        .takes("FILE", Kind::File),
    option("certificate", &[Check])
        .help("A file written by `--certificate`, or `-` for standard input")
        .positional()
        .required()
        .repeats()
        .takes("FILE", Kind::File),
    // The model.
    option("model", &[Eval, Frame, Define])
        .help("A model in JSON or as text, or an answer that holds one; `-` is standard input")
        .also_served(WITH_MODEL)
        .takes("FILE", Kind::File),
    option("model", &[Dual, Split, Draw])
        .help(
            "A model in JSON or as text, or an answer that holds one [default: `-`, standard \
             input]",
        )
        .positional()
        .takes("FILE", Kind::File),
    option("edges", &[Eval])
        .help("A table with the columns from,to,plus,minus")
        .also_served(WITH_MODEL)
        .takes("CSV", Kind::File),
    option("values", &[Eval])
        .help("A table with the columns world,variable,truth,falsity")
        .also_served(WITH_MODEL)
        .takes("CSV", Kind::File),
    option("signed", &[Eval])
        .help("The edges are from,to,rating: rating/MAX is R⁺ if positive, and R⁻ if negative")
        .also_served(WITH_MODEL)
        .text("MAX", |request, max| {
            own!(request, OnModel).signed = Some(max)
        }),
    option("agents", &[Eval])
        .help(
            "The column of the edge table that names each edge's agent: its heading, or its \
             number",
        )
        .also_served(WITH_MODEL)
        .text("COLUMN", |request, column| {
            own!(request, OnModel).agents = Some(column)
        }),
    option("undirected", &[Eval])
        .help("Make every row of the edge table an edge in both directions")
        .also_served(WITH_MODEL)
        .switch(|request| own!(request, OnModel).undirected = true),
    option("encoding", &[Eval])
        .help(
            "The code page of a table that is not Unicode, such as windows-1250 [default: a \
             guess]",
        )
        .local()
        .text("NAME", |request, label| {
            own!(request, OnModel).encoding = Some(label)
        }),
    option("world", &[Eval])
        .help("Give the value at this world only")
        .text("NAME", set_world),
    option("world", &[Define])
        .help("The world [default: the one that the answer in the model file is about]")
        .also_served(&[Dual, Split, ReadModel, Inspect])
        .text("NAME", set_world),
    option("world", &[Draw])
        .help("Mark this world [default: the one that an answer in JSON is about]")
        .text("NAME", set_world),
    // What to find.
    option("in", &[Table])
        .help(
            "Add a column for the logic that these flags choose, or 15 for `cube`. `NAME: FLAGS` \
             gives it a heading. May be repeated [default: the playground's logics]",
        )
        .repeats()
        .text("FLAGS", |request, flags| {
            own!(request, Table).flags.push(flags)
        }),
    option("sat", &[Table])
        .help("Ask whether each formula is satisfiable, and not whether it is valid")
        .switch(|request| own!(request, Table).columns.question = Question::Sat),
    option("explain", &[Eval])
        .help(
            "Show each subformula's value, and the successor that sets each inf and sup, at \
             `--world` or else at the first world",
        )
        .switch(|request| own!(request, OnModel).study = Study::Explain),
    option("without", &[Define])
        .help("The modality to do without")
        .required()
        .choice(
            "MODALITY",
            |_| vec!["box", "dia"],
            |request, word| {
                own!(request, OnModel).study = Study::Define(Some(choice(word)?));
                Ok(())
            },
        ),
    option("worlds", &[Correspond])
        .help("The most worlds in a frame [default: 2]")
        .count("N", |request, worlds| {
            own!(request, Correspond).worlds = worlds
        }),
    option("degrees", &[Correspond])
        .help("How many degrees an edge can have, counting 0 and 1; so 2 is crisp [default: 3]")
        .count("K", |request, degrees| {
            own!(request, Correspond).degrees = degrees
        }),
    option("property", &[Correspond])
        .help("Compare with this property only")
        .text("NAME", |request, name| {
            own!(request, Correspond).property = Some(name)
        }),
    option("given", &[Correspond])
        .help("Only frames on which this formula is valid, or each of `@FILE`. May be repeated")
        .repeats()
        .text("FORMULA", |request, word| {
            request.add_premise(Role::Given, word)
        }),
];

fn set_formula(request: &mut Request, text: String) {
    request.formula = Some(text);
}

fn set_world(request: &mut Request, name: String) {
    own!(request, OnModel).world = Some(name);
}
