//! Whether a model is evidence: one of the question's models, with a world that settles it.
//!
//! Every model that paragodel shows, and every model in a certificate, has passed this judge.

mod folded;
mod plain;

use rustc_hash::FxHashSet;

use crate::budget::{Budget, Stop};
use crate::degree::Value;
use crate::eval::{Evaluator, value_at};
use crate::family::{Relation, Support};
use crate::formula::Formula;
use crate::model::{Model, Rank, Ranks, Valuation, WorldId};
use crate::read::{excerpt, shortened};
use crate::resolved::{Accessibility, Resolved};

/// Why a model is no evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It is not a model of the logic and its frame conditions, for this reason.
    Misfit(String),
    /// It is folded, and stands for a model that branches infinitely where that is not allowed.
    Endless(String),
    /// A global premise fails at this world.
    Global(WorldId),
    /// A local premise fails at this world.
    Local(WorldId),
    /// The formula has this value, which does not settle the question.
    Unsettled(Value),
}

/// A ruling, unless a limit came first.
pub type Ruling<T> = Result<Result<T, Flaw>, Stop>;

impl Resolved<'_> {
    /// The formula's value at `world`, if that settles the question and the model is admitted.
    pub fn judge(&self, model: &Model, world: WorldId, budget: &Budget) -> Ruling<Value> {
        let value = value_at(model, self.asked, world, budget)?;
        if !self.question.is_settled_by(&value, &self.logic) {
            return Ok(Err(Flaw::Unsettled(value)));
        }
        if let Some(local) = self.local.map(|local| self.formula.subformula(local))
            && !self.holds(&value_at(model, &local, world, budget)?)
        {
            return Ok(Err(Flaw::Local(world)));
        }
        Ok(self.admit(model, budget)?.map(|()| value))
    }

    /// Whether this is a model of the logic, the frame conditions and the global premises.
    pub fn admit(&self, model: &Model, budget: &Budget) -> Ruling<()> {
        if let Some(misfit) = self.classical_misfit(model) {
            return Ok(Err(Flaw::Misfit(misfit)));
        }
        if let Err(flaw) = self.admit_frame(model, budget)? {
            return Ok(Err(flaw));
        }
        let Some(global) = self.global else {
            return Ok(Ok(()));
        };
        let global = self.formula.subformula(global);
        let failure = first_failure(model, &global, self.supports(), budget)?;
        Ok(failure.map(Flaw::Global).map_or(Ok(()), Err))
    }

    /// Whether the model's frame is one of the logic's, and meets the frame conditions. A plain
    /// model is judged without its values.
    pub fn admit_frame(&self, model: &Model, budget: &Budget) -> Ruling<()> {
        let misfit = self
            .weight_misfit(model)
            .or_else(|| self.folding_misfit(model));
        if let Some(misfit) = misfit {
            return Ok(Err(Flaw::Misfit(misfit)));
        }
        if self.assumptions.frames.is_empty() {
            return Ok(Ok(()));
        }
        let relations = self.relations_in(model);
        if !model.is_plain() {
            return folded::admit(self, model, &relations, budget);
        }
        for relation in &relations {
            if let Some(misfit) = plain::misfit(self, model, relation, budget)? {
                return Ok(Err(Flaw::Misfit(misfit)));
            }
        }
        Ok(Ok(()))
    }

    /// Why the model's grids and scales cannot be used with the question's constants, if so.
    pub fn constant_misfit(&self, model: &Model) -> Option<String> {
        if model.is_plain() {
            return None;
        }
        self.constants().iter().find_map(|constant| {
            if let Some(scale) = model
                .scales()
                .find(|scale| scale.apply(constant) != *constant)
            {
                return Some(format!("the scale {scale} moves the constant {constant}"));
            }
            let rank = model.rank(constant);
            let lacks = |grid: &[Rank]| rank.is_none_or(|rank| grid.binary_search(&rank).is_err());
            let world = model
                .world_ids()
                .find(|&world| model.grid(world).is_some_and(lacks))?;
            Some(format!(
                "the grid of {} lacks the constant {constant}",
                quote(model, world)
            ))
        })
    }

    /// A flaw of this model in words.
    pub fn describe(&self, flaw: &Flaw, model: &Model, budget: &Budget) -> Result<String, Stop> {
        let (kind, premises, world) = match *flaw {
            Flaw::Misfit(ref why) | Flaw::Endless(ref why) => return Ok(why.clone()),
            Flaw::Unsettled(ref value) => {
                let verdict = self.question.verdict(true);
                return Ok(format!(
                    "the formula has the value {value}, which does not make it {verdict}"
                ));
            }
            Flaw::Global(world) => ("global", &self.assumptions.global, world),
            Flaw::Local(world) => ("local", &self.assumptions.local, world),
        };
        let place = quote(model, world);
        for premise in premises {
            let value = value_at(model, premise, world, budget)?;
            if !self.holds(&value) {
                let premise = shortened(&premise.to_string());
                return Ok(format!(
                    "the {kind} premise `{premise}` has the value {value} at {place}"
                ));
            }
        }
        Ok(format!("a {kind} premise fails at {place}"))
    }

    fn holds(&self, value: &Value) -> bool {
        self.supports().iter().all(|&support| value.holds(support))
    }

    /// The question's relations, and those of the other agents that have an edge in the model.
    fn relations_in(&self, model: &Model) -> Vec<Accessibility> {
        let mut conditions = self.assumptions.frames.iter();
        let names_none = !self.formula.is_modal() && conditions.all(|one| one.agent.is_none());
        // The unnamed agent is then only a default, which the model's own agents replace.
        let is_replaced = names_none && model.agents().next().is_some();
        let own = if is_replaced {
            &[][..]
        } else {
            &self.relations
        };
        let known: FxHashSet<&str> = own.iter().map(|relation| &*relation.agent).collect();
        let others = model.agents().filter(|agent| !known.contains(agent));
        own.iter()
            .cloned()
            .chain(others.flat_map(|agent| self.relations_of(agent)))
            .collect()
    }

    fn weight_misfit(&self, model: &Model) -> Option<String> {
        let crisp = Relation::BOTH.map(|relation| self.logic.is_crisp(relation));
        let mono = self.logic.is_mono();
        let is_fuzzy = |weight: Rank| (1..model.top()).contains(&weight);
        if !mono && crisp == [false; 2] {
            return None;
        }
        model.world_ids().find_map(|from| {
            model.edges(from).find_map(|edge| {
                let [plus, minus] = edge.weights;
                let misfit = if crisp[0] && is_fuzzy(plus) {
                    "R⁺ is not crisp"
                } else if crisp[1] && is_fuzzy(minus) {
                    "R⁻ is not crisp"
                } else if mono && plus != minus {
                    "R⁺ differs from R⁻"
                } else {
                    return None;
                };
                let [from, to] = [from, edge.to].map(|world| quote(model, world));
                let owner = of_agent(edge.agent);
                let [plus, minus] = edge.weights.map(|rank| model.degree(rank));
                let weights = format!("R⁺ = {plus}, R⁻ = {minus}");
                Some(format!(
                    "{misfit} on the edge{owner} from {from} to {to}, which has {weights}"
                ))
            })
        })
    }

    fn folding_misfit(&self, model: &Model) -> Option<String> {
        if model.has_grid() && self.is_finitely_branching() {
            return Some("a world has a grid, but the frame must be finitely branching".into());
        }
        self.constant_misfit(model)
    }

    fn classical_misfit(&self, model: &Model) -> Option<String> {
        if !self.is_classical() {
            return None;
        }
        let two_values = [[model.top(), 0], [0, model.top()]];
        let is_classical = |given: &&Valuation| {
            let is_two_valued = |(_, ranks): &(WorldId, Ranks)| two_values.contains(ranks);
            given.values.len() == model.world_count() && given.values.iter().all(is_two_valued)
        };
        let classical = model.valuations().iter().filter(is_classical);
        let given: FxHashSet<&str> = classical.map(|given| &*given.name).collect();
        let odd = self
            .formula
            .variables()
            .iter()
            .find(|name| !given.contains(&***name))?;
        let valuation = model.valuations().iter().find(|given| given.name == *odd);
        let ranks_at = |world| valuation.map_or([0, 0], |given| given.at(world));
        let world = model
            .world_ids()
            .find(|&world| !two_values.contains(&ranks_at(world)))?;
        Some(format!(
            "a classical value is (1, 0) or (0, 1), but `{}` is {} at {}",
            shortened(odd),
            model.value(ranks_at(world)),
            quote(model, world)
        ))
    }

    /// What messages call a relation, as in "R⁺ of agent `ann`".
    fn name_of(&self, relation: &Accessibility) -> String {
        format!("{}{}", self.letter_of(relation), of_agent(&relation.agent))
    }

    fn letter_of(&self, relation: &Accessibility) -> &'static str {
        match relation.sign {
            _ if self.logic.relations().len() == 1 => "R",
            Relation::Plus => "R⁺",
            Relation::Minus => "R⁻",
        }
    }
}

/// The first world at which the formula does not hold in all these supports.
fn first_failure(
    model: &Model,
    formula: &Formula,
    supports: &[Support],
    budget: &Budget,
) -> Result<Option<WorldId>, Stop> {
    let evaluator = Evaluator::new(model, formula, budget)?;
    let values = evaluator.values(budget)?;
    Ok(model.world_ids().find(|world| {
        let value = evaluator.model().value(values[world.index()]);
        !supports.iter().all(|&support| value.holds(support))
    }))
}

/// The words that name an agent in a message, if it has a name.
fn of_agent(agent: &str) -> String {
    match agent {
        "" => String::new(),
        agent => format!(" of agent `{}`", excerpt(agent)),
    }
}

/// A world's name, for a message.
fn quote(model: &Model, world: WorldId) -> String {
    format!("`{}`", excerpt(model.name(world)))
}
