//! The array of slots: what each is computed from, and what reads it.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{boxed::Box, vec::Vec};

use super::link::Link;
use super::{Closure, Definition, Join, Joins, Reader, Source, Step, Walker};
use crate::engine::graph::{Slot, heap_bytes};

/// Slots in topological order: each computed slot comes after the computed slots that it reads.
/// Inputs are written before anything is computed, so they may stand anywhere.
///
/// After slots are added, `seal` sorts the lists of joins, as the engine's merges need.
#[derive(Clone, Debug, Default)]
pub(crate) struct Chain {
    links: Vec<Link>,
    /// The slots with a list of joins that is out of order.
    unsorted: Vec<Slot>,
    vacant: BTreeSet<Slot>,
    /// The sums, the combinations and the closures. A product is found through its factors.
    shared: BTreeMap<Definition, Slot>,
    /// The sums and closures that may read a label which does not exist yet.
    wildcards: BTreeSet<Slot>,
}

impl Chain {
    /// The number of slots, with those that are vacant.
    pub fn len(&self) -> usize {
        self.links.len()
    }

    /// An estimate that takes constant time: each slot is in two lists.
    pub fn bytes(&self) -> usize {
        heap_bytes(&self.links) + self.links.len() * 4 * size_of::<Join>()
    }

    pub fn add_input(&mut self) -> Slot {
        self.place(Definition::Input)
    }

    pub fn add_label(&mut self) -> Slot {
        let label = self.place(Definition::Label);
        for slot in self.wildcards.clone() {
            self.subscribe(slot, label);
        }
        label
    }

    pub fn add_product(&mut self, left: Slot, right: Slot) -> Slot {
        let product = self.place(Definition::Product(left, right));
        self.connect(left, right, product);
        product
    }

    pub fn add_sum(&mut self, terms: Vec<Step>) -> Slot {
        self.add_reader(Definition::Sum(terms))
    }

    pub fn add_closure(&mut self, closure: Closure) -> Slot {
        let (states, last) = (closure.states.len(), closure.last);
        let slot = self.place(Definition::Closure(Box::new(closure)));
        let state = |state| if state == last { slot } else { self.place(Definition::State) };
        self.links[slot.index()].states = (0..states).map(state).collect();
        self.register(slot)
    }

    /// Makes `left` times `right` a term of `product`.
    ///
    /// If `product` is `left` itself, the slot feeds itself, and so is closed under `right` without
    /// the bookkeeping of a [`Closure`]. That is right only while weights rise, and it ends only in
    /// a semiring where going round a cycle gains nothing.
    pub fn connect(&mut self, left: Slot, right: Slot, product: Slot) {
        if self.links[left.index()].as_left.push(Join { partner: right, product }) {
            self.unsorted.push(left);
        }
        if self.links[right.index()].as_right.push(Join { partner: left, product }) {
            self.unsorted.push(right);
        }
    }

    pub fn seal(&mut self) {
        self.unsorted.sort_unstable();
        self.unsorted.dedup();
        for slot in self.unsorted.drain(..) {
            self.links[slot.index()].as_left.sort();
            self.links[slot.index()].as_right.sort();
        }
    }

    /// Vacates a slot that nothing needs, and returns what it was.
    pub fn remove(&mut self, slot: Slot) -> Definition {
        let Link { definition, states, .. } = core::mem::take(&mut self.links[slot.index()]);
        for operand in self.operands(&definition) {
            let link = &mut self.links[operand.index()];
            link.as_left.remove(slot);
            link.as_right.remove(slot);
            link.readers.retain(|reader| reader.slot() != slot);
            link.walkers.retain(|walker| walker.closure != slot);
        }
        for slot in states.into_iter().chain([slot]) {
            self.links[slot.index()].definition = Definition::Vacant;
            self.vacant.insert(slot);
        }
        self.shared.remove(&definition);
        self.wildcards.remove(&slot);
        definition
    }

    /// The slot with this definition.
    pub fn find(&self, definition: &Definition) -> Option<Slot> {
        let &Definition::Product(left, right) = definition else {
            return self.shared.get(definition).copied();
        };
        let (lefts, rights) = (self.as_left(left), self.as_right(right));
        let (joins, partner) =
            if lefts.len() < rights.len() { (lefts, right) } else { (rights, left) };
        joins.iter().find(|join| join.partner == partner).map(|join| join.product)
    }

    #[inline]
    pub fn definition(&self, slot: Slot) -> &Definition {
        &self.links[slot.index()].definition
    }

    /// Whether a slot holds the edges of a label. False for a number that is no slot.
    #[inline]
    pub fn is_label(&self, slot: Slot) -> bool {
        self.links
            .get(slot.index())
            .is_some_and(|link| matches!(link.definition, Definition::Label))
    }

    #[inline]
    pub fn factors(&self, slot: Slot) -> Option<(Slot, Slot)> {
        match *self.definition(slot) {
            Definition::Product(left, right) => Some((left, right)),
            _ => None,
        }
    }

    /// The slot of each state of a closure. Other slots have none.
    pub fn states(&self, slot: Slot) -> &[Slot] {
        &self.links[slot.index()].states
    }

    /// The products that have `slot` on the left, sorted by their right factor.
    #[inline]
    pub fn as_left(&self, slot: Slot) -> &Joins {
        &self.links[slot.index()].as_left
    }

