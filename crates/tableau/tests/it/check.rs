//! The checker: for each rule, steps that it accepts and steps that it rejects.

use paragodel_logic::conditions::Property;
use paragodel_logic::formula::NodeId;
use paragodel_logic::model::WorldId;
use paragodel_logic::{Relation, Support};
use paragodel_tableau::check::{Fault, check};
use paragodel_tableau::rules::{Rule, Signs};
use paragodel_tableau::show::{Notation, Words, symbol};
use paragodel_tableau::{
    Access, Constraint, End, Line, Link, Segment, Sign, Structure, Tableau, Tree,
};

use crate::rules::TABLE;
use crate::{blank, tableau};

/// Reads lines and rules by finding the one that is written so.
struct Reader<'a>(Words<'a>);

impl Reader<'_> {
    fn nodes(&self) -> impl Iterator<Item = (NodeId, Support)> {
        let ids = (0..self.0.tableau.formula.nodes().len() as u32).map(NodeId);
        ids.flat_map(|id| Support::BOTH.map(|support| (id, support)))
    }

    fn accesses(&self) -> impl Iterator<Item = Access> {
        let agents = self.0.tableau.formula.agents();
        agents.flat_map(|(agent, _)| Relation::BOTH.map(|relation| Access { agent, relation }))
    }

    fn structure(&self, text: &str) -> Structure {
        let mut all = vec![Structure::Zero, Structure::One];
        for w in (0..4).map(WorldId) {
            all.extend(
                self.nodes()
                    .map(|(id, support)| Structure::Formula(w, support, id)),
            );
            for u in (0..4).map(WorldId) {
                all.extend(self.accesses().map(|access| Structure::Edge(access, w, u)));
            }
        }
        all.into_iter()
            .find(|&one| self.0.structure(one) == text)
            .expect(text)
    }

    fn constraint(&self, text: &str) -> Constraint {
        let read = |sign| {
            let (left, right) = text.split_once(symbol(sign))?;
            Some(
                self.structure(left.trim())
                    .is(sign, self.structure(right.trim())),
            )
        };
        Sign::ALL.into_iter().find_map(read).expect(text)
    }

    /// The rule with this name. A frame rule is about the relation of the `line` that it writes,
    /// and a connective's is if possible about a side of the `cited` line.
    fn rule(&self, name: &str, line: Constraint, cited: Option<Constraint>) -> Rule {
        let calculus = self.0.tableau.calculus();
        let sides = cited.into_iter().flat_map(|cited| [cited, cited.flipped()]);
        let sides = sides.filter(|side| calculus.is_compound(side.left));
        let mut all: Vec<Rule> = sides.map(|side| calculus.rule(side)).collect();
        all.extend([Rule::Crisp, Rule::Start]);
        all.extend((0..self.0.tableau.premises.len()).map(Rule::Premise));
        if let Structure::Edge(access, ..) = line.left {
            all.extend(Property::ALL.map(|property| Rule::Frame(property, access)));
        }
        for signs in Sign::ALL
            .map(Signs::Only)
            .into_iter()
            .chain([Signs::Below, Signs::Above])
        {
            all.extend(
                self.nodes()
                    .map(|(id, support)| Rule::Connective(id, support, signs)),
            );
        }
        all.into_iter()
            .find(|&one| self.0.rule(one) == name)
            .expect(name)
    }
}

