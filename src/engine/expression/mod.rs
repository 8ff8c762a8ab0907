//! Regular path expressions: built in Rust, or read as SPARQL's property paths.

mod display;
mod empty;
mod parse;
#[cfg(feature = "serde")]
mod serde;
mod tree;

use alloc::{vec, vec::Vec};
use core::ops::{Bound, RangeBounds};

pub use parse::ParseExpressionError;
pub(crate) use tree::{Combination, Tree};

/// The deepest that an expression may nest, so that no walk over one can exhaust the stack.
pub(crate) const MAX_DEPTH: usize = 128;

/// The most labels and operators that the repeats of one expression may expand to. Each of them may
/// become a stored relation.
pub(crate) const MAX_EXPANSION: usize = 10_000;

/// A regular expression over the labels of edges.
///
/// Its weight from one node to another is the sum, over each way in which a path matches it, of
/// the product of the weights on the path, in the order of the walk. So `a|a` counts each edge
/// twice. Each method costs in proportion to the parts that it appends.
///
/// ```
/// use matchbound::Expression;
///
/// let label = |name: &str| Expression::label(name.to_string());
/// let built = label("walk").then(label("bus").or(label("train")).star());
/// assert_eq!(built, "walk/(bus|train)*".parse()?);
/// # Ok::<(), matchbound::ParseExpressionError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Expression<L> {
    /// In postfix order, so that no depth makes a clone, a comparison or a drop recurse. It is one
    /// whole expression. No sequence is a part of a sequence, and no choice a part of a choice.
    operators: Vec<Operator<L>>,
}

/// Binary formats save a variant by its number, so new ones go last.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(::serde::Serialize, ::serde::Deserialize))]
enum Operator<L> {
    Label(L),
    AnyExcept(Vec<L>),
    /// Of this many parts.
    Sequence(usize),
    Choice(usize),
    Star,
    Plus,
    Optional,
    Inverse,
    /// `least` is at most `most`, if there is such a bound.
    Repeat {
        least: usize,
        most: Option<usize>,
    },
    Intersection,
    Difference,
}

impl<L> Operator<L> {
    fn operands(&self) -> usize {
        match *self {
            Self::Label(_) | Self::AnyExcept(_) => 0,
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Star | Self::Plus | Self::Optional | Self::Inverse | Self::Repeat { .. } => 1,
            Self::Intersection | Self::Difference => 2,
        }
    }
}

impl<L> Expression<L> {
    /// How deep an expression may nest. The parser and [`add_view`](crate::Automaton::add_view)
    /// refuse a deeper one. A sequence or a choice of any length is one level.
    pub const MAX_DEPTH: usize = MAX_DEPTH;

    /// How many labels and operators the [repeats](Self::repeat) of an expression may expand to, in
    /// all. The parser and [`add_view`](crate::Automaton::add_view) refuse more.
    pub const MAX_EXPANSION: usize = MAX_EXPANSION;

    /// One edge with this label.
    pub fn label(label: L) -> Self {
        Expression { operators: vec![Operator::Label(label)] }
    }

    /// `!()`: one edge with any label, even one that the graph gets later.
    pub fn any() -> Self {
        Self::any_except([])
    }

    /// `!(a|b)`: one edge with any label but these.
    pub fn any_except(labels: impl IntoIterator<Item = L>) -> Self {
        Expression { operators: vec![Operator::AnyExcept(labels.into_iter().collect())] }
    }

    /// `a/b/c`: one edge for each label.
    pub fn word(labels: impl IntoIterator<Item = L>) -> Self {
        Self::sequence(labels.into_iter().map(Self::label))
    }

