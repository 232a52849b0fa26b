//! Every `.tsv` file here: each verdict is the label's, and its evidence bears it out.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs::{self, File};

use paragodel::{Claim, Formula, Model, Options, Question};
use serde_json::Value;

use crate::{assert_none, run, words};

/// Why a case fails, if it does.
type Checked = Result<(), Box<dyn Error>>;

/// One row.
struct Case<'a> {
    /// The command and its flags.
    asked: String,
    /// The verdicts that are right.
    verdicts: Vec<&'a str>,
    formula: &'a str,
    /// The fewest worlds of a plain model, where that is known.
    fewest_worlds: Option<usize>,
}

impl<'a> Case<'a> {
    fn read(row: &'a str) -> Case<'a> {
        let cells: Vec<&str> = row.split('\t').collect();
        let [command, flags, verdicts, formula, rest @ ..] = &cells[..] else {
            panic!("a row has at least four cells: {row}");
        };
        let worlds = rest.first().filter(|cell| !cell.is_empty());
        Case {
            asked: format!("{command} {flags}"),
            verdicts: verdicts.split('|').collect(),
            formula,
            fewest_worlds: worlds.map(|cell| cell.parse().expect(row)),
        }
    }

    /// Checks the answer of an ordinary run, and that of a run which wrote a certificate.
    fn check(&self, answer: &Value, certified: &Value) -> Checked {
        for said in [said(answer), said(certified)] {
            ensure(self.verdicts.contains(&&*said), &format!("says {said}"))?;
        }
        let formula: Formula = self.formula.parse()?;
        let echo: Formula = text(&answer["formula"])?.parse()?;
        ensure(echo == formula, "repeats another formula")?;
        if self.asked.starts_with("bounds") || certified["verdict"] == "unknown" {
            return Ok(());
        }
        let certificate = File::open(text(&certified["certificate"])?)?;
        let claim = paragodel::check(certificate, &Options::default())?;
        let is_same = claim.formula.to_string() == formula.to_string();
        ensure(is_same, "certifies another formula")?;
        let flags = claim.flags();
        ensure(answer["logic"] == flags, &format!("certifies {flags}"))?;
        let is_certified = certified["verdict"] == claim.verdict.word();
        ensure(is_certified, "certifies another verdict")?;
        if answer["verdict"] == claim.question.verdict(true).word() {
            self.check_model(answer, &claim)?;
            self.check_size(&answer["model"])?;
        }
        Ok(())
    }

    /// Whether the warning is true of the row. In a random row, the premises may share no variable
    /// with the formula, and a frame condition may be about an agent that no formula has.
    fn deserves(&self, warning: &Value) -> bool {
        let warning = warning.as_str().unwrap_or_default();
        if warning.starts_with("no premise shares a variable") {
            let formula: Formula = self.formula.parse().unwrap();
            let is_shared = |name: &str| formula.variables().any(|own| own == name);
            let premises = ["--global", "--assume"].map(|flag| self.premises(flag).unwrap());
            let mut premises = premises.iter().flatten();
            return !premises.any(|premise| premise.variables().any(is_shared));
        }
        let Some(rest) = warning.strip_prefix("a frame condition is about the ") else {
            return false;
        };
        // A name stands in backquotes, and the unnamed agent has none.
        let agent = rest.split('`').nth(1).unwrap_or_default();
        let row = format!("{} {}", self.asked, self.formula);
        !row.contains(&format!("[{agent}]")) && !row.contains(&format!("<{agent}>"))
    }

    /// What follows each use of a flag.
    fn values_of(&self, flag: &str) -> Vec<String> {
        let words = words(&self.asked);
        let uses = words.windows(2).filter(|pair| pair[0] == flag);
        uses.map(|pair| pair[1].clone()).collect()
    }

    fn premises(&self, flag: &str) -> Result<Vec<Formula>, paragodel::Error> {
        let texts = self.values_of(flag);
        texts.iter().map(|text| text.parse()).collect()
    }

    /// Evaluates the answer's model afresh, under the frame conditions and premises of the row.
    fn check_model(&self, answer: &Value, claim: &Claim) -> Checked {
        let formula: Formula = self.formula.parse()?;
        let model: Model = answer["model"].to_string().parse()?;
        let world = text(&answer["world"])?;
        let mut options = Options::default();
        options.logic = claim.logic;
        options.frames = self.values_of("--frames");
        options.global = self.premises("--global")?;
        if let Some(misfit) = paragodel::inspect(&formula, &model, &options)?.misfit {
            return Err(misfit.into());
        }
        let value_of = |formula: &Formula| -> Result<_, Box<dyn Error>> {
            let values = model.evaluate_at(formula, world, &options)?;
            Ok(values.get(world).ok_or("gives no value")?)
        };
        for premise in self.premises("--assume")? {
            let holds = Question::Sat.is_settled_by(&value_of(&premise)?, &claim.logic);
            ensure(holds, &format!("gives a world where {premise} fails"))?;
        }
        let value = value_of(&formula)?;
        let pair = serde_json::json!([value.truth.to_string(), value.falsity.to_string()]);
        let why = format!("reports {}, but its model gives {value}", answer["value"]);
        ensure(answer["value"] == pair, &why)?;
        let settles = claim.question.is_settled_by(&value, &claim.logic);
        ensure(settles, "gives a model that does not show the verdict")
    }

    fn check_size(&self, model: &Value) -> Checked {
        let Some(fewest) = self.fewest_worlds else {
            return Ok(());
        };
        let worlds = model["worlds"].as_array().ok_or("gives no worlds")?;
        let edges = model["edges"].as_array().ok_or("gives no edges")?;
        let has_grid = worlds.iter().any(|world| world.get("grid").is_some());
        let has_scale = edges.iter().any(|edge| edge.get("scale").is_some());
        ensure(!has_grid && !has_scale, "gives a model that is not plain")?;
        let is_right = if self.asked.contains("--smallest") {
            worlds.len() == fewest
        } else {
            worlds.len() >= fewest
        };
        ensure(is_right, &format!("gives {} worlds", worlds.len()))
    }
}

/// The answer as a label gives it: a verdict, or ranges such as `[7/10, 1] [0, 3/10)`.
fn said(answer: &Value) -> String {
    if answer["verdict"] != "bounded" {
        return answer["verdict"].as_str().unwrap_or("nothing").into();
    }
    let written = |range: &Value| {
        let open = if range["low_reached"] == true {
            '['
        } else {
            '('
        };
        let close = if range["high_reached"] == true {
            ']'
        } else {
            ')'
        };
        let [low, high] = ["low", "high"].map(|end| range[end].as_str().unwrap_or("?"));
        format!("{open}{low}, {high}{close}")
    };
    let ranges = ["truth", "falsity"]
        .iter()
        .filter_map(|support| answer.get(support));
    ranges.map(written).collect::<Vec<_>>().join(" ")
}

fn text(field: &Value) -> Result<&str, &'static str> {
    field.as_str().ok_or("leaves out a field")
}

