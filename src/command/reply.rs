//! What a command found, and how that is written in each form.

use std::collections::HashSet;
use std::io::{self, Write};

use serde_json::json;

use super::kinds::Output;
use crate::{
    Answer, Bounds, Claim, Correspondence, Definability, Definition, Error, ErrorKind, Evaluation,
    Explanation, Format, Formula, Inspection, Model, ModelFile, Options, Picture, Support, Table,
    Tableau, Translated, Verdict, json,
};

/// The reply to a request.
#[derive(Debug)]
pub struct Reply {
    pub content: Content,
    /// What looks like a slip in the formula, or in asking the model about it.
    pub warnings: Vec<String>,
}

/// The result of a command.
// A reply is made once for each problem and never stored, so the sizes do not matter.
#[allow(clippy::large_enum_variant)]
#[derive(Debug)]
pub enum Content {
    /// An answer, with its certificate if that was to stay in memory.
    Answer(Answer, Option<String>),
    /// What the certificate of this name establishes.
    Claim(Claim, String),
    Bounds(Bounds),
    Table(Table),
    Tableau(Tableau),
    Evaluation(Evaluation),
    Explanation(Explanation),
    Correspondence(Correspondence),
    Definition(Definition),
    /// A translation, and whether its name is its own and no line number.
    Translated {
        translated: Translated,
        named: bool,
    },
    /// A model, and the world that a picture sets off.
    Model(Model, Option<String>),
    Formula(Formula),
    ModelFile(ModelFile),
    Inspection {
        table: Inspection,
        formula: Formula,
        model: Model,
        world: String,
    },
}

impl Content {
    /// The formula of a content that adds warnings of its own to it.
    pub(super) fn doubted_formula(&mut self) -> Option<&mut Formula> {
        match self {
            Content::Answer(answer, _) => Some(&mut answer.formula),
            Content::Bounds(found) => Some(&mut found.formula),
            Content::Definition(found) => Some(&mut found.formula),
            _ => None,
        }
    }

    /// What looks like a slip in asking the model about the formula.
    pub(super) fn doubts(&self) -> Vec<String> {
        match self {
            Content::Evaluation(evaluation) => evaluation.warnings(),
            Content::Explanation(explanation) => explanation.warnings(),
            Content::ModelFile(file) => file.warnings.clone(),
            _ => Vec::new(),
        }
    }
}

impl Reply {
    /// The verdict on validity or satisfiability, if the command gives one.
    pub fn verdict(&self) -> Option<Verdict> {
        match &self.content {
            Content::Answer(answer, _) => Some(answer.verdict()),
            Content::Claim(claim, _) => Some(claim.verdict),
            Content::Tableau(tableau) => Some(tableau.verdict()),
            _ => None,
        }
    }

    /// Whether a limit left the question open.
    pub fn is_unknown(&self) -> bool {
        match &self.content {
            Content::Bounds(found) => found.reason().is_some(),
            Content::Table(table) => table.has_unknown(),
            Content::Correspondence(found) => found.reason.is_some(),
            Content::Definition(found) => found.verdict() == Definability::Unknown,
            _ => self.verdict() == Some(Verdict::Unknown),
        }
    }

    /// The reply as a picture to be collected with others, if it is one of a batch that has them.
    pub fn picture(&self, options: &Options) -> Result<Option<Picture>, Error> {
        match &self.content {
            Content::Answer(answer, _) => Ok(Some(answer.picture(options))),
            Content::Tableau(tableau) => tableau.picture(options).map(Some),
            _ => Ok(None),
        }
    }

    /// [`Reply::render`] into `out`. The values in a large model are streamed.
    /// The inner error is that of `out`.
    pub fn write(
        &self,
        output: Output,
        options: &Options,
        mut out: impl Write,
    ) -> Result<io::Result<()>, Error> {
        Ok(match &self.content {
            Content::Evaluation(evaluation)
                if self.warnings.is_empty() || output != Output::JSON =>
            {
                write_values(evaluation, output, out)
            }
            _ => out.write_all(self.render(output, options)?.as_bytes()),
        })
    }