    /// The parts one after the other. With no part, it is the empty path at each node.
    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::list(parts, Operator::Sequence)
    }

    /// Any one of the parts. With no part, nothing matches.
    pub fn choice(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::list(parts, Operator::Choice)
    }

    /// `self/next`
    #[must_use]
    pub fn then(self, next: Self) -> Self {
        Self::sequence([self, next])
    }

    /// `self|other`
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self::choice([self, other])
    }

    /// `self*`: any number of times, with the empty path at each node.
    #[must_use]
    pub fn star(self) -> Self {
        self.under(Operator::Star)
    }

    /// `self+`: once or more.
    #[must_use]
    pub fn plus(self) -> Self {
        self.under(Operator::Plus)
    }

    /// `self?`: once, or the empty path.
    #[must_use]
    pub fn optional(self) -> Self {
        self.under(Operator::Optional)
    }

    /// `self{2,5}` is `repeat(2..=5)`, `self{2,}` is `repeat(2..)`, and `self{2}` is `repeat(2..=2)`:
    /// the sum of the sequences with that many copies. With an empty range, nothing matches.
    #[must_use]
    pub fn repeat(self, times: impl RangeBounds<usize>) -> Self {
        let least = match times.start_bound() {
            Bound::Included(&least) => least,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let most = match times.end_bound() {
            Bound::Included(&most) if least <= most => Some(most),
            Bound::Excluded(&end) if least < end => Some(end - 1),
            Bound::Unbounded => None,
            _ => return Self::choice([]),
        };
        self.under(Operator::Repeat { least, most })
    }

    /// `self & other`: the pairs of nodes that both connect, each by paths of its own. The weight is
    /// that of `self` times that of `other`.
    #[must_use]
    pub fn and(mut self, mut other: Self) -> Self {
        self.operators.append(&mut other.operators);
        self.under(Operator::Intersection)
    }

    /// `self - other`: the pairs of nodes that `self` connects and `other` does not, with the weight
    /// of `self`.
    #[must_use]
    pub fn minus(mut self, mut other: Self) -> Self {
        self.operators.append(&mut other.operators);
        self.under(Operator::Difference)
    }

    /// `^self`: from its end to its start, against the edges.
    #[must_use]
    pub fn inverse(self) -> Self {
        self.under(Operator::Inverse)
    }

    /// The same expression over other labels.
    pub fn map<M>(self, mut relabel: impl FnMut(L) -> M) -> Expression<M> {
        let operators = self.operators.into_iter().map(|operator| match operator {
            Operator::Label(label) => Operator::Label(relabel(label)),
            Operator::AnyExcept(labels) => {
                Operator::AnyExcept(labels.into_iter().map(&mut relabel).collect())
            }
            Operator::Sequence(parts) => Operator::Sequence(parts),
            Operator::Choice(parts) => Operator::Choice(parts),
            Operator::Star => Operator::Star,
            Operator::Plus => Operator::Plus,
            Operator::Optional => Operator::Optional,
            Operator::Inverse => Operator::Inverse,
            Operator::Repeat { least, most } => Operator::Repeat { least, most },
            Operator::Intersection => Operator::Intersection,
            Operator::Difference => Operator::Difference,
        });
        Expression { operators: operators.collect() }
    }

    /// The labels that it names, from left to right and with repeats.
    pub fn labels(&self) -> impl Iterator<Item = &L> {
        self.operators.iter().flat_map(|operator| match operator {
            Operator::Label(label) => core::slice::from_ref(label),
            Operator::AnyExcept(labels) => labels,
            _ => &[],
        })
    }

    /// Whether it is a sequence of labels and nothing else.
    pub(crate) fn is_word(&self) -> bool {
        self.operators.iter().all(|part| matches!(part, Operator::Label(_) | Operator::Sequence(_)))
    }

    pub(crate) fn has_star(&self) -> bool {
        self.operators.iter().any(|operator| {
            matches!(
                operator,
                Operator::Star | Operator::Plus | Operator::Repeat { most: None, .. }
            )
        })
    }

    /// The most operators that enclose one another.
    pub(crate) fn depth(&self) -> usize {
        let mut depths = Vec::new();
        for operator in &self.operators {
            let operands = depths.drain(depths.len() - operator.operands()..);
            let depth = operands.max().map_or(0, |deepest: usize| deepest + 1);
            depths.push(depth);
        }
        depths[0]
    }

    /// The labels and operators that its repeats have once they are written out.
    pub(crate) fn expansion(&self) -> usize {
        // For each part: its size when written out, and how much of that comes from repeats.
        let mut parts: Vec<(usize, usize)> = Vec::new();
        for operator in &self.operators {
            let operands = parts.drain(parts.len() - operator.operands()..);
            let (size, repeated) = operands.fold((0_usize, 0_usize), |sum, part| {
                (sum.0.saturating_add(part.0), sum.1.saturating_add(part.1))
            });
            parts.push(match operator {
                Operator::Repeat { least, most } => {
                    let size = size.saturating_mul(most.unwrap_or(*least).max(1));
                    (size, size)
                }
                Operator::AnyExcept(labels) => (labels.len().max(1), 0),
                _ => (size.saturating_add(1), repeated),
            });
        }
        parts[0].1
    }

    fn under(mut self, operator: Operator<L>) -> Self {
        self.operators.push(operator);
        self
    }

    /// Joins parts by `kind`, and takes in the parts of those that are of the same kind.
    fn list(parts: impl IntoIterator<Item = Self>, kind: fn(usize) -> Operator<L>) -> Self {
        let same_kind = core::mem::discriminant(&kind(0));
        let (mut operators, mut count) = (Vec::new(), 0);
        for Expression { operators: mut part } in parts {
            let inner = part.pop_if(|top| core::mem::discriminant(&*top) == same_kind);
            count += inner.map_or(1, |list| list.operands());
            if operators.is_empty() {
                operators = part;
            } else {
                operators.append(&mut part);
            }
        }
        operators.extend((count != 1).then(|| kind(count)));
        Expression { operators }
    }
}
