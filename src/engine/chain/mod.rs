//! The chain: an ordered array of slots, each an input, a product, a sum or a closure.

mod closure;
mod definition;
mod link;
mod repair;
mod slots;

pub(crate) use closure::{Closure, Move};
pub(crate) use definition::{Definition, Source, Step};
pub(crate) use link::{Join, Joins, Reader};
pub(crate) use repair::{Products, plan_words};
pub(crate) use slots::Chain;
