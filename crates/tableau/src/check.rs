//! Checks each step of a tree against its rule. It knows nothing of the search.
//!
//! A line does not say which of its premise's sides was taken apart, or at which successor. So the
//! checker lists each way to read the step, and accepts it if one of them gives just these lines.
//! Worlds are numbered in the order in which a branch meets them, so the one new world that a rule
//! may bring in has the next number.

use paragodel_logic::conditions::Property;
use paragodel_logic::model::WorldId;
use rustc_hash::FxHashMap;

use crate::constraint::Sign::{Ge, Gt, Le};
use crate::constraint::Structure::{Edge, One};
use crate::constraint::{Access, Constraint, Structure};
use crate::order::Link;
use crate::rules::{self, Branches, Calculus, Reach, Rule, Scope};
use crate::tree::{End, Line, Tree};

/// What is wrong with a tree, and the number of the line at which it goes wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    /// The line is not a conclusion of its rule, or the rule splits the branch and the tree does not.
    #[error("line {0} does not follow by its rule")]
    Step(usize),
    /// The branches of the split are not those of a rule.
    #[error("the split after line {0} does not have the branches of its rule")]
    Split(usize),
    /// The branch is marked as closed without a strict cycle, or is left out of a closed tree.
    #[error("the branch that ends at line {0} does not close")]
    Closure(usize),
}

/// One way to read a step.
struct Reading {
    branches: Branches,
    /// The modal formula whose witness it speaks of, if any.
    witness_of: Option<Structure>,
}

/// The lines above the step that is being checked.
struct Checker<'a> {
    calculus: Calculus<'a>,
    root: Constraint,
    /// Each line's number and constraint, in the order of the numbers.
    lines: Vec<(usize, Constraint)>,
    /// For each world, the number of the line that brought it in, and the formula that it witnesses.
    worlds: Vec<(usize, Option<Structure>)>,
    witnesses: FxHashMap<Structure, WorldId>,
}

/// Checks a tree that is to start from the line `root`.
pub fn check(calculus: Calculus, root: Constraint, tree: &Tree) -> Result<(), Fault> {
    let mut checker = Checker {
        calculus,
        root,
        lines: Vec::new(),
        worlds: Vec::new(),
        witnesses: FxHashMap::default(),
    };
    let is_closed = tree.is_closed();
    // Each segment still to check, the last line above it, and the branch of a rule that it opens.
    let mut waiting: Vec<(usize, usize, Option<Reading>)> = vec![(0, 0, None)];
    while let Some((index, above, opening)) = waiting.pop() {
        checker.forget_after(above);
        let segment = &tree.segments[index];
        let mut rest = &segment.lines[..];
        if let Some(Reading {
            branches,
            witness_of,
        }) = opening
        {
            while let [line, after @ ..] = rest
                && is_same_step(line, &segment.lines[0])
                && branches[0].contains(&line.constraint)
            {
                checker.add(line, witness_of)?;
                rest = after;
            }
        }
        for line in rest {
            let gives = |reading: &Reading| matches!(&reading.branches[..], [only] if only.contains(&line.constraint));
            let reading = checker.readings(line).into_iter().find(gives);
            checker.add(line, reading.ok_or(Fault::Step(line.number))?.witness_of)?;
        }
        let last = checker.lines.last().map_or(0, |&(number, _)| number);
        match &segment.end {
            End::Split(below) => {
                let first_line =
                    |&at: &usize| tree.segments.get(at).filter(|_| at > index)?.lines.first();
                let heads: Option<Vec<&Line>> = below.iter().map(first_line).collect();
                let reading = heads.and_then(|heads| checker.split(&heads));
                let Reading {
                    branches,
                    witness_of,
                } = reading.ok_or(Fault::Split(last))?;
                for (&at, lines) in below.iter().zip(branches).rev() {
                    let branches = vec![lines];
                    waiting.push((
                        at,
                        last,
                        Some(Reading {
                            branches,
                            witness_of,
                        }),
                    ));
                }
            }
            End::Closed(cycle) if checker.is_cycle(cycle) => {}
            End::Open | End::Skipped if !is_closed => {}
            End::Closed(_) | End::Open | End::Skipped => return Err(Fault::Closure(last)),
        }
    }
    Ok(())
}

