//! Intersection and difference: slots whose entries each depend on the same entry of two operands.
//!
//! Neither needs a delta rule. A changed entry of an operand marks that entry of the combination as
//! stale, and two look-ups then give its weight.

use alloc::vec::Vec;

use super::{Engine, Halt};
use crate::Semiring;
use crate::engine::chain::Definition;
use crate::engine::expression::Combination;
use crate::engine::graph::{Direction, Entry, Sides, Slot, heap_bytes};

impl<W: Semiring> Engine<W> {
    /// The combination of two slots, which is computed unless the chain has it. It is stored in both
    /// directions, so that a closure can walk it as it walks a label.
    pub fn combination(
        &mut self,
        combination: Combination,
        left: Slot,
        right: Slot,
    ) -> Result<Slot, Halt> {
        let definition = Definition::Combination(combination, left, right);
        if let Some(known) = self.chain.find(&definition) {
            return Ok(known);
        }
        let slot = self.chain.add_reader(definition);
        self.install(slot, Sides::FORWARD);
        let may_use_right = combination == Combination::Intersection;
        let scanned =
            if may_use_right && self.len_of(right) < self.len_of(left) { right } else { left };
        self.ensure(scanned, Direction::Forward)?;
        let mut row = Vec::new();
        for from in self.store.forward.candidates(scanned) {
            for &Entry { node, .. } in self.store.forward.run(from, scanned) {
                let weight =
                    combination.weight(self.get(left, from, node), self.get(right, from, node));
                row.extend((!weight.is_zero()).then_some(Entry { slot, node, weight }));
            }
            self.store.forward.add_run(from, &row);
            self.checkpoint(row.len() + 1, || heap_bytes(&row))?;
            row.clear();
        }
        self.ensure(slot, Direction::Backward)?;
        Ok(slot)
    }
}
