//! The work that waits for each slot, in buffers that are kept between edits.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::dirty::DirtySlots;
use crate::Semiring;
use crate::engine::graph::{Node, Slot, grow_gently, heap_bytes};

/// How a weight changed. Times a factor, it is also how a term with that weight in it changed.
#[derive(Clone, Debug)]
pub(super) enum Effect<W> {
    /// This was added.
    Gain(W),
    /// This was taken away. In a selective semiring it is the weight before, and the new one is worse.
    Loss(W),
    /// Nothing is known, so each sum that it is in has to be computed again.
    Stale,
}

impl<W: Semiring> Effect<W> {
    #[inline]
    pub fn between(old: &W, new: &W) -> Self {
        if old.is_overflow() || new.is_overflow() {
            return Self::Stale;
        }
        if let Some(gain) = new.difference(old).filter(|gain| !gain.is_zero()) {
            return Self::Gain(gain);
        }
        let loss = match W::SELECTIVE {
            true => (old.plus(new) == *old).then(|| old.clone()),
            false => old.without(new),
        };
        loss.map_or(Self::Stale, Self::Loss)
    }
}

/// A gain or a loss for one entry. A loss may also [mark the entry as stale](marks_stale).
#[derive(Clone, Debug)]
pub(super) struct Delta<W> {
    pub from: Node,
    pub to: Node,
    pub weight: W,
}

impl<W> Delta<W> {
    #[inline]
    fn key(&self) -> u64 {
        u64::from(self.from.0) << 32 | u64::from(self.to.0)
    }
}

/// Whether the weight of a loss says that its entry has to be summed again from its terms. A loss of
/// zero would be of no use, so that weight stands for [`Effect::Stale`].
#[inline]
pub(super) fn marks_stale<W: Semiring>(loss: &W) -> bool {
    loss.is_zero()
}

/// An entry that a closure reads has changed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Notice {
    pub slot: Slot,
    pub from: Node,
    pub to: Node,
    /// Whether every path through it is still there, and at least as good.
    pub improved: bool,
}

/// One buffer for each slot.
#[derive(Clone, Debug)]
pub(super) struct Buffers<T> {
    buffers: Vec<Vec<T>>,
    /// The capacity of all buffers together.
    capacity: usize,
}

impl<T> Buffers<T> {
    const EMPTY: Self = Buffers { buffers: Vec::new(), capacity: 0 };

    #[inline]
    pub fn get(&self, slot: Slot) -> &[T] {
        &self.buffers[slot.index()]
    }

    #[inline]
    pub fn pop(&mut self, slot: Slot) -> Option<T> {
        self.buffers[slot.index()].pop()
    }

    pub fn clear(&mut self, slot: Slot) {
        self.buffers[slot.index()].clear();
    }

    /// Lets `change` reallocate the buffer of a slot.
    fn resize(&mut self, slot: Slot, change: impl FnOnce(&mut Vec<T>)) {
        let buffer = &mut self.buffers[slot.index()];
        self.capacity -= buffer.capacity();
        change(buffer);
        self.capacity += buffer.capacity();
    }

    pub fn reserve(&mut self, slot: Slot, items: usize) {
        self.resize(slot, |buffer| buffer.reserve(items));
    }

    #[inline(always)]
    fn push(&mut self, slot: Slot, item: T, dirty: &mut DirtySlots, gently: bool) {
        let buffer = &self.buffers[slot.index()];
        if buffer.is_empty() {
            dirty.insert(slot);
        }
        if buffer.len() == buffer.capacity() {
            self.resize(slot, |buffer| grow(buffer, gently));
        }
        self.buffers[slot.index()].push(item);
    }

    fn release(&mut self, slot: Slot) {
        self.resize(slot, |buffer| *buffer = Vec::new());
    }

    fn release_spare(&mut self) {
        (0..self.buffers.len()).for_each(|slot| self.resize(Slot::new(slot), release_spare));
    }

    fn bytes(&self) -> usize {
        heap_bytes(&self.buffers) + self.capacity * size_of::<T>()
    }
}

/// The deltas and notices that wait for each slot, and the set of slots that have some.
#[derive(Clone, Debug)]
pub(super) struct Agenda<W> {
    pub gains: Buffers<Delta<W>>,
    pub losses: Buffers<Delta<W>>,
    pub notices: Buffers<Notice>,
    /// Whether there has ever been a loss or a notice. Until then, as always in completion, propagation
    /// skips the losses and the updates of closures.
    pub has_losses_or_notices: bool,
    /// Whether buffers grow by an eighth and do not double, as a limit on memory needs.
    pub grows_gently: bool,
    dirty: DirtySlots,
    /// The slot whose buffers are being drained.
    open: Option<Slot>,
    /// The terms that edits have computed so far, and the entries that they have written.
    pub terms: u64,
    pub writes: u64,
}

impl<W: Semiring> Agenda<W> {
    pub fn new() -> Self {
        Agenda {
            gains: Buffers::EMPTY,
            losses: Buffers::EMPTY,
            notices: Buffers::EMPTY,
            has_losses_or_notices: false,
            grows_gently: false,
            dirty: DirtySlots::default(),
            open: None,
            terms: 0,
            writes: 0,
        }
    }

    pub fn add_slot(&mut self) {
        self.gains.buffers.push(Vec::new());
        self.losses.buffers.push(Vec::new());
        self.notices.buffers.push(Vec::new());
        self.dirty.grow(self.gains.buffers.len());
    }

    /// Frees the buffers of a slot, with all that waits in them.
    pub fn release(&mut self, slot: Slot) {
        self.dirty.remove(slot);
        self.open.take_if(|open| *open == slot);
        self.gains.release(slot);
        self.losses.release(slot);
        self.notices.release(slot);
    }

