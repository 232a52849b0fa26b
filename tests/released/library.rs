//! Every released item of the library, with its signature, traits, fields and variants.
//!
//! Most of this is checked by compiling it. Items that the documentation hides were never promised.

#![allow(clippy::type_complexity, reason = "signatures are spelt out")]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io::{self, Read, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use paragodel::*;

type Outcome<T> = Result<T, Error>;

/// Compiles only if each of the types has all the traits.
macro_rules! have {
    ([$($kind:ty),+]: $($traits:tt)+) => {
        const _: () = {
            const fn has<T: $($traits)+>() {}
            $(has::<$kind>();)+
        };
    };
}

/// Compiles only if each function can be used as one of that type.
macro_rules! signatures {
    ($($function:path: $signature:ty;)+) => {
        $(const _: $signature = $function;)+
    };
}

/// Compiles only if the struct has these public fields.
macro_rules! fields {
    ($owner:ty { $($field:ident: $kind:ty),+ }) => {
        $(const _: fn(&mut $owner) -> &mut $kind = |owner| &mut owner.$field;)+
    };
}

have!([
    Answer, Branching, Claim, Comparison, Correspondence, Crisp, Definability, Definition, Degree,
    Error, ErrorKind, Evaluation, Example, Explanation, Format, Formula, Frames, Inspection,
    Interrupt, Location, Logic, Modality, Model, ModelBuilder, ModelFile, Options, Picture, Problem,
    Problems, Progress, Question, Stats, Subformula, Support, Supports, System, Tableau,
    TableauOptions, Translated, Translation, Value, Verdict
]: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static);
have!([
    Branching, Crisp, Definability, ErrorKind, Format, Logic, Modality, Question, Support, Supports,
    System, Translation, Verdict
]: Copy + Eq + Hash);
have!([
    Branching, Crisp, Format, Frames, Interrupt, Logic, ModelBuilder, Options, Progress, Supports,
    System, TableauOptions
]: Default);
have!([
    Answer, Branching, Claim, Correspondence, Crisp, Definition, Degree, Explanation, Formula, Logic,
    Model, Picture, Question, Stats, Support, Supports, System, Tableau, Translation, Value, Verdict
]: Display);
have!([Branching, Crisp, Degree, Question, Support, Supports, System, Translation, Verdict]:
    FromStr<Err: std::error::Error + Clone + Eq + Send + Sync + 'static>);
have!([Format, Formula, Modality, Model]: FromStr<Err = Error>);
have!([Degree, Formula, Value]: Eq + Hash);
have!([Degree, Support]: Ord);
have!([Claim, Model]: Eq);
have!([Location]: Copy + Eq + serde::Serialize);
have!([Error]: std::error::Error + From<io::Error> + From<<Degree as FromStr>::Err>);
have!([Interrupt]: From<Arc<AtomicBool>>);
have!([Picture]: FromIterator<Picture>);
have!([Problems]: Iterator<Item = Problem>);
have!([Tables<'static>]: Send + Unpin);

signatures! {
    prove: fn(&Formula, &Options) -> Outcome<Answer>;
    sat: fn(&Formula, &Options) -> Outcome<Answer>;
    decide: fn(Question, &Formula, &Options) -> Outcome<Answer>;
    certify: fn(Question, &Formula, &Options) -> Outcome<(Answer, Option<String>)>;
    certify_to_file: fn(Question, &Formula, &Options, &Path) -> Outcome<Answer>;
    correspond: fn(&Formula, &Frames, &Options) -> Outcome<Correspondence>;
    define: fn(&Formula, &Model, &str, Modality, &Options) -> Outcome<Definition>;
    frame: fn(&Formula, &Model, &Options) -> Outcome<Answer>;
    inspect: fn(&Formula, &Model, &Options) -> Outcome<Inspection>;
    latex_document: fn(&str) -> String;
    tableau: fn(&Formula, &TableauOptions, &Options) -> Outcome<Tableau>;
    translate: fn(&Formula, Translation, &Options) -> Outcome<Translated>;

    Answer::name: fn(&Answer) -> Option<&str>;
    Answer::formula: fn(&Answer) -> &Formula;
    Answer::question: fn(&Answer) -> Question;
    Answer::logic: fn(&Answer) -> Logic;
    Answer::verdict: fn(&Answer) -> Verdict;
    Answer::model: fn(&Answer) -> Option<&Model>;
    Answer::world: fn(&Answer) -> Option<&str>;
    Answer::value: fn(&Answer) -> Option<&Value>;
    Answer::fails: fn(&Answer) -> Vec<Support>;
    Answer::reason: fn(&Answer) -> Option<&str>;
    Answer::note: fn(&Answer) -> Option<&str>;
    Answer::certificate: fn(&Answer) -> Option<&Path>;
    Answer::elapsed: fn(&Answer) -> Duration;
    Answer::stats: fn(&Answer) -> Option<&Stats>;
    Answer::to_json: fn(&Answer) -> String;
    Answer::render: fn(&Answer, Format, &Options) -> String;
    Answer::picture: fn(&Answer, &Options) -> Picture;

    Claim::to_json: fn(&Claim, &str) -> String;
    Correspondence::to_json: fn(&Correspondence) -> String;
    Frames::count: fn(&Frames, &Logic) -> Outcome<u64>;
    Progress::done: fn(&Progress) -> u64;
    Translated::to_json: fn(&Translated) -> String;

    Definability::word: fn(Definability) -> &'static str;
    Definition::verdict: fn(&Definition) -> Definability;
    Definition::definition: fn(&Definition) -> Option<&Formula>;
    Definition::value: fn(&Definition) -> &Value;
    Definition::warnings: fn(&Definition) -> &[String];
    Definition::reason: fn(&Definition) -> Option<String>;
    Definition::to_json: fn(&Definition) -> String;

    Degree::new: fn(u64, u64) -> Option<Degree>;
    Degree::complement: fn(&Degree) -> Degree;
    Value::holds: fn(&Value, Support) -> bool;

    Error::kind: fn(&Error) -> ErrorKind;
    Error::location: fn(&Error) -> Option<Location>;
    Error::report: fn(&Error, Option<&str>) -> String;
    Error::is_stop: fn(&Error) -> bool;
    Error::to_json: fn(&Error, &str) -> String;

    Evaluation::get: fn(&Evaluation, &str) -> Option<Value>;
    Evaluation::warnings: fn(&Evaluation) -> Vec<String>;
    Explanation::value: fn(&Explanation) -> &Value;
    Explanation::warnings: fn(&Explanation) -> Vec<String>;
    Explanation::to_json: fn(&Explanation) -> String;

    Formula::modal_depth: fn(&Formula) -> usize;
    Formula::to_unicode: fn(&Formula) -> String;
    Formula::to_latex: fn(&Formula) -> String;

    Interrupt::trigger: fn(&Interrupt);
    Interrupt::is_triggered: fn(&Interrupt) -> bool;
    Options::validate: fn(&Options) -> Outcome<()>;
    Options::since: fn(&Options, Instant) -> Options;

    Logic::is_classical: fn(&Logic) -> bool;
    Logic::is_mono: fn(&Logic) -> bool;
    Logic::supports: fn(&Logic) -> &'static [Support];
    Question::verdict: fn(Question, bool) -> Verdict;
    Question::is_settled_by: fn(Question, &Value, &Logic) -> bool;
    Support::other: fn(Support) -> Support;

    Model::to_json: fn(&Model) -> String;
    Model::is_crisp: fn(&Model) -> bool;
    Model::evaluate: fn(&Model, &Formula, &Options) -> Outcome<Evaluation>;
    Model::evaluate_at: fn(&Model, &Formula, &str, &Options) -> Outcome<Evaluation>;
    Model::explain: fn(&Model, &Formula, &str, &Options) -> Outcome<Explanation>;
    Model::dual: fn(&Model, &Options) -> Outcome<Model>;
    Model::dual_for: fn(&Model, &Formula, &Options) -> Outcome<Model>;
    Model::split: fn(&Model, &Options) -> Outcome<Model>;
    Model::render: fn(&Model, Format, Option<&str>, &Options) -> Outcome<String>;

    ModelBuilder::world: for<'a> fn(&'a mut ModelBuilder, &str) -> &'a mut ModelBuilder;
    ModelBuilder::value: for<'a> fn(&'a mut ModelBuilder, &str, &str, Value) -> &'a mut ModelBuilder;
    ModelBuilder::edge:
        for<'a> fn(&'a mut ModelBuilder, &str, &str, Degree, Degree) -> &'a mut ModelBuilder;
    ModelBuilder::build: fn(ModelBuilder) -> Outcome<Model>;

    Problem::new: fn(&str) -> Problem;
    Problem::name: fn(&Problem) -> String;
    Problem::is_named: fn(&Problem) -> bool;
    Problem::formula: fn(&Problem, Question, &Options) -> Outcome<Formula>;

    Tableau::formula: fn(&Tableau) -> &Formula;
    Tableau::verdict: fn(&Tableau) -> Verdict;
    Tableau::reason: fn(&Tableau) -> Option<String>;
    Tableau::model: fn(&Tableau) -> Option<&Model>;
    Tableau::value: fn(&Tableau) -> Option<&Value>;
    Tableau::lines: fn(&Tableau) -> usize;
    Tableau::to_json: fn(&Tableau) -> String;
    Tableau::render: fn(&Tableau, Format, &Options) -> Outcome<String>;
    Tableau::picture: fn(&Tableau, &Options) -> Outcome<Picture>;
}

