//! A bump allocator for the lists that last for one round of edits.

use core::panic::AssertUnwindSafe;

use bumpalo::Bump;
use sync_wrapper::SyncWrapper;

use super::Automaton;

/// Memory that one round has taken beyond this, and beyond what is reserved, is not kept for the next.
const KEPT_BYTES: usize = 1 << 19;

/// The memory that all temporary lists of edits share, whatever their types. It is empty between rounds.
#[derive(Default)]
pub(super) struct Scratch {
    /// Only `&mut` reaches it, so the wrappers can keep an automaton `Sync` and unwind safe.
    bump: AssertUnwindSafe<SyncWrapper<Bump>>,
    /// The memory of the allocator, even while it is lent out.
    pub bytes: usize,
    reserved: usize,
}

impl Clone for Scratch {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Scratch {
    /// Makes room for a list of `items` items of this type.
    pub fn reserve<T>(&mut self, items: usize) {
        // A list whose length is not known beforehand doubles.
        self.reserved = self.reserved.max(items.saturating_mul(2 * size_of::<T>()));
        if self.bump.get_mut().chunk_capacity() < self.reserved {
            // Many small calls take linear time.
            self.reserved = self.reserved.max(self.bytes + self.bytes / 2);
            self.keep(Bump::with_capacity(self.reserved));
        }
    }

    /// Gives all memory back, unless a round is using it.
    pub fn release(&mut self) {
        if self.bump.get_mut().allocated_bytes() > 0 {
            *self = Self::default();
        }
    }

    fn keep(&mut self, bump: Bump) {
        self.bytes = bump.allocated_bytes();
        *self.bump.get_mut() = bump;
    }
}

impl<L, W> Automaton<L, W> {
    /// Lends the allocator to a round of edits, and frees all its lists at once afterwards.
    #[inline]
    pub(super) fn with_scratch<R>(&mut self, round: impl FnOnce(&mut Self, &Bump) -> R) -> R {
        let mut bump = core::mem::take(self.scratch.bump.get_mut());
        let (before, result) = (bump.allocated_bytes(), round(self, &bump));
        if bump.allocated_bytes() > before.max(KEPT_BYTES) {
            bump = Bump::with_capacity(self.scratch.reserved);
        }
        bump.reset();
        self.scratch.keep(bump);
        result
    }
}
