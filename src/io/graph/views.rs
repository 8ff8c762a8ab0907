//! Views: adding them, their anchors, their entries, and what changed.

use super::automaton::{Instance, each};
use super::{Graph, ViewHandle};
use crate::io::weights::Coded;
use crate::io::{Error, Weight};
use crate::{Hop, NodeId, Operand, Plan, PlanStep, View, ViewId};

/// An entry of a view whose weight changed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// The view.
    pub view: ViewHandle,
    /// The source. Its handle is stale if the edit removed it.
    pub from: NodeId,
    /// The target, likewise.
    pub to: NodeId,
    /// The weight before, which is the semiring's zero for a new entry.
    pub old: Weight,
    /// The weight now, which is the semiring's zero for an entry that vanished.
    pub new: Weight,
}

impl Graph {
    /// Keeps a view up to date from now on. [`parse_path`](Self::parse_path) and
    /// [`parse_word`](Self::parse_word) read its expression.
    pub fn add_view(&mut self, view: View<String>) -> Result<ViewHandle, Error> {
        Ok(self.add_views(vec![view])?[0])
    }

    /// Adds views that are planned together, and so share more of their parts. On an error it adds
    /// none.
    pub fn add_views(&mut self, views: Vec<View<String>>) -> Result<Vec<ViewHandle>, Error> {
        self.check_no_batch()?;
        self.share_memory_limit();
        let ids = self.add_to_automaton(views)?;
        Ok(ids.into_iter().map(|id| self.views.insert(id)).collect())
    }

    pub(super) fn add_to_automaton(
        &mut self,
        views: Vec<View<String>>,
    ) -> Result<Vec<ViewId>, Error> {
        let views = views.into_iter().map(|view| relabel(view, |name| self.labels.intern(&name)));
        let views: Vec<_> = views.collect();
        let ids = each!(self.automaton.get_mut(), automaton => automaton.add_views(views));
        ids.map_err(|error| self.refusal(error))
    }

    /// Stops keeping a view, and frees the entries that no other view needs.
    pub fn remove_view(&mut self, view: ViewHandle) -> Result<(), Error> {
        self.check_no_batch()?;
        self.earlier_changes.retain(|change| change.view != view);
        if let Some(id) = self.views.remove(view)? {
            each!(self.automaton.get_mut(), automaton => automaton.remove_view(id))?;
        }
        Ok(())
    }

    /// The handles of all views.
    pub fn views(&self) -> impl Iterator<Item = ViewHandle> {
        let ids = each!(self.automaton.get(), automaton => self.automaton.lend(automaton.views()));
        ids.flat_map(|id| self.views.handles(id))
    }

    /// A view's expression, and its anchors as they are now.
    pub fn view(&self, view: ViewHandle) -> Result<View<String>, Error> {
        let id = self.current(view)?;
        let view = each!(self.automaton.get(), automaton => automaton.view(id))?;
        Ok(relabel(view, |label| self.labels.name(label).to_owned()))
    }

    /// Adds a node to the [sources](View::sources) of a view, and tells whether it is new there.
    pub fn add_source(&mut self, view: ViewHandle, node: NodeId) -> Result<bool, Error> {
        self.edit_anchors(view, |instance, id| each!(instance, a => a.edit().add_source(id, node)))
    }

    /// Takes a node from the sources of a view, and tells whether it was there.
    pub fn remove_source(&mut self, view: ViewHandle, node: NodeId) -> Result<bool, Error> {
        self.edit_anchors(
            view,
            |instance, id| each!(instance, a => a.edit().remove_source(id, node)),
        )
    }

    /// Adds a node to the [targets](View::targets) of a view, and tells whether it is new there.
    pub fn add_target(&mut self, view: ViewHandle, node: NodeId) -> Result<bool, Error> {
        self.edit_anchors(view, |instance, id| each!(instance, a => a.edit().add_target(id, node)))
    }

    /// Takes a node from the targets of a view, and tells whether it was there.
    pub fn remove_target(&mut self, view: ViewHandle, node: NodeId) -> Result<bool, Error> {
        self.edit_anchors(
            view,
            |instance, id| each!(instance, a => a.edit().remove_target(id, node)),
        )
    }

    fn edit_anchors(
        &mut self,
        view: ViewHandle,
        edit: impl FnOnce(&mut Instance, ViewId) -> Result<bool, crate::ViewError>,
    ) -> Result<bool, Error> {
        let id = self.views.id(view)?;
        Ok(self.batch(|graph| edit(graph.automaton.get_mut(), id))?)
    }

    /// The weight of a view between two nodes, which is the semiring's zero if there is no path.
    pub fn weight(&self, view: ViewHandle, from: NodeId, to: NodeId) -> Result<Weight, Error> {
        let id = self.current(view)?;
        let weight =
            each!(self.automaton.get(), automaton => automaton.weight(id, from, to)?.code());
        Ok(self.decode(weight))
    }

