//! What the commands of the API share: reading a request's formula and model, and writing a reply.

use std::time::Instant;

use paragodel::{Error, ErrorKind, Format, Formula, Model, ModelFile, Options, Question, Tables};

use super::request::{Request, bad, needed, text};

pub const JSON: &str = "application/json";
pub const TEXT: &str = "text/plain; charset=utf-8";

pub struct Reply {
    pub media_type: &'static str,
    pub body: String,
}

/// A request under way.
pub struct Call {
    pub request: Request,
    options: Options,
    start: Instant,
}

impl Call {
    pub fn new(request: Request, options: Options) -> Call {
        Call {
            request,
            options,
            start: Instant::now(),
        }
    }

    /// The options for the next step, so that all steps share the request's time.
    pub fn options(&self) -> Options {
        self.options.since(self.start)
    }

    /// Whether the time is up, or the client gone.
    pub fn is_over(&self) -> bool {
        let Options {
            timeout, interrupt, ..
        } = self.options();
        timeout.is_some_and(|left| left.is_zero()) || interrupt.is_some_and(|i| i.is_triggered())
    }

    pub fn formula(&self) -> Result<Formula, Error> {
        self.request
            .problem()?
            .formula(Question::Prove, &self.options())
    }

    /// The model, from either source. A `world` in the request overrides that of an answer.
    pub fn model(&self) -> Result<ModelFile, Error> {
        let Request {
            model,
            edges,
            values,
            signed,
            world,
            ..
        } = &self.request;
        let signed = signed.as_deref().map(text);
        let mut file = match (model, edges) {
            (Some(_), _) if edges.is_some() || values.is_some() || signed.is_some() => {
                return Err(bad("give a `model` or tables, not both"));
            }
            (_, None) => ModelFile::read(text(needed("model", model)?).as_bytes())
                .map_err(|error| bad(format!("`model`: {error}")))?,
            (_, Some(edges)) => {
                let mut tables = Tables::new(edges.as_bytes());
                if let Some(values) = values {
                    tables = tables.values(values.as_bytes());
                }
                if let Some(max) = &signed {
                    tables = tables.signed(max);
                }
                tables.read(&self.options())?
            }
        };
        file.world = world.clone().or(file.world);
        Ok(file)
    }

    /// The formula, the model, and the world in question, which is the first unless one is named.
    pub fn formula_in_model(&self) -> Result<(Formula, Model, String), Error> {
        let formula = self.formula()?;
        let ModelFile { model, world, .. } = self.model()?;
        self.afford(
            formula
                .subformulas()
                .len()
                .saturating_mul(model.worlds().len()),
            8,
        )?;
        let world = world.unwrap_or_else(|| model.worlds().next().unwrap_or_default().into());
        Ok((formula, model, world))
    }

    /// Refuses work that may hold this many items of this many bytes, if they pass the memory limit.
    pub fn afford(&self, items: usize, bytes: usize) -> Result<(), Error> {
        if self
            .options
            .memory
            .is_some_and(|memory| items.saturating_mul(bytes) > memory)
        {
            let why = "this may pass the memory limit of a request; the command line takes more";
            return Err(Error::new(ErrorKind::Limit, why));
        }
        Ok(())
    }

    /// What `render` writes in the format that was asked for.
    pub fn rendered(
        &self,
        render: impl Fn(Format, &Options) -> Result<String, Error>,
    ) -> Result<Reply, Error> {
        let format = self.request.format()?;
        let body = render(format, &self.options())?;
        Ok(match format {
            Format::Json => Reply {
                media_type: JSON,
                body,
            },
            Format::Svg => Reply {
                media_type: "image/svg+xml",
                body,
            },
            Format::Latex if self.request.document => Reply {
                media_type: TEXT,
                body: paragodel::latex_document(&body),
            },
            _ => Reply {
                media_type: TEXT,
                body,
            },
        })
    }

    /// The reply of a command that has only these two formats.
    pub fn text_or_json(&self, text: impl ToString, json: String) -> Result<Reply, Error> {
        self.rendered(|format, _| match format {
            Format::Text => Ok(text.to_string().trim_end().to_owned() + "\n"),
            Format::Json => Ok(format!("{json}\n")),
            _ => Err(bad("this command's `format` is text or json")),
        })
    }
}
