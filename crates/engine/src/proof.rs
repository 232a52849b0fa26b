//! Writes the certificate, a step at a time, as the search makes its inferences.
//!
//! As with DRUP, the checker follows a learnt clause by unit propagation. So whatever a layer can
//! propagate, the checker must be able to propagate from the steps written so far.
//! `docs/certificates.md` defines the steps.

use std::io::{self, Write};

use paragodel_logic::formula::VarId;
use paragodel_logic::resolved::{Accessibility, RelationId};
use paragodel_logic::{Resolved, Support};

use crate::sat::Lit;
use crate::terms::{Op, Shift, Term, Terms};

/// Why two terms are equal.
#[derive(Clone, Copy)]
pub enum Equality<'a> {
    Congruence,
    /// By a table of values, in which these terms are computed and their other parts are unknowns.
    Table(&'a [Term]),
    Flattening,
    Distribution,
    Negation,
    Constant,
    /// Neither can be below the other, by unit propagation.
    Antisymmetry,
}

/// How a comparison is unfolded.
#[derive(Clone, Copy)]
pub enum Rule {
    Connective,
    TwoValued,
    Detachment,
}

/// Text is held back until there is this much of it.
const BUFFER_BYTES: usize = 1 << 16;

/// Which layer a literal is from. Each layer numbers its own variables, and the certificate numbers
/// them all in one sequence.
#[derive(Clone, Copy, Default)]
pub struct Scope(usize);

/// The certificate, which does nothing if none is wanted.
#[derive(Default)]
pub struct Proof<'p>(Option<Box<Writer<'p>>>);

struct Writer<'p> {
    out: &'p mut (dyn Write + Send),
    question: &'p Resolved<'p>,
    text: Vec<u8>,
    error: Option<io::Error>,
    terms: usize,
    atoms: i64,
    clauses: i64,
    /// For each layer, the number of each variable's comparison.
    scopes: Vec<Vec<i64>>,
    /// The number of the last `cycle` step, if it is to be forgotten after the next learnt clause.
    passing: Option<i64>,
}

impl<'p> Proof<'p> {
    pub fn new(out: &'p mut (dyn Write + Send), question: &'p Resolved<'p>) -> Self {
        Proof(Some(Box::new(Writer {
            out,
            question,
            text: question
                .header(question.question.verdict(false))
                .into_bytes(),
            error: None,
            terms: 0,
            atoms: 0,
            clauses: 0,
            scopes: Vec::new(),
            passing: None,
        })))
    }

    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    pub fn has_failed(&self) -> bool {
        self.0.as_ref().is_some_and(|writer| writer.error.is_some())
    }

