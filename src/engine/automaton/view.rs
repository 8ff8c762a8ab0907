//! What a caller says about a view, and gets back for it.

use alloc::vec::Vec;
use core::fmt;

use crate::engine::expression::{MAX_DEPTH, MAX_EXPANSION};
use crate::engine::propagation::Halt;
use crate::{Expression, NodeId, StaleHandle};

/// A handle to a view that one [`Automaton`](crate::Automaton) and its clones keep up to date. That of
/// a removed view is never given out again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename = "WordId")
)]
pub struct ViewId(pub(super) u32);

/// How the entries of a word are stored. All queries work either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Directions {
    /// By source and by target.
    #[default]
    Both,
    /// By source alone, in half the memory and about half the time. Then
    /// [`predecessors`](crate::Automaton::predecessors) has to walk the graph.
    Forward,
}

/// A path query to keep up to date: an expression, and perhaps the only nodes that its paths may
/// start or end at. With such *anchors*, only what they reach is stored.
///
/// ```
/// use matchbound::{Automaton, Expression, View, semiring::Tropical};
///
/// let mut map = Automaton::new();
/// let [oslo, rome, lima] = [(); 3].map(|()| map.add_node());
/// map.add_edge(oslo, "flight", rome, Tropical::new(2))?;
/// map.add_edge(rome, "flight", lima, Tropical::new(13))?;
///
/// let trips = map.add_view(View::new(Expression::label("flight").plus()).sources([oslo]))?;
/// assert_eq!(map.weight(trips, oslo, lima)?, Tropical::new(15));
/// assert_eq!(map.entries(trips)?.count(), 2);
///
/// map.add_source(trips, rome)?;
/// assert_eq!(map.weight(trips, rome, lima)?, Tropical::new(13));
/// # Ok::<(), matchbound::ViewError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct View<L> {
    /// What the view's paths match.
    pub expression: Expression<L>,
    /// Where the view's paths may start. `None` is every node, now and later.
    pub sources: Option<Vec<NodeId>>,
    /// Where the view's paths may end. `None` is every node, now and later.
    pub targets: Option<Vec<NodeId>>,
}

impl<L> View<L> {
    /// The view of an expression between all pairs of nodes.
    pub fn new(expression: Expression<L>) -> Self {
        View { expression, sources: None, targets: None }
    }

    /// Keeps the paths from these nodes only. They may be none at first, and can be
    /// [changed](crate::Automaton::add_source) later.
    #[must_use]
    pub fn sources(self, nodes: impl IntoIterator<Item = NodeId>) -> Self {
        View { sources: Some(nodes.into_iter().collect()), ..self }
    }

    /// Keeps the paths to these nodes only. They can be
    /// [changed](crate::Automaton::add_target) too.
    #[must_use]
    pub fn targets(self, nodes: impl IntoIterator<Item = NodeId>) -> Self {
        View { targets: Some(nodes.into_iter().collect()), ..self }
    }

    pub(super) fn is_anchored(&self) -> bool {
        self.sources.is_some() || self.targets.is_some()
    }
}

/// The view between all pairs of nodes.
impl<L> From<Expression<L>> for View<L> {
    fn from(expression: Expression<L>) -> Self {
        View::new(expression)
    }
}

/// Why a view cannot be added or changed, or why it was dropped. A call that fails changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ViewError {
    /// A handle names nothing.
    Stale(StaleHandle),
    /// The expression is nested deeper than [`Expression::MAX_DEPTH`].
    TooDeep,
    /// The expression has a `*` or a `+`, and the semiring is neither
    /// [selective](crate::Semiring::SELECTIVE) nor has a [divergent](crate::Semiring::divergent) weight.
    NoSum,
    /// The view was added without anchors at that end, so it has all nodes there.
    NotAnchored,
    /// The repeats of the expression expand to more than [`Expression::MAX_EXPANSION`].
    TooLarge,
    /// The view would pass the [limit on memory](crate::Automaton::set_memory_limit).
    MemoryLimit,
    /// An [interrupt](crate::Automaton::set_interrupt) ended the view's computation, or a panic in the semiring.
    Interrupted,
    /// The automaton has given out all of its four billion handles for views.
    NoHandles,
}

impl From<StaleHandle> for ViewError {
    fn from(stale: StaleHandle) -> Self {
        Self::Stale(stale)
    }
}

impl From<Halt> for ViewError {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Memory => Self::MemoryLimit,
            Halt::Interrupt => Self::Interrupted,
        }
    }
}

impl fmt::Display for ViewError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stale(stale) => stale.fmt(f),
            Self::TooDeep => write!(f, "the expression is nested more than {MAX_DEPTH} deep"),
            Self::NoSum => f.write_str(
                "a star may have no sum in this semiring, which has no divergent weight to say so",
            ),
            Self::TooLarge => {
                write!(f, "the repeats expand to more than {MAX_EXPANSION} labels and operators")
            }
            Self::NotAnchored => f.write_str("the view was added without anchors at that end"),
            Self::MemoryLimit => f.write_str("the view does not fit within the limit on memory"),
            Self::Interrupted => f.write_str("the computation of the view was interrupted"),
            Self::NoHandles => f.write_str("the automaton has no handles for views left"),
        }
    }
}

impl core::error::Error for ViewError {}
