//! A graph with named nodes and labels, over a semiring that is chosen at run time.

mod automaton;
mod decimals;
mod edges;
mod handles;
mod limits;
mod names;
mod once;
#[cfg(feature = "serde")]
mod serde;
mod spelling;
mod views;

use std::fmt;

pub use edges::Edge;
pub(super) use edges::NewEdges;
pub use handles::ViewHandle;
pub use views::Change;

use super::weights::WeightType;
use super::{Error, SemiringKind};
use crate::NodeId;
use automaton::{AnyAutomaton, each};
use handles::Views;
use names::{LabelNames, NodeNames};
use spelling::Spelling;

/// An [`Automaton`](crate::Automaton) for programs that learn their semiring at run time: its labels
/// are strings, its nodes may have names, and its weights are [`Weight`](super::Weight)s.
///
/// Each method costs what its namesake of `Automaton` does. The [module](super) has an example.
#[derive(Clone)]
pub struct Graph {
    automaton: AnyAutomaton,
    nodes: NodeNames,
    labels: LabelNames,
    views: Views,
    pub(super) spelling: Spelling,
    /// How many calls of `begin_batch` still wait for their `end_batch`.
    open_batches: usize,
    /// The changes of the last batch that the automaton no longer has, since the weights became
    /// floats in the middle of it.
    earlier_changes: Vec<Change>,
    memory_limit: Option<usize>,
    /// The part of `memory_limit` that the automaton was last given.
    automaton_limit: Option<usize>,
    /// The dropped views that the caller has yet to take, but for those that the automaton lists.
    dropped: Vec<(ViewHandle, Error)>,
}

impl Graph {
    /// A graph without nodes or views.
    pub fn new(semiring: SemiringKind) -> Self {
        Self::around(AnyAutomaton::new(WeightType::of(semiring)))
    }

    fn around(automaton: AnyAutomaton) -> Self {
        Graph {
            automaton,
            nodes: NodeNames::default(),
            labels: LabelNames::default(),
            views: Views::default(),
            spelling: Spelling::default(),
            open_batches: 0,
            earlier_changes: Vec::new(),
            memory_limit: None,
            automaton_limit: None,
            dropped: Vec::new(),
        }
    }

    /// The semiring of its weights.
    pub fn semiring(&self) -> SemiringKind {
        self.automaton.weight_type().kind()
    }

    /// Makes several edits, and then brings all views up to date at once, as
    /// [`Automaton::batch`](crate::Automaton::batch) does. An edit that fails leaves the earlier ones
    /// in force. Inside, each call that takes a view fails with [`Error::InBatch`], but for those
    /// that change its anchors. A batch inside a batch is a part of the outer one.
    pub fn batch<R>(&mut self, edits: impl FnOnce(&mut Self) -> R) -> R {
        self.begin_batch();
        let result = edits(self);
        self.end_batch();
        result
    }

    /// Opens a [batch](Self::batch), for a caller that cannot put its edits into one closure.
    pub fn begin_batch(&mut self) {
        if self.open_batches == 0 {
            self.earlier_changes = Vec::new();
            self.share_memory_limit();
            each!(self.automaton.get_mut(), automaton => automaton.begin_batch());
        }
        self.open_batches += 1;
    }

    /// Ends the batch that was opened last. It does nothing if none is open.
    pub fn end_batch(&mut self) {
        if self.open_batches == 1 {
            each!(self.automaton.get_mut(), automaton => automaton.end_batch());
        }
        self.open_batches = self.open_batches.saturating_sub(1);
    }

    /// The node with this name, which is added if there is none.
    pub fn node(&mut self, name: &str) -> NodeId {
        self.find_node(name).unwrap_or_else(|| {
            let node = self.add_node();
            self.nodes.insert(node, name);
            node
        })
    }

    /// Adds a node without a name. [`Components`](crate::Components) can hold a key of the caller's
    /// for it.
    pub fn add_node(&mut self) -> NodeId {
        self.batch(
            |graph| each!(graph.automaton.get_mut(), automaton => automaton.edit().add_node()),
        )
    }

    /// Removes a node with its name, its edges, and its place among the anchors of views. The
    /// [changes](Self::changes) still have its handle, so ask for its name first.
    pub fn remove_node(&mut self, node: NodeId) -> Result<(), Error> {
        self.batch(|graph| {
            each!(graph.automaton.get_mut(), automaton => automaton.edit().remove_node(node))
        })?;
        self.nodes.remove(node);
        Ok(())
    }

    /// The node with exactly this name. [`resolve_node`](Self::resolve_node) knows other spellings.
    pub fn find_node(&self, name: &str) -> Option<NodeId> {
        self.nodes.find(name)
    }

    /// The name of a node, unless it has none or was removed.
    pub fn name(&self, node: NodeId) -> Option<&str> {
        self.nodes.name(node)
    }

    /// Whether the handle names a node.
    pub fn contains_node(&self, node: NodeId) -> bool {
        each!(self.automaton.get(), automaton => automaton.contains_node(node))
    }

    /// All nodes.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        each!(self.automaton.get(), automaton => self.automaton.lend(automaton.nodes()))
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        each!(self.automaton.get(), automaton => automaton.node_count())
    }

    /// The labels that edges have or have had, in the order in which they came.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.labels.iter().filter(|&(_, is_of_edge)| is_of_edge).map(|(name, _)| name)
    }

    /// Whether an edge has or has had this label.
    pub fn has_label(&self, label: &str) -> bool {
        self.labels.is_of_edge(label)
    }

    /// Whether an edge or a view has had this label.
    pub(super) fn knows_label(&self, label: &str) -> bool {
        self.labels.find(label).is_some()
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graph")
            .field("semiring", &self.semiring())
            .field("nodes", &self.node_count())
            .field("edges", &self.edge_count())
            .finish_non_exhaustive()
    }
}
