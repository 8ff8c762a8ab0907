//! Storage: arenas of nodes and edges, sorted adjacency, and weighted relations.

mod accumulator;
mod arena;
mod bundle;
mod components;
mod edge_index;
mod ids;
mod numbering;
mod prefetch;
mod relation;
mod rows;
#[cfg(feature = "serde")]
mod saved;
mod store;
mod strong_components;

pub(crate) use accumulator::Accumulator;
pub(crate) use arena::{Arena, EdgeKey};
pub use arena::{EdgeId, NodeId, StaleHandle};
pub(crate) use bundle::Bundle;
pub use components::{Components, Handle};
pub(crate) use edge_index::mix;
pub(crate) use ids::{Node, Slot};
pub(crate) use numbering::Numbering;
pub(crate) use prefetch::{FAR, MIDWAY, NEAR, prefetch};
pub use relation::Relation;
pub(crate) use rows::{Cursor, Entry, Rows, Slack, gallop};
#[cfg(feature = "serde")]
pub(crate) use saved::{Reuse, SavedArena};
pub(crate) use store::{Direction, Sides, Store};
pub(crate) use strong_components::StrongComponents;

/// Makes room for `len` items in all. A vector that is too small grows by at least an eighth, so that
/// many small calls take linear time, and does not double, so that little of it is unused.
pub(crate) fn grow_gently<T>(items: &mut alloc::vec::Vec<T>, len: usize) {
    let capacity = items.capacity();
    if len > capacity {
        items.reserve_exact(len.max(capacity + capacity / 8) - items.len());
    }
}

/// The memory that a vector holds, whether or not its elements fill it.
pub(crate) fn heap_bytes<T>(items: &alloc::vec::Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}
