//! The fuzzy semiring with formal inverses (Waldmann 2016, Section 6).

use super::{Selective, Semiring};

/// A height, or a formal inverse that cancels any height at least as great.
///
/// Without the inverses this is the fuzzy semiring. With them the laws hold for the products that
/// completion asks for: one height and one inverse, with any number of ones around them. They
/// cannot hold for longer products, since `(2 · 5) · After(3)` is zero and `2 · (5 · After(3))` is
/// 2. A product in which an inverse meets nothing that it cancels is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Cancelling {
    /// No path.
    Zero,
    /// The height of a letter's edge, or the lowest one on a path.
    Height(u32),
    /// An ε-edge: higher than every height.
    One,
    /// The paper's ←: `Height(h) · After(g)` is one if `h ≥ g`, and else zero.
    After(u32),
    /// The paper's →: `Before(g) · Height(h)` is one if `h ≥ g`, and else zero.
    Before(u32),
}

impl Cancelling {
    /// The order of `plus`. A lower inverse cancels more, so it ranks higher.
    fn rank(self) -> (u8, u32) {
        match self {
            Self::Zero => (0, 0),
            Self::After(height) => (1, !height),
            Self::Before(height) => (2, !height),
            Self::Height(height) => (3, height),
            Self::One => (4, 0),
        }
    }
}

impl Semiring for Cancelling {
    fn zero() -> Self {
        Self::Zero
    }

    fn one() -> Self {
        Self::One
    }

    fn plus(&self, other: &Self) -> Self {
        if other.rank() > self.rank() { *other } else { *self }
    }

    fn times(&self, other: &Self) -> Self {
        match (*self, *other) {
            (Self::One, weight) | (weight, Self::One) => weight,
            (Self::Height(a), Self::Height(b)) => Self::Height(a.min(b)),
            (Self::Height(h), Self::After(g)) | (Self::Before(g), Self::Height(h)) if h >= g => {
                Self::One
            }
            _ => Self::Zero,
        }
    }
}

impl Selective for Cancelling {}
