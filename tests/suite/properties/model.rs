//! What an automaton should hold, in plain maps, and the random calls that change both.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::mem::replace;

use matchbound::{
    Automaton, Batch, Directions, EdgeId, NodeId, StaleHandle, View, ViewError, ViewId,
};

use super::Dice;
use super::dense::{self, Matrix};
use super::paths::{LABELS, Path};
use super::wide::Widen;

const MAX_NODES: usize = 6;

/// A source, a label and a target.
type Key = (NodeId, u8, NodeId);

pub struct Model<W> {
    pub nodes: Vec<NodeId>,
    pub edges: BTreeMap<EdgeId, (Key, W)>,
    /// The edges that were added as parallel ones.
    parallel: BTreeSet<EdgeId>,
    pub views: BTreeMap<ViewId, Query>,
    /// Those that were removed too.
    pub all_nodes: Vec<NodeId>,
    all_edges: Vec<EdgeId>,
    pub memory_limit: Option<usize>,
}

pub struct Query {
    pub path: Path,
    pub sources: Option<BTreeSet<NodeId>>,
    pub targets: Option<BTreeSet<NodeId>>,
}

impl<W> Default for Model<W> {
    fn default() -> Self {
        let (nodes, edges, parallel, views, all_nodes, all_edges, memory_limit) =
            Default::default();
        Model { nodes, edges, parallel, views, all_nodes, all_edges, memory_limit }
    }
}

impl<W: Widen + Debug> Model<W> {
    /// The sum of the edges with each source, label and target.
    pub fn sums(&self) -> BTreeMap<Key, W> {
        let mut sums = BTreeMap::new();
        for (key, weight) in self.edges.values() {
            let sum = sums.entry(*key).or_insert_with(W::zero);
            *sum = sum.plus(weight);
        }
        sums
    }

    /// The weights of a view, by the places of the nodes in `nodes`.
    pub fn weights(&self, query: &Query) -> Matrix<W::Wide> {
        let sums = self.sums();
        let edge = |from: usize, label: u8, inverse: bool, to: usize| {
            let (from, to) = if inverse { (to, from) } else { (from, to) };
            let sum = sums.get(&(self.nodes[from], label, self.nodes[to]));
            sum.cloned().unwrap_or_else(W::zero).widen()
        };
        let all = dense::of_path(self.nodes.len(), &query.path, false, &edge);
        let admits = |anchors: &Option<BTreeSet<NodeId>>, node: usize| {
            anchors.as_ref().is_none_or(|anchors| anchors.contains(&self.nodes[node]))
        };
        dense::matrix(self.nodes.len(), |from, to| {
            let is_kept = admits(&query.sources, from) && admits(&query.targets, to);
            if is_kept { all[from][to].clone() } else { W::zero().widen() }
        })
    }

    pub fn add_words(&mut self, graph: &mut Automaton<u8, W>, dice: &mut Dice) {
        let words = dice.several(3, |dice| dice.several(6, |dice| dice.below(LABELS) as u8));
        let ids =
            graph.add_words(words.clone(), dice.pick(&[Directions::Both, Directions::Forward]));
        for (id, word) in ids.into_iter().zip(words) {
            let path = Path::Sequence(word.into_iter().map(Path::Label).collect());
            self.views.insert(id, Query { path, sources: None, targets: None });
        }
    }

    pub fn add_view(&mut self, graph: &mut Automaton<u8, W>, dice: &mut Dice) {
        let path = Path::random(dice, 3);
        let [sources, targets] = [(); 2].map(|()| {
            let mut chosen = self.nodes.clone();
            dice.one_in(3).then(|| {
                chosen.retain(|_| dice.one_in(2));
                chosen
            })
        });
        let mut view = View::new(path.expression());
        (view.sources, view.targets) = (sources.clone(), targets.clone());
        let edges_alone = graph.views().len() == 0;
        let (stored, added) = (graph.stored_entries(), graph.add_view(view));
        if added == Err(ViewError::MemoryLimit) && self.memory_limit.is_some() {
            return assert!(!edges_alone || graph.stored_entries() == stored);
        }
        if path.has_star() && !W::SELECTIVE && W::divergent().is_none() {
            return assert_eq!(added, Err(ViewError::NoSum));
        }
        let [sources, targets] = [sources, targets].map(|nodes| nodes.map(BTreeSet::from_iter));
        // A view with the handle of an older one has to mean the same, so the older path stays.
        self.views.entry(added.unwrap()).or_insert(Query { path, sources, targets });
    }

    /// Sets no limit, or one so close to the memory in use that it is soon passed.
    pub fn set_memory_limit(&mut self, graph: &mut Automaton<u8, W>, dice: &mut Dice) {
        graph.shrink_to_fit();
        self.memory_limit = dice.one_in(2).then(|| graph.bytes() * (40 + dice.below(64)) / 32);
        graph.set_memory_limit(self.memory_limit);
    }

    pub fn forget_dropped_views(&mut self, graph: &mut Automaton<u8, W>) {
        for (view, reason) in graph.take_dropped_views() {
            assert!(reason == ViewError::MemoryLimit && self.memory_limit.is_some());
            assert!(self.views.remove(&view).is_some());
        }
    }

