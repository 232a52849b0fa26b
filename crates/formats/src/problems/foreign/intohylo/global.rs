//! The global modality, as far as it says that a formula holds at every world.

use paragodel_logic::formula::{AgentId, Binary, Builder, Node, NodeId, Unary};

/// The conjuncts of a formula, by where they are to hold.
#[derive(Default)]
pub(super) struct Conjuncts {
    pub local: Vec<NodeId>,
    /// Each `φ` of a conjunct `A φ`.
    pub global: Vec<NodeId>,
}

/// Splits the formula at `root`, in which `A` and `E` are the modalities of the agent `all`. It
/// gives `None` if one of them stands anywhere but at the head of a conjunct, as `A`.
pub(super) fn split(builder: &Builder, root: NodeId, all: AgentId) -> Option<Conjuncts> {
    let nodes = builder.nodes();
    let mut has_global: Vec<bool> = Vec::with_capacity(nodes.len());
    for node in nodes {
        let is_global = matches!(node, Node::Unary(op, _) if op.agent() == Some(all));
        has_global.push(is_global || node.operands().any(|operand| has_global[operand.index()]));
    }
    let mut conjuncts = Conjuncts::default();
    let mut waiting = vec![(root, false)];
    while let Some((id, everywhere)) = waiting.pop() {
        let node = nodes[id.index()];
        if !has_global[id.index()] && everywhere {
            conjuncts.global.push(id);
        } else if !has_global[id.index()] {
            conjuncts.local.push(id);
        } else if let Node::Binary(Binary::And, left, right) = node {
            waiting.extend([(right, everywhere), (left, everywhere)]);
        } else if let Node::Unary(Unary::Box(agent), body) = node
            && agent == all
        {
            waiting.push((body, true));
        } else {
            return None;
        }
    }
    Some(conjuncts)
}
