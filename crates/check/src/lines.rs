//! Reads a certificate a line at a time, and its header.

use std::fmt::Display;
use std::io::{BufRead, Read};
use std::str::FromStr;

use paragodel_logic::certificate::{MAGIC, VERSION};
use paragodel_logic::conditions::Conditions;
use paragodel_logic::read::{self, Unread, harmless};
use paragodel_logic::{Assumptions, Budget, Formula, Logic, Question, Verdict};

use crate::{CheckError, Claim};

/// No line of a certificate that paragodel writes is longer.
const LONGEST_LINE: u64 = 1 << 30;
/// How much of a failing step is quoted.
const QUOTED: usize = 60;

pub struct Lines<'a, R> {
    input: R,
    pub budget: &'a Budget,
    line: String,
    number: usize,
    pub bytes_read: usize,
}

impl<'a, R: BufRead> Lines<'a, R> {
    pub fn new(input: R, budget: &'a Budget) -> Self {
        Lines {
            input,
            budget,
            line: String::new(),
            number: 0,
            bytes_read: 0,
        }
    }

    /// The line last read, without the space around it.
    pub fn current(&self) -> &str {
        self.line.trim_ascii()
    }

    /// Moves to the next line that is not blank, and tells whether there is one.
    fn advance(&mut self, longest: u64) -> Result<bool, CheckError> {
        loop {
            self.bytes_read += self.line.len();
            self.line.clear();
            self.number += 1;
            self.budget.check()?;
            let unreadable = |cause: &dyn Display| {
                CheckError::Unreadable(format!("line {}: {cause}", self.number))
            };
            match (&mut self.input).take(longest).read_line(&mut self.line) {
                Ok(0) => return Ok(false),
                Ok(length) if length as u64 == LONGEST_LINE => {
                    return Err(unreadable(&"the line is too long"));
                }
                Ok(_) if self.current().is_empty() => {}
                Ok(_) => return Ok(true),
                Err(error) if error.kind() == std::io::ErrorKind::InvalidData => {
                    return Err(unreadable(
                        &"this is not UTF-8 text, as a certificate is; if it was saved in another encoding, save it as UTF-8",
                    ));
                }
                Err(error) => return Err(unreadable(&error)),
            }
        }
    }

    pub fn next(&mut self) -> Result<&str, CheckError> {
        match self.advance(LONGEST_LINE)? {
            true => Ok(self.current()),
            false => {
                Err(self.reject("the file stops before its line `end`, so it has been cut short"))
            }
        }
    }

    /// Fails if anything follows the line `end`.
    pub fn finish(mut self) -> Result<(), CheckError> {
        if self.advance(LONGEST_LINE)? {
            Err(self.reject("there is text after the line `end`"))
        } else {
            Ok(())
        }
    }

    /// The rejection of the line last read.
    pub fn reject(&self, fault: impl Display) -> CheckError {
        let quoted: String = self.current().chars().take(QUOTED).collect();
        let more = if quoted.len() < self.current().len() {
            "…"
        } else {
            ""
        };
        let reason = if quoted.is_empty() {
            fault.to_string()
        } else {
            format!("`{quoted}{more}`: {fault}")
        };
        CheckError::Rejected {
            line: self.number,
            reason: harmless(&reason),
        }
    }

    /// What follows `key` on the next line.
    pub fn field(&mut self, key: &str) -> Result<&str, CheckError> {
        self.next()?;
        self.after(key)
    }

    /// What follows `key` on the line last read.
    fn after(&self, key: &str) -> Result<&str, CheckError> {
        let rest = self
            .current()
            .strip_prefix(key)
            .filter(|rest| rest.is_empty() || rest.starts_with(' '));
        rest.map(str::trim_ascii)
            .ok_or_else(|| self.reject(format!("this line should begin with `{key}`")))
    }

    fn parse<T: FromStr<Err: Display>>(&self, word: &str) -> Result<T, CheckError> {
        word.parse().map_err(|error| self.reject(error))
    }

    pub fn header(&mut self) -> Result<Claim, CheckError> {
        self.advance(256)?;
        let version = match self
            .current()
            .trim_start_matches('\u{feff}')
            .strip_prefix(MAGIC)
            .map(|version| version.trim().parse())
        {
            Some(Ok(version @ 1..=VERSION)) => version,
            Some(Err(_)) if self.current().contains('\r') => {
                return Err(CheckError::Unreadable(
                    "its lines end in carriage returns alone; save it with line feeds".into(),
                ));
            }
            Some(Ok(other)) => {
                return Err(CheckError::Unreadable(format!(
                    "the certificate has format {other}, and this paragodel reads formats up to {VERSION}"
                )));
            }
            _ => {
                return Err(CheckError::Unreadable(format!(
                    "this is not a certificate: its first line should be `{MAGIC} {VERSION}`"
                )));
            }
        };
        let question = self.field("question")?.to_owned();
        let question: Question = self.parse(&question)?;
        let logic = self.logic()?;
        let mut assumptions = Assumptions::default();
        self.next()?;
        while version > 1 && self.assumption(&mut assumptions)? {
            self.next()?;
        }
        if !self.after("formula")?.is_empty() {
            return Err(self.reject("the formula belongs on a line of its own, after this one"));
        }
        self.next()?;
        let formula = self.formula(self.current())?;
        logic.admits(&formula).map_err(|error| self.reject(error))?;
        let verdict = self.field("verdict")?.to_owned();
        let verdict: Verdict = self.parse(&verdict)?;
        if verdict != question.verdict(true) && verdict != question.verdict(false) {
            return Err(self.reject(format!("that is no answer to `{question}`")));
        }
        Ok(Claim {
            question,
            logic,
            assumptions,
            formula,
            verdict,
        })
    }

    /// Adds the frame conditions or the premise on the line last read, if it has any.
    fn assumption(&self, assumptions: &mut Assumptions) -> Result<bool, CheckError> {
        match self.current().split_once(' ') {
            Some(("frames", list)) => assumptions
                .frames
                .extend(self.parse::<Conditions>(list)?.iter().cloned()),
            Some(("global", premise)) => assumptions.global.push(self.formula(premise)?),
            Some(("assume", premise)) => assumptions.local.push(self.formula(premise)?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn formula(&self, text: &str) -> Result<Formula, CheckError> {
        read::canonical(text, self.budget).map_err(|unread| match unread {
            Unread::Stopped(stop) => CheckError::Stopped(stop),
            Unread::Bad(error) => self.reject(error),
        })
    }

    fn logic(&mut self) -> Result<Logic, CheckError> {
        self.next()?;
        let words: Vec<&str> = self.current().split_ascii_whitespace().take(11).collect();
        let [
            "logic",
            system,
            "crisp",
            crisp,
            "mono",
            mono @ ("yes" | "no"),
            "support",
            support,
            "branching",
            branching,
        ] = words[..]
        else {
            return Err(self.reject(
                "this line should be `logic … crisp … mono yes|no support … branching …`",
            ));
        };
        let mut logic = Logic::default();
        logic.system = self.parse(system)?;
        logic.crisp = self.parse(crisp)?;
        logic.mono = mono == "yes";
        logic.support = self.parse(support)?;
        logic.branching = self.parse(branching)?;
        Ok(logic)
    }
}
