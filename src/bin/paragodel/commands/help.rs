//! The commands as the help shows them: what each is for, its flags, and its examples.

use clap::ArgGroup;
use paragodel::command::Command::{
    self, Bounds, Check, Correspond, Define, Draw, Dual, Eval, Frame, Inspect, Parse, Prove,
    ReadModel, Sat, Split, Table, Tableau, Translate,
};

use crate::flags;

/// The program, with the commands that make a request of the library.
pub fn with_library_commands() -> clap::Command {
    let model = clap::Command::new("model")
        .about("Make the dual or the splitting of a model, or draw it")
        .after_help(
            "Example:\n  paragodel prove '[]p -> []!<>p' | paragodel model draw - > model.svg",
        )
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([Dual, Split, Draw].map(subcommand));
    clap::Command::new("paragodel")
        .about("A prover and model checker for the paraconsistent Gödel modal logic KG²±")
        .version(env!("CARGO_PKG_VERSION"))
        .max_term_width(100)
        .after_help("Example:\n  paragodel prove '[]p -> []!<>p'")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([Prove, Sat, Bounds, Table, Check, Tableau].map(subcommand))
        .subcommands([Eval, Frame, Correspond, Define].map(subcommand))
        .subcommands([model, subcommand(Translate)])
}

/// A command with its flags, and the rules about them that only the command line has.
fn subcommand(command: Command) -> clap::Command {
    let (about, examples) = description(command);
    let program = clap::Command::new(command.name().trim_start_matches("model/"))
        .about(about)
        .after_help(examples)
        .args(flags::arguments(command));
    match command {
        Prove | Sat => {
            program.group(ArgGroup::new("destination").args(["certificate", "certificates"]))
        }
        Table => program.mut_arg("in", |flags| flags.allow_hyphen_values(true)),
        Frame | Define => program.mut_arg("model", |model| model.required(true)),
        Eval => {
            let source = ArgGroup::new("source").args(["model", "edges"]);
            let tables = ["values", "signed", "agents", "undirected", "encoding"];
            let tables = ArgGroup::new("tables").args(tables).multiple(true);
            program
                .group(source.required(true))
                .group(tables.conflicts_with("model"))
                .group(ArgGroup::new("detail").args(["explain", "stats"]))
        }
        _ => program,
    }
}

/// What a command is for, and the text that ends its help.
fn description(command: Command) -> (&'static str, &'static str) {
    match command {
        Prove => (
            "Decide whether formulas are valid, and show a countermodel to each that is not",
            "Examples:
  paragodel prove --logic k --timeout 10 -f problems.txt
  paragodel prove --frames ann:kd45 '<ann>[ann]p -> [ann]p'
  paragodel prove --global 'rain -> wet' --assume '0.7 -> [ann]rain' '0.7 -> [ann]wet'
  paragodel prove '[]p -> []!<>p'",
        ),
        Sat => (
            "Decide whether formulas are satisfiable, and show a model of each that is",
            "Example:\n  paragodel sat '<>p & <>!p'",
        ),
        Bounds => (
            "Give the exact range of a formula's truth and of its falsity, under the premises",
            "Example:\n  paragodel bounds --global 'rain -> wet' --assume '0.7 -> rain' wet",
        ),
        Table => (
            "Give the verdicts of many formulas in many logics",
            "Examples:
  paragodel table -f axioms.txt --in '--frames reflexive' --in '--logic s4' --format latex
  paragodel table '<>[]p -> []p' --in cube
  paragodel table '<>~~p -> ~~<>p'",
        ),
        Check => (
            "Check certificates, and say what each establishes",
            "Example:
  paragodel prove --certificate k.cert '[](p -> q) -> []p -> []q'
  paragodel check k.cert",
        ),
        Tableau => (
            "Show a tableau: a proof to read, or an open branch and its countermodel",
            "Examples:
  paragodel tableau --logic s4 '<><>p -> <>p'
  paragodel tableau --format latex --document '[](p -> q) -> []p -> []q' > k.tex
  paragodel tableau '[]p -> []!<>p'",
        ),
        Eval => (
            "Give a formula's value at each world of a model",
            "Examples:
  paragodel prove '[]p -> p' | paragodel eval '[]p' --model - --explain
  paragodel eval '<>honest' --edges ratings.csv --signed 10 --values reports.csv --format csv",
        ),
        Frame => (
            "Decide whether a formula is valid on a model's frame, under every valuation",
            "Example:\n  echo 'a -> b: R+ = 1/2' | paragodel frame '^[]p -> []^p' --model -",
        ),
        Correspond => (
            "Go through all small frames, and find the named properties that a formula defines on them",
            "Properties:
  crisp, reflexive, serial, symmetric, transitive and euclidean are about both relations, or with
  `+` or `-` after them about one. mono is R⁺ = R⁻. Join them with `&`.

Examples:
  paragodel correspond '[]p -> p' --worlds 3 --degrees 2 --property reflexive+
  paragodel correspond '^[]p -> []^p' --worlds 2 --degrees 3",
        ),
        Define => (
            "Find a formula without one modality that has the same value at a world, or show there is none",
            "Example:
  paragodel define '[]p' --model examples/paper/model-a.txt --world w0 --without box",
        ),
        Dual => (
            "Swap R⁺ and R⁻, and turn each value (x, y) into (1 − y, 1 − x), as in Lemma 1",
            "Example:\n  paragodel prove --crisp '[]p -> p' | paragodel model dual --for p",
        ),
        Split => (
            "Copy worlds until no two are joined by both relations, as in Lemma 2",
            "Example:\n  paragodel prove --mono '<>p -> p' | paragodel model split -",
        ),
        Draw => (
            "Draw the model",
            "Example:\n  paragodel prove '<>p -> p' | paragodel model draw - > model.svg",
        ),
        Translate => (
            "Apply one of the paper's reductions to a formula. The text is a formula file",
            "Translations:
  nabla         A is valid in K just when this is valid with `--support truth`
  triangle      A is valid in K just when this is valid with `--support falsity`
  sat-to-valid  A is satisfiable just when this is not valid
  valid-to-sat  A is not valid just when this is satisfiable

Example:
  paragodel translate nabla '[]p -> p' | paragodel prove --support truth",
        ),
        Parse | ReadModel | Inspect => unreachable!("the command line lacks these"),
    }
}
