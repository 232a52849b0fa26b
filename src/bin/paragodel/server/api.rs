//! The commands of the API. Each is a call of the library, which also writes the reply.

use std::collections::HashMap;

use paragodel::{
    Answer, Error, ErrorKind, Format, Frames, Model, ModelFile, Options, Problem, Problems,
    Question, TableauOptions, Value,
};
use serde_json::json;

use super::call::{Call, JSON, Reply, TEXT};
use super::request::{Without, bad, choice, needed};

type Route = fn(&Call) -> Result<Reply, Error>;

pub fn route(command: &str) -> Option<Route> {
    Some(match command {
        "prove" => |call| decide(Question::Prove, call),
        "sat" => |call| decide(Question::Sat, call),
        "check" => check,
        "tableau" => tableau,
        "eval" => eval,
        "frame" => frame,
        "correspond" => correspond,
        "define" => define,
        "translate" => translate,
        "model/dual" => dual,
        "model/split" => split,
        "model/draw" => |call| transform(call, |model, _| Ok(model.clone())),
        "model/read" => read,
        "parse" => parse,
        "inspect" => inspect,
        _ => return None,
    })
}

fn decide(question: Question, call: &Call) -> Result<Reply, Error> {
    if let Some(file) = &call.request.file {
        return decide_all(question, file, call);
    }
    let problem = call.request.problem()?;
    if call.request.format.as_deref() == Some("certificate") {
        let formula = problem.formula(question, &call.options())?;
        let (answer, certificate) = paragodel::certify(question, &formula, &call.options())?;
        let why = answer.reason().or(answer.note()).unwrap_or_default();
        let body = certificate.ok_or_else(|| Error::new(ErrorKind::Limit, why))?;
        return Ok(Reply {
            media_type: TEXT,
            body,
        });
    }
    call.rendered(|format, _| {
        let answer = answer(question, &problem, call)?;
        let answer = if problem.is_named() {
            answer.named(problem.name())
        } else {
            answer
        };
        Ok(answer.render(format, &call.options()))
    })
}

fn answer(question: Question, problem: &Problem, call: &Call) -> Result<Answer, Error> {
    paragodel::decide(
        question,
        &problem.formula(question, &call.options())?,
        &call.options(),
    )
}

/// The problems of a file share the time and the memory of one request.
fn decide_all(question: Question, file: &str, call: &Call) -> Result<Reply, Error> {
    if call.request.formula.is_some() {
        return Err(bad("give `formula` or `file`, not both"));
    }
    call.rendered(|format, _| {
        if !matches!(format, Format::Text | Format::Json) {
            return Err(bad("the `format` for a file is text or json"));
        }
        let mut body = String::new();
        for problem in Problems::read(file.as_bytes())? {
            call.afford(body.len(), 4)?;
            let name = problem.name();
            let late = call.is_over();
            let answer = match late {
                true => Err(Error::new(
                    ErrorKind::Limit,
                    "no time was left for this and the rest",
                )),
                false => answer(question, &problem, call),
            };
            body += &match answer {
                Ok(answer) => answer.named(name).render(format, &call.options()),
                Err(error) if format == Format::Json => error.to_json(&name) + "\n",
                Err(error) => format!("{name}: {}\n", error.report(None)),
            };
            body += if format == Format::Text { "\n" } else { "" };
            if late {
                break;
            }
        }
        if body.is_empty() {
            Err(bad("the file holds no formula"))
        } else {
            Ok(body)
        }
    })
}

fn check(call: &Call) -> Result<Reply, Error> {
    let certificate = needed("certificate", &call.request.certificate)?;
    let claim = paragodel::check(certificate.as_bytes(), &call.options())?;
    call.text_or_json(&claim, claim.to_json("1"))
}

fn tableau(call: &Call) -> Result<Reply, Error> {
    let mut shape = TableauOptions::default();
    shape.full = call.request.full;
    shape.max_lines = shape
        .max_lines
        .min(call.request.max_lines.unwrap_or(usize::MAX));
    let tableau = paragodel::tableau(&call.formula()?, &shape, &call.options())?;
    call.rendered(|format, options| tableau.render(format, options))
}

fn eval(call: &Call) -> Result<Reply, Error> {
    let (formula, model, world) = call.formula_in_model()?;
    if call.request.explain {
        let explanation = model.explain(&formula, &world, &call.options())?;
        return call.text_or_json(&explanation, explanation.to_json());
    }
    let evaluation = match call.request.world {
        Some(_) => model.evaluate_at(&formula, &world, &call.options())?,
        None => model.evaluate(&formula, &call.options())?,
    };
    let mut out = Vec::new();
    let media_type = match call.request.format.as_deref().unwrap_or("json") {
        "json" => evaluation.write_json(&mut out).map(|()| JSON)?,
        "text" => evaluation.write_text(&mut out).map(|()| TEXT)?,
        "csv" => evaluation
            .write_csv(&mut out)
            .map(|()| "text/csv; charset=utf-8")?,
        _ => return Err(bad("this command's `format` is text, json or csv")),
    };
    Ok(Reply {
        media_type,
        body: String::from_utf8_lossy(&out).into_owned(),
    })
}

