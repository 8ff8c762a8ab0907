//! Loops: derivations `u →+ x u y` with a strict rule.
//!
//! | search | is best at |
//! | --- | --- |
//! | [`ShortLoops`] | short loops, over any alphabet. It gives the smallest proofs |
//! | [`Windows`] | long loops whose rewrites stay close together |
//! | [`Runs`] | systems whose left sides do not overlap |
//! | [`Cycles`] | loops that exist on cycles only |

mod cycles;
mod runs;
mod short;
mod window_graph;
mod windows;

pub(crate) use cycles::Cycles;
pub(crate) use runs::Runs;
pub(crate) use short::ShortLoops;
pub(crate) use windows::Windows;
