//! The engine: regular path queries on a graph with semiring weights, kept up to date under edits.
//!
//! It is `no_std`, and knows nothing of files or of rewriting. Each folder uses only those above it:
//!
//! | folder | its job |
//! | --- | --- |
//! | [`semiring`] | what a weight is |
//! | [`graph`] | arenas of nodes and edges, and sorted rows of weighted entries |
//! | [`expression`] | regular path expressions, and their text |
//! | [`chain`] | which relation is the product, sum or closure of which others |
//! | [`propagation`] | pushing the deltas of an edit along the chain |
//! | [`automaton`] | the public type, with handles, labels and views |
//! | `monotone` | the narrow interface through which completion uses the engine |

pub(crate) mod automaton;
pub(crate) mod chain;
pub(crate) mod expression;
pub(crate) mod graph;
#[cfg(feature = "prover")]
pub(crate) mod monotone;
mod propagation;
pub mod semiring;
