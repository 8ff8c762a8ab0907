//! Incremental path queries over semirings, and a termination prover built on them.
//!
//! An [`Automaton`] is a graph with labelled, weighted edges. Give it the path queries that you
//! care about, as words or as regular [expressions](Expression), and it keeps their weights up to date
//! while edges come and go. An edit costs in proportion to what it can affect.
//!
//! ```
//! use matchbound::{Automaton, semiring::Tropical};
//!
//! let mut map = Automaton::new();
//! let [home, north, south, office] = [(); 4].map(|()| map.add_node());
//! map.add_edge(home, "walk", north, Tropical::new(5))?;
//! map.add_edge(home, "walk", south, Tropical::new(10))?;
//! let express = map.add_edge(north, "train", office, Tropical::new(20))?;
//! let local = map.add_edge(south, "train", office, Tropical::new(30))?;
//!
//! // The quickest way that is a walk and then a train.
//! let commute = map.add_word(["walk", "train"]);
//! assert_eq!(map.weight(commute, home, office)?, Tropical::new(25));
//!
//! // The express is cancelled. Only the entries that used it are touched.
//! map.remove_edge(express)?;
//! let change = map.changes().next().unwrap();
//! assert_eq!((change.old, change.new), (&Tropical::new(25), &Tropical::new(40)));
//! assert_eq!(map.best_path(commute, home, office)?.unwrap()[1], local);
//! # Ok::<(), matchbound::StaleHandle>(())
//! ```
//!
//! The [`semiring`] decides what a weight means: reachability, counts, cheapest or widest paths, or
//! your own. The method is from J. Waldmann, *Efficient Completion of Weighted Automata* (2016).
//!
//! # Features
//!
//! | feature | adds |
//! | --- | --- |
//! | none | the engine: `no_std` with `alloc`, `Send` and `Sync`, deterministic, without `unsafe` |
//! | `prover` | the modules `rewriting`, `prover` and `proof`: termination of string rewriting |
//! | `io` | the module `io`: graph files, and a graph with named nodes |
//! | `cli` (default) | the `matchbound` command, `prover` and `io` |
//! | `serde` | `Serialize` and `Deserialize` for automata, expressions, components, handles and weights |
//! | `petgraph` | conversion from and to petgraph's `Graph` |
#![cfg_attr(not(any(feature = "io", feature = "prover", test)), no_std)]

extern crate alloc;

#[cfg(feature = "csv")]
#[doc(hidden)]
pub mod batch_table;
mod engine;
#[cfg(feature = "io")]
pub mod io;
#[cfg(any(feature = "io", feature = "prover"))]
mod machine;
#[cfg(feature = "prover")]
mod methods;
#[cfg(feature = "prover")]
pub mod proof;
#[cfg(feature = "prover")]
pub mod prover;
#[cfg(feature = "prover")]
pub mod rewriting;

pub use engine::automaton::{
    Automaton, Batch, Change, Directions, Edge, Hop, Operand, Plan, PlanStep, View, ViewError,
    ViewId,
};
pub use engine::expression::{Expression, ParseExpressionError};
pub use engine::graph::{Components, EdgeId, Handle, NodeId, Relation, StaleHandle};
pub use engine::semiring::{self, Semiring};

/// The released name of [`ViewId`].
#[doc(hidden)]
pub type WordId = ViewId;
