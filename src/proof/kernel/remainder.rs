//! A problem that a step leaves.

use super::Fault;
use super::conditions::list_of_rules;
use crate::rewriting::System;

/// A problem that remains after a step.
#[derive(Clone, Debug)]
pub(crate) struct Remainder {
    pub system: System,
    /// Where each rule comes from. Writers keep a rule's number and variable by this, and the
    /// checks of `relative-pairs` and of labelling trace their rules by it.
    pub origins: Vec<Origin>,
}

/// Where a rule comes from, in the problem that the step met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The rule is the one with this index, though perhaps in a new form.
    Same(usize),
    /// The rule is one of several that were made from the one with this index.
    MadeFrom(usize),
}

impl Origin {
    pub fn index(self) -> usize {
        match self {
            Origin::Same(index) | Origin::MadeFrom(index) => index,
        }
    }
}

impl Remainder {
    /// A problem that has each rule in its old place.
    pub fn in_place(system: System) -> Self {
        Remainder { origins: (0..system.rules.len()).map(Origin::Same).collect(), system }
    }

    /// The problem with only the rules whose index `stays`.
    ///
    /// It keeps its kind. In particular chains stay minimal, since a string on which some rules
    /// terminate is one on which fewer do.
    pub fn keeping(system: &System, stays: impl Fn(usize) -> bool) -> Self {
        let kept: Vec<usize> = (0..system.rules.len()).filter(|&index| stays(index)).collect();
        let rules = kept.iter().map(|&index| system.rules[index].clone()).collect();
        Remainder {
            system: System { rules, ..*system },
            origins: kept.into_iter().map(Origin::Same).collect(),
        }
    }

    /// What a step leaves that removes rules, unless there is an objection to removing one.
    ///
    /// Such a step keeps NO, because a derivation with fewer rules is one with all of them.
    pub fn after_removal(
        system: &System,
        removed: &[u32],
        objection: impl Fn(usize) -> Option<&'static str>,
    ) -> Result<Vec<Self>, Fault> {
        list_of_rules(system, "removed", removed)?;
        for &rule in removed {
            if let Some(reason) = objection(rule as usize) {
                return Err(Fault::at_rule(rule as usize, reason));
            }
        }
        Ok(vec![Self::keeping(system, |index| removed.binary_search(&(index as u32)).is_err())])
    }
}
