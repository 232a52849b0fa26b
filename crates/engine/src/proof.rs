//! Writes the certificate, a step at a time, as the search makes its inferences.
//!
//! Invariant: unit propagation on the clauses that the checker holds derives whatever it derives
//! in any layer. `docs/certificates.md` defines the steps.

use std::io::{self, Write};

use batsat::Lit;
use paragodel_logic::{Formula, Support};
use rustc_hash::FxHashMap;

use crate::terms::{Op, Shift, Term, Terms};

/// Why two terms are equal.
#[derive(Clone, Copy)]
pub enum Equality<'a> {
    Congruence,
    /// By a table of values, looking inside these terms only.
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
pub enum Row {
    Connective,
    TwoValued,
    Detachment,
}

/// The certificate's view of one layer's variables.
#[derive(Clone, Copy, Default)]
pub struct Scope(usize);

/// The certificate, which does nothing if none is wanted.
#[derive(Default)]
pub struct Proof<'p>(Option<Box<Writer<'p>>>);

struct Writer<'p> {
    out: &'p mut (dyn Write + Send),
    formula: &'p Formula,
    text: Vec<u8>,
    error: Option<io::Error>,
    terms: usize,
    atoms: i64,
    clauses: i64,
    scopes: Vec<Names>,
    /// A cycle that only the next learnt clause needs.
    spent: Option<i64>,
}

#[derive(Default)]
struct Names {
    atoms: Vec<i64>,
    /// The number of each learnt clause, by its fingerprint.
    learnt: FxHashMap<u64, i64>,
}

/// The same for a clause in any order, as the solver reorders them.
pub fn fingerprint(clause: &[Lit]) -> u64 {
    let mix = |x: u64| {
        (x ^ x >> 29)
            .wrapping_mul(0xbf58_476d_1ce4_e5b9)
            .rotate_left(31)
    };
    clause.iter().fold(0, |sum, lit| {
        sum.wrapping_add(mix(mix(u64::from(lit.idx()) + 0x9e37_79b9_7f4a_7c15)))
    })
}

impl<'p> Proof<'p> {
    pub fn new(out: &'p mut (dyn Write + Send), formula: &'p Formula, header: String) -> Self {
        Proof(Some(Box::new(Writer {
            out,
            formula,
            text: header.into_bytes(),
            error: None,
            terms: 0,
            atoms: 0,
            clauses: 0,
            scopes: Vec::new(),
            spent: None,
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

    pub fn scope(&mut self) -> Scope {
        let mut scope = Scope::default();
        self.write(|w| {
            scope = Scope(w.scopes.len());
            w.scopes.push(Names::default());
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

    /// Says which comparison a layer's variable stands for.
    pub fn atom(
        &mut self,
        scope: Scope,
        terms: &Terms,
        lit: Lit,
        point: Term,
        strict: bool,
        term: Term,
    ) {
        self.write(|w| {
            let name = w.atom(terms, point, strict, term);
            let at = lit.var().idx() as usize;
            let names = &mut w.scopes[scope.0].atoms;
            names.resize(names.len().max(at + 1), 0);
            names[at] = name;
        });
    }

    pub fn row(&mut self, scope: Scope, row: Row, lit: Lit) {
        self.write(|w| w.word(row.word()).literals(scope, &[lit]).end());
    }

    /// Unfolds, both ways, a comparison that a layer treats as another one.
    pub fn alias(&mut self, terms: &Terms, row: Row, point: Term, strict: bool, term: Term) {
        self.write(|w| {
            let name = w.atom(terms, point, strict, term);
            w.word(row.word()).number(name).number(-name).end();
        });
    }

    /// A clause that follows by unit propagation, and stays.
    pub fn clause(&mut self, scope: Scope, clause: &[Lit]) {
        self.write(|w| w.word("clause").literals(scope, clause).end_clause());
    }

    /// Comparisons that cannot all hold. With `once`, only the next learnt clause rests on that.
    pub fn cycle(&mut self, scope: Scope, path: &[Lit], once: bool) {
        self.write(|w| {
            w.word("cycle").literals(scope, path).end_clause();
            w.spent = once.then_some(w.clauses);
        });
    }

    /// A clause that follows by unit propagation, and that the solver may come to delete.
    pub fn learn(&mut self, scope: Scope, clause: &[Lit]) {
        self.write(|w| {
            w.word("clause").literals(scope, clause).end_clause();
            if clause.len() > 2 {
                w.scopes[scope.0]
                    .learnt
                    .insert(fingerprint(clause), w.clauses);
            }
            if let Some(number) = w.spent.take() {
                w.word("forget").number(number).end();
            }
        });
    }

    pub fn forget(&mut self, scope: Scope, fingerprint: u64) {
        self.write(|w| {
            if let Some(number) = w.scopes[scope.0].learnt.remove(&fingerprint) {
                w.word("forget").number(number).end();
            }
        });
    }

    /// Forgets a layer's learnt clauses of more than two literals.
    pub fn forget_learnt(&mut self, scope: Scope) {
        self.write(|w| {
            for number in std::mem::take(&mut w.scopes[scope.0].learnt).into_values() {
                w.word("forget").number(number).end();
            }
        });
    }

    /// No successor meets these modal comparisons, "some" first, and those facts about its points.
    pub fn witness(&mut self, (scope, modal): (Scope, &[Lit]), (below, facts): (Scope, &[Lit])) {
        self.write(|w| {
            w.word("witness")
                .literals(scope, modal)
                .word(" /")
                .literals(below, facts)
                .end_clause()
        });
    }

    /// These supports, whose terms are given, are never as the question wants them.
    pub fn goal(&mut self, terms: &Terms, supports: &[Support], roots: &[Term]) {
        self.write(|w| {
            w.declare(terms).word("goal");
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

impl Row {
    fn word(self) -> &'static str {
        match self {
            Row::Connective => "row",
            Row::TwoValued => "two-valued",
            Row::Detachment => "detachment",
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
            let name = w.scopes[scope.0].atoms[lit.var().idx() as usize];
            w.number(if lit.sign() { name } else { -name })
        })
    }

    fn end(&mut self) {
        self.text.push(b'\n');
        if self.text.len() >= 1 << 16 {
            self.flush();
        }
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
                Op::Var(var, support) => {
                    let name = &self.formula.variables()[var.index()];
                    self.word(support.word()).word(" ").word(name)
                }
                Op::Frozen(Shift::Below) => self.word("below"),
                Op::Frozen(Shift::Exact) => self.word("frozen"),
                Op::Frozen(Shift::Above) => self.word("above"),
                Op::Min => self.word("min"),
                Op::Max => self.word("max"),
                Op::Imp => self.word("imp"),
                Op::Coimp => self.word("coimp"),
                Op::Inf(relation) => self.word("inf ").word(relation.word()),
                Op::Sup(relation) => self.word("sup ").word(relation.word()),
            };
            self.terms(terms.args(term)).end();
        }
        self.terms = terms.len();
        self
    }
}
