//! Validity on one finite frame, under every valuation that the premises allow.
//!
//! The engine decides each support by itself, on the question unrolled over the frame. A refuting
//! valuation is never returned before the judge has confirmed it.

use std::collections::BTreeMap;
use std::time::Duration;

use paragodel_engine::{Finding, Omission, Settings, decide};
use paragodel_logic::degree::interpolate;
use paragodel_logic::eval::Evaluator;
use paragodel_logic::judge::Flaw;
use paragodel_logic::model::{DegreeId, ModelBuilder, Rank, WorldId};
use paragodel_logic::read::excerpt;
use paragodel_logic::{
    Assumptions, Branching, Budget, Crisp, Degree, Formula, Instant, Logic, Model, Question,
    Relation, Resolved, Stop, Support, Supports, System, Value,
};

use crate::FrameError;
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

/// A refuting valuation that meets the premises, or `None` if there is none. Any values that
/// `frame` has are ignored. It is an error if the frame does not fit the logic and the conditions.
pub fn refute(
    frame: &Model,
    formula: &Formula,
    logic: &Logic,
    assumptions: &Assumptions,
    settings: &Settings,
) -> Result<Option<Refutation>, FrameError> {
    let budget = &settings.budget;
    let resolved = Resolved::new(Question::Prove, logic, assumptions, formula)?;
    refuse_folded(frame)?;
    if let Err(flaw) = resolved.admit_frame(frame, budget)? {
        let conditions = Assumptions {
            frames: assumptions.frames.clone(),
            ..Assumptions::default()
        };
        let flags = conditions.flags();
        let misfit = resolved.describe(&flaw, frame, budget)?;
        return Err(FrameError::Frame(format!(
            "this is not a frame of `{logic}{flags}`: {misfit}"
        )));
    }
    // The evaluator's model has the constants in their places among the weights.
    let frame = &*Evaluator::new(frame, &resolved.formula, budget)?.into_model();
    // What holds without the premises holds with them, so the short cut can leave them out.
    let supports = open_supports(formula, &narrowest(frame, logic), settings)?;
    let worlds: Vec<WorldId> = frame.world_ids().collect();
    // A global premise ties all worlds together, so it is unrolled once for all of them.
    let together = if resolved.global.is_some() {
        worlds.len().max(1)
    } else {
        1
    };
    for worlds in worlds.chunks(together) {
        for &support in &supports {
            let unrolled = unroll(frame, &resolved, worlds, support, settings)?;
            let found = match ask(&unrolled.formula, &bi_godel(), true, settings)? {
                Finding::Model { model, .. } => model,
                Finding::Nothing => continue,
                Finding::ModelOmitted(Omission::Stopped(stop)) => return Err(stop.into()),
                _ => return Err(Stop::Size.into()),
            };
            let model = valuation(frame, &resolved, &unrolled, &found).ok_or_else(wrong)?;
            return confirm(&resolved, model, worlds, budget).map(Some);
        }
    }
    Ok(None)
}

/// Fails if the model has a grid or a scale.
fn refuse_folded(frame: &Model) -> Result<(), FrameError> {
    let fold = match frame.world_ids().find(|&world| frame.grid(world).is_some()) {
        Some(world) => format!("the world `{}` has a grid", excerpt(frame.name(world))),
        None if frame.has_scale() => "an edge has a scale".into(),
        None => return Ok(()),
    };
    Err(FrameError::Frame(format!(
        "{fold}, so the model stands for an infinite frame; `frame` needs a finite one"
    )))
}

/// The refutation at the first of `worlds` at which the judge accepts the model.
fn confirm(
    resolved: &Resolved,
    model: Model,
    worlds: &[WorldId],
    budget: &Budget,
) -> Result<Refutation, FrameError> {
    for &world in worlds {
        match resolved.judge(&model, world, budget)? {
            Ok(value) => {
                return Ok(Refutation {
                    model,
                    world,
                    value,
                });
            }
            Err(Flaw::Unsettled(_) | Flaw::Local(_)) => {}
            Err(Flaw::Misfit(_) | Flaw::Endless(_) | Flaw::Global(_)) => break,
        }
    }
    Err(wrong())
}

fn wrong() -> FrameError {
    FrameError::Internal("the refuting valuation does not refute".into())
}