fn is_same_step(a: &Line, b: &Line) -> bool {
    (a.rule, &a.premises) == (b.rule, &b.premises)
}

impl Checker<'_> {
    /// Goes back up the branch, to the line with this number.
    fn forget_after(&mut self, number: usize) {
        while self.lines.pop_if(|line| line.0 > number).is_some() {}
        while let Some((_, witness_of)) = self.worlds.pop_if(|world| world.0 > number) {
            if let Some(formula) = witness_of {
                self.witnesses.remove(&formula);
            }
        }
    }

    fn add(&mut self, line: &Line, witness_of: Option<Structure>) -> Result<(), Fault> {
        if line.number <= self.lines.last().map_or(0, |&(number, _)| number) {
            return Err(Fault::Step(line.number));
        }
        let new = self.new_world();
        if line.constraint.worlds().any(|world| world == new) {
            self.worlds.push((line.number, witness_of));
            self.witnesses
                .extend(witness_of.map(|formula| (formula, new)));
        }
        self.lines.push((line.number, line.constraint));
        Ok(())
    }

    fn new_world(&self) -> WorldId {
        WorldId(self.worlds.len() as u32)
    }

    /// The line of the branch that has this number.
    fn line(&self, number: usize) -> Option<Constraint> {
        let at = self.lines.binary_search_by_key(&number, |line| line.0);
        at.ok().map(|at| self.lines[at].1)
    }

    /// The reading in which each of these lines opens one of a rule's branches, and none is missing.
    fn split(&self, heads: &[&Line]) -> Option<Reading> {
        let first = heads.first()?;
        self.readings(first).into_iter().find(|reading| {
            let opens = |(lines, head): (&Vec<Constraint>, &&Line)| {
                is_same_step(head, first) && lines.contains(&head.constraint)
            };
            reading.branches.len() == heads.len() && reading.branches.iter().zip(heads).all(opens)
        })
    }

    fn is_cycle(&self, cycle: &[Link]) -> bool {
        let is_given = |link: &Link| match link.line {
            Some(number) => self.line(number).map(Constraint::rising) == Some(link.constraint),
            None => link.constraint.sign.is_below() && link.constraint.is_trivial(),
        };
        let mut neighbours = cycle.iter().zip(cycle.iter().cycle().skip(1));
        cycle.iter().all(is_given)
            && cycle.iter().any(|link| link.constraint.sign.is_strict())
            && neighbours.all(|(link, next)| link.constraint.right == next.constraint.left)
    }

    /// Each way in which the rule of `line` applies to the lines that it cites.
    fn readings(&self, line: &Line) -> Vec<Reading> {
        let cited: Option<Vec<Constraint>> =
            line.premises.iter().map(|&at| self.line(at)).collect();
        // Either side of a cited line may be the one that the rule is about.
        let turned = |line: Constraint| [line, line.flipped()];
        let choices: Vec<Vec<Constraint>> = match cited.as_deref() {
            Some([]) => vec![Vec::new()],
            Some(&[only]) => turned(only).map(|only| vec![only]).into(),
            Some(&[a, b]) => turned(a)
                .iter()
                .flat_map(|&a| turned(b).map(|b| vec![a, b]))
                .collect(),
            _ => Vec::new(),
        };
        let mut readings = Vec::new();
        for cited in choices {
            let mut witness_of = None;
            let forms = match (line.rule, &cited[..]) {
                (Rule::Start, []) if self.lines.is_empty() => vec![vec![vec![self.root]]],
                (Rule::Connective(..), [main, rest @ ..]) => {
                    let next = self.successor(line.rule, *main, rest);
                    witness_of = Some(main.left).filter(|_| next == Some(self.new_world()));
                    Vec::from_iter(next.map(|next| self.calculus.conclusions(*main, next)))
                }
                (Rule::Crisp, &[main]) if matches!(main.left, Edge(access, ..) if self.is_crisp(access)) =>
                {
                    vec![rules::crisp(main)]
                }
                (Rule::Frame(property, access), _)
                    if self.calculus.properties(access).has(property) =>
                {
                    self.frame(property, access, &cited, line.constraint)
                }
                (Rule::Premise(index), []) => self.premise(index, line.constraint),
                _ => Vec::new(),
            };
            for mut branches in forms {
                // A branch with a line such as `0 ≥ 1` has no model, and is left out if there is another.
                let is_possible =
                    |lines: &Vec<Constraint>| !lines.iter().any(|line| line.is_absurd());
                if branches.iter().any(is_possible) {
                    branches.retain(is_possible);
                }
                branches.dedup();
                readings.push(Reading {
                    branches,
                    witness_of,
                });
            }
        }
        readings
    }

    fn is_crisp(&self, access: Access) -> bool {
        self.calculus.logic.is_crisp(access.relation)
    }

    /// The world that the rule for the left side of `main` speaks of, if that rule is `rule` and
    /// `rest` are the further lines that it needs.
    fn successor(&self, rule: Rule, main: Constraint, rest: &[Constraint]) -> Option<WorldId> {
        if !self.calculus.is_compound(main.left) || self.calculus.rule(main) != rule {
            return None;
        }
        let world = rules::parts(main.left).0;
        match (self.calculus.reach(main), rest) {
            (Reach::Here, []) => Some(world),
            (Reach::Witness(_), []) => Some(
                self.witnesses
                    .get(&main.left)
                    .copied()
                    .unwrap_or(self.new_world()),
            ),
            (Reach::Every(access), &[edge]) => match edge.left {
                _ if self.is_crisp(access) && (edge.sign, edge.right) != (Ge, One) => None,
                Edge(along, from, to) if (along, from) == (access, world) => Some(to),
                _ => None,
            },
            _ => None,
        }
    }

    /// The first world that a line mentions, if the branch has it.
    fn old_world(&self, line: Constraint) -> Option<WorldId> {
        line.worlds()
            .next()
            .filter(|&world| world < self.new_world())
    }

    /// What a premise says of the world of `line`.
    fn premise(&self, index: usize, line: Constraint) -> Vec<Branches> {
        let found = self.calculus.premises.get(index).zip(self.old_world(line));
        match found {
            Some((premise, world)) if premise.scope == Scope::Global || world == WorldId(0) => {
                let supports = self.calculus.logic.supports().iter();
                let lines = supports.map(|&support| rules::holds(world, support, premise.node));
                vec![vec![lines.collect()]]
            }
            _ => Vec::new(),
        }
    }

    /// The forms of a property's rule, for the edges on the left of the `cited` lines. A rule that
    /// cites nothing speaks of the world of `line`.
    fn frame(
        &self,
        property: Property,
        access: Access,
        cited: &[Constraint],
        line: Constraint,
    ) -> Vec<Branches> {
        let ends = |line: &Constraint| match line.left {
            Edge(along, from, to) if along == access => Some((from, to)),
            _ => None,
        };
        let edges: Option<Vec<_>> = cited.iter().map(ends).collect();
        let (from, to) = match (property, edges.as_deref(), self.old_world(line)) {
            (Property::Reflexive, Some([]), Some(w)) => (w, w),
            (Property::Serial, Some([]), Some(w)) => (w, self.new_world()),
            (Property::Symmetric, Some(&[(w, u)]), _) => (u, w),
            (Property::Transitive, Some(&[(w, u), (also_u, v)]), _) if u == also_u => (w, v),
            (Property::Euclidean, Some(&[(w, u), (also_w, v)]), _) if w == also_w => (u, v),
            (Property::Euclidean, Some(&[(_, u)]), _) => (u, u),
            _ => return Vec::new(),
        };
        // The implied edge weighs at least as much as the lightest of the cited ones.
        let implied = Edge(access, from, to);
        let mut forms = Vec::new();
        if !cited.is_empty() {
            forms.push(
                cited
                    .iter()
                    .map(|line| vec![line.left.is(Le, implied)])
                    .collect(),
            );
        }
        // So it has any lower bound that they all have. An edge of weight 1 is no obstacle.
        let others = cited
            .iter()
            .filter(|line| (line.sign, line.right) != (Ge, One));
        let others: Vec<&Constraint> = others.collect();
        let bound = others.first().map_or(One, |line| line.right);
        if others
            .iter()
            .all(|line| !line.sign.is_below() && line.right == bound)
        {
            let is_strict = !others.is_empty() && others.iter().all(|line| line.sign == Gt);
            forms.push(vec![vec![
                implied.is(if is_strict { Gt } else { Ge }, bound),
            ]]);
        }
        forms
    }
}
