//! What a verdict of `valid` or `unsatisfiable` rests on.

use paragodel_engine::{Grounds, Settings};
use paragodel_logic::assumptions::shell_word;
use paragodel_logic::conditions::{Condition, Conditions, Properties};
use paragodel_logic::formula::{Builder, Unary};
use paragodel_logic::{Logic, Question};
use serde::{Deserialize, Serialize};

use crate::format::{implied_by, plural};
use crate::prepared::Prepared;
use crate::{Error, Formula, Options, Origin};

/// The work for each remark beside the grounds: some tenths of a second. They can be done without.
const WORK_FOR_A_REMARK: u64 = 50_000_000;

/// Frame conditions and premises that are enough for a verdict. See [`Options::why`].
///
/// ```
/// use paragodel::Options;
///
/// let mut options = Options::default();
/// options.why = true;
/// options.frames.push("s4".into());
/// options.global = vec!["rain -> wet".parse()?, "wet -> slippery".parse()?];
/// let answer = paragodel::prove(&"[]rain -> wet".parse()?, &options)?;
/// let why = answer.why().unwrap();
/// assert_eq!(why.frames, ["reflexive"]);
/// assert_eq!(why.global, options.global[..1]);
/// # Ok::<(), paragodel::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Why {
    /// Whether none can be dropped. If not, a limit came before that was shown.
    pub minimal: bool,
    /// The frame properties, each as [`Options::frames`] takes it.
    pub frames: Vec<String>,
    /// The global premises.
    #[serde(with = "texts")]
    pub global: Vec<Formula>,
    /// The local premises.
    #[serde(with = "texts")]
    pub assume: Vec<Formula>,
    /// Where each premise comes from: first the global ones, then the local ones.
    pub origins: Vec<Origin>,
    /// The frame properties that were given and are not needed.
    pub unneeded: Vec<String>,
    /// One property that follows from those in `frames`, and would do in place of them all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instead: Option<String>,
    /// Whether these have no model, whatever the formula.
    pub clash: bool,
    /// Whether the premises were found to have no model even without those of this clash.
    pub further_clash: bool,
    /// The command that gives a proof from just these, quoted for a POSIX shell.
    pub proof: String,
}

/// Formulas as their texts.
mod texts {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::Formula;

    pub fn serialize<S: Serializer>(formulas: &[Formula], out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(formulas.iter().map(Formula::text))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Formula>, D::Error> {
        let texts = Vec::<String>::deserialize(input)?;
        texts
            .iter()
            .map(|text| text.parse().map_err(D::Error::custom))
            .collect()
    }
}

impl Why {
    /// Why `question` finds no world for `goal`.
    pub(crate) fn of(
        question: Question,
        goal: &paragodel_logic::Formula,
        prepared: &Prepared,
        options: &Options,
    ) -> Result<Why, Error> {
        let settings = options.settings()?;
        let grounds = prepared.theory.grounds(question, goal, &settings)?;
        let mut why = Why::stated(&grounds, question, goal, prepared, &options.logic);
        why.instead = one_instead(&grounds, question, goal, prepared, &settings)?;
        Ok(why)
    }

    /// Why the premises have no model.
    pub(crate) fn of_clash(prepared: &Prepared, options: &Options) -> Result<Why, Error> {
        let settings = options.settings()?;
        // `0` is valid just where there is no world.
        let (question, zero) = (Question::Prove, Formula::constant(false));
        let grounds = prepared.theory.grounds(question, &zero, &settings)?;
        let mut rest: Vec<usize> = (0..prepared.origins.len()).collect();
        rest.retain(|premise| grounds.premises.binary_search(premise).is_err());
        let settings = settings.for_verdict(WORK_FOR_A_REMARK);
        let frames = &prepared.frames;
        Ok(Why {
            clash: true,
            further_clash: (prepared.theory).refutes(frames, &rest, question, &zero, &settings)?,
            ..Why::stated(&grounds, question, &zero, prepared, &options.logic)
        })
    }

    fn stated(
        grounds: &Grounds,
        question: Question,
        goal: &paragodel_logic::Formula,
        prepared: &Prepared,
        logic: &Logic,
    ) -> Why {
        let part = prepared.part(grounds.frames.clone(), &grounds.premises);
        let is_unneeded = |given: &&Condition| grounds.frames.iter().all(|own| own != *given);
        let origin = |&premise: &usize| prepared.origins[premise].clone();
        Why {
            minimal: grounds.minimal,
            frames: grounds.frames.iter().map(word).collect(),
            origins: grounds.premises.iter().map(origin).collect(),
            unneeded: prepared
                .frames
                .iter()
                .filter(is_unneeded)
                .map(word)
                .collect(),
            instead: None,
            clash: false,
            further_clash: false,
            proof: proof_command(question, goal, logic, &part.flags()),
            global: part.global.into_iter().map(Formula::new).collect(),
            assume: part.local.into_iter().map(Formula::new).collect(),
        }
    }

