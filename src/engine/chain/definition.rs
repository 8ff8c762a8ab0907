//! What a slot is computed from.

use alloc::{boxed::Box, vec::Vec};

use super::Closure;
use crate::engine::expression::{Combination, Tree};
use crate::engine::graph::{Direction, Slot};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Definition {
    /// Removed, and free for the next.
    #[default]
    Vacant,
    /// A slot whose entries come from edits.
    Input,
    /// An input that holds the edges of a label, and so counts for "any label".
    Label,
    Product(Slot, Slot),
    /// A sum. Its terms are sorted, and one may come twice. Only labels are read backward.
    Sum(Vec<Step>),
    /// The intersection or the difference of a left and a right operand.
    Combination(Combination, Slot, Slot),
    Closure(Box<Closure>),
    /// The paths of one or more of these steps, which are sorted. Its entries are not in the store,
    /// and no slot reads it.
    Reachability(Vec<Step>),
    /// A state of a closure other than the last, which that closure alone writes and reads.
    State,
}

impl Definition {
    pub fn is_computed(&self) -> bool {
        !matches!(self, Self::Vacant | Self::Input | Self::Label | Self::State)
    }

    /// The terms of a sum, or the steps of a closure or a reachability slot.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        let (terms, states) = match self {
            Self::Sum(terms) | Self::Reachability(terms) => (&terms[..], &[][..]),
            Self::Closure(closure) => (&[][..], &closure.states[..]),
            _ => (&[][..], &[][..]),
        };
        let moves = states.iter().flat_map(|state| &state.leaving);
        terms.iter().chain(moves.filter_map(|leaving| leaving.step.as_ref()))
    }
}

/// How a path takes one edge, or one entry of a slot: along its direction or against it. It has nothing
/// to do with a step of a proof.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Step {
    pub source: Source,
    pub direction: Direction,
}

/// The slots that a step takes its entry from.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Source {
    Slot(Slot),
    /// Each label but these, which are sorted.
    LabelsExcept(Vec<Slot>),
}

impl Step {
    /// The step of a tree that matches single edges by their label.
    pub fn of(tree: &Tree<Slot>) -> Option<Self> {
        match *tree {
            Tree::Label(label, direction) => Some(Step { source: Source::Slot(label), direction }),
            Tree::AnyExcept(ref labels, direction) => {
                let mut labels = labels.clone();
                labels.sort_unstable();
                Some(Step { source: Source::LabelsExcept(labels), direction })
            }
            _ => None,
        }
    }

    pub fn tree(&self) -> Tree<Slot> {
        match &self.source {
            Source::Slot(slot) => Tree::Label(*slot, self.direction),
            Source::LabelsExcept(labels) => Tree::AnyExcept(labels.clone(), self.direction),
        }
    }
}
