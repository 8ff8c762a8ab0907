//! Memory: which directions a slot keeps, freeing slots, reserving and shrinking.

use alloc::vec::Vec;

use super::agenda::release_spare;
use super::{Engine, Halt, Role};
use crate::Semiring;
use crate::engine::chain::{Definition, Reader};
use crate::engine::graph::{Accumulator, Direction, Entry, Sides, Slot, heap_bytes};

impl<W: Semiring> Engine<W> {
    /// Gives a slot the directions that its readers need, and those that the caller `wants`. If it
    /// wants none and there is no reader, the slot is freed, and what it was is returned. It fails
    /// only where it has to add a direction.
    pub fn store_or_free(&mut self, slot: Slot, wants: Sides) -> Result<Option<Definition>, Halt> {
        self.roles[slot.index()].reported = false;
        if wants != Sides::NONE {
            self.report(slot);
        }
        let needed = match self.chain.definition(slot) {
            Definition::Vacant | Definition::Label | Definition::State => return Ok(None),
            _ if wants == Sides::NONE && !self.chain.is_read(slot) => {
                return Ok(Some(self.remove(slot)));
            }
            Definition::Input
            | Definition::Combination(..)
            | Definition::Closure(_)
            | Definition::Reachability(_) => {
                return Ok(None);
            }
            Definition::Product(..) | Definition::Sum(_) => wants.with(self.sides_for_joins(slot)),
        };
        // Sums and closures look up single entries, in any direction.
        if needed != Sides::NONE {
            let directions = [Direction::Forward, Direction::Backward];
            directions
                .into_iter()
                .filter(|&way| needed.has(way))
                .try_for_each(|way| self.ensure(slot, way))?;
            for unused in directions.into_iter().filter(|&way| !needed.has(way)) {
                self.store.rows_mut(unused).clear(slot);
            }
            self.roles[slot.index()].sides = needed;
        }
        Ok(None)
    }

    /// A join reads a left factor backward and a right factor forward. Summing an entry again reads
    /// them the other way. Where losses are subtracted that is rare, and one factor is enough. A
    /// reachability slot searches its steps both ways.
    fn sides_for_joins(&self, slot: Slot) -> Sides {
        let (as_left, as_right) = (self.chain.as_left(slot), self.chain.as_right(slot));
        let (zero, one) = (W::zero(), W::one());
        let subtracts = zero.difference(&one).is_some() || one.without(&one).is_some();
        let is_computed = |slot| self.chain.definition(slot).is_computed();
        let is_searched = |reader: &Reader| self.reach_table(reader.slot()).is_some();
        if self.chain.readers(slot).iter().any(is_searched) {
            Sides::BOTH
        } else if as_left.is_empty() && as_right.is_empty() {
            Sides::NONE
        } else if !subtracts || as_left.iter().any(|join| is_computed(join.partner)) {
            Sides::BOTH
        } else {
            Sides { forward: !as_right.is_empty(), backward: !as_left.is_empty() }
        }
    }

    /// Frees a slot that nothing needs, and returns what it was.
    pub fn remove(&mut self, slot: Slot) -> Definition {
        let states: Vec<Slot> = self.chain.states(slot).to_vec();
        self.closures.clear(&states);
        self.reach_tables.remove(slot);
        for slot in states.into_iter().chain([slot]) {
            self.store.forward.clear(slot);
            self.store.backward.clear(slot);
            self.agenda.release(slot);
            self.term_filters.remove(slot);
            self.roles[slot.index()] = Role::default();
        }
        self.chain.remove(slot)
    }

    pub fn reserve(&mut self, nodes: usize, edges: usize, entries: usize) {
        self.store.forward.reserve(nodes, edges.saturating_add(entries));
        self.store.backward.reserve(nodes, edges.saturating_add(entries));
        self.closures.reserve(nodes, entries);
    }

    /// Makes room for `terms` changed terms in each computed slot, and as many changes in all.
    pub fn reserve_terms(&mut self, terms: usize) {
        self.changes.reserve(terms);
        for slot in (0..self.roles.len()).map(Slot::new) {
            match self.chain.definition(slot) {
                Definition::Product(..) | Definition::Sum(_) => {
                    self.agenda.gains.reserve(slot, terms);
                    self.agenda.losses.reserve(slot, terms);
                }
                Definition::Combination(..) => self.agenda.losses.reserve(slot, terms),
                Definition::Closure(_) => {
                    self.agenda.notices.reserve(slot, terms);
                    self.closures.reserve_terms(terms);
                }
                _ => {}
            }
        }
    }

    /// Tells the rows that the views after a load are computed.
    pub fn finish_load(&mut self) {
        if self.store.forward.finish_load() {
            // The accumulator is freed only once, since making it for each view would visit all nodes.
            self.row = Accumulator::new();
        }
        self.store.backward.finish_load();
    }

    /// Gives back most of the memory that is not in use. Deltas may be waiting. It takes one step for
    /// each slot, and compacts the rows only where that frees a share of them.
    pub fn release_spare(&mut self) {
        self.row = Accumulator::new();
        self.closures.release_spare();
        self.reach_tables.release_spare();
        self.agenda.release_spare();
        release_spare(&mut self.changes);
        self.store.forward.release_spare();
        self.store.backward.release_spare();
    }

    /// About how much memory removing a slot would free.
    pub fn slot_bytes(&self, slot: Slot) -> usize {
        let stored =
            |&slot: &Slot| self.store.forward.len_of(slot) + self.store.backward.len_of(slot);
        let other_states = self.chain.states(slot).iter().filter(|&&state| state != slot);
        let entries: usize = other_states.chain([&slot]).map(stored).sum();
        let table = self.reach_table(slot).map_or(0, |table| table.bytes());
        entries * size_of::<Entry<W>>() + table + self.agenda.waiting_bytes(slot)
    }

    pub fn shrink_to_fit(&mut self) {
        self.store.forward.shrink_to_fit();
        self.store.backward.shrink_to_fit();
        self.closures.shrink_to_fit();
        self.reach_tables.release_spare();
        self.changes.shrink_to_fit();
        self.row = Accumulator::new();
        (0..self.roles.len()).for_each(|slot| self.agenda.release(Slot::new(slot)));
    }

    /// The memory that it holds. Constant time.
    pub fn bytes(&self) -> usize {
        let rows = self.store.forward.bytes() + self.store.backward.bytes();
        let slots = self.chain.bytes() + heap_bytes(&self.roles) + self.agenda.bytes();
        let changes = heap_bytes(&self.changes);
        rows + slots
            + changes
            + self.closures.bytes()
            + self.reach_tables.bytes()
            + self.row.bytes()
            + self.term_filters.bytes()
    }
}
