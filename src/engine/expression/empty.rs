//! Where an expression matches the empty path.

use super::{Combination, Expression, MAX_DEPTH, MAX_EXPANSION, Tree};

impl<L> Expression<L> {
    /// Whether a `*` or a `+` repeats a part that matches the empty path, as in `(a*|b)*` or `a?+`.
    ///
    /// A path through that part then matches in infinitely many ways. So a semiring that counts them
    /// gives its [divergent](crate::Semiring::divergent) weight, even on a graph without a cycle.
    /// False for an expression that is too deep or too large for a view.
    pub fn repeats_empty_path(&self) -> bool {
        self.depth() <= MAX_DEPTH
            && self.expansion() <= MAX_EXPANSION
            && self.tree(|_| ()).repeats_empty_path()
    }
}

impl<T> Tree<T> {
    fn repeats_empty_path(&self) -> bool {
        matches!(self, Self::Star(body) | Self::Plus(body) if body.matches_empty_path())
            || self.parts().iter().any(Self::repeats_empty_path)
    }

    /// Whether it matches the empty path on a graph without edges.
    fn matches_empty_path(&self) -> bool {
        match self {
            Self::Label(..) | Self::AnyExcept(..) => false,
            Self::Sequence(parts) => parts.iter().all(Self::matches_empty_path),
            Self::Choice(parts) => parts.iter().any(Self::matches_empty_path),
            Self::Star(_) | Self::UpTo(..) => true,
            Self::Combine(combination, operands) => {
                let [left, right] = operands.each_ref().map(Self::matches_empty_path);
                left && right == (*combination == Combination::Intersection)
            }
            Self::Plus(body) => body.matches_empty_path(),
        }
    }
}
