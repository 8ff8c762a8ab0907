//! The chain: an ordered array of slots, each an input, a product, a sum or a closure.

mod closure;
mod definition;
mod link;
mod slots;
mod words;

pub(crate) use closure::{Closure, Move};
pub(crate) use definition::{Definition, Source, Step};
pub(crate) use link::{Join, Joins, Reader, Walker};
pub(crate) use slots::Chain;
pub(crate) use words::{Products, plan_words};
