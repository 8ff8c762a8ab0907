//! A weight that remembers where its lowest edge is (Waldmann 2016, Section 6).

use super::{Selective, Semiring};

/// A weight of `W`, with the edge that decides it and that edge's place in the word.
///
/// `W` is a semiring whose `times` keeps the lower weight, such as [`Fuzzy`](super::Fuzzy) or
/// [`Cancelling`](super::Cancelling). `E` is whatever names an edge for the caller. Ties keep the
/// left argument, so the laws hold for [`weight`](Self::weight), and the edge is one of those that
/// explain it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Located<W, E> {
    weight: W,
    lowest: Option<E>,
    /// The number of letters before `lowest`.
    offset: u64,
    /// The number of letters on the path.
    length: u64,
}

impl<W: Semiring, E> Located<W, E> {
    /// The weight of a letter's edge, which `edge` names.
    pub fn letter(weight: W, edge: E) -> Self {
        if weight.is_zero() {
            return Self::silent(weight);
        }
        Located { weight, lowest: Some(edge), offset: 0, length: 1 }
    }

    /// The weight of an edge that counts as no letter, such as an ε-edge.
    pub fn silent(weight: W) -> Self {
        Located { weight, lowest: None, offset: 0, length: 0 }
    }

    /// The weight itself.
    pub fn weight(&self) -> &W {
        &self.weight
    }

    /// The lowest edge of a best path, and the number of letters before it.
    pub fn lowest(&self) -> Option<(&E, u64)> {
        self.lowest.as_ref().map(|edge| (edge, self.offset))
    }
}

impl<W: Selective, E: Clone + PartialEq> Semiring for Located<W, E> {
    fn zero() -> Self {
        Self::silent(W::zero())
    }

    fn one() -> Self {
        Self::silent(W::one())
    }

    fn plus(&self, other: &Self) -> Self {
        if self.weight.plus(&other.weight) == self.weight { self.clone() } else { other.clone() }
    }

    fn times(&self, other: &Self) -> Self {
        let weight = self.weight.times(&other.weight);
        if weight.is_zero() {
            return Self::zero();
        }
        let (lowest, offset) = if self.lowest.is_some() && weight == self.weight {
            (self.lowest.clone(), self.offset)
        } else if other.lowest.is_some() && weight == other.weight {
            (other.lowest.clone(), self.length + other.offset)
        } else {
            (None, 0)
        };
        Located { weight, lowest, offset, length: self.length + other.length }
    }
}
