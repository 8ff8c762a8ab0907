//! Reachability between all pairs of nodes, stored compactly.
//!
//! In the Boolean semiring, the nodes of one strongly connected component reach the same nodes. So a
//! reachability slot keeps its entries outside the store, in a [`ReachTable`] whose rows are shared
//! sets, as bits where they are dense. It stores no paths: a witness is found by a search.
//!
//! That serves a view `e+` or `e*` that [is dense](Engine::is_dense). No other slot can read the table.
//! A sparse view is an ordinary closure, whose edits cost what they change, and not whole rows.

mod node_set;
mod paths;
mod pool;
mod table;
mod update;

use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};

use super::agenda::Notice;
use super::{Engine, Halt, Segment};
use crate::Semiring;
use crate::engine::chain::{Definition, Step};
use crate::engine::graph::{Direction, Node, Numbering, Sides, Slot, heap_bytes};
use node_set::in_one_only;
use paths::{Arcs, PathFinder};
pub(crate) use table::ReachTable;
use update::{ChangedArc, Update};

/// The tables of all reachability slots of an engine.
#[derive(Clone, Debug, Default)]
pub(crate) struct ReachTables {
    /// A table is taken out while it is written.
    tables: BTreeMap<Slot, Box<ReachTable>>,
    /// Those of the tables.
    bytes: usize,
    /// In ascending order, the slots whose tables may have changes.
    changed: Vec<Slot>,
    /// It is taken out while it is in use.
    update: Option<Box<Update>>,
}

impl ReachTables {
    /// The table of a slot, if it is a reachability slot.
    #[inline]
    pub fn get(&self, slot: Slot) -> Option<&ReachTable> {
        self.tables.get(&slot).map(Box::as_ref)
    }

    /// The tables that may have changes, by ascending slots.
    pub fn changed(&self) -> impl Iterator<Item = (Slot, &ReachTable)> {
        self.changed.iter().filter_map(|&slot| Some((slot, self.get(slot)?)))
    }

    #[inline]
    pub fn clear_changes(&mut self) {
        while let Some(slot) = self.changed.pop() {
            self.modify(slot, ReachTable::clear_changes);
        }
    }

    /// Makes the changes of a slot's table those that lead to it from an `old` one.
    pub fn set_changes_since(&mut self, slot: Slot, old: &ReachTable) {
        self.modify(slot, |table| table.set_changes_since(old));
        self.note_changed(slot);
    }

    /// Takes the table of a slot out, if it has one.
    pub(super) fn remove(&mut self, slot: Slot) -> Option<Box<ReachTable>> {
        self.tables.remove(&slot).inspect(|table| self.bytes -= table.bytes())
    }

    /// The [`stored_entries`](ReachTable::stored_entries) of all tables.
    pub(super) fn stored_entries(&self) -> usize {
        self.bytes / table::BYTES_FOR_EACH_ENTRY
    }

    pub(super) fn release_spare(&mut self) {
        self.update = None;
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes + heap_bytes(&self.changed) + self.update.as_ref().map_or(0, |it| it.bytes())
    }

    fn insert(&mut self, slot: Slot, table: Box<ReachTable>) {
        self.bytes += table.bytes();
        self.tables.insert(slot, table);
    }

    fn modify(&mut self, slot: Slot, change: impl FnOnce(&mut ReachTable)) {
        if let Some(table) = self.tables.get_mut(&slot) {
            self.bytes -= table.bytes();
            change(table);
            self.bytes += table.bytes();
        }
    }

    fn note_changed(&mut self, slot: Slot) {
        if let Err(place) = self.changed.binary_search(&slot) {
            self.changed.insert(place, slot);
        }
    }
}

impl<W: Semiring> Engine<W> {
    /// The table of a slot, if it is a reachability slot.
    #[inline]
    pub fn reach_table(&self, slot: Slot) -> Option<&ReachTable> {
        if W::IS_BOOLEAN { self.reach_tables.get(slot) } else { None }
    }

