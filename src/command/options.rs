//! Every option of every command, in the order in which the help lists them.
//!
//! The flags of the command line, the fields of a request in JSON and the keywords of Python's
//! compiled module are all made from this table. A name is declared twice only where it means
//! something else to other commands.

use super::declaration::Kind::{Choice, Count, Destination, File, Seconds, Switch, Text};
use super::declaration::{Declaration, choice};
use super::kinds::Command::{
    self, Check, Correspond, Define, Draw, Dual, Eval, Frame, Inspect, Parse, Prove, ReadModel,
    Sat, Split, Tableau, Translate,
};
use super::kinds::Output;
use super::request::Request;
use crate::{Crisp, Options};

const DECIDING: &[Command] = &[Prove, Sat];
/// The commands that answer any number of problems.
const BATCHES: &[Command] = &[Prove, Sat, Tableau, Frame, Correspond, Define, Translate];
const IN_A_LOGIC: &[Command] = &[
    Prove, Sat, Tableau, Eval, Frame, Correspond, Parse, ReadModel, Inspect,
];
const WITH_MODEL: &[Command] = &[Eval, Frame, Define, Dual, Split, Draw, ReadModel, Inspect];
/// The commands that read a formula or a model, and so may have a warning to give.
const WARNING: &[Command] = &[
    Prove, Sat, Tableau, Eval, Frame, Correspond, Define, Dual, Split, Draw, Translate, Parse,
    ReadModel, Inspect,
];

const LOGIC: Option<&str> = Some("Logic");
const OUTPUT: Option<&str> = Some("Output");
const LIMITS: Option<&str> = Some("Limits");

