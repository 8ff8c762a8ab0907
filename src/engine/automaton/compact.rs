//! Which views are stored as compact [reachability](crate::engine::propagation::reachability), and
//! moving a view there when edits have made it dense. They are the Boolean `e+`, `e*` and `e/e*` without
//! anchors, intersections or differences.

use alloc::vec::Vec;

use super::install::Request;
use super::registry::{Anchors, Record};
use super::{Automaton, View, ViewId};
use crate::Semiring;
use crate::engine::expression::Tree;
use crate::engine::graph::Slot;
use crate::engine::propagation::{NO_SLOT, ReachTable};

/// When the views are next checked for ones that have turned dense. A check is due when one batch
/// has taken as much work as the last check did, or all batches since then have taken
/// [many times](Self::SPACING) that. So the edits pay for it.
#[derive(Clone, Copy)]
pub(super) struct DensityChecks {
    /// The work that the last check took.
    cost: u64,
    /// The engine's work so far at the last check, and at the end of the last batch.
    at_check: u64,
    after_batch: u64,
}

impl DensityChecks {
    pub const SOON: Self = DensityChecks { cost: 0, at_check: 0, after_batch: 0 };
    pub const NEVER: Self = DensityChecks { cost: u64::MAX, ..Self::SOON };

    /// What a check takes whatever the views are.
    const LEAST_COST: u64 = 16;

    /// Small batches bring the next check after this many times the cost of the last.
    const SPACING: u64 = 32;

    /// A batch may take this much work before it pauses for a check, however cheap that is.
    const LEAST_DEADLINE: u64 = 256;

    /// The work at which propagation pauses for a check.
    #[inline]
    fn deadline(self) -> u64 {
        self.after_batch.saturating_add(self.cost.max(Self::LEAST_DEADLINE))
    }

    #[inline]
    fn is_due(self, work: u64) -> bool {
        (work - self.after_batch).max((work - self.at_check) / Self::SPACING) >= self.cost
    }
}

/// An expression `e+` or `e*`, as the alternatives of `e`.
#[derive(Default)]
pub(super) struct Repetition {
    pub terms: Vec<Tree<Slot>>,
    /// Whether the empty path is one more alternative.
    pub has_empty_path: bool,
}

impl Repetition {
    /// The parts of a tree that is `e+`, `e*` or `e/e*`, if the semiring is the Boolean one.
    pub fn of<W: Semiring>(tree: &Tree<Slot>) -> Option<Self> {
        let mut repetition = Self::default();
        match tree {
            _ if !W::IS_BOOLEAN || tree.combines() => return None,
            Tree::Star(_) | Tree::Plus(_) => repetition.add(tree),
            Tree::Sequence(parts) => match &parts[..] {
                [only] => return Self::of::<W>(only),
                [first, Tree::Star(body)] if *first == **body => repetition.add(body),
                _ => return None,
            },
            _ => return None,
        }
        Some(repetition)
    }

    /// Adds an alternative. A repetition inside a repetition adds no pair of nodes, but for the empty
    /// path: `(a*|b)+` is `(a|b)*`.
    fn add(&mut self, tree: &Tree<Slot>) {
        match tree {
            Tree::Choice(_) | Tree::Plus(_) => {}
            Tree::Star(_) | Tree::UpTo(..) => self.has_empty_path = true,
            Tree::Sequence(parts) if parts.len() < 2 => self.has_empty_path |= parts.is_empty(),
            _ => return self.terms.push(tree.clone()),
        }
        tree.parts().iter().for_each(|part| self.add(part));
    }
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// [Propagates](Self::propagate) the edits of a batch. Now and then it looks for closures that
    /// the new edges make dense, at the start or midway. Those are not brought up to date, but computed
    /// again in compact form.
    #[inline]
    pub(super) fn propagate_or_compact(&mut self) {
        let checks = self.density_checks;
        if !W::IS_BOOLEAN {
            self.propagate(u64::MAX);
        } else if checks.is_due(self.engine.work()) || !self.propagate(checks.deadline()) {
            self.compact_and_propagate();
        }
        self.density_checks.after_batch = self.engine.work();
    }

    #[cold]
    fn compact_and_propagate(&mut self) {
        let mut work = DensityChecks::LEAST_COST + self.views.iter().len() as u64;
        let dense = self.views.iter().filter(|(_, view)| self.has_turned_dense(view, &mut work));
        let dense: Vec<ViewId> = dense.map(|(id, _)| id).collect();
        (self.density_checks.cost, self.density_checks.at_check) = (work, self.engine.work());

        let taken: Vec<_> = dense.into_iter().filter_map(|id| self.take_view(id)).collect();
        self.propagate(u64::MAX);
        for (request, old) in taken {
            let id = request.id;
            self.install_or_drop(alloc::vec![request]);
            if let Ok(slot) = self.slot(id) {
                self.engine.reach_tables.set_changes_since(slot, &old);
            }
        }
    }

    fn has_turned_dense(&self, view: &Record<L>, work: &mut u64) -> bool {
        if view.anchors != Anchors::default()
            || !view.expression.has_star()
            || self.engine.reach_table(view.slot).is_some()
        {
            return false;
        }
        let tree = view.expression.tree(|label| self.labels.slot(label).unwrap_or(NO_SLOT));
        Repetition::of::<W>(&tree).is_some() && self.engine.is_dense(&tree, work)
    }

    /// Removes a view. Returns what adds it again, and the entries that it had before the batch.
    fn take_view(&mut self, id: ViewId) -> Option<(Request<L>, ReachTable)> {
        let Record { expression, directions, slot, .. } = self.views.get(id).ok()?.clone();
        let old = self.engine.table_before_changes(slot);
        self.remove_view(id).ok()?;
        Some((Request { id, view: View::new(expression), directions }, old))
    }
}
