//! The certificate for `invalid` or `satisfiable`: a model, which is judged by evaluation.

use std::io::{self, BufRead, Write};

use paragodel_logic::judge::Flaw;
use paragodel_logic::model::{WorldId, json};
use paragodel_logic::read::harmless;
use paragodel_logic::{Model, Resolved};

use crate::CheckError;
use crate::lines::Lines;

/// Writes the certificate that `world`, whose name is one word, settles the question.
pub fn write_model_certificate(
    out: &mut (impl Write + ?Sized),
    resolved: &Resolved,
    model: &Model,
    world: WorldId,
) -> io::Result<()> {
    let header = resolved.header(resolved.question.verdict(true));
    write!(out, "{header}world {}\nmodel ", model.name(world))?;
    json::write_json(out, model)?;
    out.write_all(b"\nend\n")
}

pub fn check(lines: &mut Lines<impl BufRead>, resolved: &Resolved) -> Result<(), CheckError> {
    let name = lines.field("world")?.to_owned();
    let text = lines.field("model")?.to_owned();
    let model = json::read_model(&text)
        .map_err(|why| lines.reject(format!("the model cannot be read: {}", harmless(&why))))?;
    let world = model
        .find(&name)
        .ok_or_else(|| lines.reject("the model does not have the world named"))?;
    if let Err(flaw) = resolved.judge(&model, world, lines.budget)? {
        let why = resolved.describe(&flaw, &model, lines.budget)?;
        return Err(match flaw {
            Flaw::Misfit(_) | Flaw::Endless(_) => {
                lines.reject(format!("this is not a model of the logic: {why}"))
            }
            Flaw::Global(_) | Flaw::Local(_) | Flaw::Unsettled(_) => lines.reject(why),
        });
    }
    if lines.next()? == "end" {
        Ok(())
    } else {
        Err(lines.reject("this line should be `end`"))
    }
}
