//! Semirings: how weights combine along a path, and across paths.
//!
//! Each type says what its weights mean, and [`Semiring`] how to add your own. The types that end in
//! `F64` have decimals. [`Cancelling`] and [`Located`] extend the fuzzy semiring for match-bound
//! completion. Every operation in this module takes constant time.

mod arctic;
mod arctic_f64;
#[cfg(feature = "io")]
pub(crate) mod bits;
mod boolean;
mod cancelling;
mod families;
mod float;
mod fuzzy;
mod fuzzy_f64;
mod integer;
mod located;
mod log;
mod natural;
mod real;
mod scaled;
mod text;
mod tropical;
mod tropical_f64;
mod viterbi;

pub use arctic::Arctic;
pub use arctic_f64::ArcticF64;
pub use boolean::Boolean;
pub use cancelling::Cancelling;
pub use fuzzy::Fuzzy;
pub use fuzzy_f64::FuzzyF64;
pub use integer::Integer;
pub use located::Located;
pub use log::Log;
pub use natural::Natural;
pub use real::Real;
pub(crate) use scaled::ScaledReal;
pub use text::ParseWeightError;
pub use tropical::Tropical;
pub use tropical_f64::TropicalF64;
pub use viterbi::Viterbi;

/// A set of weights with a sum and a product.
///
/// The engine relies on these laws:
///
/// - `plus` is associative and commutative, and `zero` is neutral for it;
/// - `times` is associative, `one` is neutral for it, and `zero` absorbs;
/// - `times` distributes over `plus` from both sides.
///
/// `times` need not commute, and `plus` need not be idempotent. The stated costs of all operations
/// count one step for each call of these methods and of `clone`.
///
/// ```
/// use matchbound::Semiring;
///
/// /// Whether the number of paths is odd.
/// #[derive(Clone, PartialEq)]
/// struct Parity(bool);
///
/// impl Semiring for Parity {
///     fn zero() -> Self { Parity(false) }
///     fn one() -> Self { Parity(true) }
///     fn plus(&self, other: &Self) -> Self { Parity(self.0 ^ other.0) }
///     fn times(&self, other: &Self) -> Self { Parity(self.0 & other.0) }
///     // A ring: every change is a delta.
///     fn difference(&self, old: &Self) -> Option<Self> { Some(self.plus(old)) }
/// }
/// # assert!(Parity::one().plus(&Parity::one()).is_zero());
/// ```
pub trait Semiring: Clone + PartialEq {
    /// Whether `plus` returns one of its arguments, as [`Selective`] promises.
    ///
    /// A deletion then skips each entry whose best term it leaves alone, and stars are allowed. If a
    /// cycle can make a path better each time round, as a negative cost does, the semiring must also
    /// have a [`divergent`](Self::divergent) weight. Without one, a star over such a cycle panics.
    const SELECTIVE: bool = false;

    /// Whether zero and one are the only weights, and one plus one is one, as in [`Boolean`]. A dense
    /// star between all pairs of nodes is then stored as bits.
    const IS_BOOLEAN: bool = false;

    /// The weight of no path at all. It is never stored.
    fn zero() -> Self;

    /// The weight of the empty path.
    fn one() -> Self;

    /// The weight of either of two paths.
    fn plus(&self, other: &Self) -> Self;

    /// The weight of one path followed by another.
    fn times(&self, other: &Self) -> Self;

    /// Whether this is [`zero`](Self::zero).
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }

    /// A delta `d` with `old.plus(d) == self`, if one is known.
    ///
    /// With a delta, the engine adds to the entries that depend on a changed one. Without, it
    /// computes those entries again, which is slower and as exact. The default finds the delta of
    /// any increase in an idempotent semiring.
    ///
    /// **The delta must be exact**, and so must each sum and product that it goes into. A ring of
    /// whole numbers should subtract. Floats must not: what rounding leaves over would stay behind
    /// as an entry that no path explains.
    fn difference(&self, old: &Self) -> Option<Self> {
        (old.plus(self) == *self).then(|| self.clone())
    }

    /// The one weight `rest` with `rest.plus(term) == self`, if there is exactly one.
    ///
    /// It lets a semiring without negative weights take a deleted term out of a sum. It must be
    /// exact, as [`difference`](Self::difference) must.
    fn without(&self, _term: &Self) -> Option<Self> {
        None
    }

    /// The weight that stands for an infinite sum that has no value, such as the number of paths
    /// through a cycle. It must absorb all others in `plus`, and all but zero in `times`, and be an
    /// [overflow](Self::is_overflow).
    ///
    /// A semiring that has none, and is not [selective](Self::SELECTIVE), is refused a star.
    fn divergent() -> Option<Self> {
        None
    }

    /// The real number that this weight stands for, in a semiring whose cycles have sums. `None`
    /// after an overflow, and in all semirings but [`Real`] and [`Log`].
    #[doc(hidden)]
    fn to_scaled_real(&self) -> Option<ScaledReal> {
        None
    }

    /// The inverse of [`to_scaled_real`](Self::to_scaled_real). `None` if the number does not fit.
    #[doc(hidden)]
    fn from_scaled_real(_number: ScaledReal) -> Option<Self> {
        None
    }

    /// Whether this weight stands for a number that did not fit.
    ///
    /// The engine never subtracts from such a weight. It computes an overflowed entry again whenever
    /// an edit touches it, so that it turns back into a number once the cause is gone.
    fn is_overflow(&self) -> bool {
        false
    }
}

/// A semiring whose `plus` returns one of its arguments, so that one path explains each weight.
///
/// It gives an automaton [`best_path`](crate::Automaton::best_path) and the other witnesses. Set
/// [`Semiring::SELECTIVE`] too, which tells the algorithms the same: generic code cannot test for a trait.
pub trait Selective: Semiring {}
