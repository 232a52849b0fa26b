//! Formulas whose verdicts are hard to guess, or known by construction.

use paragodel_formats::random::{self, Rng, Vocabulary, pick};
use paragodel_logic::formula::{Binary, Builder, Node, NodeId, Unary};
use paragodel_logic::{Assumptions, Formula, Logic, Question, System};

use crate::Case;

/// A conjunction of strict and weak comparisons among a few small formulas and the constants.
fn comparisons(rng: &mut Rng, logic: &Logic, words: &Vocabulary, most: u32) -> Formula {
    let mut b = Builder::default();
    let mut pool = vec![b.constant(false), b.constant(true)];
    for at in 0..6 {
        let size = rng.u32(1..6);
        let body = words.node(rng, &mut b, size, logic);
        pool.push(if at < 2 {
            body
        } else {
            let modality = words.modality(rng, &mut b);
            b.unary(modality, body)
        });
    }
    let mut all = b.constant(true);
    for _ in 0..rng.u32(most / 4..=most).max(1) {
        let implication = b.binary(Binary::Imp, pick(rng, &pool), pick(rng, &pool));
        let weak = b.unary(Unary::Delta, implication);
        let comparison = if rng.bool() {
            weak
        } else {
            b.unary(Unary::Not, weak)
        };
        all = b.binary(Binary::And, all, comparison);
    }
    b.finish(all)
}

/// A formula in which most subformulas occur many times, so that rewritten ones often coincide.
fn shared(rng: &mut Rng) -> Formula {
    let mut b = Builder::default();
    let mut pool = vec![b.variable("p"), b.variable("q")];
    let (lattice, modality) = pick(rng, &[(Binary::And, Unary::BOX), (Binary::Or, Unary::DIA)]);
    for _ in 0..rng.u32(6..16) {
        let x = pick(rng, &pool[pool.len().saturating_sub(4)..]);
        let y = pick(rng, &pool);
        pool.push(match rng.u8(..8) {
            0..=2 => b.unary(modality, x),
            3..=5 => b.binary(lattice, x, y),
            _ => b.binary(
                pick(rng, &[Binary::Imp, Binary::Coimp, Binary::And, Binary::Or]),
                y,
                x,
            ),
        });
    }
    let all = pool[2..]
        .iter()
        .filter(|_| rng.bool())
        .fold(pool[pool.len() - 1], |all, &x| b.binary(lattice, all, x));
    let one = pick(rng, &pool);
    let root = if lattice == Binary::And {
        b.binary(Binary::Imp, all, one)
    } else {
        b.binary(Binary::Imp, one, all)
    };
    b.finish(root)
}

/// `formula` joined by `op` to a copy that is rewritten here and there. The rewrites keep every
/// value if `sound`, and otherwise only in some logics.
pub fn against_rewritten(rng: &mut Rng, formula: &Formula, op: Binary, sound: bool) -> Formula {
    let mut b = Builder::default();
    let original = b.import(formula);
    let mut copies: Vec<NodeId> = Vec::new();
    for (at, node) in b.nodes().to_vec().into_iter().enumerate() {
        let copy = match node {
            Node::Unary(op, a) => b.unary(op, copies[a.index()]),
            Node::Binary(op, x, y) => b.binary(op, copies[x.index()], copies[y.index()]),
            _ => NodeId(at as u32),
        };
        let rewritten = match rng.u8(..6) {
            0 | 1 => keep_value(&mut b, copy),
            2 if !sound => shift_value(rng, &mut b, copy),
            _ => None,
        };
        copies.push(rewritten.unwrap_or(copy));
    }
    let root = b.binary(op, original, copies[original.index()]);
    b.finish(root)
}

fn keep_value(b: &mut Builder, id: NodeId) -> Option<NodeId> {
    use Binary::{And, Coimp, Imp, Or};
    Some(match b.nodes()[id.index()] {
        Node::Unary(modality, body) => match (modality, b.nodes()[body.index()]) {
            (Unary::Box(_), Node::Binary(op @ And, x, y))
            | (Unary::Dia(_), Node::Binary(op @ Or, x, y)) => {
                let x = b.unary(modality, x);
                let y = b.unary(modality, y);
                b.binary(op, y, x)
            }
            _ => return None,
        },
        Node::Binary(And, x, y) => {
            let detached = b.binary(Imp, x, y);
            b.binary(And, detached, x)
        }
        Node::Binary(Or, x, y) => {
            let excess = b.binary(Coimp, x, y);
            b.binary(Or, y, excess)
        }
        Node::Binary(Imp, x, y) => {
            let both = b.binary(And, y, x);
            b.binary(Imp, x, both)
        }
        _ => return None,
    })
}

