//! Carries a request out: each command is one call of the public library.

use std::collections::HashMap;
use std::io::Read;
use std::path::Path;

use paragodel_formats::model_file::twin_worlds;
use paragodel_logic::Instant;

use super::action::{Action, OnModel, Study};
use super::reply::{Content, Reply};
use super::request::{Posed, Request, needed};
use crate::{Error, ErrorKind, Formula, Model, ModelFile, Options, Problem};

/// What it takes to hold one subformula's value at one world.
const BYTES_PER_VALUE: usize = 8;
/// What it takes to build and write one edge or value of a splitting.
const BYTES_PER_PART: usize = 200;

/// What it takes to hold and write one cell of a table, for a short formula.
const BYTES_PER_CELL: usize = 1000;

/// What a request is about, as its front end has read it.
#[derive(Clone, Copy, Default)]
pub struct Subject<'a> {
    pub problem: Option<&'a Posed>,
    pub model: Option<&'a ModelFile>,
    pub certify: Certify<'a>,
}

impl<'a> Subject<'a> {
    fn formula(&self) -> Result<&'a Formula, Error> {
        needed("formula", self.problem).map(|posed| &posed.formula)
    }

    fn name(&self) -> Option<String> {
        self.problem?.name.clone()
    }
}

/// Where the certificate of `prove` or `sat` goes. Those of `bounds` go beside the file.
#[derive(Clone, Copy, Default)]
pub enum Certify<'a> {
    #[default]
    Nowhere,
    InMemory,
    ToFile(&'a Path),
}

impl Request {
    /// The reply of any command but `check` and `table`. `options` are the request's own, with the share of
    /// its time, memory and threads that this subject gets.
    pub fn answer(&self, subject: Subject, options: &Options) -> Result<Reply, Error> {
        self.has_premises_read()?;
        let mut warnings = Vec::new();
        if let Some(file) = subject.model.filter(|_| !self.no_warnings) {
            warnings.clone_from(&file.warnings);
            warnings.extend(twin_worlds(file.model.inner()).map(|doubt| doubt.to_string()));
        }
        let mut problem = subject.problem.cloned();
        if let Some(posed) = &mut problem {
            posed.formula = self.doubted(&posed.formula, &warnings, options)?;
        }
        let problem = problem.as_ref();
        let mut content = self.content(Subject { problem, ..subject }, options)?;
        if self.no_warnings {
            content.doubted_formula().map(Formula::forget_warnings);
            return Ok(Reply { content, warnings });
        }
        let formula = content.doubted_formula().map(|formula| &*formula);
        if let Some(formula) = formula.or(problem.map(|posed| &posed.formula)) {
            warnings = formula.warnings().to_vec();
        }
        let mut further = content.doubts();
        further.retain(|doubt| !warnings.contains(doubt));
        warnings.extend(further);
        Ok(Reply { content, warnings })
    }

    /// The formula with all the warnings that its reply is to have, those `of_model` included.
    fn doubted(
        &self,
        formula: &Formula,
        of_model: &[String],
        options: &Options,
    ) -> Result<Formula, Error> {
        let mut formula = formula.clone();
        if self.no_warnings {
            formula.forget_warnings();
        } else if !self.command.decides() {
            // `decide` adds these itself.
            formula = options.assumptions(&formula)?.doubted(&formula);
            if let Action::Correspond(frames) = &self.action {
                for slip in frames.given.iter().flat_map(Formula::warnings) {
                    formula.warn(format!("in a given formula: {slip}"));
                }
            }
            of_model
                .iter()
                .for_each(|doubt| formula.warn(doubt.clone()));
        }
        Ok(formula)
    }

