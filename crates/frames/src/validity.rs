//! Validity on one finite frame, under every valuation.
//!
//! The engine decides each support at each world by itself, on the formula unrolled over the frame.
//! A refuting valuation is never returned before the evaluator has confirmed it.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use paragodel_engine::{Finding, Omission, Settings, decide};
use paragodel_logic::eval::value_at;
use paragodel_logic::model::{DegreeId, ModelBuilder, Rank, WorldId};
use paragodel_logic::{
    Branching, Crisp, Formula, Logic, Model, Question, Relation, Stop, Support, Supports, System,
    Value,
};

use crate::Failure;
use crate::unroll::{Atom, Unrolled, unroll};

/// How long to ask whether the formula holds on all frames of the kind, which is only a short cut.
const SHORT_CUT: Duration = Duration::from_millis(50);

/// A valuation on the frame under which the formula fails.
#[derive(Clone, Debug)]
pub struct Refutation {
    /// The frame with that valuation.
    pub model: Model,
    /// A world at which the formula fails.
    pub world: WorldId,
    /// Its value there.
    pub value: Value,
}

/// A refuting valuation, or `None` if the formula is valid on the frame. Any values that `frame`
/// has are ignored.
pub fn refute(
    frame: &Model,
    formula: &Formula,
    logic: &Logic,
    settings: &Settings,
) -> Result<Option<Refutation>, Failure> {
    logic.admits(formula)?;
    if let Some(world) = frame.world_ids().find(|&world| frame.grid(world).is_some()) {
        let name = frame.name(world);
        return Err(Failure::Frame(format!(
            "the world `{name}` has a grid, so it stands for an infinite frame; `frame` needs a finite one"
        )));
    }
    if let Some(misfit) = frame.misfit(logic, &[]) {
        return Err(Failure::Frame(format!(
            "this is not a frame of `{logic}`: {misfit}"
        )));
    }
    let settings = Settings {
        model_limit: Some(usize::MAX),
        ..settings.clone()
    };
    let kind = narrowest(frame, logic);
    let supports = open_supports(formula, &kind, &settings)?;
    for world in frame.world_ids() {
        for &support in &supports {
            let unrolled = unroll(frame, formula, logic, (world, support), &settings.budget)?;
            let found = match ask(&unrolled.formula, &bi_godel(), &settings)? {
                Finding::Model { model, .. } => model,
                Finding::Nothing => continue,
                Finding::ModelOmitted(Omission::Stopped(stop)) => return Err(stop.into()),
                _ => return Err(Stop::Size.into()),
            };
            let wrong = || Failure::Internal("the refuting valuation does not refute".into());
            let model = valuation(frame, formula, logic, &unrolled, &found).ok_or_else(wrong)?;
            let value = value_at(&model, formula, world, &settings.budget)?;
            if value.holds(support) || model.misfit(logic, formula.variables()).is_some() {
                return Err(wrong());
            }
            return Ok(Some(Refutation {
                model,
                world,
                value,
            }));
        }
    }
    Ok(None)
}

/// Whether one support of the formula holds at one world under every valuation.
pub(crate) fn holds_at(
    frame: &Model,
    formula: &Formula,
    logic: &Logic,
    place: (WorldId, Support),
    settings: &Settings,
) -> Result<bool, Failure> {
    let unrolled = unroll(frame, formula, logic, place, &settings.budget)?;
    let settings = Settings {
        model_limit: None,
        ..settings.clone()
    };
    Ok(matches!(
        ask(&unrolled.formula, &bi_godel(), &settings)?,
        Finding::Nothing
    ))
}

/// The supports that count, but for those quickly seen to hold on every frame of the logic.
pub(crate) fn open_supports(
    formula: &Formula,
    logic: &Logic,
    settings: &Settings,
) -> Result<Vec<Support>, Failure> {
    let mut open = Vec::new();
    for &support in logic.supports() {
        let mut logic = *logic;
        logic.branching = Branching::Finite;
        logic.support = if support == Support::Truth {
            Supports::Truth
        } else {
            Supports::Falsity
        };
        let budget = settings.budget.clone().until(Instant::now() + SHORT_CUT);
        match ask(
            formula,
            &logic,
            &Settings {
                budget,
                model_limit: None,
                ..settings.clone()
            },
        ) {
            Ok(Finding::Nothing) => {}
            Ok(_) | Err(Failure::Stopped(_)) => open.push(support),
            Err(failure) => return Err(failure),
        }
    }
    Ok(open)
}

