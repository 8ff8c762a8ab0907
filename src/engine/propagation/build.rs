//! New slots, computed from the entries that are there. Nothing waits in the engine meanwhile.
//!
//! A new slot is stored in whichever direction its computation gives. Before the next edit,
//! [`Engine::store_or_free`] has to give it and its operands the directions that they need.
//! After an error the slot is half-written, and the same call frees it.

use alloc::{boxed::Box, vec::Vec};

use super::{Engine, Halt, Role};
use crate::Semiring;
use crate::engine::chain::{Closure, Definition, Step};
use crate::engine::graph::{Direction, Entry, FAR, NEAR, Node, Sides, Slot, heap_bytes};

/// A product is computed by columns if its left factor is this many times as large as its right.
/// Rows are the better default, since each view is stored forward.
const LOPSIDED: usize = 4;

impl<W: Semiring> Engine<W> {
    pub fn add_label(&mut self) -> Slot {
        let slot = self.chain.add_label();
        self.closures.add_label(slot);
        self.install(slot, Sides::BOTH)
    }

    /// An input with a loop of weight one on each of these nodes.
    pub fn add_loops(&mut self, nodes: impl Iterator<Item = Node>) -> Result<Slot, Halt> {
        let slot = self.chain.add_input();
        self.install(slot, Sides::BOTH);
        for node in nodes {
            self.set(slot, node, node, |_| W::one());
            self.checkpoint(1, || 0)?;
        }
        Ok(slot)
    }

    /// Computes a product row by row, or column by column, starting from the smaller factor. It
    /// never visits a node for an empty factor.
    pub fn add_product(&mut self, left: Slot, right: Slot) -> Result<Slot, Halt> {
        let by_columns = self.len_of(left) > LOPSIDED * self.len_of(right);
        let direction = if by_columns { Direction::Backward } else { Direction::Forward };
        let product = self.chain.add_product(left, right);
        self.install(product, Sides::only(direction));
        self.ensure(left, direction)?;
        self.ensure(right, direction)?;

        let (first, second) = direction.order(left, right);
        self.row.prepare(product, self.store.nodes());
        let expected = self.store.expected_entries(first, second, direction);
        self.open_gaps(direction, expected, 0);
        if W::IS_BOOLEAN {
            self.term_filters.start(product, self.len_of(left).max(self.len_of(right)));
        }
        self.write_product(product, first, second, direction)?;
        self.store.rows_mut(direction).close_gaps();
        Ok(product)
    }

    /// Sums and stores each row of the product that leads by `first` and then `second` in this
    /// direction. The accumulator is prepared for the product's slot.
    fn write_product(
        &mut self,
        product: Slot,
        first: Slot,
        second: Slot,
        direction: Direction,
    ) -> Result<(), Halt> {
        let rows = self.store.rows(direction);
        let mut far = rows.candidates(first).skip(FAR);
        let mut near = rows.candidates(first).skip(NEAR);
        for node in rows.candidates(first) {
            let (rows, sums, mut terms) = (self.store.rows_mut(direction), &mut self.row, 0);
            if let Some(later) = far.next() {
                rows.for_each(later, first, |step| rows.prefetch_head(step.node));
            }
            if let Some(later) = near.next() {
                rows.for_each(later, first, |step| {
                    rows.prefetch_entries((step.node, second, Node(0)))
                });
            }
            let is_watched = W::IS_BOOLEAN && self.term_filters.watches(product);
            rows.for_each(node, first, |step| {
                rows.for_each(
                    step.node,
                    second,
                    #[inline(always)]
                    |onward| {
                        terms += 1;
                        let term = direction.extend(&step.weight, &onward.weight);
                        if sums.add(onward.node, term) && is_watched {
                            let (from, to) = direction.order(node, onward.node);
                            self.term_filters.note_second_term(product, from, to);
                        }
                    },
                )
            });
            sums.drain(|entries| rows.add_run(node, entries));
            self.checkpoint(terms, || 0)?;
        }
        Ok(())
    }

