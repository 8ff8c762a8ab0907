//! The limit on memory and the caller's interrupt, which long computations check as they go.
//!
//! No allocation is refused. Instead each loop calls [`Engine::checkpoint`], which now and then
//! compares the memory in use with the limit. The limit is passed by little, because the checks are
//! close together, large vectors grow by an eighth, and large allocations are checked beforehand.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Engine;
use crate::Semiring;

/// The steps between two calls of the interrupt, which take about a millisecond.
const POLL_INTERVAL: usize = 1 << 14;

/// The memory is checked after one step for each so many bytes of the limit. A step allocates up to
/// about a hundred bytes, so a few percent of the limit can go unseen.
const BYTES_FOR_EACH_STEP: usize = 1 << 12;

/// To grow a vector, an allocator may copy it, so that it is in memory twice. From this size on the
/// usual allocators move its pages instead.
const LARGEST_COPY: usize = 32 << 20;

/// The most items that are sorted in one go while there is an interrupt, which a sort cannot poll.
const LARGEST_SORT: usize = 1 << 21;

/// Why a computation ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The computation would pass the limit on memory.
    Memory,
    /// The caller's interrupt returned true.
    Interrupt,
}

/// What may end a computation early.
#[derive(Debug, Default)]
pub(crate) struct Limits {
    max_bytes: Option<usize>,
    interrupt: Option<fn() -> bool>,
    /// The steps between two checks: a power of two, or 0 if there is nothing to check.
    interval: usize,
    /// The steps since the public call began. It is atomic because queries share the engine.
    steps: AtomicUsize,
    /// The [work](Engine::work) that is counted in `steps`.
    counted_work: u64,
    /// The memory that the engine's owner holds, which counts towards the limit.
    pub owner_bytes: usize,
}

impl Clone for Limits {
    fn clone(&self) -> Self {
        Limits { steps: AtomicUsize::new(0), ..*self }
    }
}

impl Limits {
    pub fn new(max_bytes: Option<usize>, interrupt: Option<fn() -> bool>) -> Self {
        let for_memory = |bytes: usize| 1 << (bytes / BYTES_FOR_EACH_STEP).max(1).ilog2();
        let interval = max_bytes.map(for_memory).or(interrupt.map(|_| POLL_INTERVAL));
        let interval = interval.unwrap_or(0).min(POLL_INTERVAL);
        Limits { max_bytes, interrupt, interval, ..Self::default() }
    }

    /// Whether there is a limit on memory or an interrupt.
    #[inline]
    pub fn are_set(&self) -> bool {
        self.interval > 0
    }

    pub fn max_bytes(&self) -> Option<usize> {
        self.max_bytes
    }

    pub fn interrupt(&self) -> Option<fn() -> bool> {
        self.interrupt
    }

    /// The most items of this size that should be collected and sorted in one go.
    pub(super) fn largest_sort(&self, item_bytes: usize) -> usize {
        let for_memory = self.max_bytes.map_or(usize::MAX, |bytes| bytes / 8 / item_bytes);
        for_memory.min(self.interrupt.map_or(usize::MAX, |_| LARGEST_SORT)).max(1)
    }
}

impl<W: Semiring> Engine<W> {
    pub fn set_limits(&mut self, limits: Limits) {
        self.agenda.grows_gently = limits.max_bytes.is_some();
        self.limits = limits;
    }

    /// Starts to count the steps of a public call, so that a short one never polls the interrupt.
    pub fn restart_steps(&mut self) {
        *self.limits.steps.get_mut() = 0;
        self.limits.counted_work = self.work();
    }

    /// Counts `steps` more steps of a computation, and checks the limits if that is due. `scratch`
    /// gives the bytes that the computation holds outside [`bytes`](Self::bytes), with the room that
    /// its vectors take if they double.
    #[inline]
    pub fn checkpoint(&self, steps: usize, scratch: impl FnOnce() -> usize) -> Result<(), Halt> {
        let limits = &self.limits;
        if !limits.are_set() {
            return Ok(());
        }
        let before = limits.steps.load(Relaxed);
        let now = before.wrapping_add(steps);
        limits.steps.store(now, Relaxed);
        // The count has passed a multiple of a power of two if that bit or a higher one has changed.
        let changed = before ^ now;
        if changed >= POLL_INTERVAL && limits.interrupt.is_some_and(|interrupt| interrupt()) {
            return Err(Halt::Interrupt);
        }
        if changed >= limits.interval { self.check_room(scratch()) } else { Ok(()) }
    }

    /// The [work](Self::work) at which [`checkpoint_work`](Self::checkpoint_work) is due.
    #[inline]
    pub fn next_checkpoint(&self) -> u64 {
        let Limits { counted_work, interval, .. } = self.limits;
        if self.limits.are_set() { counted_work + interval as u64 } else { u64::MAX }
    }

    /// A [`checkpoint`](Self::checkpoint) for the terms and writes since the last call.
    pub fn checkpoint_work(&mut self) -> Result<(), Halt> {
        let work = self.work();
        let steps = work - core::mem::replace(&mut self.limits.counted_work, work);
        self.checkpoint(steps as usize, || 0)
    }

    /// Checks that `extra` more bytes fit within the limit on memory, and that the peak stays within
    /// a fifth above it if the largest vector is then copied to grow.
    pub fn check_room(&self, extra: usize) -> Result<(), Halt> {
        let Some(limit) = self.limits.max_bytes else { return Ok(()) };
        let (all, rows) = (self.bytes(), [&self.store.forward, &self.store.backward]);
        let [forward, backward] = rows.map(|rows| rows.bytes());
        let largest = forward.max(backward).max(all - forward - backward);
        let used = (self.limits.owner_bytes + all).saturating_add(extra);
        let peak = used.saturating_add((largest + largest / 8).min(LARGEST_COPY));
        // The rest of that fifth is for the steps until the next check.
        let fits = used <= limit && peak.saturating_sub(limit) <= limit / 8;
        if fits { Ok(()) } else { Err(Halt::Memory) }
    }
}
