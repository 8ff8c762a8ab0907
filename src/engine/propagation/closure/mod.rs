//! Keeping a [`Closure`] exact while its seed and its edges change.
//!
//! A closure's entries fall into independent *searches*, one for each *origin*: the end of the seed
//! that stays put. A search runs over *vertices*, which are a state of the closure at a node.
//!
//! A vertex's weight is the sum of its *terms*: its entry in the seed, and for each move into it, the
//! weight at the move's start times the move's edge.
//!
//! A changed edge becomes an [`Event`] in each search that has reached its start. To *repair* a search
//! is to find its new weights, in a [`Region`] of the vertices that its events can affect:
//!
//! - by [`best`] paths, in a selective semiring;
//! - by [`sums`] in topological order, in any other.
//!
//! A repair only reads the store. Its results are written afterwards, like any other entry. A new
//! closure, and a question that is asked [`once`], repair a search that has nothing stored.

mod best;
mod density;
mod fill;
mod move_table;
mod once;
mod queue;
mod region;
mod relaxation;
mod search;
mod series;
mod sums;

use alloc::{boxed::Box, vec::Vec};

use super::agenda::Notice;
use super::witness::Segment;
use super::{Engine, Halt};
use crate::Semiring;
use crate::engine::chain::{Closure, Definition, Move, Step};
use crate::engine::graph::{Direction, Node, Rows, Slot, heap_bytes};
use move_table::MoveTable;
pub(crate) use once::NO_SLOT;
use region::{Region, Visit};
use relaxation::Relaxation;
use search::{Search, Vertex};
use sums::Sums;

/// One term of a vertex has changed.
#[derive(Clone, Debug)]
struct Event<W> {
    origin: Node,
    target: Vertex,
    /// The vertex that the term comes from, or [`Vertex::SEED`].
    via: Vertex,
    /// The term as it is now, which may be zero.
    term: W,
    /// Whether every path through it is still there, and at least as good.
    improved: bool,
}

impl<W> Event<W> {
    /// The seed's entry between `origin` and `node` is now `term`.
    fn of_seed(origin: Node, node: Node, term: W, improved: bool) -> Self {
        Event {
            origin,
            target: Vertex::new(Closure::FIRST, node),
            via: Vertex::SEED,
            term,
            improved,
        }
    }
}

/// What all closures of an engine share.
#[derive(Clone, Debug)]
pub(super) struct Closures<W> {
    /// In a selective semiring, for each entry the vertex that its best path comes through. They
    /// are keyed by origin, slot and node. It has no rows until there is a closure.
    parents: Option<Box<Rows<Vertex>>>,
    /// For each label, the number of its edges that make a path better, as a negative cost does.
    improving_edges: Vec<u32>,
    /// It is taken out while it is in use.
    scratch: Option<Box<Scratch<W>>>,
}

#[derive(Clone, Debug)]
struct Scratch<W> {
    events: Vec<Event<W>>,
    region: Region<W>,
    relaxation: Relaxation<W>,
    sums: Sums<W>,
    /// The numbers of the region, sorted by state and by node.
    numbers: Vec<u32>,
}

impl<W: Semiring> Scratch<W> {
    fn new() -> Box<Self> {
        let (region, relaxation, sums) = (Region::new(), Relaxation::new(), Sums::new());
        Box::new(Scratch { events: Vec::new(), region, relaxation, sums, numbers: Vec::new() })
    }

    fn bytes(&self) -> usize {
        heap_bytes(&self.events)
            + heap_bytes(&self.numbers)
            + self.region.bytes()
            + self.relaxation.bytes()
            + self.sums.bytes()
    }

    /// Leaves the new weights of a search in `region`. Its events are `events[range]`.
    fn repair(
        &mut self,
        search: &Search<'_, W>,
        range: core::ops::Range<usize>,
    ) -> Result<(), Halt> {
        search.input_bytes.set(heap_bytes(&self.events) + search.moves.map_or(0, MoveTable::bytes));
        self.region.restart(search);
        if W::SELECTIVE {
            best::repair(search, &mut self.region, &mut self.relaxation, &self.events[range])
        } else {
            self.sums.repair(search, &mut self.region, &self.events[range])
        }
    }
}

impl<W: Semiring> Closures<W> {
    pub fn new() -> Self {
        Closures { parents: None, improving_edges: Vec::new(), scratch: None }
    }

