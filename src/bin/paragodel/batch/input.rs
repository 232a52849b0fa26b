//! The problems of a batch. Every file is opened before the first problem is tried, so that a
//! mistyped name is not found out an hour later.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Instant;

use paragodel::{Formula, Problem, Problems};

use crate::terminal::{Failure, file_name, open};

pub enum Source {
    Argument(String),
    File(PathBuf),
}

impl Source {
    /// The formula and the files, or standard input if there are none.
    pub fn all(formula: Option<String>, files: Vec<PathBuf>) -> Vec<Source> {
        let mut sources: Vec<Source> = formula.map(Source::Argument).into_iter().collect();
        sources.extend(files.into_iter().map(Source::File));
        if sources.is_empty() {
            sources.push(Source::File("-".into()));
        }
        sources
    }
}

pub struct Inputs {
    argument: Option<Problem>,
    files: Vec<(String, Problems)>,
    /// When loading began, leaving out any wait for another program.
    pub loading: Instant,
}

pub struct Task<'a> {
    pub problem: Problem,
    /// `None` for the formula on the command line.
    pub file: Option<&'a str>,
    /// All the problems of that file.
    pub(super) neighbours: Option<&'a Problems>,
    /// Where its certificate is to go.
    pub certificate: Option<PathBuf>,
}

/// How SZS's status lines tell the files of a batch apart.
#[derive(Clone, Copy)]
pub enum Naming {
    OneFile,
    ByStem,
    /// Two files have one stem, as `k/1.p` and `s4/1.p` do.
    ByPath,
}

/// A file's name without its folder and its extension.
pub fn stem(file: &str) -> &str {
    Path::new(file)
        .file_stem()
        .and_then(|stem| stem.to_str())
        .unwrap_or(file)
}

impl Task<'_> {
    /// Names the problem after its file, since TPTP's tools know a problem by that. Among several
    /// files, one that shares its file is `FILE:NAME`. With one file, an own name stands.
    pub fn name_after_file(&mut self, naming: Naming) {
        let Some(file) = self.file.filter(|file| *file != file_name(Path::new("-"))) else {
            return;
        };
        let is_alone = self
            .neighbours
            .is_some_and(|all| all.clone().nth(1).is_none());
        let file = match naming {
            Naming::OneFile if !is_alone || self.problem.is_named() => return,
            Naming::OneFile | Naming::ByStem => stem(file),
            Naming::ByPath => file,
        };
        let name = if is_alone {
            file.to_owned()
        } else {
            format!("{file}:{}", self.problem.name())
        };
        self.problem = self.problem.clone().named(name);
    }

    /// What messages call it.
    pub fn describe(&self) -> String {
        let name = self.problem.name();
        match (self.file, self.problem.is_named()) {
            (None, _) => "the formula".into(),
            (Some(file), true) => format!("problem `{}` of {file}", name.escape_debug()),
            (Some(file), false) => format!("line {name} of {file}"),
        }
    }
}

impl Inputs {
    pub fn read(sources: &[Source]) -> Result<Inputs, Failure> {
        let mut inputs = Inputs {
            argument: None,
            files: Vec::new(),
            loading: Instant::now(),
        };
        for source in sources {
            match source {
                Source::Argument(text) => {
                    if Path::new(text).is_file() && text.parse::<Formula>().is_err() {
                        let message =
                            format!("`{text}` is a file and no formula: put `-f` before it");
                        return Err(Failure::usage(message));
                    }
                    inputs.argument = Some(Problem::new(text));
                }
                Source::File(path) => {
                    let problems = Problems::read(open(path)?).map_err(Failure::in_file(path))?;
                    if !path.is_file() {
                        inputs.loading = Instant::now();
                    }
                    let name = file_name(path);
                    inputs.files.push((name.clone(), problems.of_file(&name)));
                }
            }
        }
        Ok(inputs)
    }

    pub fn naming(&self) -> Naming {
        let stems: HashSet<&str> = self.files.iter().map(|(file, _)| stem(file)).collect();
        if stems.len() < self.files.len() {
            Naming::ByPath
        } else if self.files.len() > 1 {
            Naming::ByStem
        } else {
            Naming::OneFile
        }
    }

    pub fn tasks(&self) -> impl Iterator<Item = Task<'_>> + Send {
        let argument = self.argument.clone().map(|problem| Task {
            problem,
            file: None,
            neighbours: None,
            certificate: None,
        });
        argument
            .into_iter()
            .chain(self.files.iter().flat_map(|(file, problems)| {
                problems.clone().map(|problem| Task {
                    problem,
                    file: Some(file),
                    neighbours: Some(problems),
                    certificate: None,
                })
            }))
    }
}
