//! Carries a request out: each command is one call of the public library.

use std::collections::HashMap;
use std::io::Read;
use std::path::Path;

use super::kinds::Command;
use super::reply::{Content, Reply};
use super::request::{Posed, Request, needed};
use crate::{Error, ErrorKind, Formula, Model, ModelFile, Options};

/// What it takes to hold one subformula's value at one world.
const BYTES_PER_VALUE: usize = 8;
/// What it takes to build and write one edge or value of a splitting.
const BYTES_PER_PART: usize = 200;

/// What a request is about, as its front end has read it.
#[derive(Clone, Copy, Default)]
pub struct Subject<'a> {
    pub problem: Option<&'a Posed>,
    pub model: Option<&'a ModelFile>,
    pub certify: Certify<'a>,
}

/// Where the certificate of `prove` or `sat` goes.
#[derive(Clone, Copy, Default)]
pub enum Certify<'a> {
    #[default]
    Nowhere,
    InMemory,
    ToFile(&'a Path),
}

impl Request {
    /// The reply of any command but `check`. `options` are the request's own, with the share of
    /// its time, memory and threads that this subject gets.
    pub fn answer(&self, subject: Subject, options: &Options) -> Result<Reply, Error> {
        let mut problem = subject.problem.cloned();
        if let Some(posed) = problem.as_mut().filter(|_| self.no_warnings) {
            posed.formula.forget_warnings();
        }
        let problem = problem.as_ref();
        let content = self.content(Subject { problem, ..subject }, options)?;
        let mut warnings = problem.map_or_else(Vec::new, |posed| posed.formula.warnings().to_vec());
        if !self.no_warnings {
            warnings.extend(content.doubts());
        }
        Ok(Reply { content, warnings })
    }

    /// The reply of `check`, about the certificate of this name.
    pub fn check(
        &self,
        certificate: impl Read,
        name: &str,
        options: &Options,
    ) -> Result<Reply, Error> {
        Ok(Reply {
            content: Content::Claim(crate::check(certificate, options)?, name.into()),
            warnings: Vec::new(),
        })
    }

    fn content(&self, subject: Subject, options: &Options) -> Result<Content, Error> {
        let formula = || needed("formula", subject.problem).map(|posed| &posed.formula);
        let file = || needed("model", subject.model);
        let name = subject.problem.and_then(|posed| posed.name.clone());
        if let Some((posed, file)) = subject.problem.zip(subject.model) {
            let subformulas = posed.formula.subformulas().len();
            let values = subformulas.saturating_mul(file.model.worlds().len());
            afford(values, BYTES_PER_VALUE, options)?;
        }
        Ok(match self.command {
            Command::Prove | Command::Sat => {
                self.decide(formula()?, name, subject.certify, options)?
            }
            Command::Check => unreachable!("a certificate goes to `Request::check`"),
            Command::Tableau => {
                let mut tableau = crate::tableau(formula()?, &self.tableau, options)?;
                tableau.name = name;
                Content::Tableau(tableau)
            }
            Command::Eval => self.evaluate(formula()?, file()?, options)?,
            Command::Frame => {
                let mut answer = crate::frame(formula()?, &file()?.model, options)?;
                answer.name = name;
                Content::Answer(answer, None)
            }
            Command::Correspond => {
                let mut found = crate::correspond(formula()?, &self.frames, options)?;
                found.name = name;
                Content::Correspondence(found)
            }
            Command::Define => {
                let without = needed("without", self.modality)?;
                let world = self.world_or_first(file()?);
                let mut found = crate::define(formula()?, &file()?.model, world, without, options)?;
                found.name = name;
                Content::Definition(found)
            }
            Command::Translate => {
                let translation = needed("translation", self.translation)?;
                let mut translated = crate::translate(formula()?, translation, options)?;
                translated.name = name;
                let named = subject.problem.is_some_and(|posed| posed.named);
                Content::Translated { translated, named }
            }
            Command::Dual => {
                let model = &file()?.model;
                let dual = match subject.problem {
                    Some(posed) => model.dual_for(&posed.formula, options)?,
                    None => model.dual(options)?,
                };
                self.marked(dual, file()?)
            }
            Command::Split => self.marked(split(&file()?.model, options)?, file()?),
            Command::Draw => self.marked(file()?.model.clone(), file()?),
            Command::Parse => Content::Formula(formula()?.clone()),
            Command::ReadModel => {
                let mut file = file()?.clone();
                file.world = self.world_in(&file).map(String::from);
                if let Some(posed) = subject.problem {
                    file.warnings.extend(file.model.doubts(&posed.formula));
                }
                Content::ModelFile(file)
            }
            Command::Inspect => Content::Inspection {
                table: crate::inspect(formula()?, &file()?.model, options)?,
                formula: formula()?.clone(),
                model: file()?.model.clone(),
                world: self.world_or_first(file()?).into(),
            },
        })
    }

    fn decide(
        &self,
        formula: &Formula,
        name: Option<String>,
        certify: Certify,
        options: &Options,
    ) -> Result<Content, Error> {
        let question = self.question();
        let (mut answer, certificate) = match certify {
            Certify::Nowhere => (crate::decide(question, formula, options)?, None),
            Certify::InMemory => crate::certify(question, formula, options)?,
            Certify::ToFile(path) => (
                crate::certify_to_file(question, formula, options, path)?,
                None,
            ),
        };
        answer.name = name;
        Ok(Content::Answer(answer, certificate))
    }

    fn evaluate(
        &self,
        formula: &Formula,
        file: &ModelFile,
        options: &Options,
    ) -> Result<Content, Error> {
        let model = &file.model;
        if self.explain {
            let explanation = model.explain(formula, self.world_or_first(file), options)?;
            return Ok(Content::Explanation(explanation, formula.clone()));
        }
        let evaluation = match &self.world {
            Some(world) => model.evaluate_at(formula, world, options)?,
            None => model.evaluate(formula, options)?,
        };
        Ok(Content::Evaluation(evaluation, formula.clone()))
    }

    fn world_or_first<'a>(&'a self, file: &'a ModelFile) -> &'a str {
        self.world_in(file)
            .or(file.model.worlds().next())
            .unwrap_or_default()
    }

    /// A model that was made from `file`, with the same world in question.
    fn marked(&self, model: Model, file: &ModelFile) -> Content {
        Content::Model(model, self.world_in(file).map(String::from))
    }
}

/// [`Model::split`], if the splitting is sure to fit the memory limit.
fn split(model: &Model, options: &Options) -> Result<Model, Error> {
    if options.memory.is_some() {
        // Each edge and value of a world is repeated for each of its copies, and an edge into
        // a world makes at most two copies of it.
        let mut copies: HashMap<&str, usize> = HashMap::new();
        for (_, to, ..) in model.edges() {
            *copies.entry(to).or_default() += 2;
        }
        let owners = model
            .edges()
            .map(|edge| edge.0)
            .chain(model.values().map(|value| value.0));
        let parts = owners
            .map(|world| copies.get(world).unwrap_or(&0) + 1)
            .sum();
        afford(parts, BYTES_PER_PART, options)?;
    }
    model.split(options)
}

/// Refuses work that may hold this many items of this many bytes, if they pass the memory limit.
pub(super) fn afford(items: usize, bytes: usize, options: &Options) -> Result<(), Error> {
    if options
        .memory
        .is_some_and(|memory| items.saturating_mul(bytes) > memory)
    {
        let why = "this may pass the memory limit of a request; the command line takes more";
        return Err(Error::new(ErrorKind::Limit, why));
    }
    Ok(())
}
