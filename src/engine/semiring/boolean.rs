//! The Boolean semiring.

use core::{fmt, str::FromStr};

use super::{ParseWeightError, Selective, Semiring};

/// Whether there is a path: or across paths, and along a path. Written `0` and `1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Boolean(pub bool);

impl Semiring for Boolean {
    const SELECTIVE: bool = true;
    const IS_BOOLEAN: bool = true;

    #[inline]
    fn zero() -> Self {
        Boolean(false)
    }

    #[inline]
    fn one() -> Self {
        Boolean(true)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Boolean(self.0 | other.0)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Boolean(self.0 & other.0)
    }
}

impl Selective for Boolean {}

impl fmt::Display for Boolean {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        u8::from(self.0).fmt(f)
    }
}

impl FromStr for Boolean {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text == "1" || text.eq_ignore_ascii_case("true") {
            Ok(Boolean(true))
        } else if text == "0" || text.eq_ignore_ascii_case("false") {
            Ok(Boolean(false))
        } else {
            Err(ParseWeightError::new("0 or 1"))
        }
    }
}