    /// The reply in one of its command's forms, within the time that `options` allow.
    pub fn render(&self, output: Output, options: &Options) -> Result<String, Error> {
        let format = match output {
            Output::Format(format) => format,
            Output::Csv | Output::Markdown | Output::Szs | Output::Certificate => Format::Text,
        };
        let in_json = format == Format::Json;
        let line = |text: String| text.trim_end().to_owned() + "\n";
        Ok(match &self.content {
            Content::Answer(answer, certificate) if output == Output::Certificate => {
                let why = answer.reason().or(answer.note()).unwrap_or_default();
                certificate
                    .clone()
                    .ok_or_else(|| Error::new(ErrorKind::Limit, why))?
            }
            Content::Answer(answer, _) if output == Output::Szs => line(answer.to_szs()),
            Content::Answer(answer, _) => answer.render(format, options),
            Content::Bounds(found) if in_json => line(found.to_json()),
            Content::Bounds(found) => line(found.to_string()),
            Content::Table(table) => match output {
                Output::JSON => table.to_json(),
                Output::LATEX => table.to_latex(),
                Output::Csv => table.to_csv(),
                Output::Markdown => table.to_markdown(),
                _ => line(table.to_string()),
            },
            Content::Claim(claim, name) if in_json => line(claim.to_json(name)),
            Content::Claim(claim, _) => line(claim.to_string()),
            Content::Tableau(tableau) => tableau.render(format, options)?,
            Content::Evaluation(evaluation) => {
                let mut bytes = Vec::new();
                write_values(evaluation, output, &mut bytes)?;
                let text = String::from_utf8_lossy(&bytes).into_owned();
                if in_json {
                    self.with_warnings(text)
                } else {
                    text
                }
            }
            Content::Explanation(explanation) if in_json => {
                self.with_warnings(line(explanation.to_json()))
            }
            Content::Explanation(explanation) => line(explanation.to_string()),
            Content::Correspondence(found) if in_json => line(found.to_json()),
            Content::Correspondence(found) => line(found.to_string()),
            Content::Definition(found) if in_json => line(found.to_json()),
            Content::Definition(found) => line(found.to_string()),
            Content::Translated { translated, named } => line(match (format, &translated.name) {
                (Format::Json, _) => translated.to_json(),
                (Format::Latex, _) => format!("${}$", translated.formula.to_latex()),
                (_, Some(name)) if *named => format!("{name}: {}", translated.formula),
                _ => translated.formula.to_string(),
            }),
            Content::Model(model, world) => model.render(format, world.as_deref(), options)?,
            Content::Formula(formula) => {
                let notations = json!({
                    "formula": formula.text(),
                    "unicode": formula.to_unicode(),
                    "latex": formula.to_latex(),
                });
                self.with_warnings(line(notations.to_string()))
            }
            Content::ModelFile(file) => {
                let model = file.model.to_json();
                let world = json!(file.world);
                let warnings = json!(self.warnings);
                format!("{{\"model\": {model}, \"world\": {world}, \"warnings\": {warnings}}}\n")
            }
            Content::Inspection {
                table,
                formula,
                model,
                world,
            } => {
                let picture = model.render(Format::Svg, Some(world), options)?;
                self.with_warnings(line(inspection(table, formula, &picture, options)?))
            }
        })
    }

    /// Lines of JSON objects, with the warnings as a further field of the first.
    fn with_warnings(&self, mut lines: String) -> String {
        if !self.warnings.is_empty()
            && let Some(end) = lines.find("}\n")
        {
            let field = format!(", \"warnings\": {}", json::line(&self.warnings));
            lines.insert_str(end, &field);
        }
        lines
    }
}

fn write_values(evaluation: &Evaluation, output: Output, out: impl Write) -> io::Result<()> {
    match output {
        Output::JSON => evaluation.write_json(out),
        Output::Csv => evaluation.write_csv(out),
        _ => evaluation.write_text(out),
    }
}

fn inspection(
    table: &Inspection,
    formula: &Formula,
    picture: &str,
    options: &Options,
) -> Result<String, Error> {
    let assumptions = options.assumptions(formula)?;
    let formulas = || [formula.inner()].into_iter().chain(assumptions.premises());
    let variables = formulas()
        .flat_map(|formula| formula.variables())
        .map(|name| &**name);
    let agents = formulas()
        .flat_map(|formula| formula.agents())
        .map(|(_, name)| name);
    let rows = table.subformulas.iter().map(|row| {
        let values: Vec<_> = row.values.iter().map(json::value).collect();
        json!({"formula": row.text, "values": values})
    });
    let words = |fails: &Vec<Support>| {
        fails
            .iter()
            .map(|support| support.word())
            .collect::<Vec<_>>()
    };
    let fields = json!({
        "variables": distinct(variables),
        "agents": distinct(agents),
        "subformulas": rows.collect::<Vec<_>>(),
        "fails": table.fails.iter().map(words).collect::<Vec<_>>(),
        "misfit": table.misfit,
        "picture": picture,
    });
    Ok(fields.to_string())
}

/// Each name once, in the order in which they first come.
fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    names.filter(|name| seen.insert(*name)).collect()
}
