//! Repairing a search in a semiring where every path counts.
//!
//! All that a changed term reaches may change, so that is the region. Each of its vertices starts
//! with its terms from outside, and then the region is summed in topological order. A cycle that
//! any weight enters has infinitely many paths. In real numbers their [`series`] may converge, and in
//! any other semiring it is divergent.

use alloc::vec::Vec;

use super::Event;
use super::region::Region;
use super::search::Search;
use super::series::{self, Checkpoint, Failure, Matrix};
use crate::Semiring;
use crate::engine::graph::{FAR, NEAR, StrongComponents, heap_bytes};
use crate::engine::propagation::Halt;
use crate::semiring::ScaledReal;

/// The place of a vertex whose component has not had its turn.
const OUTSIDE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(super) struct Sums<W> {
    moves: Moves<W>,
    cycles: StrongComponents,
    /// The vertices of the component at hand.
    members: Vec<usize>,
    /// For each vertex of the region, its place among the members of its component.
    places: Vec<u32>,
}

/// The moves of the vertex `n` of the region are `starts[n]..starts[n + 1]` of the other two.
#[derive(Clone, Debug)]
struct Moves<W> {
    starts: Vec<usize>,
    ends: Vec<usize>,
    weights: Vec<W>,
}

impl<W: Semiring> Sums<W> {
    pub fn new() -> Self {
        let (starts, ends, weights, cycles, members, places) = Default::default();
        Sums { moves: Moves { starts, ends, weights }, cycles, members, places }
    }

    pub fn reserve(&mut self, terms: usize) {
        self.moves.starts.reserve(terms + 1);
        self.moves.ends.reserve(terms);
        self.moves.weights.reserve(terms);
        self.members.reserve(terms);
        self.cycles.reserve(terms);
        self.places.reserve(terms);
    }

    pub fn bytes(&self) -> usize {
        let Moves { starts, ends, weights } = &self.moves;
        let moves = heap_bytes(starts) + heap_bytes(ends) + heap_bytes(weights);
        moves + self.cycles.bytes() + heap_bytes(&self.members) + heap_bytes(&self.places)
    }

    pub fn repair(
        &mut self,
        search: &Search<'_, W>,
        region: &mut Region<W>,
        events: &[Event<W>],
    ) -> Result<(), Halt> {
        self.explore(search, region, events)?;
        let size = region.visits.len();
        let held = region.bytes() + self.bytes() + StrongComponents::most_bytes(size);
        search.checkpoint(size, || held)?;
        for number in 0..region.visits.len() {
            let mut sum = W::zero();
            search.terms(region.visits[number].vertex, |via, term| {
                if region.find(via).is_none() {
                    sum = sum.plus(&term);
                }
            });
            region.visits[number].weight = sum;
        }

        let Sums { moves, cycles, members, places } = self;
        places.clear();
        places.resize(region.visits.len(), OUTSIDE);
        for component in cycles.components(&moves.starts, &moves.ends) {
            if component.iter().all(|&number| region.visits[number].weight.is_zero()) {
                continue;
            }
            // In this order, the region and the moves are read from front to back.
            members.clear();
            members.extend(component);
            members.sort_unstable();
            (0..).zip(&*members).for_each(|(place, &number)| places[number] = place);
            if moves.of(members[0]).any(|(end, _)| places[end] != OUTSIDE) {
                let checkpoint = |steps, bytes| search.checkpoint(steps, || held + bytes);
                let sums = match moves.sum_series(members, places, region, &checkpoint) {
                    Ok(sums) => sums,
                    Err(Failure::Divergent) => Vec::new(),
                    Err(Failure::Halted(halt)) => return Err(halt),
                };
                for (place, &number) in members.iter().enumerate() {
                    let sum = sums.get(place).and_then(|&sum| W::from_scaled_real(sum));
                    region.visits[number].weight =
                        sum.or_else(W::divergent).expect("a semiring without it is refused a star");
                }
            }
            // No later component has a move into this one, so its places can stay.
            for &number in &*members {
                for (end, weight) in moves.of(number).filter(|&(end, _)| places[end] == OUTSIDE) {
                    let term = search.extend(&region.visits[number].weight, weight);
                    region.visits[end].weight = region.visits[end].weight.plus(&term);
                }
            }
        }
        Ok(())
    }

    /// Enters all that the events reach, and notes the moves among them.
    fn explore(
        &mut self,
        search: &Search<'_, W>,
        region: &mut Region<W>,
        events: &[Event<W>],
    ) -> Result<(), Halt> {
        for event in events {
            // Infinitely many paths stay so with one more.
            if !(event.improved && Some(search.weight(event.target)) == W::divergent()) {
                region.enter(search, event.target);
            }
        }
        let Moves { starts, ends, weights } = &mut self.moves;
        starts.clear();
        ends.clear();
        weights.clear();
        while let Some(visit) = region.visits.get(starts.len()) {
            let later =
                |ahead: usize| region.visits.get(starts.len() + ahead).map(|visit| visit.vertex);
            search.prefetch_successors(later(FAR), later(NEAR));
            starts.push(ends.len());
            let steps = search.successors(visit.vertex, |next, weight| {
                ends.push(region.enter(search, next));
                weights.push(weight.clone());
            });
            let moves = || heap_bytes(starts) + heap_bytes(ends) + heap_bytes(weights);
            search.checkpoint(steps, || 2 * (region.bytes() + moves()))?;
        }
        starts.push(ends.len());
        Ok(())
    }
}

impl<W: Semiring> Moves<W> {
    /// The end and the weight of each move from a vertex.
    fn of(&self, number: usize) -> impl Iterator<Item = (usize, &W)> {
        let range = self.starts[number]..self.starts[number + 1];
        self.ends[range.clone()].iter().copied().zip(&self.weights[range])
    }

    /// The sums of the `members` of a component with a cycle, which have the weight that enters them.
    fn sum_series(
        &self,
        members: &[usize],
        places: &[u32],
        region: &Region<W>,
        checkpoint: Checkpoint,
    ) -> Result<Vec<ScaledReal>, Failure> {
        let real = |weight: &W| weight.to_scaled_real().ok_or(Failure::Divergent);
        real(&W::one())?;
        let arcs =
            members.iter().map(|&number| self.starts[number + 1] - self.starts[number]).sum();
        checkpoint(arcs, series::least_bytes(members.len(), arcs))?;
        let mut matrix = Matrix::with_capacity(members.len(), arcs);
        let mut entering = Vec::with_capacity(members.len());
        for &number in members {
            entering.push(real(&region.visits[number].weight)?);
            for (end, weight) in self.of(number).filter(|&(end, _)| places[end] != OUTSIDE) {
                matrix.push(places[end] as usize, real(weight)?);
            }
            matrix.end_row();
        }
        series::sum(&matrix, &entering, checkpoint)
    }
}
