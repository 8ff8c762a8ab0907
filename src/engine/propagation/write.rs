//! Changing one entry, and telling the slots that are computed from it.

use super::agenda::{Effect, Notice, grow};
use super::{Changed, Engine, Role, joins};
use crate::Semiring;
use crate::engine::chain::{Reader, Walker};
use crate::engine::graph::{Node, Sides, Slot, gallop};

/// An entry's weight before and after a write.
pub(crate) struct Written<W> {
    pub old: W,
    pub new: W,
}

impl<W: Semiring> Engine<W> {
    /// Adds a weight other than zero to an entry, and returns the weights before and after.
    #[inline]
    pub fn add(&mut self, slot: Slot, from: Node, to: Node, gain: W) -> Written<W> {
        let sum = |old: Option<&W>| old.map_or_else(|| gain.clone(), |old| old.plus(&gain));
        let effect = |Written { old, new }: &Written<W>| {
            if old.is_overflow() || new.is_overflow() {
                return Effect::Stale;
            }
            Effect::Gain(gain.clone())
        };
        self.write(slot, (from, to), sum, effect)
    }

    /// Sets an entry to what `update` makes of its weight.
    #[inline]
    pub fn set(
        &mut self,
        slot: Slot,
        from: Node,
        to: Node,
        update: impl FnOnce(&W) -> W,
    ) -> Written<W> {
        let update = |old: Option<&W>| update(old.unwrap_or(&W::zero()));
        self.write(slot, (from, to), update, |Written { old, new }| Effect::between(old, new))
    }

    /// Stores what `update` makes of an entry. If that is a change, all that depend on the entry
    /// hear of its `effect`.
    ///
    /// The order of the middle steps matters in a square, `a·a`, where a loop is its own partner.
    /// Its square changes by Δ·old + new·Δ. So the join as a left factor reads the forward side
    /// while that has the old weight, and the join as a right factor reads the backward side once
    /// that has the new one.
    #[inline]
    fn write(
        &mut self,
        slot: Slot,
        ends @ (from, to): (Node, Node),
        update: impl FnOnce(Option<&W>) -> W,
        effect: impl FnOnce(&Written<W>) -> Effect<W>,
    ) -> Written<W> {
        let Role { sides, reported } = self.role(slot);
        self.agenda.writes += 1;
        let written = self.write_one_side(slot, ends, sides, update);
        if written.old == written.new {
            return written;
        }
        let effect = effect(&written);

        joins::as_left(
            &self.store.forward,
            self.chain.as_left(slot),
            ends,
            &effect,
            &mut self.agenda,
        );
        if sides == Sides::BOTH {
            self.store.forward.update((from, slot, to), |_| unless_zero(&written.new));
        }
        joins::as_right(
            &self.store.backward,
            self.chain.as_right(slot),
            ends,
            &effect,
            &mut self.agenda,
        );

        if self.chain.is_watched(slot) {
            self.tell_readers(slot, ends, effect.clone(), written.old.is_zero());
        }
        if reported {
            let (old, new) = (written.old.clone(), written.new.clone());
            if self.changes.len() == self.changes.capacity() {
                grow(&mut self.changes, self.agenda.grows_gently);
            }
            self.changes.push(Changed {
                slot,
                from,
                to,
                old,
                new,
                order: self.changes.len() as u32,
            });
        }
        written
    }

    /// Writes the backward side if the slot has one, and else the forward side if it has that.
    #[inline(always)]
    fn write_one_side(
        &mut self,
        slot: Slot,
        (from, to): (Node, Node),
        sides: Sides,
        update: impl FnOnce(Option<&W>) -> W,
    ) -> Written<W> {
        let mut new = W::zero();
        let decide = |old: Option<&W>| {
            new = update(old);
            unless_zero(&new)
        };
        let old = if sides.backward {
            self.store.backward.update((to, slot, from), decide)
        } else if sides.forward {
            self.store.forward.update((from, slot, to), decide)
        } else {
            decide(None);
            None
        };
        Written { old: old.unwrap_or_else(W::zero), new }
    }

    #[inline(never)]
    fn tell_readers(
        &mut self,
        slot: Slot,
        (from, to): (Node, Node),
        effect: Effect<W>,
        is_new: bool,
    ) {
        let improved = is_new || (W::SELECTIVE && matches!(effect, Effect::Gain(_)));
        for &reader in self.chain.readers(slot) {
            match reader {
                Reader::Sum(sum, direction) => {
                    self.agenda.push(sum, direction.order(from, to), &effect, W::clone)
                }
                Reader::Combination(combination) => {
                    self.agenda.push(combination, (from, to), &Effect::Stale, W::clone)
                }
                Reader::Closure(closure) => {
                    self.agenda.notify(closure, Notice { slot, from, to, improved })
                }
            }
        }
        self.tell_walkers(Notice { slot, from, to, improved });
    }

    /// Gives the notice of a changed edge to each closure in which a stored path ends at the node where
    /// that edge would continue it. Those paths are entries in that node's row. The row and the list of
    /// [walkers](Walker) are both sorted by slot, so each gallops to the other.
    fn tell_walkers(&mut self, notice: Notice) {
        let mut rest = self.chain.walkers(notice.slot);
        while let Some(&Walker { rows, direction, .. }) = rest.first() {
            let alike = rest.partition_point(|it| (it.rows, it.direction) == (rows, direction));
            let mut walkers = rest.split_off(..alike).unwrap_or_default();
            let mut row = self.store.rows(rows).row(direction.order(notice.from, notice.to).0);
            while let Some(walker) = walkers.first() {
                row.seek(walker.state);
                let Some(entry) = row.peek() else { break };
                if entry.slot == walker.state {
                    self.agenda.notify(walker.closure, notice);
                }
                walkers = &walkers[gallop(walkers, |it| it.state < entry.slot).max(1)..];
            }
        }
    }
}

#[inline(always)]
fn unless_zero<W: Semiring>(weight: &W) -> Option<W> {
    (!weight.is_zero()).then(|| weight.clone())
}
