//! Warnings that take the whole question into view: its formula, premises and frame conditions.

use std::collections::{BTreeSet, HashMap};

use paragodel_engine::Theory;
use paragodel_formats::read::{Warning, dropped, twin_agents, twin_variables};
use paragodel_logic::formula::Node;
use paragodel_logic::read::{excerpt, harmless, shortened};

use crate::{Formula, Question};

/// The most warnings about the premises alone. More would bury the answer.
const MOST: usize = 16;
/// In a theory with more variables, a goal's few new ones are compared only with those that are
/// spelt much like them. Otherwise each of many goals would cost a pass over all.
const FEW_VARIABLES: usize = 500;
const FEW_FRESH: usize = 8;
const MORE: &str = "more premises look like slips, and are not listed";
const NO_SCHEMA: &str = "no premise shares a variable with the formula; a premise speaks of its \
    own variables, and is no schema: write out each instance, or ask for an axiom with `--frames`";

/// What looks like a slip in the premises that a user gave, whatever the goal.
#[derive(Clone, Debug, Default)]
pub(crate) struct PremiseDoubts {
    warnings: Vec<String>,
    /// Whether there is any such premise. Those in another tool's file are not doubted.
    any: bool,
    /// For each word in the name of a premise, the first premise that has it.
    named: HashMap<String, Named>,
    /// The agents of all the premises.
    pub agents: BTreeSet<Box<str>>,
}

/// A premise that has a name, as `name: body`.
#[derive(Clone, Debug)]
struct Named {
    name: String,
    body: String,
    /// Whether the word may have been meant as a condition, as `rain` in `rain: wet`.
    may_be_condition: bool,
}

impl PremiseDoubts {
    /// Takes note of one premise.
    pub fn note(&mut self, premise: &Formula) {
        self.any = true;
        let body = || shortened(premise.text()).to_string();
        for slip in premise.warnings() {
            self.warn(format!("in the premise `{}`: {slip}", body()));
        }
        let name = premise.source().origin.name.as_deref();
        if let Some(doubt) = only_a_constant(premise, name) {
            return self.warn(doubt);
        }
        let Some(name) = name else { return };
        let body = body();
        if let Some(meant) = dropped::likely_meaning(name, &body) {
            return self.warn(name_is_dropped(name, "", &meant));
        }
        let words = dropped::words(name);
        let is_alone = words.len() == 1 && !name.contains(' ');
        for word in words.into_iter().filter(|word| is_alone || word.len() > 1) {
            // In `rain rule: rain -> wet`, the name only says what the rule is about.
            let may_be_condition = is_alone || premise.variables().all(|own| own != word);
            self.named.entry(word).or_insert_with(|| Named {
                name: name.into(),
                body: body.clone(),
                may_be_condition,
            });
        }
    }

    /// Adds what only all the premises together show.
    pub fn completed(mut self, theory: &Theory) -> PremiseDoubts {
        let premises = theory.assumptions().premises();
        let agents = premises.flat_map(|premise| premise.agents());
        self.agents = agents.map(|(_, name)| name.into()).collect();
        if self.any {
            let agents: Vec<Box<str>> = self.agents.iter().cloned().collect();
            let twins = twin_variables(theory.variables());
            let mut warnings = self.unsaid(twins.into_iter().chain(twin_agents(&agents)));
            warnings.extend(self.names_among(theory.variables(), &agents));
            warnings.into_iter().for_each(|warning| self.warn(warning));
        }
        self
    }

    fn warn(&mut self, warning: String) {
        match self.warnings.len() {
            ..MOST => self.warnings.push(harmless(&warning)),
            MOST => self.warnings.push(MORE.into()),
            _ => {}
        }
    }

    /// Those of these warnings that no premise has already.
    fn unsaid(&self, warnings: impl IntoIterator<Item = Warning>) -> Vec<String> {
        let is_said = |text: &String| self.warnings.iter().any(|said| said.ends_with(text));
        let texts = warnings.into_iter().map(|warning| warning.to_string());
        texts.filter(|text| !is_said(text)).collect()
    }

    /// A warning for each premise that is named after one of these variables or agents.
    fn names_among(&self, variables: &[Box<str>], agents: &[Box<str>]) -> Vec<String> {
        let conditions = variables.iter().filter_map(|variable| {
            let named = self
                .named
                .get(&**variable)
                .filter(|named| named.may_be_condition)?;
            let meant = dropped::implication(variable, &named.body);
            Some(name_is_dropped(&named.name, ", not as a variable", &meant))
        });
        let believers = agents.iter().filter_map(|agent| {
            let capitalised = || self.named.get(&capitalised(agent)?);
            let named = self.named.get(&**agent).or_else(capitalised)?;
            let meant = format!("[{}]{}", shortened(agent), dropped::operand(&named.body));
            Some(name_is_dropped(&named.name, ", not as an agent", &meant))
        });
        believers.chain(conditions).take(MOST + 1).collect()
    }
}

