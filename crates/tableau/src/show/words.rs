//! Structures, constraints, rules and cycles, as people write them.
//!
//! Graded logics have the paper's notation, as in `w0:1:□p ≥ 1`. Classical logic has the signed
//! formulas of the textbooks, as in `T □p (w0)`.

use paragodel_logic::conditions::Property;
use paragodel_logic::formula::{Binary, Node, NodeId, Piece, Unary};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Formula, Relation, Support, System};
use paragodel_render::escape::{terminal, xml};
use paragodel_render::latex as tex;
use paragodel_render::notation::unicode_piece;
use unicode_width::UnicodeWidthStr;

use crate::rules::{Rule, Signs};
use crate::{Access, Constraint, Line, Link, Sign, Structure, Tableau};

/// A long formula may be broken before an infix connective, and after this many other pieces.
const UNBROKEN_PIECES: usize = 24;

/// How the symbols are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Plain Unicode text.
    Plain,
    /// Plain Unicode text, in the paper's notation even where the logic is classical.
    Paper,
    /// LaTeX's math mode.
    Latex,
    /// The inside of an SVG `text` element.
    Svg,
}

/// A writer for the parts of one tableau.
#[derive(Clone, Copy, Debug)]
pub struct Words<'a> {
    /// The tableau.
    pub tableau: &'a Tableau,
    /// The notation.
    pub notation: Notation,
}

/// A sign in plain Unicode.
pub fn symbol(sign: Sign) -> &'static str {
    match sign {
        Sign::Lt => "<",
        Sign::Le => "≤",
        Sign::Ge => "≥",
        Sign::Gt => ">",
    }
}

