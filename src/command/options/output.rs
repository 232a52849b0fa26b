//! The options that say what is written, and how.

use crate::command::action::Action;
use crate::command::declaration::{Declaration, Kind, choice, option};
use crate::command::kinds::Command::{
    self, Bounds, Check, Correspond, Define, Draw, Dual, Eval, Frame, Inspect, Parse, Prove,
    ReadModel, Sat, Split, Table, Tableau, Translate,
};
use crate::command::kinds::Output;
use crate::command::request::Request;

const TYPESETTING: &[Command] = &[Prove, Sat, Table, Tableau, Frame, Dual, Split, Draw];
/// The commands that read a formula or a model, and so may have a warning to give.
const WARNING: &[Command] = &[
    Prove, Sat, Bounds, Table, Tableau, Eval, Frame, Correspond, Define, Dual, Split, Draw,
    Translate, Parse, ReadModel, Inspect,
];

pub(super) static OPTIONS: &[Declaration] = &[
    option("format", Command::ALL)
        .help("How to write the result")
        .choice("FORMAT", |command| command.formats().to_vec(), set_format),
    option("document", TYPESETTING)
        .help("With `--format latex`, write a whole document instead of a fragment")
        .switch(|request| request.document = true),
    option("bom", &[Table, Eval])
        .help("With `--format csv`, start with a byte-order mark, by which Excel knows UTF-8")
        .switch(|request| request.bom = true),
    option("no_model", &[Prove, Sat, Bounds, Frame])
        .help("Give verdicts only")
        .switch(|request| request.options.model = false),
    option("why", &[Prove, Sat, Bounds])
        .help(
            "Name premises and frame properties that are enough for the verdict, with none to \
             spare",
        )
        .switch(|request| request.options.why = true),
    option("smallest", &[Prove, Sat])
        .help("Give a plain model with the fewest worlds, up to `--max-worlds`")
        .switch(|request| request.options.smallest = true),
    option("all_edges", &[Prove, Sat, Frame, Draw])
        .help("Draw also the edges that the frame conditions imply")
        .also_served(&[Inspect])
        .switch(|request| request.options.all_edges = true),
    // Like a file, it is kept as it was written. It is read when the request is finished.
    option("positions", &[])
        .help("Where a picture puts the worlds: an object with `[x, y]` for each name")
        .also_served(&[Prove, Sat, Frame, Draw, Inspect])
        .takes("", Kind::File),
    option("no_warnings", WARNING)
        .help("Give no warnings about input that looks like a slip")
        .switch(|request| request.no_warnings = true),
    option("full", &[Tableau])
        .help("Show every conclusion of a rule, also those that no closure uses")
        .switch(|request| own!(request, Tableau).full = true),
    option("expect", &[Prove, Sat, Check])
        .help("Exit with status 1 if any verdict is another")
        .local()
        .choice("VERDICT", verdicts, |request, word| {
            if let Action::Decide(expected) | Action::Check(expected) = &mut request.action {
                *expected = Some(choice(word)?);
            }
            Ok(())
        }),
    option("certificate", &[Prove, Sat])
        .help("Write a certificate of the one problem's verdict, for `paragodel check`")
        .local()
        .takes("FILE", Kind::Destination),
    option("certificates", &[Prove, Sat])
        .help("Write a certificate for each problem, under the problem's name")
        .local()
        .takes("FOLDER", Kind::Destination),
    option("certificates", &[Bounds])
        .help("Write a certificate for each end of each range, under the problem's name")
        .local()
        .takes("FOLDER", Kind::Destination),
    option("stats", &[Prove, Sat])
        .help("Show where the work went")
        .switch(|request| request.options.stats = true),
    option("stats", &[Eval])
        .help("Say on standard error how long loading, evaluating and writing took")
        .local()
        .switch(|request| request.options.stats = true),
];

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
