//! Models with agents and scales, and each logic's own notation.

use paragodel_formats::model_file::{self as file, edgeless_agents};
use paragodel_formats::random::{self, Rng};
use paragodel_formats::read::parse;
use paragodel_formats::table::Tables;
use paragodel_logic::eval::value_at;
use paragodel_logic::model::{WorldId, json};
use paragodel_logic::{Budget, Formula, Logic, Model, System};

use crate::model_files::{json, load, text};

const TEXT: &str = include_str!("../samples/model-2.txt");
const JSON: &str = include_str!("../samples/model-2.json");
const ATOMS: &str = include_str!("../samples/atoms-2.txt");
const TRUTH: &str = include_str!("../samples/truth-2.txt");
const EDGES: &str = include_str!("../samples/edges-2.csv");

fn logic(system: System) -> Logic {
    let mut logic = Logic::default();
    logic.system = system;
    logic
}

fn text_in(model: &Model, system: System) -> String {
    let mut out = Vec::new();
    file::write_text_in(&mut out, model, &logic(system)).unwrap();
    String::from_utf8(out).unwrap()
}

fn value(model: &Model, formula: &Formula, world: u32) -> String {
    let value = value_at(model, formula, WorldId(world), &Budget::default());
    value.unwrap().to_string()
}

#[test]
fn the_samples_read_back() {
    assert_eq!(text(&load(JSON).model), TEXT);
    assert_eq!(json(&load(TEXT).model), JSON.trim_end());
    assert!(load(TEXT).warnings[0].to_string().contains("`the press`"));
    assert_eq!(text_in(&load(ATOMS).model, System::K), ATOMS);
    assert_eq!(text_in(&load(TRUTH).model, System::Kbig), TRUTH);
    assert!(text(&load(ATOMS).model).contains("w0: p = (0, 1), q = (0, 1), r = (0, 1)\n"));
    assert!(text(&load(TRUTH).model).contains("p = (1/2, 0), q = (0, 0)\n  w0 -> w1: R+ = 2/3\n"));
}

#[test]
fn every_notation_keeps_the_values_of_any_model() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let own = random::logic(&mut rng);
        let model = random::model(&mut rng, 1 + round % 3, 3, &own);
        let formula = random::formula(&mut rng, 8, &Logic::default());
        for system in [System::K, System::Kbig] {
            let written = text_in(&model, system);
            let again = load(&written).model;
            assert_eq!(
                value(&again, &formula, 0),
                value(&model, &formula, 0),
                "{written}"
            );
        }
    }
}

#[test]
fn a_faulty_label_is_refused() {
    for (model, says) in [
        ("w -> u [a, b]", "one agent"),
        ("w -> u [a: R+ = 1", "`]`"),
        ("w -> u: R+ = 1, scale = {1/2}", "images"),
        ("w -> u: R+ = 1, scale = {(1/2, 1)}", "must rise"),
        ("w -> u [a]: R+ = 1\nw -> u [a]: R+ = 0", "twice"),
        ("w: p\nfalse everywhere: p", "twice"),
    ] {
        let error = file::read(model.into()).unwrap_err().to_string();
        assert!(error.contains(says), "{model}: {error}");
    }
    assert!(
        load("w -> u[a]").warnings[0]
            .to_string()
            .contains("needs a space")
    );
}

#[test]
fn an_agent_with_no_edge_draws_a_warning() {
    let warning = |model: &str, formula: &str| {
        let formula: Formula = parse(formula).unwrap();
        edgeless_agents(&load(model).model, [&formula]).map(|warning| warning.to_string())
    };
    assert_eq!(warning("w -> u [ann]", "[ann]p"), None);
    assert_eq!(warning("w", "[]p"), None);
    assert_eq!(
        warning("w -> u [ann]", "[Ann]p & []p").unwrap(),
        "these agents have no edge in the model: `[]`, `Ann`; it has edges of: `ann`"
    );
}

