//! Seeded random formulas, logics and models, for property tests and benchmarks.

pub use fastrand::Rng;

use paragodel_logic::formula::{AgentId, Binary, Builder, NodeId, Unary};
use paragodel_logic::model::{DegreeId, Label, ModelBuilder};
use paragodel_logic::{
    Branching, Crisp, Degree, Formula, Logic, Model, Relation, Supports, System, Value,
};

/// The variables that random formulas and models use.
pub const VARIABLES: [&str; 3] = ["p", "q", "r"];

/// One of `choices`, which is not empty.
pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.u32(..choices.len() as u32) as usize]
}

/// Any member of the family whose options agree.
pub fn logic(rng: &mut Rng) -> Logic {
    use Crisp::{Minus, Neither, Plus};
    use Supports::{Falsity, Truth};
    use System::{K, Kbig, Kg2, Kg2pm};
    let mut logic = Logic::default();
    logic.system = pick(rng, &[Kg2pm, Kg2pm, Kg2pm, Kg2, Kbig, K]);
    logic.crisp = pick(rng, &[Neither, Neither, Neither, Plus, Minus, Crisp::Both]);
    logic.mono = rng.u8(..4) == 0;
    logic.support = pick(rng, &[Supports::Both, Supports::Both, Truth, Falsity]);
    logic.branching = pick(rng, &[Branching::Finite, Branching::Finite, Branching::Any]);
    if logic.validate().is_ok() {
        logic
    } else {
        self::logic(rng)
    }
}

/// The agents and the constants that random formulas draw on.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    /// The names of the agents. There is at least one.
    pub agents: Vec<&'static str>,
    /// The values of the constants other than 0 and 1.
    pub constants: Vec<Value>,
}

/// The unnamed agent alone, and no constants.
impl Default for Vocabulary {
    fn default() -> Self {
        Vocabulary {
            agents: vec![""],
            constants: Vec::new(),
        }
    }
}

impl Vocabulary {
    /// One or two agents, and up to two constants if the logic has degrees.
    pub fn random(rng: &mut Rng, logic: &Logic) -> Vocabulary {
        let agents = pick(rng, &[&[""][..], &[""], &["a", "b"], &["", "a"]]).to_vec();
        let count = if logic.is_classical() {
            0
        } else {
            pick(rng, &[0, 0, 1, 2])
        };
        let mut constants = Vec::new();
        for _ in 0..count {
            let mut quarters = || Degree::new(rng.u64(..=4), 4).unwrap_or(Degree::ONE);
            let truth = quarters();
            let other = quarters();
            let falsity = if rng.bool() {
                truth.complement()
            } else {
                other
            };
            constants.push(Value { truth, falsity });
        }
        Vocabulary { agents, constants }
    }

    /// A box or a diamond of one of the agents.
    pub fn modality(&self, rng: &mut Rng, builder: &mut Builder) -> Unary {
        let agent = self.agent(rng, builder);
        pick(rng, &[Unary::Box(agent), Unary::Dia(agent)])
    }

    fn agent(&self, rng: &mut Rng, builder: &mut Builder) -> AgentId {
        builder.agent(match self.agents[..] {
            [only] => only,
            _ => pick(rng, &self.agents),
        })
    }

    /// A formula of `logic` with `size` symbols.
    pub fn formula(&self, rng: &mut Rng, size: u32, logic: &Logic) -> Formula {
        let mut builder = Builder::default();
        let root = self.node(rng, &mut builder, size, logic);
        builder.finish(root)
    }

    /// Adds a formula of `logic` with `size` symbols to `builder`. Its depth is about the logarithm
    /// of its size.
    pub fn node(&self, rng: &mut Rng, builder: &mut Builder, size: u32, logic: &Logic) -> NodeId {
        use {Binary as B, Unary as U};
        if size <= 1 {
            return if !self.constants.is_empty() && rng.u8(..5) == 0 {
                builder.value(self.constants[rng.usize(..self.constants.len())].clone())
            } else if rng.u8(..16) == 0 {
                builder.constant(rng.bool())
            } else {
                builder.variable(pick(rng, &VARIABLES))
            };
        }
        if size == 2 || rng.u8(..20) < 9 {
            let agent = self.agent(rng, builder);
            let ops = [
                U::Neg,
                U::Not,
                U::Delta,
                U::Box(agent),
                U::Box(agent),
                U::Dia(agent),
                U::Dia(agent),
            ];
            let op = pick(rng, &ops[usize::from(logic.system == System::Kbig)..]);
            let a = self.node(rng, builder, size - 1, logic);
            return builder.unary(op, a);
        }
        let op = pick(
            rng,
            &[
                B::And,
                B::And,
                B::Or,
                B::Or,
                B::Imp,
                B::Imp,
                B::Coimp,
                B::Iff,
            ],
        );
        let left = rng.u32(1..size - 1);
        let a = self.node(rng, builder, left, logic);
        let b = self.node(rng, builder, size - 1 - left, logic);
        builder.binary(op, a, b)
    }
}

/// A formula of `logic` with `size` symbols, over the default [`Vocabulary`].
pub fn formula(rng: &mut Rng, size: u32, logic: &Logic) -> Formula {
    Vocabulary::default().formula(rng, size, logic)
}

/// A model of `logic` with this many worlds, whose degrees are multiples of 1/`steps`.
pub fn model(rng: &mut Rng, worlds: usize, steps: u64, logic: &Logic) -> Model {
    model_of_agents(rng, worlds, steps, logic, &[""])
}

/// [`model`], with edges for each of these agents.
pub fn model_of_agents(
    rng: &mut Rng,
    worlds: usize,
    steps: u64,
    logic: &Logic,
    agents: &[&str],
) -> Model {
    let mut builder = ModelBuilder::default();
    let degrees: Vec<DegreeId> = (0..=steps)
        .filter_map(|step| Degree::new(step, steps))
        .map(|d| builder.degree(d))
        .collect();
    let worlds: Vec<_> = (0..worlds)
        .map(|at| builder.world(format!("w{at}")))
        .collect();
    for name in VARIABLES {
        let variable = builder.variable(name);
        for &world in &worlds {
            let value = if logic.is_classical() {
                pick(
                    rng,
                    &[
                        [DegreeId::ONE, DegreeId::ZERO],
                        [DegreeId::ZERO, DegreeId::ONE],
                    ],
                )
            } else {
                [pick(rng, &degrees), pick(rng, &degrees)]
            };
            builder.value(world, variable, value);
        }
    }
    for (agent, &from) in agents
        .iter()
        .flat_map(|agent| worlds.iter().map(move |from| (agent, from)))
    {
        for &to in &worlds {
            let [plus, minus] = Relation::BOTH.map(|relation| match rng.bool() {
                true => DegreeId::ZERO,
                false if logic.is_crisp(relation) => DegreeId::ONE,
                false => pick(rng, &degrees),
            });
            let weights = [plus, if logic.is_mono() { plus } else { minus }];
            if weights != [DegreeId::ZERO; 2] {
                builder.labelled_edge(from, to, Label::of(agent), weights);
            }
        }
    }
    builder.finish()
}
