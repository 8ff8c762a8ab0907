//! The figures that a search reports.

use std::time::Duration;

/// Sizes and times of a search.
///
/// The sizes are those of the completion that gave the proof, or else of the largest one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The states of the automaton.
    pub states: u64,
    /// The automaton's edges for letters and their inverses.
    pub edges: u64,
    /// The automaton's ε-edges.
    pub epsilon_edges: u64,
    /// The slots of the chain. Local completion has prefixes and suffixes in their place.
    pub slots: u64,
    /// The entries that the engine stores, or what local completion stores at its states.
    pub entries: u64,
    /// The pairs of entries that were multiplied.
    pub joins: u64,
    /// The most bytes that all attempts held together.
    pub peak_memory: usize,
    /// The work that all attempts did together, as [`max_work`](crate::prover::Prover::max_work)
    /// counts it.
    pub work: u64,
    /// The time until a proof was found, or until the search ended.
    pub search: Duration,
    /// The time that the checker took.
    pub check: Duration,
}