fields! { Claim { question: Question, logic: Logic, formula: Formula, verdict: Verdict } }
fields! { Comparison {
    property: String, description: String, valid_without: u64, invalid_with: u64,
    example: Option<Example>
} }
fields! { Correspondence {
    name: Option<String>, formula: Formula, logic: Logic, worlds: usize, degrees: usize, frames: u64,
    valid: u64, comparisons: Vec<Comparison>, reason: Option<String>
} }
fields! { Example { model: Model, failure: Option<(String, Value)> } }
fields! { Frames {
    worlds: usize, degrees: usize, property: Option<String>, max_frames: u64, progress: Progress
} }
fields! { Inspection {
    subformulas: Vec<Subformula>, fails: Vec<Vec<Support>>, misfit: Option<String>
} }
fields! { Location { line: usize, column: usize, length: usize } }
fields! { Logic {
    system: System, crisp: Crisp, mono: bool, support: Supports, branching: Branching
} }
fields! { ModelFile { model: Model, world: Option<String>, warnings: Vec<String> } }
fields! { Options {
    logic: Logic, timeout: Option<Duration>, interrupt: Option<Interrupt>, model: bool,
    model_limit: usize, memory: Option<usize>, threads: usize, stats: bool, without: Vec<String>
} }
fields! { Stats { counts: Vec<(&'static str, u64)>, times: Vec<(&'static str, Duration)> } }
fields! { Subformula { text: String, values: Vec<Value> } }
fields! { TableauOptions { full: bool, max_lines: usize } }
fields! { Translated {
    name: Option<String>, source: Formula, translation: Translation, formula: Formula
} }

