//! The stored entries that a [`Step`] can take.

use super::Engine;
use crate::Semiring;
use crate::engine::chain::{Source, Step};
use crate::engine::graph::{Direction, Entry, Node, Slot};

impl<W: Semiring> Engine<W> {
    /// The entries of `source` that lead away from a node in this direction.
    #[inline]
    pub(super) fn steps_at<'a>(
        &'a self,
        source: &'a Source,
        direction: Direction,
        node: Node,
    ) -> impl Iterator<Item = &'a Entry<W>> + Clone {
        let rows = self.store.rows(direction);
        let mut row = match *source {
            Source::Slot(slot) => rows.row_from(node, slot),
            Source::LabelsExcept(_) => rows.row(node),
        };
        core::iter::from_fn(move || match *source {
            Source::Slot(slot) => row.next().filter(|entry| entry.slot == slot),
            Source::LabelsExcept(_) => row.next_of(|slot| self.chain.admits(source, slot)),
        })
    }

    /// Visits what [`steps_at`](Self::steps_at) gives, and is faster.
    #[inline(always)]
    pub(super) fn for_each_step(
        &self,
        source: &Source,
        direction: Direction,
        node: Node,
        mut visit: impl FnMut(&Entry<W>),
    ) {
        let rows = self.store.rows(direction);
        if let Source::Slot(slot) = *source {
            return rows.for_each(node, slot, visit);
        }
        let mut row = rows.row(node);
        while let Some(entry) = row.next_of(|slot| self.chain.admits(source, slot)) {
            visit(entry);
        }
    }

    /// The entries by which a step leads from one node to another, each with its slot.
    pub(super) fn steps_between<'a>(
        &'a self,
        step: &'a Step,
        start: Node,
        end: Node,
    ) -> impl Iterator<Item = (Slot, &'a W)> {
        let (from, to) = step.direction.order(start, end);
        let (only, mut row) = match step.source {
            Source::Slot(slot) => (self.get(slot, from, to).map(|weight| (slot, weight)), None),
            Source::LabelsExcept(_) => (None, Some(self.store.forward.row(from))),
        };
        let any = core::iter::from_fn(move || {
            let row = row.as_mut()?;
            loop {
                let entry = row.next_of(|slot| self.chain.admits(&step.source, slot))?;
                if entry.node == to {
                    return Some((entry.slot, &entry.weight));
                } else if entry.node < to {
                    row.seek_entry(entry.slot, to);
                } else {
                    row.seek(Slot(entry.slot.0 + 1));
                }
            }
        });
        only.into_iter().chain(any)
    }
}