    /// Makes sure that the improving edges of a new label can be counted.
    pub fn add_label(&mut self, label: Slot) {
        self.improving_edges.resize(self.improving_edges.len().max(label.index() + 1), 0);
    }

    /// Keeps the count of a label's edges that make a path better, when one goes from `old` to `new`.
    #[inline]
    pub fn track_improving_edges(&mut self, label: Slot, old: &W, new: &W) {
        let improves = |weight| W::SELECTIVE && queue::beats(weight, &W::one());
        if improves(old) != improves(new) {
            let count = &mut self.improving_edges[label.index()];
            *count = if improves(new) { *count + 1 } else { *count - 1 };
        }
    }

    #[inline]
    pub fn grow(&mut self, nodes: usize) {
        if let Some(parents) = &mut self.parents {
            parents.grow(nodes);
        }
    }

    /// Forgets the entries of these states.
    pub fn clear(&mut self, states: &[Slot]) {
        if let Some(parents) = &mut self.parents {
            states.iter().for_each(|&state| parents.clear(state));
        }
    }

    pub fn reserve(&mut self, nodes: usize, entries: usize) {
        if let Some(parents) = &mut self.parents {
            parents.reserve(nodes, entries);
        }
    }

    pub fn reserve_terms(&mut self, terms: usize) {
        let scratch = self.scratch.get_or_insert_with(Scratch::new);
        scratch.events.reserve(terms);
        scratch.numbers.reserve(terms);
        scratch.region.reserve(terms);
        if W::SELECTIVE { scratch.relaxation.reserve(terms) } else { scratch.sums.reserve(terms) }
    }

    /// As [`Engine::release_spare`].
    pub fn release_spare(&mut self) {
        self.scratch = None;
        self.parents.iter_mut().for_each(|parents| parents.release_spare());
    }

    pub fn shrink_to_fit(&mut self) {
        self.scratch = None;
        self.parents.iter_mut().for_each(|parents| parents.shrink_to_fit());
    }

    pub fn bytes(&self) -> usize {
        let scratch = self.scratch.as_ref().map_or(0, |scratch| scratch.bytes());
        let parents = self.parents.as_ref().map_or(0, |parents| parents.bytes());
        scratch + parents + heap_bytes(&self.improving_edges)
    }
}

impl<W: Semiring> Engine<W> {
    /// Brings a slot up to date, if it is a closure or a reachability slot that has notices.
    ///
    /// Returns false if the [deadline](Self::closure_deadline) left some searches unrepaired. The
    /// notices then stay for the next call, in which they change nothing in the repaired searches.
    pub(super) fn update_closure(&mut self, slot: Slot) -> Result<bool, Halt> {
        let notices = self.agenda.notices.get(slot).len();
        if notices == 0 {
            return Ok(true);
        }
        if self.reach_table(slot).is_some() {
            return self.update_reachability(slot).map(|()| true);
        }
        let mut scratch = self.closures.scratch.take().unwrap_or_else(Scratch::new);
        for index in (0..notices).rev() {
            let notice = self.agenda.notices.get(slot)[index];
            let before = scratch.events.len();
            self.find_events(slot, notice, &mut scratch.events);
            self.checkpoint(scratch.events.len() - before, || 2 * scratch.bytes())?;
        }
        let is_done = self.repair_searches(slot, &mut scratch, self.closure_deadline)?;
        if is_done {
            self.agenda.notices.clear(slot);
            self.repair_stale_overflows(slot, &mut scratch)?;
        }
        self.closures.scratch = Some(scratch);
        Ok(is_done)
    }

    /// The terms that a changed entry is in.
    fn find_events(&self, slot: Slot, notice: Notice, events: &mut Vec<Event<W>>) {
        let (closure, states) = (self.closure_at(slot), self.chain.states(slot));
        let (weight, improved) = (self.get(notice.slot, notice.from, notice.to), notice.improved);
        if notice.slot == closure.seed {
            let (origin, node) = closure.direction.order(notice.from, notice.to);
            let term = weight.cloned().unwrap_or_else(W::zero);
            events.push(Event::of_seed(origin, node, term, improved));
        }
        let by_node = self.store.rows(closure.direction.opposite());
        for (state, moves) in closure.states.iter().map(|state| &state.leaving).enumerate() {
            for Move { step, state: next } in moves {
                let takes = |step: &&Step| self.chain.admits(&step.source, notice.slot);
                let Some(step) = step.as_ref().filter(takes) else { continue };
                let (start, end) = step.direction.order(notice.from, notice.to);
                let (via, target) = (Vertex::new(state, start), Vertex::new(*next, end));
                by_node.for_each(start, states[state], |reached| {
                    let extend = |edge| closure.direction.extend(&reached.weight, edge);
                    let term = weight.map_or_else(W::zero, extend);
                    events.push(Event { origin: reached.node, target, via, term, improved });
                });
            }
        }
    }

