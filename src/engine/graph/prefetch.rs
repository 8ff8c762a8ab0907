//! Prefetching: starting to load memory before it is read.
//!
//! An edit visits a few rows that lie anywhere in memory, and waiting for those takes longer than
//! the work on them. So a loop over many edits prefetches the rows of later ones while it works. None
//! of this changes a result.

/// How many items ahead a loop prefetches what it can locate at once, such as the head of a row.
pub(crate) const FAR: usize = 18;

/// How many items ahead it prefetches the list of chunks that the head of a wide row leads to.
pub(crate) const MIDWAY: usize = 12;

/// How many items ahead it prefetches the entries themselves.
pub(crate) const NEAR: usize = 6;

/// Starts to bring a small item into the cache, and does not wait for it.
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse"))]
#[inline(always)]
pub(crate) fn prefetch<T: Copy>(item: &T) {
    safe_arch::prefetch_t0(item);
}

/// Stable Rust has no such instruction for other processors. A read whose result nothing needs comes
/// closest.
#[cfg(not(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse")))]
#[inline(always)]
pub(crate) fn prefetch<T: Copy>(item: &T) {
    core::hint::black_box(*item);
}
