//! The operations that a semiring over whole numbers shares with its counterpart over floats.

/// Makes a type the max-min semiring. It has an order, and the ends `MINUS_INFINITY` and `INFINITY`.
macro_rules! max_min_semiring {
    ($name:ident) => {
        impl Semiring for $name {
            const SELECTIVE: bool = true;

            #[inline]
            fn zero() -> Self {
                Self::MINUS_INFINITY
            }

            #[inline]
            fn one() -> Self {
                Self::INFINITY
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

        impl Selective for $name {}
    };
}

/// Makes a type the max-plus semiring. It wraps a tropical weight, which is its own with the sign flipped.
macro_rules! max_plus_semiring {
    ($name:ident) => {
        impl Semiring for $name {
            const SELECTIVE: bool = true;

            #[inline]
            fn zero() -> Self {
                Self::MINUS_INFINITY
            }

            #[inline]
            fn one() -> Self {
                $name(Semiring::one())
            }

            #[inline]
            fn plus(&self, other: &Self) -> Self {
                $name(self.0.plus(&other.0))
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                $name(self.0.times(&other.0))
            }

            #[inline]
            fn divergent() -> Option<Self> {
                Some(Self::OVERFLOW)
            }

            #[inline]
            fn is_overflow(&self) -> bool {
                self.0.is_overflow()
            }
        }

        impl Selective for $name {}

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({self})", stringify!($name))
            }
        }
    };
}

pub(super) use {max_min_semiring, max_plus_semiring};
