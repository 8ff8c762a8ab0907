//! The library without the prover.

mod allocation;
mod closures;
mod edits;
mod expressions;
#[cfg(all(feature = "serde", feature = "petgraph"))]
mod interchange;
mod laws;
mod limits;
mod plans;
mod relation;
mod series;
