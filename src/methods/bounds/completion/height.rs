//! The fuzzy semiring in four bytes, so that a stored entry takes twelve.

use crate::Semiring;

/// No path, a height, or an ε-edge, in ascending order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Height(u32);

impl Height {
    /// The height of the start automaton's edges.
    pub const GROUND: Self = Height(1);

    /// The height with this number, which is at most
    /// [`GREATEST_HEIGHT`](crate::methods::tuning::completion::GREATEST_HEIGHT), so that nothing wraps.
    pub fn new(number: u32) -> Self {
        Height(Self::GROUND.0 + number)
    }

    pub fn raised(self) -> Self {
        Height(self.0 + 1)
    }

    pub fn number(self) -> u32 {
        self.0 - Self::GROUND.0
    }
}

impl Semiring for Height {
    #[inline]
    fn zero() -> Self {
        Height(0)
    }

    #[inline]
    fn one() -> Self {
        Height(u32::MAX)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        *self.max(other)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        *self.min(other)
    }
}
