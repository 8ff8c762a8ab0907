//! Repairing a search in a semiring where every path counts.
//!
//! All that a changed term reaches may change, so that is the region. Each of its vertices starts
//! with its terms from outside, and then the region is summed in topological order. A cycle that
//! any weight enters has infinitely many paths, so it is divergent.

use alloc::vec::Vec;

use super::Event;
use super::region::Region;
use super::search::Search;
use crate::Semiring;
use crate::engine::graph::{StrongComponents, heap_bytes};

#[derive(Clone, Debug)]
pub(super) struct Sums<W> {
    /// The moves of the vertex `n` of the region are `starts[n]..starts[n + 1]` of the next two.
    starts: Vec<usize>,
    ends: Vec<usize>,
    weights: Vec<W>,
    cycles: StrongComponents,
}

impl<W: Semiring> Sums<W> {
    pub fn new() -> Self {
        let (starts, ends, weights, cycles) = Default::default();
        Sums { starts, ends, weights, cycles }
    }

    pub fn reserve(&mut self, terms: usize) {
        self.starts.reserve(terms + 1);
        self.ends.reserve(terms);
        self.weights.reserve(terms);
        self.cycles.reserve(terms);
    }

    pub fn bytes(&self) -> usize {
        let moves = heap_bytes(&self.starts) + heap_bytes(&self.ends) + heap_bytes(&self.weights);
        moves + self.cycles.bytes()
    }

    pub fn repair(&mut self, search: &Search<'_, W>, region: &mut Region<W>, events: &[Event<W>]) {
        self.explore(search, region, events);
        for number in 0..region.visits.len() {
            let mut sum = W::zero();
            search.terms(region.visits[number].vertex, |via, term| {
                if region.find(via).is_none() {
                    sum = sum.plus(&term);
                }
            });
            region.visits[number].weight = sum;
        }

        let moves = |number: usize| self.starts[number]..self.starts[number + 1];
        for component in self.cycles.components(&self.starts, &self.ends) {
            if component.iter().all(|&number| region.visits[number].weight.is_zero()) {
                continue;
            }
            if component.len() > 1 || self.ends[moves(component[0])].contains(&component[0]) {
                let divergent = W::divergent().expect("a semiring without it is refused a star");
                component
                    .iter()
                    .for_each(|&number| region.visits[number].weight = divergent.clone());
            }
            for &number in component {
                for index in moves(number) {
                    let term = search.extend(&region.visits[number].weight, &self.weights[index]);
                    let sum = &mut region.visits[self.ends[index]].weight;
                    *sum = sum.plus(&term);
                }
            }
        }
    }

    /// Enters all that the events reach, and notes the moves among them.
    fn explore(&mut self, search: &Search<'_, W>, region: &mut Region<W>, events: &[Event<W>]) {
        for event in events {
            // Infinitely many paths stay so with one more.
            if !(event.improved && Some(search.weight(event.target)) == W::divergent()) {
                region.enter(search, event.target);
            }
        }
        self.starts.clear();
        self.ends.clear();
        self.weights.clear();
        while let Some(visit) = region.visits.get(self.starts.len()) {
            self.starts.push(self.ends.len());
            search.successors(visit.vertex, |next, weight| {
                self.ends.push(region.enter(search, next));
                self.weights.push(weight.clone());
            });
        }
        self.starts.push(self.ends.len());
    }
}
