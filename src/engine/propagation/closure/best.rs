//! Repairing a search in a selective semiring, where each weight is that of one best path.
//!
//! Each entry remembers the vertex that its best path comes through, so the entries form a tree.
//! That is what keeps a cycle from holding itself up after a deletion.
//!
//! 1. A term that fell matters only if it is an arc of the tree. Then the subtree below is *cut*.
//! 2. Each cut vertex takes its best term from the vertices that are not cut.
//! 3. Those terms, and the ones that rose, spread as in Dijkstra's algorithm.
//!
//! Where a step can improve a path, as a negative cost does, a settled vertex may improve again. It
//! waits for the next *pass*, as in Bellman and Ford's algorithm. A cycle that gains shows as a cycle
//! of parents between two passes. It turns divergent, and so does all that it reaches.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Event;
use super::region::Region;
use super::search::{Search, Vertex};
use crate::Semiring;
use crate::engine::graph::heap_bytes;

/// A vertex in the queue. The best weight comes first, and the oldest among equals, which keeps the
/// tree shallow.
#[derive(Clone, Debug)]
struct Queued<W> {
    weight: W,
    age: usize,
    number: usize,
}

impl<W: Semiring> Ord for Queued<W> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.weight == other.weight {
            other.age.cmp(&self.age)
        } else if beats(&self.weight, &other.weight) {
            Ordering::Greater
        } else {
            Ordering::Less
        }
    }
}

impl<W: Semiring> PartialOrd for Queued<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Semiring> PartialEq for Queued<W> {
    fn eq(&self, other: &Self) -> bool {
        self.age == other.age
    }
}

impl<W: Semiring> Eq for Queued<W> {}

#[inline]
fn beats<W: Semiring>(challenger: &W, holder: &W) -> bool {
    holder.plus(challenger) != *holder
}

/// What is known of a vertex of the region.
#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    cut: bool,
    /// Whether its successors have yet to see its weight.
    waiting: bool,
    /// The last pass that settled it. Passes count from 1.
    settled: usize,
    /// The last walk along parents that came by. Walks count from 1.
    walk: usize,
}

#[derive(Clone, Debug)]
pub(super) struct BestPaths<W> {
    /// By the number in the region. It may be shorter than that.
    marks: Vec<Mark>,
    cut: Vec<usize>,
    queue: BinaryHeap<Queued<W>>,
    /// The vertices that wait for the next pass.
    deferred: Vec<usize>,
    pass: usize,
    age: usize,
    /// Vertices whose overflow came from another that has since turned into a number.
    pub doubts: Vec<Event<W>>,
}

impl<W: Semiring> BestPaths<W> {
    pub fn new() -> Self {
        let (marks, cut, deferred, doubts) = Default::default();
        BestPaths { marks, cut, queue: BinaryHeap::new(), deferred, pass: 0, age: 0, doubts }
    }

    pub fn reserve(&mut self, terms: usize) {
        self.marks.reserve(terms);
        self.cut.reserve(terms);
        self.queue.reserve(terms);
        self.deferred.reserve(terms);
        self.doubts.reserve(if W::divergent().is_some() { terms } else { 0 });
    }

    pub fn bytes(&self) -> usize {
        let lists = heap_bytes(&self.cut) + heap_bytes(&self.deferred) + heap_bytes(&self.doubts);
        heap_bytes(&self.marks) + lists + self.queue.capacity() * size_of::<Queued<W>>()
    }

    pub fn repair(&mut self, search: &Search<'_, W>, region: &mut Region<W>, events: &[Event<W>]) {
        self.marks.clear();
        (self.pass, self.age) = (1, 0);
        self.cut_subtrees(search, region, events);
        while let Some(number) = self.cut.pop() {
            search.terms(region.visits[number].vertex, |via, term| {
                if !self.is_cut(region, via) {
                    self.offer(search, region, number, via, term);
                }
            });
        }
        for event in events {
            if !event.term.is_zero() && !self.is_cut(region, event.via) {
                let number = region.enter(search, event.target);
                self.offer(search, region, number, event.via, event.term.clone());
            }
        }
        let mut walks = 0;
        loop {
            self.spread(search, region);
            if self.deferred.is_empty() {
                return;
            }
            self.mark_gaining_cycles(region, &mut walks);
            self.pass += 1;
            while let Some(number) = self.deferred.pop() {
                self.enqueue(region, number);
            }
        }
    }

