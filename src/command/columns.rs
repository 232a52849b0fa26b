//! The columns of `table`. Each is the request's own logic, with the flags of one `--in` added.

use paragodel_logic::read::excerpt;

use super::action::Tabulation;
use super::declaration::{Declaration, Kind};
use super::options::logic_options;
use super::premises::Opener;
use super::request::Request;
use crate::{Columns, Error, Options};

/// The columns of a table that names none: the logics that the playground compares.
const USUAL: [&str; 10] = [
    "",
    "--branching any",
    "--crisp=plus",
    "--crisp=minus",
    "--crisp",
    "--mono",
    "--logic kg2",
    "--logic kbig",
    "--logic kbig --crisp",
    "--logic k",
];

impl Request {
    /// The action with its columns. The request's premises have been loaded, and not yet read.
    pub(super) fn with_columns(
        &self,
        mut table: Tabulation,
        open: Option<Opener>,
    ) -> Result<Tabulation, Error> {
        if table.flags.is_empty() {
            table.columns.logics = self.usual_columns()?;
        }
        for written in &table.flags {
            let part = format!("--in '{}'", excerpt(written));
            self.add_columns(written, &mut table.columns, open)
                .map_err(|error| error.within(&part))?;
        }
        Ok(table)
    }

    /// Adds what one `--in` asks for.
    fn add_columns(
        &self,
        written: &str,
        columns: &mut Columns,
        open: Option<Opener>,
    ) -> Result<(), Error> {
        if written.trim().eq_ignore_ascii_case("cube") {
            for system in ["K"].iter().chain(&crate::format::CUBE) {
                let flags = format!("--logic {system}");
                columns.logics.push(self.column(&flags, open)?);
                columns.names.push(None);
            }
            return Ok(());
        }
        let (name, flags) = name_and_flags(written);
        if name.is_some() && columns.names.contains(&name) {
            return Err(Error::input("an earlier column has the same name"));
        }
        columns.logics.push(self.column(flags, open)?);
        columns.names.push(name);
        Ok(())
    }

    /// Those of the [usual](USUAL) columns that can take the request's own flags, each once.
    fn usual_columns(&self) -> Result<Vec<Options>, Error> {
        let names_logic = self.given.contains_key("logic");
        let usual = if names_logic { &USUAL[..1] } else { &USUAL };
        let mut columns: Vec<Options> = Vec::new();
        for flags in usual {
            let column = match self.column(flags, None) {
                Ok(column) => column,
                Err(error) if error.is_stop() => return Err(error),
                Err(_) => continue,
            };
            if columns.iter().all(|earlier| earlier.logic != column.logic) {
                columns.push(column);
            }
        }
        if columns.is_empty() {
            columns.push(self.column(USUAL[0], None)?);
        }
        Ok(columns)
    }

    fn column(&self, flags: &str, open: Option<Opener>) -> Result<Options, Error> {
        let words = shlex::split(flags).ok_or_else(|| Error::input("a quote is not closed"))?;
        let mut column = self.clone();
        let mut words = words.iter().map(String::as_str);
        while let Some(word) = words.next() {
            let (option, value) = flag(word, &mut words)?;
            option
                .set(&mut column, value)
                .map_err(|why| Error::input(format!("`--{}`: {why}", option.name)))?;
        }
        column.load_premises(open)?;
        column.settle_logic()?;
        Ok(column.options)
    }
}

/// Splits `NAME: FLAGS`. The name ends at the first colon after which the flags, or nothing, follow.
/// A text that opens with a flag has no name, so the colon of `--frames ann:t` is left alone.
fn name_and_flags(written: &str) -> (Option<String>, &str) {
    let is_flags = |text: &str| {
        let unquoted = text.trim_start().trim_start_matches(['\'', '"']);
        text.trim().is_empty() || unquoted.starts_with("--")
    };
    let mut colons = written.match_indices(':').map(|(at, _)| at);
    match colons.find(|&at| is_flags(&written[at + 1..])) {
        Some(at) if !is_flags(&written[..at]) => {
            (Some(written[..at].trim().into()), &written[at + 1..])
        }
        _ => (None, written),
    }
}

/// The option that `word` names, and its value, which may be the next of the `rest`.
fn flag<'a>(
    word: &'a str,
    rest: &mut impl Iterator<Item = &'a str>,
) -> Result<(&'static Declaration, &'a str), Error> {
    let shown = excerpt(word);
    let Some(flag) = word.strip_prefix("--") else {
        return Err(Error::input(format!(
            "`{shown}` is no flag: write a column as in `--in '--logic s4'` or \
             `--in 'NAME: --crisp=plus'`, and quote a premise that has spaces"
        )));
    };
    let (name, attached) = match flag.split_once('=') {
        Some((name, value)) => (name, Some(value)),
        None => (flag, None),
    };
    let Some(option) = logic_options().find(|option| option.name == name) else {
        let known: Vec<String> = logic_options()
            .map(|option| format!("--{}", option.name))
            .collect();
        return Err(Error::input(format!(
            "`{shown}` does not choose a logic: a column takes {}",
            known.join(", ")
        )));
    };
    let value = match (option.kind, attached) {
        (Kind::Switch(_), Some(_)) => {
            return Err(Error::input(format!("`--{name}` takes no value")));
        }
        (Kind::Switch(_), None) => Some("true"),
        _ => attached.or(option.bare).or_else(|| rest.next()),
    };
    let value = value.ok_or_else(|| Error::input(format!("`--{name}` needs a value")))?;
    Ok((option, value))
}
