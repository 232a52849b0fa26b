//! The formulas that options give: premises, and the axioms of `correspond --given`.
//!
//! They are read once all options are set, since what a text means depends on the logic.

use paragodel_logic::read::{harmless, shortened};

use super::request::Request;
use crate::{Error, Formula, Options, Problem, Problems, Question};

/// How a front end that has files reads the one that `@FILE` names.
pub type Opener<'a> = &'a dyn Fn(&str) -> Result<Problems, Error>;

/// The option that gave a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Global,
    Assume,
    Given,
}

/// One value of such an option: a formula, or `@` and the name of a file of formulas.
#[derive(Clone, Debug)]
pub(super) struct Premise {
    role: Role,
    word: String,
    /// The file, once it has been read. It may be a pipe, which cannot be read twice.
    file: Option<Problems>,
}

impl Premise {
    pub(super) fn new(role: Role, word: String) -> Premise {
        Premise {
            role,
            word,
            file: None,
        }
    }

    fn flag(&self) -> &'static str {
        match self.role {
            Role::Global => "--global",
            Role::Assume => "--assume",
            Role::Given => "--given",
        }
    }

    /// What errors call it.
    fn part(&self) -> String {
        match self.word.strip_prefix('@') {
            Some(path) => harmless(path),
            None => format!("{} '{}'", self.flag(), harmless(&shortened(&self.word))),
        }
    }

    fn load(&mut self, open: Option<Opener>) -> Result<(), Error> {
        let Some(path) = self.word.strip_prefix('@').filter(|_| self.file.is_none()) else {
            return Ok(());
        };
        let flag = self.flag();
        let Some(open) = open else {
            return Err(Error::input(format!(
                "only the command line opens files: give `{}` the formulas themselves",
                flag.trim_start_matches('-')
            )));
        };
        if ["", "-"].contains(&path) {
            return Err(Error::input(format!(
                "`{flag} @` needs the name of a file, as in `{flag} @rules.txt`"
            )));
        }
        self.file = Some(open(path).map_err(|error| error.within(&self.part()))?);
        Ok(())
    }

    /// Its formulas, as the logic of `options` has them.
    fn formulas(&self, options: &Options) -> Result<Vec<Formula>, Error> {
        // A file in another tool's format may be fit for only one question. Either gives its formula.
        let read = |problem: Problem| {
            let formula = problem
                .formula(Question::Prove, options)
                .or_else(|error| problem.formula(Question::Sat, options).map_err(|_| error))?;
            formula.as_premise()?;
            Ok(formula)
        };
        let formulas: Result<Vec<Formula>, Error> = match &self.file {
            Some(file) => file.clone().map(read).collect(),
            None => read(Problem::new(&self.word)).map(|formula| vec![formula]),
        };
        match formulas {
            Ok(formulas) if formulas.is_empty() => Err(Error::input("the file holds no formula")),
            other => other,
        }
        .map_err(|error| error.within(&self.part()))
    }
}

impl Request {
    /// Reads the files of the options that say `@FILE`. Without `open`, such an option is refused.
    pub(super) fn load_premises(&mut self, open: Option<Opener>) -> Result<(), Error> {
        let mut premises = self.premises.iter_mut();
        premises.try_for_each(|premise| premise.load(open))
    }

    /// Reads the premises, which have been loaded, into the options.
    pub(super) fn read_premises(&mut self) -> Result<(), Error> {
        for premise in std::mem::take(&mut self.premises) {
            let mut formulas = premise.formulas(&self.options)?;
            if self.no_warnings {
                formulas.iter_mut().for_each(Formula::forget_warnings);
            }
            match premise.role {
                Role::Global => self.options.global.extend(formulas),
                Role::Assume => self.options.assume.extend(formulas),
                Role::Given => self.frames.given.extend(formulas),
            }
        }
        Ok(())
    }
}
