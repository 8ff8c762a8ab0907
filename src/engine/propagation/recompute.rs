//! An entry of a product or a sum that lost a term: subtract it, ignore it, or sum again.

use core::cmp::Ordering;

use super::Engine;
use super::agenda::{Delta, marks_stale};
use crate::Semiring;
use crate::engine::chain::Definition;
use crate::engine::graph::{Direction, Node, Slot};

impl<W: Semiring> Engine<W> {
    /// Applies the sum of the losses of one entry. The entry has its gains, and its operands are up to date.
    pub(super) fn apply_loss(&mut self, slot: Slot, Delta { from, to, weight: lost }: Delta<W>) {
        if W::IS_BOOLEAN && self.term_filters.has_single_term(slot, from, to) {
            self.set(slot, from, to, |_| W::zero());
            return;
        }
        let stored = self.get(slot, from, to).cloned().unwrap_or_else(W::zero);
        let new = if marks_stale(&lost) || stored.is_overflow() {
            self.sum_terms(slot, from, to, None)
        } else if !W::SELECTIVE {
            stored.without(&lost).unwrap_or_else(|| self.sum_terms(slot, from, to, None))
        } else if lost == stored {
            self.sum_terms(slot, from, to, Some(&stored))
        } else {
            // The best term is still there.
            return;
        };
        if new != stored {
            self.set(slot, from, to, |_| new);
        }
    }

    /// The sum of an entry's terms. It stops at the first that is `unbeatable`.
    fn sum_terms(&mut self, slot: Slot, from: Node, to: Node, unbeatable: Option<&W>) -> W {
        let (mut sum, mut count) = (W::zero(), 0);
        let mut add = |term: &W| {
            sum = sum.plus(term);
            count += 1;
            Some(term) == unbeatable
        };
        match self.chain.definition(slot) {
            &Definition::Product(left, right) => _ = self.find_middle(left, right, from, to, add),
            Definition::Sum(steps) => {
                let mut terms = steps.iter().flat_map(|step| self.steps_between(step, from, to));
                terms.any(|(_, term)| add(term));
            }
            &Definition::Combination(combination, left, right) => {
                add(&combination.weight(self.get(left, from, to), self.get(right, from, to)));
            }
            _ => unreachable!("only products, sums and combinations have losses"),
        }
        self.agenda.terms += count;
        sum
    }

    /// Shows `accept` the terms of an entry of `left·right`, and returns the node between the factors
    /// of the first that it accepts. It needs the row of `left` or the column of `right`.
    pub(super) fn find_middle(
        &self,
        left: Slot,
        right: Slot,
        from: Node,
        to: Node,
        mut accept: impl FnMut(&W) -> bool,
    ) -> Option<Node> {
        let (forward, backward) = (&self.store.forward, &self.store.backward);
        let has = |slot, direction| self.role(slot).sides.has(direction);
        if !has(right, Direction::Backward) {
            return forward.run(from, left).find_map(|first| {
                accept(&first.weight.times(self.get(right, first.node, to)?)).then_some(first.node)
            });
        }
        if !has(left, Direction::Forward) {
            return backward.run(to, right).find_map(|second| {
                accept(&self.get(left, from, second.node)?.times(&second.weight))
                    .then_some(second.node)
            });
        }
        // Each side gallops to the other, so the shorter one decides the cost.
        let (mut firsts, mut seconds) =
            (forward.row_from(from, left), backward.row_from(to, right));
        loop {
            let first = firsts.peek().filter(|entry| entry.slot == left)?;
            let second = seconds.peek().filter(|entry| entry.slot == right)?;
            match first.node.cmp(&second.node) {
                Ordering::Less => firsts.seek_entry(left, second.node),
                Ordering::Greater => seconds.seek_entry(right, first.node),
                Ordering::Equal if accept(&first.weight.times(&second.weight)) => {
                    return Some(first.node);
                }
                Ordering::Equal => _ = (firsts.next(), seconds.next()),
            }
        }
    }
}
