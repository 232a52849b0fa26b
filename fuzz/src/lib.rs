//! What must hold of each reader and of the server's requests, whatever bytes it is given.
//!
//! Each public function is a fuzz target. It panics on a fault, and returns whether the bytes were
//! read. `cargo test` in the repository replays the seeds and findings through the same functions.

use std::collections::BTreeSet;
use std::time::Duration;

use paragodel::command::{self, Command};
use paragodel::{ErrorKind, Options};
use paragodel_formats::model_file::{self, write_json, write_text};
use paragodel_formats::problems::{Format, Input};
use paragodel_formats::read::parse;
use paragodel_formats::table::Tables;
use paragodel_logic::model::WorldId;
use paragodel_logic::read::Unread;
use paragodel_logic::{Budget, Formula, Logic, Model, Resolved, System};

/// A formula with more symbols is not printed. Shared parts can make its text exponentially long.
const MOST_SYMBOLS: u64 = 100_000;
/// The limits of a request. They are low, so that hard questions do not slow the fuzzer down.
const REQUEST_TIME: Duration = Duration::from_millis(50);
const REQUEST_MEMORY: usize = 64 << 20;
/// This byte ends the table of edges, and a table of values follows it.
const FORM_FEED: u8 = 0x0c;

/// A file of formulas in paragodel's own syntax.
pub fn formula(bytes: &[u8]) -> bool {
    problems(bytes, Format::Native)
}

/// An LWB benchmark.
pub fn lwb(bytes: &[u8]) -> bool {
    problems(bytes, Format::Lwb)
}

/// An InToHyLo file, or one of HTab's, which is refused.
pub fn intohylo(bytes: &[u8]) -> bool {
    problems(bytes, Format::InToHyLo) || problems(bytes, Format::HTab)
}

/// A KSP file.
pub fn ksp(bytes: &[u8]) -> bool {
    problems(bytes, Format::Ksp)
}

/// A TPTP problem.
pub fn tptp(bytes: &[u8]) -> bool {
    problems(bytes, Format::Tptp)
}

/// A DIMACS file.
pub fn dimacs(bytes: &[u8]) -> bool {
    problems(bytes, Format::Dimacs)
}

/// A model file, as text or JSON.
pub fn model(bytes: &[u8]) -> bool {
    let mut was_read = false;
    for logic in logics() {
        match model_file::read_in(bytes.to_vec(), &logic) {
            Ok(loaded) => {
                assert_model_reads_back(&loaded.model);
                was_read = true;
            }
            Err(error) => assert_explained(error),
        }
    }
    was_read
}

/// A table of weights, ratings or agents' edges, and perhaps a form feed and a table of values.
pub fn table(bytes: &[u8]) -> bool {
    let mut parts = bytes.splitn(2, |&byte| byte == FORM_FEED);
    let edges = parts.next().unwrap_or_default();
    let values = parts.next();
    let mut was_read = false;
    for logic in logics() {
        for (signed, agents) in [(None, None), (Some("10"), None), (None, Some("agent"))] {
            let mut tables = Tables::new(Box::new(edges));
            tables.values = values.map(|values| Box::new(values) as _);
            tables.signed = signed;
            tables.agents = agents;
            tables.logic = logic;
            match tables.load(&Budget::default()) {
                Ok((model, _)) => {
                    assert_model_reads_back(&model);
                    was_read = true;
                }
                Err(error) => assert_explained(error),
            }
        }
    }
    was_read
}

/// A certificate. One that says that there is no model must not be refuted by a tiny one.
pub fn certificate(bytes: &[u8]) -> bool {
    let budget = Budget::default();
    let claim = match paragodel_check::check(bytes, &budget) {
        Ok(claim) => claim,
        Err(error) => {
            assert_explained(error);
            return false;
        }
    };
    assert_formula_reads_back(&claim.formula);
    if claim.verdict == claim.question.verdict(false) {
        let resolved = Resolved::new(
            claim.question,
            &claim.logic,
            &claim.assumptions,
            &claim.formula,
        );
        let resolved = resolved.expect("the checker took the question");
        for model in tiny_models(&resolved) {
            // The judge also holds the model to the frame conditions and the premises.
            let ruling = resolved.judge(&model, WorldId(0), &budget).unwrap();
            assert!(ruling.is_err(), "a false claim was accepted: {claim:?}");
        }
    }
    true
}

