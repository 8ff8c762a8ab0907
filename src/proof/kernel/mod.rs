//! The checker's kernel: all that a verdict rests on, but for the steps.
//!
//! # What is trusted
//!
//! A fault in any of these can let the checker accept a wrong verdict:
//!
//! - All of this folder. [`check`] replays a proof, and [`json`] reads a saved one. The other
//!   modules are what the checks of several kinds of step have in common.
//! - In [`steps`](super::steps), each kind's [`Technique`], its `impl` of [`Check`] with all that
//!   this calls, and [`Step::check`](super::Step::check), which applies both.
//! - In [`rewriting`](crate::rewriting), the methods of [`System`](crate::rewriting::System), the
//!   comparison of a proof's rules with the problem's, and the readers. A proof is about the rules
//!   as they were read, so a misread file gives a verdict on other rules.
//! - The crates `serde`, `serde_json` and `fixedbitset`, and those that the readers use.
//!
//! The engine, the methods, the prover and the writers are not trusted, and neither are the steps'
//! `impl Explain` and `impl Cpf`.
//!
//! # Where the check is not independent of the search
//!
//! No check calls a search, but some searches call trusted code. Those for the dependency graph,
//! usable rules, relative pairs and patterns compute their steps with the functions that check
//! them. Tiling and labelling make their copies of rules with the checker's code, and several
//! searches use its [`trie`]. A fault there would mislead both alike. Only another checker, such as
//! CeTA or the one in `verified/`, would catch it.

mod agenda;
mod check;
pub(crate) mod conditions;
pub(crate) mod derivation;
pub(crate) mod fault;
mod json;
pub(crate) mod remainder;
pub(crate) mod stable_prefix;
pub(crate) mod technique;
pub(crate) mod trie;

pub(crate) use agenda::Agenda;
pub use check::Rejection;
pub(crate) use derivation::Rewrite;
pub(crate) use fault::{Fault, Meter};
pub use json::LoadError;
pub(crate) use remainder::Remainder;
pub(crate) use technique::{Check, Technique, Version};
