//! Reads the command line, and explains the slips that the parser of flags would miss or misname.

use std::ffi::OsString;
use std::path::Path;

use clap::ArgMatches;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use paragodel::command::{Command, Kind};

use crate::flags::long;
use crate::terminal::Failure;

pub fn parse(program: clap::Command) -> Result<ArgMatches, Failure> {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    if let Some(at) = formula_with_a_dash(&words) {
        let formula = words.remove(at);
        words.extend(["--".into(), formula]);
    }
    attach_dashed_premises(&mut words);
    let flags = words.split(|word| word == "--").next().unwrap_or_default();
    // Left alone, this would make both relations crisp and take `plus` for the formula.
    for pair in flags.windows(2).filter(|pair| pair[0] == "--crisp") {
        if let Some(which @ ("plus" | "minus" | "both")) = pair[1].to_ascii_lowercase().to_str() {
            return Err(Failure::usage(format!(
                "write `--crisp={which}`, with its `=`"
            )));
        }
    }
    let mut error = match program.try_get_matches_from(&words) {
        Ok(parsed) => return Ok(parsed),
        Err(error) => error,
    };
    let Some(ContextValue::String(culprit)) = error
        .get(ContextKind::InvalidArg)
        .or(error.get(ContextKind::InvalidSubcommand))
    else {
        error.exit()
    };
    let word = words
        .iter()
        .filter_map(|word| word.to_str())
        .find(|word| word.starts_with(culprit));
    let symbolic = word.filter(|word| is_symbolic(word));
    let elsewhere = commands_that_take(culprit);
    let tip = match (error.kind(), symbolic) {
        (ErrorKind::InvalidSubcommand, Some(_)) => {
            "a formula goes after a command, such as `prove`"
        }
        (ErrorKind::UnknownArgument, _) if !culprit.starts_with('-') => {
            "a formula is one argument, so put it in single quotes; each file needs its own `-f`"
        }
        (ErrorKind::UnknownArgument, _) if let Some(tip) = &elsewhere => tip,
        _ => error.exit(),
    };
    error.insert(
        ContextKind::Suggested,
        ContextValue::StyledStrs(vec![tip.to_owned().into()]),
    );
    if elsewhere.is_some() {
        error.remove(ContextKind::SuggestedArg);
    }
    error.exit()
}

/// Which commands take this flag, in words, if any does.
fn commands_that_take(flag: &str) -> Option<String> {
    let name = flag.strip_prefix("--")?;
    let takes = |command: &&Command| {
        let has_flag = command
            .options()
            .any(|option| long(option) == name && !option.positional);
        has_flag && command.formats() != ["json"]
    };
    let commands = Command::ALL.iter().filter(takes);
    let names: Vec<String> = commands
        .map(|command| format!("`{}`", command.name().replace('/', " ")))
        .collect();
    (!names.is_empty()).then(|| {
        format!(
            "this command does not take `{flag}`; it is for {}",
            names.join(", ")
        )
    })
}

/// Whether the word has a character that formulas have and the names of flags do not.
fn is_symbolic(word: &str) -> bool {
    word.contains(|c: char| !c.is_alphanumeric() && !"-_".contains(c))
}

/// Joins a premise that starts with `-`, such as `-p | q`, to its flag, lest it be taken for flags.
/// A word that starts with `--` and a letter is left alone: the premise before it was forgotten.
fn attach_dashed_premises(words: &mut Vec<OsString>) {
    let mut at = 1;
    while at + 1 < words.len() && words[at] != "--" {
        let takes_formula = ["--global", "--assume", "--given"]
            .iter()
            .any(|flag| words[at] == *flag);
        let is_dashed = words[at + 1]
            .to_str()
            .is_some_and(|word| match word.strip_prefix("--") {
                Some(flag) => is_symbolic(flag.split('=').next().unwrap_or_default()),
                None => word.starts_with('-'),
            });
        if takes_formula && is_dashed {
            let premise = words.remove(at + 1);
            words[at].push("=");
            words[at].push(premise);
        }
        at += 1;
    }
}

/// The place of a formula that starts with `-`, such as `-p | p`, which would be taken for flags.
fn formula_with_a_dash(words: &[OsString]) -> Option<usize> {
    let command = Command::named(words.get(1)?.to_str()?)?;
    command.option("formula")?;
    if words.iter().any(|word| word == "--") {
        return None;
    }
    let short = |letter: char| {
        command
            .options()
            .find(|option| option.short == Some(letter))
    };
    let awaits_value = |word: &str| {
        let option = match word.strip_prefix("--") {
            Some(name) => command.options().find(|option| long(option) == name),
            None => word
                .strip_prefix('-')
                .and_then(|letter| short(letter.parse().ok()?)),
        };
        option
            .is_some_and(|option| !matches!(option.kind, Kind::Switch(_)) && option.bare.is_none())
    };
    let text = |at: usize| words[at].to_str().unwrap_or_default();
    let has_file =
        (2..words.len()).any(|at| text(at).starts_with("-f") || text(at).starts_with("--file"));
    let is_formula = |word: &str| {
        if let Some(flag) = word.strip_prefix("--") {
            return is_symbolic(flag.split('=').next().unwrap_or_default());
        }
        let mut letters = word.strip_prefix('-').unwrap_or_default().chars();
        let Some(first) = letters.next() else {
            return false;
        };
        let rest = letters.as_str();
        if short(first).is_some() {
            // A value may follow its flag at once, as in `-j2` and `-fproblems.txt`.
            let path = Path::new(rest.trim_start_matches('='));
            return rest.contains([' ', '&', '|', '<', '>']) && !path.exists();
        }
        // Beside a file, a lone `-q` is a mistaken flag sooner than a further problem.
        is_symbolic(word) || !["-h", "-V"].contains(&word) && !has_file
    };
    (2..words.len()).find(|&at| is_formula(text(at)) && !awaits_value(text(at - 1)))
}
