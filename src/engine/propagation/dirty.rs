//! The set of slots that have something waiting.

use bitvec::vec::BitVec;

use crate::engine::graph::Slot;

/// The slots that share a bit of the summary.
const GROUP: usize = usize::BITS as usize;

/// One bit for each slot, and one for each group of those, so that finding the lowest slot passes
/// 4096 clean ones in a step.
#[derive(Clone, Debug, Default)]
pub(super) struct DirtySlots {
    /// A bit for each slot, up to the end of the last group.
    slots: BitVec,
    groups: BitVec,
}

impl DirtySlots {
    pub fn grow(&mut self, slots: usize) {
        self.slots.resize(slots.next_multiple_of(GROUP), false);
        self.groups.resize(slots.div_ceil(GROUP), false);
    }

    #[inline]
    pub fn insert(&mut self, slot: Slot) {
        self.slots.set(slot.index(), true);
        self.groups.set(slot.index() / GROUP, true);
    }

    #[inline]
    pub fn remove(&mut self, slot: Slot) {
        self.slots.set(slot.index(), false);
    }

    pub fn contains(&self, slot: Slot) -> bool {
        self.slots[slot.index()]
    }

    /// The lowest slot in the set, which has none below `start`. A group leaves the summary once a
    /// search has found it empty.
    #[inline]
    pub fn lowest(&mut self, start: Slot) -> Option<Slot> {
        let mut group = start.index() / GROUP;
        loop {
            let word = *self.slots.as_raw_slice().get(group)?;
            if word != 0 {
                return Some(Slot::new(group * GROUP + word.trailing_zeros() as usize));
            }
            self.groups.set(group, false);
            group = self.groups.first_one()?;
        }
    }
}
