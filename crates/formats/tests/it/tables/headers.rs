//! Tables as NetworkX, igraph, pandas, Gephi and R write them, and models written for one logic.

use paragodel_formats::model_file;
use paragodel_formats::table::Tables;
use paragodel_logic::{Budget, Logic, Model, System};

use crate::model_files::text;

fn logic(system: System) -> Logic {
    let mut logic = Logic::default();
    logic.system = system;
    logic
}

/// The lines of a model that say more than a world's name.
fn facts(model: &Model) -> String {
    let text = text(model);
    let lines = text.lines().skip(1).filter(|line| line.contains(':'));
    lines.map(str::trim).collect::<Vec<_>>().join("; ")
}

/// The facts of the model and its warnings, or else the error.
fn outcome(tables: Tables<'_>) -> Result<(String, String), String> {
    let (model, warnings) = tables
        .load(&Budget::default())
        .map_err(|error| error.to_string())?;
    Ok((
        facts(&model),
        warnings.iter().map(ToString::to_string).collect(),
    ))
}

fn edges(table: &str, signed: Option<&str>, system: System) -> Result<(String, String), String> {
    outcome(Tables {
        signed,
        logic: logic(system),
        ..Tables::new(Box::new(table.as_bytes()))
    })
}

fn values(table: &str, system: System) -> Result<String, String> {
    let (facts, _) = outcome(Tables {
        values: Some(Box::new(table.as_bytes())),
        logic: logic(system),
        ..Tables::new(Box::new(&b"from,to,plus,minus"[..]))
    })?;
    Ok(facts)
}

#[test]
fn the_rating_is_found_by_its_heading() {
    for table in [
        "source,target,year,weight\na,b,3,7\nb,c,4,-2.5",
        "weight,target,source\n7,b,a\n-2.5,c,b",
        "Source,Target,Type,Id,Label,timeset,Weight\na,b,Directed,0,,,7\nb,c,Directed,1,,,-2.5",
        "Source,Target,Weight,rating\na,b,1,7\nb,c,1,-2.5",
        ",source,target,year,weight\n0,a,b,3,7.0\n1,b,c,4,-2.5",
        ",Unnamed: 0,source,target,weight\n0,0,a,b,7.0\n1,1,b,c,-2.5",
        "edge ID,source,target,year,weight\n0,a,b,3,7.0\n1,b,c,4,-2.5",
        ",0,1,2\n0,a,b,7\n1,b,c,-2.5",
        "u,v,time,weight\na,b,3,7\nb,c,4,-2.5",
        "from,to,agent,Note2\na,b,1,7\nb,c,2,-2.5",
        "from,to,stars,zeit\na,b,7,1\nb,c,-2.5,2",
        "from,to,label,time\na,b,7,1\nb,c,-2.5,2",
        "from,to\na,b,7\nb,c,-2.5",
        "Ratings from Ada to Bo\na,b,7\nb,c,-2.5",
        "\"\",\"from\",\"to\",\"weight\"\n\"1\",\"a\",\"b\",7\n\"2\",\"b\",\"c\",-2.5",
        "\"\";\"V1\";\"V2\";\"V3\"\n\"1\";\"a\";\"b\";7\n\"2\";\"b\";\"c\";-2,5",
        "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 7\n\"5\" \"b\" \"c\" -2.5",
        "\"V1\" \"V2\" \"V3\"\n\"1\" \"a\" \"b\" 7\n\"2\" \"b\" \"c\" -2.5",
        "from\tto\tweight\n1\ta\tb\t7\n2\tb\tc\t-2.5",
        "a b 7\nb   c -2.5\n",
        "% 2 3 3\na b 7\nb c -2.5\n",
        "a b {'year': 3, 'weight': 7}\nb c {'weight': np.float64(-2.5), 'say': \"it's, {\"}\n",
        "a,b,{'year': 3, 'weight': 7}\r\n\r\nb,c,{'at': (1, 2), 'weight': -2.5}\r\n",
    ] {
        let facts = edges(table, Some("10"), System::Kg2pm).map(|read| read.0);
        assert_eq!(
            facts.as_deref(),
            Ok("a -> b: R+ = 7/10; b -> c: R- = 1/4"),
            "{table}"
        );
    }
    let numbered = "\"from\"\t\"to\"\t\"rating\"\n\"1\"\t4\t5\t7\n\"2\"\t5\t6\t-2\n";
    assert_eq!(
        edges(numbered, Some("10"), System::Kg2pm).unwrap().0,
        "4 -> 5: R+ = 7/10; 5 -> 6: R- = 1/5"
    );
}

