//! Tables of edges and values, as people save them.

mod floats;
mod headers;

use std::fmt::Write;

use paragodel_formats::Draft;
use paragodel_formats::random::{Rng, pick};
use paragodel_formats::read::Warning;
use paragodel_formats::table::Tables;
use paragodel_logic::{Budget, Model};

use crate::model_files::text;

const EDGES: &str = include_str!("../samples/edges-1.csv");
const VALUES: &str = include_str!("../samples/values-1.csv");
const MODEL: &str = "Model:
  Zoë: p = (3/5, 1/4)
  007: p = (1, 0), φ = (0, 1/3)
  7: p = (0, 1)
  Zoë -> 007: R+ = 1/2, R- = 1/10
  Zoë -> 7: R- = 1
  007 -> 7: R+ = 2/3, R- = 3/4
";

fn tables<'a>(edges: &'a [u8], values: Option<&'a [u8]>, signed: Option<&'a str>) -> Tables<'a> {
    Tables {
        values: values.map(|values| Box::new(values) as _),
        signed,
        ..Tables::new(Box::new(edges))
    }
}

fn load(tables: Tables<'_>) -> Result<(Model, Vec<String>), String> {
    let (model, warnings) = tables
        .load(&Budget::default())
        .map_err(|error| error.to_string())?;
    Ok((model, warnings.iter().map(Warning::to_string).collect()))
}

fn each_row(table: &str, change: impl Fn(Vec<&str>) -> String) -> Vec<u8> {
    table
        .lines()
        .flat_map(|row| (change(row.split(',').collect()) + "\n").into_bytes())
        .collect()
}

