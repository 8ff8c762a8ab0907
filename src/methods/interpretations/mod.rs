//! Interpretations: searches for monotone maps under which no rule increases and some rule decreases.

pub(crate) mod matrices;
mod sat;
pub(crate) mod sparse;
pub(crate) mod weights;
