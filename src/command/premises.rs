//! The formulas that options give: premises, and the axioms of `correspond --given`.
//!
//! They are read once all options are set, since what a text means depends on the logic.

use std::ffi::OsStr;
use std::path::Path;

use paragodel_logic::read::{excerpt, harmless};
use paragodel_logic::{Budget, Stop};

use crate::prepared::Gathered;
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
    /// The problem of a file that the word was made from, if the front end has read that itself.
    pub(super) problem: Option<Problem>,
}

impl Premise {
    pub(super) fn new(role: Role, word: String) -> Premise {
        Premise {
            role,
            word,
            file: None,
            problem: None,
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
            None => format!("{} '{}'", self.flag(), excerpt(&self.word)),
        }
    }

    /// Whether it is no formula, and is a file or has the extension of one.
    fn lacks_its_at(&self) -> bool {
        let path = Path::new(&self.word);
        let is_path = self
            .word
            .chars()
            .all(|c| c.is_alphanumeric() || r"_-./\".contains(c));
        let extension = path.extension().and_then(OsStr::to_str).unwrap_or_default();
        let has_extension = is_path && extension.starts_with(char::is_alphabetic);
        let read = || Problem::new(&self.word).formula(Question::Prove, &Options::default());
        self.file.is_none() && (has_extension || path.is_file()) && read().is_err()
    }

    /// Reads the file, if it says `@FILE`. Without `open`, that is refused.
    pub(super) fn load(&mut self, open: Option<Opener>) -> Result<(), Error> {
        let flag = self.flag();
        let Some(path) = self.word.strip_prefix('@').filter(|_| self.file.is_none()) else {
            return match open {
                Some(_) if self.lacks_its_at() => Err(Error::input(format!(
                    "`{path}` looks like a file, and is no formula: write `{flag} @{path}`",
                    path = harmless(&self.word)
                ))),
                _ => Ok(()),
            };
        };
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
        let problems = open(path).map_err(|error| error.within(&self.part()))?;
        self.file = Some(problems.of_file(path));
        Ok(())
    }

    /// Adds its formulas to the premises `so_far`, or to the `given` formulas.
    fn read(
        &self,
        options: &Options,
        budget: &Budget,
        so_far: &mut Gathered,
        given: &mut Vec<Formula>,
    ) -> Result<(), Error> {
        let typed = || {
            self.problem
                .clone()
                .unwrap_or_else(|| Problem::new(&self.word))
        };
        let typed = self.file.is_none().then(typed);
        let mut problems = self
            .file
            .clone()
            .into_iter()
            .flatten()
            .chain(typed)
            .peekable();
        if problems.peek().is_none() {
            return Err(Error::input("the file holds no formula"));
        }
        for problem in problems {
            budget.check_at(so_far.assumptions.global.len() + so_far.assumptions.local.len())?;
            let left = options.memory.map(|bytes| bytes.checked_sub(so_far.bytes));
            let left = left.map(|left| left.ok_or(Stop::Memory)).transpose()?;
            // A file in another tool's format may be fit for only one question. Either gives its formula.
            let read = |question| problem.read(question, &options.logic, left, budget);
            let formula =
                read(Question::Prove).or_else(|error| read(Question::Sat).map_err(|_| error))?;
            formula.as_premise()?;
            match self.role {
                Role::Given => given.push(formula),
                role => {
                    problem.fits_premise()?;
                    so_far.add(&formula, role == Role::Global)?;
                }
            }
        }
        Ok(())
    }
}

/// Reads loaded premises within the limits of `options`, and prepares the theory of those options.
/// What the premises take comes off the memory limit. The formulas of `--given` are returned.
pub(super) fn prepare(premises: &[Premise], options: &mut Options) -> Result<Vec<Formula>, Error> {
    let budget = options.budget();
    let mut gathered = options.gathered()?;
    let mut given = Vec::new();
    for premise in premises {
        let read = premise.read(options, &budget, &mut gathered, &mut given);
        read.map_err(|error| error.within(&premise.part()))?;
    }
    options.memory = (options.memory).map(|bytes| bytes.saturating_sub(gathered.bytes));
    options.theory = Some(gathered.finish(options.logic, &budget)?);
    Ok(given)
}