/// Checks a tree that has a root and then these steps, each as `lines | lines by rule (1, 2)`. Only
/// the last may split. Every branch is left open.
fn check_steps(tableau: &Tableau, root: &str, steps: &[&str]) -> Result<(), Fault> {
    let notation = Notation::Paper;
    let reader = Reader(Words { tableau, notation });
    let start = format!("{root} by start");
    let segment = |parent, lines| Segment {
        parent,
        lines,
        end: End::Open,
    };
    let mut segments = vec![segment(None, Vec::new())];
    let mut numbers = 1..;
    for step in [start.as_str()].iter().chain(steps) {
        let (branches, reason) = step.split_once(" by ").unwrap();
        let (name, cited) = reason.split_once(" (").unwrap_or((reason, ""));
        let premises: Vec<usize> = cited
            .split([',', ')'])
            .flat_map(|n| n.trim().parse())
            .collect();
        let cited = premises
            .first()
            .and_then(|at| segments[0].lines.get(at - 1));
        let cited = cited.map(|line: &Line| line.constraint);
        for lines in branches.split(" | ") {
            let line = |(text, number)| {
                let constraint = reader.constraint(text);
                let rule = reader.rule(name, constraint, cited);
                Line {
                    number,
                    constraint,
                    rule,
                    premises: premises.clone(),
                }
            };
            let lines: Vec<Line> = lines.split(", ").zip(&mut numbers).map(line).collect();
            if branches.contains(" | ") {
                segments.push(segment(Some(0), lines));
                segments[0].end = End::Split((1..segments.len()).collect());
            } else {
                segments[0].lines.extend(lines);
            }
        }
    }
    let tree = Tree {
        support: Support::Truth,
        segments,
    };
    check(tableau.calculus(), reader.constraint(root), &tree)
}

#[test]
fn each_connective_has_steps_to_accept_and_to_reject() {
    for &(flags, text, support, signs, name, conclusions) in TABLE {
        let tableau = blank(
            &format!("({text}) & x"),
            &format!("{flags} --frames serial"),
        );
        let words = Words {
            tableau: &tableau,
            notation: Notation::Paper,
        };
        let left = tableau
            .formula
            .node(tableau.goal)
            .operands()
            .next()
            .unwrap();
        let left = Structure::Formula(WorldId(0), Support::BOTH[usize::from(support) - 1], left);
        for sign in signs.chars() {
            let bound = match (flags, sign) {
                ("k", '≥') => "1",
                ("k", _) => "0",
                _ => "w0:1:x",
            };
            let root = format!("{} {sign} {bound}", words.structure(left));
            let at_root = |word: &str| match word.starts_with(['1', '2']) && word.contains(':') {
                true => format!("w0:{word}"),
                false => word.replace('X', bound).replace('⋈', &sign.to_string()),
            };
            let good = conclusions
                .split(' ')
                .map(at_root)
                .collect::<Vec<_>>()
                .join(" ");
            // A rule for every successor needs one, which seriality gives.
            let is_universal = ["□₁≳", "◇₂≳", "◇₁≲", "□₂≲"].contains(&name);
            let accepts = |lines: &str, cited: &str| {
                let edge = format!(
                    "w0R{}w1 ≥ 1 by serial",
                    if support == 1 { "⁺" } else { "⁻" }
                );
                let step = format!("{lines} by {name} ({cited})");
                let steps = [edge.as_str(), &step];
                check_steps(&tableau, &root, &steps[usize::from(!is_universal)..]).is_ok()
            };
            let cited = if is_universal { "1, 2" } else { "1" };
            assert!(accepts(&good, cited), "{root}: {good}");

            let mut bad = Vec::new();
            for (at, old) in good.match_indices(['<', '≤', '≥', '>']) {
                let others = ["<", "≤", "≥", ">"].into_iter().filter(|&new| new != old);
                bad.extend(others.map(|new| [&good[..at], new, &good[at + old.len()..]].concat()));
            }
            if let Some((first, rest)) = good.split_once(" | ") {
                bad.extend([first.into(), rest.into(), format!("{good} | {first}")]);
            }
            if good.contains("w1") {
                bad.extend(["w0", "w2"].map(|world| good.replace("w1", world)));
            }
            for lines in bad {
                assert!(!accepts(&lines, cited), "{root}: {lines}");
            }
            assert!(!accepts(&good, "") && !accepts(&good, "9"), "{root}");
            assert!(!is_universal || !accepts(&good, "1"), "{root}");
        }
    }
}

/// Lines 2 to 7 of the trees below: an edge from w0 to w1, one from w1 to w2, and one from w0 to w3.
const EDGES: [&str; 6] = [
    "w0:1:◇◇p > w0:1:x, w0:1:◇q > w0:1:x by ∧₁≳ (1)",
    "w0R⁺w1 > w0:1:x by ◇₁≳ (2)",
    "w1:1:◇p > w0:1:x by ◇₁≳ (2)",
    "w1R⁺w2 > w0:1:x by ◇₁≳ (5)",
    "w0R⁺w3 > w0:1:x by ◇₁≳ (3)",
    "w2:1:p > w0:1:x by ◇₁≳ (5)",
];

