//! Keeping a [`Closure`] exact while its seed and its edges change.
//!
//! A closure's entries fall into independent *searches*, one for each *origin*: the end of the seed
//! that stays put. A search runs over *vertices*, which are a state of the closure at a node.
//!
//! A changed edge becomes an [`Event`] in each search that has reached its start. Each such search
//! is then repaired on its own, in a [`Region`] of the vertices that its events can affect:
//!
//! - by [`best`] paths, in a selective semiring;
//! - by [`sums`] in topological order, in any other.
//!
//! A repair only reads the store. Its results are written afterwards, like any other entry.

mod best;
mod cycles;
mod region;
mod search;
mod sums;

use alloc::{boxed::Box, vec::Vec};

use super::Engine;
use super::agenda::Notice;
use super::witness::Segment;
use crate::Semiring;
use crate::engine::chain::{Closure, Move, Step};
use crate::engine::graph::{Direction, Entry, Node, Rows, Slack, Slot, heap_bytes};
use best::BestPaths;
use region::Region;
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

/// What all closures of an engine share.
#[derive(Clone, Debug)]
pub(super) struct Closures<W> {
    /// In a selective semiring, for each entry the vertex that its best path comes through. They
    /// are keyed by origin, slot and node. It has no rows until there is a closure.
    parents: Option<Box<Rows<Vertex>>>,
    /// It is taken out while it is in use.
    scratch: Option<Box<Scratch<W>>>,
}

#[derive(Clone, Debug)]
struct Scratch<W> {
    events: Vec<Event<W>>,
    region: Region<W>,
    best: BestPaths<W>,
    sums: Sums<W>,
}

impl<W: Semiring> Scratch<W> {
    fn new() -> Box<Self> {
        let (region, best, sums) = (Region::new(), BestPaths::new(), Sums::new());
        Box::new(Scratch { events: Vec::new(), region, best, sums })
    }

    /// Leaves the new weights of a search in `region`. Its events are `events[range]`.
    fn repair(&mut self, search: &Search<'_, W>, range: core::ops::Range<usize>) {
        self.region.clear();
        if W::SELECTIVE {
            self.best.repair(search, &mut self.region, &self.events[range]);
        } else {
            self.sums.repair(search, &mut self.region, &self.events[range]);
        }
    }
}

impl<W: Semiring> Closures<W> {
    pub fn new() -> Self {
        Closures { parents: None, scratch: None }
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
        scratch.region.reserve(terms);
        if W::SELECTIVE { scratch.best.reserve(terms) } else { scratch.sums.reserve(terms) }
    }

    pub fn shrink_to_fit(&mut self) {
        self.scratch = None;
        self.parents.iter_mut().for_each(|parents| parents.shrink_to_fit());
    }

    pub fn bytes(&self) -> usize {
        let scratch = self.scratch.as_ref().map_or(0, |scratch| {
            let Scratch { events, region, best, sums } = &**scratch;
            heap_bytes(events) + region.bytes() + best.bytes() + sums.bytes()
        });
        scratch + self.parents.as_ref().map_or(0, |parents| parents.bytes())
    }
}

impl<W: Semiring> Engine<W> {
    /// Computes a new closure. Its seed is stored in the closure's direction, and so are its states.
    pub(super) fn fill_closure(&mut self, slot: Slot) {
        let states = self.chain.states(slot).to_vec();
        if W::SELECTIVE {
            let parents =
                self.closures.parents.get_or_insert_with(|| Box::new(Rows::new(Slack::Tight)));
            parents.grow(self.store.nodes());
            parents.track(self.chain.len());
        }
        let &Closure { seed, direction, .. } = Search::new(self, slot, Node(0)).closure;
        let (mut scratch, mut weights, mut parents) = (Scratch::new(), Vec::new(), Vec::new());
        for origin in self.store.rows(direction).candidates(seed) {
            scratch.events.extend(self.store.rows(direction).run(origin, seed).map(|entry| {
                let (target, term) =
                    (Vertex::new(Closure::FIRST, entry.node), entry.weight.clone());
                Event { origin, target, via: Vertex::SEED, term, improved: true }
            }));
            scratch.repair(&Search::new(self, slot, origin), 0..scratch.events.len());
            scratch.events.clear();

            let visits = scratch.region.take_sorted(|vertex| (states[vertex.state()], vertex.node));
            for visit in visits.iter().filter(|visit| !visit.weight.is_zero()) {
                let (slot, node) = (states[visit.vertex.state()], visit.vertex.node);
                weights.push(Entry { slot, node, weight: visit.weight.clone() });
                parents.extend(visit.parent.map(|weight| Entry { slot, node, weight }));
            }
            self.store.rows_mut(direction).add_run(origin, &weights);
            self.closures.parents.iter_mut().for_each(|rows| rows.add_run(origin, &parents));
            weights.clear();
            parents.clear();
        }
        states.iter().for_each(|&state| self.ensure(state, direction.opposite()));
        self.settle_doubts(slot, &mut scratch);
    }

