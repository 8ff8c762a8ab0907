//! Reading a sorted row, with galloping skips.

use super::pool::{Pool, key};
use super::{Chunk, Entry};
use crate::engine::graph::{Node, Slot};

/// The first index whose element is not `below`, in time logarithmic in that index.
#[inline]
pub(crate) fn gallop<T>(items: &[T], below: impl Fn(&T) -> bool) -> usize {
    const LINEAR: usize = 8;
    if let Some(at) = items.iter().take(LINEAR).position(|item| !below(item)) {
        return at;
    }
    let mut end = LINEAR;
    while end < items.len() && below(&items[end]) {
        end *= 2;
    }
    let (start, end) = ((end / 2).min(items.len()), end.min(items.len()));
    start + items[start..end].partition_point(below)
}

/// The entries of one row that are not yet passed, in order.
pub(crate) struct Cursor<'a, W> {
    pub(super) current: &'a [Entry<W>],
    /// The chunks after the current one. None is empty.
    pub(super) chunks: &'a [Chunk],
    pub(super) pool: &'a Pool<W>,
}

impl<W> Clone for Cursor<'_, W> {
    fn clone(&self) -> Self {
        Cursor { ..*self }
    }
}

impl<'a, W: Clone> Cursor<'a, W> {
    #[inline]
    pub fn peek(&mut self) -> Option<&'a Entry<W>> {
        if self.current.is_empty() {
            let (next, rest) = self.chunks.split_first()?;
            (self.current, self.chunks) = (self.pool.get(next.span), rest);
        }
        self.current.first()
    }

    /// Passes all entries of slots before `slot`.
    #[inline]
    pub fn seek(&mut self, slot: Slot) {
        self.seek_entry(slot, Node(0));
    }

    /// Passes all entries before this one, which need not exist.
    #[inline]
    pub fn seek_entry(&mut self, slot: Slot, node: Node) {
        let key = key(slot, node);
        if !self.chunks.is_empty() {
            let passed = gallop(self.chunks, |chunk| chunk.floor <= key);
            if passed > 0 {
                self.current = self.pool.get(self.chunks[passed - 1].span);
                self.chunks = &self.chunks[passed..];
            }
        }
        self.current = &self.current[gallop(self.current, |entry| entry.key() < key)..];
    }

    /// The number of entries from here on that belong to `slot`, at one step for each chunk.
    pub fn count_within(mut self, slot: Slot) -> usize {
        let mut count = 0;
        while self.peek().is_some_and(|entry| entry.slot == slot) {
            let within = self.current.partition_point(|entry| entry.slot == slot);
            self.current = &self.current[within..];
            count += within;
        }
        count
    }

    /// The next entry of a slot that is `wanted`. It passes each other slot in one skip.
    #[inline]
    pub fn next_of(&mut self, wanted: impl Fn(Slot) -> bool) -> Option<&'a Entry<W>> {
        loop {
            let entry = self.next()?;
            if wanted(entry.slot) {
                return Some(entry);
            }
            self.seek(Slot(entry.slot.0 + 1));
        }
    }

    /// The entries from here on that belong to `slot`.
    #[inline]
    pub fn within(self, slot: Slot) -> impl Iterator<Item = &'a Entry<W>> + Clone {
        self.take_while(move |entry| entry.slot == slot)
    }
}

impl<'a, W: Clone> Iterator for Cursor<'a, W> {
    type Item = &'a Entry<W>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let entry = self.peek()?;
        self.current = &self.current[1..];
        Some(entry)
    }
}
