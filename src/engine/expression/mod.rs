//! Regular path expressions: built in Rust, or read as SPARQL's property paths.

mod display;
mod parse;
#[cfg(feature = "serde")]
mod serde;
mod tree;

use alloc::{vec, vec::Vec};

pub use parse::ParseExpressionError;
pub(crate) use tree::Tree;

/// The deepest that an expression may nest, so that no walk over one can exhaust the stack.
pub(crate) const MAX_DEPTH: usize = 128;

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
}

impl<L> Operator<L> {
    fn operands(&self) -> usize {
        match *self {
            Self::Label(_) | Self::AnyExcept(_) => 0,
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Star | Self::Plus | Self::Optional | Self::Inverse => 1,
        }
    }
}

impl<L> Expression<L> {
    /// How deep an expression may nest. The parser and [`add_view`](crate::Automaton::add_view)
    /// refuse a deeper one. A sequence or a choice of any length is one level.
    pub const MAX_DEPTH: usize = MAX_DEPTH;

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
        self.operators.iter().any(|operator| matches!(operator, Operator::Star | Operator::Plus))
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