    /// All entries of a view that are not zero, as source, target and weight.
    pub fn entries(
        &self,
        view: ViewHandle,
    ) -> Result<impl Iterator<Item = (NodeId, NodeId, Weight)>, Error> {
        let id = self.current(view)?;
        let entries = each!(self.automaton.get(), automaton => {
            self.automaton.lend(automaton.entries(id)?.map(|(from, to, w)| (from, to, w.code())))
        });
        Ok(entries.map(|(from, to, weight)| (from, to, self.decode(weight))))
    }

    /// The number of a view's entries that are not zero.
    pub fn entry_count(&self, view: ViewHandle) -> Result<usize, Error> {
        let id = self.current(view)?;
        Ok(each!(self.automaton.get(), automaton => automaton.entry_count(id))?)
    }

    /// The nodes that a view leads to from one node, with its weight there.
    pub fn successors(
        &self,
        view: ViewHandle,
        from: NodeId,
    ) -> Result<impl Iterator<Item = (NodeId, Weight)>, Error> {
        let id = self.current(view)?;
        let entries = each!(self.automaton.get(), automaton => {
            self.automaton.lend(automaton.successors(id, from)?.map(|(to, w)| (to, w.code())))
        });
        Ok(entries.map(|(to, weight)| (to, self.decode(weight))))
    }

    /// The nodes that a view leads from to one node, with its weight from there.
    pub fn predecessors(
        &self,
        view: ViewHandle,
        to: NodeId,
    ) -> Result<impl Iterator<Item = (NodeId, Weight)>, Error> {
        let id = self.current(view)?;
        let entries = each!(self.automaton.get(), automaton => {
            self.automaton.lend(automaton.predecessors(id, to)?.map(|(from, w)| (from, w.code())))
        });
        Ok(entries.map(|(from, weight)| (from, self.decode(weight))))
    }

    /// The entries of views that the last edit or batch changed, each once for each view. Only in a
    /// batch that turned the weights into floats can an entry come again, with its later change.
    pub fn changes(&self) -> Result<impl Iterator<Item = Change>, Error> {
        self.check_no_batch()?;
        let changes = each!(self.automaton.get(), automaton => {
            let changes = automaton.changes();
            self.automaton.lend(changes.map(|c| (c.view, c.from, c.to, c.old.code(), c.new.code())))
        });
        let changes = changes.flat_map(|(id, from, to, old, new)| {
            let (old, new) = (self.decode(old), self.decode(new));
            self.views.handles(id).map(move |view| Change { view, from, to, old, new })
        });
        Ok(self.earlier_changes.iter().copied().chain(changes))
    }

    /// A witness: the edges of a path that has the view's weight between two nodes. It is `None` if
    /// that weight is zero, or comes from a star that has no sum.
    pub fn best_walk(
        &self,
        view: ViewHandle,
        from: NodeId,
        to: NodeId,
    ) -> Result<Option<Vec<Hop>>, Error> {
        let id = self.current(view)?;
        match self.automaton.get() {
            Instance::Boolean(automaton) => Ok(automaton.best_walk(id, from, to)?),
            Instance::Selective(automaton) => Ok(automaton.best_walk(id, from, to)?),
            Instance::Summing(_) => Err(Error::NoWitness),
        }
    }

    /// The steps that compute a view, with their present sizes.
    pub fn plan(&self, view: ViewHandle) -> Result<Plan<String>, Error> {
        let id = self.current(view)?;
        let plan = each!(self.automaton.get(), automaton => automaton.plan(id))?;
        let name = |operand| match operand {
            Operand::Label(label) => Operand::Label(self.labels.name(label).to_owned()),
            Operand::Step(index) => Operand::Step(index),
            Operand::Sources => Operand::Sources,
            Operand::Targets => Operand::Targets,
        };
        let steps = plan.steps.into_iter().map(|PlanStep { formula, entries, stored }| PlanStep {
            formula: formula.map(name),
            entries,
            stored,
        });
        Ok(Plan { steps: steps.collect() })
    }

    /// The number of entries stored for edges, views and their parts, where each direction counts.
    pub fn stored_entries(&self) -> usize {
        each!(self.automaton.get(), automaton => automaton.stored_entries())
    }

    /// The automaton's view behind a handle, if it is up to date.
    fn current(&self, view: ViewHandle) -> Result<ViewId, Error> {
        self.check_no_batch()?;
        Ok(self.views.id(view)?)
    }

    pub(super) fn check_no_batch(&self) -> Result<(), Error> {
        if self.open_batches == 0 { Ok(()) } else { Err(Error::InBatch) }
    }
}

fn relabel<L, M>(view: View<L>, relabel: impl FnMut(L) -> M) -> View<M> {
    let View { expression, sources, targets } = view;
    View { expression: expression.map(relabel), sources, targets }
}