    #[inline]
    fn write(&mut self, step: impl FnOnce(&mut Writer<'p>)) {
        if let Some(writer) = &mut self.0 {
            step(writer);
        }
    }

    /// Starts the numbering of a layer's variables, whose first is always true.
    pub fn scope(&mut self, terms: &Terms) -> Scope {
        let mut scope = Scope::default();
        self.write(|w| {
            scope = Scope(w.scopes.len());
            let truth = w.atom(terms, Term::ZERO, false, Term::ZERO);
            w.scopes.push(vec![truth]);
        });
        scope
    }

    pub fn equality(&mut self, terms: &Terms, why: Equality, a: Term, b: Term) {
        self.write(|w| {
            let (rule, opened): (&str, &[Term]) = match why {
                Equality::Congruence => ("congruence", &[]),
                Equality::Table(opened) => ("table", opened),
                Equality::Flattening => ("flattening", &[]),
                Equality::Distribution => ("distribution", &[]),
                Equality::Negation => ("negation", &[]),
                Equality::Constant => ("constant", &[]),
                Equality::Antisymmetry => ("antisymmetry", &[]),
            };
            w.declare(terms)
                .word(rule)
                .terms(&[a, b])
                .terms(opened)
                .end();
        });
    }

    /// Says which comparison a layer's next variable stands for.
    pub fn atom(&mut self, scope: Scope, terms: &Terms, point: Term, strict: bool, term: Term) {
        self.write(|w| {
            let name = w.atom(terms, point, strict, term);
            w.scopes[scope.0].push(name);
        });
    }

    pub fn unfold(&mut self, scope: Scope, rule: Rule, lit: Lit) {
        self.write(|w| w.word(rule.word()).literals(scope, &[lit]).end());
    }

    /// States the laws of a modal term.
    pub fn laws(&mut self, terms: &Terms, term: Term) {
        self.write(|w| w.declare(terms).word("laws").terms(&[term]).end());
    }

    /// The clause that `point ≤ low` and `low ≤ high` give `point ≤ high`, or the same with `point <`.
    pub fn carry(&mut self, terms: &Terms, point: Term, strict: bool, low: Term, high: Term) {
        self.write(|w| {
            let from = w.atom(terms, point, strict, low);
            let law = w.atom(terms, low, false, high);
            let to = w.atom(terms, point, strict, high);
            w.word("cycle")
                .number(from)
                .number(law)
                .number(-to)
                .end_clause();
        });
    }

    /// Unfolds a comparison and its denial, where a layer gives it no variable of its own but uses
    /// that of an equivalent one.
    pub fn alias(&mut self, terms: &Terms, rule: Rule, point: Term, strict: bool, term: Term) {
        self.write(|w| {
            let name = w.atom(terms, point, strict, term);
            w.word(rule.word()).number(name).number(-name).end();
        });
    }

    /// A clause that follows by unit propagation, and stays.
    pub fn clause(&mut self, scope: Scope, clause: &[Lit]) {
        self.write(|w| w.word("clause").literals(scope, clause).end_clause());
    }

    /// Comparisons that cannot all hold.
    pub fn cycle(&mut self, scope: Scope, path: &[Lit]) {
        self.write(|w| w.word("cycle").literals(scope, path).end_clause());
    }

    /// A [cycle](Proof::cycle) on which only the next learnt clause or core rests.
    pub fn passing_cycle(&mut self, scope: Scope, path: impl Iterator<Item = Lit>) {
        self.write(|w| {
            w.forget_passing();
            w.word("cycle")
                .literals(scope, &path.collect::<Vec<_>>())
                .end_clause();
            w.passing = Some(w.clauses);
        });
    }

    /// A clause that follows by unit propagation. Returns the number by which to forget it.
    pub fn learn(&mut self, scope: Scope, clause: &[Lit]) -> u32 {
        let mut number = 0;
        self.write(|w| {
            w.word("clause").literals(scope, clause).end_clause();
            number = u32::try_from(w.clauses).unwrap_or(0);
            w.forget_passing();
        });
        number
    }

    /// Drops a clause, unless its number is 0.
    pub fn forget(&mut self, number: u32) {
        if number > 0 {
            self.write(|w| w.word("forget").number(number.into()).end());
        }
    }

    /// These literals cannot all hold, as each pigeon would need a hole of its own.
    pub fn pigeonhole(
        &mut self,
        scope: Scope,
        assumed: &[Lit],
        pigeons: &[Vec<Lit>],
        holes: &[Vec<Lit>],
    ) {
        self.write(|w| {
            w.word("pigeonhole").literals(scope, assumed);
            for (word, groups) in [(" pigeon", pigeons), (" hole", holes)] {
                for group in groups {
                    w.word(word).literals(scope, group);
                }
            }
            w.end_clause();
        });
    }

    /// The clause that `inf a = 1` and `inf b = 1` give `inf min(a, b) = 1`, for any number of parts.
    /// `each` has the first infima, and `all` is the last.
    pub fn conjoin(&mut self, terms: &Terms, all: Term, each: &[Term]) {
        self.write(|w| {
            let body = w.atom(terms, Term::ONE, false, terms.args(all)[0]);
            w.word("row").number(-body).end();
            let whole = w.atom(terms, Term::ONE, false, all);
            let parts: Vec<i64> = each
                .iter()
                .map(|&part| w.atom(terms, Term::ONE, false, part))
                .collect();
            w.word("witness").number(-whole);
            parts
                .into_iter()
                .fold(&mut *w, Writer::number)
                .word(" /")
                .end_clause();
        });
    }

    /// No successor meets the `modal` comparisons when its frozen points are ordered as the `facts`
    /// say. The first comparison calls for a successor, and the others speak of every successor.
    pub fn witness(&mut self, (scope, modal): (Scope, &[Lit]), (below, facts): (Scope, &[Lit])) {
        self.write(|w| {
            w.word("witness")
                .literals(scope, modal)
                .word(" /")
                .literals(below, facts)
                .end_clause()
        });
    }

    /// A step about the question: `goal`, `global` or `assume`, with a term for each support.
    pub fn state(&mut self, terms: &Terms, rule: &str, supports: &[Support], roots: &[Term]) {
        self.write(|w| {
            w.declare(terms).word(rule);
            for (support, &term) in supports.iter().zip(roots) {
                w.word(" ").word(support.word()).terms(&[term]);
            }
            w.end();
        });
    }

    pub fn duality(&mut self) {
        self.write(|w| w.word("duality").end());
    }

    /// Ends a complete certificate. Either way, reports any failure to write.
    pub fn finish(&mut self, complete: bool) -> io::Result<()> {
        let mut result = Ok(());
        self.write(|w| {
            if complete {
                w.word("end").end();
                w.flush();
            }
            result = w.error.take().map_or_else(|| w.out.flush(), Err);
        });
        result
    }
}

impl Rule {
    fn word(self) -> &'static str {
        match self {
            Rule::Connective => "row",
            Rule::TwoValued => "two-valued",
            Rule::Detachment => "detachment",
        }
    }
}

