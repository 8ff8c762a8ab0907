//! What is known of a kind of step before any search: where it is sound, and what it shows.

use serde::{Deserialize, Serialize};

use super::{Fault, Meter, Remainder};
use crate::proof::Verdict;
use crate::proof::cpf::Place;
use crate::rewriting::System;

/// The declaration of a kind of step. The checker enforces it, and the strategy consults it.
///
/// Each is a `static`, and is equal to itself alone.
#[derive(Debug)]
pub(crate) struct Technique {
    /// The name in a proof for people.
    pub title: &'static str,
    /// Where the method was published.
    pub source: &'static str,
    /// The first version of the JSON format that has it.
    pub version: Version,
    pub keeps: Keeps,
    /// The side conditions on the problem that the step meets, mostly from `conditions`.
    pub needs: &'static [Condition],
    /// Whether CPF can state the step at a place in a proof.
    pub in_cpf: fn(&Place) -> bool,
}

pub(crate) type Condition = fn(&System) -> Result<(), Fault>;

impl Technique {
    /// Whether the side conditions hold, or else the first that fails.
    pub fn applies_to(&self, system: &System) -> Result<(), Fault> {
        self.needs.iter().try_for_each(|condition| condition(system))
    }
}

impl PartialEq for Technique {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// The trusted part of a kind of step.
pub(crate) trait Check {
    fn technique(&self) -> &'static Technique;

    /// Verifies the step on a problem that meets the technique's side conditions, and returns the
    /// problems that remain.
    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault>;

    /// What [`check`](Self::check) returns, for those who need no assurance. A step with a costly
    /// check verifies here only that its numbers are in range.
    fn remaining(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        self.check(system, meter)
    }
}

/// The verdicts that pass from what a step leaves to the problem that it meets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keeps {
    /// The problem terminates if all that remain do.
    Yes,
    /// The problem does not terminate if the one that remains does not. A step that leaves none
    /// has shown this by itself.
    No,
    /// The step keeps YES and NO, and always leaves exactly one problem.
    Both,
}

impl Keeps {
    pub fn has(self, verdict: Verdict) -> bool {
        match self {
            Keeps::Yes => verdict == Verdict::Yes,
            Keeps::No => verdict == Verdict::No,
            Keeps::Both => true,
        }
    }
}

/// A version of the JSON format. Each has all that those before it have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Version {
    #[default]
    One = 1,
    Two = 2,
}

impl Version {
    /// The lowest version with proofs of this verdict and length: a NO of version 1 is one step.
    pub fn of_outline(verdict: Verdict, steps: usize) -> Self {
        if verdict == Verdict::No && steps != 1 { Version::Two } else { Version::One }
    }
}
