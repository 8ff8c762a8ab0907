//! Non-termination: searches for a finite description of an infinite derivation.

mod derivations;
pub(crate) mod loops;
pub(crate) mod patterns;
pub(crate) mod transport;
