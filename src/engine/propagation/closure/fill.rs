//! Computing a new closure, by one search from scratch for each origin.

use alloc::{boxed::Box, vec::Vec};

use super::move_table::MoveTable;
use super::search::{Search, Vertex};
use super::{Event, Scratch};
use crate::Semiring;
use crate::engine::chain::Closure;
use crate::engine::graph::{Entry, Node, Rows, Slack, Slot};
use crate::engine::propagation::{Engine, Halt};

/// So many entries are written between two checkpoints.
const ENTRIES_AT_ONCE: usize = 128;

/// The moves are copied to a table once the searches have read this many times as many.
const READS_BEFORE_COPY: usize = 4;

/// Entries on their way to the row of an origin.
struct Block<W> {
    weights: Vec<Entry<W>>,
    parents: Vec<Entry<Vertex>>,
}

impl<W: Semiring> Engine<W> {
    /// Computes a new closure. Its seed is stored in the closure's direction, and so are its states.
    pub(in crate::engine::propagation) fn fill_closure(&mut self, slot: Slot) -> Result<(), Halt> {
        if W::SELECTIVE {
            let parents =
                self.closures.parents.get_or_insert_with(|| Box::new(Rows::new(Slack::Tight)));
            parents.grow(self.store.nodes());
            parents.track(self.chain.len());
        }
        let stale_overflows = self.search_from_each_origin(slot)?;
        let opposite = self.closure_at(slot).direction.opposite();
        self.chain
            .states(slot)
            .to_vec()
            .into_iter()
            .try_for_each(|it| self.ensure(it, opposite))?;
        let mut scratch = Scratch::new();
        scratch.events = stale_overflows;
        self.repair_searches(slot, &mut scratch, u64::MAX).map(drop)
    }

    /// Stores the entries by origin. Returns the events for overflows that may be stale.
    fn search_from_each_origin(&mut self, slot: Slot) -> Result<Vec<Event<W>>, Halt> {
        let closure @ &Closure { seed, direction, .. } = self.closure_at(slot);
        let table_items = MoveTable::most_items(self, closure);
        let (mut table, mut reads_left) = (None, READS_BEFORE_COPY * table_items);
        // A row is fastest to write in the order of its slots.
        let mut states: Vec<(Slot, usize)> =
            self.chain.states(slot).iter().copied().zip(0..).collect();
        states.sort_unstable();
        let (mut scratch, mut block) =
            (Scratch::new(), Block { weights: Vec::new(), parents: Vec::new() });
        for origin in self.store.rows(direction).candidates(seed) {
            let event = |it: &Entry<W>| Event::of_seed(origin, it.node, it.weight.clone(), true);
            scratch.events.extend(self.store.rows(direction).run(origin, seed).map(event));
            if scratch.events.is_empty() {
                continue;
            }
            let mut search = Search::from_scratch(self, self.closure_at(slot), origin);
            if reads_left == 0 {
                (table, reads_left) = (MoveTable::new(&search, table_items), usize::MAX);
            }
            search.moves = table.as_ref();
            scratch.repair(&search, 0..scratch.events.len())?;
            scratch.events.clear();
            reads_left = reads_left.saturating_sub(search.terms.get() as usize);

            let held = search.input_bytes.get();
            scratch.region.sort_into(&mut scratch.numbers);
            self.store_search(origin, slot, &states, &scratch, &mut block, held)?;
        }
        Ok(scratch.relaxation.stale_overflows)
    }

    /// Appends the region of a search from scratch to the origin's row. `states` has the slot and the
    /// number of each state, and `held` is the memory in use beside `scratch`.
    fn store_search(
        &mut self,
        origin: Node,
        closure: Slot,
        states: &[(Slot, usize)],
        scratch: &Scratch<W>,
        Block { weights, parents }: &mut Block<W>,
        held: usize,
    ) -> Result<(), Halt> {
        let (direction, numbers) = (self.closure_at(closure).direction, &scratch.numbers);
        let visit = |number: &u32| &scratch.region.visits[*number as usize];
        let start = |state| numbers.partition_point(|it| visit(it).vertex.state() < state);
        for &(slot, state) in states {
            for block in numbers[start(state)..start(state + 1)].chunks(ENTRIES_AT_ONCE) {
                for visit in block.iter().map(visit).filter(|visit| !visit.weight.is_zero()) {
                    let node = visit.vertex.node;
                    weights.push(Entry { slot, node, weight: visit.weight.clone() });
                    parents.extend(visit.parent.map(|weight| Entry { slot, node, weight }));
                }
                self.store.rows_mut(direction).add_run(origin, weights);
                self.closures.parents.iter_mut().for_each(|rows| rows.add_run(origin, parents));
                self.checkpoint(block.len(), || held + scratch.bytes())?;
                weights.clear();
                parents.clear();
            }
        }
        Ok(())
    }
}
