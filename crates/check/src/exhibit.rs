//! The certificate for `invalid` or `satisfiable`: a model, which the evaluator judges.

use std::io::{self, BufRead, Write};

use paragodel_logic::certificate::header;
use paragodel_logic::eval::value_at;
use paragodel_logic::model::{WorldId, json};
use paragodel_logic::{Formula, Logic, Model, Question};

use crate::lines::Lines;
use crate::{CheckError, Claim};

/// Writes the certificate that `world`, whose name is one word, settles the question.
pub fn write_model_certificate(
    out: &mut (impl Write + ?Sized),
    question: Question,
    logic: &Logic,
    formula: &Formula,
    model: &Model,
    world: WorldId,
) -> io::Result<()> {
    let header = header(question, logic, formula, question.verdict(true));
    write!(out, "{header}world {}\nmodel ", model.name(world))?;
    json::write_json(out, model)?;
    out.write_all(b"\nend\n")
}

pub fn check(lines: &mut Lines<impl BufRead>, claim: &Claim) -> Result<(), CheckError> {
    let name = lines.field("world")?.to_owned();
    let text = lines.field("model")?.to_owned();
    let model = json::read(&text)
        .and_then(|found| found.finish(&text))
        .map_err(|fault| lines.reject(fault.locate(&text, 0, 1)))?
        .model;
    let world = model
        .find(&name)
        .ok_or_else(|| lines.reject("the model does not have the world named"))?;
    if let Some(misfit) = model.misfit(&claim.logic, claim.formula.variables()) {
        return Err(lines.reject(format!("this is not a model of the logic: {misfit}")));
    }
    let value = value_at(&model, &claim.formula, world, lines.budget)?;
    if !claim.question.is_settled_by(&value, &claim.logic) {
        return Err(lines.reject(format!(
            "the formula has the value {value}, which does not make it {}",
            claim.verdict
        )));
    }
    if lines.next()? == "end" {
        Ok(())
    } else {
        Err(lines.reject("this line should be `end`"))
    }
}