fn ensure(holds: bool, fault: &str) -> Checked {
    if holds { Ok(()) } else { Err(fault.into()) }
}

/// The answers to cases that are all asked with these arguments.
fn answers(arguments: &[String], cases: &[Case]) -> Vec<Value> {
    let input: String = cases.iter().flat_map(|case| [case.formula, "\n"]).collect();
    let done = run(arguments, &input);
    let lines = serde_json::Deserializer::from_slice(&done.stdout).into_iter();
    let answers: Vec<Value> = lines.map(Result::unwrap).collect();
    let remarks = String::from_utf8_lossy(&done.stderr);
    assert_eq!(answers.len(), cases.len(), "{arguments:?}: {remarks}");
    answers
}

fn faults(asked: &str, cases: &[Case]) -> Vec<String> {
    // The time limit only turns a hang into a failure.
    let mut arguments = words(&format!("{asked} --format json --timeout 60"));
    let ordinary = answers(&arguments, cases);
    let folder = tempfile::tempdir().unwrap();
    if !asked.starts_with("bounds") {
        arguments.push(format!("--certificates={}", folder.path().display()));
    }
    let certified = answers(&arguments, cases);
    let mut faults = Vec::new();
    for (at, case) in cases.iter().enumerate() {
        if let Err(why) = case.check(&ordinary[at], &certified[at]) {
            faults.push(format!("{asked} '{}': {why}", case.formula));
        }
        let warnings = ordinary[at]["warnings"].as_array().into_iter().flatten();
        for warning in warnings.filter(|warning| !case.deserves(warning)) {
            faults.push(format!("{asked} '{}': warns {warning}", case.formula));
        }
    }
    faults
}

#[test]
fn each_labelled_question_gets_its_verdict_with_evidence() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/corpus");
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|file| file.unwrap().path());
    let files: Vec<String> = paths
        .filter(|path| path.extension().is_some_and(|ending| ending == "tsv"))
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    let mut groups = BTreeMap::<String, Vec<Case>>::new();
    for case in files.iter().flat_map(|file| file.lines()).map(Case::read) {
        groups.entry(case.asked.clone()).or_default().push(case);
    }
    let all = groups
        .iter()
        .flat_map(|(asked, cases)| faults(asked, cases));
    assert_none(
        &all.collect::<Vec<_>>(),
        groups.values().map(Vec::len).sum(),
    );
}