    /// Repairs each search that has an event, and writes what changed. Returns false if the
    /// [work](Self::work) reached `deadline` first.
    fn repair_searches(
        &mut self,
        slot: Slot,
        scratch: &mut Scratch<W>,
        deadline: u64,
    ) -> Result<bool, Halt> {
        scratch.events.sort_unstable_by_key(|event| event.origin);
        let mut start = 0;
        while let Some(&Event { origin, .. }) = scratch.events.get(start)
            && self.work() < deadline
        {
            let end = start
                + scratch.events[start..].iter().take_while(|event| event.origin == origin).count();
            let search = Search::new(self, slot, origin);
            scratch.repair(&search, start..end)?;
            let new = scratch.region.visits.iter().filter(|visit| visit.old.is_zero());
            search.prefetch_predecessors(new.map(|visit| visit.vertex));
            let (direction, terms) = (search.closure.direction, search.terms.get());
            self.agenda.terms += terms + (end - start) as u64;
            // A long row grows and shrinks fastest at its end. So what goes is written from the last
            // entry down, and the rest from the first one up.
            scratch.region.sort_into(&mut scratch.numbers);
            let visits =
                scratch.numbers.iter().map(|&number| &scratch.region.visits[number as usize]);
            for visit in visits.clone().rev().filter(|visit| visit.weight.is_zero()) {
                self.write_visit(slot, direction, origin, visit);
                self.checkpoint(1, || scratch.bytes())?;
            }
            for visit in visits.filter(|visit| !visit.weight.is_zero()) {
                self.write_visit(slot, direction, origin, visit);
                self.checkpoint(1, || scratch.bytes())?;
            }
            start = end;
        }
        let is_done = start == scratch.events.len();
        scratch.events.clear();
        Ok(is_done)
    }

    /// Stores the weight and the parent that a repair has found for a vertex, where they are new.
    #[inline]
    fn write_visit(&mut self, slot: Slot, direction: Direction, origin: Node, visit: &Visit<W>) {
        let (state, node) = (self.chain.states(slot)[visit.vertex.state()], visit.vertex.node);
        if let Some(parents) = &mut self.closures.parents
            && (visit.parent.is_some() || visit.weight != visit.old)
        {
            parents.update((origin, state, node), |_| visit.parent);
        }
        if visit.weight != visit.old {
            let (from, to) = direction.order(origin, node);
            self.set(state, from, to, |_| visit.weight.clone());
        }
    }

    /// Computes those overflows again that came from an overflow which has since turned into a number.
    fn repair_stale_overflows(&mut self, slot: Slot, scratch: &mut Scratch<W>) -> Result<(), Halt> {
        scratch.events.append(&mut scratch.relaxation.stale_overflows);
        self.repair_searches(slot, scratch, u64::MAX)?;
        scratch.relaxation.stale_overflows.clear();
        Ok(())
    }

    /// An entry of a closure, as an entry of its seed and single edges, in the order of the path.
    /// `None` if its weight is divergent, which no one path explains.
    pub(super) fn unfold(&self, slot: Slot, from: Node, to: Node) -> Option<Vec<Segment>> {
        let &Closure { seed, direction, last, .. } = self.closure_at(slot);
        let (origin, node) = direction.order(from, to);
        let search = Search::new(self, slot, origin);
        let (weight, parent) = (|it| search.stored(it), |it| search.best_predecessor(it));
        let (seeded, mut segments) = search.trace(Vertex::new(last, node), weight, parent)?;
        let (from, to) = direction.order(origin, seeded);
        segments.push(Segment::new(seed, Direction::Forward, from, to));
        if direction == Direction::Forward {
            segments.reverse();
        }
        Some(segments)
    }

    fn closure_at(&self, slot: Slot) -> &Closure {
        match self.chain.definition(slot) {
            Definition::Closure(closure) => closure,
            _ => unreachable!("only a closure has searches"),
        }
    }
}
