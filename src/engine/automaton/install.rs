//! Computing new views, taking them back if that fails, and freeing the slots that no view needs.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::planner::Planner;
use super::registry::{Anchors, MAX_VIEWS, Record};
use super::{Automaton, Directions, View, ViewError, ViewId};
use crate::Semiring;
use crate::engine::chain::plan_words;
use crate::engine::graph::{NodeId, Slot};
use crate::engine::propagation::Halt;

/// A view that has its handle, and is yet to be computed.
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Request<L> {
    pub id: ViewId,
    pub view: View<L>,
    pub directions: Directions,
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Adds views that passed the [`check`](Self::check). After an error or a panic it has added none.
    pub(super) fn install(&mut self, requests: &[Request<L>]) -> Result<(), ViewError> {
        if requests.iter().any(|request| request.id.0 == MAX_VIEWS) {
            return Err(ViewError::NoHandles);
        }
        self.begin_call();
        let computed = self.guarded(|graph| graph.compute(requests), |graph| graph.undo(requests));
        Ok(computed.inspect_err(|_| self.undo(requests))?)
    }

    /// Adds as many of the views as the limits allow, and lists the others as dropped.
    pub(super) fn install_or_drop(&mut self, requests: Vec<Request<L>>) {
        let Err(error) = self.install(&requests) else { return };
        let some_may_fit = error == ViewError::MemoryLimit && requests.len() > 1;
        for request in requests {
            if some_may_fit {
                self.install_or_drop(alloc::vec![request]);
            } else {
                self.dropped.push((request.id, error));
            }
        }
    }

    /// Computes and registers views. The words among them are planned together, and first, so that the
    /// others can use their products.
    fn compute(&mut self, requests: &[Request<L>]) -> Result<(), Halt> {
        let is_word = |Request { view, .. }: &&Request<L>| {
            !view.is_anchored()
                && view.expression.is_word()
                && view.expression.labels().next().is_some()
        };
        let (words, others): (Vec<_>, Vec<_>) = requests.iter().partition(is_word);
        let spell = |word: &&Request<L>| -> Vec<Slot> {
            word.view.expression.labels().map(|label| self.input(label.clone())).collect()
        };
        let spellings: Vec<Vec<Slot>> = words.iter().map(spell).collect();
        let mut planner = Planner::new(self);
        let slots =
            plan_words(&mut planner, &spellings.iter().map(Vec::as_slice).collect::<Vec<_>>())?;
        let mut touched = planner.finish();
        for (word, slot) in words.into_iter().zip(slots) {
            touched.insert(slot);
            self.register(word, slot, Anchors::default())?;
        }

        for request in others {
            let tree = request.view.expression.tree(|label| self.input(label.clone()));
            let sources = request.view.sources.as_deref().map(|nodes| self.add_anchors(nodes));
            let targets = request.view.targets.as_deref().map(|nodes| self.add_anchors(nodes));
            let anchors = Anchors { sources: sources.transpose()?, targets: targets.transpose()? };
            let mut planner = Planner::new(self);
            let slot = planner.view(tree, anchors)?;
            touched.extend(planner.finish().into_iter().chain([slot]));
            self.register(request, slot, anchors)?;
        }
        self.store_or_free(touched)?;
        self.engine.finish_load();
        if requests.is_empty() { Ok(()) } else { self.engine.check_room(0) }
    }

    fn add_anchors(&mut self, nodes: &[NodeId]) -> Result<Slot, Halt> {
        self.engine.add_loops(nodes.iter().filter_map(|&node| self.arena.node(node).ok()))
    }

    fn register(&mut self, request: &Request<L>, slot: Slot, anchors: Anchors) -> Result<(), Halt> {
        let (expression, directions) = (request.view.expression.clone(), request.directions);
        self.views.insert(request.id, Record { expression, directions, slot, anchors });
        if self.is_within_memory_limit() { Ok(()) } else { Err(Halt::Memory) }
    }

    /// Takes back all that [`compute`](Self::compute) has done, however far it came.
    #[cold]
    fn undo(&mut self, requests: &[Request<L>]) {
        requests.iter().for_each(|request| _ = self.views.remove(request.id));
        self.engine.chain.seal();
        self.free_unneeded((0..self.engine.chain.len()).map(Slot::new).collect());
        self.sweep_labels();
        self.release_spare();
    }

    /// Gives slots the directions that they need now, and frees those that nothing needs, which may
    /// free their operands in turn.
    pub(super) fn store_or_free(&mut self, mut slots: BTreeSet<Slot>) -> Result<(), Halt> {
        while let Some(slot) = slots.pop_last() {
            if let Some(freed) = self.engine.store_or_free(slot, self.views.wanted(slot))? {
                self.identity.take_if(|identity| *identity == slot);
                slots.extend(self.engine.chain.operands(&freed));
            }
        }
        Ok(())
    }

    /// [`store_or_free`](Self::store_or_free) after views were removed.
    pub(super) fn free_unneeded(&mut self, slots: BTreeSet<Slot>) {
        self.store_or_free(slots).expect("fewer views need no new direction");
    }
}