fn frame(call: &Call) -> Result<Reply, Error> {
    let (formula, model, _) = call.formula_in_model()?;
    let answer = paragodel::frame(&formula, &model, &call.options())?;
    call.rendered(|format, options| Ok(answer.render(format, options)))
}

fn correspond(call: &Call) -> Result<Reply, Error> {
    let mut frames = Frames::default();
    let request = &call.request;
    frames.worlds = request.worlds.unwrap_or(frames.worlds);
    frames.degrees = request.degrees.unwrap_or(frames.degrees);
    frames.property.clone_from(&request.property);
    let found = paragodel::correspond(&call.formula()?, &frames, &call.options())?;
    call.text_or_json(&found, found.to_json())
}

fn define(call: &Call) -> Result<Reply, Error> {
    let Some(Without::Modality(without)) = &call.request.without else {
        return Err(bad("`without` must be \"box\" or \"dia\""));
    };
    let (formula, model, world) = call.formula_in_model()?;
    let found = paragodel::define(
        &formula,
        &model,
        &world,
        choice("without", without)?,
        &call.options(),
    )?;
    call.text_or_json(&found, found.to_json())
}

fn translate(call: &Call) -> Result<Reply, Error> {
    let translation = choice(
        "translation",
        needed("translation", &call.request.translation)?,
    )?;
    let translated = paragodel::translate(&call.formula()?, translation, &call.options())?;
    call.text_or_json(&translated.formula, translated.to_json())
}

fn dual(call: &Call) -> Result<Reply, Error> {
    if call.request.formula.is_none() {
        return transform(call, Model::dual);
    }
    let formula = call.formula()?;
    transform(call, |model, options| model.dual_for(&formula, options))
}

fn transform(
    call: &Call,
    change: impl Fn(&Model, &Options) -> Result<Model, Error>,
) -> Result<Reply, Error> {
    let ModelFile { model, world, .. } = call.model()?;
    let model = change(&model, &call.options())?;
    call.rendered(|format, options| model.render(format, world.as_deref(), options))
}

fn split(call: &Call) -> Result<Reply, Error> {
    transform(call, |model, options| {
        // Each edge and value of a world is repeated for each of its copies, and an edge into
        // a world makes at most two copies of it.
        let mut copies: HashMap<&str, usize> = HashMap::new();
        model
            .edges()
            .for_each(|(_, to, ..)| *copies.entry(to).or_default() += 2);
        let owners = model
            .edges()
            .map(|edge| edge.0)
            .chain(model.values().map(|value| value.0));
        call.afford(
            owners
                .map(|world| copies.get(world).unwrap_or(&0) + 1)
                .sum(),
            200,
        )?;
        model.split(options)
    })
}

fn read(call: &Call) -> Result<Reply, Error> {
    let ModelFile {
        model,
        world,
        mut warnings,
        ..
    } = call.model()?;
    if call.request.formula.is_some() {
        let first = model.worlds().next().unwrap_or_default();
        warnings.extend(
            model
                .evaluate_at(&call.formula()?, first, &call.options())?
                .warnings(),
        );
    }
    let model = model.to_json();
    let world = json!(world);
    let warnings = json!(warnings);
    let body = format!("{{\"model\": {model}, \"world\": {world}, \"warnings\": {warnings}}}\n");
    Ok(Reply {
        media_type: JSON,
        body,
    })
}

fn parse(call: &Call) -> Result<Reply, Error> {
    let formula = call.formula()?;
    let reply = json!({
        "formula": formula.to_string(),
        "unicode": formula.to_unicode(),
        "latex": formula.to_latex(),
    });
    Ok(Reply {
        media_type: JSON,
        body: format!("{reply}\n"),
    })
}

fn inspect(call: &Call) -> Result<Reply, Error> {
    let (formula, model, world) = call.formula_in_model()?;
    let table = paragodel::inspect(&formula, &model, &call.options())?;
    let pair = |value: &Value| [value.truth.to_string(), value.falsity.to_string()];
    let rows = table.subformulas.iter().map(|row| {
        json!({"formula": row.text, "values": row.values.iter().map(pair).collect::<Vec<_>>()})
    });
    let fails = table
        .fails
        .iter()
        .map(|fails| fails.iter().map(|s| s.word()).collect::<Vec<_>>());
    let reply = json!({
        "variables": formula.variables().collect::<Vec<_>>(),
        "subformulas": rows.collect::<Vec<_>>(),
        "fails": fails.collect::<Vec<_>>(),
        "misfit": table.misfit,
        "picture": model.render(Format::Svg, Some(&world), &call.options())?,
    });
    Ok(Reply {
        media_type: JSON,
        body: format!("{reply}\n"),
    })
}
