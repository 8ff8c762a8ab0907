//! Storing a slot in a second direction.

use alloc::vec::Vec;

use super::{Engine, Halt};
use crate::Semiring;
use crate::engine::graph::{Direction, Entry, Node, Sides, Slot, heap_bytes};

/// An entry on its way to the row of its other end.
struct Transposed<W> {
    row: Node,
    other: Node,
    weight: W,
}

impl<W: Semiring> Engine<W> {
    /// Stores a slot in this direction too. On an error it stays as it was.
    pub(super) fn ensure(&mut self, slot: Slot, direction: Direction) -> Result<(), Halt> {
        let sides = self.role(slot).sides;
        if !sides.has(direction) {
            self.transpose(slot, direction)
                .inspect_err(|_| self.store.rows_mut(direction).clear(slot))?;
            self.roles[slot.index()].sides = sides.with(Sides::only(direction));
        }
        Ok(())
    }

    /// Copies a slot into `direction` from the opposite one: all at once, or under limits in blocks.
    fn transpose(&mut self, slot: Slot, direction: Direction) -> Result<(), Halt> {
        let source = self.store.rows(direction.opposite());
        let (len, size) = (source.len_of(slot), size_of::<Transposed<W>>());
        let block_len = self.limits.largest_sort(size).min(len);
        self.check_room(block_len * size)?;
        let mut block = Vec::with_capacity(block_len);
        let mut others = source.candidates(slot).peekable();
        // The entries of the next row that are in an earlier block.
        let mut done = 0;
        while let Some(&other) = others.peek() {
            let before = block.len();
            let run = self.store.rows(direction.opposite()).run(other, slot);
            let entries = run.skip(done).take(block_len - before);
            block.extend(entries.map(|entry| Transposed {
                row: entry.node,
                other,
                weight: entry.weight.clone(),
            }));
            if block.len() == block_len {
                done += block_len - before;
                self.write_transposed(slot, direction, &mut block)?;
            } else {
                (_, done) = (others.next(), 0);
            }
        }
        self.write_transposed(slot, direction, &mut block)
    }

    /// Moves a block into the rows. It sorts the block first, so that each row is written in one go.
    fn write_transposed(
        &mut self,
        slot: Slot,
        direction: Direction,
        block: &mut Vec<Transposed<W>>,
    ) -> Result<(), Halt> {
        block.sort_unstable_by_key(|item| u64::from(item.row.0) << 32 | u64::from(item.other.0));
        let runs = || block.chunk_by(|a, b| a.row == b.row);
        let rows = self.store.rows(direction);
        if rows.is_large(block.len()) {
            let mut expected = alloc::vec![0; rows.nodes()];
            for run in runs() {
                expected[run[0].row.index()] = u8::try_from(run.len()).unwrap_or(u8::MAX);
            }
            self.open_gaps(direction, expected, heap_bytes(block));
        }
        let entry =
            |item: &Transposed<W>| Entry { slot, node: item.other, weight: item.weight.clone() };
        let mut entries = Vec::new();
        for run in runs() {
            entries.clear();
            entries.extend(run.iter().map(entry));
            self.store.rows_mut(direction).add_run(run[0].row, &entries);
            self.checkpoint(run.len(), || heap_bytes(block) + heap_bytes(&entries))?;
        }
        self.store.rows_mut(direction).close_gaps();
        block.clear();
        Ok(())
    }
}