    /// The products that have `slot` on the right, sorted by their left factor.
    #[inline]
    pub fn as_right(&self, slot: Slot) -> &Joins {
        &self.links[slot.index()].as_right
    }

    #[inline]
    pub fn readers(&self, slot: Slot) -> &[Reader] {
        &self.links[slot.index()].readers
    }

    /// The states of closures that take steps by a slot, sorted.
    #[inline]
    pub fn walkers(&self, slot: Slot) -> &[Walker] {
        &self.links[slot.index()].walkers
    }

    /// Whether a slot has readers or walkers.
    #[inline]
    pub fn is_watched(&self, slot: Slot) -> bool {
        !(self.readers(slot).is_empty() && self.walkers(slot).is_empty())
    }

    /// Whether another slot is computed from this one.
    pub fn is_read(&self, slot: Slot) -> bool {
        self.is_watched(slot) || !(self.as_left(slot).is_empty() && self.as_right(slot).is_empty())
    }

    /// Whether a step may take the entries of a slot.
    #[inline]
    pub fn admits(&self, source: &Source, slot: Slot) -> bool {
        match source {
            Source::Slot(only) => *only == slot,
            Source::LabelsExcept(labels) => {
                self.is_label(slot) && labels.binary_search(&slot).is_err()
            }
        }
    }

    /// The slots that a definition reads, sorted.
    pub fn operands(&self, definition: &Definition) -> Vec<Slot> {
        let mut operands = match definition {
            Definition::Product(left, right) | Definition::Combination(_, left, right) => {
                alloc::vec![*left, *right]
            }
            Definition::Closure(closure) => alloc::vec![closure.seed],
            _ => Vec::new(),
        };
        for step in definition.steps() {
            operands.extend(self.admitted(&step.source));
        }
        operands.sort_unstable();
        operands.dedup();
        operands
    }

    /// A slot, and all slots that it is computed from, directly or through others.
    pub fn dependencies(&self, slot: Slot) -> BTreeSet<Slot> {
        let (mut found, mut pending) = (BTreeSet::new(), alloc::vec![slot]);
        while let Some(slot) = pending.pop() {
            if found.insert(slot) {
                pending.extend(self.operands(self.definition(slot)));
            }
        }
        found
    }

    /// The slots whose entries a step may take.
    pub fn admitted(&self, source: &Source) -> impl Iterator<Item = Slot> {
        let range = match *source {
            Source::Slot(only) => only.index()..only.index() + 1,
            Source::LabelsExcept(_) => 0..self.len(),
        };
        range.map(Slot::new).filter(|&slot| self.admits(source, slot))
    }

    /// Adds a slot that hears of changes as a [`Reader`].
    pub fn add_reader(&mut self, definition: Definition) -> Slot {
        let slot = self.place(definition);
        self.register(slot)
    }

    /// Makes a slot that is placed known to its operands, and to [`find`](Self::find).
    fn register(&mut self, slot: Slot) -> Slot {
        let definition = self.definition(slot).clone();
        self.operands(&definition).into_iter().for_each(|operand| self.subscribe(slot, operand));
        if definition.steps().any(|step| matches!(step.source, Source::LabelsExcept(_))) {
            self.wildcards.insert(slot);
        }
        self.shared.insert(definition, slot);
        slot
    }

    /// Enters a slot among the readers and the walkers of `operand`, as far as it reads that.
    fn subscribe(&mut self, slot: Slot, operand: Slot) {
        let (mut readers, mut walkers) = (Vec::new(), Vec::new());
        let takes = |step: &&Step| self.admits(&step.source, operand);
        match self.definition(slot) {
            // A sum hears of a change once for each of its terms.
            Definition::Sum(terms) => {
                readers.extend(terms.iter().filter(takes).map(|it| Reader::Sum(slot, it.direction)))
            }
            Definition::Reachability(steps) => {
                readers.extend(steps.iter().find(takes).map(|_| Reader::Closure(slot)))
            }
            Definition::Closure(closure) => {
                readers.extend((closure.seed == operand).then_some(Reader::Closure(slot)));
                let rows = closure.direction.opposite();
                for (moves, &state) in closure.states.iter().zip(self.states(slot)) {
                    let steps = moves.leaving.iter().filter_map(|leaving| leaving.step.as_ref());
                    let walker =
                        |it: &Step| Walker { rows, direction: it.direction, state, closure: slot };
                    walkers.extend(steps.filter(takes).map(walker));
                }
            }
            _ => readers.push(Reader::Combination(slot)),
        }
        let link = &mut self.links[operand.index()];
        link.readers.append(&mut readers);
        for walker in walkers {
            if let Err(place) = link.walkers.binary_search(&walker) {
                link.walkers.insert(place, walker);
            }
        }
    }

    /// Takes the first vacant slot that keeps the order, or else a new one.
    fn place(&mut self, definition: Definition) -> Slot {
        let mut vacancy = None;
        if !self.vacant.is_empty() {
            let operands = self.operands(&definition).into_iter();
            let last = operands.filter(|&slot| self.definition(slot).is_computed()).max();
            vacancy = self.vacant.range(last.unwrap_or(Slot(0))..).next().copied();
        }
        let slot = vacancy.unwrap_or(Slot::new(self.links.len()));
        if !self.vacant.remove(&slot) {
            self.links.push(Link::default());
        }
        self.links[slot.index()].definition = definition;
        slot
    }
}