/// Whether two names differ only in case and underscores, or may have look-alike letters.
fn may_be_twins(one: &str, other: &str) -> bool {
    fn folded(name: &str) -> impl Iterator<Item = u8> {
        name.bytes()
            .filter(|&byte| byte != b'_')
            .map(|byte| byte.to_ascii_lowercase())
    }
    folded(one).eq(folded(other)) || !one.is_ascii() || !other.is_ascii()
}

/// `Ann` for `ann`. One letter is left alone, as `B` rather names an axiom than the agent `b`.
fn capitalised(word: &str) -> Option<String> {
    let mut rest = word.chars();
    let first = rest
        .next()
        .filter(|_| rest.as_str().contains(char::is_alphabetic))?;
    Some(first.to_uppercase().chain(rest).collect())
}

fn name_is_dropped(name: &str, contrast: &str, meant: &str) -> String {
    let name = shortened(name);
    harmless(&format!(
        "`{name}:` is read as the name of a premise{contrast}; did you mean `{meant}`?"
    ))
}

/// The warning about a premise that is only a constant, as `frost: 0.6` is.
fn only_a_constant(premise: &Formula, name: Option<&str>) -> Option<String> {
    let &[node @ (Node::Zero | Node::One | Node::Const(_))] = premise.inner().nodes() else {
        return None;
    };
    let constant = shortened(premise.text());
    let subject = dropped::operand(name.unwrap_or("p"));
    let advice = match node {
        Node::One => format!("`{subject}` alone says that it holds"),
        Node::Zero => format!("`~{subject}` says that it is false"),
        _ => format!(
            "`{constant} -> {subject}` gives it at least that degree, and \
             `{constant} <-> {subject}` just that"
        ),
    };
    Some(match name {
        Some(_) => format!(
            "the premise is only the constant `{constant}`, with `{subject}` as its name; {advice}"
        ),
        None => format!("a premise is only the constant `{constant}`; of a variable p, {advice}"),
    })
}

impl Formula {
    /// This formula, with the warnings about asking it under a theory that has these `doubts`.
    pub(crate) fn doubted_by(&self, doubts: &PremiseDoubts, theory: &Theory) -> Formula {
        let agents: Vec<Box<str>> = self.inner().agents().map(|(_, name)| name.into()).collect();
        let mut warnings = doubts.warnings.clone();
        if agents.iter().any(|agent| !doubts.agents.contains(agent)) {
            let fresh = agents
                .iter()
                .filter(|&agent| !doubts.agents.contains(agent));
            let all: Vec<Box<str>> = doubts.agents.iter().chain(fresh).cloned().collect();
            warnings.extend(doubts.unsaid(twin_agents(&all)));
        }
        if doubts.any {
            warnings.extend(doubts.names_among(self.inner().variables(), &agents));
            warnings.extend(self.doubts_about_variables(doubts, theory));
        }
        let singled_out = theory.assumptions().frames.iter();
        for agent in singled_out.filter_map(|condition| condition.agent.as_ref()) {
            if doubts.agents.contains(agent) || agents.contains(agent) {
                continue;
            }
            let agent = match &**agent {
                "" => "the unnamed agent".to_owned(),
                name => format!("the agent `{}`", excerpt(name)),
            };
            warnings.push(format!(
                "a frame condition is about {agent}, which no formula mentions"
            ));
        }
        let mut formula = self.clone();
        warnings
            .into_iter()
            .for_each(|warning| formula.warn(warning));
        formula
    }

    /// The warnings about this formula's variables beside those of the premises.
    fn doubts_about_variables(&self, doubts: &PremiseDoubts, theory: &Theory) -> Vec<String> {
        let own = self.inner().variables();
        let fresh: Vec<_> = own.iter().filter(|name| !theory.mentions(name)).collect();
        if fresh.is_empty() {
            return Vec::new();
        }
        let is_apart = fresh.len() == own.len() && !theory.variables().is_empty();
        let is_small = theory.variables().len() <= FEW_VARIABLES || fresh.len() > FEW_FRESH;
        let known = theory.variables().iter();
        let known =
            known.filter(|known| is_small || fresh.iter().any(|name| may_be_twins(known, name)));
        let all: Vec<Box<str>> = known.chain(fresh.iter().copied()).cloned().collect();
        let mut warnings = doubts.unsaid(twin_variables(&all));
        warnings.retain(|warning| !self.warnings().contains(warning));
        // A slip in a name is the likelier cause.
        if is_apart && warnings.is_empty() {
            warnings.push(NO_SCHEMA.into());
        }
        warnings
    }

    /// This formula, with a warning if it was read as a problem for the other question.
    pub(crate) fn with_other_question(mut self, question: Question) -> Formula {
        match (self.source().only, question) {
            (Some(Question::Prove), Question::Sat) => self.warn(format!(
                "an entailment is a question for `prove`; this asks whether `{}` is satisfiable",
                shortened(self.text())
            )),
            (Some(Question::Sat), Question::Prove) => self.warn(
                "its file asks whether this formula is satisfiable, and not whether it is valid"
                    .into(),
            ),
            _ => {}
        }
        self
    }
}
