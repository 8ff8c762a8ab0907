//! Spreading better weights through a search, until no move improves a vertex.
//!
//! A *pass* is Dijkstra's algorithm: it settles each vertex at most once, the best first. One pass is
//! all that it takes, unless a move makes a path better, as a negative cost does. Then a
//! settled vertex may improve again, and waits for the next pass, as in Bellman and Ford's algorithm.
//!
//! Passes alone can take quadratic time even without a cycle. So from the first such vertex on, all
//! that the region reaches is explored too, at the pace of the passes. Once that is complete, the
//! strongly connected components are settled one by one, in topological order.
//!
//! A cycle that improves a path each time round shows as a cycle of parents between two passes. It
//! turns divergent, and so does all that it reaches.

use alloc::vec::Vec;

use super::Event;
use super::queue::{Queue, beats};
use super::region::{Region, Visit};
use super::search::{Search, Vertex};
use crate::Semiring;
use crate::engine::graph::{StrongComponents, heap_bytes};
use crate::engine::propagation::Halt;

/// What is known of a vertex of the region.
#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    /// Whether its successors have yet to see its weight.
    is_waiting: bool,
    /// Whether it is outside the component that is being settled.
    is_held: bool,
    /// The last pass that settled it. Passes count from 1.
    pass: u32,
    /// The last walk along parents that came by. Walks count from 1.
    walk: usize,
}

/// The state of the passes. Vertices are named by their numbers in the region.
#[derive(Clone, Debug)]
pub(super) struct Relaxation<W> {
    /// It may be shorter than the region.
    marks: Vec<Mark>,
    queue: Queue<W>,
    /// The vertices that wait for the next pass.
    deferred: Vec<usize>,
    pass: u32,
    walks: usize,
    /// The moves from the explored vertex `n` lead to `ends[starts[n]..starts[n + 1]]`.
    starts: Vec<usize>,
    ends: Vec<usize>,
    components: StrongComponents,
    /// An event for each successor of an overflow that has turned into a number. If that successor
    /// is an overflow too, it may be one no longer, and a second repair has to cut it.
    pub stale_overflows: Vec<Event<W>>,
}

impl<W: Semiring> Relaxation<W> {
    pub fn new() -> Self {
        let (marks, deferred, starts, ends, components, stale_overflows) = Default::default();
        let (queue, pass, walks) = (Queue::new(), 0, 0);
        Relaxation {
            marks,
            queue,
            deferred,
            pass,
            walks,
            starts,
            ends,
            components,
            stale_overflows,
        }
    }

    pub fn reserve(&mut self, terms: usize) {
        self.marks.reserve(terms);
        self.queue.reserve(terms);
        self.components.reserve(terms);
        for list in [&mut self.deferred, &mut self.starts, &mut self.ends] {
            list.reserve(terms + 1);
        }
        self.stale_overflows.reserve(if W::divergent().is_some() { terms } else { 0 });
    }

    pub fn bytes(&self) -> usize {
        let lists: usize = [&self.deferred, &self.starts, &self.ends].map(heap_bytes).iter().sum();
        let others = self.queue.bytes() + self.components.bytes();
        heap_bytes(&self.marks) + heap_bytes(&self.stale_overflows) + lists + others
    }

    /// Gets ready for a new region.
    pub fn restart(&mut self) {
        self.marks.clear();
        self.queue.clear();
        self.deferred.clear();
        self.starts.clear();
        self.ends.clear();
        (self.pass, self.walks) = (1, 0);
    }

