//! The CSV format in which `matchbound batch` keeps its results, one row for each problem.
//!
//! It is here so that the tests and the fuzz target can call it. It is no part of the public API.
#![allow(missing_docs)]

pub mod dialect;
pub mod read;
pub mod row;