#[test]
fn saved_variables_get_plain_names_unless_two_would_merge() {
    let saved = r#"{"worlds": [{"name": "w", "values":
        {"𝑝": ["1", "0"], "p": ["1/2", "0"], "𝑞": ["1/3", "0"]}}]}"#;
    let names = |model: &Model| -> Vec<String> {
        let given = model.valuations().iter();
        given.map(|given| given.name.to_string()).collect()
    };
    let model = load(saved).model;
    assert_eq!(names(&model), ["𝑝", "p", "q"]);
    assert_eq!(value(&model, &parse("𝑞").unwrap(), 0), "(1/3, 0)");
    assert_eq!(names(&load(&text(&model)).model), ["𝑝", "p", "q"]);
    assert_eq!(names(&json::read_model(saved).unwrap()), ["p", "𝑝", "𝑞"]);
}

fn table(edges: &str, agents: Option<&str>) -> Result<String, String> {
    let mut tables = Tables::new(Box::new(edges.as_bytes()));
    tables.agents = agents;
    match tables.load(&Budget::default()) {
        Ok((model, _)) => Ok(text(&model)),
        Err(error) => Err(error.to_string()),
    }
}

#[test]
fn a_table_names_agents_only_when_asked() {
    let model = table(EDGES, Some("source")).unwrap();
    let edges = "  a -> b: R+ = 1\n  a -> b [2]: R- = 1/4\n  a -> b [ann]: R+ = 1/2, R- = 1/10\n";
    assert!(model.contains(edges), "{model}");
    assert_eq!(
        table(&EDGES.replace(",2,", ",2.0,"), Some("Source")),
        Ok(model)
    );
    for (edges, heading) in [
        ("from,to,who\na,b,1\nb,a,\n", "who"),
        ("weight;from;to\n1;a;b\n;b;a\n", "weight"),
        ("a b {'who': 1}\nb a {}\n", "who"),
        (
            "\"from\" \"to\" \"who\"\n\"1\" \"a\" \"b\" 1\n\"2\" \"b\" \"a\" \"\"\n",
            "who",
        ),
    ] {
        let expected = "Model:\n  a\n  b\n  a -> b [1]: R+ = 1, R- = 1\n  b -> a: R+ = 1, R- = 1\n";
        assert_eq!(
            table(edges, Some(heading)).as_deref(),
            Ok(expected),
            "{edges}"
        );
    }
    for (agents, says) in [
        (None, "give `--agents COLUMN`"),
        (Some("who"), "no column is headed `who`"),
        (Some("ann"), "no header"),
    ] {
        let error = table(EDGES, agents).unwrap_err();
        assert!(error.contains(says), "{error}");
    }
}

#[test]
fn a_certificate_holds_a_model_as_it_is_written_and_nothing_twice() {
    let model = load(JSON).model;
    let mut written = Vec::new();
    json::write_json(&mut written, &model).unwrap();
    let written = String::from_utf8(written).unwrap();
    let mut again = Vec::new();
    json::write_json(&mut again, &json::read_model(&written).unwrap()).unwrap();
    assert_eq!(String::from_utf8(again).unwrap(), written);

    let edge = r#"{"from": "w", "to": "w", "plus": 0.5, "minus": "1"}"#;
    for (worlds, edges, says) in [
        (r#"{"name": "w"}, {"name": "w"}"#, String::new(), "twice"),
        (r#"{"name": "w"}"#, format!("{edge}, {edge}"), "twice"),
        (r#"{"name": "u"}"#, edge.to_owned(), "not listed"),
        (r#"{"name": "w"}"#, edge.replace("0.5", "1.5"), "outside"),
    ] {
        let text = format!(r#"{{"worlds": [{worlds}], "edges": [{edges}]}}"#);
        let error = json::read_model(&text).unwrap_err();
        assert!(error.contains(says), "{text}: {error}");
    }
}