/// The functions whose signatures have an `impl`, called with the least that each one asked for.
#[expect(dead_code, reason = "it only has to compile")]
mod generic {
    use super::*;

    fn items<T>(_: impl Iterator<Item = T> + Send) {}
    fn counted<T>(_: impl ExactSizeIterator<Item = T> + Send) {}

    fn iterators(formula: &Formula, model: &Model, values: &Evaluation, study: &Correspondence) {
        counted::<&str>(formula.variables());
        counted::<Formula>(formula.subformulas());
        counted::<&str>(model.worlds());
        counted::<(&str, Value)>(values.iter());
        items::<(&str, &str, Degree, Degree)>(model.edges());
        items::<(&str, &str, Value)>(model.values());
        items::<(&str, Vec<Degree>)>(model.grids());
        items::<&str>(study.matches());
        items::<&'static str>(Options::optimisations());
    }

    fn readers(mut input: impl Read, options: &Options) {
        let _: Outcome<Claim> = check(&mut input, options);
        let _: Outcome<ModelFile> = ModelFile::read(&mut input);
        let _: Outcome<Problems> = Problems::read(&mut input);
    }

    fn tables(edges: impl Read + Send, values: impl Read + Send, word: &str) -> Outcome<ModelFile> {
        let tables: Tables<'_> = Tables::new(edges).values(values);
        tables.signed(word).encoding(word).read(&Options::default())
    }

    fn writers(values: &Evaluation, mut out: impl Write) {
        let _: io::Result<()> = values.write_text(&mut out);
        let _: io::Result<()> = values.write_json(&mut out);
        let _: io::Result<()> = values.write_csv(&mut out);
    }

    fn names(name: impl Into<String> + Copy, answer: Answer, found: Definition, tree: Tableau) {
        let _: Answer = answer.named(name);
        let _: Definition = found.named(name);
        let _: Tableau = tree.named(name);
    }

