//! The delta rule: a changed entry times the stored entries that meet it.

use super::agenda::{Agenda, Effect};
use crate::Semiring;
use crate::engine::chain::{Join, Joins};
use crate::engine::graph::{Cursor, Entry, Node, Rows, Slot, gallop};

/// Δ(left) · A(right), for each product with the changed slot on the left.
#[inline(always)]
pub(super) fn as_left<W: Semiring>(
    forward: &Rows<W>,
    joins: &Joins,
    (from, to): (Node, Node),
    effect: &Effect<W>,
    agenda: &mut Agenda<W>,
) {
    if !joins.is_empty() {
        merge(
            forward,
            to,
            joins,
            #[inline(always)]
            |product, next| {
                agenda.push(product, (from, next.node), effect, |delta| delta.times(&next.weight))
            },
        );
    }
}

/// A(left) · Δ(right), for each product with the changed slot on the right.
#[inline(always)]
pub(super) fn as_right<W: Semiring>(
    backward: &Rows<W>,
    joins: &Joins,
    (from, to): (Node, Node),
    effect: &Effect<W>,
    agenda: &mut Agenda<W>,
) {
    if !joins.is_empty() {
        merge(
            backward,
            from,
            joins,
            #[inline(always)]
            |product, before| {
                agenda.push(product, (before.node, to), effect, |delta| before.weight.times(delta))
            },
        );
    }
}

/// Visits each entry of a node's row with each product that has the entry's slot as the partner.
/// Most rows and most lists of joins are short.
#[inline(always)]
fn merge<W: Clone>(
    rows: &Rows<W>,
    node: Node,
    joins: &Joins,
    mut visit: impl FnMut(Slot, &Entry<W>),
) {
    const SHORT: usize = 12;
    match rows.short_row(node) {
        Some(row) if joins.len() <= SHORT => {
            for entry in row.iter().filter(|entry| joins.may_have(entry.slot)) {
                for join in joins.iter().filter(|join| join.partner == entry.slot) {
                    visit(join.product, entry);
                }
            }
        }
        _ => leapfrog(rows.row(node), joins, visit),
    }
}

/// [`merge`] for a row or a list of joins that is long: each gallops to the other.
#[inline(never)]
fn leapfrog<W: Clone>(
    mut row: Cursor<'_, W>,
    mut joins: &[Join],
    mut visit: impl FnMut(Slot, &Entry<W>),
) {
    while let Some(entry) = row.peek() {
        joins = &joins[gallop(joins, |join| join.partner < entry.slot)..];
        let Some(first) = joins.first() else { return };
        if first.partner == entry.slot {
            for join in joins.iter().take_while(|join| join.partner == entry.slot) {
                visit(join.product, entry);
            }
            row.next();
        } else {
            row.seek(first.partner);
        }
    }
}
