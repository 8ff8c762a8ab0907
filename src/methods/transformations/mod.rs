//! Transformations: steps that turn a problem into others, which may be easier.

pub(crate) mod direct;
pub(crate) mod labelling;
pub(crate) mod tiling;
