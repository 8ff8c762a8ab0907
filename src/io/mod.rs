//! Graph files and updates.

#[doc(hidden)]
pub mod read;