#[test]
fn a_table_with_no_weights_is_crisp() {
    for table in [
        "from,to\na,b\nfrom,to\nb,c",
        "to,agent,year,colour,from\nb,1,2001,red,a\nc,2,2002,blue,b",
        "Source,Target,Type,Id,Label,timeset,Weight\na,b,Directed,0,,,1\nb,c,Directed,1,,,1",
        ",0,1\n0,a,b\n1,b,c",
        "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"",
        "a,b\nb,c",
        "a b\nb c",
        "# Directed graph\n# FromNodeId\tToNodeId\na\tb\nb\tc",
        "a b {}\nb c {'colour': 'red'}",
    ] {
        let facts = edges(table, None, System::Kg2pm).map(|read| read.0);
        assert_eq!(
            facts.as_deref(),
            Ok("a -> b: R+ = 1, R- = 1; b -> c: R+ = 1, R- = 1"),
            "{table}"
        );
    }
}

#[test]
fn an_undirected_edge_goes_both_ways() {
    let both = "a -> b: R+ = 1/2; b -> a: R+ = 1/2; b -> c: R- = 1";
    for table in [
        "Source,Target,Type,plus,minus\na,b,Undirected,0.5,0\nb,c,Directed,0,1",
        "from,to,plus,minus,directed\na,b,0.5,0,FALSE\nb,c,0,1,TRUE",
    ] {
        assert_eq!(edges(table, None, System::Kg2pm).unwrap().0, both);
    }
    let table = format!("from,to,plus,minus\n{}", "a,b,0.5,0\na,a,0,1\n".repeat(9));
    let all = Tables {
        undirected: true,
        ..Tables::new(Box::new(table.as_bytes()))
    };
    assert_eq!(
        outcome(all).unwrap().0,
        "a -> a: R- = 1; a -> b: R+ = 1/2; b -> a: R+ = 1/2"
    );
}

#[test]
fn one_weight_is_enough_for_one_relation() {
    for table in [
        "source,target,weight\na,b,0.5",
        "from,to,plus\na,b,1/2",
        "a b 0.5",
        "a b {'weight': 0.5}",
    ] {
        assert_eq!(
            edges(table, None, System::Kbig).unwrap().0,
            "a -> b: R+ = 1/2, R- = 1/2"
        );
        assert!(
            edges(table, None, System::Kg2pm)
                .unwrap_err()
                .contains("`--mono`"),
            "{table}"
        );
    }
}

#[test]
fn an_ambiguous_table_is_refused_with_its_cause() {
    let late_weight = "a b {}\n".repeat(300) + "b c {'weight': 0.5}";
    for (table, signed, says) in [
        (
            "source,target,year\na,b,3",
            Some("10"),
            "no column holds ratings",
        ),
        ("x,source,target,y\n1,a,b,3", Some("10"), "`x`, `y`"),
        ("a b {'x': 1, 'y': 2}", Some("10"), "`x`, `y`"),
        (
            "from\tto\trating\n1\t4\t5\t7\n2\t5\t6\t2",
            Some("10"),
            "row name",
        ),
        ("from,to\n1,2,0.5\n2,3,0.5", None, "row name"),
        (
            "from,to,Gewicht\na,b,0.5",
            None,
            "`Gewicht` could be weights",
        ),
        (
            "from,to,trusts\na,b,False",
            None,
            "`trusts` could be weights",
        ),
        ("from,to,label\na,b,-1", None, "`label` could be weights"),
        ("a b {'year': 3; 'weight': 7}", None, "no header"),
        ("from,to,rating\na,b,1", None, "--signed"),
        ("a,b\nb,c,0.5", None, "under no heading"),
        ("a b 0,5\nb c 0,5", None, "no header"),
        ("a -> b", None, "no header"),
        (
            "from to note weight\na b 7\n",
            Some("10"),
            "3 cells where 4",
        ),
        ("a b {'weight': 1}\nb c {}", None, "`weight` is empty"),
        ("a b {}\nNew York c {}", None, "row 2"),
        (&late_weight, None, "row 301"),
        (
            ",a,b,c\na,0,7,0\nb,0,0,2\nc,0,0,0",
            Some("10"),
            "adjacency matrix",
        ),
        ("0 1 0\n0 0 1\n0 0 0", Some("10"), "adjacency matrix"),
        ("#x.py\n# GMT Mon\n# \na b\nb c\nc", None, "adjacency list"),
        ("# a\nb 7\n# b\nc 2", None, "LGL"),
        (
            "from,to,type,plus,minus\na,b,undirected,1,0\nb,a,directed,0,1",
            None,
            "given twice",
        ),
    ] {
        let read = edges(table, signed, System::Kg2pm);
        assert!(
            read.as_ref().is_err_and(|error| error.contains(says)),
            "{table}: {read:?}"
        );
    }
}

