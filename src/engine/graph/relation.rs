//! One weighted relation, with its sum and product (Waldmann 2016, Section 3).

use core::fmt;

use super::{Accumulator, Node, Rows, Slack, Slot, Store};
use crate::Semiring;

const ONLY: Slot = Slot(0);

/// A sparse matrix over a semiring, readable by row and by column.
///
/// Nodes are the numbers from 0 up to the greatest one used, and each takes 16 bytes, so number
/// them densely. In the costs below, `n` is the number of nodes and `d` the length of a row.
///
/// ```
/// use matchbound::{Relation, semiring::Natural};
///
/// let one = Natural::new(1);
/// let step: Relation<_> = [(0, 1, one), (0, 2, one), (1, 3, one), (2, 3, one)].into_iter().collect();
/// assert_eq!(step.times(&step).weight(0, 3), Natural::new(2));
/// ```
#[derive(Clone)]
pub struct Relation<W>(Store<W>);

impl<W: Semiring> Relation<W> {
    /// The empty relation. Constant time.
    pub fn new() -> Self {
        let mut store = Store::new(Slack::Loose);
        store.track(ONLY);
        Relation(store)
    }

    /// Adds `weight` to an entry. O(log d), amortised, and O(1) for each new node.
    pub fn add(&mut self, from: u32, to: u32, weight: W) {
        self.0.grow(from.max(to) as usize + 1);
        let sum = Some(self.weight(from, to).plus(&weight)).filter(|sum| !sum.is_zero());
        self.0.forward.update((Node(from), ONLY, Node(to)), |_| sum.clone());
        self.0.backward.update((Node(to), ONLY, Node(from)), |_| sum);
    }

    /// The weight of an entry, which is zero if it is not stored. O(log d).
    pub fn weight(&self, from: u32, to: u32) -> W {
        self.0.forward.get(Node(from), ONLY, Node(to)).cloned().unwrap_or_else(W::zero)
    }

    /// The entries of a row, by target. O(1) for each.
    pub fn successors(&self, from: u32) -> impl Iterator<Item = (u32, &W)> {
        neighbours(&self.0.forward, from)
    }

    /// The entries of a column, by source. O(1) for each.
    pub fn predecessors(&self, to: u32) -> impl Iterator<Item = (u32, &W)> {
        neighbours(&self.0.backward, to)
    }

    /// All entries, by source and then by target. O(n), and O(1) for each.
    pub fn entries(&self) -> impl Iterator<Item = (u32, u32, &W)> {
        self.0.forward.entries(ONLY).map(|(from, entry)| (from.0, entry.node.0, &entry.weight))
    }

    /// The number of entries that are not zero. Constant time.
    pub fn len(&self) -> usize {
        self.0.forward.len()
    }

    /// Whether all entries are zero. Constant time.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The sum. O(n), and O(log d) for each entry.
    #[must_use]
    pub fn plus(&self, other: &Self) -> Self {
        self.combine(other, |from, row| {
            for (to, weight) in self.successors(from.0).chain(other.successors(from.0)) {
                row.add(Node(to), weight.clone());
            }
        })
    }

    /// The product. O(n), O(1) for each path of two steps, and O(log d) for each entry.
    #[must_use]
    pub fn times(&self, other: &Self) -> Self {
        self.combine(other, |from, row| {
            for (middle, first) in self.successors(from.0) {
                other
                    .successors(middle)
                    .for_each(|(to, second)| _ = row.add(Node(to), first.times(second)));
            }
        })
    }

    fn combine(&self, other: &Self, terms: impl Fn(Node, &mut Accumulator<W>)) -> Self {
        let (Relation(mut result), mut row) = (Self::new(), Accumulator::new());
        result.grow(self.0.nodes().max(other.0.nodes()));
        row.prepare(ONLY, result.nodes());
        for from in (0..result.nodes()).map(Node::new) {
            terms(from, &mut row);
            row.drain(|entries| result.forward.add_run(from, entries));
        }
        result.load_backward(false);
        Relation(result)
    }
}

fn neighbours<W: Clone>(rows: &Rows<W>, node: u32) -> impl Iterator<Item = (u32, &W)> {
    rows.row(Node(node)).map(|entry| (entry.node.0, &entry.weight))
}

impl<W: Semiring> Default for Relation<W> {
    fn default() -> Self {
        Self::new()
    }
}

impl<W: Semiring> PartialEq for Relation<W> {
    fn eq(&self, other: &Self) -> bool {
        self.entries().eq(other.entries())
    }
}

impl<W: Semiring + fmt::Debug> fmt::Debug for Relation<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.entries()).finish()
    }
}

impl<W: Semiring> FromIterator<(u32, u32, W)> for Relation<W> {
    fn from_iter<I: IntoIterator<Item = (u32, u32, W)>>(entries: I) -> Self {
        let mut relation = Self::new();
        entries.into_iter().for_each(|(from, to, weight)| relation.add(from, to, weight));
        relation
    }
}
