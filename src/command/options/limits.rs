//! The options that bound the work.

use paragodel_engine::Optimisation;

use crate::Options;
use crate::command::action::Action;
use crate::command::declaration::{Declaration, Kind, option};
use crate::command::kinds::Command::{self, Bounds, Correspond, Frame, Prove, Sat, Table, Tableau};

/// The commands that put questions to the engine.
const SEARCHING: &[Command] = &[Prove, Sat, Bounds, Table];

const MEGABYTE: usize = 1 << 20;

pub(super) static OPTIONS: &[Declaration] = &[
    option("timeout", Command::ALL)
        .help("The time for each problem, cell of a table, model or certificate")
        .seconds(|request, time| request.options.timeout = Some(time)),
    option("jobs", &[Prove, Sat, Bounds, Table, Correspond])
        .help("How many cores to use [default: all]")
        .short('j')
        .local()
        .count("N", |request, jobs| request.options.threads = jobs),
    option("memory", &[Prove, Sat, Bounds, Table, Tableau, Frame])
        .help("The memory for reading a formula and searching, shared among the jobs")
        .also_served(Command::ALL)
        .count("MB", |request, megabytes| {
            request.options.memory = Some(megabytes.saturating_mul(MEGABYTE));
        }),
    option("model_limit", &[Prove, Sat, Bounds])
        .help("Leave out a model with more worlds than this. The verdict stands [default: 100000]")
        .count("WORLDS", |request, worlds| {
            request.options.model_limit = worlds
        }),
    option("max_worlds", SEARCHING)
        .help("The most worlds that a search for a plain model tries [default: 8]")
        .count("N", |request, worlds| request.options.max_worlds = worlds),
    option("max_lines", &[Tableau])
        .help("Give up on a tableau with more lines than this [default: 10000]")
        .count("N", |request, lines| {
            own!(request, Tableau).max_lines = lines
        }),
    option("max_frames", &[Correspond])
        .help("Refuse to start on more frames than this [default: 100000000]")
        .takes(
            "N",
            Kind::Count(0, |request, frames| {
                own!(request, Correspond).max_frames = frames as u64
            }),
        ),
    option("without", SEARCHING)
        .help("Turn off one of the engine's optimisations. May be repeated")
        .repeats()
        .open()
        .choice(
            "NAME",
            |_| Options::optimisations().collect(),
            |request, name| {
                name.parse::<Optimisation>()?;
                request.options.without.push(name.into());
                Ok(())
            },
        ),
];