/// The flags, whether the checker is to accept, and steps to follow [`EDGES`], joined by `; `.
#[rustfmt::skip]
const STEPS: &[(&str, bool, &str)] = &[
    ("--frames reflexive", true, "w2R⁺w2 ≥ 1 by reflexive"),
    ("--frames reflexive", false, "w1R⁺w2 ≥ 1 by reflexive"),
    ("--frames reflexive", false, "w2R⁺w2 > 1 by reflexive"),
    ("--frames reflexive-", true, "w2R⁻w2 ≥ 1 by reflexive"),
    ("--frames reflexive-", false, "w2R⁺w2 ≥ 1 by reflexive"),
    ("--frames a:reflexive", true, "w2R⁺[a]w2 ≥ 1 by reflexive"),
    ("--frames a:reflexive", false, "w2R⁺w2 ≥ 1 by reflexive"),
    ("--frames serial", false, "w2R⁺w2 ≥ 1 by serial"),
    ("--frames serial", false, "w2R⁺w3 ≥ 1 by serial"),
    ("--frames kb", true, "w0R⁺w1 ≤ w1R⁺w0 by symmetric (4)"),
    ("--frames kb", true, "w1R⁺w0 > w0:1:x by symmetric (4)"),
    ("--frames kb", false, "w1R⁺w0 ≥ 1 by symmetric (4)"),
    ("--frames kb", false, "w0R⁺w1 < w1R⁺w0 by symmetric (4)"),
    ("--frames kb", false, "w0R⁺w1 ≤ w1R⁻w0 by symmetric (4)"),
    ("--frames kt4", false, "w0R⁺w1 ≤ w1R⁺w0 by symmetric (4)"),
    ("--frames k4", true, "w0R⁺w1 ≤ w0R⁺w2 | w1R⁺w2 ≤ w0R⁺w2 by transitive (4, 6)"),
    ("--frames k4", true, "w0R⁺w2 > w0:1:x by transitive (4, 6)"),
    ("--frames s5", true, "w0R⁺w2 > w0:1:x by transitive (4, 6)"),
    ("--frames k5", false, "w0R⁺w2 > w0:1:x by transitive (4, 6)"),
    ("--frames k4", false, "w0R⁺w1 ≤ w0R⁺w2 by transitive (4, 6)"),
    ("--frames k4", false, "w0R⁺w2 ≥ 1 by transitive (4, 6)"),
    ("--frames k4", false, "w2R⁺w0 > w0:1:x by transitive (4, 6)"),
    ("--frames k4", false, "w0R⁺w2 > w0:1:x by transitive (7, 6)"),
    ("--frames k4", false, "w0R⁺w2 > w0:1:x by transitive (4)"),
    ("--frames k5", true, "w0R⁺w1 ≤ w1R⁺w3 | w0R⁺w3 ≤ w1R⁺w3 by euclidean (4, 7)"),
    ("--frames k5", true, "w3R⁺w1 > w0:1:x by euclidean (7, 4)"),
    ("--frames k5", true, "w0R⁺w1 ≤ w1R⁺w1 by euclidean (4)"),
    ("--frames k5", false, "w0R⁺w1 ≤ w1R⁺w3 by euclidean (4, 7)"),
    ("--frames k5", false, "w1R⁺w2 > w0:1:x by euclidean (4, 6)"),
    ("--frames k4", false, "w3R⁺w1 > w0:1:x by euclidean (7, 4)"),
    // An edge of weight 1 shares any bound, but gives no strict one of its own.
    ("--frames s5", true, "w0R⁺w0 ≥ 1 by reflexive; w1R⁺w0 > w0:1:x by euclidean (4, 9)"),
    ("--frames s5", false, "w0R⁺w0 ≥ 1 by reflexive; w1R⁺w0 ≥ 1 by euclidean (4, 9)"),
    ("--frames s5", false, "w0R⁺w0 ≥ 1 by reflexive; w0R⁺w0 > 1 by euclidean (9)"),
    ("--frames kb4", false, "w0R⁺w1 ≤ w1R⁺w0 by symmetric (4); w1R⁺w0 ≤ w1R⁺w0 by symmetric (9)"),
    ("crisp", true, "w0R⁺w1 ≥ 1 by crisp (4)"),
    ("crisp", false, "w0R⁺w1 ≤ 0 by crisp (4)"),
    ("crisp", false, "w2:1:p ≥ 1 by crisp (8)"),
    ("", false, "w0R⁺w1 ≥ 1 by crisp (4)"),
    ("--global q", true, "w2:1:q ≥ 1, w2:2:q ≤ 0 by global premise 1"),
    ("--global q", false, "w2:1:p ≥ 1 by global premise 1"),
    ("--global q", false, "w2:2:q ≥ 1 by global premise 1"),
    ("truth --global q", false, "w2:2:q ≤ 0 by global premise 1"),
    ("--assume q", true, "w0:1:q ≥ 1 by assumption 1"),
    ("--assume q", false, "w1:1:q ≥ 1 by assumption 1"),
    // A formula keeps its witness, and another formula's is not its own.
    ("", true, "w3:1:q > w0:1:x by ◇₁≳ (3)"),
    ("", false, "w1:1:q > w0:1:x by ◇₁≳ (3)"),
    ("", false, "w0:1:(◇◇p ∧ ◇q) > w0:1:x by start"),
];

