//! From a request in JSON to the text of its reply, with all input inside the request.

use std::collections::HashSet;

use paragodel_logic::Instant;

use super::action::Action;
use super::kinds::{Command, Output};
use super::reply::{Content, Reply};
use super::request::{Request, needed};
use super::run::{Certify, Subject, afford};
use crate::{Error, ErrorKind, Frames, ModelFile, Options, Problem, Problems, TableauOptions};

/// The media type of JSON.
pub const JSON: &str = "application/json";

/// How many times over the replies to a file are held, as their text grows and is sent.
const COPIES: usize = 4;

/// The most warnings that go beside a reply. Clients limit the size of its headers.
const MOST_ASIDE: usize = 8;

/// A reply, written out.
#[derive(Debug)]
pub struct Response {
    pub media_type: &'static str,
    pub body: String,
    /// The warnings about a reply whose format has no place for them.
    pub warnings: Vec<String>,
}

/// Answers a request in JSON. It can lower the time and the memory of `ceiling`, and the default
/// limits on size, but not raise them. The interrupt of `ceiling` ends it.
pub fn respond(command: Command, body: &[u8], ceiling: &Options) -> Result<Response, Error> {
    let start = Instant::now();
    let mut request = Request::from_json(command, body)?;
    request.hold_under(ceiling);
    request.finish(None)?;
    let reads_files = command.decides() || matches!(command, Command::Bounds | Command::Table);
    let mut warnings = Vec::new();
    let body = match request.given("file") {
        // Version 0.1.0 read a `file` for `prove` and `sat` only, and passed over it elsewhere.
        Some(_) if request.formula.is_some() && reads_files => {
            return Err(Error::input("give `formula` or `file`, not both"));
        }
        _ if command == Command::Table => {
            request.reply_as_table(&ceiling.since(start), &mut warnings)?
        }
        Some(file) if request.formula.is_none() => {
            request.reply_to_file(file, start, &mut warnings)?
        }
        _ => request.reply_to_one(start, &mut warnings)?,
    };
    let body = request.whole_output(body);
    let media_type = match request.output {
        Output::JSON => JSON,
        Output::SVG => "image/svg+xml",
        Output::Csv => "text/csv; charset=utf-8",
        Output::Markdown => "text/markdown; charset=utf-8",
        _ => "text/plain; charset=utf-8",
    };
    Ok(Response {
        media_type,
        body,
        warnings,
    })
}

impl Request {
    fn hold_under(&mut self, ceiling: &Options) {
        let options = &mut self.options;
        options.timeout = options.timeout.into_iter().chain(ceiling.timeout).min();
        options.memory = options.memory.into_iter().chain(ceiling.memory).min();
        options.interrupt.clone_from(&ceiling.interrupt);
        options.model_limit = options.model_limit.min(Options::default().model_limit);
        match &mut self.action {
            Action::Tableau(own) => {
                own.max_lines = own.max_lines.min(TableauOptions::default().max_lines)
            }
            Action::Correspond(own) => {
                own.max_frames = own.max_frames.min(Frames::default().max_frames)
            }
            _ => {}
        }
    }

    /// The reply in the request's format. Text for people opens with the warnings, and JSON has a
    /// field for them. In a model or any other format they have no place, and are set `aside`.
    fn written(
        &self,
        reply: &Reply,
        options: &Options,
        aside: &mut Vec<String>,
    ) -> Result<String, Error> {
        let is_data = matches!(
            reply.content,
            Content::Model(..) | Content::Translated { .. }
        );
        let mut text = String::new();
        let mut seen = HashSet::new();
        for warning in reply
            .warnings
            .iter()
            .filter(|&warning| seen.insert(warning))
        {
            match self.output {
                Output::TEXT if !is_data => text += &format!("warning: {warning}\n"),
                Output::JSON if !matches!(reply.content, Content::Model(..)) => {}
                _ if aside.len() < MOST_ASIDE && !aside.contains(warning) => {
                    aside.push(warning.clone())
                }
                _ => {}
            }
        }
        Ok(text + &reply.render(self.output, options)?)
    }