    pub fn release_spare(&mut self) {
        self.gains.release_spare();
        self.losses.release_spare();
        self.notices.release_spare();
    }

    /// Whether a slot is not up to date.
    pub fn is_dirty(&self, slot: Slot) -> bool {
        self.dirty.contains(slot)
    }

    /// The slot whose buffers are being drained.
    pub fn open_slot(&self) -> Option<Slot> {
        self.open
    }

    /// The memory of the deltas that wait for a slot.
    pub fn waiting_bytes(&self, slot: Slot) -> usize {
        size_of_val(self.gains.get(slot)) + size_of_val(self.losses.get(slot))
    }

    pub fn bytes(&self) -> usize {
        self.gains.bytes() + self.losses.bytes() + self.notices.bytes()
    }

    #[inline]
    pub fn work(&self) -> u64 {
        self.terms + self.writes
    }

    /// Notes how one term of an entry changed: by `effect`, with its weight passed through `scale`.
    #[inline(always)]
    pub fn push(
        &mut self,
        slot: Slot,
        (from, to): (Node, Node),
        effect: &Effect<W>,
        scale: impl FnOnce(&W) -> W,
    ) {
        let weight = match effect {
            Effect::Gain(weight) | Effect::Loss(weight) => scale(weight),
            Effect::Stale => W::zero(),
        };
        if weight.is_zero() && !matches!(effect, Effect::Stale) {
            return;
        }
        self.terms += 1;
        if let Effect::Gain(_) = effect {
            self.gains.push(slot, Delta { from, to, weight }, &mut self.dirty, self.grows_gently);
        } else {
            self.has_losses_or_notices = true;
            self.losses.push(slot, Delta { from, to, weight }, &mut self.dirty, self.grows_gently);
        }
    }

    /// A closure that reads an entry in several ways gets one notice for all.
    pub fn notify(&mut self, closure: Slot, notice: Notice) {
        if self.notices.get(closure).last() == Some(&notice) {
            return;
        }
        self.has_losses_or_notices = true;
        self.notices.push(closure, notice, &mut self.dirty, self.grows_gently);
    }

    /// The lowest slot before `end` with something waiting, where none is below `start`. Unless it was
    /// open before, its deltas are sorted, and summed to one gain and one loss for each entry. If it
    /// `needs_each_gain`, its gains are only sorted.
    #[inline]
    pub fn open(
        &mut self,
        start: Slot,
        end: Slot,
        needs_each_gain: impl FnOnce(Slot) -> bool,
    ) -> Option<Slot> {
        let slot = self.dirty.lowest(start).filter(|&slot| slot < end)?;
        if self.open.replace(slot) == Some(slot) {
            return Some(slot);
        }
        let gains = &mut self.gains.buffers[slot.index()];
        if needs_each_gain(slot) {
            sort(gains);
        } else if gains.len() > 1 {
            coalesce(gains, W::plus);
            // Gains that cancel leave nothing to do.
            gains.retain(|gain| !gain.weight.is_zero());
        }
        if self.has_losses_or_notices {
            // A stale mark swallows all other losses of its entry.
            let sum = |a: &W, b: &W| match (marks_stale(a), marks_stale(b)) {
                (true, _) => a.clone(),
                (_, true) => b.clone(),
                _ => a.plus(b),
            };
            coalesce(&mut self.losses.buffers[slot.index()], sum);
        }
        Some(slot)
    }

    /// Takes the next loss of the open slot, if its entry comes before that of the next gain.
    #[inline]
    pub fn pop_loss_if_next(&mut self, slot: Slot) -> Option<Delta<W>> {
        if !self.has_losses_or_notices {
            return None;
        }
        let next_gain = self.gains.get(slot).last().map_or(u64::MAX, Delta::key);
        self.losses.buffers[slot.index()].pop_if(|loss| loss.key() < next_gain)
    }

    /// Marks the entry of the open slot as stale whose gain was just taken. That replaces its loss.
    #[cold]
    pub fn mark_next_stale(&mut self, slot: Slot, from: Node, to: Node) {
        self.losses.buffers[slot.index()].pop_if(|loss| (loss.from, loss.to) == (from, to));
        self.push(slot, (from, to), &Effect::Stale, W::clone);
    }

    /// Declares that the buffers of the open slot are drained.
    #[inline]
    pub fn close(&mut self, slot: Slot) {
        self.dirty.remove(slot);
        self.open = None;
    }
}

/// Enlarges a full buffer: by an eighth if `gently`, and else to twice its size.
#[cold]
pub(super) fn grow<T>(buffer: &mut Vec<T>, gently: bool) {
    if gently { grow_gently(buffer, buffer.len() + 4) } else { buffer.reserve(1) }
}

/// Shrinks a buffer to its items, and room for an eighth more.
pub(super) fn release_spare<T>(buffer: &mut Vec<T>) {
    buffer.shrink_to(buffer.len() + buffer.len() / 8);
}

/// Sorts deltas in descending order of their entries, so that they are popped in ascending order.
fn sort<W>(buffer: &mut [Delta<W>]) {
    buffer.sort_unstable_by_key(|delta| Reverse(delta.key()));
}

/// [Sorts](sort) deltas, and leaves one for each entry.
fn coalesce<W>(buffer: &mut Vec<Delta<W>>, sum: impl Fn(&W, &W) -> W) {
    sort(buffer);
    buffer.dedup_by(|later, first| {
        let same = later.key() == first.key();
        if same {
            first.weight = sum(&first.weight, &later.weight);
        }
        same
    });
}
