//! The options that bound the work.

use paragodel_engine::Optimisation;

use super::SEARCHING;
use crate::Options;
use crate::command::declaration::Declaration;
use crate::command::declaration::Kind::{Choice, Count, Seconds};
use crate::command::kinds::Command::{self, Bounds, Correspond, Frame, Prove, Sat, Table, Tableau};

const LIMITS: Option<&str> = Some("Limits");

const MEGABYTE: usize = 1 << 20;

pub(super) static OPTIONS: &[Declaration] = &[
    Declaration {
        value_name: "SECONDS",
        heading: LIMITS,
        ..Declaration::new(
            "timeout",
            Command::ALL,
            "The time for each problem, cell of a table, model or certificate",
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
            &[Prove, Sat, Bounds, Table, Correspond],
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
            &[Prove, Sat, Bounds, Table, Tableau, Frame],
            "The memory for reading a formula and searching, shared among the jobs",
            Count(1, |request, megabytes| {
                request.options.memory = Some(megabytes.saturating_mul(MEGABYTE));
            }),
        )
    },
    Declaration {
        value_name: "WORLDS",
        heading: LIMITS,
        ..Declaration::new(
            "model_limit",
            &[Prove, Sat, Bounds],
            "Leave out a model with more worlds than this. The verdict stands [default: 100000]",
            Count(1, |request, worlds| request.options.model_limit = worlds),
        )
    },
    Declaration {
        value_name: "N",
        heading: LIMITS,
        ..Declaration::new(
            "max_worlds",
            SEARCHING,
            "The most worlds that a search for a plain model tries [default: 8]",
            Count(1, |request, worlds| request.options.max_worlds = worlds),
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
        open: true,
        heading: LIMITS,
        ..Declaration::new(
            "without",
            SEARCHING,
            "Turn off one of the engine's optimisations. May be repeated",
            Choice(
                |_| Options::optimisations().collect(),
                |request, name| {
                    name.parse::<Optimisation>()?;
                    request.options.without.push(name.into());
                    Ok(())
                },
            ),
        )
    },
];