    pub fn remove_view(&mut self, graph: &mut Automaton<u8, W>, dice: &mut Dice) {
        let id = dice.pick(&self.views.keys().copied().collect::<Vec<_>>());
        self.views.remove(&id);
        assert_eq!([(); 2].map(|()| graph.remove_view(id)), [Ok(()), Err(StaleHandle::Word)]);
    }

    pub fn edit(&mut self, batch: &mut Batch<u8, W>, dice: &mut Dice, weights: &[W]) {
        if !self.views.is_empty() && !self.nodes.is_empty() && dice.one_in(8) {
            self.edit_anchors(batch, dice);
        } else {
            self.edit_graph(batch, dice, weights);
        }
    }

    fn edit_anchors(&mut self, batch: &mut Batch<u8, W>, dice: &mut Dice) {
        let id = dice.pick(&self.views.keys().copied().collect::<Vec<_>>());
        let (node, view) = (dice.pick(&self.nodes), self.views.get_mut(&id).unwrap());
        let (found, expected) = match dice.below(4) {
            0 => (batch.add_source(id, node), view.sources.as_mut().map(|set| set.insert(node))),
            1 => (batch.add_target(id, node), view.targets.as_mut().map(|set| set.insert(node))),
            2 => {
                (batch.remove_source(id, node), view.sources.as_mut().map(|set| set.remove(&node)))
            }
            _ => {
                (batch.remove_target(id, node), view.targets.as_mut().map(|set| set.remove(&node)))
            }
        };
        // The view may have been dropped earlier in this batch.
        if found != Err(StaleHandle::Word.into()) || self.memory_limit.is_none() {
            assert_eq!(found, expected.ok_or(ViewError::NotAnchored));
        }
    }

    fn node(&self, dice: &mut Dice) -> NodeId {
        let pool = if dice.one_in(12) { &self.all_nodes } else { &self.nodes };
        dice.pick(pool)
    }

    fn edit_graph(&mut self, batch: &mut Batch<u8, W>, dice: &mut Dice, weights: &[W]) {
        let (kind, weight) = (dice.below(16), dice.pick(weights));
        if self.nodes.is_empty() || (kind < 3 && self.nodes.len() < MAX_NODES) {
            let node = batch.add_node();
            assert!(!self.all_nodes.contains(&node), "a handle never names a newcomer");
            self.nodes.push(node);
            self.all_nodes.push(node);
        } else if kind == 3 {
            let node = self.node(dice);
            let expected =
                if self.nodes.contains(&node) { Ok(()) } else { Err(StaleHandle::Node(node)) };
            assert_eq!(batch.remove_node(node), expected);
            self.nodes.retain(|&other| other != node);
            self.edges.retain(|_, &mut ((from, _, to), _)| from != node && to != node);
            let views = self.views.values_mut();
            for anchors in views.flat_map(|view| [&mut view.sources, &mut view.targets]).flatten() {
                anchors.remove(&node);
            }
        } else if kind < 11 || self.all_edges.is_empty() {
            self.add_edge(batch, dice, weight);
        } else if kind == 15 && !self.edges.is_empty() && dice.one_in(4) {
            let (key, before) = (self.old_key(dice), self.edges.len());
            self.edges.retain(|_, edge| edge.0 != key);
            assert_eq!(batch.remove_edges([key]), Ok(before - self.edges.len()));
        } else {
            let id = dice.pick(&self.all_edges[self.all_edges.len().saturating_sub(24)..]);
            let (result, old) = if kind < 14 {
                let old = self.edges.get_mut(&id).map(|edge| replace(&mut edge.1, weight.clone()));
                (batch.set_weight(id, weight), old)
            } else {
                (batch.remove_edge(id), self.edges.remove(&id).map(|edge| edge.1))
            };
            assert_eq!(result, old.ok_or(StaleHandle::Edge(id)));
        }
    }

    /// The key of one of the edges, of which there are some.
    fn old_key(&self, dice: &mut Dice) -> Key {
        self.edges.values().nth(dice.below(self.edges.len())).unwrap().0
    }

    fn add_edge(&mut self, batch: &mut Batch<u8, W>, dice: &mut Dice, weight: W) {
        let key @ (from, label, to) = if !self.edges.is_empty() && dice.one_in(3) {
            self.old_key(dice)
        } else {
            (self.node(dice), dice.below(LABELS) as u8, self.node(dice))
        };
        let is_parallel = dice.one_in(3);
        let add = if is_parallel { Batch::add_parallel_edge } else { Batch::add_edge };
        let added = add(batch, from, label, to, weight.clone());
        let stale = [from, to].into_iter().find(|node| !self.nodes.contains(node));
        assert_eq!(added.err(), stale.map(StaleHandle::Node));
        let Ok(id) = added else { return };

        let mut alike = self.edges.iter().filter(|(_, edge)| edge.0 == key).map(|(&id, _)| id);
        let merged = alike.find(|id| !is_parallel && !self.parallel.contains(id));
        assert_eq!(merged, self.all_edges.contains(&id).then_some(id));
        let edge = self.edges.entry(id).or_insert((key, W::zero()));
        edge.1 = edge.1.plus(&weight);
        self.all_edges.push(id);
        self.parallel.extend(is_parallel.then_some(id));
        let found = batch.find_edge(from, &label, to).unwrap().unwrap();
        assert!(found == id || (is_parallel && self.edges[&found].0 == key));
    }
}