    /// Brings a slot up to date, if it is a closure that has notices.
    pub(super) fn update_closure(&mut self, slot: Slot) {
        if self.agenda.notices.get(slot).is_empty() {
            return;
        }
        let mut scratch = self.closures.scratch.take().unwrap_or_else(Scratch::new);
        while let Some(notice) = self.agenda.notices.pop(slot) {
            self.find_events(slot, notice, &mut scratch.events);
        }
        self.repair_searches(slot, &mut scratch);
        self.settle_doubts(slot, &mut scratch);
        self.closures.scratch = Some(scratch);
    }

    /// The terms that a changed entry is in.
    fn find_events(&self, slot: Slot, notice: Notice, events: &mut Vec<Event<W>>) {
        let Search { closure, states, .. } = Search::new(self, slot, notice.from);
        let (weight, improved) = (self.get(notice.slot, notice.from, notice.to), notice.improved);
        if notice.slot == closure.seed {
            let (origin, node) = closure.direction.order(notice.from, notice.to);
            let (target, term) =
                (Vertex::new(Closure::FIRST, node), weight.cloned().unwrap_or_else(W::zero));
            events.push(Event { origin, target, via: Vertex::SEED, term, improved });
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

    /// Repairs each search that has an event, and writes what changed.
    fn repair_searches(&mut self, slot: Slot, scratch: &mut Scratch<W>) {
        scratch.events.sort_unstable_by_key(|event| event.origin);
        let mut start = 0;
        while let Some(&Event { origin, .. }) = scratch.events.get(start) {
            let end = start
                + scratch.events[start..].iter().take_while(|event| event.origin == origin).count();
            let search = Search::new(self, slot, origin);
            scratch.repair(&search, start..end);
            let (direction, terms) = (search.closure.direction, search.terms.get());
            self.agenda.terms += terms + (end - start) as u64;
            for visit in scratch.region.visits.iter() {
                let (state, node) =
                    (self.chain.states(slot)[visit.vertex.state()], visit.vertex.node);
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
            start = end;
        }
        scratch.events.clear();
    }

    /// Computes those overflows again that came from an overflow which has since turned into a number.
    fn settle_doubts(&mut self, slot: Slot, scratch: &mut Scratch<W>) {
        scratch.events.append(&mut scratch.best.doubts);
        self.repair_searches(slot, scratch);
        scratch.best.doubts.clear();
    }

    /// An entry of a closure, as an entry of its seed and single edges, in the order of the path.
    /// `None` if its weight is divergent, which no one path explains.
    pub(super) fn unfold(&self, slot: Slot, from: Node, to: Node) -> Option<Vec<Segment>> {
        let closure = Search::new(self, slot, from).closure;
        let (origin, node) = closure.direction.order(from, to);
        let search = Search::new(self, slot, origin);
        let (mut vertex, mut segments) = (Vertex::new(closure.last, node), Vec::new());
        if Some(search.weight(vertex)) == W::divergent() {
            return None;
        }
        while let Some(parent) = search.best_predecessor(vertex) {
            if parent == Vertex::SEED {
                let (from, to) = closure.direction.order(origin, vertex.node);
                segments.push(Segment::new(closure.seed, Direction::Forward, from, to));
                if closure.direction == Direction::Forward {
                    segments.reverse();
                }
                return Some(segments);
            }
            segments.extend(search.best_edge(parent, vertex));
            vertex = parent;
        }
        None
    }
}
