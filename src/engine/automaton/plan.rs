//! How a view is computed, for a caller to read.

use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};
use core::fmt;

use super::registry::Anchors;
use super::{Automaton, ViewId};
use crate::engine::chain::{Definition, Source, Step};
use crate::engine::graph::{Slot, StaleHandle};
use crate::{Expression, Semiring};

/// The relations that a view is computed from, with their sizes. It prints as one step a line.
///
/// ```
/// use matchbound::{Automaton, Expression, semiring::Boolean};
///
/// let mut graph = Automaton::new();
/// let [ada, staff, all] = [(); 3].map(|()| graph.add_node());
/// graph.add_edge(ada, "member", staff, Boolean(true))?;
/// graph.add_edge(staff, "within", all, Boolean(true))?;
/// let groups = graph.add_view(Expression::label("member").then(Expression::label("within").star()))?;
/// assert_eq!(
///     graph.plan(groups)?.to_string(),
///     "#0 = member  (entries: 1, stored: 2)\n#1 = #0/within*  (entries: 2, stored: 4)\n"
/// );
/// # Ok::<(), matchbound::ViewError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan<L> {
    /// The steps. Each comes after those that it names, and the last is the view itself.
    pub steps: Vec<PlanStep<L>>,
}

/// One stored relation of a [`Plan`]. Other views may share it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlanStep<L> {
    /// How the relation is computed.
    pub formula: Expression<Operand<L>>,
    /// The pairs of nodes whose weight is not zero.
    pub entries: usize,
    /// What the relation adds to [`stored_entries`](Automaton::stored_entries): each direction counts, and so
    /// does each state of a closure. A [compact](Automaton#costs) view counts by its memory.
    pub stored: usize,
}

/// What the formula of a [`PlanStep`] is made of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operand<L> {
    /// The edges with this label.
    Label(L),
    /// An earlier step, by its index. Written `#0`.
    Step(usize),
    /// The empty path at each of the view's sources. Written `@sources`.
    Sources,
    /// The empty path at each of the view's targets. Written `@targets`.
    Targets,
}

impl<L: fmt::Display> fmt::Display for Operand<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Label(label) => label.fmt(f),
            Self::Step(index) => write!(f, "#{index}"),
            Self::Sources => f.write_str("@sources"),
            Self::Targets => f.write_str("@targets"),
        }
    }
}

impl<L: fmt::Display> fmt::Display for Plan<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, PlanStep { formula, entries, stored }) in self.steps.iter().enumerate() {
            writeln!(f, "#{index} = {formula}  (entries: {entries}, stored: {stored})")?;
        }
        Ok(())
    }
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// The steps that compute a view, with their present sizes. O(log steps) for each.
    pub fn plan(&self, view: ViewId) -> Result<Plan<L>, StaleHandle> {
        let record = self.views.get(view)?;
        let (mut steps, mut numbers) = (Vec::new(), BTreeMap::new());
        let mut pending = vec![record.slot];
        while let Some(&slot) = pending.last() {
            let missing =
                self.parts(slot).into_iter().rev().filter(|part| !numbers.contains_key(part));
            let before = pending.len();
            pending.extend(missing);
            if pending.len() == before {
                pending.pop();
                if !numbers.contains_key(&slot) {
                    steps.push(self.plan_step(slot, record.anchors, &numbers));
                    numbers.insert(slot, steps.len() - 1);
                }
            }
        }
        Ok(Plan { steps })
    }

    /// The operands of a slot that are steps of their own.
    fn parts(&self, slot: Slot) -> Vec<Slot> {
        match self.engine.chain.definition(slot) {
            Definition::Product(left, right) | Definition::Combination(_, left, right) => {
                vec![*left, *right]
            }
            definition @ Definition::Closure(closure) => {
                let mut parts = self.engine.chain.operands(definition);
                parts.retain(|&part| part == closure.seed || !self.engine.chain.is_label(part));
                parts
            }
            Definition::Sum(terms) | Definition::Reachability(terms) => {
                let slot = |term: &Step| match term.source {
                    Source::Slot(slot) => Some(slot),
                    Source::LabelsExcept(_) => None,
                };
                terms.iter().filter_map(slot).collect()
            }
            _ => Vec::new(),
        }
    }

    fn plan_step(
        &self,
        slot: Slot,
        anchors: Anchors,
        numbers: &BTreeMap<Slot, usize>,
    ) -> PlanStep<L> {
        let label = |slot: &Slot| Operand::Label(self.labels.name(*slot).clone());
        let step = |slot: &Slot| Operand::Step(numbers[slot]);
        let choice = |terms: &[Step]| {
            Expression::choice(terms.iter().map(|term| match term.source {
                Source::Slot(_) => term.tree().expression(&step),
                Source::LabelsExcept(_) => term.tree().expression(&label),
            }))
        };
        let formula = match self.engine.chain.definition(slot) {
            Definition::Label => Expression::label(label(&slot)),
            Definition::Product(left, right) => Expression::word([step(left), step(right)]),
            Definition::Sum(terms) => choice(terms),
            Definition::Reachability(terms) => choice(terms).plus(),
            Definition::Combination(combination, left, right) => combination
                .expression([left, right].map(|operand| Expression::label(step(operand)))),
            Definition::Closure(closure) => {
                let name = |slot: &Slot| {
                    if self.engine.chain.is_label(*slot) { label(slot) } else { step(slot) }
                };
                let seed = Expression::label(step(&closure.seed));
                let (left, right) = closure.direction.order(seed, closure.path.expression(&name));
                left.then(right)
            }
            _ if anchors.sources == Some(slot) => Expression::label(Operand::Sources),
            _ if anchors.targets == Some(slot) => Expression::label(Operand::Targets),
            _ => Expression::word([]),
        };
        let store = self.engine.store();
        let stored = |slot: &Slot| store.forward.len_of(*slot) + store.backward.len_of(*slot);
        let others = self.engine.chain.states(slot).iter().filter(|&&state| state != slot);
        let compact = self.engine.reach_table(slot).map_or(0, |table| table.stored_entries());
        PlanStep {
            formula,
            entries: self.engine.len_of(slot),
            stored: others.chain([&slot]).map(stored).sum::<usize>() + compact,
        }
    }
}