/// A request to the server: a line with its route, such as `model/draw`, and then its body.
/// One that reaches a limit counts as read, so that no replay depends on the machine's speed.
pub fn request(bytes: &[u8]) -> bool {
    let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
    let route = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let Some(command) = Command::named(&route) else {
        return false;
    };
    let mut ceiling = Options::default();
    ceiling.timeout = Some(REQUEST_TIME);
    ceiling.memory = Some(REQUEST_MEMORY);
    match command::respond(command, parts.next().unwrap_or_default(), &ceiling) {
        Ok(response) if response.media_type == command::JSON => {
            response.body.lines().for_each(assert_json);
            true
        }
        Ok(_) => true,
        Err(error) => {
            assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
            assert_json(&error.to_json("1"));
            assert_explained(&error);
            error.is_stop()
        }
    }
}

fn assert_json(line: &str) {
    serde_json::from_str::<serde_json::Value>(line).expect(line);
}

/// The logics in which input is read differently.
fn logics() -> [Logic; 3] {
    [System::Kg2pm, System::Kbig, System::K].map(|system| {
        let mut logic = Logic::default();
        logic.system = system;
        logic
    })
}

/// Reads a file of problems if it has this format, so that a target's coverage is its own reader's.
fn problems(bytes: &[u8], format: Format) -> bool {
    let input = Input::new(bytes.to_vec()).expect("only a huge file is refused whole");
    if input.format() != format {
        return false;
    }
    let mut was_read = false;
    for problem in input.problems() {
        // These cut the text at places that the reader worked out.
        std::hint::black_box((problem.name(), problem.text()));
        for logic in logics() {
            match problem.parse(&logic, &Budget::default()) {
                Ok(statement) => {
                    assert_formula_reads_back(&statement.formula);
                    let premises = statement.assumptions.premises();
                    premises.for_each(assert_formula_reads_back);
                    was_read = true;
                }
                Err(Unread::Bad(error)) => assert_explained(error),
                Err(Unread::Stopped(stop)) => panic!("no limit was set, but {stop}"),
            }
        }
    }
    was_read
}

fn assert_explained(error: impl std::fmt::Display) {
    assert!(!error.to_string().is_empty(), "a refusal gives no cause");
}

fn assert_formula_reads_back(formula: &Formula) {
    if formula.size() <= MOST_SYMBOLS {
        let printed = formula.to_string();
        let again: Formula = parse(&printed).expect(&printed);
        assert!(again == *formula, "`{printed}` reads back as `{again}`");
    }
}

fn assert_model_reads_back(model: &Model) {
    for write in [write_text::<Vec<u8>>, write_json] {
        let mut bytes = Vec::new();
        write(&mut bytes, model).unwrap();
        let printed = String::from_utf8(bytes.clone()).unwrap();
        let again = model_file::read(bytes).expect(&printed);
        assert_eq!(facts(&again.model), facts(model), "{printed}");
    }
}

/// All that a model says, apart from how it is stored.
fn facts(model: &Model) -> BTreeSet<String> {
    let mut facts = BTreeSet::new();
    for world in model.world_ids() {
        let name = model.name(world);
        let degrees = |ranks: &[_]| Vec::from_iter(ranks.iter().map(|&rank| model.degree(rank)));
        facts.insert(format!(
            "{name:?} with the grid {:?}",
            model.grid(world).map(degrees)
        ));
        for edge in model.edges(world) {
            let to = model.name(edge.to);
            let weights = degrees(&edge.weights);
            let agent = edge.agent;
            facts.insert(format!(
                "{name:?} -> {to:?} {agent:?}: {weights:?} {:?}",
                edge.scale
            ));
        }
    }
    for (world, variable, ranks) in model.values_by_world() {
        let name = model.name(world);
        facts.insert(format!("{name:?}: {variable:?} = {}", model.value(ranks)));
    }
    facts
}

/// One world, with a loop for every agent or for none, at which the variables of the question are
/// all true or all false.
fn tiny_models(resolved: &Resolved) -> Vec<Model> {
    let agents = resolved.relations.iter().map(|relation| &*relation.agent);
    let mut loops = String::new();
    for agent in BTreeSet::from_iter(agents) {
        loops += &match agent {
            "" => "  w -> w: R+ = 1, R- = 1\n".into(),
            name => format!("  w -> w [{name}]: R+ = 1, R- = 1\n"),
        };
    }
    let mut models = Vec::new();
    for value in ["(1, 0)", "(0, 1)"] {
        let mut world = String::from("Model:\n  w");
        for (at, variable) in resolved.formula.variables().iter().enumerate() {
            let separator = if at == 0 { ':' } else { ',' };
            world += &format!("{separator} {variable} = {value}");
        }
        for edges in ["", &loops] {
            let text = format!("{world}\n{edges}");
            models.push(model_file::read(text.clone().into()).expect(&text).model);
        }
    }
    models
}
