//! Tests whether the automaton already has a path for a right side, from up to 64 sources at once.

use fixedbitset::FixedBitSet;

use super::height::Height;
use super::layout::Labels;
use crate::engine::monotone::{Adjacency, Node, Slot};

/// A search along a word in which each state carries one bit for each source that reaches it.
///
/// Redexes that appear together have sources close to one another, whose searches would visit
/// mostly the same states.
#[derive(Default)]
pub(super) struct Sweep {
    /// For each state, one bit for each source that reaches it. Zero outside `layer`.
    sources: Vec<u64>,
    layer: Vec<Node>,
    /// The layer before, with its bits.
    previous: Vec<(Node, u64)>,
    /// States that gained bits after `close` had passed them in `layer`.
    again: Vec<Node>,
    /// The states whose ε-successors have not yet seen all their bits.
    queued: FixedBitSet,
    /// The number of edges looked at so far.
    pub work: u64,
}

impl Sweep {
    pub const WIDTH: usize = u64::BITS as usize;

    pub fn bytes(&self) -> usize {
        size_of_val(&self.sources[..]) + self.previous.capacity() * size_of::<(Node, u64)>()
    }

    /// Follows `word` from all `starts` over edges of height `floor` or more.
    pub fn run(
        &mut self,
        rows: Adjacency<Height>,
        starts: &[Node],
        word: impl Iterator<Item = Slot>,
        floor: Height,
    ) {
        self.layer.drain(..).for_each(|state| self.sources[state.index()] = 0);
        self.sources.resize(rows.nodes(), 0);
        if self.queued.len() < rows.nodes() {
            self.queued.grow(2 * rows.nodes());
        }
        starts.iter().enumerate().for_each(|(bit, &start)| self.reach(start, 1 << bit));
        self.close(rows);
        let mut previous = std::mem::take(&mut self.previous);
        for slot in word {
            let take = |state: Node| (state, std::mem::take(&mut self.sources[state.index()]));
            previous.extend(self.layer.drain(..).map(take));
            for (state, sources) in previous.drain(..) {
                self.work += 1;
                rows.for_each(state, slot, |next, &height| {
                    if height >= floor {
                        self.reach(next, sources)
                    }
                });
            }
            if self.layer.is_empty() {
                break;
            }
            self.close(rows);
        }
        self.previous = previous;
    }

    /// Whether the last run led from `starts[start]` to `end`.
    pub fn connects(&self, start: usize, end: Node) -> bool {
        self.sources[end.index()] >> start & 1 == 1
    }

    /// Passes all bits along the ε-edges: first from each state of the layer, which grows meanwhile,
    /// and then from those that have gained bits since their turn.
    fn close(&mut self, rows: Adjacency<Height>) {
        let mut next = 0;
        loop {
            let state = if let Some(&state) = self.layer.get(next) {
                next += 1;
                state
            } else if let Some(state) = self.again.pop() {
                state
            } else {
                return;
            };
            self.queued.remove(state.index());
            rows.for_each(state, Labels::EPSILON, |next, _| {
                self.reach(next, self.sources[state.index()])
            });
        }
    }

    #[inline(always)]
    fn reach(&mut self, state: Node, sources: u64) {
        self.work += 1;
        let known = self.sources[state.index()];
        if sources & !known != 0 {
            self.sources[state.index()] = known | sources;
            if !self.queued.put(state.index()) {
                let queue = if known == 0 { &mut self.layer } else { &mut self.again };
                queue.push(state);
            }
        }
    }
}
