//! String rewriting problems, and the readers and writers of their formats.

mod format;
mod named;
mod problem;
mod read;
mod saved;
mod spelling;
mod system;
mod write;
pub(crate) mod xml;

pub use format::{Format, ParseFormatError};
pub use named::{InvalidRule, NamedRule};
pub use problem::Problem;
pub use read::ReadError;
pub(crate) use spelling::Spelling;
pub(crate) use system::{Chains, Kind, Letter, Rule, System};
pub use write::Unwritable;