impl Writer<'_> {
    fn word(&mut self, word: &str) -> &mut Self {
        self.text.extend_from_slice(word.as_bytes());
        self
    }

    fn number(&mut self, number: i64) -> &mut Self {
        self.word(" ").word(itoa::Buffer::new().format(number))
    }

    fn terms(&mut self, terms: &[Term]) -> &mut Self {
        terms.iter().fold(self, |w, term| w.number(term.0.into()))
    }

    fn literals(&mut self, scope: Scope, literals: &[Lit]) -> &mut Self {
        literals.iter().fold(self, |w, lit| {
            let name = w.scopes[scope.0][lit.variable()];
            w.number(if lit.is_positive() { name } else { -name })
        })
    }

    fn end(&mut self) {
        self.text.push(b'\n');
        if self.text.len() >= BUFFER_BYTES {
            self.flush();
        }
    }

    fn forget_passing(&mut self) {
        if let Some(number) = self.passing.take() {
            self.word("forget").number(number).end();
        }
    }

    fn relation(&mut self, relation: RelationId) -> &mut Self {
        let Accessibility { agent, sign, .. } = &self.question.relations[relation.index()];
        self.word(sign.word());
        if agent.is_empty() {
            self
        } else {
            self.word(":").word(agent)
        }
    }

    fn variable(&mut self, var: VarId, support: Support) -> &mut Self {
        let name = &self.question.formula.variables()[var.index()];
        self.word(support.word()).word(" ").word(name)
    }

    fn end_clause(&mut self) {
        self.clauses += 1;
        self.end();
    }

    fn flush(&mut self) {
        if self.error.is_none() {
            self.error = self.out.write_all(&self.text).err();
        }
        self.text.clear();
    }

    fn atom(&mut self, terms: &Terms, point: Term, strict: bool, term: Term) -> i64 {
        self.atoms += 1;
        let name = self.atoms;
        let sign = if strict { " <" } else { " <=" };
        self.declare(terms)
            .word("atom")
            .number(name)
            .terms(&[point])
            .word(sign)
            .terms(&[term])
            .end();
        name
    }

    /// Writes the terms that have been made since the last time.
    fn declare(&mut self, terms: &Terms) -> &mut Self {
        for term in (self.terms as u32..terms.len() as u32).map(Term) {
            self.word("term").terms(&[term]).word(" ");
            match terms.op(term) {
                Op::Zero => self.word("zero"),
                Op::One => self.word("one"),
                Op::Edge => self.word("edge"),
                Op::Const(place) => self
                    .word("degree ")
                    .word(&terms.constants()[place as usize].to_string()),
                Op::Var(var, support) => self.variable(var, support),
                Op::Bit(var) => self.variable(var, Support::Truth),
                Op::Frozen(Shift::Below) => self.word("below"),
                Op::Frozen(Shift::Exact) => self.word("frozen"),
                Op::Frozen(Shift::Above) => self.word("above"),
                Op::Min => self.word("min"),
                Op::Max => self.word("max"),
                Op::Imp => self.word("imp"),
                Op::Coimp => self.word("coimp"),
                Op::Inf(relation) => self.word("inf ").relation(relation),
                Op::Sup(relation) => self.word("sup ").relation(relation),
            };
            self.terms(terms.args(term)).end();
        }
        self.terms = terms.len();
        self
    }
}
