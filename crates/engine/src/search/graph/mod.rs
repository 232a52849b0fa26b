//! The search for questions in which worlds can repeat: those with a global premise, or with a
//! transitive, symmetric or Euclidean relation.
//!
//! All worlds share one layer, and each sketch is a *node*. To *expand* a node is to link each of
//! its "some" demands to a node that has the literals asked for. That node need not be expanded yet, which
//! is how cycles arise. The search ends when every node that the root reaches has all its links.
//!
//! A node dies if one of those demands is refuted, or if a successor gives it a duty that it lacks.
//! Its *owner*, the one node that is noted as wanting it, is then *repaired*: it is expanded again,
//! for the lost links alone. Other nodes that linked to it are repaired later, if the root still
//! reaches them. A lemma never rests on a sketch, so nothing else is undone. This is global caching
//! (Goré and Nguyen, 2007), with lemmas in place of failed nodes.

mod duties;
mod store;

use paragodel_logic::Stop;
use paragodel_logic::conditions::Property;
use paragodel_logic::resolved::RelationId;
use rustc_hash::FxHashMap;

use duties::{Claims, Duties};
use store::{NONE, NodeId, Role, Store};

use super::Answer;
use super::demand::Demands;
use super::request::Request;
use super::stage::{Stages, Step};
use super::world::{World, WorldId, Worlds};
use crate::context::Context;
use crate::layer::{Query, Reply, Sketch};
use crate::sat::Lit;
use crate::settings::Optimisation;

/// A world and its successors are in the one stage.
const STEP: Step = Step { here: 0, below: 0 };

/// A repair reads all of a node's modal literals. So a successor's death puts a node back on the
/// agenda only once this much other work has passed for each of them. Otherwise it waits for the
/// next pass of [`Graph::run`].
const WORK_PER_REPAIRED: u64 = 4;

/// The node that asks for a successor, and the relation along which.
type Asker = Option<(NodeId, RelationId)>;

/// What came of looking for a node.
enum Found {
    Node(NodeId),
    Refuted,
    Paused,
}

/// What came of giving a node its successors.
enum Expansion {
    Linked,
    Failed,
    Paused,
}

pub struct Graph {
    /// It holds no worlds, only the limits on those that [`Graph::take_worlds`] copies out.
    world_limits: Worlds,
    store: Store,
    claims: Claims,
    /// The duties of each query, by its key. They only grow, so a query is sketched again for them
    /// only finitely often.
    duties: FxHashMap<u64, Duties>,
    /// The nodes to expand or repair. The last comes first.
    agenda: Vec<NodeId>,
    demands: Demands,
    request: Request,
    sketch: Sketch,
    offers: Vec<NodeId>,
}

impl Graph {
    pub fn new(world_limits: Worlds) -> Graph {
        Graph {
            world_limits,
            store: Store::default(),
            claims: Claims::default(),
            duties: FxHashMap::default(),
            agenda: Vec::new(),
            demands: Demands::default(),
            request: Request::default(),
            sketch: Sketch::default(),
            offers: Vec::new(),
        }
    }

    pub fn run(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        goal: &[Lit],
    ) -> Result<Answer, Stop> {
        self.sketch.wants_values = self.world_limits.are_kept();
        let query = Query {
            own: goal,
            ..Query::default()
        };
        loop {
            let root = match self.find(cx, stages, query, Role::Free, None)? {
                Found::Node(root) => root,
                Found::Refuted => return Ok(Answer::None),
                Found::Paused => return Ok(Answer::Paused),
            };
            self.agenda = self.reached(cx, root)?;
            self.agenda.retain(|&id| !self.store.is_complete(id));
            if self.agenda.is_empty() {
                // This is a node's id, until `take_worlds` numbers the worlds.
                return Ok(Answer::World(WorldId(root)));
            }
            if !self.work_off_agenda(cx, stages, root)? {
                return Ok(Answer::Paused);
            }
        }
    }

