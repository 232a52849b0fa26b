//! The paper's results, one test each, through the library.

use paragodel::{
    Branching, Crisp, Definability, Formula, Frames, Logic, Modality, Model, ModelFile, Options,
    Supports, System, Translation, Verdict,
};
use paragodel_formats::model_file as file;
use paragodel_formats::random::{self, Rng};

const MODEL_A: &str = include_str!("../../examples/paper/model-a.txt");
const MODEL_B: &str = include_str!("../../examples/paper/model-b.txt");
const THEOREM_2: &str = include_str!("../../examples/paper/theorem-2.txt");

fn formula(text: &str) -> Formula {
    text.parse().unwrap()
}

fn model(text: &str) -> Model {
    ModelFile::read(text.as_bytes()).unwrap().model
}

fn options(choose: impl FnOnce(&mut Logic)) -> Options {
    let mut options = Options::default();
    choose(&mut options.logic);
    options
}

fn valid(formula: &Formula, choose: impl FnOnce(&mut Logic)) -> bool {
    let verdict = paragodel::prove(formula, &options(choose))
        .unwrap()
        .verdict();
    assert_ne!(verdict, Verdict::Unknown);
    verdict == Verdict::Valid
}

fn value(model: &Model, text: &str, world: &str) -> String {
    let evaluation = model
        .evaluate_at(&formula(text), world, &Options::default())
        .unwrap();
    evaluation.get(world).unwrap().to_string()
}

fn defined(text: &str, choose: impl FnOnce(&mut Logic)) -> Vec<String> {
    let found =
        paragodel::correspond(&formula(text), &Frames::default(), &options(choose)).unwrap();
    found.matches().map(String::from).collect()
}

/// Seeded implications of `logic` whose sides share a part, so that a fair share are valid.
fn implications(seed: u64, logic: Logic) -> impl Iterator<Item = Formula> {
    let mut rng = Rng::with_seed(seed);
    (0..300).map(move |round| {
        let [a, b] = [0; 2].map(|_| random::formula(&mut rng, 1 + round % 7, &logic));
        let prefixes = ["", "[]", "<>", "~~[]", "<>~~", "~[]~", "^[]", "[]^"];
        let [x, y] = [0; 2].map(|_| random::pick(&mut rng, &prefixes));
        formula(&format!("{x}(({a}) & ({b})) -> {y}({a})"))
    })
}

/// Checks that two questions agree on each formula, and that both answers occur often.
fn agree(formulas: impl Iterator<Item = Formula>, answers: impl Fn(&Formula) -> [bool; 2]) {
    let mut counts = [0; 2];
    for formula in formulas {
        let [first, second] = answers(&formula);
        assert_eq!(first, second, "{formula}");
        counts[usize::from(first)] += 1;
    }
    assert!(counts.iter().all(|&count| count >= 15), "{counts:?}");
}

#[test]
fn there_is_no_explosion() {
    for text in ["p & !p -> q", "[](p & !p) -> []q", "<>(p & !p) -> <>q"] {
        assert!(!valid(&formula(text), |_| {}));
    }
}

#[test]
fn theorem_1_holds_by_model_b_and_not_by_model_a() {
    let a = model(MODEL_A);
    let b = model(MODEL_B);
    assert_eq!(
        ["[]p", "<>p"].map(|text| value(&a, text, "w0")),
        ["(3/5, 3/4)", "(4/5, 1/2)"]
    );
    assert_eq!(
        ["[]p", "<>p"].map(|text| value(&b, text, "w0")),
        ["(7/10, 2/5)", "(9/10, 1/5)"]
    );
    let define = |text, model, without| {
        paragodel::define(&formula(text), model, "w0", without, &Options::default()).unwrap()
    };
    let found = define("[]p", &a, Modality::Box)
        .definition()
        .unwrap()
        .to_string();
    assert!(!found.contains("[]"));
    assert_eq!(value(&a, &found, "w0"), "(3/5, 3/4)");
    assert_eq!(
        define("[]p", &b, Modality::Box).verdict(),
        Definability::Undefinable
    );
    assert_eq!(
        define("<>p", &b, Modality::Dia).verdict(),
        Definability::Undefinable
    );
}

#[test]
fn theorem_2_fuzzy_kbig_is_not_extended() {
    let theorem = formula("<>~~p -> ~~<>p");
    assert!(valid(&theorem, |logic| logic.system = System::Kbig) && !valid(&theorem, |_| {}));
    let values = ["~~<>p", "<>~~p"].map(|text| value(&model(THEOREM_2), text, "w0"));
    assert_eq!(values, ["(1, 1)", "(1/2, 0)"]);
}

#[test]
fn lemma_1_mirrors_values_on_crisp_models_only() {
    let dual = |text| model(text).dual(&Options::default()).unwrap();
    assert_eq!(value(&dual(MODEL_A), "[]p", "w0"), "(1/4, 2/5)");
    assert_ne!(value(&dual(THEOREM_2), "<>~~p", "w0"), "(1, 1/2)");
}

