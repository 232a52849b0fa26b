//! Structures, constraints, rules and cycles, in the paper's notation.

use paragodel_logic::formula::{Node, NodeId, Piece};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Relation, Support, System};
use paragodel_render::escape::xml;
use paragodel_render::latex as tex;
use paragodel_render::notation::{unicode, unicode_piece};
use unicode_width::UnicodeWidthStr;

use crate::rules::{Rule, Signs};
use crate::{Access, Constraint, Line, Link, Sign, Structure, Tableau};

/// How the symbols are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Plain Unicode text.
    Plain,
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
    /// Such as `w0:1:□p`, `7/10` or `w0R⁺w1`.
    pub fn structure(&self, structure: Structure) -> String {
        match structure {
            Structure::Zero => "0".into(),
            Structure::One => "1".into(),
            Structure::Constant(place) => {
                let degree = &self.tableau.constants[place as usize];
                self.either(&degree.to_string(), &tex::degree(degree))
            }
            Structure::Formula(world, support, id) => {
                let colon = self.either(":", "{:}");
                let index = support as usize + 1;
                format!(
                    "{}{colon}{index}{colon}{}",
                    self.world(world),
                    self.formula(id)
                )
            }
            Structure::Edge(access, from, to) => {
                self.world(from) + &self.relation(access) + &self.world(to)
            }
        }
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

    /// Such as `w0:1:□p < 1`.
    pub fn constraint(&self, Constraint { left, sign, right }: Constraint) -> String {
        format!(
            "{} {} {}",
            self.structure(left),
            self.sign(sign),
            self.structure(right)
        )
    }

    /// Such as `□₁≳`: the connective, the support and the signs, as the paper names its rules.
    pub fn rule(&self, rule: Rule) -> String {
        let (id, support, signs) = match rule {
            Rule::Start => return self.either("start", r"\text{start}"),
            Rule::Crisp => return self.either("crisp", r"\text{crisp}"),
            Rule::Connective(id, support, signs) => (id, support, signs),
        };
        let connective = match self.tableau.formula.node(id) {
            Node::Unary(op, _) => {
                self.either(&unicode_piece(Piece::Prefix(op, "")), tex::prefix(op))
            }
            Node::Binary(op, ..) => self.either(&unicode_piece(Piece::Infix(op)), tex::infix(op)),
            Node::Zero | Node::One | Node::Const(_) | Node::Var(_) => self.formula(id),
        };
        let signs = match signs {
            Signs::Below => self.either("≲", r"\lesssim"),
            Signs::Above => self.either("≳", r"\gtrsim"),
            Signs::Only(sign) => self.sign(sign),
        };
        let connective = connective.trim();
        match (self.notation, support) {
            (Notation::Latex, _) => format!("{{{connective}}}_{}{{{signs}}}", support as usize + 1),
            (_, Support::Truth) => format!("{connective}₁{signs}"),
            (_, Support::Falsity) => format!("{connective}₂{signs}"),
        }
    }

    /// The rule of a line and the lines that it came from. It is empty for the root.
    pub fn reason(&self, line: &Line) -> String {
        if line.rule == Rule::Start {
            return String::new();
        }
        let mut premises = line.premises.clone();
        premises.dedup();
        self.rule(line.rule) + &self.cite(premises.into_iter())
    }

    /// A cycle as a chain, such as `p < q ≤ p`, in rows of about `width` columns.
    pub fn cycle(&self, cycle: &[Link], width: usize) -> Vec<String> {
        let plain = Words {
            notation: Notation::Plain,
            ..*self
        };
        let start = cycle[0].constraint.left;
        let mut rows = Vec::new();
        let mut used = plain.structure(start).width();
        let mut row = self.structure(start);
        for Link {
            constraint: Constraint { sign, right, .. },
            ..
        } in cycle
        {
            let side = plain.structure(*right).width();
            let more = " < ".len() + side;
            // A lone 0 or 1 gets no row of its own.
            if used + more > width && side > 1 && used > 1 {
                rows.push(std::mem::replace(&mut row, self.either("", "{}")));
                used = 0;
            }
            row += &format!(" {} {}", self.sign(*sign), self.structure(*right));
            used += more;
        }
        rows.push(row);
        rows
    }

    /// A space and the lines of a cycle, such as ` (7, 3)`.
    pub(super) fn sources(&self, cycle: &[Link]) -> String {
        self.cite(cycle.iter().filter_map(|link| link.line))
    }

    fn cite(&self, lines: impl Iterator<Item = usize>) -> String {
        let numbers: Vec<String> = lines.map(|number| number.to_string()).collect();
        format!("{}({})", self.either(" ", r"\ "), numbers.join(", "))
    }

    pub(super) fn either(&self, plain: &str, latex: &str) -> String {
        match self.notation {
            Notation::Plain => plain.into(),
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
            Notation::Plain => format!("w{index}"),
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

    fn formula(&self, id: NodeId) -> String {
        let formula = &self.tableau.formula;
        let markup = |piece| match piece {
            Piece::Variable(name) => italic(name),
            Piece::Constant(_)
            | Piece::Value(_)
            | Piece::Prefix(..)
            | Piece::Infix(_)
            | Piece::Open
            | Piece::Close => xml(&unicode_piece(piece)),
        };
        let written = match self.notation {
            Notation::Plain => unicode(formula, id),
            Notation::Latex => tex::formula(formula, id),
            Notation::Svg => formula.pieces(id).map(markup).collect(),
        };
        if matches!(formula.node(id), Node::Binary(..)) {
            format!("({written})")
        } else {
            written
        }
    }
}

fn italic(name: &str) -> String {
    format!(r#"<tspan font-style="italic">{}</tspan>"#, xml(name))
}
