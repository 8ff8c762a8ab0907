//! Winning back the unused cells of the pool, by sliding all rows to its start.
//!
//! One pass over the blocks, in the order of their addresses, moves each down. It has to update the
//! span that points to the block, but a block has no pointer back. *Pointer threading*, as in Jonkers's
//! compacting garbage collector, supplies one without extra memory: beforehand, each span writes its
//! own number over the `node` of its block's first entry, and keeps that `node` in its `start`.

use super::pool::{FULL, Span};
use super::{Directory, List, Rows, Slack};
use crate::engine::graph::Node;

impl<W: Clone> Rows<W> {
    /// Compacts the pool if it is about to grow while much of it is waste. That frees a share of
    /// the cells that it visits, so it adds a constant to each edit.
    #[inline(always)]
    pub(super) fn compact_if_wasteful(&mut self) {
        let pool = &self.pool;
        if pool.slack == Slack::Tight
            && pool.used + FULL >= pool.cells.len()
            && self.is_wasteful()
            && self.capacity_before_gaps.is_none()
        {
            self.compact(&[]);
        }
    }

    #[inline]
    pub(super) fn is_wasteful(&self) -> bool {
        self.pool.used - self.len > tolerated_waste(self.len, self.nodes())
    }

    /// Compacts the pool, and copies the lists of chunks into a directory without free blocks.
    pub(super) fn compact_all(&mut self) {
        self.compact(&[]);
        let old = core::mem::replace(&mut self.wide, Directory::new());
        for head in &mut self.heads {
            if let Some(list) = List::of(*head) {
                *head = self.wide.add_list(old.get(list)).head();
            }
        }
    }

    /// Slides all entries to the start of the pool, in place. The row of node `n` gets `gaps[n]` free
    /// cells after its entries, if `gaps` is that long. It is no longer than `heads`.
    #[cold]
    pub(super) fn compact(&mut self, gaps: &[u8]) {
        let gap_of = |number| gaps.get(number).map_or(0, |&cells| usize::from(cells));
        let (nodes, mut all_gaps) = (self.heads.len(), 0);
        for node in 0..nodes {
            let head = self.heads[node];
            if let Some(list) = List::of(head) {
                list.range().for_each(|chunk| self.thread(nodes + chunk));
            } else if head.len > 0 {
                self.thread(node);
                all_gaps += gap_of(node);
            }
        }
        // Gaps make rows longer. With this head start, no block is written over before it is read.
        self.pool.shift(all_gaps);
        let (mut read, mut write) = (all_gaps, 0);
        while read < self.pool.used {
            if let Some(size) = self.pool.free_block_at(read) {
                read += size;
                continue;
            }
            let number = self.pool.cells[read].node.index();
            let span = self.span_mut(number);
            let Span { start: displaced_node, len, capacity: old_capacity } = *span;
            let capacity = len + gap_of(number) as u16;
            *span = Span { start: write as u32, len, capacity };
            self.pool.cells[read].node = Node(displaced_node);
            self.pool.move_down(read, write, usize::from(len));
            write += usize::from(capacity);
            read += usize::from(old_capacity);
        }
        self.pool.reset(write);
    }

    /// Makes a span's block point back to it, by trading the span's `start` for the block's first `node`.
    fn thread(&mut self, number: usize) {
        let start = self.span_mut(number).start as usize;
        let displaced = core::mem::replace(&mut self.pool.cells[start].node, Node::new(number));
        self.span_mut(number).start = displaced.0;
    }

    /// The span with this number. The heads come first, and then the chunks of the directory.
    fn span_mut(&mut self, number: usize) -> &mut Span {
        match number.checked_sub(self.heads.len()) {
            None => &mut self.heads[number],
            Some(chunk) => &mut self.wide.chunks[chunk].span,
        }
    }
}

/// The cells without an entry that a pool may have before it is compacted. The term for the nodes
/// pays for the pass over their heads.
#[inline]
pub(super) fn tolerated_waste(entries: usize, nodes: usize) -> usize {
    entries / 6 + nodes / 16 + 4 * FULL
}
