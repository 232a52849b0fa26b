//! What is written on a picture's worlds and arrows, before it is set in any format.

use paragodel_logic::model::{Rank, WorldId};
use paragodel_logic::{Budget, Degree, Model, Stop, Value};

use crate::latex;
use crate::notation::Notation;
use crate::svg::text_width;

/// The size of a subscript or a superscript, as a share of that of ordinary text.
const SCRIPT: f64 = 0.7;

/// One statement in a label.
#[derive(Clone, Debug)]
pub enum Fact<'a> {
    World(&'a str),
    /// A variable that is true, or an agent.
    Name(&'a str),
    Value(&'a str, Value),
    Truth(&'a str, &'a Degree),
    Grid(Vec<&'a Degree>),
    /// The weight of the only relation, after the name of an agent if that is not empty.
    Weight(&'a str, &'a Degree),
    /// The weight of R⁺, of R⁻ or of both, with the name of an agent as a subscript.
    Signed(Sign, &'a str, &'a Degree),
    /// The first point of a scale.
    Scale(&'a [Degree; 2]),
    /// A further point of a scale.
    Moves(&'a [Degree; 2]),
}

/// Which of an agent's two relations something is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
    Both,
}

impl Sign {
    /// The sign in Unicode and in LaTeX.
    fn symbols(self) -> (&'static str, &'static str) {
        match self {
            Sign::Plus => ("⁺", "+"),
            Sign::Minus => ("⁻", "-"),
            Sign::Both => ("±", r"\pm"),
        }
    }
}

/// Lines of statements.
pub type Label<'a> = Vec<Vec<Fact<'a>>>;

impl Fact<'_> {
    pub fn plain(&self) -> String {
        match self {
            Fact::World(name) | Fact::Name(name) => (*name).into(),
            Fact::Value(name, value) => format!("{name} = {value}"),
            Fact::Truth(name, degree) => format!("{name} = {degree}"),
            Fact::Grid(grid) => format!("grid {{{}}}", join(grid, |degree| degree.to_string())),
            Fact::Weight("", degree) => degree.to_string(),
            Fact::Weight(agent, degree) => format!("{agent}: {degree}"),
            Fact::Signed(sign, "", degree) => format!("R{} = {degree}", sign.symbols().0),
            Fact::Signed(sign, agent, degree) => {
                format!("R{}[{agent}] = {degree}", sign.symbols().0)
            }
            Fact::Scale(point) => format!("scale {}", Fact::Moves(point).plain()),
            Fact::Moves([degree, image]) => format!("{degree} ↦ {image}"),
        }
    }

    /// Its width in a format that sets names this wide, and a degree as wide as this text.
    pub fn width(&self, name: impl Fn(&str) -> f64, degree: impl Fn(&Degree) -> String) -> f64 {
        let (names, rest) = match self {
            Fact::World(world) => match latex::split_index(world) {
                Some((letter, index)) => (name(letter) + SCRIPT * name(index), String::new()),
                None => (name(world), String::new()),
            },
            Fact::Name(word) => (name(word), String::new()),
            Fact::Value(word, value) => {
                let [truth, falsity] = [&value.truth, &value.falsity].map(degree);
                (name(word), format!(" = ({truth}, {falsity})"))
            }
            Fact::Truth(word, truth) => (name(word), format!(" = {}", degree(truth))),
            Fact::Grid(grid) => (0.0, format!("grid {{{}}}", join(grid, |one| degree(one)))),
            Fact::Weight("", weight) => (0.0, degree(weight)),
            Fact::Weight(agent, weight) => (name(agent), format!(" : {}", degree(weight))),
            Fact::Signed(_, agent, weight) => {
                let scripts = SCRIPT * name(agent).max(text_width("±"));
                (scripts, format!("R = {}", degree(weight)))
            }
            Fact::Scale([from, to]) => (0.0, format!("scale {} ↦ {}", degree(from), degree(to))),
            Fact::Moves([from, to]) => (0.0, format!("{} ↦ {}", degree(from), degree(to))),
        };
        names + text_width(&rest)
    }

    /// For math mode.
    pub fn latex(&self) -> String {
        use latex::{degree, name};
        match self {
            Fact::World(world) => latex::world(world),
            Fact::Name(word) => name(word),
            Fact::Value(word, value) => format!("{} = {}", name(word), latex::value(value)),
            Fact::Truth(word, truth) => format!("{} = {}", name(word), degree(truth)),
            Fact::Grid(grid) => format!(r"\text{{grid }}\{{{}\}}", join(grid, |d| degree(d))),
            Fact::Weight("", weight) => degree(weight),
            Fact::Weight(agent, weight) => format!(r"{}\colon {}", name(agent), degree(weight)),
            Fact::Signed(sign, agent, weight) => {
                let index = match *agent {
                    "" => String::new(),
                    agent => format!("_{{{}}}", name(agent)),
                };
                format!("R^{}{index} = {}", sign.symbols().1, degree(weight))
            }
            Fact::Scale(point) => format!(r"\text{{scale }}{}", Fact::Moves(point).latex()),
            Fact::Moves([from, to]) => format!(r"{} \mapsto {}", degree(from), degree(to)),
        }
    }
}

pub fn join<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(", ")
}

/// The label of each world: its name, its values and its grid.
pub fn worlds<'a>(
    model: &'a Model,
    notation: Notation,
    budget: &Budget,
) -> Result<Vec<Label<'a>>, Stop> {
    let mut values: Vec<Vec<Fact>> = vec![Vec::new(); model.world_count()];
    let given = (model.valuations().iter())
        .flat_map(|given| given.values.iter().map(|at| (&*given.name, at)));
    for (step, (name, &(world, ranks))) in given.enumerate() {
        budget.check_at(step)?;
        values[world.index()].extend(match notation {
            Notation::Pairs => Some(Fact::Value(name, model.value(ranks))),
            Notation::Degrees => Some(Fact::Truth(name, model.degree(ranks[0]))),
            Notation::Classical => (ranks[0] == model.top()).then_some(Fact::Name(name)),
        });
    }
    let label = |(world, values): (WorldId, Vec<Fact<'a>>)| {
        budget.check_at(world.index())?;
        // This keeps a full box squarish: a value is several times as wide as high, an atom is not.
        let columns = match notation {
            Notation::Pairs | Notation::Degrees => (values.len() / 3).isqrt().max(1),
            Notation::Classical => values.len().isqrt().max(3),
        };
        let mut lines = vec![vec![Fact::World(model.name(world))]];
        lines.extend(values.chunks(columns).map(<[Fact]>::to_vec));
        lines.extend(model.grid(world).map(|inner| vec![grid(model, inner)]));
        Ok(lines)
    };
    model.world_ids().zip(values).map(label).collect()
}

fn grid<'a>(model: &'a Model, inner: &[Rank]) -> Fact<'a> {
    let ranks = [&[0], inner, &[model.top()]].concat();
    Fact::Grid(ranks.into_iter().map(|rank| model.degree(rank)).collect())
}
