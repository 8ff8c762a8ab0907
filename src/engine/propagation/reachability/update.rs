//! Computing the rows of a table: all of them, or those that some changed arcs can affect.
//!
//! The rows are the least solution of `row(u) = ⋃ ({v} ∪ row(v))` over the arcs `u → v`. If a *region*
//! has each node whose row is wrong, the equations of the region are enough. They are solved for one
//! strongly connected component after another, each after all that it reaches.
//!
//! - An added arc `u → v` changes nothing if `u` reached `v` before. Otherwise the nodes that gain are
//!   those that reach `u` and did not reach `v`.
//! - A removed arc changes nothing if `u` still reaches `v`, since each path can take that detour.
//!   Otherwise a node may lose if it reaches `u`: take the first such arc on a path that it had.

use alloc::vec::Vec;

use super::paths::{Arcs, PathFinder};
use super::pool::{Difference, SetId};
use super::table::ReachTable;
use crate::Semiring;
use crate::engine::graph::{Direction, Node, Numbering, StrongComponents, heap_bytes};
use crate::engine::propagation::{Engine, Halt};

/// A node is left out of the region if it reached the ends of all new arcs. That is tested only if
/// there are at most so many.
const FEW_ARCS: usize = 8;

/// An arc that was added or removed. It may be there by another step, or have changed back.
#[derive(Clone, Copy, Debug)]
pub(super) struct ChangedArc {
    pub from: Node,
    pub to: Node,
    pub is_added: bool,
}

/// The buffers of an update.
#[derive(Clone, Debug, Default)]
pub(super) struct Update {
    pub changed: Vec<ChangedArc>,
    finder: PathFinder,
    region: Numbering,
    /// By the number in the region: whether the node's arcs or its row have changed.
    is_changed: Vec<bool>,
    /// The arcs from the node with the number `n` lead to `ends[starts[n]..starts[n + 1]]`.
    starts: Vec<usize>,
    ends: Vec<Node>,
    components: StrongComponents,
    /// The rows that one component's arcs lead to.
    parts: Vec<SetId>,
    /// The rows that one component had, each with its node.
    old_rows: Vec<(SetId, Node)>,
}

impl Update {
    pub fn bytes(&self) -> usize {
        let searches = self.finder.bytes() + self.region.bytes() + self.components.bytes();
        let arcs = heap_bytes(&self.changed) + heap_bytes(&self.starts) + heap_bytes(&self.ends);
        let rows = heap_bytes(&self.parts) + heap_bytes(&self.old_rows);
        searches + arcs + rows + heap_bytes(&self.is_changed)
    }

    /// Computes all rows of an empty table.
    pub fn fill<W: Semiring>(
        &mut self,
        arcs: &Arcs<'_, W>,
        table: &mut ReachTable,
    ) -> Result<(), Halt> {
        arcs.engine.check_room(table.bytes() + StrongComponents::most_bytes(arcs.nodes()))?;
        self.region.restart(arcs.nodes() as u64);
        (0..arcs.nodes() as u64).for_each(|node| _ = self.region.number(node));
        self.is_changed.resize(arcs.nodes(), true);
        self.solve(arcs, table)
    }

    /// Brings a table up to date with the arcs in `changed`, which it empties, and notes the changes.
    pub fn apply<W: Semiring>(
        &mut self,
        arcs: &Arcs<'_, W>,
        table: &mut ReachTable,
    ) -> Result<(), Halt> {
        self.region.restart(arcs.nodes() as u64);
        self.find_losers(arcs, table)?;
        self.find_gainers(arcs, table)?;
        self.is_changed.clear();
        self.is_changed.resize(self.region.keys().len(), false);
        for arc in self.changed.drain(..) {
            if let Some(number) = self.region.find(arc.from.0.into()) {
                self.is_changed[number] = true;
            }
        }
        if self.is_changed.is_empty() { Ok(()) } else { self.solve(arcs, table) }
    }

    /// Enters the nodes that reach a removed arc for which there is no detour.
    fn find_losers<W: Semiring>(
        &mut self,
        arcs: &Arcs<'_, W>,
        table: &ReachTable,
    ) -> Result<(), Halt> {
        // Past this, looking for detours costs more than it can save.
        let limit = 4 * arcs.nodes();
        for index in 0..self.changed.len() {
            let ChangedArc { from, to, is_added } = self.changed[index];
            if !is_added
                && table.contains(from, to)
                && self.region.find(from.0.into()).is_none()
                && (arcs.read.get() >= limit || self.finder.meet(arcs, (from, to), limit).is_none())
            {
                let first = self.region.keys().len();
                self.region.number(from.0.into());
                self.enter_ancestors(arcs, table, first, |_| true)?;
            }
        }
        Ok(())
    }

    /// Enters the nodes that an added arc gives a new target. Those that are in the region already have
    /// their ancestors there.
    fn find_gainers<W: Semiring>(
        &mut self,
        arcs: &Arcs<'_, W>,
        table: &ReachTable,
    ) -> Result<(), Halt> {
        let (first, mut targets, mut count) = (self.region.keys().len(), [Node(0); FEW_ARCS], 0);
        for arc in self.changed.iter().filter(|arc| arc.is_added) {
            if !table.contains(arc.from, arc.to) {
                self.region.number(arc.from.0.into());
                targets[count % FEW_ARCS] = arc.to;
                count += 1;
            }
        }
        let has_all = |node, targets: &[Node]| targets.iter().all(|&to| table.contains(node, to));
        let may_gain = |node| targets.get(..count).is_none_or(|targets| !has_all(node, targets));
        self.enter_ancestors(arcs, table, first, may_gain)
    }