    /// The slot of the paths that take one or more of these steps. It is computed unless the chain has it.
    pub fn reachability(&mut self, mut steps: Vec<Step>) -> Result<Slot, Halt> {
        steps.sort_unstable();
        steps.dedup();
        let definition = Definition::Reachability(steps);
        if let Some(known) = self.chain.find(&definition) {
            return Ok(known);
        }
        for operand in self.chain.operands(&definition) {
            self.ensure(operand, Direction::Forward)?;
            self.ensure(operand, Direction::Backward)?;
        }
        let slot = self.chain.add_reader(definition);
        // It has no entries in the store, so it lacks none in either direction.
        self.install(slot, Sides::BOTH);
        let mut table = ReachTable::new(core::iter::empty(), self.store.nodes());
        Update::default().fill(&self.arcs(slot), &mut table)?;
        table.clear_changes();
        table.release_spare();
        self.reach_tables.insert(slot, Box::new(table));
        Ok(slot)
    }

    /// The entries that a reported Boolean slot had before the changes in the log, as a table.
    pub fn table_before_changes(&mut self, slot: Slot) -> ReachTable {
        self.merge_changes();
        self.number_changes();
        let changed = self.changes.iter().filter(|change| change.slot == slot);
        let now = self.entries(slot).map(|(from, to, _)| (from, to));
        ReachTable::new(in_one_only(now, changed.map(|it| (it.from, it.to))), self.store.nodes())
    }

    /// Brings a reachability slot up to date with its notices.
    pub(super) fn update_reachability(&mut self, slot: Slot) -> Result<(), Halt> {
        let Some(mut table) = self.reach_tables.remove(slot) else { return Ok(()) };
        let mut update = self.reach_tables.update.take().unwrap_or_default();
        while let Some(Notice { slot: read, from, to, improved }) = self.agenda.notices.pop(slot) {
            let steps = self.chain.definition(slot).steps();
            for step in steps.filter(|step| self.chain.admits(&step.source, read)) {
                let (from, to) = step.direction.order(from, to);
                update.changed.push(ChangedArc { from, to, is_added: improved });
            }
        }
        let arcs = self.arcs(slot);
        update.apply(&arcs, &mut table)?;
        self.agenda.terms += arcs.read.get() as u64;
        self.reach_tables.insert(slot, table);
        self.reach_tables.note_changed(slot);
        self.reach_tables.update = Some(update);
        Ok(())
    }

    /// The nodes that reach `to` in a reachability slot, in ascending order. It searches backward, and
    /// once that has read as many arcs as there are nodes, it asks each row instead.
    pub fn reach_sources(&self, slot: Slot, to: Node) -> Vec<Node> {
        let Some(table) = self.reach_table(slot) else { return Vec::new() };
        let (arcs, mut found) = (self.arcs(slot), Numbering::default());
        found.restart(arcs.nodes() as u64);
        let (mut node, mut next) = (Some(to), 0);
        while let Some(here) = node {
            if arcs.read.get() > arcs.nodes() {
                return table.sources().filter(|&from| table.contains(from, to)).collect();
            }
            arcs.for_each(here, Direction::Backward, |before| _ = found.number(before.0.into()));
            (node, next) = (found.keys().get(next).map(|&key| Node(key as u32)), next + 1);
        }
        let mut sources: Vec<Node> = found.keys().iter().map(|&key| Node(key as u32)).collect();
        sources.sort_unstable();
        sources
    }

    /// A path of the fewest steps for an entry of a reachability slot, or `None` if there is no such entry.
    pub(super) fn reach_path(&self, slot: Slot, from: Node, to: Node) -> Option<Vec<Segment>> {
        self.reach_table(slot).filter(|table| table.contains(from, to))?;
        let (arcs, mut finder) = (self.arcs(slot), PathFinder::default());
        let meeting = finder.meet(&arcs, (from, to), usize::MAX)?;
        let mut here = from;
        let segment = |next: Node| {
            let start = core::mem::replace(&mut here, next);
            let segments = arcs.steps.iter().filter_map(|step| {
                let (slot, _) = self.steps_between(step, start, next).next()?;
                Some(Segment::new(slot, step.direction, start, next))
            });
            // The empty path of a star is shorter than a loop.
            segments.min_by_key(|it| *self.chain.definition(it.entry.label) != Definition::Input)
        };
        finder.path(meeting).into_iter().map(segment).collect()
    }

    fn arcs(&self, slot: Slot) -> Arcs<'_, W> {
        match self.chain.definition(slot) {
            Definition::Reachability(steps) => Arcs::new(self, steps),
            _ => unreachable!("only a reachability slot has a table"),
        }
    }
}
