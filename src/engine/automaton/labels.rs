//! The slot of each label, for as long as an edge or a view has that label.

use alloc::collections::{BTreeMap, BTreeSet};

use super::Automaton;
use crate::Semiring;
use crate::engine::graph::Slot;

/// Unused labels may gather up to this many, however few are in use.
const IDLE_LABELS: usize = 16;

#[derive(Clone)]
pub(super) struct Labels<L> {
    slots: BTreeMap<L, Slot>,
    names: BTreeMap<Slot, L>,
    /// The number of labels at which the unused ones are dropped.
    sweep_at: usize,
}

impl<L: Ord> Labels<L> {
    pub fn new() -> Self {
        Labels { slots: BTreeMap::new(), names: BTreeMap::new(), sweep_at: IDLE_LABELS }
    }

    #[inline]
    pub fn slot(&self, label: &L) -> Option<Slot> {
        self.slots.get(label).copied()
    }

    pub fn name(&self, slot: Slot) -> &L {
        &self.names[&slot]
    }

    pub fn iter(&self) -> impl Iterator<Item = (Slot, &L)> {
        self.names.iter().map(|(&slot, label)| (slot, label))
    }

    pub fn is_due_for_sweep(&self) -> bool {
        self.slots.len() >= self.sweep_at
    }

    /// An estimate: two trees, whose nodes are about half full.
    pub fn bytes(&self) -> usize {
        4 * self.slots.len() * size_of::<(L, Slot)>()
    }
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// The slot of a label, which is made on first use.
    #[inline]
    pub(super) fn input(&mut self, label: L) -> Slot {
        self.labels.slot(&label).unwrap_or_else(|| self.add_label(label))
    }

    #[cold]
    fn add_label(&mut self, label: L) -> Slot {
        let slot = self.engine.add_label();
        self.arena.track(slot);
        self.labels.names.insert(slot, label.clone());
        self.labels.slots.insert(label, slot);
        slot
    }

    /// Frees the labels that no edge has and no view names. The next sweep is put off until enough
    /// new labels have come to pay for it.
    pub(super) fn sweep_labels(&mut self) {
        let (mut named, mut mentions) = (BTreeSet::new(), 0);
        for label in self.views.iter().flat_map(|(_, view)| view.expression.labels()) {
            named.extend(self.labels.slot(label));
            mentions += 1;
        }
        let is_unused = |slot: &Slot| !self.arena.has_label(*slot) && !named.contains(slot);
        let unused: BTreeSet<Slot> =
            self.labels.iter().map(|(slot, _)| slot).filter(is_unused).collect();
        unused.iter().for_each(|&slot| _ = self.engine.remove(slot));
        self.labels.names.retain(|slot, _| !unused.contains(slot));
        self.labels.slots.retain(|_, slot| !unused.contains(slot));
        self.labels.sweep_at = 2 * self.labels.slots.len() + mentions / 16 + IDLE_LABELS;
    }
}
