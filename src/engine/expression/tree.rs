//! An expression in the form that the planner takes apart.

use alloc::{boxed::Box, vec, vec::Vec};

use super::{Expression, Operator};
use crate::engine::graph::Direction;

/// An expression without `?`, and with its inverses moved down to single edges.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tree<T> {
    Label(T, Direction),
    AnyExcept(Vec<T>, Direction),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Star(Box<Self>),
    Plus(Box<Self>),
}

impl<T> Tree<T> {
    /// Turns it into its inverse: `^(a/b)` is `^b/^a`.
    pub fn invert(&mut self) {
        match self {
            Self::Label(_, direction) | Self::AnyExcept(_, direction) => {
                *direction = direction.opposite()
            }
            Self::Sequence(parts) => {
                parts.reverse();
                parts.iter_mut().for_each(Self::invert);
            }
            Self::Choice(parts) => parts.iter_mut().for_each(Self::invert),
            Self::Star(body) | Self::Plus(body) => body.invert(),
        }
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
        }
    }

    /// Whether it has a star, a plus or the empty path in it. Between all pairs of nodes, such a tree
    /// has far more entries than the edges that it names.
    pub fn repeats_or_skips(&self) -> bool {
        match self {
            Self::Label(..) | Self::AnyExcept(..) => false,
            Self::Sequence(parts) if parts.is_empty() => true,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::repeats_or_skips),
            Self::Star(_) | Self::Plus(_) => true,
        }
    }
}

impl<L> Expression<L> {
    /// Its tree, with what `name` gives for each label. The caller has checked the depth.
    pub(crate) fn tree<T>(&self, mut name: impl FnMut(&L) -> T) -> Tree<T> {
        let mut trees: Vec<Tree<T>> = Vec::new();
        for operator in &self.operators {
            let mut parts = trees.split_off(trees.len() - operator.operands());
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
                Operator::Inverse => {
                    parts[0].invert();
                    parts.remove(0)
                }
            });
        }
        trees.remove(0)
    }
}