    /// A sentence, and a line for each item below it. `formula` and `text` set the user's formulas
    /// and names in the format at hand.
    pub(crate) fn lines(
        &self,
        formula: impl Fn(&paragodel_logic::Formula) -> String,
        text: impl Fn(&str) -> String,
    ) -> Vec<String> {
        let mut lines = vec![self.sentence()];
        if !self.frames.is_empty() {
            let instead = self
                .instead
                .as_ref()
                .map(|one| format!(" (which give {one}, and that is enough)"));
            lines.push(text(&format!(
                "Frames: {}{}",
                self.frames.join(", "),
                instead.unwrap_or_default()
            )));
        }
        let global = self.global.iter().map(|premise| ("Global", premise));
        let local = self.assume.iter().map(|premise| ("Assumed", premise));
        for ((kind, premise), origin) in global.chain(local).zip(&self.origins) {
            let origin = match origin.to_string() {
                nowhere if nowhere.is_empty() => nowhere,
                origin => text(&format!("  ({origin})")),
            };
            lines.push(format!("{kind}: {}{origin}", formula(premise.inner())));
        }
        if !self.unneeded.is_empty() {
            lines.push(text(&format!("Not needed: {}", self.unneeded.join(", "))));
        }
        if self.further_clash {
            lines.push("Without these premises, the others still have no model".into());
        }
        lines
    }

    /// [`Why::lines`] for a terminal, each after `indent`, and then the command for the proof.
    pub(crate) fn text(&self, indent: &str) -> String {
        let mut lines = self.lines(ToString::to_string, paragodel_render::escape::terminal);
        lines.push(format!("Proof: {}", self.proof));
        format!("{indent}{}\n", lines.join(&format!("\n{indent}  ")))
    }

    fn sentence(&self) -> String {
        let premises = self.origins.len();
        let counts = [
            (premises, format!("premise{}", plural(premises as u64))),
            (
                self.frames.len(),
                format!(
                    "frame propert{}",
                    if self.frames.len() == 1 { "y" } else { "ies" }
                ),
            ),
        ];
        let counted = counts.iter().filter(|(count, _)| *count > 0);
        let items: Vec<String> = counted
            .map(|(count, noun)| format!("{count} {noun}"))
            .collect();
        if items.is_empty() {
            return "Why: it needs no premise and no frame property".into();
        }
        let subject = if self.clash { "the clash" } else { "it" };
        let doubt = if self.minimal {
            ""
        } else {
            ", or on fewer: a limit came before each was shown to be needed"
        };
        format!("Why: {subject} rests on {}{doubt}", items.join(" and "))
    }
}

/// A condition as `--frames` takes it, such as `ann:reflexive`.
fn word(condition: &Condition) -> String {
    match &condition.agent {
        Some(agent) => format!("{agent}:{}", condition.word()),
        None => condition.word(),
    }
}

/// One property that would do in place of several on one relation, as transitivity does for
/// `[]p -> [][]p` in place of reflexivity and the Euclidean property.
fn one_instead(
    grounds: &Grounds,
    question: Question,
    goal: &paragodel_logic::Formula,
    prepared: &Prepared,
    settings: &Settings,
) -> Result<Option<String>, Error> {
    let conditions: Vec<&Condition> = grounds.frames.iter().collect();
    let [first, _, ..] = conditions[..] else {
        return Ok(None);
    };
    let is_alike =
        |other: &&Condition| (&other.agent, other.relation) == (&first.agent, first.relation);
    if !conditions.iter().all(is_alike) {
        return Ok(None);
    }
    let given: Properties = conditions
        .iter()
        .map(|condition| condition.property)
        .collect();
    let settings = settings.for_verdict(WORK_FOR_A_REMARK);
    for property in implied_by(given)
        .iter()
        .filter(|&property| !given.has(property))
    {
        let one = Condition {
            property,
            ..first.clone()
        };
        let frames = Conditions::from_iter([one.clone()]);
        if (prepared.theory).refutes(&frames, &grounds.premises, question, goal, &settings)? {
            return Ok(Some(word(&one)));
        }
    }
    Ok(None)
}

/// The command for a tableau, or for a certificate where the calculus does not ask the question.
fn proof_command(
    question: Question,
    goal: &paragodel_logic::Formula,
    logic: &Logic,
    flags: &str,
) -> String {
    let mut asked = goal.to_string();
    let command = match question {
        Question::Sat if logic.is_classical() => {
            let mut builder = Builder::default();
            let goal = builder.import(goal);
            let denial = builder.unary(Unary::Not, goal);
            asked = builder.finish(denial).to_string();
            "tableau".into()
        }
        Question::Prove if paragodel_tableau::covers(logic).is_ok() => "tableau".into(),
        _ => format!("{question} --certificate proof.cert"),
    };
    format!("paragodel {command} {logic}{flags} {}", shell_word(&asked))
}