#[test]
fn frame_rules_and_premises_have_steps_to_accept_and_to_reject() {
    for &(flags, is_right, steps) in STEPS {
        let tableau = blank("<><>p & <>q | [a]x", flags);
        let root = "w0:1:(◇◇p ∧ ◇q) > w0:1:x";
        assert_eq!(check_steps(&tableau, root, &EDGES), Ok(()));
        let all: Vec<&str> = EDGES.into_iter().chain(steps.split("; ")).collect();
        assert_eq!(
            check_steps(&tableau, root, &all).is_ok(),
            is_right,
            "{flags}: {steps}"
        );
    }
}

#[test]
fn a_crisp_successor_needs_an_edge_of_weight_one() {
    let tableau = blank("[]p -> []q", "crisp");
    let accepts = |steps: &[&str]| check_steps(&tableau, "w0:1:□p > w0:1:□q", steps).is_ok();
    let [edge, full] = ["w0R⁺w1 > w1:1:q by □₁< (1)", "w0R⁺w1 ≥ 1 by crisp (2)"];
    assert!(accepts(&[edge, full, "w1:1:p > w0:1:□q by □₁≳ (1, 3)"]));
    assert!(!accepts(&[edge, full, "w1:1:p > w0:1:□q by □₁≳ (1, 2)"]));
}

#[test]
fn a_branch_closes_only_by_a_strict_cycle_of_its_own_lines() {
    let tableau = tableau("p | q -> q | p", "k");
    let root = tableau.root(Support::Truth);
    let with_last = |change: &dyn Fn(&mut Vec<Link>)| {
        let mut tree = tableau.trees[0].clone();
        let End::Closed(cycle) = &mut tree.segments.last_mut().unwrap().end else {
            panic!("the tree is closed")
        };
        change(cycle);
        check(tableau.calculus(), root, &tree)
    };
    assert_eq!(with_last(&|_| {}), Ok(()));
    let End::Closed(sibling) = &tableau.trees[0].segments[1].end else {
        panic!("the tree is closed")
    };
    type Change<'a> = &'a dyn Fn(&mut Vec<Link>);
    let changes: [Change; 5] = [
        &|cycle| _ = cycle.pop(),
        &|cycle| cycle.clear(),
        &|cycle| cycle.iter_mut().for_each(|link| link.line = None),
        &|cycle| {
            cycle
                .iter_mut()
                .for_each(|link| link.constraint.sign = Sign::Le)
        },
        &|cycle| cycle.clone_from(sibling),
    ];
    for change in changes {
        assert!(matches!(with_last(change), Err(Fault::Closure(_))));
    }
    let mut skipped = tableau.trees[0].clone();
    skipped.segments[1].end = End::Skipped;
    assert!(check(tableau.calculus(), root, &skipped).is_err());
    assert_eq!(
        check(tableau.calculus(), root.negated(), &tableau.trees[0]),
        Err(Fault::Step(1))
    );
}