    fn reply_to_one(&self, start: Instant, aside: &mut Vec<String>) -> Result<String, Error> {
        let options = || self.options.since(start);
        if self.command == Command::Check {
            let certificate = needed("certificate", self.given("certificate"))?;
            let reply = self.check(certificate.as_bytes(), "1", &options())?;
            return reply.render(self.output, &options());
        }
        let problem = self.pose_formula(&options())?;
        let model = self.own_model(&options())?;
        let subject = Subject {
            problem: problem.as_ref(),
            model: model.as_ref(),
            certify: match self.output {
                Output::Certificate => Certify::InMemory,
                _ => Certify::Nowhere,
            },
        };
        self.written(&self.answer(subject, &options())?, &options(), aside)
    }

    /// The request's `timeout` is for each cell, and that of `ceiling` for them all.
    fn reply_as_table(&self, ceiling: &Options, aside: &mut Vec<String>) -> Result<String, Error> {
        let problems: Vec<Problem> = match self.given("file") {
            Some(file) => Problems::read(file.as_bytes())?.collect(),
            None => vec![Problem::new(needed("formula", self.formula.as_ref())?)],
        };
        if problems.is_empty() {
            return Err(Error::input("the file holds no formula"));
        }
        let mut whole = self.options.clone();
        whole.timeout = ceiling.timeout;
        let reply = self.table(&problems, &whole)?;
        if let Content::Table(table) = &reply.content
            && let Some((_, error)) = table
                .errors()
                .next()
                .filter(|_| self.given("file").is_none())
        {
            return Err(error);
        }
        self.written(&reply, &whole, aside)
    }

    /// The problems of a file share the time and the memory of one request.
    fn reply_to_file(
        &self,
        file: &str,
        start: Instant,
        aside: &mut Vec<String>,
    ) -> Result<String, Error> {
        if ![Output::TEXT, Output::JSON, Output::Szs].contains(&self.output) {
            return Err(Error::input("the `format` for a file is text, json or szs"));
        }
        let options = || self.options.since(start);
        let model = self.own_model(&options())?;
        let mut reply = |problem: &Problem| {
            let posed = self.pose(problem, true, &options())?;
            let subject = Subject {
                problem: Some(&posed),
                model: model.as_ref(),
                certify: Certify::Nowhere,
            };
            self.written(&self.answer(subject, &options())?, &options(), aside)
        };
        let mut body = String::new();
        for problem in Problems::read(file.as_bytes())? {
            afford(body.len(), COPIES, &self.options)?;
            let late = options().budget().check().is_err();
            let written = if late {
                Err(Error::new(
                    ErrorKind::Limit,
                    "no time was left for this and the rest",
                ))
            } else {
                reply(&problem)
            };
            body += &written.unwrap_or_else(|error| match self.output {
                Output::JSON => error.to_json(&problem.name()) + "\n",
                Output::Szs => error.to_szs(&problem.name()) + "\n",
                _ => format!("{}: {}\n", problem.name(), error.report(None)),
            });
            if self.output == Output::TEXT {
                body.push('\n');
            }
            if late {
                break;
            }
        }
        if body.is_empty() {
            return Err(Error::input("the file holds no formula"));
        }
        Ok(body)
    }

    /// The model in the request, as a model file or as tables.
    fn own_model(&self, options: &Options) -> Result<Option<ModelFile>, Error> {
        let of_tables = ["edges", "values", "signed", "agents", "undirected"];
        let has_tables = of_tables.iter().any(|&name| self.given.contains_key(name));
        match (self.given("model"), self.given("edges")) {
            (Some(_), _) if has_tables => Err(Error::input("give a `model` or tables, not both")),
            (Some(model), _) => self
                .read_model(model.as_bytes())
                .map(Some)
                .map_err(|error| Error::input(format!("`model`: {error}"))),
            (None, Some(edges)) => {
                let values = self.given("values").map(str::as_bytes);
                self.read_tables(edges.as_bytes(), values, options)
                    .map(Some)
            }
            (None, None) => Ok(None),
        }
    }
}
