//! Whole-number ids that were saved as floats.

use paragodel_formats::table::Tables;
use paragodel_logic::Model;

use super::{load, tables};

fn read(edges: &str, values: Option<&str>) -> (Model, Vec<String>) {
    load(tables(edges.as_bytes(), values.map(str::as_bytes), None)).unwrap()
}

#[test]
fn a_column_of_floats_names_the_same_worlds_as_whole_numbers() {
    let edges = "from,to,plus,minus\n1,20,1,0\n20,-3,0,1\n-3,0,1,1\n";
    let values = "world,variable,truth,falsity\n1,p,1,0\n20,p,0,1\n-3,p,1,1\n0,p,0,0\n";
    let float_edges = "from,to,plus,minus\n1,20.0,1,0\n20,-3.0,0,1\n-3,0.0,1,1\n";
    let float_values = values.replace(",p,", ".0,p,");
    let with_commas = float_edges.replace(',', ";").replace('.', ",");
    let expected = read(edges, Some(values)).0;
    for (edges, values) in [
        (float_edges, values),
        (edges, &float_values),
        (float_edges, &float_values),
        (&with_commas, values),
        (&float_edges.replace(".0", ".000"), values),
    ] {
        let (model, warnings) = read(edges, Some(values));
        assert_eq!(model, expected, "{edges}{values}");
        assert!(
            matches!(&warnings[..], [only] if only.contains("pandas")),
            "{warnings:?}"
        );
    }
}

#[test]
fn floats_are_joined_in_a_long_undirected_table_with_agents() {
    let ring = |zeros: &str| {
        let row = |at: usize| {
            format!(
                "{at},{}{zeros},{}\n",
                (at * 7 + 1) % 9000,
                ["", "ann"][at % 2]
            )
        };
        let edges = "from,to,who\n".to_owned() + &(0..9000).map(row).collect::<String>();
        let tables = Tables {
            undirected: true,
            agents: Some("who"),
            ..tables(edges.as_bytes(), None, None)
        };
        load(tables).unwrap().0
    };
    assert!(ring(".0") == ring(""));
}

#[test]
fn joined_worlds_cannot_have_two_values() {
    let values = "world,variable,truth,falsity\n1.0,p,1,0\n1.0,p,0,1\n";
    let error = load(tables(b"from,to\n1,2\n", Some(values.as_bytes()), None)).unwrap_err();
    assert!(error.contains("given twice at `1`"), "{error}");
}

#[test]
fn other_names_that_look_like_numbers_stay_apart() {
    for (rows, names, warning) in [
        ("1.1,1.10\n007,7", "1.1 1.10 007 7", None),
        ("1.0,2.0\n2.0,1.0", "1.0 2.0", None),
        ("007,007.0\n7,8.0", "007 007.0 7 8.0", None),
        ("1,1.0\n1.0,1", "1 1.0", Some("two worlds")),
        ("1,1.0\n1.1,2.0", "1 1.0 1.1 2.0", Some("two worlds")),
        ("1,1.0\n1,1.00", "1 1.0 1.00", Some("two worlds")),
        ("1,1.2e+17\n1,1E+16", "1 1.2e+17 1E+16", Some("rounded")),
        ("1,NaN\nNan,nan", "1 NaN Nan nan", Some("missing values")),
    ] {
        let (model, warnings) = read(&format!("from,to\n{rows}\n"), None);
        let found = Vec::from_iter(model.world_ids().map(|world| model.name(world)));
        assert_eq!(found.join(" "), names);
        assert_eq!(warnings.len(), usize::from(warning.is_some()), "{rows}");
        assert!(
            warnings.concat().contains(warning.unwrap_or_default()),
            "{rows}"
        );
    }
}
