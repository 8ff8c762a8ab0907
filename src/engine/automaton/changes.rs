//! The entries of views that the last batch changed.

use super::{Automaton, Change};
use crate::Semiring;
use crate::engine::graph::{Node, Slot};

/// An entry of a slot, with its weights before and after.
type SlotChange<'a, W> = (Slot, Node, Node, &'a W, &'a W);

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// The entries of views that the last edit or batch changed, each once for each view.
    /// O(log views) for each.
    pub fn changes(&self) -> impl ExactSizeIterator<Item = Change<'_, W>> {
        let views = |slot| self.views.at(slot).len();
        let stored = self.engine.changes.iter().map(|change| views(change.slot));
        let tables = self.engine.reach_tables.changed();
        let len = stored.chain(tables.map(|(slot, it)| views(slot) * it.change_count())).sum();

        let mut rest = self.slot_changes().flat_map(move |(slot, from, to, old, new)| {
            let (from, to) = (self.arena.handle(from), self.arena.handle(to));
            self.views.at(slot).iter().map(move |&view| Change {
                view,
                word: view,
                from,
                to,
                old,
                new,
            })
        });
        (0..len).map(move |_| rest.next().expect("the changes were counted"))
    }

    /// The changes of the store and those of the reachability tables, merged by their slots.
    fn slot_changes(&self) -> impl Iterator<Item = SlotChange<'_, W>> {
        let weight = |is_entry: bool| &self.zero_and_one[usize::from(is_entry)];
        let of_tables = self.engine.reach_tables.changed().flat_map(move |(slot, table)| {
            table.changes().map(move |(from, to, now)| (slot, from, to, weight(!now), weight(now)))
        });
        let (mut of_tables, mut stored) = (of_tables.peekable(), self.engine.changes.iter());
        core::iter::from_fn(move || {
            let next_stored = stored.as_slice().first();
            let is_first =
                |change: &SlotChange<'_, W>| next_stored.is_none_or(|it| change.0 < it.slot);
            let of_table = if W::IS_BOOLEAN { of_tables.next_if(is_first) } else { None };
            of_table.or_else(|| stored.next().map(|it| (it.slot, it.from, it.to, &it.old, &it.new)))
        })
    }
}
