//! Why a call on a graph is refused.

use std::fmt;

use super::SemiringKind;
use crate::semiring::ParseWeightError;
use crate::{ParseExpressionError, StaleHandle, ViewError};

/// Why a call on a [`Graph`](super::Graph) is refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A handle names nothing.
    Stale(StaleHandle),
    /// A view cannot be added or changed, for a reason that has no variant here.
    View(ViewError),
    /// The [limit on memory](super::Graph::set_memory_limit), of this many bytes, would be passed.
    MemoryLimit(usize),
    /// The semiring has no such weight.
    Weight {
        /// The weight that was given.
        text: String,
        /// What the semiring expects.
        cause: ParseWeightError,
    },
    /// A text is no path.
    Path(ParseExpressionError),
    /// A text is no word, for this reason.
    Word(String),
    /// No semiring has this name.
    UnknownSemiring(String),
    /// A witness was asked for in a semiring that is not [selective](SemiringKind::is_selective).
    NoWitness,
    /// A view was used while a batch is open.
    InBatch,
}

impl From<StaleHandle> for Error {
    fn from(stale: StaleHandle) -> Self {
        Self::Stale(stale)
    }
}

impl From<ViewError> for Error {
    fn from(error: ViewError) -> Self {
        match error {
            ViewError::Stale(stale) => Self::Stale(stale),
            _ => Self::View(error),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stale(stale) => stale.fmt(f),
            Self::View(error) => error.fmt(f),
            Self::MemoryLimit(bytes @ ..1024) => {
                write!(f, "this does not fit within the limit on memory, {bytes} bytes")
            }
            Self::MemoryLimit(bytes) => {
                let mebibytes = (*bytes as f64 / f64::from(1 << 20) * 1000.0).round() / 1000.0;
                write!(f, "this does not fit within the limit on memory, {mebibytes} MiB")
            }
            Self::Weight { text, cause } => write!(f, "the weight is `{text}`: {cause}"),
            Self::Path(error) => error.fmt(f),
            Self::Word(cause) => f.write_str(cause),
            Self::UnknownSemiring(name) => {
                write!(f, "there is no semiring `{name}`: choose {}", names(|_| true))
            }
            Self::NoWitness => write!(
                f,
                "a witness needs a semiring that selects a path: {}",
                names(SemiringKind::is_selective)
            ),
            Self::InBatch => f.write_str("views cannot be used until the open batch has ended"),
        }
    }
}

impl std::error::Error for Error {}

/// The names of some semirings, as `a, b or c`.
fn names(is_listed: fn(SemiringKind) -> bool) -> String {
    let listed = SemiringKind::ALL.iter().filter(|&&kind| is_listed(kind));
    let mut names: Vec<&str> = listed.map(|kind| kind.name()).collect();
    let last = names.pop().unwrap_or_default();
    format!("{} or {last}", names.join(", "))
}
