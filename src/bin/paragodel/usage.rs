//! Reads the command line, and explains the slips that the parser of flags would miss or misname.

use std::ffi::OsString;

use clap::Parser;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use paragodel::Formula;

use crate::terminal::Failure;

pub fn parse<T: Parser>() -> Result<T, Failure> {
    let words: Vec<OsString> = std::env::args_os().collect();
    let flags = words.split(|word| word == "--").next().unwrap_or_default();
    // Left alone, this would make both relations crisp and take `plus` for the formula.
    for pair in flags.windows(2).filter(|pair| pair[0] == "--crisp") {
        if let Some(which @ ("plus" | "minus" | "both")) = pair[1].to_str() {
            return Err(Failure::usage(format!(
                "write `--crisp={which}`, with its `=`"
            )));
        }
    }
    let mut error = match T::try_parse_from(&words) {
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
    let symbolic = word.filter(|word| word.contains(|c| " ()[]<>&|~!".contains(c)));
    let tip = match (error.kind(), symbolic) {
        (ErrorKind::InvalidSubcommand, Some(_)) => {
            "a formula goes after a command, such as `prove`"
        }
        (ErrorKind::UnknownArgument, _) if !culprit.starts_with('-') => {
            "a formula is one argument, so put it in single quotes; each file needs its own `-f`"
        }
        (ErrorKind::UnknownArgument, Some(word)) if !word.starts_with("--") => {
            word.parse::<Formula>()?;
            error.exit()
        }
        _ => error.exit(),
    };
    error.insert(
        ContextKind::Suggested,
        ContextValue::StyledStrs(vec![tip.into()]),
    );
    error.exit()
}