    fn others(
        mut builder: ModelBuilder,
        grid: impl IntoIterator<Item = Degree>,
        why: impl Display,
    ) {
        let _: &mut ModelBuilder = builder.grid("w", grid);
        let _: Error = Error::new(ErrorKind::Input, why);
    }

    /// These two are not `non_exhaustive`, so nothing may be added to them.
    fn closed(Value { truth, falsity }: Value, support: Support) -> Degree {
        match support {
            Support::Truth => truth,
            Support::Falsity => falsity,
        }
    }
}

/// Each variant is written as its word, and read from it.
macro_rules! assert_words {
    ($kind:ident: $($variant:ident $word:literal),+) => {$(
        let word: &'static str = $kind::$variant.word();
        assert_eq!(word, $word);
        assert_eq!($kind::$variant.to_string(), $word);
        assert_eq!($word.parse(), Ok($kind::$variant));
    )+};
}

#[test]
fn variants_keep_their_words() {
    assert_words!(System: Kg2pm "kg2pm", Kg2 "kg2", Kbig "kbig", K "k");
    assert_words!(Crisp: Neither "none", Plus "plus", Minus "minus", Both "both");
    assert_words!(Supports: Truth "truth", Falsity "falsity", Both "both");
    assert_words!(Support: Truth "truth", Falsity "falsity");
    assert_words!(Branching: Finite "finite", Any "any");
    assert_words!(Question: Prove "prove", Sat "sat");
    assert_words!(Verdict: Valid "valid", Invalid "invalid", Unknown "unknown");
    assert_words!(Verdict: Satisfiable "satisfiable", Unsatisfiable "unsatisfiable");
    assert_words!(Translation: Nabla "nabla", Triangle "triangle");
    assert_words!(Translation: SatToValid "sat-to-valid", ValidToSat "valid-to-sat");
    assert_eq!(Definability::Definable.word(), "definable");
    assert_eq!(Definability::Undefinable.word(), "undefinable");
    assert_eq!(Definability::Unknown.word(), "unknown");
    for (word, modality) in [("box", Modality::Box), ("dia", Modality::Dia)] {
        assert_eq!(word.parse::<Modality>().unwrap(), modality);
    }
    for (word, format) in [
        ("text", Format::Text),
        ("json", Format::Json),
        ("latex", Format::Latex),
        ("dot", Format::Dot),
        ("svg", Format::Svg),
    ] {
        assert_eq!(word.parse::<Format>().unwrap(), format);
    }
    for kind in [
        ErrorKind::Syntax,
        ErrorKind::Input,
        ErrorKind::Rejected,
        ErrorKind::Limit,
        ErrorKind::Interrupted,
        ErrorKind::Io,
        ErrorKind::Internal,
    ] {
        assert_eq!(Error::new(kind, "why").kind(), kind);
    }
}

#[test]
fn defaults_and_constants_keep_their_values() {
    let options = Options::default();
    let logic = options.logic;
    assert_eq!(logic, Logic::default());
    assert_eq!(logic.system, System::Kg2pm);
    assert_eq!(logic.crisp, Crisp::Neither);
    assert_eq!(logic.support, Supports::Both);
    assert_eq!(logic.branching, Branching::Finite);
    assert!(options.model && !options.stats && !logic.mono);
    assert_eq!(options.timeout, None);
    assert_eq!(options.model_limit, 100_000);
    assert_eq!(Frames::default().worlds, 2);
    assert_eq!(Frames::default().degrees, 3);
    assert_eq!(TableauOptions::default().max_lines, 10_000);
    assert_eq!(Format::default(), Format::Text);
    assert_eq!(Support::BOTH, [Support::Truth, Support::Falsity]);
    assert_eq!(const { Degree::ZERO }.complement(), Degree::ONE);
    assert_eq!(Degree::new(3, 5).unwrap().as_decimal().to_string(), "0.6");
}

/// These methods speak of types that have no public name, so they are pinned by their use.
#[test]
fn a_logic_still_describes_itself() {
    let mut logic = Logic::default();
    logic.system = System::Kbig;
    logic.crisp = Crisp::Plus;
    assert!(logic.is_crisp(logic.relation(Support::Truth)));
    assert!(logic.validate().is_ok());
    logic.support = Supports::Falsity;
    let refusal: Box<dyn std::error::Error + Send + Sync> = logic.validate().unwrap_err().into();
    assert!(refusal.to_string().contains("falsity"));
}