/// Whether one support of the goal holds at one world under every valuation.
pub(crate) fn holds_at(
    frame: &Model,
    resolved: &Resolved,
    (world, support): (WorldId, Support),
    settings: &Settings,
) -> Result<bool, FrameError> {
    let unrolled = unroll(frame, resolved, &[world], support, settings)?;
    let finding = ask(&unrolled.formula, &bi_godel(), false, settings)?;
    Ok(matches!(finding, Finding::Nothing))
}

/// The supports that count, but for those quickly seen to hold on every frame of the logic.
pub(crate) fn open_supports(
    formula: &Formula,
    logic: &Logic,
    settings: &Settings,
) -> Result<Vec<Support>, FrameError> {
    let mut open = Vec::new();
    for &support in logic.supports() {
        let mut logic = *logic;
        logic.branching = Branching::Finite;
        logic.support = if support == Support::Truth {
            Supports::Truth
        } else {
            Supports::Falsity
        };
        let mut hurried = settings.clone();
        hurried.budget = hurried.budget.until(Instant::now() + SHORT_CUT);
        match ask(formula, &logic, false, &hurried) {
            Ok(Finding::Nothing) => {}
            Ok(_) | Err(FrameError::Stopped(_)) => open.push(support),
            Err(failure) => return Err(failure),
        }
    }
    Ok(open)
}

/// Whether the formula is valid. A countermodel that is wanted may have any size.
fn ask(
    formula: &Formula,
    logic: &Logic,
    wants_model: bool,
    settings: &Settings,
) -> Result<Finding, FrameError> {
    let settings = Settings {
        model_limit: wants_model.then_some(usize::MAX),
        smallest: false,
        ..settings.clone()
    };
    let assumptions = Assumptions::default();
    let resolved = Resolved::new(Question::Prove, logic, &assumptions, formula)?;
    match decide(&resolved, &settings, None).map(|outcome| outcome.finding) {
        Ok(Finding::Undecided(reason)) => Err(FrameError::Internal(reason.to_string())),
        Ok(Finding::Stopped(stop)) => Err(stop.into()),
        Ok(finding) => Ok(finding),
        Err(failure) => Err(FrameError::Internal(failure.to_string())),
    }
}

fn bi_godel() -> Logic {
    let mut logic = Logic::default();
    logic.system = System::Kbig;
    logic
}

/// The logic with every restriction on frames that this frame meets.
fn narrowest(frame: &Model, logic: &Logic) -> Logic {
    let weights = || frame.all_edges().map(|edge| edge.weights);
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
/// Its degrees are moved by an increasing map that takes each fixed degree's variable to that degree.
fn valuation(
    frame: &Model,
    resolved: &Resolved,
    unrolled: &Unrolled,
    found: &Model,
) -> Option<Model> {
    let formula = &resolved.formula;
    let mut ranks: Vec<Rank> = vec![0; unrolled.atoms.len()];
    for valuation in found.valuations() {
        let index: usize = valuation.name[1..].parse().ok()?;
        ranks[index] = valuation.values.first().map_or(0, |&(_, [truth, _])| truth);
    }
    // For each rank in use, the degree that it has to become, if any.
    let mut pinned = BTreeMap::from([(0, Some(Degree::ZERO)), (found.top(), Some(Degree::ONE))]);
    for (&atom, &rank) in unrolled.atoms.iter().zip(&ranks) {
        let pin = pinned.entry(rank).or_default();
        if let Atom::Fixed(fixed) = atom {
            *pin = Some(frame.degree(fixed).clone());
        }
    }
    let image = interpolate(pinned)?;

    let mut builder = ModelBuilder::default();
    let same = builder.degrees_of(frame, Degree::clone);
    let mut values: BTreeMap<(usize, WorldId), [DegreeId; 2]> = BTreeMap::new();
    for world in frame.world_ids() {
        builder.world(frame.name(world));
        for edge in frame.edges(world) {
            let weights = edge.weights.map(|rank| same[rank as usize]);
            builder.labelled_edge(world, edge.to, edge.label(), weights);
        }
        for var in (0..formula.variables().len()).filter(|_| resolved.is_classical()) {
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
        if !resolved.is_classical() {
            value[support as usize] = builder.degree(image[&rank].clone());
        } else if rank > 0 {
            *value = [DegreeId::ONE, DegreeId::ZERO];
        }
    }
    let names = formula.variables().iter();
    let variables: Vec<_> = names.map(|name| builder.variable(&**name)).collect();
    for ((var, world), value) in values {
        builder.value(world, variables[var], value);
    }
    Some(builder.finish())
}
