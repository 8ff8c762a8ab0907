//! Transport systems: a pivot `p` that passes blocks `b`, as `b p →* p φ(b)`.
//!
//! Each image `φ(b)` is a sequence of blocks again, so a second pivot can pass what the first has
//! left behind. The derivations grow exponentially, far beyond what a search for loops can list.
//!
//! | search | finds |
//! | --- | --- |
//! | [`Transports`] | a loop on strings, where the images also supply the next pivots |
//! | [`RoundTrips`] | one pivot that goes round a cycle for ever |
//! | [`ChangingPivots`] | the same, with a pivot that changes on its way |

mod changing;
mod morphism;
mod passes;
mod round_trips;
mod spelling;
mod strings;
mod unroll;

pub(crate) use changing::ChangingPivots;
pub(crate) use round_trips::RoundTrips;
pub(crate) use strings::{Form, Transports};