fn ask(formula: &Formula, logic: &Logic, settings: &Settings) -> Result<Finding, Failure> {
    match decide(formula, Question::Prove, logic, settings, None).map(|outcome| outcome.finding) {
        Ok(Finding::Stopped(stop)) => Err(stop.into()),
        Ok(finding) => Ok(finding),
        Err(failure) => Err(Failure::Internal(failure.to_string())),
    }
}

fn bi_godel() -> Logic {
    let mut logic = Logic::default();
    logic.system = System::Kbig;
    logic
}

/// The logic with every restriction on frames that this frame meets.
fn narrowest(frame: &Model, logic: &Logic) -> Logic {
    let weights = || {
        frame
            .world_ids()
            .flat_map(|world| frame.edges(world))
            .map(|edge| edge.weights)
    };
    let crisp = |relation| weights().all(|w| [0, frame.top()].contains(&w[relation as usize]));
    let mut narrow = *logic;
    narrow.mono = weights().all(|[plus, minus]| plus == minus);
    narrow.crisp = match Relation::BOTH.map(crisp) {
        [true, true] => Crisp::Both,
        [true, false] => Crisp::Plus,
        [false, true] if logic.system != System::Kbig => Crisp::Minus,
        [false, _] => Crisp::Neither,
    };
    narrow
}

/// The frame with the valuation that `found`, a countermodel to the unrolled formula, stands for.
/// Its degrees are moved by an increasing map that takes each weight's variable to that weight.
fn valuation(
    frame: &Model,
    formula: &Formula,
    logic: &Logic,
    unrolled: &Unrolled,
    found: &Model,
) -> Option<Model> {
    let mut ranks: Vec<Rank> = vec![0; unrolled.atoms.len()];
    for valuation in found.valuations() {
        let index: usize = valuation.name[1..].parse().ok()?;
        ranks[index] = valuation.values.first().map_or(0, |&(_, [truth, _])| truth);
    }
    // For each rank in use, the rank in the frame of the degree that it has to become, if any.
    let mut pinned = BTreeMap::from([(0, Some(0)), (found.top(), Some(frame.top()))]);
    for (&atom, &rank) in unrolled.atoms.iter().zip(&ranks) {
        let pin = pinned.entry(rank).or_default();
        if let Atom::Weight(weight) = atom {
            *pin = Some(weight);
        }
    }
    let mut builder = ModelBuilder::default();
    let mut image = BTreeMap::new();
    let mut between = Vec::new();
    let mut lower = frame.degree(0);
    for (rank, pin) in pinned {
        let Some(upper) = pin.map(|pin| frame.degree(pin)) else {
            between.push(rank);
            continue;
        };
        let degrees = lower
            .spread_below(upper, between.len())?
            .into_iter()
            .chain([upper.clone()]);
        image.extend(
            between
                .drain(..)
                .chain([rank])
                .zip(degrees.map(|d| builder.degree(d))),
        );
        lower = upper;
    }

    let weights: Vec<_> = (0..=frame.top())
        .map(|r| builder.degree(frame.degree(r).clone()))
        .collect();
    let mut values: BTreeMap<(usize, WorldId), [DegreeId; 2]> = BTreeMap::new();
    for world in frame.world_ids() {
        builder.world(frame.name(world));
        for edge in frame.edges(world) {
            builder.edge(
                world,
                edge.to,
                edge.weights.map(|rank| weights[rank as usize]),
            );
        }
        for var in (0..formula.variables().len()).filter(|_| logic.is_classical()) {
            values.insert((var, world), [DegreeId::ZERO, DegreeId::ONE]);
        }
    }
    for (&atom, &rank) in unrolled.atoms.iter().zip(&ranks) {
        let Atom::Value(world, support, var) = atom else {
            continue;
        };
        let value = values
            .entry((var.index(), world))
            .or_insert([DegreeId::ZERO; 2]);
        if !logic.is_classical() {
            value[support as usize] = image[&rank];
        } else if rank > 0 {
            *value = [DegreeId::ONE, DegreeId::ZERO];
        }
    }
    let variables: Vec<_> = formula
        .variables()
        .iter()
        .map(|v| builder.variable(&**v))
        .collect();
    for ((var, world), value) in values {
        builder.value(world, variables[var], value);
    }
    Some(builder.finish())
}