#[test]
fn resavings_of_the_samples_read_alike() {
    let resavings: [fn(&str) -> Vec<u8>; 12] = [
        |table| table.into(),
        |table| table.replace(',', ";").replace('.', ",").into(),
        |table| table.replace(',', "\t").replace('\n', "\r").into(),
        |table| format!("\u{feff}{}", table.trim_end().replace('\n', "\r\n")).into(),
        |table| {
            format!("\u{feff}{table}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |table| table.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |table| {
            format!(
                "\"Trust, by year\",,,\n\n{}",
                table.replace('\n', "\n,,,\n \n")
            )
            .into()
        },
        |table| {
            table
                .replacen("from", "FROM", 1)
                .replacen("truth", "Truth", 1)
                .into()
        },
        |table| format!("{table}{table}").into(),
        |table| {
            each_row(table, |row| {
                format!("x,{},{},{},{},", row[3], row[1], row[0], row[2])
            })
        },
        |table| each_row(table, |row| format!(" {}\u{a0}", row.join(" , "))),
        |table| {
            each_row(table, |row| {
                format!("\"{}\"", row.join("\", \"").replace('.', ","))
            })
        },
    ];
    for (number, resave) in resavings.into_iter().enumerate() {
        let (model, warnings) = load(tables(&resave(EDGES), Some(&resave(VALUES)), None)).unwrap();
        assert_eq!(
            (text(&model).as_str(), warnings),
            (MODEL, vec![]),
            "resaving {number}"
        );
    }
}

#[test]
fn a_code_page_is_given_or_guessed_aloud() {
    let edges = b"from;to;plus;minus\nM\xfcller;Fran\xe7oise;1;0\n";
    let (model, warnings) = load(tables(edges, None, None)).unwrap();
    assert!(model.find("Müller").is_some() && model.find("Françoise").is_some());
    assert!(warnings[0].contains("windows-1252"));
    let greek = Tables {
        encoding: Some("windows-1253"),
        ..tables(b"from,to,plus,minus\n\xe1,b,1,0", None, None)
    };
    assert!(
        load(greek).is_ok_and(|(model, warnings)| model.find("α").is_some() && warnings.is_empty())
    );
}

#[test]
fn ratings_go_to_the_relation_of_their_sign() {
    for edges in [
        "a,b,4,1289241911.7\nb,a,-2.5,1289241941.5",
        "a;b;4;1289241911,7\nb;a;-2,5;1289241941,5",
        "Time,Rating,To,From\n0,+4,b,a\n0,−2.5,a,b",
        "Ratings of 2016\nwho,whom,score\na,b,4\nb,a,-2.5",
    ] {
        let model = load(tables(edges.as_bytes(), None, Some("12"))).unwrap().0;
        assert_eq!(
            text(&model),
            "Model:\n  a\n  b\n  a -> b: R+ = 1/3\n  b -> a: R- = 5/24\n"
        );
    }
}

#[test]
fn a_bad_table_is_refused_with_its_row() {
    let under_header = |rows: &str| format!("from,to,plus,minus\n{rows}");
    for (edges, signed, row, says) in [
        (
            under_header("a,b,1,0\n\na,c,1.000001,0"),
            None,
            4,
            "outside [0, 1]",
        ),
        (
            under_header("a,b,0.5,0\na,c,1,0\na,b,1/3,0"),
            None,
            4,
            "keep this row or row 2",
        ),
        (
            under_header("a,b,1,0\na,c,1,0\na,d,1,0\na,e,1,0\na,c,0,0"),
            None,
            6,
            "row 3",
        ),
        (under_header("a,b,,1"), None, 2, "0 or unknown"),
        (under_header(",b,1,1"), None, 2, "`from` is empty"),
        (under_header("a,b,1"), None, 2, "before the column `minus`"),
        (under_header("a,b,0,1,0,5"), None, 2, "decimal comma"),
        (under_header("a,b,0.5x,1"), None, 2, "not a number"),
        (under_header("a,\"b,1,1\na,c,1,1"), None, 2, "never closed"),
        (under_header("a,b,1,0"), Some("1"), 1, "drop `--signed`"),
        (
            "Title\nfrom,to,plus\na,b,1".into(),
            None,
            2,
            "`minus` is missing",
        ),
        ("from,to,plus,minus,Plus\n".into(), None, 1, "twice"),
        (
            "a,b,1,0\nfrom,to,plus,minus\nb,a,1,0".into(),
            None,
            1,
            "header is below",
        ),
        (
            "from,to,plus,minus,\na,b,1,0,5".into(),
            None,
            2,
            "decimal comma",
        ),
        (
            "from,to,plus,,minus\na,b,0,5,1".into(),
            None,
            2,
            "`5` in column 4 is under no heading",
        ),
        (
            "plus,minus\n1,0".into(),
            None,
            1,
            "the columns `from` and `to` are missing",
        ),
        (
            "a,b,1,\nfrom,to,plus,minus\nc,d,1,0".into(),
            None,
            1,
            "header is below",
        ),
        (
            "a,b,N/A,?\nfrom,to,plus,minus\nc,d,1,0".into(),
            None,
            1,
            "header is below",
        ),
        (
            "a,b,,\nfrom,to,plus,minus\nb,c,1,0".into(),
            None,
            1,
            "header is below",
        ),
        ("a,b,\nc,d,5".into(), Some("10"), 1, "empty"),
        ("a,b,N/A\nc,d,5".into(), Some("10"), 1, "not a plain number"),
        (
            "Title\na,b,1O\nc,d,5".into(),
            Some("10"),
            2,
            "not a plain number",
        ),
        ("1,2,4".into(), None, 1, "--signed"),
        ("1,2,4\n2,1,-11".into(), Some("10"), 2, "outside [-10, 10]"),
        ("1,2,\n2,1,3".into(), Some("10"), 1, "empty"),
        ("a,b,n/a\nb,c,3".into(), Some("10"), 1, "not a plain number"),
        ("1,2,4\n1,2,-4".into(), Some("10"), 2, "given twice"),
        ("1;2;1,000".into(), Some("5000"), 1, "thousands"),
    ] {
        let error = load(tables(edges.as_bytes(), None, signed)).unwrap_err();
        assert!(
            error.starts_with(&format!("row {row} of the edge")) && error.contains(says),
            "{error}"
        );
    }
    let values = format!("{VALUES}007,\\phi,1,1");
    let error = load(tables(EDGES.as_bytes(), Some(values.as_bytes()), None)).unwrap_err();
    assert!(
        error.starts_with("row 6 of the value table: `φ` is given twice"),
        "{error}"
    );
}

#[test]
fn a_world_in_one_table_only_draws_a_warning() {
    let values = VALUES.replace("Zoë", "Zoe");
    let warnings = load(tables(EDGES.as_bytes(), Some(values.as_bytes()), None))
        .unwrap()
        .1;
    assert!(
        warnings.len() == 2 && warnings[0].ends_with("`Zoe`") && warnings[1].ends_with("`Zoë`")
    );
    let values = VALUES.replace('ë', "e\u{308}");
    let warnings = load(tables(EDGES.as_bytes(), Some(values.as_bytes()), None))
        .unwrap()
        .1;
    assert!(warnings[0].contains("Unicode form"));
}

#[test]
fn names_that_look_alike_are_different_worlds() {
    let mut names = [
        "7", "07", "w7", "w07", "W7", "7.0", "w", "0", "00", "w0", "9999999", "10000000",
        "w9999999", "7w",
    ];
    for _ in 0..names.len() {
        names.rotate_left(1);
        let rows: String = names
            .iter()
            .map(|name| format!("{name},{name},1\n"))
            .collect();
        let model = load(tables(rows.repeat(30).as_bytes(), None, Some("1")))
            .unwrap()
            .0;
        assert!(model.world_ids().map(|world| model.name(world)).eq(names));
        assert_eq!(model.edge_count(), names.len());
    }
}

#[test]
fn tidy_rows_read_as_padded_ones_do() {
    let mut rng = Rng::with_seed(9);
    let names = [
        "1",
        "2",
        "12345678",
        "123456789",
        "w1",
        "a b",
        "é",
        "x\"y",
        "#",
        "a-b",
        "01",
    ];
    let degrees = [
        "0",
        "1",
        "1.",
        "0.5",
        "0.123456",
        "0.1234567",
        "1.000000",
        "1/2",
        "5%",
        ".5",
    ];
    for round in 0..600 {
        let delimiter = pick(&mut rng, &[",", ";", "\t"]);
        let end = pick(&mut rng, &["\n", "\r\n"]);
        let mut rows = vec![["from", "to", "plus", "minus"]];
        for _ in 0..12 {
            let from = pick(&mut rng, &names[..1 + round % names.len()]);
            let [to, plus, minus] = [&names[..], &degrees, &degrees].map(|all| pick(&mut rng, all));
            if round % 3 == 0 || rows.iter().all(|row| row[..2] != [from, to]) {
                rows.push([from, to, plus, minus]);
            }
        }
        if round % 5 == 0 {
            rows[1][2] = pick(&mut rng, &["1.000001", "2", "0.5a", "0-5", ""]);
        }
        let [tidy, padded] = ["", " "].map(|pad| {
            let table: String = rows
                .iter()
                .map(|row| row.join(delimiter) + pad + end)
                .collect();
            load(tables(table.as_bytes(), None, None))
        });
        assert_eq!(tidy, padded);
        if let Ok((model, _)) = tidy {
            let ordered = |world| model.edges(world).is_sorted_by(|a, b| a.to < b.to);
            assert!(model.world_ids().all(ordered));
            assert!(round % 3 == 0 || model.edge_count() == rows.len() - 1);
        }
    }
}

#[test]
fn a_table_of_many_chunks_is_the_model_of_its_rows() {
    let mut rng = Rng::with_seed(7);
    let mut draft = Draft::default();
    let mut table = String::from("from,to,plus,minus\r\n");
    let name = |n: usize| match n % 5 {
        0 => (format!("a,\n\"{n}\""), format!("\"a,\n\"\"{n}\"\"\"")),
        1 => (format!("{n} 5\" 雨"), format!("{n} 5\" 雨")),
        _ => (
            format!("{n:0width$}", width = n % 11),
            format!("{n:0width$}", width = n % 11),
        ),
    };
    for row in 0..60_000 {
        let [from, to] = [row * 7 % 9001, row % 10_007].map(name);
        let [plus, minus] = [(); 2].map(|()| match rng.usize(..12) {
            0 => format!("{}/7", rng.u8(..8)),
            places => format!("{:.places$}", rng.f64()),
        });
        write!(table, "{},{},{plus},{minus}\r\n", from.1, to.1).unwrap();
        let from = draft.world(&from.0);
        let to = draft.world(&to.0);
        draft.edge(from, to, [plus.parse().ok(), minus.parse().ok()], 0);
    }
    let model = load(tables(table.as_bytes(), None, None)).unwrap().0;
    assert!(model == draft.finish().unwrap());
    assert!((0..model.top()).all(|rank| model.degree(rank) < model.degree(rank + 1)));
    let error = load(tables(
        format!("{table}a,b,2,0\n{table}a,b,3,0").as_bytes(),
        None,
        None,
    ))
    .unwrap_err();
    assert!(error.starts_with("row 60002 "), "{error}");
}

#[test]
fn the_table_reader_survives_damage() {
    let mut rng = Rng::with_seed(8);
    let damaged = (0..4000).map(|_| {
        let mut bytes = EDGES.as_bytes().to_vec();
        for _ in 0..3 {
            let byte = if rng.bool() {
                rng.u8(..)
            } else {
                pick(&mut rng, b"\"\",;\t\r\n 0")
            };
            bytes.insert(rng.usize(..=bytes.len()), byte);
        }
        load(tables(
            &bytes[pick(&mut rng, &[0, 0, 20])..],
            None,
            pick(&mut rng, &[None, Some("1")]),
        ))
    });
    assert!(damaged.filter(Result::is_err).count() > 2000);
}

#[test]
fn what_is_skipped_and_might_be_data_draws_a_warning() {
    for (edges, signed, says) in [
        (
            "from,to,rating\nb,a,1\na,b,2,5",
            Some("10"),
            "row 3 of the edge table: `5` in column 4",
        ),
        ("from,to,score,\na,b,2,5", Some("10"), "decimal comma"),
        (
            "\"Trust\", by year,,\nfrom,to,plus,minus\na,b,1,0",
            None,
            "taken as its title",
        ),
    ] {
        let warnings = load(tables(edges.as_bytes(), None, signed)).unwrap().1;
        assert!(
            warnings.len() == 1 && warnings[0].contains(says),
            "{warnings:?}"
        );
    }
    let values = b"world,variable,truth,falsity\na,is open,1,0";
    let warnings = load(tables(b"a,a,1", Some(values), Some("1"))).unwrap().1;
    assert!(
        warnings.len() == 1 && warnings[0].ends_with("`is open`"),
        "{warnings:?}"
    );
}

#[test]
fn row_numbers_and_empty_columns_need_no_heading() {
    let (model, warnings) = load(tables(b",from,to,plus,minus,\n0,a,b,1,0,", None, None)).unwrap();
    assert_eq!(
        (text(&model).as_str(), warnings),
        ("Model:\n  a\n  b\n  a -> b: R+ = 1\n", vec![])
    );
}