#[test]
fn a_choice_that_the_header_does_not_force_draws_a_warning() {
    for (table, signed, says) in [
        (
            "from,to,score,weight\na,b,7,1",
            Some("10"),
            "`score` was taken as the rating",
        ),
        (
            "from,to,stars,weight\na,b,7,1",
            Some("10"),
            "`weight` was taken as the rating",
        ),
        ("parent,child\na,b", None, "if it is a header"),
    ] {
        assert!(
            edges(table, signed, System::Kg2pm)
                .unwrap()
                .1
                .contains(says),
            "{table}"
        );
    }
}

#[test]
fn a_classical_valuation_is_read_in_each_shape() {
    let model = "a: p = (1, 0), q = (0, 1); b: p = (1, 0), q = (1, 0); c: p = (0, 1), q = (0, 1)";
    for table in [
        "world,variable\na,p\nb,p\nb,q\nc,",
        "world,atoms\na,['p']\nb,\"['p', 'q']\"\nc,[]",
        ",p,q\na,True,False\nb,True,True\nc,False,False",
        "\"p\" \"q\"\n\"a\" TRUE FALSE\n\"b\" TRUE TRUE\n\"c\" FALSE FALSE",
        "Id,Label,timeset,p,age,q\na,A,,true,31,false\nb,B,,true,32,true\nc,C,,false,33,false",
        "world;p;q\na;(1, 0);(0, 1)\nb;(1, 0);(1, 0)\nc;(0, 1);(0, 1)",
        ",world,variable,value\n0,a,p,True\n1,b,p,True\n2,c,p,False\n3,a,q,False\n4,b,q,True\n5,c,q,False",
    ] {
        assert_eq!(
            values(table, System::Kg2pm).as_deref(),
            Ok(model),
            "{table}"
        );
    }
    let bits = "world,p,q\na,1,0\nb,1,1\nc,0,0";
    assert_eq!(values(bits, System::K).unwrap(), model);
    assert!(
        values(bits, System::Kg2pm)
            .unwrap_err()
            .contains("`--logic k`")
    );
    for table in [
        "world,variable,t\na,p,0",
        "world,variable,holds\na,p,False",
        "world,truth,falsity\na,1,0",
        "world,variable\na,!p",
    ] {
        assert!(values(table, System::K).is_err(), "{table}");
    }
}

#[test]
fn a_text_model_leaves_out_what_its_logic_settles() {
    let read = |text: &str, system| {
        let loaded = model_file::read_in(text.into(), &logic(system));
        loaded
            .map(|loaded| facts(&loaded.model))
            .map_err(|error| error.show(None))
    };
    let classical = "a: p = (1, 0), q = (0, 1); b: p = (0, 1), q = (0, 1)";
    for text in [
        "a: p, !q\nb",
        "a: {p, ¬q}\nb: {}",
        "a: p, q = 0\nb: ∅",
        "a: p = true, ~q\nb:",
    ] {
        assert_eq!(read(text, System::K).as_deref(), Ok(classical), "{text}");
    }
    assert_eq!(read("a: p, !q\nb", System::Kg2pm).unwrap(), classical);
    assert_eq!(
        read("a: p = 0.7\na -> a: 1/2", System::Kbig).unwrap(),
        "a: p = (7/10, 3/10); a -> a: R+ = 1/2, R- = 1/2"
    );
    assert_eq!(
        read("a -> b: R+ = 1", System::Kg2).unwrap(),
        "a -> b: R+ = 1, R- = 1"
    );
    assert_eq!(
        read("a -> b: R+ = 1\nb -> a", System::Kg2).unwrap(),
        "a -> b: R+ = 1; b -> a: R+ = 1, R- = 1"
    );
    for (text, system, says) in [
        ("a: p\nb: q = (1, 1)", System::Kg2pm, "mixes"),
        ("a: p = 0.7", System::Kg2pm, "`--logic kbig`"),
        ("a: p = 0,7", System::Kbig, "not a variable"),
        ("a: p&q", System::K, "not a variable"),
        ("a: p q", System::K, "with commas"),
        ("a: p, !p", System::K, "given twice"),
        ("a: {p", System::K, "never closed"),
    ] {
        assert!(
            read(text, system).is_err_and(|error| error.contains(says)),
            "{text}"
        );
    }
}