#[test]
fn theorem_3_crisp_kbig_is_extended() {
    let kbig = options(|logic| (logic.system, logic.crisp) = (System::Kbig, Crisp::Both)).logic;
    // The supports are asked about one by one, as the engine may use Lemma 1 when asked about both.
    for support in [Supports::Both, Supports::Falsity] {
        agree(implications(3, kbig), |formula| {
            let crisp = valid(formula, |logic| {
                logic.crisp = Crisp::Both;
                logic.support = support;
            });
            [crisp, valid(formula, |logic| *logic = kbig)]
        });
    }
}

#[test]
fn corollary_1_t_defines_reflexivity_of_both_relations() {
    assert_eq!(
        defined("[]p -> p", |logic| logic.crisp = Crisp::Both),
        ["reflexive"]
    );
}

#[test]
fn corollary_2_swapping_crisp_relations_keeps_validity() {
    let crisp = options(|logic| logic.crisp = Crisp::Both);
    let rng = std::cell::RefCell::new(Rng::with_seed(2));
    agree(implications(2, crisp.logic), |formula| {
        let mut text = Vec::new();
        file::write_text(
            &mut text,
            &random::model(&mut rng.borrow_mut(), 2, 1, &crisp.logic),
        )
        .unwrap();
        let frame = ModelFile::read(&text[..]).unwrap().model;
        [frame.dual(&crisp).unwrap(), frame].map(|frame| {
            paragodel::frame(formula, &frame, &crisp).unwrap().verdict() == Verdict::Valid
        })
    });
}

#[test]
fn theorem_4_defines_each_crisp_relation() {
    assert_eq!(defined("^[]p -> []^p", |_| {}), ["crisp+"]);
    assert_eq!(defined("<>~~p -> ~~<>p", |_| {}), ["crisp-"]);
}

#[test]
fn lemma_2_splitting_keeps_values_and_parts_the_relations() {
    let split = model(MODEL_A).split(&Options::default()).unwrap();
    assert_eq!(
        ["w0", "w0.2"].map(|world| value(&split, "[]p", world)),
        ["(3/5, 3/4)"; 2]
    );
    assert!(MODEL_A.contains(", R-") && !split.to_string().contains(", R-"));
}

#[test]
fn theorem_5_defines_one_relation() {
    assert_eq!(defined("[]p <-> !<>!p", |_| {}), ["mono"]);
}

#[test]
fn theorem_6_defines_finite_branching() {
    for theorem in ["~~[](p | ~p)", "1 -< <>!(p | ~p)"].map(formula) {
        assert!(
            valid(&theorem, |_| {}) && !valid(&theorem, |logic| logic.branching = Branching::Any)
        );
    }
}

#[test]
fn the_worked_tableau_is_open_and_its_printed_model_refutes() {
    let text = "[]p -> []!<>p";
    let tableau = paragodel::tableau(&formula(text), &Default::default(), &Options::default());
    assert_eq!(tableau.unwrap().verdict(), Verdict::Invalid);
    assert_eq!(
        value(
            &model(include_str!("../../examples/paper/tableau.txt")),
            text,
            "w0"
        ),
        "(0, 0)"
    );
}

#[test]
fn corollary_4_countermodels_are_trees_no_deeper_than_the_formula() {
    let options = Options::default();
    for formula in implications(4, options.logic) {
        let tableau = paragodel::tableau(&formula, &Default::default(), &options).unwrap();
        let answer = paragodel::prove(&formula, &options).unwrap();
        for (found, is_tree) in [(tableau.model(), true), (answer.model(), false)] {
            let Some(found) = found else { continue };
            let found = file::read(found.to_json().into_bytes()).unwrap().model;
            // Unravel it from the root. The engine may let two worlds share a successor.
            let mut level = vec![found.find("w0").unwrap()];
            let mut met = 0;
            for _ in 0..=formula.modal_depth() {
                met += level.len();
                level = level
                    .iter()
                    .flat_map(|&w| found.edges(w))
                    .map(|edge| edge.to)
                    .collect();
            }
            assert!(
                level.is_empty() && (!is_tree || met <= found.world_count()),
                "{formula}"
            );
        }
    }
}

fn translated(formula: &Formula, translation: Translation) -> Formula {
    paragodel::translate(formula, translation, &Options::default())
        .unwrap()
        .formula
}

#[test]
fn theorem_8_k_reduces_to_each_support() {
    for (translation, support) in [
        (Translation::Nabla, Supports::Truth),
        (Translation::Triangle, Supports::Falsity),
    ] {
        agree(implications(8, Logic::default()), |formula| {
            let reduced = valid(&translated(formula, translation), |logic| {
                logic.support = support
            });
            [reduced, valid(formula, |logic| logic.system = System::K)]
        });
    }
}

#[test]
fn satisfiability_and_validity_reduce_to_each_other() {
    let satisfiable = |formula: &Formula| {
        paragodel::sat(formula, &Options::default())
            .unwrap()
            .verdict()
            == Verdict::Satisfiable
    };
    let negated = implications(9, Logic::default()).map(|inner| formula(&format!("~^({inner})")));
    agree(
        negated.chain(implications(10, Logic::default())),
        |formula| {
            [
                satisfiable(formula),
                !valid(&translated(formula, Translation::SatToValid), |_| {}),
            ]
        },
    );
    agree(implications(11, Logic::default()), |formula| {
        [
            !valid(formula, |_| {}),
            satisfiable(&translated(formula, Translation::ValidToSat)),
        ]
    });
}
