//! The options that say what is written, and how.

use super::DECIDING;
use crate::command::declaration::Kind::{Choice, Destination, Switch, Text};
use crate::command::declaration::{Declaration, choice};
use crate::command::kinds::Command::{
    self, Bounds, Check, Correspond, Define, Draw, Dual, Eval, Frame, Inspect, Parse, Prove,
    ReadModel, Sat, Split, Table, Tableau, Translate,
};
use crate::command::kinds::Output;
use crate::command::request::Request;
use crate::latex_document;

/// The commands that read a formula or a model, and so may have a warning to give.
const WARNING: &[Command] = &[
    Prove, Sat, Bounds, Table, Tableau, Eval, Frame, Correspond, Define, Dual, Split, Draw,
    Translate, Parse, ReadModel, Inspect,
];

const OUTPUT: Option<&str> = Some("Output");

pub(super) static OPTIONS: &[Declaration] = &[
    Declaration {
        value_name: "FORMAT",
        heading: OUTPUT,
        ..Declaration::new(
            "format",
            Command::ALL,
            "How to write the result",
            Choice(|command| command.formats().to_vec(), set_format),
        )
    },
    Declaration {
        heading: OUTPUT,
        ..Declaration::new(
            "document",
            &[Prove, Sat, Table, Tableau, Frame, Dual, Split, Draw],
            "With `--format latex`, write a whole document instead of a fragment",
            Switch(|request| request.document = true),
        )
    },
    Declaration {
        heading: OUTPUT,
        ..Declaration::new(
            "bom",
            &[Table, Eval],
            "With `--format csv`, start with a byte-order mark, by which Excel knows UTF-8",
            Switch(|request| request.bom = true),
        )
    },
    Declaration {
        heading: OUTPUT,
        ..Declaration::new(
            "no_model",
            &[Prove, Sat, Bounds, Frame],
            "Give verdicts only",
            Switch(|request| request.options.model = false),
        )
    },
    Declaration {
        heading: OUTPUT,
        ..Declaration::new(
            "why",
            &[Prove, Sat, Bounds],
            "Name premises and frame properties that are enough for the verdict, with none to spare",
            Switch(|request| request.options.why = true),
        )
    },
    Declaration {
        heading: OUTPUT,
        ..Declaration::new(
            "smallest",
            DECIDING,
            "Give a plain model with the fewest worlds, up to `--max-worlds`",
            Switch(|request| request.options.smallest = true),
        )
    },
    Declaration {
        also_served: &[Inspect],
        heading: OUTPUT,
        ..Declaration::new(
            "all_edges",
            &[Prove, Sat, Frame, Draw],
            "Draw also the edges that the frame conditions imply",
            Switch(|request| request.options.all_edges = true),
        )
    },
    Declaration {
        also_served: &[Prove, Sat, Frame, Draw, Inspect],
        ..Declaration::new(
            "positions",
            &[],
            "Where a picture puts the worlds: an object with `[x, y]` for each name",
            Text(|request, object| request.positions = Some(object)),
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
            "Show every conclusion of a rule, also those that no closure uses",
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
        value_name: "FOLDER",
        local: true,
        heading: OUTPUT,
        ..Declaration::new(
            "certificates",
            &[Bounds],
            "Write a certificate for each end of each range, under the problem's name",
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
];

impl Request {
    /// The whole output, made of the written replies as `document` and `bom` ask.
    pub fn whole_output(&self, replies: String) -> String {
        if self.document {
            latex_document(&replies)
        } else if self.bom {
            format!("\u{feff}{replies}")
        } else {
            replies
        }
    }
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