    /// Searches backward from the nodes of the region whose numbers start at `first`, and enters each
    /// node that it finds and `admits`.
    fn enter_ancestors<W: Semiring>(
        &mut self,
        arcs: &Arcs<'_, W>,
        table: &ReachTable,
        first: usize,
        admits: impl Fn(Node) -> bool,
    ) -> Result<(), Halt> {
        let mut next = first;
        while let Some(&node) = self.region.keys().get(next) {
            arcs.for_each(Node(node as u32), Direction::Backward, |before| {
                if admits(before) {
                    self.region.number(before.0.into());
                }
            });
            next += 1;
            arcs.engine.checkpoint(1, || table.bytes() + 2 * self.bytes())?;
        }
        Ok(())
    }

    /// Computes the rows of the region.
    fn solve<W: Semiring>(
        &mut self,
        arcs: &Arcs<'_, W>,
        table: &mut ReachTable,
    ) -> Result<(), Halt> {
        let (engine, size) = (arcs.engine, self.region.keys().len());
        self.starts.clear();
        self.ends.clear();
        for number in 0..size {
            self.starts.push(self.ends.len());
            arcs.for_each(self.node(number), Direction::Forward, |end| self.ends.push(end));
            engine.checkpoint(1, || table.bytes() + self.bytes() + heap_bytes(&self.ends))?;
        }
        self.starts.push(self.ends.len());
        engine.check_room(table.bytes() + self.bytes() + StrongComponents::most_bytes(size))?;

        let components = self.find_components();
        let mut last = RowChange::new(SetId::EMPTY, SetId::EMPTY, table);
        for component in components.in_topological_order().rev() {
            if self.may_change(component) {
                let row = self.compute_row(component, table, arcs.nodes());
                self.store_row(row, table, &mut last, engine)?;
            }
        }
        last.release(table);
        table.sort_changes();
        self.components = components;
        Ok(())
    }

    /// The strongly connected components of the region, in buffers that it takes out of `self`.
    fn find_components(&mut self) -> StrongComponents {
        let mut components = core::mem::take(&mut self.components);
        components.search(self.region.keys().len(), |number, cursor| {
            self.successors(number)[*cursor..].iter().find_map(|end| {
                *cursor += 1;
                self.region.find(end.0.into())
            })
        });
        components
    }

    /// Whether anything has changed that the equations of a component name.
    fn may_change(&self, component: &[usize]) -> bool {
        let ends = component.iter().flat_map(|&number| self.successors(number));
        let mut numbers = ends.filter_map(|end| self.region.find(end.0.into()));
        component.iter().any(|&number| self.is_changed[number])
            || numbers.any(|number| self.is_changed[number])
    }

    /// Moves the rows of a component to `old_rows`, and returns a reference to the one row that its
    /// members have now.
    fn compute_row(&mut self, component: &[usize], table: &mut ReachTable, nodes: usize) -> SetId {
        // With the members' rows empty, the arcs within the component bring only their own ends.
        self.old_rows.clear();
        for &number in component {
            self.old_rows.push((table.replace(self.node(number), SetId::EMPTY), self.node(number)));
        }
        let successors = |&number: &usize| &self.ends[self.starts[number]..self.starts[number + 1]];
        let ends = component.iter().flat_map(successors).copied();
        self.parts.clear();
        ends.clone().for_each(|end| {
            let part = table.row_id(end);
            if part != SetId::EMPTY && self.parts.last() != Some(&part) {
                self.parts.push(part);
            }
        });
        self.parts.sort_unstable();
        self.parts.dedup();
        table.sets.union(&self.parts, ends, nodes)
    }

    /// Gives a row to the nodes in `old_rows`, and notes how it differs from each old one.
    fn store_row<W: Semiring>(
        &mut self,
        row: SetId,
        table: &mut ReachTable,
        last: &mut RowChange,
        engine: &Engine<W>,
    ) -> Result<(), Halt> {
        let held = StrongComponents::most_bytes(self.is_changed.len()) / 2;
        self.old_rows.sort_unstable();
        for &(old, node) in &self.old_rows {
            let mut steps = 1;
            if (old, row) != (last.old, last.new) {
                // A step of a checkpoint stands for about a hundred bytes.
                steps += table.sets.get(row).bytes() / 64;
                core::mem::replace(last, RowChange::new(old, row, table)).release(table);
            }
            let shared = table.sets.share(row);
            table.replace(node, shared);
            table.sets.release(old);
            if last.targets.len > 0 {
                table.note_change(node, last.targets);
                self.region
                    .find(node.0.into())
                    .into_iter()
                    .for_each(|it| self.is_changed[it] = true);
            }
            engine
                .checkpoint(steps, || held + table.bytes() + table.next_growth() + self.bytes())?;
        }
        table.sets.release(row);
        Ok(())
    }

    #[inline]
    fn node(&self, number: usize) -> Node {
        Node(self.region.keys()[number] as u32)
    }

    #[inline]
    fn successors(&self, number: usize) -> &[Node] {
        &self.ends[self.starts[number]..self.starts[number + 1]]
    }
}

/// Two rows, and the targets in which they differ. Many nodes in turn go from the same row to the same
/// row, so the last change is kept. It holds references to the rows, so that their ids are not reused.
struct RowChange {
    old: SetId,
    new: SetId,
    targets: Difference,
}

impl RowChange {
    fn new(old: SetId, new: SetId, table: &mut ReachTable) -> Self {
        let targets = table.sets.difference(old, new);
        RowChange { old: table.sets.share(old), new: table.sets.share(new), targets }
    }

    fn release(self, table: &mut ReachTable) {
        let sets = [self.old, self.new].into_iter().chain(self.targets.sets);
        sets.for_each(|id| table.sets.release(id));
    }
}
