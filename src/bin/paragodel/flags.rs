//! Turns the library's declarations of options into flags, and the flags given into a request.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser, ValueParser};
use clap::{Arg, ArgAction, ArgMatches, value_parser};
use paragodel::Problems;
use paragodel::command::{
    Command, Declaration, Kind, Request, SECTIONS, all_cores, count, seconds,
};

use crate::terminal::{Failure, open_file};

/// An option's flag, without its `--`.
pub fn long(option: &Declaration) -> String {
    option.name.replace('_', "-")
}

/// The flags and arguments of a command.
pub fn arguments(command: Command) -> impl Iterator<Item = Arg> {
    SECTIONS.iter().flat_map(move |&(heading, options)| {
        let own = options
            .iter()
            .filter(move |option| option.commands.contains(&command));
        own.map(move |option| argument(command, option).help_heading(heading))
    })
}

fn argument(command: Command, option: &'static Declaration) -> Arg {
    let mut argument = Arg::new(option.name)
        .help(option.help)
        .required(option.required);
    if !option.positional {
        argument = argument.long(long(option)).short(option.short);
    }
    let parser: ValueParser = match option.kind {
        Kind::Switch(_) => return argument.action(ArgAction::SetTrue),
        Kind::Count(least, _) => {
            (move |word: &str| count(word, least).map(|_| word.to_owned())).into()
        }
        Kind::Seconds(_) => (|word: &str| seconds(word).map(|_| word.to_owned())).into(),
        Kind::Choice(words, _) => {
            argument = argument
                .ignore_case(true)
                .value_delimiter(option.repeats.then_some(','));
            let listed = PossibleValuesParser::new(words(command));
            if option.open {
                OpenChoice {
                    command,
                    option,
                    listed,
                }
                .into()
            } else {
                listed.into()
            }
        }
        Kind::Text(_) => value_parser!(String),
        Kind::File | Kind::Destination => value_parser!(PathBuf),
    };
    if option.name == "format" {
        argument = argument.default_value(command.formats()[0]);
    }
    if let Some(word) = option.bare {
        argument = argument
            .require_equals(true)
            .num_args(0..=1)
            .default_missing_value(word);
    }
    argument
        .value_name(option.value_name)
        .value_parser(parser)
        .allow_negative_numbers(!option.positional)
        .action(if option.repeats {
            ArgAction::Append
        } else {
            ArgAction::Set
        })
}

/// Takes any word that its option takes, and lists the usual ones in the help and in errors.
#[derive(Clone)]
struct OpenChoice {
    command: Command,
    option: &'static Declaration,
    listed: PossibleValuesParser,
}

impl TypedValueParser for OpenChoice {
    type Value = String;

    fn parse_ref(
        &self,
        program: &clap::Command,
        argument: Option<&Arg>,
        word: &OsStr,
    ) -> Result<String, clap::Error> {
        let is_taken = |word: &&str| {
            self.option
                .set(&mut Request::new(self.command), word)
                .is_ok()
        };
        match word.to_str().filter(is_taken) {
            Some(word) => Ok(word.to_owned()),
            None => self.listed.parse_ref(program, argument, word),
        }
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.listed.possible_values()
    }
}

/// The request that the flags make. Files are not in it: [`paths`] gives those.
pub fn request(command: Command, flags: &ArgMatches) -> Result<Request, Failure> {
    let mut request = Request::new(command);
    for option in command.options() {
        let words: Vec<&str> = match option.kind {
            Kind::File | Kind::Destination => continue,
            Kind::Switch(_) => flags
                .get_flag(option.name)
                .then_some("true")
                .into_iter()
                .collect(),
            Kind::Count(..) | Kind::Seconds(_) | Kind::Choice(..) | Kind::Text(_) => {
                let given = flags.get_many::<String>(option.name).into_iter().flatten();
                given.map(String::as_str).collect()
            }
        };
        if option.name == "jobs" && words.is_empty() {
            request.options.threads = all_cores();
        }
        for word in words {
            option
                .set(&mut request, word)
                .map_err(|why| Failure::usage(format!("`--{}`: {why}", long(option))))?;
        }
    }
    request.finish(Some(&|path| Problems::read(open_file(path.as_ref())?)))?;
    Ok(request)
}

/// The paths that were given for an option. There are none if the command lacks it.
pub fn paths<'a>(flags: &'a ArgMatches, name: &str) -> impl Iterator<Item = &'a PathBuf> + use<'a> {
    flags
        .try_get_many(name)
        .ok()
        .flatten()
        .into_iter()
        .flatten()
}
