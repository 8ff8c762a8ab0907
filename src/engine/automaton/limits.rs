//! A limit on memory, interrupts and panics, and dropping the views that they leave unfinished.
//!
//! The graph itself is never refused. So the one way to keep a limit in an edit, or to end it early, is
//! to give up views. All other views are then brought up to date as usual.

use alloc::vec::Vec;

use super::{Automaton, ViewError, ViewId};
use crate::Semiring;
use crate::engine::graph::Slot;
use crate::engine::propagation::{Halt, Limits};

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Limits the memory that [`bytes`](Self::bytes) counts, with that of computations under way.
    /// `None`, the default, is no limit. A limit is cloned, and not saved.
    ///
    /// A view that does not fit is refused with [`ViewError::MemoryLimit`]. If an edit or this call
    /// passes the limit, views are [dropped](Self::take_dropped_views): the one whose closure was being
    /// computed, or else the largest. Nodes and edges are never refused, so a graph that passes the limit
    /// by itself loses all views.
    ///
    /// The peak stays within 1.2 times the limit. That includes the copy which an allocator makes to
    /// enlarge a vector of up to 32 MiB, so a small limit may refuse a view that takes over half of it.
    /// From a quarter of the limit on, [reserved](Self::reserve) memory may be given back.
    ///
    /// ```
    /// use matchbound::{Automaton, ViewError, semiring::Natural};
    ///
    /// let mut graph = Automaton::new();
    /// graph.set_memory_limit(Some(1 << 20));
    /// let (hub, through_hub) = (graph.add_node(), graph.add_word(["in", "out"]));
    /// for _ in 0..1000 {
    ///     let node = graph.add_node();
    ///     graph.add_edge(node, "in", hub, Natural::new(1))?;
    ///     graph.add_edge(hub, "out", node, Natural::new(1))?;
    /// }
    /// // A million entries do not fit. The graph is whole.
    /// assert_eq!(graph.take_dropped_views(), [(through_hub, ViewError::MemoryLimit)]);
    /// assert!(graph.weight(through_hub, hub, hub).is_err());
    /// assert_eq!(graph.edge_count(), 2000);
    /// # Ok::<(), matchbound::StaleHandle>(())
    /// ```
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) {
        self.engine.set_limits(Limits::new(bytes, self.engine.limits.interrupt()));
        self.keep_memory_limit();
    }

    /// Sets a function that long calls poll about every millisecond. Once it returns true, it should
    /// do so until the call has ended.
    ///
    /// A call that can return a [`ViewError`] then ends with [`Interrupted`](ViewError::Interrupted),
    /// and changes nothing. An edit is made in full, and [drops](Self::take_dropped_views) the views that
    /// it has not yet brought up to date.
    pub fn set_interrupt(&mut self, interrupt: Option<fn() -> bool>) {
        self.engine.set_limits(Limits::new(self.engine.limits.max_bytes(), interrupt));
    }

    /// The views that were dropped since the last call, each with the reason. Their handles are stale.
    ///
    /// A view is dropped, and never left with old answers, if it passes the
    /// [limit on memory](Self::set_memory_limit), or if an [interrupt](Self::set_interrupt) or a panic in
    /// the semiring ends its computation. So is a word that [`add_words`](Self::add_words) cannot add.
    pub fn take_dropped_views(&mut self) -> Vec<(ViewId, ViewError)> {
        core::mem::take(&mut self.dropped)
    }

    /// Begins a public call that may compute views.
    #[inline]
    pub(super) fn begin_call(&mut self) {
        if self.engine.limits.are_set() {
            self.engine.restart_steps();
            self.release_spare_near_limit();
        }
    }

    /// Gives back spare memory, so that it does not cost a view its place. It does so again only after
    /// the memory in use has grown by a share of the limit, which pays for it.
    fn release_spare_near_limit(&mut self) {
        let Some(limit) = self.engine.limits.max_bytes() else { return };
        self.engine.limits.owner_bytes = self.own_bytes();
        let threshold = (self.bytes_after_release + limit / 16).max(limit / 4);
        if self.engine.limits.owner_bytes + self.engine.bytes() > threshold {
            self.release_spare();
        }
    }

    pub(super) fn release_spare(&mut self) {
        self.engine.release_spare();
        self.scratch.release();
        self.bytes_after_release = self.bytes();
    }

    /// Checks the limits between two edits of a batch, if that is due.
    #[inline]
    pub(super) fn checkpoint(&mut self) {
        if self.engine.work() >= self.engine.next_checkpoint() {
            self.check_limits();
        }
    }

    #[cold]
    fn check_limits(&mut self) {
        self.engine.limits.owner_bytes = self.own_bytes();
        if let Err(halt) = self.engine.checkpoint_work() {
            self.recover(halt, None);
        }
    }

    /// Brings each view up to date with the edits so far, or drops it. Returns false if it paused
    /// after the engine's work had reached `closure_deadline`.
    #[inline]
    pub(super) fn propagate(&mut self, closure_deadline: u64) -> bool {
        self.engine.closure_deadline = closure_deadline;
        loop {
            match self.engine.propagate(Slot(u32::MAX), self.engine.next_checkpoint()) {
                Ok(true) => break,
                Ok(false) if self.engine.work() >= closure_deadline => return false,
                Ok(false) => self.check_limits(),
                Err(halt) => self.recover(halt, self.engine.open_slot()),
            }
        }
        if self.engine.limits.are_set() {
            self.keep_memory_limit();
        }
        true
    }

    /// Drops the views that need a half-written slot, and after an interrupt all that are not up to date.
    #[cold]
    fn recover(&mut self, halt: Halt, half_written: Option<Slot>) {
        let is_lost = |slot: Slot| {
            Some(slot) == half_written || (halt == Halt::Interrupt && self.engine.is_dirty(slot))
        };
        let needs_lost = |slot| self.engine.chain.dependencies(slot).into_iter().any(is_lost);
        let lost = self.views.iter().filter(|(_, view)| needs_lost(view.slot));
        for view in lost.map(|(id, _)| id).collect::<Vec<_>>() {
            self.drop_view(view, halt.into());
        }
        if half_written.is_some() {
            self.release_spare();
        }
        self.keep_memory_limit();
    }

    /// Past the limit on memory, gives back what is spare, and then drops views, the largest first.
    fn keep_memory_limit(&mut self) {
        if self.is_within_memory_limit() || self.views.is_empty() {
            return;
        }
        self.release_spare();
        if self.is_within_memory_limit() {
            return;
        }
        let bytes = |slot| -> usize {
            let slots = self.engine.chain.dependencies(slot).into_iter();
            let computed = slots.filter(|&slot| !self.engine.chain.is_label(slot));
            computed.map(|slot| self.engine.slot_bytes(slot)).sum()
        };
        let mut views: Vec<_> =
            self.views.iter().map(|(id, view)| (bytes(view.slot), id)).collect();
        views.sort_unstable();
        for (_, view) in views.into_iter().rev() {
            self.drop_view(view, ViewError::MemoryLimit);
            self.release_spare();
            if self.is_within_memory_limit() {
                return;
            }
        }
    }

    pub(super) fn is_within_memory_limit(&mut self) -> bool {
        self.engine.limits.owner_bytes = self.own_bytes();
        self.engine.check_room(0).is_ok()
    }

    fn drop_view(&mut self, view: ViewId, reason: ViewError) {
        _ = self.remove_view(view);
        self.dropped.push((view, reason));
    }

    /// Drops all views after a panic in the semiring, which may have left any of them half-written.
    #[cold]
    pub(super) fn drop_all_views(&mut self) {
        for view in self.views().collect::<Vec<_>>() {
            self.drop_view(view, ViewError::Interrupted);
        }
        self.release_spare();
    }
}

impl<L, W> Automaton<L, W> {
    /// Runs `work`. If that panics, it runs `on_panic` while the stack unwinds.
    #[inline(always)]
    pub(super) fn guarded<R>(
        &mut self,
        work: impl FnOnce(&mut Self) -> R,
        on_panic: impl FnOnce(&mut Self),
    ) -> R {
        struct Guard<'a, T, F: FnOnce(&mut T)>(&'a mut T, Option<F>);
        impl<T, F: FnOnce(&mut T)> Drop for Guard<'_, T, F> {
            #[inline(always)]
            fn drop(&mut self) {
                if let Some(on_panic) = self.1.take() {
                    on_panic(self.0);
                }
            }
        }
        let mut guard = Guard(self, Some(on_panic));
        let result = work(guard.0);
        guard.1 = None;
        result
    }
}
