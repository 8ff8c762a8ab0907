//! The path behind an entry, in a semiring where one path explains each weight.

use alloc::{vec, vec::Vec};

use super::Engine;
use crate::Semiring;
use crate::engine::chain::Definition;
use crate::engine::graph::{Direction, EdgeKey, Node, Slot};

/// An entry of any slot, and the direction in which a path takes it.
pub(crate) struct Segment {
    pub entry: EdgeKey,
    pub direction: Direction,
}

impl Segment {
    /// The segment that leads from `start` to `end`.
    pub(super) fn new(slot: Slot, direction: Direction, start: Node, end: Node) -> Self {
        let (from, to) = direction.order(start, end);
        Segment { entry: EdgeKey { from, label: slot, to }, direction }
    }
}

impl<W: Semiring> Engine<W> {
    /// The edges of a path that has an entry's weight. `None` if there is no such path.
    pub fn witness(&self, slot: Slot, from: Node, to: Node) -> Option<Vec<Segment>> {
        let forward = |slot, from, to| Segment::new(slot, Direction::Forward, from, to);
        // The segments that are yet to be taken apart. The last comes first on the path.
        let (mut pending, mut path) = (vec![forward(slot, from, to)], Vec::new());
        if self.reach_table(slot).is_some() {
            pending = self.reach_path(slot, from, to)?;
            pending.reverse();
        }
        while let Some(segment) = pending.pop() {
            let EdgeKey { from, label: slot, to } = segment.entry;
            let weight = self.get(slot, from, to)?;
            match self.chain.definition(slot) {
                Definition::Label => path.push(segment),
                Definition::Product(..) => {
                    let (left, right) = self.chain.factors(slot)?;
                    let middle = self.find_middle(left, right, from, to, |term| term == weight)?;
                    pending.extend([forward(right, middle, to), forward(left, from, middle)]);
                }
                Definition::Sum(steps) => pending.push(steps.iter().find_map(|step| {
                    let (slot, _) =
                        self.steps_between(step, from, to).find(|term| term.1 == weight)?;
                    Some(Segment::new(slot, step.direction, from, to))
                })?),
                // The right operand of a difference has no entry here.
                &Definition::Combination(_, left, right) => {
                    let explains = |&operand: &Slot| self.get(operand, from, to) == Some(weight);
                    pending.push(forward([left, right].into_iter().find(explains)?, from, to));
                }
                Definition::Closure(_) => {
                    pending.extend(self.unfold(slot, from, to)?.into_iter().rev())
                }
                Definition::Reachability(_) => unreachable!("no slot reads a reachability slot"),
                // The empty path.
                Definition::Input | Definition::State | Definition::Vacant => {}
            }
        }
        Some(path)
    }
}