    /// The reply of `table`. Its cells share the time, the memory and the threads of `options`.
    pub fn table(&self, problems: &[Problem], options: &Options) -> Result<Reply, Error> {
        let Action::Table(action) = &self.action else {
            unreachable!("only `table` has columns");
        };
        let cells = problems.len() * action.columns.logics.len();
        afford(cells, BYTES_PER_CELL, options)?;
        let mut table = crate::table(problems, &action.columns, options)?;
        if self.no_warnings {
            table.forget_warnings();
        }
        Ok(Reply {
            warnings: table.warnings().map(|(_, warning)| warning).collect(),
            content: Content::Table(table),
        })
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
        let formula = || subject.formula();
        let name = subject.name();
        Ok(match &self.action {
            Action::Decide(_) => self.decide(formula()?, name, subject.certify, options)?,
            Action::Bounds => {
                let start = Instant::now();
                let mut found = crate::bounds(formula()?, options)?;
                found.name = name;
                if let Certify::ToFile(path) = subject.certify {
                    found.certify_to_files(path, &options.since(start))?;
                }
                Content::Bounds(found)
            }
            Action::Table(_) => unreachable!("its problems go to `Request::table`"),
            Action::Check(_) => unreachable!("a certificate goes to `Request::check`"),
            Action::Tableau(shape) => {
                let mut tableau = crate::tableau(formula()?, shape, options)?;
                tableau.name = name;
                Content::Tableau(tableau)
            }
            Action::Correspond(frames) => {
                let mut found = crate::correspond(formula()?, frames, options)?;
                found.name = name;
                Content::Correspondence(found)
            }
            Action::Translate(translation) => {
                let translation = needed("translation", *translation)?;
                let mut translated = crate::translate(formula()?, translation, options)?;
                translated.name = name;
                let named = subject.problem.is_some_and(|posed| posed.named);
                Content::Translated { translated, named }
            }
            Action::Parse => Content::Formula(formula()?.clone()),
            Action::OnModel(action) => self.study(action, subject, options)?,
        })
    }

    /// The content of a command that reads a model.
    fn study(
        &self,
        action: &OnModel,
        subject: Subject,
        options: &Options,
    ) -> Result<Content, Error> {
        let formula = || subject.formula();
        let file = || needed("model", subject.model);
        let model = || file().map(|file| &file.model);
        if let Some((posed, file)) = subject.problem.zip(subject.model) {
            let subformulas = posed.formula.subformulas().len();
            let values = subformulas.saturating_mul(file.model.worlds().len());
            afford(values, BYTES_PER_VALUE, options)?;
        }
        let world = subject.model.and_then(|file| self.world_in(file));
        let world_or_first =
            || model().map(|model| world.or(model.worlds().next()).unwrap_or_default());
        let marked = |model| Content::Model(model, world.map(String::from));
        Ok(match action.study {
            Study::Eval => {
                let formula = formula()?;
                Content::Evaluation(match &action.world {
                    Some(world) => model()?.evaluate_at(formula, world, options)?,
                    None => model()?.evaluate(formula, options)?,
                })
            }
            Study::Explain => {
                let formula = formula()?;
                Content::Explanation(model()?.explain(formula, world_or_first()?, options)?)
            }
            Study::Frame => {
                let mut answer = crate::frame(formula()?, model()?, options)?;
                answer.name = subject.name();
                Content::Answer(answer, None)
            }
            Study::Define(without) => {
                let without = needed("without", without)?;
                let world = world_or_first()?;
                let mut found = crate::define(formula()?, model()?, world, without, options)?;
                found.name = subject.name();
                Content::Definition(found)
            }
            Study::Dual => marked(match subject.problem {
                Some(posed) => model()?.dual_for(&posed.formula, options)?,
                None => model()?.dual(options)?,
            }),
            Study::Split => marked(split(model()?, options)?),
            Study::Draw => marked(model()?.clone()),
            Study::Read => {
                let mut file = file()?.clone();
                file.world = world.map(String::from);
                if let Some(posed) = subject.problem {
                    file.warnings.extend(file.model.doubts(&posed.formula));
                }
                Content::ModelFile(file)
            }
            Study::Inspect => Content::Inspection {
                table: crate::inspect(formula()?, model()?, options)?,
                formula: formula()?.clone(),
                model: model()?.clone(),
                world: world_or_first()?.into(),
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
}

/// [`Model::split`], if the splitting is sure to fit the memory limit.
fn split(model: &Model, options: &Options) -> Result<Model, Error> {
    if options.memory.is_some() {
        // Each edge and value of a world is repeated for each of its copies, and an edge into
        // a world makes at most two copies of it.
        let mut copies: HashMap<&str, usize> = HashMap::new();
        for edge in model.all_edges() {
            *copies.entry(edge.to).or_default() += 2;
        }
        let owners = model
            .all_edges()
            .map(|edge| edge.from)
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
        let why = "this may pass the memory limit; a higher `--memory` would allow it";
        return Err(Error::new(ErrorKind::Limit, why));
    }
    Ok(())
}
