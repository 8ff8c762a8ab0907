//! The public face of the engine: handles, labels and views, in front of the propagation of deltas.

mod anchors;
mod batch;
mod bulk;
mod changes;
mod compact;
mod edits;
mod install;
mod labels;
mod limits;
mod memory;
mod once;
mod parallel;
#[cfg(feature = "petgraph")]
mod petgraph;
mod plan;
mod planner;
mod queries;
mod registry;
mod scratch;
#[cfg(feature = "serde")]
mod serde;
mod view;
mod views;
mod walks;
mod witnesses;

use alloc::vec::Vec;
use core::fmt;

pub use batch::Batch;
pub use plan::{Operand, Plan, PlanStep};
pub use queries::{Change, Edge};
pub use view::{Directions, View, ViewError, ViewId};
pub use witnesses::Hop;

use crate::Semiring;
use crate::engine::graph::{Arena, Slack, Slot};
use crate::engine::propagation::Engine;
use compact::DensityChecks;
use labels::Labels;
use parallel::Bundles;
use registry::Registry;
use scratch::Scratch;

/// A directed graph whose edges have a label `L` and a weight `W`, and which keeps the weights of
/// chosen path queries up to date.
///
/// Such a query is a *view*: a [word](Self::add_word), or any regular [expression](Self::add_view),
/// perhaps [from or to](View) chosen nodes only. Its weight from one node to another is the sum,
/// over all paths that match it, of the product of the weights on the path. Edges with the same
/// source, label and target merge into one, unless they are added as [parallel](Self::add_parallel_edge).
/// Queries always see the result of all edits so far.
///
/// The fastest way to load a graph is [`add_edges`](Self::add_edges), and the views after that,
/// when their plans can be chosen by the sizes of the relations.
///
/// # Costs
///
/// Memory is in proportion to the nodes, the edges and the stored entries. `d` below is the number
/// of stored entries at one node; finding or changing one takes O(log d), amortised. Looking up a
/// label takes O(log labels), and an edge's handle constant time on average. The *cost of an
/// edit* is O(log d) for each term that it changes: each pair of an entry that changed and a stored
/// entry that it is multiplied with. Where a lost term can be neither subtracted nor ignored, its
/// entry is summed again, at O(log d) for each term.
///
/// Under a star or an anchor, an edit costs O(log d) for each edge at each entry that it can affect.
/// In a [selective](Semiring::SELECTIVE) semiring those are the entries that improve, and those whose
/// best path it breaks. Negative costs repeat that for each such edge on a path. In any other
/// semiring they are all that have a path through the edge.
///
/// A [`Boolean`](crate::semiring::Boolean) view `e+` or `e*` between all pairs is *compact* once
/// more than about 16 nodes reach each edge: nodes that reach the same nodes share one row of bits. An
/// edit that changes no entry then costs one search from both ends of its edge, and any other at most
/// about as much as adding the view. `predecessors` and witnesses search the graph.
///
/// It is deterministic: the same calls give the same handles, and the same results in the same
/// order. It holds up to about 2³¹ entries in each direction, and panics beyond, as a `Vec` does.
#[derive(Clone)]
pub struct Automaton<L, W> {
    arena: Arena,
    bundles: Bundles<W>,
    /// Between calls no delta waits in it.
    engine: Engine<W>,
    labels: Labels<L>,
    views: Registry<L>,
    /// The slot of the empty path, while a view needs it: an input with a loop on each node.
    identity: Option<Slot>,
    density_checks: DensityChecks,
    /// The weights that a change of a compact view lends out.
    zero_and_one: [W; 2],
    scratch: Scratch,
    /// The views that were dropped, until the caller takes the list.
    dropped: Vec<(ViewId, ViewError)>,
    /// The memory in use after spare memory was last given back, or 0 if a view was removed since.
    bytes_after_release: usize,
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// An automaton without nodes or views. Constant time.
    pub fn new() -> Self {
        Automaton {
            arena: Arena::new(),
            bundles: Bundles::new(),
            engine: Engine::new(Slack::Tight),
            labels: Labels::new(),
            views: Registry::new(),
            identity: None,
            density_checks: DensityChecks::SOON,
            zero_and_one: [W::zero(), W::one()],
            scratch: Scratch::default(),
            dropped: Vec::new(),
            bytes_after_release: 0,
        }
    }
}

impl<L: Ord + Clone, W: Semiring> Default for Automaton<L, W> {
    fn default() -> Self {
        Self::new()
    }
}

impl<L: Ord + Clone + fmt::Debug, W: Semiring + fmt::Debug> fmt::Debug for Automaton<L, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (nodes, edges): (Vec<_>, Vec<_>) = (self.nodes().collect(), self.edges().collect());
        f.debug_struct("Automaton")
            .field("nodes", &nodes)
            .field("edges", &edges)
            .finish_non_exhaustive()
    }
}
