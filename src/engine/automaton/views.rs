//! Adding views to a live automaton, listing them, and removing them.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use super::install::Request;
use super::registry::Record;
use super::{Automaton, Directions, View, ViewError, ViewId};
use crate::engine::expression::{MAX_DEPTH, MAX_EXPANSION};
use crate::engine::graph::StaleHandle;
use crate::{Expression, Semiring};

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Keeps the view of a word, which is a sequence of labels, up to date from now on. The word may be
    /// empty. It costs what [`add_views`](Self::add_views) does.
    pub fn add_word(&mut self, word: impl IntoIterator<Item = L>) -> ViewId {
        self.add_words([word], Directions::Both)[0]
    }

    /// Keeps words up to date from now on, and returns the handle of each. A word that was added
    /// before keeps its handle. It costs what [`add_views`](Self::add_views) does. A word that passes a
    /// [limit](Self::set_memory_limit) gets a stale handle, and counts as [dropped](Self::take_dropped_views).
    pub fn add_words<I>(
        &mut self,
        words: impl IntoIterator<Item = I>,
        directions: Directions,
    ) -> Vec<ViewId>
    where
        I: IntoIterator<Item = L>,
    {
        let words = words.into_iter().map(|word| View::new(Expression::word(word)));
        let (ids, requests) = self.find_handles(words, directions);
        self.install_or_drop(requests);
        self.widen(&ids, directions);
        ids
    }

    /// The released name of [`add_view`](Self::add_view) for an expression.
    #[doc(hidden)]
    pub fn add_path(&mut self, expression: Expression<L>) -> Result<ViewId, ViewError> {
        self.add_view(expression)
    }

    /// Keeps a [`View`] up to date from now on, or an [`Expression`] between all pairs of nodes. The
    /// details are those of [`add_views`](Self::add_views).
    pub fn add_view(&mut self, view: impl Into<View<L>>) -> Result<ViewId, ViewError> {
        Ok(self.add_views([view.into()])?[0])
    }

    /// Keeps views up to date from now on, and returns the handle of each. On an error it adds none.
    /// Equal views without anchors share one handle, which one [`remove_view`](Self::remove_view) ends
    /// for all who added them. The entries that this computes do not count as changes.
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
        let issued = self.views.issued;
        let (ids, requests) = self.find_handles(views, Directions::Both);
        self.install(&requests).inspect_err(|_| self.views.issued = issued)?;
        self.widen(&ids, Directions::Both);
        Ok(ids)
    }

    /// Stops keeping a view, and frees the entries that no other view needs. O(log d) for each.
    pub fn remove_view(&mut self, view: ViewId) -> Result<(), StaleHandle> {
        let slot = self.views.remove(view)?.slot;
        if self.views.at(slot).is_empty() {
            self.engine.forget_changes(slot);
        }
        self.free_unneeded(BTreeSet::from([slot]));
        self.bytes_after_release = 0;
        Ok(())
    }

    /// The handles of all views, oldest first.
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
        self.install_or_drop(requests);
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

    /// The handle of each view, and a request for each that is new.
    fn find_handles(
        &mut self,
        views: impl IntoIterator<Item = View<L>>,
        directions: Directions,
    ) -> (Vec<ViewId>, Vec<Request<L>>) {
        let (mut ids, mut requests, mut new) = (Vec::new(), Vec::new(), BTreeMap::new());
        for view in views {
            let known =
                self.views.find(&view.expression).or_else(|| new.get(&view.expression).copied());
            let known = known.filter(|_| !view.is_anchored());
            let id = known.unwrap_or_else(|| self.views.issue());
            ids.push(id);
            if known.is_none() {
                new.extend((!view.is_anchored()).then(|| (view.expression.clone(), id)));
                requests.push(Request { id, view, directions });
            }
        }
        (ids, requests)
    }

    /// Stores words in both directions that were added forward before, if `directions` asks for that.
    /// A word for which that passes a limit stays as it is, since all queries work either way.
    fn widen(&mut self, ids: &[ViewId], directions: Directions) {
        for &id in ids.iter().filter(|_| directions == Directions::Both) {
            if let Ok(&Record { slot, directions: Directions::Forward, .. }) = self.views.get(id) {
                self.views.set_directions(id, Directions::Both);
                if self.store_or_free(BTreeSet::from([slot])).is_err() {
                    self.views.set_directions(id, Directions::Forward);
                    self.release_spare();
                }
            }
        }
    }
}