    /// Gives a vertex a term that comes from `via`, if that beats its weight.
    #[inline]
    pub fn offer(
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
                self.note_stale_overflows(search, visit.vertex);
            }
            (visit.weight, visit.parent) = (term, Some(via));
            search.prefetch_successors(Some(visit.vertex), None);
            self.enqueue(region, number);
        }
    }

    /// Counts steps towards the engine's limits, with room for all buffers to double.
    #[inline]
    pub fn checkpoint(
        &self,
        search: &Search<'_, W>,
        region: &Region<W>,
        steps: usize,
    ) -> Result<(), Halt> {
        search.checkpoint(steps, || 2 * (region.bytes() + self.bytes()))
    }

    /// Spreads what was [offered](Self::offer).
    pub fn run(&mut self, search: &Search<'_, W>, region: &mut Region<W>) -> Result<(), Halt> {
        // A search from scratch visits all that it reaches anyway, so it explores that at once.
        let at_once = search.is_from_scratch();
        loop {
            let before = search.terms.get();
            self.run_pass(search, region, at_once)?;
            if self.deferred.is_empty() {
                return Ok(());
            }
            let limit = if at_once { u64::MAX } else { search.terms.get() - before };
            if self.explore(search, region, limit)? {
                return self.run_by_components(search, region);
            }
            self.start_next_pass(region);
        }
    }

    /// Notes the moves from more vertices of the region, which grows by their ends, for about `limit`
    /// moves. Tells whether none is left.
    fn explore(
        &mut self,
        search: &Search<'_, W>,
        region: &mut Region<W>,
        limit: u64,
    ) -> Result<bool, Halt> {
        let deadline = search.terms.get().saturating_add(limit);
        while let Some(&Visit { vertex, .. }) = region.visits.get(self.starts.len()) {
            if search.terms.get() > deadline {
                return Ok(false);
            }
            self.starts.push(self.ends.len());
            let steps =
                search.successors(vertex, |next, _| self.ends.push(region.enter(search, next)));
            self.checkpoint(search, region, steps)?;
        }
        self.starts.push(self.ends.len());
        Ok(true)
    }

    /// Settles a region that is explored. A component has all its terms from outside when its turn
    /// comes, so a vertex on no cycle is settled once.
    fn run_by_components(
        &mut self,
        search: &Search<'_, W>,
        region: &mut Region<W>,
    ) -> Result<(), Halt> {
        let size = region.visits.len();
        search.checkpoint(size, || {
            region.bytes() + self.bytes() + StrongComponents::most_bytes(size)
        })?;
        self.queue.clear();
        self.deferred.clear();
        self.marks.resize(size, Mark::default());
        self.marks.iter_mut().for_each(|mark| (mark.is_held, mark.pass) = (true, 0));
        let mut components = core::mem::take(&mut self.components);
        for component in components.components(&self.starts, &self.ends) {
            self.pass = 1;
            for &number in component {
                self.marks[number].is_held = false;
                if self.marks[number].is_waiting {
                    self.enqueue(region, number);
                }
            }
            self.run_pass(search, region, false)?;
            while !self.deferred.is_empty() {
                self.start_next_pass(region);
                self.run_pass(search, region, false)?;
            }
            component.iter().for_each(|&number| self.marks[number].is_held = true);
        }
        self.components = components;
        Ok(())
    }

    /// Settles the vertices in the queue. It ends early at the search's goal, and perhaps at the
    /// first vertex that is deferred.
    fn run_pass(
        &mut self,
        search: &Search<'_, W>,
        region: &mut Region<W>,
        until_deferred: bool,
    ) -> Result<(), Halt> {
        let goal = search.goal.map(|goal| region.enter(search, goal));
        while let Some(number) = self.queue.pop() {
            let mark = &mut self.marks[number];
            if !mark.is_waiting || mark.pass == self.pass {
                continue;
            }
            (mark.is_waiting, mark.pass) = (false, self.pass);
            let weight = &region.visits[number].weight;
            if goal.is_some_and(|goal| !beats(weight, &region.visits[goal].weight)) {
                break;
            }
            search.prefetch_successors(
                None,
                self.queue.peek().map(|next| region.visits[next].vertex),
            );
            let steps = self.relax_moves(search, region, number);
            self.checkpoint(search, region, steps)?;
            if until_deferred && !self.deferred.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// Offers each successor of a vertex the path through that vertex. Returns the steps that it took.
    #[inline]
    fn relax_moves(
        &mut self,
        search: &Search<'_, W>,
        region: &mut Region<W>,
        number: usize,
    ) -> usize {
        let (vertex, weight) = (region.visits[number].vertex, region.visits[number].weight.clone());
        let may_diverge = W::divergent().is_some_and(|divergent| divergent != weight);
        search.successors(
            vertex,
            #[inline(always)]
            |next, step| {
                let (next, term) = (region.enter(search, next), search.extend(&weight, step));
                if term != region.visits[next].weight {
                    self.offer(search, region, next, vertex, term);
                } else if may_diverge && !term.is_zero() {
                    self.revisit_if_child(search, region, next, vertex);
                }
            },
        )
    }

    /// Handles a tie: `parent` has improved, and its term for the vertex `number` only equals that
    /// vertex's weight.
    ///
    /// In exact arithmetic a child improves with its parent. With floats, rounding can swallow the
    /// difference on its way round an improving cycle, and the passes would end without finding that cycle.
    /// So a child is queued as if it had improved.
    fn revisit_if_child(
        &mut self,
        search: &Search<'_, W>,
        region: &mut Region<W>,
        number: usize,
        parent: Vertex,
    ) {
        let visit = &mut region.visits[number];
        if !self.mark(number).is_waiting
            && visit.parent.or_else(|| search.parent(visit.vertex)) == Some(parent)
        {
            visit.parent = Some(parent);
            self.enqueue(region, number);
        }
    }

    #[inline]
    fn enqueue(&mut self, region: &Region<W>, number: usize) {
        let pass = self.pass;
        let mark = self.mark(number);
        let was_waiting = core::mem::replace(&mut mark.is_waiting, true);
        if mark.is_held {
            // Its component queues it.
        } else if mark.pass < pass {
            self.queue.push(number, region.visits[number].weight.clone());
        } else if !was_waiting {
            self.deferred.push(number);
        }
    }

    fn start_next_pass(&mut self, region: &mut Region<W>) {
        let earlier_walks = self.walks;
        for start in 0..self.deferred.len() {
            if let Some(number) = self.find_cycle(region, self.deferred[start], earlier_walks) {
                region.visits[number].weight = W::divergent().expect(
                    "a selective semiring in which a cycle improves a path has a divergent weight",
                );
                self.enqueue(region, number);
            }
        }
        self.pass += 1;
        while let Some(number) = self.deferred.pop() {
            self.enqueue(region, number);
        }
    }

    /// Walks along the parents from a vertex, and returns the vertex at which the walk meets itself,
    /// if it does. Since a parent changes only for a better path, that cycle improves.
    ///
    /// The walk also ends where another has been since the `earlier_walks`, so that all walks between
    /// two passes take linear time together.
    fn find_cycle(
        &mut self,
        region: &Region<W>,
        start: usize,
        earlier_walks: usize,
    ) -> Option<usize> {
        self.walks += 1;
        let (walk, mut number) = (self.walks, start);
        loop {
            let (mark, visit) = (self.mark(number), &region.visits[number]);
            if mark.walk > earlier_walks || mark.is_held {
                return (mark.walk == walk).then_some(number);
            }
            mark.walk = walk;
            let is_divergent = Some(&visit.weight) == W::divergent().as_ref();
            number = region.find(visit.parent.filter(|_| !is_divergent)?)?;
        }
    }

    #[cold]
    fn note_stale_overflows(&mut self, search: &Search<'_, W>, via: Vertex) {
        search.successors(via, |target, _| {
            let (origin, term) = (search.origin, W::zero());
            self.stale_overflows.push(Event { origin, target, via, term, improved: false })
        });
    }

    #[inline]
    fn mark(&mut self, number: usize) -> &mut Mark {
        if number >= self.marks.len() {
            self.marks.resize(number + 1, Mark::default());
        }
        &mut self.marks[number]
    }
}
