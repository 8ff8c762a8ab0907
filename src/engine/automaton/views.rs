//! Adding views to a live automaton, listing them, and removing them.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use super::planner::Planner;
use super::registry::{Anchors, Record};
use super::{Automaton, Directions, View, ViewError, ViewId, WordId};
use crate::engine::chain::plan_words;
use crate::engine::expression::{MAX_DEPTH, MAX_EXPANSION};
use crate::engine::graph::{NodeId, Slot, StaleHandle};
use crate::{Expression, Semiring};

/// A view that has its handle, and is yet to be computed.
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Request<L> {
    pub id: ViewId,
    pub view: View<L>,
    pub directions: Directions,
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Keeps a word up to date from now on, in both directions. The word may be empty. It costs
    /// what [`add_views`](Self::add_views) does.
    pub fn add_word(&mut self, word: impl IntoIterator<Item = L>) -> WordId {
        self.add_words([word], Directions::Both)[0]
    }

    /// Keeps words up to date from now on, and returns the handle of each. A word that was added
    /// before keeps its handle. It costs what [`add_views`](Self::add_views) does.
    pub fn add_words<I>(
        &mut self,
        words: impl IntoIterator<Item = I>,
        directions: Directions,
    ) -> Vec<WordId>
    where
        I: IntoIterator<Item = L>,
    {
        self.add_checked(
            words.into_iter().map(|word| View::new(Expression::word(word))),
            directions,
        )
    }

    /// Keeps an expression up to date between all pairs of nodes. It is
    /// [`add_view`](Self::add_view) without anchors.
    pub fn add_path(&mut self, expression: Expression<L>) -> Result<ViewId, ViewError> {
        self.add_view(View::new(expression))
    }

    /// Keeps a view up to date from now on, as [`add_views`](Self::add_views) does.
    pub fn add_view(&mut self, view: View<L>) -> Result<ViewId, ViewError> {
        Ok(self.add_views([view])?[0])
    }

    /// Keeps views up to date from now on, and returns the handle of each. On an error it adds none.
    /// A view without anchors that was added before keeps its handle. The entries that this computes
    /// do not count as changes.
    ///
    /// Views share their common parts, and words that are added together share more. Products are
    /// ordered by the sizes that the relations have now: see [`plan`](Self::plan). For `n` labels in
    /// all, planning takes O(n log n), and O(log d) for each entry of the smaller factor of each
    /// product that it considers. Each new slot then takes O(log d) for each of its terms.
    ///
    /// Where a star has no sum, as on a cycle of negative cost or when counting paths round any
    /// cycle, the weight is the semiring's [`divergent`](Semiring::divergent) one, until the cycle
    /// is gone.
    pub fn add_views(
        &mut self,
        views: impl IntoIterator<Item = View<L>>,
    ) -> Result<Vec<ViewId>, ViewError> {
        let views: Vec<View<L>> = views.into_iter().collect();
        views.iter().try_for_each(|view| self.check(view))?;
        Ok(self.add_checked(views, Directions::Both))
    }

    /// Stops keeping a view, and frees the entries that no other view needs. O(log d) for each.
    pub fn remove_view(&mut self, view: ViewId) -> Result<(), StaleHandle> {
        let slot = self.views.remove(view)?.slot;
        if self.views.at(slot).is_empty() {
            self.engine.changes.retain(|change| change.slot != slot);
        }
        self.store_or_free(BTreeSet::from([slot]));
        Ok(())
    }

    /// The handles of all words and other views, oldest first.
    pub fn views(&self) -> impl ExactSizeIterator<Item = ViewId> {
        self.views.iter().map(|(id, _)| id)
    }

    /// A view's expression, and its anchors as they are now.
    pub fn view(&self, view: ViewId) -> Result<View<L>, StaleHandle> {
        let Record { expression, anchors, .. } = self.views.get(view)?;
        let nodes =
            |slot| self.engine.entries(slot).map(|(node, ..)| self.arena.handle(node)).collect();
        let (sources, targets) = (anchors.sources.map(nodes), anchors.targets.map(nodes));
        Ok(View { expression: expression.clone(), sources, targets })
    }

    /// Plans all views again, by the sizes that the relations have now. That pays if the views came
    /// before the edges, or if a rare label has turned common. Handles and weights stay, and
    /// [`changes`](Self::changes) is empty afterwards. It costs as much as adding the views.
    pub fn replan(&mut self) {
        let requests = self.requests();
        requests.iter().for_each(|request| _ = self.remove_view(request.id));
        self.install(requests);
    }

    /// What would make the present views again.
    pub(super) fn requests(&self) -> Vec<Request<L>> {
        let request = |(id, record): (ViewId, &Record<L>)| {
            Some(Request { id, view: self.view(id).ok()?, directions: record.directions })
        };
        self.views.iter().filter_map(request).collect()
    }

    pub(super) fn check(&self, view: &View<L>) -> Result<(), ViewError> {
        Self::check_expression(&view.expression)?;
        let mut anchors = view.sources.iter().chain(&view.targets).flatten();
        Ok(anchors.try_for_each(|&node| self.arena.node(node).map(drop))?)
    }

    pub(super) fn check_expression(expression: &Expression<L>) -> Result<(), ViewError> {
        if expression.depth() > MAX_DEPTH {
            return Err(ViewError::TooDeep);
        }
        if expression.expansion() > MAX_EXPANSION {
            return Err(ViewError::TooLarge);
        }
        if expression.has_star() && !W::SELECTIVE && W::divergent().is_none() {
            return Err(ViewError::NoSum);
        }
        Ok(())
    }

    /// Finds the handle of each view, and computes those that are new.
    fn add_checked(
        &mut self,
        views: impl IntoIterator<Item = View<L>>,
        directions: Directions,
    ) -> Vec<ViewId> {
        let (mut ids, mut requests, mut new) = (Vec::new(), Vec::new(), BTreeMap::new());
        let mut widened = BTreeSet::new();
        for view in views {
            let known =
                self.views.find(&view.expression).or_else(|| new.get(&view.expression).copied());
            let known = known.filter(|_| !view.is_anchored());
            let id = known.unwrap_or_else(|| self.views.issue());
            ids.push(id);
            if known.is_none() {
                new.extend((!view.is_anchored()).then(|| (view.expression.clone(), id)));
                requests.push(Request { id, view, directions });
            } else if directions == Directions::Both {
                self.views.store_both_directions(id);
                widened.extend(self.slot(id));
            }
        }
        self.install(requests);
        self.store_or_free(widened);
        ids
    }

    /// Computes views that passed the [`check`](Self::check). The words among them are planned
    /// together, and first, so that the others can use their products.
    pub(super) fn install(&mut self, requests: Vec<Request<L>>) {
        let is_word = |Request { view, .. }: &Request<L>| {
            !view.is_anchored()
                && view.expression.is_word()
                && view.expression.labels().next().is_some()
        };
        let (words, others): (Vec<_>, Vec<_>) = requests.into_iter().partition(is_word);
        let mut spell = |word: &Request<L>| -> Vec<Slot> {
            word.view.expression.labels().map(|label| self.input(label.clone())).collect()
        };
        let spellings: Vec<Vec<Slot>> = words.iter().map(&mut spell).collect();
        let mut planner = Planner::new(self);
        let slots =
            plan_words(&mut planner, &spellings.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let mut touched = planner.finish();
        for (word, slot) in words.into_iter().zip(slots) {
            touched.insert(slot);
            self.register(word, slot, Anchors::default());
        }

        for request in others {
            let tree = request.view.expression.tree(|label| self.input(label.clone()));
            let sources = request.view.sources.as_deref().map(|nodes| self.add_anchors(nodes));
            let targets = request.view.targets.as_deref().map(|nodes| self.add_anchors(nodes));
            let anchors = Anchors { sources, targets };
            let mut planner = Planner::new(self);
            let slot = planner.view(tree, anchors);
            touched.extend(planner.finish().into_iter().chain([slot]));
            self.register(request, slot, anchors);
        }
        self.store_or_free(touched);
        self.engine.finish_load();
    }

    fn add_anchors(&mut self, nodes: &[NodeId]) -> Slot {
        self.engine.add_loops(nodes.iter().filter_map(|&node| self.arena.node(node).ok()))
    }

    fn register(
        &mut self,
        Request { id, view, directions }: Request<L>,
        slot: Slot,
        anchors: Anchors,
    ) {
        self.views.insert(id, Record { expression: view.expression, directions, slot, anchors });
    }

    /// Gives slots the directions that they need now, and frees those that nothing needs, which may
    /// free their operands in turn.
    fn store_or_free(&mut self, mut slots: BTreeSet<Slot>) {
        while let Some(slot) = slots.pop_last() {
            if let Some(freed) = self.engine.store_or_free(slot, self.views.wanted(slot)) {
                self.identity.take_if(|identity| *identity == slot);
                slots.extend(self.engine.chain.operands(&freed));
            }
        }
    }
}
