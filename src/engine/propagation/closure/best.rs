//! Repairing a search in a selective semiring, where each weight is that of one best path.
//!
//! Each entry remembers its *parent*, the vertex that its best path comes through, so the entries
//! form a tree. That is what keeps a cycle from holding itself up after a deletion.
//!
//! 1. A term that got worse matters only if it is an arc of the tree. Then the subtree below is *cut*.
//! 2. Each cut vertex takes its best term from the vertices that are not cut.
//! 3. Those terms, and the ones that improved, spread by [`Relaxation`].

use super::Event;
use super::queue::beats;
use super::region::Region;
use super::relaxation::Relaxation;
use super::search::{Search, Vertex};
use crate::Semiring;
use crate::engine::propagation::Halt;

/// Leaves the new weights and parents of a search in `region`, which is empty before.
pub(super) fn repair<W: Semiring>(
    search: &Search<'_, W>,
    region: &mut Region<W>,
    relaxation: &mut Relaxation<W>,
    events: &[Event<W>],
) -> Result<(), Halt> {
    relaxation.restart();
    cut_subtrees(search, region, events)?;
    search.prefetch_predecessors(region.visits.iter().map(|visit| visit.vertex));
    let cut = region.visits.len();
    let is_cut =
        |region: &Region<W>, vertex| region.find(vertex).is_some_and(|number| number < cut);
    for number in 0..cut {
        search.terms(region.visits[number].vertex, |via, term| {
            if !is_cut(region, via) {
                relaxation.offer(search, region, number, via, term);
            }
        });
        relaxation.checkpoint(search, region, 1)?;
    }
    for event in events {
        if !event.term.is_zero() && !is_cut(region, event.via) {
            let number = region.enter(search, event.target);
            relaxation.offer(search, region, number, event.via, event.term.clone());
            relaxation.checkpoint(search, region, 1)?;
        }
    }
    relaxation.run(search, region)
}

/// Enters the cut vertices into the region, with the weight zero, and enters no others. An overflow
/// has no one path that explains it, so it is cut whenever any of its terms may have got worse.
fn cut_subtrees<W: Semiring>(
    search: &Search<'_, W>,
    region: &mut Region<W>,
    events: &[Event<W>],
) -> Result<(), Halt> {
    let cut = |region: &mut Region<W>, vertex: Vertex| {
        search.prefetch_successors(Some(vertex), None);
        let number = region.enter(search, vertex);
        region.visits[number].weight = W::zero();
    };
    for event in events.iter().filter(|event| !event.improved) {
        let weight = search.weight(event.target);
        let is_broken =
            || search.parent(event.target) == Some(event.via) && beats(&weight, &event.term);
        if weight.is_overflow() || is_broken() {
            cut(region, event.target);
        }
    }
    let (mut next, may_overflow) = (0, W::divergent().is_some());
    while let Some(vertex) = region.visits.get(next).map(|visit| visit.vertex) {
        search.prefetch_successors(None, region.visits.get(next + 1).map(|visit| visit.vertex));
        let steps = search.successors(vertex, |child, _| {
            if region.find(child).is_none()
                && (search.parent(child) == Some(vertex)
                    || (may_overflow && search.weight(child).is_overflow()))
            {
                cut(region, child);
            }
        });
        search.checkpoint(steps, || 2 * region.bytes())?;
        next += 1;
    }
    Ok(())
}