    /// The sum of these terms, which is computed unless the chain has it.
    pub fn sum(&mut self, mut terms: Vec<Step>) -> Result<Slot, Halt> {
        terms.sort_unstable();
        if let Some(known) = self.chain.find(&Definition::Sum(terms.clone())) {
            return Ok(known);
        }
        let sum = self.chain.add_sum(terms.clone());
        self.install(sum, Sides::FORWARD);
        let operands = terms.iter().flat_map(|step| self.chain.admitted(&step.source));
        let len: usize = operands.map(|slot| self.len_of(slot)).sum();
        // A stable sort takes up to as much memory again.
        self.check_room(2 * len * size_of::<(Node, Entry<W>)>())?;
        let mut entries = Vec::with_capacity(len);
        for step in &terms {
            for slot in self.chain.admitted(&step.source) {
                entries.extend(self.entries(slot).map(|(from, to, weight)| {
                    let (from, to) = step.direction.order(from, to);
                    (from, Entry { slot: sum, node: to, weight: weight.clone() })
                }));
            }
        }
        entries.sort_by_key(|&(from, _)| from);
        self.row.prepare(sum, self.store.nodes());
        for row in entries.chunk_by(|a, b| a.0 == b.0) {
            row.iter().for_each(|(_, term)| _ = self.row.add(term.node, term.weight.clone()));
            self.row.drain(|entries| self.store.forward.add_run(row[0].0, entries));
            self.checkpoint(row.len(), || heap_bytes(&entries))?;
        }
        Ok(sum)
    }

    /// The slot of a closure's last state, which is computed unless the chain has it.
    pub fn closure(&mut self, closure: Closure) -> Result<Slot, Halt> {
        if let Some(known) = self.chain.find(&Definition::Closure(Box::new(closure.clone()))) {
            return Ok(known);
        }
        self.ensure(closure.seed, closure.direction)?;
        let sides = Sides::only(closure.direction);
        let slot = self.chain.add_closure(closure);
        for state in self.chain.states(slot).to_vec() {
            self.install(state, sides);
        }
        self.fill_closure(slot)?;
        Ok(slot)
    }

    /// The number of terms of `left·right`, which bounds its entries. It takes O(log d) for each
    /// entry of the smaller factor.
    pub fn count_terms(&mut self, left: Slot, right: Slot) -> Result<u64, Halt> {
        let left_is_smaller = self.len_of(left) <= self.len_of(right);
        let direction = if left_is_smaller { Direction::Forward } else { Direction::Backward };
        let (small, large) = direction.order(left, right);
        if self.len_of(small) == 0 {
            return Ok(0);
        }
        self.ensure(large, direction)?;
        let (onward, returning) =
            (self.store.rows(direction), self.store.rows(direction.opposite()));
        let fan = |middle| onward.row_from(middle, large).count_within(large) as u64;
        if !self.role(small).sides.has(direction.opposite()) {
            return Ok(onward.entries(small).map(|(_, entry)| fan(entry.node)).sum());
        }
        // This visits the rows in order, and each of them once.
        let terms = |middle| match returning.row_from(middle, small).count_within(small) {
            0 => 0,
            arrivals => arrivals as u64 * fan(middle),
        };
        Ok(returning.candidates(small).map(terms).sum())
    }

    /// The number of entries of a slot.
    pub fn len_of(&self, slot: Slot) -> usize {
        let stored = || self.store.forward.len_of(slot).max(self.store.backward.len_of(slot));
        self.reach_table(slot).map_or_else(stored, |table| table.len())
    }

    /// All entries of a slot, as source, target and weight. They are sorted if it is stored forward.
    pub fn entries(&self, slot: Slot) -> impl Iterator<Item = (Node, Node, &W)> {
        let direction =
            if self.role(slot).sides.forward { Direction::Forward } else { Direction::Backward };
        self.store.rows(direction).entries(slot).map(move |(node, entry)| {
            let (from, to) = direction.order(node, entry.node);
            (from, to, &entry.weight)
        })
    }

    /// [Opens gaps](crate::engine::graph::Rows::open_gaps) in the rows of one direction, if they fit
    /// within the limit on memory beside `scratch` bytes.
    pub(super) fn open_gaps(&mut self, direction: Direction, expected: Vec<u8>, scratch: usize) {
        let entries: usize = expected.iter().map(|&entries| usize::from(entries)).sum();
        if self.check_room(scratch + expected.len() + entries * size_of::<Entry<W>>()).is_ok() {
            self.store.rows_mut(direction).open_gaps(expected);
        }
    }

    pub(super) fn install(&mut self, slot: Slot, sides: Sides) -> Slot {
        while self.roles.len() < self.chain.len() {
            self.push_slot(Role::default());
        }
        self.roles[slot.index()] = Role { sides, reported: false };
        self.store.track(slot);
        slot
    }
}
