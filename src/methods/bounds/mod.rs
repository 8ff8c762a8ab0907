//! Match-bounds: searches for an automaton that is closed under rewriting and has bounded heights.

pub(crate) mod capped;
pub(crate) mod completion;