    /// The living nodes that `root` reaches, nearest first. The node that led to each becomes its
    /// owner.
    fn reached(&mut self, cx: &mut Context, root: NodeId) -> Result<Vec<NodeId>, Stop> {
        let mut is_reached = vec![false; self.store.nodes.len()];
        is_reached[root as usize] = true;
        self.store.get_mut(root).owner = NONE;
        let mut reached = vec![root];
        let mut next = 0;
        while let Some(&id) = reached.get(next) {
            next += 1;
            cx.spend(4 + self.store.get(id).links.len())?;
            for place in 0..self.store.get(id).links.len() {
                let link = self.store.get(id).links[place];
                if self.store.is_alive(link)
                    && !std::mem::replace(&mut is_reached[link as usize], true)
                {
                    self.store.get_mut(link).owner = id;
                    reached.push(link);
                }
            }
        }
        Ok(reached)
    }

    /// Expands nodes depth first, until none is left or the root dies. Returns false on a pause.
    fn work_off_agenda(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        root: NodeId,
    ) -> Result<bool, Stop> {
        while let Some(id) = self.agenda.pop().filter(|_| self.store.is_alive(root)) {
            let owner = self.store.get(id).owner;
            let is_wanted = id == root || self.store.is_alive(owner);
            if !is_wanted || !self.store.is_alive(id) || self.store.is_complete(id) {
                continue;
            }
            match self.expand(cx, stages, id)? {
                Expansion::Paused => return Ok(false),
                Expansion::Failed => {
                    self.store.kill(id);
                    // A repair that is not due waits until `run` next collects the unfinished
                    // nodes.
                    let is_due = id != root && cx.work >= self.store.get(owner).next_repair;
                    self.agenda.extend(is_due.then_some(owner));
                }
                Expansion::Linked => {
                    self.store.mark_expanded(id);
                    let node = self.store.get_mut(id);
                    node.next_repair = cx.work + WORK_PER_REPAIRED * node.modal.len() as u64;
                    // `expand` has left this node's demands there.
                    for some in self.demands.some.iter().rev() {
                        let link = self.store.get(id).links[some.place as usize];
                        if !self.store.get(link).is_expanded {
                            self.store.get_mut(link).owner = id;
                            self.agenda.push(link);
                        }
                    }
                }
            }
            if cx.work > stages.until {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Lists the demands of a node.
    fn list_demands(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        id: NodeId,
    ) -> Result<(), Stop> {
        let node = self.store.get(id);
        // A cluster's member has its successors along that relation already.
        let served_by_siblings = match node.role {
            Role::Member(relation) => Some(relation),
            Role::Free | Role::Entry(_) => None,
        };
        stages.list_demands(cx, STEP, &node.modal, served_by_siblings, &mut self.demands)?;
        self.request.reset();
        Ok(())
    }

    /// Finds a node for each demand of `id` that has no living one. If the sketch fails, lemmas or
    /// duties now rule it out.
    fn expand(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        id: NodeId,
    ) -> Result<Expansion, Stop> {
        self.list_demands(cx, stages, id)?;
        let demands = std::mem::take(&mut self.demands);
        let mut request = std::mem::take(&mut self.request);
        let mut owed = Duties::default();
        let mut expansion = Expansion::Linked;
        for (at, some) in demands.some.iter().enumerate() {
            if self
                .store
                .is_alive(self.store.get(id).links[some.place as usize])
            {
                continue;
            }
            request.prepare(cx, &mut stages.list[0], &demands, some)?;
            let role = successor_role(stages, self.store.get(id).role, some.relation);
            // A successor may also meet later demands, and so be used again. A world of a cluster
            // is offered only those along this relation.
            let optional = match role {
                Role::Free => demands.later_bounds(at),
                Role::Entry(_) | Role::Member(_) => demands.later_bounds_along(at),
            };
            let query = Query {
                optional,
                // Premises and laws may speak of successors.
                is_leaf: false,
                ..request.query()
            };
            match self.find(cx, stages, query, role, Some((id, some.relation)))? {
                // Any link that has failed is still missing, so the next expansion finds it again.
                Found::Paused => return Ok(Expansion::Paused),
                Found::Node(found) => {
                    self.claims.collect(
                        cx,
                        stages,
                        &self.store,
                        (id, some.relation, found),
                        &mut owed,
                    )?;
                    // Once anything is owed the node will die, and we go on only to collect more.
                    if owed.is_empty() {
                        self.store.get_mut(id).links[some.place as usize] = found;
                    }
                }
                Found::Refuted => {
                    request.learn(cx, stages, STEP, some)?;
                    expansion = Expansion::Failed;
                    if !cx.has(Optimisation::Lookahead) {
                        break;
                    }
                }
            }
        }
        if !owed.is_empty() {
            let duties = self.duties.entry(self.store.get(id).key).or_default();
            duties.extend(&owed);
            duties.tidy();
            expansion = Expansion::Failed;
        }
        self.demands = demands;
        self.request = request;
        Ok(expansion)
    }

    /// A living node that meets the query, which is sketched now if there is none.
    fn find(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        query: Query,
        role: Role,
        asker: Asker,
    ) -> Result<Found, Stop> {
        let key = store::key(query, role);
        cx.spend(8 + query.shared.len())?;
        let known = match self
            .store
            .made_for(&stages.list[0].cache.indexed, key, query, role)
        {
            None if cx.has(Optimisation::Cache) => {
                self.made_for_another(cx, stages, query, role, asker)?
            }
            known => known,
        };
        if let Some(known) = known {
            cx.stats.cache_hits += 1;
            return Ok(Found::Node(known));
        }
        let own;
        let query = match self.duties.get(&key) {
            None => query,
            Some(duties) => {
                own = [query.own, &duties.laws].concat();
                Query {
                    own: &own,
                    splits: &duties.splits,
                    ..query
                }
            }
        };
        stages.list[0].layer.begin(cx);
        Ok(
            match stages.sketch(cx, 0, query, &mut self.sketch, self.store.bytes())? {
                Reply::Sketched => Found::Node(self.store.add(
                    &stages.list[0].cache.indexed,
                    key,
                    role,
                    &self.sketch,
                )),
                Reply::Refuted => Found::Refuted,
                Reply::Paused => Found::Paused,
            },
        )
    }

    /// A node that was made for another query, meets this one too, and gives the asker no new duty.
    /// It may have literals that the query never asked for, and the asker is not to die for those.
    fn made_for_another(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        query: Query,
        role: Role,
        asker: Asker,
    ) -> Result<Option<NodeId>, Stop> {
        let blocks = self
            .store
            .offer(&stages.list[0].cache.indexed, query, role, &mut self.offers);
        cx.spend(4 * blocks)?;
        for &offer in &self.offers {
            let mut owed = Duties::default();
            if let Some((parent, relation)) = asker {
                self.claims.collect(
                    cx,
                    stages,
                    &self.store,
                    (parent, relation, offer),
                    &mut owed,
                )?;
            }
            if owed.is_empty() {
                return Ok(Some(offer));
            }
        }
        Ok(None)
    }

    /// The worlds that `root` reaches, with `root` first.
    pub fn take_worlds(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        root: WorldId,
    ) -> Result<(Worlds, WorldId), Stop> {
        let reached = self.reached(cx, root.0)?;
        let places: FxHashMap<NodeId, WorldId> =
            reached.iter().copied().zip((0..).map(WorldId)).collect();
        let mut worlds = self.world_limits.emptied();
        for id in reached {
            self.list_demands(cx, stages, id)?;
            let node = self.store.get_mut(id);
            let mut successors = Vec::new();
            let mut successor_bytes = 0;
            for some in &self.demands.some {
                self.request
                    .prepare(cx, &mut stages.list[0], &self.demands, some)?;
                let place = places[&node.links[some.place as usize]];
                let successor = self.request.successor(some, place);
                successor_bytes += successor.bytes();
                successors.push(successor);
                worlds.reserve(successor_bytes);
                worlds.check_kept()?;
            }
            worlds.add(|| {
                World::new(
                    std::mem::take(&mut node.values),
                    successors,
                    self.demands.grid(),
                )
            });
            worlds.check_kept()?;
        }
        Ok((worlds, WorldId(0)))
    }
}

/// The role of a successor along `relation`, of a world that has the role `own`.
///
/// ```text
/// Euclidean:           Free → Entry → Member    a world may see only part of the cluster
/// and transitive too:  Free → Member            it sees all of it
/// ```
fn successor_role(stages: &Stages, own: Role, relation: RelationId) -> Role {
    let treatment = stages.laws.treatment(relation);
    if !treatment.is_clustered() {
        Role::Free
    } else if treatment.properties.has(Property::Transitive) || own == Role::Entry(relation) {
        Role::Member(relation)
    } else {
        Role::Entry(relation)
    }
}