/// The declarations.
pub static OPTIONS: &[Declaration] = &[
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
        also_served: &[Dual, Split, Draw, ReadModel, Inspect],
        ..Declaration::new(
            "world",
            &[Define],
            "The world [default: the one that the answer in the model file is about]",
            Text(|request, name| request.world = Some(name)),
        )
    },
    // What to find.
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
    // The logic.
    Declaration {
        value_name: "NAME",
        heading: LOGIC,
        ..Declaration::new(
            "logic",
            IN_A_LOGIC,
            "KG²±, KG² (crisp, one relation), KbiG (truth and R⁺ only), or classical K [default: kg2pm]",
            Choice(
                |_| vec!["kg2pm", "kg2", "kbig", "k"],
                |request, word| {
                    request.options.logic.system = choice(word)?;
                    Ok(())
                },
            ),
        )
    },
    Declaration {
        value_name: "RELATION",
        repeats: true,
        bare: Some("both"),
        heading: LOGIC,
        ..Declaration::new(
            "crisp",
            IN_A_LOGIC,
            "Both relations, or the one named, take only 0 and 1",
            Choice(|_| vec!["plus", "minus", "both"], add_crisp),
        )
    },
    Declaration {
        heading: LOGIC,
        ..Declaration::new(
            "mono",
            IN_A_LOGIC,
            "R⁺ = R⁻",
            Switch(|request| request.options.logic.mono = true),
        )
    },
    Declaration {
        value_name: "WHICH",
        heading: LOGIC,
        ..Declaration::new(
            "support",
            IN_A_LOGIC,
            "Ask only for truth 1, only for falsity 0, or for both [default: both]",
            Choice(
                |_| vec!["truth", "falsity", "both"],
                |request, word| {
                    request.options.logic.support = choice(word)?;
                    Ok(())
                },
            ),
        )
    },
    Declaration {
        value_name: "KIND",
        heading: LOGIC,
        ..Declaration::new(
            "branching",
            IN_A_LOGIC,
            "How many successors a world may have [default: finite]",
            Choice(
                |_| vec!["finite", "any"],
                |request, word| {
                    request.options.logic.branching = choice(word)?;
                    Ok(())
                },
            ),
        )
    },
    // The output.
    Declaration {
        value_name: "FORMAT",
        heading: OUTPUT,
        ..Declaration::new(
            "format",
            Command::ALL,
            "How to write the result [default: the first]",
            Choice(|command| command.formats().to_vec(), set_format),
        )
    },
    Declaration {
        heading: OUTPUT,
        ..Declaration::new(
            "document",
            &[Prove, Sat, Tableau, Frame, Dual, Split, Draw],
            "With `--format latex`, write a whole document instead of a fragment",
            Switch(|request| request.document = true),
        )
    },
    Declaration {
        heading: OUTPUT,
        ..Declaration::new(
            "no_model",
            &[Prove, Sat, Frame],
            "Give verdicts only",
            Switch(|request| request.options.model = false),
        )
    },
    Declaration {
        heading: OUTPUT,
        ..Declaration::new(
            "no_warnings",
            WARNING,
            "Give no warnings about input that looks like a slip",
            Switch(|request| request.no_warnings = true),
        )
    },
    Declaration {
        heading: OUTPUT,
        ..Declaration::new(
            "full",
            &[Tableau],
            "Keep the lines that no closure uses",
            Switch(|request| request.tableau.full = true),
        )
    },
    Declaration {
        value_name: "VERDICT",
        local: true,
        heading: OUTPUT,
        ..Declaration::new(
            "expect",
            &[Prove, Sat, Check],
            "Exit with status 1 if any verdict is another",
            Choice(verdicts, |request, word| {
                request.expect = Some(choice(word)?);
                Ok(())
            }),
        )
    },
    Declaration {
        value_name: "FILE",
        local: true,
        heading: OUTPUT,
        ..Declaration::new(
            "certificate",
            DECIDING,
            "Write a certificate of the one problem's verdict, for `paragodel check`",
            Destination,
        )
    },
    Declaration {
        value_name: "FOLDER",
        local: true,
        heading: OUTPUT,
        ..Declaration::new(
            "certificates",
            DECIDING,
            "Write a certificate for each problem, under the problem's name",
            Destination,
        )
    },
    Declaration {
        heading: OUTPUT,
        ..Declaration::new(
            "stats",
            DECIDING,
            "Show where the work went",
            Switch(|request| request.options.stats = true),
        )
    },
    Declaration {
        local: true,
        heading: OUTPUT,
        ..Declaration::new(
            "stats",
            &[Eval],
            "Say on standard error how long loading, evaluating and writing took",
            Switch(|request| request.options.stats = true),
        )
    },
    // The limits.
    Declaration {
        value_name: "SECONDS",
        heading: LIMITS,
        ..Declaration::new(
            "timeout",
            Command::ALL,
            "The time for each problem, model or certificate",
            Seconds(|request, time| request.options.timeout = Some(time)),
        )
    },
    Declaration {
        value_name: "N",
        short: Some('j'),
        local: true,
        heading: LIMITS,
        ..Declaration::new(
            "jobs",
            &[Prove, Sat, Correspond],
            "How many cores to use [default: all]",
            Count(1, |request, jobs| request.options.threads = jobs),
        )
    },
    Declaration {
        value_name: "MB",
        also_served: Command::ALL,
        heading: LIMITS,
        ..Declaration::new(
            "memory",
            DECIDING,
            "The memory for searching, shared among the jobs",
            Count(1, |request, megabytes| {
                request.options.memory = Some(megabytes.saturating_mul(1 << 20));
            }),
        )
    },
    Declaration {
        value_name: "WORLDS",
        heading: LIMITS,
        ..Declaration::new(
            "model_limit",
            DECIDING,
            "Leave out a model with more worlds than this. The verdict stands [default: 100000]",
            Count(1, |request, worlds| request.options.model_limit = worlds),
        )
    },
    Declaration {
        value_name: "N",
        heading: LIMITS,
        ..Declaration::new(
            "max_lines",
            &[Tableau],
            "Give up on a tableau with more lines than this [default: 10000]",
            Count(1, |request, lines| request.tableau.max_lines = lines),
        )
    },
    Declaration {
        value_name: "N",
        heading: LIMITS,
        ..Declaration::new(
            "max_frames",
            &[Correspond],
            "Refuse to start on more frames than this [default: 100000000]",
            Count(0, |request, frames| {
                request.frames.max_frames = frames as u64
            }),
        )
    },
    Declaration {
        value_name: "NAME",
        repeats: true,
        heading: LIMITS,
        ..Declaration::new(
            "without",
            DECIDING,
            "Turn off one of the engine's optimisations. May be repeated",
            Choice(
                |_| Options::optimisations().collect(),
                |request, name| {
                    request.options.without.push(name.into());
                    Ok(())
                },
            ),
        )
    },
];

impl Command {
    /// The options that it has in every front end.
    pub fn options(self) -> impl Iterator<Item = &'static Declaration> {
        OPTIONS
            .iter()
            .filter(move |option| option.commands.contains(&self))
    }

    /// Its option of this name.
    pub fn option(self, name: &str) -> Option<&'static Declaration> {
        self.options().find(|option| option.name == name)
    }
}

/// Makes a further relation crisp.
fn add_crisp(request: &mut Request, word: &str) -> Result<(), String> {
    let crisp = &mut request.options.logic.crisp;
    *crisp = match (*crisp, choice(word)?) {
        (Crisp::Neither, only) | (only, Crisp::Neither) => only,
        (old, new) if old == new => old,
        _ => Crisp::Both,
    };
    Ok(())
}

fn set_format(request: &mut Request, word: &str) -> Result<(), String> {
    request.output = match word {
        "certificate" if request.command.decides() => Output::Certificate,
        _ => request.command.output(word)?,
    };
    Ok(())
}

/// The verdicts that can be expected. No certificate establishes `unknown`.
fn verdicts(command: Command) -> Vec<&'static str> {
    let mut words = vec!["valid", "invalid", "satisfiable", "unsatisfiable"];
    words.extend(command.decides().then_some("unknown"));
    words
}