/// Swaps a modality with the connective under it.
fn shift_value(rng: &mut Rng, b: &mut Builder, id: NodeId) -> Option<NodeId> {
    let Node::Unary(Unary::Box(agent) | Unary::Dia(agent), body) = b.nodes()[id.index()] else {
        return None;
    };
    let mut modal =
        |b: &mut Builder, a| b.unary(pick(rng, &[Unary::Box(agent), Unary::Dia(agent)]), a);
    match b.nodes()[body.index()] {
        Node::Unary(op, a) => {
            let a = modal(b, a);
            Some(b.unary(op, a))
        }
        Node::Binary(op, x, y) => {
            let x = modal(b, x);
            let y = modal(b, y);
            Some(b.binary(op, x, y))
        }
        _ => None,
    }
}

/// A question in any logic. About half have a model or countermodel.
pub fn problem(rng: &mut Rng) -> (Formula, Question, Logic) {
    let logic = random::logic(rng);
    let size = rng.u32(3..30);
    let words = Vocabulary::default();
    let formula = words.formula(rng, size, &logic);
    match rng.u8(..10) {
        8.. => (shared(rng), Question::Prove, logic),
        0 => (formula, pick(rng, &[Question::Prove, Question::Sat]), logic),
        1..=4 => (comparisons(rng, &logic, &words, 8), Question::Sat, logic),
        _ => (
            against_rewritten(rng, &formula, Binary::Imp, false),
            Question::Prove,
            logic,
        ),
    }
}

/// A formula that has a modality at its root, or just below it.
fn modal(rng: &mut Rng, b: &mut Builder, logic: &Logic, words: &Vocabulary) -> NodeId {
    let size = rng.u32(1..5);
    let mut node = words.node(rng, b, size, logic);
    for _ in 0..pick(rng, &[1, 1, 2, 3]) {
        let modality = words.modality(rng, b);
        node = b.unary(modality, node);
    }
    node
}

/// Clauses over modal formulas. As a global premise they force cycles, on which sketches then fail.
fn clauses(rng: &mut Rng, logic: &Logic, words: &Vocabulary, most: u32) -> Formula {
    let mut b = Builder::default();
    let mut all = b.constant(true);
    for _ in 0..rng.u32(1..=most) {
        let size = rng.u32(1..4);
        let cause = if rng.bool() {
            words.node(rng, &mut b, size, logic)
        } else {
            modal(rng, &mut b, logic, words)
        };
        let effect = modal(rng, &mut b, logic, words);
        let clause = b.binary(
            pick(rng, &[Binary::Imp, Binary::Imp, Binary::Or]),
            cause,
            effect,
        );
        all = b.binary(Binary::And, all, clause);
    }
    b.finish(all)
}

fn frames(rng: &mut Rng, logic: &Logic, words: &Vocabulary) -> String {
    let systems = [
        "kd", "kt", "kb", "k4", "k5", "kdb", "kd4", "kd5", "k45", "kb4", "ktb", "kd45", "s4", "s5",
    ];
    let agent = if rng.bool() {
        String::new()
    } else {
        format!("{}:", pick(rng, &words.agents))
    };
    let sign = if logic.system == System::Kbig {
        ""
    } else {
        pick(rng, &["", "", "", "+", "-"])
    };
    format!("{agent}{}{sign}", pick(rng, &systems))
}

/// A question with agents, constants, frame conditions and premises, in any logic. A quarter are
/// crisp and about both supports, where duality applies or only just fails to.
pub fn assuming(rng: &mut Rng) -> Case {
    let mut logic = random::logic(rng);
    if rng.u8(..4) == 0 {
        logic = Logic::default();
        logic.crisp = paragodel_logic::Crisp::Both;
    }
    let words = Vocabulary::random(rng, &logic);
    // Classical questions can be larger for the same time.
    let scale = if logic.is_classical() { 3 } else { 1 };
    let mut assumptions = Assumptions::default();
    for _ in 0..pick(rng, &[0, 1, 1, 1, 2]) {
        let list: paragodel_logic::conditions::Conditions =
            frames(rng, &logic, &words).parse().unwrap();
        assumptions.frames.extend(list.iter().cloned());
    }
    for is_global in [true, true, false] {
        let size = rng.u32(1..7);
        let premise = match rng.u8(..10) {
            0 => words.formula(rng, size, &logic),
            1 => comparisons(rng, &logic, &words, 1),
            2 => clauses(rng, &logic, &words, 2 * scale),
            _ => continue,
        };
        if is_global {
            assumptions.global.push(premise)
        } else {
            assumptions.local.push(premise)
        }
    }
    let size = rng.u32(3..16 * scale);
    let formula = words.formula(rng, size, &logic);
    let (formula, question) = match rng.u8(..8) {
        0 => (formula, pick(rng, &[Question::Prove, Question::Sat])),
        1..=3 => (comparisons(rng, &logic, &words, 5 * scale), Question::Sat),
        4 => (
            clauses(rng, &logic, &words, 3 * scale),
            pick(rng, &[Question::Prove, Question::Sat]),
        ),
        _ => (
            against_rewritten(rng, &formula, Binary::Imp, false),
            Question::Prove,
        ),
    };
    Case {
        question,
        logic,
        assumptions,
        formula,
    }
}
