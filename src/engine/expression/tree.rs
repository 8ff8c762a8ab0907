//! An expression in the form that the planner takes apart.

use alloc::{boxed::Box, vec, vec::Vec};
use core::slice;

use super::{Expression, Operator};
use crate::Semiring;
use crate::engine::graph::Direction;

/// An operator that combines two relations entry by entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Combination {
    Intersection,
    Difference,
}

impl Combination {
    /// The weight of a pair of nodes, from its entries in the two operands.
    pub fn weight<W: Semiring>(self, left: Option<&W>, right: Option<&W>) -> W {
        match (self, left, right) {
            (Self::Intersection, Some(left), Some(right)) => left.times(right),
            (Self::Difference, Some(left), None) => left.clone(),
            _ => W::zero(),
        }
    }

    pub fn expression<L>(self, [left, right]: [Expression<L>; 2]) -> Expression<L> {
        match self {
            Self::Intersection => left.and(right),
            Self::Difference => left.minus(right),
        }
    }
}

/// An expression without `?`, with the required copies of its repeats written out, and with its
/// inverses moved down to single edges.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tree<T> {
    Label(T, Direction),
    AnyExcept(Vec<T>, Direction),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Star(Box<Self>),
    Plus(Box<Self>),
    /// From no copy to this many, which is at least 1.
    UpTo(Box<Self>, usize),
    /// It is about pairs of nodes and not about one path, so no automaton can walk it.
    Combine(Combination, Box<[Self; 2]>),
}

impl<T> Tree<T> {
    /// Its operands.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Label(..) | Self::AnyExcept(..) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Star(body) | Self::Plus(body) | Self::UpTo(body, _) => slice::from_ref(body),
            Self::Combine(_, operands) => &**operands,
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Label(..) | Self::AnyExcept(..) => &mut [],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Star(body) | Self::Plus(body) | Self::UpTo(body, _) => slice::from_mut(body),
            Self::Combine(_, operands) => &mut **operands,
        }
    }

    /// Turns it into its inverse: `^(a/b)` is `^b/^a`.
    pub fn invert(&mut self) {
        match self {
            Self::Label(_, direction) | Self::AnyExcept(_, direction) => {
                *direction = direction.opposite()
            }
            Self::Sequence(parts) => parts.reverse(),
            _ => {}
        }
        self.parts_mut().iter_mut().for_each(Self::invert);
    }

    /// An expression for it, with what `name` gives for each label.
    pub fn expression<L>(&self, name: &impl Fn(&T) -> L) -> Expression<L> {
        let directed = |edge: Expression<L>, direction: &Direction| match direction {
            Direction::Forward => edge,
            Direction::Backward => edge.inverse(),
        };
        let part = |part: &Self| part.expression(name);
        match self {
            Self::Label(label, direction) => directed(Expression::label(name(label)), direction),
            Self::AnyExcept(labels, direction) => {
                directed(Expression::any_except(labels.iter().map(name)), direction)
            }
            Self::Sequence(parts) => Expression::sequence(parts.iter().map(part)),
            Self::Choice(parts) => Expression::choice(parts.iter().map(part)),
            Self::Star(body) => part(body).star(),
            Self::Plus(body) => part(body).plus(),
            Self::UpTo(body, most) => part(body).repeat(..=*most),
            Self::Combine(combination, operands) => {
                combination.expression(operands.each_ref().map(part))
            }
        }
    }

    /// Whether it has a star, a plus or the empty path in it. Between all pairs of nodes, such a tree
    /// has far more entries than the edges that it names.
    pub fn repeats_or_skips(&self) -> bool {
        match self {
            Self::Sequence(parts) if parts.is_empty() => true,
            Self::Star(_) | Self::Plus(_) | Self::UpTo(..) => true,
            _ => self.parts().iter().any(Self::repeats_or_skips),
        }
    }

    /// Whether it has an intersection or a difference in it.
    pub fn combines(&self) -> bool {
        matches!(self, Self::Combine(..)) || self.parts().iter().any(Self::combines)
    }

    /// Whether an intersection or a difference is a part of anything but another one.
    pub fn has_inner_combination(&self) -> bool {
        match self {
            Self::Combine(_, operands) => operands.iter().any(Self::has_inner_combination),
            _ => self.combines(),
        }
    }

    /// `p{2,5}` is `p/p/p{0,3}`, and `p{2,}` is `p/p+`.
    fn repeat(self, least: usize, most: Option<usize>) -> Self
    where
        T: Clone,
    {
        let body = || Box::new(self.clone());
        let (copies, rest) = match most {
            None if least == 0 => (0, Some(Self::Star(body()))),
            None => (least - 1, Some(Self::Plus(body()))),
            Some(most) => (least, (most > least).then(|| Self::UpTo(body(), most - least))),
        };
        let mut parts = vec![self; copies];
        parts.extend(rest);
        Self::Sequence(parts)
    }
}

impl<L> Expression<L> {
    /// Its tree, with what `name` gives for each label. The caller has checked its depth and
    /// its expansion.
    pub(crate) fn tree<T: Clone>(&self, mut name: impl FnMut(&L) -> T) -> Tree<T> {
        let mut trees: Vec<Tree<T>> = Vec::new();
        for operator in &self.operators {
            let mut parts = trees.split_off(trees.len() - operator.operands());
            let mut combine = |combination| {
                Tree::Combine(combination, Box::new([parts.remove(0), parts.remove(0)]))
            };
            trees.push(match operator {
                Operator::Label(label) => Tree::Label(name(label), Direction::Forward),
                Operator::AnyExcept(labels) => {
                    Tree::AnyExcept(labels.iter().map(&mut name).collect(), Direction::Forward)
                }
                Operator::Sequence(_) => Tree::Sequence(parts),
                Operator::Choice(_) => Tree::Choice(parts),
                Operator::Star => Tree::Star(Box::new(parts.remove(0))),
                Operator::Plus => Tree::Plus(Box::new(parts.remove(0))),
                Operator::Optional => Tree::Choice(vec![parts.remove(0), Tree::Sequence(vec![])]),
                Operator::Repeat { least, most } => parts.remove(0).repeat(*least, *most),
                Operator::Intersection => combine(Combination::Intersection),
                Operator::Difference => combine(Combination::Difference),
                Operator::Inverse => {
                    parts[0].invert();
                    parts.remove(0)
                }
            });
        }
        trees.remove(0)
    }
}
