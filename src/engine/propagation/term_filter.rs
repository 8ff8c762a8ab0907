//! Which entries of a Boolean product may have more than one term.
//!
//! An entry that loses a term has to search two rows for another. In a sparse product most entries never
//! had another, so a Bloom filter of those that did spares most searches. A filter starts when its product
//! is computed, and never forgets an entry. Once it is half full it is given up, as in a dense product.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use crate::engine::graph::{Node, Slot, heap_bytes, mix};

/// A filter for each slot. That of most slots has no bits, and so tells nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct TermFilters {
    filters: Vec<Filter>,
    /// The memory of all bits.
    bit_bytes: usize,
}

#[derive(Clone, Debug, Default)]
struct Filter {
    /// The number of bits is a power of two, or 0.
    bits: FixedBitSet,
    ones: usize,
}

impl Filter {
    #[inline]
    fn bit(&self, from: Node, to: Node) -> usize {
        mix(u64::from(from.0) << 32 | u64::from(to.0)) as usize & (self.bits.len() - 1)
    }
}

impl TermFilters {
    /// Starts the filter of a product that is about to be computed from factors of this size.
    pub fn start(&mut self, product: Slot, factor_len: usize) {
        if product.index() >= self.filters.len() {
            self.filters.resize(product.index() + 1, Filter::default());
        }
        let bits = FixedBitSet::with_capacity((2 * factor_len).next_power_of_two().max(128));
        self.bit_bytes += bits.len() / 8;
        self.filters[product.index()] = Filter { bits, ones: 0 };
    }

    /// Gives up the filter of a slot, if it has one.
    pub fn remove(&mut self, slot: Slot) {
        if let Some(filter) = self.filters.get_mut(slot.index()) {
            self.bit_bytes -= core::mem::take(filter).bits.len() / 8;
        }
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.filters) + self.bit_bytes
    }

    /// Whether a slot has a filter, which then has to see each term that joins an entry.
    #[inline]
    pub fn watches(&self, slot: Slot) -> bool {
        self.filters.get(slot.index()).is_some_and(|filter| !filter.bits.is_empty())
    }

    /// Notes that an entry which had a term has gained another.
    #[inline]
    pub fn note_second_term(&mut self, slot: Slot, from: Node, to: Node) {
        if self.watches(slot) {
            let filter = &mut self.filters[slot.index()];
            filter.ones += usize::from(!filter.bits.put(filter.bit(from, to)));
            if 2 * filter.ones > filter.bits.len() {
                self.remove(slot);
            }
        }
    }

    /// True only if an entry has never had two terms at once.
    #[inline]
    pub fn has_single_term(&self, slot: Slot, from: Node, to: Node) -> bool {
        self.watches(slot) && {
            let filter = &self.filters[slot.index()];
            !filter.bits[filter.bit(from, to)]
        }
    }
}
