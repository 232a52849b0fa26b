//! What the declaration of an option holds, and how a value gets from it into a request.
//!
//! Every front end gives a value as the word that the command line would take, so that all of
//! them accept and refuse the same.

use std::fmt::Display;
use std::str::FromStr;
use std::time::Duration;

use super::kinds::Command;
use super::request::Request;

/// One option. Its flag is its name with `-` for `_`; its field and its keyword are its name.
#[derive(Clone, Copy)]
pub struct Declaration {
    pub name: &'static str,
    pub kind: Kind,
    pub help: &'static str,
    /// The commands that take it.
    pub commands: &'static [Command],
    /// Further commands that take it in JSON only.
    pub also_served: &'static [Command],
    /// Whether it is about the caller's machine, so that a request in JSON cannot have it.
    pub local: bool,
    /// What the help calls its value.
    pub value_name: &'static str,
    pub short: Option<char>,
    /// Whether the command line takes it as an argument, with no flag.
    pub positional: bool,
    pub required: bool,
    /// Whether it may be given several times, or as a list.
    pub repeats: bool,
    /// Whether it takes further words than the choices that the help lists.
    pub open: bool,
    /// The word that it stands for when it is given with none, or as `true`.
    pub bare: Option<&'static str>,
}

/// The values that an option takes, and what it does with one.
#[derive(Clone, Copy)]
pub enum Kind {
    /// It is on or off.
    Switch(fn(&mut Request)),
    /// A whole number of at least this much.
    Count(usize, fn(&mut Request, usize)),
    /// A time above 0.
    Seconds(fn(&mut Request, Duration)),
    /// One of some words, in either case.
    Choice(Words, Choose),
    /// Any text.
    Text(fn(&mut Request, String)),
    /// A file to read: its path on the command line, and its content in JSON.
    /// [`Request::given`] has that content.
    File,
    /// A place to write to, which the front end sees to itself.
    Destination,
}

/// Lists a command's choices for the help.
type Words = fn(Command) -> Vec<&'static str>;
/// Puts a choice into a request, or says why the word is none.
type Choose = fn(&mut Request, &str) -> Result<(), String>;

/// Starts the declaration of an option that these commands take. The methods below fill in the
/// field of their name, or the [`Kind`] of their name, which ends a declaration.
pub(super) const fn option(name: &'static str, commands: &'static [Command]) -> Declaration {
    Declaration {
        name,
        kind: Kind::Switch(|_| ()),
        help: "",
        commands,
        also_served: &[],
        local: false,
        value_name: "",
        short: None,
        positional: false,
        required: false,
        repeats: false,
        open: false,
        bare: None,
    }
}

impl Declaration {
    pub(super) const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(super) const fn also_served(mut self, commands: &'static [Command]) -> Self {
        self.also_served = commands;
        self
    }

    pub(super) const fn local(mut self) -> Self {
        self.local = true;
        self
    }

    pub(super) const fn short(mut self, letter: char) -> Self {
        self.short = Some(letter);
        self
    }

    pub(super) const fn positional(mut self) -> Self {
        self.positional = true;
        self
    }

    pub(super) const fn required(mut self) -> Self {
        self.required = true;
        self
    }

    pub(super) const fn repeats(mut self) -> Self {
        self.repeats = true;
        self
    }

    pub(super) const fn open(mut self) -> Self {
        self.open = true;
        self
    }

    pub(super) const fn bare(mut self, word: &'static str) -> Self {
        self.bare = Some(word);
        self
    }

    pub(super) const fn switch(self, set: fn(&mut Request)) -> Self {
        self.takes("", Kind::Switch(set))
    }

    pub(super) const fn count(self, name: &'static str, set: fn(&mut Request, usize)) -> Self {
        self.takes(name, Kind::Count(1, set))
    }

    pub(super) const fn seconds(self, set: fn(&mut Request, Duration)) -> Self {
        self.takes("SECONDS", Kind::Seconds(set))
    }

    pub(super) const fn text(self, name: &'static str, set: fn(&mut Request, String)) -> Self {
        self.takes(name, Kind::Text(set))
    }

    pub(super) const fn choice(self, name: &'static str, words: Words, set: Choose) -> Self {
        self.takes(name, Kind::Choice(words, set))
    }

    /// Gives it any kind of value, which the help calls `value_name`.
    pub(super) const fn takes(mut self, value_name: &'static str, kind: Kind) -> Self {
        self.value_name = value_name;
        self.kind = kind;
        self
    }

    /// Whether a request in JSON for this command can have it.
    pub fn is_served(&self, command: Command) -> bool {
        !self.local && (self.commands.contains(&command) || self.also_served.contains(&command))
    }

    /// Gives the option one value. A switch is turned on, whatever the word.
    /// The error says what is wrong with the word, and leaves it to the caller to name the option.
    pub fn set(&self, request: &mut Request, word: &str) -> Result<(), String> {
        match self.kind {
            Kind::Switch(set) => set(request),
            Kind::Count(least, set) => set(request, count(word, least)?),
            Kind::Seconds(set) => set(request, seconds(word)?),
            Kind::Choice(_, set) => set(request, &word.to_ascii_lowercase())?,
            Kind::Text(set) => set(request, word.to_owned()),
            Kind::File | Kind::Destination => {}
        }
        request.given.insert(self.name, word.to_owned());
        Ok(())
    }
}

/// Reads a whole number of at least `least`.
pub fn count(word: &str, least: usize) -> Result<usize, String> {
    match word.parse() {
        Ok(number) if number >= least => Ok(number),
        _ if least == 0 => Err("give a whole number".into()),
        _ => Err(format!("give a whole number above {}", least - 1)),
    }
}

/// Reads a number of seconds above 0.
pub fn seconds(word: &str) -> Result<Duration, String> {
    match word.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds.is_finite() => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("give a number of seconds above 0, such as 10 or 0.5".into()),
    }
}

/// Reads the choice that a word names.
pub(super) fn choice<T: FromStr<Err: Display>>(word: &str) -> Result<T, String> {
    word.parse().map_err(|error: T::Err| error.to_string())
}