    /// An overflow has no one path that explains it, so it is cut whenever a term of it falls.
    fn cut_subtrees(
        &mut self,
        search: &Search<'_, W>,
        region: &mut Region<W>,
        events: &[Event<W>],
    ) {
        for event in events.iter().filter(|event| !event.improved) {
            let weight = search.weight(event.target);
            let is_broken =
                || search.parent(event.target) == Some(event.via) && beats(&weight, &event.term);
            if weight.is_overflow() || is_broken() {
                self.cut_vertex(search, region, event.target);
            }
        }
        let mut next = 0;
        while let Some(&number) = self.cut.get(next) {
            let vertex = region.visits[number].vertex;
            search.successors(vertex, |child, _| {
                let may_overflow = W::divergent().is_some();
                if search.parent(child) == Some(vertex)
                    || (may_overflow && search.weight(child).is_overflow())
                {
                    self.cut_vertex(search, region, child);
                }
            });
            next += 1;
        }
    }

    fn cut_vertex(&mut self, search: &Search<'_, W>, region: &mut Region<W>, vertex: Vertex) {
        let number = region.enter(search, vertex);
        if !core::mem::replace(&mut self.mark(number).cut, true) {
            region.visits[number].weight = W::zero();
            self.cut.push(number);
        }
    }

    fn is_cut(&self, region: &Region<W>, vertex: Vertex) -> bool {
        region.find(vertex).and_then(|number| self.marks.get(number)).is_some_and(|mark| mark.cut)
    }

    /// Gives a vertex a term, if that beats its weight.
    #[inline]
    fn offer(
        &mut self,
        search: &Search<'_, W>,
        region: &mut Region<W>,
        number: usize,
        via: Vertex,
        term: W,
    ) {
        let visit = &mut region.visits[number];
        if beats(&term, &visit.weight) {
            if visit.weight.is_overflow() && !term.is_overflow() {
                self.doubt_successors(search, visit.vertex);
            }
            (visit.weight, visit.parent) = (term, Some(via));
            self.enqueue(region, number);
        }
    }

    #[cold]
    fn doubt_successors(&mut self, search: &Search<'_, W>, via: Vertex) {
        search.successors(via, |target, _| {
            self.doubts.push(Event {
                origin: search.origin,
                target,
                via,
                term: W::zero(),
                improved: false,
            })
        });
    }

    #[inline]
    fn enqueue(&mut self, region: &Region<W>, number: usize) {
        let pass = self.pass;
        let mark = self.mark(number);
        let was_waiting = core::mem::replace(&mut mark.waiting, true);
        if mark.settled < pass {
            self.age += 1;
            self.queue.push(Queued {
                weight: region.visits[number].weight.clone(),
                age: self.age,
                number,
            });
        } else if !was_waiting {
            self.deferred.push(number);
        }
    }

    /// One pass, which settles each vertex at most once.
    fn spread(&mut self, search: &Search<'_, W>, region: &mut Region<W>) {
        while let Some(Queued { number, .. }) = self.queue.pop() {
            let mark = &mut self.marks[number];
            if !mark.waiting || mark.settled == self.pass {
                continue;
            }
            (mark.waiting, mark.settled) = (false, self.pass);
            let (vertex, weight) =
                (region.visits[number].vertex, region.visits[number].weight.clone());
            let may_hide_gain = W::divergent().is_some_and(|divergent| divergent != weight);
            search.successors(vertex, |next, step| {
                let (number, term) = (region.enter(search, next), search.extend(&weight, step));
                if term != region.visits[number].weight {
                    self.offer(search, region, number, vertex, term);
                } else if may_hide_gain && !term.is_zero() && !self.mark(number).waiting {
                    // If this is a child, rounding swallowed the gain. Its subtree is visited all
                    // the same, so that a cycle of parents through it is seen.
                    let visit = &mut region.visits[number];
                    if visit.parent.or_else(|| search.parent(next)) == Some(vertex) {
                        visit.parent = Some(vertex);
                        self.enqueue(region, number);
                    }
                }
            });
        }
    }

    /// Follows the parents from each deferred vertex. A walk that meets itself is on a cycle, and
    /// since a parent changes only for a better path, that cycle gains.
    fn mark_gaining_cycles(&mut self, region: &mut Region<W>, walks: &mut usize) {
        let earlier_passes = *walks;
        for start in 0..self.deferred.len() {
            *walks += 1;
            let mut next = Some(self.deferred[start]);
            while let Some(number) = next.filter(|&number| self.mark(number).walk <= earlier_passes)
            {
                self.mark(number).walk = *walks;
                let visit = &region.visits[number];
                let is_divergent = Some(&visit.weight) == W::divergent().as_ref();
                next =
                    visit.parent.filter(|_| !is_divergent).and_then(|parent| region.find(parent));
            }
            if let Some(number) = next.filter(|&number| self.mark(number).walk == *walks) {
                region.visits[number].weight = W::divergent()
                    .expect("a selective semiring in which a cycle gains has a divergent weight");
                self.enqueue(region, number);
            }
        }
    }

    #[inline]
    fn mark(&mut self, number: usize) -> &mut Mark {
        if number >= self.marks.len() {
            self.marks.resize(number + 1, Mark::default());
        }
        &mut self.marks[number]
    }
}