impl Words<'_> {
    /// Whether lines are written as signed formulas.
    pub fn is_signed(&self) -> bool {
        self.tableau.logic.is_classical() && self.notation != Notation::Paper
    }

    /// Such as `w0:1:□p`, `7/10` or `w0R⁺w1`.
    pub fn structure(&self, structure: Structure) -> String {
        self.structure_in_runs(structure).concat()
    }

    /// A structure in *runs*: stretches between which a row may be broken. Every notation has the
    /// same number of them.
    fn structure_in_runs(&self, structure: Structure) -> Vec<String> {
        vec![match structure {
            Structure::Zero => "0".into(),
            Structure::One => "1".into(),
            Structure::Constant(place) => {
                let degree = &self.tableau.constants[place as usize];
                self.either(&degree.to_string(), &tex::degree(degree))
            }
            Structure::Formula(world, support, id) => {
                let colon = self.either(":", "{:}");
                let index = support as usize + 1;
                let before = format!("{}{colon}{index}{colon}", self.world(world));
                let is_binary = matches!(self.tableau.formula.node(id), Node::Binary(..));
                let [open, close] = if is_binary { ["(", ")"] } else { ["", ""] };
                return surround(before + open, self.formula_in_runs(id), close);
            }
            Structure::Edge(access, from, to) => {
                self.world(from) + &self.relation(access) + &self.world(to)
            }
        }]
    }

    /// Such as `R⁺`, or `R⁺[ann]` for a named agent.
    fn relation(&self, Access { agent, relation }: Access) -> String {
        let logic = &self.tableau.logic;
        let letter = match relation {
            _ if logic.is_mono() || logic.system == System::Kbig => self.either("R", r"\mathsf{R}"),
            Relation::Plus => self.either("R⁺", r"\mathsf{R}^+"),
            Relation::Minus => self.either("R⁻", r"\mathsf{R}^-"),
        };
        match self.tableau.formula.agent_name(agent) {
            "" => letter,
            name => {
                letter + &self.either(&format!("[{name}]"), &format!("_{{{}}}", tex::name(name)))
            }
        }
    }

    /// Such as `w0:1:□p < 1`, or `F □p (w0)`.
    pub fn constraint(&self, constraint: Constraint) -> String {
        self.constraint_in_runs(constraint).concat()
    }

    /// A constraint in rows of about `width` columns.
    pub(super) fn constraint_in_rows(&self, constraint: Constraint, width: usize) -> Vec<String> {
        self.rows(width, |words| words.constraint_in_runs(constraint))
    }

    fn constraint_in_runs(&self, constraint: Constraint) -> Vec<String> {
        if !self.is_signed() {
            return self.chain(constraint.left, [constraint]);
        }
        let space = self.either(" ", r"\enspace ");
        let sign = self.truth_sign(!constraint.sign.is_below()) + &space;
        match constraint.left {
            Structure::Formula(world, _, id) => {
                let after = format!("{space}({})", self.world(world));
                surround(sign, self.formula_in_runs(id), &after)
            }
            Structure::Edge(access, from, to) => {
                let words = [self.world(from), self.relation(access), self.world(to)];
                vec![words.join(&self.either(" ", r"\,"))]
            }
            number => vec![sign + &self.piece(Piece::Constant(number == Structure::One))],
        }
    }

    fn truth_sign(&self, holds: bool) -> String {
        match holds {
            true => self.either("T", r"\mathsf{T}"),
            false => self.either("F", r"\mathsf{F}"),
        }
    }

    /// A structure, and then the sign and the right side of each constraint.
    fn chain(&self, start: Structure, steps: impl IntoIterator<Item = Constraint>) -> Vec<String> {
        let mut runs = self.structure_in_runs(start);
        for Constraint { sign, right, .. } in steps {
            let sign = format!(" {} ", self.sign(sign));
            let more = surround(sign, self.structure_in_runs(right), "");
            match runs.last_mut() {
                // A lone number gets no row of its own.
                Some(last) if right.height().is_some() => last.extend(more),
                _ => runs.extend(more),
            }
        }
        runs
    }

    /// The runs that `write` gives, filled into rows of about `width` columns.
    fn rows(&self, width: usize, write: impl Fn(&Self) -> Vec<String>) -> Vec<String> {
        let plain = write(&Words {
            notation: Notation::Plain,
            ..*self
        });
        let mut rows = Vec::new();
        let mut row = String::new();
        let mut used = 0;
        for (run, columns) in write(self).iter().zip(plain.iter().map(|run| run.width())) {
            if used > 1 && used + columns > width {
                rows.push(std::mem::replace(&mut row, self.either("", r"\quad{}")));
                used = 0;
            }
            row += run;
            used += columns;
        }
        rows.push(row);
        rows
    }

    /// Such as `□₁≳`: the connective, the support and the signs, as the paper names its rules.
    /// With signed formulas it is `T□`. A premise goes by its label.
    pub fn rule(&self, rule: Rule) -> String {
        let (id, support, signs) = match rule {
            Rule::Start => return self.text("start"),
            Rule::Crisp => return self.text("crisp"),
            Rule::Frame(Property::Euclidean, _) if self.notation != Notation::Paper => {
                return self.text("Euclidean");
            }
            Rule::Frame(property, _) => return self.text(property.word()),
            Rule::Premise(index) => return self.text(&self.tableau.premises[index].label),
            Rule::Connective(id, support, signs) => (id, support, signs),
        };
        let connective = match self.tableau.formula.node(id) {
            Node::Unary(op, _) => self.piece(Piece::Prefix(op, "")),
            Node::Binary(op, ..) => self.piece(Piece::Infix(op)),
            Node::Zero | Node::One | Node::Const(_) | Node::Var(_) => self.formula(id),
        };
        let connective = match self.notation {
            Notation::Latex => format!("{{{}}}", connective.trim()),
            _ => connective.trim().to_owned(),
        };
        if self.is_signed() {
            return self.truth_sign(signs == Signs::Above) + &connective;
        }
        let signs = match signs {
            Signs::Below => self.either("≲", r"\lesssim"),
            Signs::Above => self.either("≳", r"\gtrsim"),
            Signs::Only(sign) => self.sign(sign),
        };
        match (self.notation, support) {
            (Notation::Latex, _) => format!("{connective}_{}{{{signs}}}", support as usize + 1),
            (_, Support::Truth) => format!("{connective}₁{signs}"),
            (_, Support::Falsity) => format!("{connective}₂{signs}"),
        }
    }

    /// The rule of a line and the lines that it came from. It is empty for the root.
    pub fn reason(&self, line: &Line) -> String {
        match (line.rule, &line.premises[..]) {
            (Rule::Start, _) => String::new(),
            (rule, []) => self.rule(rule),
            (rule, cited) => self.rule(rule) + &self.cite(cited.to_vec()),
        }
    }

    /// A cycle as a chain, such as `p < q ≤ p`, in rows of about `width` columns.
    pub fn cycle(&self, cycle: &[Link], width: usize) -> Vec<String> {
        let steps = cycle.iter().map(|link| link.constraint);
        self.rows(width, |words| {
            words.chain(cycle[0].constraint.left, steps.clone())
        })
    }

    /// A space and the lines of a cycle, such as ` (7, 3)`.
    pub(super) fn sources(&self, cycle: &[Link]) -> String {
        let mut lines: Vec<usize> = cycle.iter().filter_map(|link| link.line).collect();
        if self.is_signed() {
            lines.sort_unstable();
        }
        self.cite(lines)
    }

    fn cite(&self, mut lines: Vec<usize>) -> String {
        lines.dedup();
        let numbers: Vec<String> = lines.iter().map(usize::to_string).collect();
        format!("{}({})", self.either(" ", r"\ "), numbers.join(", "))
    }

    /// Any text, to stand among symbols.
    pub(super) fn text(&self, text: &str) -> String {
        match self.notation {
            Notation::Latex => format!(r"\text{{{}}}", tex::text(text)),
            _ => self.either(&terminal(text), ""),
        }
    }

    pub(super) fn either(&self, plain: &str, latex: &str) -> String {
        match self.notation {
            Notation::Plain | Notation::Paper => plain.into(),
            Notation::Latex => latex.into(),
            Notation::Svg => xml(plain),
        }
    }

    fn sign(&self, sign: Sign) -> String {
        let latex = match sign {
            Sign::Le => r"\leqslant",
            Sign::Ge => r"\geqslant",
            Sign::Lt | Sign::Gt => symbol(sign),
        };
        self.either(symbol(sign), latex)
    }

    fn world(&self, WorldId(index): WorldId) -> String {
        match self.notation {
            Notation::Plain | Notation::Paper => format!("w{index}"),
            Notation::Latex => format!("w_{{{index}}}"),
            Notation::Svg => {
                let lower = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
                italic("w")
                    + &index
                        .to_string()
                        .chars()
                        .filter_map(lower)
                        .collect::<String>()
            }
        }
    }

    /// A subformula.
    pub fn formula(&self, id: NodeId) -> String {
        self.formula_in_runs(id).concat()
    }

    fn formula_in_runs(&self, id: NodeId) -> Vec<String> {
        let pieces = self.pieces(&self.tableau.formula, id);
        let is_long = pieces.len() > UNBROKEN_PIECES;
        let mut runs = Vec::new();
        let mut run = String::new();
        let mut length = 0;
        for piece in pieces {
            if is_long && matches!(piece, Piece::Infix(_)) || length == UNBROKEN_PIECES {
                runs.push(std::mem::take(&mut run));
                length = 0;
            }
            run += &self.piece(piece);
            length += 1;
        }
        runs.push(run);
        runs
    }

    /// The pieces of a subformula. Textbooks write `p → (q → r)` for the paper's `p → q → r`.
    pub fn pieces<'f>(&self, formula: &'f Formula, id: NodeId) -> Vec<Piece<'f>> {
        if !self.is_signed() {
            return formula.pieces(id).collect();
        }
        let mut pieces = Vec::new();
        // The places of the arrows in the chain at hand, and of those outside each open parenthesis.
        let mut arrows: Vec<usize> = Vec::new();
        let mut outer = Vec::new();
        for piece in formula.pieces(id).chain([Piece::Close]) {
            match piece {
                Piece::Open => outer.push(std::mem::take(&mut arrows)),
                Piece::Infix(Binary::Imp) => arrows.push(pieces.len()),
                Piece::Close | Piece::Infix(Binary::Iff) => {
                    arrows.pop();
                    for arrow in arrows.drain(..).rev() {
                        pieces.insert(arrow + 1, Piece::Open);
                        pieces.push(Piece::Close);
                    }
                    if piece == Piece::Close {
                        arrows = outer.pop().unwrap_or_default();
                    }
                }
                _ => {}
            }
            pieces.push(piece);
        }
        pieces.pop();
        pieces
    }

    /// A piece of a formula. Textbooks have one negation, and write the constants as ⊥ and ⊤.
    pub fn piece(&self, piece: Piece) -> String {
        match (piece, self.notation) {
            (Piece::Prefix(Unary::Not, _), _) if self.is_signed() => self.either("¬", r"\neg "),
            (Piece::Constant(false), _) if self.is_signed() => self.either("⊥", r"\bot "),
            (Piece::Constant(true), _) if self.is_signed() => self.either("⊤", r"\top "),
            (_, Notation::Latex) => tex::piece(piece),
            (Piece::Variable(name), Notation::Svg) => italic(name),
            _ => self.either(&unicode_piece(piece), ""),
        }
    }
}

/// These runs, of which there is at least one, with text before the first and after the last.
fn surround(before: String, mut runs: Vec<String>, after: &str) -> Vec<String> {
    runs[0].insert_str(0, &before);
    let last = runs.len() - 1;
    runs[last] += after;
    runs
}

fn italic(name: &str) -> String {
    format!(r#"<tspan font-style="italic">{}</tspan>"#, xml(name))
}
